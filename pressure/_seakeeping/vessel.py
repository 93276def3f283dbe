"""A craft as the equations of motion see it, and its hull cut into strips."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pressure._fields.long_hull import vees_of
from pressure._formulas import long_hull as formula
from pressure._formulas.blending import smooth_step
from pressure._geometry.bodies import STEEPEST_SLOPE, Body, Section, vee_immersed
from pressure._results.bottom import Inertia
from pressure._seakeeping import kernel
from pressure._seakeeping.layout import Boat, Motion, StripLoads, Strips
from pressure._seakeeping.sea import Probes
from pressure._types import Array

_SECTIONS_PER_STRIP = 4
_FULLNESS_DEPTHS = np.arange(48) * kernel.FULLNESS_STEP
# The length, ahead of the calm wetted keel, over which a smoothed slope gives way to the true one.
_SLOPE_HANDOVER = 0.25
# A height that no water reaches.
_NO_SHEER = 1e3


@dataclass(frozen=True, eq=False)
class Vessel:
    body: Body
    boat: Boat
    calm: Motion
    lcg: float
    count: int
    flap_chord: float
    # In calm water: the depth of the keel at the transom, and the wetted length and beam.
    draft: float
    keel_length: float
    width: float
    # What `long-hull` finds there of the whole bottom: the shares of a dry transom and of a
    # trough, and the slope of the surface that sets the head.
    dry_share: float
    trough: float
    bow_wave_slope: float
    # How far the strips' own calm trim is from `long-hull`'s; infinite if they have none.
    trim_shift: float = 0.0

    @property
    def length(self) -> float:
        return float(self.body.length)

    def height_of(self, trim: float, draft: float) -> float:
        """That of the centre of gravity, above the calm water."""
        return self.lcg * math.sin(trim) + self.boat.vcg * math.cos(trim) - draft

    def finer(self, times: float) -> Vessel:
        count = round(self.count * times)
        return replace(self, count=count, boat=self.boat._replace(strip_length=self.length / count))

    def middles(self) -> Array:
        return (np.arange(self.count) + 0.5) * self.boat.strip_length

    def loads(self, water: Array, step: Array) -> StripLoads:
        """On each strip, in this water and at this row of a `History`."""
        loads = np.empty((len(StripLoads._fields), self.count))
        kernel.fill_loads(self.boat, self.strips, water, step, loads)
        return StripLoads(*loads)

    def inertia(self, beam: float, density: float) -> Inertia:
        boat, unit = self.boat, density * beam**3
        centre = self.lcg * beam, boat.vcg * beam
        return Inertia(boat.mass * unit, boat.pitch_inertia * unit * beam**2, *centre)

    def probes(self) -> Probes:
        depth = self.boat.constants.orbit_depth * max(self.draft, 0.0)
        return Probes(self.middles() - self.lcg, self.boat.strip_length, depth)

    @cached_property
    def strips(self) -> Strips:
        x, own, constants = self.middles(), self._sections(), self.boat.constants
        tan, within = own.tan_deadrise, self.finer(_SECTIONS_PER_STRIP).middles() / self.width
        vees = vees_of(constants, self.body, x, own)._asdict()
        found = Strips(
            **{name: values + 0 * x for name, values in vees.items()},
            arm=x - self.lcg,
            keel=np.asarray(own.keel_z),
            tan_deadrise=tan,
            cos_deadrise=1 / np.hypot(1, tan),
            pad=np.asarray(own.pad),
            keel_slope=np.minimum(own.keel_slope, STEEPEST_SLOPE),
            tan_slope=np.asarray(own.tan_slope),
            inertia=np.pi / 2 * formula.wedge_mass(constants, tan),
            dynamic_share=self._means(formula.dynamic_left(constants, within)),
            static_share=self._means(
                formula.head_left(constants, within, self.dry_share, self.trough)
            ),
            bow_wave=self.bow_wave_slope * np.minimum(x, self.keel_length),
            fullness=self._fullness(x),
            sheer=self._sheer(x),
        )
        return Strips._make(np.ascontiguousarray(values, float) for values in found)

    def _means(self, values: Array) -> Array:
        return values.reshape(self.count, -1).mean(1)

    def _sections(self) -> Section:
        """The mean of each strip's."""
        within = self.finer(_SECTIONS_PER_STRIP).middles()
        sections = np.broadcast_arrays(within, *self.body.section(within))[1:]
        own = Section._make(map(self._means, sections))
        return own._replace(keel_slope=self._keel_slope(np.asarray(own.keel_slope)))

    def _keel_slope(self, smoothed: Array) -> Array:
        """`long-hull`'s where it is wetted in calm water, and each strip's own ahead of that.

        Smoothed, a blunt bow's slope would reach back along the straight keel, and slam there.
        """
        ends = np.linspace(0, self.length, self.count + 1)
        own = np.diff(self.body.section(ends).keel_z + 0 * ends) / self.boat.strip_length
        ahead = smooth_step(self.middles(), self.keel_length, self.keel_length + _SLOPE_HANDOVER)
        return smoothed + ahead * (own - smoothed)

    def _sheer(self, x: Array) -> Array:
        if self.body.sheer is None:
            return np.full(x.size, _NO_SHEER)
        return np.interp(x, self.body.stations(0), np.minimum(self.body.sheer, _NO_SHEER))

    def _fullness(self, x: Array) -> Array:
        section = self.body.section(x[:, None])
        level = section.keel_z + _FULLNESS_DEPTHS + 0 * x[:, None]
        return self.body.immersed(x[:, None], level)[0] - vee_immersed(section, level)[0]
