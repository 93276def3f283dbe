"""The field of `long-hull`, from rest to planing (docs/long-hull.md).

Each section has a mean dynamic pressure, and a shape of mean 1 spreads that across it. Every
length in the equations is scaled by the wetted beam, so dry chines do not matter.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from pressure._fields import scaling
from pressure._fields.base import Pressure
from pressure._fields.still_water import SECTIONS, StillWater
from pressure._formulas import long_hull as formula
from pressure._formulas import shuford
from pressure._formulas.constants import Constants
from pressure._geometry.bodies import Kind
from pressure._geometry.quadrature import in_front
from pressure._geometry.wetted import BottomPoints, WettedBottom, WettedSurface
from pressure._types import Array

# The bottom's head stays nearly whole until the transom is nearly dry.
_HEAD_FADE_POWER = 4
_JUST_BEHIND = np.geomspace(0.002, 0.5, 14)


class SectionLoad(NamedTuple):
    """The dynamic pressure of some sections, before it is scaled to Shuford's lift."""

    incidence: Array
    # The mean pressure of an endless wedge; and the same, eased as the water nears the chine.
    wedge: Array
    eased: Array
    spike_length: Array
    # How far the section lies behind the point at which the chine is wetted.
    behind: Array
    mean: Array


class Scale(NamedTuple):
    """What brings the sections to Shuford's lift on a prism. Each keeps its own lifting angle."""

    # The mean of the sections' lifting angles, and Shuford's normal force per radian there.
    angle: Array
    lift_slope: Array
    # That slope over the sections' own.
    boost: Array


class LongHullField(StillWater):
    def __init__(self, surface: WettedSurface, cv: Array, constants: Constants) -> None:
        super().__init__(surface)
        self.constants = constants
        water, (trim, draft, *_) = surface.water, surface.state
        self.cv, self.unit_head, self.width = cv, 2 / cv**2, 2 * surface.edges.widest
        # All that speed does to the head fades with the transom's dry share.
        self.transom_dry_share = formula.dry_share(
            constants, cv / np.sqrt(self.width), draft / self.width
        )
        self.archimedean_head = (1 - self.transom_dry_share**_HEAD_FADE_POWER) * self.unit_head
        self.dry_side_length = formula.clear_side(trim, cv)
        # The surface that sets the head is the calm one at the transom, and above it forward.
        lead = (
            self.transom_dry_share
            * constants.bow_wave
            * self.width
            / (surface.edges.keel_length + self.width)
        )
        self.head_water = water._replace(
            tan_trim=water.tan_trim - lead * np.maximum(water.tan_trim, 0)
        )
        chine = surface.body.transom.rise
        self.side_water = water.raised(formula.side_rise(trim, cv, chine, self.transom_dry_share))

    def pressure(self, points: BottomPoints) -> Pressure:
        dynamic, static = self._spread(points, self._section_load(points))
        return Pressure(dynamic * points.wet, static * points.wet)

    @cached_property
    def on_cells(self) -> Pressure:
        return self._spread(self.bottom.points, self._section_loads)

    def _spread(self, points: BottomPoints, load: SectionLoad) -> Pressure:
        under = self.head_water.at(points.x) - points.z
        under = under - self._edge_loss(points, load) * formula.edge_shape(points.share_across)
        return Pressure(self._dynamic(points, load), self.head(points.x, under))

    # The buoyant part.

    def head(self, x: Array, under: Array) -> Array:
        lost = self.transom_dry_share * formula.transom_loss(
            x, self.constants.head_loss_length * self.width
        )
        return super().head(x, under) * (1 - lost)

    def _edge_loss(self, points: BottomPoints, load: SectionLoad) -> Array:
        """The depth of a chine whose side is dry, where the pressure must be nil."""
        dry_side = np.maximum(1 - load.behind / (self.dry_side_length + 1e-30), 0)
        depth = self.head_water.at(points.x) - (points.section.keel_z + points.section.rise)
        return (
            np.maximum(depth, 0)
            * dry_side
            * (self.transom_dry_share * np.minimum(self.dry_side_length, 1))
        )

    # The dynamic part.

    def _left_by_transom(self, x: Array) -> Array:
        return 1 - formula.transom_loss(x, self.constants.dynamic_loss_length * self.width)

    def _section_load(self, points: BottomPoints) -> SectionLoad:
        constants, tan, half = self.constants, points.section.tan_deadrise, points.wetted_half
        # The load acts about half way out.
        incidence = points.incidence(points.slope(half / 2))
        wedge = formula.wedge_mean(constants, incidence, tan)
        wetted_share = half / self.surface.half_beam(points.section)
        eased = wedge * formula.relief(constants, wetted_share, wedge)
        at_chine = wedge * formula.relief(constants, 1.0, wedge)
        spike = formula.spike_length(constants, incidence, tan, at_chine)
        behind = np.maximum(self.surface.edges.chine_length - points.x, 0)
        cross = formula.cross_flow(constants, incidence, tan)
        reach = formula.decay_length(constants, incidence, tan)
        if not self.surface.body.is_prism:
            # A chine that is barely wet has only just been wetted, however long it lies awash.
            behind = np.minimum(behind, points.over_chine / np.tan(incidence))
            cross = cross + formula.widening_mean(
                constants, incidence, tan, points.section.widening
            )
        mean = formula.mean_pressure(behind, eased, cross, spike, reach * self.width)
        if np.count_nonzero(self.surface.edges.keel_length >= self.surface.body.length):
            blunt = self._blunt_entry(points, incidence)
            mean, eased = mean + blunt, eased + blunt
        return SectionLoad(
            incidence, wedge, eased, spike, behind, mean * self._left_by_transom(points.x)
        )

    def _blunt_entry(self, points: BottomPoints, incidence: Array) -> Array:
        """Its load falls away evenly over one beam. Without it, a sinking bow would lose lift."""
        body, end = self.surface.body, self.surface.edges.keel_length
        half = body.section(end).wetted_half(self.surface.water.at(end)) * (end >= body.length)
        tan, froude = points.section.tan_deadrise, self.cv / np.sqrt(body.length)
        load = formula.blunt_entry(self.constants, incidence, tan, half, froude)
        return load * np.maximum(1 - (end - points.x), 0) / np.maximum(points.wetted_half, 1e-9)

    @cached_property
    def _section_loads(self) -> SectionLoad:
        return self._section_load(self.bottom.points)

    @cached_property
    def scale(self) -> Scale:
        bottom, load = self.bottom, self._section_loads
        angle, plan = bottom.mean(bottom.points.lifting_angle), bottom.mean_beam**2
        deadrise = np.arctan(self.surface.body.transom.tan_deadrise)
        slope = shuford.lift(angle, deadrise, bottom.lam / plan)[0] / angle
        own_slope = bottom.total(load.mean / load.incidence)
        boost = scaling.factor_for(slope * plan, own_slope, self.surface)
        return Scale(angle, slope / self.surface.cos, boost)

    def _factor(self, points: BottomPoints, load: SectionLoad) -> Array:
        """A section lifts in proportion to its own angle, with Shuford's slope up to the mean one.

        Beyond that, as in a bow, it has only the slender wedge's slope.
        """
        angle, scale = points.lifting_angle, self.scale
        return (angle + (scale.boost - 1) * np.minimum(angle, scale.angle)) / load.incidence

    def bend_pressure(self, points: BottomPoints) -> Array:
        """Each section's mean pressure from hook or rocker."""
        along, keel = points.x / self.surface.body.length, self.surface.edges.keel_length
        constants, run = self.constants, np.maximum(keel - points.x, 0)
        here, whole = (formula.gathered(constants, length / self.width) for length in (run, keel))
        slope = self.scale.lift_slope * (here / whole)
        return formula.bend_pressure(
            constants, slope, points.wetted_half, points.section.bend, along
        )

    def _dynamic(self, points: BottomPoints, load: SectionLoad) -> Array:
        edges, factor, eta = self.surface.edges, self._factor(points, load), points.share_across
        # The stagnation line has the wedge's own peak, whatever the scale.
        peak = formula.wedge_peak(self.constants, load.incidence, points.section.tan_deadrise)
        eased = load.eased * (factor * self._left_by_transom(edges.keel_length))
        over_mean = np.minimum(np.maximum(peak / eased, 1), formula.SHARPEST_RIDGE)
        swept = edges.keel_length - edges.chine_length
        fade = self.constants.ridge_fade * swept + load.spike_length * load.wedge
        ridge = (fade / (fade + load.behind)) ** 2
        mean = np.minimum(factor * load.mean, 1)
        straight = formula.spread_across(self.constants, eta, mean, over_mean, ridge)
        return np.minimum(straight + self.bend_pressure(points) * formula.aft_shape(eta), 1)

    def on_bow(self, x: Array, z: Array) -> Pressure:
        return Pressure(self.constants.square_bow_drag + 0 * z, self.under_water(x, z).static)

    def peak(self) -> Array:
        """A section's greatest pressure is at its edge or at its keel."""
        edges, surface = self.surface.edges, self.surface
        keel, chine = edges.keel_length, edges.chine_length
        first, count = (chine, 6) if surface.body.is_prism else (edges.stern, 120)
        places = [np.linspace(first, keel, count), chine[None]]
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
        points, load = self.bottom.points, self._section_loads
        depth = np.maximum(self.head_water.at(points.x), 0)
        rise = np.maximum(points.wetted_half * points.section.tan_deadrise, 1e-300)
        # The water covers the whole wetted vee, or else the part of it below this.
        covered = np.minimum(depth, rise)
        under = (depth - covered / 2) * (covered / rise)
        under = under - self._edge_loss(points, load) * formula.EDGE_SHAPE_MEAN
        dynamic = np.minimum(self._factor(points, load) * load.mean, 1)
        return Pressure(dynamic, self.head(points.x, under))
