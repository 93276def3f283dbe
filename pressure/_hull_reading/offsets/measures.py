"""The numbers in the rows of a builder's table, in metres as far as the table tells."""

import re
from typing import NamedTuple

import numpy as np

from pressure._constants import FOOT
from pressure._files.cells import NumberText
from pressure._hull_reading.offsets import notation
from pressure._hull_reading.offsets.layout import Row
from pressure._hull_reading.offsets.lines import Lines
from pressure._hull_reading.offsets.notation import EIGHTHS, SIXTEENTHS, Offset, Style, metres_in
from pressure._hull_reading.offsets.prose import Prose, short_name
from pressure._inputs.errors import InputError
from pressure._types import Array, Mask

# A spreadsheet counts days from 1900, so the dates that it makes of offsets are above this.
_EARLIEST_DATE = 30_000

# Of so many sixteenths that are not nil, under one table in thirty has only one over 7.
_ENOUGH_PARTS = 8


class Measure(NamedTuple):
    """A row's values: `metres` plus `bare` of a unit yet to be found. NaN where it has none."""

    metres: Array
    bare: Array
    straight: Mask

    def given(self, unit: str) -> Array:
        return self.metres + self.bare * metres_in(unit)


class Reader:
    """Reads the rows of one table. `written` gathers the units that its cells and labels have."""

    def __init__(self, lines: Lines, told_unit: str | None) -> None:
        self.lines, self.prose = lines, lines.layout.prose
        self.notes: list[str] = []
        self.written: set[str] = set()
        rows = [row for name, own in lines.rows.items() if name != "stations" for row in own]
        self.columns = self._station_columns(rows)
        self.names = self._station_names()
        labels = [label for row in lines.layout.rows for label in row.labels]
        self.style = self._style(rows, Prose([self.prose.lines, labels]), told_unit)
        # Fractions are those of a rule, so they speak for feet or inches.
        if any(re.search(r"\d/\d", cell) for row in rows for cell in row.cells):
            self.written.add("in")

    def _station_columns(self, rows: list[Row]) -> list[int]:
        """The places that hold any offset. Others are gaps, or labels again at the far side."""
        marked = (
            i
            for row in rows
            for i, cell in enumerate(row.cells)
            if notation.is_value(cell) or notation.is_ditto(cell) or cell.startswith(("=", "#"))
        )
        columns = sorted(set(marked))
        heads = [own[0] for name, own in self.lines.rows.items() if name in ("x", "stations")]
        if heads and not self.lines.layout.down:
            for row in rows:
                self._check_lined_up(row, heads, columns)
        return columns

    def _check_lined_up(self, row: Row, heads: list[Row], columns: list[int]) -> None:
        """A row that has slipped by a cell would give each station its neighbour's offset."""
        own, stations = _filled(row), set().union(*map(_filled, heads))
        if self.lines.layout.is_spaced:
            fits = own.issuperset(columns)
        else:
            fits = len(own) < len(stations) or stations.issuperset(own.intersection(columns))
        if not fits or notation.is_value(row.label):
            raise InputError(
                f"the cells of {row.place} do not line up with the stations; look for a separator "
                "too many or too few, an unquoted decimal comma, or a blank that needs a -"
            )

    def _cells(self, row: Row) -> list[str]:
        return [row.cells[i] if i < len(row.cells) else "" for i in self.columns]

    def _station_names(self) -> list[str]:
        heads = self.lines.rows.get("stations") or self.lines.rows.get("x")
        names = self._cells(heads[0]) if heads else [""] * len(self.columns)
        return [name or f"number {i} in order" for i, name in enumerate(names, 1)]

    def _style(self, rows: list[Row], words: Prose, told_unit: str | None) -> Style:
        cells = [cell for row in rows for cell in self._cells(row)]
        last, second = notation.last_parts(cells), notation.second_parts(cells)
        parts = words.parts_of_an_inch or (SIXTEENTHS if max(last, default=0) > 7 else EIGHTHS)
        if any(last) and not words.parts_of_an_inch:
            _check_no_slip(cells, last)
            self.notes.append(
                "the last figures are taken as eighths of an inch; a title can say sixteenths"
                if parts == EIGHTHS
                else "the last figures are taken as sixteenths of an inch, since some are over 7"
            )
        # 2-4 has its feet first beside 2-4-3, or if some second part cannot be eighths.
        first = "in" if words.inches_and_parts else ""
        beyond_eighths = any(not part.isdigit() or int(part) >= parts for part in second)
        if last or words.feet_and_inches or (beyond_eighths and not first):
            first = "in" if notation.omits_zero_feet(cells) and not beyond_eighths else "ft"
        if told_unit and not last and short_name(told_unit) in ("ft", "in"):
            first = short_name(told_unit)
        return Style(notation.decimal_marks(map(self._cells, rows)), parts, first)

    def measure(self, row: Row, beside: Row | None = None) -> Measure:
        """`beside` is the row before it on the page, which a whole row of dittos repeats."""
        cells = self._without_dittos(row, beside)
        offsets = [self._offset(row, *pair) for pair in zip(cells, self.names, strict=True)]
        numbers = np.array([offset.number for offset in offsets])
        sizes = np.array([metres_in(offset.unit) if offset.unit else 0.0 for offset in offsets])
        self.written |= {short_name(offset.unit) for offset in offsets if offset.unit}
        if any(map(notation.is_in_parts, cells)):
            self.written.add("ft")
        bare = (sizes == 0) & (np.nan_to_num(numbers) != 0)
        unit = row.meaning.unit or self.prose.unit_of(row.meaning.axis)
        if row.meaning.told_unit and sizes.any() and not bare.any():
            self._check_applies(row, cells, sizes)
        if bare.any() and any(map(notation.is_in_parts, cells)):
            sizes[bare] = self._among_parts(row, cells, numbers * sizes, numbers, bare)
        elif unit:
            sizes[bare] = metres_in(unit)
            self.written.add(unit)
        straight = np.array([notation.is_straight(cell) for cell in cells])
        return Measure(numbers * sizes, np.where(sizes == 0, numbers, 0), straight)

    def _check_applies(self, row: Row, cells: list[str], sizes: Array) -> None:
        unit = row.meaning.unit
        in_parts = unit == "ft" and any(map(notation.is_in_parts, cells))
        if not in_parts and metres_in(unit) not in sizes:
            raise InputError(
                f"columns gives {row.name!r} in {unit}, but its cells have their own unit; "
                "leave the unit out"
            )

    def _without_dittos(self, row: Row, beside: Row | None) -> list[str]:
        cells = self._cells(row)
        if not any(map(notation.is_ditto, cells)):
            return cells
        if beside and all(notation.is_ditto(cell) or not cell for cell in cells):
            self.notes.append(f"the ditto marks of {row.name!r} repeat {beside.name!r}")
            return self._without_dittos(beside, None)
        for i, cell in enumerate(cells):
            if notation.is_ditto(cell) and (i == 0 or notation.is_blank(cells[i - 1])):
                raise InputError(
                    f"{row.place}, station {self.names[i]}: a ditto mark has no station before "
                    "it to repeat; write the offset out"
                )
            cells[i] = cells[i - 1] if notation.is_ditto(cell) else cell
        self.notes.append("a ditto mark repeats the station before it")
        return cells

    def _offset(self, row: Row, cell: str, station: str) -> Offset:
        if notation.is_blank(cell) or notation.is_straight(cell):
            return Offset(np.nan)
        try:
            return notation.read_offset(cell, self.style)
        except InputError as error:
            raise InputError(f"{row.place}, station {station}: {error}") from None

    def _among_parts(
        self, row: Row, cells: list[str], metres: Array, numbers: Array, bare: Mask
    ) -> Array:
        """A bare 3 among cells like 2-4-3 is feet or inches, whichever is nearer its neighbours."""
        dotted = any(cell.count(mark) == 2 for cell in cells for mark in ".,")
        for i in np.flatnonzero(bare):
            where = f"{row.place}, station {self.names[i]}: {str(cells[i])!r}"
            if numbers[i] > _EARLIEST_DATE:
                raise InputError(f"{where} is the number of a date. {notation.DATES}")
            if dotted and (numbers[i] % 1 or isinstance(cells[i], NumberText)):
                raise InputError(f"{where} has two parts where others have three; write all three")
        known = np.flatnonzero(~bare & np.isfinite(metres))
        near = np.interp(np.flatnonzero(bare), known, metres[known])
        in_feet = abs(numbers[bare] * FOOT - near) <= abs(numbers[bare] * FOOT / 12 - near)
        # Distances only grow, so their neighbours on one side say little.
        if row.meaning.axis in ("x", "stations"):
            return np.full(bare.sum(), self._rising_unit(row, metres, numbers, bare))
        self.notes.append(f"bare numbers in {row.name!r} are feet or inches, as the line runs fair")
        return np.where(in_feet, FOOT, FOOT / 12)

    def _rising_unit(self, row: Row, metres: Array, numbers: Array, bare: Mask) -> float:
        """Of feet and inches, the one that spaces the stations most evenly."""

        def unevenness(size: float) -> float:
            x = np.where(bare, numbers * size, metres)
            steps = np.diff(x[np.isfinite(x)])
            return float(steps.std() / max(abs(steps.mean()), 1e-12))

        size = min((FOOT, FOOT / 12), key=unevenness)
        self.notes.append(
            f"bare numbers in {row.name!r} are {'feet' if size == FOOT else 'inches'}"
        )
        return size


def _filled(row: Row) -> set[int]:
    return {i for i, cell in enumerate(row.cells) if cell}


def _check_no_slip(cells: list[str], last: list[int]) -> None:
    """About half of a table's sixteenths are over 7, so one alone is likelier a slip."""
    if sum(part > 7 for part in last) == 1 and np.count_nonzero(last) >= _ENOUGH_PARTS:
        cell = next(cell for cell in cells if max(notation.last_parts([cell]), default=0) > 7)
        raise InputError(
            f"only {cell!r} ends in a figure over 7; mend it if the table is in eighths, or else "
            "add the title 'Feet, inches and sixteenths'"
        )
