"""What lies under the water at an attitude, for a prism or a real hull.

Lengths are in beams and hull axes. An attitude may be an array; stations along the hull then take
a further axis in front of it.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from functools import cache
from typing import NamedTuple

import numpy as np

from pressure._inputs.hull import Hull, outlines_of
from pressure._models import quadrature
from pressure._models.stations import Stations
from pressure._results.flags import Flag
from pressure._types import Array, Real

_LEAST_TAN = 1e-12
_WAGNER_RISE = np.pi / 2
_STEP = 0.02
# Above where it is known a side is upright, and no water stands higher on it than this.
_HIGHEST_SIDE = 100
# A side lower than this is the edge of a mesh of the bottom alone, and no sheer.
_LOWEST_SIDE = 0.05
_GAUSS_PAIR = (1 + np.array([-1, 1]) / np.sqrt(3)) / 2


class Waterline(NamedTuple):
    """The water's height above the keel line: `aft` at the transom, falling forward by `tan`."""

    aft: Array
    tan: Array

    def at(self, x: Real) -> Array:
        return self.aft - x * self.tan

    def raised(self, by: Array) -> Waterline:
        return Waterline(self.aft + by, self.tan)


class Local(NamedTuple):
    """The bottom at some stations, as a straight vee from keel to chine."""

    keel: Real
    half: Real
    tan: Array
    keel_slope: Real = 0.0
    tan_slope: Real = 0.0

    def wetted_half(self, level: Array) -> Array:
        """The half-width that the risen water reaches."""
        return np.clip((level - self.keel) * (_WAGNER_RISE / self.tan), 0, self.half)


class Nodes(NamedTuple):
    """Gauss nodes from the transom to the wetted chine, and from there to the keel's tip."""

    x: Array
    weight: Array
    keel: Array
    chine: Array
    # The greatest wetted half-beam.
    widest: Array
    # Nodes from this one on lie ahead of the wetted chine.
    first_ahead: int


class Immersed(NamedTuple):
    """∫dA, ∫z dA and ∫z² dA over the part of each section that is under a level."""

    area: Array
    first: Array
    second: Array


class Buoyancy(NamedTuple):
    """Hydrostatic forces over ρg b³ cos τ: normal to the keel, and aft along it."""

    normal: Array
    # About the transom.
    normal_moment: Array
    axial: Array
    # About the keel line.
    axial_moment: Array
    # Height of the normal force's centre.
    height: Array


class Share(NamedTuple):
    """The share of the head that acts: at the nodes, its slope there, and at the two ends."""

    at_nodes: Array
    slope: Array
    aft: Array
    fore: Array


@cache
def _rule(behind: int, ahead: int) -> tuple[Array, Array, Array, Array]:
    """Both parts are crowded at the transom's end, and the first at the wetted chine too."""
    t, weights = quadrature.gauss(behind)
    u, others = quadrature.gauss(ahead)
    return t * t * (3 - 2 * t), 6 * t * (1 - t) * weights, u * (1 + u) / 2, (u + 0.5) * others


class Body(ABC):
    # Nodes behind the wetted chine, and ahead of it.
    counts: tuple[int, int]
    length: Real
    curved = False
    keel_slope_in_file = 0.0

    @abstractmethod
    def local(self, x: Array) -> Local: ...

    @abstractmethod
    def widest(self, water: Waterline) -> Array:
        """The greatest half-beam that the risen water reaches."""

    @abstractmethod
    def front(self, water: Waterline, half: Real, eta: Real) -> Array:
        """The foremost x that the risen water wets at the share η of a half-beam up to `half`."""

    @abstractmethod
    def buoyancy(self, water: Waterline, side: Waterline, nodes: Nodes, share: Share) -> Buoyancy:
        """The head's forces, with the water at `side` outboard of the chine."""

    @abstractmethod
    def wet_side(self, x: Array, side: Waterline) -> Array:
        """The girth of one side above the chine that is under water."""

    @abstractmethod
    def side(self, x: Array) -> Array:
        """The side's outline from the chine up, as (…, point, y or z)."""

    @abstractmethod
    def wet_girth(self, x: Array, water: Waterline) -> Array:
        """The wetted area of one half per unit length, in still water."""

    @abstractmethod
    def immersed(self, x: Array, level: Array) -> Immersed: ...

    @abstractmethod
    def height(self, x: Array, y: Array) -> Array:
        """Height of the bottom above the keel line, for y ≥ 0."""

    def freeboard(self, water: Waterline) -> Array:
        """The least height of the sheer above the water; infinite where no sheer is known."""
        return np.full(water.aft.shape, np.inf)

    def archimedes(self, water: Waterline) -> tuple[Array, Array, Array]:
        """The volume under still water, and its moments about the transom and the keel line."""
        x, weight = self._still_nodes(water)
        area, first, _ = self.immersed(x, water.at(x))
        return (area * weight).sum(0), (area * weight * x).sum(0), (first * weight).sum(0)

    def _still_nodes(self, water: Waterline) -> tuple[Array, Array]:
        return self.nodes(water)[:2]

    def nodes(self, water: Waterline) -> Nodes:
        widest = np.maximum(self.widest(water), 1e-9)
        keel, chine = self.front(water, widest, 0.0), self.front(water, np.inf, 1.0)
        axes = (-1, *[1] * keel.ndim)
        aft, aft_weight, fore, fore_weight = (v.reshape(axes) for v in _rule(*self.counts))
        x = np.concatenate([chine * aft, chine + (keel - chine) * fore])
        weight = np.concatenate([chine * aft_weight, (keel - chine) * fore_weight])
        return Nodes(x, weight, keel, chine, widest, self.counts[0])


class Prism(Body):
    """A vee with upright sides, cut square at `length`, which may be infinite."""

    counts = 16, 6

    def __init__(self, deadrise: Array, length: Real) -> None:
        self.tan, self.length = np.maximum(np.tan(deadrise), _LEAST_TAN), length

    def local(self, x: Array) -> Local:
        return Local(0.0, 0.5, self.tan)

    def widest(self, water: Waterline) -> Array:
        deepest = np.where(water.tan < 0, water.at(self.length), water.aft)
        return np.minimum(_WAGNER_RISE * deepest / self.tan, 0.5)

    def front(self, water: Waterline, half: Real, eta: Real) -> Array:
        depth = water.aft - eta * np.minimum(half, 0.5) * self.tan / _WAGNER_RISE
        bow_down = np.where(depth > self.length * water.tan, self.length, 0.0)
        return np.where(water.tan > 0, np.clip(depth / water.tan, 0, self.length), bow_down)

    def immersed(self, x: Array, level: Array) -> Immersed:
        depth = np.maximum(level, 0)
        half = np.minimum(depth / self.tan, 0.5)
        rise = half * self.tan
        area, first = half * (2 * depth - rise), half * (depth * depth - rise * rise / 3)
        return Immersed(area, first, half * (4 * depth * depth * depth - rise * rise * rise) / 6)

    def _still_nodes(self, water: Waterline) -> tuple[Array, Array]:
        """Exact: the sections are cubic in x between the places where keel and chine emerge."""
        tan = np.where(water.tan == 0, _LEAST_TAN, water.tan)
        keel, chine = (np.clip((water.aft - z) / tan, 0, self.length) for z in (0, self.tan / 2))
        # The dry piece lies forward if the bow is up, and aft if it is down.
        starts = np.array([np.minimum(keel, chine), np.where(tan > 0, 0, chine)])
        spans = np.array([abs(keel - chine), np.where(tan > 0, chine, self.length - chine)])
        x = np.concatenate([starts + t * spans for t in _GAUSS_PAIR])
        return x, np.concatenate([spans, spans]) / 2

    def buoyancy(self, water: Waterline, side: Waterline, nodes: Nodes, share: Share) -> Buoyancy:
        depth = np.maximum(water.at(nodes.x), 0)
        half = np.minimum(depth / self.tan, 0.5)
        rise, strip = half * self.tan, half * share.at_nodes * nodes.weight
        load = strip * (2 * depth - rise)
        volume, first = load.sum(0), (strip * (depth * depth - rise * rise / 3)).sum(0)
        # Only the two ends face along the keel.
        levels = np.array([water.aft, water.at(nodes.keel)])
        ends, pressing = self.immersed(nodes.keel, levels), np.array([-share.aft, share.fore])
        axial = (pressing * (levels * ends.area - ends.first)).sum(0)
        moment = (pressing * (levels * ends.first - ends.second)).sum(0)
        return Buoyancy(volume, (load * nodes.x).sum(0), axial, moment, first / volume)

    def wet_side(self, x: Array, side: Waterline) -> Array:
        return np.maximum(side.raised(-self.tan / 2).at(x), 0)

    def side(self, x: Array) -> Array:
        chine = np.stack(np.broadcast_arrays(0.5, self.tan / 2, x)[:2], -1)
        return np.stack([chine, chine + np.array([0, _HIGHEST_SIDE])], -2)

    def wet_girth(self, x: Array, water: Waterline) -> Array:
        half = np.clip(water.at(x) / self.tan, 0, 0.5)
        return half * np.hypot(1, self.tan) + self.wet_side(x, water)

    def height(self, x: Array, y: Array) -> Array:
        return y * self.tan


class RealBody(Body):
    """A real hull's true sections."""

    curved = True
    counts = 40, 24

    def __init__(self, hull: Hull) -> None:
        self.stations = Stations(hull)
        self.length, self.keel_slope_in_file = self.stations.x[-1], self.stations.slope_in_file
        outlines = outlines_of(hull)
        self._x = outlines.x / hull.beam
        self._bottom, side = outlines.bottom / hull.beam, outlines.side / hull.beam
        self._side = np.concatenate([side, side[:, -1:] + np.array([0, _HIGHEST_SIDE])], axis=1)
        self._tan = np.maximum(self.stations.tan, _LEAST_TAN)

    def local(self, x: Array) -> Local:
        s = self.stations
        keel, half, *rest = s.keel, s.half, self._tan, s.keel_slope, s.tan_slope
        return Local(s.at(x, keel), s.at(x, half), *(s.at(x, values) for values in rest))

    def freeboard(self, water: Waterline) -> Array:
        sheer, chine = self._side[:, -2, 1], self._side[:, 0, 1]
        sheer = np.where(sheer > chine + _LOWEST_SIDE, sheer, np.inf)
        return (sheer - water.aft[..., None] + water.tan[..., None] * self._x).min(-1)

    def _immersion(self, water: Waterline) -> Array:
        aft, tan = (np.asarray(v)[..., None] for v in water)
        return aft - tan * self.stations.x - self.stations.keel

    def widest(self, water: Waterline) -> Array:
        reach = _WAGNER_RISE * self._immersion(water) / self._tan
        return np.minimum(reach, self.stations.half).max(-1)

    def front(self, water: Waterline, half: Real, eta: Real) -> Array:
        reach = np.minimum(self.stations.half, np.asarray(half)[..., None])
        rise = np.asarray(eta)[..., None] * reach * self._tan / _WAGNER_RISE
        return self.stations.last_crossing(self._immersion(water) - rise)

    def _between(self, outline: Array, x: Array) -> Array:
        """An outline at each x, as (…, point, y or z)."""
        place = np.interp(x, self._x, np.arange(self._x.size))
        aft = np.minimum(np.nan_to_num(place).astype(int), self._x.size - 2)
        return outline[aft] + (place - aft)[..., None, None] * (outline[aft + 1] - outline[aft])

    def bottom(self, x: Array) -> Array:
        return self._between(self._bottom, x)

    def side(self, x: Array) -> Array:
        return self._between(self._side, x)

    def _inboard(self, x: Array, level: Array) -> Immersed:
        """Under the bottom's own plan."""
        bottom = self.bottom(x)
        above = bottom[..., -1:, :].copy()
        above[..., 0, 1] = np.maximum(level, above[..., 0, 1])
        return _under(np.concatenate([bottom, above], -2), level)

    def _outboard(self, x: Array, level: Array) -> Immersed:
        """Under the flare."""
        side = self.side(x)
        side[..., 0] -= side[..., :1, 0]
        return _under(side, level)

    def immersed(self, x: Array, level: Array) -> Immersed:
        return Immersed(*np.add(self._inboard(x, level), self._outboard(x, level)))

    def buoyancy(self, water: Waterline, side: Waterline, nodes: Nodes, share: Share) -> Buoyancy:
        """By the divergence theorem: the force is −∫∇p dV, which takes in the transom."""
        x, sums = nodes.x, []
        for surface, part in ((water, self._inboard), (side, self._outboard)):
            level = surface.at(x)
            area, first, second = part(x, level)
            load, high = share.at_nodes * area, share.at_nodes * first
            axial = share.slope * (level * area - first) - surface.tan * load
            moment = share.slope * (level * first - second) - surface.tan * high
            sums.append((np.array([load, load * x, axial, moment, high]) * nodes.weight).sum(1))
        normal, normal_moment, axial, moment, high = sums[0] + sums[1]
        return Buoyancy(normal, normal_moment, axial, moment, high / normal)

    def wet_side(self, x: Array, side: Waterline) -> Array:
        return np.hypot(*_wet_pieces(self.side(x), side.at(x))[2:]).sum(-1)

    def wet_girth(self, x: Array, water: Waterline) -> Array:
        def outline(at: Array) -> Array:
            return np.concatenate([self.bottom(at), self.side(at)], -2)

        _, _, dy, dz = _wet_pieces(outline(x), water.at(x))
        # Toward the bow the skin also leans fore and aft, which adds to its area.
        drift = (outline(x + _STEP) - outline(x - _STEP))[..., :-1, :] / (2 * _STEP)
        return np.sqrt(dy**2 + dz**2 + (dy * drift[..., 1] - dz * drift[..., 0]) ** 2).sum(-1)

    def height(self, x: Array, y: Array) -> Array:
        x, y = np.broadcast_arrays(x, y)
        across, up = np.moveaxis(self.bottom(x), -1, 0)
        # Each piece of the outline adds the share of its rise that lies inboard of y.
        passed = (y[..., None] - across[..., :-1]) / np.maximum(np.diff(across), _LEAST_TAN)
        return up[..., 0] + (np.clip(passed, 0, 1) * np.diff(up)).sum(-1)


def sheer_flag(freeboard: Array) -> Flag:
    text = "the calm water stands {} beams above the sheer; the sides are taken on upright"
    return Flag("sheer_immersed", freeboard < 0, text, -freeboard)


def _wet_pieces(outline: Array, level: Array) -> tuple[Array, Array, Array, Array]:
    """Each piece of an outline cut off at a level: its start, and how far it runs in y and z."""
    y, z = outline[..., 0], outline[..., 1]
    cut, dz = np.minimum(z, level[..., None]), np.diff(z)
    slope = np.diff(y) / np.where(dz == 0, np.inf, dz)
    wet_dz = np.diff(cut)
    wet_dy = np.where(dz == 0, np.diff(y) * (z[..., 1:] < level[..., None]), slope * wet_dz)
    return y[..., :-1] + slope * (cut - z)[..., :-1], cut[..., :-1], wet_dy, wet_dz


def _under(outline: Array, level: Array) -> Immersed:
    """Both halves of the area between an outline and the centreline, by Green's theorem."""
    y, z, dy, dz = _wet_pieces(outline, level)
    t = _GAUSS_PAIR.reshape(2, *[1] * y.ndim)
    strip, height = (y + t * dy) * dz, z + t * dz
    return Immersed(*(v.sum((0, -1)) for v in (strip, strip * height, strip * height * height)))
