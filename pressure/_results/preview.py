"""A result at a glance, in a console or a notebook. Headers are the keys, so values are SI."""

from html import escape
from typing import NamedTuple

import numpy as np

from pressure._results import display
from pressure._types import Columns, Index, Shape

_ROWS_AT_EACH_END = 10
_LINE_WIDTH = 100


class Preview(NamedTuple):
    kind: str
    shape: Shape
    table: Columns
    keys: list[str]


def rows_shown(size: int) -> Index:
    if size <= 2 * _ROWS_AT_EACH_END:
        return np.arange(size)
    return np.r_[:_ROWS_AT_EACH_END, size - _ROWS_AT_EACH_END : size].astype(np.intp)


def _cells(preview: Preview) -> dict[str, list[str]]:
    keys = display.with_status(preview.keys, preview.table)
    cells = {key: display.column_text(preview.table[key]) for key in keys}
    if np.prod(preview.shape) > 2 * _ROWS_AT_EACH_END:
        for texts in cells.values():
            texts.insert(_ROWS_AT_EACH_END, "...")
    return cells


def _caption(preview: Preview) -> str:
    shape = f" of shape {preview.shape}" if preview.shape else ""
    return f"{preview.kind}{shape}; to_dict() has all {len(preview.table)} columns"


def as_text(preview: Preview) -> str:
    """One row down the page; several across it, in blocks that fit a console."""
    cells = _cells(preview)
    if np.prod(preview.shape) == 1:
        width = max(map(len, cells))
        lines = (f"{key:{width}}  {texts[0]}" for key, texts in cells.items())
        return "\n".join([_caption(preview), *lines])
    blocks: list[list[str]] = []
    for key, texts in cells.items():
        width = max(map(len, [key, *texts]))
        align = str.rjust if preview.table[key].dtype.kind in "fi" else str.ljust
        padded = [align(text, width) for text in (key, *texts)]
        if blocks and len(blocks[-1][0]) + 2 + width <= _LINE_WIDTH:
            blocks[-1] = ["  ".join(pair) for pair in zip(blocks[-1], padded, strict=True)]
        else:
            blocks.append(padded)
    body = "\n\n".join("\n".join(map(str.rstrip, block)) for block in blocks)
    return f"{_caption(preview)}\n{body}"


def as_html(preview: Preview) -> str:
    cells = _cells(preview)
    head = "".join(f"<th>{escape(key)}</th>" for key in cells)
    rows = zip(*cells.values(), strict=True)
    body = "".join(f"<tr>{''.join(f'<td>{escape(c)}</td>' for c in row)}</tr>" for row in rows)
    return (
        f'<div style="overflow-x: auto"><table><thead><tr>{head}</tr></thead>'
        f"<tbody>{body}</tbody></table><p>{escape(_caption(preview))}</p></div>"
    )
