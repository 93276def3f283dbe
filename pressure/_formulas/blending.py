"""Passing smoothly from one formula to another."""

import numpy as np

from pressure._types import Array, Real


def smooth_step(value: Real, start: float, end: float) -> Array:
    """0 before `start` and 1 beyond `end`, with no kink at either.

    >>> smooth_step(np.array([0, 1.5, 3]), 1, 2).tolist()
    [0.0, 0.5, 1.0]
    """
    t = np.minimum(np.maximum((value - start) / (end - start), 0), 1)
    return t * t * (3 - 2 * t)
