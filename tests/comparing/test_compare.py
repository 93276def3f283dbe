"""`compare`. All measurements here are synthetic: reference values with a known error put in."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import pressure
from tests.support import DATA, ROOT, G, reference


def score(comparison, quantity, subset="all"):
    rows = pd.DataFrame(comparison.scores).itertuples()
    return next(row for row in rows if (row.quantity, row.subset) == (quantity, subset))


def test_fixed_trim_forces(tmp_path):
    t = reference("lift.csv")
    synthetic = t[["trim_deg", "deadrise_deg", "lambda", "cv"]].assign(
        c_delta=(t.cl_dynamic + t.cl_static) / 1.1 * t.cv**2 / 2, cp_beams=t.cp_beams, doubt=""
    )
    synthetic.loc[0, ["cp_beams", "doubt"]] = 9, "cp"
    synthetic.loc[1, "doubt"] = "n/a"
    synthetic.to_csv(tmp_path / "synthetic.csv", index=False)
    found = pressure.compare(tmp_path / "synthetic.csv")
    assert found.kind == "forces"
    assert score(found, "cl").bias == pytest.approx(10, abs=0.01)
    assert score(found, "cl", "λ > 4").rows == 5
    assert score(found, "cp_beams").rows == 11 and abs(score(found, "cp_beams").worst) < 0.01


def test_fixed_trim_drag(tmp_path):
    header = "trim,deadrise,lambda,speed,beam,lift,drag\n"
    (path := tmp_path / "synthetic.csv").write_text(
        header + "2.438363,18,5.581436,16,2.6,120000,16970.3"
    )
    found = pressure.compare(path)
    assert abs(score(found, "resistance_n").worst) < 0.01 and abs(score(found, "cl").worst) < 0.01


def test_free_running(cli):
    t = reference("equilibrium.csv").query("drag == 'savitsky'").drop(columns=["method", "drag"])
    t.assign(resistance_n=t.resistance_n / 0.95, trim_deg=t.trim_deg - 0.2).to_csv("synthetic.csv")
    rows = cli("compare synthetic.csv --method morabito,savitsky --json -o a.png").rows
    assert [row["method"] for row in rows] == ["morabito"] * 5 + ["savitsky"] * 5
    assert [row["error_resistance_n_percent"] for row in rows[:5]] == pytest.approx(
        [-5] * 5, abs=0.01
    )
    assert [row["error_trim_deg"] for row in rows[:5]] == pytest.approx([0.2] * 5, abs=1e-3)
    assert "kind running" in cli("compare synthetic.csv").out and Path("a.png").exists()


@pytest.mark.parametrize("form", ["p/q", "psi", "stagnation"])
@pytest.mark.parametrize("part", ["total", "dynamic"])
def test_pressures_in_the_forms_of_a_report(cli, form, part):
    t, beam = reference("field.csv"), 4 * 0.0254
    p = (t.p_dynamic_q + t.p_static_q * (part == "total")) / 1.25
    front = 5.14 + (0.25 - t.y_beams) * 2 / np.pi * np.tan(np.radians(t.deadrise_deg)) / np.tan(
        np.radians(4)
    )
    speed = 4 * np.sqrt(G * beam)
    columns = {
        "p/q": {"x/b": t.x_beams, "y/b": t.y_beams, "p/q": p, "Cv": 4},
        "stagnation": {
            "x_stagnation_beams": front - t.x_beams,
            "y_beams": t.y_beams,
            "p_q": p,
            "cv": 4,
        },
        "psi": {
            **{"x (in)": 4 * t.x_beams, "y (in)": 4 * t.y_beams, "beam_in": 4, "density": 1000},
            **{"pressure [psi]": p * 500 * speed**2 / 6894.757, "V [ft/s]": speed / 0.3048},
        },
    }[form]
    t[["trim_deg", "deadrise_deg", "lambda"]].assign(**columns).to_csv("synthetic.csv", index=False)
    rows = cli(f"compare synthetic.csv --part {part} --json").rows
    assert [r["predicted_p_q"] / r["measured_p_q"] for r in rows] == pytest.approx(
        [1.25] * 18, 1e-5
    )
    scores = cli(f"compare synthetic.csv --part {part} --scores --json").rows
    by_name = {(row["quantity"], row["subset"]): row for row in scores}
    assert by_name["peak_height", "cuts, at the gauges"]["bias"] == pytest.approx(25, 1e-4)
    assert by_name["p_q", "aft of the peak"]["bias"] == pytest.approx(25, 1e-4)
    assert by_name["peak_place", "cuts"]["rows"] == 6


def test_stored_pressures_format_1(cli):
    path = DATA / "synthetic-pressures-format-1.csv"
    found = pressure.compare(path, part="dynamic")
    assert abs(found.to_dict()["error_p_q"]).max() < 1e-7
    # The true peak is at X = K/2, 0.0015 aft of the front; the foremost gauge is 0.05 aft.
    assert score(found, "peak_place", "cuts").bias == pytest.approx(0.0485, abs=2e-4)
    assert cli("compare --part dynamic -o a.svg", path).code == 0
    assert "Y = 0.25, measured" in Path("a.svg").read_text()


def test_what_cannot_be_compared_is_refused(refused):
    refused(f"compare {ROOT / 'pressure/data/kapryan_boyd_template.csv'}", "no rows")
    Path("m.csv").write_text("trim,deadrise,lambda,cv,beam,X,Y,p_q\n4,0,5,9,0.1,1,0.25,0.02\n")
    refused("compare m.csv", "x has no unit")
    Path("m.csv").write_text("trim,deadrise,lambda,cv\n4,0,5,9\n")
    refused("compare m.csv", "no measurement")
    Path("m.csv").write_text("trim,deadrise,lambda,cv,cl\n4,0,5,9,0.1\n4,0,5,9,oops\n")
    refused("compare m.csv", "line 3")


def test_a_hull_column_is_said_to_be_only_a_label(cli):
    Path("t.csv").write_text("speed,resistance,Hull\n8,6500,Model 4667\n", "utf-8")
    done = cli("compare t.csv --mass 6t --lcg 4 --beam 2.8 --deadrise 16")
    assert done.code == 0 and "scored as a prism" in " ".join((done.out + done.err).split())
