"""Archimedes' pressure, on the bottom and on every wall."""

from functools import cached_property

import numpy as np

from pressure._fields.base import Field, Pressure, Walls
from pressure._geometry.bodies import Kind
from pressure._geometry.walls import End, Sides
from pressure._geometry.wetted import BottomPoints, WettedBottom, WettedSurface
from pressure._types import Array, Real

# How many cells across a section; and how many sections behind the wetted chine, and ahead of it.
SECTIONS = {Kind.PRISM: (12, 16, 9), Kind.FEW_OFFSETS: (9, 32, 44), Kind.DETAILED: (20, 160, 88)}


class StillWater(Field):
    """There is no q at rest, so these pressures are over ρ g b."""

    def __init__(self, surface: WettedSurface) -> None:
        super().__init__(surface)
        # The surfaces that set the head on the bottom and the ends, and on the sides.
        self.head_water = self.side_water = surface.water
        # The pressure one beam down.
        self.unit_head: Real = 1.0
        self.transom_dry_share: Real = 0.0

    @cached_property
    def bottom(self) -> WettedBottom:
        return self.surface.sections(*SECTIONS[self.surface.body.kind])

    def head(self, x: Array, under: Array) -> Array:
        """The static pressure at x, `under` the water along the hull's z."""
        return np.maximum(under, 0) * (self.surface.cos * self.unit_head)

    def pressure(self, points: BottomPoints) -> Pressure:
        return self.under_water(points.x, points.z)

    def on_side(self, x: Array, z: Array) -> Pressure:
        static = self.head(x, self.side_water.at(x) - z) * (x <= self.surface.edges.keel_length)
        return Pressure(0 * static, static)

    def under_water(self, x: Array, z: Array) -> Pressure:
        static = self.head(x, self.head_water.at(x) - z)
        return Pressure(0 * static, static)

    def on_bow(self, x: Array, z: Array) -> Pressure:
        return self.under_water(x, z)

    def pressed_walls(self) -> Walls:
        body, water, keel = self.surface.body, self.surface.water, self.surface.edges.keel_length
        walls: Walls = [(Sides(self.bottom, self.side_water), self.on_side)]
        if np.count_nonzero(self.transom_dry_share < 1):
            walls.append((End(body, 0 * keel, water.at(0 * keel), -1), self.under_water))
        if np.count_nonzero(keel >= body.length):
            walls.append((End(body, keel, water.at(keel), 1), self.on_bow))
        return walls
