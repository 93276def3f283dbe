"""Where a builder's table lies in its file: the separator or sheet, and stations across or down."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import islice, pairwise, takewhile
from typing import NamedTuple

from pressure._files.rows import SPACES, WIDE_SPACES, CellRows, SplitError
from pressure._files.unit_list import listed
from pressure._hull_reading.offsets.labels import Glossary, Meaning, meaning_of
from pressure._hull_reading.offsets.notation import is_blank, is_ditto, is_value, plain
from pressure._hull_reading.offsets.prose import Prose

type _Lines = list[tuple[int, list[str]]]
MOST_LINES = 2000
_SEPARATORS = (",", ";", "|")
_STATION = re.compile(r"(?i)(?:station|sta|stn|st|frame|fr|no|#)\.? ?#?(\d[\d./ ]*)")


class Row(NamedTuple):
    """One offset at every station. On the page it is a column if the stations run down."""

    place: str
    labels: tuple[str, ...]
    # Empty for a heading that stands alone.
    cells: list[str]
    meaning: Meaning = Meaning()
    heading: str = ""

    @property
    def label(self) -> str:
        return self.labels[-1] if self.labels else self.place

    @property
    def name(self) -> str:
        return " ".join(dict.fromkeys(filter(None, (self.heading, *self.labels)))) or self.place


class Layout(NamedTuple):
    """One way to read a file."""

    way: str
    down: bool
    rows: list[Row]
    prose: Prose
    # Why the file's lines are not all here.
    fault: str = ""

    @property
    def is_spaced(self) -> bool:
        return self.way in (SPACES, WIDE_SPACES)

    @property
    def labels(self) -> list[str]:
        return list(dict.fromkeys(label for row in self.rows for label in row.labels))

    @property
    def needed(self) -> int:
        """How many of the distances, keel heights, chine heights and breadths it names."""
        named = {row.meaning[:2] for row in self.rows if row.cells}
        return len(named & {("", "x"), ("keel", "z"), ("chine", "z"), ("chine", "y")})

    @property
    def merit(self) -> tuple[bool, int, int, int]:
        """Each counts for more than all that follow it."""
        labelled = [row for row in self.rows if row.cells and row.labels]
        cells = [cell for row in labelled for cell in row.cells if cell]
        # A cell that is cut at the wrong separator keeps the right one, or is no number.
        whole = sum(is_value(cell) and not cell.endswith(_SEPARATORS) for cell in cells)
        most_are_whole = 2 * whole > len(cells)
        return most_are_whole, self.needed, len(labelled), -(len(cells) - whole)


def layouts(ways: Mapping[str, Callable[[], CellRows]], glossary: Glossary) -> list[Layout]:
    """Every way that gives some rows of numbers, the best first."""
    found = []
    for way, read in ways.items():
        lines, fault = _lines(read())
        spaced = way in (SPACES, WIDE_SPACES)
        if spaced and _has_separators(lines):
            continue
        across = _across(_aligned_right(lines) if spaced else lines)
        for down, (rows, prose) in enumerate((across, _down(lines, spaced))):
            rows, corner = _without_corner(rows)
            rows = list(_with_meanings(_with_lines(rows, glossary), glossary))
            found.append(Layout(way, bool(down), rows, Prose([*prose, corner]), fault))
    return sorted(found, key=lambda layout: layout.merit, reverse=True)


def _lines(rows: CellRows) -> tuple[_Lines, str]:
    lines: _Lines = []
    try:
        for number, cells in islice(rows, MOST_LINES + 1):
            if any(cells := [plain(cell) for cell in cells]):
                lines.append((number, cells))
            if number > MOST_LINES:
                return lines, f"a builder's table may have at most {MOST_LINES:,} lines"
    except SplitError as error:
        return lines, str(error)
    return lines, ""


def _has_separators(lines: _Lines) -> bool:
    """Spaces also split "a; b", and "2 4 3,2 5 0", but not rightly."""
    marked = sum(len(re.findall(r"[;|]|,(?!\d)|,$", " ".join(cells))) > 1 for _, cells in lines)
    return 2 * marked > len(lines)


def _has_values(cells: list[str]) -> bool:
    values = sum(map(is_value, cells))
    if re.match(r"#(?!\d)|//|%", cells[0]):
        return False
    return values > 0 and values + sum(map(is_ditto, cells)) > 1


def _aligned_right(lines: _Lines) -> _Lines:
    """Spaces keep no empty cells, so a label may have any number of words before its numbers."""
    width = max((len(cells) for _, cells in lines if _has_values(cells)), default=0)
    words = [len(list(takewhile(_is_label, cells))) for _, cells in lines]
    counts = Counter(len(c) - n for (_, c), n in zip(lines, words, strict=True) if _has_values(c))
    count = counts.most_common(1)[0][0] if counts else 0
    if count == width:  # no labels at the left
        return lines
    return [
        (number, [" ".join(cells[:n]), *cells[n:]] if _has_values(cells) else [" ".join(cells)])
        for (number, cells), n in zip(lines, words, strict=True)
    ]


def _is_label(cell: str) -> bool:
    return not (is_value(cell) or cell in ("-", "--", "---"))


def _words(cells: list[str]) -> tuple[str, ...]:
    """Each once, since a merged cell comes in every column that it covers."""
    return tuple(dict.fromkeys(c for c in cells if c.strip("-: ") and not is_ditto(c)))


def _is_prose(cells: list[str]) -> bool:
    """A line such as "LOA, 22 ft, Beam, 8 ft" has numbers, but no run of them."""
    is_cell = [is_value(cell) or is_ditto(cell) for cell in cells if not is_blank(cell)]
    return not _has_values(cells) or not any(map(all, pairwise(is_cell)))


def _across(lines: _Lines) -> tuple[list[Row], list[list[str]]]:
    body = [cells for _, cells in lines if not _is_prose(cells)]
    named = [cells for cells in body if not is_value(next(filter(None, cells)))]
    if not named:
        return [], []
    # A waterline may have a number for its label, so the lines that we know show where labels end.
    names = (i for c in named for i in range(_first_value(c)) if meaning_of(c[i]).line)
    first = max(min(map(_first_value, named)), 1 + max(names, default=0))
    width = max(map(len, body))
    rows, prose = [], []
    for number, cells in lines:
        place, cells = f"line {number}", cells + [""] * (width - len(cells))
        labels, rest = _words(cells[:first]), cells[first:]
        if not _is_prose(cells) or _is_sparse_row(labels, rest):
            # A unit may also stand after the numbers.
            units = [c for c in rest[-1:] if c.isalpha() and listed(c, "length")]
            rows.append(Row(place, (*units, *labels), rest[: len(rest) - len(units)]))
        elif _names_stations(labels, rest):
            rows.append(Row(place, ("Station",), [_number_of(cell) for cell in rest]))
        else:
            prose.append(cells)
            if len(_words(cells)) <= first and not cells[0].startswith("#"):
                rows.append(Row(place, _words(cells), []))
            continue
        if "spacing" in (meaning_of(label).axis for label in labels):
            prose.append(cells)
    return rows, prose


def _first_value(cells: list[str]) -> int:
    return next(i for i, cell in enumerate(cells) if is_value(cell))


def _is_sparse_row(labels: tuple[str, ...], cells: list[str]) -> bool:
    """A line's row is one even with few numbers, so that its faults are not passed over."""
    filled = [cell for cell in cells if cell and cell not in labels]
    is_line = any(meaning_of(label).line for label in labels) and labels[0][0] != "#"
    return is_line and len(filled) > 1


def _names_stations(labels: tuple[str, ...], cells: list[str]) -> bool:
    if len(set(filter(None, cells))) < 2:
        return False
    numbered = sum(bool(_STATION.fullmatch(cell)) for cell in cells)
    return numbered > 1 or any(label.lower() in ("station", "stations") for label in labels)


def _number_of(station: str) -> str:
    return found[1] if (found := _STATION.fullmatch(station)) else station


def _down(lines: _Lines, spaced: bool) -> tuple[list[Row], list[list[str]]]:
    lines = _headings_placed(lines) if spaced else lines
    stations = [i for i, (_, cells) in enumerate(lines) if not _is_prose(cells)]
    # A line such as "LOA, 22, 0" above the headers is no station.
    width = max((len(lines[i][1]) for i in stations), default=0)
    stations = [i for i in stations if 2 * len(list(filter(None, lines[i][1]))) > min(width, 5)]
    if len(stations) < 2:
        return [], []
    above = [cells for _, cells in lines[: stations[0]]]
    # Among spaces, a header that has not one word for each column may stand over any of them.
    fitting = takewhile(lambda cells: not spaced or len(cells) == width, reversed(above))
    headers = list(takewhile(_is_header, fitting))[::-1]
    body: list[list[str]] = []
    prose = above[: len(above) - len(headers)]
    for _, cells in lines[stations[0] :]:
        # A station with few offsets is still one, and is accounted for.
        is_station = any(map(is_value, cells[:2])) and len(_words(cells)) > 1
        is_station = (is_station and len(cells) == width and _has_values(cells)) or (
            not _is_prose(cells) or is_value(cells[0])
        )
        (body if is_station else prose).append(cells)
    if spaced and any(len(cells) != width for cells in body):
        return [], []
    rows = []
    for column in range(width):
        labels = _words([cells[column] for cells in headers if column < len(cells)])
        cells = [_number_of(row[column]) if column < len(row) else "" for row in body]
        rows.append(Row(f"column {column + 1}", labels, cells if any(cells) else []))
    return rows, prose


def _is_header(cells: list[str]) -> bool:
    """Unlike a title that its commas have split, it reaches the columns of offsets."""
    words = _words(cells)
    if any(map(is_value, words)) or not any(cells[2:]):
        return False
    if len(words) == 1:
        # A row of units, or a heading; but not a title that is centred.
        is_repeated = cells.count(words[0]) > 1
        if listed(words[0].strip("[]()"), "length"):
            return is_repeated or not cells[0]
        return not cells[0] and (is_repeated or any(meaning_of(words[0])[:2]))
    is_split = Prose([cells]).feet_and_inches and not any(
        Prose([[w]]).feet_and_inches for w in words
    )
    # Columns of feet, inches and eighths come more than once.
    return not is_split or len(words) < len(list(filter(None, cells)))


def _headings_placed(lines: _Lines) -> _Lines:
    """Spaces do not show where two headings stand, but the names of the lines under them do."""
    for i, ((number, cells), (_, below)) in enumerate(pairwise(lines)):
        headings = _words(cells)
        axes = [meaning_of(heading).axis for heading in headings]
        names = [meaning_of(cell).line for cell in below]
        again = [j for j, name in enumerate(names) if name and name in names[:j]]
        if sorted(axes) == ["y", "z"] and again and len(cells) < len(below):
            second = again[0]
            # A keel that comes once has heights.
            second -= axes[1] == "z" and names[second - 1] == "keel" and names.count("keel") == 1
            placed = [""] * len(below)
            placed[names.index(next(filter(None, names)))], placed[second] = headings
            return [*lines[:i], (number, placed), *lines[i + 1 :]]
    return lines


def _without_corner(rows: list[Row]) -> tuple[list[Row], list[str]]:
    """A unit in the corner before "Station" is a title, and not the unit of the stations."""
    for i, row in enumerate(rows):
        meant = [meaning_of(label) for label in row.labels]
        if [m.axis for m in meant] == ["", "stations"] and meant[0].unit and row.cells:
            return [*rows[:i], row._replace(labels=row.labels[1:]), *rows[i + 1 :]], [row.labels[0]]
    return rows, []


def _with_lines(rows: list[Row], glossary: Glossary) -> Iterator[Row]:
    """After "Chine, height", a row that says only "half-breadth" is the chine's too."""
    line: tuple[str, ...] = ()
    for row in rows:
        meant = [glossary.meaning(label) for label in row.labels]
        is_offset = any(m.axis in ("y", "z") for m in meant)
        if any(m.line for m in meant) or not is_offset:
            line = row.labels[:1] if is_offset and meant[0].line and not meant[0].axis else ()
            yield row
        else:
            yield row._replace(labels=(*line, *row.labels))


def _with_meanings(rows: Iterable[Row], glossary: Glossary) -> Iterator[Row]:
    """A heading such as "Heights" holds until the next one."""
    heading, held = "", Meaning()
    for row in rows:
        own = Meaning()
        for label in row.labels:
            meant = glossary.meaning(label)
            if meant.axis in ("y", "z", "diagonal") and not (meant.line and _is_aside(label)):
                heading, held = label, _carried(held, meant)
            own = own.over(meant) if own.told > meant.told else meant.over(own)
        places = [m for m in map(glossary.meaning, row.labels) if m.axis == "x"]
        if places and own.axis == "stations" and not own.told:
            own = own._replace(axis="x")
        if own.axis in ("x", "stations", "spacing") and not own.line:
            yield row._replace(meaning=own)
            continue
        if own.axis not in ("y", "z", "diagonal"):
            own = own._replace(axis="")
        inherits = own.axis in ("", held.axis)
        yield row._replace(meaning=own.over(held) if inherits else own, heading=heading * inherits)


def _is_aside(label: str) -> bool:
    """ "Keel (below)" speaks only for its own row, where "Heights, sheer" opens a group."""
    return not re.search(r"(?i)heights|depths|breadths|widths", label)


def _carried(held: Meaning, heading: Meaning) -> Meaning:
    """ "Below LWL" after "Heights (mm) above LWL" keeps the unit."""
    kept = held._replace(sense=held.sense * (held.axis == "y"))
    heading = heading._replace(line="", told=False)
    return heading.over(kept) if heading.axis == held.axis else heading
