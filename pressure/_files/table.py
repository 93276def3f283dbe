"""The one table reader: finds the header, the inputs and their units, then streams rows."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice

from pressure._constants import KNOT, MAX_SWEEP
from pressure._files.cells import decimal_mark
from pressure._files.chunk import Chunk, Layout, Source
from pressure._files.headers import Vocabulary
from pressure._files.rows import SPACES, WIDE_SPACES, Rows, SplitError, readings
from pressure._files.text import PathLike, as_path
from pressure._files.units import conversion, to_si
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import Quantity

_HEADER_WITHIN = 100
_SPREADSHEET_ERROR = re.compile(r"#[^\W\d_][\w/]*[!?]|#N/?[A-Z]|###+")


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
        rows: Callable[[], Rows] | None = None,
    ) -> None:
        """`rows` stands in for the file's own, where they have been rearranged."""
        self.path, self.vocabulary = as_path("path", path), Vocabulary(quantities)
        ways, self.notes = ({"": rows}, []) if rows else readings(self.path, encoding)
        headers = {way: self._find_header(rows()) for way, rows in ways.items()}
        self.way = max(headers, key=lambda way: headers[way][0])
        score, self._start, cells = headers[self.way]
        if not score:
            names = ", ".join(list(self.vocabulary.quantities)[:8])
            raise NoHeaderError(f"{self.path} has no header row that names inputs such as {names}")
        if self.way.startswith("sheet") and sum(bool(h[0]) for h in headers.values()) > 1:
            self.notes.append(f"only {self.way} is read")
        self._read, self._header = ways[self.way], cells
        self.headers = [cell.strip() for cell in cells]
        self._join_units()
        self.columns = self._recognise(default_unit)
        self.size, self.marks = self._survey()

    def _find_header(self, rows: Rows) -> tuple[int, int, list[str]]:
        best: tuple[int, int, list[str]] = 0, 0, []
        try:
            for number, cells in islice(rows, _HEADER_WITHIN):
                filled = [cell for cell in cells if cell.strip()]
                words = [cell for cell in filled if not _is_number(cell)]
                if best[0] >= 6 and len(words) <= len(filled) / 2:
                    break  # the data has begun
                found = {f[0].name for cell in words if (f := self.vocabulary.recognise(cell))}
                # Prose can name inputs too, so a comment loses a tie.
                score = 2 * len(found) - bool(found and cells[0].startswith("#"))
                if len(filled) > 1 and score > best[0] and len(words) > len(filled) / 2:
                    best = score, number, cells
        except SplitError:
            pass  # if this is the right delimiter, reading the rows reports it
        return best

    def _join_units(self) -> None:
        """Take in a row of units under the header."""
        for number, cells in islice(self._rows(), 1):
            units = [cell.strip().strip("[]()") for cell in cells]
            known = [self.vocabulary.recognise(header) for header in self.headers]
            pairs = [(f, u) for f, u in zip(known, units, strict=False) if f and f[0].numeric]
            given = [(f[0].kind, u) for f, u in pairs if u not in ("", "-")]
            dashes = "-" in units and set(units) <= {"", "-"}
            if (given or dashes) and all(
                not _is_number(u) and conversion(u, kind) for kind, u in given
            ):
                self._start = number
                for i, unit in enumerate(units[: len(self.headers)]):
                    if unit not in ("", "-") and not ((found := known[i]) and found[1]):
                        self.headers[i] += f" [{unit}]"

    def _recognise(self, default_unit: str) -> dict[str, Source]:
        columns: dict[str, Source] = {}
        self._twin: tuple[int, int] | None = None
        for i, header in enumerate(self.headers):
            if not (found := self.vocabulary.recognise(header)):
                continue
            quantity, unit = found[0], found[1] or default_unit
            if quantity.numeric:
                try:
                    to_si(1.0, unit, quantity)
                except InputError as error:
                    raise InputError(f"{self.path}, column {header!r}: {error}") from None
            if first := columns.get(quantity.name):
                if (self.headers[first.position], header) != ("speed_m_s", "speed_kn"):
                    raise self._twice(first.position, i, quantity.name)
                self._twin = first.position, i  # our own tables give both
            else:
                columns[quantity.name] = Source(i, quantity, unit)
        used = {column.position for column in columns.values()}
        self.suspects = {}
        for i, header in enumerate(self.headers):
            guess = None if i in used else self.vocabulary.resembles(header)
            if guess and guess not in columns:
                self.suspects[guess] = header
                self.notes.append(
                    f"column {header!r} is not used as an input; did you mean {guess}?"
                )
        return columns

    def _twice(self, first: int, second: int, name: str) -> InputError:
        both = f"{self.headers[first]!r} and {self.headers[second]!r}"
        return TwiceError(f"{self.path}: columns {both} both give {name}; keep one")

    def _rows(self) -> Rows:
        own_first = not self.vocabulary.recognise(self.headers[0])
        for number, cells in self._read():
            if number <= self._start or not "".join(cells).strip() or cells == self._header:
                continue
            first = cells[0].lstrip()
            if first.startswith("```"):  # pasted from Markdown
                continue
            if first.startswith(("#", "//", "%")) and not _is_error(cells):
                # "#3" in the user's own first column is a name, not a comment.
                full = len(cells) == len(self.headers) and self.way not in (SPACES, WIDE_SPACES)
                if not (own_first and full and first[1:2].strip() and any(cells[1:])):
                    continue
            yield number, cells

    def _survey(self) -> tuple[int, set[str]]:
        """Count the rows, and see which decimal marks the numbers prove."""
        numeric = [c.position for c in self.columns.values() if c.quantity.numeric]
        count, marks = 0, set()
        for _, cells in self._rows():
            count += 1
            if "." not in marks or ("," not in marks and "," in "".join(cells)):
                marks |= {decimal_mark(cells[i]) for i in numeric if i < len(cells)}
            if self._twin and not _same_speed(*(cells[i : i + 1] for i in self._twin)):
                raise self._twice(*self._twin, "speed")
        if not count:
            raise InputError(f"{self.path} has a header but no rows")
        return count, marks - {""}

    def missing(self, name: str, advice: str = "") -> InputError:
        hint = f"; is {self.suspects[name]!r} meant for it?" if name in self.suspects else advice
        return InputError(f"{self.path} has no column for {name}{hint}")

    def chunks(self, size: int) -> Iterator[Chunk]:
        rows = self._rows()
        layout = Layout(self.path, self.way, self.headers, self.columns, self.size, self.marks)
        while block := list(islice(rows, size)):
            yield Chunk(layout, block)

    def whole(self) -> Chunk:
        if self.size > MAX_SWEEP:
            raise InputError(
                f"{self.path} has {self.size:,} rows; at most {MAX_SWEEP:,} are allowed"
            )
        return next(self.chunks(MAX_SWEEP))


def _is_error(cells: list[str]) -> bool:
    """Whether a row starts with a spreadsheet's #DIV/0! or ####, which is no comment."""
    return bool(_SPREADSHEET_ERROR.fullmatch(cells[0].strip())) and any(map(_is_number, cells[1:]))


def _is_number(cell: str) -> bool:
    return cell.strip().lstrip("+-−.,")[:1].isdigit()


def _same_speed(metres: list[str], knots: list[str]) -> bool:
    try:
        first, second = (float(cell[0].replace(",", ".")) for cell in (metres, knots))
    except (ValueError, IndexError):
        return not "".join(metres + knots).strip()
    return abs(first - second * KNOT) <= 1e-6 * abs(first)
