"""A real hull, resampled for the models."""

from __future__ import annotations

import numpy as np

from pressure._inputs.hull import Hull
from pressure._types import Array


class Stations:
    """A hull resampled on even stations, in beams."""

    def __init__(self, hull: Hull) -> None:
        metres = np.linspace(0, hull.length, 241)
        self.x = metres / hull.beam
        self.slope_in_file = float(np.tan(np.radians(hull.keel_slope_deg)))
        self.keel = np.interp(metres, hull.x, hull.keel_z) / hull.beam
        self.half = np.interp(metres, hull.x, hull.chine_y) / hull.beam
        self.tan = np.tan(np.radians(hull.deadrise_at(metres)))
        self.keel_slope, self.tan_slope = self._slope(self.keel), self._slope(self.tan)

    def _slope(self, values: Array) -> Array:
        # Over half a beam, so that a kink between two offsets does not become a pressure step.
        aft, ahead = np.maximum(self.x - 0.25, 0), np.minimum(self.x + 0.25, self.x[-1])
        return (self.at(ahead, values) - self.at(aft, values)) / (ahead - aft)

    def at(self, x: Array, values: Array) -> Array:
        return np.interp(x, self.x, values)

    def last_crossing(self, depth: Array) -> Array:
        """The foremost x at which `depth`, given at the stations, is positive."""
        wet = depth > 0
        last = np.minimum(self.x.size - 1 - wet[..., ::-1].argmax(-1), self.x.size - 2)[..., None]
        here, ahead = (np.take_along_axis(depth, last + i, -1)[..., 0] for i in (0, 1))
        share = here / np.where(here > ahead, here - ahead, 1)
        x = np.where(wet[..., -1], self.x[-1], self.x[last[..., 0]] + share * self.x[1])
        return np.where(wet.any(-1), x, 0.0)
