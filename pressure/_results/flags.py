"""Range flags: which rows lie outside what, and by how much."""

from collections.abc import Iterable
from typing import NamedTuple, cast

import numpy as np

from pressure._types import Array, Index, Mask, Real, Words


def pick[Cells](values: Cells, rows: Index | int) -> Cells:
    """The given rows of a column. One value that serves for every row stays as it is."""
    if isinstance(values, np.ndarray) and values.ndim:
        return cast(Cells, values[rows])
    return values


class Flag(NamedTuple):
    """`text` explains the flag, with {} where the flagged rows' `value` goes.

    A name with a space in it is a note alone: it is explained, and stands in its rows'
    `row_notes`, but marks no row as out of range.
    """

    name: str
    where: Mask | np.bool_ | bool
    text: str
    value: Real = np.nan

    @property
    def is_note(self) -> bool:
        return " " in self.name

    def take(self, rows: Index) -> Flag:
        return Flag(self.name, pick(self.where, rows), self.text, pick(self.value, rows))


class Range(NamedTuple):
    """The range of one quantity in which a method has support."""

    name: str
    label: str
    low: float | None
    high: float | None
    why: str

    def flags(self, value: Real) -> list[Flag]:
        # The slack forgives the rounding of a degree that went through radians.
        found = []
        if self.low is not None:
            text = f"{self.label} is {{}}, below {self.low:g}: {self.why}"
            found.append(Flag(f"{self.name}_low", value < self.low * (1 - 1e-9), text, value))
        if self.high is not None:
            text = f"{self.label} is {{}}, above {self.high:g}: {self.why}"
            found.append(Flag(f"{self.name}_high", value > self.high * (1 + 1e-9), text, value))
        return found


def only(flags: Iterable[Flag], where: Mask | bool) -> list[Flag]:
    return [Flag(f.name, f.where & where, f.text, f.value) for f in flags]


def with_values(flags: Iterable[Flag]) -> list[Flag]:
    """Without the rows whose flagged value is NaN, as it is where there is no answer."""
    return [f._replace(where=f.where & ~np.isnan(f.value)) if "{}" in f.text else f for f in flags]


def names_by_row(flags: Iterable[Flag], size: int) -> Words:
    """An object array with a tuple of names for each row."""
    raised = [f for f in flags if not f.is_note and np.any(f.where)]
    names = list(dict.fromkeys(f.name for f in raised))
    code = np.zeros(size, np.uint64)
    for flag in raised:
        code |= np.asarray(flag.where, np.uint64) << np.uint64(names.index(flag.name))
    codes, index = np.unique(code, return_inverse=True)
    tuples = (tuple(n for bit, n in enumerate(names) if c >> bit & 1) for c in codes.tolist())
    return np.fromiter(tuples, object, codes.size)[index]


def extremes(flags: Iterable[Flag]) -> list[Flag]:
    """One flag per explanation, holding only its least and greatest value."""
    spans: dict[tuple[str, str], list[float]] = {}
    for flag in flags:
        where, value = np.broadcast_arrays(flag.where, flag.value)
        if where.any():
            spans.setdefault((flag.name, flag.text), []).extend(_ends(value[where]))
    return [Flag(name, True, text, np.array(_ends(v))) for (name, text), v in spans.items()]


def explain(flags: Iterable[Flag], figures: int = 4) -> dict[str, str]:
    """A sentence for each raised flag, with the values and the limit."""
    notes: dict[str, str] = {}
    for name, _, text, ends in extremes(flags):
        values = (f"{float(f'{v:.{figures}g}'):.4g}" for v in np.ravel(ends))
        sentence = text.format(" to ".join(dict.fromkeys(values)))
        notes[name] = f"{notes[name]}; {sentence}" if name in notes else sentence
    return notes


def _ends(values: Array | list[float]) -> list[float]:
    return [float(np.min(values)), float(np.max(values))]
