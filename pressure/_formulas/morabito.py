"""Morabito's bottom pressure (2010), after Smiley (1951).

We have it second-hand, from Ghadimi, Tavakoli and Dashtimanesh; docs/models.md lists that paper's
misprints. Y is the distance from the keel and X the distance aft of the stagnation line, in beams.
"""

import numpy as np

from pressure._types import Array

TRANSOM_CONSTANT = 0.05
TRANSOM_POWER = 1.4


def sweep(trim: Array, deadrise: Array) -> Array:
    """cot α = 2 tan β / (π tan τ), the stagnation line by Wagner's wave rise. Radians."""
    return 2 / np.pi * np.tan(deadrise) / np.tan(trim)


def wetted_beam(lam: Array, cot: Array) -> tuple[Array, Array]:
    """The wetted share w of the beam, and λ on that beam. w is 1 while the chines are wet."""
    own = np.maximum(lam, cot / 4)
    return np.sqrt(lam / own), own


def edge(y: Array) -> Array:
    """E, which brings the pressure to zero at the chine."""
    return (0.5 - y) / (0.51 - y)


def transverse_shape(y: Array, deadrise_deg: Array) -> Array:
    """P_Y / E."""
    return 1.02 - (0.05 * (deadrise_deg + 5)) * y**1.4


def peak_shape(y: Array, cot: Array) -> Array:
    """P_max / E."""
    return (1.02 - 0.25 * y**1.4) / (1 + cot * cot)


def level(trim_deg: Array) -> Array:
    """C / P_Y."""
    return 0.006 * trim_deg**1.3


def spike_width(c: Array, peak: Array) -> Array:
    """K = (C / P_max)^1.5 / (1.5 √3). Pass both without E, so that K is finite at the chine."""
    ratio = c / peak
    return ratio * np.sqrt(ratio) / (1.5 * np.sqrt(3))


def transom_factor(ahead: Array) -> Array:
    """P_T at `ahead` beams forward of the transom."""
    power = ahead**TRANSOM_POWER
    return power / (power + TRANSOM_CONSTANT)


def pressures(
    ahead: Array, aft: Array, y: Array, trim_deg: Array, deadrise_deg: Array, cot: Array
) -> tuple[Array, Array]:
    """Dynamic p/q, and the share P_T P_Y of the hydrostatic head that acts at the same point."""
    shape = transverse_shape(y, deadrise_deg)
    c = level(trim_deg)
    k = spike_width(c * shape, peak_shape(y, cot))
    share = transom_factor(ahead) * shape * edge(y)
    return share * c * np.cbrt(aft) / (aft + k), share
