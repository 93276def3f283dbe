"""The error bands."""

import numpy as np
import pytest

import pressure
from pressure._formulas.bands import TABLE
from tests.support import LONG, RHO, G
from validation import bands
from validation.scores import METHODS
from validation.specimens import fleet

pytestmark = pytest.mark.xdist_group("validation")


@pytest.mark.slow
def test_the_shipped_table_is_the_validations():
    assert TABLE.read_text("utf-8") == bands.table_text()


@pytest.mark.parametrize("method", METHODS)
def test_a_set_left_out_is_covered(method):
    trim, resistance, lift = (bands.left_out(method, q) for q in ("trim", "resistance", "cl"))
    assert 0.7 <= np.concatenate([trim[0], resistance[0], lift[0]]).mean() <= 0.9
    assert np.median(trim[1]) < 1.4
    # The published methods are far out on Series 62 at the hump, and their bands must say so.
    assert np.median(resistance[1]) < (30 if method in ("long-hull", "panel") else 40)


@pytest.mark.parametrize("method", ["long-hull", "morabito", "savitsky"])
def test_the_band_takes_in_the_real_hulls(method):
    assert 0.75 <= bands.fitted_on_series_62(method) <= 0.85
    model = pressure.Craft(995.8, 0.6274, 18, 0.8439, vcg=0.1379, length=2.414)
    found = pressure.solve(model, 12.24, method, water=pressure.Water.fresh(15), allowance=0)
    assert found.resistance_lower_n < 269.83 < found.resistance_upper_n


def test_dry_chines_widen_the_band_without_a_step():
    craft = pressure.Craft(mass=1200, beam=2.1, deadrise_deg=20, lcg=1.9, vcg=0.6)
    curve = pressure.solve(craft, np.linspace(7, 30, 400), "long-hull")
    width, dry = curve.resistance_upper_n / curve.resistance_lower_n, curve.chine_length_m == 0
    well_wet = curve.chine_length_m > 0.2 * curve.keel_length_m
    assert width[dry][0] > 1.3 * width[well_wet][-1] and abs(np.diff(width)).max() < 0.02
    assert [any("wider band" in note for note in row) for row in curve.row_notes] == dry.tolist()
    held = pressure.lift(2, 25, [0.8, 6], 4)
    assert held.cl_upper[0] / held.cl_lower[0] > 1.3 * held.cl_upper[1] / held.cl_lower[1]


def test_an_ordinary_fleet_has_bands_from_the_hump_on_and_none_below():
    boats = fleet(60)
    speeds = np.array([[0.8], [1], [2], [4], [6]]) * np.sqrt(G * np.cbrt(boats["mass"] / RHO))
    banded = np.isfinite(pressure.solve(pressure.Craft(**boats), speeds).resistance_upper_n)
    assert not banded[0].any() and banded[1:].mean() > 0.95


def test_a_known_bias_is_inside_the_band():
    # Fridsma's fast runs all trim higher than this method says.
    found = pressure.solve(pressure.Craft(mass=6000, beam=2.4, deadrise_deg=20, lcg=3.2), 20)
    assert (found.trim_lower_deg + found.trim_upper_deg) / 2 > found.trim_deg + 0.4
    assert found.resistance_lower_n < found.resistance_n < found.resistance_upper_n


def test_added_drag_moves_the_band_and_does_not_widen_it():
    bare, windy = (pressure.solve(pressure.Craft(**LONG, air_area=a), 16) for a in (0, 30))
    widths = [r.resistance_upper_n - r.resistance_lower_n for r in (bare, windy)]
    assert widths[1] == pytest.approx(widths[0], rel=1e-3)


@pytest.mark.parametrize(("attitude", "why"), [((4, 20, 15, 4), "λ"), ((4, 20, 3, 0.3), "C_V")])
def test_no_band_where_nothing_was_measured(attitude, why):
    found = pressure.lift(*attitude)
    assert np.isnan([found.cl_lower, found.cl_upper]).all()
    assert why in found.notes["no band"]


def test_no_band_for_a_catamaran():
    craft = pressure.Craft(mass=4000, beam=1.1, deadrise_deg=15, lcg=3, layout="normal", gap=1)
    found = pressure.solve(craft, 13, "panel")
    assert np.isnan([found.trim_lower_deg, found.resistance_upper_n]).all()
    assert "one vee hull" in found.notes["porpoising unknown"]
    assert "single vee" in found.notes["no band"]
