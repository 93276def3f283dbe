"""What a designer asks first: the top speed, the hump and the verdict, in words."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from pressure._calculations.supply import UPPER_BOUND
from pressure._cases.solving import is_top_speed
from pressure._results.display import inputs_in, shown, sought_in
from pressure._results.rounding import decimals_for, fixed, rounded
from pressure._results.status import OK
from pressure._types import Columns, Index

TOP_SPEED_BAND = "top_speed_lower_kn", "top_speed_upper_kn"
# A curve needs so many speeds to show a hump.
_FEWEST_SPEEDS = 3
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


def in_seaway(table: Columns) -> bool:
    """Whether any answer is for head seas, even one to which their formula can add no number."""
    added = table.get("wave_resistance_n")
    return added is not None and bool((added[table["status"] == OK] != 0).any())


def water_of(table: Columns, rows: Index) -> str:
    """Words to follow a top speed that is for head seas."""
    return " in these waves" if (table["wave_resistance_n"][rows] != 0).any() else ""


def top_speed_of(table: Columns, rows: Index, units: str) -> str:
    tops = rows[is_top_speed(table)[rows]]
    said = (
        figure_of(table, "speed_kn", row, units, *TOP_SPEED_BAND) + water_of(table, np.array([row]))
        if table["status"][row] == OK
        else table["status"][row]
        for row in tops.tolist()
    )
    return "; ".join(said) or "give a power and an efficiency, or a thrust"


def hump_in_rows(table: Columns, rows: Index, units: str) -> str:
    """What answered rows, in order of speed, show of a hump; "" if they can show nothing."""
    # Where each speed has its own setting, the rows are not one boat's curve.
    is_stuck = any("below_hump" in flags for flags in table["flags"][rows])
    if sought_in(table) or is_stuck or rows.size < _FEWEST_SPEEDS:
        return ""
    speeds = [figure_of(table, "speed_kn", row, units) for row in rows]
    hump = "calm-water hump" if water_of(table, rows) else "hump"
    drag = table["resistance_n"][rows]
    peaks = 1 + np.flatnonzero((drag[1:-1] > drag[:-2]) & (drag[1:-1] > drag[2:]))
    if peaks.size:
        at = peaks[drag[peaks].argmax()]
        return f"the {hump} lies between {speeds[at - 1].split()[0]} and {speeds[at + 1]}"
    if drag[0] > drag[1]:
        return f"the {hump} lies below {speeds[1]}"
    return f"no {hump} shows at these speeds"


def stretches_of(table: Columns, rows: Index, units: str) -> Iterator[tuple[str, str]]:
    """Each verdict of some answered rows, in order of speed, with the speeds that have it."""
    # Nothing was solved between the last speed and a top speed beyond it.
    is_beyond = {row: bool(is_top_speed(table)[row]) for row in (*rows[:1], *rows[-1:])}

    def kind(row: int) -> tuple[str, bool]:
        return table["porpoising"][row], is_beyond.get(row, False)

    for (verdict, is_top), own in groupby(rows.tolist(), kind):
        *others, last = (figure_of(table, "speed_kn", row, units) for row in own)
        lower = [figure.split()[0] for figure in others]
        # Two speeds say little of those between them.
        speeds = f"from {lower[0]} to {last}" if lower[1:] else f"at {' and '.join([*lower, last])}"
        yield verdict, "at its top speed" if is_top else speeds


def hump_of(table: Columns, rows: Index, units: str) -> str:
    if "hump_speed_kn" in table and (known := rows[np.isfinite(table["hump_speed_kn"][rows])]).size:
        speed, spare = (
            figure_of(table, key, known[0], units)
            for key in ("hump_speed_kn", "hump_margin_percent")
        )
        if is_top_speed(table)[rows].sum() > 1:
            speed += f" on the way to {figure_of(table, 'speed_kn', known[0], units)}"
        if any(note.startswith(UPPER_BOUND) for note in table["row_notes"][known[0]]):
            return f"at {speed}, with at most {spare} to spare; {_WHY_A_BOUND}"
        unchecked = "hump_unchecked" in table["flags"][known[0]]
        return (
            f"at {speed}, with {spare} to spare" + "; some lower speeds are unchecked" * unchecked
        )
    return hump_in_rows(table, rows, units) or "these rows do not place it"


def verdict_of(table: Columns, rows: Index, units: str) -> str:
    said = (" ".join(stretch) for stretch in stretches_of(table, rows, units))
    return "; ".join(said) or "no speed has an answer"


def summary(table: Columns, units: str) -> dict[str, str]:
    """Of the first method and, where there are lists, the first boat."""
    names = [*inputs_in(table), "method"]
    same = np.all([(table[name] == table[name][0]) for name in names], axis=0)
    rows = np.flatnonzero(same) if same.any() else np.arange(1)
    rows = rows[np.argsort(table["speed_kn"][rows], kind="stable")]
    answered = rows[table["status"][rows] == OK]
    return {
        "Top speed": top_speed_of(table, rows, units),
        "Hump": hump_of(table, answered, units),
        "Porpoising": verdict_of(table, answered, units),
    }
