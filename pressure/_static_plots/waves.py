"""Pictures of one run in waves: its history, its peaks and its greatest pressure."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure, FigureBase

from pressure._cases.summary import figure_of
from pressure._inputs.errors import choose
from pressure._pressure_meshes.envelope import envelope_mesh
from pressure._pressure_meshes.inertia import RIGID
from pressure._results.display import shown
from pressure._results.record import record_text
from pressure._results.result import size_of
from pressure._static_plots.figure import axis_label, new_figure, own_axes
from pressure._static_plots.maps import plan, plan_height
from pressure._static_plots.response import response_figure
from pressure._static_plots.window import Sailed, Window
from pressure._types import Columns

if TYPE_CHECKING:
    from pressure._seakeeping.result import WavesResult

CAUTION = f"{RIGID.capitalize()}."
_ENCOUNTERS = 15
_PANELS = {
    "heave": "height",
    "trim": "trim",
    "acceleration": "acceleration",
    "pressure": "peak pressure",
}
_WATER, _BOAT = "#8ab8d8", "0.15"
_PANEL_HEIGHT, _EXCEEDANCE_HEIGHT, _WIDTH = 1.55, 2.9, 10
# The pressure's note needs this much under the map.
_NOTE_HEIGHT = 0.5


def history(
    result: WavesResult,
    row: int | None = None,
    what: str | None = None,
    ax: Axes | None = None,
    *,
    start: float | None = None,
    duration: float | None = None,
    units: str = "si",
) -> Axes:
    """Draw a part of a run in waves against time.

    By default it is 15 encounters round the slam that `WavesResult.slam` gives, within that slam's
    own record. In calm water it is the disturbance, until that has died. Where a chosen part covers
    two records of an irregular sea, the lines are broken at the join.

    Parameters
    ----------
    result : WavesResult
        What `waves` returns.
    row : int, optional
        Which row of the result, counted flat from 0. It is needed if there are several.
    what : {"heave", "trim", "acceleration", "pressure"}, optional
        The one thing to draw. By default a new figure has a panel for each, and given axes have the
        accelerations. The pressure is the greatest dynamic pressure on the bottom.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.
    start : float, optional
        The time at which the picture starts, in s.
    duration : float, optional
        How much of the run is drawn, in s.
    units : {"si", "us"}, default "si"
        With "us", lengths are shown in feet, forces in pounds and power in horsepower.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on, or the first panel. Save them with ``ax.figure.savefig(path)``.

    Examples
    --------
    >>> import pressure
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=20, lcg=5.0, length=13)
    >>> result = pressure.waves(craft, 14, 0.5, wavelength=30)
    >>> pressure.plot.history(result, what="trim", start=2, duration=5).get_xlim()
    (np.float64(2.0), np.float64(7.0))
    """
    sailed = Sailed(result, row)
    window = sailed.window(_ENCOUNTERS, start, duration)
    if what is None and ax is None:
        figure = new_figure(_WIDTH, 0.6 + _PANEL_HEIGHT * len(_PANELS))
        return _history_panels(figure, sailed, window, list(_PANELS), units)
    what, ax = choose("what", what or "acceleration", _PANELS), own_axes(ax, _WIDTH, 3.6)
    _draw_history(ax, sailed, window, sailed.history(window), what, units)
    ax.set_title(sailed.title(units), loc="left", fontsize="medium")
    return ax


def _history_panels(
    figure: FigureBase, sailed: Sailed, window: Window, panels: Sequence[str], units: str
) -> Axes:
    axes, steps = figure.subplots(len(panels), sharex=True), sailed.history(window)
    for ax, what in zip(axes, panels, strict=True):
        _draw_history(ax, sailed, window, steps, what, units)
        ax.label_outer()
    axes[0].set_title(sailed.title(units), loc="left", fontsize="medium")
    figure.align_ylabels(axes)
    return axes[0]


def _lines_of(sailed: Sailed, what: str, units: str) -> list[tuple[str, str | None, str]]:
    """Each line's column, its name in the legend, and its colour."""
    if what == "acceleration":
        gauges = enumerate(sailed.gauges(units).items())
        return [(f"acceleration_{gauge}_g", name, f"C{i % 10}") for i, (gauge, name) in gauges]
    if what == "heave":
        wave = [] if sailed.is_calm else [("wave_m", "wave at CG", _WATER)]
        return [("heave_m", "heave", _BOAT), *wave]
    return [("trim_deg" if what == "trim" else "p_peak_pa", None, _BOAT)]


def _draw_history(
    ax: Axes, sailed: Sailed, window: Window, steps: Columns, what: str, units: str
) -> None:
    joins = np.flatnonzero(np.diff(steps["record"])) + 1
    time = np.insert(steps["time_s"], joins, np.nan)
    for i, (key, name, colour) in enumerate(_lines_of(sailed, what, units)):
        _, unit, values = shown(key, np.insert(steps[key], joins, np.nan), units)
        # The first line is the one that matters most, and is the smaller, so it lies on top.
        ax.plot(time, values, color=colour, lw=1.1, label=name, zorder=2 + 1 / (1 + i))
    is_named = what == "acceleration"
    for i, join in enumerate(steps["time_s"][joins]):
        ax.axvline(join, color="0.5", lw=0.8, label="new record" if is_named and not i else None)
    if window.slam is not None:
        label = "slam" if is_named else None
        ax.axvline(window.slam, color="crimson", ls=":", lw=1, label=label, zorder=1.8)
    ax.set(xlim=window[:2], xlabel=axis_label("time", "s"), ylabel=axis_label(_PANELS[what], unit))
    ax.grid(alpha=0.3)
    if ax.get_legend_handles_labels()[0]:
        ax.legend(fontsize="small", loc="upper left", bbox_to_anchor=(1, 1), frameon=False)


def exceedance(
    result: WavesResult, row: int | None = None, ax: Axes | None = None, *, units: str = "si"
) -> Axes:
    """Draw the share of the peaks that lie above each acceleration, for each gauge.

    The share is on a logarithmic scale, on which an exponential distribution is a straight line.
    The lowest steps of a curve are single peaks, and differ from seed to seed.

    Parameters
    ----------
    result : WavesResult
        What `waves` returns.
    row : int, optional
        Which row of the result, counted flat from 0. It is needed if there are several.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.
    units : {"si", "us"}, default "si"
        With "us", lengths are shown in feet, forces in pounds and power in horsepower.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on. Save them with ``ax.figure.savefig(path)``.

    Examples
    --------
    >>> import pressure
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=20, lcg=5.0, length=13)
    >>> ax = pressure.plot.exceedance(pressure.waves(craft, 14, 0.8, encounters=200))
    """
    sailed, ax = Sailed(result, row), own_axes(ax)
    _draw_exceedance(ax, sailed, units)
    ax.set_title(sailed.title(units), loc="left", fontsize="medium")
    return ax


def _draw_exceedance(ax: Axes, sailed: Sailed, units: str) -> None:
    table = sailed.passage.exceedance()
    least = 1 / max(float(sailed.table["peaks"][sailed.row]), 10)
    for i, (gauge, name) in enumerate(sailed.gauges(units).items()):
        shares = table[f"{gauge}_share"]
        level, shares = table["acceleration_g"][shares > 0], shares[shares > 0]
        least = shares.min(initial=least)
        if level.size:
            # In regular waves every peak is the same, and the curve is only this last drop.
            level, shares = np.r_[0, level, level[-1]], np.r_[1, shares, 0]
        ax.plot(level, shares, color=f"C{i % 10}", label=name)
    ax.set(xlim=(0, None), ylim=(least / 1.5, 1.3), yscale="log")
    ax.set(xlabel=axis_label("peak acceleration", "g"), ylabel="share of the peaks above it")
    ax.yaxis.set_major_formatter("{x:g}")
    ax.yaxis.set_minor_formatter("")
    ax.grid(alpha=0.3)
    ax.legend(fontsize="small")


def _draw_envelope(figure: FigureBase, sailed: Sailed, units: str) -> float:
    """It returns the height that it wants."""
    mesh = envelope_mesh(sailed.result, sailed.row)
    plan(mesh, ax=figure.add_subplot(), units=units)
    figure.figure.set_label(record_text(mesh.record))
    greatest = figure_of({"_pa": mesh.point_data["p_total_pa"].max(keepdims=True)}, "_pa", 0, units)
    flags = ", ".join(sailed.table["flags"][sailed.row]) or "none"
    note = (
        f"The greatest is {greatest}, and the points meet theirs at different times.\n"
        f"{CAUTION}\nFlags: {flags}."
    )
    figure.supxlabel(note, fontsize="small", color="0.35", wrap=True)
    return plan_height(mesh) + _NOTE_HEIGHT


def envelope_figure(result: WavesResult, row: int | None = None, units: str = "si") -> Figure:
    """The greatest pressure that each point of the bottom meets."""
    sailed, figure = Sailed(result, row), new_figure(_WIDTH, 1)
    figure.set_figheight(_draw_envelope(figure, sailed, units))
    ax = figure.axes[0]
    ax.set_title(f"{sailed.title(units)}\n{ax.get_title('left')}", loc="left", fontsize="medium")
    return figure


def waves_figure(result: WavesResult, units: str = "si") -> Figure:
    """The response curves of several rows, or all the pictures of one."""
    if size_of(result) > 1:
        return response_figure(result, units=units)
    sailed = Sailed(result, None)
    window, panels = sailed.window(_ENCOUNTERS, None, None), ["heave", "trim", "acceleration"]
    history_height = 0.6 + _PANEL_HEIGHT * len(panels)
    if sailed.is_calm:
        figure = new_figure(_WIDTH, history_height)
        _history_panels(figure, sailed, window, panels, units)
        return figure
    figure = new_figure(_WIDTH, 1)
    grid = figure.add_gridspec(3, 1)
    top, middle, foot = (figure.add_subfigure(grid[i]) for i in range(3))
    _history_panels(top, sailed, window, panels, units)
    _draw_exceedance(middle.add_subplot(), sailed, units)
    heights = [history_height, _EXCEEDANCE_HEIGHT, _draw_envelope(foot, sailed, units)]
    grid.set_height_ratios(heights)
    figure.set_figheight(sum(heights))
    return figure
