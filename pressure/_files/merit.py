"""Judging one way to read a table by how its rows turn out."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import dropwhile
from typing import NamedTuple

from pressure._files.cells import unrepeated
from pressure._files.headers import Vocabulary
from pressure._files.numbers import is_number
from pressure._files.rows import SPACES, WIDE_SPACES, CellRows

type Lines = list[tuple[int, list[str]]]
HEADER_WITHIN, ROWS_TRIED = 100, 20
_MOST = 0.5
# A row may leave cells off its end, down to this share of the header's.
_LEAST_WIDTH = 0.6
_SEPARATORS = (",", ";", "|")
# What a wrong separator leaves in one cell: any cell that may be two, and a number that surely is.
_TWO_CELLS, TWO_VALUES = re.compile(r"\d +[-+.]?\d|\s\s|\t"), re.compile(r"[;|\t]|\s\s")
# In columns of a fixed width, a minus sign takes up one of the two spaces.
_BEFORE_A_MINUS = re.compile(r"\d -\d+\.\d")


class Merit(NamedTuple):
    """How well a reading turns out. Each field counts for more than all that follow it."""

    # Most rows split as the header does, and some input has a value under it.
    sound: bool
    # The inputs that have a value in any row, and how many a row has on average.
    filled: int
    filled_in_a_row: float
    # Where no input has a value, a header whose rows split as it does is the one to show the user.
    consistent: bool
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
    # The line just above the header; and all words above and below the table, the nearest first.
    above: Sequence[str] = ()
    titles: Sequence[str] = ()


def judged(way: str, header: list[str], below: list[list[str]], vocabulary: Vocabulary) -> Merit:
    rows = _with_digits(below)[:ROWS_TRIED]
    fitting = [cells for cells in rows if _fits(way, header, cells, _LEAST_WIDTH)]
    known = (None if is_number(cell) else vocabulary.recognise(cell) for cell in header)
    inputs = {i: found.quantity for i, found in enumerate(known) if found}
    values = [
        quantity.name
        for i, quantity in inputs.items()
        for cells in rows
        if _fits(way, header, cells, 0)
        if i < len(cells) and (is_value if quantity.numeric else str.strip)(cells[i])
    ]
    share = len(fitting) / max(len(rows), 1)
    return Merit(
        sound=share >= _MOST and bool(values),
        filled=len(set(values)),
        filled_in_a_row=len(values) / max(len(rows), 1),
        consistent=share >= _MOST or not rows,
        named=len({quantity.name for quantity in inputs.values()}),
        uncommented=not header[0].startswith("#"),
        share_of_rows=share,
    )


def _with_digits(grid: list[list[str]]) -> list[list[str]]:
    """The lines that may be rows. A label may start as a comment does, if all of them do."""
    rows = [cells for cells in grid if re.search(r"\d", "".join(cells))]
    return [cells for cells in rows if not cells[0].startswith(("#", "//", "%"))] or rows


def _fits(way: str, header: list[str], cells: list[str], least_width: float) -> bool:
    if way in (SPACES, WIDE_SPACES):
        # A cell that ends in a mark shows that spaces are not the separator.
        wrong = (c.endswith(_SEPARATORS) or _BEFORE_A_MINUS.search(c) for c in cells)
        return len(cells) == len(header) and not any(wrong)
    if way.startswith("sheet"):
        return True
    return len(cells) >= least_width * len(header) and not filled_cells(cells[len(header) :])


def is_value(cell: str) -> bool:
    return is_number(cell) and not TWO_VALUES.search(cell.strip())


def as_titles(lines: Iterable[list[str]]) -> list[str]:
    """Each line's words. The end of a cell ends a clause, unless the cell leads on."""
    joined = (", ".join(map(str.strip, filled_cells(unrepeated(cells)))) for cells in lines)
    return [re.sub(r"(:|=|\bin),", r"\1", line) for line in joined]


def filled_cells(cells: list[str]) -> list[str]:
    return [cell for cell in cells if cell.strip()]


def surely_separates(way: str, lines: Lines) -> bool:
    """Whether a mark splits every row of numbers alike, so that spaces lie within cells."""
    grid = [cells for _, cells in lines]
    rows = _with_digits(grid)
    rows = list(dropwhile(lambda cells: len(cells) < 2 or not any(map(is_number, cells)), rows))
    if way not in (*_SEPARATORS, "\t") or len({len(cells) for cells in rows}) != 1:
        return False
    joined = [way.join(cells) for cells in rows]
    words, above = joined[0].split(), grid[: grid.index(rows[0])]
    if len(words) > len(rows[0]) and any(
        len(c) == 1 and len(c[0].split()) == len(words) for c in above
    ):
        return False  # spaces split a header and its row alike, and into more cells
    if way == "\t" and any("\t\t" in way.join(cells) for _, cells in lines):
        return False  # tabs may only line the columns up
    if way == "," and not all(re.search(r"\D,|,\D", line) for line in joined):
        return False  # they may be decimal commas
    return not any(_TWO_CELLS.search(cell.strip()) for cells in rows for cell in cells)
