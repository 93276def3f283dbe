"""Every method's errors on a measured set, as a table for the pages."""

from functools import cache

import numpy as np

import pressure
from pressure._comparing.scores import Score
from pressure._comparing.sets import SETS
from pressure._comparing.validate import BESIDE, QUANTITY_NAMES
from validation.pages import markdown_table

METHODS = (*BESIDE, "panel")


@cache
def comparison(name: str) -> pressure.Comparison:
    return SETS[name].compare(METHODS)


def score_table(scores: list[Score]) -> str:
    """A row for each quantity and subset. The best mean is bold."""
    rows = []
    methods = list(dict.fromkeys(s.method for s in scores))
    for quantity, subset in dict.fromkeys((s.quantity, s.subset) for s in scores):
        mine = [s for s in scores if (s.quantity, s.subset) == (quantity, subset)]
        unit, digits = ("°", 2) if mine[0].unit == "deg" else ("%", 1)
        best = np.nanmin([round(s.mean, digits) for s in mine])
        cells = []
        for s in mine:
            mean = f"{s.mean:.{digits}f}"
            mean = f"**{mean}**" if round(s.mean, digits) == best else mean
            missed = f", {s.missed} unanswered" * bool(s.missed)
            cells.append(f"{mean} ({s.bias:+.{digits}f}, {s.worst:+.{digits}f}){missed}")
        count = str(mine[0].rows + mine[0].missed)
        rows.append([f"{QUANTITY_NAMES[quantity]}, {unit}", subset, count, *cells])
    return markdown_table(["Error in", "Rows", "n", *(f"`{m}`" for m in methods)], rows)
