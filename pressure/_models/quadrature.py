"""Quadrature made for the spike at the stagnation line and the fall at chine and transom."""

from __future__ import annotations

import numpy as np

from pressure._types import Array


def gauss(n: int) -> tuple[Array, Array]:
    """Gauss–Legendre nodes and weights on [0, 1]."""
    nodes, weights = np.polynomial.legendre.leggauss(n)
    return (nodes + 1) / 2, weights / 2


def across(n: int) -> tuple[Array, Array]:
    """Nodes in Y from keel to chine, crowded at the chine. The weights count both halves."""
    t, weights = gauss(n)
    return 0.5 * (1 - t * t), 2 * t * weights


def along(n: int) -> tuple[Array, Array]:
    """Nodes in X/λ_y from the stagnation line to the transom, crowded at both ends.

    The cube removes the X^⅓ singularity.
    """
    t, weights = gauss(n)
    v = t * t * (3 - 2 * t)
    return v**3, 18 * v * v * t * (1 - t) * weights


def tilt(force: Array, aft: Array, ahead: Array, centre: Array) -> tuple[Array, Array]:
    """The rate θ for which force × exp(−θ aft) acts at `centre`, and that product's sum.

    Arrays are (condition, node). Of all ways to move a field's centre, an exponential weight
    keeps it positive and changes it least, as measured by relative entropy.
    """
    rate = np.zeros((len(force), 1))
    step_limit = 2 / aft.max(axis=1, keepdims=True)

    def mean(weight: Array, value: Array) -> Array:
        return (weight * value).sum(1, keepdims=True) / weight.sum(1, keepdims=True)

    for _ in range(60):
        weight = force * np.exp(-rate * aft)
        at = mean(weight, ahead)
        miss = np.reshape(centre, (-1, 1)) - at
        if not (abs(miss) > 1e-11 * at).any():
            break
        rate = rate + np.clip(miss / mean(weight, (at - ahead) * aft), -step_limit, step_limit)
    return rate[:, 0], (force * np.exp(-rate * aft)).sum(1)
