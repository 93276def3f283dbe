import dataclasses

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure import morabito
from tests.support import reference, slow_lift

METHODS = ["morabito", "morabito-shuford"]


def attitudes(seed, count):
    random = np.random.default_rng(seed)
    low, high = [1.5, 0, 0.5, 1.5], [15, 40, 10, 10]
    return random.uniform(low, high, (count, 4)).tolist()


CORNERS = [[t, b, lam, 3] for t in (1.5, 15) for b in (0, 40) for lam in (0.5, 10)]


def test_reference_lift():
    t = reference("lift.csv")
    condition = t.trim_deg, t.deadrise_deg, t["lambda"], t.cv
    result = pressure.lift(*condition)
    for key in ("cl_dynamic", "cl_static", "cp_beams"):
        assert_allclose(getattr(result, key), t[key], rtol=1e-4)
    shuford = pressure.lift(*condition, "morabito-shuford")
    assert_allclose(shuford.cl_dynamic, t.cl_dynamic_shuford, rtol=1e-4)
    assert_allclose(shuford.cl_static, t.cl_static, rtol=1e-4)


def test_reference_field():
    t = reference("field.csv")
    result = pressure.field(t.trim_deg, t.deadrise_deg, t["lambda"], t.cv, t.x_beams, t.y_beams)
    assert_allclose(result.p_dynamic_q, t.p_dynamic_q, rtol=1e-6)
    assert_allclose(result.p_static_q, t.p_static_q, rtol=1e-6)


@pytest.mark.parametrize("attitude", CORNERS + attitudes(1, 20))
def test_lift_is_converged(attitude):
    result = pressure.lift(*attitude)
    assert_allclose(
        [result.cl_dynamic, result.cl_static, result.cp_beams], slow_lift(*attitude), 1e-4
    )


def test_ghadimis_printed_shares():
    result = pressure.lift(4, [0, 20, 0, 20], [1, 1, 7, 7], 2)
    assert_allclose(100 * result.dynamic_share, [86.9, 83.02, 18.8, 16.9], atol=0.5)


def test_strip_peak_is_p_max_far_from_the_transom():
    for trim, deadrise, _, cv in attitudes(2, 10):
        y, lam = 0.3, 90
        front = lam + (0.25 - y) * 2 * np.tan(np.radians(deadrise)) / np.pi / np.tan(
            np.radians(trim)
        )
        aft = morabito.k(y, trim, deadrise) * np.array([0.45, 0.5, 0.55])
        p = pressure.field(trim, deadrise, lam, cv, front - aft, y).p_dynamic_q
        assert p.argmax() == 1
        assert_allclose(p[1], morabito.p_max(y, trim, deadrise), rtol=2e-4)


def test_public_factors_compose_to_the_reference():
    row = reference("field.csv").iloc[4]
    aft, args = 5.14 - row.x_beams, (row.y_beams, 4, 0)
    p = morabito.p_t(row.x_beams) * morabito.c(*args) * np.cbrt(aft) / (aft + morabito.k(*args))
    assert_allclose(p, row.p_dynamic_q, rtol=1e-6)
    assert np.isfinite(morabito.k(0.5, 4, 20))
    with pytest.raises(pressure.InputError, match="y_beams"):
        morabito.p_y(0.6, 10)


@pytest.mark.parametrize("attitude", CORNERS + attitudes(3, 6))
def test_peak_is_the_fields_maximum(attitude):
    result = pressure.lift(*attitude)
    x = result.keel_length_beams * (1 - np.geomspace(1e-6, 1, 4000))
    p = pressure.field(*attitude, x[:, None], [0, 0.02, 0.2]).p_dynamic_q
    assert_allclose(result.p_peak_q, p.max(), rtol=1e-4)


@pytest.mark.parametrize("method", METHODS)
def test_lift_is_continuous_as_the_chines_dry(method):
    for trim, deadrise, _, cv in attitudes(4, 10):
        edge = np.tan(np.radians(deadrise)) / np.tan(np.radians(trim)) / (2 * np.pi)
        result = pressure.lift(trim, deadrise, edge * np.array([1 - 1e-7, 1 + 1e-7]), cv, method)
        assert ["dry_chines" in flags for flags in result.flags] == [True, False]
        assert_allclose(result.cl[0], result.cl[1], rtol=1e-5)
        assert_allclose(result.cp_beams[0], result.cp_beams[1], rtol=1e-5)


@pytest.mark.parametrize("attitude", CORNERS + attitudes(5, 12))
def test_shuford_field_keeps_its_shape_and_carries_its_force(attitude):
    result = pressure.lift(*attitude, "morabito-shuford")
    keel, w = result.keel_length_beams, result.wetted_beam_beams
    nodes, weights = np.polynomial.legendre.leggauss(160)
    t, dt = (nodes + 1) / 2, weights / 2
    y = w / 2 * t[:, None]
    front = keel - (keel - result.chine_length_beams) * t[:, None]
    x, area = front * (1 - t**3), w * dt[:, None] * front * 3 * t**2 * dt
    field = pressure.field(*attitude, x, y, "morabito-shuford")
    force = (field.p_total_q * area).sum()
    assert_allclose(force * np.cos(np.radians(attitude[0])), result.cl, rtol=1e-4)
    assert_allclose((field.p_total_q * area * x).sum() / force, result.cp_beams, rtol=1e-4)
    assert field.p_dynamic_q.min() >= 0
    inboard = field.p_dynamic_q[:80]
    assert (t[inboard.argmax(1)] ** 3 < 0.25).all()
    edges = pressure.field(*attitude, [0, keel / 100], [0, w / 2], "morabito-shuford")
    assert_allclose(edges.p_dynamic_q, 0, atol=1e-12)


def test_pressure_is_zero_off_the_bottom_and_symmetric():
    result = pressure.field(4, 20, 3, 3, [-0.1, 9, 1, 1, 1], [0, 0, 0.6, 0.2, -0.2])
    assert result.p_total_q[:3].tolist() == [0, 0, 0]
    assert result.p_total_q[3] == result.p_total_q[4] > 0


def test_savitsky_by_hand():
    flat = 4**1.1 * (0.012 * 3**0.5 + 0.0055 * 3**2.5 / 9)
    result = pressure.lift(4, 15, 3, 3, "savitsky")
    assert_allclose(result.cl, flat - 0.0065 * 15 * flat**0.6)
    assert_allclose(result.cp_beams, 3 * (0.75 - 1 / 7.6))


@pytest.mark.parametrize(
    ("attitude", "method", "flags"),
    [
        ((2, 10, 8.3, 1.5), "morabito", ()),
        ((1.9, 0, 9, 1.4), "morabito", ("trim_low", "cv_low", "lambda_high")),
        ((16, 42, 3, 3), "morabito", ("trim_high", "deadrise_high")),
        ((4, 10, 4.1, 14), "savitsky", ("cv_high", "lambda_high")),
        ((4, 3, 2, 3), "cahi", ("deadrise_low",)),
    ],
)
def test_flags(attitude, method, flags):
    result = pressure.lift(*attitude, method)
    assert result.flags == flags
    assert set(result.notes) - {"no band"} == set(flags)


def test_a_negative_lift_is_no_answer():
    result = pressure.lift([1, 6], 40, 1, 10, "savitsky")
    assert "no positive lift" in result.status[0] and np.isnan(result.cl[0])
    assert result.status[1] == "ok"


@pytest.mark.parametrize("method", [*METHODS, "savitsky", "cahi"])
def test_arrays_broadcast_and_results_are_frozen(method):
    trim = np.array([[4.0], [6.0]])
    result = pressure.lift(trim, 10, [1, 2, 3], 3, method)
    trim[:] = 9
    assert result.cl.shape == result.flags.shape == result.status.shape == (2, 3)
    assert_allclose(result.cl[1, 2], pressure.lift(6, 10, 3, 3, method).cl)
    assert pd.DataFrame(result.to_dict()).trim_deg.tolist() == [4, 4, 4, 6, 6, 6]
    with pytest.raises(ValueError, match="read-only"):
        result.cl[0, 0] = 0
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.cl = 0
    assert pressure.lift([], 10, 2, 3, method).cl.shape == (0,)
