"""What was read of a hull."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pressure._inputs.craft import check_hull
from pressure._inputs.errors import choose
from pressure._inputs.hull import Hull, doubts_of, outlines_of
from pressure._static_plots.figure import new_figure, own_axes
from pressure._types import Index

_VIEWS = ("body", "profile", "plan", "deadrise")
_SECTIONS = 25
_SKIN: dict[str, Any] = {"color": "0.6", "lw": 0.6}


def _body_plan(hull: Hull, shown: Index, ax: Axes) -> None:
    """The afterbody to the left, and the forebody to the right."""
    x, bottom, side = outlines_of(hull)
    sign = np.where(x < x[-1] / 2, -1, 1)
    for i in shown:
        y, z = np.vstack([bottom[i], side[i]]).T
        ax.plot(sign[i] * y, z, label=None if i else "sections", **_SKIN)
    for half in (sign < 0, sign > 0):
        ax.plot((sign * hull.chine_y)[half], hull.chine_z[half], color="C1")
    ax.plot((sign * hull.chine_y)[shown], hull.chine_z[shown], ".", color="C1", label="chine")
    ax.plot(0 * shown, hull.keel_z[shown], ".", color="C0", label="keel")
    ax.set(xlabel="afterbody  ←  across [m]  →  forebody", ylabel="above the keel line [m]")


def _lengthwise(hull: Hull, shown: Index, axis: int, ax: Axes) -> None:
    x, bottom, side = outlines_of(hull)
    skin = np.concatenate([bottom, side], axis=1)[..., axis]
    for sign in (1,) if axis else (1, -1):
        ax.vlines(x[shown], sign * skin[shown].min(1), sign * skin[shown].max(1), **_SKIN)
        ax.plot(x, sign * skin[:, -1], **_SKIN)
        ax.plot(x, sign * bottom[:, -1, axis], color="C1", label="chine" if sign > 0 else None)
    ax.plot(x, bottom[:, 0, axis], color="C0", label="keel")
    ax.set_ylabel("above the keel line [m]" if axis else "across [m]")


def lines(hull: Hull, view: str = "profile", ax: Axes | None = None) -> Axes:
    """Draw a hull's keel and chine over its true sections, in metres.

    Stretches where the reading is in doubt are shaded.

    Parameters
    ----------
    hull : Hull
        What `read_hull` returns.
    view : {"profile", "plan", "body", "deadrise"}, default "profile"
        One of the three views of a lines plan, or the deadrise along the length.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on. Save them with ``ax.figure.savefig(path)``.

    Examples
    --------
    >>> import pressure
    >>> ax = pressure.plot.lines(pressure.read_hull("example"), "body")
    """
    check_hull(hull)
    view = choose("view", view, _VIEWS)
    ax = own_axes(ax, 9, 4.5 if view == "body" else 2.6)
    shown = np.unique(np.linspace(0, hull.x.size - 1, _SECTIONS).round().astype(np.intp))
    if view == "body":
        _body_plan(hull, shown, ax)
    elif view == "deadrise":
        x = np.linspace(0, hull.x[hull.chine_y > 0][-1], 200)
        ax.plot(x, hull.deadrise_at(x), color="C2", label="keel to chine")
        ax.plot(x, hull.panel_deadrise_at(x), "--", color="C4", lw=1, label="panel")
        ax.set_ylabel("deadrise [deg]")
    else:
        _lengthwise(hull, shown, int(view == "profile"), ax)
    if view != "body":
        for i, doubt in enumerate(doubts_of(hull)):
            ax.axvspan(
                doubt.start, doubt.end, color="C3", alpha=0.15, label=None if i else "doubtful"
            )
        ax.set_xlabel("forward of the transom [m]")
    if view != "deadrise":
        ax.set_aspect("equal", adjustable="datalim")
    ax.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=3, frameon=False, borderpad=0)
    ax.grid(alpha=0.2)
    return ax


def hull_figure(hull: Hull) -> Figure:
    figure = new_figure(9, 11.5)
    for view, ax in zip(_VIEWS, figure.subplots(4, height_ratios=[2, 1, 1.4, 0.9]), strict=True):
        lines(hull, view, ax)
    return figure
