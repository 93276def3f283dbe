"""The equations of `long-hull`, held to docs/long-hull.md and to the theory that they lean on."""

from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import quad

from pressure._formulas import long_hull
from pressure._formulas.constants import SHIPPED

TAU, BETA = np.radians([2, 5, 11]), np.radians([8, 20, 33])
TAN = np.tan(BETA)


def saturated(u):
    return u / (1 + u)


def test_the_wedge_meets_the_similarity_solution():
    # Zhao and Faltinsen (1993), second-hand: the peak over ½ρw², and the force over ρw³t.
    tan = np.tan(np.radians([10, 15, 20, 25, 30]))
    peak = [77.847, 33.271, 17.774, 10.691, 6.927]
    force = [213.980, 85.522, 42.485, 23.657, 14.139]
    tau = 1e-4  # so that w is V τ
    assert_allclose(long_hull.wedge_peak(SHIPPED, tau, tan) / tau**2, peak, rtol=0.015)
    width = np.pi / tan  # over w t, by Wagner's rise
    assert_allclose(long_hull.wedge_mean(SHIPPED, tau, tan) / tau**2 / 2 * width, force, rtol=0.02)


def test_the_dynamic_pressure_of_a_section():
    wetted, behind = np.array([0.4, 0.8, 1]), np.array([0.1, 0.7, 3])
    mean = saturated(np.pi**2 / 2 / TAN * np.sin(TAU) ** 2 * (1 - 0.8 * np.sin(BETA)))
    peak = saturated((np.pi / 2 / TAN * np.sin(TAU)) ** 2 * (1 - 0.11 * np.sin(BETA)))
    assert_allclose(long_hull.wedge_mean(SHIPPED, TAU, TAN), mean)
    assert_allclose(long_hull.wedge_peak(SHIPPED, TAU, TAN), peak)
    assert_allclose(long_hull.relief(SHIPPED, wetted, mean), 1 - 0.4 * (1 - mean) * wetted**3)

    cross = 1.3 * 4 / 3 * np.sin(TAU) ** 2 * np.cos(TAU) ** 2 * np.cos(BETA)
    spike = (TAU * (1 - np.sin(BETA)) / mean) ** 2 / (4 * 0.28)
    cot_alpha = 2 * TAN / (np.pi * np.tan(TAU))
    reach = np.sqrt(0.28**2 + (0.4 * np.sin(BETA) ** 2 * cot_alpha) ** 2)
    assert_allclose(long_hull.cross_flow(SHIPPED, TAU, TAN), cross)
    assert_allclose(long_hull.spike_length(SHIPPED, TAU, TAN, mean), spike)
    assert_allclose(long_hull.decay_length(SHIPPED, TAU, TAN), reach)
    assert_allclose(
        long_hull.mean_pressure(behind, mean, cross, spike, reach),
        cross + (mean - cross) / (np.sqrt(1 + behind / spike) * (1 + behind / reach)),
    )


@pytest.mark.parametrize("peak", [1.1, 1.6, 4])
def test_a_ridge_has_its_peak_and_carries_the_mean_pressure(peak):
    assert quad(partial(long_hull.ridge_shape, SHIPPED), 0, 1, (peak,))[0] == pytest.approx(1)
    assert long_hull.ridge_shape(SHIPPED, 1.0, peak) == pytest.approx(peak)


def test_only_a_low_ridge_lifts_the_plateau():
    assert_allclose(long_hull.ridge_shape(SHIPPED, 0.0, np.array([1.6, 4])), 0.75)
    assert 0.75 < long_hull.ridge_shape(SHIPPED, 0.0, 1.1) < 1


def test_the_other_shapes_across_a_section():
    assert quad(long_hull.aft_shape, 0, 1)[0] == pytest.approx(1, 1e-5)
    assert long_hull.aft_shape(0.6) / long_hull.aft_shape(0.0) == pytest.approx(0.8**0.5)
    assert long_hull.edge_shape(0.5) == 0.125
    assert quad(long_hull.edge_shape, 0, 1)[0] == pytest.approx(long_hull.EDGE_SHAPE_MEAN)


def test_the_transom_dries_by_its_own_froude_number():
    froude, draft = np.array([0, 0.7, 1.9, 2.1, 5]), 0.3
    expected = [0, (0.7 / 2.1) ** 1.86, (1.9 / 2.1) ** 1.86, 1, 1]
    assert_allclose(long_hull.dry_share(SHIPPED, froude * np.sqrt(draft), draft), expected)
    assert_allclose(long_hull.transom_loss(np.array([0, 0.2, 0.6]), 0.2), [1, 0.5, 0.25])


def test_the_side_stays_dry_only_at_a_bow_up_trim():
    trim = np.radians([-3, 0, 4])
    assert_allclose(long_hull.clear_side(trim, 2.5), [0, 0, 3 * 2.5**2 * np.sin(trim[2])])
