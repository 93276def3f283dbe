"""The solver gives only a balance that a boat can hold, and the one that it reaches from rest."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure import Craft, Hull, solve
from pressure._equilibrium import roots
from pressure._equilibrium.model import ANY_TRIM
from pressure._equilibrium.problem import Problem
from tests.support import RHO, G
from validation.specimens import fleet

KNOT = 1852 / 3600
# Its square end can dig in at speed, and hold it bow down.
SQUARE_ENDED = Craft(mass=8500, lcg=5.35, vcg=0.9, hull=Hull.warped(11.9, 2.95, 14, 18))


def test_newton_is_not_kept_by_an_unstable_balance():
    """The moment is nil at 1°, 3° and 5°, and only the middle one is not restoring."""

    def imbalance(_, trim, draft):
        degrees = np.degrees(trim)
        return roots.Imbalance(draft - 0.2, (degrees - 1) * (degrees - 3) * (degrees - 5))

    one = np.array(1.0)
    problem = Problem(rows=3, speed=one, weight=one, density=one, viscosity=one, allowance=one)
    equations = roots.Equations(imbalance, ANY_TRIM, 0.0)
    found = roots.find(equations, problem, np.radians([1.2, 3.05, 5.2]), np.full(3, 0.2))
    assert_allclose(np.degrees(found.trim), [1, 1, 5], rtol=1e-6)


def test_of_two_stable_attitudes_it_keeps_to_the_one_reached_from_rest():
    curve = solve(SQUARE_ENDED, np.arange(16, 30.0), "long-hull")
    folds = np.array(["fold" in flags for flags in curve.flags])
    assert folds.any() and not folds[0] and "reaches from rest" in curve.notes["fold"]
    assert (curve.trim_deg > 0).all() and (abs(np.diff(curve.trim_deg)) < 0.2).all()
    # On this branch the end only touches the water.
    assert (curve.draft_m - 11.9 * np.sin(np.radians(curve.trim_deg)) < 0.05 * 2.95).all()


def test_a_light_runabout_has_a_smooth_curve_where_its_keel_is_all_wet():
    craft = Craft(mass=905, beam=1.746, deadrise_deg=10.43, lcg=2.186, vcg=0.555, length=4.857)
    speeds = np.arange(20, 60, 0.25) * KNOT
    curve = solve(craft, speeds, "long-hull")
    growth = np.diff(np.log(curve.resistance_n))
    assert (growth > 0).all() and (growth < 0.03).all()
    assert "keel_longer_than_hull" in curve.flags[-1]
    assert (np.linalg.det(pressure.stability(craft, speeds, "long-hull").stiffness) > 0).all()


def test_a_square_end_that_sinks_keeps_its_lift():
    """Were it lost, the bow would drop by a step as the weight went forward."""
    prism = {"mass": 1462, "beam": 1.36, "deadrise_deg": 8.2, "vcg": 0.33, "length": 6.52}
    sweep = solve(Craft(**prism, lcg=np.linspace(2.8, 3.3, 200)), 6.2, "long-hull")
    assert (sweep.chine_length_m == sweep.keel_length_m)[[0, -1]].tolist() == [False, True]
    assert abs(np.diff(sweep.trim_deg)).max() < 0.04
    # Nor does it lift more or less than the keel that runs on, which the prism has at speed.
    loading = {"mass": 905, "lcg": 2.186, "vcg": 0.555}
    cut, endless = (
        solve(Craft(**loading, **shape), [18, 20], "long-hull")
        for shape in (
            {"hull": Hull.warped(4.857, 1.746, 10.4, 10.4)},
            {"beam": 1.746, "deadrise_deg": 10.4},
        )
    )
    assert (endless.keel_length_m > 5.3).all()
    assert_allclose(cut.trim_deg, endless.trim_deg, atol=0.05)


def test_a_flaps_lift_has_no_step_as_a_narrow_transoms_chines_dry():
    tan = np.tan(np.radians(22))
    hull = Hull(
        [0, 3, 5, 6],
        [0, 0, 0.1, 0.7],
        half := np.array([0.8, 1, 0.6, 0]),
        half * tan + [0, 0, 0.2, 0.7],
    )
    craft = Craft(mass=1100, lcg=2, hull=hull, flap_chord=0.2, flap_angle_deg=1)
    curve = solve(craft, np.linspace(10, 26, 160), "long-hull")
    assert (curve.chine_length_m > 0)[[0, -1]].tolist() == [True, False]
    assert abs(np.diff(np.log(curve.flap_lift_n))).max() < 0.03


@pytest.mark.parametrize("method", ["long-hull", "morabito", "savitsky"])
def test_a_fleet_has_no_unstable_balance_and_no_unflagged_jump(method):
    boats = fleet(40)
    speeds = np.geomspace(1.5, 6, 40)[:, None] * np.sqrt(G * np.cbrt(boats["mass"] / RHO))
    found = solve(Craft(**boats), speeds, method)
    assert (found.status == "ok").all()
    assert (abs(np.diff(np.log(found.resistance_n), axis=0)) < 0.1).all()
    assert (abs(np.diff(found.trim_deg, axis=0)) < 0.8).all()
    assert (np.linalg.det(pressure.stability(Craft(**boats), speeds, method).stiffness) > 0).all()
