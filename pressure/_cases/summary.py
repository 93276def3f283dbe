"""What a designer asks first: the top speed, the hump and the verdict, in words."""

from __future__ import annotations

from itertools import groupby

import numpy as np

from pressure._calculations.supply import UPPER_BOUND
from pressure._cases.solving import is_top_speed
from pressure._results.display import inputs_in, shown
from pressure._results.rounding import decimals_for, fixed, rounded
from pressure._results.status import OK
from pressure._types import Columns, Index

TOP_SPEED_BAND = "top_speed_lower_kn", "top_speed_upper_kn"
_WHY_A_BOUND = (
    "that is an upper bound, since a propeller's efficiency and an engine's power fall at low "
    "speed (--thrust FILE takes the real thrust)"
)


def figure_of(table: Columns, key: str, row: int, units: str, *band: str) -> str:
    """A value with its unit, and its band if it has one."""
    _, unit, value = shown(key, table[key][row], units)
    ends = [float(shown(key, table[end][row], units)[2]) for end in band]
    if not (ends and np.isfinite(ends).all()):
        return f"{rounded(float(value))} {unit}".rstrip()
    decimals = decimals_for(np.array([value]))
    middle, lower, upper = (fixed(number, decimals) for number in (float(value), *ends))
    return f"{middle} {unit}".rstrip() + f" ({lower} to {upper})"


def water_of(table: Columns, rows: Index) -> str:
    """Words to follow a top speed that is for head seas."""
    return " in these waves" if (abs(table["wave_resistance_n"][rows]) > 0).any() else ""


def top_speed_of(table: Columns, rows: Index, units: str) -> str:
    tops = rows[is_top_speed(table)[rows]]
    said = (
        figure_of(table, "speed_kn", row, units, *TOP_SPEED_BAND) + water_of(table, tops)
        if table["status"][row] == OK
        else table["status"][row]
        for row in tops.tolist()
    )
    return "; ".join(said) or "give a power and an efficiency, or a thrust"


def peak_of(table: Columns, rows: Index) -> int | None:
    """The row with the highest hump of resistance. `rows` are in order of speed."""
    drag = table["resistance_n"][rows]
    peaks = rows[1:-1][(drag[1:-1] > drag[:-2]) & (drag[1:-1] > drag[2:])]
    return int(peaks[table["resistance_n"][peaks].argmax()]) if peaks.size else None


def hump_of(table: Columns, rows: Index, units: str) -> str:
    if "hump_speed_kn" in table and (known := rows[np.isfinite(table["hump_speed_kn"][rows])]).size:
        speed, spare = (
            figure_of(table, key, known[0], units)
            for key in ("hump_speed_kn", "hump_margin_percent")
        )
        if any(note.startswith(UPPER_BOUND) for note in table["row_notes"][known[0]]):
            return f"at {speed}, with at most {spare} to spare; {_WHY_A_BOUND}"
        unchecked = "hump_unchecked" in table["flags"][known[0]]
        return (
            f"at {speed}, with {spare} to spare" + "; some lower speeds are unchecked" * unchecked
        )
    if (row := peak_of(table, rows)) is None:
        return "the resistance has no peak at these speeds"
    return " near ".join(figure_of(table, key, row, units) for key in ("resistance_n", "speed_kn"))


def verdict_of(table: Columns, rows: Index, units: str) -> str:
    stretches = []
    for verdict, own in groupby(
        rows[table["status"][rows] == OK], lambda row: table["porpoising"][row]
    ):
        first, *others = (figure_of(table, "speed_kn", row, units) for row in own)
        stretches.append(
            f"{verdict} from {first} to {others[-1]}" if others else f"{verdict} at {first}"
        )
    return "; ".join(stretches) or "no speed has an answer"


def summary(table: Columns, units: str) -> dict[str, str]:
    """Of the first method and, where there are lists, the first boat."""
    names = [*inputs_in(table), "method"]
    same = np.all([(table[name] == table[name][0]) for name in names], axis=0)
    rows = np.flatnonzero(same) if same.any() else np.arange(1)
    rows = rows[np.argsort(table["speed_kn"][rows], kind="stable")]
    return {
        "Top speed": top_speed_of(table, rows, units),
        "Hump": hump_of(table, rows, units),
        "Porpoising": verdict_of(table, rows, units),
    }
