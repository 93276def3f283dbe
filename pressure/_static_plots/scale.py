"""A scale on which the bottom stays readable beside a peak thirty times higher."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import AsinhNorm

from pressure._pressure_meshes.bottom import Mesh
from pressure._types import Array

# As a share of the scale.
_TICK_GAP = 0.07


class PressureScale:
    """Linear up to the `usual` pressure and logarithmic above it, with round ticks."""

    def __init__(self, usual: float, values: Array) -> None:
        self.usual = usual or 1.0
        self.norm = AsinhNorm(self.usual, min(values.min(), 0), values.max())
        suction = self._ticks_to(min(values.min(), 0))
        self.ticks = [*suction[::-1], 0.0, *self._ticks_to(max(values.max(), 0))]

    def _ticks_to(self, end: float) -> list[float]:
        """Those on one side of nought, from it outward."""
        ticks, first = [0.0], np.copysign(10 ** np.floor(np.log10(self.usual) - 1), end)
        for tick in (first * 10**decade * step for decade in range(7) for step in (1, 2, 5)):
            if abs(tick) <= abs(end) and abs(self.norm(tick) - self.norm(ticks[-1])) > _TICK_GAP:
                ticks.append(float(f"{tick:.1g}"))
        return ticks[1:]

    def apply(self, ax: Axes) -> None:
        """Make it the vertical axis."""
        ax.set_yscale("asinh", linear_width=self.usual)
        ax.set_yticks(self.ticks)
        ax.yaxis.set_major_formatter("{x:g}")
        ax.minorticks_off()
        ax.grid(alpha=0.3)


def scale_of(mesh: Mesh, values: Array) -> PressureScale:
    corners = mesh.points[mesh.triangles]
    area = abs(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])[:, 2])
    return PressureScale(np.average(abs(values[mesh.triangles]).mean(1), weights=area), values)
