"""One boat in many seeded writings: the clean answer or the true cause, never another number."""

import csv
import io
import re
from pathlib import Path

import numpy as np
import openpyxl
import pytest

import pressure
from tests.support import FT, KN

LENGTHS = {"m": 1, "ft": FT, "mm": 1e-3, "in": FT / 12}
# Each input's value, its headers, and its units.
BOAT = {
    "mass": (6000, ["Mass", "Δ", "Loaded displacement"], {"kg": 1, "t": 1e3, "lb": 0.45359237}),
    "deadrise": (20, ["β", "Deadrise at transom"], {"deg": 1, "rad": 180 / np.pi}),
    "speed": (15, ["V", "Service speed"], {"m/s": 1, "kn": KN, "mph": 0.44704, "km/h": 1 / 3.6}),
    "beam": (2.4, ["B_PX", "Chine beam", "b"], LENGTHS),
    "lcg": (3.2, ["LCG", "LCG from transom"], LENGTHS),
    "vcg": (0.9, ["VCG", "KG", "Vertical centre of gravity"], LENGTHS),
}
# Headers that we do not know, though some of their words are inputs.
WORDY = {
    "mass": "All up mass with crew",
    "speed": "Top speed on trials",
    "beam": "Beam over the spray rails",
    "lcg": "Where the lcg is",
}
CLEAN = pressure.solve(
    pressure.Craft(mass=6000, beam=2.4, deadrise_deg=20, lcg=3.2, vcg=0.9), 15
).trim_deg


def any_of(rng, choices):
    return list(choices)[rng.integers(len(choices))]


def as_text(rng, wordy=()):
    """A table's text, and the `--columns` that explains its wordy headers."""
    separator = any_of(rng, [",", ";", "\t", "|"])
    point, place = any_of(rng, ".,"), any_of(rng, ["header", "row", "cell"])
    grouping, count = any_of(rng, ["", ","]), any_of(rng, [1, 1, 3])
    columns = []
    for name in rng.permutation(list(BOAT)):
        value, headers, units = BOAT[name]
        header, unit = WORDY[name] if name in wordy else any_of(rng, headers), any_of(rng, units)
        number = f"{value / units[unit]:{grouping}.9g}"
        number = number if point == "." else number.translate(str.maketrans(".,", ",."))
        if place == "header":
            forms = ["{} [{}]", "{} ({})", *["{} {}"] * (name not in wordy)]
            columns.append([any_of(rng, forms).format(header, unit), *[number] * count])
        elif place == "row":
            columns.append([header, unit, *[number] * count])
        else:
            columns.append([header, *[number + unit] * count])
    if rng.random() < 0.3:
        rows = columns
    else:
        label = ["Boat ref", *[""] * (place == "row"), *["Sea Ray 2"] * count]
        rows = zip(*[label] * (rng.random() < 0.5), *columns, strict=True)
    text = io.StringIO(any_of(rng, ["", "Runabout\n\n", "# a, b\n", "Mass and speed of boats\n"]))
    text.seek(0, io.SEEK_END)
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue(), ", ".join(f"{WORDY[name]}={name}" for name in wordy)


def trims(done):
    return [row["trim_deg"] for row in done.rows]


def is_clean(done):
    return done.code == 0 and trims(done) == pytest.approx([CLEAN] * len(done.rows), rel=1e-7)


def test_text_in_any_layout_gives_the_clean_answer(cli):
    rng = np.random.default_rng(13)
    for text, _ in (as_text(rng) for _ in range(150)):
        Path("t.csv").write_text(text, "utf-8")
        assert is_clean(cli("batch t.csv --json")), text


def test_a_wordy_header_is_listed_and_can_be_explained(cli):
    rng = np.random.default_rng(14)
    for _ in range(60):
        wordy = rng.choice(list(WORDY), rng.integers(1, 5), replace=False)
        text, columns = as_text(rng, wordy)
        Path("t.csv").write_text(text, "utf-8")
        refusal = cli("batch t.csv")
        assert refusal.code == 2 and "--columns" in refusal.err, text
        assert all(re.search(f"'{WORDY[name]}[' ]", refusal.err) for name in wordy), text
        assert is_clean(cli(f'batch t.csv --json --columns "{columns}"')), text


def as_workbook(rng):
    """The three lengths share a unit, which is merged over them somewhere."""
    unit, place = any_of(rng, LENGTHS), any_of(rng, ["below", "above", "group", "title", "all"])
    own = {name: any_of(rng, BOAT[name][2]) for name in list(BOAT)[:3]}
    headers = [f"{any_of(rng, BOAT[name][1])} [{own[name]}]" for name in own]
    headers += [any_of(rng, BOAT[name][1]) for name in list(BOAT)[3:]]
    numbers = [value / units[own.get(name, unit)] for name, (value, _, units) in BOAT.items()]
    merged = {
        "title": [f"All dimensions in {unit}"],
        "all": [f"Fleet ({unit})"],
        "group": [None] * 3
        + [any_of(rng, ["Sizes ({})", "Sizes, {}", "Sizes in {}"]).format(unit)],
    }.get(place, [None] * 3 + [any_of(rng, ["{}", "({})", "in {}"]).format(unit)])
    sheet = openpyxl.Workbook().active
    for row in (*((headers, merged) if place == "below" else (merged, headers)), numbers):
        sheet.append(row)
    line = 2 if place == "below" else 1
    sheet.merge_cells(start_row=line, end_row=line, start_column=len(merged), end_column=6)
    for column in "ABC" if len(merged) > 1 and rng.random() < 0.5 else "":
        sheet[f"{column}1"] = headers["ABC".index(column)]
        sheet.merge_cells(f"{column}1:{column}2")
    if rng.random() < 0.5:  # a second boat that is the same in everything
        for column in "ABCDEF":
            sheet.merge_cells(f"{column}3:{column}4")
    return sheet.parent, place


def test_a_merged_unit_holds_for_all_its_columns(cli):
    rng = np.random.default_rng(15)
    for book, place in (as_workbook(rng) for _ in range(30)):
        book.save("b.xlsx")
        assert is_clean(cli("batch b.xlsx --json")), (place, list(book.active.values))
