"""A builder's rows as offsets in metres: their units, their signs, and halves of full breadths."""

from collections.abc import Callable

import numpy as np

from pressure._hull_reading.offsets import proportions
from pressure._hull_reading.offsets.labels import breadths_in
from pressure._hull_reading.offsets.layout import Row
from pressure._hull_reading.offsets.lines import Lines
from pressure._hull_reading.offsets.measures import Measure, Reader
from pressure._hull_reading.offsets.proportions import METRES, Evidence, Size, Units
from pressure._hull_reading.offsets.spacing import spaced_stations
from pressure._inputs.errors import InputError
from pressure._types import Array

# Lengths in beams, with "widths" taken as halves. Above the first they are, as is the custom.
# Below the second no boat is so wide, and they are full.
_SURELY_HALVES, _SURELY_FULL = 2.3, 1.5


def in_metres(lines: Lines, told_unit: str | None) -> tuple[dict[str, Array], list[str], list[str]]:
    """The offsets by name, the stations' names, and notes on how they were read."""
    reader = Reader(lines, told_unit)
    measures = {
        name: [(row, reader.measure(row, _before(row, lines))) for row in rows]
        for name, rows in lines.rows.items()
        if name != "stations"
    }
    x = measures.pop("x")[0][1] if "x" in measures else spaced_stations(reader)
    _check_order(x, reader)
    heights = [row for name in measures if name[-1] == "z" for row in lines.rows[name]]
    _check_one_datum(heights)
    two_sided = len({row.meaning.sense == "below" for row in heights}) > 1
    chine = lines.rows["chine_y"][0]
    breadths = chine.meaning.sense or breadths_in(reader.prose.text)

    def offsets(units: Units) -> dict[str, Array]:
        found = {"x": x.given(units.along)}
        for name, rows in measures.items():
            each = [_filled(measure, found["x"], units.across) for _, measure in rows]
            if name[-1] == "y":
                sense = rows[0][0].meaning.sense or breadths
                found[name] = each[0] / (2 if sense == "full" else 1)
            else:
                found[name] = _signed([row for row, _ in rows], each, two_sided)
        return found

    def size_in(units: Units) -> Size:
        found = offsets(units)
        heights = (z for name, z in found.items() if name[-1] == "z")
        return proportions.size_of(found["x"], found["chine_y"], *heights)

    bare = np.concatenate([measure.bare for rows in measures.values() for _, measure in rows])
    if np.isnan(offsets(METRES)["chine_y"]).all():
        raise InputError(f"{chine.place} has no half-breadths of the chine")
    table = Evidence(size_in, x.bare, bare, reader.written, reader.prose, _flag(lines))
    units, notes = proportions.choose_units(table, told_unit)
    if not breadths:
        breadths, note = _half_or_full(size_in(units), chine, lines)
        notes.append(note)
    elif breadths == "full":
        notes.append("full breadths are halved")
    notes += ["heights below the datum are taken as negative"] * two_sided
    return offsets(units), reader.names, reader.notes + notes


def _before(row: Row, lines: Lines) -> Row | None:
    rows = [other for other in lines.layout.rows if other.cells]
    i = [other.place for other in rows].index(row.place)
    return rows[i - 1] if i and rows[i - 1].meaning.axis == row.meaning.axis else None


def _flag(lines: Lines) -> Callable[[str], str]:
    label = lines.rows["x"][0].label if "x" in lines.rows else "LABEL"
    return lambda unit: lines.flag({label: f"x [{unit}]"})


def _filled(measure: Measure, x: Array, unit: str) -> Array:
    """The values, with a line drawn through the stations that are marked as straight."""
    values = measure.given(unit)
    known = np.isfinite(values + x)
    if not (measure.straight.any() and known.any()):
        return values
    order = np.argsort(x[known])
    line = np.interp(x, x[known][order], values[known][order], np.nan, np.nan)
    return np.where(measure.straight, line, values)


def _signed(rows: list[Row], values: list[Array], two_sided: bool) -> Array:
    """One line's heights, from its row above the datum or below it, or from both."""
    found = np.full(values[0].size, np.nan)
    for row, own in zip(rows, values, strict=True):
        # Depths that are mostly negative already carry their sign.
        is_depth = two_sided and row.meaning.sense == "below" and np.nansum(own) > 0
        takes = np.isfinite(own) & (np.nan_to_num(found) == 0)
        found[takes] = -own[takes] if is_depth else own[takes]
    return found


def _check_order(x: Measure, reader: Reader) -> None:
    """Numbered stations show a distance that is mistyped, which sorting would hide."""
    if not {"x", "stations"} <= reader.lines.rows.keys():
        return
    pairs = zip(reader.names, x.given("m"), strict=True)
    known = sorted((int(name), at) for name, at in pairs if name.isdecimal() and np.isfinite(at))
    steps = np.sign(np.diff([at for _, at in known]))
    if {-1, 1} <= set(steps):
        turn = known[np.argmax(steps == -np.sign(steps.sum() + 0.5))][0]
        raise InputError(
            f"{reader.lines.rows['x'][0].place}: the distances turn back near station {turn}; look "
            "for a slip, or an unquoted decimal comma. Each must be from the same point"
        )


def _check_one_datum(rows: list[Row]) -> None:
    datums = {row.meaning.datum: row for row in rows if row.meaning.datum}
    if len(datums) > 1:
        first, second, *_ = datums.values()
        raise InputError(
            f"{first.name!r} and {second.name!r} are measured from different lines; "
            "give all heights from one"
        )


def _half_or_full(as_halves: Size, row: Row, lines: Lines) -> tuple[str, str]:
    """Which a label such as "Widths" means, and a note that says how to overrule that."""
    label = row.heading or row.label
    flags = {sense: lines.flag({label: f"{sense}-breadths"}) for sense in ("half", "full")}
    beams = as_halves.length / as_halves.beam if as_halves.beam else np.inf
    # A beam is a full breadth by custom, where the "widths" of a table are halves.
    is_beam = "beam" in label.lower()
    if beams < (_SURELY_HALVES if is_beam else _SURELY_FULL):
        return "full", f"{label!r} is taken as full breadths; for halves give {flags['half']}"
    if beams >= _SURELY_HALVES and not is_beam:
        return "half", f"{label!r} is taken as half-breadths; for full ones give {flags['full']}"
    raise InputError(
        f"{label!r} may be half-breadths, of a hull {as_halves}, or full breadths, of one half "
        f"as wide; give {flags['half']} or {flags['full']}"
    )
