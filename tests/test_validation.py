"""The scores meet their targets, and the published page is true of this code."""

from functools import cache

import pytest

from validation.pages import DOCS, read_block
from validation.scores import score_table, scores_of, warp_scores
from validation.sets import METHODS, SETS


@cache
def scores(name):
    return warp_scores() if name == "warp" else scores_of(SETS[name], SETS[name].compare(METHODS))


def mean(name, method, quantity, subset):
    (found,) = (s for s in scores(name) if s[:3] == (method, quantity, subset))
    assert not found.missed
    return found.mean


@pytest.mark.parametrize("name", [*SETS, "warp"])
def test_no_score_moves_without_the_page(name):
    assert score_table(scores(name)) == read_block(DOCS / "validation.md", name)


@pytest.mark.parametrize(
    ("name", "quantity", "subset", "target"),
    [
        ("tn2876", "cl", "all", 3.5),
        ("tn2876", "cp_beams", "all", 5),
        ("fridsma", "resistance_n", "C_V > 2", 4.5),
        ("fridsma", "trim_deg", "C_V > 2", 0.4),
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
        ("fridsma", "resistance_n", "C_V > 2", 5.0, 2.9),
        ("fridsma", "trim_deg", "C_V > 2", 0.32, 0.60),
        ("models", "resistance_n", "from 9 kn", 8.0, 6.8),
    ],
)
def test_an_independent_scoring(name, quantity, subset, savitsky, morabito):
    found = [mean(name, method, quantity, subset) for method in ("savitsky", "morabito")]
    assert found == pytest.approx([savitsky, morabito], rel=0.02)
