"""The wetted bottom of a body in a state: its points, and the cells over which it is integrated."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from pressure._geometry import quadrature
from pressure._geometry.bodies import WAGNER_RISE, Body, Section
from pressure._geometry.edges import edges_of
from pressure._geometry.quadrature import gauss, in_front
from pressure._geometry.state import State
from pressure._types import Array, Mask, Real

# The angles within which the planing equations are evaluated.
LEAST_INCIDENCE, STEEPEST = 1e-5, np.radians(45)
# Savitsky and Brown's (1976) rule for warp: this share of the chine's angle counts as trim.
_WARP_SHARE = 0.12
_MANY_STRIPS = 64
_TIP = 1e-9


class Cells(NamedTuple):
    """Pieces of wetted skin, port and starboard together, each with a point and a vector area.

    A unit pressure pushes a cell `up`, square to the keel, and `aft` along it.
    """

    x: Array
    up: Real
    # Where every cell lies along the keel, as on a prism's bottom, its height does not count.
    z: Real = 0.0
    aft: Array | None = None


def across_summed(on_cells: Array) -> Array:
    return np.add.reduce(on_cells) if len(on_cells) > 1 else on_cells[0]


def frontal_area(y: Array, z: Array) -> Array:
    """Of the cells between corners (across, along), from their diagonals; both halves count."""
    rising = (y[1:, 1:] - y[:-1, :-1]) * (z[:-1, 1:] - z[1:, :-1])
    return rising - (y[:-1, 1:] - y[1:, :-1]) * (z[1:, 1:] - z[:-1, :-1])


class BottomPoints:
    """Points on the port half of the bottom. What a field may ask of them is found when it asks."""

    def __init__(self, surface: WettedSurface, x: Array, y: Array, section: Section) -> None:
        self.surface, self.x, self.y, self.section = surface, x, y, section

    @cached_property
    def z(self) -> Array:
        return self.surface.body.height(self.x, self.y, self.section)

    @cached_property
    def level(self) -> Array:
        """Of the undisturbed water, above the keel line."""
        return self.surface.water.at(self.x)

    @cached_property
    def wetted_half(self) -> Array:
        """How far out each point's section is wetted."""
        return self.section.wetted_half(self.level)

    @cached_property
    def across(self) -> Array:
        """The share of the way from the keel to the water's edge. At the keel's tip it is 1."""
        return np.minimum((self.y + _TIP) / (self.wetted_half + _TIP), 1)

    @cached_property
    def eta(self) -> Array:
        """The strip that each point lies on."""
        return np.minimum(self.y / self.surface.half_beam(self.section), 1)

    @cached_property
    def behind_stagnation(self) -> Array:
        return self.surface.edges.stagnation(self.eta) - self.x

    @property
    def depth(self) -> Array:
        """Below the undisturbed water; negative where the water has piled up."""
        return (self.level - self.z) * self.surface.cos

    def incidence(self, slope: Real) -> Array:
        """The angle at which the flow meets a buttock of this slope, held where equations hold."""
        angle = self.surface.state.flow_angle(self.x) + np.arctan(slope)
        return np.minimum(np.maximum(angle, LEAST_INCIDENCE), STEEPEST)

    def slope(self, y: Real) -> Real:
        """That of the buttock at y. A prism has none, which spares most of a field's work."""
        return self.section.buttock_slope(y) if self.surface.body.curved else 0.0


class WettedSurface:
    """Points come as (across, along, …attitude), with x growing along."""

    def __init__(self, body: Body, state: State) -> None:
        self.body, self.state, self.water = body, state, state.waterline()
        self.cos, self.sin = np.cos(state.trim), np.sin(state.trim)
        self.edges = edges_of(body, self.water)
        self._axes = np.ndim(state.trim)

    def half_beam(self, section: Section) -> Array:
        """The half-beam that the strips share: the chine's, but no wider than the water reaches."""
        return np.minimum(section.half, self.edges.widest)

    def half_beam_at(self, x: Array) -> Array:
        return self.half_beam(self.body.section(x)) + np.zeros_like(x)

    def at(self, x: Array, y: Array) -> BottomPoints:
        return BottomPoints(self, x, y, self.body.section(x))

    def on_strips(self, eta: Array, back: Array) -> BottomPoints:
        """Points on strips η, the share `back` of the way from stagnation line to stern."""
        front = self.edges.stagnation(eta)
        behind = np.maximum(front - self.edges.stern, 0) * back
        section = self.body.section(x := front - behind)
        points = BottomPoints(self, x, eta * self.half_beam(section), section)
        # These are known, and a difference would lose the digits that the spike needs.
        points.eta, points.behind_stagnation = eta, behind
        return points

    def on_sections(self, across: Array, x: Array) -> BottomPoints:
        """Points at x, the share `across` of the way from the keel to the water's edge."""
        points = self.at(x, across)
        points.y, points.across = across * points.wetted_half, across
        return points

    def along(self, values: Array) -> Array:
        return in_front(values, self._axes)

    def across(self, values: Array) -> Array:
        return in_front(values, self._axes + 1)

    def strips(self, strips: int, cells_along: int) -> WettedBottom:
        """Cells for a pressure that is spiked at the stagnation line."""
        # Many strips resolve the chine unaided, and are better spent on a traced hull's kinks.
        across = gauss(strips, quadrature.EVEN if strips > _MANY_STRIPS else quadrature.TO_END)
        along = gauss(
            cells_along, quadrature.CUBED if self.body.curved else quadrature.CUBED_TO_BOTH_ENDS
        )
        eta = self.across(across.nodes)
        points = self.on_strips(eta, self.along(along.nodes[::-1]))
        wetted_length = points.behind_stagnation[:, :1] / along.nodes[-1]
        lengths = wetted_length * self.along(along.weights[::-1])
        widths = self.half_beam(points.section) * self.across(2 * across.weights)
        corners = partial(self.on_strips, self.across(across.edges), self.along(along.edges[::-1]))
        return WettedBottom(points, lengths, widths, corners)

    def sections(self, cells_across: int, count_behind: int, count_ahead: int) -> WettedBottom:
        """Cells for a pressure that is found by sections, behind the wetted chine and ahead."""
        # Where the chines are dry, the calm water crosses every section at the same share.
        across = gauss(cells_across, quadrature.TO_END, kink=1 / WAGNER_RISE)
        behind, ahead = (
            gauss(count_behind, quadrature.TO_BOTH_ENDS),
            gauss(count_ahead, quadrature.TO_START),
        )
        stern, keel = self.edges.stern, self.edges.keel
        chine = np.maximum(self.edges.chine, stern)
        aft_part, fore_part = chine - stern, keel - chine

        def stations(aft: Array, fore: Array) -> Array:
            parts = stern + aft_part * self.along(aft), chine + fore_part * self.along(fore)
            return np.concatenate(parts)

        points = self.on_sections(self.across(across.nodes), stations(behind.nodes, ahead.nodes))
        lengths = aft_part * self.along(behind.weights), fore_part * self.along(ahead.weights)
        widths = points.wetted_half * self.across(2 * across.weights)

        def corners() -> BottomPoints:
            return self.on_sections(
                self.across(across.edges), stations(behind.edges, ahead.edges[1:])
            )

        return WettedBottom(points, np.concatenate(lengths), widths, corners)


class WettedBottom:
    """The bottom's cells, and the means that are taken over its plan."""

    def __init__(
        self,
        points: BottomPoints,
        lengths: Array,
        widths: Array,
        corners: Callable[[], BottomPoints],
    ) -> None:
        self.points, self.surface, self._corners = points, points.surface, corners
        self.lengths = lengths
        self._plan = plan = lengths * widths
        # The plan's area at each x, whether or not points share their x.
        self.area = across_summed(plan) if points.x.ndim < plan.ndim else plan
        self._nodes = tuple(range(points.x.ndim - self.surface.cos.ndim))
        self.lam = np.maximum(np.add.reduce(self.area, self._nodes), 1e-30)

    @cached_property
    def corners(self) -> BottomPoints:
        return self._corners()

    @cached_property
    def cells(self) -> Cells:
        if not self.surface.body.curved:
            return Cells(self.points.x, self._plan)
        # A cell's frontal area comes from its corners, so that no strake or kink is missed.
        aft = frontal_area(self.corners.y, self.corners.z)
        return Cells(self.points.x, self._plan, self.points.z, aft)

    def total(self, values: Real | Mask) -> Array:
        """The integral over the plan of something that depends on x alone."""
        return np.add.reduce(values * self.area, self._nodes)

    def mean(self, values: Real | Mask) -> Array:
        if getattr(values, "ndim", 0) < self.area.ndim:  # the same all over
            return np.asarray(values, float)
        return self.total(values) / self.lam

    @cached_property
    def _half_beam(self) -> Array:
        return self.surface.half_beam(self.points.section)

    @cached_property
    def beam(self) -> Array:
        """The mean wetted beam."""
        return 2 * self.mean(self._half_beam)

    def deadrise(self) -> Array:
        """That of a prism with the same plan and true area."""
        tan = self.points.section.tan
        return np.arccos(np.minimum(1 / self.mean(np.sqrt(1 + tan * tan)), 1))

    def friction_height(self) -> Array:
        """Half way up the wetted vee."""
        section = self.points.section
        return self.mean(section.keel + self._half_beam / 2 * section.tan)

    def equivalent_prism(self) -> tuple[Array, Array, Array]:
        """Trim, deadrise and λ of a prism of the mean `beam` that has the hull's dynamic lift."""
        surface, section = self.surface, self.points.section
        chine_angle = np.arctan(self.mean(self._half_beam * section.tan_slope))
        keel_angle = np.arctan(self.mean(section.keel_slope))
        trim = self.mean(surface.state.flow_angle(self.points.x)) + keel_angle
        trim = np.minimum(np.maximum(trim + _WARP_SHARE * chine_angle, 1e-12), STEEPEST)
        deadrise = np.arctan(surface.body.transom.tan)
        return trim, deadrise, self.lam / self.beam**2
