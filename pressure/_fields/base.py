"""What a pressure field is. The forces, the mesh and the face loads all come from `pressure`."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pressure._geometry.bodies import Kind
from pressure._geometry.quadrature import in_front
from pressure._geometry.walls import End, Sides
from pressure._geometry.wetted import BottomPoints, WettedBottom, WettedSurface
from pressure._types import Array, Real

# How many strips, and cells along each. These meet a converged lift within about 0.1 %.
STRIPS = {Kind.PRISM: (12, 28), Kind.FEW_OFFSETS: (20, 32), Kind.DETAILED: (128, 36)}
# The search for the peak: points along each strip at first, then grids round the best point.
_PEAK_SOUGHT_ALONG, _CLOSER_GRIDS = 20, ((7, 9), (7, 9))


class Pressure(NamedTuple):
    """Over q."""

    dynamic: Array
    static: Array


# The pressure on a wall, at x and z.
type WallPressure = Callable[[Array, Array], Pressure]
type Walls = list[tuple[Sides | End, WallPressure]]


class Field(ABC):
    """A pressure on the wetted surface of a body, at one attitude or at an array of them."""

    # The pressure, one beam down, of any part of the field that is still water's on every wall.
    archimedean_head: Real = 0.0

    def __init__(self, surface: WettedSurface) -> None:
        self.surface = surface

    @abstractmethod
    def pressure(self, points: BottomPoints) -> Pressure: ...

    @cached_property
    def bottom(self) -> WettedBottom:
        """The cells over which the field is integrated."""
        return self.surface.strips(*STRIPS[self.surface.body.kind])

    @cached_property
    def on_cells(self) -> Pressure:
        return self.pressure(self.bottom.points)

    def pressed_walls(self) -> Walls:
        return []

    def peak(self) -> Array:
        """The greatest dynamic pressure on the bottom, by grids that close in on it."""
        surface, zero = self.surface, np.zeros_like(self.surface.cos)
        best, reach = np.array([zero, zero]) + 0.5, np.array([0.5, 0.5])
        for counts in ((STRIPS[surface.body.kind][0] + 1, _PEAK_SOUGHT_ALONG), *_CLOSER_GRIDS):
            across, along = (np.linspace(-r, r, n) for r, n in zip(reach, counts, strict=True))
            eta = np.clip(best[0] + in_front(across, surface.axes + 1), 0, 1)
            # The fourth root of the way aft, which spreads the spike out.
            root = np.clip(best[1] + in_front(along, surface.axes), 0, 1)
            dynamic = self.pressure(surface.on_strips(eta, root**4)).dynamic
            tried = np.broadcast_arrays(eta, root, dynamic)
            *places, dynamic = (values.reshape(math.prod(counts), *zero.shape) for values in tried)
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
        middle = (surface.edges.stern + surface.edges.keel_length) / 2
        points = asked if wet.all() else surface.at(np.where(wet, x, middle), y * wet)
        return Pressure(*(np.where(wet, p, 0.0) for p in self.pressure(points)))
