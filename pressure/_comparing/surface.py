"""A surface pressure from CFD against the predicted field of a prism."""

from __future__ import annotations

import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pressure._calculations.lift import field, lift
from pressure._cases.crafts import water_from
from pressure._cases.settings import Settings
from pressure._comparing.comparison import Comparison
from pressure._comparing.gauges import by_area, wetted_front
from pressure._comparing.scores import as_columns, percent, score
from pressure._constants import GRAVITY
from pressure._files.meshes.surface import Surface, read_surface
from pressure._files.numbers import tidy
from pressure._files.units import conversion
from pressure._hull_reading.placing import levelled
from pressure._hull_reading.reading import metres_per
from pressure._inputs.errors import InputError
from pressure._results.flags import explain
from pressure._results.result import closing_columns, flags_of, join
from pressure._types import Array, Column

# How far, in beams, a face may lie from the prism's bottom.
_ON_BOTTOM = 0.03
_COEFFICIENT = re.compile(r"(?i).*_q|p/q|c_?p|pressure.?coefficient")
_KINEMATIC = ("kinematic", "m2/s2", "m^2/s^2")


class MeshReading(NamedTuple):
    """Which array of a mesh file is the pressure, and how the file lies."""

    array: str | None
    array_unit: str | None
    units: str
    forward: str
    up: str


def _need(values: Settings, name: str, why: str) -> Array:
    if name not in values:
        raise InputError(f"{name} is missing; {why}, so give --{name}")
    return values.numbers[name]


def _speeds(values: Settings) -> Settings:
    """With C_V from the speed, or the speed from C_V, where there is a beam."""
    numbers = values.numbers
    if "beam" not in numbers or not {"cv", "speed"} & numbers.keys():
        return values
    unit = np.sqrt(GRAVITY * numbers["beam"])
    speed = numbers["speed"] if "speed" in numbers else numbers["cv"] * unit
    return values.plus(speed=speed, cv=numbers.get("cv", speed / unit))


def _pressure(path: Path, surface: Surface, source: MeshReading, values: Settings) -> Array:
    """p/q on each triangle."""
    names = [*surface.parts.on_faces, *surface.parts.on_points]
    if source.array not in names:
        has = f"name one of {', '.join(names)} with --array" if names else "it has none"
        wanted = "an array of pressures" if source.array is None else f"array {source.array!r}"
        raise InputError(f"{path} needs {wanted}; {has}")
    found, unit = surface.at_triangles(source.array), source.array_unit
    if unit is None and source.array.lower().endswith("_pa"):
        unit = "Pa"
    if _COEFFICIENT.fullmatch(unit or source.array):
        return found
    kinematic = tidy(unit or "").lower() in _KINEMATIC
    pascals = unit and conversion(unit, "pressure")
    if not kinematic and not pascals:
        raise InputError(
            f"the unit of array {source.array!r} is not known; give --array-unit as p/q, "
            "a pressure such as Pa, or kinematic for pressure over density"
        )
    over_density = found * pascals[0] / np.asarray(water_from(values).density) if pascals else found
    return over_density / (0.5 * _need(values, "speed", "the array is not a coefficient") ** 2)


def _flat_half_moved(corners: Array) -> Array:
    """A flat plate has no keel to go by. Half of one has its centreline at its open edge."""
    if np.ptp(corners[..., 1]) > 0.75:
        return corners
    side = np.sign(np.average(corners[..., 1], weights=corners[..., 2].clip(0) + 1e-12)) or 1
    return corners + np.array([0, side * np.ptp(corners[..., 1]) / 2, 0])


def _bottom(
    path: Path, surface: Surface, source: MeshReading, values: Settings
) -> tuple[Array, Column]:
    """Every triangle in hull axes and beams, and which of them lie on the bottom."""
    scale = 1.0
    if source.units != "beams":
        why = "the mesh is not in beams (--mesh-units beams)"
        scale = metres_per(source.units) / float(_need(values, "beam", why))
    corners = levelled(surface.corners * scale, source.forward, source.up)
    if values.numbers["deadrise"] == 0:
        corners = _flat_half_moved(corners)
    x, y, z = corners.mean(1).T
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    faces_down = abs(normals[:, 2]) > 0.3 * np.linalg.norm(normals, axis=1)
    vee = abs(y) * np.tan(np.radians(values.numbers["deadrise"]))
    on_bottom = faces_down & (abs(z - vee) < _ON_BOTTOM) & (abs(y) <= 0.5) & (x >= 0)
    width = abs(corners[on_bottom, :, 1]).max(initial=0)
    if not np.isclose(width, np.minimum(abs(corners[..., 1]).max(), 0.5), rtol=0.1):
        raise InputError(
            f"{path} does not lie on a prism of that beam and deadrise; check them, "
            "--mesh-units, --mesh-forward and --mesh-up"
        )
    return corners, on_bottom


def compare_surface(path: Path, source: MeshReading, values: Settings, part: str) -> Comparison:
    values, why = _speeds(values), "a surface pressure needs its attitude"
    trim, deadrise, lam, cv = (_need(values, n, why) for n in ("trim", "deadrise", "lambda", "cv"))
    surface = read_surface(path)
    given = _pressure(path, surface, source, values)
    corners, on_bottom = _bottom(path, surface, source, values)
    corners, given = corners[on_bottom, :, :2], given[on_bottom]
    if not np.isfinite(given).all():
        raise InputError(f"array {source.array!r} of {path} is not all finite numbers")
    x, y = corners.mean(1).T
    area = abs(np.linalg.det(corners[:, 1:] - corners[:, :1])) / 2
    front, half_beam = wetted_front(trim, deadrise, lam, y)
    halves = 1 if y.min() < 0 < y.max() else 2
    warnings = []
    if (covered := halves * area[(x < front) & (abs(y) < half_beam)].sum() / lam) < 0.95:
        warnings.append(f"the mesh covers only {covered:.0%} of the wetted bottom at this λ")

    scores, blocks, results = [], [], []
    for method in values.methods:
        results.append(result := field(trim, deadrise, lam, cv, x, y, method))
        predicted, whole = getattr(result, f"p_{part}_q"), lift(trim, deadrise, lam, cv, method)
        scores += by_area(str(method), predicted, given, area, x, front)
        cl = whole.cl if part == "total" else whole.cl_dynamic
        given_cl = halves * (given @ area) * np.cos(np.radians(trim))
        scores += score(str(method), "cl", "by area", "%", [percent(cl, given_cl)])
        faces = {"x_beams": x, "y_beams": y, "plan_area_beams2": area, "method": result.method}
        pressures = {"given_p_q": given, "predicted_p_q": predicted, "error_p_q": predicted - given}
        blocks.append(faces | pressures | closing_columns(result))
    table = {key: np.concatenate([block[key] for block in blocks]) for key in blocks[0]}
    notes = explain(flags_of(join(results)))
    return Comparison("surface", as_columns(scores), tuple(warnings), notes, table, (), {}, corners)
