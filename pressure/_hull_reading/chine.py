"""The chine as one line: found aft, where it is plain, and followed from there.

Lengths in the constants are in beams.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pressure._hull_reading.flare import flared_chine
from pressure._hull_reading.outline import Outline
from pressure._inputs.errors import InputError
from pressure._types import Array, Mask

# Shares of the length between which a planing hull's chine is plain.
_PLAIN = (0.06, 0.36)
# Past a chine the skin climbs for good: at this angle, over this girth. Past a strake it does not.
_CLIMB_DEG, _CLIMB = 48, 0.08
# A strake's edge is lower than this, and beyond it the bottom goes on within this angle.
_STRAKE, _GOES_ON_DEG = 0.035, 20
# A convex bottom may steepen to this angle before its chine, by corners that are each this soft.
_STEEPEST_BOTTOM_DEG, _SOFT_DEG = 62, 15
# How far from its expected place the next station's corner is looked for.
_STRAY = 0.012
# A corner weaker than this, in degrees, is no chine.
_FAINTEST = 3.0
# One weaker than this may stray less, down to this share.
_PLAIN_CORNER, _LEAST_TRUST = 45.0, 0.12
# A chine may hide for this many stations, behind a fitting, and still be taken up again.
_LONGEST_GAP = 6
# A faded chine is carried on from this many stations, to between these shares of the stem's height.
_REMEMBERED, _STEM_SHARES = 30, (0.45, 0.9)
# With less half-breadth than this, the chine has met the stem.
_AT_STEM = 0.02
# A line is a diagonal of the mesh if, between two runs of so many stations, it bends by more than
# the first angle of either pair while its corner is fainter than the second.
_SWERVE_STATIONS, _SWERVES_DEG = 3, ((5, _PLAIN_CORNER / 2), (8, 30))
_DEEPEST_HOLLOW, _DEEPEST_SAG = 0.03, 0.045
# A corner of this many degrees is no facet of a round bilge, so the bottom under it may sag more.
_KNUCKLE_DEG, _DEEPEST_SAG_UNDER_KNUCKLE = 32, 0.09
# Nor is one of this many, unless several others turn by this share of it, as facets do.
_LONE_KNUCKLE_DEG, _LIKE_FACET = 20, 0.4
# The skin's steepness is taken over this girth, which is more than any strake's ledge.
_UNDER_RAIL = 0.04
# With less side than this above it, a corner may be the sheer of a shallow round bilge.
_LOWEST_SIDE = 0.05
# A corner so much further out than the chine, and so sharp, could be taken for the chine too.
_SECOND_CHINE, _SECOND_CHINE_DEG = 0.06, 15
_FAULTS = {
    "tunnel": "the bottom has a tunnel or a deep hollow; tunnels and catamarans are not supported",
    "open": "the bottom has a gap between keel and chine: a catamaran, or an incomplete mesh",
    "round": "the sections have no sharp chine; round bilges are not supported",
    "steep": "the bottom rises at more than 45 deg, which is no planing hull's deadrise",
}


class Chine(NamedTuple):
    """The girth from the keel at each station, and whether a corner was seen there."""

    girth: Array
    seen: Mask


def _strakes(outline: Outline) -> Mask:
    """The points beyond which a steep bottom rises by a ledge, and then goes on as before."""
    girth, ledge = outline.girth, _STRAKE * outline.beam
    before = outline.heading(girth - 4 * ledge, girth - 1.5 * ledge)
    near, far = (outline.heading(girth + k * ledge, girth + (k + 1) * ledge) for k in (1, 2))
    resumes = (abs(near - before) < _GOES_ON_DEG) & (abs(far - near) < _GOES_ON_DEG / 2)
    # From a chine flat's edge the side goes straight on, with no ledge to climb first.
    rises = outline.heading(girth, girth + 0.002 * outline.beam) > near + _FAINTEST
    sharp = outline.turn(girth, 0.002) > _SOFT_DEG
    return resumes & rises & sharp & (near < _STEEPEST_BOTTOM_DEG)


def _past_belly(outline: Outline, start: int) -> int:
    """The knuckle that ends a convex bottom, if the point given is only a soft bend in that."""
    girth = outline.girth
    turn = outline.turn(girth, 0.002)
    if turn[start] > _SOFT_DEG:
        return start
    upright = outline.heading(girth, girth + _CLIMB * outline.beam) > _STEEPEST_BOTTOM_DEG
    ends = (girth > girth[start]) & ((turn > _SOFT_DEG) & ~_strakes(outline))
    if not ends.any() or upright[start]:
        return start
    end = int(ends.argmax())
    below = outline.heading(girth[end - 1], girth[end])
    return end if upright[end] and below < _STEEPEST_BOTTOM_DEG else start


def _foot_of_climb(outline: Outline) -> float:
    """The girth of the corner beyond which the skin climbs for good."""
    girth, beam = outline.girth, outline.beam
    climbs = outline.heading(girth, girth + _CLIMB * beam) > _CLIMB_DEG
    # A spray rail may break the climb, but the skin beyond it is still far steeper than the bottom.
    beyond = outline.heading(girth, girth + 1.5 * _CLIMB * beam) - outline.heading(0.0, girth)
    sharp = (outline.heading(girth, girth + _CLIMB * beam / 2) > _CLIMB_DEG) & (
        beyond > _CLIMB_DEG / 2
    )
    sharp &= outline.turn(girth, 0.002) > _CLIMB_DEG / 2
    climbs |= sharp
    climbs &= outline.points[:, 0] > 0.3 * outline.points[:, 0].max()
    strakes = _strakes(outline)
    climbs &= ~strakes
    first = girth[climbs.argmax()] if climbs.any() else girth[-1]
    if climbs.any() and sharp[climbs.argmax()]:
        return float(first)
    # Of the corners thereabouts, the chine stands out furthest, down and outboard.
    near = (girth >= first) & (girth <= first + _CLIMB * beam) & ~strakes
    outermost = int(np.where(near, outline.points @ [1, -1], -np.inf).argmax())
    return float(girth[_past_belly(outline, outermost)])


def first_corner(outline: Outline) -> float:
    """The girth at which the bottom ends, judged by this section alone."""
    foot, flared = _foot_of_climb(outline), flared_chine(outline)
    return foot if flared is None else min(foot, flared)


def _is_knuckle(outline: Outline, chine: float) -> bool:
    """Whether a corner is a crease in the hull, and no mere edge between a round bilge's facets."""
    corner, girth = outline.turn(chine, 0.002), outline.girth[1:-1]
    others = outline.turn(girth[abs(girth - chine) > 0.004 * outline.beam], 0.002)
    lone = corner > _LONE_KNUCKLE_DEG and (others > _LIKE_FACET * corner).sum() <= 1
    return bool(corner > _KNUCKLE_DEG or lone)


def _has_turned_up(outline: Outline, chine: float) -> bool:
    """Whether the skin is already side before a corner, as a round bilge is under a spray rail."""
    ends = chine * np.linspace(0.7, 1, 16)
    steepest = outline.heading(ends - _UNDER_RAIL * outline.beam, ends).max()
    return bool(steepest > _STEEPEST_BOTTOM_DEG)


def second_chine(outline: Outline, chine: float) -> float:
    """The beam at a corner above a panel that could as well be bottom as side, or 0."""
    girth, y = outline.girth[:-1], outline.points[:-1, 0]
    outboard = y > outline.at(chine)[0] + _SECOND_CHINE * outline.beam
    sharp = outline.turn(girth, 0.002) > _SECOND_CHINE_DEG
    low = outline.heading(chine, girth) < _STEEPEST_BOTTOM_DEG
    found = y[outboard & sharp & low]
    return 2 * float(found[0]) if found.size else 0.0


def _fault(outline: Outline, chine: float) -> str:
    beam, (half, height) = outline.beam, outline.at(chine)
    z, over_chord = outline.at(chine * np.linspace(0, 1, 60))[:, 1], outline.over_chord(chine)
    if outline.is_open or outline.points[0, 0] > 0:
        return "open"
    if (
        np.maximum.accumulate(z) - z
    ).max() > _DEEPEST_HOLLOW * beam or height < outline.keel - 0.01 * beam:
        return "tunnel"
    if height - outline.keel > 1.02 * half:
        return "steep"
    if over_chord.max() > 0.08 * beam:
        return "tunnel"
    # A chine makes most of the turn from bottom to side within a short girth.
    whole = outline.heading(chine + 0.05 * beam, chine + 0.15 * beam) - outline.heading(0, chine)
    near = outline.heading(chine + 0.02 * beam, chine + 0.03 * beam)
    near = near - outline.heading(chine - 0.03 * beam, chine - 0.02 * beam)
    has_side = outline.points[-1, 1] > height + _LOWEST_SIDE * beam
    knuckle = has_side and _is_knuckle(outline, chine) and not _has_turned_up(outline, chine)
    sharp = knuckle or max(near, outline.turn(chine, 0.002)) > 0.5 * whole
    is_crease = bool(sharp) or chine == flared_chine(outline)
    deepest = _DEEPEST_SAG_UNDER_KNUCKLE if knuckle else _DEEPEST_SAG
    return "" if is_crease and over_chord.min() > -deepest * beam else "round"


def seed(outlines: Sequence[Outline]) -> tuple[int, float]:
    """A station and the girth of its chine, on which the stations of the afterbody agree."""
    stations = range(*(int(share * len(outlines)) for share in _PLAIN))
    girths = np.array([first_corner(outlines[i]) for i in stations])
    faults = np.array(
        [_fault(outlines[i], girth) for i, girth in zip(stations, girths, strict=True)]
    )
    for fault, message in _FAULTS.items():
        if np.mean(faults == fault) > (0.25 if fault in ("tunnel", "open") else 0.6):
            raise InputError(message)
    if not (sound := np.flatnonzero(faults == "")).size:
        raise InputError(_FAULTS[faults[0]])
    middle = sound[np.argsort(girths[sound])[sound.size // 2]]
    return stations[int(middle)], float(girths[middle])


def _follow(outlines: Sequence[Outline], x: Array, girth: float) -> Chine:
    """From the first station on, taking the corner that best continues the line."""
    found, seen = np.full(x.size, np.nan), np.zeros(x.size, bool)
    found[0], seen[0] = girth, True
    point, slope, last = outlines[0].at(girth), np.zeros(2), 0
    strength = _PLAIN_CORNER
    for i, outline in enumerate(outlines[1:], 1):
        if i - last > _LONGEST_GAP or point[0] < _AT_STEM * outline.beam:
            break
        expected = point + slope * (x[i] - x[last])
        # Where the line runs steeply it also bends, so it is looked for more widely.
        stray = _STRAY * outline.beam + 0.5 * np.hypot(*(expected - point))
        # A faint corner may be only the mesh's own diagonal, so it must lie right on the line;
        # and a faint chine must not be given up for a spray rail nearby.
        trust = np.clip(np.minimum(outline.cornerness, strength) / _PLAIN_CORNER, _LEAST_TRUST, 1)
        distance = np.hypot(*(outline.points - expected).T) / (stray * trust)
        # Under a hollow flare the same crease may turn the other way.
        hollow = np.minimum(-outline.turn(outline.girth, 0.002), 2 * _FAINTEST)
        score = np.maximum(outline.cornerness, hollow) * np.exp(-(distance**2))
        score[0] = 0
        if score.max() < _FAINTEST:
            found[i] = outline.nearest(expected)
            continue
        best = int(score.argmax())
        step = (outline.points[best] - point) / (x[i] - x[last])
        point, slope, last = outline.points[best], (slope + 2 * step) / 3, i
        found[i], seen[i] = outline.girth[best], True
        strength = (strength + outline.cornerness[best]) / 2
    seen[_swerve(outlines, x, Chine(found, seen)) :] = False
    found[np.flatnonzero(seen)[-1] + 1 :] = np.nan
    return Chine(found, seen)


def _swerve(outlines: Sequence[Outline], x: Array, chine: Chine) -> int:
    """The station at which a faint line bends sharply in profile, and so has left the chine."""
    seen = np.flatnonzero(chine.seen).tolist()
    z = np.array([outlines[i].at(chine.girth[i])[1] for i in seen])
    corners = [np.interp(chine.girth[i], outlines[i].girth, outlines[i].cornerness) for i in seen]
    step = _SWERVE_STATIONS
    rise = np.degrees(np.arctan((z[step:] - z[:-step]) / abs(x[seen][step:] - x[seen][:-step])))
    for k, bend in enumerate(rise[step:] - rise[:-step], step):
        corner = min(max(corners[k - step : k]), max(corners[k : k + step]))
        if any(abs(bend) > least and corner < faint for least, faint in _SWERVES_DEG):
            return seen[k]
    return x.size


def _carry(outlines: Sequence[Outline], x: Array, chine: Chine) -> None:
    """Take a faded chine on as a parabola in profile, until the stem rises through it."""
    last = int(np.flatnonzero(chine.seen)[-1])
    if last == x.size - 1:
        return
    if outlines[last].at(chine.girth[last])[0] < 3 * _AT_STEM * outlines[last].beam:
        chine.girth[last + 1 :] = 0
        return
    recent = np.flatnonzero(chine.seen)[-_REMEMBERED:]
    heights = [outlines[i].at(chine.girth[i])[1] for i in recent]
    bend, slope, _ = np.polyfit(x[recent] - x[last], heights, 2) if recent.size > 5 else (0, 0, 0)
    run, foot = x[last + 1 :] - x[last], min(outline.keel for outline in outlines)
    # It keeps its own bend, as long as that brings it to a likely height on the stem.
    targets = foot + np.multiply(_STEM_SHARES, outlines[-1].points[:, 1].max() - foot)
    least, most = np.maximum(targets - heights[-1] - slope * run[-1], 0) / run[-1] ** 2
    for i, z in enumerate(
        heights[-1] + slope * run + np.clip(bend, least, most) * run**2, last + 1
    ):
        chine.girth[i] = outlines[i].reaching(z)


def trace(outlines: Sequence[Outline], x: Array) -> Chine:
    """Aft of the last station at which it is seen, the girth is NaN."""
    start, girth = seed(outlines)
    aft = _follow(outlines[start::-1], x[start::-1], girth)
    fore = _follow(outlines[start:], x[start:], girth)
    chine = Chine(np.r_[aft.girth[:0:-1], fore.girth], np.r_[aft.seen[:0:-1], fore.seen])
    _carry(outlines, x, chine)
    return chine
