"""Each flag of `waves` is raised just past the figure in docs/waves.md, and not just short of it.

The rows are made up, since a run cannot be steered to so fine a point.
"""

import numpy as np
import pytest

from pressure._calculations.pose import pose
from pressure._methods import table
from pressure._seakeeping import limits
from tests.seakeeping.boats import BEAM, UNIT_SPEED, prism
from tests.support import RHO

LENGTH, CUBE = 13, RHO * BEAM**3
ORDINARY = {
    "wave_height_m": 0.4,
    "usual_wavelength_m": 40,
    "calm_trim_deg": 5,
    "least_trim_deg": 2,
    "greatest_trim_deg": 8,
    "trim_shift_deg": 0.01,
    "sheer_wet_percent": 0,
    "peaks": 1000,
    "duration_s": 2000,
    "encounter_period_s": 2,
    "heave_amplitude_m": 0.2,
    "heave_amplitude_error_m": 0,
    "heave_ratio": 1,
    "pitch_amplitude_deg": 0.1,
    "impact_cg_g": 0.5,
    "impact_cg_greatest_g": 0.5,
    "impact_bow_g": 2,
    "impact_bow_greatest_g": 2,
}
UNTESTED = "untested_in_waves"


def raised(sea="regular", speed=14.0, **changes):
    """The flags of an ordinary row, with some changes to its columns or to its craft."""
    craft = prism(**{key: value for key, value in changes.items() if key not in ORDINARY})
    _, problem = pose(craft, np.array([speed]), table.named("long-hull"), {})
    found = {key: np.array([changes.get(key, value)], float) for key, value in ORDINARY.items()}
    flags = limits.flags_of(problem, found, np.array([sea], object))
    return {flag.name for flag in flags if np.any(flag.where) and not flag.is_note}


@pytest.mark.parametrize("sea", ["regular", "jonswap", "calm"])
def test_an_ordinary_row_has_none(sea):
    assert raised(sea) == set()


@pytest.mark.parametrize(
    ("flag", "sea", "key", "most"),
    [
        (UNTESTED, "regular", "length", 6 * BEAM),
        (UNTESTED, "regular", "deadrise_deg", 30),
        (UNTESTED, "regular", "mass", 0.92 * CUBE),
        (UNTESTED, "regular", "speed", 4 * UNIT_SPEED),
        (UNTESTED, "regular", "calm_trim_deg", 7),
        (UNTESTED, "regular", "wave_height_m", 0.34 * BEAM),
        (UNTESTED, "jonswap", "wave_height_m", 0.68 * BEAM),
        ("steep_waves", "jonswap", "wave_height_m", 40 / 20),
        ("pitch_high", "regular", "greatest_trim_deg", 20),
        ("pitch_high", "regular", "least_trim_deg", -20),
        ("disturbance_lasts", "calm", "pitch_amplitude_deg", 0.25),
        ("calm_shifted", "calm", "trim_shift_deg", 0.3),
        ("calm_shifted", "calm", "trim_shift_deg", -0.3),
    ],
)
def test_a_flag_for_too_much(flag, sea, key, most):
    assert flag not in raised(sea, **{key: 0.999 * most})
    assert flag in raised(sea, **{key: 1.001 * most})


@pytest.mark.parametrize(
    ("flag", "sea", "key", "least"),
    [
        (UNTESTED, "regular", "length", 4 * BEAM),
        (UNTESTED, "regular", "deadrise_deg", 10),
        (UNTESTED, "regular", "mass", 0.38 * CUBE),
        (UNTESTED, "regular", "speed", 1.15 * UNIT_SPEED),
        (UNTESTED, "regular", "calm_trim_deg", 3),
        (UNTESTED, "regular", "usual_wavelength_m", LENGTH),
        ("flat_bottom", "regular", "deadrise_deg", 5),
        ("few_peaks", "jonswap", "peaks", 500),
    ],
)
def test_a_flag_for_too_little(flag, sea, key, least):
    assert flag not in raised(sea, **{key: 1.001 * least})
    assert flag in raised(sea, **{key: 0.999 * least})


def test_five_hundred_peaks_are_enough():
    assert raised("jonswap", peaks=500) == set()


def test_any_water_over_the_sheer_is_flagged():
    assert raised(sheer_wet_percent=0.01) == {"sheer_immersed"}
    assert raised(sheer_wet_percent=np.nan) == set()


def test_calm_water_has_no_flag_that_is_about_waves():
    assert raised("calm", deadrise_deg=2, speed=30, peaks=1) == set()


@pytest.mark.parametrize(
    ("key", "alike", "unlike"),
    [
        ("heave_amplitude_error_m", 0.001, 0.004),
        ("impact_cg_greatest_g", 0.55, 0.6),
        ("impact_bow_greatest_g", 2.1, 2.4),
        ("peaks", 1000, 999),
    ],
)
def test_regular_waves_that_are_not_met_alike(key, alike, unlike):
    assert raised(**{key: alike}) == set()
    assert raised(**{key: unlike}) == {"not_periodic"}
    assert raised("jonswap", **{key: unlike}) == set()
