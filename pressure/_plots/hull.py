"""What was read of a hull."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pressure._inputs.craft import check_hull
from pressure._inputs.errors import choose
from pressure._inputs.hull import Hull
from pressure._plots.figure import new_figure, own_axes

_VIEWS = ("profile", "plan", "deadrise")


def lines(hull: Hull, view: str = "profile", ax: Axes | None = None) -> Axes:
    """The keel and chine in "profile" or "plan", or the "deadrise" along the length."""
    check_hull(hull)
    view, ax = choose("view", view, _VIEWS), own_axes(ax, 9, 2.6)
    if view == "deadrise":
        x = np.linspace(0, hull.length, 200)
        ax.plot(x, hull.deadrise_at(x), color="C2")
        ax.set_ylabel("deadrise [deg]")
    else:
        side = view == "profile"
        ax.plot(hull.x, hull.keel_z if side else 0 * hull.x, color="C0", label="keel")
        ax.plot(hull.x, hull.chine_z if side else hull.chine_y, color="C1", label="chine")
        if not side:
            ax.plot(hull.x, -hull.chine_y, color="C1")
        ax.set_aspect("equal", adjustable="datalim")
        ax.set_ylabel("above the keel line [m]" if side else "across [m]")
        ax.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2, frameon=False, borderpad=0)
    ax.set_xlabel("forward of the transom [m]")
    ax.grid(alpha=0.3)
    return ax


def hull_figure(hull: Hull) -> Figure:
    figure = new_figure(9, 7.5)
    for view, ax in zip(_VIEWS, figure.subplots(3), strict=True):
        lines(hull, view, ax)
    return figure
