"""Hydrostatics, against closed forms."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure import Craft, rest, solve
from tests.support import LONG, RHO, G


def test_a_box_trims_as_the_wall_sided_formula_says():
    tan, draft, length, vcg = np.array([-0.05, 0, 0.08]), 1.0, 10, 0.8
    radius = length**2 / (12 * draft)
    lcg = length / 2 - tan * (draft / 2 + radius - vcg + radius * tan**2 / 2)
    found = rest(Craft(RHO * G * 2 * length * draft, 2, 0, lcg, vcg=vcg, length=length))
    cos = 1 / np.hypot(1, tan)
    assert_allclose(np.tan(np.radians(found.trim_deg)), tan, atol=1e-7)
    assert_allclose(found.draft_m, (draft + 5 * tan) * cos, rtol=1e-6)
    assert_allclose(found.greatest_draft_m, (draft + 5 * abs(tan)) * cos, rtol=1e-6)
    assert_allclose(found.waterline_length_m, length / cos, rtol=1e-6)
    assert_allclose(found.transom_ratio, (draft + 5 * tan) / (draft + 5 * abs(tan)), rtol=1e-6)
    assert_allclose(found.wetted_area_m2, 40, rtol=1e-6)


def test_a_light_vee_displaces_a_pyramid():
    tan, length, depth = np.tan(np.radians(20)), 8, 0.3
    volume = depth**2 / tan * length / 3
    found = rest(Craft(RHO * G * volume, 3, 20, length / 4, length=12))
    assert np.tan(np.radians(found.trim_deg)) == pytest.approx(depth / length)
    assert found.waterline_beam_m == pytest.approx(2 * depth / tan, 1e-4)
    assert found.block_coefficient == pytest.approx(1 / 6, 1e-3)
    assert found.wetted_area_m2 == pytest.approx(length * depth / np.sin(np.radians(20)), 1e-4)


def test_a_pointed_box_has_its_entrance_angle():
    hull = pressure.Hull([0, 6, 10], [0, 0, 0], [1, 1, 0], [0, 0, 0])
    found = rest(Craft(RHO * G * 16 * 0.5, lcg=(12 * 3 + 4 * (6 + 4 / 3)) / 16, hull=hull))
    assert_allclose([found.trim_deg, found.draft_m], [0, 0.5], atol=2e-3)
    assert found.entrance_angle_deg == pytest.approx(np.degrees(np.arctan(1 / 4)), abs=0.05)
    assert found.wetted_area_m2 == pytest.approx(16 + 6 + np.hypot(4, 1), 0.002)
    assert found.block_coefficient == pytest.approx(0.8, 0.003) and not found.notes


def test_it_supplies_the_regressions_inputs():
    craft = Craft(176e3, lcg=6, hull=pressure.read_hull("example"))
    still = rest(craft)
    typed = replace(
        craft,
        waterline_length=still.waterline_length_m,
        waterline_beam=still.waterline_beam_m,
        rest_draft=still.greatest_draft_m,
        entrance_angle_deg=still.entrance_angle_deg,
        transom_ratio=still.transom_ratio,
    )
    found, expected = (solve(c, [6, 8, 11], preplaning=True) for c in (craft, typed))
    assert_allclose(found.resistance_n, expected.resistance_n)
    assert "waterline_of_prism" not in found.notes


def test_every_method_starts_from_rest_and_has_a_rise():
    craft = Craft(**LONG, vcg=0.9, length=19)
    still = rest(craft)
    for method in ("morabito", "savitsky", "panel"):
        r = solve(craft, [16, 0], method)
        assert r.source.tolist() == [method, "rest"] and r.resistance_n[1] == 0
        assert r.trim_deg[1] == pytest.approx(still.trim_deg, abs=0.005)
        height = 0.9 * np.cos(np.radians(r.trim_deg)) - r.sinkage_m
        assert r.rise_m[0] == pytest.approx(height[0] - height[1], abs=1e-3)
    assert np.isnan(solve(Craft(**LONG), [0, 16]).rise_m).all()


def test_the_command(cli, refused):
    rows = cli("rest --example --lcg 6,7 --json").rows
    assert [row["lcg_m"] for row in rows] == [6, 7] and rows[0]["trim_deg"] > rows[1]["trim_deg"]
    assert "waterline" in cli("rest --hull example --mass 18t --lcg 6 --units us").out
    assert cli("solve --example --speed '0:40:10 kn' --method long-hull -o a.png").code == 0
    refused("rest --mass 3t --beam 2 --deadrise 10 --lcg 3", "length is missing")
