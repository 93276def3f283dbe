"""The explorer takes the thrust table of the case that it starts on, and opens no other."""

import tomllib

import numpy as np
import pytest

import pressure
from pressure._explore import design, downloads, dropped, server, uploads
from pressure._explore.boat_view import Boat
from tests.explore.support import state_of


def test_only_the_table_that_the_command_line_named_is_read(tmp_path):
    for name in ("mine.csv", "other.csv"):
        (tmp_path / name).write_text("speed,thrust\n0,40000\n30,10000\n")
    case = pressure.read_case("example").replace(thrust=tmp_path / "mine.csv", method="savitsky")
    boat = Boat(uploads.Shelf())
    boat.shelf.start_with_thrust(case.settings["thrust"])
    page = boat.design(state_of(case))
    top = page.curves.result
    assert top.thrust_n[-1] == pytest.approx(np.interp(top.speed_m_s[-1], [0, 30], [4e4, 1e4]))
    saved = tomllib.loads(downloads.file_of(page, "case", "si").decode())
    assert saved["thrust"] == str(tmp_path / "mine.csv")
    for name in ("other.csv", str(tmp_path / "other.csv")):
        with pytest.raises(design.FieldError, match="opens no file") as caught:
            downloads.file_of(boat.design(state_of(case, thrust=name)), "table", "si")
        assert list(caught.value.messages) == ["thrust"]
    with pytest.raises(pressure.InputError, match="cannot read"):
        server.application(case.replace(thrust=tmp_path / "none.csv"), 8123)


def test_a_dropped_case_is_told_that_its_table_is_not_opened():
    upload = uploads.Upload("a.toml", b'mass = 9\nthrust = "t.csv"')
    changes, said = dropped.take(upload, uploads.Shelf())
    assert changes["thrust"] == "" and "t.csv, is not opened from here" in said[-1]
