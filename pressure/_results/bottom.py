"""The pressure field that a result keeps for each row. Lengths are in beams."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import NamedTuple

from pressure._types import Array


class Patch(NamedTuple):
    """A structured piece of wetted bottom: arrays of (strip, point from the transom forward)."""

    x: Array
    y: Array
    z: Array
    dynamic: Array
    static: Array


class Bottom(ABC):
    """The pressure field at one attitude."""

    @abstractmethod
    def patches(self, resolution: int) -> list[Patch]:
        """The wetted bottom, with y increasing from strip to strip."""

    def walls(self, resolution: int) -> list[Patch]:
        """Wetted skin that is not bottom. The first axis crossed with the second points inboard."""
        return []

    def water(self) -> tuple[Array, Array, Array] | None:
        """x, y and elevation of the water surface, from a model that finds it."""
        return None


class RowField(NamedTuple):
    """A row's pressure field, with what turns it into metres and pascals."""

    bottom: Bottom
    trim: float
    # Depth of the keel at the transom.
    draft: float
    title: str
    beam: float | None
    # The field's unit of pressure, in pascals. That is q, unless the craft is at rest.
    pascals: float | None
    at_rest: bool = False
