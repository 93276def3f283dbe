"""A case's answer in a sentence: the top speed, the hump and the verdict."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

import numpy as np

from pressure._calculations.supply import UPPER_BOUND
from pressure._cases.solving import is_top_speed
from pressure._cases.summary import TOP_SPEED_BAND, figure_of, peak_of
from pressure._results.display import shown, text
from pressure._results.status import OK
from pressure._types import Columns, Index

_MOST_SENTENCES = 4
_VERDICTS = {"stable": "stable", "marginal": "near porpoising", "porpoising": "porpoising"}
_SOUGHT = {"lcg_m": "LCG", "flap_angle_deg": "flap angle"}
_NO_VERDICT = "not judged for porpoising"
# A curve needs so many speeds to show a hump.
_FEWEST_SPEEDS = 3


def answer(table: Columns, units: str) -> list[str]:
    """A sentence for each boat and method, or one for all where they agree or are many."""
    names = [*list(table)[: list(table).index("speed_m_s")], "method"]
    names = [name for name in names if len(set(table[name].tolist())) > 1]
    curves: dict[tuple[object, ...], list[int]] = {}
    for row in np.argsort(table["speed_kn"], kind="stable").tolist():
        curves.setdefault(tuple(table[name][row] for name in names), []).append(row)
    if not (table["status"] == OK).any():
        return []
    if len(curves) > _MOST_SENTENCES:
        return [_of_many(table, units)]
    said = {
        _naming(table, names, rows[0], units): _of_one(table, np.array(rows), units)
        for rows in sorted(curves.values(), key=min)
    }
    if len(set(said.values())) == 1:
        lead = "" if not names else "by each method, " if names == ["method"] else "in each case, "
        return [_sentence(lead + next(iter(said.values())))]
    return [_sentence(f"{naming}, {words}") for naming, words in said.items()]


def _sentence(words: str) -> str:
    return f"{words[0].upper()}{words[1:]}."


def _listed(parts: Sequence[str]) -> str:
    return ", and ".join(filter(None, [", ".join(parts[:-1]), parts[-1]]))


def _naming(table: Columns, names: Sequence[str], row: int, units: str) -> str:
    def one(name: str) -> str:
        if name == "method":
            return f"by {table[name][row]}"
        label, unit, value = shown(name, table[name][row], units)
        return f"with {label} {text(float(value))} {unit}".rstrip()

    return " and ".join(map(one, names))


def _of_one(table: Columns, rows: Index, units: str) -> str:
    answered = rows[table["status"][rows] == OK]
    if not answered.size:
        return "there is no answer"
    best = _best(table, answered, units)
    clauses = best, _top_speed(table, rows, units), _hump(table, answered, units)
    return _listed([*filter(None, clauses), _verdict(table, answered, units)])


def _best(table: Columns, rows: Index, units: str) -> str:
    """What a search has found, if it is the same for all these rows."""
    found = [key for key in list(table)[list(table).index("speed_m_s") :] if key in _SOUGHT]
    if not found or len(set(table[found[0]][rows].tolist())) > 1:
        return ""
    return f"the {_SOUGHT[found[0]]} found is {figure_of(table, found[0], rows[0], units)}"


def _top_speed(table: Columns, rows: Index, units: str) -> str:
    tops = rows[is_top_speed(table)[rows]]
    found = tops[table["status"][tops] == OK].tolist()
    if not found:
        return "no top speed is found" if tops.size else ""
    speeds = [figure_of(table, "speed_kn", row, units, *TOP_SPEED_BAND) for row in found]
    return f"the top speed is {' or '.join(speeds)}"


def _hump(table: Columns, rows: Index, units: str) -> str:
    margins = table.get("hump_margin_percent", np.full(table["status"].size, np.nan))
    if (known := rows[np.isfinite(margins[rows])]).size:
        row = known[margins[known].argmin()]
        speed = figure_of(table, "hump_speed_kn", row, units)
        is_bound = any(note.startswith(UPPER_BOUND) for note in table["row_notes"][row])
        spare = f"{'at most ' * is_bound}{margins[row]:,.0f} % to spare"
        short = f"{-margins[row]:,.0f} % too little thrust"
        return f"the hump is at {speed} with {spare if margins[row] >= 0 else short}"
    if (row := peak_of(table, rows)) is not None:
        return f"the resistance has a hump near {figure_of(table, 'speed_kn', row, units)}"
    return "the resistance has no hump at these speeds" * (rows.size >= _FEWEST_SPEEDS)


def _verdict(table: Columns, rows: Index, units: str) -> str:
    stretches = []
    for verdict, own in groupby(rows, lambda row: table["porpoising"][row]):
        *others, last = (figure_of(table, "speed_kn", row, units) for row in own)
        lower = [figure.split()[0] for figure in others]
        # Two speeds say little of those between them.
        speeds = f"from {lower[0]} to {last}" if lower[1:] else f"at {' and '.join([*lower, last])}"
        stretches.append(f"{_VERDICTS.get(verdict, _NO_VERDICT)} {speeds}")
    return f"the boat is {_listed(stretches)}"


def _of_many(table: Columns, units: str) -> str:
    answered = table["status"] == OK
    counts = Counter(_VERDICTS.get(word, _NO_VERDICT) for word in table["porpoising"][answered])
    verdicts = [f"{words} in {count:,}" for words, count in counts.most_common()]
    words = f"the boat is {_listed(verdicts)} of the {answered.size:,} rows"
    words = words.replace(f"in {answered.size:,} of the", "in all")
    if (tops := np.flatnonzero(is_top_speed(table) & answered)).size:
        slowest_first = tops[np.argsort(table["speed_kn"][tops])]
        ends = (figure_of(table, "speed_kn", row, units) for row in slowest_first[[0, -1]])
        words = f"the top speed runs from {' to '.join(ends)}, and {words}"
    return _sentence(words)
