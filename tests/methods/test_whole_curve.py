"""What `long-hull` adds to its field: wave-making, spray, and a bow for a prism."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure import Craft, Hull, solve
from pressure._formulas import michell
from pressure._geometry.bodies import Prism
from pressure._geometry.bow import Bowed
from tests.support import RHO, G

METHOD = "long-hull"
PRISM = Craft(mass=8500, lcg=4.5, vcg=0.9, beam=2.95, deadrise_deg=18, length=11.9)
UNIT_SPEED = np.sqrt(G * np.cbrt(8500 / RHO))


def with_the_assumed_bow(length=11.9, beam=2.95, deadrise_deg=18):
    x = np.linspace(0, length / beam, 121)
    section = Bowed(Prism(np.radians(deadrise_deg), length / beam)).section(x)
    return Hull(
        *(beam * v for v in (x, section.keel_z, section.half, section.keel_z + section.rise))
    )


def test_wave_making_is_a_share_of_michells_for_the_hull_at_rest():
    """A flat box with a wedge for a bow, which floats level."""
    hull = Hull([0, 8, 12], [0, 0, 0], [1, 1, 0], [0, 0, 0])
    volume, centre = 20 * 0.3, (16 * 4 + 4 * (8 + 4 / 3)) / 20
    speed = np.array([0.7, 1]) * np.sqrt(G * np.cbrt(volume))
    found = solve(Craft(mass=volume * RHO, lcg=centre, hull=hull), speed, METHOD)
    halves, two = np.array([[1.0], [0.0]]), np.ones(2)
    thin = michell.resistance(
        np.array([halves] * 2), 4 * two, np.array([[0, 0.3]] * 2), G / speed**2
    )
    assert_allclose(found.wavemaking_resistance_n, 0.3 * RHO * G * thin, 0.01)
    assert "assumed bow" not in found.notes


def test_waves_give_way_to_spray_and_the_parts_add_up():
    curve = solve(PRISM, UNIT_SPEED * np.array([0, 0.5, 0.99, 1.5, 2.01, 4]), METHOD)
    assert (curve.wavemaking_resistance_n > 0).tolist() == [False, True, True, True, False, False]
    assert (curve.spray_resistance_n > 0).tolist() == [False, False, False, True, True, True]
    parts = "pressure", "friction", "side", "wavemaking", "spray"
    assert_allclose(sum(getattr(curve, f"{p}_resistance_n") for p in parts), curve.resistance_n)
    assert not any("preplaning" in flags for flags in curve.flags)


def test_spray_is_on_for_long_hull_alone_and_is_the_published_formulas():
    ours, without = (solve(PRISM, 20, METHOD, spray=spray) for spray in (None, False))
    assert without.spray_resistance_n == 0 and without.trim_deg == pytest.approx(ours.trim_deg)
    assert solve(PRISM, 20).spray_resistance_n == solve(PRISM, 5).wavemaking_resistance_n == 0
    published = pressure.at_trim(PRISM, 20, ours.trim_deg, "savitsky", spray=True)
    assert ours.spray_resistance_n == pytest.approx(published.spray_resistance_n, 1e-4)


def test_the_thrust_carries_both_terms():
    craft = replace(PRISM, thrust_angle_deg=12, appendage_percent=10)
    r = solve(craft, 1.5 * UNIT_SPEED, METHOD)
    line = np.radians(r.trim_deg + 12)
    assert r.thrust_n * np.cos(line) == pytest.approx(r.resistance_n)
    assert r.lift_dynamic_n + r.lift_static_n + r.thrust_n * np.sin(line) == pytest.approx(8500 * G)
    assert r.appendage_resistance_n == pytest.approx(r.resistance_n / 11)


@pytest.mark.parametrize("square", [PRISM, "warped"])
def test_a_square_end_gets_a_bow_for_its_waves_and_its_waterline(square):
    loading = {"mass": 8500, "lcg": 4.5, "vcg": 0.9}
    square = PRISM if square is PRISM else Craft(**loading, hull=Hull.warped(11.9, 2.95, 18, 18))
    pointed, speeds = (
        Craft(**loading, hull=with_the_assumed_bow()),
        UNIT_SPEED * np.array([1.1, 1.8]),
    )
    ours, real = (solve(craft, speeds, METHOD) for craft in (square, pointed))
    assert_allclose(ours.wavemaking_resistance_n, real.wavemaking_resistance_n, rtol=0.01)
    assert "ordinary bow" in ours.notes["assumed bow"]
    ours, real = (solve(craft, speeds, "mercier-savitsky") for craft in (square, pointed))
    assert_allclose(ours.resistance_n, real.resistance_n, rtol=0.01)
    assert "ordinary bow" in ours.notes["waterline_of_prism"]
    assert 25 < pressure.rest(pointed).entrance_angle_deg < 35
    assert pressure.rest(square).volume_m3 == pytest.approx(8500 / RHO)
    assert pressure.rest(square).trim_deg > pressure.rest(pointed).trim_deg + 1


def test_each_boat_of_an_array_has_its_own_waves():
    boats = Craft(mass=[6000, 8500, 12000], lcg=[4, 4.5, 6], beam=2.95, deadrise_deg=[0, 18, 25])
    together = solve(boats, [[3], [7], [30]], METHOD)
    alone = solve(Craft(mass=12000, lcg=6, beam=2.95, deadrise_deg=25), 7, METHOD)
    assert together.wavemaking_resistance_n[1, 2] == pytest.approx(alone.wavemaking_resistance_n)
    assert "--length" in alone.notes["assumed bow"]


def test_a_craft_that_cannot_float_with_a_bow_says_so():
    found = solve(replace(PRISM, lcg=11.5), 3, METHOD)
    assert found.status != "ok" and np.isnan(found.resistance_n)


def test_a_slow_prism_with_no_length_says_that_it_floats_on_too_much_keel():
    found = solve(Craft(mass=6000, beam=2.8, deadrise_deg=16, lcg=4.5), [5, 14], METHOD)
    assert ["keel_longer_than_hull" in flags for flags in found.flags] == [True, False]
    assert "--length" in found.notes["keel_longer_than_hull"]


def test_a_thrust_that_falls_short_below_the_hump_reaches_no_top_speed(tmp_path):
    table = tmp_path / "thrust.csv"
    table.write_text("speed [kn],thrust [kN]\n0,3\n5,0.5\n8,20\n60,10\n", "utf-8")
    assert (
        "short of the resistance at 5 kn"
        in pressure.top_speed(PRISM, method=METHOD, thrust=table).status
    )
