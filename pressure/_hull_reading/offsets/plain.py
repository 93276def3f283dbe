"""A table of x, keel_z, chine_y and chine_z."""

from functools import cache

import numpy as np

from pressure._files.cells import mark_by_size
from pressure._files.table import Table
from pressure._files.user_columns import flag_with
from pressure._hull_reading.offsets import directions
from pressure._hull_reading.offsets.directions import Told
from pressure._hull_reading.offsets.labels import breadths_in
from pressure._hull_reading.offsets.notation import decimal_marks, is_in_parts, plain
from pressure._hull_reading.offsets.proportions import (
    METRES,
    Evidence,
    Size,
    Units,
    choose_units,
    doubts_about,
    size_of,
)
from pressure._hull_reading.offsets.prose import Prose, short_name
from pressure._inputs.errors import InputError
from pressure._inputs.hull import Hull
from pressure._inputs.quantities import Quantity
from pressure._remarks import remark
from pressure._types import Array

OFFSETS = [
    Quantity("x", "length", "", -1e9, 1e9, "station_x"),
    Quantity("keel_z", "length", "", -1e9, 1e9, "z_keel zk keel_height"),
    Quantity("chine_y", "length", "", -1e9, 1e9, "y_chine yc half_breadth chine_half_breadth"),
    Quantity("chine_z", "length", "", -1e9, 1e9, "z_chine zc chine_height"),
]
_ROWS_SAMPLED = 50
_SHORTEST_MM = 100
# An end under this share of the greatest breadth is no transom.
_NARROWEST_TRANSOM = 0.4


def _sample(table: Table) -> list[list[str]]:
    cells = next(table.chunks(_ROWS_SAMPLED)).cells
    return [list(map(plain, cells[column.position])) for column in table.columns.values()]


def has_builders_cells(table: Table) -> bool:
    """Whether it has cells such as 2-4-3, or thousands that only their neighbours prove."""
    sample = _sample(table)
    in_thousands = not table.marks and bool(decimal_marks(sample))
    return in_thousands or any(is_in_parts(cell) for cells in sample for cell in cells)


def read_plain(table: Table, told: Told) -> Hull:
    for name in (q.name for q in OFFSETS):
        if name not in table.columns:
            raise table.missing(name, "; offsets need x, keel_z, chine_y and chine_z")
    prose = Prose([title] for title in table.titles)
    (x, keel, half, chine), notes = _in_metres(table, prose, told.units)
    if _has_full_breadths(table, prose):
        half = half / 2
        notes.append("full breadths are halved, as the title says")
    remark(f"{table.path.name}: {table.account}")
    up = told.up or 1
    narrower, higher = directions.bow_signs(x, half, up * chine)
    seen = narrower if narrower == higher else 0
    forward = told.forward or 1
    if abs(half[x.argmin()]) < _NARROWEST_TRANSOM * abs(half).max() <= abs(half[x.argmax()]):
        seen, forward = -1, told.forward or -1
        notes += ["x runs from the bow, since only that gives a transom"] * (not told.forward)
    elif seen < 0 and not told.forward:
        notes.append("the aft end is the narrower and higher; if it is the bow, --hull-forward -x")
    warnings = directions.against(told, seen, int(np.sign((chine - keel).sum())))
    notes += warnings + doubts_about(size_of(x, half, keel, chine))
    try:
        return Hull(forward * x, up * keel, half, up * chine, tuple(notes))
    except InputError as error:
        raise directions.explained(error, warnings) from None


def _has_full_breadths(table: Table, prose: Prose) -> bool:
    """A title says so, and neither the header nor the user says that they are halves."""
    header = table.typed_headers[table.columns["chine_y"].position]
    is_half = "half" in header.lower() or table.vocabulary.told_as(header) is not None
    return breadths_in(prose.text) == "full" and not is_half


def _marks_by_length(table: Table) -> set[str]:
    """No hull is 6.096 mm long, so in millimetres that point parts the thousands."""
    x = table.columns["x"]
    if short_name(x.unit) != "mm":
        return set()
    cells = _sample(table)[list(table.columns).index("x")]
    return {mark_by_size(cell, lambda mm, _: mm >= _SHORTEST_MM) for cell in cells} - {""}


def _in_metres(table: Table, prose: Prose, told: str | None) -> tuple[list[Array], list[str]]:
    # A title may give the stations another unit than the offsets, and the user may overrule it.
    own = {
        name: column.unit
        if column.unit and column.position not in table.titled
        else prose.unit_of(axis=name[-1])
        for name, column in table.columns.items()
    }

    proved = table.marks

    def take(units: Units) -> None:
        for name, column in table.columns.items():
            unit = own[name] or (units.along if name == "x" else units.across)
            table.columns[name] = column._replace(unit=unit)
        table.marks = proved or _marks_by_length(table)

    @cache
    def offsets(units: Units) -> list[Array]:
        take(units)
        rows = table.whole()
        for quantity in OFFSETS:
            rows.fail_blanks(quantity.name, rows.values[quantity.name])
        rows.require_clean()
        return [rows.values[quantity.name] for quantity in OFFSETS]

    def size_in(units: Units) -> Size:
        x, keel, half, chine = offsets(units)
        return size_of(x, half, keel, chine)

    def flag_for_distances(unit: str) -> str:
        header = table.typed_headers[table.columns["x"].position].strip()
        return flag_with({header: f"x [{unit}]"}, table.vocabulary.columns)

    # A number is bare if it depends on the unit that is assumed.
    pairs = zip(offsets(METRES), offsets(Units("mm", "mm")), strict=True)
    along, *across = (metres[metres != other] for metres, other in pairs)
    written = {short_name(unit) for unit in own.values() if unit}
    written |= {"in"} if any("/" in cell for cells in _sample(table) for cell in cells) else set()
    evidence = Evidence(
        size_in, along, np.concatenate(across), written, prose, flag_for_distances, is_plain=True
    )
    units, notes = choose_units(evidence, told)
    take(units)
    assumed = table.si_assumed if told or units != METRES else []
    kept = [note for note in table.notes if note not in assumed]
    return offsets(units), kept + notes
