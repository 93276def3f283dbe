"""A table of results: columns, flags and a status for every row."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from pressure._inputs.errors import InputError
from pressure._results.flags import Flag, explain, names_by_row
from pressure._types import Array, Mask

OK = "ok"


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """What `lift`, `field`, `solve` and the other calls return. Users do not construct it.

    Each result key is an attribute with the broadcast shape of the inputs (`lambda_` for
    `lambda`). `flags` holds a tuple of names for each row, and `status` is "ok" or the reason
    that the row has no answer, in which case its numbers are NaN.
    """

    # A column is flat or, where all rows agree, a scalar. The last is "status".
    _columns: dict[str, Any]
    _shape: tuple[int, ...]
    _flags: Sequence[Flag] = ()
    # Builds the pressure field of a row, for meshes and loads.
    _bottom: Callable[[int], Any] | None = None

    def __getattr__(self, name: str) -> Any:
        key = "lambda" if name == "lambda_" else name
        if name.startswith("_") or key not in self._columns:
            raise AttributeError(f"the result has no {name!r}")
        return self._shaped(self._columns[key])

    def __dir__(self) -> list[str]:
        keys = ["lambda_" if key == "lambda" else key for key in self._columns]
        return [*keys, "flags", "notes", "to_dict"]

    def __repr__(self) -> str:
        return f"<Result of shape {self._shape}: {', '.join(self._columns)}>"

    @cached_property
    def flags(self) -> Any:
        """The names of the ranges that each row lies outside."""
        return self._shaped(names_by_row(self._flags, size_of(self)))

    @property
    def notes(self) -> dict[str, str]:
        """Each raised flag explained, with the values and the limit."""
        return explain(self._flags)

    def to_dict(self) -> dict[str, Array]:
        """The table as flat columns: `pandas.DataFrame(result.to_dict())`."""
        table = {key: column(self, key).copy() for key in self._columns}
        status = table.pop("status")
        return table | {"flags": names_by_row(self._flags, status.size), "status": status}

    def _shaped(self, values: Any) -> Any:
        view = _spread(values, size_of(self)).reshape(self._shape)
        view.flags.writeable = False
        return view[()]


def size_of(result: Result) -> int:
    return math.prod(result._shape)


def _spread(values: Any, size: int) -> Array:
    return np.broadcast_to(np.asarray(values, object if isinstance(values, str) else None), size)


def column(result: Result, key: str) -> Array:
    """One column, flat and read-only."""
    return _spread(result._columns[key], size_of(result))


def blank(values: Mapping[str, Any], failed: Mask) -> dict[str, Any]:
    """Columns with no number left in the rows that have no answer."""
    if not np.any(failed):
        return dict(values)
    return {key: np.where(failed, np.nan, value) for key, value in values.items()}


def reason(status: Any, failed: Mask, why: str) -> Any:
    """`status` with `why` in those failed rows that had no reason yet."""
    if not np.any(failed):
        return status
    status = np.asarray(status, object)
    return np.where(failed & (status == OK), np.array(why, object), status)


def extended(
    result: Result,
    inputs: Mapping[str, Any] | None = None,
    outputs: Mapping[str, Any] | None = None,
    flags: Sequence[Flag] = (),
) -> Result:
    """`result` with further inputs in front, and outputs and flags behind."""
    front = {key: value for key, value in (inputs or {}).items() if key not in result._columns}
    columns = {**front, **result._columns, **(outputs or {})}
    columns["status"] = columns.pop("status")
    return replace(result, _columns=columns, _flags=[*result._flags, *flags])


def unanswered(result: Result, why: str, keep: Sequence[str] = ("speed_m_s", "speed_kn")) -> Result:
    """Rows of `solve` with their answers taken away."""
    numbers = [k for k, v in result._columns.items() if np.asarray(v).dtype.kind == "f"]
    columns = result._columns | {key: np.nan for key in numbers if key not in keep}
    return Result(columns | {"porpoising": "unknown", "status": why}, result._shape)


def varied_inputs(result: Result) -> list[str]:
    """The inputs that differ between rows. Inputs are the columns up to `method`."""
    keys = [key for key in result._columns if key != "speed_m_s"]
    inputs = keys[: keys.index("method") + 1]
    return [key for key in inputs if len(set(map(str, column(result, key).tolist()))) > 1]


def take(result: Result, rows: Array, keys: Sequence[str] | None = None) -> Result:
    """The given flat rows, of every column or of `keys`."""
    rows = np.asarray(rows)
    flat = rows.ravel()

    def pick(values: Any) -> Any:
        return values[flat] if np.ndim(values) else values

    columns = {key: pick(result._columns[key]) for key in keys or result._columns}
    raised = (f for f in result._flags if np.any(f.where))
    flags = [Flag(f.name, pick(f.where), f.text, pick(f.value)) for f in raised]
    bottom = partial(_bottom_among, [result], np.zeros_like(flat), flat)
    return Result(columns, rows.shape, flags, bottom)


def join(parts: Sequence[Result], shape: tuple[int, ...] | None = None) -> Result:
    """Results with the same columns, one after another."""
    if len(parts) == 1 and shape in (None, parts[0]._shape):
        return parts[0]
    sizes = [size_of(part) for part in parts]
    total = sum(sizes)
    columns = {k: np.concatenate([column(part, k) for part in parts]) for k in parts[0]._columns}
    merged: dict[tuple[str, str], Flag] = {}
    for part, end, size in zip(parts, np.cumsum(sizes), sizes, strict=True):
        for name, where, text, value in part._flags:
            if np.any(where):
                if (name, text) not in merged:
                    merged[name, text] = Flag(name, np.zeros(total, bool), text, np.zeros(total))
                merged[name, text].where[end - size : end] |= where
                merged[name, text].value[end - size : end] = value
    owners = np.repeat(np.arange(len(parts)), sizes)
    rows = np.concatenate([np.arange(size) for size in sizes])
    bottom = partial(_bottom_among, parts, owners, rows)
    return Result(columns, (total,) if shape is None else shape, list(merged.values()), bottom)


def _bottom_among(parts: Sequence[Result], owners: Array, rows: Array, row: int) -> Any:
    return bottom_of(parts[owners[row]], int(rows[row]))


def bottom_of(result: Result, row: int | None) -> Any:
    """The pressure field behind one row."""
    size = size_of(result)
    if row is None and size != 1:
        raise InputError(f"a pressure map needs one condition, not {size}; choose a row")
    row = row or 0
    if not -size <= row < size:
        raise InputError(f"row is {row}; the result has {size}")
    if (status := column(result, "status")[row]) != OK:
        raise InputError(f"there is no pressure map of a row without an answer ({status})")
    bottom = result._bottom and result._bottom(row % size)
    if bottom is None:
        raise InputError(
            "this method has no pressure field; use morabito, morabito-shuford or panel"
        )
    return bottom
