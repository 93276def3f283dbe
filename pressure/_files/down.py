"""A table that runs down the page: names in one column, and a boat in each of the others."""

import re

from pressure._files.cells import unrepeated
from pressure._files.headers import Named, Vocabulary
from pressure._files.merit import (
    HEADER_WITHIN,
    ROWS_TRIED,
    Found,
    Lines,
    Merit,
    as_titles,
    filled_cells,
)
from pressure._files.numbers import is_number
from pressure._files.titles import bare_unit
from pressure._files.unit_list import is_unit
from pressure._files.units import meaning

DOWN = "down the page"
# So many names or whole words must be known, in one of so many columns at the left.
_LEAST_NAMES_DOWN, _LEAST_WORDS_DOWN, _NAMES_WITHIN = 3, 2, 3
_CUT_SHORT = re.compile(r"([;|\t]|\s\s)\d+$")


def read_down(lines: Lines, vocabulary: Vocabulary) -> Found | None:
    """Names in one column and a boat in each column of numbers, turned to run across."""
    width = max((len(cells) for _, cells in lines), default=0)
    grid = [cells + [""] * (width - len(cells)) for _, cells in lines]
    grid = [row for row in grid if row and not row[0].startswith("#")]
    if len(lines) >= HEADER_WITHIN + ROWS_TRIED:
        return None
    each = (_down_from(names, grid, vocabulary) for names in range(min(width, _NAMES_WITHIN)))
    best = max(filter(None, each), key=lambda found: found.merit.named > 0, default=None)
    titles = as_titles(cells for _, cells in lines if not any(map(is_number, cells)))
    return best and best._replace(titles=titles)


def _down_from(names: int, grid: list[list[str]], vocabulary: Vocabulary) -> Found | None:
    """With the names in this column. Too few that are known count as none."""
    known = [vocabulary.recognise(row[names]) for row in grid]
    numeric = [row for row, found in zip(grid, known, strict=True) if _is_numeric(found)]
    count, words = len(numeric), words_known([row[names] for row in numeric], vocabulary)
    least = min(_LEAST_NAMES_DOWN, len(vocabulary.quantities))
    told = count and any(found and found.told for found in known)
    if count < least and words < _LEAST_WORDS_DOWN and not told:
        worded = (row for row in grid if row[names].strip() and not is_number(row[names]))
        numeric, count = [row for row in worded if any(map(is_number, row[names:]))], 0
        if len(numeric) < least:
            return None
    boats = _columns_of_numbers(numeric, names)
    if not (boats and _is_whole(numeric, boats)):
        return None
    rows = [
        row
        for row, found in zip(grid, known, strict=True)
        if row[names].strip()
        if (_is_numeric(found) and len(filled_cells(row)) > 1)
        or any(row[c].strip() if found else is_number(row[c]) for c in boats)
    ]
    return _turned(rows, names, boats, _units_beside(rows, names, boats, vocabulary), count)


def words_known(names: list[str], vocabulary: Vocabulary) -> int:
    """A single Latin letter may as well be a boat's label."""
    words = (cell for cell in names if not re.fullmatch("[A-Za-z]", cell.strip()))
    return len({found.quantity for word in words if (found := vocabulary.recognise(word))})


def _is_numeric(found: Named | None) -> bool:
    return found is not None and found.quantity.numeric


def _columns_of_numbers(rows: list[list[str]], names: int) -> list[int]:
    """Those right of the names, if any; on the left may be the rows' own numbers."""
    columns = enumerate(zip(*rows, strict=True))
    found = [
        c
        for c, cells in columns
        if sum(map(is_number, cells)) >= len(rows) / 2
        if any(map(is_number, unrepeated(list(cells))))  # or it is only the rest of merged cells
    ]
    return [c for c in found if c > names] or [c for c in found if c < names]


def _units_beside(
    rows: list[list[str]], names: int, boats: list[int], vocabulary: Vocabulary
) -> list[str]:
    """Each row's unit, from the column with the most that suit; "m" beside a mass is a symbol."""
    known = [vocabulary.recognise(row[names]) for row in rows]

    def suiting(cells: list[str]) -> int:
        pairs = zip(cells, known, strict=True)
        return sum(
            is_unit(cell) and (not found or bool(meaning(cell, found.quantity)))
            for cell, found in pairs
        )

    others = [c for c in (*range(names + 1, len(rows[0])), *range(names)) if c not in boats]
    columns = ([bare_unit(row[c]).strip("-") for row in rows] for c in others)
    units = max(filter(suiting, columns), key=suiting, default=[""] * len(rows))
    if sum(map(is_unit, units)) >= len(filled_cells(units)) / 2:
        return units  # one that is not known is then refused
    return [cell if is_unit(cell) else "" for cell in units]  # the rest are remarks


def _is_whole(rows: list[list[str]], boats: list[int]) -> bool:
    """False if a part of a number lies beside the boats' columns, as a decimal comma leaves one."""
    before, after = boats[0] - 1, boats[-1] + 1
    rows = list(map(unrepeated, rows))
    return not any(
        "".join(row[after : after + 1]).strip().isdigit() or _CUT_SHORT.search(row[before])
        for row in rows
    )


def _turned(
    rows: list[list[str]], names: int, boats: list[int], units: list[str], count: int
) -> Found:
    def header(row: list[str], unit: str) -> str:
        return row[names].strip() + (f" [{unit}]" if unit else "")

    table = [
        list(map(header, rows, units, strict=True)),
        *([row[c] for row in rows] for c in boats),
    ]
    merit = Merit(count > 0, count, count, True, count, True, 1)
    return Found(DOWN, lambda: enumerate(table), merit, 0, table[0])
