"""A method is one class and one line in the table."""

import re
from pathlib import Path

import pytest

from pressure._methods import table
from pressure._methods.morabito import Morabito
from tests.support import LONG_FLAGS, ROOT


def test_a_new_line_in_the_table_reaches_every_command(cli, monkeypatch):
    class Twin(Morabito):
        name = "twin"

    monkeypatch.setattr(table, "METHODS", [*table.METHODS, Twin()])
    Path("t.csv").write_text("speed,resistance\n16,17000\n")
    for line in (f"solve {LONG_FLAGS} --speed 16", f"batch t.csv {LONG_FLAGS}"):
        (row,) = cli(f"{line} --method twin --json").rows
        assert (row["method"], row["resistance_n"]) == ("twin", pytest.approx(16970.3, 1e-3))
    for line in (
        "lift --trim 4 --deadrise 20 --lambda 5 --cv 4",
        f"map {LONG_FLAGS} --speed 16",
        f"compare t.csv {LONG_FLAGS}",
    ):
        assert cli(f"{line} --method twin --json").rows[0]["method"] == "twin"


def test_no_other_stage_asks_for_a_method_by_name():
    names = "|".join(table.names())
    asked = re.compile(rf"""(method|name)\S* (==|!=|in) \(?"({names})"|isinstance\(model""")
    sources = (ROOT / "pressure").rglob("*.py")
    assert [path.name for path in sources if asked.search(path.read_text("utf-8"))] == []
