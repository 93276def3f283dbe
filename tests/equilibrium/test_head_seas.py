"""Head seas never lessen the resistance, and nothing rests on their formula where it fails."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure._formulas import seaway
from pressure._static_plots.curves import curve_figure
from tests.support import FT, KN

RUNABOUT = pressure.Craft(
    mass=1905, beam=2.13, deadrise_deg=19, lcg=2.29, length=6.4, efficiency=0.55
)
PATROL = {"mass": 10_500, "beam": 2.95, "deadrise_deg": 18, "lcg": 4.3, "length": 12}


def speed_at(s, length):
    return np.multiply(s, KN * np.sqrt(length / FT))


def test_the_added_resistance_is_never_negative_and_rises_with_the_waves():
    random = np.random.default_rng(2)
    beam, slender, deadrise, size, lcg, s = (
        random.uniform(*ends, (500, 1))
        for ends in [(1.5, 5), (2.5, 7), (0, 35), (4.5, 8), (0.25, 0.45), (0.5, 12)]
    )
    length = slender * beam
    craft = pressure.Craft(
        mass=1025 * (length / size) ** 3,
        beam=beam,
        deadrise_deg=deadrise,
        lcg=lcg * length,
        length=length,
    )
    heights = beam * np.geomspace(0.02, 1, 12)
    added = pressure.solve(
        craft, speed_at(s, length), "savitsky", wave_height=heights
    ).wave_resistance_n
    known = np.isfinite(added)
    assert known.sum() > 1000 and added[known].min() >= 0
    assert (added == np.fmax.accumulate(added, axis=1))[known].all()


def test_there_is_no_number_near_the_pole_or_past_it():
    # With L/b 4, C_Δ 0.6 and 10° of deadrise, the divisor at s = 6 is 1 − 3.96 h.
    heights = np.array([0.1, 0.25, 0.26, 0.6])
    fast, slow = (seaway.added_resistance(heights, s, 4, 0.6, 4, 10) for s in (6, 4))
    assert_allclose(fast, [0.0158 / 0.604, np.nan, np.nan, np.nan])
    assert np.isfinite(slow).all()


def test_far_from_the_fitted_speeds_there_is_a_reason_and_no_power():
    craft = pressure.Craft(**PATROL, efficiency=0.6)
    found = pressure.solve(craft, speed_at([1.5, 4, 8], 12), "savitsky", wave_height=1)
    assert np.isnan(found.shaft_power_in_waves_w).tolist() == [True, False, True]
    assert np.isfinite(found.shaft_power_w).all()
    assert "1.5 to 8, not 2 to 6" in found.notes["wave_resistance_unknown"]


@pytest.mark.parametrize("method", ["savitsky", "long-hull"])
def test_a_top_speed_falls_as_the_waves_rise_or_there_is_none(method):
    def top(power, height):
        return pressure.top_speed(RUNABOUT, power, method=method, wave_height=height)

    assert (np.diff([top(80e3, height).speed_kn for height in (0, 0.3, 0.6, 1.2)]) < 0).all()
    too_fast = top(220e3, 0.9)
    assert np.isnan(too_fast.speed_kn) and "head-sea formula" in too_fast.status


def test_a_top_speed_just_inside_the_formulas_end_is_found():
    speed = speed_at(seaway.FASTEST - 0.001, 6.4)
    power = pressure.solve(RUNABOUT, speed, wave_height=0.5).shaft_power_in_waves_w
    assert pressure.top_speed(RUNABOUT, power, wave_height=0.5).speed_m_s == pytest.approx(speed)


def test_a_boat_that_sticks_in_calm_water_does_not_get_past_in_waves(tmp_path):
    dip = tmp_path / "thrust.csv"
    dip.write_text("speed [kn],thrust [kN]\n0,40\n10,40\n11,1\n12,40\n25,40\n35,0\n")
    craft = pressure.Craft(**PATROL)
    assert pressure.top_speed(craft, thrust=dip).speed_kn < 11
    assert np.isnan(pressure.top_speed(craft, thrust=dip, wave_height=0.5).speed_kn)


def test_a_picture_stars_the_top_speed_at_the_power_and_the_drag_in_waves():
    case = pressure.read_case("example").replace(
        method="savitsky", speed="20:30:5 kn", power="700 kW", efficiency=0.6, wave_height=0.8
    )
    result = pressure.solve_case(case)
    axes = curve_figure(result, ["shaft_power_w", "resistance_n"]).axes
    stars = [
        line.get_ydata()[0] for ax in axes for line in ax.lines if line.get_label() == "top speed"
    ]
    assert_allclose(stars, [700, result.resistance_in_waves_n[result.point == "top speed"][0]])
