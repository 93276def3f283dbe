"""The outer skin of one half section, from keel to sheer, without what hangs from it.

Lengths in the constants are in beams.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pressure._hull_reading.slicing import underside
from pressure._types import Array, Mask

# Each corner is sampled this far to either side, which keeps upright steps upright.
_HAIR = 2e-6
# Gaps between unsewn patches are bridged up to this width.
_WIDEST_CRACK = 0.03
_STRAIGHT_DEG = 0.2
_WIDEST_SKEG, _SHALLOWEST_SKEG, _SKEG_TURN_DEG = 0.09, 0.003, 30
_WIDEST_FITTING, _SHALLOWEST_FITTING = 0.2, 0.015
# A side ends where it leans in by more than this, as a deck does.
_TUMBLEHOME = 1.0
_SHARP, _BROAD = 0.002, 0.025
_FAR = 10


@dataclass(frozen=True)
class Outline:
    """Points of (y, z) from the keel outward. Past the last, the side is taken as upright."""

    points: Array
    beam: float
    # How deep a skeg was cut off; whether other fittings were; whether the bottom has a gap.
    skeg: float = 0.0
    fittings: bool = False
    is_open: bool = False

    @property
    def keel(self) -> float:
        return float(self.points[0, 1])

    @cached_property
    def girth(self) -> Array:
        return np.concatenate([[0], np.cumsum(np.hypot(*np.diff(self.points, axis=0).T))])

    @cached_property
    def _path(self) -> tuple[Array, NDArray[np.complex128]]:
        """Girths, and points as y + iz, which one interpolation serves. The side is carried up."""
        skin, far = self.points @ np.array([1, 1j]), _FAR * (self.beam + self.girth[-1])
        return np.append(self.girth, self.girth[-1] + far), np.append(skin, skin[-1] + 1j * far)

    def at(self, girth: Array | float) -> Array:
        """The point at a distance along the skin."""
        point = np.interp(girth, *self._path)
        return np.stack([point.real, point.imag], -1)

    def heading(self, start: Array | float, end: Array | float) -> Array:
        """The angle above the level, in degrees, of the chord between two girths."""
        chord = np.interp(end, *self._path) - np.interp(start, *self._path)
        return np.degrees(np.arctan2(chord.imag, chord.real))

    def turn(self, girth: Array | float, reach: float) -> Array:
        """How far the skin turns upward at a place, over `reach` beams to either side."""
        span = reach * self.beam
        return self.heading(girth, girth + span) - self.heading(girth - span, girth)

    @cached_property
    def cornerness(self) -> Array:
        """How much each point is like a chine, in degrees. A sharp corner beats a radius."""
        sharp, broad = self.turn(self.girth, _SHARP), self.turn(self.girth, _BROAD)
        found = np.where(sharp > 0, sharp + np.maximum(broad, 0) / 2, 0)
        found[0] = 0
        return found

    def nearest(self, point: Array) -> float:
        """The girth of the place nearest to a point."""
        if len(self.points) < 2:
            return 0.0
        start, side, length = self.points[:-1], np.diff(self.points, axis=0), np.diff(self.girth)
        along = np.clip(((point - start) * side).sum(1) / np.maximum(length, 1e-300), 0, length)
        places = self.girth[:-1] + along
        return float(places[np.hypot(*(self.at(places) - point).T).argmin()])

    def over_chord(self, girth: float) -> Array:
        """Heights of the skin above the straight line from the keel to a girth."""
        y, z = self.at(girth * np.linspace(0, 1, 60)).T
        return z - self.keel - (z[-1] - self.keel) * y / max(y[-1], 1e-12)

    def reaching(self, z: float) -> float:
        """The girth at which the skin first reaches a height."""
        return float(np.interp(z, np.maximum.accumulate(self.points[:, 1]), self.girth))


def _without_straights(points: Array, beam: float) -> Array:
    """Drop the points that only split a straight line, or lie a hair from the one before."""
    points = points[np.append(True, np.hypot(*np.diff(points, axis=0).T) > 100 * _HAIR * beam)]
    if len(points) < 3:
        return points
    heading = np.degrees(np.arctan2(*np.diff(points, axis=0).T[::-1]))
    turns = abs(np.diff(heading))
    # Many turns that are each too small to count still add up to a curve.
    steps = np.diff(np.floor(np.append(0, np.cumsum(turns)) / (5 * _STRAIGHT_DEG)))
    return points[np.concatenate([[True], (turns > _STRAIGHT_DEG) | (steps > 0), [True]])]


def _without_fittings(points: Array, beam: float) -> tuple[Array, bool]:
    """Bridge each narrow thing that drops from the bottom, where the bottom goes on beyond it."""
    dy, dz = np.diff(points, axis=0).T
    steep = (abs(dz) > _SHALLOWEST_FITTING * beam) & (abs(dz) > 3 * dy)
    keep: Mask = np.ones(len(points), bool)
    for drop in np.flatnonzero(steep & (dz < 0)):
        out, up = (points[drop + 2 : -1] - points[drop]).T
        goes_on = abs(dz[drop + 2 :]) < dy[drop + 2 :]
        back = (out < _WIDEST_FITTING * beam) & (abs(up - 0.3 * out) < 0.4 * out + 0.005 * beam)
        risen = np.cumsum(dz[drop + 1 : -1] > 3 * dy[drop + 1 : -1]) > 0
        if keep[drop] and (found := np.flatnonzero(goes_on & back & risen)).size:
            keep[drop + 1 : drop + 2 + found[0]] = False
    return points[keep], not keep.all()


def _without_skeg(outline: Outline) -> tuple[Array, float]:
    """Carry the bottom in to the centreline from the hollow corner at which a skeg meets it."""
    points, girth, beam = outline.points, outline.girth, outline.beam
    widest = min(_WIDEST_SKEG * beam, 0.3 * points[:, 0].max())
    outer = outline.heading(girth, girth + 0.05 * beam)
    hollow = np.maximum(
        outline.heading(girth - _SHARP * beam, girth), outline.heading(girth - _BROAD * beam, girth)
    )
    joins = (hollow - outer > _SKEG_TURN_DEG) & (points[:, 0] < widest) & (outer < 60)
    joins &= outer > -_SKEG_TURN_DEG  # a tunnel's wall is no bottom
    joins[[0, -1]] = False
    keels = points[:, 1] - points[:, 0] * np.tan(np.radians(outer))
    depths = np.where(joins, keels - outline.keel, 0)
    if depths.max() < _SHALLOWEST_SKEG * beam:
        return points, 0.0
    join = int(depths.argmax())
    return np.vstack([[0, keels[join]], points[join:]]), float(depths[join])


def _leaning_side(segments: Array, widest: Array, beam: float) -> Array:
    """The side above its widest point, up to where it turns into deck."""
    top = segments[..., 1].max()
    if top - widest[1] < 0.01 * beam:
        return np.zeros((0, 2))
    z = widest[1] + (top - widest[1]) * np.linspace(0.001, 0.999, 25)
    y = -underside(segments[..., ::-1] * [1, -1], z)
    leans = -np.diff(np.append(widest[0], y)) > _TUMBLEHOME * (z[2] - z[1])
    ends = leans | ~np.isfinite(y)
    return np.column_stack([y, z])[: int(ends.argmax()) if ends.any() else None]


def outline_of(segments: Array, beam: float) -> Outline | None:
    """None where the cut has nothing on the side of positive y."""
    hair, ends = _HAIR * beam, segments[..., 0].ravel()
    if not ends.size or ends.max() < 100 * hair:
        return None
    beside, which = np.unique(np.concatenate([[hair], ends - hair, ends + hair]), return_index=True)
    inside = (beside >= hair) & (beside < ends.max())
    y, z = np.concatenate([[0], ends, ends])[which][inside], underside(segments, beside[inside])
    y = np.maximum.accumulate(y)
    if not (seen := np.isfinite(z)).any():
        return None
    gaps = np.diff(np.append(0, y[seen]))[np.diff(np.append(-1, np.flatnonzero(seen))) > 1]
    points = _without_cracks(np.column_stack([y[seen], z[seen]]), beam)
    points = _without_straights(
        np.vstack([points, _leaning_side(segments, points[-1], beam)]), beam
    )
    if points[0, 0] < _WIDEST_CRACK * beam:
        points[0, 0] = 0
    points, fittings = _without_fittings(points, beam)
    skeg = 0.0
    if len(points) > 2:
        points, skeg = _without_skeg(Outline(points, beam))
    return Outline(points, beam, skeg, fittings, bool((gaps > _WIDEST_CRACK * beam).any()))


def _without_cracks(points: Array, beam: float) -> Array:
    """Through a crack between two patches one sees the deck. Drop such narrow spikes."""
    y, z = points.T
    width = 0.004 * beam
    inner, outer = np.interp([abs(y - width), y + width], y, z)
    return points[(z < np.maximum(inner, outer) + 0.02 * beam) | (y > y[-1] - width)]
