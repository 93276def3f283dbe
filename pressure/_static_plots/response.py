"""The statistics of runs in waves, against the input that varies."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pressure._inputs.errors import InputError, require
from pressure._results.display import shown
from pressure._results.result import varied_inputs
from pressure._results.status import OK
from pressure._static_plots.curves import labelled, series
from pressure._static_plots.figure import axis_label, new_figure, own_axes
from pressure._types import Array, Columns

if TYPE_CHECKING:
    from pressure._seakeeping.result import WavesResult

_LABELS = {
    "heave_ratio": "heave / wave amplitude",
    "pitch_ratio": "pitch / wave slope",
    "impact_cg_g": "mean impact at CG",
    "impact_bow_g": "mean impact at bow",
    "impact_cg_tenth_g": "highest tenth at CG",
    "impact_bow_tenth_g": "highest tenth at bow",
}
_RATIOS = {"heave_ratio": "heave_amplitude_m", "pitch_ratio": "pitch_amplitude_deg"}
# Of inputs with as many values, the first of these is the abscissa.
_PREFERRED = ("wavelength_m", "wave_period_s", "speed_kn", "wave_height_m")
_ROW = "row"
# In calm water an axis reaches at least this high, or a motion that has died would seem to be one.
_LEAST_IN_CALM = {
    "heave_amplitude_m": 0.02,
    "pitch_amplitude_deg": 0.5,
    "impact_cg_g": 0.05,
    "impact_bow_g": 0.05,
}
# A row with no answer is marked at the foot, and each curve's marks this much above the last's.
_FOOT, _FOOT_STEP, _FOOT_LEVELS = 0.04, 0.045, 6


def response(
    result: WavesResult,
    y: str | None = None,
    x: str | None = None,
    ax: Axes | None = None,
    *,
    units: str = "si",
) -> Axes:
    """Draw the motions and impacts in waves against the input that varies.

    There is a curve for each value of the other inputs. A bar is one standard error of sampling
    each way, and says nothing of the model's own error. A hollow marker is a row with a flag, and a
    cross at the foot is a row with no answer.

    Parameters
    ----------
    result : WavesResult
        What `waves` returns, for several speeds, seas or boats.
    y : str, optional
        The one column to draw, as "impact_bow_tenth_g". By default a new figure has panels for
        heave, pitch and the impacts, and given axes have the mean impact at the centre of gravity.
    x : str, optional
        The column to draw it against. By default it is the input that has the most values.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.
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
    >>> result = pressure.waves(craft, 14, 0.5, wavelength=[20, 40, 80])
    >>> ax = pressure.plot.response(result, "heave_ratio")
    """
    if y is None and ax is None:
        return response_figure(result, x, units).axes[0]
    ax = own_axes(ax)
    _draw(result, _table(result), y or "impact_cg_g", x, ax, units)
    if ax.get_legend_handles_labels()[0]:
        ax.legend(fontsize="small")
    return ax


def response_figure(result: WavesResult, x: str | None = None, units: str = "si") -> Figure:
    """The motions over the impacts, with one legend."""
    table = _table(result)
    seas = set(table["sea"])
    motions = list(_RATIOS if seas == {"regular"} else _RATIOS.values())
    panels = [motions, ["impact_cg_g", "impact_bow_g"]]
    if seas - {"regular", "calm"}:
        panels.append(["impact_cg_tenth_g", "impact_bow_tenth_g"])
    figure = new_figure(10.5, 0.5 + 2.7 * len(panels))
    axes = figure.subplots(len(panels), 2, sharex=True)
    for ax, key in zip(axes.flat, np.ravel(panels).tolist(), strict=True):
        _draw(result, table, key, x, ax, units)
    for ax in axes[:-1].flat:
        ax.set_xlabel("")
    figure.suptitle(_shared_words(result, table, units), x=0.01, ha="left", fontsize="medium")
    handles, labels = axes[0, 0].get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside right center", fontsize="small")
    return figure


def _table(result: WavesResult) -> Columns:
    from pressure._seakeeping.result import WavesResult  # it loads Numba

    require("result", result, WavesResult, "what waves returns")
    table = result.to_dict()
    return {**table, _ROW: np.arange(table["status"].size, dtype=float)}


def _inputs(result: WavesResult, table: Columns) -> list[str]:
    """Those that vary, without the columns that only follow from them."""
    following = {"sea", "encounter_period_s"}
    if "jonswap" not in table["sea"]:
        following.add("wave_period_s")
    return [key for key in varied_inputs(result) if key not in following]


def _abscissa(inputs: list[str], table: Columns) -> str:
    numbers = [key for key in (*_PREFERRED, *inputs) if key in inputs]
    numbers = [key for key in numbers if table[key].dtype.kind == "f"]
    return max(numbers, key=lambda key: np.unique(table[key]).size, default=_ROW)


def _shared_words(result: WavesResult, table: Columns, units: str) -> str:
    """What every row has in common."""
    seas = {
        "regular": "Regular head waves",
        "jonswap": "JONSWAP head seas",
        "pierson-moskowitz": "Pierson–Moskowitz head seas",
    }
    sea = next((name for name in seas if name in table["sea"]), None)
    keys = ["speed_kn", *["wave_height_m"] * bool(sea)]
    keys += ["wavelength_m"] * (sea == "regular") + ["wave_period_s"] * (sea == "jonswap")
    fixed = (shown(key, table[key], units) for key in keys if key not in varied_inputs(result))
    said = (f"{label} {values[0]:.3g} {unit}" for label, unit, values in fixed)
    return ", ".join([seas[sea] if sea else "What is left of a disturbance in calm water", *said])


def error_key(key: str) -> str:
    """
    >>> error_key("impact_cg_tenth_g")
    'impact_cg_tenth_error_g'
    """
    return re.sub(r"(_[a-z]+)$", r"_error\1", key)


def _errors(table: Columns, key: str, units: str) -> Array | None:
    if key in _RATIOS:
        amplitude = _RATIOS[key]
        per_amplitude = table[key] / np.where(table[amplitude] > 0, table[amplitude], np.nan)
        return table[error_key(amplitude)] * per_amplitude
    has_error = error_key(key) != key and error_key(key) in table
    return shown(key, table[error_key(key)], units)[2] if has_error else None


def _draw(result: WavesResult, table: Columns, y: str, x: str | None, ax: Axes, units: str) -> None:
    inputs = _inputs(result, table)
    x = x or _abscissa(inputs, table)
    across, up = labelled(ax, table, x, y, units)
    for key in (x, y):
        if table[key].dtype.kind != "f":
            raise InputError(f"{key} is not a number, so it has no curve")
    if y in _LABELS:
        ax.set_ylabel(axis_label(_LABELS[y], shown(y, up, units)[1]))
    if x == _ROW:
        ax.locator_params("x", integer=True)
    if x not in inputs and x != _ROW:  # it stands in for an input, as the encounter period may
        inputs = [key for key in inputs if key != _abscissa(inputs, table)]
    errors, failed = _errors(table, y, units), table["status"] != OK
    flagged = np.array([bool(names) for names in table["flags"]])
    for i, (label, rows, style) in enumerate(series(result, table, x, units, inputs)):
        colour = style["color"]
        # Boats that no column tells apart must not be joined as if they were one.
        is_one_boat = x != _ROW and np.unique(across[rows]).size == rows.size
        dashes = style["linestyle"] if is_one_boat else "none"
        name = label if set(inputs) - {x} else None
        ax.plot(across[rows], up[rows], color=colour, ls=dashes, label=name)
        if errors is not None:
            ax.errorbar(across[rows], up[rows], errors[rows], fmt="none", color=colour, capsize=2)
        for mine, face in ((rows[~flagged[rows]], colour), (rows[flagged[rows]], "white")):
            ax.plot(across[mine], up[mine], "o", ms=3.5, color=colour, mfc=face, zorder=3)
        _mark_failed(ax, across[rows[failed[rows]]], i, colour)
    if errors is not None:
        ax.plot([], [], "|", ms=9, color="grey", label="sampling error")
    if flagged.any():
        ax.plot([], [], "o", ms=3.5, color="grey", mfc="white", label="flagged")
    if failed.any():
        ax.plot([], [], "x", mew=2, color="grey", label="no answer")
    _fit_height(ax, table, y, units)


def _fit_height(ax: Axes, table: Columns, y: str, units: str) -> None:
    if not (table[y] < 0).any():
        ax.update_datalim([(0, 0)], updatex=False)
        ax.autoscale_view()
        ax.set_ylim(bottom=0)
    if y in _LEAST_IN_CALM and set(table["sea"]) == {"calm"}:
        least = float(shown(y, np.array(_LEAST_IN_CALM[y]), units)[2])
        top = max(ax.get_ylim()[1], least)
        ax.set_ylim(-_FOOT * top, top)
    if np.isnan(table[y]).all():
        ax.set_yticks([])


def _mark_failed(ax: Axes, across: Array, curve: int, colour: str) -> None:
    if not across.size:
        return
    height = np.full(across.size, _FOOT + _FOOT_STEP * (curve % _FOOT_LEVELS))
    ax.plot(across, height, "x", mew=2, color=colour, transform=ax.get_xaxis_transform())
