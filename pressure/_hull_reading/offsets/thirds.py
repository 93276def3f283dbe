"""Feet, inches and eighths that lie in three cells, as 2,4,3 does among commas."""

import re

from pressure._hull_reading.offsets.layout import Layout, Row
from pressure._hull_reading.offsets.notation import SIXTEENTHS

_WHOLE = re.compile(r"-?\d+ \d\d? (\d\d?)[+-]?")


def joined(layout: Layout) -> Layout:
    """The layout with each such offset in one cell."""
    return layout._replace(rows=(_down if layout.down else _across)(layout.rows))


def _threes(groups: list[tuple[str, ...]]) -> list[str] | None:
    """None unless every group can be feet, inches and parts of an inch."""
    cells = []
    for group in groups:
        found = _WHOLE.fullmatch(" ".join(group))
        if any(group) and not (found and int(group[1]) < 12 and int(found[1]) < SIXTEENTHS):
            return None
        cells.append("-".join(group) if found else "")
    return cells if any(cells) else None


def _grouped(cells: list[str]) -> list[tuple[str, ...]]:
    cells = cells + [""] * (-len(cells) % 3)
    return [tuple(cells[i : i + 3]) for i in range(0, len(cells), 3)]


def _across(rows: list[Row]) -> list[Row]:
    lines = [row for row in rows if row.cells and row.meaning.line in ("keel", "chine", "sheer")]
    places = [row for row in rows if row.cells and row.meaning.axis in ("x", "stations")]
    if not (lines and places and all(_threes(_grouped(row.cells)) for row in lines)):
        return rows
    count = len(_grouped(lines[0].cells))
    # The stations must show it too: each has one number for three cells, or three of its own.
    narrowed = {row.place: _narrowed(row, count) for row in rows if row.cells}
    if any(narrowed[row.place] is None for row in places):
        return rows
    return [row._replace(cells=narrowed.get(row.place) or row.cells) for row in rows]


def _narrowed(row: Row, count: int) -> list[str] | None:
    groups = _grouped(row.cells)
    if row.meaning.axis not in ("x", "stations"):
        return _threes(groups)
    if not any(row.cells[count:]):
        return row.cells[:count]
    if all(len(set(filter(None, group))) <= 1 for group in groups):
        return [max(group) for group in groups]
    # Stations 0, 1, 2 are three stations, and not an inch and a quarter.
    rising = len(set(row.cells)) == len(row.cells)
    return None if rising else _threes(groups)


def _down(rows: list[Row]) -> list[Row]:
    found, i = [], 0
    while i < len(rows):
        first, *rest = rows[i : i + 3]
        cells = None
        if len(rest) == 2 and all(_continues(first, row) for row in rest):
            cells = _threes(list(zip(first.cells, *(row.cells for row in rest), strict=False)))
        found.append(first._replace(cells=cells) if cells else first)
        i += 3 if cells else 1
    return found


def _continues(first: Row, row: Row) -> bool:
    """Whether a column has no name but its neighbour's, or that of a part of an inch."""
    own = [label for label in row.labels if label not in (*first.labels, first.heading)]
    return all(re.fullmatch(r"(?i)in.*|\"|1/8.*|1/16.*|8ths?|16ths?|eig.*|sixt.*", s) for s in own)
