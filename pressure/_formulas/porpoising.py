"""The porpoising limit of Day and Haag, as charted by Savitsky (1964).

The cubics are OpenPlaning's fits to that chart (Castro-Feliciano, 2021).
"""

from __future__ import annotations

import numpy as np

from pressure._types import Array


def limit_deg(cl: Array, deadrise_deg: Array) -> Array:
    """Trim above which porpoising starts; NaN off the chart (√(C_L/2) 0.13–0.30, β 0–20°)."""
    x = np.sqrt(cl / 2)
    at_0 = ((-376.37 * x + 329.74) * x - 38.485) * x + 1.3415
    at_10 = ((-356.05 * x + 314.36) * x - 41.674) * x + 3.5786
    at_20 = ((-254.51 * x + 239.65) * x - 23.936) * x + 3.0195
    step = deadrise_deg / 10 - 1
    limit = at_10 + step * np.where(step < 0, at_10 - at_0, at_20 - at_10)
    # The slack keeps a 20° hull that was read from a mesh on the chart.
    return np.where((x >= 0.13) & (x <= 0.30) & (deadrise_deg <= 20.01), limit, np.nan)
