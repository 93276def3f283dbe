"""Morabito's field on a real hull."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure import Craft, read_hull, solve
from tests.shapes import DECKED, extruded, write
from tests.support import DATA, LONG, integrate_mesh

EXAMPLE = read_hull("example")


@pytest.mark.parametrize("method", ["morabito", "morabito-shuford", "savitsky", "cahi"])
@pytest.mark.parametrize("source", ["offsets", "stl"])
def test_a_prism_gives_the_prismatic_answers(tmp_path, source, method):
    stl = write(tmp_path / "h.stl", extruded(DECKED, capped=True))
    hull = read_hull(stl if source == "stl" else DATA / "offsets-format-1.csv")
    trim, lam, speed = [4, 2, 10], [5, 1.2, 1], [12, 16, 40]
    ours, prism = (
        pressure.lift(trim, d, lam, 3, method, hull=h) for d, h in ((None, hull), (18, None))
    )
    assert_allclose([ours.cl, ours.cp_beams], [prism.cl, prism.cp_beams], rtol=0.005)
    ours = solve(Craft(120_000, lcg=7, vcg=1, hull=hull), speed, method)
    prism = solve(Craft(**LONG, vcg=1), speed, method)
    for key in ("trim_deg", "lambda_", "resistance_n", "keel_length_m", "draft_m", "p_peak_pa"):
        assert_allclose(getattr(ours, key), getattr(prism, key), rtol=0.005)
    assert ("equivalent_prism" in ours.notes) == (method in ("savitsky", "cahi"))


@pytest.mark.parametrize("method", ["morabito", "morabito-shuford"])
def test_a_prisms_field(method):
    hull, points = read_hull(DATA / "offsets-format-1.csv"), ([0.1, 2, 5], [0.1, 0.25, -0.2])
    ours = pressure.field(4, None, 5.14, 4, *points, method, hull=hull)
    assert_allclose(ours.p_total_q, pressure.field(4, 18, 5.14, 4, *points, method).p_total_q, 1e-3)


@pytest.mark.parametrize("method", ["morabito", "morabito-shuford"])
def test_the_warped_hull_balances_and_its_field_carries_the_weight(method):
    result = solve(Craft(176_000, lcg=6, hull=EXAMPLE), np.linspace(6, 30, 20), method)
    assert (result.status == "ok").all()
    for row in (0, 8, 19):
        mesh = pressure.bottom_mesh(result, row)
        force, centre = integrate_mesh(mesh.points, mesh.triangles, mesh.point_data["p_total_pa"])
        assert_allclose(
            [force * np.cos(np.radians(result.trim_deg[row])), centre], [176e3, 6], 0.005
        )


def test_the_stagnation_line_is_wagners_and_the_depth_is_true():
    result = solve(Craft(176_000, lcg=6, hull=EXAMPLE), 15)
    mesh, tau = pressure.bottom_mesh(result), np.radians(result.trim_deg)
    x, y = mesh._outline[0].T
    immersion = (
        result.draft_m / np.cos(tau) - x * np.tan(tau) - np.interp(x, EXAMPLE.x, EXAMPLE.keel_z)
    )
    assert_allclose(
        np.pi / 2 * immersion, abs(y) * np.tan(np.radians(EXAMPLE.deadrise_at(x))), atol=2e-3
    )
    head = 1026.021 * 9.80665 * (result.draft_m - 6 * np.sin(tau))
    at = pressure.field(result.trim_deg, None, result.lambda_, result.cv, 2, 0, hull=EXAMPLE)
    assert_allclose(
        at.p_static_q * 0.5 * 1026.021 * 225, head * pressure.morabito.p_t(2), rtol=1e-3
    )


def test_the_bow_ends_the_wetted_length():
    hull = pressure.Hull([0, 15], [0, 0], [1.3, 1.3], [0.42, 0.42])
    result = solve(Craft(120_000, lcg=7, hull=hull), 12)
    assert result.keel_length_m == pytest.approx(15) and "bow_immersed" in result.flags
    assert "cannot be wetted" in pressure.lift(4, None, 7, 3, hull=hull).status


def test_a_hollow_that_the_water_does_not_reach_is_flagged():
    x, keel = [0, 2.4, 3, 3.6, 4.4, 8], np.array([0, 0, 0.08, 0, 0, 0])
    hollow, straight = (pressure.Hull(x, z, [0.5] * 6, z + 0.1) for z in (keel, 0 * keel))
    found = [pressure.lift(1, None, 5.5, 3, hull=hull).flags for hull in (hollow, straight)]
    assert ["dry_hollow" in flags for flags in found] == [True, False]
