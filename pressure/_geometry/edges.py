"""How far the water reaches on the bottom: Morabito's wetted shape, from Wagner's rise.

A strip keeps its share η of the wetted half-beam, and ends forward at the stagnation line.
"""

import numpy as np

from pressure._geometry.bodies import Body, Prism
from pressure._geometry.state import Waterline
from pressure._types import Array, Index

_LEAST_HALF_BEAM = 1e-9
# The outermost strip of a dry-chined bottom just touches the water; rounding must not lose it.
_TOUCHING = 1 - 1e-11


class Edges:
    """For any body in any water, from tables of (attitude, station) joined by straight lines.

    The body needs a length. A dry chine has a `chine_length` of 0. `widest` is the greatest wetted
    half-beam, and `deepest` the keel's greatest depth. `stern` is where the keel enters the water,
    if the transom is clear of it.
    """

    def __init__(self, body: Body, water: Waterline) -> None:
        self._shape = shape = np.shape(water.aft)
        x, section = body.stations(len(shape)), body.at_stations(shape)
        self._section, self._length, self._count = section, x[-1], len(x)
        level = water.at(x).reshape(len(x), water.aft.size).T.copy()
        self._depth, self._wetted = level - section.keel_z, section.wetted_half(level)
        self._widest = np.maximum(self._wetted.max(1), _LEAST_HALF_BEAM)
        self.widest = self._widest.reshape(shape)[()]
        self.deepest = self._depth.max(1).reshape(shape)[()]
        over_chine = self._depth - (section.half - section.pad) / section.spread
        self.keel_length, self.chine_length = self._last_wet(self._depth, over_chine)
        self.stern = 0 * self.keel_length
        if (self._depth[:, 0] < 0).any():
            (from_bow,) = self._last_wet(self._depth[:, ::-1])
            self.stern = np.minimum(x[-1] - from_bow, self.keel_length)

    def _last_wet(self, *depths: Array) -> Array:
        """The foremost x at which each of the `depths` is positive."""
        depth = np.concatenate(depths)
        wet, rows = depth > 0, np.arange(len(depth))
        dry_ahead = wet[:, ::-1].argmax(1)
        last = self._count - 1 - np.maximum(dry_ahead, 1)
        here, ahead = depth[rows, last], depth[rows, last + 1]
        place = np.where(dry_ahead > 0, last + here / (here - ahead), (last + 1) * wet[:, -1])
        return place.reshape(len(depths), *self._shape) / (self._count - 1) * self._length

    def stagnation(self, eta: Array) -> Array:
        """The foremost wetted x on strip η."""
        section, count = self._section, self._count
        # Strip η is wet where the keel is, and `spare` exceeds η times `needed`.
        spare = self._depth + section.pad / section.spread
        needed = np.minimum(section.half, self._widest[:, None]) * (_TOUCHING / section.spread)
        needed = np.broadcast_to(needed, spare.shape).copy()
        # The outermost η that is wet at each station, held between −1 (dry) and 2 (all wet).
        reached = np.where(self._depth > 0, np.minimum(spare / needed, 2), -1)
        # From the bow aft, the most that is reached never falls. So one sorted search serves every
        # attitude, if each is set more than that range above the one before.
        rows = np.arange(len(reached)).reshape(self._shape)
        rising = np.maximum.accumulate(reached[:, ::-1], axis=1) + 4 * rows.reshape(-1, 1)
        found = np.searchsorted(rising.ravel(), np.fmin(eta, 1) + 4 * rows, "right")
        dry_ahead = found - count * rows
        last = count - 1 - np.minimum(np.maximum(dry_ahead, 1), count - 1)

        def margin(station: Index) -> Array:
            cell = count * rows + station
            return np.minimum(self._depth.take(cell), spare.take(cell) - eta * needed.take(cell))

        here, ahead = margin(last), margin(last + 1)
        between = (dry_ahead > 0) & (dry_ahead < count)
        place = np.where(between, last + here / (here - ahead), (count - 1) * (dry_ahead == 0))
        return place / (count - 1) * self._length

    def wetted_share(self) -> Array:
        """The most that any section is wetted, as a share of its beam: 1 with wet chines."""
        share = (self._wetted / self._section.half).max(1).reshape(self._shape)
        return np.where(self.chine_length > 0, 1.0, share)


class PlaneOnPrism(Edges):
    """The same in closed form, which also holds for a prism that is endless."""

    def __init__(self, prism: Prism, water: Waterline) -> None:
        self._water, self._length = water, prism.length
        self._spread = prism.transom.spread
        self.deepest = deepest = np.where(water.tan_trim < 0, water.at(prism.length), water.aft)
        self.widest = np.minimum(np.maximum(deepest * self._spread, _LEAST_HALF_BEAM), 0.5)
        self.keel_length, self.chine_length = self._last_at(0.0), self._last_at(0.5 / self._spread)
        entry = np.minimum(water.aft / water.tan_trim, self.keel_length)
        self.stern = np.where(water.aft < 0, entry, 0.0)

    def _last_at(self, depth: Array | float) -> Array:
        """The foremost x at which the keel is this deep."""
        spare, tan = self._water.aft - depth, self._water.tan_trim
        bow_down = np.where(spare >= self._length * tan, self._length, 0.0)
        return np.where(tan > 0, np.minimum(np.maximum(spare / tan, 0), self._length), bow_down)

    def stagnation(self, eta: Array) -> Array:
        return self._last_at(eta * (self.widest / self._spread * _TOUCHING))

    def wetted_share(self) -> Array:
        return 2 * self.widest


def edges_of(body: Body, water: Waterline) -> Edges:
    if isinstance(body, Prism) and water.wave is None:
        return PlaneOnPrism(body, water)
    return Edges(body, water)
