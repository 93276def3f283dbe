"""Find the hull in a mesh: how it lies, which bodies it is, and its lines."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from pressure._hull_reading import bodies as pieces
from pressure._hull_reading.axes import axis_named
from pressure._hull_reading.frame import Frame, frames, middle_of, name_of
from pressure._hull_reading.tracing import STATIONS, trace_hull
from pressure._inputs.errors import InputError
from pressure._inputs.hull import Hull, check_size, outlines_of, with_notes
from pressure._types import Array

_USUAL = ("x", "z")
# Enough to tell a reading that works from one that does not.
_TRIAL_STATIONS = 61
# A chine runs in to the stem. A half hull that is read on its side has one that runs to the sheer.
_RUNS_IN = 0.7


class FoundHull(NamedTuple):
    hull: Hull
    frame: Frame
    # The keel at the transom, in the frame's axes.
    origin: Array
    aside: list[str]


def _read(corners: Array, bodies: pieces.Bodies, frame: Frame, stations: int) -> FoundHull:
    corners = frame.applied(corners)
    parts, said = pieces.parts_aside(corners, bodies)
    corners = corners[~parts[bodies.of_face]]
    if not frame.half and parts.any():  # a collar may lie a little askew
        shift = middle_of(corners)
        frame, corners = frame._replace(centre=frame.centre + shift), corners - [0, shift, 0]
    length, width, _ = np.ptp(corners.reshape(-1, 3), axis=0)
    check_size(length, width * (2 if frame.half else 1))
    hull, origin, aside = trace_hull(corners, stations)
    return FoundHull(hull, frame, origin, said + aside)


def _narrowing(hull: Hull) -> float:
    """How the bottom shrinks from amidships to the bow, over how the side does."""
    _, bottom, side = outlines_of(hull)
    half, height = bottom[:, -1, 0], side[:, -1, 1] - side[:, 0, 1]
    middle, small = half.size // 2, 0.02 * hull.beam
    shares = [(v[middle:] + small) / (v[middle] + small) for v in (half, height)]
    return float(np.log(shares[0] / shares[1]).mean())


def _choose(readings: list[FoundHull]) -> FoundHull:
    if len({name_of(abs(found.frame.axes[2])) for found in readings}) > 1:
        best = min(_narrowing(found.hull) for found in readings)
        if best < np.log(_RUNS_IN) / 4:
            readings = [found for found in readings if _narrowing(found.hull) < best / 2]
    names = list(dict.fromkeys(found.frame.names for found in readings))
    if len(names) > 1 and _USUAL not in names:
        ways = " or ".join(f"--hull-forward {ahead} --hull-up {up}" for ahead, up in names)
        raise InputError(f"the mesh can be read in more than one way; give {ways}")
    return next(found for found in readings if len(names) == 1 or found.frame.names == _USUAL)


def _agreeing(possible: list[Frame], forward: Array | None, up: Array | None) -> list[Frame]:
    def agrees(frame: Frame) -> bool:
        pairs = zip((forward, up), frame.axes[::2], strict=True)
        return all(given is None or given @ axis > 0 for given, axis in pairs)

    if not (found := list(filter(agrees, possible))):
        hint = " or ".join(
            dict.fromkeys(f"--hull-forward {f.names[0]} --hull-up {f.names[1]}" for f in possible)
        )
        hint = f"; it seems to need {hint}" if possible else ""
        raise InputError(f"the mesh is no upright hull along the axes given{hint}")
    return found


@np.errstate(all="ignore")
def find_hull(
    corners: Array, forward: str | None = None, up: str | None = None, quick: bool = False
) -> FoundHull:
    """`corners` are in metres. An axis that is not named is worked out."""
    ahead, above = axis_named("hull_forward", forward), axis_named("hull_up", up)
    if ahead is not None and above is not None and ahead @ above:
        raise InputError(f"hull_forward {forward} and hull_up {up} are one axis; they must differ")
    if not np.ptp(corners, axis=(0, 1)).any():
        raise InputError("the mesh is a single point, so it is not a hull")
    bodies = pieces.find_bodies(corners)
    telling = corners[pieces.telling(corners, bodies)[bodies.of_face]]
    possible = _agreeing(frames(telling, ahead, above), ahead, above)
    # If every reading fails, the first says why: z up and x forward come before the others.
    possible.sort(key=lambda frame: (frame.names[1] != "z", frame.names[0] != "x"))
    frame = possible[0]
    if len(possible) > 1:
        readings, errors = [], []
        for trial in possible:
            try:
                readings.append(_read(corners, bodies, trial, _TRIAL_STATIONS))
            except InputError as error:
                errors.append((trial, error))
        for failed, why in errors:
            # A catamaran's flat deck would pass for the bottom of a boat that is upside down.
            overturned = any(
                (f.frame.axes[1:] == failed.axes[1:] * [[1], [-1]]).all() for f in readings
            )
            if not readings or (overturned and "catamaran" in str(why)):
                raise why
        frame = _choose(readings).frame
    found = _read(corners, bodies, frame, _TRIAL_STATIONS if quick else STATIONS)
    notes = ["half a hull, mirrored" if frame.half else "a whole hull, taken as symmetric"]
    if forward is None or up is None:
        notes.append("forward is {} and up is {} (--hull-forward, --hull-up)".format(*frame.names))
    if found.aside:
        notes.append(f"set aside: {'; '.join(found.aside)}")
    return found._replace(hull=with_notes(found.hull, notes))
