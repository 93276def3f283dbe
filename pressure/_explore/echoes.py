"""What stands beside each field: how its value was understood, and any doubt about it."""

import re
from contextlib import suppress
from typing import TypedDict

import numpy as np

from pressure._cases import crafts
from pressure._cases.case import typed_of, values_of
from pressure._cases.settings import Settings
from pressure._cases.terms import DIFFERING
from pressure._constants import KNOT
from pressure._explore.design import AROUND, Design, Reading
from pressure._explore.fields import FIELDS, LABELS, MAIN, in_unit
from pressure._explore.wording import in_page_words
from pressure._files.lists import last_unit
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import KINDS
from pressure._inputs.relative import RELATIVE
from pressure._results import display
from pressure._types import Array

_SET_BY_THE_HULL = "not used: the hull sets it"
_NUMBER_AND_UNIT = re.compile(r"\d*\.?\d+\s*[^\d,.:]*")


class Echo(TypedDict):
    typed: str
    understood: str
    doubt: str
    # The value as one number and a unit, which is what a slider can move.
    plain: str


def echoes(design: Design, units: str) -> dict[str, Echo]:
    """For each field that can be read, even while another cannot."""
    worked_out, used = Settings(), set(design.typed)
    with suppress(InputError):
        used = set(typed_of(design.case))
        worked_out = crafts.absolute(values_of(design.case))
    found: dict[str, Echo] = {}
    for name, reading in design.readings.items():
        typed = design.typed[name]
        understood = _understood(name, reading.values, worked_out, units)
        found[name] = Echo(
            typed=typed,
            understood=understood if name in used else _SET_BY_THE_HULL,
            doubt=doubt_of(design, name, units),
            plain=_plain(name, typed, reading),
        )
    if "speed" not in found and "map_speed" in worked_out:
        around = figures("speed", worked_out.numbers["map_speed"] * AROUND, units)
        found["speed"] = Echo(typed="", understood=around, doubt="", plain="")
    return found


def doubt_of(design: Design, name: str, units: str) -> str:
    reading = design.readings[name]
    doubts = [*reading.remarks, *_if_bare(name, design.typed[name], reading, units)]
    return "; ".join(map(in_page_words, doubts))


def also_given(design: Design) -> str:
    """The inputs whose fields may be folded out of sight."""
    folded = {name: design.typed[name] for name in design.readings if name not in MAIN}
    pairs = zip(folded, display.describe(folded), strict=True)
    return "; ".join(f"{LABELS[name]} {value}" for name, (_, value) in pairs)


def _understood(name: str, own: Settings, worked_out: Settings, units: str) -> str:
    if own.keys() & RELATIVE.keys():
        own = worked_out
    if name in own.numbers:
        return figures(name, own.numbers[name], units)
    if FIELDS[name].kind == "switch" and name in own:
        return "on" if own.switch(name) else "off"
    if name == "thrust" and name in own:
        return "a table"
    return own.word(name) if FIELDS[name].choices else ""


def figures(name: str, values: Array, units: str) -> str:
    values, key = np.ravel(values), FIELDS[name].key
    if FIELDS[name].kind == "speed":
        values, key = values / KNOT, "speed_kn"
    _, unit, shown = display.shown(key, values, units)
    ends = dict.fromkeys(display.text(float(end)) for end in (shown.min(), shown.max()))
    return f"{' to '.join(ends)} {unit}".rstrip()


def _if_bare(name: str, typed: str, reading: Reading, units: str) -> list[str]:
    """A bare number is SI, as on the command line, which one who reads US units may not expect."""
    quantity = FIELDS[name]
    if quantity.kind not in DIFFERING or name not in reading.values.numbers:
        return []
    # Nobody's speeds are shown in m/s, nor anybody's power in watts.
    is_shown_otherwise = display.is_us(units) or quantity.kind in ("speed", "power")
    if last_unit(typed, quantity) or not is_shown_otherwise:
        return []
    key = "_kn" if quantity.kind == "speed" else KINDS[quantity.kind][1]
    other = display.shown(key, np.zeros(1), units)[1]
    return [
        f"{name} {typed} has no unit, so it is in {quantity.unit}; write {other} if you mean it"
    ]


def _plain(name: str, typed: str, reading: Reading) -> str:
    if name not in reading.values.numbers or _NUMBER_AND_UNIT.fullmatch(typed):
        return typed
    value, unit = in_unit(name, float(reading.values.numbers[name][0]), typed)
    return f"{value:.6g} {unit}"
