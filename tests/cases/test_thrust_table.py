"""A table of thrust, from a flag, a case and Python."""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure._cases.summary import summary
from pressure._cases.thrust_table import names_table, read_thrust
from pressure._cases.top_speed import top_speed
from pressure._static_plots.curves import curve_figure
from tests.support import KN, LB

BOAT = {"mass": 6000, "beam": 2.4, "deadrise": 15, "lcg": 2.6, "method": "savitsky"}
FLAGS = " ".join(f"--{name} {value}" for name, value in BOAT.items())
TABLE = "Speed [kn],Thrust [kN]\n0,16\n24,13.5\n60,0\n"


def thrust_at(knots):
    return np.interp(knots, [0, 24, 60], [16e3, 13.5e3, 0])


@pytest.fixture
def table(tmp_path):
    (path := tmp_path / "200hp.csv").write_text(TABLE)
    return path


@pytest.mark.parametrize(
    "text",
    [
        "Prop curve\n\nthrust;rpm;V\nkN;;kn\n0;5;60\n16;3;0\n13,5;4;24\n",
        f"knots\tNet thrust (lbf)\n0\t{16e3 / LB}\n24\t{13.5e3 / LB}\n60\t0\n",
        "speed [kn],0,24,60\nthrust,16 kN,13500,0\n",
    ],
)
def test_any_form_of_table(table, text):
    table.write_text(text)
    curve = read_thrust(table)
    assert_allclose([curve.speeds / KN, curve.thrusts], [[0, 24, 60], [16e3, 13.5e3, 0]])


def test_a_number_is_never_a_file():
    numbers = "5000", "5.5kN", "2x3 kN", "twin 300 lbf", "1, 2", "1:3:1 kN", "2 1/2 kN", "5.e3"
    files = "200hp.csv", "5000.XLSX", "./curve", "2024/prop 1,5.txt", "prop.out"
    assert [text for text in (*numbers, *files) if names_table(text)] == list(files)


def test_the_flag_with_lists_of_boats_and_methods(cli, table):
    rows = cli(f"solve {FLAGS},cahi --lcg '2.6, 3' --speed 20kn --thrust 200hp.csv --json").rows
    tops = [row for row in rows if row["point"] == "top speed"]
    assert len({(row["method"], row["lcg_m"]) for row in tops}) == len(tops) == 4 == len(rows) / 2
    for row in tops:
        assert row["thrust_n"] == pytest.approx(thrust_at(row["speed_kn"]))


def test_a_case_finds_its_table_beside_it_and_never_writes_over_it(cli, refused):
    Path("boat").mkdir()
    Path("boat/prop 1,5.csv").write_text(TABLE)
    settings = BOAT | {"thrust": "prop 1,5.csv"}
    Path("boat/a.toml").write_text("".join(f"{k} = {v!r}\n" for k, v in settings.items()))
    Path("boat/a.csv").write_text("".join(f"{k};{v}\n" for k, v in settings.items()))
    for case in ("boat/a.toml", "boat/a.csv"):
        (row,) = cli(f"solve {case} --json --units us").rows
        assert row["thrust_n"] == pytest.approx(thrust_at(row["speed_kn"]))
        refused(f"solve {case} -o 'boat/prop 1,5.csv'", "also an input")
    assert cli("solve boat/a.toml --thrust 12kN --json").rows[0]["thrust_n"] == pytest.approx(12e3)
    refused(f"solve {FLAGS} --thrust 'boat/prop 1,5.csv' -o 'boat/prop 1,5.csv'", "also an input")
    refused(f"solve {FLAGS} --thrust 'boat/prop 1,5.csv' --power 1e5", "both given")


def test_python_takes_a_path_or_its_text(table, monkeypatch):
    craft = pressure.Craft(mass=6000, beam=2.4, deadrise_deg=15, lcg=2.6)
    top = top_speed(craft, method="savitsky", thrust=str(table))
    assert top.thrust_n == pytest.approx(thrust_at(top.speed_kn))
    monkeypatch.chdir(table.parent)
    like_a_number = table.rename("5000")
    assert top_speed(craft, method="savitsky", thrust=like_a_number).speed_kn == top.speed_kn
    case = pressure.Case().replace(**BOAT, thrust=like_a_number)
    assert pressure.solve_case(case).speed_kn.tolist() == [top.speed_kn]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("speed,thrust\n5,9\n0,9\n5,8\n", "lines 2 and 4 have the same speed"),
        ("speed,thrust\n5,9\n", "one row"),
        ("speed,thrust\n", "no rows"),
        ("speed,thrust\n0,9\n5,\n", "line 3: thrust is blank"),
        ("speed,thrust\n0,9\n,8\n", "line 3: speed is blank"),
        ("speed,thrust\n0,9\n5,-1\n", "line 3: thrust is -1 N"),
        ("speed,thrust\n-1,9\n5,1\n", "line 2: speed is -1 m/s"),
        ("speed,power\n0,9\n5,1\n", "no column for thrust"),
        ("rpm,thrust\n0,9\n5,1\n", "no column for speed"),
        ("speed\n0\n5\n", "needs the columns speed and thrust"),
        (None, "cannot read"),
    ],
)
def test_a_bad_table_gets_one_line(refused, text, words):
    if text:
        Path("t.csv").write_text(text)
    refused(f"solve {FLAGS} --thrust t.csv", "t.csv", words)


def test_a_batch_passes_the_column_through_and_refuses_the_setting(cli, table):
    Path("b.csv").write_text("speed,thrust\n12,200hp.csv\n")
    done = cli(f"batch b.csv {FLAGS} --json")
    assert done.rows[0]["thrust"] == "200hp.csv" and "passed through 'thrust'" in done.err
    with pytest.raises(pressure.InputError, match="'thrust' is unknown"):
        pressure.batch("b.csv", "out.csv", thrust=table, **BOAT)


def test_the_thrust_is_drawn_in_the_units_of_the_resistance(table):
    result = pressure.solve_case(pressure.Case().replace(**BOAT, speed="25, 30 kn", thrust=table))
    (ax,) = curve_figure(result, ["resistance_n"], "us", read_thrust(table)).axes
    (line,) = (line for line in ax.lines if line.get_label() == "thrust")
    assert_allclose(line.get_xydata(), [[24, 13.5e3 / LB], [60, 0]])


def test_the_summary_calls_a_powers_margin_an_upper_bound(table):
    case = pressure.Case().replace(**BOAT, efficiency=0.6)
    by_power, by_table = (
        summary(pressure.solve_case(case.replace(**supply)).to_dict(), "si")["Hump"]
        for supply in ({"power": 4e5}, {"thrust": table})
    )
    assert "at most" in by_power and "upper bound" in by_power and "--thrust FILE" in by_power
    assert by_table.endswith("% to spare") and "at most" not in by_table
