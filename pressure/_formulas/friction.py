"""Turbulent friction lines."""

import numpy as np

from pressure._types import Array

# Both lines blow up near Re = 100. Callers give no answer below this.
LEAST_REYNOLDS = 1e3


def ittc57(reynolds: Array) -> Array:
    """C_F = 0.075 / (log₁₀Re − 2)², the ITTC's line of 1957.

    >>> float(ittc57(1e7))
    0.003
    """
    return 0.075 / (np.log10(reynolds) - 2) ** 2


def schoenherr(reynolds: Array) -> Array:
    """C_F from 0.242/√C_F = log₁₀(Re C_F) (Schoenherr, 1932).

    >>> round(1000 * float(schoenherr(1e7)), 3)
    2.934
    """
    log = np.log10(reynolds)
    root = (log - 2) / np.sqrt(0.075)
    for _ in range(4):  # Newton on 1/√C_F, to rounding error
        root = root - (0.242 * root + 2 * np.log10(root) - log) / (0.242 + 2 / np.log(10) / root)
    return 1 / (root * root)


def townsin(relative_roughness: Array, reynolds: Array) -> Array:
    """ΔC_F of a mean roughness k/l, and 0 where the surface counts as smooth (second-hand).

    >>> round(1000 * float(townsin(150e-6 / 6, 1e8)), 5)
    0.46362
    """
    return np.maximum(44 * (np.cbrt(relative_roughness) - 10 / np.cbrt(reynolds)) + 0.125, 0) / 1000


LINES = {"ittc57": ittc57, "schoenherr": schoenherr}
