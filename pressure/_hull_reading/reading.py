"""A hull from a table of offsets or a surface mesh."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pressure._constants import EXAMPLES
from pressure._files.meshes.surface import Surface, is_mesh, read_surface
from pressure._files.table import Table
from pressure._files.text import PathLike, as_path
from pressure._files.units import to_si
from pressure._files.user_columns import UserColumns
from pressure._hull_reading.axes import axes
from pressure._hull_reading.builders import read_across
from pressure._hull_reading.finding import find_hull
from pressure._inputs.errors import InputError
from pressure._inputs.hull import Hull, with_notes
from pressure._inputs.quantities import Quantity
from pressure._remarks import listening, remark

_OFFSETS = [
    Quantity("x", "length", "", -1e9, 1e9, "station_x"),
    Quantity("keel_z", "length", "", -1e9, 1e9, "z_keel zk keel_height"),
    Quantity("chine_y", "length", "", -1e9, 1e9, "y_chine yc half_breadth chine_half_breadth"),
    Quantity("chine_z", "length", "", -1e9, 1e9, "z_chine zc chine_height"),
]


def read_hull(
    path: PathLike,
    *,
    units: str = "m",
    forward: str | None = None,
    up: str | None = None,
    encoding: str | None = None,
    columns: UserColumns = None,
) -> Hull:
    """Read a table of offsets, a mesh or a CAD file; "example" is the packaged warped hull.

    `units` is the file's length unit, unless it states its own. `forward` and `up` name its axes,
    as "y" or "-x"; in a mesh they are otherwise worked out. The hull's `notes` say what was found.
    """
    if path == "example":
        with listening():  # our own table needs no account
            return _read(EXAMPLES / "warped-hull.csv", units, forward, up, encoding, columns)
    hull = _read(as_path("path", path), units, forward, up, encoding, columns)
    for note in hull.notes:
        remark(f"{Path(path).name}: {note}")
    return hull


def _read(
    path: Path,
    units: str,
    forward: str | None,
    up: str | None,
    encoding: str | None,
    columns: UserColumns,
) -> Hull:
    if is_mesh(path):
        surface = read_surface(path)
        with _about(path):
            hull = find_hull(surface.corners * scale_of(surface, units), forward, up).hull
        return with_notes(hull, ["the unit is the file's own"] * surface.parts.in_metres)

    frame = axes(forward, up)
    if not frame[0, 0] or not frame[2, 2]:
        raise InputError("offsets name their own axes; they can only be reversed, as -x or -z")
    metres_per(units)
    with _about(path):
        if (across := read_across(path, encoding, units)) is not None:
            return across
    table = Table(path, _OFFSETS, encoding, default_unit=units, columns=columns)
    rows = table.whole()
    for name in (q.name for q in _OFFSETS):
        if name not in rows.values:
            raise table.missing(name, "; offsets need x, keel_z, chine_y and chine_z")
        rows.fail_blanks(name, rows.values[name])
    rows.require_clean()
    x, keel, half, chine = (rows.values[q.name] for q in _OFFSETS)
    with _about(path):
        return Hull(
            frame[0, 0] * x, frame[2, 2] * keel, half, frame[2, 2] * chine, tuple(table.notes)
        )


@contextmanager
def _about(path: Path) -> Iterator[None]:
    """Name the file in any refusal."""
    try:
        yield
    except InputError as error:
        raise InputError(str(error) if str(path) in str(error) else f"{path}: {error}") from None


def scale_of(surface: Surface, units: str) -> float:
    """Metres in one of a mesh's units."""
    metres = metres_per(units)
    return 1.0 if surface.parts.in_metres else metres


def metres_per(units: str) -> float:
    return float(to_si(1.0, str(units), Quantity("hull_units", "length", "")))
