"""The chine under topsides that lean so far out that they could pass for bottom.

Such a side never climbs steeply, so the first corner beyond which the skin does is the sheer.
Lengths in the constants are in beams.
"""

import numpy as np

from pressure._hull_reading.outline import Outline
from pressure._inputs.hull import Hull, outlines_of
from pressure._types import Array

# A flared side rises at an angle between these, and keeps this near to a straight line.
_SIDE_DEG, _STRAIGHT = (25, 62), 0.012
# Its chine turns by at least this angle, and makes this share of the turn from bottom to side.
_LEAST_TURN_DEG, _SHARE_OF_TURN = 8, 0.6
# A corner inboard of this share of the half-breadth is the edge of a keel pad.
_INBOARD = 0.3
# A side that is flatter than this could be the outer panel of a bottom that has no sides.
_SURELY_SIDE_DEG = 38
# A side with less girth than this is none, and a bottom that bends by less than this is straight.
_NO_SIDE, _LEAST_BEND_DEG = 0.02, 4
# The share of the length at which the traced hull is looked at.
_AFT = 0.1


def _under_chord(points: Array) -> Array:
    """How far each point lies below and outboard of the line from the first to the last."""
    (out, up), (y, z) = points[-1] - points[0], (points - points[0]).T
    return (y * up - z * out) / max(np.hypot(out, up), 1e-12)


def _angle(start: Array, end: Array) -> float:
    out, up = end - start
    return float(np.degrees(np.arctan2(up, out)))


def flared_chine(outline: Outline) -> float | None:
    """The girth of a crease from which one straight, flared side runs to the sheer."""
    points = outline.points
    corner = int(_under_chord(points).argmax())
    side = _angle(points[corner], points[-1])
    if points[corner, 0] < _INBOARD * points[-1, 0] or not _SIDE_DEG[0] < side < _SIDE_DEG[1]:
        return None
    girth, whole_turn = float(outline.girth[corner]), side - _angle(points[0], points[corner])
    is_straight = abs(_under_chord(points[corner:])).max() < _STRAIGHT * outline.beam
    is_sharp = outline.turn(girth, 0.002) > _SHARE_OF_TURN * whole_turn
    return girth if whole_turn > _LEAST_TURN_DEG and is_straight and is_sharp else None


def flare_warnings(hull: Hull) -> list[str]:
    """The other beam, where bottom and side are too alike for the chine to be sure."""
    x, bottoms, sides = outlines_of(hull)
    station = int(np.searchsorted(x, _AFT * x[-1]))
    bottom, side = bottoms[station], sides[station]
    if np.hypot(*(side[-1] - side[0])) > _NO_SIDE * hull.beam:
        if (slope := _angle(side[0], side[-1])) > _SURELY_SIDE_DEG:
            return []
        return [
            f"the panel outside the chine rises at only {slope:.0f} deg, and is taken for the "
            f"side; if it is bottom, the beam is {2 * sides[..., 0].max():.3g} m"
        ]
    corner = bottom[_under_chord(bottom).argmax()]
    bend = _angle(corner, bottom[-1]) - _angle(bottom[0], corner)
    if corner[0] < _INBOARD * bottom[-1, 0] or bend < _LEAST_BEND_DEG:
        return []
    beam = hull.beam * corner[0] / bottom[-1, 0]
    return [
        "the mesh's top edge is taken for the chine; if the chine is the bend below it, the beam "
        f"is about {beam:.2g} m"
    ]
