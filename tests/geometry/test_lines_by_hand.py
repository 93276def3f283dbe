"""What is read from a hull's lines, on hulls whose lines are simple formulas."""

import numpy as np
import pytest

from pressure import Hull
from pressure._geometry import buttock, hydrostatics
from pressure._geometry.bodies import body_of
from pressure._geometry.state import Waterline
from pressure._inputs.hull import Outlines, Survey

ENDS = np.array([0.0, 6.0])


def surveyed(bottom, side):
    """Six metres long and one wide. Each point is (y, z), and either may be (aft, forward)."""

    def table(points):
        return np.array([[value + 0 * ENDS for value in point] for point in points]).transpose(
            2, 0, 1
        )

    bottom, side = table(bottom), table([bottom[-1], *side])
    survey = Survey(Outlines(ENDS, bottom, side), 0 * ENDS)
    return body_of(Hull(ENDS, bottom[:, 0, 1], *bottom[:, -1].T, _survey=survey), None, None)


def test_the_true_bottom_has_its_knuckle_between_stations_too():
    body = surveyed([(0, 0), (0.25, (0.1, 0.22)), (0.5, (0.12, 0.3))], [])
    x, y = np.random.default_rng(1).uniform(0, [6, 0.5], (400, 2)).T
    knuckle, chine = 0.1 + 0.02 * x, 0.12 + 0.03 * x
    expected = np.where(y < 0.25, knuckle * 4 * y, knuckle + (chine - knuckle) * (4 * y - 1))
    assert body.height(x, y, body.section(x)) == pytest.approx(expected, abs=1e-9)


def test_a_round_keel_is_wetted_just_fast_enough_to_leave_no_point_dry_under_water():
    body, x = surveyed([(0, 0), (0.3, 0.03), (0.5, 0.2)], []), np.array([3.0])
    section = body.section(x)
    assert section.wetted_half(np.array(0.03)) == pytest.approx(0.3)
    # The chine is wetted when that of a plain vee would be.
    assert section.wetted_half(np.array(0.2 / (np.pi / 2))) == pytest.approx(0.5)
    assert section.wetted_half(np.array(0.19 / (np.pi / 2))) < 0.495
    assert section.wetted_half(np.array(-0.001)) == 0


def test_a_flared_side_has_its_girth_and_goes_on_upright_above_the_sheer():
    body, x = surveyed([(0, 0), (0.5, 0.1)], [(0.8, 0.5)]), np.full(3, 2.0)
    level = np.array([0.05, 0.3, 0.7])
    assert body.side_girth(x, level, body.section(x)) == pytest.approx([0, 0.25, 0.5 + 0.2])
    vee, flare, upright = 0.5 * 0.1, (0.5 + 0.8) * 0.4, 1.6 * 0.2
    assert body.immersed(x, level)[0][-1] == pytest.approx(vee + flare + upright)


@pytest.mark.parametrize(("tan_trim", "least"), [(0.02, 0.5 - 0.2), (-0.08, 0.8 - 0.68)])
def test_the_freeboard_is_least_at_the_end_that_is_down(tan_trim, least):
    body = surveyed([(0, 0), (0.5, 0.1)], [(0.5, 0.12), (0.5, (0.5, 0.8))])
    water = Waterline(np.array(0.2), np.array(tan_trim))
    assert hydrostatics.freeboard(body, water) == pytest.approx(least)


def test_the_edge_of_a_bottom_alone_is_no_sheer():
    body = surveyed([(0, 0), (0.5, 0.1)], [(0.5, 0.13)])
    assert hydrostatics.freeboard(body, Waterline(np.array(0.2), np.array(0.0))) == np.inf


def test_a_keel_that_is_an_arc_has_its_curvature_as_rocker():
    x, curvature = np.linspace(0, 6, 241), 0.01
    keel = curvature * x**2 / 2
    body = body_of(Hull(x, keel, 0.5 + 0 * x, keel + 0.1), None, None)
    assert body.section(np.array([1.0, 2.5, 4.0])).bend == pytest.approx(-curvature, rel=0.002)
    assert body.transom.bend == 0
    # The transom's slope is that of the aftmost quarter of a beam.
    assert body.rocker == pytest.approx(curvature * (3 - 0.125))


def test_the_chine_widens_only_ahead_of_the_greatest_beam():
    body = body_of(Hull([0, 3, 6], [0, 0, 0], [0.4, 0.5, 0.2], [0.1] * 3), None, None)
    assert body.section(np.array([1.0, 2.5, 3.5, 6.0])).widening == pytest.approx([0, 0, 0.1, 0.1])


def test_beyond_its_ends_a_hull_has_the_sections_of_those_ends():
    body = body_of(Hull([0, 3, 6], [0, 0, 0], [0.4, 0.5, 0.2], [0.1] * 3), None, None)
    assert body.section(np.array([-0.02, 6.02])).half == pytest.approx([0.4, 0.2])


class TestTheQuarterButtock:
    """The keel is straight for 6 m, and then rises. The chine rises 1 in 25 from 1 m on."""

    hull = Hull([0, 1, 6, 10], [0, 0, 0, 0.4], [1, 1, 1, 0.2], [0.3, 0.2, 0.4, 0.9])

    def test_it_is_half_way_to_the_chine_or_on_a_narrow_chine(self):
        assert buttock.height(self.hull, np.array([0, 6, 10])) == pytest.approx([0.15, 0.2, 0.9])

    def test_its_mean_angle_stops_at_the_end_of_the_afterbody(self):
        slopes = np.tan(buttock.mean_angle(self.hull, np.array([0.5, 2, 4.5])))
        assert slopes == pytest.approx([-0.05, (0.16 - 0.15) / 4, (0.2 - 0.15) / 6])

    def test_one_that_turns_up_toward_the_transom_has_rocker(self):
        # The last 0.35 beams are set against the run from there to 0.45 of the length.
        aft, ahead = -0.05, (0.17 - 0.115) / (4.5 - 0.7)
        assert buttock.hook(self.hull) == pytest.approx(np.arctan(aft) - np.arctan(ahead))

    def test_the_equivalent_prism_has_the_deadrise_of_mid_length(self):
        assert buttock.over_prisms(self.hull) == pytest.approx(0.15 - 0.36 / 2)
