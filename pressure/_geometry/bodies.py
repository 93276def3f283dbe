"""The shape of a prism or a real hull, section by section."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pressure._formulas.constants import SHIPPED
from pressure._geometry import outlines
from pressure._geometry.quadrature import in_front
from pressure._inputs.hull import Hull, Outlines, outlines_of, vees_of
from pressure._types import Array, Index, Real, Shape

# The water that a wedge piles up wets this many times the breadth under the calm surface.
WAGNER_RISE = np.pi / 2
# Savitsky and Brown's (1976) rule for warp: the buttock this far out sets the lift.
WARP_SHARE = 0.12
# No buttock turns the flow by more than this slope does.
STEEPEST_SLOPE = 1.0
_STATIONS, _FEW_OFFSETS = 241, 25
# A traced bottom's departure from the vee is kept at so many shares of its half-breadth.
_SHARES = 65
# A flat bottom is a vee this shallow. A real one is differenced, which needs more digits.
_FLAT_PRISM, _FLAT_HULL = 1e-12, 1e-6
# Slopes are taken over this length, so that a kink between two offsets is no step in pressure.
_SLOPE_LENGTH = 0.5
# Above where it is known a side is upright, and no water stands higher on it than this.
_HIGHEST_SIDE = 100
# A side lower than this is the edge of a mesh of the bottom alone, and no sheer.
_LOWEST_SIDE = 0.05
# A section that is flat out to its chine is a flat bottom already.
_WIDEST_PAD = 0.9
_ROUNDING = 1e-9
_EVEN = np.linspace(0, 1, _STATIONS)


class Kind(Enum):
    """The more that a body's shape varies, the more cells its integral needs."""

    PRISM, FEW_OFFSETS, DETAILED = range(3)


class Section(NamedTuple):
    """The bottom at some stations, as the flow sees it: a straight vee from keel to chine."""

    keel_z: Real
    half: Real
    # The chine's height above the keel, and the tangent of the deadrise.
    rise: Array
    tan_deadrise: Array
    # The water wets the half-width `pad` as soon as it touches, and `spread` more per unit depth.
    spread: Array
    pad: Real = 0.0
    # How `keel_z` and `tan_deadrise` grow forward.
    keel_slope: Real = 0.0
    tan_slope: Real = 0.0
    # How fast the angle of the lifting buttock grows aft: a hook is positive, rocker negative.
    bend: Real = 0.0
    # How fast the chine spreads aft. It is nil behind the greatest beam, where the flow leaves it.
    widening: Real = 0.0

    def wetted_half(self, level: Array) -> Array:
        depth = level - self.keel_z
        reach = np.minimum(self.pad + np.maximum(depth, 0) * self.spread, self.half)
        return reach * (depth > -_ROUNDING)


class Body(ABC):
    kind: Kind
    length: Real
    transom: Section
    is_prism: bool
    # Its sides lean in or out.
    flared = False
    keel_slope_in_file, chine_point = 0.0, 1
    # The angle through which the keel turns up between the transom and mid-length.
    rocker = 0.0
    # The mean slope of the buttock half way out, over the aft third.
    afterbody_slope = 0.0
    # The sheer's height at each station; infinite where it is not known.
    sheer: Array | None = None

    @abstractmethod
    def section(self, x: Array) -> Section: ...

    @abstractmethod
    def outline(self, x: Array) -> Array:
        """The true half section, from the keel up."""

    def stations(self, axes: int) -> Array:
        """Close, even places from transom to stem, in front of an attitude's `axes`."""
        return self.length * in_front(_EVEN, axes)

    def at_stations(self, shape: Shape) -> Section:
        """The sections there, as (attitude, station), for attitudes of this shape."""
        return Section._make(np.broadcast_to(v, shape).reshape(-1, 1) for v in self.transom)

    def height(self, x: Array, y: Array, section: Section) -> Array:
        """The true bottom's height above the keel line, for y ≥ 0."""
        return section.keel_z + np.minimum(y, section.half) * (section.rise / section.half)

    def immersed(self, x: Array, level: Array) -> tuple[Array, Array]:
        """The area under a level, and its moment about the keel line."""
        return outlines.under(self.outline(x + 0 * level), level)

    def wet_side(self, x: Array, level: Array, section: Section) -> Array:
        """The outline from the chine up to a level. It is one point where the side is dry."""
        if self.flared:
            return outlines.wet_part(self.outline(x)[:, self.chine_point :], level)
        chine, outline = section.keel_z + section.rise, np.empty((2, 2, *level.shape))
        outline[0], outline[1, 0], outline[1, 1] = section.half, chine, np.maximum(level, chine)
        return outline

    def side_girth(self, x: Array, level: Array, section: Section) -> Array:
        """That outline's length."""
        if self.flared:
            return np.hypot(*np.diff(self.wet_side(x, level, section), axis=1)).sum(0)
        return np.maximum(level - (section.keel_z + section.rise), 0)


class Prism(Body):
    """A vee with upright sides, cut square at `length`, which may be infinite."""

    kind, is_prism = Kind.PRISM, True

    def __init__(self, deadrise: Array, length: Real = np.inf) -> None:
        tan = np.maximum(np.tan(deadrise), _FLAT_PRISM)
        self.transom = Section(0.0, 0.5, np.tan(deadrise) / 2, tan, WAGNER_RISE / tan)
        self.length = length

    def section(self, x: Array) -> Section:
        return self.transom

    def outline(self, x: Array) -> Array:
        return upright_vee(self.transom, x)

    def immersed(self, x: Array, level: Array) -> tuple[Array, Array]:
        return vee_immersed(self.transom, level)


def upright_vee(section: Section, x: Array) -> Array:
    """The outline of a straight vee with upright sides."""
    zero = np.zeros(np.broadcast(x, section.tan_deadrise).shape)
    keel, half = zero + section.keel_z, zero + section.half
    chine = keel + half * section.tan_deadrise
    return np.array([[zero, half, half], [keel, chine, chine + _HIGHEST_SIDE]])


def vee_immersed(section: Section, level: Array) -> tuple[Array, Array]:
    """Its area under a level, and that area's moment about the keel line."""
    depth = np.maximum(level - section.keel_z, 0)
    half = np.minimum(depth / section.tan_deadrise, section.half)
    rise = half * section.tan_deadrise
    area = half * (2 * depth - rise)
    return area, half * (depth * depth - rise * rise / 3) + area * section.keel_z


class RealBody(Body):
    """A real hull, resampled on even stations. Tables hold the station on their last axis."""

    is_prism = False

    def __init__(self, hull: Hull, known: Outlines, rough: bool, bend_length: float) -> None:
        self.length = float(hull.length / hull.beam)
        self.keel_slope_in_file = float(np.tan(np.radians(hull.keel_slope_deg)))
        self._x = self.stations(0)
        bottom, side = (self._resampled(known.x, part, hull.beam) for part in known[1:])
        upright = side[:, -1:] + [[[0]], [[_HIGHEST_SIDE]]]
        self._outline = np.concatenate([bottom, side[:, 1:], upright], 1)
        self.chine_point = bottom.shape[1] - 1
        self.flared = bool(np.ptp(side[0], axis=0).max() > _ROUNDING)
        self.sheer = np.where(side[1, -1] > side[1, 0] + _LOWEST_SIDE, side[1, -1], np.inf)

        keel, half = bottom[1, 0], np.maximum(bottom[0, -1], _ROUNDING)
        rise = bottom[1, -1] - keel
        tan = np.maximum(np.tan(np.radians(hull.deadrise_at(self._x * hull.beam))), _FLAT_HULL)
        pad = _pad(bottom[0], (bottom[1] - keel) * WAGNER_RISE / tan, half)
        spread = WAGNER_RISE / tan * (1 - pad / half)
        slopes = self._slope(keel), self._slope(tan)
        self.rocker = float(slopes[0][_STATIONS // 2] - slopes[0][0])
        half_way = slopes[0] + half / 2 * slopes[1]
        self.afterbody_slope = float(half_way[: _STATIONS // 3].mean())
        widening = -self._slope(np.maximum.accumulate(half[::-1])[::-1])
        bend = self._bend(*slopes, WARP_SHARE * half, bend_length)
        self._at_stations = Section(keel, half, rise, tan, spread, pad, *slopes, bend, widening)
        self._sections = np.array(self._at_stations)
        self.transom = Section._make(self._sections[:, 0])
        self._bulge = _bulge(bottom, half) if bottom.shape[1] > 2 else None
        few = rough or (self._bulge is None and hull.x.size <= _FEW_OFFSETS)
        self.kind = Kind.FEW_OFFSETS if few else Kind.DETAILED

    def _resampled(self, metres: Array, points: Array, beam: Real) -> Array:
        lines = points.T.reshape(-1, metres.size) / beam
        even = [np.interp(self._x * beam, metres, line) for line in lines]
        return np.reshape(even, (2, -1, _STATIONS))

    def _slope(self, values: Array) -> Array:
        aft, ahead = (np.clip(self._x + way * _SLOPE_LENGTH / 2, 0, self.length) for way in (-1, 1))
        return (np.interp(ahead, self._x, values) - np.interp(aft, self._x, values)) / (ahead - aft)

    def _bend(self, keel_slope: Array, tan_slope: Array, y: Array, length: float) -> Array:
        def angle(x: Array) -> Array:
            keel, tan = (np.interp(x, self._x, slope) for slope in (keel_slope, tan_slope))
            return np.arctan(keel + y * tan)

        # Mirrored in the transom, the bend is nil there, as the pressure must be, and none is lost.
        aft, ahead = abs(self._x - length / 2), self._x + length / 2
        return (angle(aft) - angle(ahead)) / length

    def _at(self, table: Array, x: Array) -> Array:
        aft, share = _between(x / self.length, _STATIONS)
        here, values = table.take(aft, -1), table.take(aft + 1, -1)
        # In place, since a table's rows together are too large for the cache.
        values -= here
        values *= share
        values += here
        return values

    def section(self, x: Array) -> Section:
        return Section._make(self._at(self._sections, x))

    def outline(self, x: Array) -> Array:
        return self._at(self._outline, x)

    def at_stations(self, shape: Shape) -> Section:
        return self._at_stations

    def height(self, x: Array, y: Array, section: Section) -> Array:
        vee = super().height(x, y, section)
        if self._bulge is None:
            return vee
        aft, along = _between(x / self.length, _STATIONS)
        inboard, across = _between(y / section.half, _SHARES)
        corner = inboard * _STATIONS + aft
        a, b, c, d = (self._bulge.take(corner + i) for i in (0, 1, _STATIONS, _STATIONS + 1))
        inner, outer = a + along * (b - a), c + along * (d - c)
        return vee + inner + across * (outer - inner)


def body_of(
    hull: Hull | None,
    deadrise: Array,
    length: Real,
    rough: bool = False,
    bend_length: float = SHIPPED.bend_length,
) -> Body:
    """The hull with its true sections, or else a prism."""
    if hull is None:
        return Prism(deadrise, length)
    return _real_body(hull, outlines_of, rough, bend_length)


def vee_body_of(hull: Hull | None, deadrise: Array, rough: bool = False) -> Body:
    """As the published fields see it: straight from keel to chine, and a prism with no bow."""
    if hull is None:
        return Prism(deadrise)
    return _real_body(hull, vees_of, rough, SHIPPED.bend_length)


@lru_cache(16)
def _real_body(
    hull: Hull, sections_of: Callable[[Hull], Outlines], rough: bool, bend_length: float
) -> RealBody:
    """A hull is frozen, so its tables are made once."""
    return RealBody(hull, sections_of(hull), rough, bend_length)


def _between(share: Array, count: int) -> tuple[Index, Array]:
    """On `count` even points from 0 to 1: the one before `share`, and how far it is to the next."""
    # Unlike clip, these turn the NaN of a row without an answer into an index.
    place = np.fmin(np.fmax(share, 0), 1) * (count - 1)
    before = np.minimum(place.astype(np.intp), count - 2)
    return before, place - before


def _pad(y: Array, wagner_reach: Array, half: Array) -> Array:
    """The half-width of a flat or round keel: the least that leaves no point dry under water.

    `wagner_reach` is how far a plain vee would be wetted when the water is level with each point.
    """
    missed = np.where(wagner_reach < half, y - np.maximum(wagner_reach, 0), 0)
    left = np.maximum(1 - np.maximum(wagner_reach, 0) / half, _ROUNDING)
    return np.clip((missed / left).max(0), 0, _WIDEST_PAD * half)


def _bulge(bottom: Array, half: Array) -> Array:
    """The true bottom's height above the vee, as (share of the half-breadth, station)."""
    shares, (y, z) = np.linspace(0, 1, _SHARES), bottom
    own = np.maximum.accumulate(y) / half
    true = np.transpose([np.interp(shares, *line) for line in zip(own.T, z.T, strict=True)])
    true[0], true[-1] = z[0], z[-1]
    return np.ascontiguousarray(true - z[0] - shares[:, None] * (z[-1] - z[0]))
