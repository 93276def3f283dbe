"""One section of the run in time, against the wedge's theory and its test."""

import numpy as np
import pytest

from validation import wedge


@pytest.fixture(scope="module")
def tveitnes():
    return wedge.tveitnes()


def test_the_peak_and_the_force_are_zhao_and_faltinsens():
    deadrise, (peak, force), ours = wedge.similarity()
    assert (deadrise.min(), deadrise.max()) == (4, 40)
    assert ours[0] == pytest.approx(peak, rel=0.02)
    assert ours[1] == pytest.approx(force, rel=0.03)


def test_a_dropped_wedges_force_is_too_high_and_the_more_so_the_deeper(tveitnes):
    """The manual owns to this loss, and has the figures."""
    points = np.hstack(list(tveitnes.values()))
    ratios = [np.divide(*wedge.at_stage(points, stage)).mean() for stage in wedge.STAGES]
    assert 1 < ratios[0] < ratios[1] < ratios[2]


def test_the_force_is_greatest_about_where_tveitnes_found_it(tveitnes):
    for depths, measured, ours in tveitnes.values():
        assert depths[ours.argmax()] == pytest.approx(depths[measured.argmax()], abs=0.2)
