"""Points that WebPlotDigitizer took from a figure, rearranged as an ordinary table.

It exports one set as two bare columns. It exports several as a row of their names, a row of X,Y
pairs, and columns that end where each set does.
"""

import re
from collections.abc import Callable
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from pressure._files.headers import Vocabulary
from pressure._files.numbers import tidy
from pressure._files.rows import CellRows, SplitError, readings
from pressure._files.set_names import NUMBER, SetValue, value_in
from pressure._inputs.errors import InputError

_Lines = list[tuple[int, list[str]]]


class _Set(NamedTuple):
    name: str
    # Each point's line in the file, and its two cells.
    points: _Lines
    # Lines with a number that belongs to no point.
    strays: tuple[int, ...] = ()


def _is_number(cell: str) -> bool:
    return bool(re.fullmatch(NUMBER, tidy(cell)))


def _sets_in(lines: _Lines) -> list[_Set]:
    """None, unless the lines have one of the two layouts."""
    labels = (
        i for i, (_, cells) in enumerate(lines[:20]) if "".join(cells).lower().startswith("xy")
    )
    at = next(labels, None)
    return _bare(lines) if at is None else _wide(lines, at)


def _holding_numbers(lines: _Lines) -> tuple[int, ...]:
    return tuple(number for number, cells in lines if any(map(_is_number, cells)))


def _bare(lines: _Lines) -> list[_Set]:
    """A line that lacks one of its two numbers is still a point, and is refused as one."""
    starts = (i for i, (_, cells) in enumerate(lines) if all(map(_is_number, filter(None, cells))))
    first = next(starts, len(lines))
    points = [(number, _pair(cells)) for number, cells in lines[first:]]
    whole = [cells for _, cells in points if all(map(_is_number, cells))]
    if len(whole) <= len(points) / 2 or any(len(cells) > 2 for _, cells in points):
        return []
    return [_Set("", points, _holding_numbers(lines[:first]))]


def _pair(cells: list[str]) -> list[str]:
    filled = [cell for cell in cells if cell]
    return filled if len(filled) > 1 else [*cells, ""][:2]


def _wide(lines: _Lines, at: int) -> list[_Set]:
    names, labels, body = lines[at - 1][1] if at else [], lines[at][1], lines[at + 1 :]
    labelled = [i for i, label in enumerate(labels) if label]
    beside = [(n, [c for i, c in enumerate(cells) if i not in labelled]) for n, cells in body]
    found = []
    for x, y in zip(labelled[::2], labelled[1::2], strict=False):
        pairs = ((n, [cells[i] if i < len(cells) else "" for i in (x, y)]) for n, cells in body)
        if points := [(number, pair) for number, pair in pairs if any(pair)]:
            found.append(_Set(names[x] if x < len(names) else "", points, _holding_numbers(beside)))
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


def _meanings(sets: list[_Set], said: str | None, vocabulary: Vocabulary) -> list[SetValue]:
    """What tells each set apart, if anything need."""
    names = ", ".join(repr(found.name) for found in sets)
    if said is None:
        if len(sets) > 1:
            raise InputError(
                f"the file has {len(sets)} sets ({names}); say what tells them apart, as "
                "--sets 'y_beams=0.025, 0.25', or --sets y_beams to take it from their names"
            )
        return []
    header, equals, listed = (part.strip() for part in said.partition("="))
    texts = [text.strip() for text in listed.split(",")] if equals else [s.name for s in sets]
    if len(texts) != len(sets):
        raise InputError(
            f"sets has {len(texts)} values, but the file has {len(sets)} sets ({names})"
        )
    values = [value_in(text, header, vocabulary) for text in texts]
    if not (equals or all(values)):
        raise InputError(
            f"the sets' names ({names}) do not each give one value of {header}, in a unit that it "
            f"takes and from its own zero; list the values, as --sets '{header}=0.025, 0.25'"
        )
    return [value or SetValue(header, text) for value, text in zip(values, texts, strict=True)]


def rows_of(
    path: Path, encoding: str | None, axes: str, said: str | None, vocabulary: Vocabulary
) -> tuple[Callable[[], CellRows], list[str]]:
    """The rows, and notes on them.

    `axes` are the headers of X and Y. `said` is the sets' header, with or without values.
    """
    headers = [header.strip() for header in axes.split(",")]
    if len(headers) != 2 or not all(headers):
        raise InputError(
            f"axes is {axes!r}; it must name X and Y as columns are, as 'x_beams, p_q'"
        )
    if not (sets := read_sets(path, encoding)):
        raise InputError(f"{path} is neither two bare columns nor columns under X,Y pairs")
    values = _meanings(sets, said, vocabulary)
    extra = list(dict.fromkeys(value.header for value in values))
    rows: _Lines = [(0, ["set", *extra, *headers])]
    for found, value in zip_longest(sets, values):
        own = [value.cell if header == value.header else "" for header in extra]
        rows += [(number, [found.name, *own, *point]) for number, point in found.points]
    notes = []
    if any(value.as_percentage for value in values):
        notes.append("a set's percentage is taken as of the whole beam, so 25% is 0.25 beams")
    if strays := sets[0].strays:
        more = f" and {len(strays) - 1} more" * (len(strays) > 1)
        notes.append(f"line {strays[0]}{more}: a number there is in no X,Y pair, and is not read")
    return lambda: iter(rows), notes
