"""Where a table lies in its file: the separator or sheet, the header, and which way it runs."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple, TypeAlias

from pressure._files.cells import Repeated, unrepeated
from pressure._files.headers import Named, Vocabulary
from pressure._files.numbers import is_number
from pressure._files.rows import SPACES, WIDE_SPACES, CellRows, SplitError
from pressure._files.unit_list import is_unit

_Lines: TypeAlias = list[tuple[int, list[str]]]
_HEADER_WITHIN = 100
_ROWS_TRIED = 20
# A row may leave cells off its end, down to this share of the header's.
_LEAST_WIDTH = 0.6
# The first header that names so many inputs is the table's. A later one only reorders it.
_SURELY_A_HEADER = 3
# Down the page, so many names must be known, in one of so many columns at the left.
_LEAST_NAMES_DOWN, _NAMES_WITHIN = 3, 3
_SEPARATORS = (",", ";", "|")
DOWN = "down the page"


class Merit(NamedTuple):
    """How well a reading turns out. Each field counts for more than all that follow it."""

    # Most rows split as the header does.
    consistent: bool
    # The inputs that the header names: those with a value under them, and all.
    filled: int
    named: int
    # Prose can name inputs too, so a comment loses a tie.
    uncommented: bool
    share_of_rows: float


class Found(NamedTuple):
    """One way to read a file."""

    way: str
    read: Callable[[], CellRows]
    merit: Merit
    line: int
    header: list[str]
    # The lines above the header.
    above: Sequence[list[str]] = ()


def candidates(ways: Mapping[str, Callable[[], CellRows]], vocabulary: Vocabulary) -> list[Found]:
    """The best header of each way that has one, the best first. It may name no input."""
    starts = {way: _first_lines(read()) for way, read in ways.items()}
    if any(_surely_separates(way, lines) for way, lines in starts.items()):
        starts = {way: lines for way, lines in starts.items() if way not in (SPACES, WIDE_SPACES)}
    each = (list(_across(way, ways[way], lines, vocabulary)) for way, lines in starts.items())
    found = sorted((max(heads, key=_merit) for heads in each if heads), key=_merit, reverse=True)
    if any(f.merit.consistent and f.merit.named > 1 for f in found):
        return found
    downs = list(filter(None, (_down(lines, vocabulary) for lines in starts.values())))
    if sure := [down for down in downs if down.merit.named]:
        return sorted(found + sure, key=_merit, reverse=True)
    # Too few names down the page to read it so, but they may be the ones to show the user.
    across = found[0].merit.named if found else -1
    downs.sort(key=lambda down: (_words_known(down, vocabulary), len(down.header)), reverse=True)
    return [down for down in downs if _words_known(down, vocabulary) > across] + found


def _surely_separates(way: str, lines: _Lines) -> bool:
    """Whether a mark splits every row of numbers alike, so that spaces lie within cells."""
    rows = [cells for _, cells in lines if any(map(is_number, cells)) and len(cells) > 1]
    if way not in (*_SEPARATORS, "\t") or len({len(cells) for cells in rows}) != 1:
        return False
    joined = [way.join(cells) for cells in rows]
    if way == "\t" and any("\t\t" in way.join(cells) for _, cells in lines):
        return False  # tabs may only line the columns up
    if way == "," and not any(re.search(r"\D,|,\D", line) for line in joined):
        return False  # they may all be decimal commas
    return not any(re.search(r"\d +[-+.]?\d", line) for line in joined)


def _words_known(found: Found, vocabulary: Vocabulary) -> int:
    """A single Latin letter may as well be a boat's label."""
    words = (cell for cell in found.header if not re.fullmatch("[A-Za-z]", cell))
    return sum(bool(vocabulary.recognise(word)) for word in words)


def _merit(found: Found) -> Merit:
    return found.merit


def _first_lines(rows: CellRows) -> _Lines:
    lines: _Lines = []
    try:
        for line in islice(rows, _HEADER_WITHIN + _ROWS_TRIED):
            lines.append(line)
    except SplitError:
        pass  # if this is the right separator, reading the rows reports it
    return lines


def _across(
    way: str, read: Callable[[], CellRows], lines: _Lines, vocabulary: Vocabulary
) -> Iterator[Found]:
    """Each line that may be the header: one that names inputs, or the words over the numbers."""
    lines = [line for line in lines if "".join(line[1]).strip()]
    grid, most_named = [cells for _, cells in lines], 0
    first_data = next((i for i, cells in enumerate(grid) if _is_data(cells)), len(grid))
    for i, (number, cells) in enumerate(lines):
        if number > _HEADER_WITHIN or (_is_data(cells) and most_named >= _SURELY_A_HEADER):
            return
        if _is_data(cells) or len(_filled(cells := unrepeated(cells))) < 2:
            continue
        cells = _under_groups(cells, grid[i - 1] if i else [], vocabulary)
        merit = _judged(way, cells, grid[i + 1 :], vocabulary)
        most_named = max(most_named, merit.named)
        over_numbers = i < first_data < len(grid) and all(map(_is_units, grid[i + 1 : first_data]))
        if merit.named or over_numbers:
            yield Found(way, read, merit, number, cells, grid[:i])


def _under_groups(header: list[str], above: list[str], vocabulary: Vocabulary) -> list[str]:
    """With "Flap" merged over "chord" and "angle", the headers are "Flap chord" and so on."""

    def whole(cell: str, group: str) -> str:
        joined = f"{group.strip()} {cell.strip()}"
        is_part = cell.strip() and not _is_units([cell]) and not vocabulary.recognise(cell)
        return joined if is_part and vocabulary.recognise(joined) else cell

    merged = {cell for cell in above if isinstance(cell, Repeated)}
    pairs = zip(header, above, strict=False)
    return [whole(c, g) if g in merged else c for c, g in pairs] + header[len(above) :]


def _filled(cells: list[str]) -> list[str]:
    return [cell for cell in cells if cell.strip()]


def _is_data(cells: list[str]) -> bool:
    return sum(map(is_number, filled := _filled(cells))) >= len(filled) / 2


def _is_units(cells: list[str]) -> bool:
    filled = _filled(cells)
    return sum(is_unit(cell.strip(" []()")) for cell in filled) > len(filled) / 2


def _judged(way: str, header: list[str], below: list[list[str]], vocabulary: Vocabulary) -> Merit:
    rows = [cells for cells in below if re.search(r"\d", "".join(cells))][:_ROWS_TRIED]
    rows = [cells for cells in rows if not cells[0].startswith("#")] or rows
    fitting = [cells for cells in rows if _fits(way, header, cells)]
    known = (None if is_number(cell) else vocabulary.recognise(cell) for cell in header)
    inputs = {i: found.quantity for i, found in enumerate(known) if found}
    filled = {
        quantity.name
        for i, quantity in inputs.items()
        for cells in fitting
        if i < len(cells) and (is_number if quantity.numeric else str.strip)(cells[i])
    }
    share = len(fitting) / max(len(rows), 1)
    named = len({quantity.name for quantity in inputs.values()})
    return Merit(share >= 0.5, len(filled), named, not header[0].startswith("#"), share)


def _fits(way: str, header: list[str], cells: list[str]) -> bool:
    if way in (SPACES, WIDE_SPACES):
        # A cell that ends in a mark shows that spaces are not the separator.
        return len(cells) == len(header) and not any(c.endswith(_SEPARATORS) for c in cells)
    if way.startswith("sheet"):
        return True
    return len(cells) >= _LEAST_WIDTH * len(header) and not _filled(cells[len(header) :])


def _down(lines: _Lines, vocabulary: Vocabulary) -> Found | None:
    """Names in one column and a boat in each column of numbers, turned to run across."""
    width = max((len(cells) for _, cells in lines), default=0)
    grid = [cells + [""] * (width - len(cells)) for _, cells in lines]
    if len(lines) >= _HEADER_WITHIN + _ROWS_TRIED:
        return None
    each = (_down_from(names, grid, vocabulary) for names in range(min(width, _NAMES_WITHIN)))
    return max(filter(None, each), key=lambda found: found.merit.named > 0, default=None)


def _down_from(names: int, grid: list[list[str]], vocabulary: Vocabulary) -> Found | None:
    """With the names in this column. Too few that are known count as none."""
    known = [vocabulary.recognise(row[names]) for row in grid]
    numeric = [row for row, found in zip(grid, known, strict=True) if _is_numeric(found)]
    least, count = min(_LEAST_NAMES_DOWN, len(vocabulary.quantities)), len(numeric)
    if count < least and not (count and any(found and found.told for found in known)):
        worded = (row for row in grid if row[names].strip() and not is_number(row[names]))
        numeric, count = [row for row in worded if any(map(is_number, row[names:]))], 0
        if len(numeric) < least:
            return None
    boats = _columns_of(is_number, numeric, names)
    if not (boats and _is_whole(numeric, boats)):
        return None
    units = _columns_of(lambda cell: is_unit(cell.strip(" []()")), numeric, names)
    rows = [
        row
        for row, found in zip(grid, known, strict=True)
        if row[names].strip() and not row[0].startswith("#")
        if any(row[c].strip() if found else is_number(row[c]) for c in boats)
    ]
    return _turned(rows, names, boats, next((c for c in units if c not in boats), None), count)


def _is_numeric(found: Named | None) -> bool:
    return found is not None and found.quantity.numeric


def _columns_of(test: Callable[[str], bool], rows: list[list[str]], names: int) -> list[int]:
    """Those right of the names, if any; on the left may be the rows' own numbers."""
    found = [c for c in range(len(rows[0])) if sum(test(r[c]) for r in rows) >= len(rows) / 2]
    return [c for c in found if c > names] or [c for c in found if c < names]


def _is_whole(rows: list[list[str]], boats: list[int]) -> bool:
    """False if a number lies beside the boats' columns, as a decimal comma leaves one."""
    after = boats[-1] + 1
    return not any(cell.strip().isdigit() for row in rows for cell in row[after : after + 1])


def _turned(
    rows: list[list[str]], names: int, boats: list[int], units: int | None, count: int
) -> Found:
    def header(row: list[str]) -> str:
        unit = "" if units is None else row[units].strip(" []()")
        return row[names].strip() + (f" [{unit}]" if unit not in ("", "-") else "")

    table = [list(map(header, rows)), *([row[c] for row in rows] for c in boats)]
    return Found(DOWN, lambda: enumerate(table), Merit(True, count, count, True, 1), 0, table[0])
