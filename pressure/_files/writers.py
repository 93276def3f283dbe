"""Tables out, a chunk at a time: CSV, JSON and XLSX."""

import json
import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, Protocol, TextIO

import numpy as np

from pressure._constants import MAX_XLSX_ROWS
from pressure._files import csv_text
from pressure._files.output import TABLES, check_output, whole_file
from pressure._files.text import PathLike
from pressure._inputs.errors import InputError, shown
from pressure._results.display import joined
from pressure._results.result import Result
from pressure._types import ArrayLike, Column, Columns

# Takes each chunk of a table in turn.
type Sink = Callable[[Columns], None]
_SAFE_NUMBER = re.compile(r"-?(0|[1-9]\d{0,8})(\.\d{0,5}[1-9]|\.0)?")


class DataFrameLike(Protocol):
    """A DataFrame, of pandas or of its like."""

    @property
    def columns(self) -> Any: ...

    def __getitem__(self, name: Any, /) -> Any: ...


def write_table(table: Result | Mapping[str, ArrayLike] | DataFrameLike, path: PathLike) -> None:
    """Write a result or any table to a file.

    The file is written whole or not at all. A result's numbers are in the units that its keys end
    in.

    Parameters
    ----------
    table : Result, mapping of columns, or pandas.DataFrame
        What to write. A DataFrame's index is written only if it has a name.
    path : path
        The file, whose suffix is .csv, .json or .xlsx.

    Examples
    --------
    >>> import pressure
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=7.0)
    >>> pressure.write_table(pressure.solve(craft, [12, 14, 16]), "curve.csv")
    """
    write_chunks([_columns_of(table)], [path])


def _columns_of(table: Any) -> Columns:
    if isinstance(table, Result):
        return table.to_dict()
    if hasattr(table, "reset_index") and any(table.index.names):
        table = table.reset_index()
    names = list(table if isinstance(table, Mapping) else getattr(table, "columns", ()))
    if not names:
        raise InputError(
            f"table is {shown(table)}; it must be a result, a dict of columns or a DataFrame"
        )
    columns = {str(name): _as_column(table[name]) for name in names}
    shapes = {column.shape for column in columns.values()}
    if len(columns) < len(names) or len(shapes) > 1 or len(shapes.pop()) != 1:
        raise InputError("the table's columns must be flat, of one length and differently named")
    return columns


def _as_column(values: Any) -> Column:
    if hasattr(values, "isna") and getattr(values, "ndim", 1) == 1 and values.dtype != float:
        # pandas has missing values and dates of its own, which no writer knows.
        values = [None if gap else v for v, gap in zip(values, values.isna(), strict=True)]
        plain = (str, int, float, tuple, type(None))
        cells = (v.item() if isinstance(v, np.generic) else v for v in values)
        return np.fromiter((v if isinstance(v, plain) else str(v) for v in cells), object)
    if isinstance(values, list) and any(isinstance(value, tuple) for value in values):
        return np.fromiter(values, object)
    return np.asarray(values)


def write_chunks(
    chunks: Iterable[Columns], paths: Sequence[PathLike], also: Sink | None = None
) -> None:
    """Write every file in one pass over the chunks. If anything fails, none is replaced."""
    checked = [check_output(path, TABLES) for path in paths]
    with ExitStack() as stack:
        scratches = [stack.enter_context(whole_file(path)) for path in checked]
        sinks = [stack.enter_context(_SINKS[path.suffix](path)) for path in scratches]
        for chunk in chunks:
            for sink in [*sinks, also] if also else sinks:
                sink(chunk)


def _plain(value: object) -> object:
    """A cell for JSON or XLSX. Text becomes a number only if nothing is lost, so 007 stays."""
    if isinstance(value, str) and _SAFE_NUMBER.fullmatch(value):
        return float(value) if "." in value else int(value)
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _records(chunk: Columns) -> Iterator[tuple[object, ...]]:
    columns = []
    for values in chunk.values():
        finite = values.dtype.kind in "fi" and np.isfinite(values).all()
        columns.append(values.tolist() if finite else map(_plain, values.tolist()))
    return zip(*columns, strict=True)


@contextmanager
def json_sink(file: TextIO) -> Iterator[Sink]:
    start = "["

    def write(chunk: Columns) -> None:
        nonlocal start
        for row in _records(chunk):
            file.write(f"{start}\n{json.dumps(dict(zip(chunk, row, strict=True)))}")
            start = ","

    yield write
    file.write("\n]\n" if start == "," else "[]\n")


def write_json(table: Columns, file: TextIO) -> None:
    with json_sink(file) as write:
        write(table)


@contextmanager
def _json_file(path: Path) -> Iterator[Sink]:
    with path.open("w", encoding="utf-8", newline="") as file, json_sink(file) as write:
        yield write


@contextmanager
def _csv_file(path: Path) -> Iterator[Sink]:
    def write(chunk: Columns) -> None:
        if not file.tell():
            file.write(csv_text.header(chunk))
        file.write(csv_text.lines(chunk))

    with path.open("wb") as file:
        yield write


def check_xlsx_size(path: PathLike, rows: int) -> None:
    if Path(path).suffix.lower() == ".xlsx" and rows > MAX_XLSX_ROWS:
        raise InputError(f"{rows:,} rows do not fit a sheet of {MAX_XLSX_ROWS:,}; write .csv")


@contextmanager
def _xlsx_file(path: Path) -> Iterator[Sink]:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    book = Workbook(write_only=True)
    sheet = book.create_sheet("results")
    sheet.freeze_panes = "A2"
    rows = 0

    def cell(value: object) -> Any:
        value = joined(value) if isinstance(value, tuple) else value
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("\ufffd", value))
        text.data_type = "s"  # never a formula
        return text

    def write(chunk: Columns) -> None:
        nonlocal rows
        if not rows:
            sheet.append([cell(name) for name in chunk])
        rows += len(next(iter(chunk.values())))
        check_xlsx_size(path, rows)
        for row in _records(chunk):
            sheet.append([cell(value) for value in row])

    try:
        yield write
    except BaseException:
        # Left open, the sheet's stream complains when it is collected.
        with suppress(Exception):
            sheet.close()
        raise
    book.save(path)


_SINKS = {".csv": _csv_file, ".json": _json_file, ".xlsx": _xlsx_file}
