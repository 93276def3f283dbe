"""Extrapolate a table of tank runs."""

from typing import Any

import numpy as np

from pressure._calculations.extrapolate import MOVING, extrapolate, mean_area
from pressure._cases.crafts import water_from
from pressure._cases.settings import Settings
from pressure._files.chunk import Chunk
from pressure._files.table import Table
from pressure._files.text import PathLike
from pressure._files.user_columns import UserColumns
from pressure._inputs.quantities import QUANTITIES
from pressure._inputs.water import Water
from pressure._results.result import Result, take
from pressure._types import Array, ArrayLike, Column, Index

_MEASURED = ("speed", "resistance", "keel_length", "chine_length")
_SHAPE = ("beam", "deadrise")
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
_WATERS = [q for q in FLAGS if q.numeric and q.name.removeprefix("model_") in _WATER]
_COLUMNS = [
    MOVING,
    *(QUANTITIES[name] for name in (*_MEASURED[1:], "beam", "deadrise", "wetted_area")),
    # In a table of tank runs, a plain "temperature" is the tank's.
    *(
        q._replace(synonyms=f"{q.synonyms} {q.name.removeprefix('model_')}")
        for q in _WATERS
        if q.name.startswith("model_")
    ),
]


def _runs(table: Table, chunk: Chunk, values: Settings) -> dict[str, Array]:
    """The measurements, with flags behind their blanks."""

    def column(name: str) -> Array:
        cells = chunk.values.get(name, np.full(chunk.size, np.nan))
        return np.where(np.isnan(cells), values.numbers.get(name, np.nan), cells)

    has_area = "wetted_area" in table.columns
    columns = {name: column(name) for name in (*_MEASURED, *(() if has_area else _SHAPE))}
    for name, cells in columns.items():
        if name not in table.columns and name not in values:
            raise table.missing(name, f"; add one, or give --{name}" * (name in _SHAPE))
        chunk.fail_blanks(name, cells)
    if has_area:
        keel, chine = columns["keel_length"], columns["chine_length"]
        # With dry chines the wetted beam is not known.
        computed = np.where(chine > 0, mean_area(keel, chine, *map(column, _SHAPE)), np.nan)
        area = column("wetted_area")
        columns["wetted_area"] = np.where(np.isnan(area), computed, area)
        for row in np.flatnonzero(np.isnan(columns["wetted_area"])).tolist():
            chunk.fail(
                row, "wetted_area is blank; to compute it takes beam, deadrise and wet chines"
            )
    return columns


def _tank_water(chunk: Chunk, values: Settings, rows: Index) -> Water:
    """Each run's water: its own columns, then the flags, then fresh water at 15 °C."""

    def own(name: str, otherwise: ArrayLike) -> Array:
        cells = chunk.values.get(f"model_{name}", np.full(chunk.size, np.nan))[rows]
        return np.where(np.isnan(cells), otherwise, cells)

    degrees = own("temperature", values.numbers.get("model_temperature", 15.0))
    water = water_from(values.plus(model_temperature=degrees), "model_", "fresh")
    return Water(own("density", water.density), own("viscosity", water.viscosity))


def extrapolate_table(
    path: PathLike, values: Settings, encoding: str | None, headers: UserColumns = None
) -> tuple[Result, dict[str, Column], list[str]]:
    """The result, the same beside the file's columns, and notes on the file."""
    table = Table(path, _COLUMNS, encoding, columns=headers)
    chunk = table.whole()
    columns = _runs(table, chunk, values)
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
        model_water=_tank_water(chunk, values, good),
    )
    # A bad row borrows a neighbour's place in the table, and then loses its numbers.
    found = take(
        result, np.minimum(np.searchsorted(good, np.arange(chunk.size)), good.size - 1)
    ).to_dict()
    for row, why in chunk.errors.items():
        for column in found.values():
            if column.dtype.kind == "f":
                column[row] = np.nan
        found["row_notes"][row], found["flags"][row], found["status"][row] = (), (), why
    return result, chunk.beside(found), table.notes
