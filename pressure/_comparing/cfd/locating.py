"""Place a table's points on the prism, or say why they cannot be placed."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from pressure._comparing.cfd import placement
from pressure._comparing.cfd.cloud import Cloud, heights, in_plan, keels, on_bottom, placements
from pressure._comparing.cfd.placement import Placement, best_of, obeying
from pressure._comparing.cfd.reading import BEAMS, CfdReading
from pressure._comparing.cfd.run import POOR, Run, clearly_less, misfit
from pressure._hull_reading.reading import metres_per
from pressure._inputs.errors import InputError
from pressure._types import Array, Mask

_UNITS = ("m", "mm", "cm", "in", "ft", BEAMS)
# Points that reach less far from the keel than this, in beams, may be in another unit.
_NARROW = 0.35
# Points that span less than this, in beams, would lie on the bottom in any frame.
_A_SPECK = 0.03
# So few gauges may truly be that close.
_A_CLUSTER = 3
_OFF_KEEL, _OFF_TRIM_DEG = 0.01, 0.2
_MOST_DIAGNOSED = 300
# Half a vee on its side fits the complement of its deadrise too.
_STEEPEST_DEG = 45


class PointFile(NamedTuple):
    """A table's points in its own axes and `unit`."""

    name: str
    points: Array
    unit: str
    beam: float
    run: Run
    said: CfdReading
    # The flag that passes the third coordinate through, so that the others are a plan.
    without_z: str

    @property
    def per_beam(self) -> float:
        return 1.0 if self.unit == BEAMS else self.beam / metres_per(self.unit)

    @property
    def cloud(self) -> Cloud:
        origin = None if self.said.origin is None else np.asarray(self.said.origin) / self.per_beam
        return Cloud(self.points / self.per_beam, self.run, origin)


class Located(NamedTuple):
    """Every point in hull axes and beams, those that are to be scored, and what to say."""

    placed: Array
    scored: Mask
    notes: list[str]


def located(file: PointFile) -> Located:
    points, said = file.cloud.points, file.said
    untold = said.origin is None and not (said.mesh_forward or said.mesh_up)
    may_be_a_plan = untold and in_plan(points).all()
    # No vee is level across, so one z under several y only fills the column.
    is_level = np.ptp(points[:, 2]) == 0 and np.ptp(abs(points[:, 1])) * file.cloud.slope > 0
    if may_be_a_plan and is_level and misfit(file.run, points[:, 0], points[:, 1]) <= POOR:
        return Located(points, in_plan(points), ["z is the same throughout, and is not used"])
    try:
        return _in_three_dimensions(file)
    except InputError as error:
        plan = f". If x and y are from the transom and the keel, give {file.without_z}"
        raise InputError(f"{error}{plan * bool(may_be_a_plan)}") from None


def _in_three_dimensions(file: PointFile) -> Located:
    cloud = file.cloud
    fits = _fits(file)
    if not obeying(fits, file.said):
        return _as_it_lies(file, fits)
    best = best_of(fits)
    notes = []
    if (_is_narrow(file, best) or best.misfit > POOR) and (unit := _better_unit(file, best.misfit)):
        doubt = (
            f"{file.name} fits the bottom far better with --mesh-units {unit} than in {file.unit}"
        )
        if file.said.mesh_units is None:
            raise InputError(f"{doubt}; give its unit with --mesh-units, and check --beam")
        notes.append(f"the unit is taken as told, but {doubt}")

    found = placement.chosen(fits, file.said, file.name)
    if not found.certain:
        raise _no_origin(file, found, best)
    placed = found.applied(cloud.points)
    bottom = on_bottom(placed, cloud.slope)
    notes += [*placement.remarks(found, fits, file.said, file.per_beam), *_on_keel(file, found)]
    return Located(placed, bottom, notes)


def _fits(file: PointFile) -> list[Placement]:
    cloud = file.cloud
    if len(cloud.points) > _A_CLUSTER and np.ptp(cloud.points, axis=0).max() < _A_SPECK:
        return []
    return placements(cloud)


def _is_narrow(file: PointFile, found: Placement) -> bool:
    return bool(abs(found.applied(file.cloud.points)[:, 1]).max() < _NARROW)


def _on_keel(file: PointFile, found: Placement) -> list[str]:
    notes, pitch, trim = [], np.degrees(found.pitch), np.median(file.run.trim_deg)
    if abs(pitch - trim) < _OFF_TRIM_DEG:
        notes.append(f"the keel is trimmed by {pitch:.3g}° in the file, and is turned level")
    elif pitch > _OFF_TRIM_DEG:
        notes.append(f"the keel rises at {pitch:.3g}° in the file, but the trim is {trim:g}°")
    told = file.cloud.origin
    if told is not None and (off := np.linalg.norm(found.origin - told)) > _OFF_KEEL:
        notes.append(
            f"the origin is {off:.3g} beams off the points' keel, so the nearest place on the "
            f"keel is taken: --origin {found.origin_text(file.per_beam)}"
        )
    return notes


def _no_origin(file: PointFile, found: Placement, best: Placement) -> InputError:
    aftmost = found.origin_text(file.per_beam)
    hint = f"The keel by the aftmost point is at ({aftmost})"
    if placement.is_beaten(found, best):
        hint = f"But the pressures fit far better with {best.flags}"
    elif found.misfit < POOR:
        suggested = found.moved(-found.shift).origin_text(file.per_beam, 2)
        hint = (
            f"Take it from your model: the keel by the aftmost point is at ({aftmost}), and at "
            f"this λ the pressures put the transom near ({suggested})"
        )
    return InputError(
        f"{file.name} lies on the bottom with {found.flags}, but neither its points nor its own "
        f"origin show where the transom is; give the keel at the transom, in {file.unit} on the "
        f"file's axes, as --origin X,Y,Z. {hint}"
    )


def _as_it_lies(file: PointFile, fits: list[Placement]) -> Located:
    """No frame fits. The points are scored in plan on the user's word, or if z alone is amiss."""
    cloud, said = file.cloud, file.said
    origin = np.zeros(3) if cloud.origin is None else cloud.origin
    as_told = Placement(*placement.usual_frame(said), origin, 0.0)
    placed = as_told.applied(cloud.points)
    inside, known = in_plan(placed), _remedy(file, fits)
    remedy = known or "check --beam, --deadrise and --mesh-units, and export only the hull"
    cause = (
        f"the points of {file.name} do not lie on a prism's bottom of that beam and "
        f"{file.run.deadrise_deg[0]:g}° deadrise"
    )
    # Axes alone do not say where a file lies, unless they are what keeps it off the bottom.
    insists = fits or said.origin is not None or (said.mesh_forward and said.mesh_up)
    if insists and inside.any():
        off = abs(heights(placed[inside], cloud.slope)).max()
        taken = f"they are up to {off:.2g} beams off it, and are scored in plan as told"
        return Located(
            placed, inside, [f"{cause}, so the scores may mean nothing: {taken}; {remedy}"]
        )
    # A report's z may be anything, such as a gauge's depth, but then x and y must make sense.
    if inside.all() and not known and misfit(file.run, placed[:, 0], placed[:, 1]) < POOR:
        return Located(placed, inside, [f"{cause}, so z is not used, and x and y are a plan"])
    insist = "To score them wherever they lie, give --mesh-forward, --mesh-up and --origin"
    raise InputError(f"{cause}; {remedy}. {insist}")


def _remedy(file: PointFile, fits: list[Placement]) -> str:
    """What would put the points on the bottom, if anything is found."""
    if fits:
        return f"they do with {best_of(fits).flags}"
    free = file._replace(said=file.said._replace(origin=None))
    if file.said.origin is not None and (fits := _fits(free)):
        return f"they do with {best_of(fits).flags} and another --origin"
    if (deadrise := _fitting_deadrise(free)) is not None:
        return f"they do at a deadrise near {deadrise:.0f}°"
    if unit := _better_unit(free, np.inf):
        return f"they do with --mesh-units {unit}, or with another --beam"
    return ""


def _better_unit(file: PointFile, own_misfit: float) -> str | None:
    if np.isnan(file.beam):
        return None
    others = (file._replace(unit=unit) for unit in _UNITS if unit != file.unit)
    found = ((other, best_of(fits)) for other in others if (fits := _fits(other)))
    misfits = {other.unit: fit.misfit for other, fit in found if not _is_narrow(other, fit)}
    best = min(misfits, key=misfits.__getitem__, default=None)
    return best if best and clearly_less(misfits[best], own_misfit) else None


def _fitting_deadrise(file: PointFile) -> float | None:
    """In degrees: the middle of those at which the bottom holds the most of the pressure."""
    cloud = file.cloud.thinned(_MOST_DIAGNOSED)
    if np.ptp(cloud.points, axis=0).max() < _A_SPECK:
        return None
    loads = []
    for degrees in range(_STEEPEST_DEG + 1):
        run = cloud.run._replace(deadrise_deg=np.full(len(cloud.points), float(degrees)))
        found = keels(cloud._replace(run=run))
        loads.append(max((keel.load for keel, _ in found), default=0.0))
        if loads[-1] < max(loads) == 1:
            break
    best = np.flatnonzero(np.array(loads) == max(loads))
    # A range that starts at a flat plate has no other side.
    return float(np.median(best) if best[0] else 0) if max(loads) else None
