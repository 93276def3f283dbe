"""The cells, titles and labels of a table of offsets, one at a time."""

import pytest

from pressure import InputError
from pressure._hull_reading.offsets.notation import Style, metres_in, plain, read_offset
from pressure._hull_reading.offsets.prose import Prose

INCH = 0.0254


def inches(cell, *style):
    number, unit = read_offset(plain(cell), Style(set(), *style))
    return number * metres_in(unit or "in") / INCH


@pytest.mark.parametrize(
    "cell",
    [
        *("2-4-3", "02-04-3", "2.4.3", "2,4,3", "2 4 3", "2 - 4 - 3", "2–4–3", "'2-4-3"),
        *('="2-4-3"', "2' 4\" 3", "2'-4 3/8\"", "2′ 4⅜″", "2 ft 4 3/8 in", "2'4.375''"),
        *("28 3/8", '28-3/8"', "28⅜", "28,3750 in", "+2-4-3"),
    ],
)
def test_ways_to_write_one_offset(cell):
    assert inches(cell) == pytest.approx(28.375)


def test_signs_and_halves_of_a_part():
    cells = ("2-4-3+", "2-4-3-", "2-4-3½", "-0-0-4", "−0-0-4", "0-0-4 below")
    assert [inches(cell) for cell in cells] == pytest.approx(
        [28.4375, 28.3125, 28.4375, *[-0.5] * 3]
    )
    assert inches("2-4-11", 16) == pytest.approx(28 + 11 / 16)


def test_two_parts_need_the_table_to_say_which():
    assert [inches("2-4", 8, first) for first in ("ft", "in")] == pytest.approx([28, 2.5])
    with pytest.raises(InputError, match="--hull-units ft"):
        inches("2-4")


@pytest.mark.parametrize(
    "cell", ["2000-03-04 00:00:00", "3/4/2000", "04.03.2000", "4-Mar", "2/4/03"]
)
def test_dates_are_named(cell):
    with pytest.raises(InputError, match="Excel"):
        inches(cell)


@pytest.mark.parametrize(
    ("title", "units"),
    [
        ("All offsets in decimal feet", ["ft"]),
        ("Table of offsets (mm)", ["mm"]),
        ("Runabout, inches", ["in"]),
        ("A 22 ft runabout in 9 mm ply", []),
        ("Offsets in feet, inches and eighths", []),
        ("Converted from offsets in feet", []),
    ],
)
def test_units_in_a_title(title, units):
    assert Prose([[title]]).units == units


@pytest.mark.parametrize(
    "title", ["Stations 24 in apart", "Station spacing: 24 in", "Frames on 24 in centres"]
)
def test_a_spacing_in_a_title(title):
    assert Prose([[title]]).spacing() == "24 in"
