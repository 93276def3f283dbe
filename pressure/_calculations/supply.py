"""What drives a boat up to its top speed: a power, a thrust, or a thrust that varies with speed."""

from dataclasses import dataclass

import numpy as np

from pressure._results.flags import Flag
from pressure._types import Array

# The note on a hump margin that rests on a constant efficiency.
UPPER_BOUND = "hump margin is an upper bound"
_ADVICE = "--thrust FILE takes a table of thrust against speed"


@dataclass(frozen=True)
class Steady:
    """The same power in watts, or the same thrust in newtons, at every speed."""

    value: float
    is_power: bool

    def at(self, speeds: Array) -> Array:
        return np.full(speeds.shape, self.value)

    def caveat(self, has_hump: bool) -> Flag:
        """What the margin at the hump leaves out."""
        if self.is_power:
            why = (
                "it takes the full power and the same efficiency at every speed, but a real "
                "propeller's efficiency and an engine's power fall at low speed"
            )
            return Flag(UPPER_BOUND, has_hump, f"{why}; {_ADVICE}")
        # No bound here: a propeller often pushes harder at the hump than at the top speed.
        why = (
            "a real drive's thrust changes with speed, so the margin at the hump may be greater "
            "or smaller"
        )
        return Flag("constant thrust", has_hump, f"{why}; {_ADVICE}")


@dataclass(frozen=True, eq=False)
class ThrustCurve:
    """Thrusts in newtons at two or more rising speeds in m/s, joined by straight lines."""

    speeds: Array
    thrusts: Array

    def at(self, speeds: Array) -> Array:
        """NaN outside the table."""
        return np.interp(speeds, self.speeds, self.thrusts, np.nan, np.nan)

    def covering(self, speeds: Array) -> ThrustCurve:
        """The rows that reach just past `speeds`, for a picture. All of them for a lone speed."""
        known = np.unique(speeds[np.isfinite(speeds)])
        if known.size < 2:
            return self
        first = np.searchsorted(self.speeds[1:-1], known[0], "right")
        rows = slice(first, np.searchsorted(self.speeds[1:-1], known[-1]) + 2)
        return ThrustCurve(self.speeds[rows], self.thrusts[rows])


type Supply = Steady | ThrustCurve
