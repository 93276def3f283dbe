"""Every method's errors on each set, as tables for the pages."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

import numpy as np

from pressure._comparing.sets import SETS
from pressure._comparing.validate import BESIDE, QUANTITY_NAMES, Scored, runs_of, scores_of
from pressure._methods import table
from pressure._types import Columns
from validation.pages import markdown_table

type Row = dict[str, Any]
# The methods that give a trim and a lift. `panel` would take minutes on real hulls.
METHODS = (*(name for name in BESIDE if table.named(name).finds_attitude), "panel")
_REAL_HULLS = ("series62", "warp")
_RESISTANCES = {
    "NACA TN 2876": ("tn2876", "all"),
    "Fridsma": ("fridsma", "all"),
    "Models A to D, from 9 kn": ("models", "from 9 kn"),
    "Shoemaker": ("shoemaker", "all"),
    "GPPH": ("gpph", "all"),
    "Series 62": ("series62", "all"),
}


def methods_on(name: str) -> list[str]:
    methods = BESIDE if name in _REAL_HULLS else (*BESIDE, "panel")
    return [method for method in methods if SETS[name].able(table.named(method))]


def rows_of(columns: Columns) -> list[Row]:
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


@cache
def scores(name: str, method: str, spray: bool | None = None) -> dict[tuple[str, str], Row]:
    """By quantity and subset."""
    if spray == table.named(method).from_rest:  # that is its default, which may be known already
        spray = None
    found = scores_of([Scored(name, method, runs) for runs in runs_of(name, method, spray)])
    return {(row["quantity"], row["subset"]): row for row in rows_of(found)}


def figure(row: Row, key: str = "mean", sign: str = "") -> str:
    return f"{row[key]:{sign}.{2 if row['unit'] == 'deg' else 1}f}"


def closest(rows: Iterable[Row]) -> list[Row]:
    """Those with the least error. One that lacks some answers was scored on easier runs."""
    whole = [row for row in rows if not row["missed"]]
    least = min((float(figure(row)) for row in whole), default=np.nan)
    return [row for row in whole if float(figure(row)) == least]


def _cells(rows: Sequence[Row], with_bias: bool = True) -> list[str]:
    cells, best = [], closest(rows)
    for row in rows:
        cell = f"**{figure(row)}**" if any(row is own for own in best) else figure(row)
        if with_bias:
            cell += f" ({figure(row, 'bias', '+')})"
        if row["missed"]:
            cell += f" on {row['rows']}"
        cells.append(cell if row["rows"] else "")
    return cells


def label(row: Row) -> str:
    quantity, unit = QUANTITY_NAMES[row["quantity"]], "°" if row["unit"] == "deg" else "%"
    subset = "" if row["subset"] == "all" else f", {row['subset']}"
    return f"{quantity}{subset} [{unit}]"


def score_table(name: str) -> str:
    """A row for each quantity and subset."""
    methods = [m for m in methods_on(name) if any(r["rows"] for r in scores(name, m).values())]
    lines = []
    for key, first in scores(name, methods[0]).items():
        rows = [scores(name, method)[key] for method in methods]
        lines.append([label(first), str(first["rows"] + first["missed"]), *_cells(rows)])
    return markdown_table(["Error (bias)", "Runs", *(f"`{m}`" for m in methods)], lines)


def spray_table() -> str:
    methods, lines = METHODS[:-1], []
    for title, (name, subset) in _RESISTANCES.items():
        for spray, words in ((True, "all"), (False, "none")):
            rows = [scores(name, method, spray)["resistance_n", subset] for method in methods]
            lines.append([title if spray else "", words, *_cells(rows, with_bias=False)])
    header = "Error in resistance [%]", "With spray", *(f"`{m}`" for m in methods)
    return markdown_table(header, lines)
