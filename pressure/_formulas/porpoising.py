"""The porpoising limit of Day and Haag, as charted by Savitsky (1964).

The cubics are OpenPlaning's fits to that chart (Castro-Feliciano, 2021).
"""

import numpy as np

from pressure._types import Array

# The chart's edges in √(C_L/2) and deadrise. The slack keeps a 20° hull from a mesh on the chart.
_LIGHTEST, _HEAVIEST, _STEEPEST_DEG = 0.13, 0.30, 20.01
# Judgement: the doubt for each share that √(C_L/2) is beyond the chart, and for each degree.
_DOUBT_OF_LOAD, _DOUBT_PER_DEGREE = 1.5, 0.025


def limit_deg(cl: Array, deadrise_deg: Array) -> Array:
    """Trim above which porpoising starts; NaN off the chart (√(C_L/2) 0.13–0.30, β 0–20°)."""
    x = np.sqrt(cl / 2)
    charted = (x >= _LIGHTEST) & (x <= _HEAVIEST) & (deadrise_deg <= _STEEPEST_DEG)
    return np.where(charted, _curves(x, deadrise_deg), np.nan)


def carried_limit(cl: Array, deadrise_deg: Array) -> tuple[Array, Array]:
    """The limit in degrees, carried on beyond the chart; and the share of it that is in doubt.

    The cubics turn round outside their range, so from the nearest edge the limit goes on in
    proportion to √(C_L/2). The doubt is nil on the chart.

    >>> [round(float(v), 2) for v in carried_limit(2 * 0.065**2, 10)]
    [1.35, 1.5]
    """
    x = np.sqrt(cl / 2)
    nearest = np.minimum(np.maximum(x, _LIGHTEST), _HEAVIEST)
    ratio = x / nearest
    beyond, steeper = np.maximum(ratio, 1 / ratio) - 1, np.maximum(deadrise_deg - _STEEPEST_DEG, 0)
    doubt = _DOUBT_OF_LOAD * beyond + _DOUBT_PER_DEGREE * steeper
    return ratio * _curves(nearest, deadrise_deg), doubt


def _curves(x: Array, deadrise_deg: Array) -> Array:
    """Straight in deadrise between the chart's three curves, and on past the last."""
    at_0 = ((-376.37 * x + 329.74) * x - 38.485) * x + 1.3415
    at_10 = ((-356.05 * x + 314.36) * x - 41.674) * x + 3.5786
    at_20 = ((-254.51 * x + 239.65) * x - 23.936) * x + 3.0195
    step = deadrise_deg / 10 - 1
    return at_10 + np.minimum(step, 0) * (at_10 - at_0) + np.maximum(step, 0) * (at_20 - at_10)
