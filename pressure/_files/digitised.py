"""Points that WebPlotDigitizer took from a figure, rearranged as an ordinary table.

It exports one set as two bare columns. It exports several as a row of their names, a row of X,Y
pairs, and columns that end where each set does.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from pressure._files.rows import CellRows, SplitError, readings
from pressure._inputs.errors import InputError

_NUMBER = r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d+)?"
_Lines = list[tuple[int, list[str]]]


class _Set(NamedTuple):
    name: str
    # Each point's line in the file, and its two cells.
    points: _Lines


def _is_number(cell: str) -> bool:
    return bool(re.fullmatch(_NUMBER, cell))


def _sets_in(lines: _Lines) -> list[_Set]:
    """None, unless the lines have one of the two layouts."""
    labels = (
        i for i, (_, cells) in enumerate(lines[:20]) if "".join(cells).lower().startswith("xy")
    )
    if (at := next(labels, None)) is None:
        first = next((i for i, (_, cells) in enumerate(lines) if _is_number(cells[0])), len(lines))
        bare = [(number, [cell for cell in cells if cell]) for number, cells in lines[first:]]
        pairs = bare and all(len(cells) == 2 for _, cells in bare) and _is_number(bare[0][1][1])
        return [_Set("", bare)] if pairs else []
    names, found = lines[at - 1][1] if at else [], []
    for i in range(0, sum(map(bool, lines[at][1])) - 1, 2):
        points = [
            (n, [*cells, "", ""][i : i + 2])
            for n, cells in lines[at + 1 :]
            if any(cells[i : i + 2])
        ]
        if points:
            found.append(_Set(names[i] if i < len(names) else "", points))
    return found


def read_sets(path: Path, encoding: str | None) -> list[_Set]:
    ways = readings(path, encoding)[0]
    # Commas come last, since a semicolon or a tab means that they are decimal marks.
    for way in sorted(ways, key=lambda way: (way.isspace() and way != "\t", way == ",")):
        try:
            stripped = ((number, [cell.strip() for cell in cells]) for number, cells in ways[way]())
            if sets := _sets_in([line for line in stripped if any(line[1])]):
                return sets
        except SplitError:
            continue
    return []


def _meanings(sets: list[_Set], said: str | None) -> tuple[list[str], list[list[str]]]:
    """The header that tells the sets apart, and each set's cell under it."""
    names = ", ".join(repr(found.name) for found in sets)
    if said is None:
        if len(sets) > 1:
            raise InputError(
                f"the file has {len(sets)} sets ({names}); say what tells them apart, as "
                "--sets 'y_beams=0.025, 0.25', or --sets y_beams to take it from their names"
            )
        return [], [[]]
    header, equals, listed = said.partition("=")
    values = [value.strip() for value in listed.split(",")]
    if not equals:
        numbers = [re.findall(rf"(?<![\d.]){_NUMBER}", found.name) for found in sets]
        # The program's own names, as "Dataset 2", only count the sets.
        unnamed = any(re.fullmatch(r"(?i)(default )?data ?set ?\d*", found.name) for found in sets)
        if unnamed or any(len(found) != 1 for found in numbers):
            raise InputError(
                f"the sets' names ({names}) do not each give one value of {header}; "
                f"list the values, as --sets '{header}=0.025, 0.25'"
            )
        values = [found[0] for found in numbers]
    if len(values) != len(sets):
        raise InputError(
            f"sets has {len(values)} values, but the file has {len(sets)} sets ({names})"
        )
    return [header.strip()], [[value] for value in values]


def rows_of(
    path: Path, encoding: str | None, axes: str, said: str | None
) -> Callable[[], CellRows]:
    """`axes` are the headers of X and Y. `said` is the sets' header, with or without values."""
    headers = [header.strip() for header in axes.split(",")]
    if len(headers) != 2 or not all(headers):
        raise InputError(
            f"axes is {axes!r}; it must name X and Y as columns are, as 'x_beams, p_q'"
        )
    if not (sets := read_sets(path, encoding)):
        raise InputError(f"{path} is neither two bare columns nor columns under X,Y pairs")
    extra, cells = _meanings(sets, said)
    rows: _Lines = [(0, ["set", *extra, *headers])]
    for found, own in zip(sets, cells, strict=True):
        rows += [(number, [found.name, *own, *point]) for number, point in found.points]
    return lambda: iter(rows)
