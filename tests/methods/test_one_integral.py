"""The pressure that is drawn is the force that is reported, for every field on every body."""

from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure import Craft, Hull, bottom_mesh, lift, solve
from pressure._hull_reading.finding import find_hull
from tests.shapes import flared_skiff
from tests.support import LONG, RHO, G, earth_forces, integrate_mesh
from validation import hull_family
from validation.specimens import USERS_MORABITO

METHODS = ["morabito", "morabito-shuford", "long-hull", USERS_MORABITO]
CONVERGED = 100


@cache
def craft(name):
    if name == "prism":
        return Craft(**LONG, vcg=0.9, length=19)
    hull = pressure.read_hull("example")
    if name == "traced":
        hull = find_hull(hull_family.boat(3, 41, 4).corners).hull
    return Craft(mass=620 * hull.beam**3, lcg=0.36 * hull.length, vcg=0.3 * hull.beam, hull=hull)


def check_mesh(result, row, beam):
    mesh = bottom_mesh(result, row, resolution=CONVERGED)
    up, aft = earth_forces(mesh, "p_total_pa", result.trim_deg[row])
    assert up == pytest.approx(result.lift_dynamic_n[row] + result.lift_static_n[row], 0.002)
    assert aft == pytest.approx(result.pressure_resistance_n[row], 0.01)
    centre = integrate_mesh(mesh.points, mesh.triangles, mesh.point_data["p_total_pa"])[1]
    assert centre == pytest.approx(result.cp_m[row], abs=0.005 * beam)
    # Reshaping moves the peak without evidence, and a square bow's drag is not on the bottom.
    if result.method[row] != "morabito-shuford" and "bow_immersed" not in result.flags[row]:
        assert mesh.point_data["p_dynamic_pa"].max() == pytest.approx(result.p_peak_pa[row], 0.01)


@pytest.mark.parametrize("method", METHODS, ids=str)
@pytest.mark.parametrize("name", ["prism", "offsets", "traced"])
def test_a_converged_mesh_gives_what_is_reported(name, method):
    boat = craft(name)
    beam = boat.beam or boat.hull.beam
    speeds = np.sqrt(G * beam) * np.array([2, 3.5, 6, *[0.5, 1] * (method == "long-hull")])
    result = solve(boat, speeds, method)
    for row in range(speeds.size):
        check_mesh(result, row, beam)


def test_so_it_does_with_flare_rocker_and_a_flat_keel():
    result = solve(Craft(mass=260, lcg=1.6, vcg=0.3, hull=flared_skiff()), [1.5, 3, 7], "long-hull")
    for row in range(3):
        check_mesh(result, row, 1.16)


@pytest.mark.parametrize("attitude", [(1, 0, 9), (25, 0, 1), (15, 0, 0.5), (25, 10, 1)])
def test_so_it_does_where_long_hull_is_sharpest_or_would_pass_q(attitude):
    result = lift(*attitude, 12, "long-hull")
    mesh = bottom_mesh(result, resolution=CONVERGED)
    assert earth_forces(mesh, "p_total_q", attitude[0])[0] == pytest.approx(result.cl, 0.002)
    assert mesh.point_data["p_dynamic_q"].max() <= 1 + 1e-12


@pytest.mark.parametrize("name", ["prism", "offsets"])
def test_at_rest_the_mesh_is_archimedes(name):
    boat = craft(name)
    result = solve(boat, 0)
    mesh, trim = bottom_mesh(result, resolution=CONVERGED), np.radians(result.trim_deg)
    depth = result.draft_m - mesh.points @ [np.sin(trim), 0, np.cos(trim)]
    assert_allclose(mesh.point_data["p_total_pa"], RHO * G * depth.clip(0), atol=1e-6)
    forces = earth_forces(mesh, "p_total_pa", result.trim_deg)
    assert_allclose(forces, [boat.weight, 0], atol=2e-4 * boat.weight)
    assert np.isnan(mesh.point_data["p_total_q"]).all()
    assert result.trim_deg == pressure.rest(boat).trim_deg


def test_on_a_warped_bottom_the_spike_is_as_wide_as_the_true_sweep_makes_it():
    """Morabito's K, from the angle that the drawn stagnation line really has."""
    hull, trim, y = Hull([0, 8], [0, 0], [0.5, 0.5], [0.1, 0.34]), 3, 0.3
    front_x, front_y = bottom_mesh(lift(trim, None, 3, 4, hull=hull), resolution=200)._outline[0].T
    front = np.interp([y - 0.01, y, y + 0.01], front_y, front_x)
    cot, aft = (front[0] - front[2]) / 0.02, np.array([0.001, 2.0])
    x, buttock_deg = front[1] - aft, trim + np.degrees(np.arctan(0.06 * y))
    c = 0.006 * buttock_deg**1.3 * (1.02 - 0.05 * (hull.deadrise_at(x) + 5) * y**1.4)
    peak = (1.02 - 0.25 * y**1.4) / (1 + cot**2)
    k = (c / peak) ** 1.5 / (1.5 * np.sqrt(3))
    by_hand = pressure.morabito.p_t(x) * c * np.cbrt(aft) / (aft + k)
    found = pressure.field(trim, None, 3, 4, x, y, hull=hull).p_dynamic_q
    # The field is scaled, and far aft K hardly counts; so the second point gives the scale.
    assert found[0] / found[1] == pytest.approx(by_hand[0] / by_hand[1], 0.04)


def test_the_buttocks_drag_has_its_lever_about_the_centre_of_gravity():
    """The mesh's pressure and the friction have no moment about it."""
    hull = pressure.read_hull("example")
    result = solve(Craft(176e3, lcg=6, vcg=[1.0], hull=hull), 16)
    mesh, trim = bottom_mesh(result, resolution=CONVERGED), np.radians(result.trim_deg[0])
    corners = mesh.points[mesh.triangles]
    areas = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
    forces = -mesh.point_data["p_total_pa"][mesh.triangles].mean(1)[:, None] * areas
    bow_down = np.cross(corners.mean(1) - [6, 0, 1], forces)[:, 1].sum()
    # Friction acts along the keel, about half way up the wetted vee, and the tow through the CG.
    friction = result.friction_resistance_n[0] * np.cos(trim)
    bow_down += friction * (1 - 0.21)
    assert bow_down == pytest.approx(0, abs=0.002 * 176e3)


@pytest.mark.parametrize("method", METHODS, ids=str)
@pytest.mark.parametrize("name", ["prism", "offsets"])
def test_no_rows_give_an_empty_answer(name, method):
    boat = craft(name)
    at = [], boat.deadrise_deg, 3, 3
    assert solve(boat, [], method).trim_deg.size == lift(*at, method, hull=boat.hull).cl.size == 0
    assert pressure.field(*at, 1, 0.1, method, hull=boat.hull).p_total_q.size == 0


def test_a_balance_that_lies_on_a_step_in_the_forces_is_still_found():
    def tab(points):
        dynamic, static = USERS_MORABITO.function(points)
        return dynamic + 0.004 * (points.x_beams < 1), static

    speeds = np.linspace(12, 20, 150)
    found = solve(Craft(**LONG | {"deadrise_deg": 0}), speeds, pressure.FieldMethod("tab", tab))
    assert_allclose(found.lift_dynamic_n + found.lift_static_n, LONG["weight"], rtol=0.002)


@pytest.mark.parametrize("method", ["morabito", "long-hull"])
def test_a_traced_hull_is_balanced_on_its_fine_cells_though_it_starts_on_rough_ones(method):
    hull = craft("traced").hull
    boat = Craft(mass=620 * hull.beam**3, lcg=[0.02, 0.36 * hull.length], hull=hull)
    found = solve(boat, 3.5 * np.sqrt(G * hull.beam), method)
    assert "no equilibrium" in found.status[0]
    at = lift(found.trim_deg[1], None, found.lambda_[1], found.cv[1], method, hull=hull)
    weight = at.cl * 0.5 * RHO * (found.speed_m_s[1] * hull.beam) ** 2
    assert_allclose([weight, at.cp_beams * hull.beam], [boat.weight, boat.lcg[1]], rtol=5e-5)
