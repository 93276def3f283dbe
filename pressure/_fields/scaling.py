"""Bring a dynamic field to a lift, or a lift and a centre, that comes from outside it."""

from __future__ import annotations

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
    """What a field with this normal force is multiplied by. A prism's lift is N cos τ."""
    return lift / np.maximum(normal * surface.cos, 1e-300)


class Scaled(Field):
    """A field whose dynamic part is multiplied so as to give `lift`."""

    def __init__(self, plain: Field, lift: Array) -> None:
        super().__init__(plain.surface)
        self.plain, self.bottom = plain, plain.bottom
        dynamic, static = plain.on_cells
        weighted = dynamic * self.weight(plain.bottom.points)
        normal = total(weighted * plain.bottom.cells.up)
        self.factor = factor_for(lift, normal, self.surface)
        self.on_cells = Pressure(self.factor * weighted, static)

    def weight(self, points: BottomPoints) -> Real:
        return 1.0

    def pressure(self, points: BottomPoints) -> Pressure:
        dynamic, static = self.plain.pressure(points)
        return Pressure(self.factor * self.weight(points) * dynamic, static)


class Reshaped(Scaled):
    """The same, with the centre moved by `shift` times its distance from the transom.

    The weight is exp(across × x_stagnation − along × X). Of all weights that move a mean, an
    exponential one is the least change in relative entropy.
    """

    def __init__(self, plain: Field, lift: Array, shift: Array) -> None:
        points, cells = plain.bottom.points, plain.bottom.cells
        aftward, front = shift < 0, points.x + points.behind_stagnation
        along, across = np.where(aftward, _ALONG_SHARE, 1.0), 1.0 * aftward
        lever = along * points.behind_stagnation + across * (front.max((0, 1)) - front)
        centre = (1 + shift) * integrate(plain.on_cells.dynamic, cells).centre
        rate = _rate_for(plain.on_cells.dynamic * cells.up, cells.x, lever, centre)
        self._along, self._across = rate * along, rate * across
        super().__init__(plain, lift)

    def weight(self, points: BottomPoints) -> Array:
        behind = points.behind_stagnation
        return np.exp(self._across * (points.x + behind) - self._along * behind)

    def peak(self) -> Array:
        """The plain field's: no evidence supports what the weight does to it."""
        return self.plain.peak()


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
