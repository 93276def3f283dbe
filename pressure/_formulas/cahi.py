"""The CAHI method of Egorov, Bun'kov and Sadovnikov (1978), second-hand from Alourdas (2016).

Equation numbers are Alourdas's. Angles are in radians.
"""

import numpy as np

from pressure._types import Array


def lift_slopes(lam: Array, cv: Array) -> tuple[Array, Array]:
    """The dynamic and buoyant terms of a flat plate's C_L/τ (eq. 11)."""
    return 0.7 * np.pi * lam / (1 + 1.4 * lam), (lam - 0.4) / (lam + 0.4) * (lam / cv) ** 2


def centre(lam: Array, cv: Array) -> Array:
    """Centre of pressure in beams (eq. 12, whose λ^−0.8 is a misprint for λ − 0.8).

    >>> round(float(centre(2.0, 4.0)), 2)
    1.5
    """
    dynamic, static = lift_slopes(lam, cv)
    moment = dynamic * (0.75 + 0.08 * lam**0.865 / np.sqrt(cv))
    moment = moment + (lam - 0.8) / (3 * lam + 1.2) * (lam / cv) ** 2
    return lam * moment / (dynamic + static)


def with_deadrise(lam: Array, cp: Array, deadrise: Array, cv: Array) -> tuple[Array, Array]:
    """λ of the vee and the trim that it adds (eqs. 13, 14).

    The two do not tend to the flat plate as β → 0, so they are skipped at β = 0.
    """
    sin = np.sin(deadrise)
    projected = lam**0.8 * (1 - 0.29 * sin**0.28) * (1 + 1.35 * sin**0.44 * cp / np.sqrt(cv))
    added = 0.15 * sin**0.8 / cv**0.3 * (1 / np.sqrt(projected) - 0.17)
    return np.where(deadrise > 0, projected / np.cos(deadrise), lam), added


def bottom_speed_ratio(trim: Array, lam: Array) -> Array:
    """V_m/V = 1 − τ/(1 + λ) (eq. 19)."""
    return 1 - trim / (1 + lam)
