"""Answering in the units that the user thinks in."""

from collections.abc import Mapping
from math import isclose

from pressure._cases.thrust_table import names_table
from pressure._files.lists import last_unit
from pressure._files.unit_list import listed
from pressure._inputs.quantities import QUANTITIES
from pressure._remarks import remark
from pressure._results import display

# Kinds whose bare number means something else to one who works in feet and pounds.
DIFFERING = ("length", "area", "speed", "mass", "force", "power", "density")
_OF_THE_ROAD = ("mph", "km/h")


def units_for(units: str, typed: Mapping[str, str], speed_unit: str = "") -> str:
    """The system for tables and pictures, with speeds in mph or km/h if they were typed so."""
    system = display.system(units)
    given = {name: QUANTITIES.get(name.removeprefix("model_")) for name in typed}
    if names_table(typed.get("thrust", "")):
        del given["thrust"]
    own = {
        name: last_unit(typed[name], q) for name, q in given.items() if q and q.kind in DIFFERING
    }
    if display.is_us(system):
        warn_bare([name for name, unit in own.items() if not unit])
    speed = listed(speed_unit or own.get("speed") or "kn", "speed")
    echoed = [
        name for name in _OF_THE_ROAD if isclose(display.SPEEDS[name], speed[0] if speed else 0)
    ]
    return " ".join([system, *echoed])


def in_typed_speeds(units: str, typed: Mapping[str, str], is_cv: bool) -> str:
    """The same system, with speeds in m/s if they were typed so. Pictures keep their knots."""
    if is_cv or "speed" not in typed:
        return units
    unit = last_unit(typed["speed"], QUANTITIES["speed"]) or "m/s"
    return f"{units} m/s" if listed(unit, "speed") == (1, 0) else units


def warn_bare(names: list[str]) -> None:
    if names:
        remark(
            f"bare numbers are taken as SI for {', '.join(names)}; "
            "--units us changes only the answer, so write a unit, as 8ft"
        )
