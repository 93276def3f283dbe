"""Every method's errors on a measured set."""

from __future__ import annotations

import numpy as np

import pressure
from pressure._comparing.comparison import scored_rows
from pressure._comparing.scores import Score, percent, score
from validation.pages import markdown_table
from validation.sets import METHODS, MeasuredSet, warp_ratios

_NAMES = {
    "cl": "lift",
    "cl_dynamic": "dynamic lift",
    "cp_beams": "centre of pressure",
    "resistance_n": "resistance",
    "trim_deg": "trim",
    "lambda": "λ",
    "ratio": "warped/prismatic lift",
}


def scores_of(measured: MeasuredSet, comparison: pressure.Comparison) -> list[Score]:
    table, found = comparison.to_dict(), []
    subsets = {name: pick(table) for name, pick in measured.subsets.items()}
    for quantity in measured.quantities:
        unit = "°" if quantity == "trim_deg" else "%"
        errors = table[f"error_{quantity}" + "_percent" * (unit == "%")]
        for subset, inside in subsets.items():
            for method in dict.fromkeys(table["method"]):
                rows = inside & scored_rows(comparison)[quantity] & (table["method"] == method)
                found += score(method, quantity, subset, unit, errors[rows])
    return found


def warp_scores() -> list[Score]:
    found = []
    for method in METHODS[:-1]:
        measured, predicted = warp_ratios(method)
        found += score(method, "ratio", "all", "%", percent(predicted, measured))
    return found


def score_table(scores: list[Score]) -> str:
    """A row for each quantity and subset. The best mean is bold."""
    rows = []
    methods = list(dict.fromkeys(s.method for s in scores))
    for quantity, subset in dict.fromkeys((s.quantity, s.subset) for s in scores):
        mine = [s for s in scores if (s.quantity, s.subset) == (quantity, subset)]
        digits = 2 if mine[0].unit == "°" else 1
        best = np.nanmin([round(s.mean, digits) for s in mine])
        cells = []
        for s in mine:
            mean = f"{s.mean:.{digits}f}"
            mean = f"**{mean}**" if round(s.mean, digits) == best else mean
            missed = f", {s.missed} unanswered" * bool(s.missed)
            cells.append(f"{mean} ({s.bias:+.{digits}f}, {s.worst:+.{digits}f}){missed}")
        count = str(mine[0].rows + mine[0].missed)
        rows.append([f"{_NAMES[quantity]}, {mine[0].unit}", subset, count, *cells])
    return markdown_table(["Error in", "Rows", "n", *(f"`{m}`" for m in methods)], rows)
