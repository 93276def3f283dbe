"""A square end under water takes the load of the wetted wedge's missing tip (docs/long-hull.md)."""

import numpy as np
import pytest

import pressure

TRIM_DEG, DEADRISE_DEG, LENGTH, CHINE_LENGTH = 2, 20, 4.0, 2.0
TRIM, DEADRISE = np.radians([TRIM_DEG, DEADRISE_DEG])
SQUARE = pressure.Hull.warped(LENGTH, 1.0, DEADRISE_DEG, DEADRISE_DEG)
# By Wagner's rise, the wetted wedge is this long from the chine to its tip. The hull ends first.
WEDGE = np.tan(DEADRISE) / (np.pi * np.tan(TRIM))
MISSING = CHINE_LENGTH + WEDGE - LENGTH
LAMBDA = CHINE_LENGTH + WEDGE / 2 - MISSING**2 / (2 * WEDGE)


def wetted_share(x):
    return 1 - (x - CHINE_LENGTH) / WEDGE


def section_means(x):
    across, weights = np.polynomial.legendre.leggauss(40)
    y = (across[:, None] + 1) / 2 * wetted_share(x) / 2
    found = pressure.field(TRIM_DEG, None, LAMBDA, 6, x, y, "long-hull", hull=SQUARE)
    return weights / 2 @ found.p_dynamic_q


def test_the_last_beam_takes_the_load_of_the_missing_tip():
    wagner = np.pi**2 / 2 / np.tan(DEADRISE) * np.sin(TRIM) ** 2 * (1 - 0.8 * np.sin(DEADRISE))
    wedge, tip_area = wagner / (1 + wagner), wetted_share(LENGTH) * MISSING / 2
    into_last_beam = (np.arange(10) + 0.5) / 10
    x = LENGTH - 1 + into_last_beam
    # It grows evenly from nothing, toward the end.
    expected = tip_area * wedge * 2 * into_last_beam
    assert (section_means(x) - wedge) * wetted_share(x) == pytest.approx(expected, rel=2e-3)
    assert section_means(np.array([LENGTH - 1.5])) == pytest.approx(wedge, rel=1e-4)
