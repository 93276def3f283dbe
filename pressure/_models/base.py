"""What the equilibrium needs from a lift model. Lengths are in beams and angles in radians."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from pressure._results.flags import Flag, Range
from pressure._types import Array


class Loads(NamedTuple):
    """One hull's forces and wetted shape at an attitude."""

    trim: Array
    lam: Array
    cl_dynamic: Array
    cl_static: Array
    cp: Array
    keel: Array
    chine: Array
    draft: Array
    wetted_beam: Array
    # The mean over the wetted bottom.
    deadrise: Array
    # Height above the keel at which friction acts.
    friction_height: Array
    # Mean slope of the buttocks to the keel line; None for a prism.
    buttock: Array | None = None
    # Trim and λ for CAHI's bottom speed, where they are not those above.
    plate: tuple[Array, Array] | None = None


def prism_loads(
    trim: Array,
    lam: Array,
    deadrise: Array,
    cot: Array,
    forces: tuple[Array, Array, Array],
    w: Array = 1.0,
) -> Loads:
    """Loads with a prism's wetted shape: L_k − L_c = w cot α / 2 about the mean length."""
    mean, half = lam / w, w * cot / 4
    keel, chine = mean + half, np.maximum(mean - half, 0) * (w == 1)
    height = w * (np.tan(deadrise) / 4)
    return Loads(trim, lam, *forces, keel, chine, keel * np.sin(trim), w, deadrise, height)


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


class Model(ABC):
    """A lift model in two unknowns of its own: a trim, and a size that grows with immersion."""

    ranges: tuple[Range, ...] = ()
    default_drag = "savitsky"
    hulls = 1
    # The balance is met to this share of the weight.
    tolerance = 1e-8

    @abstractmethod
    def loads(self, trim: Array, size: Array, deadrise: Array, cv: Array) -> Loads:
        """Forces at an attitude. `trim` and `size` have one shape; the rest broadcast to it."""

    def unknowns(self, trim: Array, lam: Array, deadrise: Array, cv: Array) -> tuple[Array, Array]:
        """The unknowns that give this trim and λ; NaN if none do."""
        return trim, lam

    def start(self, trim: Array, lam: Array, deadrise: Array) -> tuple[Array, Array]:
        """A cheap guess at the unknowns from Savitsky's answer."""
        return trim, lam

    def peak(self, trim: Array, size: Array, deadrise: Array, cv: Array) -> Array:
        """The greatest dynamic p/q; NaN for a model that does not resolve it."""
        return np.nan

    def bottom(self, trim: float, size: float, deadrise: float, cv: float) -> Bottom | None:
        return None

    def flags(self, loads: Loads, size: Array, deadrise: Array, cv: Array) -> list[Flag]:
        values = {
            "trim": np.degrees(loads.trim),
            "deadrise": np.degrees(loads.deadrise),
            "lambda": loads.lam,
            "cv": cv,
        }
        return [flag for limit in self.ranges for flag in limit.flags(values[limit.name])]


class Attitude(NamedTuple):
    """A row's pressure field, with what turns it into metres and pascals."""

    bottom: Bottom
    trim: float
    title: str
    beam: float | None
    q: float | None


def attitude_of(model: Model, method: str, columns: tuple[Any, ...], row: int) -> Attitude | None:
    """`columns` are the model's trim and size, then deadrise, C_V, λ, and beam and q or None."""
    trim, size, deadrise, cv, lam, beam, q = (c[row] if np.ndim(c) else c for c in columns)
    bottom = model.bottom(trim, size, deadrise, cv)
    title = f"{method}: trim {np.degrees(trim):.3g}°, λ {lam:.3g}, $C_V$ {cv:.3g}"
    return None if bottom is None else Attitude(bottom, trim, title, beam, q)


def bisect(rising: Callable[[Array], Array], low: Array, high: Array, steps: int) -> Array:
    """Where a rising function crosses zero, for every element at once."""
    for _ in range(steps):
        middle = (low + high) / 2
        above = rising(middle) > 0
        low, high = np.where(above, low, middle), np.where(above, middle, high)
    return (low + high) / 2


def size_for(lam_of: Callable[[Array], Array], lam: Array, most: float) -> Array:
    """The size at which `lam_of` gives `lam`; NaN where none does."""
    low, high = np.full(lam.shape, np.log(1e-6)), np.full(lam.shape, np.log(most))
    size = np.exp(bisect(lambda u: lam_of(np.exp(u)) - lam, low, high, 42))
    return np.where(abs(lam_of(size) / lam - 1) < 1e-6, size, np.nan)
