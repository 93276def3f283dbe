"""Which rows of a builder's table give the distances, the keel, the chine and the sheer."""

import re
from collections.abc import Mapping

from pressure._files.user_columns import flag_with, key_of, listing
from pressure._hull_reading.offsets.labels import Glossary, Meaning, meaning_of
from pressure._hull_reading.offsets.layout import Layout, Row
from pressure._hull_reading.offsets.notation import is_blank, is_ditto, is_value, last_parts
from pressure._inputs.errors import InputError

# Where several rows may be one line, the one that bounds the planing bottom is taken.
_PREFERRED = {
    "keel": (r"rabb[ei]t|rebate", r"fair.?body", ""),
    "chine": (r"outer|outside|outboard", r"lower", r"^chines?(?: line)?$"),
    "sheer": (r"sheer|shear", ""),
}
_WHAT = {
    "chine_z": "the chine's height",
    "chine_y": "the chine's half-breadth",
    "keel_z": "the keel's height",
    "x": "each station's distance along the hull",
}
_LONGEST_LABEL, _MOST_UNLABELLED = 40, 2
# So many "spacings" that all differ are distances, and so are "stations" that rise in such steps.
_FEWEST_UNLIKE, _LEAST_STEP = 5, 12


class Lines:
    """The rows that are used, by names such as "x", "stations" and "chine_y"."""

    def __init__(self, layout: Layout, glossary: Glossary) -> None:
        self.layout, self.glossary = layout, glossary
        self._check_told()
        self._rows = [row for row in layout.rows if row.cells]
        if layout.down and sum(not row.labels for row in self._rows) > _MOST_UNLABELLED:
            raise InputError(
                "its rows have more cells than it has headers; give each column a header, and put "
                "quotation marks round any decimal comma"
            )
        self._used: set[str] = set()
        self.rows: dict[str, list[Row]] = {}
        self._take_places()
        for line in ("chine", "keel", "sheer"):
            for axis in "zy":
                self._take_line(line, axis)
        self._take_bottom_as_chine()
        for name in ("chine_z", "chine_y"):
            if name not in self.rows:
                raise self.missing(name)
        self._check_one_chine()

    @property
    def unused(self) -> list[Row]:
        return [row for row in self._rows if row.place not in self._used]

    @property
    def unknown(self) -> list[Row]:
        """Rows that are not known for anything, and so may be the keel's heights."""
        rest = (row for row in self.unused if row.meaning.axis in ("", "z"))
        return [row for row in rest if not row.meaning.line]

    def flag(self, entries: Mapping[str, str]) -> str:
        return flag_with(entries, self.glossary.columns)

    def missing(self, name: str, more: str = "") -> InputError:
        """The refusal, with a `--columns` for all that is missing."""
        axes = {row.meaning.axis for row in self._rows}
        lines = {row.meaning.line for row in self._rows}
        unplaced = not axes & {"y", "z"} and not any(row.heading for row in self._rows)
        one_label_each = unplaced and len({row.labels[-1:] for row in self._rows}) == len(
            self._rows
        )
        wanted = [word for word in ("chine", "keel") if word not in lines]
        wanted += [word for a, word in (("z", "heights"), ("y", "half-breadths")) if a not in axes]
        if one_label_each or not wanted:
            wanted = [line for line in _WHAT if line != "x" and line not in self.rows]
        wanted = [] if name == "x" else ["keel"] if name == "keel_z" else wanted
        if "x" not in self.rows and (name == "x" or not self.layout.prose.spacing()):
            wanted.append("x")
        entries = {f"LABEL{i if len(wanted) > 1 else ''}": w for i, w in enumerate(wanted, 1)}
        return InputError(
            f"it has no {'column' if self.layout.down else 'row'} for {_WHAT[name]}; its labels "
            f"are {self._listing()}; say which is meant as {self.flag(entries)}{more}"
        )

    def _listing(self) -> str:
        return listing([label for label in self.layout.labels if len(label) <= _LONGEST_LABEL])

    def _check_told(self) -> None:
        found = set(map(self.glossary.entry, self.layout.labels))
        for label in self.glossary.columns:
            if key_of(label) not in found:
                raise InputError(
                    f"columns names {label!r}, which is no label of this table; "
                    f"its labels are {self._listing()}"
                )

    def _keep(self, name: str, rows: list[Row]) -> None:
        self.rows[name] = rows
        self._used |= {row.place for row in rows}

    def _take_places(self) -> None:
        numbered = [row for row in self._rows if row.meaning[:2] == ("", "stations")]
        if numbered:
            self._keep("stations", [self._only(numbered, "the stations")])
        distances = [row for row in self._rows if row.meaning[:2] == ("", "x")]
        distances = distances or [row for row in self._rows if _holds_distances(row)]
        # A spacing that the user gives wins over the table's own distances.
        if distances and not any(row.meaning.told and row.meaning.unit for row in numbered):
            told = [row for row in distances if row.meaning.told]
            self._keep("x", [self._only(told or distances, "the distances")])

    def _only(self, rows: list[Row], what: str) -> Row:
        """A row may be repeated under each heading, but a table in two parts is not joined."""
        for row in rows[1:]:
            if row.cells == rows[0].cells:
                self._used.add(row.place)
            elif row.labels == rows[0].labels:
                raise InputError(
                    f"{rows[0].place} and {row.place} both give {what}, and differ; "
                    "put all the stations in one table, and each boat in its own file"
                )
        return rows[0]

    def _take_line(self, line: str, axis: str) -> None:
        names = (line, "flat") if line == "chine" else (line,)
        rows = [row for row in self._rows if row.meaning.line in names]
        # A keel has heights if it has anything.
        axes = (axis, "") if (line, axis) == ("keel", "z") else (axis,)
        rows = [row for row in rows if row.meaning.axis in axes]
        rows = [row for row in rows if row.meaning.told] or rows
        if not rows:
            return
        if not _are_complementary(rows):
            for words in _PREFERRED[line]:
                if liked := [row for row in rows if re.search(words, row.label.lower())]:
                    rows = liked
                    break
            rows = [self._one_of(rows, line)]
        self._keep(f"{line}_{axis}", rows)

    def _one_of(self, rows: list[Row], line: str) -> Row:
        first, *others = rows
        rivals = [row for row in others if row.cells != first.cells]
        if line == "sheer" or not rivals:
            return first
        if rivals[0].label != first.label:
            if line == "keel":
                return first
            raise InputError(
                f"{first.name!r} and {rivals[0].name!r} may each be the chine; name the one that "
                f"bounds the bottom, as {self.flag({first.label: 'chine'})} or "
                f"{self.flag({rivals[0].label: 'chine'})}"
            )
        raise InputError(
            f"{first.place} and {rivals[0].place} are both {first.name!r}; its labels are "
            f"{self._listing()}. If one is a heading, say which as "
            f"{self.flag({'LABEL1': 'heights', 'LABEL2': 'half-breadths'})}; "
            "each heading must come with the first of its lines"
        )

    def _take_bottom_as_chine(self) -> None:
        """A dory's table has a bottom with heights and breadths, and no chine."""
        has_chine = any(row.meaning.line in ("chine", "flat") for row in self._rows)
        edge = self.rows.get("keel_y", [])
        if has_chine or self.unknown or not (edge and "bottom" in edge[0].label.lower()):
            return
        for axis in "zy" if "keel_z" in self.rows else "":
            self.rows[f"chine_{axis}"] = [
                row._replace(meaning=Meaning("flat").over(row.meaning))
                for row in self.rows.pop(f"keel_{axis}")
            ]

    def _check_one_chine(self) -> None:
        """Heights and breadths must be of the same chine."""
        for axis, other in ("zy", "yz"):
            own, twin = self.rows[f"chine_{axis}"][0], self.rows[f"chine_{other}"][0]
            rival = [r for r in self.unused if r.label == twin.label and r.meaning.axis == axis]
            if rival and own.label != twin.label and not own.meaning.told:
                raise InputError(
                    f"{own.label!r} and {twin.label!r} may each be the chine; name the one that "
                    f"bounds the bottom, as {self.flag({twin.label: 'chine'})}"
                )


def _holds_distances(row: Row) -> bool:
    """Stations may be named by their distances: 2-0-0, 610, or 2 under "Station (ft)"."""
    cells = [cell for cell in row.cells if is_value(cell)]
    if row.meaning[:2] == ("", "spacing"):
        return len(set(cells)) == len(cells) >= _FEWEST_UNLIKE
    if row.meaning[:2] != ("", "stations") or row.meaning.told:
        return False
    marked = any(re.search(r"['\"a-z]", cell) for cell in cells)
    labelled = any(meaning_of(label).unit for label in row.labels)
    numbers = sorted(int(cell) for cell in cells if cell.isdecimal())
    far_apart = len(numbers) == len(cells) > 1 and numbers[-1] >= _LEAST_STEP * (len(cells) - 1)
    return bool(marked or labelled or far_apart or last_parts(cells))


def _are_complementary(rows: list[Row]) -> bool:
    """A line that crosses the waterline may have one row above it, and one below."""
    if sorted(row.meaning.sense for row in rows) not in (["above", "below"], ["", "below"]):
        return False
    pairs = zip(*(row.cells for row in rows), strict=False)
    return not any(all(_is_off_the_line(cell) for cell in pair) for pair in pairs)


def _is_off_the_line(cell: str) -> bool:
    return is_ditto(cell) or (not is_blank(cell) and bool(re.search("[1-9]", cell)))
