"""Which column of a table gives which input, and what to tell the user about the others."""

import re
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from pressure._files.chunk import Source
from pressure._files.headers import Named, Vocabulary, unit_in
from pressure._files.numbers import is_number
from pressure._files.titles import unit_mentioned
from pressure._files.unit_list import is_unit, listed
from pressure._files.units import meaning, meaning_of, split_datum
from pressure._files.user_columns import flag_with, how_to_say, key_of, listing
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import QUANTITIES, Quantity
from pressure._results.kinds import SolveResult

_EVERY_INPUT = Vocabulary(QUANTITIES.values())
# Columns of a table that we wrote, which may be read again.
_RESULTS = {name.rstrip("_") for name in vars(SolveResult)}
# A header in another language may give one of these a unit that we cannot read.
_MANY_UNITS = ("mass", "force", "speed", "length", "pressure", "power")


class TwiceError(InputError):
    """Two columns give one input."""


class Assignment:
    """`columns` holds the source of each input, and `notes` what the user should be told."""

    def __init__(
        self, path: Path, headers: list[str], vocabulary: Vocabulary, default_unit: str
    ) -> None:
        self._path, self._headers, self._vocabulary = path, headers, vocabulary
        self.notes: list[str] = []
        # Warnings of the columns that the user has named without a unit.
        self.unitless: list[str] = []
        # Headers that are passed through, by the input that each resembles.
        self.suspects: dict[str, str] = {}
        # Our own tables give the speed in two columns.
        self.twin: tuple[int, int] | None = None
        self._explained = {i for i, header in enumerate(headers) if vocabulary.told_as(header)}
        columns: dict[str, Source] = {}
        for i, named in self._prevailing():
            self._add(columns, Source(i, named.quantity, named.unit or default_unit), named.told)
        self.columns = dict(sorted(columns.items(), key=lambda item: item[1].position))

    def _prevailing(self) -> Iterator[tuple[int, Named]]:
        """The user's word comes first, then an input's own name, and then the trade's spellings."""
        known = [(i, f) for i, f in enumerate(map(self._vocabulary.recognise, self._headers)) if f]
        best: dict[str, tuple[int, Named]] = {}
        for i, named in sorted(known, key=lambda pair: _rank(pair[1])):
            slot = "mass" if named.quantity.name == "weight" else named.quantity.name
            first, stronger = best.setdefault(slot, (i, named))
            if _rank(stronger) == _rank(named):
                yield i, named
                continue
            self._explained.add(i)
            header, other = self._headers[i], self._headers[first]
            self.notes.append(f"column {header!r} is not used, since {other!r} gives {slot}")

    def _add(self, columns: dict[str, Source], source: Source, told: bool) -> None:
        i, quantity, unit = source
        header, name = self._headers[i], quantity.name
        if header == "drag" and name == "resistance" and name in columns and self._is_ours():
            return  # there it says whose drag terms were used
        if quantity.numeric and (refusal := self._unit_refused(header, quantity, unit)):
            raise refusal
        if quantity.numeric and told:
            self._note_unit(header, quantity, unit)
        if (first := columns.setdefault(name, source)) is not source:
            if (self._headers[first.position], header) != ("speed_m_s", "speed_kn"):
                raise self.twice(first.position, i, name)
            self.twin = first.position, i

    def _flag(self, header: str, meant: str) -> str:
        """The user's own entry for this header may leave out its unit, and is replaced."""
        own, given = self._vocabulary.told_as(header), self._vocabulary.columns
        typed = next((name for name in given if key_of(name) == own), header)
        return flag_with({typed: meant}, given)

    def _unit_refused(self, header: str, quantity: Quantity, unit: str) -> InputError | None:
        try:
            meaning_of(unit, quantity)
        except InputError as error:
            flag = self._flag(header, f"{quantity.name} [UNIT]")
            advice = f"mend the header, or give the unit as {flag}"
            return InputError(f"{self._path}, column {header!r}: {error}; {advice}")
        return None

    def _note_unit(self, header: str, quantity: Quantity, unit: str) -> None:
        own, told = unit_in(header, quantity), split_datum(unit)[0]
        if not unit and quantity.kind in _MANY_UNITS:
            flag = self._flag(header, f"{quantity.name} [UNIT]")
            self.unitless.append(
                f"bare numbers in {header!r} are read in {quantity.unit}; {flag} gives another unit"
            )
        if own and (meant := meaning(own, quantity)) and meant != meaning(told, quantity):
            self.notes.append(f"column {header!r} is read in {told}, as told, and not in {own}")

    def twice(self, first: int, second: int, name: str) -> InputError:
        one, other = self._headers[first], self._headers[second]
        flags = " or ".join(self._flag(header, "none") for header in (one, other))
        advice = f", or pass one through with {flags}" * (one != other)
        return TwiceError(
            f"{self._path}: columns {one!r} and {other!r} both give {name}; keep one{advice}"
        )

    def _is_ours(self) -> bool:
        return "status" in self._headers

    def _unused(self) -> dict[int, str]:
        used = {column.position for column in self.columns.values()}
        return {i: header for i, header in enumerate(self._headers) if i not in used and header}

    def passed_over(self, rows: list[list[str]]) -> Iterator[str]:
        """A warning for each column that is not used, and looks as if it was meant to be."""
        for i, header in enumerate(self._headers):
            if i and not header and any(is_number(cells[i]) for cells in rows if i < len(cells)):
                yield f"column {i + 1} has numbers but no header of its own, and is not used"
        for i, header in self._unused().items():
            guess = self._vocabulary.resembles(header)
            numeric = any(is_number(cells[i]) for cells in rows if i < len(cells))
            if i in self._explained or (header in _RESULTS and self._is_ours()):
                continue
            alike = guess and (numeric or not self._vocabulary.quantities[guess].numeric)
            if guess and alike and guess not in self.columns:
                self.suspects[guess] = header
                yield f"column {header!r} is not used as an input; did you mean {guess}?"
            elif numeric and (other := _EVERY_INPUT.recognise(header)):
                yield f"column {header!r} is not used: this command takes no {other.quantity.name}"
            elif numeric and (guess or _EVERY_INPUT.shares_a_word(header) or _has_unit(header)):
                yield f"column {header!r} is not used as an input, though it looks like one"

    def unlike_their_fellows(self, bare: list[str]) -> Iterator[str]:
        """A warning for the `bare` lengths if others are not in metres.

        A unit that was merged over several columns stays in the first when it is saved as text.
        """
        units = (column.unit for column in self.columns.values())
        unit = next((u for u in units if listed(u, "length") not in (None, (1, 0))), None)
        if bare and unit:
            entries = {self._headers[self.columns[n].position]: f"{n} [{unit}]" for n in bare}
            yield (
                f"metres are taken for {listing([*entries])}, though another length is in {unit}; "
                f"if that holds for all, give {flag_with(entries, self._vocabulary.columns)}"
            )

    def against_the_prose(self, bare: list[str], titles: Sequence[str]) -> Iterator[str]:
        """A warning for the `bare` columns if a title mentions a unit that they could have."""
        for title in titles:
            units = {n: unit_mentioned(title, self.columns[n].quantity.kind) for n in bare}
            entries = {
                self._headers[self.columns[name].position]: f"{name} [{unit}]"
                for name, unit in units.items()
                if unit
            }
            if entries:
                flag = flag_with(entries, self._vocabulary.columns)
                yield (
                    f"SI units are taken for {listing([*entries])}; if the line "
                    f"{title.strip()!r} speaks of them, give {flag}"
                )

    def beside_titled(self, bare: list[str], titled: Collection[int]) -> Iterator[str]:
        """A warning for the `bare` columns if a title has given others a unit that is not SI's."""
        given = (c for c in self.columns.values() if c.position in titled)
        kinds = {name: self.columns[name].quantity.kind for name in bare}
        left = [self._headers[self.columns[n].position] for n in bare if kinds[n] in _MANY_UNITS]
        if left and any(listed(c.unit, c.quantity.kind) != (1, 0) for c in given):
            yield f"SI units are taken for {listing(left)}, to which the title gives no unit"

    @property
    def account(self) -> str:
        """Which columns were taken as what, in which unit, and which were passed through."""
        taken = [
            f"{self._headers[position]!r} as {quantity.name}"
            + (f" in {unit or quantity.unit}" if unit or quantity.unit else "")
            for position, quantity, unit in self.columns.values()
        ]
        passed = ", ".join(map(repr, self._unused().values()))
        return f"took {', '.join(taken)}" + (f"; passed through {passed}" if passed else "")

    def missing(self, name: str, advice: str) -> InputError:
        hint = f" (is {self.suspects[name]!r} meant for it?)" if name in self.suspects else advice
        header, quantity = self._likeliest(name), self._vocabulary.quantities.get(name)
        unit = unit_in(header, quantity) if quantity and quantity.numeric else ""
        if quantity and unit and (refusal := self._unit_refused(header, quantity, unit)):
            return refusal
        # The header may hold a unit that we cannot read, and SI must not be taken in its place.
        has_unit = quantity is None or unit or quantity.unit in ("", "deg")
        meant = name if has_unit else f"{name} [UNIT]"
        found = set(map(self._vocabulary.told_as, self._headers))
        given = {h: m for h, m in self._vocabulary.columns.items() if key_of(h) in found}
        how = how_to_say(self._headers, {header: meant}, given)
        return InputError(f"{self._path} has no column for {name}{hint}; {how}")

    def _likeliest(self, name: str) -> str:
        """The header that may give an input: one like its name, or the only one in its unit."""
        if name in self.suspects:
            return self.suspects[name]
        quantity = self._vocabulary.quantities.get(name)
        if quantity is None or not quantity.numeric:
            return "HEADER"
        units = {header: unit_in(header, quantity) for header in self._unused().values()}
        fitting = [h for h, unit in units.items() if unit and listed(unit, quantity.kind)]
        return fitting[0] if len(fitting) == 1 else "HEADER"


def _rank(named: Named) -> tuple[bool, bool]:
    return not named.told, named.loose


def _has_unit(header: str) -> bool:
    last = re.search(r"[\[(_ ]([^\[(_ \])]+)[\])]?$", header)
    return bool(last and is_unit(last[1]) and not is_number(last[1]))
