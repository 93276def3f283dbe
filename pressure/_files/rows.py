"""The rows of a delimited text file or a workbook, as text, one at a time."""

from __future__ import annotations

import csv
import io
import re
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias

from pressure._constants import MAX_TABLE_ROWS
from pressure._files.cells import NumberText
from pressure._files.text import WINDOWS, encoding_of, reading
from pressure._inputs.errors import InputError

# Line number and cells.
Rows: TypeAlias = Iterator[tuple[int, list[str]]]
SPACES, WIDE_SPACES = " ", "  "
_WORDS = {
    SPACES: re.compile(r'"([^"]*)"|(\S+(?: +[\[(][^\])]*[\])])?)'),
    WIDE_SPACES: re.compile(r'"([^"]*)"|(\S+(?: \S+)*)'),
}


class SplitError(InputError):
    """The text does not split at this delimiter; another may serve."""


def readings(path: Path, encoding: str | None) -> tuple[dict[str, Callable[[], Rows]], list[str]]:
    """Each way to split the file into rows, by delimiter or sheet, and any assumption made."""
    with reading(path), path.open("rb") as file:
        start = file.read(8)
        if start.startswith(b"PK\x03\x04"):
            names = _open_workbook(path, True).sheetnames
            return {f"sheet {n!r}": partial(_sheet_rows, path, n) for n in names}, []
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


def _text_rows(path: Path, encoding: str, delimiter: str) -> Rows:
    number = 0
    with reading(path), path.open(encoding=encoding) as file:
        lines = (line.strip("\ufeff\x1a\0") for line in file)
        if delimiter in _WORDS:
            for number, line in enumerate(lines, 1):
                line = re.sub(r"^#\s+", "#", line)
                yield number, [a or b for a, b in _WORDS[delimiter].findall(line)]
            return
        # A quotation mark in a comment must not open a field.
        lines = (line.replace('"', "'") if line.startswith("# ") else line for line in lines)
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


def _open_workbook(path: Path, values: bool) -> Any:
    import openpyxl

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            data = io.BytesIO(path.read_bytes())
            return openpyxl.load_workbook(data, read_only=True, data_only=values)
    except Exception as error:  # a damaged archive raises nearly anything
        raise InputError(f"cannot read {path} as a workbook: {error}") from None


def _sheet_rows(path: Path, name: str) -> Rows:
    # A formula that was never calculated reads as empty; only the second view shows it.
    sheets = [_open_workbook(path, values)[name] for values in (True, False)]
    if not hasattr(sheets[0], "iter_rows"):
        return
    for sheet in sheets:
        sheet.reset_dimensions()
    try:
        for number, pair in enumerate(zip(*(s.iter_rows() for s in sheets), strict=True), 1):
            yield number, [_cell_text(*cells) for cells in zip(*pair, strict=True)]
    except Exception as error:
        raise InputError(f"cannot read {path} as a workbook: {error}") from None


def _cell_text(cell: Any, formula: Any) -> str:
    if cell.value is None:
        return str(formula.value) if formula.data_type == "f" and cell.data_type == "n" else ""
    if type(cell.value) in (int, float) and "%" in (cell.number_format or ""):
        return f"{100 * cell.value:.15g}%"
    return (NumberText if type(cell.value) is float else str)(cell.value)
