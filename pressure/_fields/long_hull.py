"""The field of `long-hull`, from rest to planing (docs/long-hull.md).

Each section has a mean dynamic pressure, and a shape of mean 1 spreads that across it.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from pressure._fields.base import Pressure
from pressure._fields.still_water import SECTIONS, StillWater
from pressure._formulas import long_hull as formula
from pressure._formulas import section as law
from pressure._formulas.constants import Constants
from pressure._formulas.section import Inflow, Vee
from pressure._geometry.bodies import STEEPEST_SLOPE, Body, Kind, Section
from pressure._geometry.quadrature import in_front
from pressure._geometry.wetted import BottomPoints, WettedBottom, WettedSurface
from pressure._types import Array, Real

# The bottom's head stays nearly whole until the transom is nearly dry.
_HEAD_FADE_POWER = 4
_JUST_BEHIND = np.geomspace(0.002, 0.5, 14)
_JUST_AHEAD, _LEAST = 1e-4, 1e-9


def vees_of(constants: Constants, body: Body, x: Array, section: Section) -> Vee:
    """What the law takes from a body's sections at `x`. The strips in waves have the same."""
    tan, transom_tan = section.tan_deadrise, body.transom.tan_deadrise
    vee = formula.vee_of(constants, section.half, tan, transom_tan)
    if body.is_prism:
        return vee
    forebody = formula.forebody_share(constants, x / body.length)
    return vee._replace(
        widening=np.pi * formula.wedge_mass(constants, tan) * section.widening,
        bend=section.bend * (1 - forebody),
        forebody=forebody,
        afterbody_slope=body.afterbody_slope,
    )


class SectionLoad(NamedTuple):
    """The dynamic pressure of some sections."""

    vee: Vee
    flow: Inflow
    # How much deeper the section lies than wets its chine, and the depth that halves its spike.
    past: Array
    spike: Real
    # The mean pressures of an endless wedge, of the section if it were straight, and of its bend.
    wedge: Real
    mean: Array
    bend: Real


class LongHullField(StillWater):
    def __init__(self, surface: WettedSurface, cv: Array, constants: Constants) -> None:
        super().__init__(surface)
        water, (trim, draft, *_), keel = surface.water, surface.state, surface.edges.keel_length
        self.constants, self.cv, self.unit_head = constants, cv, 2 / cv**2
        # The flow cannot know a dry chine, so lengths near the transom go by the wetted beam.
        self.width = width = 2 * surface.edges.widest
        # All that speed does to the head fades with the transom's dry share.
        self.transom_dry_share = dry = formula.dry_share(
            constants, cv / np.sqrt(width), draft / width
        )
        self.archimedean_head = (1 - dry**_HEAD_FADE_POWER) * self.unit_head
        self.trough = formula.trough_share(constants, cv, keel)
        self.dry_side_depth = formula.dry_side_depth(trim, cv)
        # The surface that sets the head is the calm one at the transom, and above it forward.
        lead = dry * constants.bow_wave * width / (keel + width)
        self.bow_wave_slope = lead * np.maximum(water.tan_trim, 0)
        self.head_water = water._replace(tan_trim=water.tan_trim - self.bow_wave_slope)
        self.side_rise = formula.side_rise(surface.body.transom.rise, dry, self.dry_side_depth)
        self.side_water = water.raised(self.side_rise)

    def pressure(self, points: BottomPoints) -> Pressure:
        dynamic, static = self._spread(points, self._section_load(points))
        return Pressure(dynamic * points.wet, static * points.wet)

    @cached_property
    def on_cells(self) -> Pressure:
        return self._spread(self.bottom.points, self._section_loads)

    def _spread(self, points: BottomPoints, load: SectionLoad) -> Pressure:
        under = self.head_water.at(points.x) - points.z
        under = under - self._lost_head(points) * formula.edge_shape(points.share_across)
        return Pressure(self._dynamic(points, load), self.head(points.x, under))

    # The buoyant part.

    def head(self, x: Array, under: Array) -> Array:
        ahead, dry = x / self.width, self.transom_dry_share
        left = formula.head_left(self.constants, ahead, dry, self.trough)
        return super().head(x, under) * left

    def _lost_head(self, points: BottomPoints) -> Array:
        """The depth of a chine whose side is dry, where the pressure must be nil."""
        depth = self.head_water.at(points.x) - (points.section.keel_z + points.section.rise)
        return np.maximum(depth, 0) * law.dry_side_share(points.over_chine, self.dry_side_depth)

    # The dynamic part.

    def _section_load(self, points: BottomPoints) -> SectionLoad:
        constants, body = self.constants, self.surface.body
        vee = vees_of(constants, body, points.x, points.section)
        # The load acts about half way out.
        slope = np.minimum(points.slope(points.wetted_half / 2), STEEPEST_SLOPE)
        toward = np.sin(self.surface.state.flow_angle(points.x))
        flow = law.inflow(constants, vee, toward, 1.0, slope, toward + slope)
        soft = law.swept(vee.softness, 0.0, flow)
        wedge, past = law.wedge_mean(soft, flow), points.over_chine
        blunt: Real = 0.0
        if np.count_nonzero(self.surface.edges.keel_length >= body.length):
            past, blunt = self._blunt_entry(points, flow, wedge)
        spike, tail = law.decay_depths(constants, vee, soft, flow)
        left = law.wedge_left(spike, tail, past, past)
        mean = law.wet_chine_mean(constants, vee, flow, wedge, left) + blunt
        bend: Real = 0.0
        if not body.is_prism:
            half = np.maximum(points.wetted_half, _LEAST)
            bend = law.bend_load(vee, flow, soft, spike, tail, half * half, past) / half
        mean = mean * self._left_by_transom(points)
        return SectionLoad(vee, flow, past, spike, wedge, mean, bend)

    def _left_by_transom(self, points: BottomPoints) -> Array:
        return formula.dynamic_left(self.constants, points.x / self.width)

    def _blunt_entry(self, points: BottomPoints, flow: Inflow, wedge: Real) -> tuple[Array, Real]:
        """For a buried square end: each section's depth past that end's, and its further pressure.

        Such an end gathers at once the load that the missing tip of the wedge would have carried.
        That falls away evenly over one beam. Without it, a sinking bow would lose lift.
        """
        body, keel = self.surface.body, self.surface.edges.keel_length
        end = self.surface.at(keel, 0 * keel)
        half = end.wetted_half * (keel >= body.length)
        past = np.maximum(points.over_chine - end.over_chine * (2 * half), 0)
        missing = half * points.section.tan_deadrise / (np.pi / 2 * flow.tilt)
        load = wedge * half * missing * self.transom_dry_share
        share = np.maximum(1 - (keel - points.x), 0)
        return past, load * share / np.maximum(points.wetted_half, _LEAST)

    @cached_property
    def _section_loads(self) -> SectionLoad:
        return self._section_load(self.bottom.points)

    def suction(self) -> Array:
        """The downward force of curved buttocks."""
        return -self.bottom.total(self._section_loads.bend)

    def _dynamic(self, points: BottomPoints, load: SectionLoad) -> Array:
        vee, flow, eta = load.vee, load.flow, points.share_across
        peak = law.wedge_peak(law.swept(vee.peak_softness, 0.0, flow), flow, load.wedge)
        ridge = law.ridge_share(self.constants, vee, load.spike, load.past)
        shape = formula.shape_across(self.constants, eta, peak / (load.wedge + _LEAST**2), ridge)
        pressure = load.mean * shape
        if not self.surface.body.is_prism:
            pressure = pressure + load.bend * formula.elliptical_shape(eta)
        return np.minimum(pressure, 1)

    def on_bow(self, x: Array, z: Array) -> Pressure:
        return Pressure(self.constants.square_bow_drag + 0 * z, self.under_water(x, z).static)

    def peak(self) -> Array:
        """A section's greatest pressure is at its edge or at its keel."""
        edges, surface = self.surface.edges, self.surface
        keel, chine = edges.keel_length, edges.chine_length
        first, count = (chine, 6) if surface.body.is_prism else (edges.stern, 120)
        # The ridge stands on the chine until that is wet, and no further.
        places = [np.linspace(first, keel, count), np.minimum(chine + _JUST_AHEAD, keel)[None]]
        if np.isfinite(surface.body.length).all():
            # The load of a blunt end may put it just behind the wetted chine.
            behind = chine - in_front(_JUST_BEHIND, surface.axes)
            places.append(np.maximum(behind, edges.stern))
        x = np.concatenate(places)
        points = surface.on_sections(in_front(np.array([0.0, 1.0]), surface.axes + 1), x)
        return self._dynamic(points, self._section_load(points)).max((0, 1))


class LongHullOnPrism(LongHullField):
    """The fast path. A prism's normal is the same across a section, so its mean pressure serves."""

    @cached_property
    def bottom(self) -> WettedBottom:
        return self.surface.sections(1, *SECTIONS[Kind.PRISM][1:])

    @cached_property
    def on_cells(self) -> Pressure:
        points = self.bottom.points
        depth = np.maximum(self.head_water.at(points.x), 0)
        rise = np.maximum(points.wetted_half * points.section.tan_deadrise, 1e-300)
        # The water covers the whole wetted vee, or else the part of it below this.
        covered = np.minimum(depth, rise)
        under = (depth - covered / 2) * (covered / rise)
        under = under - self._lost_head(points) * formula.EDGE_SHAPE_MEAN
        return Pressure(np.minimum(self._section_loads.mean, 1), self.head(points.x, under))
