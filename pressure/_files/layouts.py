"""Where a table lies in its file: the separator or sheet, the header, and which way it runs."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple, TypeAlias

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
_LEAST_NAMES_DOWN = 3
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
    each = (_across(way, ways[way], lines, vocabulary) for way, lines in starts.items())
    found = [max(headers, key=_merit) for headers in map(list, each) if headers]
    if not any(f.merit.consistent and f.merit.named > 1 for f in found):
        found += [down for lines in starts.values() if (down := _down(lines, vocabulary))]
    return sorted(found, key=_merit, reverse=True)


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
        if _is_data(cells) or len(_filled(cells)) < 2:
            continue
        merit = _judged(way, cells, grid[i + 1 :], vocabulary)
        most_named = max(most_named, merit.named)
        over_numbers = i < first_data < len(grid) and all(map(_is_units, grid[i + 1 : first_data]))
        if merit.named or over_numbers:
            yield Found(way, read, merit, number, cells, grid[:i])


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
        # A cell that ends in a separator shows that spaces are not the separator.
        return len(cells) == len(header) and not any(c.endswith(_SEPARATORS) for c in cells)
    if way.startswith("sheet"):
        return True
    return len(cells) >= _LEAST_WIDTH * len(header) and not _filled(cells[len(header) :])


def _down(lines: _Lines, vocabulary: Vocabulary) -> Found | None:
    """Names in one column and a boat in each column of numbers, turned to run across."""
    width = max((len(cells) for _, cells in lines), default=0)
    grid = [cells + [""] * (width - len(cells)) for _, cells in lines]
    for names in range(min(width, 3)):
        known = [vocabulary.recognise(row[names]) for row in grid]
        numeric = [row for row, found in zip(grid, known, strict=True) if _is_numeric(found)]
        if len(numeric) < min(_LEAST_NAMES_DOWN, len(vocabulary.quantities)):
            continue
        boats = _columns_of(is_number, numeric, names)
        units = _columns_of(lambda cell: is_unit(cell.strip(" []()")), numeric, names)
        if boats and len(lines) < _HEADER_WITHIN + _ROWS_TRIED and _is_whole(numeric, boats):
            unit = next((column for column in units if column not in boats), None)
            rows = [
                row
                for row, found in zip(grid, known, strict=True)
                if row[names].strip() and not row[0].startswith("#")
                if any(row[c].strip() if found else is_number(row[c]) for c in boats)
            ]
            return _turned(rows, names, boats, unit, len(numeric))
    return None


def _is_numeric(found: Named | None) -> bool:
    return found is not None and found.quantity.numeric


def _columns_of(test: Callable[[str], bool], rows: list[list[str]], names: int) -> list[int]:
    """Those right of the names, if any; on the left may be the rows' own numbers."""
    found = [c for c in range(len(rows[0])) if sum(test(r[c]) for r in rows) >= len(rows) / 2]
    return [c for c in found if c > names] or found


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
