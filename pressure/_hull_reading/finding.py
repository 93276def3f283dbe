"""Find the hull in a mesh: trace the frames that fit it best, and choose among the results."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np

from pressure._hull_reading import bodies as pieces
from pressure._hull_reading.axes import axis_named
from pressure._hull_reading.fit import MARKED, Fit, beside_twin, best_of_each, fits, refitted
from pressure._hull_reading.frame import Frame, middle_of
from pressure._hull_reading.halves import are_crosswise, are_twins, running_in
from pressure._hull_reading.sketch import sections_of
from pressure._hull_reading.slicing import Slicer
from pressure._hull_reading.straightening import Straightened, straightened
from pressure._hull_reading.tracing import STATIONS, trace_hull
from pressure._inputs.errors import InputError
from pressure._inputs.hull import Hull, check_size, with_notes
from pressure._types import Array

_USUAL = ("x", "z")
# Enough to tell a reading that works from one that does not.
_TRIAL_STATIONS = 61
# One frame fits clearly better than another if its misfit is less by this much.
_CLEARLY = 0.4
# A traced hull that loses by less than this is named in a warning.
_WORTH_TELLING = 0.6
# A collar or a cabin can make the true frame seem this much worse than another.
_SPOILED_BY_PARTS = 1.5
# A frame that traces to a hull is preferred to one that does not, but only by this much: a round
# bilge or a catamaran traces well enough upside down.
_FOR_TRACING = 0.2
# What half a hull loses to its twin if its traced chine runs up to the sheer. Some true chines
# do, so this is too little to decide alone.
_FOR_THE_CHINE = 0.35
# The usual axes are taken among frames that all fit, unless another is better by this much.
_FOR_THE_USUAL = 0.1
# Two readings are of one bottom if their keels and chines lie within this many beams.
_ALIKE = 0.005
_MOST_SIGNS = 2
# `Hull` suggests turning what it refuses. Here every turn has been tried, and its x is not ours.
_ADVICE_ON_AXES = re.compile(
    r"(\. If that end|, or z points|, and does x point).*\(--hull-[^)]*\)|\. Does x point.*"
)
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
    def misfit(self) -> float:
        return self.unfitness + _FOR_TRACING * (self.found is None)

    @property
    def is_usual(self) -> bool:
        return self.fit.frame.names == _USUAL and not self.fit.misfits.get("off centre")

    @property
    def unfitness(self) -> float:
        """The misfit of its shape, whether or not that is a shape which is supported."""
        return self.fit.misfit + _FOR_THE_CHINE * self.on_its_side


def _traced(corners: Array, bodies: pieces.Bodies, frame: Frame, stations: int) -> FoundHull:
    corners = frame.applied(corners)
    parts, said = pieces.parts_aside(corners, bodies)
    corners = corners[~parts[bodies.of_face]]
    if parts.any() and not frame.half:  # a collar may lie a little askew
        shift = middle_of(sections_of(Slicer(corners))[1])
        frame, corners = frame._replace(centre=frame.centre + shift), corners - [0, shift, 0]
    even = Straightened(corners) if frame.half else straightened(corners)
    length, width, _ = np.ptp(even.corners.reshape(-1, 3), axis=0)
    check_size(length, width * (2 if frame.half else 1))
    try:
        hull, origin, aside = trace_hull(even.corners, stations)
    except InputError as error:
        if not even.uneven:
            raise
        why = f"The cause may be that its two sides differ by up to {even.uneven:.2g} m"
        raise InputError(f"{error}. {why}") from None
    return FoundHull(hull, frame, origin, said + even.aside + aside)


def _ranked(
    corners: Array, bodies: pieces.Bodies, forward: Array | None, up: Array | None
) -> list[Fit]:
    """The frames, best first. Each plausible one is judged by the bodies that it takes for hull."""
    telling = pieces.telling(corners, bodies)
    faces = corners[telling[bodies.of_face]]
    extents = np.ptp(faces.reshape(-1, 3), axis=0)
    if extents.min() <= 1e-6 * extents.max():
        raise InputError("the mesh is flat, so it is not a hull; for a flat plate give deadrise 0")
    every = fits(faces, forward, up)

    def without_parts(fit: Fit) -> Fit:
        placed = fit.frame.applied(corners)
        hull = telling & ~pieces.parts_aside(placed, bodies)[0]
        return refitted(fit, placed[hull[bodies.of_face]]) if hull.any() else fit

    if telling.sum() > 1 and (telling & bodies.encloses).any():
        plausible = every[0].misfit + _SPOILED_BY_PARTS
        every = [without_parts(fit) if fit.misfit < plausible else fit for fit in every]
    return best_of_each(beside_twin(fit, every) for fit in every)


def _against_twin(reading: _Reading, readings: list[_Reading]) -> _Reading:
    twin = next((r for r in readings if are_twins(r.fit.frame, reading.fit.frame)), None)
    if twin is None:
        return reading
    votes = [way * running_in(r.found.hull) for r, way in ((reading, -1), (twin, 1)) if r.found]
    return reading._replace(on_its_side=max(float(np.mean(votes or [0])), 0))


def _readings(corners: Array, bodies: pieces.Bodies, some: list[Fit], count: int) -> list[_Reading]:
    """The plausible ones of some fits, traced, best first."""
    readings: list[_Reading] = []
    for fit in some:
        crosswise = any(are_crosswise(fit.frame, reading.fit.frame) for reading in readings)
        margin = _WORTH_TELLING + _FOR_THE_CHINE * crosswise
        if any(fit.misfit > reading.misfit + margin for reading in readings):
            continue
        try:
            readings.append(_Reading(fit, _traced(corners, bodies, fit.frame, count)))
        except InputError as error:
            readings.append(_Reading(fit, None, _ADVICE_ON_AXES.sub("", str(error))))
    return sorted((_against_twin(r, readings) for r in readings), key=lambda r: r.misfit)


def _close(readings: list[_Reading], margin: float = _CLEARLY) -> list[_Reading]:
    return [reading for reading in readings if reading.misfit <= readings[0].misfit + margin]


def _alike(one: Hull, other: Hull) -> bool:
    ours, theirs = ((h.keel_z, h.chine_y, h.chine_z) for h in (one, other))
    apart = abs(np.array(ours) - [np.interp(one.x, other.x, line) for line in theirs]).max()
    return bool(max(apart, abs(one.length - other.length)) < _ALIKE * one.beam)


def _way(reading: _Reading) -> str:
    """The flags that choose a reading, and enough of its result to know it by."""
    if reading.found is None:
        return f"{reading.fit.frame.flags} ({reading.cause})"
    hull = reading.found.hull
    size = f"beam {hull.beam:.3g} m, deadrise {hull.deadrise_at(0):.0f} deg at the transom"
    return f"{reading.fit.frame.flags} ({size})"


def _is_rival(reading: _Reading, best: _Reading) -> bool:
    """Whether a reading that is near the best is too good to be passed over."""
    if reading.misfit <= best.misfit + _CLEARLY:
        return True
    # Which way up half a hull lies is too unsure to overrule custom, or to refuse a sound hull.
    is_likely = reading.is_usual or best.found is None
    return bool(reading.found and is_likely and are_crosswise(reading.fit.frame, best.fit.frame))


def _choose(readings: list[_Reading]) -> tuple[_Reading, list[str]]:
    """The one reading to take, and a warning if another hull was not far behind."""
    chosen, near = readings[0], _close(readings, _WORTH_TELLING)
    close = [r for r in near if _is_rival(r, chosen)]
    usual = next((r for r in close if r.is_usual), None)
    if usual and usual.unfitness <= chosen.unfitness + _FOR_THE_USUAL:
        chosen = usual
    elif len(close) > 1 and any(reading.found for reading in close):
        ways = " or ".join(map(_way, close))
        raise InputError(f"the mesh can be read in more than one way; give {ways}")
    if chosen.found is None:
        return chosen, []
    rivals = [r for r in near if r.found and not _alike(r.found.hull, chosen.found.hull)]
    return chosen, [f"the mesh also fits {_way(rival)}" for rival in rivals[:1]]


def _looks_wrong(fit: Fit) -> list[str]:
    signs = ", and ".join(fit.suspicions[:_MOST_SIGNS])
    return [f"this may be no upright hull: {signs} (see pressure hull -o lines.png)"] * bool(signs)


def _overruled(better: list[_Reading]) -> str:
    """What to say when the mesh fits other axes clearly better than those given."""
    if ways := [_way(reading) for reading in better if reading.found]:
        return f"the mesh fits better with {' or '.join(ways)}"
    flags = better[0].fit.frame.flags
    return f"the mesh fits better with {flags}, and is then refused: {better[0].cause}"


def _best_reading(
    corners: Array, forward: Array | None, up: Array | None, stations: int
) -> FoundHull:
    bodies = pieces.find_bodies(corners)
    every = _ranked(corners, bodies, forward, up)
    if not (allowed := [fit for fit in every if fit.frame.agrees(forward, up)]):
        raise InputError("the mesh is in separate pieces along its length; it is not one hull")
    if forward is None and up is None and every[0].misfits["lopsided"] > MARKED:
        raise InputError(_NO_SYMMETRY)

    readings = _readings(corners, bodies, allowed, stations)
    clearly_better = [fit for fit in every if fit.misfit < allowed[0].misfit - _CLEARLY]
    better = _close(_readings(corners, bodies, clearly_better, _TRIAL_STATIONS))
    # When the axes given are wrong, it is no help to ask which of their frames is meant.
    reading, warnings = (readings[0], [_overruled(better)]) if better else _choose(readings)
    if reading.found is None and better:
        raise InputError(f"along the axes given, {reading.cause.split('. ')[0]}; {warnings[0]}")
    if reading.found is None:
        raise InputError(reading.cause)
    return reading.found._replace(warnings=(*_looks_wrong(reading.fit), *warnings))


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
