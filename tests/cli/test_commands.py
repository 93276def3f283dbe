import json
import re
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from numpy.testing import assert_allclose

from tests.support import LB, LONG_FLAGS

BOAT = f"solve {LONG_FLAGS} --speed 16"
ATTITUDE = "--trim 4 --deadrise 20 --lambda 5.14 --cv 4"


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (f"{BOAT} --speed -3", ["speed is -3", "from 0"]),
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
    assert f"{16970.3 / LB:,.0f}" in cli(f"{BOAT} --units us --all").out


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


def test_optimise_and_power_from_the_command_line(cli):
    boat = "solve --weight 31000 --beam 2.4 --deadrise 15"
    row = cli(f"{boat} --lcg 2:4:1 --speed 17 --optimise lcg --json").rows[0]
    assert 2 <= row["lcg_m"] <= 4 and row["porpoising"] == "stable"
    (row,) = cli(f"{boat} --lcg 3 --efficiency 0.5 --power 200kW --json").rows
    assert row["shaft_power_w"] == pytest.approx(200e3)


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
