"""A table of results: columns, flags and a status for every row.

Other stages use the functions here, and never a result's underscored attributes.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, cast

import numpy as np

from pressure._inputs.errors import InputError, require
from pressure._results import display, preview
from pressure._results.bottom import RowField
from pressure._results.dataset import dataset
from pressure._results.flags import Flag, explain, names_by_row, pick
from pressure._results.record import PROGRAM, RECORDED, Record
from pressure._results.row_notes import notes_by_row
from pressure._results.status import OK
from pressure._types import Column, Columns, Index, Shape, Words

if TYPE_CHECKING:
    import xarray

# A column is flat or, where all rows agree, one value.
type Cells = Column | float | str
# Builds the pressure field of a row, for meshes and loads.
type FieldOf = Callable[[int], RowField | None]


class Key[Value]:
    """A declared column: an attribute that editors, type checkers and `help` can see."""

    def __init__(self, doc: str, default: float = np.nan) -> None:
        self.__doc__, self.default = doc, default

    def __set_name__(self, owner: type, name: str) -> None:
        self.key = name.rstrip("_")

    def __get__(self, result: Result | None, owner: type | None = None) -> Value:
        return cast(Value, self if result is None else _attribute(result, self.key))


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """A table of answers, as `solve`, `lift` and the other calculations return it.

    Each column is an attribute with the broadcast shape of the inputs, and its name ends in its
    unit: ``_m``, ``_n``, ``_w``, ``_pa``, ``_deg``, ``_beams``, or ``_q`` for a pressure over
    ρV²/2. The column "lambda" is the attribute ``lambda_``. A row whose `status` is not "ok" has
    NaN for its numbers.

    Examples
    --------
    >>> import pressure
    >>> result = pressure.lift(4, 20, [3, 6], 4, "savitsky")
    >>> result.flags.tolist()
    [(), ('lambda_high',)]
    >>> result.notes
    {'lambda_high': "λ is 6, above 4: Savitsky's equation ends there"}
    """

    # The last column is "status".
    _columns: dict[str, Cells]
    _shape: Shape
    _flags: Sequence[Flag] = ()
    _bottom: FieldOf | None = None

    method = Key[Words]("The method's name.")
    status = Key[Words]('"ok", or the reason that the row has no answer.')

    # An input that varies in a case is a column too. Hidden, so that a checker sees a misspelling.
    if not TYPE_CHECKING:

        def __getattr__(self, name):
            if name.startswith("_"):
                raise AttributeError(name)
            return _attribute(self, "lambda" if name == "lambda_" else name)

    def __dir__(self) -> list[str]:
        keys = ["lambda_" if key == "lambda" else key for key in self._columns]
        return [*keys, "flags", "row_notes", "notes", "to_dict", "to_xarray"]

    def __repr__(self) -> str:
        return preview.as_text(self._preview())

    def _repr_html_(self) -> str:
        return preview.as_html(self._preview())

    @cached_property
    def flags(self) -> Words:
        """The names of the ranges that each row lies outside."""
        return _shaped(self, names_by_row(self._flags, size_of(self)))

    @cached_property
    def row_notes(self) -> Words:
        """What else to know about each row, as "name: sentence" with the row's own value."""
        return _shaped(self, notes_by_row(self._flags, size_of(self)))

    @property
    def notes(self) -> dict[str, str]:
        """Each raised flag explained, with the values and the limit."""
        return explain(self._flags)

    def to_dict(self) -> dict[str, Column]:
        """Give the table as flat columns.

        Returns
        -------
        dict of numpy.ndarray
            Columns of equal length, which ``pandas.DataFrame`` takes.

        Examples
        --------
        >>> import pressure
        >>> pressure.lift(4, 20, [3, 6], 4).to_dict()["lambda"]
        array([3., 6.])
        """
        table = {key: column(self, key).copy() for key in self._columns if key != "status"}
        return table | closing_columns(self)

    def to_xarray(self) -> xarray.Dataset:
        """Give the table with labelled axes. It needs the package xarray.

        Each axis is named after the input that varies along it, and the rows of `solve_case` are
        unstacked to its lists, methods and speeds. What is no grid has the plain dimension "row",
        or "axis_0" and so on. An input that has an answer's name gets ``given_`` in front.

        Returns
        -------
        xarray.Dataset
            Each number has its unit in ``attrs``. A row's flags are joined into one text.

        Examples
        --------
        >>> import pressure
        >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=[[6.5], [7.0]])
        >>> pressure.solve(craft, [12, 14, 16]).to_xarray().resistance_n.dims
        ('lcg_m', 'speed_m_s')
        """
        return dataset(self.to_dict(), self._shape)

    def _headline(self, table: Columns) -> list[str]:
        """The keys that a glance should show."""
        return display.value_keys(table)

    def _preview(self) -> preview.Preview:
        table = take(self, preview.rows_shown(size_of(self))).to_dict()
        return preview.Preview(type(self).__name__, self._shape, table, self._headline(table))


def _attribute(result: Result, key: str) -> Column:
    if key not in result._columns:
        raise AttributeError(f"the result has no {key!r}")
    return _shaped(result, result._columns[key])


def _shaped(result: Result, values: Cells) -> Column:
    view = _spread(values, size_of(result)).reshape(result._shape)
    view.flags.writeable = False
    return view[()]


def _spread(values: Cells, size: int) -> Column:
    return np.broadcast_to(np.asarray(values, object if isinstance(values, str) else None), size)


def shape_of(result: Result) -> Shape:
    return result._shape


def size_of(result: Result) -> int:
    return math.prod(result._shape)


def flags_of(result: Result) -> Sequence[Flag]:
    return result._flags


def column(result: Result, key: str) -> Column:
    """One column, flat and read-only."""
    return _spread(result._columns[key], size_of(result))


def closing_columns(result: Result) -> dict[str, Column]:
    """What every table of result rows ends with. Programs count on flags and status being last."""
    return {
        "row_notes": notes_by_row(result._flags, size_of(result)),
        "flags": names_by_row(result._flags, size_of(result)),
        "status": column(result, "status").copy(),
    }


def extended[Kind: Result](
    result: Kind,
    inputs: Mapping[str, Cells] | None = None,
    outputs: Mapping[str, Cells] | None = None,
    flags: Sequence[Flag] = (),
) -> Kind:
    """`result` with further inputs in front, and outputs and flags behind."""
    front = {key: value for key, value in (inputs or {}).items() if key not in result._columns}
    columns = {**front, **result._columns, **(outputs or {})}
    columns["status"] = columns.pop("status")
    # A case's inputs, as they were typed, label its rows in place of the arrays that were solved.
    shape = result._shape if inputs is None else tuple(result._shape)
    return replace(result, _columns=columns, _shape=shape, _flags=[*result._flags, *flags])


def without_flags[Kind: Result](result: Kind, unwanted: Callable[[Flag], bool]) -> Kind:
    return replace(result, _flags=[flag for flag in result._flags if not unwanted(flag)])


def without_field[Kind: Result](result: Kind) -> Kind:
    """The table alone, which is lighter to keep or to send."""
    return replace(result, _bottom=None)


def unanswered[Kind: Result](
    result: Kind, why: str, keep: Sequence[str] = ("speed_m_s", "speed_kn")
) -> Kind:
    """Rows of `solve` with their answers taken away."""
    numbers = [k for k, v in result._columns.items() if np.asarray(v).dtype.kind == "f"]
    columns = result._columns | {key: np.nan for key in numbers if key not in keep}
    return type(result)(columns | {"porpoising": "unknown", "status": why}, result._shape)


def varied_inputs(result: Result) -> list[str]:
    """The inputs that differ between rows. Inputs are the columns up to `method`."""
    keys = [key for key in result._columns if key != "speed_m_s"]
    inputs = keys[: keys.index("method") + 1]
    return [key for key in inputs if len(set(map(str, column(result, key).tolist()))) > 1]


def take[Kind: Result](result: Kind, rows: Index | Sequence[int]) -> Kind:
    """The given flat rows, in the shape of `rows`."""
    flat = np.ravel(rows)
    columns = {key: pick(values, flat) for key, values in result._columns.items()}
    flags = [flag.take(flat) for flag in result._flags if np.any(flag.where)]
    bottom = partial(_bottom_among, [result], np.zeros_like(flat), flat)
    return type(result)(columns, np.shape(rows), flags, bottom)


def join[Kind: Result](parts: Sequence[Kind], shape: Shape | None = None) -> Kind:
    """Results with the same columns, one after another."""
    if len(parts) == 1:
        return parts[0] if shape is None else replace(parts[0], _shape=shape)
    sizes = [size_of(part) for part in parts]
    total = sum(sizes)
    columns: dict[str, Cells] = {
        key: np.concatenate([column(part, key) for part in parts]) for key in parts[0]._columns
    }
    merged: dict[tuple[str, str], tuple[Column, Column]] = {}
    for part, end, size in zip(parts, np.cumsum(sizes), sizes, strict=True):
        for name, where, text, value in part._flags:
            if np.any(where):
                if (name, text) not in merged:
                    merged[name, text] = np.zeros(total, bool), np.zeros(total)
                raised, values = merged[name, text]
                raised[end - size : end] |= where
                np.copyto(values[end - size : end], value, where=where)
    flags = [Flag(name, where, text, value) for (name, text), (where, value) in merged.items()]
    owners = np.repeat(np.arange(len(parts)), sizes)
    rows = np.concatenate([np.arange(size) for size in sizes])
    bottom = partial(_bottom_among, parts, owners, rows)
    return type(parts[0])(columns, (total,) if shape is None else shape, flags, bottom)


def _bottom_among(parts: Sequence[Result], owners: Index, rows: Index, row: int) -> RowField:
    return bottom_of(parts[owners[row]], int(rows[row]))


def answered_row(result: Result, row: int | None, what: str) -> int:
    """The flat index of the one row whose map or run is wanted."""
    size = size_of(result)
    if row is None and size != 1:
        raise InputError(f"a {what} needs one condition, not {size}; choose a row")
    row = 0 if row is None else row
    require("row", row, (int, np.integer), "a whole number")
    if not -size <= row < size:
        raise InputError(f"row is {row}; the result has {size}")
    if (status := column(result, "status")[row]) != OK:
        raise InputError(f"there is no {what} of a row without an answer ({status})")
    return row % size


def record_of(result: Result, row: int | None, attitude: RowField | None = None) -> Record:
    """Our version, and one row's method and condition. Only its `attitude` may know the draught."""
    row = answered_row(result, row, "record")
    record: dict[str, str | float] = {"source": PROGRAM}
    found = {k: column(result, k).item(row) for k in RECORDED.split() if k in result._columns}
    record |= {key: v for key, v in found.items() if isinstance(v, str) or math.isfinite(v)}
    if attitude is not None:
        key = "draft_beams" if attitude.beam is None else "draft_m"
        record.setdefault(key, float(attitude.draft * (attitude.beam or 1)))
    return record


def bottom_of(result: Result, row: int | None) -> RowField:
    """The pressure field behind one row."""
    require("result", result, Result, "what lift, solve or panel returns")
    row = answered_row(result, row, "pressure map")
    bottom = result._bottom(row) if result._bottom else None
    if bottom is None:
        method = column(result, "method")[row]
        raise InputError(f"{method} has no pressure field; use a method that has, as morabito")
    return bottom
