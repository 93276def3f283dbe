"""A scale on which the bottom stays readable beside a peak thirty times higher."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import AsinhNorm, Normalize
from matplotlib.ticker import MaxNLocator

from pressure._inputs.errors import InputError, choose, shown
from pressure._pressure_meshes.bottom import Mesh
from pressure._types import Array, ArrayLike

# As a share of the scale.
_TICK_GAP = 0.07
_FEWEST_TICKS = 3
# Between given limits, the scale is linear up to this share of the greater, whatever is drawn.
_LINEAR_SHARE = 1 / 20


class PressureScale:
    """Linear up to the `usual` pressure and logarithmic above it, or else linear throughout."""

    def __init__(
        self, usual: float, values: Array, limits: ArrayLike | None = None, kind: str = "asinh"
    ) -> None:
        self.is_linear = choose("scale", kind, ("asinh", "linear")) == "linear"
        low, high = min(values.min(), 0), max(values.max(), 0)
        if limits is not None:
            low, high = _checked(limits)
            usual = _LINEAR_SHARE * max(-low, high)
        self.usual, high = usual or 1.0, high if high > low else 1.0
        self.norm = Normalize(low, high) if self.is_linear else AsinhNorm(self.usual, low, high)
        ticks = [*self._ticks_to(low)[::-1], 0.0, *self._ticks_to(high)]
        if self.is_linear or sum(low <= tick <= high for tick in ticks) < _FEWEST_TICKS:
            even = MaxNLocator(7, steps=[1, 2, 5, 10]).tick_values(low, high)
            ticks = [float(f"{tick:.12g}") for tick in even]
        self.ticks = [tick for tick in ticks if low <= tick <= high]

    def _ticks_to(self, end: float) -> list[float]:
        """Those on one side of nought, from it outward."""
        ticks, first = [0.0], np.copysign(10 ** np.floor(np.log10(self.usual) - 1), end)
        for tick in (first * 10**decade * step for decade in range(7) for step in (1, 2, 5)):
            if abs(tick) <= abs(end) and abs(self.norm(tick) - self.norm(ticks[-1])) > _TICK_GAP:
                ticks.append(float(f"{tick:.1g}"))
        return ticks[1:]

    def label(self, quantity: str) -> str:
        return quantity if self.is_linear else f"{quantity}, asinh scale"

    def apply(self, ax: Axes, quantity: str) -> None:
        """Make it the vertical axis."""
        if not self.is_linear:
            ax.set_yscale("asinh", linear_width=self.usual)
        ax.set_yticks(self.ticks)
        ax.set_ylabel(self.label(quantity))
        ax.yaxis.set_major_formatter("{x:g}")
        ax.minorticks_off()
        ax.grid(alpha=0.3)


def finite_numbers(given: object) -> Array:
    """A flat list of finite numbers, or else an empty one."""
    try:
        numbers = np.asarray(given, float)
    except TypeError, ValueError:
        return np.zeros(0)
    return numbers if numbers.ndim == 1 and np.isfinite(numbers).all() else np.zeros(0)


def _checked(limits: ArrayLike) -> Array:
    ends = finite_numbers(limits)
    if ends.size != 2 or ends[0] >= ends[1]:
        raise InputError(f"limits is {shown(limits)}; it must be a low and a higher number")
    return ends


def mean_size(mesh: Mesh, values: Array) -> float:
    """Over the bottom in plan."""
    corners = mesh.points[mesh.triangles]
    area = abs(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])[:, 2])
    return np.average(abs(values[mesh.triangles]).mean(1), weights=area)


def scale_of(
    mesh: Mesh, values: Array, limits: ArrayLike | None = None, kind: str = "asinh"
) -> PressureScale:
    return PressureScale(mean_size(mesh, values), values, limits, kind)
