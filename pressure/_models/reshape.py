"""Give a dynamic field a stated force and centre, and change its shape as little as can be."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from pressure._types import Array, Real

# Load that must go aft goes mostly to the outer strips, which start further aft. Moved along the
# strips alone, it would take the peak off the stagnation line of a short, steep vee.
_ALONG_SHARE = 0.1


class Reshape(NamedTuple):
    """A positive weight on the field: scale × exp(across × x_stagnation − along × X)."""

    scale: Real = 1.0
    along: Real = 0.0
    across: Real = 0.0

    def weight(self, x: Array, aft: Array) -> Array:
        return self.scale * np.exp(self.across * (x + aft) - self.along * aft)


UNCHANGED = Reshape()


def reshape(force: Array, x: Array, aft: Array, lift: Array, centre: Array) -> Reshape:
    """The weight under which nodal forces (condition, node) add up to `lift` at `centre`.

    Of all weights that move a mean, an exponential one is the least change in relative entropy.
    """

    def mean(weight: Array, value: Array) -> Array:
        return (weight * value).sum(1, keepdims=True) / weight.sum(1, keepdims=True)

    front, centre = x + aft, np.reshape(centre, (-1, 1))
    aftward = mean(force, x) > centre
    along, across = np.where(aftward, _ALONG_SHARE, 1.0), 1.0 * aftward
    lever = along * aft + across * (front.max(1, keepdims=True) - front)
    rate, longest_step = np.zeros_like(along), 2 / lever.max(1, keepdims=True)
    for _ in range(60):
        weighted = force * np.exp(-rate * lever)
        at = mean(weighted, x)
        if not (abs(centre - at) > 1e-11 * at).any():
            break
        step = (centre - at) / mean(weighted, (at - x) * lever)
        rate = rate + np.clip(step, -longest_step, longest_step)
    found = Reshape(1.0, rate * along, rate * across)
    total = (force * found.weight(x, aft)).sum(1)
    return Reshape(np.ravel(lift) / total, np.ravel(found.along), np.ravel(found.across))
