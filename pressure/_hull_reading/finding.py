"""Find the hull in a mesh, and the frame that it lies in.

A frame is a choice of forward, up and centreplane. Its *misfit* says how unlike a planing hull the
mesh is in that frame, and a *margin* is a difference between two misfits. The whole rule is:

1. Copies of the boat are left out. So are plain blocks, if what remains is shaped like a boat.
2. Every frame is sketched and given a misfit (`fit.py`). Those that disagree with an axis that
   the user gave are not candidates.
3. The candidates within `_WARNING_MARGIN` of the best are traced in full. Each is then a
   *reading*: a hull, or a cause for refusing it. Its *rank* is its misfit, plus a penalty if it is
   refused, and another if its chine shows it to be half a hull on its side. The least is best.
4. A reading within `_CLEAR_MARGIN` of the best is its rival. If the best is half a hull, so is one
   within `_WARNING_MARGIN` that has it on its side, if that is usual or alone gives a hull.
5. With no rival, the best is taken. Otherwise the usual axes, x forward and z up, are taken if
   they are within `_USUAL_MARGIN`. Failing that, between half a hull and the same half on its side,
   the one with a stem is taken. Failing that, the user is asked.
6. A warning names any other hull within `_WARNING_MARGIN`. If a frame that the user's axes ruled
   out is better by `_CLEAR_MARGIN`, the best candidate is taken, and the warning names that frame.

A mesh that is lopsided in its best frame is refused, unless an axis was given. One that looks like
half a hull with a crooked cut is refused even then.
"""

from typing import NamedTuple

import numpy as np

from pressure._hull_reading import staging
from pressure._hull_reading.axes import axis_named
from pressure._hull_reading.bodies import Bodies, find_bodies, parts_aside, telling
from pressure._hull_reading.fit import Fit, beside_twin, best_of_each, fits, refitted
from pressure._hull_reading.flare import flare_warnings
from pressure._hull_reading.frame import Frame, middle_of
from pressure._hull_reading.halves import are_crosswise, are_twins, crooked_cut, running_in
from pressure._hull_reading.sketch import sections_of
from pressure._hull_reading.slicing import Slicer
from pressure._hull_reading.straightening import Straightened, straightened
from pressure._hull_reading.tracing import STATIONS, trace_hull
from pressure._inputs.errors import AxesError, InputError
from pressure._inputs.hull import Hull, check_size, with_notes
from pressure._types import Array

_USUAL = ("x", "z")
# Enough to tell a reading that works from one that does not.
_TRIAL_STATIONS = 61
_USUAL_MARGIN, _CLEAR_MARGIN, _WARNING_MARGIN = 0.1, 0.4, 0.6
# A collar or a cabin can add this much to the true frame's misfit, so the frames within this
# margin are judged again without their parts.
_PARTS_MARGIN = 1.5
# This is small because a round bilge or a catamaran, which should be refused, often gives a hull
# when it is traced upside down.
_REFUSAL_PENALTY = 0.2
# Some true chines do run up to the sheer, so this is less than the clear margin.
_ON_ITS_SIDE_PENALTY = 0.35
# A body with a bow has a misfit under this. A box has 4.5.
_BOAT_SHAPED = 3.5
# Two readings are of one bottom if their keels and chines lie within this many beams.
_ALIKE = 0.005
_MOST_SUSPICIONS = 2
_NO_SYMMETRY = (
    "the mesh has no plane of symmetry along its length, so it is neither a whole hull nor half "
    "of one; turn it so that the keel runs along an axis and the hull is upright"
)


class FoundHull(NamedTuple):
    hull: Hull
    frame: Frame
    # The keel at the transom, in the frame's axes.
    origin: Array
    aside: list[str]
    # Why the reading may be wrong. The hull's notes have these too.
    warnings: tuple[str, ...] = ()


class _Reading(NamedTuple):
    """What came of tracing one frame: a hull, or why there is none."""

    fit: Fit
    found: FoundHull | None
    cause: str = ""
    # How far the traced chines show it to be half a hull on its side, from 0 to 1.
    on_its_side: float = 0.0

    @property
    def refusal_penalty(self) -> float:
        return 0.0 if self.found else _REFUSAL_PENALTY

    @property
    def rank(self) -> float:
        return self.fit.misfit + _ON_ITS_SIDE_PENALTY * self.on_its_side + self.refusal_penalty

    @property
    def is_usual(self) -> bool:
        return self.fit.frame.names == _USUAL and not self.fit.signs.get("off centre")


def _traced(corners: Array, bodies: Bodies, frame: Frame, stations: int) -> FoundHull:
    corners = frame.applied(corners)
    parts, said = parts_aside(corners, bodies)
    corners = corners[~parts[bodies.of_face]]
    if parts.any() and not frame.half:  # a collar may lie a little askew
        shift = middle_of(sections_of(Slicer(corners))[1])
        frame, corners = frame._replace(centre=frame.centre + shift), corners - [0, shift, 0]
    even = Straightened(corners) if frame.half else straightened(corners)
    length, width, _ = np.ptp(even.corners.reshape(-1, 3), axis=0)
    doubt = ""
    try:
        check_size(length, width * (2 if frame.half else 1))
        if even.uneven:
            doubt = f". The cause may be that its two sides differ by up to {even.uneven:.2g} m"
        hull, origin, aside = trace_hull(even.corners, stations)
    except InputError as error:
        # Every frame is tried here, so advice to turn the file would mislead.
        cause = error.cause if isinstance(error, AxesError) else str(error)
        raise InputError(cause + doubt) from None
    return FoundHull(hull, frame, origin, said + even.aside + aside)


def _fitted(corners: Array, bodies: Bodies, forward: Array | None, up: Array | None) -> list[Fit]:
    """The frames, best first. Each plausible one is judged by the bodies that it takes for hull."""
    shown = telling(corners, bodies)
    faces = corners[shown[bodies.of_face]]
    if _is_flat(faces):
        return []
    every = fits(faces, forward, up)

    def without_parts(fit: Fit) -> Fit:
        placed = fit.frame.applied(corners)
        hull = shown & ~parts_aside(placed, bodies)[0]
        return refitted(fit, placed[hull[bodies.of_face]]) if hull.any() else fit

    if every and shown.sum() > 1 and (shown & bodies.encloses).any():
        plausible = every[0].misfit + _PARTS_MARGIN
        every = [without_parts(fit) if fit.misfit < plausible else fit for fit in every]
    return best_of_each(beside_twin(fit, every) for fit in every)


def _is_flat(corners: Array) -> bool:
    extents = np.ptp(corners, axis=(0, 1))
    return bool(extents.min() <= 1e-6 * extents.max())


def _boat(
    corners: Array, forward: Array | None, up: Array | None
) -> tuple[Array, Bodies, list[Fit], list[str]]:
    """Steps 1 and 2: the faces of one boat, their bodies, its fits, and warnings."""
    bodies, warnings = find_bodies(corners), []
    if spare := staging.copies(corners, bodies):
        corners = corners[~np.any(spare, axis=0)]
        bodies = find_bodies(corners)
        warnings.append(
            f"the mesh holds {len(spare) + 1} like hulls that stand apart, and only the one with "
            "the most faces is read; a catamaran is not supported"
        )
    blocks = staging.blocks(corners, bodies)
    if blocks.any() and not blocks.all():
        staged = bodies._replace(is_block=blocks)
        every = _fitted(corners, staged, forward, up)
        if every and every[0].misfit < _BOAT_SHAPED:
            return corners, staged, every, warnings + staging.barge_warnings(corners, staged)
    if blocks.size > 1 and blocks[bodies.area.argmax()]:
        warnings.append(
            "the largest body is a plain block, and nothing beside it has a bow; if the block is "
            "not the hull, delete it from the file"
        )
    if _is_flat(corners[telling(corners, bodies)[bodies.of_face]]):
        raise InputError("the mesh is flat, so it is not a hull; for a flat plate give deadrise 0")
    return corners, bodies, _fitted(corners, bodies, forward, up), warnings


def _against_twin(reading: _Reading, readings: list[_Reading]) -> _Reading:
    """With the evidence that it is on its side: its chine runs up, or its twin's runs in."""
    twin = next((r for r in readings if are_twins(r.fit.frame, reading.fit.frame)), None)
    if twin is None:
        return reading
    votes = [-running_in(reading.found.hull)] if reading.found else []
    votes += [running_in(twin.found.hull)] if twin.found else []
    return reading._replace(on_its_side=max(float(np.mean(votes or [0])), 0))


def _readings(corners: Array, bodies: Bodies, candidates: list[Fit], count: int) -> list[_Reading]:
    """Step 3: the plausible candidates, traced, best first."""
    readings: list[_Reading] = []
    for fit in candidates:
        margin = _WARNING_MARGIN
        if any(are_crosswise(fit.frame, reading.fit.frame) for reading in readings):
            margin += _ON_ITS_SIDE_PENALTY  # which the better one may yet be given
        if any(fit.misfit > reading.rank + margin for reading in readings):
            continue
        try:
            readings.append(_Reading(fit, _traced(corners, bodies, fit.frame, count)))
        except InputError as error:
            readings.append(_Reading(fit, None, str(error)))
    return sorted((_against_twin(r, readings) for r in readings), key=lambda r: r.rank)


def _within(margin: float, readings: list[_Reading]) -> list[_Reading]:
    return [reading for reading in readings if reading.rank <= readings[0].rank + margin]


def _alike(one: Hull, other: Hull) -> bool:
    ours, theirs = ((h.keel_z, h.chine_y, h.chine_z) for h in (one, other))
    apart = abs(np.array(ours) - [np.interp(one.x, other.x, line) for line in theirs]).max()
    return bool(max(apart, abs(one.length - other.length)) < _ALIKE * one.beam)


def _described(reading: _Reading) -> str:
    """The flags that choose a reading, and enough of its result to know it by."""
    if reading.found is None:
        return f"{reading.fit.frame.flags} ({reading.cause})"
    hull = reading.found.hull
    size = f"beam {hull.beam:.3g} m, deadrise {hull.deadrise_at(0):.0f} deg at the transom"
    return f"{reading.fit.frame.flags} ({size})"


def _is_rival(reading: _Reading, best: _Reading) -> bool:
    """Step 4, for a reading within the warning margin. The best counts as one itself."""
    if reading.rank <= best.rank + _CLEAR_MARGIN:
        return True
    is_likely = reading.is_usual or best.found is None
    return bool(reading.found and is_likely and are_crosswise(reading.fit.frame, best.fit.frame))


def _usual(rivals: list[_Reading]) -> _Reading | None:
    # Only shapes are compared, so that a hull on the usual axes is refused for its true cause.
    limit = rivals[0].rank - rivals[0].refusal_penalty + _USUAL_MARGIN
    return next((r for r in rivals if r.is_usual and r.rank - r.refusal_penalty <= limit), None)


def _with_stem(rivals: list[_Reading]) -> _Reading | None:
    """Of two twins, the one that has a stem and gives a hull."""
    if len(rivals) != 2 or not are_twins(rivals[0].fit.frame, rivals[1].fit.frame):
        return None
    return next((r for r in rivals if r.found and r.fit.has_stem), None)


def _choose(readings: list[_Reading]) -> tuple[_Reading, list[str]]:
    """Steps 4 to 6: the one reading to take, and a warning if another was not far behind."""
    near = _within(_WARNING_MARGIN, readings)
    rivals = [reading for reading in near if _is_rival(reading, near[0])]
    if len(rivals) == 1 or not any(reading.found for reading in rivals):
        chosen = _usual(rivals) or rivals[0]
    elif usual := _usual(rivals):
        chosen = usual
    elif stemmed := _with_stem(rivals):
        twin = next(reading for reading in rivals if reading is not stemmed)
        why = "only its bow shows which way up this half hull lies"
        return stemmed, [f"{why}; the mesh also fits {_described(twin)}"]
    else:
        choices = " or ".join(map(_described, rivals))
        raise InputError(f"the mesh can be read in more than one way; give {choices}")
    if chosen.found is None:
        return chosen, []
    others = [r for r in near if r.found and not _alike(r.found.hull, chosen.found.hull)]
    return chosen, [f"the mesh also fits {_described(other)}" for other in others[:1]]


def _looks_wrong(fit: Fit) -> list[str]:
    if not (suspicions := ", and ".join(fit.suspicions[:_MOST_SUSPICIONS])):
        return []
    return [f"this may be no upright hull: {suspicions} (see pressure hull -o lines.png)"]


def _overruled(better: list[_Reading]) -> str:
    """What to say when the mesh fits other axes clearly better than those given."""
    if choices := [_described(reading) for reading in better if reading.found]:
        return f"the mesh fits better with {' or '.join(choices)}"
    flags = better[0].fit.frame.flags
    return f"the mesh fits better with {flags}, and is then refused: {better[0].cause}"


def _check_cut(corners: Array, bodies: Bodies, fit: Fit) -> None:
    """Refuse half a hull that would be taken for a whole one of half the beam."""
    if fit.frame.half or not fit.is_lopsided:
        return
    faces = fit.frame.applied(corners[telling(corners, bodies)[bodies.of_face]])
    if crooked := crooked_cut(sections_of(Slicer(faces))[1]):
        raise InputError(
            f"the mesh may be half a hull whose cut edge strays {crooked:.2g} m from a "
            "centreplane; turn it so that the cut is square to an axis, or give the whole hull"
        )


def _best_reading(
    corners: Array, forward: Array | None, up: Array | None, stations: int
) -> FoundHull:
    corners, bodies, every, on_bodies = _boat(corners, forward, up)
    if not (candidates := [fit for fit in every if fit.frame.agrees(forward, up)]):
        raise InputError("the mesh is in separate pieces along its length; it is not one hull")
    clearly_better = [fit for fit in every if fit.misfit < candidates[0].misfit - _CLEAR_MARGIN]
    if every[0].is_lopsided or not clearly_better:
        _check_cut(corners, bodies, candidates[0])
    if forward is None and up is None and every[0].is_lopsided:
        raise InputError(_NO_SYMMETRY)

    readings = _readings(corners, bodies, candidates, stations)
    better = _within(_CLEAR_MARGIN, _readings(corners, bodies, clearly_better, _TRIAL_STATIONS))
    # When the axes given are wrong, it is no help to ask which of their frames is meant.
    reading, on_axes = (readings[0], [_overruled(better)]) if better else _choose(readings)
    if reading.found is None and better:
        raise InputError(f"along the axes given, {reading.cause}; {on_axes[0]}")
    if reading.found is None:
        raise InputError(reading.cause)
    on_chine = flare_warnings(reading.found.hull)
    warnings = (*on_bodies, *_looks_wrong(reading.fit), *on_axes, *on_chine)
    return reading.found._replace(warnings=warnings)


@np.errstate(all="ignore")
def find_hull(
    corners: Array, forward: str | None = None, up: str | None = None, quick: bool = False
) -> FoundHull:
    """`corners` are in metres. An axis that is named is obeyed, and one that is not is worked out.

    `quick` is for placing a mesh: it traces fewer sections.
    """
    ahead, above = axis_named("hull_forward", forward), axis_named("hull_up", up)
    if ahead is not None and above is not None and ahead @ above:
        raise InputError(f"hull_forward {forward} and hull_up {up} are one axis; they must differ")
    if not np.ptp(corners, axis=(0, 1)).any():
        raise InputError("the mesh is a single point, so it is not a hull")
    found = _best_reading(corners, ahead, above, _TRIAL_STATIONS if quick else STATIONS)
    frame = found.frame
    notes = ["half a hull, mirrored" if frame.half else "a whole hull, taken as symmetric"]
    if forward is None or up is None:
        notes.append("forward is {} and up is {} (--hull-forward, --hull-up)".format(*frame.names))
    notes += [f"warning: {warning}" for warning in found.warnings]
    if found.aside:
        notes.append(f"set aside: {'; '.join(found.aside)}")
    return found._replace(hull=with_notes(found.hull, notes))
