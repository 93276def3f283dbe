"""The scores meet their targets, and the published page is true of this code."""

import pytest

import pressure
from pressure._comparing import series62
from pressure._comparing.validate import runs_of
from pressure._constants import DATA
from validation import fridsma, tuning
from validation.blocks import BLOCKS
from validation.pages import read_block
from validation.scores import scores

# One worker scores the sets, for these tests and those of the bands.
pytestmark = pytest.mark.xdist_group("validation")


def mean(name, method, quantity, subset):
    found = scores(name, method)[quantity, subset]
    assert not found["missed"]
    return found["mean"]


# These solve Series 62 again, with each method's spray the other way.
SLOW = {"spray": [pytest.mark.slow], "headline": [pytest.mark.slow]}


@pytest.mark.parametrize("name", [pytest.param(n, marks=SLOW.get(n, ())) for n in BLOCKS])
def test_no_score_moves_without_the_page(name):
    page, make = BLOCKS[name]
    assert make() == read_block(page, name)


def test_the_stored_cross_validation_is_of_this_model():
    for (name, quantity, subset), row in tuning.CALM.scores("start").items():
        assert mean(name, "long-hull", quantity, subset) == pytest.approx(row["mean"], 1e-4)


def missed(*case):
    reason = "a target that is missed; docs/validation.md has the figure"
    return pytest.param(*case, marks=pytest.mark.xfail(reason=reason, strict=True))


@pytest.mark.parametrize(
    ("name", "quantity", "subset", "target"),
    [
        missed("fridsma", "trim_deg", "all", 0.27),
        ("fridsma", "trim_deg", "C_V > 3", 0.35),
        missed("fridsma", "resistance_n", "all", 6.5),
        missed("attitudes", "cl", "C_V < 3", 6.5),
        ("attitudes", "cl", "λ > 4", 4.5),
    ],
)
def test_targets_of_long_hull_on_hulls_left_out(name, quantity, subset, target):
    assert tuning.CALM.scores("left out")[name, quantity, subset]["mean"] <= target


@pytest.mark.parametrize(
    ("name", "quantity", "subset", "target"),
    [
        ("shoemaker", "trim_deg", "all", 0.7),
        ("tn2876", "cl", "all", 3.5),
        ("tn2876", "cl", "λ > 4", 5),
        missed("tn2876", "resistance_n", "all", 10),
        ("series62", "resistance_n", "all", 9),
        ("series62", "resistance_n", "Fn∇ 1 and 1.25", 14),
        ("gpph", "resistance_n", "all", 10),
        missed("simulated", "p_q", "by area", 12),
        missed("warp", "ratio", "all", 1.5),
    ],
)
def test_targets_of_long_hull_on_sets_that_are_in_no_fit(name, quantity, subset, target):
    assert mean(name, "long-hull", quantity, subset) <= target


def test_a_prism_stands_for_fridsmas_bows_and_series_62_is_whole():
    assert abs(fridsma.with_bows()[2, :15]).mean() <= 0.1
    assert scores("series62", "long-hull")["resistance_n", "all"]["rows"] == 27 * 8


def test_series_62_is_scored_on_the_answers_that_solve_gives():
    scored = runs_of("series62", "long-hull")[0].predicted.reshape(27, -1)
    for hull in (0, 25):
        found = pressure.solve(series62.crafts()[hull], series62.SPEEDS, "long-hull", allowance=0)
        assert found.resistance_n == pytest.approx(scored[hull], 1e-4)


def test_the_simulated_measure_meets_an_independent_one_and_compares():
    ours = runs_of("simulated", "morabito")[0].error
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
