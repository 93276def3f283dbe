"""Plain aligned text: Rich's tables take seconds on a long sweep, and cut numbers to fit."""

import textwrap
from collections.abc import Collection, Iterator, Sequence

import numpy as np

from pressure._cli import console
from pressure._results import display
from pressure._types import Columns

# A column's lines, all of one width: its label on two, its unit, then its cells.
type Block = list[str]
_GAP = "  "
_LABEL_LINES = 3


def text_table(
    table: Columns, keys: Sequence[str], units: str = "si", raw: Collection[str] = ()
) -> str:
    """These columns, with four figures or more."""
    blocks = {key: _block(table, key, units, key in raw) for key in keys}
    naming = [*keys[: keys.index("method") + 1]] if "method" in keys else list(keys[:1])
    lead = [blocks[key] for key in naming if len(set(blocks[key][_LABEL_LINES:])) > 1]
    return in_parts(list(blocks.values()), lead)


def in_parts(blocks: Sequence[Block], lead: Sequence[Block], gap: str = _GAP) -> str:
    """The table in as many parts as the terminal needs. `lead` names the rows of each later one."""
    if not lead or width_of(lead, gap) > console.width() / 2:
        lead = lead[:1] or blocks[:1]
    parts: list[list[Block]] = [[]]
    for block in blocks:
        if parts[-1] and width_of([*parts[-1], block], gap) > console.width():
            parts.append(list(lead))
        parts[-1].append(block)
    return "\n\n".join("\n".join(_lines(part, gap)) for part in parts)


def block_of(
    label: str, unit: str, cells: Sequence[str], is_words: bool, one_line: bool = False
) -> Block:
    """Words stand at the left, and numbers at the right. A label's last word has its own line."""
    first, _, rest = ("", "", label) if one_line else label.rpartition(" ")
    lines = [console.legible(line) for line in (first, rest, unit, *cells)]
    width = max(map(len, lines))
    return [line.ljust(width) if is_words else line.rjust(width) for line in lines]


def width_of(blocks: Sequence[Block], gap: str) -> int:
    return sum(len(block[0]) + len(gap) for block in blocks) - len(gap)


def _block(table: Columns, key: str, units: str, raw: bool) -> Block:
    label, unit, values = display.shown(key, table[key], units)
    if raw:
        label, unit, values = display.text(key), "", table[key]
    if key == "status":
        values = np.array([display.reworded(why, units) for why in values], object)
    return block_of(label, unit, display.column_text(values), values.dtype.kind not in "fi", raw)


def _lines(blocks: Sequence[Block], gap: str) -> Iterator[str]:
    """Only a last column of words can be too wide, and it runs on below itself."""
    width = console.width()
    indent = " " * (width_of(blocks, gap) - len(blocks[-1][0]))
    for cells in zip(*blocks, strict=True):
        line = gap.join(cells).rstrip()
        if len(line) > width > len(indent):
            line = textwrap.fill(line, width, subsequent_indent=indent, break_on_hyphens=False)
        if line:
            yield line
