"""A surface pressure from CFD against the predicted field of a prism."""

from pathlib import Path
from urllib.parse import unquote

import numpy as np

from pressure._calculations.lift import field, lift
from pressure._cases.crafts import water_from
from pressure._cases.settings import Settings
from pressure._comparing.cfd import arrays, checks, faces
from pressure._comparing.cfd.locating import located
from pressure._comparing.cfd.reading import BEAMS, CfdReading
from pressure._comparing.cfd.run import Run
from pressure._comparing.cfd.source import CfdFile
from pressure._comparing.comparison import Comparison
from pressure._comparing.flags import SEA_ASSUMED
from pressure._comparing.gauges import by_area, wetted_front
from pressure._comparing.scores import as_columns, percent, score
from pressure._constants import GRAVITY
from pressure._files.meshes.surface import Surface, read_surface
from pressure._files.units import conversion
from pressure._inputs.errors import InputError
from pressure._remarks import remark
from pressure._results.flags import explain
from pressure._results.result import closing_columns, flags_of, join
from pressure._types import Array, Mask

_LEAST_COVERED = 0.95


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


def _array(path: Path, surface: Surface, array: str | None) -> str:
    names = [*surface.parts.on_faces, *surface.parts.on_points]
    if array is not None and array not in names:
        # Legacy VTK writes a space as %20, and PLY's names lose their capitals.
        array = next((n for n in names if n.lower() == unquote(array).lower()), array)
    if array in surface.parts.unread and array not in names:
        raise InputError(f"array {array!r} of {path} is damaged, or is not numbers")
    if array is None or array not in names:
        has = (
            f"name one of {', '.join(dict.fromkeys(names))} with --array"
            if names
            else "it has none"
        )
        wanted = "an array of pressures" if array is None else f"array {array!r}"
        raise InputError(f"{path} needs {wanted}; {has}")
    return array


def _coefficients(
    found: Array, array: str, said: CfdReading, values: Settings
) -> tuple[Array, list[str]]:
    """The array as p/q, and what was assumed."""
    unit = arrays.unit_of(array, said.array_unit)
    if unit == arrays.COEFFICIENT:
        arrays.refuse_atmosphere(array, said)
        return found, []
    density, size = np.asarray(water_from(values).density), conversion(unit, "pressure")
    pascals, notes = arrays.above_atmosphere(found * (size[0] if size else density), array, said)
    if size and not {"water", "density"} & values.keys():
        notes.append(SEA_ASSUMED)
    speed = _need(values, "speed", "the array is not a coefficient")
    return pascals / density / (0.5 * speed**2), notes


def _bottom(
    path: Path, surface: Surface, run: Run, said: CfdReading, values: Settings
) -> tuple[Array, Mask, list[str]]:
    """Every triangle in hull axes and beams, which of them lie on the bottom, and what to say."""
    unit, corners = said.mesh_units or "m", surface.corners
    if unit != BEAMS:
        _need(values, "beam", "the mesh is not in beams (--mesh-units beams)")
    beam = float(values.numbers.get("beam", np.nan))
    lines = faces.lowest_lines(surface.parts.points[np.unique(surface.triangles)])
    file = CfdFile(str(path), corners.mean(1), unit, beam, run, said, corners, lines)
    found, bottom, notes = located(file)
    corners = found.applied(corners / file.per_beam)
    notes += checks.repeated(file.points[bottom], "triangles")
    if not bottom.all():
        total, kept = surface.numbers.size, np.unique(surface.face_of[bottom]).size
        remark(f"{path.name}: {kept:,} of {total:,} faces lie on the bottom; no other is scored")
    return corners, bottom, notes


def compare_surface(path: Path, said: CfdReading, values: Settings, part: str) -> Comparison:
    values, why = _speeds(values), "a surface pressure needs its attitude"
    trim, deadrise, lam, cv = (_need(values, n, why) for n in ("trim", "deadrise", "lambda", "cv"))
    surface = read_surface(path)
    array = _array(path, surface, said.array)
    given, on_unit = _coefficients(surface.at_triangles(array), array, said, values)
    run = Run.of(np.nan_to_num(given, posinf=0, neginf=0), (trim, deadrise, lam, cv), part)
    corners, on_bottom, on_frame = _bottom(path, surface, run, said, values)
    corners, given = corners[on_bottom, :, :2], given[on_bottom]
    if not np.isfinite(given).all():
        raise InputError(f"array {array!r} of {path} is not all finite numbers")
    x, y = corners.mean(1).T
    area = abs(np.linalg.det(corners[:, 1:] - corners[:, :1])) / 2
    front, half_beam = wetted_front(trim, deadrise, lam, y)
    halves = 1 if y.min() < 0 < y.max() else 2
    warnings = [
        *on_unit,
        *arrays.against_part(array, part),
        *on_frame,
        *arrays.doubts(run.at(on_bottom), x, y),
    ]
    if (covered := halves * area[(x < front) & (abs(y) < half_beam)].sum() / lam) < _LEAST_COVERED:
        warnings.append(f"the mesh covers only {covered:.0%} of the wetted bottom at this λ")

    scores, blocks, results = [], [], []
    for method in values.methods:
        results.append(result := field(trim, deadrise, lam, cv, x, y, method))
        predicted, whole = getattr(result, f"p_{part}_q"), lift(trim, deadrise, lam, cv, method)
        scores += by_area(str(method), predicted, given, area, x, front)
        cl = whole.cl if part == "total" else whole.cl_dynamic
        given_cl = halves * (given @ area) * np.cos(np.radians(trim))
        scores += score(str(method), "cl", "by area", "%", [percent(cl, given_cl)])
        places = {"x_beams": x, "y_beams": y, "plan_area_beams2": area, "method": result.method}
        pressures = {"given_p_q": given, "predicted_p_q": predicted, "error_p_q": predicted - given}
        blocks.append(places | pressures | closing_columns(result))
    table = {key: np.concatenate([block[key] for block in blocks]) for key in blocks[0]}
    notes = explain(flags_of(join(results)))
    return Comparison("surface", as_columns(scores), tuple(warnings), notes, table, (), {}, corners)
