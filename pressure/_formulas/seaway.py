"""Irregular head seas: Savitsky and Brown's (1976) fits to Fridsma's tests; second-hand.

h is the significant wave height over the beam, s the speed in knots over √(length in feet), and
C_Δ = ∇/b³.
"""

import numpy as np

from pressure._types import Array

# The speeds s at which there is an added resistance: those of the fits, and 5 % for rounding.
SLOWEST, FASTEST = 1.9, 6.3
# The fit at s = 6 has a pole, and is dropped once the way to that pole has doubled it.
_LEAST_DIVISOR = 0.5
_A_LITTLE_HIGHER = 1.001


def added_resistance(
    h: Array, s: Array, length_beams: Array, c_delta: Array, trim_deg: Array, deadrise_deg: Array
) -> Array:
    """Added resistance over ρg b³: straight lines through the fits at s = 2, 4 and 6.

    It may be negative. It is NaN at other speeds, near the pole, and where it would fall as the
    waves rise.

    >>> round(64 * 24**3 * float(added_resistance(4.6 / 24, 2, 80 / 24, 0.21, 3, 15)))
    3319
    """
    boat = s, length_beams, c_delta, trim_deg, deadrise_deg
    added, in_higher_waves = _fitted(h, *boat), _fitted(_A_LITTLE_HIGHER * h, *boat)
    holds = (s >= SLOWEST) & (s <= FASTEST) & (in_higher_waves >= added)
    return np.where(h > 0, np.where(holds, added, np.nan), 0.0)


def _fitted(
    h: Array, s: Array, length_beams: Array, c_delta: Array, trim_deg: Array, deadrise_deg: Array
) -> Array:
    at_2 = 66e-6 * (h + 0.5) * length_beams**3 / c_delta + 0.0043 * (trim_deg - 4)
    shape = 1.76 - trim_deg / 6 - 2 * np.tan(np.radians(deadrise_deg)) ** 3
    at_4 = c_delta * 0.3 * h / (1 + 2 * h) * shape
    form = 0.12 * deadrise_deg - 21 * c_delta * (5.6 - length_beams) + 7.5 * (6 - length_beams)
    divisor = 1 + h * form
    at_6 = 0.158 * h / np.where(divisor >= _LEAST_DIVISOR, divisor, np.nan)
    return at_4 + (s - 4) / 2 * np.where(s <= 4, at_4 - at_2, at_6 - at_4)


def impacts(
    h: Array, s: Array, length_beams: Array, c_delta: Array, trim_deg: Array, deadrise_deg: Array
) -> tuple[Array, Array]:
    """Mean impact acceleration in g at the centre of gravity and at the bow."""
    form = (trim_deg / 4) * (5 / 3 - deadrise_deg / 30) * length_beams / c_delta
    centre = np.where(h > 0, 0.0104 * (h + 0.084) * form * s * s, 0.0)
    return centre, centre * (1 + 3.8 * (length_beams - 2.25) / s)


def highest(mean: Array, n: int) -> Array:
    """Mean of the highest 1/n of the impacts."""
    return mean * (1 + np.log(n))
