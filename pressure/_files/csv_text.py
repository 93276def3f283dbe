"""Columns as CSV, with each float in the shortest form that reads back exactly."""

import re
from itertools import groupby

import numpy as np

from pressure._results.display import joined
from pressure._types import Column, Columns

_SIGNED_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")
_NEEDS_QUOTES = re.compile(r'[",\r\n]')
_NEWLINE = b"\r\n"


def header(table: Columns) -> bytes:
    return b",".join(map(_cell, table)) + _NEWLINE


def lines(table: Columns) -> bytes:
    if not len(next(iter(table.values()))):
        return b""
    parts: list[list[bytes]] = []
    for floats, group in groupby(table.values(), lambda column: column.dtype.kind == "f"):
        columns = list(group)
        parts += [_float_rows(columns)] if floats else map(_cells, columns)
    # A line with nothing on it would be skipped by a reader.
    return b"".join((b",".join(row) or b'""') + _NEWLINE for row in zip(*parts, strict=True))


def _float_rows(columns: list[Column]) -> list[bytes]:
    """Neighbouring columns together. orjson prints floats some twenty times as fast as repr."""
    import orjson

    block = np.ascontiguousarray(np.stack(columns, axis=1), float)
    text = orjson.dumps(block, option=orjson.OPT_SERIALIZE_NUMPY)
    # What is not finite comes out as null, and no number has those letters.
    return text[2:-2].translate(None, b"nul").split(b"],[")


def _cells(column: Column) -> list[bytes]:
    values = column.tolist()
    known = {value: _cell(value) for value in set(values)}
    return [known[value] for value in values]


def _cell(value: object) -> bytes:
    if isinstance(value, tuple):
        value = joined(value)
    if not isinstance(value, str):
        return b"" if value is None or value != value else str(value).encode()
    # A spreadsheet would run this as a formula; the apostrophe keeps it text.
    risky = value.lstrip().startswith(("=", "+", "-", "@")) or value.startswith(("\t", "\r"))
    if risky and not _SIGNED_NUMBER.fullmatch(value.strip()):
        value = f"'{value}"
    if _NEEDS_QUOTES.search(value):
        value = '"' + value.replace('"', '""') + '"'
    return value.encode()
