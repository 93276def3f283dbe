"""The rows of a delimited text file or a workbook, as text, one at a time."""

import csv
import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from pressure._constants import MAX_TABLE_ROWS
from pressure._files.text import WINDOWS, encoding_of, reading
from pressure._files.workbook import Workbook
from pressure._inputs.errors import InputError

# Line number and cells.
type CellRows = Iterator[tuple[int, list[str]]]
SPACES, WIDE_SPACES = " ", "  "
DITTO = "〃"
_WORDS = {
    SPACES: re.compile(r'"([^"]*)"|(\S+(?: +[\[(][^\])]*[\])])?)'),
    WIDE_SPACES: re.compile(r'"([^"]*)"|(\S+(?: \S+)*)'),
}


class SplitError(InputError):
    """The text does not split at this delimiter; another may serve."""


def readings(
    path: Path, encoding: str | None
) -> tuple[dict[str, Callable[[], CellRows]], list[str]]:
    """Each way to split the file into rows, by delimiter or sheet, and any assumption made."""
    with reading(path), path.open("rb") as file:
        start = file.read(8)
        if start.startswith(b"PK\x03\x04"):
            book = Workbook(path)
            hidden = [f"sheet {name!r} is hidden, and is not read" for name in book.hidden]
            return {f"sheet {name!r}": partial(book.rows, name) for name in book.visible}, hidden
        if start.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError(f"{path} is an old or encrypted workbook; save it as .xlsx or .csv")
        lines = sum(block.count(b"\n") for block in iter(partial(file.read, 1 << 22), b""))
        if lines > MAX_TABLE_ROWS:
            raise InputError(f"{path} has {lines:,} lines; at most {MAX_TABLE_ROWS:,} are allowed")
        found = encoding or encoding_of(path)
    try:
        "".encode(found)
    except LookupError:
        raise InputError(f"encoding {found!r} is unknown; try utf-8, cp1252 or cp1251") from None
    notes = []
    if found == WINDOWS and not encoding:
        notes.append(f"{path.name} is not UTF-8; read as Windows-1252 (--encoding sets another)")
    delimiters = (",", ";", "\t", "|", WIDE_SPACES, SPACES)
    return {d: partial(_text_rows, path, found, d) for d in delimiters}, notes


def _text_rows(path: Path, encoding: str, delimiter: str) -> CellRows:
    number = 0
    with reading(path), path.open(encoding=encoding) as file:
        lines: Iterator[str] = (line.strip("\ufeff\x1a\0") for line in file)
        if delimiter in _WORDS:
            for number, line in enumerate(lines, 1):
                line = re.sub(r"^#\s+", "#", line)
                yield number, [a or b for a, b in _WORDS[delimiter].findall(line)]
            return
        # A quotation mark in a comment must not open a field.
        lines = (line.replace('"', "'") if line.startswith("# ") else line for line in lines)
        lines = _marking_dittos(lines, delimiter)
        held: list[str] = []
        reader = csv.reader(_holding(lines, held), delimiter=delimiter, skipinitialspace=True)
        try:
            for cells in reader:
                # An unclosed quotation mark would swallow the rows below it in silence.
                if len(held) > 1 and "".join(held).count('"') % 2:
                    raise csv.Error("a quotation mark is not closed")
                yield number + 1, cells
                number = reader.line_num
                held.clear()
        except csv.Error as error:
            raise SplitError(f"{path}, line {number + 1}: {error}") from None


def _holding(lines: Iterator[str], held: list[str]) -> Iterator[str]:
    for line in lines:
        held.append(line)
        yield line


def _marking_dittos(lines: Iterator[str], delimiter: str) -> Iterator[str]:
    """A quotation mark that is a whole cell means "as above", and must not open a field."""
    width, open_field = 0, False
    for line in lines:
        if '"' in line:
            cells = line.rstrip("\n").split(delimiter)
            lone = [cell.strip() == '"' for cell in cells]
            if not open_field and len(cells) == width and any(lone):
                marked = (DITTO if is_lone else c for c, is_lone in zip(cells, lone, strict=True))
                line = delimiter.join(marked) + "\n"
            # An inch mark inside a cell opens nothing.
            quoted = open_field or any(cell.lstrip().startswith('"') for cell in cells)
            open_field ^= quoted and line.count('"') % 2 == 1
        else:
            width = width if open_field or not line.strip() else line.count(delimiter) + 1
        yield line
