"""`batch`."""

import csv
from pathlib import Path

import openpyxl
import pytest

import pressure
from tests.support import DATA

CLEAN = (DATA / "batch-format-1.csv").read_text("utf-8")
HEAD = "mass,beam,deadrise,lcg,speed\n"


def test_rows_may_differ_in_everything(cli):
    rows = ["savitsky,fresh,20,", "cahi,,35,", "cahi,,10,", "morabto,,,", ",,,5", ",,,25"]
    Path("t.csv").write_text("method,water,temperature,length\n" + "\n".join(rows))
    flags = "--weight 120000 --beam 2.6 --deadrise 18 --lcg 7 --speed 16 --json"
    found = cli(f"batch t.csv {flags}").rows
    assert [row["status"] == "ok" for row in found] == [True, False, True, False, False, True]
    (alone,) = cli(f"solve {flags} --method savitsky --water fresh --temperature 20").rows
    assert found[0]["resistance_n"] == pytest.approx(alone["resistance_n"], 1e-10)
    assert "did you mean 'morabito'" in found[3]["status"] and "length" in found[4]["status"]


def test_a_hull_cell_is_a_file_or_a_label(cli, refused):
    Path("h.csv").write_text((DATA / "offsets-format-1.csv").read_text())
    Path("t.csv").write_text("hull,beam,deadrise\nMk 2,2.6,18\nh.csv,,\n")
    command = "batch t.csv --weight 120000 --lcg 7 --speed 16"
    found = [row["resistance_n"] for row in cli(f"{command} --json").rows]
    assert found == pytest.approx([16970.3] * 2, 1e-3)
    refused(f"{command} -o h.csv", "also an input")


def test_the_users_text_is_kept_and_never_a_formula(cli):
    names = ["=1+1", "@SUM(A1)", "-2+3", "007", "-5"]
    body = "".join(f"{name},mine,12000,2.6,18,7,16\n" for name in names)
    Path("t.csv").write_text(f"=id,status,{HEAD}{body}")
    assert cli("batch t.csv -o o.csv -o o.xlsx").code == 0
    rows = list(csv.DictReader(Path("o.csv").read_text().splitlines()))
    assert [row["'=id"] for row in rows] == ["'=1+1", "'@SUM(A1)", "'-2+3", "007", "-5"]
    assert (rows[0]["status_input"], rows[0]["status"]) == ("mine", "ok")
    cells = openpyxl.load_workbook("o.xlsx").active["A"]
    assert [cell.value for cell in cells] == ["=id", *names[:4], -5]
    assert "f" not in {cell.data_type for cell in cells}


def test_never_over_an_input(refused):
    Path("t.csv").write_text(CLEAN, "utf-8")
    Path("link.csv").symlink_to("t.csv")
    refused("batch t.csv -o link.csv", "also an input")
    assert Path("t.csv").read_text("utf-8") == CLEAN


@pytest.mark.parametrize("name", ["out.csv", "out.json", "out.xlsx"])
def test_ctrl_c_leaves_the_old_file(tmp_path, name):
    def interrupt(done, total):
        raise KeyboardInterrupt

    (output := tmp_path / name).write_text("old")
    with pytest.raises(KeyboardInterrupt):
        pressure.batch(DATA / "batch-format-1.csv", output, progress=interrupt)
    assert list(tmp_path.iterdir()) == [output] and output.read_text() == "old"


def test_chunks_join_up(tmp_path, monkeypatch):
    source = DATA / "batch-format-1.csv"
    pressure.batch(source, tmp_path / "whole.json")
    monkeypatch.setattr("pressure._batches.batch._CHUNK", 2)
    summary = pressure.batch(source, tmp_path / "parts.json")
    assert (tmp_path / "whole.json").read_text() == (tmp_path / "parts.json").read_text()
    assert (summary["rows"], summary["failed"]) == (3, 0) and "dry_chines" in summary["notes"]
