"""A pressure field laid on strips that run from a stagnation line to the transom."""

from __future__ import annotations

from abc import abstractmethod

import numpy as np

from pressure._inputs.errors import InputError
from pressure._results.bottom import Bottom, Patch
from pressure._types import Array


class StripBottom(Bottom):
    """A symmetric bottom. A strip keeps its share η of the wetted half-beam; lengths in beams."""

    @property
    def keel_slope(self) -> float:
        """Slope of the keel line in the hull's own file."""
        return 0.0

    @abstractmethod
    def stagnation(self, eta: Array) -> Array:
        """x of the stagnation line on strip η."""

    @abstractmethod
    def half_beam(self, x: Array) -> Array:
        """The half-beam that the strips share at x."""

    @abstractmethod
    def height(self, x: Array, y: Array) -> Array:
        """Height of the bottom above the keel line, for y ≥ 0."""

    @abstractmethod
    def on_strip(self, x: Array, aft: Array, eta: Array) -> tuple[Array, Array]:
        """Dynamic and static p/q at x on strip η, `aft` behind its stagnation line."""

    def on_side(self, x: Array, z: Array) -> Array:
        """Static p/q on the side, from a model that wets it."""
        return np.zeros(np.broadcast(x, z).shape)

    def on_transom(self, z: Array) -> Array:
        return np.zeros_like(z)

    def pressure(self, x: Array, y: Array) -> tuple[Array, Array]:
        """Dynamic and static p/q anywhere; zero off the wetted bottom."""
        share = abs(y) / np.maximum(self.half_beam(x), 1e-12)
        eta = np.minimum(share, 1)
        aft = self.stagnation(eta) - x
        wet = (share <= 1) & (x >= 0) & (aft > 0)
        dynamic, static = self.on_strip(np.where(wet, x, 0), np.where(wet, aft, 0), eta)
        return np.where(wet, dynamic, 0.0), np.where(wet, static, 0.0)

    def patches(self, resolution: int) -> list[Patch]:
        eta = np.sin(np.linspace(0, np.pi / 2, resolution + 1))[:, None]
        eta = 1 - (1 - eta) ** 1.1
        length = self.stagnation(eta)
        aft = length * graded(4 * resolution)
        x = length - aft
        y = eta * self.half_beam(x)
        half = Patch(x, y, self.height(x, y), *self.on_strip(x, aft, eta))
        return [Patch(*(np.vstack(pair) for pair in zip(_port(half), half, strict=True)))]


def strips_of(bottom: Bottom | None) -> StripBottom:
    """A field that can be asked for the pressure at any point."""
    if not isinstance(bottom, StripBottom):
        raise InputError("this method gives no pressure at a point; use one that does, as morabito")
    return bottom


def graded(cells: int) -> Array:
    """X/λ_y from the transom (1) to the stagnation line (0), finest at the two ends."""
    t = np.linspace(1, 0, cells + 1)
    return (np.sin(np.pi / 2 * t) * (0.97 + 0.03 * t)) ** 4


def _port(half: Patch) -> Patch:
    mirrored = Patch(*(values[:0:-1] for values in half))
    return mirrored._replace(y=-mirrored.y)
