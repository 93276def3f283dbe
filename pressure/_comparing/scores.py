"""Errors summed up: bias, mean and worst."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pressure._types import Array, ArrayLike, Columns

# The columns of a score that are in its unit.
ERRORS = ("bias", "mean", "worst")


class Score(NamedTuple):
    """Predicted minus measured, in `unit`. `missed` counts measured rows with no prediction."""

    method: str
    quantity: str
    subset: str
    rows: int
    missed: int
    unit: str
    bias: float
    mean: float
    worst: float


def score(method: str, quantity: str, subset: str, unit: str, errors: ArrayLike) -> list[Score]:
    """The score of `errors`, in a list that is empty if there are none."""
    errors = np.asarray(errors, float)
    found = errors[np.isfinite(errors)]
    if not errors.size:
        return []
    figures = [np.nan] * 3
    if found.size:
        figures = [found.mean(), abs(found).mean(), found[abs(found).argmax()]]
    missed = errors.size - found.size
    return [Score(method, quantity, subset, found.size, missed, unit, *map(float, figures))]


def percent(predicted: Array, measured: Array) -> Array:
    return 100 * (predicted / np.where(measured == 0, np.nan, measured) - 1)


def as_columns(scores: Sequence[Score]) -> Columns:
    by_field = zip(Score._fields, zip(*scores, strict=True), strict=False)
    return {name: np.array(v, object if isinstance(v[0], str) else None) for name, v in by_field}
