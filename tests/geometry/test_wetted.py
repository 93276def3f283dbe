"""The wetted surface: its area, its normals, and what waves and motion do to it."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure._geometry import hydrostatics
from pressure._geometry.bodies import Prism, body_of
from pressure._geometry.state import State, Wave
from pressure._geometry.wetted import WettedSurface

TRIM, DEADRISE = np.radians([4, 20])
COT = 2 * np.tan(DEADRISE) / (np.pi * np.tan(TRIM))
EXAMPLE = body_of(pressure.read_hull("example"), None, None)


def both_layouts(surface):
    return surface.strips(24, 36), surface.sections(8, 40, 40)


@pytest.mark.parametrize("keel", [6.0, 1.0])
def test_a_prism_has_morabitos_shape(keel):
    surface = WettedSurface(Prism(DEADRISE), State(TRIM, keel * np.sin(TRIM)))
    chine = keel - COT / 2
    lam = keel - COT / 4 if chine > 0 else keel * keel / COT
    assert_allclose([surface.edges.keel_length, surface.edges.chine_length], [keel, max(chine, 0)])
    for bottom in both_layouts(surface):
        assert bottom.lam == pytest.approx(lam) and bottom.cells.aft is None


def test_a_warped_bottom_faces_forward_by_the_mean_slope_of_its_buttocks():
    hull = pressure.Hull([0, 10], [0, 0], [0.5, 0.5], [0.1, 0.3])
    # Deep enough to wet it all.
    surface = WettedSurface(body_of(hull, None, None), State(TRIM, np.array(2.0)))
    for bottom in both_layouts(surface):
        assert_allclose([bottom.cells.up.sum(), bottom.cells.aft.sum()], [10, 10 * 0.01])


@pytest.mark.parametrize("body", [Prism(np.radians([20, 12]), 8.0), EXAMPLE], ids=["prism", "hull"])
def test_a_wave_that_is_a_plane_is_another_attitude(body):
    trim, draft = np.radians([[3, 5], [4, 4], [2, 3]]), np.array([[0.2, 0.3]] * 3)
    other = State(trim + 0.01, draft + 0.02)
    aft, tan = np.subtract(other.waterline()[:2], State(trim, draft).waterline()[:2])
    wave = Wave(lambda x: aft - x * tan, lambda x: 0 * x)
    in_wave, calm = WettedSurface(body, State(trim, draft, wave=wave)), WettedSurface(body, other)
    for ours, theirs in zip(both_layouts(in_wave), both_layouts(calm), strict=True):
        assert_allclose(ours.lam, theirs.lam, rtol=1e-9)
        assert_allclose(ours.points.x, theirs.points.x, atol=1e-8)


def test_a_crest_amidships_leaves_both_ends_dry():
    crest = Wave(lambda x: 0.1 * np.cos(np.pi * (x - 4) / 4), lambda x: 0 * x)
    state = State(np.zeros(()), np.zeros(()), wave=crest)
    with np.errstate(all="ignore"):
        surface = WettedSurface(Prism(np.radians(30), 8.0), state)
    assert_allclose([surface.edges.stern, surface.edges.keel_length], [2, 6], atol=1e-3)
    # Wagner's breadth is π h / tan β, and the crest's area is 0.1 × 8 / π.
    assert surface.sections(8, 8, 30).lam == pytest.approx(0.8 / np.tan(np.radians(30)), 1e-4)


def test_rising_water_adds_to_the_angle_of_the_flow():
    x, draft = np.array([0.0, 2.0]), np.array(0.3)
    swell = State(TRIM, draft, wave=Wave(lambda x: 0 * x, lambda x: 0.03 + 0 * x))
    assert_allclose(swell.flow_angle(x), TRIM + 0.03)


def test_a_real_body_displaces_what_the_same_prism_does():
    hull = pressure.Hull([0, 8], [0, 0], [0.5, 0.5], [0.5 * np.tan(DEADRISE)] * 2)
    water = State(np.radians([-1, 0, 3]), np.array([0.1, 0.25, 0.3])).waterline()
    real, exact = (
        hydrostatics.displacement(body, water)
        for body in (body_of(hull, None, None), Prism(DEADRISE, 8.0))
    )
    assert_allclose(real, exact, rtol=1e-5)
