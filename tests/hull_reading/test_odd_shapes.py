"""Bottoms that are easily misread, against the dimensions that they were made to."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from pressure import InputError
from pressure._hull_reading.finding import find_hull
from pressure._inputs.hull import doubts_of
from tests.hull_reading.boats import DEADRISE, boat, size_of


def read(corners):
    return find_hull(corners, quick=True).hull


def bent(corners, by):
    return corners + by * np.clip((corners[..., :1] - 6) / 4, 0, 1) ** 2 * [0, 1, 0]


def turned(corners, axis, degrees):
    return corners @ Rotation.from_euler(axis, degrees, degrees=True).as_matrix()


@pytest.mark.parametrize(
    "corners",
    [bent(boat(), 0.05), turned(boat(), "z", 0.6), turned(boat(), "x", 2)],
    ids=["bent", "yawed", "heeled"],
)
def test_a_little_asymmetry_is_evened_out_and_said(corners):
    hull = read(corners)
    assert_allclose(size_of(hull), [10, 3, DEADRISE], 3e-3)
    assert "an asymmetry of up to" in hull.notes[-1]


def test_more_asymmetry_is_named_in_the_refusal():
    with pytest.raises(InputError, match="two sides differ by up to"):
        find_hull(bent(boat(), 0.3))
    with pytest.raises(InputError, match="no plane of symmetry"):
        find_hull(turned(boat(), "z", 10))


def test_a_keel_cut_away_aft_keeps_its_transom():
    def cut_away(sections):
        sections[:, 0, 2] -= np.interp(sections[:, 0, 0], [0.7, 1.65, 7], [0, 0.45, 0])

    hull = find_hull(boat(change=cut_away)).hull
    assert_allclose(size_of(hull), [10, 3, DEADRISE], 3e-3)
    assert "cut away" in doubts_of(hull)[0].why


def test_a_convex_bottom_under_a_sharp_chine():
    share = np.linspace(0, 1, 13)
    bottom = np.column_stack([1.5 * share, 0.75 * share - 0.7 * share * (1 - share)])
    hull = read(boat([*bottom, (1.65, 1.7)]))
    assert_allclose(size_of(hull), [10, 3, np.degrees(np.arctan(0.5))], 3e-3)


def test_a_round_bilge_under_a_spray_rail_is_still_a_round_bilge():
    angle = np.radians(np.linspace(12, 85, 13))
    bilge = np.column_stack([1.1 + 0.4 * np.sin(angle), 0.643 - 0.4 * np.cos(angle)])
    with pytest.raises(InputError, match="round bilge"):
        read(boat([(0, 0), *bilge, (1.56, bilge[-1, 1]), (1.52, 0.67), (1.6, 1.7)]))


def test_a_chine_flat_under_a_flared_side_is_no_strake():
    hull = read(boat([(0, 0), (1.35, 1.05), (1.5, 1.05), (1.9, 1.62), (1.92, 2)]))
    assert_allclose(size_of(hull), [10, 3, np.degrees(np.arctan(0.7))], 3e-3)


def test_the_sheer_of_a_shallow_round_bilge_is_no_chine():
    share = np.linspace(0, 1, 13)
    bilge = np.column_stack([1.5 * share, 1.1 * share - 0.66 * share * (1 - share)])
    with pytest.raises(InputError, match="round bilge"):
        read(boat(bilge, ridge=0.1, forefoot=0.5))


@pytest.mark.parametrize(
    ("section", "true"),
    [
        ([(0, 0), (1.5, 0.45), (1.8, 0.72)], [10, 3, DEADRISE]),
        ([(0, 0), (1.5, 0.45), (2.2, 1.1)], [10, 3, DEADRISE]),
        ([(0, 0), (0.9, 0), (1.9, 0.95)], [10, 1.8, 0]),
    ],
    ids=["low", "high", "dory"],
)
def test_the_chine_under_flared_topsides_is_not_the_sheer(section, true):
    found = find_hull(boat(section, forefoot=0.4), quick=True)
    assert_allclose(size_of(found.hull), true, 3e-3, 1e-6)
    assert not found.warnings


@pytest.mark.parametrize(("sheer", "beam", "other"), [(0.75, 3, "4 m"), (0.66, 4, "3 m")])
def test_a_side_that_could_be_bottom_gets_a_warning_with_the_other_beam(sheer, beam, other):
    found = find_hull(boat([(0, 0), (1.5, 0.45), (2, sheer)], sheer=0, forefoot=0.3), quick=True)
    assert found.hull.beam == pytest.approx(beam, 3e-3)
    assert found.warnings[-1].endswith(other)


@pytest.mark.parametrize(("foot", "rise"), [(1.2, 0.15), (2.4, 0.05), (3.8, 0.2)])
def test_a_gentle_ramp_that_tilts_the_datum_is_doubtful(foot, rise):
    def ramp(sections):
        sections[:, 0, 2] += np.interp(sections[:, 0, 0], [0, foot], [rise, 0])

    doubt = doubts_of(read(boat(change=ramp)))[0]
    assert "cut away" in doubt.why and doubt.start == 0
    assert doubt.end == pytest.approx(foot, abs=0.4)


def test_rocker_is_no_cut_away_keel():
    def rocker(sections):
        sections[..., 2] += 0.012 * np.clip(5 - sections[..., 0], 0, None) ** 2

    assert not any("cut away" in doubt.why for doubt in doubts_of(read(boat(change=rocker))))


@pytest.mark.parametrize("axes", [(None, None), ("x", "z")])
def test_half_a_hull_with_a_crooked_cut_is_no_whole_hull_of_half_the_beam(axes):
    with pytest.raises(InputError, match="may be half a hull"):
        find_hull(turned(boat(half=True, ridge=0), "z", 0.7), *axes, quick=True)
