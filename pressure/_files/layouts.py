"""Where a table lies in its file: the separator or sheet, the header, and which way it runs."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from itertools import islice
from typing import NamedTuple, TypeAlias

from pressure._files.headers import Named, Vocabulary
from pressure._files.numbers import is_number
from pressure._files.rows import CellRows, SplitError
from pressure._files.unit_list import is_unit

_Lines: TypeAlias = list[tuple[int, list[str]]]
_HEADER_WITHIN = 100
_ROWS_TRIED = 20
# A separator is believed if the rows below have about as many cells as the header.
_LEAST_FIT = 0.6
_LEAST_NAMES_DOWN = 3
DOWN = "down the page"


class Found(NamedTuple):
    """One way to read a file. `score` is twice the inputs that its header names."""

    way: str
    read: Callable[[], CellRows]
    score: int
    line: int
    header: list[str]
    fit: float


def candidates(ways: Mapping[str, Callable[[], CellRows]], vocabulary: Vocabulary) -> list[Found]:
    """The ways that find a header, the best first."""
    starts = {way: _first_lines(read()) for way, read in ways.items()}
    found = [_across(way, ways[way], lines, vocabulary) for way, lines in starts.items()]
    rows = {n for f in found for n in _data_lines(f, starts[f.way], vocabulary)}
    # Split at its spaces, a sentence in a row's cell can name more inputs than the header does.
    found = [f for f in found if f.line not in rows]
    if not any(f.score > 2 and f.fit >= _LEAST_FIT for f in found):
        found += [down for lines in starts.values() if (down := _down(lines, vocabulary))]
    ranked = sorted(found, key=lambda f: (f.fit >= _LEAST_FIT, f.score, f.fit), reverse=True)
    return [f for f in ranked if f.score]


def _first_lines(rows: CellRows) -> _Lines:
    lines: _Lines = []
    try:
        for line in islice(rows, _HEADER_WITHIN + _ROWS_TRIED):
            lines.append(line)
    except SplitError:
        pass  # if this is the right separator, reading the rows reports it
    return lines


def _across(way: str, read: Callable[[], CellRows], lines: _Lines, vocabulary: Vocabulary) -> Found:
    best = Found(way, read, 0, 0, [], 0.0)
    for number, cells in lines[:_HEADER_WITHIN]:
        filled = [cell for cell in cells if cell.strip()]
        words = [cell for cell in filled if not is_number(cell)]
        if len(words) <= len(filled) / 2:
            if best.score >= 6 and filled:
                break  # the data has begun
            continue
        names = {found.quantity.name for cell in words if (found := vocabulary.recognise(cell))}
        # Prose can name inputs too, so a comment loses a tie.
        score = 2 * len(names) - bool(names and cells[0].startswith("#"))
        if len(filled) > 1 and score > best.score:
            best = Found(way, read, score, number, cells, 0.0)
    below = [cells for n, cells in lines if n > best.line and any(map(is_number, cells))]
    widths = [sorted((len(cells), len(best.header))) for cells in below[:_ROWS_TRIED]]
    fit = max((fewer / more for fewer, more in widths), default=1.0)
    return best._replace(fit=1.0 if way.startswith("sheet") else fit)


def _data_lines(found: Found, lines: _Lines, vocabulary: Vocabulary) -> list[int]:
    """The lines that are as wide as a header above them, and have a number under an input."""
    if found.way.startswith("sheet"):  # each sheet has lines of its own
        return []
    inputs = [i for i, cell in enumerate(found.header) if _is_numeric(vocabulary.recognise(cell))]
    rows = ((n, cells) for n, cells in lines if n > found.line and len(cells) == len(found.header))
    return [n for n, cells in rows if any(is_number(cells[i]) for i in inputs)]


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
    return Found(DOWN, lambda: enumerate(table), 2 * count, 0, table[0], 1.0)
