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
def test_the_verdict_follows_from_the_bias_the_limit_and_the_damping(method):
    found = fleet(method)
    trim = found.trim_deg
    likely = trim * (1 + errors(method, "trim", found.cv, found.lambda_).mean(0) / 4)
    # √(C_L/2), since (C_V/Fn∇)⁶ is ∇/b³.
    x = np.sqrt((found.cv / found.froude_volume) ** 6) / found.cv
    edge = np.clip(x, 0.13, 0.3)
    curves = [-356.05, 314.36, -41.674, 3.5786], [-254.51, 239.65, -23.936, 3.0195]
    limit = 0.8 * np.polyval(curves[0], edge) + 0.2 * np.polyval(curves[1], edge)
    by_trim = 1 - likely / (limit * (x / edge) ** 1.3)
    by_damping = np.interp(found.damping_ratio, [-1.1, 1.9], [-2, 4])
    say = np.minimum(abs(np.log2(x / edge)), 1)
    margin = np.minimum(
        (1 - say) * by_trim + say * by_damping, np.maximum(by_trim + 0.2, by_damping - 0.2)
    )
    expected = np.select([margin > 0.1, margin < -0.1], ["stable", "porpoising"], "marginal")
    assert found.porpoising.tolist() == np.where(np.isnan(trim), "unknown", expected).tolist()
    assert len(set(zip(expected, say > 0, strict=True))) == 6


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


def test_a_verdict_is_explained_by_its_own_cause():
    found = fleet("savitsky")
    charted = np.isfinite(found.porpoising_limit_deg)
    for word, name in ("marginal", "porpoising marginal"), ("porpoising", "porpoising"):
        for rows, words in (charted, "the chart's limit"), (~charted, "off the chart"):
            row = np.flatnonzero((found.porpoising == word) & rows)[0]
            note = fleet("savitsky", row).notes[name]
            assert words in note and ";" not in note
    row = np.flatnonzero((found.porpoising == "stable") & charted)[0]
    assert not any("porpoising" in name for name in fleet("savitsky", row).notes)
