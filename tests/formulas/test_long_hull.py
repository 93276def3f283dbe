"""The equations of `long-hull`, held to docs/long-hull.md and to the theory that they lean on."""

from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import quad

from pressure._formulas import long_hull, section
from pressure._formulas.constants import SHIPPED


def planing(trim, deadrise, constants=SHIPPED, slope=0.0, **shape):
    """A section one beam wide, the flow on it, and its softness. The angles are in radians."""
    tan = np.tan(deadrise)
    vee = long_hull.vee_of(constants, 0.5, tan, tan)._replace(**shape)
    flow = section.inflow(constants, vee, trim, 1.0, slope, trim + slope)
    return vee, flow, section.swept(vee.softness, 0.0, flow)


def test_the_wedge_meets_the_similarity_solution():
    # Zhao and Faltinsen (1993), second-hand: the peak over ½ρw², and the force over ρw³t.
    deadrise, trim = np.radians([10, 15, 20, 25, 30]), 1e-4
    peak = [77.847, 33.271, 17.774, 10.691, 6.927]
    force = [213.980, 85.522, 42.485, 23.657, 14.139]
    vee, flow, soft = planing(trim, deadrise)
    mean = section.wedge_mean(soft, flow)
    ours = section.wedge_peak(section.swept(vee.peak_softness, 0.0, flow), flow, mean)
    assert_allclose(ours / trim**2, peak, rtol=0.015)
    width = np.pi / np.tan(deadrise)  # over w t, by Wagner's rise
    assert_allclose(mean / trim**2 / 2 * width, force, rtol=0.02)


@pytest.mark.parametrize(("trim_deg", "deadrise_deg"), [(4, 0), (4, 5), (10, 20), (2, 10)])
def test_the_peak_is_the_stagnation_pressure_of_the_swept_spray_root(trim_deg, deadrise_deg):
    trim, deadrise = np.radians([trim_deg, deadrise_deg])
    vee, flow, _ = planing(trim, deadrise, SHIPPED._replace(peak_relief=0))
    peak = section.wedge_peak(section.swept(vee.peak_softness, 0.0, flow), flow, 0.1 * trim)
    sweep = np.arctan2(np.pi / 2 * trim, np.tan(deadrise))
    assert peak == pytest.approx(min(np.sin(sweep) ** 2, 50 * 0.1 * trim))


def test_a_flat_bottom_that_lands_flat_is_as_soft_as_the_cushion():
    vee, _, _ = planing(0.0, 0.0)
    flow = section.inflow(SHIPPED, vee, 1.0, 1.0, 0.0, 0.0)
    mean = section.wedge_mean(section.swept(0.0, long_hull.cushion(SHIPPED)[0], flow), flow)
    # Zhao and Faltinsen's force on a wedge of 4°.
    assert mean / 2 * np.pi / np.tan(np.radians(4)) == pytest.approx(1503.6, rel=0.01)


@pytest.mark.parametrize(("trim_deg", "deadrise_deg"), [(2, 0), (6, 0), (3, 10), (8, 25)])
def test_the_wedges_load_adds_up_to_a_share_of_shufords_wing(trim_deg, deadrise_deg):
    """His wing's lift on an endless hull is (π/2) τ (1 − sin β)."""
    trim, deadrise = np.radians([trim_deg, deadrise_deg])
    constants = SHIPPED._replace(slender_decay=0)
    vee, flow, soft = planing(trim, deadrise, constants)
    spike, tail = section.decay_depths(constants, vee, soft, flow)
    behind = quad(lambda u: np.exp(u) * left_at(np.exp(u), spike, tail), -40, 20, limit=200)[0]
    depth = np.tan(deadrise) / np.pi / 2 + behind
    lift = section.wedge_mean(soft, flow) * depth / trim
    assert lift == pytest.approx(0.78 * np.pi / 2 * trim * (1 - np.sin(deadrise)), rel=1e-4)


def left_at(depth, spike, tail):
    return (1 + depth / spike) ** -0.5 * (1 + depth / tail) ** -1.5


def test_the_tail_is_some_beams_of_run_and_some_depths_of_the_chine():
    trim, deadrise = np.radians([4, 20])
    tails = [
        section.decay_depths(constants, vee, soft, flow)[1]
        for constants in (SHIPPED, SHIPPED._replace(slender_decay=0, wing_decay=0))
        for vee, flow, soft in [planing(trim, deadrise, constants)]
    ]
    assert tails[0] - tails[1] == pytest.approx(0.8 * trim + 2.5 * np.tan(deadrise) / np.pi)


@pytest.mark.parametrize("depths", [(0, 0.01), (0.002, 0.3), (0.1, 0.1)])
def test_a_strip_has_the_mean_of_what_is_left(depths):
    shares = (np.arange(100_000) + 0.5) / 100_000
    mean = left_at(depths[0] + np.ptp(depths) * shares, 0.003, 0.2).mean()
    assert section.wedge_left(0.003, 0.2, *depths) == pytest.approx(mean, rel=1e-6)


@pytest.mark.parametrize("trim", [-0.05, 0.03, 0.25])
def test_far_aft_the_pressure_is_a_multiple_of_shufords_cross_flow(trim):
    vee, flow, _ = planing(trim, 0.3)
    shufords = 4 / 3 * trim * abs(trim) * np.cos(0.3)
    aft = section.wet_chine_mean(SHIPPED, vee, flow, 0.5, 0.0)
    assert aft == pytest.approx(1.4 * shufords / (1 + 4 * trim**2))
    assert section.wet_chine_mean(SHIPPED, vee, flow, 0.5, 0.25) == pytest.approx(
        0.125 + 0.75 * aft
    )


def test_a_chine_that_spreads_aft_lifts_as_the_water_that_it_gathers():
    vee, flow, _ = planing(1e-3, 0.0, cross=0.0, widening=0.2)
    assert section.wet_chine_mean(SHIPPED, vee, flow, 0, 0) == pytest.approx(2e-4, rel=1e-4)


def test_a_bend_with_dry_chines_turns_the_added_mass_of_the_wetted_wedge():
    """m V² dθ/dξ, with m = (π/2) ρ c² (1 − 0.8 sin β). The load on half, over ρ/2, is the same."""
    vee, flow, soft = planing(1e-4, 0.3, bend=0.05)
    load = section.bend_load(vee, flow, soft, 1.0, 1.0, 0.2**2, 0.0)
    assert load == pytest.approx(np.pi / 2 * 0.2**2 * (1 - 0.8 * np.sin(0.3)) * 0.05, rel=1e-5)


def test_only_a_share_of_the_slope_beyond_the_afterbodys_lifts_in_a_forefoot():
    for forebody, lifting in ((0, 0.25), (0.5, 0.193), (1, 0.06 + 0.4 * 0.19)):
        flow = planing(0.05, 0.3, slope=0.2, forebody=forebody, afterbody_slope=0.01)[1]
        assert (flow.entering, flow.lifting) == pytest.approx((0.25, lifting))


def test_the_ridge_is_a_quarter_left_after_its_fade():
    vee = planing(0.05, 0.3)[0]
    past = np.array([0, 0.1 * np.tan(0.3) / np.pi + 0.002])
    assert_allclose(section.ridge_share(SHIPPED, vee, 0.002, past), [1, 0.25])


@pytest.mark.parametrize("ridge", [1, 0.9, 0.3, 0])
@pytest.mark.parametrize("peak", [1.1, 1.6, 4])
def test_a_shape_carries_the_mean_and_has_its_peak_only_on_a_dry_chine(peak, ridge):
    shape = partial(long_hull.shape_across, SHIPPED, peak_over_mean=peak, ridge=ridge)
    assert quad(shape, 0, 1, limit=200)[0] == pytest.approx(1, rel=1e-5)
    assert shape(1.0) == pytest.approx(peak * (ridge == 1))


def test_only_a_low_ridge_lifts_the_plateau():
    assert_allclose(long_hull.ridge_shape(SHIPPED, 0.0, np.array([1.6, 4]), 1.0), 0.75)
    assert 0.75 < long_hull.ridge_shape(SHIPPED, 0.0, 1.1, 1.0) < 1


def test_the_other_shapes_across_a_section():
    assert long_hull.aft_shape(0.6) / long_hull.aft_shape(0.0) == pytest.approx(0.8**0.5)
    assert quad(long_hull.elliptical_shape, 0, 1)[0] == pytest.approx(1)
    assert long_hull.edge_shape(0.5) == 0.125
    assert quad(long_hull.edge_shape, 0, 1)[0] == pytest.approx(long_hull.EDGE_SHAPE_MEAN)


def test_the_transom_dries_by_its_own_froude_number():
    froude, draft = 2.1 * np.array([0, 0.5, 1, 3]), 0.3
    found = long_hull.dry_share(SHIPPED, froude * np.sqrt(draft), draft)
    assert_allclose(found, [0, 0.25 + 0.25**4 - 0.25**5, 1, 1], atol=1e-12)


def test_the_losses_toward_the_transom():
    assert_allclose(long_hull.head_left(SHIPPED, np.array([0, 0.18, 0.54]), 1, 0), [0, 0.5, 0.75])
    assert long_hull.head_left(SHIPPED, np.array(0.0), 0.25, 0.2) == pytest.approx(0.75 * 0.8)
    assert_allclose(long_hull.dynamic_left(SHIPPED, np.array([0, 0.22])), [0, 1 - 1 / np.e])


def test_the_trough_is_deepest_at_one_speed_and_nil_at_rest_and_without_gravity():
    froude = 2.7 * np.array([0, 0.5, 1, 2, 1e4])
    found = long_hull.trough_share(SHIPPED, froude * np.sqrt(3), 3.0)
    assert_allclose(found, 0.6 * np.array([0, 64 / 289, 1, 64 / 289, 0]), atol=1e-12)


def test_the_side_stays_dry_only_at_a_bow_up_trim_and_then_takes_its_head_by_degrees():
    trim = np.radians([-3, 0, 4])
    run = 3 * 2.5**2 * np.sin(trim[2])
    assert_allclose(long_hull.dry_side_depth(trim, 2.5), [0, 0, run * np.tan(trim[2])])
    past = 0.1 * np.array([0, 1, 1.25, 1.5, 3])
    assert_allclose(section.dry_side_share(past, 0.1), [1, 1, 0.5, 0, 0], atol=1e-9)
