"""The library as people use it: consoles, notebooks, pickles, DataFrames and slips of type."""

import copy
import dataclasses
import os
import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import pressure
from pressure import Craft, plot, solve
from pressure._results.result import Key
from tests.shapes import VEE, extruded, write
from tests.support import DATA, LONG, ROOT, G

CRAFT = Craft(**LONG)
RESULTS = {
    pressure.SolveResult: lambda: solve(CRAFT, [14, 16]),
    pressure.LiftResult: lambda: pressure.lift(4, 20, [3, 5], 4),
    pressure.FieldResult: lambda: pressure.field(4, 20, 5, 4, [1, 2], 0.1),
    pressure.PanelResult: lambda: pressure.panel(6, 15, [2, 3], 3),
    pressure.ShipResult: lambda: pressure.extrapolate([5, 6], 90, 2, 1, scale=9, wetted_area=1),
}


@pytest.mark.parametrize("kind", RESULTS)
def test_every_column_is_declared_described_frozen_and_pickles(kind):
    result = RESULTS[kind]()
    assert type(result) is kind and isinstance(result, pressure.Result)
    for key in result.to_dict().keys() - {"flags", "row_notes"}:
        declared = getattr(kind, "lambda_" if key == "lambda" else key)
        assert isinstance(declared, Key) and declared.__doc__
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.status = "ok"
    for twin in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
        pd.testing.assert_frame_equal(*(pd.DataFrame(r.to_dict()) for r in (twin, result)))


@pytest.mark.slow
def test_a_checker_reports_a_users_slips(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import pressure\n"
        "r = pressure.solve(pressure.Craft(mass=9e3, beam=2, deadrise_deg=15, lcg=4), [9, 12])\n"
        "good: float = float((r.resistance_n * r.speed_m_s).max())\n"
        "r.trimm\n"
        "pressure.sovle\n"
        "x: str = r.trim_deg\n"
        "r.trim_deg & r.lambda_\n"
    )
    # The script's types are ours and NumPy's. Reading these libraries too takes thrice as long.
    others = "scipy pandas matplotlib mpl_toolkits openpyxl meshio trimesh plotly dash typer rich"
    settings = tmp_path / "mypy.ini"
    settings.write_text(
        "[mypy]\nstrict = true\nfollow_imports = silent\n"
        f"[mypy-{','.join(f'{name}.*' for name in others.split())}]\n"
        "follow_imports = skip\nfollow_imports_for_stubs = true\n"
    )
    options = "--config-file", settings, "--cache-dir", os.devnull
    command = [sys.executable, "-m", "mypy", *options, script]
    found = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout
    errors = [line for line in found.splitlines() if ": error:" in line]
    assert [line.split("script.py:")[1][0] for line in errors] == ["4", "5", "6", "7"], found


def test_a_result_shows_its_values():
    one, many = solve(CRAFT, 16), solve(CRAFT, np.linspace(6, 16, 500))
    for text in (repr(one), repr(many), one._repr_html_(), many._repr_html_()):
        assert "resistance_n" in text and "16,970" in text and "side_wetting" in text
    assert "..." in repr(many) and len(repr(many).splitlines()) < 100
    assert "<td>0.0985" in pressure.lift(4, 20, 5.14, 4)._repr_html_()
    assert "shape (0,)" in repr(solve(CRAFT, []))


def test_everything_else_pickles(tmp_path):
    def twin(value):
        return pickle.loads(pickle.dumps(value))

    hull, case = pressure.read_hull("example"), pressure.read_case("example")
    real = solve(twin(Craft(176e3, lcg=6, hull=hull)), 15, water=twin(pressure.Water.sea()))
    mesh = pressure.bottom_mesh(twin(real))
    assert (twin(mesh).point_data["p_total_pa"] == mesh.point_data["p_total_pa"]).all()
    assert twin(case.settings)["beam"] == twin(case).settings["beam"] == 2.6
    loads = pressure.face_loads(solve(CRAFT, 16), write(tmp_path / "m.stl", extruded(VEE)))
    assert twin(loads).lift_n == loads.lift_n
    found = pressure.compare(DATA / "synthetic-pressures-format-1.csv")
    assert (twin(found).scores["mean"] == found.scores["mean"]).all()
    with pytest.raises(pressure.InputError) as refusal:
        solve(CRAFT, [3, -1])
    assert str(twin(refusal.value)) == str(refusal.value)


@pytest.mark.parametrize("suffix", ["csv", "json", "xlsx"])
def test_a_dataframe_is_written_as_its_result_is(tmp_path, suffix):
    result, read = solve(CRAFT, [14, 16]), getattr(pd, f"read_{suffix.replace('xlsx', 'excel')}")
    pressure.write_table(result, tmp_path / f"a.{suffix}")
    pressure.write_table(pd.DataFrame(result.to_dict()), tmp_path / f"b.{suffix}")
    pd.testing.assert_frame_equal(*(read(tmp_path / f"{name}.{suffix}") for name in "ab"))


def test_a_dataframes_own_kinds_of_cell(tmp_path):
    columns = {"n": pd.array([1, None], "Int64"), 7: pd.to_datetime(["2026-01-02", None])}
    frame = pd.DataFrame(columns, pd.Index(['a,"b"', "c"], name="boat"))
    pressure.write_table(frame, tmp_path / "t.csv")
    lines = (tmp_path / "t.csv").read_text().splitlines()
    assert lines == ["boat,n,7", '"a,""b""",1,2026-01-02 00:00:00', "c,,"]


def test_csv_keeps_every_bit(tmp_path):
    values = np.random.default_rng(1).normal(size=2000) * 10.0 ** np.linspace(-30, 30, 2000)
    values[[3, 4]] = np.nan
    pressure.write_table({"a": values, "b": values[::-1]}, tmp_path / "t.csv")
    found = np.genfromtxt(tmp_path / "t.csv", delimiter=",", skip_header=1)
    np.testing.assert_array_equal(found.T, [values, values[::-1]])


def test_a_craft_takes_a_mass():
    craft = Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=7)
    assert dataclasses.replace(craft, lcg=6).weight == 12_000 * G


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: solve(CRAFT, 16, spray="false"), "spray is 'false'; it must be True or False"),
        (lambda: solve(CRAFT, 16, water="fresh"), "Water.fresh"),
        (lambda: solve(CRAFT, 16, ["morabito", "cahi"]), "choose from morabito"),
        (lambda: solve(LONG, 16), "craft is a dict; it must be a Craft"),
        (lambda: solve(CRAFT, 16, executor=4), "ProcessPoolExecutor"),
        (lambda: pressure.top_speed(CRAFT, 1e6, water="fresh"), "Water.fresh"),
        (lambda: pressure.least_resistance(CRAFT, 16, sprey=True), "did you mean 'spray'"),
        (lambda: pressure.extrapolate(5, 9, 2, 1, scale=9, wetted_area=1, water="sea"), "Water"),
        (lambda: plot.plan(solve(CRAFT, 16)), "mesh is a SolveResult; it must be a Mesh"),
        (lambda: plot.wake(pressure.bottom_mesh(solve(CRAFT, 16))), "water_mesh"),
        (lambda: plot.curves(CRAFT, "trim_deg"), "result is a Craft"),
        (lambda: plot.lines("example"), "read_hull"),
        (lambda: plot.parity(solve(CRAFT, 16), "cl"), "what compare returns"),
        (lambda: pressure.bottom_mesh(CRAFT), "what lift, solve or panel returns"),
        (lambda: pressure.face_loads(solve(CRAFT, 16), CRAFT), "a file's name"),
        (lambda: pressure.solve_case("boat.toml"), "read_case"),
        (lambda: pressure.write_table([1, 2], "t.csv"), "DataFrame"),
        (lambda: pressure.write_table({"a": [1], "b": [1, 2]}, "t.csv"), "one length"),
        (lambda: pressure.read_case("example").replace(spray=3), "True or False"),
        (lambda: Craft(1e4, mass=1e3), "both given"),
        (lambda: Craft(beam=2), "give mass or weight"),
    ],
)
def test_a_wrong_type_is_told_what_to_pass(call, words):
    with pytest.raises(pressure.InputError, match=words):
        call()
