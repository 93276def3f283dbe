"""Each row's notes reach Python and every data file."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import pressure
from pressure._results.flags import Flag
from pressure._results.result import extended, join
from pressure._results.row_notes import notes_by_row
from tests.support import DATA, LONG, LONG_FLAGS, RHO, G

FAR = "no band: C_V is {}, outside the measured runs"
WORDY = (
    f"solve {LONG_FLAGS} --speed 4:16:12 --waterline-length 17 --rest-draft 0.6 "
    "--entrance-angle 14 --transom-ratio 0.8 --waterline-beam 2.5"
)


def test_each_row_has_its_own_value_in_the_shape_of_the_inputs():
    result = pressure.lift(4, 20, 3, [[0.51234, 0.7], [4, 0.51234]])
    slow, slower = (FAR.format(0.7),), (FAR.format(0.512),)
    assert result.row_notes.tolist() == [[slower, slow], [(), slower]]
    assert result.to_dict()["row_notes"].tolist() == [slower, slow, (), slower]
    assert list(result.to_dict())[-3:] == ["row_notes", "flags", "status"]
    assert pressure.lift(4, 20, 3, 0.7).row_notes == slow


def test_any_notes_agree_with_a_plain_loop_and_share_their_sentences():
    random, size = np.random.default_rng(0), 300
    values = random.choice([-1, 1], (70, size)) * 10 ** random.uniform(-6, 7, (70, size))
    values[0, :4] = 0, np.inf, np.nan, 999.96
    where = random.random((70, size)) < 0.5
    where[0] = True
    flags = [Flag(f"note {i:02}", where[i], "it is {}", values[i]) for i in range(70)]
    others = [Flag("a_flag", True, "no note"), flags[3], Flag("on all", True, "plain")]
    found = notes_by_row([*others, *flags[::-1]], size)
    for row, notes in enumerate(found):
        own = np.flatnonzero(where[:, row])
        expected = [f"note {i:02}: it is {float(f'{values[i, row]:.3g}'):g}" for i in own]
        assert notes == (*expected, "on all: plain")
    near = notes_by_row([Flag("a note", True, "{}", np.linspace(1.001, 1.004, size))], size)
    assert len({id(notes) for notes in near}) == 1


def test_a_note_raised_twice_keeps_both_values_when_results_are_joined():
    twice = [Flag("a note", np.arange(2) == row, "{}", row + 5.0) for row in range(2)]
    part = extended(pressure.lift(4, 20, 3, [3, 4]), flags=twice)
    assert join([part, part]).row_notes.tolist() == [("a note: 5",), ("a note: 6",)] * 2


def test_every_format_holds_the_same_notes_and_the_readable_table_does_not(cli):
    rows = cli(f"{WORDY} --json -o r.csv -o r.xlsx -o r.json").rows
    slow, fast = notes = [row["row_notes"] for row in rows]
    froude = 4 / np.sqrt(G * np.cbrt(LONG["weight"] / RHO / G))
    assert slow[0] == FAR.replace("C_V", "Fn∇").format(f"{froude:.3g}")
    names = [[note.partition(":")[0] for note in row] for row in (slow[1:], fast)]
    assert names[0] == ["not used", "stability assumes"]
    assert names[1] == ["not used", "spray left out", "stability assumes"]
    assert json.loads(Path("r.json").read_text("utf-8")) == rows
    for table in (pd.read_csv("r.csv"), pd.read_excel("r.xlsx")):
        assert [cell.split(" | ") for cell in table["row_notes"]] == notes
        assert [cell.split() for cell in table["flags"]] == [row["flags"] for row in rows]
    assert cli(f"{WORDY} --all").out.count("no band") == 1


@pytest.mark.parametrize("name", ["r.csv", "r.xlsx"])
def test_our_own_output_is_read_again_though_its_notes_name_inputs(cli, name):
    first = cli(f"{WORDY} --json -o {name}").rows
    done = cli(f"batch {name} {LONG_FLAGS} --json")
    assert [row["trim_deg"] for row in done.rows] == pytest.approx([r["trim_deg"] for r in first])
    assert done.rows[0]["row_notes_input"] == " | ".join(first[0]["row_notes"])
    assert "is not used" not in done.err
    compared = cli(f"compare {name} {LONG_FLAGS} --json").rows
    assert [row["error_trim_deg"] for row in compared] == pytest.approx([0, 0], abs=1e-6)
    assert compared[0]["row_notes"] == done.rows[0]["row_notes"] != []


def test_a_batch_row_has_the_notes_that_it_has_alone(cli):
    Path("b.csv").write_text("speed,vcg\n3,\n16,1\nfast,\n4,1\n")
    rows = cli(f"batch b.csv {LONG_FLAGS} --json").rows
    alone = [
        list(pressure.solve(pressure.Craft(**LONG, vcg=vcg), speed).row_notes)
        for speed, vcg in ((3, None), (16, 1), (4, 1))
    ]
    assert [row["row_notes"] for row in rows] == [*alone[:2], [], alone[2]]
    assert alone[0] != alone[2] != []


@pytest.mark.parametrize(
    "line",
    [
        "rest --example",
        "lift --trim 4 --deadrise 20 --lambda 3 --cv 4",
        "panel --trim 6 --deadrise 15 --keel-length 2 --cv 3 --cells 4",
        f"extrapolate '{(DATA / 'tank-format-1.csv').as_posix()}' --scale 10",
    ],
)
def test_the_other_commands_have_the_column_only_in_their_data(cli, line):
    line += " --beam 0.49 --deadrise 22" * line.startswith("extrapolate")
    assert list(cli(f"{line} --json").rows[0])[-3:] == ["row_notes", "flags", "status"]
    assert "notes" not in cli(line).out
