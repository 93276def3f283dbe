"""Numbers and units as people type them. Pint is loaded only for a unit that is not SI."""

from __future__ import annotations

import re
import unicodedata
from functools import cache
from typing import Any, TypeVar

import numpy as np

from pressure._constants import GRAVITY, MAX_RANGE
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import KINDS, Quantity
from pressure._types import Array

Number = TypeVar("Number", float, Array)

_SI = {
    "length": "m",
    "area": "m2",
    "speed": "m/s",
    "mass": "kg",
    "force": "N",
    "power": "W",
    "pressure": "Pa",
    "density": "kg/m3",
    "viscosity": "m2/s",
    "temperature": "degC",
    "angle": "deg",
}
_WEIGHED = {
    **dict.fromkeys(("t", "mt", "te", "tonne", "tonnes"), "metric_ton"),
    **dict.fromkeys(("lt", "long ton", "long tons"), "long_ton"),
    **dict.fromkeys(("short ton", "short tons"), "short_ton"),
    **{"lbs": "lb", "lbm": "lb", "kgs": "kg", "n": "N", "kn": "kN", "mn": "MN"},
}
# What a naval architect means, where Pint would read something else or nothing. Lower case.
_ALIASES: dict[str, dict[str, str]] = {
    "speed": {
        **dict.fromkeys(("kn", "kt", "kts", "kns", "knot", "knots"), "knot"),
        **{"kmh": "km/h", "kph": "km/h", "fps": "ft/s", "ms": "m/s", "mps": "m/s"},
    },
    "mass": _WEIGHED,
    "force": _WEIGHED,
    "length": {"'": "ft", '"': "in", "mm": "mm"},
    "area": {"sqft": "ft2", "sq ft": "ft2", "sqm": "m2"},
    "power": {
        "w": "W",
        "kw": "kW",
        "mw": "MW",
        "ps": "metric_horsepower",
        "shp": "hp",
        "bhp": "hp",
    },
    "pressure": {"pa": "Pa", "kpa": "kPa", "mpa": "MPa", "psf": "lbf/ft2", "lb/ft2": "lbf/ft2"}
    | {"lb/in2": "psi"},
    "viscosity": {"cst": "cSt"},
    "temperature": {
        **dict.fromkeys(("c", "°c", "degc", "deg c", "celsius"), "degC"),
        **dict.fromkeys(("f", "°f", "degf", "deg f", "fahrenheit"), "degF"),
        "k": "K",
    },
    "angle": dict.fromkeys(("°", "o", "deg", "degs", "degree", "degrees"), "deg"),
}
_PLAIN = {
    "percent": {"%": 1.0, "pct": 1.0, "percent": 1.0},
    "ratio": {"%": 0.01, "pct": 0.01, "percent": 0.01, "-": 1.0, "1": 1.0},
    "beams": {"b": 1.0, "beam": 1.0, "beams": 1.0, "-": 1.0},
}
# Pint evaluates what it is given, so it sees only names with small powers.
_UNIT = re.compile(r"[^\W\d]+(\*\*-?\d)?([/* ][^\W\d]+(\*\*-?\d)?){0,3}")
_NUMBER = re.compile(r"([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*([^\d\s.,+-].*)?")


def tidy(text: str) -> str:
    """Plain digits, spaces and minus signs."""
    return unicodedata.normalize("NFKC", text).replace("−", "-").replace("\u200b", "").strip()


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


@cache
def conversion(unit: str, kind: str) -> tuple[float, float] | None:
    """Factor and offset from `unit` to SI and degrees; None if it is no unit of that kind."""
    unit = tidy(unit).rstrip(".")
    if not unit:
        return 1.0, 0.0
    if kind in _PLAIN:
        factor = _PLAIN[kind].get(unit.lower())
        return None if factor is None else (factor, 0.0)
    unit = _ALIASES.get(kind, {}).get(unit.lower(), unit)
    if unit.lower() == _SI[kind].lower():
        return 1.0, 0.0
    if unit.lower() in ("ton", "tons"):  # three different tons are in use
        return None
    # Weight may be given as a mass, and mass as a weight.
    other = {"force": [("kg", GRAVITY)], "mass": [("N", 1 / GRAVITY)]}.get(kind, [])
    for text in (unit.lower(), unit):
        for target, factor in [(_SI[kind], 1.0), *other]:
            if found := _by_pint(text, target):
                return found[0] * factor, found[1]
    return None


def _by_pint(unit: str, target: str) -> tuple[float, float] | None:
    unit, target = (re.sub(r"(?<=\D)(?:\^|\*\*)?(-?\d)", r"**\1", u) for u in (unit, target))
    unit = re.sub(r"\*{3,}", "**", re.sub(r"\s*/\s*", "/", unit))
    if not _UNIT.fullmatch(unit):
        return None
    registry = _registry()
    try:
        # An angle has no dimension, so compare root units, in which the radian stays.
        if registry.get_root_units(unit)[1] != registry.get_root_units(target)[1]:
            return None
        zero, one = (float(registry.Quantity(v, unit).to(target).magnitude) for v in (0.0, 1.0))
    except Exception:  # Pint's parser raises many unrelated types
        return None
    return one - zero, zero


def to_si(value: Number, unit: str, quantity: Quantity) -> Number:
    found = conversion(unit, quantity.kind)
    if found is None:
        if unit.lower().strip() in ("ton", "tons"):
            raise InputError(f"{quantity.name} is in {unit!r}, which is ambiguous; use t or LT")
        wanted = f"a unit of {quantity.kind}, such as {KINDS[quantity.kind][0]}"
        wanted = wanted if quantity.kind in _SI else f"a bare number {quantity.unit}".rstrip()
        raise InputError(f"{quantity.name} is given in {unit!r}; it takes {wanted}")
    return value * found[0] + found[1]


def split_unit(text: str, name: str) -> tuple[float, str]:
    found = _NUMBER.fullmatch(text.strip())
    if not found:
        raise InputError(f"{name} is {text.strip()!r}; it must be a number, with or without a unit")
    return float(found[1]), (found[2] or "").strip()


def parse_values(text: str, quantity: Quantity) -> Array:
    """A value, a list (2,4,6) or an inclusive range (1:8:0.5), with an optional unit."""
    text, name = tidy(text), quantity.name
    grouped = re.fullmatch(r"(\d{1,3})((?:,\d{3})+)(\.\d*)?\s*[^\d,]*", text)
    if grouped and (len(grouped[1]) < 3 or len(grouped[2]) == 4 or ",0" in grouped[2]):
        raise InputError(
            f"{name} is {text!r}, which may be one number or a list; drop the thousands "
            "separators, or put a space after each comma of a list"
        )
    groups = [[split_unit(part, name) for part in item.split(":")] for item in text.split(",")]
    units = [unit for group in groups for _, unit in group]
    shared = units[-1] if not any(units[:-1]) else None
    if shared is None and not all(units):
        raise InputError(f"{name} is {text!r}; give one unit at the end, or a unit on every number")
    values = []
    for group in groups:
        own = {unit if shared is None else shared for _, unit in group}
        if len(own) > 1:
            raise InputError(f"{name} is {text!r}; a range takes one unit")
        values.append(to_si(_expand([v for v, _ in group], name, text), own.pop(), quantity))
    return quantity.check(np.concatenate(values))


def _expand(numbers: list[float], name: str, text: str) -> Array:
    if len(numbers) == 1:
        return np.array(numbers)
    if len(numbers) != 3 or numbers[2] == 0 or not (numbers[1] - numbers[0]) / numbers[2] >= 0:
        raise InputError(f"{name} is {text!r}; a range is start:stop:step, stepping toward stop")
    start, stop, step = numbers
    steps = (stop - start) / step + 1e-9
    if steps >= MAX_RANGE:
        raise InputError(
            f"{name} is {text!r}, {steps + 1:.3g} values; at most {MAX_RANGE:,} are allowed"
        )
    return np.array([float(f"{start + i * step:.12g}") for i in range(int(steps) + 1)])
