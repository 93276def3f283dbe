"""The explorer takes the thrust table of the case that it starts on, and opens no other."""

import tomllib

import numpy as np
import pytest

import pressure
from pressure._explore import design, server, uploads


def test_only_the_table_that_the_command_line_named_is_read(tmp_path):
    for name in ("mine.csv", "other.csv"):
        (tmp_path / name).write_text("speed,thrust\n0,40000\n30,10000\n")
    case = pressure.read_case("example").replace(thrust=tmp_path / "mine.csv", method="savitsky")
    shelf, fields = uploads.Shelf(), design.fields_of(case)
    shelf.start_with_thrust(case.settings["thrust"])
    page = design.Design(fields, "", shelf)
    top = page.curves
    assert top.thrust_n[-1] == pytest.approx(np.interp(top.speed_m_s[-1], [0, 30], [4e4, 1e4]))
    assert tomllib.loads(page.file("case", "si").decode())["thrust"] == str(tmp_path / "mine.csv")
    for name in ("other.csv", str(tmp_path / "other.csv")):
        with pytest.raises(design.FieldError, match="opens no file") as caught:
            design.Design(fields | {"thrust": name}, "", shelf).file("table", "si")
        assert list(caught.value.messages) == ["thrust"]
    with pytest.raises(pressure.InputError, match="cannot read"):
        server.application(case.replace(thrust=tmp_path / "none.csv"), 8123)


def test_a_dropped_case_is_told_that_its_table_is_not_opened():
    fields, _, heard = design.read_upload(uploads.Upload("a.toml", b'mass = 9\nthrust = "t.csv"'))
    assert "thrust" not in fields and "t.csv, is not opened from here" in heard[0]
