"""Tell a keel that is cut away aft from a step.

Both fall going forward. A step does so at once and takes the chine with it; a cut-away is a ramp
in the keel alone. Lengths in the constants are in beams.
"""

import numpy as np

from pressure._inputs.hull import Doubt, Outlines, Survey
from pressure._types import Array

# A face that is steeper than this is a step or a transom.
STEEPEST_RAMP = 1.2
# A keel that falls at the first slope is followed as a ramp; at the second it needs more stations.
_GENTLE, _MARKED = 0.04, 0.15
# A ramp is at least this long, and spans this many gaps between stations. A step spans one.
_SHORTEST_RAMP, _FEWEST_GAPS = 0.08, 2
# `Hull` has only stations to go by, and takes a fall of 0.004 between two of them for a step.
_FALL_PER_STATION = 0.003
# A coarse mesh rounds the foot of a ramp, so a bend is taken between the slopes that lie from the
# first to the second of these shares of the length away, on either side.
_BEND_FROM, _BEND_TO = 0.025, 0.075
# The foot of a gentle ramp bends by at least this angle, and this share of the keel's whole bend.
_LEAST_BEND_DEG, _LONE_BEND = 0.6, 0.6
# Shares of the length. Trim is measured from the keel aft of the first, and the main keel runs from
# there to the second.
_DATUM, _MAIN_KEEL = 0.3, 0.5
# How far the keel must end above the main keel's line: with a plain foot, and without one.
_LEAST_LIFT, _PLAIN_LIFT = 0.006, 0.025
# A keel that falls at less than this slope is level.
_LEVEL = 0.01


def _ramps(x: Array, bottom: Array, beam: float, slope: float) -> list[slice]:
    """The gaps between stations that each ramp in the after half spans."""
    run, fall, chine_fall = np.diff(x), -np.diff(bottom[:, 0, 1]), -np.diff(bottom[:, -1, 1])
    falling = (fall > slope * run) & (x[:-1] < x[-1] / 2)
    ends = np.flatnonzero(np.diff(np.r_[0, falling, 0])).reshape(-1, 2)
    return [
        gaps
        for gaps in (slice(*pair) for pair in ends)
        if run[gaps].size >= _FEWEST_GAPS
        and run[gaps].sum() > _SHORTEST_RAMP * beam
        and (fall[gaps] < STEEPEST_RAMP * run[gaps]).all()
        and chine_fall[gaps].sum() < fall[gaps].sum() / 2
    ]


def is_cut_away(x: Array, bottom: Array, beam: float, within: float) -> bool:
    """Whether a ramp starts aft of x = `within`."""
    # The first station may be on the transom itself, which is too steep for a ramp.
    return any(x[gaps.start] < within for gaps in _ramps(x[1:], bottom[1:], beam, _GENTLE))


def _foot_of_gentle_ramp(x: Array, bottom: Array, beam: float) -> float | None:
    """Where a keel that is cut away at any slope meets the main keel.

    Rocker bends the chine with the keel, and warp bends neither, so neither is taken for a ramp.
    """
    length, lines = x[-1], (bottom[:, 0, 1], bottom[:, -1, 1])
    near, far, datum, end = length * np.array([_BEND_FROM, _BEND_TO, _DATUM, _MAIN_KEEL])
    places = x[(x >= 2 * near) & (x < end)]

    def slope(line: Array, start: Array | float, stop: Array | float) -> Array:
        return np.asarray((np.interp(stop, x, line) - np.interp(start, x, line)) / (stop - start))

    def bends(line: Array) -> Array:
        aft = slope(line, np.maximum(places - far, 0), places - near)
        return np.degrees(slope(line, places + near, places + far) - aft)

    keel_bend, chine_bend = map(bends, lines)
    keel_lift, chine_lift = (datum * (slope(z, datum, end) - slope(z, 0.0, datum)) for z in lines)
    # Forward of the datum, a bend in a keel that does not fall toward it is the forefoot's.
    keel_bend[(places > datum) & (slope(lines[0], 0.0, places) > -_LEVEL)] = 0
    foot = int(keel_bend.argmax())
    whole_bend = np.degrees(slope(lines[0], end - far, end) - slope(lines[0], 0.0, 2 * near))
    least_bend = max(_LEAST_BEND_DEG, _LONE_BEND * float(whole_bend), 2 * chine_bend[foot])
    has_foot = keel_bend[foot] > least_bend and keel_lift > _LEAST_LIFT * beam
    is_lifted = keel_lift - chine_lift.clip(0) > _PLAIN_LIFT * beam
    return float(places[foot]) if has_foot or is_lifted else None


def _doubts(survey: Survey, foot: float) -> tuple[Doubt, ...]:
    why = "the keel is cut away, so trim is from a line that slopes in the file"
    return Doubt(0.0, foot, why), *survey.doubts


def with_cutaway(survey: Survey, beam: float) -> Survey:
    """The same surface, with stations enough on each ramp to show that it is one, and a doubt."""
    x, bottom, side = survey.outlines
    keel = bottom[:, 0, 1]
    if not (ramps := _ramps(x, bottom, beam, _MARKED)):
        foot = _foot_of_gentle_ramp(x, bottom, beam)
        return survey if foot is None else survey._replace(doubts=_doubts(survey, foot))
    pieces = np.ones(x.size - 1, int)
    chine_beam = 2 * bottom[:, -1, 0].max()
    for gaps in ramps:
        pieces[gaps] = np.ceil(-np.diff(keel)[gaps] / (_FALL_PER_STATION * chine_beam))
    gap = np.r_[np.repeat(np.arange(pieces.size), pieces), pieces.size - 1]
    share = np.concatenate([*(np.arange(count) / count for count in pieces), [1]])

    def between(values: Array) -> Array:
        return values[gap] + (share * np.diff(values, axis=0)[gap].T).T

    doubts = _doubts(survey, float(x[ramps[-1].stop]))
    outlines = Outlines(between(x), between(bottom), between(side))
    return Survey(outlines, between(survey.panel_deadrise_deg), doubts)
