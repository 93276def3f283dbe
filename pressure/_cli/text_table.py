"""Plain aligned text: Rich's tables take seconds on a long sweep, and cut numbers to fit."""

from __future__ import annotations

import textwrap
from collections.abc import Collection, Iterator, Sequence
from typing import TypeAlias

import numpy as np

from pressure._cli import console
from pressure._results import display
from pressure._types import Columns

# A column's lines, all of one width: its label on two, its unit, then its cells.
_Block: TypeAlias = list[str]
_GAP = "  "
_LABEL_LINES = 3


def text_table(
    table: Columns, keys: Sequence[str], units: str = "si", raw: Collection[str] = ()
) -> str:
    """The table in as many parts as the terminal needs, each led by what names the row."""
    blocks = {key: _block(table, key, units, key in raw) for key in keys}
    naming = [*keys[: keys.index("method") + 1]] if "method" in keys else list(keys[:1])
    lead = [blocks[key] for key in naming if len(set(blocks[key][_LABEL_LINES:])) > 1]
    if not lead or _width(lead) > console.width() / 2:
        lead = lead[:1] or [blocks[keys[0]]]
    parts: list[list[_Block]] = [[]]
    for block in blocks.values():
        if parts[-1] and _width([*parts[-1], block]) > console.width():
            parts.append(list(lead))
        parts[-1].append(block)
    return "\n\n".join("\n".join(_lines(part)) for part in parts)


def _block(table: Columns, key: str, units: str, raw: bool) -> _Block:
    label, unit, values = display.shown(key, table[key], units)
    first, _, rest = label.rpartition(" ")
    if raw:
        first, rest, unit, values = "", display.text(key), "", table[key]
    if key == "status":
        values = np.array([display.reworded(why, units) for why in values], object)
    lines = [console.legible(line) for line in (first, rest, unit, *display.column_text(values))]
    width, words = max(map(len, lines)), values.dtype.kind not in "fi"
    return [line.ljust(width) if words else line.rjust(width) for line in lines]


def _width(blocks: Sequence[_Block]) -> int:
    return sum(len(block[0]) + len(_GAP) for block in blocks) - len(_GAP)


def _lines(blocks: Sequence[_Block]) -> Iterator[str]:
    """Only a last column of words can be too wide, and it runs on below itself."""
    width = console.width()
    indent = " " * (_width(blocks) - len(blocks[-1][0]))
    for cells in zip(*blocks, strict=True):
        line = _GAP.join(cells).rstrip()
        if len(line) > width > len(indent):
            line = textwrap.fill(line, width, subsequent_indent=indent, break_on_hyphens=False)
        if line:
            yield line
