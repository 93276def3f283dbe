"""`validate`: any method beside ours, on the data that come with the package."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure._constants import DATA
from validation.specimens import USERS_MORABITO

# The worker that has solved Series 62 for the built-in methods keeps the answers.
pytestmark = pytest.mark.xdist_group("validation")
KEY = ["set", "quantity", "subset"]
EVEN = pressure.FieldMethod("even", lambda points: (0.03, 0.0))


@pytest.mark.slow
def test_morabitos_field_by_hand_scores_as_his_on_prisms():
    found = pressure.validate(USERS_MORABITO)
    table = pd.DataFrame(found.to_dict())
    prisms = table[~table.set.isin(["warp", "series62"]) & (table.method != "mercier-savitsky")]
    assert table.method[0] == "by hand" and not prisms.missed.any()
    assert set(table[table.set == "series62"].evidence) == {"regression"}
    means = prisms.pivot(index=KEY, columns="method", values="mean")
    assert_allclose(means["by hand"], means["morabito"], atol=0.02)
    assert set(table[table.set == "simulated"].evidence) == {"simulation"}
    assert "by hand" in repr(found) and "simulated, not measured" in repr(found)


def test_an_even_pressure_scores_as_its_closed_form_does():
    found = pressure.validate(EVEN, sets=["prism", "fridsma"])
    score = pd.DataFrame(found.to_dict()).set_index([*KEY, "method"]).sort_index()
    runs = pd.read_csv(DATA / "savitsky_brown_1976.csv")
    cl = 0.03 * runs["lambda"] * np.cos(np.radians(runs.trim_deg))
    errors = 100 * (cl / runs.cl_dynamic_prismatic - 1)
    own = score.loc["prism", "cl_dynamic", "all", "even"]
    assert_allclose([own["bias"], own["mean"]], [errors.mean(), errors.abs().mean()])
    # A lift that ignores the trim balances few boats, and must not look the better for that.
    assert score.loc["fridsma", "trim_deg", "all", "even"]["missed"] > 0
    assert "* The method has no answer" in repr(found)


def test_the_command(cli, refused):
    rows = cli("validate --method long-hull --json -o scores.csv").rows
    assert rows[0]["method"] == "long-hull" and len(pd.read_csv("scores.csv")) == len(rows)
    # The mean error of an evaluation that was made apart from this code.
    (his,) = (
        r for r in rows if [r[k] for k in (*KEY, "method")] == ["tn2876", "cl", "all", "morabito"]
    )
    assert his["mean"] == pytest.approx(5.1, abs=0.05) and his["rows"] == 11
    done = cli("validate")
    assert (done.code, done.err) == (0, "") and max(map(len, done.out.splitlines())) <= 80
    refused("validate --method morabitto", "did you mean")


def test_the_regression_is_scored_on_what_it_can_answer():
    table = pd.DataFrame(pressure.validate("mercier-savitsky").to_dict())
    own = table[(table.method == "mercier-savitsky") & (table.rows > 0)]
    assert set(own.quantity) == {"resistance_n"} and own.missed.any()


def test_a_field_whose_integral_is_in_doubt_is_named():
    divergent = pressure.FieldMethod("1/X", lambda points: (0.01 / points.x_stagnation_beams, 0))
    found = pressure.validate(divergent, sets="tn2876,wedge")
    assert "integral_unresolved" in found.notes and "integral_unresolved" in repr(found)
    assert ">999%" in repr(found)


def test_the_scores_can_be_worked_out_from_the_runs():
    found = pressure.validate()
    runs = pd.DataFrame(found.runs.to_dict()).query("evidence != 'simulation'")
    ratio = 100 * (runs.predicted / runs.measured - 1)
    runs["again"] = (runs.predicted - runs.measured).where(runs.quantity == "trim_deg", ratio)
    assert not runs.duplicated(["set", "run", "quantity", "method"]).any()
    groups = runs.explode("subsets").groupby(["set", "quantity", "subsets", "method"]).again
    scores = pd.DataFrame(found.to_dict()).set_index([*KEY, "method"]).loc[groups.size().index]
    assert len(scores) > 200
    assert_allclose(scores["mean"], groups.apply(lambda errors: errors.abs().mean()))
    assert_allclose(scores["missed"], groups.size() - groups.count())


def test_a_run_has_its_printed_measurement_and_solves_answer():
    runs = pd.DataFrame(pressure.validate(sets="fridsma").runs)
    own = runs.query("run == '1969 B' and method == 'savitsky'").set_index("quantity")
    water, beam = pressure.Water.fresh(20), 9 * 0.0254
    weight = 0.608 * water.density * 9.80665 * beam**3
    craft = pressure.Craft(weight, beam, 20, 0.38 * 5 * beam, vcg=0.294 * beam)
    found = pressure.solve(
        craft, 3.991 * (9.80665 * beam) ** 0.5, "savitsky", water=water, allowance=0
    )
    assert_allclose(own.measured, [0.206 * weight, 4])
    assert_allclose(own.predicted, [found.resistance_n, found.trim_deg])


def test_a_hull_is_a_shape_whatever_its_loading():
    hulls = pd.DataFrame(pressure.validate().runs).groupby("set").hull.nunique()
    assert hulls[["fridsma", "series62", "models", "tn2876"]].tolist() == [5, 6, 4, 1]


def test_spray_can_be_given_to_every_method_or_to_none():
    def errors(**spray):
        found = pressure.validate(sets=["gpph", "tn2876"], **spray)
        assert ("spray" in found.notes) == (not spray)
        table = pd.DataFrame(found.to_dict()).query(
            "quantity == 'resistance_n' and subset == 'all'"
        )
        return table.pivot(index="set", columns="method", values="bias")

    usual, every, none = errors(), errors(spray=True), errors(spray=False)
    assert usual.savitsky.equals(none.savitsky) and usual["long-hull"].equals(every["long-hull"])
    assert ((every - none)[["savitsky", "morabito", "long-hull"]] > 2).all(axis=None)


def test_the_command_gives_the_runs(cli, refused):
    rows = cli("validate --runs --sets shoemaker --json -o runs.xlsx").rows
    assert {"set", "run", "quantity", "method", "measured", "predicted"} <= rows[0].keys()
    assert len(rows) == len(pd.read_excel("runs.xlsx")) == 2 * 3 * 6
    assert "predicted" in cli("validate --runs --sets gpph").out
    refused("validate --sets wave", "choose from")


@pytest.mark.parametrize(
    ("name", "table", "quantity"),
    [
        ("tn2876", "naca_tn2876", "resistance_n"),
        ("fridsma", "fridsma_1969", "resistance_n"),
        ("fridsma", "fridsma_1971", "trim_deg"),
        ("models", "models_a_to_d", "resistance_n"),
        ("shoemaker", "shoemaker_1934", "trim_deg"),
        ("gpph", "gpph", "resistance_n"),
        ("prism", "savitsky_brown_1976", "cl_dynamic"),
    ],
)
def test_compare_reads_each_bundled_table_as_it_is_scored(cli, name, table, quantity):
    rows = cli(f"compare {DATA / table}.csv --method long-hull --allowance 0 --json").rows
    runs = pd.DataFrame(pressure.validate(sets=name).runs)
    runs = runs[(runs.method == "long-hull") & (runs.quantity == quantity)]
    runs = runs[runs.run.str.startswith(table[-4:])] if name == "fridsma" else runs
    for side in ("measured", "predicted"):
        assert_allclose([row[f"{side}_{quantity}"] for row in rows], runs[side], 1e-6)


def test_the_derived_columns_of_models_a_to_d_follow_from_the_printed_ones():
    rows = pd.read_csv(DATA / "models_a_to_d.csv")
    assert_allclose(rows.speed_m_s, rows.speed_as_printed / 0.3048, 1e-5)
    assert_allclose(rows.mass_kg, (rows.planing_area_m2 / 7) ** 1.5 * 999.1, 1e-4)
    assert rows.beam_m.equals(rows.mean_beam_m)


def test_a_short_table_keeps_its_heads_and_names_a_method_that_it_lacks():
    found = pressure.validate("savitsky", sets="wedge")
    assert repr(found).splitlines()[1].split()[:4] == ["Mean", "absolute", "error", "morabito"]
    assert "savitsky" in found.notes["not scored"]


def test_a_measured_trim_may_be_level_or_bow_down(tmp_path):
    runs = {"speed": [3, 3, 9], "trim": [-0.5, 0, 3]}
    pressure.write_table(runs, path := tmp_path / "runs.csv")
    found = pressure.compare(path, "long-hull", mass=9000, beam=2.6, deadrise=18, lcg=6, length=12)
    table = found.to_dict()
    assert found.scores["rows"][0] == 3
    assert_allclose(table["error_trim_deg"], table["predicted_trim_deg"] - runs["trim"])
