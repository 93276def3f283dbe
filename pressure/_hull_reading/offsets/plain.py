"""A table of x, keel_z, chine_y and chine_z."""

from __future__ import annotations

from functools import cache

import numpy as np

from pressure._files.layouts import candidates
from pressure._files.rows import readings
from pressure._files.table import Table
from pressure._files.titles import unit_stated
from pressure._files.user_columns import flag_with
from pressure._hull_reading.offsets import directions
from pressure._hull_reading.offsets.directions import Told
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


def read_plain(table: Table, encoding: str | None, told: Told) -> Hull:
    for name in (q.name for q in OFFSETS):
        if name not in table.columns:
            raise table.missing(name, "; offsets need x, keel_z, chine_y and chine_z")
    (x, keel, half, chine), notes = _in_metres(table, encoding, told.units)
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


def _in_metres(
    table: Table, encoding: str | None, told: str | None
) -> tuple[list[Array], list[str]]:
    found = candidates(readings(table.path, encoding)[0], table.vocabulary)[0]
    prose = Prose([title] for title in found.titles)
    # `Table` gives every column a title's unit. Here a title may give the stations another, and
    # the user may overrule it.
    titled = {f"[{unit_stated(title, 'length')}]" for title in found.titles}
    own = {}
    for name, column in table.columns.items():
        typed, header = found.header[column.position].strip(), table.headers[column.position]
        is_titled = header.removeprefix(typed).strip() in titled
        own[name] = prose.unit_of(name[-1]) if is_titled or not column.unit else column.unit

    def take(units: Units) -> None:
        for name, column in table.columns.items():
            unit = own[name] or (units.along if name == "x" else units.across)
            table.columns[name] = column._replace(unit=unit)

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
        header = found.header[table.columns["x"].position].strip()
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
    # `Table` warns where it would have taken metres.
    kept = [n for n in table.notes if units == METRES or not n.startswith("metres are taken")]
    return offsets(units), kept + notes
