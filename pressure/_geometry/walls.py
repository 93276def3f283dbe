"""The wetted skin that is not bottom: the sides, the transom and a square bow."""

from typing import NamedTuple

import numpy as np

from pressure._geometry.bodies import Body
from pressure._geometry.outlines import subdivided
from pressure._geometry.quadrature import in_front
from pressure._geometry.state import Waterline
from pressure._geometry.wetted import BottomPoints, Cells, WettedBottom, frontal_area
from pressure._types import Array

# An end is cut into layers. One would give its force; the others place its centre.
_LAYERS = np.linspace(0, 1, 4)
_PARTS_OF_FLARE = 3


class Sides(NamedTuple):
    """From the chine up to `water`, for the length of the wetted `bottom`."""

    bottom: WettedBottom
    water: Waterline

    def outlines(self, at: BottomPoints, parts: int) -> Array:
        """A flared side twists, so each piece of it is cut into `parts` on the way up."""
        wet = at.surface.body.wet_side(at.x, self.water.at(at.x), at.section)
        return subdivided(wet, parts) if at.surface.body.flared else wet

    def cells(self) -> Cells | None:
        """A prism's sides push neither up nor aft, and have none."""
        if self.bottom.surface.body.is_prism:
            return None
        x, (y, z) = self.bottom.corners.x, self.outlines(self.bottom.corners, _PARTS_OF_FLARE)
        out, z_middle = y[1:] - y[:-1], z[1:] + z[:-1]
        plan = (out[:, 1:] + out[:, :-1]) * (x[1:] - x[:-1])
        height = (z_middle[:, 1:] + z_middle[:, :-1]) / 4
        return Cells((x[1:] + x[:-1]) / 2, plan, height, frontal_area(y, z))


class End(NamedTuple):
    """The section at `x`, up to `level`. It is `facing` forward (1) or aft (−1)."""

    body: Body
    x: Array
    level: Array
    facing: int

    def cells(self) -> Cells:
        keel = self.body.section(self.x).keel_z
        levels = keel + (self.level - keel) * in_front(_LAYERS, self.level.ndim)
        area, moment = (np.diff(v, axis=0)[None] for v in self.body.immersed(self.x, levels))
        # At a layer's centroid, a pressure that grows with depth has its mean.
        centroid = moment / np.where(area > 0, area, np.inf)
        return Cells(self.x, 0.0, centroid, self.facing * area)
