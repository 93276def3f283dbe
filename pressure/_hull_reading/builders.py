"""A builder's table of offsets: stations across the page, and a row for each line."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import numpy as np

from pressure._constants import FOOT
from pressure._files.cells import BLANKS, decimal_mark, read_cell
from pressure._files.numbers import tidy
from pressure._files.rows import SplitError, readings
from pressure._files.units import conversion, to_si
from pressure._inputs.errors import InputError
from pressure._inputs.hull import Hull, Outlines, Survey
from pressure._inputs.quantities import Quantity
from pressure._types import Array

_LINES = {
    "keel": "keel|rabbet|profile|fairbody|bottom",
    "chine": "chine",
    "sheer": "sheer|gunwale|deck",
}
_SECTIONS = {"z": r"height|\bz\b|depth", "y": r"width|half.?(breadth|beam)|breadth|\by\b"}
_PLACES = r"distance|length|position|from|\bx\b"
_EIGHTHS = re.compile(r"(\d+)-(\d+)-([0-7])([+-]?)")
_LENGTH = Quantity("offset", "length", "", -1e9, 1e9)
_LONGEST = 200
_Row = tuple[int, list[str]]


def _label_and_cells(cells: list[str], first: int) -> tuple[str, list[str]]:
    return tidy(" ".join(cells[:first])).lower(), [tidy(cell) for cell in cells[first:]]


def _first_number(cells: list[str]) -> int:
    return next(
        (i for i, cell in enumerate(cells) if re.match(r"\s*[+-]?[.,]?\d", cell)), len(cells)
    )


def _named(rows: list[_Row]) -> dict[str, tuple[int, str, list[str]]]:
    """Rows by what they hold, as "chine_y" or "x", each with its line, label and cells."""
    starts = [_first_number(cells) for _, cells in rows if _first_number(cells) < len(cells) - 2]
    first, section, heading = min(filter(None, starts), default=0), "", ""
    found: dict[str, tuple[int, str, list[str]]] = {}
    for number, cells in rows if first else ():
        label, own = _label_and_cells(cells, first)
        if named := [axis for axis, words in _SECTIONS.items() if re.search(words, label)]:
            section, heading = named[0], label
        line = next((name for name, words in _LINES.items() if re.search(words, label)), "")
        if _first_number(own) == len(own):
            continue
        if line and section:
            found.setdefault(f"{line}_{section}", (number, f"{heading} {label}", own))
        elif re.search(_PLACES, label) or ("station" in label and _stated_unit(label, own)):
            found["x"] = number, label, own
    return found


def _stated_unit(label: str, cells: list[str]) -> str:
    if any(map(_EIGHTHS.fullmatch, cells)):
        return "ft"
    units = re.findall(r"[\[(]([^\])]+)[\])]", label)
    return next((unit for unit in reversed(units) if conversion(unit, "length")), "")


def _metres(label: str, cells: list[str], unit: str, marks: set[str]) -> Iterator[float]:
    for cell in cells:
        if cell.lower() in BLANKS:
            yield np.nan
        elif found := _EIGHTHS.fullmatch(cell):
            feet, inches, eighths = map(int, found.groups()[:3])
            # A sign after it adds or takes a sixteenth.
            eighths_over = eighths + {"+": 0.5, "-": -0.5, "": 0}[found[4]]
            yield FOOT * (feet + (inches + eighths_over / 8) / 12)
        else:
            number, own = read_cell(cell, "an offset", marks)
            yield to_si(number, own or _stated_unit(label, cells) or unit, _LENGTH)


def _lines(path: Path, encoding: str | None, unit: str) -> dict[str, Array] | None:
    for rows in readings(path, encoding)[0].values():
        try:
            named = _named(list(islice(rows(), _LONGEST)))
        except SplitError:
            continue
        if not {"chine_y", "chine_z"} <= named.keys():
            continue
        for name, what in (
            ("x", "each station's distance along the hull"),
            ("keel_z", "the keel's height"),
        ):
            if name not in named:
                raise InputError(f"it has stations across, but no row for {what}")
        count, found = len(named["x"][2]), {}
        marks = {decimal_mark(cell) for _, _, cells in named.values() for cell in cells} - {""}
        for name, (number, label, cells) in named.items():
            try:
                found[name] = np.array(
                    list(_metres(label, (cells + [""] * count)[:count], unit, marks))
                )
            except InputError as error:
                raise InputError(f"line {number}: {error}") from None
        return found
    return None


def read_across(path: Path, encoding: str | None, unit: str) -> Hull | None:
    """None for another kind of table. Either end may come first, and heights may run down."""
    if (lines := _lines(path, encoding, unit)) is None:
        return None
    whole = np.isfinite([lines[name] for name in ("x", "keel_z", "chine_y", "chine_z")]).all(0)
    if whole.sum() < 2:
        raise InputError("fewer than 2 stations have a keel and a chine")
    notes = ["a builder's table"]
    if left_out := (np.isfinite(lines["x"]) & ~whole).sum():
        notes.append(f"{left_out} station(s) with no keel or no chine are left out")
    lines = {name: values[whole][np.argsort(lines["x"][whole])] for name, values in lines.items()}
    if lines["chine_y"][0] < lines["chine_y"][-1]:
        lines = {name: values[::-1] for name, values in lines.items()} | {"x": -lines["x"][::-1]}
        notes.append("distances run from the bow")
    if np.nansum(lines.get("sheer_z", lines["chine_z"]) - lines["keel_z"]) < 0:
        lines |= {name: -values for name, values in lines.items() if name.endswith("_z")}
        notes.append("heights run downward")
    x, keel, half, chine = (lines[name] for name in ("x", "keel_z", "chine_y", "chine_z"))

    def points(name: str, y: Array, z: Array) -> Array:
        own = np.column_stack([lines.get(f"{name}_y", y), lines.get(f"{name}_z", z)])
        return np.where(np.isnan(own), np.column_stack([y, z]), own)

    # A keel with a breadth is a flat bottom panel.
    flat, corner = points("keel", 0 * x, keel), np.column_stack([half, chine])
    bottom = np.stack([flat * [0, 1], flat, corner], axis=1)
    side = np.stack([corner, points("sheer", half, chine)], axis=1)
    panel = np.degrees(np.arctan2(*(corner - flat).T[::-1]))
    return Hull(
        x, keel, half, chine, tuple(notes), _survey=Survey(Outlines(x, bottom, side), panel)
    )
