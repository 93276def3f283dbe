"""Flaps, side wetting and whisker spray. Savitsky and Brown (1976) unless said; second-hand."""

import numpy as np

from pressure._constants import AIR_DENSITY
from pressure._types import Array, Real

AIR_DRAG_COEFFICIENT = 0.7


def air_drag(speed: Array, area: Array, coefficient: Real = AIR_DRAG_COEFFICIENT) -> Array:
    """½ ρ_air V² A C_D, in still air."""
    return 0.5 * AIR_DENSITY * speed**2 * (area * coefficient)


def flap_lift(chord: Array, span: Array, angle_deg: Array, q: Array) -> Array:
    """Lift of trim flaps, 0.046 L_F δ° σb q.

    >>> round(float(flap_lift(0.3048, 7.315, 5, 0.5 * 1025.87 * 13.07**2)), -1)
    44930.0
    """
    return 0.046 * chord * angle_deg * span * q


def flap_drag(lift: Array, trim_deg: Array, angle_deg: Array) -> Array:
    """Drag of the flap itself, 0.0052 lift (τ° + δ°)."""
    return 0.0052 * lift * (trim_deg + angle_deg)


def flap_centre(chord: Array, span: Array, beam: Array) -> Array:
    """Where the flap's lift acts: 0.6 b + L_F (1 − σ) ahead of its trailing edge."""
    return 0.6 * beam + chord * (1 - span / np.maximum(beam, 1e-12))


def flap_hinge_moment(lift: Array, chord: Array) -> Array:
    """0.139 lift L_F."""
    return 0.139 * lift * chord


def side_wetting(chine_beams: Array, trim: Array, cv: Array) -> Array:
    """Length of wetted side in beams: λ_c − 3 C_V² sin τ, where that is positive."""
    return np.maximum(chine_beams - 3 * cv * cv * np.sin(trim), 0)


def spray_drag(cot: Array, deadrise: Array, beam_reynolds: Array) -> Array:
    """Whisker-spray drag over q b², for a stagnation line at cot α and Re = V b/ν.

    Savitsky, DeLorme and Datla (2007). Sources differ on the spray's angle; we take
    Θ = 2α / cos β. Spray that leaves sideways or forward (Θ ≥ 90°) adds no drag.
    """
    alpha = np.arctan2(1, cot)
    theta = 2 * alpha / np.cos(deadrise)
    aft = theta < np.pi / 2
    length = 1 / (4 * np.where(aft, np.sin(2 * alpha), 1) * np.cos(deadrise))
    re = beam_reynolds * length
    friction = np.where(re < 1.5e6, 1.328 / np.sqrt(re), 0.074 / re**0.2 - 4800 / re)
    return np.where(aft, np.cos(theta) * length * friction, 0.0)
