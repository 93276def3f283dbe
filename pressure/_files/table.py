"""The one table reader: finds the header, the inputs and their units, then streams rows."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import islice

from pressure._constants import GRAVITY, KNOT, MAX_SWEEP
from pressure._files.assignment import Assignment
from pressure._files.assignment import TwiceError as TwiceError
from pressure._files.body import TableBody
from pressure._files.cells import decimal_mark, mark_by_size
from pressure._files.chunk import Chunk, Layout
from pressure._files.down import DOWN
from pressure._files.headers import Vocabulary
from pressure._files.layouts import candidates
from pressure._files.rows import CellRows, readings
from pressure._files.sizes import suits_the_beam
from pressure._files.text import PathLike, as_path
from pressure._files.user_columns import UserColumns, how_to_say, key_of, listing
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import KINDS, Quantity
from pressure._remarks import listening, remark

_ROWS_SAMPLED = 50
_US = re.compile(r"(?i)lb[sfm]?|pounds|ft|feet|in|inches")


class NoHeaderError(InputError):
    """No row of the file names an input."""


class Table:
    """A table whose header has been understood. `notes` holds what the user should be told."""

    def __init__(
        self,
        path: PathLike,
        quantities: Iterable[Quantity],
        encoding: str | None = None,
        default_unit: str = "",
        rows: Callable[[], CellRows] | None = None,
        columns: UserColumns = None,
        shared: bool = False,
    ) -> None:
        """`rows` stands in for the file's own, where they have been rearranged.

        `columns` that are `shared` with other tables need not all be here; see `not_found`.
        """
        self._shared = shared
        self.path, self.vocabulary = as_path("path", path), Vocabulary(quantities, columns)
        ways, self.notes = ({"": rows}, []) if rows else readings(self.path, encoding)
        found = candidates(ways, self.vocabulary)
        if not (found and found[0].merit.named):
            raise self._no_header(found[0].header if found else [])
        self.way = found[0].way
        if self.way.startswith("sheet") and sum(bool(f.merit.named) for f in found) > 1:
            self.notes.append(f"only {self.way} is read")
        self._body = TableBody(self.path, found[0], self.vocabulary)
        self.headers, self.titled = self._body.headers, self._body.titled
        self.titles, self.typed_headers = found[0].titles, found[0].header
        self._check_told(self.headers)
        self._assigned = assigned = Assignment(
            self.path, self.headers, self.vocabulary, default_unit
        )
        self.columns, self.suspects = assigned.columns, assigned.suspects
        sample = [cells for _, cells in islice(self._body, _ROWS_SAMPLED)]
        self.size, marks = self._survey()
        self.marks = marks or self._marks_by_size(sample) or self._marks_elsewhere(sample)
        self.notes += [*assigned.notes, *self._body.notes, *assigned.passed_over(sample)]
        remark(f"{self.path.name}: {self.account}")
        with listening() as heard:  # of thousands and fractions in the first rows
            bare = self._bare(KINDS)
        lengths = [name for name in bare if self.columns[name].quantity.kind == "length"]
        # A reader that works out the unit of bare numbers for itself has no use for these notes.
        self.si_assumed = [
            *assigned.unitless,
            *assigned.unlike_their_fellows(lengths),
            *assigned.against_the_prose(bare, self.titles),
            *assigned.beside_titled(bare, self.titled),
        ]
        self.notes += [*heard, *self.si_assumed]

    def _no_header(self, headers: list[str]) -> InputError:
        headers = [header.strip() for header in headers]
        if headers:
            self._check_told(headers)
        names = ", ".join(list(self.vocabulary.quantities)[:8])
        hidden = "".join(f"; {note}" for note in self.notes if "hidden" in note)
        advice = f"; {how_to_say(headers, {'HEADER': 'INPUT [UNIT]'})}" if headers else ""
        return NoHeaderError(
            f"{self.path} has no header row that names inputs such as {names}{hidden}{advice}"
        )

    def _check_told(self, headers: list[str]) -> None:
        """Whatever the user has named must be there."""
        found = set(map(self.vocabulary.told_as, headers))
        self.not_found = [name for name in self.vocabulary.columns if key_of(name) not in found]
        if self.not_found and not self._shared:
            raise InputError(
                f"columns names {self.not_found[0]!r}, which is no header of {self.path}; "
                f"its headers are {listing(headers)}"
            )

    @property
    def account(self) -> str:
        """Which columns were taken as what, in which unit, and which were passed through."""
        return f"{self.way}, " * self.way.startswith(("sheet", DOWN)) + self._assigned.account

    def _survey(self) -> tuple[int, set[str]]:
        """Count the rows, and see which decimal marks the numbers prove."""
        numeric = [c.position for c in self.columns.values() if c.quantity.numeric]
        count, marks, twin = 0, set(), self._assigned.twin
        for _, cells in self._body:
            count += 1
            if "." not in marks or ("," not in marks and "," in "".join(cells)):
                marks |= {decimal_mark(cells[i]) for i in numeric if i < len(cells)}
            if twin and not _same_speed(*(cells[i : i + 1] for i in twin)):
                raise self._assigned.twice(*twin, "speed")
        if not count:
            raise InputError(f"{self.path} has a header but no rows")
        return count, marks - {""}

    def _marks_by_size(self, rows: list[list[str]]) -> set[str]:
        """A beam of 2.400 mm shows that the mass of 6.000 kg beside it is in thousands too."""
        numeric = [column for column in self.columns.values() if column.quantity.numeric]
        cells = ((row[c.position], c) for row in rows for c in numeric if c.position < len(row))
        marks = {mark_by_size(cell, column.believable) for cell, column in cells} - {""}
        return marks or {self._mark_by_beam(row) for row in rows} - {""}

    def _mark_by_beam(self, row: list[str]) -> str:
        """A mass of 3.200 kg could be a model's, but not on a beam of 2400 mm."""
        mass, beam = (
            self.columns.get("mass") or self.columns.get("weight"),
            self.columns.get("beam"),
        )
        if not (mass and beam and max(mass.position, beam.position) < len(row)):
            return ""
        try:
            with listening():
                metres = beam.in_si(*beam.read(row[beam.position], "beam", set()))
            per_kg = GRAVITY if mass.quantity.name == "weight" else 1

            def suits(number: float, unit: str) -> bool:
                return suits_the_beam(mass.in_si(number, unit) / per_kg, metres)

            with listening():
                return mark_by_size(row[mass.position], suits, either=True)
        except InputError:
            return ""  # its row gives the cause

    def _marks_elsewhere(self, rows: list[list[str]]) -> set[str]:
        """What the numbers that are passed through prove; or a point, in feet and pounds."""
        numbers = (cell for row in rows for cell in row if re.fullmatch(r"[\d.,]+", cell.strip()))
        in_us_units = any(_US.fullmatch(column.unit) for column in self.columns.values())
        if proved := set(map(decimal_mark, numbers)) - {""}:
            return proved
        # Semicolons are what a spreadsheet with decimal commas writes.
        return {"."} if in_us_units and self.way != ";" else set()

    def _bare(self, kinds: Collection[str]) -> list[str]:
        first = next(self.chunks(_ROWS_SAMPLED))
        mine = (name for name, column in self.columns.items() if column.quantity.kind in kinds)
        return list(filter(first.has_bare_numbers, mine))

    def bare(self, kinds: Collection[str]) -> list[str]:
        """The headers of these kinds whose first rows have numbers with no unit anywhere."""
        return [self.headers[self.columns[name].position] for name in self._bare(kinds)]

    def missing(self, name: str, advice: str = "") -> InputError:
        """The error for an input that no column gives, with the headers and the flag to type."""
        return self._assigned.missing(name, advice)

    def chunks(self, size: int) -> Iterator[Chunk]:
        rows = iter(self._body)
        layout = Layout(self.path, self.way, self.headers, self.columns, self.size, self.marks)
        while block := list(islice(rows, size)):
            yield Chunk(layout, block)

    def whole(self) -> Chunk:
        if self.size > MAX_SWEEP:
            raise InputError(
                f"{self.path} has {self.size:,} rows; at most {MAX_SWEEP:,} are allowed"
            )
        return next(self.chunks(MAX_SWEEP))


def _same_speed(metres: list[str], knots: list[str]) -> bool:
    try:
        first, second = (float(cell[0].replace(",", ".")) for cell in (metres, knots))
    except ValueError, IndexError:
        return not "".join(metres + knots).strip()
    return abs(first - second * KNOT) <= 1e-6 * abs(first)
