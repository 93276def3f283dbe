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
