"""The strips are of the boat that was given: its mass, its fittings, and the shape of its hull."""

import numpy as np
import pytest

import pressure
from pressure._results.result import bottom_of
from pressure._seakeeping.result import passage_of
from tests.seakeeping.boats import BEAM, example_hull, prism, vessel_of
from tests.shapes import flared_skiff
from tests.support import RHO, G


def test_it_has_the_crafts_mass_and_inertia():
    inertia = vessel_of(prism(), 16).inertia(BEAM, RHO)
    assert inertia == pytest.approx((10_000, 10_000 * 3.25**2, 4.8, 0.75))


def test_without_a_gyradius_it_takes_a_quarter_of_the_length_and_says_only_that():
    found = pressure.waves(prism(gyradius=None, length=12), 16, 0)
    assert passage_of(found, None).run.vessel.inertia(BEAM, RHO).pitch == pytest.approx(90_000)
    assert found.notes["motions assume"].count("a gyradius") == 1
    assert "VCG" not in found.notes["motions assume"]


def test_a_craft_with_no_flaps_or_thrust_line_has_no_such_forces():
    boat = vessel_of(prism(), 16).boat
    assert (boat.flap_lift, boat.thrust) == (0, 0)


def test_friction_and_thrust_are_those_of_the_calm_balance():
    craft = prism(thrust_angle_deg=8, thrust_offset=0.6)
    calm, boat = pressure.solve(craft, 16, "long-hull"), vessel_of(craft, 16).boat
    newtons = RHO * G * BEAM**3
    friction = boat.friction * calm.wetted_area_m2 / BEAM**2 * newtons
    assert friction == pytest.approx(calm.friction_resistance_n + calm.side_resistance_n)
    assert boat.thrust * newtons == pytest.approx(calm.thrust_n)
    assert (np.degrees(boat.thrust_angle), boat.thrust_arm * BEAM) == pytest.approx((8, 0.6))
    # Friction acts half way up the vee.
    assert boat.friction_arm * BEAM == pytest.approx(0.75 - BEAM / 4 * np.tan(np.radians(20)))


def test_flaps_lift_where_savitsky_and_brown_put_it():
    craft = prism(lcg=4.2, flap_chord=0.3, flap_angle_deg=4, flap_span=1.6)
    boat = vessel_of(craft, 18).boat
    lift = 0.046 * 0.3 * 4 * 1.6 * RHO * 18**2 / 2
    assert boat.flap_lift * RHO * G * BEAM**3 == pytest.approx(lift)
    assert boat.flap_span * BEAM == pytest.approx(1.6)
    assert 4.2 + boat.flap_arm * BEAM == pytest.approx(0.6 * BEAM + 0.3 * (1 - 1.6 / BEAM))


def test_flaps_that_span_the_transom_give_their_whole_lift_at_an_instant():
    found = pressure.waves(prism(lcg=4.2, flap_chord=0.2, flap_angle_deg=2), 16, 0)
    instant = found.at(0.0)
    assert instant.flap_lift_n == pytest.approx(0.046 * 0.2 * 2 * BEAM * RHO * 16**2 / 2)
    assert bottom_of(instant, 0).running.flap_centre == pytest.approx(0.6 * BEAM)


def test_only_the_slope_beyond_that_of_the_planing_bottom_is_forefoot():
    # The chine rises 1 in 100 all along, and from 12 m on the whole section rises 1 in 5.
    x, keel = np.array([0, 12, 16]), np.array([0, 0, 0.8])
    hull = pressure.Hull(x, keel, [BEAM / 2] * 3, keel + 0.4 + x / 100)
    strips = vessel_of(example_hull(mass=10_000, lcg=4, hull=hull), 16).strips
    aft, forefoot = 10, 56
    assert strips.forebody[[aft, forefoot]].tolist() == [0, 1]
    # Half way out, the planing bottom has half of the chine's slope.
    assert strips.afterbody_slope[forefoot] == pytest.approx(0.005, abs=2e-4)
    assert strips.keel_slope[[aft, forefoot]] == pytest.approx([0, 0.2], abs=2e-4)


@pytest.mark.parametrize("angle_deg", [-2, 2])
def test_in_calm_water_the_strips_feel_a_wedge_as_long_hull_does(angle_deg):
    keel = np.array([-1.3 * np.tan(np.radians(angle_deg)), 0, 0])
    hull = pressure.Hull([0, 1.3, 20], keel, [BEAM / 2] * 3, keel + 0.45)
    craft = example_hull(mass=10_000, lcg=4.5, hull=hull)
    # The wedge itself moves the trim by over a degree.
    assert abs(np.degrees(vessel_of(craft, 16).trim_shift)) < 0.03


def test_the_waves_motion_is_taken_at_seven_tenths_of_the_draught():
    calm, probes = pressure.solve(prism(), 16, "long-hull"), vessel_of(prism(), 16).probes()
    assert probes.depth * BEAM == pytest.approx(0.7 * calm.draft_m)
    assert probes.length * BEAM == pytest.approx(13 / 64)
    assert probes.arm * BEAM == pytest.approx((np.arange(64) + 0.5) * 13 / 64 - 4.8)


@pytest.mark.parametrize("length", [40, 120])
def test_a_long_hull_has_more_strips_so_that_sixteen_are_wet(length):
    craft = prism(length=length, lcg=3.5)
    wanted = 16 * length / pressure.solve(craft, 18, "long-hull").keel_length_m
    assert vessel_of(craft, 18).count == min(np.ceil(wanted), 256)


@pytest.mark.parametrize("wavelength", [5, 100, 600])
def test_regular_waves_are_not_counted_until_the_start_has_died_away(wavelength):
    found = pressure.waves(prism(), 16, 0.1, wavelength=wavelength, encounters=20)
    passage = passage_of(found, None)
    thirty_waves, longest = 30 * found.encounter_period_s, 600 * np.sqrt(BEAM / G)
    lead = passage.run.lead * passage.scale.seconds
    assert 0.999 * min(thirty_waves, longest) < lead < 1.001 * longest


def test_no_step_covers_more_than_035_beams_of_travel():
    passage = passage_of(pressure.waves(prism(), 30, 0), None)
    assert passage.run.stepping.longest * passage.scale.seconds * 30 == pytest.approx(0.35 * BEAM)


@pytest.fixture(scope="module")
def skiff():
    return pressure.Craft(mass=350, lcg=1.7, vcg=0.3, hull=flared_skiff())


def test_nearly_at_rest_the_strips_float_a_flared_hull_on_its_true_sections(skiff):
    found = pressure.waves(skiff, 0.05, 0)
    assert found.at(float(found.duration_s)).lift_static_n == pytest.approx(350 * G, rel=0.01)


def test_the_sheer_is_wet_while_the_wave_stands_above_it(skiff):
    found = pressure.waves(skiff, 3, 0.7, wavelength=5, encounters=20)
    history, x = found.history(), np.linspace(0, 4, 100)[:, None]
    start = found.at(0.0)
    trim = np.radians(history["trim_deg"])
    # The centre of gravity's height above the calm level, and then the sheer's.
    first = 1.7 * np.sin(trim[0]) + 0.3 * np.cos(trim[0]) - start.draft_m
    centre = first + history["heave_m"] - start.heave_m
    above_keel_line = 0.6 - 0.06 - x * np.tan(np.radians(skiff.hull.keel_slope_deg))
    sheer = centre + (x - 1.7) * np.sin(trim) + (above_keel_line - 0.3) * np.cos(trim)
    phase = 2 * np.pi * ((x - 1.7) / 5 + history["time_s"] / found.encounter_period_s)
    wet = (0.35 * np.cos(phase) > sheer).any(0)
    share = np.trapezoid(1.0 * wet, history["time_s"]) / np.ptp(history["time_s"])
    assert 0.05 < share < 0.95
    assert found.sheer_wet_percent == pytest.approx(100 * share, abs=2)
    assert "sheer_immersed" in found.flags
