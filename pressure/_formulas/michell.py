"""The wave resistance of a thin ship: Michell, Philosophical Magazine 45, 1898; second-hand.

    R = (4 ρ g² / π V²) ∫₁^∞ |A|² λ²/√(λ² − 1) dλ
    A = ∫∫ (∂Y/∂x) exp(−k λ² z + i k λ x) dx dz          k = g/V², and z is the depth

With λ = cosh t the singularity goes. Over each cell the exponentials are integrated exactly.
"""

from functools import cache

import numpy as np

from pressure._types import Array

# Waves beyond this t carry under 0.2 % of the resistance, up to V/√(gL) of 1.
_LAST_T, _NODES = 3.5, 96


@cache
def _secants() -> tuple[Array, Array]:
    """λ at each node, and its weight times λ²."""
    nodes, weights = np.polynomial.legendre.leggauss(_NODES)
    secant = np.cosh((nodes + 1) * _LAST_T / 2)
    return secant, weights * _LAST_T / 2 * secant**2


def resistance(half_breadths: Array, spacing: Array, depths: Array, k: Array) -> Array:
    """R/(ρ g), in the cube of any one unit of length. An end that has a breadth is left open.

    `half_breadths` is (ship, station, layer): the mean of each layer, at stations `spacing` apart.
    `depths` is (ship, layer + 1), and bounds the layers from the surface down.
    """
    secant, weights = _secants()
    wavenumber = k[:, None] * secant
    decay, phase = (wavenumber * secant)[..., None], (wavenumber * spacing[:, None])[..., None]
    down = -np.diff(np.exp(-decay * depths[:, None])) / decay
    growth = np.diff(half_breadths, axis=1)
    sources = down @ growth.transpose(0, 2, 1) * np.sinc(phase / (2 * np.pi))
    angle = phase * np.arange(growth.shape[1])
    power = (sources * np.cos(angle)).sum(-1) ** 2 + (sources * np.sin(angle)).sum(-1) ** 2
    return 4 / np.pi * k * (power * weights).sum(-1)
