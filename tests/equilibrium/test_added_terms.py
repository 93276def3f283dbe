"""Pre-planing, added terms and checks."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import brentq

from pressure import Craft, Water, solve
from pressure._formulas import seaway
from tests.support import FT, KN, LB, LONG, NU, RHO, G

PATROL = Craft(827_400, 7.315, 15, 10.67, vcg=1.045, length=24.38)
WATERLINE = {
    "waterline_length": 23,
    "rest_draft": 1.2,
    "entrance_angle_deg": 25,
    "transom_ratio": 0.8,
}
RUNABOUT = Craft(31_000, 2.4, 15, 2.6, vcg=0.7, length=8)


def at_froude(craft, froude, density=RHO):
    return np.asarray(froude) * np.sqrt(G * np.cbrt(craft.weight / density / G))


def test_mercier_and_savitskys_published_check():
    water, volume = Water(64 * LB / G / FT**3, 1.2817e-5 * FT**2), 100_000 / 64 * FT**3
    craft = Craft(
        100_000 * LB,
        waterline_beam=np.cbrt(volume / 0.855),
        waterline_length=6.585 * np.cbrt(volume),
        rest_draft=1,
        entrance_angle_deg=[11, 15],
        transom_ratio=0.52,
    )
    options = {"water": water, "friction": "schoenherr", "allowance": 0}
    result = solve(craft, at_froude(craft, 1.5, water.density), "mercier-savitsky", **options)
    assert_allclose(result.resistance_n[0] / craft.weight, 0.0623, atol=5e-5)
    assert round(100 * (result.resistance_n[1] / result.resistance_n[0] - 1)) in (7, 8)
    assert_allclose(result.resistance_n[1] / result.resistance_n[0], 1.075, atol=1e-3)


def test_merciers_surfaces_and_friction_correction():
    craft = replace(PATROL, **WATERLINE)
    speed, volume, ratio = at_froude(craft, 1.5), 827_400 / RHO / G, 7.315 / 1.2
    result = solve(craft, speed, "mercier-savitsky", allowance=[0, 0.001])
    area = 2.262 * np.sqrt(23 * volume) * (1 + 0.046 * ratio + 0.00287 * ratio**2)
    assert_allclose(result.wetted_area_m2, area)
    assert_allclose(np.diff(result.resistance_n), 0.001 * 0.5 * RHO * speed**2 * area)
    block = solve(replace(craft, block_coefficient=0.4), speed, "mercier-savitsky")
    assert_allclose(block.wetted_area_m2, 23 * (1.7 * 1.2 + 0.4 * 7.315))


def test_mercier_is_never_extrapolated():
    craft = replace(PATROL, **WATERLINE | {"entrance_angle_deg": 70})
    result = solve(craft, at_froude(craft, [0.9, 1, 2, 2.1]), "mercier-savitsky")
    assert (result.status == "ok").tolist() == [False, True, True, False]
    assert result.flags[3] == ("froude_high", "entrance_angle_high", "inputs_ignored")
    assert "deadrise, lcg" in result.notes["inputs_ignored"]


@pytest.mark.parametrize("method", ["morabito", "morabito-shuford", "savitsky", "cahi", "panel"])
def test_the_joined_curve_is_continuous_and_names_its_source(method):
    craft = replace(PATROL, **WATERLINE, air_area=20, appendage_percent=8)
    speed = at_froude(craft, [1.3, 2 - 1e-6, 2 + 1e-6, 2.5 - 1e-6, 2.5 + 1e-6, 3])
    joined = solve(craft, speed, method, preplaning=True)
    assert joined.source.tolist() == ["mercier-savitsky"] * 2 + ["hand-over"] * 2 + [method] * 2
    assert_allclose(joined.resistance_n[[1, 3]], joined.resistance_n[[2, 4]], rtol=1e-4)
    assert_allclose(
        joined.resistance_n[:2], solve(craft, speed[:2], "mercier-savitsky").resistance_n
    )
    assert_allclose(joined.resistance_n[4:], solve(craft, speed[4:], method).resistance_n)
    assert_allclose(joined.handover_from_m_s, at_froude(craft, 2))


def test_slow_rows_name_the_inputs_that_would_mend_them():
    result = solve(replace(PATROL, waterline_length=23, length=None), at_froude(PATROL, [1.5, 2.5]))
    assert ["preplaning" in flags for flags in result.flags] == [True, False]
    assert "--rest-draft, --entrance-angle, --transom-ratio" in result.notes["preplaning"]
    assert "waterline-length" not in result.notes["preplaning"]


def test_hump_factor():
    speed, x = at_froude(PATROL, [0.9, 1.85]), 10.67 / 7.315
    factor = 0.98 + 2 * x**1.45 * np.exp(-2) - 3 * x * np.exp(-3)
    humped = solve(PATROL, speed, "savitsky", hump_factor=True)
    assert_allclose(
        humped.resistance_n / solve(PATROL, speed, "savitsky").resistance_n, [1, factor]
    )
    assert "hump_factor_unused" in humped.flags[0]


def test_savitsky_and_browns_flap():
    r = solve(replace(PATROL, flap_chord=0.3048, flap_angle_deg=5), 13.07, "savitsky")
    assert_allclose(r.flap_lift_n, 44_930, rtol=1e-3)
    assert abs(r.trim_deg - 2.88) < 0.15
    assert_allclose(r.flap_hinge_moment_n_m, 0.139 * r.flap_lift_n * 0.3048)
    assert_allclose(r.flap_resistance_n, 0.0052 * r.flap_lift_n * (r.trim_deg + 5))
    assert_allclose(r.lift_dynamic_n + r.lift_static_n + r.flap_lift_n, 827_400)
    # No part of the bottom meets the flow at less than the trim.
    assert_allclose(r.pressure_resistance_n, 827_400 * np.tan(np.radians(r.trim_deg)))


@pytest.mark.parametrize("method", ["morabito", "morabito-shuford", "savitsky", "cahi"])
def test_a_part_span_flap_moves_the_bottoms_load_forward(method):
    r = solve(Craft(**LONG, flap_chord=0.3, flap_span=1.3, flap_angle_deg=4), 16, method)
    flap = 0.046 * 0.3 * 4 * 1.3 * 0.5 * RHO * 16**2
    tau = np.radians(r.trim_deg)
    normal = 120_000 - flap + r.friction_resistance_n * np.sin(tau) * np.cos(tau)
    assert_allclose(normal * (r.cp_m - 7), flap * (7 - 0.6 * 2.6 - 0.15), rtol=1e-5)


def test_added_drags_are_columns_and_off_by_default():
    plain = solve(Craft(**LONG), 16)
    extras = {"air_area": 6, "appendage_area": 0.5, "appendage_cd": 0.02, "appendage_percent": 10}
    r = solve(Craft(**LONG, **extras), 16, spray=True)
    assert plain.air_resistance_n == plain.spray_resistance_n == plain.appendage_resistance_n == 0
    assert_allclose(r.air_resistance_n, 0.5 * 1.225 * 256 * 6 * 0.7)
    q, beta = 0.5 * RHO * 256, np.radians(18)
    assert_allclose(r.appendage_resistance_n, q * 0.01 + 0.1 * plain.resistance_n)
    alpha = np.arctan(np.pi * np.tan(np.radians(r.trim_deg)) / (2 * np.tan(beta)))
    length = 1 / (4 * np.sin(2 * alpha) * np.cos(beta))
    re = 16 * 2.6 * length / NU
    spray = q * 2.6**2 * length * np.cos(2 * alpha / np.cos(beta)) * (0.074 / re**0.2 - 4800 / re)
    assert_allclose(r.spray_resistance_n, spray)
    added = r.air_resistance_n + r.appendage_resistance_n + spray
    assert_allclose(r.resistance_n, plain.resistance_n + added)
    assert solve(Craft(**LONG | {"deadrise_deg": 0}), 16, spray=True).spray_resistance_n == 0


def test_head_seas_published_example():
    found = seaway.added_resistance(4.6 / 24, 2, 80 / 24, 0.21, np.array([3, 7]), 15)
    assert_allclose(found * 64 * 24**3, [3319, 18_536], atol=1)


def test_head_seas_through_solve():
    water = Water(64 * LB / G / FT**3, NU)
    boat = Craft(0.21 * 64 * 24**3 * LB, 24 * FT, 15, 30 * FT, length=80 * FT)
    speeds = np.array([2, 3, 4, 6]) * np.sqrt(80) * KN
    lcg = brentq(lambda x: solve(replace(boat, lcg=x), speeds[0], water=water).trim_deg - 3, 5, 15)
    r = solve(replace(boat, lcg=lcg), speeds, water=water, wave_height=4.6 * FT)
    h, t, ratio = 4.6 / 24, r.trim_deg, 80 / 24
    assert_allclose(r.wave_resistance_n[0] / LB, 3319, atol=1)
    at_4 = boat.weight * 0.3 * h / (1 + 2 * h) * (1.76 - t / 6 - 2 * np.tan(np.radians(15)) ** 3)
    at_6 = 0.158 * h / (1 + h * (1.8 - 21 * 0.21 * (5.6 - ratio) + 7.5 * (6 - ratio)))
    assert_allclose(r.wave_resistance_n[2:], [at_4[2], at_6 * 64 * 24**3 * LB])
    impact = 0.0104 * (h + 0.084) * 0.75 * (5 / 3 - 0.5) * 4 * ratio / 0.21
    assert_allclose(
        [r.impact_cg_g[0], r.impact_bow_g[0]], impact * np.array([1, 1 + 1.9 * (ratio - 2.25)])
    )
    assert "wave_height_low" in r.flags[0]
    assert_allclose(r.resistance_in_waves_n, r.resistance_n + r.wave_resistance_n)


def test_porpoising_and_side_wetting():
    r = solve(Craft([31_000, 31_000, 2000, 31_000], 2.4, [10, 10, 10, 25], [3.2, 1.2, 2, 3]), 16)
    assert r.porpoising.tolist() == ["stable", "porpoising", "stable", "stable"]
    assert 0 < r.porpoising_margin_deg[0] < 1
    assert (r.damping_ratio[2:] > 0).all() and np.isnan(r.porpoising_limit_deg[2:]).all()
    x = np.sqrt(31_000 / (RHO * 256 * 2.4**2))
    limit = np.polyval([-356.05, 314.36, -41.674, 3.5786], x)
    assert_allclose(r.porpoising_margin_deg[:2], limit - r.trim_deg[:2])
    r = solve(Craft(**LONG), 16)
    assert_allclose(
        r.side_wetting_m, r.chine_length_m - 3 * 256 / G * np.sin(np.radians(r.trim_deg))
    )
