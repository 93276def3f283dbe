"""The boat that the fields describe, and its answers. Nothing here is Dash."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pressure._calculations.supply import ThrustCurve
from pressure._cases import crafts
from pressure._cases.case import Case, values_of
from pressure._cases.settings import Settings, from_keywords, needs
from pressure._cases.shared_columns import parted
from pressure._cases.solving import at_map_speed, solve_case, thrust_curve
from pressure._explore.fields import FIELDS, LABELS, in_unit
from pressure._explore.uploads import ReadHull, Shelf
from pressure._files.user_columns import as_text
from pressure._inputs.craft import Craft
from pressure._inputs.errors import InputError
from pressure._methods import table as methods
from pressure._remarks import listening
from pressure._results.kinds import SolveResult
from pressure._results.status import OK

_MOST_SPEEDS = 200
# The curve's speeds where none are given, as shares of the present speed.
AROUND = np.linspace(0.5, 1.5, 11)
# The fields that say where a boat runs, and not what it is.
_CONDITIONS = ("map_speed", "speed", "wave_height")


class FieldError(InputError):
    """Messages by the name of their field; "" is the page as a whole."""

    def __init__(self, messages: dict[str, str]) -> None:
        super().__init__("; ".join(messages.values()))
        self.messages = messages


def placed(error: InputError) -> dict[str, str]:
    """The library's messages start with the input that they are about."""
    if isinstance(error, FieldError):
        return error.messages
    first = re.split(r"\W", str(error))[0]
    return {first if first in LABELS else "": str(error)}


class Reading(NamedTuple):
    """How one field was understood, taken alone."""

    values: Settings
    remarks: list[str]
    fault: str = ""


class Solved(NamedTuple):
    result: SolveResult
    remarks: list[str]


@dataclass(frozen=True)
class Design:
    """`typed` has the fields that are not blank, and "method" with commas between the names."""

    typed: Mapping[str, str]
    hull_key: str
    shelf: Shelf

    def in_conditions_of(self, other: Design) -> dict[str, str]:
        """This boat's fields, at the other's speeds and in its waves."""
        own = {name: text for name, text in self.typed.items() if name not in _CONDITIONS}
        return own | {name: other.typed[name] for name in _CONDITIONS if name in other.typed}

    @cached_property
    def readings(self) -> dict[str, Reading]:
        return {name: self._read(name) for name in FIELDS if name in self.typed}

    def _read(self, name: str) -> Reading:
        with listening() as heard:
            try:
                own = from_keywords({name: self.typed[name]}, FIELDS)
                if name == "thrust" and own.word(name):
                    own = own.plus(thrust=str(self.shelf.thrust_table(own.word(name))))
                elif name == "columns":
                    parted(own.word(name))
                elif name != "speed":
                    own.single("the page takes one")
                elif own.numbers[name].size > _MOST_SPEEDS:
                    raise InputError(f"speed has too many values; the page draws {_MOST_SPEEDS}")
            except InputError as error:
                return Reading(Settings(), heard, str(error))
        return Reading(own, heard)

    def _missing(self) -> dict[str, str]:
        if "method" not in self.typed:
            return {"method": "no method is ticked; tick at least one"}
        chosen = map(methods.named, self.typed["method"].split(","))
        given = {*self.typed, *["hull"] * bool(self.hull_key), *["lcg"] * ("trim" in self.typed)}
        wanted = needs(any(method.finds_attitude for method in chosen))
        wanted = [("map_speed",) if names == ("speed",) else names for names in wanted]
        return {names[0]: f"{names[0]} is missing" for names in wanted if given.isdisjoint(names)}

    @cached_property
    def case(self) -> Case:
        faults = {name: read.fault for name, read in self.readings.items() if read.fault}
        if faults := faults | self._missing():
            raise FieldError(faults)
        typed = dict(self.typed)
        if "thrust" in typed:
            typed["thrust"] = self.readings["thrust"].values.word("thrust", typed["thrust"])
        with listening():  # the readings have these remarks
            case = Case().replace(**typed)
        return case.replace(hull=self._hull_file.hull) if self.hull_key else case

    @cached_property
    def _hull_file(self) -> ReadHull:
        frame = crafts.frame_from(Settings(dict(self.typed)))
        if columns := self.typed.get("columns"):
            frame["columns"] = as_text(parted(columns)[1]) if "thrust" in self.typed else columns
        try:
            return self.shelf.hull(self.hull_key, *frame.items())
        except InputError as error:
            raise FieldError({"hull": str(error)}) from None

    @property
    def hull_remarks(self) -> list[str]:
        """How the hull's file was read."""
        return self._hull_file.remarks if self.hull_key else []

    @cached_property
    def present(self) -> Solved:
        """A row for each method, at the present speed."""
        with listening():
            case = at_map_speed(self.case)
        with listening() as heard:
            crafts.warn_of_idle_flags(values_of(self.case))
            return Solved(solve_case(case), heard)

    @cached_property
    def craft(self) -> Craft:
        values = values_of(at_map_speed(self.case)).single("the page takes one")
        if "trim" in values:
            values = values.plus(lcg=np.nan_to_num(self.present.result.lcg_m[0], nan=1e-3))
        return crafts.craft_from(values)

    @cached_property
    def whole(self) -> Case:
        """The case with the present speed among its speeds."""
        present, typed = self.case.settings["map_speed"], self.typed["map_speed"]
        if "speed" not in self.typed:
            speeds = present * AROUND
        elif np.isclose(self.case.settings["speed"], present, rtol=1e-12).any():
            return self.case
        else:
            speeds = np.sort([*self.case.settings["speed"], *present])
        shown = [in_unit("speed", speed, typed) for speed in speeds]
        listed = f"{', '.join(f'{value:.12g}' for value, _ in shown)} {shown[0][1]}"
        return self.case.replace(speed=listed, map_speed=typed)

    @cached_property
    def curves(self) -> Solved:
        case = self.whole
        with listening() as heard:
            return Solved(solve_case(case), heard)

    @cached_property
    def thrust(self) -> ThrustCurve | None:
        return thrust_curve(values_of(self.case))

    @property
    def map_row(self) -> int | None:
        """The first method that has a map and an answer."""
        rows = zip(self.present.result.method, self.present.result.status, strict=True)
        able = [methods.named(name).has_map and status == OK for name, status in rows]
        return able.index(True) if any(able) else None
