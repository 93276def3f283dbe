"""The one table that a command prints unless it is asked for all."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pressure._cli import console
from pressure._cli.text_table import Block, block_of, in_parts, width_of
from pressure._results import display, rounding
from pressure._types import Array, Column, Columns

_KILONEWTONS_FROM = 10_000
_NUMBER = re.compile(rf"[-\d,.]*|{rounding.BLANK}")
_GAPS = ("  ", " ")


class Shown(NamedTuple):
    """A column of the brief table."""

    key: str
    label: str = ""
    # The keys of its band's two ends.
    band: tuple[str, ...] = ()
    # None leaves them to the size of the values.
    decimals: int | None = None
    # It tells the rows apart, so it is shown as it was typed.
    is_input: bool = False
    # It is a column of the user's own file, whose name holds no unit of ours.
    is_raw: bool = False
    # It gives way where the terminal is too narrow; the user's own go first, from the right.
    is_spare: bool = False


def varied(table: Columns, keys: Sequence[str]) -> list[Shown]:
    """Those of these inputs that differ between the rows. The others are echoed above the table."""
    differing = (key for key in keys if len(set(map(str, table[key].tolist()))) > 1)
    return [Shown(key, is_input=True) for key in differing]


def brief_table(table: Columns, columns: Sequence[Shown], marks: Sequence[str], units: str) -> str:
    """Close up, then leave out spare columns, and only then split, to fit the terminal."""
    blocks = {column: _block(table, column, units) for column in columns}
    last = [block_of("", "", marks, is_words=True)] if any(marks) else []
    spare = sorted((c for c in columns if c.is_spare), key=lambda column: column.is_raw)
    while True:
        row = [*blocks.values(), *last]
        gap = next((gap for gap in _GAPS if width_of(row, gap) <= console.width()), None)
        if gap or not spare:
            lead = [block for column, block in blocks.items() if column.is_input]
            return in_parts(row, lead, gap or _GAPS[0])
        del blocks[spare.pop()]


def _block(table: Columns, column: Shown, units: str) -> Block:
    label, unit, values = display.shown(column.key, table[column.key], units)
    label = column.label or label
    if column.is_raw:
        unit, values = "", table[column.key]
    if values.dtype.kind != "f":
        cells = [display.text(value) for value in values.tolist()]
        return block_of(label, unit, cells, is_words=not all(map(_NUMBER.fullmatch, cells)))
    ends = [display.shown(column.key, table[key], units)[2] for key in column.band]
    if unit == "N" and not column.is_input and (abs(values) >= _KILONEWTONS_FROM).any():
        unit, values, ends = "kN", values / 1000, [end / 1000 for end in ends]
    decimals = column.decimals
    if decimals is None:
        own = rounding.decimals_of_inputs if column.is_input else rounding.decimals_for
        decimals = own(values)
    cells = _aligned(values, decimals)
    if np.isfinite(ends).any():
        # A band of angles is most of a degree wide, so its hundredths mean nothing.
        bands = _bands(*ends, decimals=1 if unit == "deg" else decimals)
        cells = [f"{cell} {band}" for cell, band in zip(cells, bands, strict=True)]
        return block_of(label, unit, cells, is_words=True, one_line=True)
    return block_of(label, unit, cells, is_words=False)


def _aligned(values: Column, decimals: int) -> list[str]:
    cells = [rounding.fixed(value, decimals) for value in values.tolist()]
    width = max(map(len, cells))
    return [cell.rjust(width) for cell in cells]


def _bands(lower: Array, upper: Array, *, decimals: int) -> list[str]:
    between = " to " if (lower < 0).any() else "–"
    return [
        f"({rounding.fixed(low, decimals)}{between}{rounding.fixed(high, decimals)})"
        if np.isfinite([low, high]).all()
        else ""
        for low, high in zip(lower.tolist(), upper.tolist(), strict=True)
    ]
