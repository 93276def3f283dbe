"""The table reader."""

import csv
from pathlib import Path

import openpyxl
import pytest

from tests.support import DATA

CLEAN = (DATA / "batch-format-1.csv").read_text("utf-8")
RESISTANCE = pytest.approx([16970.3, 6250.087, 883.3274], rel=1e-3)
HEADER, BODY = CLEAN.split("\n", 1)
HEAD = "mass,beam,deadrise,lcg,speed\n"


def resistances(cli, name="t.csv"):
    done = cli(f"batch {name} --json")
    assert done.code == 0, done
    return [row["resistance_n"] for row in done.rows]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_stored_batch_format_1_in_any_encoding(cli, encoding):
    Path("t.csv").write_bytes(CLEAN.replace("\n", "\r\n").encode(encoding))
    assert resistances(cli) == RESISTANCE
    assert cli("batch t.csv --json").rows[1]["boat"] == "Café 2"


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace(",", ";"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " , "),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace(",,", ",-,").replace(",", "   "),
        CLEAN.replace("Café 2", '"Café 2"').replace(",,", ",NA,").replace(",", " "),
        "sep=;\n" + CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",2.6,", ',"2,6",'),
        CLEAN.replace("120000", '"120,000.0"').replace("31000", "31 000"),
        f'Speed, beam and mass study\n\n# 3" keel\n{HEADER.upper()}\n,,,\n# later\n{BODY}\n\n',
        f"# {HEADER}\n{BODY}",
        f"{HEADER}\n,N,m,deg,m,m,m/s,\n{BODY}{HEADER}\n",
        f"boat,Weight (N), B ,β,LCG_m,vcg,V [m/s],Method\n{BODY}",
        CLEAN.replace("120000", "120 kN")
        .replace(",2.4,", ",2400mm,")
        .replace("morabito", "Morabito"),
        CLEAN.replace("weight", "displacement_kN").replace("000,", ",").replace("2452", "2.452"),
        CLEAN.replace("Long", "#1"),
        f"```csv\n{HEADER}\n-,-,-,-,-,-,-,-\n{BODY}```\n",
    ],
)
def test_tables_as_people_save_them(cli, text):
    Path("t.csv").write_bytes(text.encode())
    assert resistances(cli) == RESISTANCE


@pytest.mark.parametrize(
    "header", ["Speed [kn]", "speed (kt)", "speed_kn", "SPEED KNOTS", '"speed, kn"']
)
def test_units_in_headers(cli, header):
    Path("t.csv").write_text(HEAD.replace("speed", header) + "12000,2.6,18,7,30\n")
    assert cli("batch t.csv --json").rows[0]["speed_kn"] == pytest.approx(30)


def test_workbook(cli):
    book = openpyxl.Workbook()
    book.active.append(["Notes only"])
    sheet = book.create_sheet("boats")
    sheet.append(["Title"])
    for row in csv.reader(CLEAN.splitlines()):
        sheet.append([float(c) if c[:1].isdigit() else c or None for c in row])
    book.save("t.xlsx")
    assert resistances(cli, "t.xlsx") == RESISTANCE
    sheet["F3"] = "=1/2"
    book.save("t.xlsx")
    assert "line 3: vcg is '=1/2'" in cli("batch t.xlsx --json").rows[0]["status"]


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ('12000,2.6,18,"7,250",16', "lcg is '7,250', which may be 7250 or 7.25"),
        ("12000,2,6,18,7,16", "decimal comma"),
        ("#DIV/0!,2.6,18,7,16", "mass is '#DIV/0!'"),
        ("12000,2.6,18,7,-1", "speed is -1"),
        ("12000,2.6,18,7,nan", "speed is 'nan'"),
        ("12000,2.6,18,7,", "speed is missing"),
        ("12000,2.6,18", "missing"),
        ("12000,2.6 kg,18,7,16", "'kg'"),
        ("12000,2.6.1,18,7,16", "beam is '2.6.1'"),
        ("12000,2,20,0.2,5", "no equilibrium"),
    ],
)
def test_a_bad_row_gets_its_line_and_reason(cli, row, words):
    good = "12000,2.6,18,7,16\n"
    Path("t.csv").write_text(f"{HEAD}{good}\n{row}\n{good}")
    done = cli("batch t.csv --json")
    first, bad, last = done.rows
    assert done.code == 1 and first == last and first["status"] == "ok"
    assert bad["status"].startswith("line 4: ") and words in bad["status"]
    assert bad["resistance_n"] is None


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no header"),
        (HEAD, "no rows"),
        ("speed_m_s,speed_kn,mass\n5,30,1\n", "both give speed"),
        ("speed,V [kn],mass\n5,30,1\n", "both give speed"),
        (HEAD.replace("deadrise", "dedrise") + "1,2,3,4,5\n", "'dedrise'"),
        (HEAD.replace("beam", "beam [kg]") + "1,2,3,4,5\n", "'kg'"),
        (HEAD + '1,2,3,4,"5\n1,2,3,4,5\n', "not closed"),
    ],
)
def test_a_bad_table_is_refused(refused, text, words):
    Path("t.csv").write_text(text)
    refused("batch t.csv -o out.csv", words)
    assert not Path("out.csv").exists()


def test_a_misspelt_optional_column_is_reported(cli):
    Path("t.csv").write_text(CLEAN.replace("vcg", "vgc"), "utf-8")
    assert "'vgc' is not used as an input; did you mean vcg?" in cli("batch t.csv").err


def test_a_workbooks_numbers_pass_through_and_are_never_ambiguous(cli):
    book = openpyxl.Workbook()
    for row in (["own", *HEAD.strip().split(",")], [0.608, 12000, 2.625, 18, "7,5", 16]):
        book.active.append(row)
    book.save("t.xlsx")
    (row,) = cli("batch t.xlsx --json").rows
    assert (row["own"], row["beam"], row["lcg"], row["status"]) == (0.608, 2.625, 7.5, "ok")


def test_a_dash_is_blank_in_a_column_of_words_too(cli):
    Path("t.csv").write_text(CLEAN.replace("morabito", "-"), "utf-8")
    assert resistances(cli) == RESISTANCE
