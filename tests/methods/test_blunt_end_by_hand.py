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


def wedge_pressure(share):
    """p_w, where this share of the beam is wetted."""
    wagner = np.pi**2 / 2 / np.tan(DEADRISE) * np.sin(TRIM) ** 2 * (1 - 0.8 * np.sin(DEADRISE))
    mean = wagner / (1 + wagner)
    return mean * (1 - 0.4 * (1 - mean) * share**3)


def section_means(x, length_froude):
    across, weights = np.polynomial.legendre.leggauss(40)
    y = (across[:, None] + 1) / 2 * wetted_share(x) / 2
    cv = length_froude * np.sqrt(LENGTH)
    found = pressure.field(TRIM_DEG, None, LAMBDA, cv, x, y, "long-hull", hull=SQUARE)
    return weights / 2 @ found.p_dynamic_q


def added_load(x, length_froude):
    """On each unit of length, over that of a boat which is too slow to have any.

    All sections are scaled alike to Shuford's lift. One behind the last beam shows by how much.
    """
    places = np.r_[LENGTH - 1.5, x]
    gain = section_means(places, length_froude) / section_means(places, 0.5)
    return (gain[1:] / gain[0] - 1) * wedge_pressure(wetted_share(x)) * wetted_share(x)


@pytest.mark.parametrize(("length_froude", "faded_in"), [(0.55, 0), (0.65, 0.5), (0.75, 1), (2, 1)])
def test_the_last_beam_takes_the_load_of_the_missing_tip(length_froude, faded_in):
    tip_area = wetted_share(LENGTH) * MISSING / 2
    into_last_beam = (np.arange(10) + 0.5) / 10
    # It grows evenly from nothing, toward the end.
    expected = faded_in * tip_area * wedge_pressure(1.0) * 2 * into_last_beam
    found = added_load(LENGTH - 1 + into_last_beam, length_froude)
    assert found == pytest.approx(expected, rel=2e-3, abs=1e-7)
