"""The search of `fit`: Gauss and Newton's method on the errors' sizes, within a region of trust.

A trial may take many seconds, so each step goes as far as the slopes can show. SciPy's general
searches take several times as many trials.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pressure._types import Array, Index

# The search ends when no step promises this share off the mean errors, or when no step that is
# longer than this share of a constant's size is borne out.
_LEAST_GAIN, _LEAST_REACH = 3e-4, 0.02
_MOST_STEPS, _REWEIGHTINGS = 60, 3
# An exact fit would otherwise get an endless weight.
_LEAST_MEAN = 1e-6
# A run that has no answer counts as this error, in per cent or in degrees.
_UNANSWERED = 100.0


class Landscape(NamedTuple):
    """The errors of some runs as functions of the constants."""

    errors: Callable[[Array], Array]
    # As (run, constant).
    slopes: Callable[[Array], Array]
    # Runs that measure one quantity share a number, counted from 0.
    kind: Index
    # The least and the greatest value of each constant, and its usual size.
    low: Array
    high: Array
    size: Array


def _means(errors: Array, kind: Index) -> Array:
    """For each run, the mean size of the errors of its kind."""
    means = np.bincount(kind, abs(errors)) / np.bincount(kind)
    return np.maximum(means, _LEAST_MEAN)[kind]


def misfit(errors: Array, kind: Index) -> float:
    """∑ n ln(mean |error|) / ∑ n, over the kinds.

    It is least for the likeliest constants, if each kind has Laplace's scatter of its own size.
    So it needs no weights, and no unit has a say.
    """
    return float(np.log(_means(np.where(np.isfinite(errors), errors, _UNANSWERED), kind)).mean())


def _best_step(errors: Array, slopes: Array, kind: Index, least: Array, most: Array) -> Array:
    """For errors that are straight lines. With the means held, that is a linear programme."""
    from scipy import optimize, sparse

    errors, step = np.where(np.isfinite(errors), errors, _UNANSWERED), 0 * least
    # Each error is the difference of two parts that are not negative, and its size is their sum.
    each = sparse.eye_array(errors.size)
    cost = np.r_[0 * step, np.ones(2 * errors.size)]
    bounds = [*zip(least, most, strict=True), *[(0, None)] * (2 * errors.size)]
    for _ in range(_REWEIGHTINGS):
        means = _means(errors + slopes @ step, kind)
        lines = sparse.hstack([sparse.csr_array(slopes / means[:, None]), each, -each])
        found = optimize.linprog(cost, A_eq=lines, b_eq=-errors / means, bounds=bounds)
        step = step if found.x is None else found.x[: step.size]
    return step


def descend(land: Landscape, values: Array) -> tuple[Array, bool]:
    """The constants of least `misfit` downhill of these, and whether the search has settled."""
    reach = 1.0
    for _ in range(_MOST_STEPS):
        errors, slopes = land.errors(values), land.slopes(values) * land.size
        least, most = ((end - values) / land.size for end in (land.low, land.high))
        step = _best_step(
            errors, slopes, land.kind, np.maximum(least, -reach), np.minimum(most, reach)
        )
        now, length = misfit(errors, land.kind), abs(step).max()
        if now - misfit(errors + slopes @ step, land.kind) < _LEAST_GAIN or reach < _LEAST_REACH:
            return values, True
        trial = np.clip(values + step * land.size, land.low, land.high)
        gain = now - misfit(land.errors(trial), land.kind)
        if gain <= 0:
            reach = length / 3
        elif gain < _LEAST_GAIN and length < reach / 2:
            return trial, True
        else:
            values, reach = trial, max(reach, 2 * length)
    return values, False
