"""Tell a keel that is cut away aft from a step.

Both fall going forward. A step does so at once and takes the chine with it; a cut-away is a ramp
in the keel alone. Lengths in the constants are in beams.
"""

from __future__ import annotations

import numpy as np

from pressure._inputs.hull import Doubt, Outlines, Survey
from pressure._types import Array

# A face that is steeper than this is a step or a transom.
STEEPEST_RAMP = 1.2
# A keel that falls at the first slope is followed as a ramp; at the second it is also doubtful.
_GENTLE, _MARKED = 0.04, 0.15
# A ramp is at least this long, and spans this many gaps between stations. A step spans one.
_SHORTEST_RAMP, _FEWEST_GAPS = 0.08, 2
# `Hull` has only stations to go by, and takes a fall of 0.004 between two of them for a step.
_FALL_PER_STATION = 0.003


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


def with_cutaway(survey: Survey, beam: float) -> Survey:
    """The same surface, with stations enough on each ramp to show that it is one, and a doubt."""
    x, bottom, side = survey.outlines
    keel = bottom[:, 0, 1]
    if not (ramps := _ramps(x, bottom, beam, _MARKED)):
        return survey
    pieces = np.ones(x.size - 1, int)
    chine_beam = 2 * bottom[:, -1, 0].max()
    for gaps in ramps:
        pieces[gaps] = np.ceil(-np.diff(keel)[gaps] / (_FALL_PER_STATION * chine_beam))
    gap = np.r_[np.repeat(np.arange(pieces.size), pieces), pieces.size - 1]
    share = np.concatenate([*(np.arange(count) / count for count in pieces), [1]])

    def between(values: Array) -> Array:
        return values[gap] + (share * np.diff(values, axis=0)[gap].T).T

    why = "the keel is cut away, so trim is from a line that slopes in the file"
    doubt = Doubt(0.0, float(x[ramps[-1].stop]), why)
    outlines = Outlines(between(x), between(bottom), between(side))
    return Survey(outlines, between(survey.panel_deadrise_deg), (doubt, *survey.doubts))
