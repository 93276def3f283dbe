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


def test_morabitos_field_by_hand_scores_as_his_on_prisms():
    found = pressure.validate(USERS_MORABITO)
    table = pd.DataFrame(found.to_dict())
    prisms = table[~table.set.isin(["warp", "series62"])]
    assert table.method[0] == "by hand" and not prisms.missed.any()
    assert set(table[table.set == "series62"].evidence) == {"regression"}
    means = prisms.pivot(index=KEY, columns="method", values="mean")
    assert_allclose(means["by hand"], means["morabito"], atol=0.02)
    assert set(table[table.set == "simulated"].evidence) == {"simulation"}
    assert "by hand" in repr(found) and "simulated, not measured" in repr(found)


def test_an_even_pressure_scores_as_its_closed_form_does():
    found = pressure.validate(pressure.FieldMethod("even", lambda points: (0.03, 0.0)))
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
    found = pressure.validate(divergent)
    assert "integral_unresolved" in found.notes and "integral_unresolved" in repr(found)
    assert ">999%" in repr(found)
