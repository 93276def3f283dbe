"""The forces of a solved row, put on the boat one at a time. They must balance."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from pressure import Craft, lift, solve
from tests.support import LONG, NU, RHO, G, ittc57

WEIGHT, BEAM, LCG = LONG["weight"], LONG["beam"], LONG["lcg"]
BETA = np.radians(LONG["deadrise_deg"])
CHINE_HEIGHT = BEAM / 2 * np.tan(BETA)


def townsin(roughness, length, reynolds):
    return (44 * ((roughness / length) ** (1 / 3) - 10 / reynolds ** (1 / 3)) + 0.125) / 1000


@pytest.mark.parametrize("vcg", [0.2, 2.0, None])
def test_the_moments_balance_with_the_sides_wet(vcg):
    # Fast enough for a dry transom, so that no pressure acts along the keel.
    row = solve(Craft(**LONG, vcg=vcg), 10, "long-hull")
    tau = np.radians(row.trim_deg)
    assert row.pressure_resistance_n == pytest.approx(WEIGHT * np.tan(tau), 1e-4)

    bottom, sides = row.friction_resistance_n * np.cos(tau), row.side_resistance_n * np.cos(tau)
    normal = WEIGHT / np.cos(tau) + (bottom + sides) * np.tan(tau)
    # Each wet side is a triangle on the chine, whose centre is a third of the way up.
    side_height = CHINE_HEIGHT + row.side_wetting_m * np.tan(tau) / 3
    # With no VCG, friction is taken to pass through the centre of gravity.
    arms = (0, 0) if vcg is None else (vcg - CHINE_HEIGHT / 2, vcg - side_height)
    moment = normal * (LCG - row.cp_m) + bottom * arms[0] + sides * arms[1]
    assert sides > 0.1 * bottom
    # What is left over would not move the sides' friction by a centimetre.
    assert abs(moment / sides) < 0.01


@pytest.mark.parametrize("method", ["morabito", "savitsky"])
def test_everything_balances_with_every_term_on(method):
    speed, vcg, chord, span, offset, epsilon = 17, 1.1, 0.35, 1.5, 0.4, np.radians(7)
    craft = Craft(
        **LONG, vcg=vcg, thrust_angle_deg=7, thrust_offset=offset, flap_chord=chord,
        flap_span=span, flap_angle_deg=3, air_area=9, air_cd=0.55, appendage_area=0.6,
        appendage_cd=0.03, appendage_percent=6,
    )  # fmt: skip
    row = solve(craft, speed, method, spray=True)
    tau, q = np.radians(row.trim_deg), 0.5 * RHO * speed**2
    bottom, friction = (
        row.lift_dynamic_n + row.lift_static_n,
        row.friction_resistance_n * np.cos(tau),
    )

    flap_lift = 0.046 * chord * 3 * span * q
    flap_drag = 0.0052 * (row.trim_deg + 3) * flap_lift
    bare = (bottom + flap_lift) * np.tan(tau) + friction / np.cos(tau)
    in_water = flap_drag + q * 0.6 * 0.03 + 0.06 * bare + row.spray_resistance_n
    air = 0.5 * 1.225 * speed**2 * 9 * 0.55
    assert row.resistance_n == pytest.approx(bare + in_water + air)
    assert row.thrust_n * np.cos(tau + epsilon) == pytest.approx(row.resistance_n)
    assert bottom + flap_lift + row.thrust_n * np.sin(tau + epsilon) == pytest.approx(WEIGHT)

    bow_down = [
        (bottom / np.cos(tau) + friction * np.tan(tau)) * (LCG - row.cp_m),
        flap_lift / np.cos(tau) * (LCG - 0.6 * BEAM - chord * (1 - span / BEAM)),
        # The air acts through the centre of gravity, and the other drags on friction's line.
        (friction + in_water) * (vcg - CHINE_HEIGHT / 2),
        -row.thrust_n * offset,
    ]
    assert sum(bow_down) == pytest.approx(0, abs=1e-6 * WEIGHT * BEAM)


@pytest.mark.parametrize("drag", ["savitsky", "cahi"])
@pytest.mark.parametrize("roughness", [None, 300e-6])
def test_the_bottoms_friction(drag, roughness):
    row = solve(Craft(**LONG), 16, "morabito", drag, roughness=roughness)
    tau, length = np.radians(row.trim_deg), row.lambda_ * BEAM
    mean_pressure = row.lift_dynamic_n / (length * BEAM * np.cos(tau))
    speed = {
        "savitsky": np.sqrt(16**2 - 2 * mean_pressure / RHO),  # by Bernoulli
        "cahi": 16 * (1 - tau / (1 + row.lambda_)),
    }[drag]
    reynolds, area = speed * length / NU, length * BEAM / np.cos(BETA)
    allowance = 0.0004 if roughness is None else townsin(roughness, length, reynolds)
    friction = 0.5 * RHO * speed**2 * area * (ittc57(reynolds) + allowance)
    assert_allclose(
        [row.bottom_speed_m_s, row.reynolds, row.cf, row.wetted_area_m2],
        [speed, reynolds, ittc57(reynolds), area],
    )
    assert row.friction_resistance_n == pytest.approx(friction / np.cos(tau))


@pytest.mark.parametrize("roughness", [None, 300e-6])
def test_the_sides_take_the_allowance_on_their_own_length(roughness):
    row = solve(Craft(**LONG), 12, "long-hull", roughness=roughness)
    tau, wet = np.radians(row.trim_deg), row.side_wetting_m
    reynolds = 12 * wet / 2 / NU
    allowance = 0.0004 if roughness is None else townsin(roughness, wet / 2, reynolds)
    friction = 0.5 * RHO * 12**2 * wet**2 * np.tan(tau) * (ittc57(reynolds) + allowance)
    assert row.side_resistance_n * np.cos(tau) == pytest.approx(friction, 0.01)


def test_the_columns_that_follow_from_the_attitude():
    row = solve(Craft(**LONG), 16)
    tau = np.radians(row.trim_deg)
    held = lift(row.trim_deg, 18, row.lambda_, 16 / np.sqrt(G * BEAM))
    q = 0.5 * RHO * 16**2
    assert row.sinkage_m == pytest.approx((row.keel_length_m - LCG) * np.sin(tau))
    assert (row.keel_length_m + row.chine_length_m) / 2 == pytest.approx(row.lambda_ * BEAM)
    assert row.p_peak_pa == pytest.approx(held.p_peak_q * q)
    assert row.lift_dynamic_n == pytest.approx(held.cl_dynamic * q * BEAM**2)
    assert row.lift_static_n == pytest.approx(held.cl_static * q * BEAM**2)


def test_with_dry_chines_only_the_flap_in_the_water_counts():
    craft = Craft(2500, 2, 20, 1, flap_chord=0.02, flap_angle_deg=2)
    row = solve(craft, 24)
    tau = np.radians(row.trim_deg)
    # Wagner's rise: the water reaches π/2 times as far out as the calm surface would.
    wet = np.pi * row.keel_length_m * np.tan(tau) / np.tan(np.radians(20))
    assert row.chine_length_m == 0 and wet < 1.5
    assert row.flap_lift_n == pytest.approx(0.046 * 0.02 * 2 * wet * 0.5 * RHO * 24**2)
    normal = (2500 - row.flap_lift_n) + row.friction_resistance_n * np.sin(tau) * np.cos(tau)
    assert normal * (row.cp_m - 1) == pytest.approx(row.flap_lift_n * (1 - 0.6 * wet), 1e-4)


def test_with_dry_chines_roughness_is_taken_on_the_mean_wetted_length():
    row = solve(Craft(2500, 2, 20, 1), 24, roughness=300e-6)
    length = row.keel_length_m / 2
    reynolds = row.bottom_speed_m_s * length / NU
    cf = ittc57(reynolds) + townsin(300e-6, length, reynolds)
    friction = 0.5 * RHO * row.bottom_speed_m_s**2 * row.wetted_area_m2 * cf
    assert row.chine_length_m == 0
    assert row.friction_resistance_n * np.cos(np.radians(row.trim_deg)) == pytest.approx(friction)
