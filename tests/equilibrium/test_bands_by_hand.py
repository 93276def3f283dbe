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


def fleet(method, rows=slice(None)):
    """Slow and fast, short and long, on the porpoising chart and off it."""
    random = np.random.default_rng(3)
    load, lcg, cv = random.uniform([[0.2], [0.6], [1.2]], [[0.8], [2.8], [5]], (3, 1000))[:, rows]
    craft = pressure.Craft(load * RHO * G * 2.0**3, 2.0, 12, 2.0 * lcg, air_area=5)
    return pressure.solve(craft, cv * np.sqrt(G * 2.0), method)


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
    assert (banded == (trim >= 1) & (trim <= 15) & (found.chine_length_m > 0)).all()
    assert banded.sum() > 800

    lower, upper = errors(method, "trim", found.cv, lam)
    # Below λ 2 the band widens about its middle, and above 4° it grows with the trim.
    half = (upper - lower) / 2 * (1 + 1.25 * np.maximum(2 - lam, 0))
    ends = trim + ((lower + upper) / 2 + np.array([-half, half])) * np.maximum(trim / 4, 1)
    assert_allclose(found.trim_lower_deg[banded], ends[0, banded])
    assert_allclose(found.trim_upper_deg[banded], ends[1, banded])

    # The error is the bare hull's. The air's drag is carried along unchanged.
    air = found.air_resistance_n
    ends = air + (found.resistance_n - air) * np.exp(errors(method, "resistance", found.cv, lam))
    assert_allclose(found.resistance_lower_n[banded], ends[0, banded])
    assert_allclose(found.resistance_upper_n[banded], ends[1, banded])


def test_the_verdict_follows_from_the_band_or_else_from_the_damping():
    found = fleet("savitsky")
    limit, banded = found.porpoising_limit_deg, np.isfinite(found.trim_lower_deg)
    cases = [
        (found.trim_upper_deg < limit, "stable"),
        (found.trim_lower_deg > limit, "porpoising"),
        ((found.trim_lower_deg < limit) & (limit < found.trim_upper_deg), "marginal"),
        (np.isnan(limit) & (found.damping_ratio > 0), "stable"),
        (np.isnan(limit) & (found.damping_ratio < 0), "marginal"),
    ]
    for rows, verdict in cases:
        assert set(found.porpoising[rows & banded]) == {verdict}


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
    charted = np.isfinite(found.porpoising_limit_deg)
    for verdict, on_chart, words in [
        ("marginal", True, "the chart's limit"),
        ("marginal", False, "growing motion"),
    ]:
        row = np.flatnonzero((found.porpoising == verdict) & (charted == on_chart))[0]
        note = fleet("savitsky", row).notes["porpoising marginal"]
        assert words in note and ";" not in note
    row = np.flatnonzero((found.porpoising == "stable") & charted)[0]
    assert "porpoising marginal" not in fleet("savitsky", row).notes
