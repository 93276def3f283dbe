"""Named inputs, from flags, a case file or a table, turned into the library's arguments."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from pressure._constants import GRAVITY, MAX_SWEEP
from pressure._files.units import parse_values
from pressure._hulls.reading import read_hull
from pressure._inputs.craft import NUMBERS, Craft
from pressure._inputs.errors import InputError, choose
from pressure._inputs.hull import Hull
from pressure._inputs.quantities import QUANTITIES, Quantity
from pressure._inputs.water import Water
from pressure._types import Array

_SWITCH = dict.fromkeys(("true", "yes", "on", "1"), True) | dict.fromkeys(
    ("false", "no", "off", "0"), False
)
_OPTIONS = ("drag", "friction", "allowance", "wave_height", "spray", "preplaning", "hump_factor")
# An input on the left, given later, retires those on the right.
_REPLACES = {
    "mass": ("weight",),
    "weight": ("mass",),
    "hull": ("beam", "deadrise", "length"),
    "water": ("density", "viscosity"),
    "temperature": ("density", "viscosity"),
    "speed": ("map_speed",),
}


def parse(text: str, quantity: Quantity) -> Any:
    """A typed setting: numbers as an array in SI, methods as a tuple."""
    if quantity.numeric:
        return parse_values(text, quantity)
    if quantity.name == "method":
        names = (choose("method", name, quantity.choices) for name in text.split(","))
        return tuple(dict.fromkeys(names))
    if quantity.kind == "switch":
        return _SWITCH[choose(quantity.name, text, _SWITCH)]
    return choose(quantity.name, text, quantity.choices) if quantity.choices else text


def override(old: Mapping[str, Any], new: Mapping[str, Any]) -> dict[str, Any]:
    retired = {name for key in new for name in _REPLACES.get(key, ())}
    return {name: value for name, value in old.items() if name not in retired} | dict(new)


def single(values: Mapping[str, Any], why: str) -> dict[str, Any]:
    """The settings with each number as a scalar; a list is refused."""
    for name, value in values.items():
        if isinstance(value, np.ndarray) and value.size != 1:
            raise InputError(f"{name} has {value.size} values; {why}")
    return {k: v.item() if isinstance(v, np.ndarray) else v for k, v in values.items()}


def sweep(
    values: Mapping[str, Any], last: str, repeats: int = 1
) -> tuple[dict[str, Any], list[str]]:
    """Every combination of the lists as flat columns, `last` varying fastest; and their names."""
    arrays = {name: v for name, v in values.items() if isinstance(v, np.ndarray)}
    names = sorted((name for name, v in arrays.items() if v.size > 1), key=lambda n: n == last)
    rows = repeats * math.prod(arrays[name].size for name in names)
    if rows > MAX_SWEEP:
        raise InputError(
            f"{', '.join(names)} combine to {rows:,} rows; at most {MAX_SWEEP:,} are allowed"
        )
    grids = np.meshgrid(*(arrays[name] for name in names), indexing="ij")
    flat = {name: v.item() for name, v in arrays.items() if v.size == 1}
    return {**values, **flat, **{n: g.ravel() for n, g in zip(names, grids, strict=True)}}, names


def water_from(values: Mapping[str, Any], prefix: str = "", default: str = "sea") -> Water:
    density, viscosity = values.get(f"{prefix}density"), values.get(f"{prefix}viscosity")
    if density is not None and viscosity is not None:
        return Water(density, viscosity)
    kind = choose("water", values.get(f"{prefix}water", default), ("sea", "fresh"))
    table = (Water.sea if kind == "sea" else Water.fresh)(values.get(f"{prefix}temperature", 15.0))
    return Water(
        table.density if density is None else density,
        table.viscosity if viscosity is None else viscosity,
    )


def hull_from(values: Mapping[str, Any]) -> Hull | None:
    hull = values.get("hull")
    if not isinstance(hull, str):
        return hull
    return read_hull(hull, **frame_from(values))


def frame_from(values: Mapping[str, Any]) -> dict[str, Any]:
    return {
        key: values[f"hull_{key}"] for key in ("units", "forward", "up") if f"hull_{key}" in values
    }


def weight_from(values: Mapping[str, Any]) -> Array:
    if "mass" in values and "weight" in values:
        raise InputError("mass and weight are both given; give only one")
    if "mass" not in values and "weight" not in values:
        raise InputError("mass is missing; give mass or weight")
    if "weight" in values:
        return values["weight"]
    return QUANTITIES["mass"].check(values["mass"]) * GRAVITY


def craft_from(values: Mapping[str, Any]) -> Craft:
    numbers: dict[str, Any] = {argument: values.get(q.name) for argument, q in NUMBERS.items()}
    numbers["weight"] = weight_from(values)
    return Craft(**numbers, hull=hull_from(values), layout=values.get("layout", "vee"))


def options_from(values: Mapping[str, Any]) -> dict[str, Any]:
    """The keyword arguments of `solve`, but for the method."""
    return {name: values[name] for name in _OPTIONS if name in values} | {
        "water": water_from(values)
    }


def from_keywords(keywords: Mapping[str, Any], allowed: Mapping[str, Quantity]) -> dict[str, Any]:
    """Python keywords as settings, checked. They may use an argument's name, as deadrise_deg."""
    names = {q.argument: q for q in allowed.values()} | dict(allowed)
    values = {}
    for key, value in keywords.items():
        if key not in names:
            choose("setting", key, allowed)
        quantity = names[key]
        if isinstance(value, str):
            value = parse(value, quantity)
        elif quantity.numeric:
            value = np.ravel(quantity.check(value))
        elif quantity.name == "method":
            value = parse(",".join(value), quantity)
        values[quantity.name] = value
    return values
