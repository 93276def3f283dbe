"""A hull from a table of offsets or a surface mesh."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path

from pressure._constants import EXAMPLES
from pressure._files.down import DOWN
from pressure._files.meshes.surface import Surface, is_mesh, read_surface
from pressure._files.rows import readings
from pressure._files.table import Table, TwiceError
from pressure._files.text import PathLike, as_path
from pressure._files.units import to_si
from pressure._files.user_columns import UserColumns, as_text
from pressure._hull_reading.builders import NoTableError, read_builders
from pressure._hull_reading.finding import find_hull
from pressure._hull_reading.offsets.directions import Told, told_of
from pressure._hull_reading.offsets.plain import OFFSETS, has_builders_cells, read_plain
from pressure._inputs.errors import InputError
from pressure._inputs.hull import Hull, with_notes
from pressure._inputs.quantities import Quantity
from pressure._remarks import listening, remark


class _Default(str):
    """A default that can be told from the same word when the user gives it."""


_METRES = _Default("m")


def read_hull(
    path: PathLike,
    *,
    units: str = _METRES,
    forward: str | None = None,
    up: str | None = None,
    encoding: str | None = None,
    columns: UserColumns = None,
) -> Hull:
    """Read a hull from a table of offsets, a surface mesh or a CAD file.

    The hull's `notes` say what was found and assumed. Check its `length`, `beam` and `deadrise_deg`
    against your plans.

    Parameters
    ----------
    path : path
        A plain or a builder's table, a mesh such as .stl or .obj, or with the extra "cad" a STEP or
        IGES file. The name "example" gives the packaged warped hull.
    units : str, optional
        The unit of lengths that have none of their own, as "mm". Without it a mesh is in metres,
        and so is a table unless its title or its proportions show otherwise.
    forward, up : str, optional
        The file's axes that point to the bow and up, as "y" or "-x". By default they are found from
        the shape.
    encoding : str, optional
        The code page of a text file that is neither UTF-8, UTF-16 nor Windows-1252.
    columns : str or mapping, optional
        What a table's labels mean, as "Kimm=chine, Abstand=x [mm]".

    Returns
    -------
    Hull
        The bottom, in metres from the keel at the transom.

    Examples
    --------
    >>> import pressure
    >>> hull = pressure.read_hull("example")
    >>> float(hull.length), float(hull.beam)
    (16.0, 3.0)
    """
    is_example = path == "example"
    file = EXAMPLES / "warped-hull.csv" if is_example else as_path("path", path)
    unit = None if units is _METRES else str(units)
    metres_per(units)
    # Our own table needs no account, unless the user has changed how it is read.
    is_quiet = is_example and not (unit or forward or up or columns)
    with listening() if is_quiet else nullcontext():
        if is_mesh(file):
            hull = _from_mesh(file, unit, forward, up, columns)
        else:
            hull = _from_table(file, encoding, columns, told_of(unit, forward, up))
        for note in hull.notes:
            remark(f"{file.name}: {note}")
    remark(f"{'example' if is_example else file.name}: {dimensions_of(hull)}")
    return hull


def dimensions_of(hull: Hull) -> str:
    """The figures by which a user can tell a misread hull."""
    return (
        f"read as {hull.length:.4g} m long and {hull.beam:.4g} m across the chines, with a "
        f"deadrise of {hull.deadrise_at(0):.1f} deg at the transom and "
        f"{hull.deadrise_deg:.1f} deg at mid-length"
    )


def _from_mesh(
    path: Path, units: str | None, forward: str | None, up: str | None, columns: UserColumns
) -> Hull:
    surface = read_surface(path)
    with _about(path):
        hull = find_hull(surface.corners * scale_of(surface, units or "m"), forward, up).hull
    if told := as_text(columns):
        remark(f"columns: {told!r} is not used, since {path.name} is a mesh")
    if units and surface.parts.in_metres:
        remark(f"hull_units: {units!r} is not used, since {path.name} states its own unit")
    return with_notes(hull, ["the unit is the file's own"] * surface.parts.in_metres)


def _from_table(path: Path, encoding: str | None, columns: UserColumns, told: Told) -> Hull:
    """A plain table if it has the four columns, and otherwise a builder's."""
    ways, assumed = readings(path, encoding)
    table = _plain_table(path, encoding, columns)
    # How many of the four columns are there, over cells that the plain reader knows.
    named = len(table.columns) if isinstance(table, Table) and not has_builders_cells(table) else 0
    with _about(path):
        if isinstance(table, Table) and named == len(OFFSETS) and table.way != DOWN:
            return read_plain(table, told)
        try:
            return with_notes(read_builders(ways, columns, told), assumed)
        except InputError as error:
            is_nearly_plain = isinstance(table, TwiceError) or (
                isinstance(table, Table) and named >= len(OFFSETS) - (table.way != DOWN)
            )
            if not (is_nearly_plain or isinstance(error, NoTableError)):
                raise
        if isinstance(table, InputError):
            raise table
        return read_plain(table, told)


def _plain_table(path: Path, encoding: str | None, columns: UserColumns) -> Table | InputError:
    try:
        with listening():  # its account is given once its units are known
            return Table(path, OFFSETS, encoding, columns=columns)
    except InputError as error:
        return error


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
