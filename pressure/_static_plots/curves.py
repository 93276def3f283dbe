"""Result columns against an input."""

from collections.abc import Iterator, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pressure._calculations.supply import ThrustCurve
from pressure._cases.solving import is_top_speed
from pressure._cases.summary import in_seaway
from pressure._constants import KNOT, MAX_CURVES
from pressure._equilibrium.columns import DRAGS
from pressure._inputs.errors import InputError, nearest, require
from pressure._results.display import shown, text
from pressure._results.result import Result, varied_inputs
from pressure._static_plots.figure import axis_label, new_figure, own_axes
from pressure._types import Array, Columns, Index

_MOST_MARKERS = 40
_BANDS = {
    "trim_deg": ("trim_lower_deg", "trim_upper_deg"),
    "resistance_n": ("resistance_lower_n", "resistance_upper_n"),
    "cl": ("cl_lower", "cl_upper"),
}
_IN_WAVES = {"resistance_n": "resistance_in_waves_n", "shaft_power_w": "shaft_power_in_waves_w"}
_BAND_ALPHA = 0.15
_DASHES = ("-", "--", ":", "-.")


def _table(result: Result) -> Columns:
    require("result", result, Result, "what lift, solve or panel returns")
    return result.to_dict()


def abscissa(result: Result, table: Columns) -> str:
    """Speed if it varies; otherwise the input with the most values."""
    varied = [key for key in varied_inputs(result) if table[key].dtype.kind == "f"]
    if "speed_kn" in table and ("speed_kn" in varied or not varied):
        return "speed_kn"
    return max(varied or ["cv"], key=lambda key: np.unique(table[key]).size)


def series(
    result: Result, table: Columns, x: str, units: str, inputs: Sequence[str] | None = None
) -> Iterator[tuple[str, Index, dict[str, str]]]:
    """Each curve's label, its rows in order of `x`, and its style. `inputs` tell curves apart."""
    keys = [key for key in (varied_inputs(result) if inputs is None else inputs) if key != x]
    columns = [shown(key, table[key], units) for key in keys]
    groups: dict[tuple[str, ...], list[int]] = {}
    for row in np.argsort(table[x], kind="stable"):
        name = tuple(
            v[row]
            if isinstance(v[row], str)
            else f"{axis_label(label, '')} {text(v[row])} {unit}".strip()
            for label, unit, v in columns
        )
        groups.setdefault(name, []).append(row)
        if len(groups) > MAX_CURVES:
            raise InputError(f"the picture would have over {MAX_CURVES} curves; use shorter lists")
    names = sorted(groups, key=lambda name: min(groups[name]))
    # With two things varied, colour tells the first apart and dashes the last.
    first = list(dict.fromkeys(name[:-1] if len(name) > 1 else name for name in names))
    last = list(dict.fromkeys(name[-1:] if len(name) > 1 else () for name in names))
    for i, name in enumerate(names):
        colour, dash = i, i // 10
        if len(name) > 1 and len(last) <= len(_DASHES):
            colour, dash = first.index(name[:-1]), last.index(name[-1:])
        style = {"color": f"C{colour % 10}", "linestyle": _DASHES[dash]}
        yield ", ".join(name) or table["method"][0], np.array(groups[name]), style


def labelled(ax: Axes, table: Columns, x: str, y: str, units: str) -> tuple[Array, Array]:
    for key in (x, y):
        if key not in table:
            raise InputError(f"the result has no {key!r}; did you mean {nearest(key, table, 0)!r}?")
    (x_label, x_unit, across), (y_label, y_unit, up) = (shown(k, table[k], units) for k in (x, y))
    ax.set(xlabel=axis_label(x_label, x_unit), ylabel=axis_label(y_label, y_unit))
    ax.grid(alpha=0.3)
    return across, up


def band_of(table: Columns, key: str, units: str) -> list[Array]:
    """The lower and upper ends of a column's band, as shown; none if it has no band."""
    if key.endswith("power_w") and "resistance_lower_n" in table and key in table:
        per_newton = table[key] / np.where(table["resistance_n"] > 0, table["resistance_n"], np.nan)
        ends = [table[name] * per_newton for name in _BANDS["resistance_n"]]
    else:
        ends = [table[name] for name in _BANDS.get(key, ()) if name in table]
    return [shown(key, end, units)[2] for end in ends] if np.isfinite(ends).any() else []


def _shade(ax: Axes, across: Array, lower: Array, upper: Array, colour: str) -> None:
    if across.size > 1:
        ax.fill_between(across, lower, upper, color=colour, alpha=_BAND_ALPHA, lw=0)
    else:
        ax.vlines(across, lower, upper, color=colour, alpha=2 * _BAND_ALPHA, lw=6)


def curves(
    result: Result, y: str, x: str | None = None, ax: Axes | None = None, *, units: str = "si"
) -> Axes:
    """Draw one column of a result against another.

    There is a curve for each method and for each value of the other inputs. Shading is the 80 %
    error band, and a hollow marker is a row with a flag.

    Parameters
    ----------
    result : Result
        What any calculation returns.
    y : str
        The column to draw, as "resistance_n".
    x : str, optional
        The column to draw it against. By default it is the speed, or else the input that has the
        most values.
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
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=7.0)
    >>> ax = pressure.plot.curves(pressure.solve(craft, [12, 14, 16]), "resistance_n")
    """
    ax, table = own_axes(ax), _table(result)
    x = x or abscissa(result, table)
    across, up = labelled(ax, table, x, y, units)
    flagged = np.array([bool(names) for names in table["flags"]])
    band = band_of(table, y, units)
    for label, rows, style in series(result, table, x, units):
        ax.plot(across[rows], up[rows], label=label, color=style["color"], ls=style["linestyle"])
        if band:
            _shade(ax, across[rows], band[0][rows], band[1][rows], style["color"])
        rows = rows[:: 1 + rows.size // _MOST_MARKERS]
        for mine, face in ((rows[~flagged[rows]], style["color"]), (rows[flagged[rows]], "white")):
            ax.plot(across[mine], up[mine], "o", ms=3.5, color=style["color"], mfc=face)
    if band:
        ax.fill_between([], [], color="grey", alpha=_BAND_ALPHA, lw=0, label="80 % band")
    if (top := np.flatnonzero(is_top_speed(table))).size:
        ax.plot(across[top], up[top], "k*", ms=11, label="top speed")
    if flagged.any():
        ax.plot([], [], "o", ms=3.5, color="grey", mfc="white", label="flagged")
    if "handover_from_m_s" in table and x == "speed_kn":
        bands = np.unique(
            np.round([table["handover_from_m_s"], table["handover_to_m_s"]], 6), axis=1
        )
        for i, band in enumerate(bands.T[np.isfinite(bands[0])]):
            ends = shown(x, band / KNOT, units)[2]
            ax.axvspan(*ends, color="0.9", zorder=0, label=None if i else "hand-over")
    ax.legend(fontsize="small")
    return ax


def thrust_line(thrust: ThrustCurve, table: Columns, units: str) -> tuple[Array, Array]:
    """The speeds and thrusts to draw beside a table's resistance, as shown."""
    part = thrust.covering(table["speed_m_s"])
    return shown("speed_kn", part.speeds / KNOT, units)[2], shown("_n", part.thrusts, units)[2]


def in_its_sea(result: Result, y: str, ax: Axes | None = None, *, units: str = "si") -> Axes:
    """As `curves`, but in head seas a resistance or a power is theirs, over that of calm water."""
    table = _table(result)
    if y not in _IN_WAVES or not in_seaway(table):
        return curves(result, y, ax=ax, units=units)
    ax, x = curves(result, _IN_WAVES[y], ax=ax, units=units), abscissa(result, table)
    across, calm, band = (
        shown(x, table[x], units)[2],
        shown(y, table[y], units)[2],
        band_of(table, y, units),
    )
    for _, rows, style in series(result, table, x, units):
        ax.plot(across[rows], calm[rows], ":+", lw=1, ms=4, color=style["color"])
        if band:
            _shade(ax, across[rows], band[0][rows], band[1][rows], style["color"])
    ax.plot([], [], ":+", lw=1, ms=4, color="grey", label="in calm water")
    if band:
        ax.fill_between([], [], color="grey", alpha=_BAND_ALPHA, lw=0, label="80 % band")
    ax.legend(fontsize="small")
    return ax


def resistance(
    result: Result, thrust: ThrustCurve | None, ax: Axes | None = None, *, units: str = "si"
) -> Axes:
    """The resistance, with any table of thrust that must meet it."""
    ax, table = in_its_sea(result, "resistance_n", ax, units=units), result.to_dict()
    if thrust is None or abscissa(result, table) != "speed_kn":
        return ax
    ax.plot(*thrust_line(thrust, table, units), "k-.", lw=1.2, label="thrust")
    ax.set_ylabel(ax.get_ylabel().replace(" [", " and thrust ["))
    ax.legend(fontsize="small")
    return ax


def _stack(result: Result, keys: Sequence[str], y: str, ax: Axes | None, units: str) -> Axes:
    ax, table = own_axes(ax), _table(result)
    x = abscissa(result, table)
    across, _ = labelled(ax, table, x, y, units)
    label, rows, _ = next(series(result, table, x, units))
    rows = rows[table["status"][rows] == "ok"]
    above = below = np.zeros(rows.size)
    for i, key in enumerate(keys):
        # A part that is not known leaves a gap, and is not drawn as nil.
        name, _, values = shown(key, table.get(key, across * 0)[rows], units)
        known = np.nan_to_num(values)
        if not known.any():
            continue
        # A correction may be negative; that part hangs below the axis.
        sides = (above, np.maximum(values, 0), name), (below, np.minimum(values, 0), None)
        for base, part, tag in sides:
            if rows.size > 1:
                ax.fill_between(across[rows], base, base + part, fc=f"C{i}", alpha=0.75, label=tag)
            else:
                ax.bar(across[rows], part, bottom=base, color=f"C{i}", alpha=0.75, label=tag)
        above, below = above + np.maximum(known, 0), below + np.minimum(known, 0)
    if below.any():
        ax.plot(across[rows], above + below, "k", lw=1, label="sum")
    ax.set_title(label, loc="left", fontsize="medium")
    if ax.get_legend_handles_labels()[0]:
        ax.legend(fontsize="small", reverse=True, loc="upper left", bbox_to_anchor=(1, 1))
    return ax


def components(result: Result, ax: Axes | None = None, *, units: str = "si") -> Axes:
    """Draw the parts of the resistance against speed, stacked.

    Parameters
    ----------
    result : SolveResult
        What `solve` returns, for several speeds. Only its first boat and method are drawn.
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
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=7.0)
    >>> ax = pressure.plot.components(pressure.solve(craft, [12, 14, 16]))
    """
    keys = [f"{name}_resistance_n" for name in (*DRAGS, "wave")]
    return _stack(result, keys, "resistance_n", ax, units)


def lift_split(result: Result, ax: Axes | None = None, *, units: str = "si") -> Axes:
    """Draw the buoyant lift, the dynamic lift and that of the flaps against speed, stacked.

    Parameters
    ----------
    result : SolveResult
        What `solve` returns, for several speeds. Only its first boat and method are drawn.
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
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=7.0)
    >>> ax = pressure.plot.lift_split(pressure.solve(craft, [12, 14, 16]))
    """
    ax = _stack(
        result, ["lift_static_n", "lift_dynamic_n", "flap_lift_n"], "flap_lift_n", ax, units
    )
    ax.set_ylabel(ax.get_ylabel().removeprefix("flap "))
    return ax


def porpoising(result: Result, ax: Axes | None = None, *, units: str = "si") -> Axes:
    """Draw the trim against speed, with the limit above which Savitsky's chart has porpoising.

    The limit is drawn only where the chart gives one.

    Parameters
    ----------
    result : SolveResult
        What `solve` returns, for several speeds.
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
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=7.0)
    >>> ax = pressure.plot.porpoising(pressure.solve(craft, [14, 16, 18]))
    """
    ax, table = curves(result, "trim_deg", ax=ax, units=units), result.to_dict()
    x = abscissa(result, table)
    across, limit = shown(x, table[x], units)[2], table["porpoising_limit_deg"]
    label = "porpoising limit" if np.isfinite(limit).any() else "porpoising limit: off the chart"
    for i, (_, rows, _) in enumerate(series(result, table, x, units)):
        ax.plot(across[rows], limit[rows], "k--_", lw=1.2, label=None if i else label)
    ax.legend(fontsize="small")
    return ax


def curve_figure(
    result: Result, keys: Sequence[str], units: str = "si", thrust: ThrustCurve | None = None
) -> Figure:
    """A panel for each key, with one legend."""
    figure = new_figure(8.5, 2.6 * len(keys))
    axes = figure.subplots(len(keys), sharex=True, squeeze=False)[:, 0]
    for ax, key in zip(axes, keys, strict=True):
        if key == "resistance_n":
            resistance(result, thrust, ax, units=units)
        else:
            in_its_sea(result, key, ax, units=units)
        ax.legend().remove()
        ax.label_outer()
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside right upper", fontsize="small")
    return figure
