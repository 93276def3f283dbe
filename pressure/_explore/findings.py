"""A design's answers as the cells of a table and as sentences."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from pressure._cases.answer import answer
from pressure._cases.solving import is_top_speed
from pressure._cases.summary import figure_of
from pressure._explore.design import Design
from pressure._explore.fields import LABELS
from pressure._explore.wording import in_page_words
from pressure._results import display
from pressure._results.kinds import SolveResult
from pressure._results.limits import Limit, Rank, limits_of, rank_of
from pressure._results.result import flags_of
from pressure._results.rounding import BLANK
from pressure._results.status import OK
from pressure._types import Columns, Mask


class Figure(NamedTuple):
    """A column of the page's table, and the keys of its band."""

    key: str
    label: str
    band: tuple[str, ...] = ()


class Basis(NamedTuple):
    """The resistance and the power that the top speed rests on. Table and curves show these."""

    resistance: Figure
    power: Figure
    water: str


_CALM = Figure("resistance_n", "resistance", ("resistance_lower_n", "resistance_upper_n"))
_TRIM = Figure("trim_deg", "trim", ("trim_lower_deg", "trim_upper_deg"))
_BOTTOM = (
    Figure("keel_length_m", "wetted keel"),
    Figure("lambda", "λ"),
    Figure("draft_m", "draught"),
    Figure("p_peak_pa", "peak dynamic pressure"),
)


def basis_of(design: Design, units: str) -> Basis:
    kind = "shaft" if "efficiency" in design.typed else "effective"
    if "wave_height" not in design.typed:
        return Basis(_CALM, Figure(f"{kind}_power_w", f"{kind} power"), "in calm water")
    height = figure_of({"_m": design.case.settings["wave_height"]}, "_m", 0, units)
    return Basis(
        Figure("resistance_in_waves_n", "resistance in waves"),
        Figure(f"{kind}_power_in_waves_w", f"{kind} power in waves"),
        f"in head seas of {height}",
    )


def columns_of(result: SolveResult) -> Columns:
    """The result's table, with the one power that it lacks."""
    table = result.to_dict()
    in_waves = table["resistance_in_waves_n"] * table["speed_m_s"]
    return {**table, "effective_power_in_waves_w": in_waves}


def figures_of(design: Design, basis: Basis) -> list[Figure]:
    found = [Figure("lcg_m", "LCG found")] * ("trim" in design.typed)
    calm = [_CALM._replace(label="in calm water")] * (basis.resistance != _CALM)
    return [*found, _TRIM, basis.resistance, *calm, basis.power, *_BOTTOM]


def head(figures: Sequence[Figure], units: str) -> list[tuple[str, str]]:
    """Each column's label and unit."""
    named = [(f.label, display.shown(f.key, np.zeros(1), units)[1]) for f in figures]
    return [("method", ""), *named, ("porpoising", "")]


def rows(result: SolveResult, figures: Sequence[Figure], units: str) -> list[list[str]]:
    table = columns_of(result)

    def cell(figure: Figure, row: int) -> str:
        if figure.key not in table:
            return BLANK
        unit = display.shown(figure.key, np.zeros(1), units)[1]
        words = figure_of(table, figure.key, row, units, *figure.band)
        return (words.replace(f" {unit}", "", 1) if unit else words).replace(" to ", "–")

    def cells(row: int) -> list[str]:
        if table["status"][row] != OK:
            return [in_page_words(table["status"][row], units)]
        return [*(cell(figure, row) for figure in figures), table["porpoising"][row]]

    return [[method, *cells(row)] for row, method in enumerate(table["method"])]


def sentences(design: Design, units: str, lead: str = "By") -> list[str]:
    """The command line's sentence for each method, always with the method's name."""
    table = design.curves.result.to_dict()
    said: dict[str, list[str]] = {}
    for method in dict.fromkeys(table["method"]):
        own = {key: values[table["method"] == method] for key, values in table.items()}
        (words,) = answer(own, units) or ["There is no answer."]
        words = words[0].lower() + words[1:]
        said.setdefault(words, []).append(method)
    return [f"{lead} {display.in_series(names)}, {words}" for words, names in said.items()]


def limits(result: SolveResult, units: str, but: SolveResult | None = None) -> dict[str, Rank]:
    """Each line with its rank. What `but` has said of the same methods is not said again."""
    table = result.to_dict()

    def found_in(one: SolveResult) -> list[tuple[Limit, list[str]]]:
        own = one.to_dict()
        found = limits_of(own, flags_of(one))
        return [(limit, list(dict.fromkeys(own["method"][limit.rows]))) for limit in found]

    said = [(limit.name, names) for limit, names in found_in(but)] if but is not None else []
    lines = {}
    for limit, names in found_in(result):
        if (limit.name, names) in said:
            continue
        is_of_some = len(names) < len(set(table["method"]))
        where = [
            *names * is_of_some,
            *([_speeds(table, limit.rows, units)] if but is not None else []),
        ]
        name = limit.name.replace("_", " ") + f" ({', '.join(where)})" * bool(where)
        lines[f"{name}: {in_page_words(limit.words, units)}."] = rank_of(limit.name)
    return lines


def _speeds(table: Columns, rows: Mask, units: str) -> str:
    """The stretches of the curve that these rows make up."""
    tops = is_top_speed(table)
    speeds, first = np.unique(table["speed_kn"][~tops], return_index=True)
    row_of = np.flatnonzero(~tops)[first]
    stretches = []
    for has_it, own in groupby(range(speeds.size), np.isin(speeds, table["speed_kn"][rows]).item):
        start, *others = (figure_of(table, "speed_kn", row_of[place], units) for place in own)
        if has_it:
            stretches.append(f"{start.split()[0]} to {others[-1]}" if others else start)
    return " and ".join(stretches + ["top speed"] * bool((rows & tops).any()))


def hull_as_read(design: Design, units: str) -> str:
    """The reader's remarks, with the file's name only before the first."""
    first, *others = design.hull_remarks or [""]
    name = f"{first.partition(': ')[0]}: "
    return in_page_words("; ".join([first, *(words.removeprefix(name) for words in others)]), units)


def differences(pinned: Design, design: Design) -> str:
    """What the pinned design has that the present one has not."""
    names = [name for name in LABELS if pinned.typed.get(name) != design.typed.get(name)]
    said = [f"{LABELS[name]} {pinned.typed.get(name, 'blank')}" for name in names]
    said += ["another bottom"] * (pinned.hull_key != design.hull_key)
    return "; ".join(said) or "the same fields"
