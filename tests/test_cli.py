import json
import re
import subprocess
import sys
from pathlib import Path

import meshio
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure._cli.app import COMMANDS
from pressure._files.units import parse_values
from pressure._inputs.quantities import QUANTITIES
from tests.support import DATA, FT, KN, LB, LONG_FLAGS, G, integrate_mesh

BOAT = f"solve {LONG_FLAGS} --speed 16"
ATTITUDE = "--trim 4 --deadrise 20 --lambda 5.14 --cv 4"


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        *(("speed", f"20 {unit}", 20 * KN) for unit in ("kn", "kt", "knots", "KTS")),
        ("speed", "20:30:5 kn", np.array([20, 25, 30]) * KN),
        ("speed", "36 km/h, 10 ft/s", [10, 10 * FT]),
        ("speed", "0.1:0.3:0.1", [0.1, 0.2, 0.3]),
        ("speed", "2,4,6", [2, 4, 6]),
        *(("mass", f"27{unit}", 27_000) for unit in ("t", " T", "mt", " tonnes")),
        ("mass", "2 LT", 4480 * LB / G),
        ("mass", "100 lb", 45.359237),
        ("weight", "100 lb", 100 * LB),
        ("weight", "2 LT", 4480 * LB),
        ("weight", "27t", 27_000 * G),
        ("weight", "12 kN", 12_000),
        ("beam", "14ft", 14 * FT),
        ("beam", "1e3 MM", 1),
        ("deadrise", "0.1 rad", np.degrees(0.1)),
        ("deadrise", "15°", 15),
        ("temperature", "59 °F", 15),
        ("density", "1.94 slug/ft^3", 999.835),
        ("viscosity", "1e-5 ft²/s", 1e-5 * FT**2),
        ("power", "100 hp", 74_570),
        ("power", "1 MW", 1e6),
        ("efficiency", "55 %", 0.55),
    ],
)
def test_units_mean_what_a_naval_architect_means(name, text, expected):
    assert_allclose(parse_values(text, QUANTITIES[name]), expected, rtol=1e-5)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (f"{BOAT} --speed 0", ["speed is 0", "above 0"]),
        (f"{BOAT} --speed -3", ["speed is -3"]),
        (f"{BOAT} --speed nan", ["speed is 'nan'"]),
        (f"{BOAT} --speed 1e999", ["speed is inf"]),
        (f"{BOAT} --speed 1:1e12:1", ["100,000"]),
        (f"{BOAT} --speed 5:1:1", ["start:stop:step"]),
        (f"{BOAT} --speed 1:50:0.01 --lcg 1:7:0.01", ["1,000,000"]),
        (f"{BOAT} --lcg -1", ["lcg is -1"]),
        (f"{BOAT} --deadrise -5", ["deadrise is -5", "0 to 45"]),
        (f"{BOAT} --deadrise 5%", ["deadrise", "angle"]),
        (f"{BOAT} --beam 3kg", ["beam", "'kg'", "length"]),
        (f"{BOAT} --beam '3 m**9**9**9'", ["beam"]),
        (f"{BOAT} --weight 827,400", ["one number or a list"]),
        (f"{BOAT} --weight 3tons", ["ambiguous"]),
        (f"{BOAT} --mass 3t", ["mass and weight"]),
        (f"{BOAT} --method savitski", ["did you mean 'savitsky'"]),
        (f"{BOAT} --bem 3", ["--beam"]),
        (f"{BOAT} --wave-height 1", ["length"]),
        (f"{BOAT} --method mercier-savitsky", ["waterline_length"]),
        (f"{BOAT} --power 1MW", ["efficiency"]),
        (f"{BOAT} -o no/such.csv", ["does not exist"]),
        (f"{BOAT} -o x.docx", [".csv"]),
        ("solve --beam 3", ["speed is missing"]),
        ("solve nothing.toml", ["nothing.toml"]),
        ("slove", ["slove"]),
        ("lift --trim 4", ["lambda is missing"]),
        (f"map {ATTITUDE} -o x.stl", ["drop the pressures"]),
        (f"map {ATTITUDE} --resolution 100000", ["400"]),
        (f"map {ATTITUDE} --method savitsky", ["no pressure field"]),
        (f"map {ATTITUDE} --cuts 0.7 -o x.png", ["misses"]),
        (f"map {ATTITUDE} --mass 3t", ["not both"]),
        ("map --example --speed 10,12", ["needs one"]),
    ],
)
def test_bad_input_gets_one_line(refused, line, words):
    refused(line, *words)
    assert not list(Path().iterdir())


def test_fixed_keys_and_exit_status(cli):
    done = cli("solve --weight 1e5 --beam 2 --deadrise 20 --lcg 0.2,4 --speed 5 --json")
    assert done.code == 1
    assert [row["lcg_m"] for row in done.rows] == [0.2, 4]
    assert done.rows[0]["trim_deg"] is None and done.rows[1]["status"] == "ok"
    fixed = (
        "speed_m_s speed_kn method trim_deg lambda keel_length_m chine_length_m draft_m flags "
        "lift_dynamic_n lift_static_n resistance_n effective_power_w flap_lift_n "
        "wave_resistance_n porpoising"
    )
    assert set(fixed.split()) <= done.rows[1].keys()
    row = cli(f"lift {ATTITUDE} --json").rows[0]
    assert row["flags"] == [] and row["cl_dynamic"] == pytest.approx(0.09854512, 1e-4)


def test_readable_output_repeats_inputs_and_explains_each_flag_once(cli):
    out = cli(f"solve {LONG_FLAGS} --speed '28:32:2 kn' --method savitsky").out
    assert "beam 2.6 m" in out and "28:32:2 kn" in out
    assert out.count("lambda_high:") == 1 and "above 4" in out
    assert f"{16970.3 / LB:,.0f}" in cli(f"{BOAT} --units us").out


def test_the_example_is_a_long_hull_and_round_trips(cli):
    rows = cli("solve --example --json").rows
    assert all(row["lambda"] > 4 and "keel_longer_than_hull" not in row["flags"] for row in rows)
    Path("case.toml").write_text(text := cli("example").out, "utf-8")
    assert cli("solve case.toml --json").rows == rows
    assert len(cli("solve case.toml --weight 150kN --speed 15 --json").rows) == 1
    Path("all.toml").write_text(re.sub(r"(?m)^# (?!hull)(\w+ = )", r"\1", text), "utf-8")
    assert cli("solve all.toml --json").rows[-1]["point"] == "top speed"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_stored_case_format_1_in_any_encoding_and_case(cli, encoding):
    text = (DATA / "case-format-1.toml").read_text()
    text = text if encoding == "utf-8" else f"# Café\n{text.upper()}".replace("\n", "\r\n")
    Path("case.toml").write_bytes(text.encode(encoding))
    rows = cli("solve case.toml --json").rows
    assert [row["method"] for row in rows] == ["morabito"] * 2 + ["savitsky"] * 2
    assert rows[1]["resistance_n"] == pytest.approx(16970.3, 1e-3)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("deadrise", "deadrize", "did you mean 'deadrise'"),
        ("[craft]", "[carft]", "did you mean 'craft'"),
        ('"2.6 m"', "2.6 m", "line 6"),
        ('"2.6 m"', '"2,6 m"', "one number or two"),
        ("lcg = 7.0", "lcg = nan", "lcg is 'nan'"),
        ("lcg = 7.0", "lcg = true", "lcg is 'true'"),
        ("lcg = 7.0", "lcg = []", "lcg is ''"),
        ("format = 1", "format = 2", "format 1"),
        ("format = 1", "beam = 3", "twice"),
    ],
)
def test_bad_case_file(refused, old, new, words):
    Path("case.toml").write_text((DATA / "case-format-1.toml").read_text().replace(old, new))
    refused("solve case.toml", words)


def test_outputs_by_suffix(cli):
    done = cli(
        "solve --example --method morabito,cahi -o a.csv -o a.json -o a.xlsx -o a.svg --json"
    )
    expected = [row["resistance_n"] for row in done.rows]
    assert json.loads(Path("a.json").read_text()) == done.rows
    assert_allclose(pd.read_csv("a.csv").resistance_n, expected)
    assert_allclose(pd.read_excel("a.xlsx").resistance_n, expected)
    assert all(
        word in Path("a.svg").read_text() for word in ("cahi", "resistance [N]", "trim [deg]")
    )
    cli("lift --trim 4 --deadrise 0,20 --lambda 1:8:1 --cv 2 -o b.svg")
    assert "dynamic share" in Path("b.svg").read_text()


@pytest.mark.parametrize("method", ["morabito", "morabito-shuford"])
@pytest.mark.parametrize(
    "attitude",
    [
        (4, 0, 5, 4),
        (1.5, 0, 10, 10),
        (1.5, 0, 0.5, 10),
        (4, 20, 5.14, 4),
        (2, 25, 0.8, 8),
        (15, 40, 0.5, 2),
    ],
)
def test_the_exported_mesh_carries_the_lift(cli, attitude, method):
    flags = "--trim {} --deadrise {} --lambda {} --cv {}".format(*attitude)
    row = cli(f"map {flags} --method {method} --json").rows[0]
    mesh = meshio.read("pressure.vtu")
    points, triangles = mesh.points, mesh.cells_dict["triangle"]
    force, centre = integrate_mesh(points, triangles, mesh.point_data["p_total_q"])
    assert_allclose(force * np.cos(np.radians(attitude[0])), row["cl"], rtol=0.005)
    assert_allclose(centre, row["cp_beams"], rtol=0.005)
    assert_allclose(points[:, 2], abs(points[:, 1]) * np.tan(np.radians(attitude[1])))
    assert points[:, 1].min() == -points[:, 1].max()
    assert integrate_mesh(points, triangles, np.ones(len(points)))[0] == pytest.approx(attitude[2])


@pytest.mark.parametrize("suffix", ["vtu", "vtk", "ply"])
def test_a_crafts_mesh_is_in_metres_and_pascals(cli, suffix):
    row = cli(f"map {LONG_FLAGS} --speed 16 -o m.{suffix} --json").rows[0]
    mesh = meshio.read(f"m.{suffix}")
    force, centre = integrate_mesh(
        mesh.points, mesh.cells_dict["triangle"], mesh.point_data["p_total_pa"]
    )
    assert_allclose([force * np.cos(np.radians(row["trim_deg"])), centre], [120_000, 7], rtol=0.005)


def test_map_pictures(cli):
    assert (
        cli(
            "map --example --view all --part buoyant -o a.png -o a.svg -o a.pdf --resolution 6"
        ).code
        == 0
    )
    assert Path("a.png").read_bytes().startswith(b"\x89PNG")
    assert Path("a.pdf").read_bytes().startswith(b"%PDF")
    assert all(
        w in Path("a.svg").read_text() for w in ("stagnation line", "buoyant pressure [kPa]")
    )


def test_the_report_stands_alone_and_keeps_text_as_text(cli):
    name = "<script>alert(1)</script> $x^$"
    extra = "--preplaning --speed '8:40:4 kn' --method morabito,savitsky --map-speed 28kn"
    assert (
        cli(f"solve --example {extra} --beam 8.5ft --units us --name '{name}' -o r.html").code == 1
    )
    page = Path("r.html").read_text("utf-8")
    assert "<script" not in page and "&lt;script&gt;" in page
    assert not re.search(r'(src|href)="(?!data:)', page)
    for words in ("8.5ft", "<small>lb</small>", pressure.__version__, "sides are wet", "At 28 kn"):
        assert words in page
    assert page.count("<img") == 7


def test_optimise_and_power_from_the_command_line(cli):
    boat = "solve --weight 31000 --beam 2.4 --deadrise 15"
    row = cli(f"{boat} --lcg 2:4:1 --speed 17 --optimise lcg --json").rows[0]
    assert 2 <= row["lcg_m"] <= 4 and row["porpoising"] == "stable"
    (row,) = cli(f"{boat} --lcg 3 --efficiency 0.5 --power 200kW --json").rows
    assert row["shaft_power_w"] == pytest.approx(200e3)


def test_extrapolate_reads_what_solve_writes(cli):
    model = f"--weight {120 * 999.1026 / 1026.021} --beam 0.26 --deadrise 18 --lcg 0.7"
    cli(f"solve {model} --speed {16 / 10**0.5} --water fresh --allowance 0 -o model.csv")
    (row,) = cli("extrapolate model.csv --scale 10 --json").rows
    assert row["resistance_n"] == pytest.approx(16970.3, 0.01)
    assert row["cr"] == pytest.approx(row["model_ct"] - row["model_cf"])


def test_stored_tank_table_format_1_with_a_bad_row(cli):
    Path("t.csv").write_text((DATA / "tank-format-1.csv").read_text() + "8,x,1,1\n")
    done = cli(
        "extrapolate t.csv --scale 1 --beam 0.49 --deadrise 22 --water fresh --allowance 0 --json"
    )
    assert [row["resistance_n"] for row in done.rows] == pytest.approx([90.38, 106.57, None])
    assert done.code == 1 and done.rows[2]["status"].startswith("line 4: resistance is 'x'")


def test_lift_answers_alike_with_and_without_typer(cli):
    assert cli(f"lift {ATTITUDE}") == cli("lift " + re.sub(r"(?<=[a-z]) ", "=", ATTITUDE))


def test_lift_loads_no_slow_library():
    call = f"run('lift {ATTITUDE}'.split())"
    code = f"import sys; from pressure._cli.main import run; {call}; print(*sys.modules)"
    out = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, check=True, encoding="utf-8"
    )
    assert not {"scipy", "matplotlib", "meshio", "pint", "rich", "openpyxl", "typer"} & set(
        out.stdout.split()
    )


@pytest.mark.parametrize("command", COMMANDS)
def test_help(cli, command):
    done = cli(f"{command} --help")
    assert done.code == 0 and "Usage" in done.out
