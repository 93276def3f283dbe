"""The one table that a command prints unless it is asked for all."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from pressure._cli import console
from pressure._cli.text_table import Block, block_of, in_parts, width_of
from pressure._results import display, rounding
from pressure._types import Array, Columns

_NUMBER = re.compile(rf"[-\d,.]*|{rounding.BLANK}")
_GAPS = ("  ", " ")
_LONGEST_NAME = 20


class Shown(NamedTuple):
    """A column of the brief table."""

    key: str
    label: str = ""
    # The keys of its band's two ends.
    band: tuple[str, ...] = ()
    # The key of its sampling error.
    error: str = ""
    # None leaves them to the size of the values.
    decimals: int | None = None
    # It tells the rows apart, so it is shown as it was typed.
    is_input: bool = False
    # It is a column of the user's own file, whose name holds no unit of ours.
    is_raw: bool = False
    # It gives way where the terminal is too narrow.
    is_spare: bool = False


def varied(table: Columns, keys: Sequence[str]) -> list[Shown]:
    """Those of these inputs that differ between the rows. The others are echoed above the table."""
    differing = (key for key in keys if len(set(map(str, table[key].tolist()))) > 1)
    return [Shown(key, is_input=True) for key in differing]


def brief_table(table: Columns, columns: Sequence[Shown], marks: Sequence[str], units: str) -> str:
    """The fullest form that fits the terminal. Only the barest is ever split."""
    last = [block_of("", "", marks, is_words=True)] if any(marks) else []
    block_for = cache(lambda column: _block(table, column, units))
    for kept in _ever_fewer(columns):
        blocks = list(map(block_for, kept))
        for gap in _GAPS:
            if width_of([*blocks, *last], gap) <= console.width():
                return in_parts([*blocks, *last], (), gap)
    lead = [block for column, block in zip(kept, blocks, strict=True) if column.is_input]
    return in_parts([*blocks, *last], lead)


def _ever_fewer(columns: Sequence[Shown]) -> Iterator[list[Shown]]:
    """The user's spare columns go first, from the right; then ours; and then bands and errors."""
    kept = list(columns)
    yield kept
    spare = [column for column in columns if column.is_spare]
    for gone in [*(c for c in spare[::-1] if c.is_raw), *(c for c in spare if not c.is_raw)]:
        yield (kept := [column for column in kept if column is not gone])
    for banded in [column for column in kept if column.band]:
        yield (kept := [c._replace(band=()) if c is banded else c for c in kept])
    for sampled in [column for column in kept if column.error]:
        yield (kept := [c._replace(error="") if c is sampled else c for c in kept])


def _block(table: Columns, column: Shown, units: str) -> Block:
    label, unit, values = display.shown(column.key, table[column.key], units)
    label = column.label or label
    if column.is_raw:
        unit, values = "", table[column.key]
    if values.dtype.kind != "f":
        cells = [_shortened(display.text(value)) for value in values.tolist()]
        return block_of(label, unit, cells, is_words=not all(map(_NUMBER.fullmatch, cells)))
    ends = [display.shown(column.key, table[key], units)[2] for key in column.band]
    scale = 1.0
    if not column.is_input:
        unit, scale = _handy_unit(unit, values)
        values, ends = values * scale, [end * scale for end in ends]
    decimals = _decimals(column, values)
    cells = list(map(rounding.fixed, values.tolist(), decimals, strict=True))
    if column.error:
        errors = display.shown(column.key, table[column.error], units)[2] * scale
        cells = rounding.with_errors(values, errors)
    if not np.isfinite(ends).any():
        return block_of(label, unit, cells, is_words=False)
    # A band of angles is most of a degree wide, so its hundredths mean nothing.
    bands = _bands(*ends, decimals=[1] * values.size if unit == "deg" else decimals)
    width = max(map(len, cells))
    cells = [f"{cell:>{width}} {band}" for cell, band in zip(cells, bands, strict=True)]
    return block_of(label, unit, cells, is_words=True, one_line=True)


def _shortened(name: str) -> str:
    """Names often differ only at their ends, so the middle goes."""
    half = _LONGEST_NAME // 2
    return name if len(name) <= _LONGEST_NAME else f"{name[: half - 1]}…{name[-half:]}"


def _handy_unit(unit: str, values: Array) -> tuple[str, float]:
    """Kilonewtons for a boat, and watts for a model."""
    largest = abs(values[np.isfinite(values)]).max(initial=0)
    if unit == "N" and largest >= 1000:
        return "kN", 0.001
    return ("W", 1000) if unit == "kW" and 0 < largest < 1 else (unit, 1)


def _decimals(column: Shown, values: Array) -> list[int]:
    if column.decimals is not None:
        return [column.decimals] * values.size
    if column.is_input:
        return [rounding.decimals_of_inputs(values)] * values.size
    return rounding.decimals_of_each(values)


def _bands(lower: Array, upper: Array, *, decimals: Sequence[int]) -> list[str]:
    between = " to " if (lower < 0).any() else "–"
    return [
        f"({rounding.fixed(low, own)}{between}{rounding.fixed(high, own)})"
        if np.isfinite([low, high]).all()
        else ""
        for low, high, own in zip(lower.tolist(), upper.tolist(), decimals, strict=True)
    ]
