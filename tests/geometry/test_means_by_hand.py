"""The means over a wetted bottom, on a warped one that is wet from end to end."""

import numpy as np
import pytest
from scipy.integrate import quad

from pressure import Hull
from pressure._geometry.bodies import Prism, body_of
from pressure._geometry.state import State
from pressure._geometry.wetted import WettedSurface

TRIM = np.radians(4)
# The tangent of its deadrise is 0.2 + 0.04 x.
WARPED = body_of(Hull([0, 10], [0, 0], [0.5, 0.5], [0.1, 0.3]), None, None)
SURFACE = WettedSurface(WARPED, State(TRIM, np.array(2.0)))


@pytest.fixture(params=["strips", "sections"])
def bottom(request):
    return SURFACE.strips(24, 36) if request.param == "strips" else SURFACE.sections(8, 40, 40)


def test_the_mean_deadrise_gives_the_true_area(bottom):
    area = quad(lambda x: np.hypot(1, 0.2 + 0.04 * x), 0, 10)[0]
    assert bottom.lam / np.cos(bottom.deadrise()) == pytest.approx(area)


def test_friction_acts_at_the_mean_height_of_the_bottom(bottom):
    assert bottom.friction_height() == pytest.approx((0.1 + 0.3) / 2 / 2)


def test_the_equivalent_prism_follows_savitsky_and_browns_rule_for_warp(bottom):
    chine_angle = np.arctan(0.2 / 10)
    expected = TRIM + 0.12 * chine_angle, np.arctan(0.2), 10
    assert bottom.equivalent_prism() == pytest.approx(expected)


def test_with_dry_chines_the_equivalent_prism_is_as_wide_as_the_water():
    deadrise, keel = np.radians(20), 1.0
    surface = WettedSurface(Prism(deadrise), State(TRIM, keel * np.sin(TRIM)))
    bottom, beam = surface.strips(12, 28), np.pi * keel * np.tan(TRIM) / np.tan(deadrise)
    assert (bottom.mean_beam, surface.transom_share()) == pytest.approx((beam, beam))
    assert bottom.equivalent_prism() == pytest.approx((TRIM, deadrise, keel / 2 / beam))


def test_a_point_has_the_angles_and_the_depth_of_its_own_place():
    points = SURFACE.at(np.array(5.0), np.array(0.25))
    buttock, deadrise = TRIM + np.arctan(0.25 * 0.04), np.arctan(0.4)
    assert points.angles_deg() == pytest.approx(np.degrees([buttock, deadrise]))
    assert points.depth == pytest.approx(2 - 5 * np.sin(TRIM) - 0.1 * np.cos(TRIM))
    assert points.over_chine == pytest.approx(2 / np.cos(TRIM) - 5 * np.tan(TRIM) - 0.4 / np.pi)
    assert (points.eta, points.share_across) == pytest.approx((0.5, 0.5))
