"""The porpoising limit of Day and Haag, as charted by Savitsky (1964).

The cubics are OpenPlaning's fits to that chart (Castro-Feliciano, 2021).
"""

import numpy as np

from pressure._types import Array

# The chart's edges in √(C_L/2) and deadrise. The slack keeps a 20° hull from a mesh on the chart.
_LIGHTEST, _HEAVIEST, _STEEPEST_DEG = 0.13, 0.30, 20.01
# Across the chart, the limit for 20° goes as about this power of √(C_L/2).
_POWER = 1.3
# Judgement: a boat is wholly off the chart at this factor in √(C_L/2), which is that in its speed,
# or at so many more degrees of deadrise.
_FAR_FACTOR, _FAR_DEG = 2.0, 20.0


def limit_deg(cl: Array, deadrise_deg: Array) -> Array:
    """Trim above which porpoising starts; NaN off the chart (√(C_L/2) 0.13–0.30, β 0–20°)."""
    x = np.sqrt(cl / 2)
    charted = (x >= _LIGHTEST) & (x <= _HEAVIEST) & (deadrise_deg <= _STEEPEST_DEG)
    return np.where(charted, _curves(x, deadrise_deg), np.nan)


def carried_limit(cl: Array, deadrise_deg: Array) -> tuple[Array, Array]:
    """The limit in degrees, carried on beyond the chart; and how far beyond, from 0 to 1.

    The cubics turn round outside their range, so from the nearest edge the limit goes on as a
    power of √(C_L/2).

    >>> [round(float(v), 2) for v in carried_limit(2 * 0.065**2, 10)]
    [1.09, 1.0]
    """
    x = np.sqrt(cl / 2)
    nearest = np.minimum(np.maximum(x, _LIGHTEST), _HEAVIEST)
    ratio = x / nearest
    steeper = np.maximum(deadrise_deg - _STEEPEST_DEG, 0)
    beyond = abs(np.log(ratio)) / np.log(_FAR_FACTOR) + steeper / _FAR_DEG
    return ratio**_POWER * _curves(nearest, deadrise_deg), np.minimum(beyond, 1)


def _curves(x: Array, deadrise_deg: Array) -> Array:
    """Straight in deadrise between the chart's three curves, and on past the last."""
    at_0 = ((-376.37 * x + 329.74) * x - 38.485) * x + 1.3415
    at_10 = ((-356.05 * x + 314.36) * x - 41.674) * x + 3.5786
    at_20 = ((-254.51 * x + 239.65) * x - 23.936) * x + 3.0195
    step = deadrise_deg / 10 - 1
    return at_10 + np.minimum(step, 0) * (at_10 - at_0) + np.maximum(step, 0) * (at_20 - at_10)
