"""The TOML case file."""

import re
from pathlib import Path

import pytest

from tests.support import DATA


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
