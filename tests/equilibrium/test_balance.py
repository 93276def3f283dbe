import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure import Craft, Water, solve
from tests.support import FT, KN, LB, LONG, NU, RHO, G, ittc57, reference
from validation.specimens import boats

METHODS = ["morabito", "morabito-shuford", "savitsky", "cahi"]


@pytest.mark.parametrize("row", reference("equilibrium.csv").to_dict("records"))
def test_reference_equilibrium(row):
    vcg = None if np.isnan(row["vcg_m"]) else row["vcg_m"]
    craft = Craft(row["weight_n"], row["beam_m"], row["deadrise_deg"], row["lcg_m"], vcg=vcg)
    found = solve(craft, row["speed_m_s"], row["method"], row["drag"]).to_dict()
    for key in ("trim_deg", "lambda", "resistance_n"):
        assert_allclose(found[key], row[key], rtol=1e-3)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ({}, {"trim_deg": 2.23, "lambda": 3.45, "resistance_n": 9010 * LB}),
        (
            {"vcg": 2 * FT, "thrust_offset": 0.5 * FT, "thrust_angle_deg": 4},
            {"trim_deg": 2.3, "resistance_n": 9095 * LB},
        ),
    ],
)
def test_savitskys_1964_example(line, expected):
    craft, water = (
        Craft(60_000 * LB, 14 * FT, 10, 29 * FT, **line),
        Water(1.94 * LB / FT**4, 1e-5 * FT**2),
    )
    result = solve(craft, 67.5 * FT, "savitsky", water=water, friction="schoenherr")
    # The paper takes ρ as 1.94 slug/ft³ for lift and 2.0 for friction.
    found = result.to_dict()
    found["resistance_n"] = result.pressure_resistance_n + result.friction_resistance_n * 2 / 1.94
    for key, value in expected.items():
        assert_allclose(found[key], value, rtol=0.03)


@pytest.mark.parametrize(
    ("method", "printed"),
    [
        ("savitsky", [[1.59, 1.56], [4.21, 3.46], [15.12, 16.76]]),
        ("cahi", [[1.68, 1.62], [3.95, 3.32], [15.17, 16.89]]),
    ],
)
def test_shoemakers_cases_as_alourdas_prints_them(method, printed):
    craft = Craft(80 * LB, 16 * 0.0254, 20, np.array([18.5, 18.3]) * 0.0254)
    result = solve(craft, np.array([18.01, 20.92]) * KN, method, allowance=0)
    assert_allclose(
        [result.lambda_, result.trim_deg, result.resistance_n / LB], printed, rtol=0.015
    )


def test_cahis_flat_plate_lengths():
    result = solve(Craft(5000, 1, 0, [1, 1.5, 2, 2.5]), 4 * np.sqrt(G), "cahi")
    assert_allclose(result.lambda_, [1.30, 2.00, 2.78, 3.71], atol=0.005)


def test_cahi_says_that_it_has_no_thrust_line():
    result = solve(Craft(**LONG, thrust_angle_deg=8, vcg=1), 16, "cahi")
    assert {"thrust_line_ignored", "vcg_ignored"} <= set(result.flags)
    assert result.trim_deg == solve(Craft(**LONG), 16, "cahi").trim_deg


def test_fridsmas_model_a():
    beam, water = 9 * 0.0254, Water.fresh(20)
    craft = Craft(0.608 * water.density * G * beam**3, beam, 20, 2.05 * beam, vcg=0.294 * beam)
    result = solve(craft, 2.66 * np.sqrt(G * beam), water=water, allowance=0)
    assert_allclose(result.resistance_n / craft.weight, 0.158, rtol=0.10)


@pytest.mark.parametrize("method", METHODS[:3])
def test_forces_and_moments_balance(method):
    """The balance is worked out again from `lift` at the attitude reported."""
    given, random = boats(300, seed=1, wide=False), np.random.default_rng(1)
    speed, (vcg, angle, offset) = (
        given.pop("speed"),
        random.uniform(0, [[1], [10], [0.4]], (3, 300)),
    )
    r = solve(Craft(**given, vcg=vcg, thrust_angle_deg=angle, thrust_offset=offset), speed, method)
    b, weight, beta, tau = (
        2.0,
        given["weight"],
        np.radians(given["deadrise_deg"]),
        np.radians(r.trim_deg),
    )
    at = pressure.lift(r.trim_deg, given["deadrise_deg"], r.lambda_, speed / np.sqrt(G * b), method)
    lift, w = at.cl * 0.5 * RHO * speed**2 * b**2, at.wetted_beam_beams
    vm = speed * np.sqrt(1 - at.cl_dynamic / (r.lambda_ * np.cos(tau)))
    cf = ittc57(vm * r.lambda_ * b / w / NU)
    drag = 0.5 * RHO * vm**2 * (cf + 0.0004) * r.lambda_ * b**2 / np.cos(beta)
    assert_allclose(r.resistance_n, lift * np.tan(tau) + drag / np.cos(tau), rtol=1e-6)
    thrust = r.resistance_n / np.cos(tau + np.radians(angle))
    assert_allclose(lift + thrust * np.sin(tau + np.radians(angle)), weight, rtol=1e-6)
    normal, arm = lift / np.cos(tau) + drag * np.tan(tau), vcg - w * b / 4 * np.tan(beta)
    moment = normal * (given["lcg"] - at.cp_beams * b) + drag * arm - thrust * offset
    assert_allclose(moment / weight / b, 0, atol=1e-6)
    assert_allclose(r.effective_power_w, r.resistance_n * speed)
    assert_allclose(r.draft_m, r.keel_length_m * np.sin(tau))


@pytest.mark.parametrize("method", METHODS)
def test_extreme_boats_balance_or_say_why(method):
    given = boats(10_000)
    speed = given.pop("speed")
    r = solve(Craft(**given), speed, method)
    ok = r.status == "ok"
    assert ok.mean() >= 0.99
    assert all(status.startswith("no equilibrium: ") for status in r.status[~ok])
    assert np.isnan(r.resistance_n[~ok]).all()
    at = pressure.lift(r.trim_deg[ok], given["deadrise_deg"][ok], r.lambda_[ok], r.cv[ok], method)
    assert_allclose(at.cl * 0.5 * RHO * speed[ok] ** 2 * 4, given["weight"][ok], rtol=1e-6)
    assert_allclose(at.cp_beams * 2, given["lcg"][ok], rtol=1e-6)
    for row in [*range(0, 10_000, 499), *np.flatnonzero(~ok)[:3]]:
        alone = solve(Craft(**{k: v[row] for k, v in given.items()}), speed[row], method)
        assert alone.status == r.status[row]
        assert_allclose(alone.resistance_n, r.resistance_n[row], rtol=1e-10)


@pytest.mark.parametrize("method", METHODS)
def test_froude_scaling(method):
    given, k = boats(100, seed=2, wide=False), 7.0

    def scaled(k):
        craft = Craft(
            given["weight"] * k**3, 2 * k, given["deadrise_deg"], given["lcg"] * k, vcg=0.5 * k
        )
        return solve(craft, given["speed"] * k**0.5, method, water=Water(RHO, NU * k**1.5))

    small, large = scaled(1), scaled(k)
    assert_allclose(large.trim_deg, small.trim_deg, rtol=1e-7)
    assert_allclose(large.resistance_n, small.resistance_n * k**3, rtol=1e-7)


@pytest.mark.parametrize("method", METHODS[:2])
@pytest.mark.parametrize("drag", ["savitsky", "cahi"])
def test_with_dry_chines_a_wider_hull_changes_nothing(method, drag):
    result = solve(Craft(250 * G, [1.4, 2], 15, 1, vcg=0.3), 48 * KN, method, drag, spray=True)
    assert all("dry_chines" in flags for flags in result.flags)
    for key in ("trim_deg", "resistance_n", "keel_length_m", "wetted_area_m2", "reynolds"):
        assert_allclose(*getattr(result, key), rtol=1e-6)


def test_a_keel_longer_than_the_hull_is_flagged():
    result = solve(Craft(**LONG, length=[15, 25]), 16)
    assert ["keel_longer_than_hull" in flags for flags in result.flags] == [True, False]


def test_no_equilibrium_says_why():
    assert "too far aft" in solve(Craft(1e5, 2, 20, 0.2), 5).status
    assert "flaps" in solve(Craft(2000, 2, 20, 2, flap_chord=0.5, flap_angle_deg=15), 20).status


def test_results_cross_process_boundaries():
    result = solve(Craft(**LONG), [14, 16])
    assert_allclose(pickle.loads(pickle.dumps(result)).trim_deg, result.trim_deg)
