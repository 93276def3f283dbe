"""Tables of tank runs."""

from pathlib import Path

import pytest

from tests.support import DATA


def test_extrapolate_reads_what_solve_writes(cli):
    model = f"--weight {120 * 999.1026 / 1026.021} --beam 0.26 --deadrise 18 --lcg 0.7"
    cli(f"solve {model} --speed {16 / 10**0.5} --water fresh --allowance 0 -o model.csv")
    (row,) = cli("extrapolate model.csv --scale 10 --json").rows
    assert row["resistance_n"] == pytest.approx(16970.3, 0.01)
    assert row["cr"] == pytest.approx(row["model_ct"] - row["model_cf"])


def test_stored_tank_table_format_1_with_a_bad_row(cli):
    Path("t.csv").write_text((DATA / "tank-format-1.csv").read_text() + "8,x,1,1\n")
    done = cli(
        "extrapolate t.csv --scale 1 --beam 0.49 --deadrise 22 --water fresh --allowance 0 --json"
    )
    assert [row["resistance_n"] for row in done.rows] == pytest.approx([90.38, 106.57, None])
    assert done.code == 1 and done.rows[2]["status"].startswith("line 4: resistance is 'x'")
