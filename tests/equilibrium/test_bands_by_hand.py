"""From the table of errors to a row's bands and verdict, by the rules of docs/confidence.md."""

import json

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.interpolate import RegularGridInterpolator

import pressure
from pressure._formulas.bands import TABLE
from tests.support import RHO, G

ERRORS = json.loads(TABLE.read_text("utf-8"))
METHODS = ["morabito", "savitsky"]


def errors(method, quantity, cv, lam):
    """The lower and upper ends of truth less prediction: linear between the regimes."""
    regimes = (1.4, 2.6, 4.0), (3.5, 4.5)
    at = np.transpose([np.clip(cv, 1.4, 4.0), np.clip(lam, 3.5, 4.5)])
    ends = ERRORS[method][quantity]
    return np.array([RegularGridInterpolator(regimes, e, bounds_error=False)(at) for e in ends])


def dry_widening(keel, chine):
    t = np.clip(1 - chine / keel / 0.15, 0, 1)
    return np.multiply.outer([-0.15, 0.15], t * t * (3 - 2 * t))


def fleet(method, rows=slice(None)):
    """Slow and fast, short and long, on the porpoising chart and off it."""
    random = np.random.default_rng(3)
    load, lcg, cv = random.uniform([[0.2], [0.6], [1.2]], [[0.8], [2.8], [5]], (3, 1000))[:, rows]
    craft = pressure.Craft(load * RHO * G * 2.0**3, 2.0, 12, 2.0 * lcg, air_area=5)
    return pressure.solve(craft, cv * np.sqrt(G * 2.0), method, spray=False)


@pytest.mark.parametrize("method", METHODS)
def test_the_lift_band(method):
    cv, lam = np.random.default_rng(2).uniform([[1], [2]], [[6], [6]], (2, 50))
    found = pressure.lift(5, 10, lam, cv, method)
    expected = found.cl * np.exp(errors(method, "cl", cv, lam))
    assert_allclose([found.cl_lower, found.cl_upper], expected)


def test_the_lift_band_leans_toward_the_measurements():
    # At speed Savitsky's formula gives less lift than the tank, so its band lies above it.
    found = pressure.lift(6, 20, 3, 8, "savitsky")
    assert found.cl < (found.cl_lower + found.cl_upper) / 2


@pytest.mark.parametrize("method", METHODS)
def test_the_bands_of_trim_and_resistance(method):
    found = fleet(method)
    trim, lam, banded = found.trim_deg, found.lambda_, np.isfinite(found.trim_lower_deg)
    assert (banded == (trim <= 15)).all() and banded.sum() > 800
    dry = dry_widening(found.keel_length_m, found.chine_length_m)
    assert np.nanmax(dry[1]) > 0.1

    lower, upper = errors(method, "trim", found.cv, lam)
    # Below λ 2 the band widens about its middle, and above 4° it grows with the trim.
    half = (upper - lower) / 2 * (1 + 1.25 * np.maximum(2 - lam, 0))
    ends = trim + ((lower + upper) / 2 + np.array([-half, half])) * np.maximum(trim / 4, 1) + dry
    assert_allclose(found.trim_lower_deg[banded], ends[0, banded])
    assert_allclose(found.trim_upper_deg[banded], ends[1, banded])

    # The error is the bare hull's. The air's drag is carried along unchanged.
    air = found.air_resistance_n
    ratios = np.exp(errors(method, "resistance", found.cv, lam) + dry)
    ends = air + (found.resistance_n - air) * ratios
    assert_allclose(found.resistance_lower_n[banded], ends[0, banded])
    assert_allclose(found.resistance_upper_n[banded], ends[1, banded])


@pytest.mark.parametrize("method", METHODS)
def test_the_verdict_follows_from_the_band_the_limit_and_the_damping(method):
    found = fleet(method)
    trim, lam = found.trim_deg, found.lambda_
    likely = trim + errors(method, "trim", found.cv, lam).mean(0) * np.maximum(trim / 4, 1)
    # √(C_L/2), since (C_V/Fn∇)⁶ is ∇/b³.
    x = np.sqrt((found.cv / found.froude_volume) ** 6) / found.cv
    edge = np.clip(x, 0.13, 0.3)
    curves = [-356.05, 314.36, -41.674, 3.5786], [-254.51, 239.65, -23.936, 3.0195]
    limit = (0.8 * np.polyval(curves[0], edge) + 0.2 * np.polyval(curves[1], edge)) * x / edge
    doubt = 1.5 * (np.maximum(x / edge, edge / x) - 1)
    low = np.minimum(limit * (1 + doubt * np.interp(found.damping_ratio, [-0.1, 0], [-1, 1])), 15)
    high = limit * (1 + doubt)
    half = np.diff(errors(method, "trim", found.cv, lam), axis=0)[0] / 2
    clear = half * (1 + 1.25 * np.maximum(2 - lam, 0)) * np.maximum(trim / 4, 1)
    clear += dry_widening(found.keel_length_m, found.chine_length_m)[1]
    cases = [likely + clear < low, likely > high + 0.55 * np.maximum(high / 4, 1)]
    expected = np.select(cases, ["stable", "porpoising"], "marginal")
    assert found.porpoising.tolist() == np.where(np.isnan(trim), "unknown", expected).tolist()
    assert len(set(zip(expected, doubt > 0, strict=True))) == 6


@pytest.mark.parametrize(
    ("name", "inside", "outside"),
    [
        ("trim_deg", [1, 15], [0.99, 15.1]),
        ("deadrise_deg", [0, 40], [40.1]),
        ("lambda_", [10], [10.1]),
        ("cv", [0.9, 25], [0.89, 25.1]),
    ],
)
def test_the_band_ends_where_the_measurements_do(name, inside, outside):
    attitude = {"trim_deg": 6, "deadrise_deg": 10, "lambda_": 4, "cv": 3}
    found = pressure.lift(**attitude | {name: inside + outside})
    assert np.isfinite(found.cl_lower).tolist() == [True] * len(inside) + [False] * len(outside)


def test_a_marginal_verdict_alone_is_explained_and_by_its_own_cause():
    found = fleet("savitsky")
    charted, growing = np.isfinite(found.porpoising_limit_deg), found.damping_ratio < 0
    for rows, words in [
        (charted, "the chart's limit"),
        (~charted & growing, "growing motion"),
        (~charted & ~growing, "every motion dies away"),
    ]:
        row = np.flatnonzero((found.porpoising == "marginal") & rows)[0]
        note = fleet("savitsky", row).notes["porpoising marginal"]
        assert words in note and ";" not in note
    row = np.flatnonzero((found.porpoising == "stable") & charted)[0]
    assert "porpoising marginal" not in fleet("savitsky", row).notes
