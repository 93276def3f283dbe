"""Gauss rules on [0, 1], crowded where a pressure changes quickly."""

from functools import cache
from typing import NamedTuple

import numpy as np

from pressure._types import Array

# A grading maps [0, 1] onto itself, and so says where a rule's nodes go.
type Grading = tuple[float, ...]  # a polynomial's coefficients
EVEN, TO_START, TO_END = (0, 1), (0, 0.5, 0.5), (0, 2, -1)
# The more so at 1, since a flat plate's load is nearly singular at the wetted chine.
TO_BOTH_ENDS = 0, 0, 6, -8, 3
# A cube removes Morabito's X^⅓ singularity. The second, (3t² − 2t³)³, is finer at the transom, and
# the first in between, where a real hull has its kinks.
CUBED, CUBED_TO_BOTH_ENDS = (0, 0, 0, 1), (0, 0, 0, 0, 0, 0, 27, -54, 36, -8)


class Rule(NamedTuple):
    """Each node stands for a cell as wide as its weight. The cells' `bounds` run from 0 to 1."""

    nodes: Array
    weights: Array
    bounds: Array


@cache
def gauss(count: int, grading: Grading = EVEN, axes: int = 0, kink: float = 0.0) -> Rule:
    """It stands in front of so many `axes`. A third of the nodes lie evenly before any `kink`."""
    before = count // 3 if kink else 0
    t, weights = np.polynomial.legendre.leggauss(count - before)
    place, t = np.polynomial.Polynomial(grading), (t + 1) / 2
    nodes, weights = place(t), place.deriv()(t) * weights / 2
    if before:
        nodes = np.concatenate([kink * gauss(before).nodes, kink + (1 - kink) * nodes])
        weights = np.concatenate([kink * gauss(before).weights, (1 - kink) * weights])
    bounds = np.concatenate([[0], np.cumsum(weights[:-1]), [1]])
    return Rule._make(in_front(values, axes) for values in (nodes, weights, bounds))


def in_front(values: Array, axes: int) -> Array:
    """A list of values, shaped to stand in front of so many axes."""
    return values.reshape(-1, *[1] * axes)
