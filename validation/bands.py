"""The error bands that the package ships, and how often they hold on a set that was left out."""

import json
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.stats import t as student

from pressure._comparing.runs import Runs
from pressure._comparing.sets import SETS
from pressure._comparing.validate import runs_of
from pressure._formulas import bands
from pressure._types import Array, Column, Mask
from validation.pages import markdown_table
from validation.scores import METHODS, methods_on

_KEYS = {"trim": ("trim_deg",), "resistance": ("resistance_n",), "cl": ("cl", "cl_dynamic")}
_SETS = ("tn2876", "fridsma", "attitudes", "models", "shoemaker", "gpph", "prism", "series62")
# A regime with few runs borrows: these many rows' worth of no bias, of its speed's bias, and of
# the scatter of all regimes.
_PRIOR_SPEED, _PRIOR_LENGTH, _PRIOR_SCATTER = 2.0, 8.0, 8.0
_SERIES_62 = "series62"


class Errors(NamedTuple):
    """The truth less the prediction, as `bands.errors` has it, for each scored run."""

    error: Array
    scale: Array
    cv: Array
    lam: Array
    source: Column

    def where(self, rows: Mask) -> Errors:
        return Errors(*(values[rows] for values in self))


def _errors_in(name: str, runs: Runs, quantity: str) -> Errors:
    if quantity == "trim":
        scale = bands.trim_scale(runs.predicted)
        error = (runs.measured - runs.predicted) / scale
    else:
        scale, error = np.ones(runs.run.size), np.log(runs.measured / runs.predicted)
    # Fridsma's two reports are two sets.
    years = [run[:4] if name == "fridsma" else "" for run in runs.run]
    source = np.array([name + year for year in years], object)
    return Errors(error, scale, runs.cv, runs.lam, source).where(np.isfinite(error))


@cache
def errors(method: str, quantity: str) -> Errors:
    parts = [
        _errors_in(name, runs, quantity)
        for name in _SETS
        if method in methods_on(name)
        for runs in runs_of(name, method)
        if runs.quantity in _KEYS[quantity] and runs.quantity not in SETS[name].unfitted
    ]
    return Errors(*map(np.concatenate, zip(*parts, strict=True)))


def _weights(runs: Errors) -> Array:
    """How much each run belongs to each regime, as (speed, length, run)."""
    return bands.shares(runs.cv, runs.lam).reshape(len(bands.SPEEDS), len(bands.LENGTHS), -1)


def _at(regimes: Array, cv: Array, lam: Array) -> Array:
    return regimes.ravel() @ bands.shares(cv, lam)


def _bias(runs: Errors) -> Array:
    weights = _weights(runs)
    by_speed = weights.sum(1)
    speed_bias = by_speed @ runs.error / (by_speed.sum(1) + _PRIOR_SPEED)
    left = runs.error - speed_bias @ by_speed
    return speed_bias[:, None] + weights @ left / (weights.sum(2) + _PRIOR_LENGTH)


def _squares(runs: Errors, by_sets: bool) -> Array:
    """Each run's squared distance from the bias; `by_sets`, from that of the other sets."""
    if not by_sets:
        left = runs.error - _at(_bias(runs), runs.cv, runs.lam)
        # The bias was taken from the runs themselves, and a new run must allow for its error too.
        return left**2 * (left.size + len(bands.SPEEDS)) / (left.size - len(bands.SPEEDS))
    squares = np.empty(runs.error.size)
    for source in dict.fromkeys(runs.source):
        own = runs.source == source
        expected = _at(_bias(runs.where(~own)), runs.cv[own], runs.lam[own])
        squares[own] = (runs.error[own] - expected) ** 2
    return squares


def fit(runs: Errors, quantity: str) -> Array:
    """The band's ends, as (lower or upper, speed, length)."""
    # The three sets of lift differ far more from each other than within themselves.
    squares, by_speed = _squares(runs, by_sets=quantity == "cl"), _weights(runs).sum(1)
    counts = by_speed.sum(1) + _PRIOR_SCATTER
    spread = np.sqrt((by_speed @ squares + _PRIOR_SCATTER * squares.mean()) / counts)
    bias, half = _bias(runs), (student.ppf(0.9, counts) * spread)[:, None]
    return np.array([bias - half, bias + half])


def table_text() -> str:
    lines = []
    for method in METHODS:
        fits = {
            quantity: fit(errors(method, quantity), quantity).round(3) + 0.0 for quantity in _KEYS
        }
        own = ",\n".join(f'    "{q}": {json.dumps(ends.tolist())}' for q, ends in fits.items())
        lines.append(f'  "{method}": {{\n{own}\n  }}')
    return "{\n" + ",\n".join(lines) + "\n}\n"


def left_out(method: str, quantity: str, measured: bool = True) -> tuple[Mask, Array]:
    """Whether each run lies in the band that the other sets give, and its width in ° or %.

    The runs are the `measured` ones, or else the values of the regression on Series 62.
    """
    runs, inside, widths = errors(method, quantity), [], []
    for source in (s for s in dict.fromkeys(runs.source) if (s != _SERIES_62) == measured):
        own = runs.where(runs.source == source)
        ends = fit(runs.where(runs.source != source), quantity)
        lower, upper = (_at(end, own.cv, own.lam) for end in ends)
        inside.append((lower <= own.error) & (own.error <= upper))
        forces = 100 * (np.exp(upper) - np.exp(lower))
        widths.append((upper - lower) * own.scale if quantity == "trim" else forces)
    return np.concatenate(inside), np.concatenate(widths)


def fitted_on_series_62(method: str) -> float:
    """The share of its resistances that lie in the band that is shipped."""
    runs = errors(method, "resistance")
    own, ends = runs.where(runs.source == _SERIES_62), fit(runs, "resistance")
    lower, upper = (_at(end, own.cv, own.lam) for end in ends)
    return float(np.mean((lower <= own.error) & (own.error <= upper)))


def _on_series_62(method: str) -> str:
    if method not in methods_on(_SERIES_62):
        return "not scored"
    unseen = left_out(method, "resistance", measured=False)[0].mean()
    return f"{100 * unseen:.0f}; {100 * fitted_on_series_62(method):.0f}"


def coverage_table() -> str:
    rows = []
    for method in METHODS:
        found = {quantity: left_out(method, quantity) for quantity in _KEYS}
        cells = [
            f"{100 * inside.mean():.0f} ({np.median(width):.{2 if quantity == 'trim' else 0}f})"
            for quantity, (inside, width) in found.items()
        ]
        every = np.concatenate([inside for inside, _ in found.values()])
        rows.append([f"`{method}`", *cells, f"{100 * every.mean():.0f}", _on_series_62(method)])
    header = "Trim, % (°)", "Resistance, % (%)", "Lift, % (%)", "All, %"
    return markdown_table(["Method", *header, "Series 62 left out; fitted, %"], rows)
