"""Where the planing bottom ends aft, whatever hangs behind it."""

import numpy as np

from pressure._hull_reading.chine import first_corner
from pressure._hull_reading.cutaway import STEEPEST_RAMP
from pressure._hull_reading.outline import outline_of
from pressure._hull_reading.slicing import Slicer, lowest
from pressure._types import Array

# Two buttocks, as shares of the half-beam: outboard of a skeg, and inboard of any tabs.
_BUTTOCKS = (0.21, 0.41)
_AFTERBODY = np.linspace(0.1, 0.34, 9)
# In beams: how far the bottom may leave its line, and the longest gap in it.
_OFF_LINE, _LONGEST_GAP = 0.03, 0.1
# Steeper than this, a face is transom and not bottom.
_STEEPEST = 0.5
# In beams: the widest crack along a buttock, and how much more a blunted vee sags.
_CRACK, _BLUNTED = 0.003, 0.02
# In beams over the bottom. Anything higher is a deck, which may overhang the transom.
_HIGHEST_RAMP = 0.25
# A chine that runs on may climb or narrow at this slope.
_CHINE_SLOPE = 0.06


def _buttock(corners: Array, y: float) -> Array:
    """Segments of (x, z), each from aft forward."""
    segments = Slicer(corners[..., [1, 0, 2]])(y)
    return np.take_along_axis(segments, segments[..., :1].argsort(1), 1)


def _end_of_buttock(segments: Array, x: Array, z: Array, beam: float) -> float:
    """Follow the buttock through the points (x, z) aft, for as long as the skin keeps to it."""
    slope = np.median(np.diff(z[:5]) / np.diff(x[:5]))
    line = np.median(z[:5] - slope * x[:5]) + slope * np.minimum(segments[..., 0], x[2])
    run, rise = (segments[:, 1] - segments[:, 0]).T
    near = (
        abs(segments[..., 1] - line) < _OFF_LINE * beam + 0.03 * (x[2] - segments[..., 0]).clip(0)
    )[:, 0]
    on_bottom = segments[near & (abs(rise) < _STEEPEST * run) & (segments[:, 0, 0] < x[2])]
    end = float(x[2])
    for aft, fore in on_bottom[np.argsort(-on_bottom[:, 1, 0]), :, 0]:
        if fore >= end - _LONGEST_GAP * beam:
            end = min(end, aft)
    return end


def _end_of_ramp(segments: Array, start: float, beam: float, floor: float = -np.inf) -> float:
    """Follow a buttock aft of `start`, round any bend, until it breaks or turns up a transom.

    It is the lowest one there that reaches above `floor`.
    """
    run, rise = (segments[:, 1] - segments[:, 0]).T
    segments = segments[abs(rise) < STEEPEST_RAMP * run]
    above = segments[segments[..., 1].max(1) > floor]
    first = lowest(above, np.array([start + _CRACK * beam]))[1][0]
    if first < 0:
        return start
    end = above[first, 0]
    for aft, fore in segments[np.argsort(-segments[:, 1, 0])]:
        if aft[0] < end[0] and abs(fore - end).max() < _CRACK * beam:
            end = aft
    return float(end[0])


def _bottom_runs_on(cut: Slicer, fore: float, aft: float, beam: float) -> bool:
    """Whether a keel is only cut away between two places.

    A bracket would not keep the chine where it was, and a raked transom would blunt the vee.
    """
    inside = _LONGEST_GAP * beam
    chines, sags, keels = [], [], []
    for x in (fore + inside, max((fore + aft) / 2, aft + inside), aft + inside):
        if (outline := outline_of(cut(x), beam)) is None:
            return False
        chine = first_corner(outline)
        chines.append(outline.at(chine))
        sags.append(-outline.over_chord(chine).min())
        keels.append(outline.keel)
    in_line = abs(chines[-1] - chines[0]).max() < _OFF_LINE * beam + _CHINE_SLOPE * (fore - aft)
    # A keel pad can blunt the vee too, but no transom is raked so far.
    gentle = abs(keels[-1] - keels[0]) < _STEEPEST * (fore - aft - inside)
    return bool(in_line and (gentle or max(sags) < sags[0] + _BLUNTED * beam))


def find_transom(cut: Slicer, beam: float) -> float:
    """The x at which the keel meets the transom."""
    x = cut.start + (cut.end - cut.start) * _AFTERBODY
    found = [(at, o) for at in x if (o := outline_of(cut(at), beam)) is not None]
    if len(found) < 5:
        return cut.start
    x, half = np.array([at for at, _ in found]), np.median([o.points[:, 0].max() for _, o in found])
    ends, ramps = [], []
    for share in _BUTTOCKS:
        z = np.array(
            [
                np.interp(share * half, np.maximum.accumulate(o.points[:, 0]), o.points[:, 1])
                for _, o in found
            ]
        )
        buttock = _buttock(cut.corners, share * half)
        end = _end_of_buttock(buttock, x, z, beam)
        buttock = buttock[buttock[..., 1].min(1) < z[2] + _HIGHEST_RAMP * beam]
        # A propeller may hang under the ramp, so it is also followed from the bottom further on.
        further = min(
            _end_of_ramp(buttock, end, beam),
            _end_of_ramp(buttock, x[2], beam, floor=z[2] - _CRACK * beam),
        )
        if further < end - _CRACK * beam and _bottom_runs_on(cut, end, further, beam):
            end = further
            ramps.append(end)
        ends.append(end)
    inner, outer = ends
    if max(ends) >= x[2]:  # something hides a buttock
        return min(ends) if min(ends) < x[2] else cut.start
    if abs(outer - inner) > _LONGEST_GAP * beam:
        # A strake may break one buttock on a ramp. Otherwise a tab or a pod continues the other.
        return min(ends) if min(ends) in ramps else max(ends)
    return max(inner - (outer - inner) * _BUTTOCKS[0] / (_BUTTOCKS[1] - _BUTTOCKS[0]), cut.start)
