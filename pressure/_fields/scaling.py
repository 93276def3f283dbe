"""Bring a dynamic field to a lift, or a lift and a centre, that comes from outside it."""

import numpy as np

from pressure._fields.base import Field, Pressure
from pressure._fields.integral import integrate, total
from pressure._geometry.wetted import BottomPoints, WettedSurface
from pressure._types import Array, Real

# Load that must go aft goes mostly to the outer strips, which start further aft. Moved along the
# strips alone, it would take the peak off the stagnation line of a short, steep vee.
_ALONG_SHARE = 0.1
_MOST_STEPS, _CENTRE_TOLERANCE = 60, 1e-11


def factor_for(lift: Array, normal: Array, surface: WettedSurface) -> Array:
    """What gives a field the normal force of a prism that has this `lift`."""
    return lift / np.maximum(normal * surface.cos, 1e-300)


class Scaled(Field):
    """A field whose dynamic part is multiplied so as to give `lift`. It must press no wall."""

    def __init__(self, unscaled: Field, lift: Array) -> None:
        self.unscaled, self.surface, self.bottom = unscaled, unscaled.surface, unscaled.bottom
        dynamic, static = unscaled.on_cells
        weighted = dynamic * self.weight(unscaled.bottom.points)
        normal = total(weighted * unscaled.bottom.cells.up)
        self.factor = factor_for(lift, normal, self.surface)
        self.on_cells = Pressure(self.factor * weighted, static)

    def weight(self, points: BottomPoints) -> Real:
        return 1.0

    def pressure(self, points: BottomPoints) -> Pressure:
        dynamic, static = self.unscaled.pressure(points)
        return Pressure(self.factor * self.weight(points) * dynamic, static)


class Reshaped(Scaled):
    """The same, with the centre moved by `shift` times its distance from the transom.

    The weight is exp(a × x_stagnation − b × X). Of all weights that move a mean, an
    exponential one is the least change in relative entropy.
    """

    def __init__(self, unscaled: Field, lift: Array, shift: Array) -> None:
        points, cells = unscaled.bottom.points, unscaled.bottom.cells
        aftward, front = shift < 0, points.x + points.behind_stagnation
        along, across = np.where(aftward, _ALONG_SHARE, 1.0), 1.0 * aftward
        lever = along * points.behind_stagnation + across * (front.max((0, 1)) - front)
        centre = (1 + shift) * integrate(unscaled.on_cells.dynamic, cells).centre
        rate = _rate_for(unscaled.on_cells.dynamic * cells.up, cells.x, lever, centre)
        self._behind_rate, self._front_rate = rate * along, rate * across
        super().__init__(unscaled, lift)

    def weight(self, points: BottomPoints) -> Array:
        behind = points.behind_stagnation
        return np.exp(self._front_rate * (points.x + behind) - self._behind_rate * behind)

    def peak(self) -> Array:
        """The unscaled field's: no evidence supports what the weight does to it."""
        return self.unscaled.peak()


def _rate_for(force: Array, x: Array, lever: Array, centre: Array) -> Array:
    """Newton's method for the rate at which force × exp(−rate × lever) acts at `centre`."""
    rate, longest_step = np.zeros_like(centre), 2 / lever.max((0, 1))
    for _ in range(_MOST_STEPS):
        shares = force * np.exp(-rate * lever)
        shares /= total(shares)
        at = total(shares * x)
        if not (abs(centre - at) > _CENTRE_TOLERANCE * at).any():
            break
        step = (centre - at) / total(shares * (at - x) * lever)
        rate = rate + np.clip(step, -longest_step, longest_step)
    return rate
