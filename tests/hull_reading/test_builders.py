"""Tables of offsets: what is read, what is refused, and that the advice works."""

import datetime
import re
import shlex
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from numpy.testing import assert_allclose

from pressure import InputError, read_hull
from pressure._cases.shared_columns import parted
from pressure._hull_reading.offsets.labels import WORDS

INCH = 0.0254
TABLE = """\
,Station,0,1,2,3,4
,Distance,0-0-0,4-0-0,8-0-0,12-0-0,16-0-0
Heights,Sheer,3-4-0,3-1-0,2-11-0,2-10-0,2-9-0
,Chine,2-0-0,1-2-4,0-10-2,0-9-0,0-8-5
,Keel,2-0-0,0-3-0,0-0-0,0-0-0,0-0-0
Half-breadths,Sheer,0-0-4,2-3-0,2-11-0,3-0-0,2-10-0
,Chine,0-0-0,1-7-2,2-4-0,2-6-0,2-6-0
"""
# From the transom, in inches.
X, KEEL = np.arange(5) * 48, np.array([0, 0, 0, 3, 24])
HALF, CHINE = np.array([30, 30, 28, 19.25, 0]), np.array([8.625, 9, 10.25, 14.5, 24])
CLEAN = np.array([X, KEEL, HALF, CHINE]) * INCH


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def read(text, **flags):
    Path("h.csv").write_text(text, "utf-8")
    return read_hull("h.csv", **flags)


def check(hull, expected=CLEAN):
    assert_allclose([hull.x, hull.keel_z, hull.chine_y, hull.chine_z], expected, atol=6e-4)


def rewritten(write, text=TABLE, only=""):
    """The table with each offset, in inches, put through `write`."""

    def cell(found):
        return write(int(found[1]) * 12 + int(found[2]) + int(found[3]) / 8)

    lines = text.splitlines(keepends=True)
    return "".join(re.sub(r"(\d+)-(\d+)-(\d)", cell, s) if only in s else s for s in lines)


def turned(text):
    rows = [line.split(",") for line in text.splitlines()]
    return "".join(",".join(row) + "\n" for row in zip(*rows, strict=True))


def plain(header="x,keel_z,chine_y,chine_z", units=(1, 1, 1, 1)):
    rows = (",".join(f"{value:.4f}" for value in row) for row in CLEAN.T / units)
    return "\n".join([header, *rows])


def refusal(text, **flags):
    with pytest.raises(InputError) as caught:
        read(text, **flags)
    return str(caught.value)


def columns_in(message):
    return [shlex.split(flag)[0] for flag in re.findall(r'--columns ("[^"]*")', message)]


FEET, MM = rewritten(lambda v: f"{v / 12:.4f}"), rewritten(lambda v: f"{v * 25.4:.0f}")
IN_THREES = TABLE.replace("0,1,2,3,4", "0,,,1,,,2,,,3,,,4,,").replace("-b", " b").replace("-", ",")
BY_LINE = """\
,Distance,0-0-0,4-0-0,8-0-0,12-0-0,16-0-0
Chine,Height,2-0-0,1-2-4,0-10-2,0-9-0,0-8-5
,Half-breadth,0-0-0,1-7-2,2-4-0,2-6-0,2-6-0
Keel,Height,2-0-0,0-3-0,0-0-0,0-0-0,0-0-0
"""
READ = {
    "as it stands": TABLE,
    "down": turned(TABLE),
    "down, among spaces": turned(TABLE).replace(",", "  "),
    "lined up with tabs": TABLE.replace(",Chine,", "Chine,,,").replace(",", "\t"),
    "dots": re.sub(r"(?<=\d)-", ".", TABLE),
    "three cells each": IN_THREES,
    "ditto": TABLE.replace("2-6-0,2-6-0", '2-6-0,"'),
    "ditto down": turned(TABLE.replace("2-6-0,2-6-0", '2-6-0,"')),
    "a title": "All offsets in decimal feet\n" + FEET,
    "a footnote": MM + "Dimensions in mm\n",
    "a title that a comma splits": "Stations in feet, offsets in inches\n"
    + turned(rewritten(str, rewritten(lambda v: f"{v / 12:g}", only="Distance"))),
    "bare feet for distances": rewritten(lambda v: f"{v / 12:g}", only="Distance"),
    "bare inches for distances": rewritten(lambda v: f"{v:g}", only="Distance"),
    "stations named by distance": MM.split("\n", 1)[1].replace("Distance", "Station (mm)") + "mm",
    "a spacing": "Stations 4 ft apart\n" + re.sub(",Distance.*\n", "", TABLE),
    "thousands": "mm\n" + re.sub(r"(\d)(\d{3})", r"\1.\2", MM).replace(",", ";"),
    "a plus is explained": TABLE + "A plus adds one 16th\n",
    "sixteenths": rewritten(lambda v: f"{v // 12:.0f}-{v % 12 // 1:.0f}-{v % 1 * 16:.0f}"),
    "beam over two": TABLE.replace("Half-breadths", "Beam/2"),
    "other lines": TABLE + "Waterlines,12,0-0-0,1-0-0,2-5-0,2-7-0,2-7-0\n",
    "a unit in the corner": "Feet" + FEET,
    "a row of units": turned(
        re.sub(r"(?m)^(.*?,[CDKS][^t].*?),", r"\1,(ft),", FEET).replace("n,", "n,,")
    ),
    "grouped by line": BY_LINE,
    "grouped by line, down": turned(BY_LINE),
    "no feet where there are none": re.sub(r",0-", ",", TABLE),
    "no breadth at the stem": TABLE.replace("Chine,0-0-0", "Chine,-"),
    "plain": plain(),
    "plain, with a footnote": plain(units=12 * INCH) + "\n# All in feet",
    "plain, with a title": "Offsets in feet\n" + plain(units=12 * INCH),
    "plain, in two units": "Stations in feet, offsets in inches\n"
    + plain(units=np.array([12, 1, 1, 1]) * INCH),
    "plain, with one unit": plain("x [ft],keel_z,chine_y,chine_z", (12 * INCH, 1, 1, 1)),
    "plain, once in feet": "Converted from offsets in feet\n" + plain(),
    "plain, from the bow": plain(units=(-1, 1, 1, 1)),
    "plain, with full breadths": "Full breadths\n" + plain(units=(1, 1, 0.5, 1)),
}


@pytest.mark.parametrize("name", READ)
def test_one_hull_however_it_is_written(name):
    check(read(READ[name]))


def test_a_large_hull_in_metres_stays_so():
    check(read(plain(units=1 / 16)), CLEAN * 16)


@pytest.mark.parametrize("word", ["Full width", "Beam", "Widths"])
def test_full_breadths(word):
    heights, breadths = TABLE.split("Half-breadths")
    text = heights + word + rewritten(lambda v: f'{2 * v}"', breadths)
    if word != "Widths":
        return check(read(text))
    half, full = columns_in(refusal(text))
    check(read(text, columns=full))
    assert read(text, columns=half).beam == pytest.approx(120 * INCH)


def test_heights_from_a_waterline_need_their_signs():
    head, rest = TABLE.split("Heights")
    heights, breadths = rest.split("Half")

    def table(write):
        return f"{head}Heights from LWL{rewritten(write, heights)}Half{breadths}"

    check(read(table(lambda v: f'{v - 10}"')))
    assert "minus" in refusal(table(lambda v: f'{abs(v - 10)}"'))


def test_no_keel_is_a_flat_bottom_only_where_the_table_shows_it():
    vee = re.sub(",Keel.*\n", "", TABLE)
    skiff = read(re.sub(",Chine.*\n,Keel", ",Chine", TABLE))
    check(skiff, CLEAN[[0, 1, 2, 1]])
    assert "may be a vee" in (message := refusal(vee))
    assert read(vee, columns=columns_in(message)[-1]).deadrise_deg == 0
    assert "'Kiel'" in refusal(TABLE.replace("Keel", "Kiel"))


def test_a_row_that_has_slipped_is_refused():
    for row in ("Keel,", ",Keel,,"):
        assert "line 5 do not line up" in refusal(TABLE.replace(",Keel,", row))


def test_slips_are_named():
    assert "turn back near station 2" in refusal(TABLE.replace("8-0-0", "18-0-0"))
    assert "more inches" in refusal(TABLE.replace("2-4-0", "2-40-0"))
    commas = rewritten(lambda v: f"{v * INCH:.3f}").replace(".", ",")
    assert "decimal comma" in refusal(commas)
    assert "decimal comma" in refusal(turned(rewritten(str)).replace(".", ","))


def test_excels_dates_are_named():
    book = openpyxl.Workbook()
    for line in TABLE.splitlines():
        book.active.append(line.split(","))
    book.active["D4"] = datetime.date(2004, 1, 2)
    book.save("h.xlsx")
    with pytest.raises(InputError, match=r"line 4, station 1.*Excel"):
        read_hull("h.xlsx")
    assert "Excel" in refusal(TABLE.replace("1-2-4", "1/2/2004"))


@pytest.mark.parametrize("turn", [str, turned])
def test_labels_in_any_language(turn):
    names = {"Abstand": "Distance", "Höhen": "Heights", "Breiten": "Half-breadths"}
    names |= {"Kimm": "Chine", "Kiel": "Keel"}
    text = TABLE
    for theirs, ours in names.items():
        text = text.replace(ours, theirs)
    message = refusal(turn(text))
    assert all(repr(label) in message for label in names)
    # Each placeholder of the advice is filled in, and nothing else is changed.
    labels = {ours.lower(): theirs for theirs, ours in names.items()} | {"x": "Abstand"}
    columns = re.sub(
        r"LABEL\d=([\w-]+)", lambda m: f"{labels[m[1]]}={m[1]}", columns_in(message)[0]
    )
    check(read(turn(text), columns=columns))
    assert "no label" in refusal(turn(text), columns=f"{columns}, Spant=stations")


def test_the_words_of_columns_reach_the_hull_beside_other_tables():
    assert parted({word: word for word in WORDS})[0] == {}


def test_flags_are_obeyed_or_refused():
    check(read(FEET, units="ft", forward="-x", up="z"))
    for text in ("Offsets in inches\n" + FEET, "Offsets in inches\n" + plain(units=12 * INCH)):
        check(hull := read(text, units="ft"))
        assert any("looks wrong" in note for note in hull.notes)
    assert "cannot apply" in refusal(TABLE, units="mm")
    assert "suggests --hull-forward -x" in refusal(TABLE, forward="x")
    assert "suggests --hull-up z" in refusal(TABLE, up="-z")
    assert "own axes" in refusal(TABLE, up="y")


def test_bare_numbers_that_fit_two_units_are_refused():
    text = rewritten(str)
    assert "--hull-units in gives one 4.877 m long" in refusal(text)
    check(read(text, units="in"))
    assert "--hull-units ft" in refusal(FEET)


def test_solve_says_what_hull_it_read(cli):
    Path("h.csv").write_text(TABLE)
    said = cli("solve --hull h.csv --mass 700 --lcg 1.8 --speed 25kn --json").err
    transom, middle = np.degrees(np.arctan(CHINE[[0, 2]] / HALF[[0, 2]]))
    for figure in ("4.877 m long", "1.524 m", f"{transom:.1f} deg", f"{middle:.1f} deg"):
        assert figure in said


def test_merged_titles_and_headings():
    book = openpyxl.Workbook()
    for line in ["Offsets in mm", *turned(MM).splitlines()]:
        book.active.append([int(cell) if cell.isdigit() else cell for cell in line.split(",")])
    for area in ("A1:G1", "C2:E2", "F2:G2"):
        book.active.merge_cells(area)
    book.save("h.xlsx")
    check(read_hull("h.xlsx"))


@pytest.mark.parametrize(
    "prose",
    [
        "# full beam 1.52 m",
        "Full breadths; halved here",
        "# For full breadths multiply chine_y by 2",
        "# chine_y is half of the full breadth",
        "# 16 ft launch, lofted in feet and inches, here in metres",
        "# Drawn in inches, exported in metres",
        "# Drawn in inches",
    ],
)
def test_a_remark_changes_no_plain_table(prose):
    check(read(f"{prose}\n{plain(units=(1, 1, 1, 1))}"))


@pytest.mark.parametrize("prose", ["Full beam 6 ft 0 in", "Double for full breadths"])
def test_a_remark_halves_no_breadths(prose):
    check(read(f"{prose}\n{TABLE.replace('Half-breadths', 'Breadths')}"))


def test_a_title_that_says_only_that_breadths_are_full():
    text = "Breadths are full, side to side\n" + TABLE.replace("Half-breadths", "Breadths")
    check(read(text), CLEAN * [[1], [1], [0.5], [1]])


def test_millimetres_with_a_point_for_thousands():
    rows = (";".join(f"{mm:,.0f}".replace(",", ".") for mm in row) for row in CLEAN.T * 1000)
    check(read("\n".join(["x;keel_z;chine_y;chine_z", *rows]), units="mm"))


def test_one_slip_makes_no_sixteenths():
    full = TABLE.replace("-0,", "-1,").replace("2-4-1", "2-4-9")
    assert "only '2-4-9'" in refusal(full)


def test_a_footnote_on_one_station_unsettles_the_spacing():
    spaced = "Stations 48 in apart\n" + re.sub(",Distance.*\n", "", TABLE)
    check(read(spaced))
    assert "not evenly" in refusal(spaced + "Note: station 4 is 30 in aft of station 3")
