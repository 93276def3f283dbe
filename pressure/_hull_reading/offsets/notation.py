"""One cell of a builder's table: 2-4-3+, 2'-4 3/8", 28 3/8 or 0,721."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from pressure._files.cells import BLANKS, NumberText, decimal_mark, read_cell
from pressure._files.numbers import tidy
from pressure._files.rows import DITTO
from pressure._files.unit_list import listed
from pressure._files.units import to_si
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import Quantity

EIGHTHS, SIXTEENTHS = 8, 16
_LENGTH = Quantity("an offset", "length", "", -1e9, 1e9)
_MARKS = str.maketrans(dict.fromkeys("‐‑‒–—", "-") | dict.fromkeys("’‘′", "'") | {"⁄": "/"})
_THREE_PARTS = re.compile(
    r"(?P<feet>\d{1,3})(?P<mark> ?[-.,:/] ?| )(?P<inches>\d\d?)(?P=mark)(?P<parts>\d\d?)"
    r" ?(?P<over>[+-]|(?<= )1/2|(?<=\d)\.5)?"
)
# As in 2' 4" 3 or 2'-4"-3.
_MARKED_PARTS = re.compile(r"""(\d+)'[ -]*(\d\d?)["-][ -]*(\d\d?[+-]?)""")
# 2-4 3/8 and 2-4-3/8 are feet and inches, where 2-3/8 is inches alone.
_TWO_PARTS = re.compile(r"(\d+) ?- ?(\d\d?(?:\.\d+|[ -]\d\d?/\d\d?)?)\"?")
_SIDE = re.compile(r"(?i)(.*[\d\"'+-]) ?\(?(?:(a|above|abv)|b|below|blw)\.?\)?")
_DATE = re.compile(
    r"(?i)\d{4}-\d\d-\d\d(?:[ T][\d:]+)?|\d\d?([-./])\d\d?\1\d{4}(?: [\d:]+)?|\d\d?/\d\d?/\d\d"
    r"|(?:\d\d?[-. ]+)?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*(?:[-. ]+\d+)?"
)
_NUMBER = re.compile(r"""(?i)'?[+-]?[.,]?\d(?:[\d\s.,/'"”+-]|ft|feet|in\b|e(?=[+-]?\d))*(.*)""")
_HUNDREDS, _THOUSANDS = re.compile(r"-?[1-9]\d\d"), re.compile(r"-?[1-9]\d?([.,])\d{3}")
_NOTHING = re.compile(r"(?i)[-.*_ ]*|x+")
_DITTO = re.compile(rf"(?i){DITTO}|[\"”“„]|''|,,|ditto|do\.?|same")
_STRAIGHT = re.compile(r"(?i)str(?:aight)?\.?(?: line)?")
DATES = (
    "Excel makes dates of offsets such as 2-4-3; format the cells as text and enter them again, "
    "or use the file that Excel has not saved"
)


class Style(NamedTuple):
    """What the whole table shows about how its cells are written."""

    decimal_marks: set[str]
    parts_of_an_inch: int = EIGHTHS
    # The unit of the first part of 2-4: "ft", "in", or "" where nothing tells.
    first_of_two: str = ""


class Offset(NamedTuple):
    """A number, and its unit where the cell has one."""

    number: float
    unit: str = ""


def metres_in(unit: str) -> float:
    return float(to_si(1.0, unit, _LENGTH))


def plain(cell: str) -> str:
    """The cell with plain dashes, marks and spaces."""
    if isinstance(cell, NumberText):
        return cell
    text = " ".join(tidy(cell).translate(_MARKS).split())
    text = re.sub(r"(?<=\d)(?:''|[”“])", '"', text)
    # An apostrophe keeps a spreadsheet from making a date, and so does a formula of text.
    return re.sub(r"""^'(?=[+-]?\d)|^="(.*)"$""", r"\1", text)


def is_blank(cell: str) -> bool:
    return cell.lower() in BLANKS or bool(_NOTHING.fullmatch(cell))


def is_ditto(cell: str) -> bool:
    return bool(_DITTO.fullmatch(cell))


def is_straight(cell: str) -> bool:
    """Plans write "straight" where a line needs no offsets."""
    return bool(_STRAIGHT.fullmatch(cell))


def is_value(cell: str) -> bool:
    """Whether a cell is meant for an offset, unlike a label or "22 ft runabout"."""
    if found := _NUMBER.fullmatch(_unsigned(cell)[1]):
        return not found[1] or bool(listed(found[1], "length")) or is_date(cell) or ":" in cell
    return is_date(cell)


def is_date(cell: str) -> bool:
    return bool(_DATE.fullmatch(cell)) and any(map(str.isdigit, cell))


def last_parts(cells: Iterable[str]) -> list[int]:
    """The eighths or sixteenths of each cell that has them."""
    found = (_three_parts(_unsigned(cell)[1]) for cell in cells if not is_date(cell))
    return [int(parts["parts"]) for parts in found if parts]


def omits_zero_feet(cells: Iterable[str]) -> bool:
    """Whether 0-4-3 would be written as 4-3: no cell starts with nil, though some end in it."""
    found = list(filter(None, (_three_parts(_unsigned(cell)[1]) for cell in cells)))
    return all(int(f["feet"]) for f in found) and not all(int(f["parts"]) for f in found)


def second_parts(cells: Iterable[str]) -> list[str]:
    """The 4 of each cell that is written as 2-4."""
    found = (_TWO_PARTS.fullmatch(_unsigned(cell)[1]) for cell in cells)
    return [parts[2] for parts in found if parts]


def is_in_parts(cell: str) -> bool:
    """Whether only a builder's table can hold this cell."""
    return bool(last_parts([cell]) or second_parts([cell])) or is_date(cell)


def decimal_marks(lines: Iterable[Iterable[str]]) -> set[str]:
    """The marks that the cells prove, or else their sizes: 1.219 in a line with 610 is 1219."""
    proved, by_size = set(), set()
    for line in lines:
        cells = [cell for cell in line if not (is_in_parts(cell) or isinstance(cell, NumberText))]
        proved |= set(map(decimal_mark, cells))
        if any(map(_HUNDREDS.fullmatch, cells)):
            grouped = filter(None, map(_THOUSANDS.fullmatch, cells))
            by_size |= {"," if found[1] == "." else "." for found in grouped}
    return proved - {""} or by_size


def read_offset(cell: str, style: Style) -> Offset:
    """
    >>> read_offset("-2-4-4", Style(set())), read_offset("28 3/8", Style(set()))
    (Offset(number=-28.5, unit='in'), Offset(number=28.375, unit=''))
    """
    if is_date(cell):
        raise InputError(f"{cell.removesuffix(' 00:00:00')!r} is a date. {DATES}")
    sign, text = _unsigned(cell)
    if parts := _three_parts(text):
        return Offset(sign * _inches(parts, style.parts_of_an_inch), "in")
    if parts := _TWO_PARTS.fullmatch(text):
        return Offset(sign * _inches_of_two(parts, style), "in")
    if is_value(cell) or cell.startswith("="):
        number, unit = read_cell(text, "an offset", style.decimal_marks, "length")
        if not unit or listed(unit, "length"):
            return Offset(sign * number, unit)
    raise InputError(
        f"{cell!r} is no offset; write it as 2-4-3, 28 3/8 or -0.721, or as - where there is none"
    )


def _unsigned(cell: str) -> tuple[int, str]:
    """The sign, which may also follow as "above" or "below", and the rest."""
    if side := _SIDE.fullmatch(cell):
        return (1 if side[2] else -1), side[1].lstrip("+- ")
    if cell[:1] in ("+", "-") and not isinstance(cell, NumberText):
        return (-1 if cell[0] == "-" else 1), cell[1:].lstrip()
    return 1, cell


def _three_parts(text: str) -> re.Match[str] | None:
    if marked := _MARKED_PARTS.fullmatch(text):
        text = "-".join(marked.groups())
    return _THREE_PARTS.fullmatch(text)


def _inches(found: re.Match[str], parts_of_an_inch: int) -> float:
    if int(found["parts"]) >= parts_of_an_inch:
        raise InputError(
            f"{found[0]!r} ends in {found['parts']}, but an inch has {parts_of_an_inch} parts "
            "here; mend the cell, or say in a title that the last figure is sixteenths"
        )
    if int(found["feet"]) and int(found["inches"]) > 12:
        raise InputError(f"{found[0]!r} has more inches than a foot has; mend the cell")
    # A sign after it adds or takes half a part.
    over = {None: 0.0, "-": -0.5}.get(found["over"], 0.5)
    inches = 12 * int(found["feet"]) + int(found["inches"])
    return inches + (int(found["parts"]) + over) / parts_of_an_inch


def _inches_of_two(found: re.Match[str], style: Style) -> float:
    first, second = int(found[1]), read_cell(found[2], "an offset", {"."}, "length")[0]
    if style.first_of_two == "ft" and second < 12:
        return 12 * first + second
    if style.first_of_two == "in" and second < style.parts_of_an_inch:
        return first + second / style.parts_of_an_inch
    if style.first_of_two:
        raise InputError(f"the second part of {found[0]!r} is too large; write it as 2-4-3")
    raise InputError(
        f"{found[0]!r} may be feet and inches (--hull-units ft) or inches and eighths "
        "(--hull-units in); say which"
    )
