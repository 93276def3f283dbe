"""Tell half a hull from the same half on its side.

Under a level sheer, half a hull lies in the corner between two planes, and either could be its
centreplane. On its side it is often as fair a boat, so its general shape decides only
as a last resort, and with a warning.
"""

import numpy as np

from pressure._hull_reading.frame import Frame, edges_of
from pressure._inputs.hull import Hull, outlines_of
from pressure._types import Array

# In beams: a face this near to the centreplane lies in it.
_IN_PLANE = 0.005
# In beams. It keeps a ratio of two lengths finite where both run out at the stem.
_SMALL = 0.02
# The mean logarithm of that ratio at which a chine begins to tell, and at which it is plain.
_RUNS_IN = (0.1, 0.3)
# In plan, a cut edge strays by less than this share of what the other edge does, and by less than
# this share of the width.
_STRAIGHTER, _MOST_STRAY = 0.3, 0.12


def are_crosswise(one: Frame, other: Frame) -> bool:
    """Whether both are halves with the same bow, and one is on its side if the other is not."""
    forward, _, up = (one.axes * other.axes).sum(1)
    return bool(one.half and other.half and forward > 0 and up == 0)


def are_twins(one: Frame, other: Frame) -> bool:
    """Whether each takes the other's centreplane for its deck."""
    turned = other.axes[[0, 2, 1]] * [[1], [-1], [-1]]
    return one.half and other.half and np.array_equal(one.axes, turned)


def is_cut_at_zero(frame: Frame, beam: float) -> bool:
    """Whether the centreplane passes through the file's origin, as nearly every designer's does."""
    return abs(frame.centre) < _IN_PLANE * beam


def crooked_cut(sections: list[Array]) -> float:
    """How far the cut edge strays, if the plan is that of half a hull; otherwise 0."""
    low, high = edges_of(sections)
    stray, other = sorted([np.ptp(low), np.ptp(high)])
    is_cut = stray < min(_STRAIGHTER * other, _MOST_STRAY * (high - low).max())
    return float(stray) if is_cut else 0.0


def is_walled(section: Array, beam: float) -> bool:
    """Whether a half section is closed along its centreline but open above, as no hull is."""
    run, rise = abs(section[:, 1] - section[:, 0]).T
    width, height = np.ptp(section, axis=(0, 1))
    wall = rise[abs(section[..., 0]).max(1) < _IN_PLANE * beam].sum()
    return bool(wall > 0.9 * height and run.sum() < 1.5 * width)


def running_in(hull: Hull) -> float:
    """1 if the chine runs in to the stem, and −1 if it runs up to the sheer, as on its side."""
    x, bottom, side = outlines_of(hull)
    fore = x >= x[-1] / 2
    half, height = (
        values[fore] + _SMALL * hull.beam
        for values in (bottom[:, -1, 0], np.maximum(side[:, -1, 1] - side[:, 0, 1], 0))
    )
    ratio = np.log(height / height[0] / (half / half[0])).mean()
    return float(np.sign(ratio) * np.interp(abs(ratio), _RUNS_IN, (0, 1)))
