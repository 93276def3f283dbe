"""The readable answer: one table, a sentence, and the limits."""

import re
from pathlib import Path

import numpy as np
import pytest

import pressure
from pressure._results import limits, rounding
from pressure._results.flags import Flag
from tests.support import KN

BOAT = "--mass 6t --beam 2.4 --deadrise 20 --lcg 3.2 --length 8"
ROW = re.compile(
    r"^ *(\d+) +(\S+) +([\d.]+) \((.+?)–(.+?)\) +([\d.]+) \((.+?)–(.+?)\)", re.MULTILINE
)


@pytest.fixture(autouse=True)
def eighty_columns(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")


def prose(text):
    return " ".join(text.split())


def test_the_first_command_fits_a_screen(cli):
    line = "solve --example --method long-hull,morabito"
    done = cli(line)
    lines = done.out.splitlines()
    assert len(lines) <= 36 and max(map(len, lines)) <= 80
    assert done.out.count("resistance  ") == 1 and not done.err and "not used" not in done.out

    rows = sorted(cli(f"{line} --json").rows, key=lambda row: row["speed_kn"])
    shown = ROW.findall(done.out)
    assert [cells[:2] for cells in shown] == [(f"{r['speed_kn']:.0f}", r["method"]) for r in rows]
    for cells, row in zip(shown, rows, strict=True):
        trims = [row[f"trim{end}_deg"] for end in ("", "_lower", "_upper")]
        drags = [row[f"resistance{end}_n"] / 1000 for end in ("", "_lower", "_upper")]
        assert list(map(float, cells[2:])) == pytest.approx(trims + drags, abs=0.0501)


@pytest.mark.parametrize(
    "line",
    [
        f"solve {BOAT} --speed 20:40:10kn --method morabito-shuford,cahi --units us",
        f"solve {BOAT} --speed 30kn --wave-height 0.5 --efficiency 0.6 --power 300kW",
        "solve --example --speed 30kn --lcg 6,7 --mass 15t,17t",
        "lift --trim 2,4 --deadrise 10,20 --lambda 2,6 --cv 3,4 --method morabito,savitsky",
        f"map {BOAT} --speed 30kn",
        f"rest {BOAT}",
        "hull example",
    ],
)
def test_one_table_in_eighty_columns(cli, line):
    out = cli(line).out
    tables = [part for part in out.split("\n\n") if re.search(r" {3}\S", part)]
    assert len(tables) == 1 and max(map(len, out.splitlines())) <= 80


def test_the_sentence_gives_the_top_speed_and_the_verdicts(cli):
    line = "solve --mass 900 --beam 1.8 --deadrise 12 --lcg 0.8 --length 5 --speed 15:45:5kn"
    line += " --power 50kW --efficiency 0.5"
    rows, said = cli(f"{line} --json").rows, prose(cli(line).out)
    assert f"The top speed is {rows[-1]['speed_kn']:.3g} kn (" in said
    porpoising = [row["speed_kn"] for row in rows if row["porpoising"] == "porpoising"]
    assert f" porpoising from {min(porpoising):.3g} to {max(porpoising):.3g} kn" in said


def test_methods_that_disagree_have_a_sentence_each(cli):
    said = prose(cli(f"solve {BOAT} --method long-hull,savitsky --thrust 9kN").out)
    assert "By long-hull, the top speed" in said and "By savitsky, the top speed" in said


def test_a_letter_marks_just_the_rows_that_have_a_limit(cli):
    line = "solve --example --speed 30kn --lcg 4.5,7 --method savitsky"
    out, rows = cli(line).out, cli(f"{line} --json").rows
    (letter,) = re.findall(r"^(\w) lambda_high", out, re.MULTILINE)
    marks = re.findall(r"^[47]\.\d +30 .*(?:stable|marginal|porpoising)(.*)", out, re.MULTILINE)
    assert [letter in own for own in marks] == ["lambda_high" in row["flags"] for row in rows]
    assert [letter in own for own in marks] == [False, True]


def test_a_row_with_no_answer_comes_first_among_the_limits(cli):
    done = cli("solve --example --method mercier-savitsky --speed 14,30kn")
    assert done.code == 1 and re.search(r"means all:\na no answer: Mercier", done.out)


def test_all_has_every_column(cli):
    out = cli("solve --example --speed 30kn --all").out
    assert all(word in out for word in ("damping", "dynamic", "error bands: "))


def test_limits_are_ranked_whatever_order_they_are_raised_in():
    names = ("air left out", "trim_low", "ploughing")
    table = {
        "flags": [names[1:]],
        "row_notes": [("air left out: some",)],
        "status": np.array(["ok"], object),
    }
    found = limits.limits_of(table, [Flag(name, True, "why", 6.0) for name in names])
    assert tuple(limit.name for limit in found) == names[::-1]


def test_each_brief_fits_a_line_and_names_a_flag_that_exists():
    source = "".join(p.read_text("utf-8") for p in Path(pressure.__file__).parent.rglob("*.py"))
    for name, brief in limits._BRIEFS.items():
        assert len(f"a {name}: {brief.format('10 to 20')}.") <= 80, name
        assert source.count(f'"{name.removesuffix("_high")}') > 1, name


@pytest.mark.parametrize(
    ("values", "shown"),
    [
        ([24, 26], "24"),
        ([43, 43.25], "43.00"),
        ([12 / KN, 14 / KN], "23.3"),
        ([1 / 3, 0.3334], "0.3333"),
    ],
)
def test_inputs_keep_the_digits_that_tell_them_apart(values, shown):
    assert rounding.fixed(values[0], rounding.decimals_of_inputs(np.array(values, float))) == shown


def test_the_examples_waterline_is_noted_only_on_another_boat(cli):
    Path("copy.toml").write_text(cli("example").out, "utf-8")
    done = cli("solve copy.toml --speed 30kn --all")
    assert "waterline" not in done.out + done.err
    assert "not used: waterline_length" in cli("solve --example --waterline-length 17").out
    assert not cli("solve --example --speed 14kn --preplaning").err
    assert (
        "its waterline still is" in cli("solve copy.toml --speed 14kn --preplaning --mass 9t").err
    )
