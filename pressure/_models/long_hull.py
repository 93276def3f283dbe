"""The forces of `long-hull`: one field from rest to planing, summed section by section."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pressure._formulas import long_hull as formula
from pressure._formulas import shuford
from pressure._models.base import Axial, Loads, Sides
from pressure._models.bodies import Body, Buoyancy, Local, Nodes, Share, Waterline
from pressure._models.strips import WARP_SHARE
from pressure._types import Array, Mask, Real

_LEAST_INCIDENCE, _STEEPEST = 1e-5, np.radians(45)


class Section(NamedTuple):
    """The dynamic load of some sections, before it is scaled to Shuford's lift."""

    local: Local
    half: Array
    # The slope of the buttock half way out, which is about where the load acts.
    slope: Real
    incidence: Array
    # The mean pressure of the wedge flow, and where that holds, what is left of it.
    wedge: Array
    eased: Array
    spike: Array
    # How far the section lies behind the point at which the chine is wetted.
    behind: Array
    pressure: Array


@dataclass(frozen=True)
class Running:
    """A body at a trim and a draught at the transom, in beams, and at a speed.

    Every length in the equations is scaled by the wetted beam, so dry chines do not matter.
    """

    body: Body
    trim: Array
    draft: Array
    cv: Array

    @cached_property
    def water(self) -> Waterline:
        return Waterline(self.draft / np.cos(self.trim), np.tan(self.trim))

    @cached_property
    def nodes(self) -> Nodes:
        return self.body.nodes(self.water)

    @cached_property
    def width(self) -> Array:
        """The greatest wetted beam."""
        return 2 * self.nodes.widest

    @cached_property
    def _transom(self) -> Local:
        return self.body.local(np.zeros(()))

    # The buoyant field.

    @cached_property
    def dry(self) -> Array:
        """The transom's dry share. All that speed does to the head fades with it."""
        return formula.dry_share(self.cv / np.sqrt(self.width), self.draft / self.width)

    @cached_property
    def head_water(self) -> Waterline:
        """The surface that sets the head: the calm one at the transom, and above it forward."""
        lead = self.dry * formula.BOW_WAVE * self.width / (self.nodes.keel + self.width)
        return Waterline(self.water.aft, self.water.tan - lead * np.maximum(self.water.tan, 0))

    @cached_property
    def side_water(self) -> Waterline:
        chine_height = self._transom.half * self._transom.tan
        return self.water.raised(formula.side_rise(self.trim, self.cv, chine_height, self.dry))

    def head_lost(self, x: Array) -> Array:
        return self.dry * formula.transom_loss(x, formula.HEAD_LOSS_LENGTH * self.width)

    def edge_loss(self, x: Array, section: Section) -> Array:
        """The depth of a chine whose side is dry, where the pressure must be nil."""
        local, clear = section.local, formula.clear_side(self.trim, self.cv)
        dry_side = np.maximum(1 - section.behind / (clear + 1e-30), 0)
        depth = self.head_water.raised(-(local.keel + local.half * local.tan)).at(x)
        return np.maximum(depth, 0) * dry_side * (self.dry * np.minimum(clear, 1))

    def _buoyancy(self) -> Buoyancy:
        nodes, reach = self.nodes, formula.HEAD_LOSS_LENGTH * self.width
        lost = self.head_lost(nodes.x)
        kept = 1 - lost
        share = Share(kept, lost / (nodes.x + reach), 1 - self.dry, 1 - self.head_lost(nodes.keel))
        whole = self.body.buoyancy(self.head_water, self.side_water, nodes, share)
        edge = self.edge_loss(nodes.x, self.sections) * kept * self._plan
        edge = self._forces(edge, -formula.EDGE_SHAPE_MEAN)
        return Buoyancy._make([*np.cos(self.trim) * np.add(whole[:4], edge), whole.height])

    # The dynamic field.

    def dynamic_kept(self, x: Array) -> Array:
        return 1 - formula.transom_loss(x, formula.DYNAMIC_LOSS_LENGTH * self.width)

    def section(self, x: Array) -> Section:
        local = self.body.local(x)
        half = local.wetted_half(self.water.at(x))
        # On a prism the angles do not vary along the hull, which saves most of the work.
        slope = local.keel_slope + half / 2 * local.tan_slope if self.body.curved else 0.0
        incidence = np.clip(self.trim + np.arctan(slope), _LEAST_INCIDENCE, _STEEPEST)
        wedge = formula.wedge_mean(incidence, local.tan)
        edge = np.maximum(np.minimum(local.half, self.nodes.widest), 1e-12)
        eased = wedge * formula.relief(half / edge, wedge)
        spike = formula.spike_length(incidence, local.tan, wedge * formula.relief(1.0, wedge))
        behind, cross = (
            np.maximum(self.nodes.chine - x, 0),
            formula.cross_flow(incidence, local.tan),
        )
        reach = formula.decay_length(incidence, local.tan) * self.width
        pressure = formula.mean_pressure(behind, eased, cross, spike, reach)
        return Section(local, half, slope, incidence, wedge, eased, spike, behind, pressure)

    @cached_property
    def sections(self) -> Section:
        return self.section(self.nodes.x)

    @cached_property
    def _plan(self) -> Array:
        return self.sections.half * (2 * self.nodes.weight)

    @cached_property
    def lam(self) -> Array:
        return np.maximum(self._plan.sum(0), 1e-30)

    def mean(self, values: Real | Mask) -> Array:
        """Over the wetted plan."""
        if np.ndim(values) < self._plan.ndim:
            return np.asarray(values, float)
        return (values * self._plan).sum(0) / self.lam

    @cached_property
    def _edge(self) -> Array:
        return np.minimum(self.sections.local.half, self.nodes.widest)

    @cached_property
    def beam(self) -> Array:
        """The mean wetted beam."""
        return 2 * self.mean(self._edge)

    @cached_property
    def _load(self) -> Array:
        return self._plan * self.sections.pressure * self.dynamic_kept(self.nodes.x)

    @cached_property
    def scale(self) -> Array:
        """What brings the sections' loads to Shuford's lift.

        A real hull stands for the prism of Savitsky and Brown's rule for warp.
        """
        local, beam = self.sections.local, self.beam
        chine_angle = np.arctan(self.mean(self._edge * local.tan_slope))
        trim = self.trim + np.arctan(self.mean(local.keel_slope)) + WARP_SHARE * chine_angle
        twin = np.clip(trim, 1e-12, _STEEPEST), np.arctan(self._transom.tan), self.lam / beam**2
        normal = shuford.lift(*twin)[0] * beam**2 / np.cos(self.trim)
        return normal / np.maximum(self._load.sum(0), 1e-300)

    def ridge(self, section: Section) -> Array:
        """The stagnation line's pressure over the section's mean, whatever the scale."""
        mean = section.eased * self.scale * self.dynamic_kept(self.nodes.keel)
        return np.maximum(formula.wedge_peak(section.incidence, section.local.tan) / mean, 1)

    def peak(self) -> Array:
        """The greatest dynamic pressure: on the stagnation line, which ends at the keel's tip."""
        x = np.concatenate([self.nodes.x[self.nodes.first_ahead :], [self.nodes.keel]])
        section = self.section(x)
        pressure = section.pressure * self.scale * self.dynamic_kept(x) * self.ridge(section)
        return np.minimum(pressure.max(0), 1)

    # Both together.

    def _forces(self, load: Array, factor: Real) -> Array:
        """The normal force of some sections' loads, its moment, the axial force and its moment."""
        forces = np.zeros((4, *self.lam.shape))
        forces[0], forces[1] = load.sum(0), (load * self.nodes.x).sum(0)
        if self.body.curved:
            local, half, slope, *_ = self.sections
            push = load * slope
            forces[2], forces[3] = push.sum(0), (push * (local.keel + half / 2 * local.tan)).sum(0)
        return factor * forces

    def _sides(self) -> Sides:
        side, nodes = self.side_water, self.nodes
        girth = self.body.wet_side(nodes.x, side)
        area = 2 * (girth * nodes.weight).sum(0)
        # The wet side is nearly a triangle that stands on the chine.
        chine_height = self._transom.half * self._transom.tan
        run = area / (2 * np.maximum(girth.max(0), 1e-12))
        return Sides(area, (2 * chine_height + side.aft) / 3, run)

    def loads(self) -> Loads:
        nodes, local = self.nodes, self.sections.local
        buoyancy = self._buoyancy()
        static, dynamic = (
            np.array(buoyancy[:4]) * (2 / self.cv**2),
            self._forces(self._load, self.scale),
        )
        bow = self.body.immersed(nodes.keel, self.water.at(nodes.keel))
        dynamic[2:] += formula.SQUARE_BOW_DRAG * np.array(bow[:2])
        normal, moment, axial, axial_moment = static + dynamic
        cos, sin = np.cos(self.trim), np.sin(self.trim)
        return Loads(
            trim=self.trim,
            lam=self.lam,
            cl_dynamic=dynamic[0] * cos - dynamic[2] * sin,
            cl_static=static[0] * cos - static[2] * sin,
            cp=moment / normal,
            keel=nodes.keel,
            chine=nodes.chine,
            draft=self.draft,
            wetted_beam=self.beam,
            deadrise=np.arccos(np.minimum(1 / self.mean(np.sqrt(1 + local.tan**2)), 1)),
            friction_height=self.mean(local.keel + self._edge / 2 * local.tan),
            axial=Axial(axial, axial_moment, buoyancy.height),
            sides=self._sides(),
        )
