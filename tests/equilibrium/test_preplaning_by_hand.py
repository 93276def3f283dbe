"""Mercier and Savitsky's regression and its join, from the equations in docs/design.md."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import brentq

from pressure import Craft, solve
from tests.support import NU, RHO, G, ittc57

WEIGHT, LENGTH, BEAM, DRAFT, ENTRANCE, TRANSOM = 300_000, 17.0, 4.4, 0.9, 22, 0.7
VOLUME = WEIGHT / (RHO * G)
UNIT_SPEED = np.sqrt(G * np.cbrt(VOLUME))
CRAFT = Craft(
    WEIGHT, BEAM, 15, 7, length=18, waterline_length=LENGTH, waterline_beam=BEAM, rest_draft=DRAFT,
    entrance_angle_deg=ENTRANCE, transom_ratio=TRANSOM,
)  # fmt: skip
# Mercier and Savitsky's (1973) coefficients at Fn∇ 1.2 and 1.6, between which every term is used.
COEFFICIENTS = {
    "": (0.09483, 0.03194),
    "X": (-0.63720, 0),
    "U": (-0.01540, 0),
    "W": (-0.13580, -0.08599),
    "XZ": (-0.16046, -0.19442),
    "XU": (0.16803, 0.06191),
    "XW": (1.55972, 0.52049),
    "ZU": (-0.00309, -0.00360),
    "ZW": (0.03481, 0.04436),
    "WW": (0, 0.07366),
    "XWW": (-2.15556, -0.72057),
    "ZXX": (1.02992, 1.18119),
    "UWW": (0.05198, 0),
    "WUU": (-0.00303, 0),
}


def schoenherr(reynolds):
    return brentq(lambda cf: 0.242 / np.sqrt(cf) - np.log10(reynolds * cf), 1e-4, 1e-2)


@pytest.mark.parametrize(("column", "froude"), [(0, 1.2), (1, 1.6)])
def test_the_regression_term_by_term(column, froude):
    x, z, u = np.cbrt(VOLUME) / LENGTH, VOLUME / BEAM**3, np.sqrt(2 * ENTRANCE)
    factors = {"X": x, "Z": z, "U": u, "W": TRANSOM}
    standard = sum(
        row[column] * np.prod([factors[letter] for letter in term])
        for term, row in COEFFICIENTS.items()
    )
    # The standard craft weighs 100,000 lb, in water of 64 lb/ft³ and 1.2817e-5 ft²/s.
    side = np.cbrt(100_000 / 64)
    standard_cf = schoenherr(froude * np.sqrt(32.2 * side) * (side / x) / 1.2817e-5)
    reynolds = froude * UNIT_SPEED * LENGTH / NU
    cf = ittc57(reynolds)
    surface = 2.262 / np.sqrt(x) * (1 + 0.046 * BEAM / DRAFT + 0.00287 * (BEAM / DRAFT) ** 2)
    unit = WEIGHT * surface * froude**2 / 2

    found = solve(CRAFT, froude * UNIT_SPEED, "mercier-savitsky")
    assert found.friction_resistance_n == pytest.approx((cf + 0.0004) * unit)
    assert found.pressure_resistance_n == pytest.approx(WEIGHT * standard - standard_cf * unit)
    assert (found.reynolds, found.cf) == pytest.approx((reynolds, cf))


@pytest.mark.parametrize(
    ("method", "froude", "edge"),
    [("savitsky", [2.125, 2.25, 2.375], 2), ("long-hull", [0.875, 0.75, 0.625], 1)],
)
def test_the_two_methods_ratio_fades_across_a_hand_over(method, froude, edge):
    speed = UNIT_SPEED * np.array(froude)
    regression, planing = (
        solve(CRAFT, edge * UNIT_SPEED, name).resistance_n for name in ("mercier-savitsky", method)
    )
    # 3t² − 2t³ at a quarter, a half and three quarters of the way.
    share = np.array([5, 16, 27]) / 32
    factor = share + (1 - share) * regression / planing
    joined = solve(CRAFT, speed, method, preplaning=True)
    assert_allclose(joined.planing_share, share)
    assert_allclose(joined.resistance_n, factor * solve(CRAFT, speed, method).resistance_n, 1e-5)
    assert_allclose(joined.handover_to_m_s, 2.5 * UNIT_SPEED)


def test_a_speed_typed_to_four_figures_is_on_the_table():
    froude = np.array([0.9995, 1, 2, 2.0005, 0.99, 2.01])
    found = solve(CRAFT, froude * UNIT_SPEED, "mercier-savitsky")
    assert_allclose(found.resistance_n[[0, 3]], found.resistance_n[[1, 2]], rtol=1e-3)
    assert (found.planing_share[:4] == 0).all() and np.isnan(found.resistance_n[4:]).all()
    assert "below 1" in found.notes["froude_low"] and "above 2" in found.notes["froude_high"]


def test_a_joined_row_says_what_it_took_from_the_regression():
    found = solve(CRAFT, np.array([1.5, 2.2, 3]) * UNIT_SPEED, preplaning=True)
    assert ["attitude_from_planing" in flags for flags in found.flags] == [True, False, False]
    # The resistance's band is the planing method's, and so holds only where that stands alone.
    assert np.isfinite(found.resistance_upper_n).tolist() == [False, False, True]
    assert np.isfinite(found.trim_upper_deg).all()


def test_the_regression_alone_says_that_it_leaves_out_spray():
    plain, sprayed = (
        solve(CRAFT, 1.5 * UNIT_SPEED, "mercier-savitsky", spray=on) for on in (False, True)
    )
    assert "terms_left_out" in sprayed.flags and "terms_left_out" not in plain.flags
    assert sprayed.resistance_n == plain.resistance_n


def test_a_hull_that_the_regression_cannot_answer_still_planes():
    # So shallow a hull has a surface whose friction leaves no residuary resistance.
    craft = replace(CRAFT, rest_draft=0.05)
    speed = np.array([1.5, 3]) * UNIT_SPEED
    joined = solve(craft, speed, preplaning=True)
    assert "negative" in joined.status[0] and joined.status[1] == "ok"
    assert joined.resistance_n[1] == pytest.approx(solve(craft, speed[1]).resistance_n)


def test_the_thrust_follows_the_corrected_resistance():
    craft = replace(CRAFT, thrust_angle_deg=8, appendage_percent=6)
    row = solve(craft, 1.5 * UNIT_SPEED, preplaning=True)
    assert abs(row.preplaning_resistance_n) > 0.01 * row.resistance_n
    forward = row.thrust_n * np.cos(np.radians(row.trim_deg + 8))
    assert forward == pytest.approx(row.resistance_n, 1e-9)
