"""The rows under a header: comments, ditto marks, rows of units and further headers."""

import re
from pathlib import Path

from pressure._files.cells import BLANKS, Repeated, unrepeated
from pressure._files.headers import Named, Vocabulary
from pressure._files.merit import Found, as_titles, filled_cells
from pressure._files.numbers import is_number
from pressure._files.rows import DITTO, SPACES, WIDE_SPACES, CellRows
from pressure._files.titles import bare_unit, states_a_unit, unit_of_column, unit_over, unit_stated
from pressure._files.unit_list import is_unit
from pressure._files.units import meaning, split_datum
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import Quantity

_DITTOS = frozenset((DITTO, '"', "''", "”", "“", "″", "„", '-"-', "ditto", "Ditto", "do."))
_SPREADSHEET_ERROR = re.compile(r"#[^\W\d_][\w/]*[!?]|#N/?[A-Z]|###+")
_PUT_UNITS = "put each unit in the header, or in a row of units over its rows"
_RULE = re.compile(r"[-:+\s]+")
_BARE = re.compile(r"[\d\s.,+-]*\d([eE][+-]?\d+)?\s*")


class TableBody:
    """Gives every row as if it stood under the first header. `headers` include its units."""

    def __init__(self, path: Path, found: Found, vocabulary: Vocabulary) -> None:
        self._path, self._found, self._vocabulary = path, found, vocabulary
        self._start, self.headers = found.line, [cell.strip() for cell in found.header]
        self._first = list(self.headers)
        self._numeric = self._numeric_columns(self.headers)
        self._own_first = not vocabulary.recognise(self.headers[0])
        self.notes: dict[str, None] = {}
        # The places of the columns whose unit is a title's, each with that title.
        self.titled: dict[int, str] = {}
        number, first_row = self._commented_units() or next(self._lines(checking=False), (0, []))
        if with_units := self._with_units(self.headers, first_row):
            self._start, self.headers = number, with_units
        self.headers = [self._with_unit_above(*pair) for pair in enumerate(self.headers)]

    def _commented_units(self) -> tuple[int, list[str]] | None:
        """The line under the header without its mark, if it is a comment that holds only units."""
        number, cells = next(((n, c) for n, c in self._found.read() if n > self._start), (0, []))
        if not (cells and cells[0].startswith("#")):
            return None
        cells = [cells[0].lstrip("# "), *cells[1:]]
        cells = cells[1:] if not cells[0] and len(cells) > len(self.headers) else cells
        units = [bare_unit(cells[i]) for i in self._numeric if i < len(cells)]
        is_whole = len(cells) == len(self.headers) and len(units) > 1
        return (number, cells) if is_whole and all(map(is_unit, units)) else None

    def _without_a_unit(self, header: str) -> Quantity | None:
        """The numeric input that a header names, if it gives it no unit."""
        named = self._vocabulary.recognise(header)
        is_bare = named and named.quantity.numeric and not split_datum(named.unit)[0]
        return named.quantity if named and is_bare else None

    def _with_unit_above(self, place: int, header: str) -> str:
        """A header with no unit takes that of the cell over it, or the one that a title states."""
        if not (quantity := self._without_a_unit(header)):
            return header
        titles = {_stated(title, quantity): title for title in self._found.titles[::-1]}
        titles.pop("", None)
        if len({meaning(unit, quantity) for unit in titles}) > 1:
            raise self._two_units(*titles.values())
        if titles:
            own = {unit_of_column(t, header, quantity.kind): t for t in self._found.titles}
            titles = {unit: title for unit, title in own.items() if unit} or titles
        unit = unit_over(self._found.above, place, quantity.kind) or next(iter(titles), "")
        if unit in titles:
            self.titled[place] = titles[unit]
            self.notes[f"the line {titles[unit].strip()!r} is obeyed"] = None
        return self._joined(header, unit)

    def _two_units(self, *lines: str) -> InputError:
        said = " and ".join(repr(line.strip()) for line in lines)
        return InputError(f"{self._path}: the lines {said} give different units; {_PUT_UNITS}")

    def _is_remark(self, cells: list[str]) -> bool:
        """Whether a line among the rows is a merged banner, or states a unit."""
        filled = filled_cells(cells)
        if any(map(is_number, filled)) or self._is_header(unrepeated(cells)):
            return False
        is_banner = len(set(filled)) == 1 and isinstance(filled[-1], Repeated)
        return states_a_unit(as_titles([cells])[0]) or (
            is_banner and not is_unit(bare_unit(filled[0]))
        )

    def _check_stated(self, cells: list[str]) -> None:
        """A unit that is stated among the rows must not pass for a comment."""
        line = as_titles([cells])[0]
        for place, (typed, header) in enumerate(zip(self._first, self.headers, strict=True)):
            quantity, named = self._without_a_unit(typed), self._vocabulary.recognise(header)
            # A row of units, or a cell over the header, outranks any prose.
            is_open = place in self.titled or header == typed
            if not (quantity and named and is_open):
                continue
            unit = _stated(line, quantity)
            if unit and meaning(unit, quantity) != meaning(named.unit, quantity):
                if place in self.titled:
                    raise self._two_units(self.titled[place], line)
                raise InputError(
                    f"{self._path}: the line {line.strip()!r} stands among the rows, so it is not "
                    f"clear which it holds for; {_PUT_UNITS}"
                )

    def _numeric_columns(self, headers: list[str]) -> list[int]:
        known = map(self._vocabulary.recognise, headers)
        return [i for i, found in enumerate(known) if found and found.quantity.numeric]

    def _lines(self, checking: bool = True) -> CellRows:
        for number, cells in self._found.read():
            if number <= self._start or not "".join(cells).strip():
                continue
            first = cells[0].lstrip()
            if "--" in (first or "".join(cells[1:2])) and _RULE.fullmatch("".join(cells)):
                continue
            is_marked = first.startswith(("#", "//", "%", "```"))
            if (is_marked and self._is_comment(number, unrepeated(cells))) or (
                not cells[-1][:1].isdigit() and self._is_remark(cells)
            ):
                if checking:
                    self._check_stated(cells)
                    words = as_titles([cells])[0]
                    if not (is_marked or states_a_unit(words)):
                        self.notes[f"line {number}, {words!r}, is passed over as a heading"] = None
                continue
            yield number, cells

    def _is_comment(self, number: int, cells: list[str]) -> bool:
        first = cells[0].strip()
        if _SPREADSHEET_ERROR.fullmatch(first) and any(map(is_number, cells[1:])):
            return False
        if cells == self._found.header or self._is_header(cells):
            return False
        full = len(cells) == len(self.headers) and self._found.way not in (SPACES, WIDE_SPACES)
        data = full and sum(is_number(cells[i]) for i in self._numeric) > len(self._numeric) / 2
        # "#3" or "% full" in the user's own first column is a name.
        name = first[1:2].strip() or (data and first[0] == "%")
        if self._own_first and full and name and any(cells[1:]):
            return False
        if data and len(self.notes) < 5:
            self.notes[f"line {number} starts with {first[0]!r}, and is taken as a comment"] = None
        return True

    def _is_header(self, cells: list[str]) -> bool:
        return not any(map(is_number, cells)) and len(self._numeric_columns(cells)) > 1

    def _with_units(self, headers: list[str], cells: list[str]) -> list[str] | None:
        """The headers with a row of units taken in; None if the row is something else."""
        padded = zip(headers, [*cells, *[""] * len(headers)], strict=False)
        # A header that is merged over both rows shows in both.
        units = ["" if cell.strip() == name else bare_unit(cell) for name, cell in padded]
        known = [self._vocabulary.recognise(header) for header in headers]
        given = [
            (found, unit)
            for found, unit in zip(known, units, strict=True)
            if found and found.quantity.numeric and unit not in ("", "-")
        ]
        dashes = "-" in units and set(units) <= {"", "-"}
        # One word that is no unit is then refused, and does not take the others with it.
        are_units = [self._is_unit(*pair) for pair in given]
        mostly = sum(are_units) > len(given) / 2 and not any(is_number(u) for _, u in given)
        if not (mostly or (dashes and not given)):
            return None
        return [self._joined(header, unit) for header, unit in zip(headers, units, strict=True)]

    @staticmethod
    def _is_unit(column: Named, cell: str) -> bool:
        """Where the user has given the unit, the file's may be in any language."""
        overruled = column.told and column.unit and cell.lower() not in BLANKS
        return not is_number(cell) and bool(overruled or meaning(cell, column.quantity))

    def _joined(self, header: str, unit: str) -> str:
        if unit in ("", "-"):
            return header
        found = self._vocabulary.recognise(header)
        if found and meaning(unit, found.quantity) and (own := split_datum(found.unit)[0]):
            if meaning(own, found.quantity) == meaning(unit, found.quantity):
                return header
            if header[-1] in ")]}":
                raise InputError(
                    f"{self._path}: column {header!r} has {unit!r} in the row of units; keep one"
                )
        return f"{header} [{unit}]"

    def __iter__(self) -> CellRows:
        """Each row of data, in the first header's order and with its ditto marks filled in.

        A later header, or row of units, is `pending` until a row of data comes. It then gives the
        `moves` that bring the rows under it into that order. `above` is the row that a ditto
        repeats. A row whose `probe` cell starts with a digit is data, which spares most tests.
        """
        header, moves, above = self._first, None, None
        probe = self._numeric[0] if self._numeric else 0
        pending: tuple[int, list[str]] | None = None
        for number, cells in self._lines():
            if probe >= len(cells) or not cells[probe][:1].isdigit():
                if cells == self._found.header or self._is_header(cells):
                    header = [cell.strip() for cell in cells]
                    pending = number, header
                    continue
                words = not (any(map(is_number, cells)) or _DITTOS.issuperset(filter(None, cells)))
                if words and (joined := self._with_units(header, cells)):
                    pending = number, joined
                    continue
            if pending:
                moves, pending = self._moves(*pending), None
            if moves:
                cells = [_moved(cells, place, unit) for place, unit in moves]
            if above and not _DITTOS.isdisjoint(cells):
                pairs = zip(cells, [*above, *cells[len(above) :]], strict=False)
                cells = [old if cell in _DITTOS else cell for cell, old in pairs]
            above = cells
            yield number, cells

    def _moves(self, line: int, headers: list[str]) -> list[tuple[int | None, str]] | None:
        """For each column of the first header: its place under a later one, and its new unit."""
        if headers in (self.headers, self._first):
            return None
        old, new = ([self._key(name) for name in row] for row in (self.headers, headers))
        places = {name: (i, unit) for i, (name, unit) in enumerate(new)}
        advice = "give each table a file of its own"
        for name, header in zip((name for name, _ in new), headers, strict=True):
            if header and name not in dict(old):
                raise InputError(
                    f"{self._path}, line {line}: a second header adds {header!r}; {advice}"
                )
        moves: list[tuple[int | None, str]] = []
        for name, unit in old:
            place, now = places.get(name, (None, unit))
            (size, datum), (was_size, was_datum) = split_datum(now), split_datum(unit)
            if (was_size and not size) or datum != was_datum:
                raise InputError(
                    f"{self._path}, line {line}: a second header gives {name} another way; {advice}"
                )
            moves.append((place, "" if now == unit else size))
        self.notes[f"line {line} is a second header, and holds for the rows below it"] = None
        return moves

    def _key(self, header: str) -> tuple[str, str]:
        found = self._vocabulary.recognise(header)
        return (found.quantity.name, found.unit) if found else (header, "")


def _stated(title: str, quantity: Quantity) -> str:
    return unit_stated(title, quantity.kind, is_weight=quantity.name == "weight")


def _moved(cells: list[str], place: int | None, unit: str) -> str:
    cell = cells[place] if place is not None and place < len(cells) else ""
    return f"{cell.strip()} {unit}" if unit and _BARE.fullmatch(cell) else cell
