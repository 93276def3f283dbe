"""Predictions against measurements."""

from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import CenteredNorm
from matplotlib.figure import Figure

from pressure._comparing.comparison import Comparison, cuts_of, faces_of, runs_to_draw, scored_rows
from pressure._inputs.errors import InputError, choose
from pressure._inputs.quantities import whole_number
from pressure._results.display import shown
from pressure._static_plots.colours import Colours
from pressure._static_plots.figure import axis_label, new_figure, own_axes
from pressure._static_plots.scale import PressureScale

_MARKERS = "os^Dv<>p"
_DASHES = ("-", "--", ":", "-.")
_MAPS = {"given": "given_p_q", "predicted": "predicted_p_q", "difference": "error_p_q"}


def parity(comparison: Comparison, quantity: str, ax: Axes | None = None) -> Axes:
    """Draw the predictions of one quantity against its measurements.

    Parameters
    ----------
    comparison : Comparison
        What `compare` returns.
    quantity : str
        A quantity of the comparison's scores, such as "cl" or "trim_deg".
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on. Save them with ``ax.figure.savefig(path)``.

    Examples
    --------
    >>> import pressure
    >>> runs = {"trim": [4, 6], "lambda": [3, 2], "cl": [0.085, 0.105]}  # made up
    >>> pressure.write_table(runs, "runs.csv")
    >>> found = pressure.compare("runs.csv", deadrise=20, cv=4)
    >>> ax = pressure.plot.parity(found, "cl")
    """
    if quantity not in scored_rows(comparison):
        raise InputError(
            f"quantity is {quantity!r}; choose from {', '.join(scored_rows(comparison))}"
        )
    ax, table = own_axes(ax, 4.6, 4.6), comparison.to_dict()
    (label, unit, measured), (_, _, predicted) = (
        shown(quantity, table[f"{side}_{quantity}"]) for side in ("measured", "predicted")
    )
    for i, method in enumerate(dict.fromkeys(table["method"])):
        rows = (table["method"] == method) & scored_rows(comparison)[quantity]
        ax.plot(
            measured[rows],
            predicted[rows],
            _MARKERS[i % len(_MARKERS)],
            ms=4.5,
            mfc="none",
            label=method,
        )
    ends = np.array(
        [min(ax.get_xlim()[0], ax.get_ylim()[0]), max(ax.get_xlim()[1], ax.get_ylim()[1])]
    )
    ax.plot(ends, ends, "k-", lw=0.8)
    ax.fill_between(ends, 0.9 * ends, 1.1 * ends, color="0.9", zorder=0, label="±10 %")
    ax.set(xlim=ends, ylim=ends, aspect="equal")
    ax.set(
        xlabel=axis_label(f"measured {label}", unit), ylabel=axis_label(f"predicted {label}", unit)
    )
    ax.legend(fontsize="x-small")
    return ax


def gauges(comparison: Comparison, run: int = 0, ax: Axes | None = None) -> Axes:
    """Draw one run's measured pressures as points on the predicted cuts.

    Parameters
    ----------
    comparison : Comparison
        What `compare` returns for a table of pressures.
    run : int, default 0
        Which of the table's runs, counted from 0.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on. Save them with ``ax.figure.savefig(path)``.

    Examples
    --------
    >>> import pressure
    >>> pressure.write_table({"x_beams": [1, 2], "p_q": [0.03, 0.04]}, "gauges.csv")  # made up
    >>> run = {"trim": 4, "deadrise": 20, "lambda": 3, "cv": 4, "y_beams": 0.25}
    >>> ax = pressure.plot.gauges(pressure.compare("gauges.csv", **run))
    """
    runs = list(dict.fromkeys(cut.run for cut in cuts_of(comparison)))
    if not 0 <= run < len(runs):
        raise InputError(f"run is {run}; the comparison has {len(runs)} runs of pressures")
    ax, cuts = own_axes(ax), [cut for cut in cuts_of(comparison) if cut.run == runs[run]]
    places, methods = sorted({cut.y for cut in cuts}), list(dict.fromkeys(c.method for c in cuts))
    dashes = dict(zip(methods, cycle(_DASHES)))
    for cut in cuts:
        colour, dash = f"C{places.index(cut.y)}", dashes[cut.method]
        ax.plot(cut.curve_x, cut.curve, dash, color=colour, lw=1)
        if cut.method == methods[0]:
            ax.plot(
                cut.x, cut.measured, "o", color=colour, mfc="none", label=f"Y = {cut.y:g}, measured"
            )
    for method, dash in dashes.items():
        ax.plot([], [], "k" + dash, lw=1, label=str(method))
    usual = float(np.mean([np.median(abs(cut.measured)) for cut in cuts]))
    PressureScale(usual, np.hstack([(*cut.curve, *cut.measured) for cut in cuts])).apply(ax, "p/q")
    ax.set(xlabel="forward of the transom [beams]")
    # The run's name is the user's text, and must not be read as mathematics.
    ax.set_title(runs[run], loc="left", fontsize="medium", parse_math=False)
    ax.legend(fontsize="small", loc="upper left")
    return ax


def compared(
    comparison: Comparison, what: str = "difference", ax: Axes | None = None, *, method: int = 0
) -> Axes:
    """Draw in plan the pressure of a mesh from CFD, a method's prediction, or their difference.

    The two pressures share one colour scale.

    Parameters
    ----------
    comparison : Comparison
        What `compare` returns for a mesh.
    what : {"difference", "given", "predicted"}, default "difference"
        Which to draw, over q = ρV²/2.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.
    method : int, default 0
        Which of the comparison's methods, counted from 0.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on. Save them with ``ax.figure.savefig(path)``.

    Examples
    --------
    >>> import pressure
    >>> result = pressure.lift(4, 20, 3, 4, "long-hull")
    >>> pressure.bottom_mesh(result, resolution=8).write("cfd.vtu")  # stands in for CFD
    >>> run = {"trim": 4, "deadrise": 20, "lambda": 3, "cv": 4}
    >>> found = pressure.compare("cfd.vtu", array="p_total_q", mesh_units="beams", **run)
    >>> ax = pressure.plot.compared(found)
    """
    what, faces = choose("what", what, _MAPS), faces_of(comparison)
    if faces is None:
        raise InputError(f"the comparison is of {comparison.kind}; only a surface has maps")
    table = comparison.to_dict()
    first = whole_number("method", method, 0, len(table["method"]) // len(faces) - 1) * len(faces)
    rows = slice(first, first + len(faces))
    usual = np.average(abs(table["given_p_q"]), weights=table["plan_area_beams2"])
    scale = PressureScale(usual, np.hstack([table["given_p_q"], table["predicted_p_q"]]))
    colours, label = Colours("viridis", scale.norm), scale.label("p/q")
    if what == "difference":
        colours, label = Colours("RdBu_r", CenteredNorm(0, scale.usual)), "p/q"
    ax, values = own_axes(ax, 10, 2.8), table[_MAPS[what]][rows]
    colours.tile(ax, faces, values)
    ax.autoscale_view(tight=True)
    name = table["method"][first]
    title = {
        "given": "the file's pressure",
        "predicted": name,
        "difference": f"{name} less the file",
    }
    ax.set(aspect="equal", xlabel="forward of the transom [beams]", ylabel="across [beams]")
    ax.set_title(title[what], loc="left", fontsize="medium")
    ticks = None if what == "difference" else scale.ticks
    colours.bar([ax], values, label, ticks=ticks, aspect=10, pad=0.02)
    return ax


def _surface_figure(comparison: Comparison) -> Figure:
    count = len(set(comparison.to_dict()["method"]))
    maps = [
        ("given", 0),
        *((what, i) for i in range(count) for what in ("predicted", "difference")),
    ]
    figure = new_figure(10, 2.2 * len(maps))
    for (what, method), ax in zip(maps, figure.subplots(len(maps)), strict=True):
        compared(comparison, what, ax, method=method)
    return figure


def comparison_figure(comparison: Comparison) -> Figure:
    if faces_of(comparison) is not None:
        return _surface_figure(comparison)
    runs = runs_to_draw(comparison)
    count = runs or len(scored_rows(comparison))
    columns = min(count, 2 if runs or count == 4 else 3)
    rows = -(-count // columns)
    figure = new_figure((6.2 if runs else 4) * columns, 3.9 * rows)
    for i in range(count):
        ax = figure.add_subplot(rows, columns, i + 1)
        if runs:
            gauges(comparison, i, ax)
        else:
            parity(comparison, list(scored_rows(comparison))[i], ax)
    return figure
