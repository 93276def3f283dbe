"""The wetted bottom, or the water round it, as a mesh of triangles."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from types import MappingProxyType

import numpy as np

from pressure._constants import MAX_RESOLUTION
from pressure._files.text import PathLike
from pressure._geometry.bodies import Body
from pressure._inputs.errors import InputError, choose, require
from pressure._inputs.quantities import whole_number
from pressure._methods.panel.contact import PanelBottom
from pressure._pressure_meshes.bow import overhang_of
from pressure._pressure_meshes.patches import Patch, patches_of, water_round
from pressure._pressure_meshes.writing import write_mesh
from pressure._results.bottom import RowField
from pressure._results.record import Record, record_text
from pressure._results.result import Result, bottom_of, record_of
from pressure._seakeeping.field import InstantField
from pressure._types import Array, Index

DEFAULT_RESOLUTION = 24
_ON_THE_WATER = 1e-9
_PARTS = {"total": "total", "dynamic": "dynamic", "buoyant": "static", "static": "static"}


@dataclass(frozen=True, eq=False, repr=False)
class Mesh:
    """Triangles with data at their points, as `bottom_mesh` and `water_mesh` return them.

    The origin is the keel at the transom. x runs forward along the keel, y to port and z up.
    Normals point into the water, so at a trim τ the lift is −∑ p (n_z cos τ + n_x sin τ) A.

    Attributes
    ----------
    points : numpy.ndarray
        A row of x, y and z for each point.
    triangles : numpy.ndarray
        A row of three points' indices for each triangle.
    point_data : mapping of numpy.ndarray
        Values at the points, by name. A name that ends in "_q" is a pressure over q = ρV²/2, and
        one that ends in "_pa" is in pascals.
    unit : {"m", "beams"}
        The unit of the points.
    title : str
        The method and the condition, in words.
    record : mapping
        Our version as "source", then the method and the attitude under the result's own keys, which
        end in their units. `write` puts it in the file.

    Examples
    --------
    >>> import pressure
    >>> mesh = pressure.bottom_mesh(pressure.lift(4, 20, 5, 4))
    >>> mesh.points.shape[1], mesh.triangles.shape[1]
    (3, 3)
    """

    points: Array
    triangles: Index
    point_data: Mapping[str, Array]
    unit: str
    title: str
    # Lines of (x, y) to draw over a plan view, and the beam in `unit`.
    _outline: tuple[Array, ...] = ()
    _beam: float = 1.0
    # Where there are walls too, the points of the bottom come first.
    _bottom_points: int | None = None
    # The stagnation and calm-water lines as (point, 3), with NaN between their pieces.
    _lines: tuple[Array, ...] = ()
    # Where the boat ends, if the wetted bottom runs on past it.
    _bow: float | None = None
    record: Record = field(default_factory=dict)

    def __post_init__(self) -> None:
        for array in (self.points, self.triangles, *self.point_data.values()):
            array.flags.writeable = False
        object.__setattr__(self, "point_data", MappingProxyType(self.point_data))
        object.__setattr__(self, "record", MappingProxyType(self.record))

    def __reduce__(self) -> tuple[type[Mesh], tuple[object, ...]]:
        plain = {"point_data": dict(self.point_data), "record": dict(self.record)}
        return Mesh, tuple((vars(self) | plain).values())

    def __repr__(self) -> str:
        counts = f"{len(self.points):,} points, {len(self.triangles):,} triangles"
        names = ", ".join(self.point_data)
        return f"<Mesh in {self.unit}: {counts}; {names}; {record_text(self.record)}>"

    def to_dict(self) -> dict[str, Array]:
        """Give the points and their data as columns.

        Returns
        -------
        dict of numpy.ndarray
            Columns of equal length, which ``pandas.DataFrame`` takes.

        Examples
        --------
        >>> import pressure
        >>> mesh = pressure.bottom_mesh(pressure.lift(4, 20, 5, 4))
        >>> list(mesh.to_dict())[:3]
        ['x_beams', 'y_beams', 'z_beams']
        """
        names = (f"{axis}_{self.unit}" for axis in "xyz")
        return {**dict(zip(names, self.points.T, strict=True)), **self.point_data}

    def write(self, path: PathLike) -> None:
        """Write the mesh with its data and its `record`, as ParaView reads it.

        Parameters
        ----------
        path : path
            The file, whose suffix is .vtu, .vtk or .ply.

        Examples
        --------
        >>> import pressure
        >>> mesh = pressure.bottom_mesh(pressure.lift(4, 20, 5, 4))
        >>> mesh.write("bottom.vtu")
        """
        data = {name: np.array(values) for name, values in self.point_data.items()}
        write_mesh(path, self.points, [self.triangles], self.record, point_data=data)


def bottom_only(mesh: Mesh) -> Mesh:
    """Without the transom and the sides, which a plan view cannot show."""
    require("mesh", mesh, Mesh, "a Mesh, as bottom_mesh(result) or water_mesh(result) returns")
    if mesh._bottom_points is None:
        return mesh
    count = mesh._bottom_points
    data = {name: values[:count] for name, values in mesh.point_data.items()}
    triangles = mesh.triangles[(mesh.triangles < count).all(1)]
    return replace(mesh, points=mesh.points[:count], triangles=triangles, point_data=data)


def outline_of(mesh: Mesh) -> tuple[Array, ...]:
    return mesh._outline


def lines_of(mesh: Mesh) -> tuple[Array, ...]:
    return mesh._lines


def beam_of(mesh: Mesh) -> float:
    return mesh._beam


def bow_of(mesh: Mesh) -> float | None:
    return mesh._bow


def check_part(part: str) -> str:
    return _PARTS[choose("part", part, _PARTS)]


def triangulate(x: Array, y: Array, start: int) -> Index:
    """Two downward triangles a cell, mirrored about y = 0, without those of no area."""
    index = np.arange(x.size).reshape(x.shape)
    a, b, c, d = index[:-1, :-1], index[1:, :-1], index[1:, 1:], index[:-1, 1:]
    port = (y[:-1, :-1] + y[1:, :-1] > 0)[..., None]
    first = np.where(port, np.stack([a, b, c], -1), np.stack([a, b, d], -1))
    second = np.where(port, np.stack([a, c, d], -1), np.stack([b, c, d], -1))
    triangles = np.concatenate([first, second]).reshape(-1, 3)
    dx, dy = (v.ravel()[triangles[:, 1:]] - v.ravel()[triangles[:, :1]] for v in (x, y))
    return start + triangles[dx[:, 0] * dy[:, 1] - dx[:, 1] * dy[:, 0] < -1e-18]


def _triangulate_wall(wall: Patch, start: int) -> Index:
    index = np.arange(wall.x.size).reshape(wall.x.shape)
    a, b, c, d = index[:-1, :-1], index[1:, :-1], index[1:, 1:], index[:-1, 1:]
    triangles = np.stack([a, c, b, a, d, c], -1).reshape(-1, 3)
    corners = np.stack(wall[:3], -1).reshape(-1, 3)[triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    return start + triangles[abs(normals).sum(1) > 1e-18]


def _lines(patches: list[Patch], attitude: RowField) -> tuple[Array, Array]:
    """The front of the wetted bottom, and where its strips rise through the calm water."""
    fronts, calm, gap = [], [], np.full((1, 3), np.nan)
    for patch in patches:
        points, strips = np.stack(patch[:3], -1), np.arange(len(patch.x))
        height = patch.x * np.sin(attitude.trim) + patch.z * np.cos(attitude.trim) - attitude.draft
        above = height > -_ON_THE_WATER
        ahead = np.maximum(above.argmax(1), 1)
        low, high = height[strips, ahead - 1], height[strips, ahead]
        share = np.where(above.any(1) & ~above[:, 0], low / (low - high), np.nan)[:, None]
        fronts += [points[:, -1], gap]
        calm += [(1 - share) * points[strips, ahead - 1] + share * points[strips, ahead], gap]
    # The panel method's patches are single strips, which join into one line.
    step = 2 if len(patches) > 2 else 1
    return np.vstack(fronts[::step]), np.vstack(calm[::step])


def plan_outline(body: Body) -> Array:
    """The chine and the transom from above, as a closed line of (x, y)."""
    x = body.stations(0)
    port = np.column_stack([x, body.section(x).half + 0 * x])
    return np.vstack([port, port[::-1] * [1, -1], port[:1]])


def check_afloat(attitude: RowField) -> None:
    if isinstance(attitude.field, InstantField) and not attitude.field.surface.edges.deepest > 0:
        raise InputError("the hull is in the air at this instant, so it has no pressure")


@np.errstate(all="ignore")
def bottom_mesh(
    result: Result, row: int | None = None, *, resolution: int = DEFAULT_RESOLUTION
) -> Mesh:
    """Make a mesh of the wetted bottom, with the pressure at its points.

    Parameters
    ----------
    result : Result
        What `lift`, `solve` or `panel` returns, for a method that has a pressure field; or an
        instant of `waves`.
    row : int, optional
        Which row of the result, counted flat from 0. It is needed if there are several.
    resolution : int, default 24
        The number of strips from keel to chine. Each has four times as many cells, which are
        crowded at the stagnation line and the transom. The panel method keeps its own cells.

    Returns
    -------
    Mesh
        It is in metres for a craft or a real hull, and otherwise in beams. Its pressures are over q
        = ρV²/2, and for a craft also in Pa.

    Examples
    --------
    >>> import pressure
    >>> mesh = pressure.bottom_mesh(pressure.lift(4, 20, 5, 4))
    >>> mesh.unit, sorted(mesh.point_data)
    ('beams', ['p_dynamic_q', 'p_static_q', 'p_total_q'])
    """
    resolution = whole_number("resolution", resolution, 4, MAX_RESOLUTION)
    attitude = bottom_of(result, row)
    check_afloat(attitude)
    (patches, walls), beam = patches_of(attitude.field, resolution), attitude.beam or 1.0
    starts = np.cumsum([0, *(patch.x.size for patch in patches)])
    triangles = [triangulate(p.x, p.y, s) for p, s in zip(patches, starts, strict=False)]
    starts = starts[-1] + np.cumsum([0, *(wall.x.size for wall in walls)])
    triangles += [_triangulate_wall(wall, s) for wall, s in zip(walls, starts, strict=False)]
    x, y, z, dynamic, static = (
        np.concatenate([v.ravel() for v in f]) for f in zip(*patches, *walls, strict=True)
    )
    parts = {"p_dynamic": dynamic, "p_static": static, "p_total": dynamic + static}
    data = {f"{name}_q": p * attitude.over_q for name, p in parts.items()}
    if attitude.pascals is not None:
        data |= {f"{name}_pa": p * attitude.pascals for name, p in parts.items()}
    fronts = tuple(beam * np.column_stack([p.x[:, -1], p.y[:, -1]]) for p in patches)
    unit = "beams" if attitude.beam is None else "m"
    points = beam * np.column_stack([x, y, z])
    lines = tuple(beam * line for line in _lines(patches, attitude))
    if isinstance(attitude.field, InstantField):
        # The water's edge may be in several pieces, so the hull is what is outlined.
        fronts, lines = (beam * plan_outline(attitude.field.surface.body),), ()
    title, count = attitude.title, int(starts[0])
    overhang = overhang_of(attitude)
    # The panel method's strips end short of its keel, and so may not reach the bow.
    bow = overhang.bow if overhang and overhang.bow < points[:, 0].max() else None
    faces, record = np.vstack(triangles), record_of(result, row, attitude)
    return Mesh(points, faces, data, unit, title, fronts, beam, count, lines, bow, record)


def water_mesh(result: Result, row: int | None = None) -> Mesh:
    """Make a mesh of the water's surface and wake, from the panel method.

    Parameters
    ----------
    result : Result
        What `panel` returns, or `solve` with the method "panel".
    row : int, optional
        Which row of the result, counted flat from 0. It is needed if there are several.

    Returns
    -------
    Mesh
        Its z is the height above the calm water, in the mesh's `unit`.

    Examples
    --------
    >>> import pressure
    >>> pressure.water_mesh(pressure.panel(4, 15, keel_length=3, cv=3)).unit
    'beams'
    """
    attitude = bottom_of(result, row)
    if not isinstance(attitude.field, PanelBottom):
        raise InputError("only the panel method gives the water surface")
    hull = bottom_mesh(result, row)
    x, y, z = (hull._beam * values for values in water_round(attitude.field))
    fronts = np.array(sorted(hull._outline, key=lambda line: line[0, 1])).reshape(-1, 2)
    hulls = np.split(fronts, np.flatnonzero(np.diff(fronts[:, 1])[1::2] > 1e-9) * 2 + 2)
    outline = tuple(np.vstack([h[0] * [0, 1], h, h[-1] * [0, 1], h[0] * [0, 1]]) for h in hulls)
    points, data = np.column_stack([x.ravel(), y.ravel(), z.ravel()]), {"elevation": z.ravel()}
    water = replace(hull, points=points, triangles=triangulate(x, y, 0), point_data=data)
    return replace(water, _outline=outline, _bottom_points=None, _lines=())
