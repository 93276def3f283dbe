"""The lines that may be the header of a table that runs across the page."""

import re
from collections.abc import Callable, Iterator
from itertools import takewhile

from pressure._files.cells import Repeated, unrepeated
from pressure._files.headers import Vocabulary
from pressure._files.merit import (
    HEADER_WITHIN,
    TWO_VALUES,
    Found,
    Lines,
    as_titles,
    filled_cells,
    is_value,
    judged,
)
from pressure._files.numbers import is_number
from pressure._files.rows import SPACES, WIDE_SPACES, CellRows
from pressure._files.titles import bare_unit
from pressure._files.unit_list import is_unit

# The first header that names so many inputs is the table's. A later one only reorders it.
_SURELY_A_HEADER = 3
# One comma may stand before a unit, as in "Mass, kg".
_TWO_HEADERS = re.compile(r"[\])]\s*,|,.*,")
_BRACKET = re.compile(r" *[\[(].*[\])]$")


def headers_across(
    way: str, read: Callable[[], CellRows], lines: Lines, vocabulary: Vocabulary
) -> Iterator[Found]:
    """Each line that may be the header: one that names inputs, or the words over the numbers."""
    lines = [line for line in lines if "".join(line[1]).strip()]
    grid, most_named = [cells for _, cells in lines], 0
    first_data = next((i for i, cells in enumerate(grid) if _is_data(cells)), len(grid))
    for i, (number, cells) in enumerate(lines):
        if number > HEADER_WITHIN or (_is_data(cells) and most_named >= _SURELY_A_HEADER):
            return
        if _heads_groups(cells, below := grid[i + 1 :]):
            continue
        cells = unrepeated(cells)
        if _is_data(cells) or (
            len(filled_cells(cells)) < 2 and not _heads_one_column(cells, below)
        ):
            continue
        if way in (SPACES, WIDE_SPACES) and below and len(below[0]) == len(cells) + 1:
            cells = re.sub(r"^#", "#\t", cells[0]).split("\t") + cells[1:]  # a column of numbers
        above = grid[i - 1] if i else []
        cells = _under_groups(cells, above, vocabulary)
        merit = judged(way, cells, below, vocabulary)
        most_named = max(most_named, merit.named)
        over_numbers = i < first_data < len(grid) and all(map(_is_units, grid[i + 1 : first_data]))
        if merit.named or (over_numbers and len(cells) > 1):
            footers = takewhile(lambda line: not any(map(is_number, line)), reversed(below))
            is_tier = _heads_groups(above, grid[i:]) and len(filled_cells(unrepeated(above))) > 1
            over = grid[: i - 1] if is_tier else grid[:i]
            titles = as_titles([*reversed(over), *footers])
            yield Found(way, read, merit, number, cells, above, titles)


def _heads_one_column(cells: list[str], below: list[list[str]]) -> bool:
    numbers = filled_cells(below[0]) if below else []
    several = TWO_VALUES.search(cells[0].strip()) or _TWO_HEADERS.search(cells[0])
    return len(numbers) == 1 and is_value(numbers[0]) and not several


def _heads_groups(cells: list[str], below: list[list[str]]) -> bool:
    """Whether a line's merged cells stand over headers of their own, which then end the header."""
    if not below or _is_data(cells) or any(map(is_number, below[0])):
        return False
    parts = [part for part, g in zip(below[0], cells, strict=False) if isinstance(g, Repeated)]
    return any(p.strip() and not isinstance(p, Repeated) and not _is_units([p]) for p in parts)


def _under_groups(header: list[str], above: list[str], vocabulary: Vocabulary) -> list[str]:
    """With "Flap" merged over "chord" and "angle", the headers are "Flap chord" and so on."""
    merged = {cell for cell in above if isinstance(cell, Repeated)}

    def in_group(cell: str, group: str) -> str:
        if not cell or _is_units([cell]) or vocabulary.recognise(cell):
            return cell
        name, unit = _BRACKET.sub("", group), "".join(_BRACKET.findall(group))
        first, _, rest = name.partition(" ")
        forms = f"{name} {cell}{unit}", f"{cell} {name}{unit}", f"{first} {cell} {rest}{unit}"
        kept = cell + unit if vocabulary.recognise(group) else cell
        return next(filter(vocabulary.recognise, forms), kept)

    def whole(cell: str, upper: str) -> str:
        if upper in merged:
            return in_group(cell.strip(), upper.strip())
        # Beside a group, a header may stand in the upper row, with its unit or nothing below it.
        is_unit_alone = _is_units([cell]) and not vocabulary.recognise(cell)
        if merged and upper.strip() and (not cell.strip() or is_unit_alone):
            return f"{upper.strip()} [{bare_unit(cell)}]" if is_unit_alone else upper.strip()
        return cell

    return [whole(*pair) for pair in zip(header, above, strict=False)] + header[len(above) :]


def _is_data(cells: list[str]) -> bool:
    return sum(map(is_number, filled := filled_cells(cells))) >= len(filled) / 2


def _is_units(cells: list[str]) -> bool:
    filled = filled_cells(cells)
    return sum(is_unit(cell.strip(" []()")) for cell in filled) > len(filled) / 2
