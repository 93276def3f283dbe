"""Where a body lies in the water, and how both move."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pressure._types import Array, Real


class Wave(NamedTuple):
    """The water under each x: its height above the calm surface, and its upward speed over V."""

    elevation: Callable[[Array], Array]
    rising: Callable[[Array], Array]


class Waterline(NamedTuple):
    """The water's height above the keel line: a plane that falls forward, and any wave."""

    aft: Array
    tan_trim: Array
    wave: Wave | None = None

    def at(self, x: Real) -> Array:
        plane = self.aft - x * self.tan_trim
        return plane if self.wave is None else plane + self.wave.elevation(np.asarray(x))

    def raised(self, by: Real) -> Waterline:
        return Waterline(self.aft + by, self.tan_trim, self.wave)


class State(NamedTuple):
    """`trim` and `draft` have one shape. The draught is the keel's at the transom."""

    trim: Array
    draft: Array
    wave: Wave | None = None

    def waterline(self) -> Waterline:
        return Waterline(self.draft / np.cos(self.trim), np.tan(self.trim), self.wave)

    def flow_angle(self, x: Array) -> Array:
        """The angle at which the water meets the keel line at x."""
        return self.trim if self.wave is None else self.trim + self.wave.rising(x)
