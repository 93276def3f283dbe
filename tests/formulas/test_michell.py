"""Michell's integral, against Wigley's hull and a closed form."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import quad

from pressure._formulas import michell


def test_wigleys_hull():
    """L/B 10 and B/T 1.6. The values are those of an independent, converged calculation."""
    froude = np.array([0.25, 0.3, 0.35, 0.4, 0.5, 0.6, 0.8])
    expected = [1.064, 2.142, 1.248, 2.734, 4.517, 3.917, 2.592]
    x, down = np.linspace(-1, 1, 81)[:, None], np.linspace(0, 1, 21)
    halves = 0.05 * (1 - x**2) * (1 - np.diff(down**3) / np.diff(down) / 3)
    ships = np.ones(froude.size)
    found = michell.resistance(
        ships[:, None, None] * halves, ships / 80, ships[:, None] * down / 16, froude**-2
    )
    assert_allclose(1000 * found / (0.5 * froude**2 * 0.14879), expected, rtol=0.01)


def test_a_wedge_with_an_open_transom():
    length, half, draft, k = 5.0, 0.5, 0.2, 0.7

    def integrand(t):
        secant = np.cosh(t)
        down = -np.expm1(-k * secant**2 * draft) / (k * secant**2)
        return (half * np.sinc(k * secant * length / 2 / np.pi) * down * secant) ** 2

    halves = np.linspace(half, 0, 4).reshape(1, -1, 1)
    found = michell.resistance(
        halves, np.array([length / 3]), np.array([[0, draft]]), np.array([k])
    )
    assert found[0] == pytest.approx(4 / np.pi * k * quad(integrand, 0, 6, limit=500)[0], 1e-3)
