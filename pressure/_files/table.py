"""The one table reader: finds the header, the inputs and their units, then streams rows."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import islice

from pressure._constants import KNOT, MAX_SWEEP
from pressure._files.body import TableBody
from pressure._files.cells import decimal_mark
from pressure._files.chunk import Chunk, Layout, Source
from pressure._files.headers import Vocabulary
from pressure._files.layouts import DOWN, candidates
from pressure._files.numbers import is_number
from pressure._files.rows import CellRows, readings
from pressure._files.text import PathLike, as_path
from pressure._files.unit_list import is_unit
from pressure._files.units import meaning_of
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import QUANTITIES, Quantity
from pressure._remarks import remark
from pressure._results.kinds import SolveResult

_ROWS_SAMPLED = 50
_EVERY_INPUT = Vocabulary(QUANTITIES.values())
# Columns of a table that we wrote, which may be read again.
_RESULTS = {name.rstrip("_") for name in vars(SolveResult)}


class NoHeaderError(InputError):
    """No row of the file names an input."""


class TwiceError(InputError):
    """Two columns give one input."""


class Table:
    """A table whose header has been understood. `notes` holds what the user should be told."""

    def __init__(
        self,
        path: PathLike,
        quantities: Iterable[Quantity],
        encoding: str | None = None,
        default_unit: str = "",
        rows: Callable[[], CellRows] | None = None,
    ) -> None:
        """`rows` stands in for the file's own, where they have been rearranged."""
        self.path, self.vocabulary = as_path("path", path), Vocabulary(quantities)
        ways, self.notes = ({"": rows}, []) if rows else readings(self.path, encoding)
        found = candidates(ways, self.vocabulary)
        if not found:
            names = ", ".join(list(self.vocabulary.quantities)[:8])
            hidden = "".join(f"; {note}" for note in self.notes if "hidden" in note)
            raise NoHeaderError(
                f"{self.path} has no header row that names inputs such as {names}{hidden}"
            )
        self.way = found[0].way
        if self.way.startswith("sheet") and len(found) > 1:
            self.notes.append(f"only {self.way} is read")
        self._body = TableBody(self.path, found[0], self.vocabulary)
        self.headers = self._body.headers
        self.suspects: dict[str, str] = {}
        self.columns = self._recognise(default_unit)
        self.size, self.marks = self._survey()
        self.notes += [*self._body.notes, *self._passed_over()]
        remark(f"{self.path.name}: {self.account}")

    def _recognise(self, default_unit: str) -> dict[str, Source]:
        columns: dict[str, Source] = {}
        self._twin: tuple[int, int] | None = None
        self._explained: set[int] = set()
        known = [(i, f) for i, f in enumerate(map(self.vocabulary.recognise, self.headers)) if f]
        firm: dict[str, int] = {}
        for i, (quantity, unit, loose) in sorted(known, key=lambda pair: pair[1].loose):
            header, name = self.headers[i], quantity.name
            if header == "drag" and name == "resistance" and name in columns and self._is_ours():
                continue  # there it says whose drag terms were used
            slot = "mass" if name == "weight" else name
            if loose and slot in firm:
                self._explained.add(i)
                other = self.headers[firm[slot]]
                self.notes.append(f"column {header!r} is not used, since {other!r} gives {slot}")
                continue
            if quantity.numeric:
                try:
                    meaning_of(unit or default_unit, quantity)
                except InputError as error:
                    raise InputError(f"{self.path}, column {header!r}: {error}") from None
            if first := columns.get(name):
                if (self.headers[first.position], header) != ("speed_m_s", "speed_kn"):
                    raise self._twice(first.position, i, name)
                self._twin = first.position, i  # our own tables give both
            else:
                columns[name] = Source(i, quantity, unit or default_unit)
                firm |= {} if loose else {slot: i}
        return dict(sorted(columns.items(), key=lambda item: item[1].position))

    def _is_ours(self) -> bool:
        return "status" in self.headers

    def _unused(self) -> dict[int, str]:
        used = {column.position for column in self.columns.values()}
        return {i: header for i, header in enumerate(self.headers) if i not in used and header}

    def _passed_over(self) -> Iterator[str]:
        """A warning for each column that is not used, and looks as if it was meant to be."""
        rows = [cells for _, cells in islice(self._body, _ROWS_SAMPLED)]
        for i, header in self._unused().items():
            guess = self.vocabulary.resembles(header)
            numeric = any(is_number(cells[i]) for cells in rows if i < len(cells))
            if i in self._explained or (header in _RESULTS and self._is_ours()):
                continue
            alike = guess and (numeric or not self.vocabulary.quantities[guess].numeric)
            if guess and alike and guess not in self.columns:
                self.suspects[guess] = header
                yield f"column {header!r} is not used as an input; did you mean {guess}?"
            elif numeric and (other := _EVERY_INPUT.recognise(header)):
                yield f"column {header!r} is not used: this command takes no {other.quantity.name}"
            elif numeric and (guess or _EVERY_INPUT.shares_a_word(header) or _has_unit(header)):
                yield f"column {header!r} is not used as an input, though it looks like one"

    @property
    def account(self) -> str:
        """Which columns were taken as what, in which unit, and which were passed through."""
        taken = [
            f"{self.headers[position]!r} as {quantity.name}"
            + (f" in {unit or quantity.unit}" if unit or quantity.unit else "")
            for position, quantity, unit in self.columns.values()
        ]
        passed = ", ".join(map(repr, self._unused().values()))
        where = f"{self.way}, " if self.way.startswith(("sheet", DOWN)) else ""
        return f"{where}took {', '.join(taken)}" + (f"; passed through {passed}" if passed else "")

    def _twice(self, first: int, second: int, name: str) -> InputError:
        both = f"{self.headers[first]!r} and {self.headers[second]!r}"
        return TwiceError(f"{self.path}: columns {both} both give {name}; keep one")

    def _survey(self) -> tuple[int, set[str]]:
        """Count the rows, and see which decimal marks the numbers prove."""
        numeric = [c.position for c in self.columns.values() if c.quantity.numeric]
        count, marks = 0, set()
        for _, cells in self._body:
            count += 1
            if "." not in marks or ("," not in marks and "," in "".join(cells)):
                marks |= {decimal_mark(cells[i]) for i in numeric if i < len(cells)}
            if self._twin and not _same_speed(*(cells[i : i + 1] for i in self._twin)):
                raise self._twice(*self._twin, "speed")
        if not count:
            raise InputError(f"{self.path} has a header but no rows")
        return count, marks - {""}

    def bare(self, kinds: Collection[str]) -> list[str]:
        """The headers of these kinds whose first rows have numbers with no unit anywhere."""
        first = next(self.chunks(_ROWS_SAMPLED))
        mine = {name: c for name, c in self.columns.items() if c.quantity.kind in kinds}
        return [
            self.headers[c.position] for name, c in mine.items() if first.has_bare_numbers(name)
        ]

    def missing(self, name: str, advice: str = "") -> InputError:
        hint = f"; is {self.suspects[name]!r} meant for it?" if name in self.suspects else advice
        return InputError(f"{self.path} has no column for {name}{hint}")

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


def _has_unit(header: str) -> bool:
    last = re.search(r"[\[(_ ]([^\[(_ \])]+)[\])]?$", header)
    return bool(last and is_unit(last[1]) and not is_number(last[1]))


def _same_speed(metres: list[str], knots: list[str]) -> bool:
    try:
        first, second = (float(cell[0].replace(",", ".")) for cell in (metres, knots))
    except (ValueError, IndexError):
        return not "".join(metres + knots).strip()
    return abs(first - second * KNOT) <= 1e-6 * abs(first)
