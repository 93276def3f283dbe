"""Pressure loads on the user's own mesh."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from pressure._files.meshes.surface import CARDS, Surface, read_surface
from pressure._files.output import TABLES, check_output, whole_file
from pressure._files.text import PathLike, as_path
from pressure._files.units import to_si
from pressure._files.writers import write_table
from pressure._hulls.axes import axes
from pressure._hulls.reading import metres_per
from pressure._hulls.sections import locate
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import Quantity
from pressure._meshes import averaging
from pressure._meshes.bottom import write_mesh
from pressure._methods import table
from pressure._models.field import StripBottom
from pressure._results.result import Result, bottom_of, column
from pressure._types import Array, ArrayLike, Column, Columns

SUFFIXES = (".vtu", ".vtk", *TABLES, *CARDS)
# How far, in beams, a face may lie from the modelled bottom. The least that serves is used.
_TOLERANCES = (0.004, 0.01, 0.02, 0.04, 0.08)


@dataclass(frozen=True, eq=False)
class FaceLoads:
    """The mean pressure on each face of a mesh, as `face_loads` returns it.

    `lift_n` and `cp_m` are summed from the faces. `lift_share` is that lift over the solved one:
    1 on a whole bottom and 0.5 on a half. `notes` says so if it is neither.
    """

    lift_n: float
    cp_m: float
    lift_share: float
    notes: Mapping[str, str]
    _columns: Columns
    _surface: Surface
    _source: Path
    _metres: float

    def to_dict(self) -> dict[str, Column]:
        """A row for each face, in the file's order."""
        return {name: values.copy() for name, values in self._columns.items()}

    def write(self, path: PathLike, pressure_unit: str | None = None) -> None:
        """Write .vtu, a table, Nastran PLOAD4 (.bdf, .nas, .fem) or Abaqus *DLOAD (.inp).

        `pressure_unit` is that of the cards; it must be given unless the mesh is in metres.
        """
        path = check_output(path, SUFFIXES, [self._source])
        suffix, surface = path.suffix.lower(), self._surface
        if suffix in TABLES:
            write_table(self._columns, path)
        elif suffix in CARDS:
            pascals = card_unit(pressure_unit, self._metres)
            signed = self._columns["p_along_normal_pa"] / pascals
            cards = surface.numbers[signed != 0], signed[signed != 0], pressure_unit or "Pa"
            lines = CARDS[suffix](*cards, surface.parts.prefix)
            with whole_file(path) as scratch:
                scratch.write_text("".join(f"{line}\n" for line in lines), "utf-8")
        else:
            ends = np.cumsum([len(block) for block in surface.parts.blocks])[:-1]
            data = {name: np.split(values, ends) for name, values in self._columns.items()}
            write_mesh(path, surface.parts.points, surface.parts.blocks, cell_data=data)


def card_unit(unit: str | None, metres: float) -> float:
    """Pascals in the cards' unit."""
    if unit is None and metres != 1:
        raise InputError(
            "the mesh is not in metres, so the cards' unit must be given (--pressure-unit MPa)"
        )
    return float(to_si(1.0, unit or "", Quantity("pressure_unit", "pressure", "")))


@np.errstate(all="ignore")
def face_loads(
    result: Result,
    mesh: PathLike,
    row: int | None = None,
    *,
    units: str = "m",
    forward: str = "x",
    up: str = "z",
    origin: ArrayLike | None = None,
) -> FaceLoads:
    """Average the pressure of one row of `solve` over each face of the mesh file.

    `origin` is the keel at the transom, in the file's coordinates. By default it is found from the
    mesh, which must then reach the keel and the transom.
    """
    attitude = bottom_of(result, row)
    bottom = attitude.bottom
    if attitude.q is None or attitude.beam is None or not isinstance(bottom, StripBottom):
        able = table.listed(lambda method: method.has_field)
        raise InputError(f"face loads need a craft solved by {able}")
    surface, metres, frame = (
        read_surface(as_path("mesh", mesh)),
        metres_per(units),
        axes(forward, up),
    )
    corners = (surface.parts.points @ frame.T * metres)[surface.triangles]
    if origin is None:
        if (np.ptp(corners[..., :2], axis=(0, 1)) < 1e-6).any():
            raise InputError(f"{mesh} has no extent in plan, so it is not a bottom")
        start = locate(corners).origin
    elif np.shape(origin) != (3,) or not np.isfinite(np.asarray(origin, float)).all():
        raise InputError(f"origin is {origin!r}; it must be three numbers, x, y and z")
    else:
        start = frame @ np.asarray(origin, float) * metres
    corners = (corners - start) / attitude.beam
    corners[..., 2] -= corners[..., 0] * bottom.keel_slope

    normal = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
    area, plan, centre = np.linalg.norm(normal, axis=1), abs(normal[:, 2]), corners.mean(1)
    distance = abs(centre[:, 2] - bottom.height(centre[:, 0], abs(centre[:, 1])))
    near = (plan > 0.1 * area) & (distance < _TOLERANCES[-1])
    sums = np.zeros((2, len(corners)))
    sums[:, near] = averaging.integrate(bottom, corners[near, :, :2])

    newtons = attitude.q * attitude.beam**2 * np.cos(attitude.trim)
    solved = sum(column(result, key)[row or 0] for key in ("lift_dynamic_n", "lift_static_n"))
    shares = sums.sum(0) * newtons / solved
    expected = 0.5 if min(abs(f(corners[..., 1])) for f in (np.min, np.max)) < 1e-3 else 1.0
    # A deck or an inner bottom lies over the same plan, and must not be loaded as well.
    enough = (t for t in _TOLERANCES if shares[distance < t].sum() > 0.998 * expected)
    sums[:, distance >= next(enough, _TOLERANCES[-1])] = 0
    if not sums.any():
        raise InputError(f"no face of {mesh} lies on the wetted bottom; check its unit and axes")

    def by_face(values: Array) -> Array:
        return np.bincount(surface.face_of, values, surface.numbers.size).astype(float)

    face_area, face_plan = by_face(area), by_face(plan)
    dynamic, static = (attitude.q * by_face(s) / np.maximum(face_plan, 1e-300) for s in sums)
    total, force = dynamic + static, by_face(sums.sum(0)) * newtons
    place = [attitude.beam * by_face(c * area) / np.maximum(face_area, 1e-300) for c in centre.T]
    columns: Columns = {
        "element_id": surface.numbers,
        **dict(zip(("x_m", "y_m", "z_m"), place, strict=True)),
        "area_m2": face_area * attitude.beam**2,
        "p_dynamic_pa": dynamic,
        "p_static_pa": static,
        "p_total_pa": total,
        # The water pushes up into the hull, whichever way the face is wound.
        "p_along_normal_pa": total * np.sign(by_face(normal[:, 2])) + 0.0,
        "lift_n": force,
    }
    lift, cp = float(force.sum()), float(force @ place[0] / force.sum())
    notes = {}
    if abs(lift / solved / expected - 1) > 0.01:
        notes["mesh_mismatch"] = (
            f"the faces carry {lift / solved:.3f} of the lift, not {expected:g}: the mesh covers "
            "only part of the wetted bottom, covers it twice, or is not the hull that was solved"
        )
    solved_cp = column(result, "cp_m")[row or 0]
    if not notes and abs(cp / solved_cp - 1) > 0.01:
        notes["coarse_faces"] = (
            f"the faces put the centre of pressure at {cp:.4g} m, more than 1 % from the solved "
            f"{solved_cp:.4g} m: they are too long to place the peak"
        )
    return FaceLoads(lift, cp, float(lift / solved), notes, columns, surface, Path(mesh), metres)
