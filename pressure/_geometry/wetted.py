"""The wetted bottom of a body in a state: its points, and the cells over which it is integrated."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from pressure._geometry import quadrature as rules
from pressure._geometry.bodies import WAGNER_RISE, WARP_SHARE, Body, Section
from pressure._geometry.edges import edges_of
from pressure._geometry.quadrature import gauss
from pressure._geometry.state import State
from pressure._types import Array, Mask, Real

# The angles within which the planing equations are evaluated.
LEAST_INCIDENCE, STEEPEST = 1e-5, np.radians(45)
_MANY_STRIPS = 64
_TIP = 1e-9
# A flat transom that is lifting out is wholly wetted from this depth on: about a flap's drop.
_AWASH = 0.02
# A point on the stagnation line may seem this far from the water, since stations are joined.
_SLACK = 1e-4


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
    def over_chine(self) -> Array:
        """How much deeper each section lies than it must for the water to reach its chine."""
        section = self.section
        return np.maximum(
            self.level - section.keel_z - (section.half - section.pad) / section.spread, 0
        )

    @property
    def wet(self) -> Mask:
        """Behind its stagnation line, a bottom with a hollow or a lifted stern may be dry again."""
        return self.y <= self.section.wetted_half(self.level + _SLACK) + _SLACK

    @cached_property
    def share_across(self) -> Array:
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
        section = self.section
        return 0.0 if self.surface.body.is_prism else section.keel_slope + y * section.tan_slope

    def angles_deg(self) -> tuple[Array, Array]:
        """The trim of each point's buttock and the deadrise of its section, for a prism's field."""
        deadrise = np.minimum(np.arctan(self.section.tan_deadrise), STEEPEST)
        return np.degrees(self.incidence(self.slope(self.y))), np.degrees(deadrise)


# Points that are found only if they are wanted.
type Later = Callable[[], BottomPoints]


class WettedSurface:
    """Points come as (across, along, …attitude), with x growing along."""

    def __init__(self, body: Body, state: State) -> None:
        self.body, self.state, self.water = body, state, state.waterline()
        self.cos, self.sin = np.cos(state.trim), np.sin(state.trim)
        self.edges = edges_of(body, self.water)
        self.axes = np.ndim(state.trim)

    def half_beam(self, section: Section) -> Array:
        """The half-beam that the strips share: the chine's, but no wider than the water reaches."""
        return np.minimum(section.half, self.edges.widest)

    def half_beam_at(self, x: Array) -> Array:
        return self.half_beam(self.body.section(x)) + np.zeros_like(x)

    def transom_share(self) -> Array:
        """How much of the transom's beam is wetted. A flat one that just touches has a little."""
        transom, depth = self.body.transom, self.water.aft
        covered = np.maximum(depth, 0) / np.minimum(np.maximum(self.edges.deepest, _TIP), _AWASH)
        return np.minimum(transom.wetted_half(depth) / transom.half, covered)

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

    def on_sections(self, share_across: Array, x: Array) -> BottomPoints:
        """Points at x, this share of the way from the keel to the water's edge."""
        points = self.at(x, y=0 * share_across)
        points.y, points.share_across = share_across * points.wetted_half, share_across
        return points

    def strips(self, strips: int, cells_along: int) -> WettedBottom:
        """Cells for a pressure that is spiked at the stagnation line."""
        # Many strips resolve the chine unaided, and are better spent on a traced hull's kinks.
        across = gauss(strips, rules.EVEN if strips > _MANY_STRIPS else rules.TO_END, self.axes + 1)
        grading = rules.CUBED_TO_BOTH_ENDS if self.body.is_prism else rules.CUBED
        back = gauss(cells_along, grading, self.axes)
        points = self.on_strips(across.nodes, back.nodes[::-1])
        lengths = points.behind_stagnation[:, :1] / back.nodes[-1] * back.weights[::-1]
        widths = self.half_beam(points.section) * (2 * across.weights)
        corners = partial(self.on_strips, across.bounds, back.bounds[::-1])
        return WettedBottom(points, lengths, widths, corners)

    def sections(self, cells_across: int, count_behind: int, count_ahead: int) -> WettedBottom:
        """Cells for a pressure that is found by sections, behind the wetted chine and ahead."""
        # Where the chines are dry, the calm water crosses every section at the same share.
        across = gauss(cells_across, rules.TO_END, self.axes + 1, kink=1 / WAGNER_RISE)
        behind = gauss(count_behind, rules.TO_BOTH_ENDS, self.axes)
        ahead = gauss(count_ahead, rules.TO_START, self.axes)
        stern, chine = self.edges.stern, np.maximum(self.edges.chine_length, self.edges.stern)
        aft_part, fore_part = chine - stern, self.edges.keel_length - chine

        def at_shares(out: Array, aft: Array, fore: Array) -> BottomPoints:
            x = np.concatenate([stern + aft_part * aft, chine + fore_part * fore])
            return self.on_sections(out, x)

        points = at_shares(across.nodes, behind.nodes, ahead.nodes)
        lengths = np.concatenate([aft_part * behind.weights, fore_part * ahead.weights])
        corners = partial(at_shares, across.bounds, behind.bounds, ahead.bounds[1:])
        return WettedBottom(points, lengths, points.wetted_half * (2 * across.weights), corners)


class WettedBottom:
    """The bottom's cells, and the means that are taken over its plan."""

    def __init__(self, points: BottomPoints, lengths: Array, widths: Array, corners: Later) -> None:
        self.points, self.surface, self._corners = points, points.surface, corners
        self.lengths, plan = lengths, lengths * widths
        self._plan = plan
        # The plan's area at each x, whether or not points share their x.
        self.area = across_summed(plan) if points.x.ndim < plan.ndim else plan
        self._nodes = tuple(range(points.x.ndim - self.surface.axes))
        self.lam = np.maximum(np.add.reduce(self.area, self._nodes), 1e-30)

    @cached_property
    def corners(self) -> BottomPoints:
        return self._corners()

    @cached_property
    def cells(self) -> Cells:
        if self.surface.body.is_prism:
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

    def share_of(self, cells: Mask) -> Array:
        return (cells * self._plan).sum((0, 1)) / self.lam

    @cached_property
    def _half_beam(self) -> Array:
        return self.surface.half_beam(self.points.section)

    @cached_property
    def mean_beam(self) -> Array:
        return 2 * self.mean(self._half_beam)

    def deadrise(self) -> Array:
        """That of a prism with the same plan and true area."""
        tan = self.points.section.tan_deadrise
        return np.arccos(np.minimum(1 / self.mean(np.sqrt(1 + tan * tan)), 1))

    def friction_height(self) -> Array:
        """Half way up the wetted vee."""
        section = self.points.section
        return self.mean(section.keel_z + self._half_beam / 2 * section.tan_deadrise)

    def equivalent_prism(self) -> tuple[Array, Array, Array]:
        """Trim, deadrise and λ of a prism of the `mean_beam` that has the hull's dynamic lift."""
        surface, section = self.surface, self.points.section
        chine_angle = np.arctan(self.mean(self._half_beam * section.tan_slope))
        keel_angle = np.arctan(self.mean(section.keel_slope))
        trim = self.mean(surface.state.flow_angle(self.points.x)) + keel_angle
        trim = np.minimum(np.maximum(trim + WARP_SHARE * chine_angle, 1e-12), STEEPEST)
        deadrise = np.arctan(surface.body.transom.tan_deadrise)
        return trim, deadrise, self.lam / self.mean_beam**2
