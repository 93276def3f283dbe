"""`fit`: constants from the data alone, and scores on hulls that the fit has not seen."""

import pickle
from concurrent.futures import ProcessPoolExecutor
from functools import cache

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure import InputError, LongHull
from pressure._comparing.descent import Landscape, descend
from pressure._constants import DATA


def even(level):
    return pressure.FieldMethod("even", lambda points: (level / points.cv**2, 0.0))


@cache
def on_attitudes(start=0.3):
    return pressure.fit(even, {"level": start}, "attitudes")


def levels_that_each_run_asks_for():
    """An even pressure has C_L = p λ cos τ, and Fridsma's runs have 2 C_Δ/C_V²."""
    runs = pd.read_csv(DATA / "fridsma_1971.csv")
    trim, deadrise = np.radians(runs.trim_deg), np.radians(runs.deadrise_deg)
    lam = runs.derived_keel_length_beams - np.tan(deadrise) / np.tan(trim) / (2 * np.pi)
    hull = "Fridsma's " + runs.length_beams.map(str) + " beams, " + runs.deadrise_deg.map(str) + "°"
    return pd.DataFrame({"level": 2 * runs.c_delta / (lam * np.cos(trim)), "hull": hull})


def least_mean_error(levels):
    """The mean of |level/asked − 1| is least at one of the levels that are asked for."""
    return min(abs(level / levels - 1).mean() for level in levels)


@pytest.mark.parametrize("start", [0.3, 0.01, 5])
def test_it_finds_the_least_mean_error_from_any_start(start):
    found, asked = on_attitudes(start), levels_that_each_run_asks_for().level
    error = abs(found.constants["level"] / asked - 1).mean()
    assert error == pytest.approx(least_mean_error(asked), 1e-3)


def test_each_hull_is_scored_with_constants_that_the_others_alone_have_set():
    found, runs = on_attitudes(), levels_that_each_run_asks_for()
    folds = dict(zip(found.folds["hull"], found.folds["level"], strict=True))
    assert len(folds) == 4 and len(set(np.round(list(folds.values()), 3))) > 1
    for hull, level in folds.items():
        others = runs.level[runs.hull != hull]
        assert abs(level / others - 1).mean() == pytest.approx(least_mean_error(others), 1e-3)
    table = pd.DataFrame(found.runs.to_dict())
    unseen = table[table.method == "left out"]
    assert_allclose(unseen.error, 100 * (runs.hull.map(folds) / runs.level - 1), atol=0.01)
    scores = pd.DataFrame(found.to_dict()).set_index(["method", "subset"])["mean"]
    assert scores["left out", "C_V < 3"] == pytest.approx(abs(unseen.error[unseen.cv < 3]).mean())


def test_a_hull_is_left_out_of_every_set_at_once():
    with ProcessPoolExecutor(1) as pool:
        found = pressure.fit(LongHull, {"bow_wave": 0.35}, "fridsma,attitudes", executor=pool)
    table = pd.DataFrame(found.runs).query("method == 'left out'")
    assert len(found.folds["hull"]) == 5 and found.method == LongHull(**found.constants)
    hull, value = found.folds["hull"][0], found.folds["bow_wave"][0]
    alone = pd.DataFrame(
        pressure.validate(LongHull("x", bow_wave=value), sets="fridsma,attitudes").runs
    )
    own = alone[(alone.method == "x") & (alone.hull == hull)]
    assert set(own.set) == {"fridsma", "attitudes"}
    assert_allclose(table[table.hull == hull].predicted, own.predicted)
    assert pickle.loads(pickle.dumps(found)).constants == found.constants


def test_a_bound_that_holds_a_constant_is_named():
    found = pressure.fit(even, {"level": 0.1}, "attitudes", bounds={"level": (0, 0.15)})
    assert found.constants["level"] == pytest.approx(0.15) and "has set level" in repr(found)
    assert "bound" not in on_attitudes().notes


def curve_through(measured, kind):
    x = np.linspace(0, 3, measured.size)

    def errors(values):
        return (values[0] * np.exp(-values[1] * x) - measured) * np.where(kind, 1000, 1)

    def slopes(values):
        return (
            np.transpose([errors(values + own) - errors(values) for own in 1e-6 * np.eye(2)]) / 1e-6
        )

    land = Landscape(errors, slopes, kind, np.zeros(2), np.full(2, np.inf), np.ones(2))
    return descend(land, np.array([0.5, 3.0]))


def test_the_search_is_not_misled_by_a_wild_run_or_by_units():
    random = np.random.default_rng(0)
    measured = 2 * np.exp(-0.7 * np.linspace(0, 3, 60)) + random.laplace(0, 0.005, 60)
    measured[[7, 30]] += 1
    found, settled = curve_through(measured, np.arange(60) % 2)
    assert settled and found == pytest.approx([2, 0.7], 0.01)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((LongHull, {"damping": 0.2}, "attitudes"), "damping moves no prediction"),
        ((LongHull, {"bow_waves": 0.2}), "did you mean 'bow_wave'"),
        ((LongHull, {"bow_wave": 0.3}, "gpph"), "only one hull"),
        ((LongHull, {"bow_wave": 0.3}, "fridsmaa"), "did you mean 'fridsma'"),
        ((LongHull, {}), "start is empty"),
        ((LongHull, ["bow_wave"]), "first values"),
        ((LongHull(), {"bow_wave": 0.3}), "make is no function"),
        ((lambda level: "morabito", {"level": 1}), "a LongHull or a FieldMethod"),
        ((even, {"level": 1}, "regular-waves"), "cannot answer the set"),
    ],
)
def test_refusals(arguments, words):
    with pytest.raises(InputError, match=words):
        pressure.fit(*arguments)
