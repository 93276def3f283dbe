"""The error bands."""

import numpy as np
import pytest

import pressure
from pressure._formulas.bands import TABLE
from tests.support import LONG
from validation import bands
from validation.scores import METHODS

pytestmark = pytest.mark.xdist_group("validation")


def test_the_shipped_table_is_the_validations():
    assert TABLE.read_text("utf-8") == bands.table_text()


@pytest.mark.parametrize("method", METHODS)
def test_a_set_left_out_is_covered(method):
    trim, resistance, lift = (bands.left_out(method, q) for q in ("trim", "resistance", "cl"))
    assert 0.7 <= np.concatenate([trim[0], resistance[0], lift[0]]).mean() <= 0.9
    assert np.median(trim[1]) < 1.4
    assert np.median(resistance[1]) < 30


def test_a_known_bias_is_inside_the_band():
    # Fridsma's fast runs all trim higher than this method says.
    found = pressure.solve(pressure.Craft(mass=6000, beam=2.4, deadrise_deg=20, lcg=3.2), 20)
    assert (found.trim_lower_deg + found.trim_upper_deg) / 2 > found.trim_deg + 0.4
    assert found.resistance_lower_n < found.resistance_n < found.resistance_upper_n


def test_added_drag_moves_the_band_and_does_not_widen_it():
    bare, windy = (pressure.solve(pressure.Craft(**LONG, air_area=a), 16) for a in (0, 30))
    widths = [r.resistance_upper_n - r.resistance_lower_n for r in (bare, windy)]
    assert widths[1] == pytest.approx(widths[0], rel=1e-3)


@pytest.mark.parametrize(
    ("attitude", "why"), [((2, 25, 0.8, 4), "dry"), ((4, 20, 15, 4), "λ"), ((4, 20, 3, 0.3), "C_V")]
)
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
