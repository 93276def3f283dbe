"""The pressure on the hull at one instant of a run. It is over ρ g b."""

import numpy as np

from pressure._fields.base import Pressure
from pressure._fields.still_water import StillWater
from pressure._formulas import long_hull as formula
from pressure._formulas.constants import Constants
from pressure._geometry.bodies import Section
from pressure._geometry.wetted import BottomPoints, WettedSurface
from pressure._seakeeping.layout import StripLoads
from pressure._types import Array, Real

_NARROWEST = 1e-9


def dynamic_pressure(constants: Constants, loads: StripLoads, half: Real, eta: Array) -> Array:
    """Each load, spread over the wetted `half` width. η runs from the keel to the water's edge."""
    shape = formula.shape_across(constants, eta, loads.sharpness, loads.ridge)
    ellipse = formula.elliptical_shape(eta)
    return (loads.impact * shape + loads.spread_evenly * ellipse) / (2 * half + _NARROWEST)


def static_pressure(loads: StripLoads, above_keel: Array, eta: Real) -> Array:
    under = loads.head - above_keel - loads.lost_head * formula.edge_shape(np.asarray(eta))
    return np.maximum(under, 0) * loads.unit_head


class InstantSurface(WettedSurface):
    """The water's edge wanders, so the bottom is taken out to the chine, wet or dry."""

    def half_beam(self, section: Section) -> Array:
        return np.asarray(section.half)


class InstantField(StillWater):
    """`long-hull`'s shapes across each section, under the `loads` of close strips at `x`."""

    def __init__(
        self,
        surface: InstantSurface,
        x: Array,
        loads: StripLoads,
        dry_share: float,
        constants: Constants,
    ) -> None:
        super().__init__(surface)
        self.x, self.loads, self.transom_dry_share = x, loads, dry_share
        self.constants = constants

    def _loads_at(self, x: Array) -> StripLoads:
        return StripLoads._make(np.interp(x, self.x, values) for values in self.loads)

    def pressure(self, points: BottomPoints) -> Pressure:
        loads, eta = self._loads_at(points.x), points.share_across
        # A flat bottom is wetted faster than the strips allow, so their load is spread more widely.
        half = np.maximum(points.wetted_half, loads.wetted_half)
        static = static_pressure(loads, points.z - points.section.keel_z, eta)
        static = static * np.minimum((loads.wetted_half + _NARROWEST) / (half + _NARROWEST), 1)
        dynamic = dynamic_pressure(self.constants, loads, half, eta)
        return Pressure(dynamic * points.wet, static * points.wet)

    def at(self, x: Array, y: Array) -> Pressure:
        x, y = np.broadcast_arrays(x, abs(y))
        on_hull = (x >= 0) & (x <= self.surface.body.length)
        return Pressure._make(p * on_hull for p in self.pressure(self.surface.at(x, y)))

    def under_water(self, x: Array, z: Array) -> Pressure:
        loads = self._loads_at(x)
        static = static_pressure(loads, z - self.surface.body.section(x).keel_z, 0.0)
        return Pressure(0 * static, static * (loads.wetted_half > 0))

    def on_side(self, x: Array, z: Array) -> Pressure:
        return self.under_water(x, z)

    def peak(self) -> Array:
        return np.asarray(self.loads.peak.max())
