"""The one table reader: finds the header, the inputs and their units, then streams rows."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import islice

from pressure._constants import KNOT, MAX_SWEEP
from pressure._files.body import TableBody
from pressure._files.cells import decimal_mark
from pressure._files.chunk import Chunk, Layout, Source
from pressure._files.headers import Vocabulary, unit_in
from pressure._files.layouts import DOWN, candidates
from pressure._files.numbers import is_number
from pressure._files.rows import CellRows, readings
from pressure._files.text import PathLike, as_path
from pressure._files.unit_list import is_unit, listed
from pressure._files.units import meaning, meaning_of, split_datum
from pressure._files.user_columns import UserColumns, flag_with, how_to_say, key_of, listing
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
        self.headers = self._body.headers
        self._check_told(self.headers)
        self.suspects: dict[str, str] = {}
        self.columns = self._recognise(default_unit)
        self.size, self.marks = self._survey()
        self.notes += [*self._body.notes, *self._passed_over()]
        remark(f"{self.path.name}: {self.account}")

    def _no_header(self, headers: list[str]) -> InputError:
        headers = [header.strip() for header in headers]
        names = list(self.vocabulary.quantities)
        if headers:
            self._check_told(headers)
        hidden = "".join(f"; {note}" for note in self.notes if "hidden" in note)
        advice = f"; {how_to_say(headers, {'HEADER': 'INPUT [UNIT]'})}" if headers else ""
        return NoHeaderError(
            f"{self.path} has no header row that names inputs such as "
            f"{', '.join(names[:8])}{hidden}{advice}"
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

    def _recognise(self, default_unit: str) -> dict[str, Source]:
        columns: dict[str, Source] = {}
        self._twin: tuple[int, int] | None = None
        self._explained: set[int] = set()
        known = [(i, f) for i, f in enumerate(map(self.vocabulary.recognise, self.headers)) if f]
        firm: dict[str, int] = {}
        told = {_slot(found.quantity) for _, found in known if found.told}
        self._explained |= {i for i, h in enumerate(self.headers) if self.vocabulary.told_as(h)}
        # The user's word comes first, then an input's own name, and then the trade's spellings.
        known.sort(key=lambda pair: (not pair[1].told, pair[1].loose))
        for i, (quantity, unit, loose, is_told) in known:
            header, name = self.headers[i], quantity.name
            if header == "drag" and name == "resistance" and name in columns and self._is_ours():
                continue  # there it says whose drag terms were used
            slot = _slot(quantity)
            if slot in firm and (loose or (slot in told and not is_told)):
                self._explained.add(i)
                other = self.headers[firm[slot]]
                self.notes.append(f"column {header!r} is not used, since {other!r} gives {slot}")
                continue
            if quantity.numeric:
                if refusal := self._unit_refused(header, quantity, unit or default_unit):
                    raise refusal
                if is_told:
                    self._check_overruled(header, quantity, unit)
            if first := columns.get(name):
                if (self.headers[first.position], header) != ("speed_m_s", "speed_kn"):
                    raise self._twice(first.position, i, name)
                self._twin = first.position, i  # our own tables give both
            else:
                columns[name] = Source(i, quantity, unit or default_unit)
                firm |= {} if loose else {slot: i}
        return dict(sorted(columns.items(), key=lambda item: item[1].position))

    def _unit_refused(self, header: str, quantity: Quantity, unit: str) -> InputError | None:
        try:
            meaning_of(unit, quantity)
        except InputError as error:
            flag = flag_with({header: f"{quantity.name} [UNIT]"}, self.vocabulary.columns)
            advice = f"mend the header, or give the unit as {flag}"
            return InputError(f"{self.path}, column {header!r}: {error}; {advice}")
        return None

    def _check_overruled(self, header: str, quantity: Quantity, unit: str) -> None:
        own, told = unit_in(header, quantity), split_datum(unit)[0]
        if own and (meant := meaning(own, quantity)) and meant != meaning(told, quantity):
            self.notes.append(f"column {header!r} is read in {told}, as told, and not in {own}")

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
        return TwiceError(
            f"{self.path}: columns {both} both give {name}; keep one, or pass the other through "
            f"with {flag_with({self.headers[second]: 'none'}, self.vocabulary.columns)}"
        )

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
        hint = f" (is {self.suspects[name]!r} meant for it?)" if name in self.suspects else advice
        header, quantity = self._likeliest(name), self.vocabulary.quantities.get(name)
        unit = unit_in(header, quantity) if quantity and quantity.numeric else ""
        if quantity and unit and (refusal := self._unit_refused(header, quantity, unit)):
            return refusal
        how = how_to_say(self.headers, {header: name}, self.vocabulary.columns)
        return InputError(f"{self.path} has no column for {name}{hint}; {how}")

    def _likeliest(self, name: str) -> str:
        """The header that may give an input: one like its name, or the only one in its unit."""
        if name in self.suspects:
            return self.suspects[name]
        quantity = self.vocabulary.quantities.get(name)
        if quantity is None or not quantity.numeric:
            return "HEADER"
        units = {header: unit_in(header, quantity) for header in self._unused().values()}
        fitting = [h for h, unit in units.items() if unit and listed(unit, quantity.kind)]
        return fitting[0] if len(fitting) == 1 else "HEADER"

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


def _slot(quantity: Quantity) -> str:
    """Mass and weight are one input."""
    return "mass" if quantity.name == "weight" else quantity.name


def _has_unit(header: str) -> bool:
    last = re.search(r"[\[(_ ]([^\[(_ \])]+)[\])]?$", header)
    return bool(last and is_unit(last[1]) and not is_number(last[1]))


def _same_speed(metres: list[str], knots: list[str]) -> bool:
    try:
        first, second = (float(cell[0].replace(",", ".")) for cell in (metres, knots))
    except (ValueError, IndexError):
        return not "".join(metres + knots).strip()
    return abs(first - second * KNOT) <= 1e-6 * abs(first)
