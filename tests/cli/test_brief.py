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
        f"solve {BOAT} --speed 30kn --method long-hull,morabito-shuford --wave-height 1 --units us",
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
    assert f"The top speed is {rows[-1]['speed_kn']:.1f} kn (" in said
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
        assert source.count('"' + re.sub("_(low|high)$", "", name)) > 1, name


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


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("--lcg 2.4 --speed 15:40:5kn", "hump lies below 20 kn"),
        ("--lcg 2.4 --speed 10:40:10kn", "hump lies between 10 and 30 kn"),
        ("--lcg 4 --speed 25:40:5kn", "No hump shows"),
    ],
)
def test_the_hump_is_placed_no_closer_than_the_rows_show(cli, flags, said):
    assert said in prose(cli(f"solve {BOAT} --method long-hull {flags}").out)


def test_a_curve_of_several_lcgs_has_no_hump(cli):
    line = "solve --mass 6t --beam 2.4 --deadrise 20 --speed 20:50:10kn --trim 3"
    assert "hump" not in cli(line).out


def test_each_thrust_of_a_list_has_its_own_sentence(cli):
    line = f"solve {BOAT} --lcg 2.4 --method long-hull --thrust '10, 16 kN'"
    weak, strong = prose(cli(line).out).split("With a thrust of ")[1:]
    assert weak.startswith("10,000 N") and "does not get over its hump" in weak
    assert "more thrust than it needs" in strong and "more thrust" not in weak


def test_porpoising_is_a_limit_wherever_it_is_found(cli):
    boat = {"mass": 6000, "beam": 2.4, "deadrise": 10, "lcg": 1.6, "speed": 20}
    flags = " ".join(f"--{name} {value}" for name, value in boat.items())
    assert "first:\n* porpoising: " in cli(f"map {flags} -o m.csv").out
    pressure.write_table({name: [value] for name, value in boat.items()}, "b.csv")
    assert "porpoising: this is the verdict in 1 " in cli("batch b.csv -o r.csv").out


def test_the_power_holds_what_the_waves_add(cli):
    line = f"solve {BOAT} --speed 15 --wave-height 1"
    (row,), out = cli(f"{line} --json").rows, cli(line).out
    assert f" {row['resistance_in_waves_n'] * 15 / 1000:.0f} " in out
    assert f" {row['impact_bow_g']:.1f} " in out and re.search(
        r"^ *m/s .*\n *15 ", out, re.MULTILINE
    )


def test_a_limit_gives_only_the_values_of_the_rows_that_it_marks(cli):
    line = f"solve {BOAT} --method long-hull --speed 30kn --flap-chord 0.3 --flap-angle 0,10,20"
    done = cli(line)
    assert done.code == 1 and re.search(r"flap lift over weight is [\d.]+, above", done.out)


def test_a_batch_keeps_a_models_figures_and_each_rows_name(cli):
    Path("b.csv").write_text(
        "yard,boat,mass,beam,deadrise,lcg,speed,efficiency\n"
        f"Acme,{'long ' * 6}one,5,0.23,20,0.4,4,\nAcme,{'long ' * 6}two,200000,7,15,12,20,0.6"
    )
    out, (model, ship) = cli("batch b.csv").out, cli("batch b.csv --json").rows
    assert "one " in out and "two " in out and max(map(len, out.splitlines())) <= 80
    assert f" {model['resistance_n'] / 1000:.2g} (" in out
    assert f" {model['effective_power_w'] / 1000:.3g} " in out
    assert f" {round(ship['shaft_power_w'] / 1000, -1):,.0f} " in out


def test_a_flag_or_a_method_that_a_command_cannot_use_is_named(cli, refused):
    assert "power: not used" in cli("map --example --power 700kW --efficiency 0.6 -o m.csv").err
    refused("lift --trim 4 --deadrise 9 --lambda 3 --cv 3 --method mercier-savitsky", "cannot give")
    assert "savitsky," not in cli("map --help").out.partition("--method LIST")[2][:200]


def test_the_sentence_claims_nothing_between_the_curve_and_a_top_speed_beyond_it(cli):
    line = f"solve {BOAT} --speed 15:25:5kn --power 280kW --efficiency 0.6 --wave-height 0.3"
    said = prose(cli(line).out)
    assert "top speed in these waves is" in said and "stable from 15 to 25 kn, and " in said
