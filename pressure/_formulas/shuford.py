"""Shuford's dynamic lift (NACA Report 1355, 1958), second-hand from Savitsky and Brown (1976)."""

import numpy as np

from pressure._types import Array


def lift(trim: Array, deadrise: Array, lam: Array) -> tuple[Array, Array]:
    """Dynamic C_L, and its centre in beams from the transom. Radians.

    The wing term (π/2) τ λ/(1 + λ) cos²τ (1 − sin β) acts at 0.875 λ, and the cross-flow term
    (4/3) λ sin²τ cos³τ cos β at 0.5 λ. The two positions are not checked against his report.

    >>> [round(float(v), 3) for v in lift(np.radians(4), 0, 3)]
    [0.101, 2.41]
    """
    cos = np.cos(trim)
    square = cos * cos
    wing = np.pi / 2 * (1 - np.sin(deadrise)) * trim * lam / (1 + lam) * square
    cross = 4 / 3 * np.cos(deadrise) * lam * (1 - square) * square * cos
    total = wing + cross
    return total, lam * (0.875 * wing + 0.5 * cross) / total
