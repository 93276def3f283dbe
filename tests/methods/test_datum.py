"""Every method gives the trim of a real hull's keel."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure import Craft, Hull, lift, solve
from tests.support import RHO, G

WARPED = Hull.warped(14, 2.6, 12, 18)
# The buttock at a quarter of the beam rises by this angle.
BUTTOCK_DEG = np.degrees(np.arctan(0.65 * np.diff(np.tan(np.radians([12, 18])))[0] / 7))


@pytest.mark.parametrize("method", ["savitsky", "cahi"])
def test_the_keel_trims_less_than_the_prism_by_the_buttocks_slope(method):
    real = solve(Craft(mass=11000, lcg=5, hull=WARPED), [12, 20], method)
    prism = solve(Craft(mass=11000, lcg=5, beam=2.6, deadrise_deg=18), [12, 20], method)
    assert_allclose(real.trim_deg, prism.trim_deg - BUTTOCK_DEG)
    assert_allclose(real.resistance_n, prism.resistance_n)
    # That buttock is as deep at the transom as the prism's.
    rises = 0.65 * np.tan(np.radians([12, 18]))
    assert_allclose(real.draft_m - rises[0], prism.draft_m - rises[1])
    assert_allclose(real.porpoising_margin_deg, real.porpoising_limit_deg - real.trim_deg)


@pytest.mark.parametrize("method", ["savitsky", "cahi"])
def test_a_held_trim_is_the_keels_too(method):
    craft = Craft(mass=11000, lcg=5, hull=WARPED)
    found = solve(craft, 16, method)
    held = lift(found.trim_deg, None, found.lambda_, found.cv, method, hull=WARPED)
    assert held.cl * 0.5 * RHO * (16 * 2.6) ** 2 == pytest.approx(11000 * G)
    assert pressure.at_trim(craft, 16, found.trim_deg, method).lcg_m == pytest.approx(5, 1e-3)
    at = {"trim_deg": found.trim_deg, "lambda_": found.lambda_}
    motions = [pressure.stability(craft, 16, method, **held).eigenvalues for held in ({}, at)]
    assert_allclose(*motions, rtol=1e-3)


def test_the_head_sea_formulas_still_see_the_prism():
    shapes = {"hull": WARPED}, {"beam": 2.6, "deadrise_deg": 18, "length": 14}
    real, prism = (
        solve(Craft(mass=11000, lcg=5, **shape), 16, "savitsky", wave_height=0.8)
        for shape in shapes
    )
    assert_allclose(
        [real.impact_cg_g, real.wave_resistance_n], [prism.impact_cg_g, prism.wave_resistance_n]
    )


def test_the_prisms_long_keel_is_no_ploughing_bow():
    found = solve(Craft(mass=18000, lcg=7, hull=pressure.read_hull("example")), 15.4, "savitsky")
    assert found.keel_length_m > 0.97 * 16 and np.isfinite(found.trim_lower_deg)


@pytest.mark.parametrize("lcg", [6, 7])
def test_the_methods_bands_meet_on_a_warped_hull(lcg):
    craft = Craft(mass=18000, lcg=lcg, hull=pressure.read_hull("example"))
    speeds = np.linspace(2.25, 4, 8) * np.sqrt(G * np.cbrt(18000 / RHO))
    found = [solve(craft, speeds, method) for method in ("long-hull", "morabito", "savitsky")]
    lower, upper = np.array([[r.trim_lower_deg, r.trim_upper_deg] for r in found]).swapaxes(0, 1)
    assert (lower.max(0) < upper.min(0)).all() and np.median(upper - lower) < 1.6
