"""The scores meet their targets, and the published page is true of this code."""

from functools import cache

import pytest

import pressure
from pressure._comparing import series62
from pressure._comparing.sets import SETS, simulated_errors, wedge_peaks
from pressure._comparing.validate import BESIDE, scores_of, warp_scores
from pressure._constants import DATA
from validation import fridsma
from validation.blocks import BLOCKS
from validation.pages import DOCS, read_block
from validation.scores import comparison, score_table

# One worker scores the sets, for these tests and those of the bands.
pytestmark = pytest.mark.xdist_group("validation")


@cache
def scores(name):
    return warp_scores(BESIDE) if name == "warp" else scores_of(SETS[name], comparison(name))


def mean(name, method, quantity, subset):
    (found,) = (s for s in scores(name) if s[:3] == (method, quantity, subset))
    assert not found.missed
    return found.mean


@pytest.mark.parametrize("name", [*SETS, *BLOCKS])
def test_no_score_moves_without_the_page(name):
    table = BLOCKS[name]() if name in BLOCKS else score_table(scores(name))
    assert table == read_block(DOCS / "validation.md", name)


def test_targets_of_long_hull():
    assert mean("attitudes", "long-hull", "cl", "C_V < 3") <= 4.5
    assert mean("fridsma", "long-hull", "resistance_n", "all") <= 6.5
    assert simulated_errors("long-hull")[1].mean() <= 10
    assert abs(fridsma.with_bows()[2, :15]).mean() <= 0.1
    similarity, ours = wedge_peaks("long-hull")
    assert ours[:4] == pytest.approx(similarity[:4], rel=0.05)  # to 30° of deadrise


def test_targets_of_long_hull_on_real_boats():
    series = {s.subset: s for s in series62.scores(["long-hull"]) if s.quantity == "resistance_n"}
    assert series["all"].rows == 27 * 8
    assert series["all"].mean <= 10 and series["Fn∇ 1 and 1.25"].mean <= 14
    assert mean("gpph", "long-hull", "resistance_n", "all") <= 10
    assert mean("tn2876", "long-hull", "resistance_n", "all") <= 10
    assert mean("fridsma", "long-hull", "trim_deg", "all") <= 0.37
    assert mean("tn2876", "long-hull", "cl", "all") <= 3.5
    assert mean("warp", "long-hull", "ratio", "all") <= 1.5


def test_series_62_is_scored_on_the_answers_that_solve_gives():
    scored = series62.predicted("long-hull")["resistance_n"]
    for hull in (0, 25):
        found = pressure.solve(series62.crafts()[hull], series62.SPEEDS, "long-hull", allowance=0)
        assert found.resistance_n == pytest.approx(scored[hull], 1e-4)


def test_the_simulated_measure_meets_an_independent_one_and_compares():
    ours = simulated_errors("morabito")[1]
    assert ours == pytest.approx([22, 21, 14, 18, 32, 9, 11, 17], abs=0.6)
    found = pressure.compare(DATA / "simulated_pressures.csv").scores
    assert ours.min() < found["mean"][found["subset"] == "by area, clear of the ends"] < ours.max()


@pytest.mark.parametrize(
    ("name", "quantity", "subset", "target"),
    [
        ("tn2876", "cl", "all", 3.5),
        ("tn2876", "cp_beams", "all", 5),
        ("fridsma", "resistance_n", "1969, C_V > 2", 4.5),
        ("fridsma", "trim_deg", "1969, C_V > 2", 0.4),
        ("models", "resistance_n", "from 9 kn", 8),
        ("models", "lambda", "from 9 kn", 15),
        ("warp", "ratio", "all", 6),
    ],
)
def test_targets_of_morabito_shuford(name, quantity, subset, target):
    assert mean(name, "morabito-shuford", quantity, subset) <= target


@pytest.mark.parametrize(
    ("name", "quantity", "subset", "savitsky", "morabito"),
    [
        ("tn2876", "cl", "all", 10.0, 5.1),
        ("tn2876", "cp_beams", "all", 5.9, 8.4),
        ("fridsma", "resistance_n", "1969, C_V > 2", 5.0, 2.9),
        ("fridsma", "trim_deg", "1969, C_V > 2", 0.32, 0.60),
        ("models", "resistance_n", "from 9 kn", 8.0, 6.8),
    ],
)
def test_an_independent_scoring(name, quantity, subset, savitsky, morabito):
    found = [mean(name, method, quantity, subset) for method in ("savitsky", "morabito")]
    assert found == pytest.approx([savitsky, morabito], rel=0.02)
