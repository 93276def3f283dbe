"""Named inputs, from flags, a case file or a table, as one typed record."""

import math
import os
from collections.abc import Iterable, Iterator, Mapping
from typing import cast

import numpy as np

from pressure._cases.thrust_table import names_table, table_name
from pressure._constants import MAX_SWEEP
from pressure._files.lists import parse_list, parse_values
from pressure._files.numbers import is_number
from pressure._files.user_columns import as_text
from pressure._inputs.errors import InputError, choose, require, switch
from pressure._inputs.hull import Hull
from pressure._inputs.quantities import Quantity
from pressure._inputs.relative import stands_for
from pressure._methods import table
from pressure._types import Array

# Numbers in SI, a word or a file's name, a switch, some methods, or a hull that has been read.
type Setting = Array | str | bool | tuple[table.Choice, ...] | Hull

_SWITCH = dict.fromkeys(("true", "yes", "on", "1"), True) | dict.fromkeys(
    ("false", "no", "off", "0"), False
)
# An input on the left, given later, retires those on the right.
_REPLACES = {
    "mass": ("weight",),
    "weight": ("mass",),
    "hull": ("beam", "deadrise", "deadrise_mid", "length"),
    "water": ("density", "viscosity"),
    "temperature": ("density", "viscosity"),
    "trim": ("lcg",),
    "lcg": ("trim",),
    "roughness": ("allowance",),
    "allowance": ("roughness",),
    "power": ("thrust",),
    "thrust": ("power",),
    "speed": ("map_speed",),
}


class Settings(Mapping[str, Setting]):
    """Checked inputs by name. Each is asked for as the kind of thing that it is."""

    def __init__(self, values: Mapping[str, Setting] | None = None) -> None:
        self._values = dict(values or {})

    def __getitem__(self, name: str) -> Setting:
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return repr(self._values)

    @property
    def numbers(self) -> dict[str, Array]:
        numeric = (np.ndarray, np.floating)
        return {name: v for name, v in self._values.items() if isinstance(v, numeric)}

    def word(self, name: str, default: str = "") -> str:
        value = self._values.get(name)
        return value if isinstance(value, str) else default

    def switch(self, name: str) -> bool:
        return self._values.get(name) is True

    @property
    def methods(self) -> tuple[table.Choice, ...]:
        value = self._values.get("method")
        return value if isinstance(value, tuple) else (table.DEFAULT,)

    def plus(self, **values: Setting | None) -> Settings:
        """With these set, or dropped where None, and nothing else touched."""
        return Settings({k: v for k, v in {**self._values, **values}.items() if v is not None})

    def single(self, why: str) -> Settings:
        """With each number as a scalar; a list is refused."""
        for name, value in self.numbers.items():
            if value.size != 1:
                raise InputError(f"{name} has {value.size} values; {why}")
        return self.plus(**{name: value.ravel()[0] for name, value in self.numbers.items()})

    def sweep(self, last: str, repeats: int = 1) -> tuple[Settings, list[str]]:
        """Every combination of the lists as flat columns, `last` varying fastest; their names."""
        arrays = self.numbers
        names = sorted((name for name, v in arrays.items() if v.size > 1), key=lambda n: n == last)
        rows = repeats * math.prod(arrays[name].size for name in names)
        if rows > MAX_SWEEP:
            raise InputError(
                f"{', '.join(names)} combine to {rows:,} rows; at most {MAX_SWEEP:,} are allowed"
            )
        grids = np.meshgrid(*(arrays[name] for name in names), indexing="ij")
        scalars = {name: v.ravel()[0] for name, v in arrays.items() if v.size == 1}
        columns = {name: grid.ravel() for name, grid in zip(names, grids, strict=True)}
        return self.plus(**scalars, **columns), names


def needs(finds_attitude: bool) -> list[tuple[str, ...]]:
    """What a boat cannot be solved without: one input from each of these."""
    shape = [("beam", "hull"), ("deadrise", "hull"), ("lcg",)]
    return [("speed",), ("mass", "weight"), *shape * finds_attitude]


def override[Value](old: Mapping[str, Value], new: Mapping[str, Value]) -> dict[str, Value]:
    given = set(map(stands_for, new))
    retired = {name for key in given for name in _REPLACES.get(key, ())} | given
    kept = (name for name in old if name in new or stands_for(name) not in retired)
    return {name: old[name] for name in kept} | dict(new)


def parse(text: str, quantity: Quantity) -> Setting:
    """A setting from the text that was typed for it."""
    if quantity.numeric:
        return parse_values(text, quantity)
    if quantity.kind == "methods":
        return chosen_methods([text])
    if quantity.kind == "switch":
        return _SWITCH[choose(quantity.name, text, _SWITCH)]
    return choose(quantity.name, text, quantity.choices) if quantity.choices else text


def _from_python(value: object, quantity: Quantity) -> Setting | None:
    if isinstance(value, str | os.PathLike):
        return parse(os.fspath(value), quantity)
    if quantity.numeric:
        return np.ravel(quantity.check(value))
    if quantity.kind == "switch":
        return None if value is None else switch(quantity.name, value)
    if quantity.kind == "methods" and value is not None:
        return chosen_methods(
            value if isinstance(value, list | tuple | np.ndarray | set) else [value]
        )
    if quantity.name == "columns" and isinstance(value, Mapping):
        return as_text(value)
    if quantity.name == "hull":
        require("hull", value, (Hull, type(None)), "a file's name, or a Hull")
    elif value is not None and quantity.kind == "text":
        return str(value)
    elif value is not None:
        require(quantity.name, value, str, f"text, one of {', '.join(choices_of(quantity))}")
    return value if isinstance(value, Hull) else None


def _thrust(given: str | os.PathLike[str], quantity: Quantity) -> Setting:
    """Numbers, or the name of a table, which like a hull is read only when it is needed."""
    if not isinstance(given, str):
        return table_name(given)
    if names_table(given):
        return given.strip()
    try:
        return parse_values(given, quantity)
    except InputError as error:
        if is_number(given):
            raise
        raise InputError(f"{error}, or a table's name with its suffix or its folder") from None


def chosen_methods(given: Iterable[object]) -> tuple[table.Choice, ...]:
    """Some methods, checked and each once. Text may hold several names, with commas between."""
    found: dict[str, table.Choice] = {}
    for item in given:
        for part in item.split(",") if isinstance(item, str) else [item]:
            name = table.named(part).name
            choice = name if name in table.names() else cast(table.Choice, part)
            if found.setdefault(name, choice) != choice:
                raise InputError(f"two methods are named {name!r}; give each its own name")
    if not found:
        raise InputError("method is an empty list; give at least one")
    return tuple(found.values())


def choices_of(quantity: Quantity) -> list[str]:
    return table.names() if quantity.kind == "methods" else list(quantity.choices)


def by_name[Value](
    keywords: Mapping[str, Value], allowed: Mapping[str, Quantity]
) -> dict[str, Value]:
    """Python keywords under their inputs' names. They may use an argument's, as deadrise_deg."""
    names = {q.argument: q.name for q in allowed.values()} | {name: name for name in allowed}
    names |= {"displacement": "mass"} if "mass" in allowed else {}
    if {"displacement", "mass"} <= keywords.keys():
        raise InputError("mass and displacement are both given; give only one")
    for key in keywords.keys() - names.keys():
        choose("setting", key, allowed)
    return {names[key]: value for key, value in keywords.items()}


def from_keywords(keywords: Mapping[str, object], allowed: Mapping[str, Quantity]) -> Settings:
    """Flags or Python keywords as settings, checked."""
    values: dict[str, Setting | None] = {}
    for name, value in by_name(keywords, allowed).items():
        if name == "thrust" and isinstance(value, str | os.PathLike):
            values[name] = _thrust(value, allowed[name])
        elif isinstance(value, str) and allowed[name].numeric:
            meant, numbers = parse_list(value, allowed[name])
            values[meant.name] = numbers
        else:
            values[name] = _from_python(value, allowed[name])
    return Settings().plus(**values)
