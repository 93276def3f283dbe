"""Tables out, a chunk at a time: CSV, JSON and XLSX."""

from __future__ import annotations

import contextlib
import csv
import json
import math
import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, TextIO, TypeAlias

import numpy as np

from pressure._constants import MAX_XLSX_ROWS
from pressure._files.output import TABLES, check_output, whole_file
from pressure._files.text import PathLike
from pressure._inputs.errors import InputError
from pressure._results.result import Result
from pressure._types import Array

Columns: TypeAlias = Mapping[str, Array]
_SIGNED_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")
_SAFE_NUMBER = re.compile(r"-?(0|[1-9]\d{0,8})(\.\d{0,5}[1-9]|\.0)?")


def write_table(table: Result | Columns, path: PathLike) -> None:
    """Write a result, or a dict of columns, as .csv, .json or .xlsx."""
    write_chunks([table.to_dict() if isinstance(table, Result) else table], path)


def write_chunks(chunks: Iterable[Columns], path: PathLike) -> None:
    path = check_output(path, TABLES)
    with whole_file(path) as scratch:
        if scratch.suffix == ".xlsx":
            _write_xlsx(chunks, scratch)
            return
        with scratch.open("w", encoding="utf-8", newline="") as file:
            (write_json if scratch.suffix == ".json" else _write_csv)(chunks, file)


def _plain(value: Any) -> Any:
    """A cell for JSON or XLSX. Text becomes a number only if nothing is lost, so 007 stays."""
    if isinstance(value, str) and _SAFE_NUMBER.fullmatch(value):
        return float(value) if "." in value else int(value)
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _records(chunk: Columns) -> Iterator[tuple[Any, ...]]:
    columns = []
    for values in map(np.asarray, chunk.values()):
        finite = values.dtype.kind in "fi" and np.isfinite(values).all()
        columns.append(values.tolist() if finite else map(_plain, values.tolist()))
    return zip(*columns, strict=True)


def write_json(chunks: Iterable[Columns], file: TextIO) -> None:
    start = "["
    for chunk in chunks:
        for row in _records(chunk):
            file.write(f"{start}\n{json.dumps(dict(zip(chunk, row, strict=True)))}")
            start = ","
    file.write("\n]\n" if start == "," else "[]\n")


def _csv_text(value: Any) -> str:
    if isinstance(value, tuple):
        return " ".join(value)
    if not isinstance(value, str):
        return "" if value is None or value != value else str(value)
    # A spreadsheet would run this as a formula; the apostrophe keeps it text.
    risky = value.lstrip().startswith(("=", "+", "-", "@")) or value.startswith(("\t", "\r"))
    return f"'{value}" if risky and not _SIGNED_NUMBER.fullmatch(value.strip()) else value


def _csv_column(values: Array) -> list[str]:
    if values.dtype.kind != "f":
        items = values.tolist()
        known = {item: _csv_text(item) for item in set(items)}
        return [known[item] for item in items]
    missing = ~np.isfinite(values)
    if missing.all() or (values == values[0]).all():
        return ["" if missing.all() else repr(float(values[0]))] * values.size
    texts = np.full(values.size, "", object)
    texts[~missing] = list(map(repr, values[~missing].tolist()))
    return list(texts)


def _write_csv(chunks: Iterable[Columns], file: TextIO) -> None:
    writer = csv.writer(file)
    for i, chunk in enumerate(chunks):
        if i == 0:
            writer.writerow(map(_csv_text, chunk))
        writer.writerows(zip(*(_csv_column(np.asarray(c)) for c in chunk.values()), strict=True))


def check_xlsx_size(path: PathLike, rows: int) -> None:
    if Path(path).suffix.lower() == ".xlsx" and rows > MAX_XLSX_ROWS:
        raise InputError(f"{rows:,} rows do not fit a sheet of {MAX_XLSX_ROWS:,}; write .csv")


def _write_xlsx(chunks: Iterable[Columns], path: Path) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    book = Workbook(write_only=True)
    sheet = book.create_sheet("results")
    sheet.freeze_panes = "A2"

    def cell(value: Any) -> Any:
        value = " ".join(value) if isinstance(value, tuple) else value
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("\ufffd", value))
        text.data_type = "s"  # never a formula
        return text

    rows = 0
    try:
        for i, chunk in enumerate(chunks):
            if i == 0:
                sheet.append([cell(name) for name in chunk])
            rows += len(next(iter(chunk.values())))
            check_xlsx_size(path, rows)
            for row in _records(chunk):
                sheet.append([cell(value) for value in row])
    except BaseException:
        # Left open, the sheet's stream complains when it is collected.
        with contextlib.suppress(Exception):
            sheet.close()
        raise
    book.save(path)
