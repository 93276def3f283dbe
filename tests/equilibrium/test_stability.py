"""Heave and pitch, and the one verdict."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure._comparing.fridsma import calm_table
from pressure._formulas import motions
from tests.support import FT, KN, LONG, RHO, G

METHODS = ("morabito", "morabito-shuford", "long-hull", "savitsky", "cahi")


@pytest.mark.parametrize("beam", [1.0, 2.7])
def test_faltinsens_eigenvalues(beam):
    craft = pressure.Craft(
        mass=1.28 * RHO * beam**3, beam=beam, deadrise_deg=20,
        lcg=2.13 * beam, vcg=0.25 * beam, gyradius=1.3 * beam,
    )  # fmt: skip
    found = pressure.stability(craft, 3 * np.sqrt(G * beam), "savitsky", trim_deg=4, lambda_=4)
    book = [-0.12 + 1.91j, -0.12 - 1.91j, -0.86 + 0.67j, -0.86 - 0.67j]
    assert_allclose(found.eigenvalues * np.sqrt(beam / G), book, atol=0.015)


def test_a_flat_plates_added_mass():
    assert motions.section_mass(0.0) == pytest.approx(np.pi / 8)


def boats(count, seed):
    rng = np.random.default_rng(seed)
    beam = rng.uniform(1.5, 5, count)
    load, deadrise = rng.uniform(0.05, 1.2, count), rng.uniform(0, 20, count)
    craft = pressure.Craft(
        RHO * G * load * beam**3, beam, deadrise, beam * rng.uniform(0.5, 3.5, count)
    )
    return craft, np.sqrt(G * beam * load) / rng.uniform(0.13, 0.3, count)


@pytest.mark.parametrize("method", METHODS)
def test_the_rows_and_the_matrices_agree_with_lapack(method):
    craft, speed = boats(200, 1)
    found, rows = pressure.stability(craft, speed, method), pressure.solve(craft, speed, method)
    ok = rows.status == "ok"
    inverse = np.linalg.inv((found.mass + found.added_mass)[ok])
    state = np.zeros((ok.sum(), 4, 4))
    state[:, :2, 2:] = np.eye(2)
    state[:, 2:, :2], state[:, 2:, 2:] = (
        -inverse @ found.stiffness[ok],
        -inverse @ found.damping[ok],
    )
    roots = np.linalg.eigvals(state)
    assert_allclose(np.sort(roots)[:, ::-1], found.eigenvalues[ok], rtol=1e-5)
    ratios = -roots.real / abs(roots)
    assert_allclose(rows.damping_ratio[ok], ratios.min(1), atol=1e-5)
    swings = np.isfinite(rows.pitch_period_s[ok])
    least = roots[np.arange(ok.sum()), ratios.argmin(1)][swings]
    assert_allclose(rows.pitch_period_s[ok][swings], 2 * np.pi / abs(least.imag), rtol=1e-4)


def warped(transom_half):
    """Its deadrise grows from 14° to 38°, and it is widest at 3 m unless the transom is as wide."""
    half = np.array([*np.linspace(transom_half, 1.1, 4), 1.1, 1.05, 0.85, 0.5, 0.02])
    keel = np.array([0, 0, 0, 0, 0, 0, 0.05, 0.25, 0.7])
    chine = keel + half * np.tan(np.radians(np.linspace(14, 38, 9)))
    return pressure.Hull(np.arange(9.0), keel, half, chine)


DRYING = {
    "prism": pressure.Craft(mass=1500, beam=2, deadrise_deg=22, lcg=2, vcg=0.5, length=6),
    "warped": pressure.Craft(mass=2000, lcg=2.6, vcg=0.6, hull=warped(1.1)),
    "narrow transom": pressure.Craft(mass=2000, lcg=2.6, vcg=0.6, hull=warped(0.95)),
}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("boat", DRYING)
def test_the_damping_has_no_step_as_the_chines_dry(boat, method):
    speeds = np.geomspace(10, 40, 8)
    # Close in on the drying. A slope leaves less and less between neighbours, but a step stays.
    for _ in range(4):
        found = pressure.solve(DRYING[boat], speeds, method)
        dry = np.argmax(found.chine_length_m == 0)
        assert dry > 0
        speeds = np.linspace(speeds[dry - 1], speeds[dry], 8)
    assert abs(np.diff(found.damping_ratio)).max() < 0.002


@pytest.mark.parametrize("method", METHODS)
def test_nor_has_it_a_step_on_either_side(method):
    found = pressure.solve(DRYING["prism"], np.geomspace(10, 30, 800), method)
    assert found.chine_length_m[0] > 0.5 and found.chine_length_m[-1] == 0
    assert abs(np.diff(found.damping_ratio)).max() < 0.003


def test_methods_contradict_each_other_only_where_their_trims_are_far_apart():
    craft, speed = boats(10_000, 14)
    found = [pressure.solve(craft, speed, name) for name in METHODS]
    verdicts, trims = np.array([r.porpoising for r in found]), np.array([r.trim_deg for r in found])
    stable, porpoising = ((verdicts == word).any(0) for word in ("stable", "porpoising"))
    assert min(stable.sum(), porpoising.sum()) > 1000
    opposite = stable & porpoising
    assert opposite.mean() < 0.01
    assert (np.nanmax(trims[:, opposite], 0) > 1.1 * np.nanmin(trims[:, opposite], 0)).all()


@pytest.mark.parametrize("method", METHODS)
def test_steady_boats_are_not_called_porpoising(method):
    runs, beam = calm_table(), 0.75 * FT
    length = runs["length_beams"] * beam
    craft = pressure.Craft(
        runs["c_delta"] * RHO * G * beam**3, beam, runs["deadrise_deg"],
        length * (1 - runs["lcg_aft_of_stem_pct"] / 100), vcg=0.294 * beam, length=length,
    )  # fmt: skip
    found = pressure.solve(craft, runs["cv"] * np.sqrt(G * beam), method, allowance=0)
    assert set(found.porpoising) <= {"stable", "marginal"}
    example = pressure.solve_case(pressure.read_case("example").replace(method=method))
    assert set(example.porpoising) == {"stable"}


def test_a_boat_at_the_limit_is_not_stable():
    craft = pressure.Craft(mass=9500, beam=2.7, deadrise_deg=18, lcg=2.7, vcg=1.1)
    found = pressure.solve(craft, 40 * KN)
    assert found.porpoising_margin_deg > 0
    assert found.porpoising == "marginal"
    deep = pressure.Craft(mass=3500, beam=8 * FT, deadrise_deg=[20, 21], lcg=7 * FT)
    assert set(pressure.solve(deep, 30 * KN, "savitsky").porpoising) <= {"marginal", "porpoising"}


def test_what_is_assumed_is_said(cli):
    assert "gyradius of 0.625" in pressure.stability(pressure.Craft(**LONG), 16).assumed
    known = pressure.Craft(**LONG, length=18, vcg=1)
    assert not pressure.stability(known, 16).assumed
    quarter = pressure.Craft(**LONG, gyradius=4.5, vcg=1)
    assert pressure.solve(known, 16).damping_ratio == pressure.solve(quarter, 16).damping_ratio
    out = cli("solve --mass 6t --beam 2.4 --deadrise 20 --lcg 3.2 --speed 30kn --all").out
    assert "stability assumes: a gyradius" in out
    assert "porpoising unknown: " in cli("solve --example --method mercier-savitsky --speed 7").out


def test_weight_moved_aft_does_not_shorten_a_boat_with_no_length():
    boat = {"mass": 2000, "beam": 2.1, "deadrise_deg": 24, "lcg": [1.2, 1.8, 2.4]}
    assumed, known = (
        pressure.solve(pressure.Craft(**boat, length=length), 25 * KN) for length in (None, 6.5)
    )
    assert assumed.damping_ratio[0] < 0
    assert_allclose(assumed.damping_ratio, known.damping_ratio, atol=0.002)
    assert assumed.porpoising.tolist() == known.porpoising.tolist()
