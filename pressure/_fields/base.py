"""What a pressure field is. The forces, the mesh and the face loads all come from `pressure`."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pressure._geometry.bodies import Kind
from pressure._geometry.walls import End, Sides
from pressure._geometry.wetted import BottomPoints, WettedBottom, WettedSurface
from pressure._types import Array, Real

# How many strips, and cells along each. These meet a converged lift within about 0.1 %.
STRIPS = {Kind.PRISM: (12, 28), Kind.PLAIN: (20, 32), Kind.DETAILED: (128, 36)}
# The search for the peak: points along each strip at first, then grids round the best point.
_PEAK_SOUGHT_ALONG, _CLOSER_GRIDS = 20, ((7, 9), (7, 9))


class Pressure(NamedTuple):
    """Over q."""

    dynamic: Array
    static: Array


class PressedWall(NamedTuple):
    wall: Sides | End
    # At x and z.
    pressure: Callable[[Array, Array], Pressure]


class Field(ABC):
    """A pressure on the wetted surface of a body, at one attitude or at an array of them."""

    # For a slow field that presses every wall: the pressure one beam down of its Archimedean part.
    stillness: Real = 0.0

    def __init__(self, surface: WettedSurface, cv: Real = 0.0) -> None:
        self.surface, self.cv = surface, cv

    @abstractmethod
    def pressure(self, points: BottomPoints) -> Pressure: ...

    @cached_property
    def bottom(self) -> WettedBottom:
        """The cells over which the field is integrated."""
        return self.surface.strips(*STRIPS[self.surface.body.kind])

    @cached_property
    def on_cells(self) -> Pressure:
        return self.pressure(self.bottom.points)

    def pressed_walls(self) -> list[PressedWall]:
        return []

    def on_side(self, x: Array, z: Array) -> Pressure:
        return Pressure(*np.zeros((2, *np.broadcast(x, z).shape)))

    on_transom = on_side

    def peak(self) -> Array:
        """The greatest dynamic pressure on the bottom, by grids that close in on it."""
        surface, zero = self.surface, np.zeros_like(self.surface.cos)
        best, reach = np.array([zero, zero]) + 0.5, np.array([0.5, 0.5])
        for counts in ((STRIPS[surface.body.kind][0] + 1, _PEAK_SOUGHT_ALONG), *_CLOSER_GRIDS):
            across, along = (np.linspace(-r, r, n) for r, n in zip(reach, counts, strict=True))
            eta = np.clip(best[0] + surface.across(across), 0, 1)
            root = np.clip(best[1] + surface.along(along), 0, 1)
            dynamic = self.pressure(surface.on_strips(eta, root**4)).dynamic
            tried = np.broadcast_arrays(eta, root, dynamic)
            *places, dynamic = (values.reshape(-1, *zero.shape) for values in tried)
            top = dynamic.argmax(0)[None]
            best = np.array([np.take_along_axis(v, top, 0)[0] for v in places])
            reach = 2 * reach / np.subtract(counts, 1)
        return dynamic.max(0)

    def at(self, x: Array, y: Array) -> Pressure:
        """Anywhere in the plan, with the attitudes on the last axes. It is 0 off the bottom."""
        surface, x, y = self.surface, *np.broadcast_arrays(x, abs(y))
        asked = surface.at(x, y)
        within = (y <= surface.half_beam(asked.section)) & (x >= surface.edges.stern)
        wet = within & (asked.behind_stagnation > 0)
        # A field need not hold off the bottom, so such points are moved onto the keel.
        middle = (surface.edges.stern + surface.edges.keel) / 2
        points = asked if wet.all() else surface.at(np.where(wet, x, middle), y * wet)
        return Pressure(*(np.where(wet, p, 0.0) for p in self.pressure(points)))
