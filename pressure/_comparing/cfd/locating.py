"""Place a mesh or a table's points on the prism, or say why they cannot be placed."""

from typing import NamedTuple

import numpy as np

from pressure._comparing.cfd import checks, placement
from pressure._comparing.cfd.cloud import LEAST_LOAD, heights, in_plan
from pressure._comparing.cfd.fitting import bottom_of, is_astern, placements
from pressure._comparing.cfd.placement import Placement, best_of, is_loaded, obeying
from pressure._comparing.cfd.remedies import is_narrow, remedy_for
from pressure._comparing.cfd.run import POOR, clearly_less, misfit
from pressure._comparing.cfd.source import CfdFile
from pressure._inputs.errors import InputError
from pressure._types import Mask

_AS_IT_STANDS = Placement("x", "z", np.zeros(3), 0.0)


class Located(NamedTuple):
    """How the file lies, the points or triangles that are to be scored, and what to say."""

    placement: Placement
    scored: Mask
    notes: list[str]


def located(file: CfdFile) -> Located:
    cloud = file.cloud
    points = cloud.points
    # No vee is level across, so one z under several y only fills the column.
    is_level = np.ptp(points[:, 2]) == 0 and np.ptp(abs(points[:, 1])) * cloud.slope > 0
    if is_level and _may_be_a_plan(file) and misfit(file.run, *points.T[:2]) <= POOR:
        note = "z is the same throughout, and is not used"
        return Located(_AS_IT_STANDS, in_plan(points), [note])
    fits = placements(cloud)
    return _fitted(file, fits) if obeying(fits, file.said) else _as_it_lies(file, fits)


def _may_be_a_plan(file: CfdFile) -> bool:
    """Whether x and y may be a report's, from the transom and the keel, whatever its z is."""
    said = file.said
    is_told = said.origin is not None or said.mesh_forward or said.mesh_up
    return file.corners is None and not is_told and bool(in_plan(file.cloud.points).all())


def _fitted(file: CfdFile, fits: list[Placement]) -> Located:
    """Some frame that the user allows has the bottom's shape."""
    best = best_of(fits)
    against = checks.against_prism(file, best) if is_loaded(best) else []
    is_doubtful = against or best.misfit > POOR or not is_loaded(best)
    remedy = remedy_for(file, best) if is_doubtful or is_narrow(file.cloud, best) else None
    if remedy and not (against and remedy.flag == "beam"):
        against = [f"{file.name} fits the bottom far better {remedy.text}"]
        if remedy.flag == "mesh_units" and file.said.mesh_units is None:
            raise InputError(f"{against[0]} than in {file.unit}; give its unit, and check --beam")
    try:
        found = placement.chosen(fits, file.said, file.name)
        if plan := _as_plan(file, found):
            return plan._replace(notes=against + plan.notes)
        if not found.certain:
            raise _no_origin(file, found, best)
    except InputError:
        if not against:
            raise
        # What else seems amiss most likely follows from this.
        insist = "If the flags are right, say how it lies with --mesh-forward, --mesh-up, --origin"
        raise InputError(f"{'; '.join(against)}. {insist}") from None
    notes = against + placement.taken(found, file.said, file.per_beam)
    notes += checks.on_keel(file, found)
    if not remedy or placement.is_beaten(found, best):
        notes += placement.doubts(found, fits, file.said, file.per_beam)
    return Located(found, bottom_of(file.cloud, found), notes)


def _as_plan(file: CfdFile, found: Placement) -> Located | None:
    """A report may give x and y on the hull and z from the water, which looks like a trim."""
    if not (found.pitch and found.forward == "x" and found.up[-1] == "z" and _may_be_a_plan(file)):
        return None
    bottom = bottom_of(file.cloud, found)
    x, y, _ = file.cloud.points[bottom].T
    own = misfit(file.run.at(bottom), x, y)
    if found.certain:
        is_plan = clearly_less(own, found.misfit)
    else:
        shift = found.shift if found.misfit < POOR else np.inf
        is_plan = not (clearly_less(found.misfit, own) or is_astern(x.min(), x, shift))
    note = (
        f"z slopes at {np.degrees(found.pitch):.3g}° along the keel, and is taken as measured from "
        "the water, with x and y as a plan from the transom and the keel; if the whole file is "
        "trimmed, give --origin"
    )
    return Located(_AS_IT_STANDS, bottom, [note]) if is_plan else None


def _no_origin(file: CfdFile, found: Placement, best: Placement) -> InputError:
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


def _as_it_lies(file: CfdFile, fits: list[Placement]) -> Located:
    """No frame fits. The file is scored in plan on the user's word, or if z alone is amiss."""
    cloud, said = file.cloud, file.said
    origin = np.zeros(3) if cloud.origin is None else cloud.origin
    as_told = Placement(*placement.usual_frame(said), origin, 0.0)
    placed = as_told.applied(cloud.points)
    inside, known = in_plan(placed), _remedy(file, fits)
    remedy = known or "check --beam, --deadrise and --mesh-units, and export only the hull"
    cause = (
        f"{file.name} does not lie on a prism of that beam and "
        f"{file.run.deadrise_deg[0]:g}° deadrise"
    )
    # Axes alone do not say where a file lies, unless they are what keeps it off the bottom.
    insists = fits or said.origin is not None or (said.mesh_forward and said.mesh_up)
    is_over_bottom = inside.any() and file.run.load_on(inside) >= LEAST_LOAD
    if insists and is_over_bottom:
        off = abs(heights(placed[inside], cloud.slope)).max()
        taken = f"its {file.items} are up to {off:.2g} beams off it, and are scored in plan as told"
        note = f"{cause}, so the scores may mean nothing: {taken}; {remedy}"
        return Located(as_told, inside, [note])
    # A report's z may be anything, such as a gauge's depth, but then x and y must make sense.
    is_plan = file.corners is None and inside.all() and not known
    if is_plan and misfit(file.run, placed[:, 0], placed[:, 1]) < POOR:
        return Located(as_told, inside, [f"{cause}, so z is not used, and x and y are a plan"])
    insist = ". To score it wherever it lies, give --mesh-forward, --mesh-up and --origin"
    raise InputError(f"{cause}; {remedy}{insist * (not known and not insists)}")


def _remedy(file: CfdFile, fits: list[Placement]) -> str:
    """What would put the file on the bottom, if anything is found."""
    if fits and is_loaded(best := best_of(fits)):
        return f"it does with {best.flags}"
    return f"it does {remedy.text}" if (remedy := remedy_for(file, None)) else ""
