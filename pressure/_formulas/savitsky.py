"""Savitsky, "Hydrodynamic design of planing hulls", Marine Technology 1(1), 1964; second-hand."""

import numpy as np

from pressure._types import Array


def flat_lift(lam: Array, cv: Array) -> tuple[Array, Array]:
    """The two terms of C_L0 / τ°^1.1: 0.012 √λ and 0.0055 λ^2.5 / C_V²."""
    root = np.sqrt(lam)
    return 0.012 * root, 0.0055 * root * (lam / cv) ** 2


def with_deadrise(flat: Array, deadrise_deg: Array) -> Array:
    """C_Lβ = C_L0 − 0.0065 β° C_L0^0.6."""
    return flat - 0.0065 * deadrise_deg * flat**0.6


def centre_fraction(lam: Array, cv: Array) -> Array:
    """cp/λ = 0.75 − 1 / (5.21 C_V²/λ² + 2.39), from the transom."""
    return 0.75 - 1 / (5.21 * (cv / lam) ** 2 + 2.39)


def bottom_speed_ratio(cl_dynamic: Array, lam: Array, trim: Array) -> Array:
    """V_m/V = √(1 − C_L,dynamic / (λ cos τ)); zero if the mean pressure reaches q."""
    return np.sqrt(np.maximum(1 - cl_dynamic / (lam * np.cos(trim)), 0))


def short_form(cl: Array, cp: Array, deadrise_deg: Array, cv: Array) -> tuple[Array, Array]:
    """Trim in radians and λ for a given lift and centre, to about 2 %: the solver's start.

    The paper's example comes to 2.23° and 3.45:

    >>> trim, lam = short_form(0.069, 2.07, 10, 3.18)
    >>> np.allclose([np.degrees(trim), lam], [2.23, 3.45], rtol=0.02)
    True
    """
    lam = cp / 0.6
    for _ in range(5):
        lam = cp / centre_fraction(lam, cv)
    loss = 0.0065 * deadrise_deg
    flat = cl + 2 * loss * cl**0.6 + loss**2.5
    for _ in range(2):
        power = loss * flat**0.6
        flat = flat - (flat - power - cl) / (1 - 0.6 * power / flat)
    dynamic, static = flat_lift(lam, cv)
    return np.radians((flat / (dynamic + static)) ** (1 / 1.1)), lam


def hump_factor(lcg_beams: Array, froude: Array) -> Array:
    """Blount and Fox's (1976) factor M on Savitsky's resistance, for Fn∇ ≥ 1; second-hand."""
    past = froude - 0.85
    return 0.98 + 2 * lcg_beams**1.45 * np.exp(-2 * past) - 3 * lcg_beams * np.exp(-3 * past)
