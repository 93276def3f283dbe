"""The boat on the page: its fields as a case, its answers, and its files. Nothing here is Dash."""

from __future__ import annotations

import json
import re
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from pressure._cases import crafts
from pressure._cases.case import FORMAT, Case, read_case, typed_of, values_of, without
from pressure._cases.settings import Settings, from_keywords
from pressure._cases.solving import at_map_speed, solve_case
from pressure._cases.thrust_table import table_name
from pressure._explore.uploads import Shelf, Upload, on_disk
from pressure._files.lists import last_unit
from pressure._files.units import meaning_of
from pressure._files.writers import write_table
from pressure._inputs.craft import Craft
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import CASE
from pressure._methods import table as methods
from pressure._pressure_meshes.bottom import bottom_mesh
from pressure._results.kinds import SolveResult
from pressure._static_plots.report import write_report

# The hull is chosen by a key, and never by a path.
FIELDS = {name: quantity for name, quantity in CASE.items() if name != "hull"}
_LISTS = ("speed", "method")
_MOST_SPEEDS = 200
# The curve round a lone speed, as shares of it.
_CURVE = np.linspace(0.5, 1.5, 11)
DOWNLOADS = {
    "case": "boat.toml",
    "table": "table.csv",
    "mesh": "bottom.vtu",
    "report": "report.html",
}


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
    return {first if first in FIELDS else "": str(error)}


def in_unit(name: str, value: float, typed: str) -> tuple[float, str]:
    """A value in SI, in the unit of what was typed, where that is a plain one."""
    unit = last_unit(typed, CASE[name]) if typed else ""
    meant = meaning_of(unit, CASE[name])
    if not unit or meant.quantity != CASE[name]:
        return value, CASE[name].unit
    return value / meant.factor, unit


def fields_of(case: Case) -> dict[str, str]:
    """A case as the page's fields, which need a present speed and a curve."""
    typed = {name: text for name, text in typed_of(case).items() if name in FIELDS}
    typed.setdefault("method", methods.DEFAULT)
    if table := values_of(case).word("thrust"):
        typed["thrust"] = table_name(Path(table).name)
    if "speed" in typed:
        speeds = case.settings["speed"]
        middle, unit = in_unit("speed", speeds[speeds.size // 2], typed["speed"])
        typed.setdefault("map_speed", f"{middle:.10g} {unit}")
        if speeds.size == 1:
            typed["speed"] = f"{', '.join(f'{v:.4g}' for v in middle * _CURVE)} {unit}"
    return typed


def read_upload(upload: Upload) -> tuple[dict[str, str], str, list[str]]:
    """A case file's fields, the key of its hull, and what the user should know."""
    with on_disk(upload) as (path, heard):
        case = read_case(path)
    hull = values_of(case).word("hull")
    if hull not in ("", "example"):
        heard.append(f"its hull, {Path(hull).name}, is not opened from here: drop that file in too")
    if table := values_of(case).word("thrust"):
        case = without(case, "thrust")
        heard.append(
            f"its thrust table, {Path(table).name}, is not opened from here: "
            "start the explorer on the case file to use it"
        )
    return fields_of(case), "example" * (hull == "example"), heard


@dataclass(frozen=True)
class Design:
    typed: Mapping[str, str]
    hull_key: str
    shelf: Shelf

    @cached_property
    def case(self) -> Case:
        faults, files = {}, {}
        for name, text in self.typed.items():
            try:
                own = from_keywords({name: text}, FIELDS)
                if name == "thrust" and own.word(name):
                    files[name] = self.shelf.thrust_table(own.word(name))
                elif name not in _LISTS:
                    own.single("the page takes one")
                elif name == "speed" and own.numbers[name].size > _MOST_SPEEDS:
                    raise InputError(f"speed has too many values; the page draws {_MOST_SPEEDS}")
            except InputError as error:
                faults[name] = str(error)
        for name in ("map_speed", "speed", "method"):
            faults |= {} if name in self.typed else {name: f"{name} is missing"}
        if faults:
            raise FieldError(faults)
        case = Case().replace(**{**self.typed, **files})
        if not self.hull_key:
            return case
        frame = crafts.frame_from(Settings(dict(self.typed)))
        try:
            return case.replace(hull=self.shelf.hull(self.hull_key, *frame.items()))
        except InputError as error:
            raise FieldError({"hull": str(error)}) from None

    @cached_property
    def present(self) -> SolveResult:
        """A row for each method, at the present speed."""
        return solve_case(at_map_speed(self.case))

    @cached_property
    def craft(self) -> Craft:
        values = values_of(at_map_speed(self.case)).single("the page takes one")
        if "trim" in values:
            values = values.plus(lcg=np.nan_to_num(self.present.lcg_m[0], nan=1e-3))
        return crafts.craft_from(values)

    @cached_property
    def whole(self) -> Case:
        """The case with the present speed among its speeds."""
        speeds, present = (self.case.settings[name] for name in ("speed", "map_speed"))
        if np.isclose(speeds, present, rtol=1e-12).any():
            return self.case
        shown = [in_unit("speed", v, self.typed["map_speed"]) for v in np.sort([*speeds, *present])]
        listed = f"{', '.join(f'{value:.12g}' for value, _ in shown)} {shown[0][1]}"
        return self.case.replace(speed=listed, map_speed=self.typed["map_speed"])

    @cached_property
    def curves(self) -> SolveResult:
        return solve_case(self.whole)

    @property
    def map_row(self) -> int | None:
        """The first method that has a map and an answer."""
        rows = zip(self.present.method, self.present.status, strict=True)
        able = [methods.named(name).has_map and status == "ok" for name, status in rows]
        return able.index(True) if any(able) else None

    def file(self, kind: str, units: str) -> bytes:
        if kind == "case":
            return self._case_text().encode()
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, DOWNLOADS[kind])
            if kind == "table":
                write_table(self.curves, path)
            elif kind == "mesh":
                bottom_mesh(self.present, self.map_row or 0).write(path)
            else:
                write_report(self.whole, path, self.curves, units=units)
            return path.read_bytes()

    def _case_text(self) -> str:
        typed = dict(typed_of(without(self.whole, "hull")))
        if self.hull_key:
            typed["hull"] = self.shelf.file_name(self.hull_key)
        quoted = {name: _quoted(text) for name, text in typed.items()}
        if table := values_of(self.whole).word("thrust"):  # a comma in a path starts no list
            quoted["thrust"] = json.dumps(table, ensure_ascii=False)
        lines = (f"{name} = {quoted[name]}\n" for name in CASE if name in quoted)
        return f"format = {FORMAT}\n{''.join(lines)}"


def _quoted(text: str) -> str:
    """A JSON string is a TOML one. A case file wants a space after the comma of a list."""
    return json.dumps(re.sub(r"(?<=\d),(?=\d)", ", ", text), ensure_ascii=False)
