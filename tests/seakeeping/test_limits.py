"""What `waves` refuses, and what it flags."""

import re

import numpy as np
import pytest

import pressure
from tests.seakeeping.boats import example_hull, prism

QUICK = {"encounters": 100}


@pytest.mark.parametrize(
    ("craft", "given", "words"),
    [
        (prism(), {"wave_height": 3, "wavelength": 20}, "1 in 7.*at most 2.857"),
        (prism(), {"wave_height": [0.1, 1], "wave_period": 2}, "1 in 7"),
        (prism(), {"wavelength": 30, "wave_period": 5}, "both given"),
        (prism(), {"wave_height": -1}, "wave_height is -1 m"),
        (prism(), {"wave_height": None}, "wave_height is missing"),
        (prism(), {"wavelength": 0}, "wavelength is 0 m"),
        (prism(), {"wavelength": [20, 30], "speed": [1, 2, 3]}, "do not broadcast"),
        (prism(), {"speed": 0}, "speed is 0"),
        (prism(), {"speed": []}, "0 runs"),
        (prism(), {"encounters": 10**6}, "from 100 to 100000"),
        (prism(), {"encounters": 100_000, "speed": np.linspace(10, 20, 50)}, "steps; at most"),
        (prism(), {"speed": np.linspace(10, 20, 5000)}, "5,000 runs"),
        (
            prism(),
            {"wave_height": 30, "wave_period": 60, "speed": 1, "refinement": 8, "encounters": 1000},
            "so long",
        ),
        (prism(), {"seed": -1}, "seed is -1"),
        (prism(), {"seed": 1.5}, "whole number"),
        (prism(), {"stations": [2, 14]}, "stations has 14 m"),
        (prism(), {"refinement": [1, 2]}, "give one"),
        (prism(length=None), {}, "length is missing"),
        (prism(gap=1), {}, "one vee hull"),
        ("boat", {}, "must be a Craft"),
    ],
)
def test_refusals(craft, given, words):
    with pytest.raises(pressure.InputError, match=words):
        pressure.waves(craft, **{"speed": 16, "wave_height": 0.5, **given})


def test_a_boat_and_a_sea_like_fridsmas_have_no_flag():
    assert pressure.waves(prism(), 14, 0.4, wavelength=40).flags == ()
    assert pressure.waves(prism(), 14, 1.0).flags == ()


@pytest.mark.parametrize(
    ("craft", "given", "flag", "words"),
    [
        (prism(length=19.5), {}, "untested_in_waves", "length over beam is 7.5"),
        (prism(), {"speed": 25}, "untested_in_waves", "C_V is 4.95"),
        (prism(), {"wave_height": 2}, "untested_in_waves", "over beam is 0.7692"),
        (prism(), {"wave_height": 0.1, "wavelength": 6.5}, "untested_in_waves", "0.5 hull lengths"),
        (prism(deadrise_deg=2), {}, "flat_bottom", "2°"),
        (prism(), {"wave_height": 1.5, "wavelength": 15}, "steep_waves", "0.1"),
        (prism(), {}, "few_peaks", "ask for more"),
        (
            prism(),
            {"wave_period": 5, "wave_height": 1},
            "wave_resistance_formula",
            "no wave period",
        ),
        (example_hull(), {}, "wave_resistance_formula", "outside its range"),
        (prism(vcg=None, gyradius=None), {}, "motions assume", "gyradius.*and a VCG"),
        (prism(), {}, "blunt bow", "one beam long"),
    ],
)
def test_flags(craft, given, flag, words):
    found = pressure.waves(craft, **{"speed": 14, "wave_height": 0.6, **QUICK, **given})
    assert re.search(words, found.notes[flag])


def test_the_added_resistance_is_the_formulas_and_none_in_regular_waves():
    calm = pressure.solve(prism(), 14, "long-hull", wave_height=0.8)
    found = pressure.waves(prism(), 14, 0.8, **QUICK)
    assert (found.resistance_n, found.wave_resistance_n) == (
        calm.resistance_n,
        calm.wave_resistance_n,
    )
    assert np.isnan(pressure.waves(prism(), 14, 0.4, wavelength=40).wave_resistance_n)


def test_the_formulas_impacts_stand_beside_the_runs_only_where_it_holds():
    by_formula = pressure.solve(prism(), 14, "long-hull", wave_height=0.8)
    found = pressure.waves(prism(), [14, 5], 0.8, **QUICK)
    assert found.formula_impact_cg_tenth_g[0] == pytest.approx(by_formula.impact_cg_tenth_g)
    assert found.formula_impact_bow_tenth_g[0] == pytest.approx(by_formula.impact_bow_tenth_g)
    assert np.isnan([found.formula_impact_cg_tenth_g[1], found.wave_resistance_n[1]]).all()


@pytest.mark.parametrize("sea", [{}, {"wavelength": 0.01}, {"wave_period": 0.2}])
def test_ripples_leave_the_boat_still(sea):
    found, calm = pressure.waves(prism(), 14, 1e-3, **sea), pressure.waves(prism(), 14, 0)
    assert found.impact_bow_g < 0.01
    assert found.heave_amplitude_m < 1e-4
    assert found.mean_trim_deg == pytest.approx(calm.mean_trim_deg, abs=1e-3)


def test_a_run_must_be_chosen_and_so_must_its_instant():
    found = pressure.waves(prism(), [12, 14], 0.4, wavelength=40)
    for call, words in [
        (found.history, "needs one condition, not 2"),
        (lambda: found.slam("worst", 0), "slam 'worst' is unknown"),
        (lambda: found.at(1e4, 0), "time is 10000 s"),
        (lambda: pressure.bottom_mesh(found, 0), r"take result.slam\(\)"),
    ]:
        with pytest.raises(pressure.InputError, match=words):
            call()


def test_a_wet_bow_that_moves_a_prisms_calm_trim_is_flagged():
    found = pressure.waves(prism(lcg=np.array([5.5, 7.5])), 8, 0)
    shifted = abs(found.mean_trim_deg - found.calm_trim_deg) > 0.3
    assert shifted.tolist() == ["calm_shifted" in flags for flags in found.flags] == [False, True]


def test_a_motion_that_repeats_only_every_second_wave_is_flagged():
    found = pressure.waves(prism(mass=12_000, lcg=5), 30, [0.3, 1.2], wavelength=30)
    history, period = found.history(1), found.encounter_period_s[1]
    wave = (history["time_s"] // period).astype(int)
    even, odd = (history["acceleration_bow_g"][wave % 2 == half].max() for half in (0, 1))
    assert abs(np.log(even / odd)) > 0.3
    assert ["not_periodic" in flags for flags in found.flags] == [False, True]


def test_a_slam_keeps_the_doubts_of_its_run():
    found = pressure.waves(prism(lcg=1.7, deadrise_deg=10), 20, 0.3, **QUICK)
    assert {"porpoising", "few_peaks"} <= set(found.flags) & set(found.slam().flags)


def test_ripples_are_no_motion_that_fails_to_repeat():
    small = pressure.Craft(mass=1500, beam=2.0, deadrise_deg=20, lcg=2.3, vcg=0.55, length=6.5)
    assert "not_periodic" not in pressure.waves(small, 15, 0.03, wavelength=0.3).flags
