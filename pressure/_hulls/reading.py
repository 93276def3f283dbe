"""A hull from a table of offsets or a surface mesh."""

from __future__ import annotations

from pressure._constants import EXAMPLES
from pressure._files.meshes.surface import is_mesh, read_surface
from pressure._files.table import Table
from pressure._files.text import PathLike, as_path
from pressure._files.units import to_si
from pressure._hulls.axes import axes
from pressure._hulls.sections import find_hull
from pressure._inputs.errors import InputError
from pressure._inputs.hull import Hull
from pressure._inputs.quantities import Quantity

_OFFSETS = [
    Quantity("x", "length", "", -1e9, 1e9, "station_x"),
    Quantity("keel_z", "length", "", -1e9, 1e9, "z_keel zk keel_height"),
    Quantity("chine_y", "length", "", -1e9, 1e9, "y_chine yc half_breadth chine_half_breadth"),
    Quantity("chine_z", "length", "", -1e9, 1e9, "z_chine zc chine_height"),
]


def read_hull(path: PathLike, *, units: str = "m", forward: str = "x", up: str = "z") -> Hull:
    """Read offsets (x, keel_z, chine_y, chine_z) or a mesh; "example" is the packaged warped hull.

    `units` is the file's length unit. `forward` and `up` name its axes, as "y" or "-x".
    """
    path = EXAMPLES / "warped-hull.csv" if path == "example" else as_path("path", path)
    if is_mesh(path):
        surface = read_surface(path)
        points = surface.parts.points @ axes(forward, up).T * metres_per(units)
        try:
            return find_hull(points, surface.triangles)
        except InputError as error:
            raise InputError(f"{path}: {error}") from None

    frame = axes(forward, up)
    if not frame[0, 0] or not frame[2, 2]:
        raise InputError("offsets name their own axes; they can only be reversed, as -x or -z")
    table = Table(path, _OFFSETS, default_unit=units)
    rows = table.whole()
    for name in (q.name for q in _OFFSETS):
        if name not in rows.values:
            raise table.missing(name, "; offsets need x, keel_z, chine_y and chine_z")
        rows.fail_blanks(name, rows.values[name])
    rows.require_clean()
    x, keel, half, chine = (rows.values[q.name] for q in _OFFSETS)
    try:
        return Hull(
            frame[0, 0] * x, frame[2, 2] * keel, half, frame[2, 2] * chine, tuple(table.notes)
        )
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def metres_per(units: str) -> float:
    return float(to_si(1.0, str(units), Quantity("hull_units", "length", "")))
