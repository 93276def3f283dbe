"""A case's answer in a sentence: the top speed, the hump and the verdict."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from pressure._calculations.supply import UPPER_BOUND
from pressure._cases.solving import is_top_speed
from pressure._cases.summary import TOP_SPEED_BAND, figure_of, hump_in_rows, stretches_of, water_of
from pressure._results.display import in_series, inputs_in, shown, sought_in
from pressure._results.status import OK
from pressure._types import Columns, Index

_MOST_SENTENCES = 4
_VERDICTS = {"stable": "stable", "marginal": "near porpoising", "porpoising": "porpoising"}
_SOUGHT = {"lcg_m": "LCG", "flap_angle_deg": "flap angle"}
_AND = ", and "
_NO_VERDICT = "not judged for porpoising"


def answer(table: Columns, units: str, supplies: Sequence[str] = ()) -> list[str]:
    """A sentence for each boat, method and power, or one for all where they agree or are many.

    `supplies` name the values of a list of powers or thrusts, as "a thrust of 9 kN".
    """
    if not (table["status"] == OK).any():
        return []
    names = [*inputs_in(table), "method"]
    names = [name for name in names if len(set(table[name].tolist())) > 1]
    curves = dict(_curves(table, names, units, supplies))
    if len(curves) > _MOST_SENTENCES:
        return [_of_many(table, units)]
    said = {naming: _of_one(table, rows, units) for naming, rows in curves.items()}
    if len(set(said.values())) > 1:
        return [_sentence(f"{naming}, {words}") for naming, words in said.items()]
    lead = "by each method, " if names == ["method"] else "in each case, "
    return [_sentence(lead * (len(said) > 1) + next(iter(said.values())))]


def _curves(
    table: Columns, names: Sequence[str], units: str, supplies: Sequence[str]
) -> Iterator[tuple[str, Index]]:
    """What sets each curve apart, and its rows in order of speed. None has two top speeds."""
    boats: dict[str, list[int]] = {}
    for row in range(table["status"].size):
        boats.setdefault(_naming(table, names, row, units), []).append(row)
    is_top = is_top_speed(table)
    for naming, rows in boats.items():
        tops = [row for row in rows if is_top[row]]
        curves = {naming: rows}
        if len(tops) > 1:
            given = supplies or [f"power or thrust number {n + 1}" for n in range(len(tops))]
            curves = {
                " and ".join(filter(None, [naming, f"with {supply}"])): [
                    row for row in rows if row == top or not is_top[row]
                ]
                for supply, top in zip(given, tops, strict=False)
            }
        for words, own in curves.items():
            yield words, np.array(own)[np.argsort(table["speed_kn"][own], kind="stable")]


def _sentence(words: str) -> str:
    return f"{words[0].upper()}{words[1:]}."


def _naming(table: Columns, names: Sequence[str], row: int, units: str) -> str:
    def one(name: str) -> str:
        if name == "method":
            return f"by {table[name][row]}"
        label, unit, value = shown(name, table[name][row], units)
        return f"with {label} {float(value):,.6g} {unit}".rstrip()

    return " and ".join(map(one, names))


def _of_one(table: Columns, rows: Index, units: str) -> str:
    answered = rows[table["status"][rows] == OK]
    if not answered.size:
        return "there is no answer"
    best = _best(table, answered, units)
    clauses = best, _top_speed(table, rows, units), _hump(table, answered, units)
    return in_series([*filter(None, clauses), _verdict(table, answered, units)], _AND)


def _best(table: Columns, rows: Index, units: str) -> str:
    """What a search has found, if it is the same for all these rows."""
    if not (found := sought_in(table)) or len(set(table[found[0]][rows].tolist())) > 1:
        return ""
    return f"the {_SOUGHT[found[0]]} found is {figure_of(table, found[0], rows[0], units)}"


def _top_speed(table: Columns, rows: Index, units: str) -> str:
    if not (tops := rows[is_top_speed(table)[rows]]).size:
        return ""
    if table["status"][tops[0]] != OK:
        return "no top speed is found"
    stuck = " because it does not get over its hump" * ("below_hump" in table["flags"][tops[0]])
    speed = figure_of(table, "speed_kn", tops[0], units, *TOP_SPEED_BAND)
    return f"the top speed{water_of(table, tops)} is {speed}{stuck}"


def _hump(table: Columns, rows: Index, units: str) -> str:
    """The search for a top speed places the hump. Without one, only what the rows show is said."""
    margins = table.get("hump_margin_percent", np.full(table["status"].size, np.nan))
    if (known := rows[np.isfinite(margins[rows])]).size:
        row = known[0]
        speed = figure_of(table, "hump_speed_kn", row, units)
        is_bound = any(note.startswith(UPPER_BOUND) for note in table["row_notes"][row])
        supply = "power" if is_bound else "thrust"
        spare = f"{'at most ' * is_bound}{margins[row]:,.0f} % more {supply} than it needs"
        short = f"{-margins[row]:,.0f} % too little {supply}"
        return f"the hump is at {speed} with {spare if margins[row] >= 0 else short}"
    return hump_in_rows(table, rows, units)


def _verdict(table: Columns, rows: Index, units: str) -> str:
    stretches = stretches_of(table, rows, units)
    said = [f"{_VERDICTS.get(verdict, _NO_VERDICT)} {speeds}" for verdict, speeds in stretches]
    return f"the boat is {in_series(said, _AND)}"


def _of_many(table: Columns, units: str) -> str:
    answered = table["status"] == OK
    counts = Counter(_VERDICTS.get(word, _NO_VERDICT) for word in table["porpoising"][answered])
    verdicts = [f"{words} in {count:,}" for words, count in counts.most_common()]
    words = f"the boat is {in_series(verdicts, _AND)} of the {answered.size:,} rows"
    words = words.replace(f"in {answered.size:,} of the", "in all")
    if (tops := np.flatnonzero(is_top_speed(table) & answered)).size:
        slowest_first = tops[np.argsort(table["speed_kn"][tops])]
        ends = (figure_of(table, "speed_kn", row, units) for row in slowest_first[[0, -1]])
        words = f"the top speed runs from {' to '.join(ends)}, and {words}"
    return _sentence(words)
