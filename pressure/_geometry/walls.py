"""The wetted skin that is not bottom: the sides, the transom and a square bow."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pressure._geometry import outlines
from pressure._geometry.bodies import Body
from pressure._geometry.quadrature import in_front
from pressure._geometry.state import Waterline
from pressure._geometry.wetted import BottomPoints, Cells, frontal_area
from pressure._types import Array

# An end is cut into layers. One would give its force; the others place its centre.
_LAYERS = np.linspace(0, 1, 4)
_PARTS_OF_FLARE = 3


class Wall(ABC):
    @cached_property
    @abstractmethod
    def cells(self) -> Cells: ...

    @abstractmethod
    def grids(self, resolution: int) -> list[Array]:
        """One attitude's (x, y or z; row, column). Rows crossed with columns point inboard."""


@dataclass(frozen=True)
class Sides(Wall):
    """From the chine up to `water`, cut at the same x as some `stations` on the bottom."""

    stations: BottomPoints
    water: Waterline

    def _outlines(self, at: BottomPoints, parts: int) -> Array:
        body = at.surface.body
        wet = body.wet_side(at.x, self.water.at(at.x), at.section)
        # A flared side twists, so its normal changes on the way up.
        return outlines.subdivided(wet, parts) if body.flared else wet

    @cached_property
    def cells(self) -> Cells:
        x, (y, z) = self.stations.x, self._outlines(self.stations, _PARTS_OF_FLARE)
        out, z_middle = y[1:] - y[:-1], z[1:] + z[:-1]
        plan = (out[:, 1:] + out[:, :-1]) * (x[1:] - x[:-1])
        height = (z_middle[:, 1:] + z_middle[:, :-1]) / 4
        return Cells((x[1:] + x[:-1]) / 2, plan, height, frontal_area(y, z))

    def grids(self, resolution: int) -> list[Array]:
        x = np.linspace(self.stations.x[0], self.stations.x[-1], 4 * resolution + 1)
        y, z = self._outlines(self.stations.surface.at(x, 0 * x), resolution // 24 + 1)
        port = np.array([x + 0 * y, y, z]).transpose(0, 2, 1)
        return [port, port[:, ::-1] * [[[1]], [[-1]], [[1]]]]


@dataclass(frozen=True)
class End(Wall):
    """The section at `x`, up to `level`. It is `facing` forward (1) or aft (−1)."""

    body: Body
    x: Array
    level: Array
    facing: int

    @cached_property
    def cells(self) -> Cells:
        keel = self.body.section(self.x).keel
        levels = keel + (self.level - keel) * in_front(_LAYERS, self.level.ndim)
        area, moment = (np.diff(v, axis=0)[None] for v in self.body.immersed(self.x, levels))
        # At a layer's centroid, a pressure that grows with depth has its mean.
        centroid = moment / np.where(area > 0, area, np.inf)
        return Cells(self.x, 0.0, centroid, self.facing * area)

    def grids(self, resolution: int) -> list[Array]:
        y, z = outlines.wet_part(self.body.outline(self.x), self.level)
        across = np.array([[self.facing], [0], [-self.facing]])
        return [np.array(np.broadcast_arrays(self.x, across * y, z))]
