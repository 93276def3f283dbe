"""`captive`: the forces at a held trim and draught."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import pressure
from pressure import Craft, InputError, captive, solve
from tests.support import RHO, G
from validation.specimens import USERS_MORABITO

PRISM = Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=5)
EXTRAS = {"flap_chord": 0.3, "flap_angle_deg": 4, "air_area": 6, "appendage_percent": 5}
CRAFTS = {
    "endless": PRISM,
    "loaded": replace(PRISM, lcg=5.5, vcg=0.9, length=13, **EXTRAS),
    "real": Craft(mass=18_000, lcg=7, vcg=0.9, hull=pressure.read_hull("example")),
}
METHODS = ["long-hull", "morabito", "morabito-shuford", "savitsky", "cahi", USERS_MORABITO]


@pytest.mark.parametrize(
    ("name", "method"), [(n, m) for n in CRAFTS for m in METHODS] + [("loaded", "panel")], ids=str
)
def test_at_solves_attitude_it_gives_the_weight_the_resistance_and_no_moment(name, method):
    craft, speed = CRAFTS[name], [14] if method == "panel" else [4, 7, 10, 18, 26]
    # Morabito's field has no balance for the real hull until it planes.
    speed = np.compress(solve(craft, speed, method).status == "ok", speed)
    free = solve(craft, speed, method)
    # Neither the mass nor the LCG that it is given has a say in the forces.
    held = captive(replace(craft, weight=50), speed, free.trim_deg, free.draft_m, method)
    assert_allclose(held.lift_n, craft.weight, 1e-5)
    assert_allclose(held.moment_n_m / (craft.weight * craft.lcg), 0, atol=1e-5)
    ours, theirs = held.to_dict(), free.to_dict()
    for key in ours.keys() - {
        "lift_n",
        "moment_n_m",
        "method",
        "drag",
        "row_notes",
        "flags",
        "status",
    }:
        assert_allclose(ours[key], theirs[key], 1e-4, 1e-9, err_msg=key)
    assert_array_equal(held.flags, free.flags)


def test_the_thrust_makes_up_the_rest():
    craft = replace(CRAFTS["real"], thrust_angle_deg=8, thrust_offset=0.5)
    free = solve(craft, [6, 18], "long-hull")
    held = captive(craft, [6, 18], free.trim_deg, free.draft_m, "long-hull")
    upward = free.thrust_n * np.sin(np.radians(free.trim_deg + 8))
    assert_allclose(held.lift_n + upward, craft.weight, 1e-5)
    assert_allclose(held.moment_n_m, -0.5 * free.thrust_n, 1e-3)
    assert_allclose(held.resistance_n, free.resistance_n, 1e-5)


@pytest.mark.parametrize("method", METHODS, ids=str)
def test_on_a_prism_it_agrees_with_lift(method):
    trim, lam, cv, beam = np.array([2, 4, 7]), np.array([6, 3, 1.5]), np.array([2, 3, 5]), 2.6
    plain = pressure.lift(trim, 18, lam, cv, method)
    draft = beam * plain.keel_length_beams * np.sin(np.radians(trim))
    held = captive(PRISM, cv * np.sqrt(G * beam), trim, draft, method)
    assert_allclose(held.lambda_, lam, 1e-5)
    assert_allclose(held.lift_n / (0.5 * RHO * cv**2 * G * beam**3), plain.cl, 1e-5)
    assert_allclose(held.cp_m / beam, plain.cp_beams, 1e-5)


def test_a_slow_box_has_archimedes_force_and_moment_level_and_bow_down():
    box = Craft(mass=1, beam=2, deadrise_deg=0, lcg=4, vcg=0.7, length=10)
    trim = np.radians([0, -2, 3])
    held = captive(box, 0.02, np.degrees(trim), 0.8, "long-hull")
    # The water stands this high on its two ends, and the immersed side is a trapezium.
    aft, bow = 0.8 / np.cos(trim), 0.8 / np.cos(trim) - 10 * np.tan(trim)
    x, z = (
        10 * (aft + 2 * bow) / (3 * (aft + bow)),
        (aft**2 + aft * bow + bow**2) / (3 * (aft + bow)),
    )
    buoyancy = RHO * G * 2 * 10 * (aft + bow) / 2
    assert_allclose(held.lift_n, buoyancy, 1e-3)
    lever = (x - 4) * np.cos(trim) - (z - 0.7) * np.sin(trim)
    assert_allclose(held.moment_n_m / buoyancy, lever, atol=1e-4 * 10)


def test_the_moment_moves_with_its_centre_as_statics_says():
    aft, ahead = (
        captive(replace(CRAFTS["real"], lcg=lcg), [6, 18], 2, 0.6, "long-hull") for lcg in (5, 8)
    )
    assert_allclose([aft.lift_n, aft.resistance_n], [ahead.lift_n, ahead.resistance_n], 1e-5)
    # Waves and spray are taken to act through the centre, wherever it is.
    drag = aft.resistance_n - aft.wavemaking_resistance_n - aft.spray_resistance_n
    normal = aft.lift_n * np.cos(np.radians(2)) + drag * np.sin(np.radians(2))
    assert_allclose(aft.moment_n_m - ahead.moment_n_m, 3 * normal, 1e-5)


def test_a_row_that_cannot_be_held_says_why_and_stops_no_other():
    trim, draft = [4, 4, 0, -1, 4], [0.5, -0.1, 0.5, 0.5, 0.05]
    held = captive(CRAFTS["loaded"], 12, trim, draft, "savitsky")
    reasons = ["ok", "clear of the water", "bow-up", "bow-up", "no wetted length"]
    assert all(words in status for words, status in zip(reasons, held.status, strict=True))
    assert np.isnan(held.lift_n[1:]).all() and held.trim_deg.tolist() == trim
    ours = captive(CRAFTS["loaded"], 12, trim, draft, "long-hull")
    assert (ours.status == "ok").tolist() == [True, False, True, True, True]


def test_arrays_broadcast_and_each_row_has_its_map():
    craft, trim = CRAFTS["real"], [[-1], [2]]
    held = captive(craft, [6, 12, 18], trim, 0.6, "long-hull")
    with ThreadPoolExecutor(2) as pool:
        alone = captive(craft, 12, 2, 0.6, "long-hull", executor=pool)
    assert held.lift_n.shape == (2, 3) and held.lift_n[1, 1] == pytest.approx(alone.lift_n, 1e-12)
    peak = pressure.bottom_mesh(held, 4, resolution=100).point_data["p_dynamic_pa"].max()
    assert peak == pytest.approx(alone.p_peak_pa, 0.05)


def test_with_no_lcg_there_is_no_moment():
    held = captive(replace(PRISM, lcg=None), 6, 3, 0.6, "long-hull")
    assert np.isnan(held.moment_n_m) and "no moment" in held.notes
    assert held.resistance_n == pytest.approx(captive(PRISM, 6, 3, 0.6, "long-hull").resistance_n)


def test_refusals():
    for keywords, words in [
        ({"method": "mercier-savitsky"}, "cannot give this"),
        ({"wave_height": 1}, "runs free"),
        ({"speed": 0}, "speed is 0"),
        ({"trim_deg": 60}, "trim is 60"),
    ]:
        with pytest.raises(InputError, match=words):
            captive(PRISM, **{"speed": 9, "trim_deg": 3, "draft": 0.5} | keywords)


def test_the_command(cli, refused):
    boat = "--beam 9in --deadrise 20 --lcg 0.4 --cv 3"
    rows = cli(f"captive {boat} --trim 2,4 --draught 2in --method savitsky,long-hull --json").rows
    assert [(row["trim_deg"], row["method"]) for row in rows][1:3] == [
        (4, "savitsky"),
        (2, "long-hull"),
    ]
    model = Craft(mass=1, beam=0.2286, deadrise_deg=20, lcg=0.4)
    held = captive(model, 3 * np.sqrt(G * 0.2286), 4, 0.0508, "long-hull")
    assert [rows[3]["lift_n"], rows[3]["moment_n_m"]] == pytest.approx(
        [held.lift_n, held.moment_n_m]
    )
    assert cli("captive --example --trim -1:3:1 --draft 0.7 --method long-hull -o f.png").code == 0
    assert cli(f"captive {boat} --trim 0 --draft 2in").code == 1
    refused(f"captive {boat} --trim 4", "--draft")


def test_a_prism_that_is_held_level_at_speed_ends_at_its_length():
    prism = Craft(mass=1, beam=0.23, deadrise_deg=20, lcg=0.45, length=1.15)
    square = Craft(mass=1, lcg=0.45, hull=pressure.Hull.warped(1.15, 0.23, 20, 20))
    ours, theirs = (captive(craft, 8, [0, -1, 1], 0.05, "long-hull") for craft in (prism, square))
    assert_allclose(ours.keel_length_m, 1.15)
    assert_allclose([ours.lift_n, ours.cp_m], [theirs.lift_n, theirs.cp_m], 0.01)


def test_but_it_runs_on_where_it_does_in_solve():
    craft = replace(PRISM, lcg=6, length=10.5)
    free = solve(craft, 16, "long-hull")
    held = captive(craft, 16, free.trim_deg, free.draft_m, "long-hull")
    assert "keel_longer_than_hull" in held.flags and held.lift_n == pytest.approx(craft.weight)


def test_a_hull_that_is_sucked_down_is_flagged():
    x = np.linspace(0, 10, 21)
    keel = 0.02 * (x - 4) ** 2 - 0.32
    craft = Craft(mass=1, lcg=4, hull=pressure.Hull(x, keel, 1 + 0 * x, keel + 0.2))
    held = captive(craft, 30, -2, 0.05, "long-hull")
    assert held.lift_n < 0 and "suction_high" in held.flags


def test_a_row_without_wave_making_keeps_its_lift_and_can_be_drawn():
    held = captive(CRAFTS["loaded"], 2, [6, 2], [0.05, 0.6], "long-hull")
    assert (held.lift_n > 0).all() and np.isnan(held.resistance_n).tolist() == [True, False]
    assert "wavemaking_unknown" in held.flags[0]
    assert pressure.plot.components(captive(PRISM, [12, 14], 3, 0.5)).collections
