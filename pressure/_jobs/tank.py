"""Extrapolate a table of tank runs."""

from __future__ import annotations

from typing import Any

import numpy as np

from pressure._cases.crafts import water_from
from pressure._cases.settings import Settings
from pressure._files.table import Table
from pressure._files.text import PathLike
from pressure._inputs.quantities import QUANTITIES
from pressure._results.result import Result, take
from pressure._studies.extrapolate import MOVING, extrapolate
from pressure._types import Column

_MEASURED = ("speed", "resistance", "keel_length", "chine_length")
_WATER = ("water", "temperature", "density", "viscosity")
_SHIP = ("allowance", "air_area", "air_cd", "appendage", "friction")
FLAGS = [
    *(QUANTITIES[name] for name in ("scale", "beam", "deadrise", *_WATER, *_SHIP)),
    *(
        QUANTITIES[name]._replace(
            name=f"model_{name}", help=f"The model's {name.replace('_', ' ')}"
        )
        for name in (*_WATER, "allowance", "air_area")
    ),
]
_COLUMNS = [MOVING, *(QUANTITIES[n] for n in (*_MEASURED[1:], "beam", "deadrise", "wetted_area"))]


def extrapolate_table(
    path: PathLike, values: Settings, encoding: str | None
) -> tuple[Result, dict[str, Column], list[str]]:
    """The result, the same beside the file's columns, and notes on the file."""
    table = Table(path, _COLUMNS, encoding)
    chunk = table.whole()
    shape = ("wetted_area",) if "wetted_area" in table.columns else ("beam", "deadrise")
    columns = {}
    for name in (*_MEASURED, *shape):
        if name not in table.columns and name not in values:
            raise table.missing(name, f"; add one, or give --{name}" * (name in shape))
        column = chunk.values.get(name, np.full(chunk.size, np.nan))
        columns[name] = np.where(np.isnan(column), values.numbers.get(name, np.nan), column)
        chunk.fail_blanks(name, columns[name])
    good = np.setdiff1d(np.arange(chunk.size), list(chunk.errors))
    if not good.size:
        chunk.require_clean()
    passed = ("scale", *_SHIP, "model_allowance", "model_air_area")
    arguments: dict[str, Any] = {name: values[name] for name in passed if name in values}
    arguments |= {name: column[good] for name, column in columns.items()}
    names = {"deadrise": "deadrise_deg", "appendage": "appendage_percent"}
    result = extrapolate(
        **{names.get(name, name): value for name, value in arguments.items()},
        water=water_from(values),
        model_water=water_from(values, "model_", "fresh"),
    )
    # A bad row borrows a neighbour's place in the table, and then loses its numbers.
    found = take(
        result, np.minimum(np.searchsorted(good, np.arange(chunk.size)), good.size - 1)
    ).to_dict()
    for row, why in chunk.errors.items():
        for column in found.values():
            if column.dtype.kind == "f":
                column[row] = np.nan
        found["flags"][row], found["status"][row] = (), why
    return result, chunk.beside(found), table.notes
