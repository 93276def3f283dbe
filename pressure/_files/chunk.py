"""Some rows of a table, turned into SI columns with a reason for each bad row."""

from functools import lru_cache, partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from pressure._files.cells import BLANKS, read_cell
from pressure._files.numbers import is_number
from pressure._files.rows import SPACES, WIDE_SPACES
from pressure._files.sizes import is_believable, warn_of_fractions
from pressure._files.units import in_column, meaning_of
from pressure._inputs.errors import InputError, RowError
from pressure._inputs.quantities import Quantity
from pressure._types import Array, Column, Columns


class Source(NamedTuple):
    """The column that gives an input."""

    position: int
    quantity: Quantity
    unit: str

    def read(self, cell: str, label: str, marks: set[str]) -> tuple[float, str]:
        """A cell's number and its own unit."""
        return read_cell(cell, label, marks, self.quantity.kind, self.believable)

    def in_si(self, number: float, own_unit: str) -> float:
        return meaning_of(in_column(own_unit, self.unit), self.quantity).convert(number)

    def believable(self, number: float, own_unit: str) -> bool:
        return is_believable(self.quantity, number, in_column(own_unit, self.unit))


class Layout(NamedTuple):
    """What a table's header and a survey of its rows have shown."""

    path: Path
    # The delimiter, or the sheet.
    way: str
    headers: list[str]
    columns: dict[str, Source]
    size: int
    # The decimal marks that its numbers prove.
    marks: set[str]


class _Cell(NamedTuple):
    bare: float
    value: float
    quantity: Quantity
    fault: str = ""


class Chunk:
    """Some rows. `values` has each input in SI, NaN where blank; `errors` says why a row is bad."""

    def __init__(self, table: Layout, block: list[tuple[int, list[str]]]) -> None:
        self.table, self.size = table, len(block)
        self.lines = np.array([number for number, _ in block])
        self.errors: dict[int, str] = {}
        width = len(table.headers)
        rows = [c if len(c) == width else self._fit(i, c, width) for i, (_, c) in enumerate(block)]
        if table.way == "\t" and "" in table.headers[1:]:
            self._check_alignment(rows)
        self.cells = list(zip(*rows, strict=True))
        # Each input's numbers as they were typed, for the columns that are passed through.
        self._typed: dict[int, Array] = {}
        self.misfits = bool(self.errors)
        self.values: dict[str, Column] = {}
        for name, column in table.columns.items():
            numeric = column.quantity.numeric
            self.values |= self._numbers(column) if numeric else {name: self._words(column)}

    def _fit(self, row: int, cells: list[str], width: int) -> list[str]:
        spaced = self.table.way in (SPACES, WIDE_SPACES)
        extra = "".join(cells[width:]).strip()
        if extra or spaced:
            cause = "a space in a cell, or a blank one" if spaced else "a stray separator"
            cause = (
                "an unquoted decimal comma or thousands mark" if self.table.way == "," else cause
            )
            self.fail(row, f"{len(cells)} cells under {width} headers; is there {cause}?")
        if extra:  # keep what the user wrote
            return [*cells[: width - 1], " ".join(cells[width - 1 :])]
        return (cells + [""] * width)[:width]

    def _check_alignment(self, rows: list[list[str]]) -> None:
        """Tabs that only line the columns up on a screen put numbers under the wrong headers."""
        nameless = [i for i, header in enumerate(self.table.headers) if i and not header]
        inputs = [column.position for column in self.table.columns.values()]
        for row, cells in enumerate(rows):
            if any(is_number(cells[i]) for i in nameless) and not all(cells[i] for i in inputs):
                why = "a number has no header, and an input is blank; part all cells by one tab"
                self.fail(row, why)

    def fail(self, row: int, why: str) -> None:
        self.errors.setdefault(row, f"line {self.lines[row]}: {why}")

    def fail_blanks(self, name: str, values: Array) -> None:
        for row in np.flatnonzero(np.isnan(values)).tolist():
            if name in self.table.columns:
                self._fail_in(self.table.columns[name], row, f"{name} is blank")
            self.fail(row, f"{name} is blank")

    def _words(self, column: Source) -> Column:
        words = (cell.strip() for cell in self.cells[column.position])
        return np.array(["" if word.lower() in BLANKS else word for word in words], object)

    def _numbers(self, column: Source) -> dict[str, Array]:
        """The column's input, and whatever its cells give in that input's place."""
        cells, quantity = self.cells[column.position], column.quantity
        try:
            typed = np.array(cells, float)
            # A point is surely a decimal one only if the file proves it.
            in_doubt = self.table.marks != {"."} and "." in "".join(cells)
            if in_doubt or not np.isfinite(typed).all():
                raise ValueError
            meant = meaning_of(column.unit, quantity)
            found = {meant.quantity: meant.convert(typed)}
        except ValueError:
            read = list(map(lru_cache(None, typed=True)(partial(self._cell, column)), cells))
            for row, cell in enumerate(read):
                if cell.fault:
                    self._fail_in(column, row, cell.fault)
            typed, values = np.array([cell[:2] for cell in read]).T
            found = {
                kind: np.where([cell.quantity is kind for cell in read], values, np.nan)
                for kind in {id(cell.quantity): cell.quantity for cell in read}.values()
            }
        self._typed[column.position] = typed
        warn_of_fractions(self.table.headers[column.position], quantity, typed, column.unit)
        for kind, values in found.items():
            given = np.flatnonzero(~np.isnan(values))
            try:
                kind.check(values[given])
            except RowError as error:
                for i in np.flatnonzero(error.where):
                    self._fail_in(column, int(given[i]), error.reason(int(i)))
        blank = {quantity.name: np.full(self.size, np.nan)}
        return blank | {kind.name: values for kind, values in found.items()}

    def _fail_in(self, column: Source, row: int, why: str) -> None:
        header = self.table.headers[column.position]
        self.fail(row, why if header == column.quantity.name else f"{why} (column {header!r})")

    def _cell(self, column: Source, cell: str) -> _Cell:
        quantity = column.quantity
        if cell.strip().lower() in BLANKS:
            return _Cell(np.nan, np.nan, quantity)
        try:
            number, unit = column.read(cell, quantity.name, self.table.marks)
            meant = meaning_of(in_column(unit, column.unit), quantity)
            # Equal quantities must be one object, to be told apart quickly.
            kind = quantity if meant.quantity == quantity else meant.quantity
            return _Cell(np.nan if unit else number, meant.convert(number), kind)
        except InputError as error:
            return _Cell(np.nan, np.nan, quantity, str(error))

    def has_bare_numbers(self, name: str) -> bool:
        """Whether some value of this input has a unit neither in its cell nor in its header."""
        column = self.table.columns[name]
        return not column.unit and not np.isnan(self._typed[column.position]).all()

    def require_clean(self) -> None:
        if self.errors:
            raise InputError(f"{self.table.path}, {self.errors[min(self.errors)]}")

    def beside(self, results: Columns, repeats: int = 1) -> dict[str, Column]:
        """The file's columns, then `results`. A name that is taken gets the suffix _input."""
        table: dict[str, Any] = {}
        for i, (header, cells) in enumerate(zip(self.table.headers, self.cells, strict=True)):
            # Only with the whole table in hand is a nameless column known to be empty.
            if not header and self.table.size == self.size and not any(cells):
                continue
            name = header or f"column_{i + 1}"
            while name in results or name in table:
                name += "_input"
            values = np.array(cells, object)
            if (typed := self._typed.get(i)) is not None:
                plain = np.isfinite(typed)
                values = typed if plain.all() else np.where(plain, typed.astype(object), values)
            table[name] = np.tile(values, repeats)
        return table | dict(results)
