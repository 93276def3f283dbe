"""Each flag is raised on just the rows that lie outside its range in docs/design.md."""

import numpy as np
import pytest

from pressure import Craft, solve
from tests.support import FT, KN, LB, RHO, G

ROWS, BEAM = 2000, 3.0


def spread(seed, **ranges):
    random = np.random.default_rng(seed)
    return [random.uniform(low, high, ROWS) for low, high in ranges.values()]


def assert_flagged(found, name, where, among=True):
    """The flag is on the answered rows `where` and on no others, and there are some of each."""
    rows = (found.status == "ok") & among
    raised = np.array([name in flags for flags in found.flags])
    assert where[rows].any() and not where[rows].all(), name
    assert (raised == where)[rows].all(), name


def assert_range(found, name, value, low, high):
    if low is not None:
        assert_flagged(found, f"{name}_low", value < low)
    assert_flagged(found, f"{name}_high", value > high)


def test_the_ranges_of_the_flap_formulas():
    load, lcg, cv, chord, angle = spread(
        1, load=(0.05, 1), lcg=(0.6, 2), cv=(1.5, 8), chord=(0.05, 0.6), angle=(0.5, 17)
    )
    weight = load * RHO * G * BEAM**3
    craft = Craft(weight, BEAM, 20, lcg * BEAM, flap_chord=chord, flap_angle_deg=angle)
    found = solve(craft, cv * np.sqrt(G * BEAM))
    # With dry chines the wetted beam stands for the beam.
    length = (found.keel_length_m + found.chine_length_m) / 2
    beam = found.lambda_ * BEAM**2 / length
    assert_range(found, "flap_chord", chord / length, None, 0.1)
    assert_range(found, "flap_angle", angle, None, 15)
    assert_range(found, "flap_trim", found.trim_deg, None, 10)
    assert_range(found, "flap_cv", found.speed_m_s / np.sqrt(G * beam), 2, 7)


def test_the_ranges_of_the_head_sea_formulas():
    loading, slender, deadrise, h, s = spread(
        2, loading=(80, 280), slender=(2.5, 5.5), deadrise=(7, 33), h=(0.05, 0.8), s=(1.5, 6.5)
    )
    feet = slender * BEAM / FT
    weight = loading * (feet / 100) ** 3 * 2240 * LB
    craft = Craft(weight, BEAM, deadrise, 0.33 * feet * FT, length=feet * FT)
    found = solve(craft, s * np.sqrt(feet) * KN, "savitsky", wave_height=h * BEAM)
    assert_range(found, "wave_loading", loading, 100, 250)
    assert_range(found, "wave_length", slender, 3, 5)
    assert_range(found, "wave_trim", found.trim_deg, 3, 7)
    assert_range(found, "wave_deadrise", deadrise, 10, 30)
    assert_range(found, "wave_height", h, 0.2, 0.7)
    assert_range(found, "wave_speed", s, 2, 6)
    has_reason = [any(name.startswith("wave_resistance") for name in own) for own in found.flags]
    assert has_reason == np.isnan(found.wave_resistance_n).tolist()


def test_the_flags_of_a_slow_boat_with_wet_sides():
    load, lcg, cv = spread(3, load=(0.2, 0.9), lcg=(1, 3), cv=(0.7, 4))
    weight = load * RHO * G * BEAM**3
    found = solve(Craft(weight, BEAM, 15, lcg * BEAM), cv * np.sqrt(G * BEAM))
    froude = cv / load ** (1 / 6)
    assert_flagged(found, "preplaning", froude < 2)
    assert_flagged(found, "displacement_speed", froude < 1, among=abs(froude - 1) > 0.002)

    # The sides matter at 2 % of the bottom's area, or of the lift: they hold a fifth of the head.
    area = found.side_wetting_m**2 * np.tan(np.radians(found.trim_deg)) / found.wetted_area_m2
    lift = 0.2 * found.lift_static_n / weight * found.side_wetting_m / (found.lambda_ * BEAM)
    assert_flagged(found, "side_wetting", np.maximum(area, lift) > 0.02)


@pytest.mark.parametrize(
    ("name", "inside", "outside", "flag"),
    [
        ("waterline_length", 3.08, 3.06, "slenderness_low"),
        ("waterline_length", 12.39, 12.41, "slenderness_high"),
        ("waterline_beam", 0.061 ** (-1 / 3), 0.059 ** (-1 / 3), "loading_low"),
        ("waterline_beam", 4.89 ** (-1 / 3), 4.91 ** (-1 / 3), "loading_high"),
        ("entrance_angle_deg", 3.7, 3.6, "entrance_angle_low"),
        ("entrance_angle_deg", 65.6, 65.7, "entrance_angle_high"),
        ("transom_ratio", 0.985, 0.99, "transom_ratio_high"),
    ],
)
def test_the_ranges_of_the_regression(name, inside, outside, flag):
    hull = {"waterline_length": 6, "waterline_beam": 1.4, "entrance_angle_deg": 20}
    hull |= {"transom_ratio": 0.7, "rest_draft": 0.3, name: [inside, outside]}
    # The craft displaces 1 m³, so its length is its slenderness.
    found = solve(Craft(RHO * G, **hull), 1.5 * np.sqrt(G), "mercier-savitsky")
    assert [flag in flags for flags in found.flags] == [False, True]


def test_the_note_on_wet_sides_gives_their_share_of_the_bottoms_area():
    row = solve(Craft(120_000, 2.6, 25, 7), 10)
    sides = row.side_wetting_m**2 * np.tan(np.radians(row.trim_deg))
    assert f"add {100 * sides / row.wetted_area_m2:.1f} %" in row.notes["side_wetting"]


def test_a_flap_that_is_not_deflected_is_not_flagged():
    found = solve(Craft(60_000, 3, 15, 4, flap_chord=2, flap_angle_deg=[0, 0.1]), 14)
    assert ["flap_chord_high" in flags for flags in found.flags] == [False, True]
