"""One section of the run in time, against the wedge's theory and its test."""

import numpy as np
import pytest

from validation import waves, wedge


@pytest.fixture(scope="module")
def tveitnes():
    return wedge.tveitnes()


def test_the_peak_and_the_force_are_zhao_and_faltinsens():
    deadrise, (peak, force), ours = wedge.similarity()
    assert (deadrise.min(), deadrise.max()) == (4, 40)
    assert ours[0] == pytest.approx(peak, rel=0.02)
    assert ours[1] == pytest.approx(force, rel=0.03)


# There is no aim for these, and the last two are poor. Each bound is just above today's error.
@pytest.mark.parametrize(("stage", "bound"), list(zip(wedge.STAGES, (20, 55, 135), strict=True)))
def test_the_force_is_no_further_from_tveitnes(tveitnes, stage, bound):
    points = np.hstack(list(tveitnes.values()))
    assert waves.errors(*wedge.at_stage(points, stage))[0] < bound


def test_the_force_is_greatest_about_where_tveitnes_found_it(tveitnes):
    for depths, measured, ours in tveitnes.values():
        assert depths[ours.argmax()] == pytest.approx(depths[measured.argmax()], abs=0.2)
