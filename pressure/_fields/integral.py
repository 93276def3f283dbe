"""The one integral: a pressure on cells gives a force."""

from typing import NamedTuple

import numpy as np

from pressure._fields.base import Field
from pressure._geometry.wetted import Cells, WettedSurface, across_summed
from pressure._types import Array, Real


class Force(NamedTuple):
    """Over q b², in hull axes."""

    # Up, square to the keel, and its moment about the transom.
    normal: Array
    normal_moment: Array
    # Aft along the keel, and its moment about the keel line.
    axial: Array
    axial_moment: Array

    def plus(self, other: Force) -> Force:
        return Force._make(map(np.add, self, other, strict=True))

    def lift(self, surface: WettedSurface) -> Array:
        return self.normal * surface.cos - self.axial * surface.sin

    def drag(self, surface: WettedSurface) -> Array:
        return self.normal * surface.sin + self.axial * surface.cos

    @property
    def centre(self) -> Array:
        return self.normal_moment / self.normal


def integrate(pressure: Array, cells: Cells) -> Force:
    up = pressure * cells.up
    normal, normal_moment = total(up), total(up * cells.x)
    if cells.aft is None:
        return Force(normal, normal_moment, 0 * normal, 0 * normal)
    aft = pressure * cells.aft
    return Force(normal, normal_moment, total(aft), total(aft * cells.z))


def total(on_cells: Array) -> Array:
    """The sum over the cells. One axis at a time is the quicker."""
    return np.add.reduce(across_summed(on_cells))


def forces(field: Field) -> tuple[Force, Force]:
    """Of the dynamic pressure and of the static, on the bottom and the walls."""
    dynamic, static = (integrate(part, field.bottom.cells) for part in field.on_cells)
    every = [field.bottom.cells]
    for wall, pressure in field.pressed_walls():
        if (cells := wall.cells()) is None:
            continue
        every.append(cells)
        on_wall = pressure(cells.x, np.asarray(cells.z))
        if np.count_nonzero(on_wall.dynamic):
            dynamic = dynamic.plus(integrate(on_wall.dynamic, cells))
        static = static.plus(integrate(on_wall.static, cells))
    if not field.surface.body.is_prism and np.count_nonzero(field.archimedean_head):
        static = static.plus(_without_drift(field.surface, every, field.archimedean_head))
    return dynamic, static


def _without_drift(surface: WettedSurface, every: list[Cells], head: Real) -> Force:
    """Still water pushes a hull neither forward nor aft. What these cells make of that push is
    their own error, and toward rest it would outweigh the true drag; so it is taken off.
    """
    depths = (np.maximum(surface.water.at(cells.x) - cells.z, 0) * surface.cos for cells in every)
    drift = sum(integrate(*pair).drag(surface) for pair in zip(depths, every, strict=True))
    forward = -np.asarray(drift) * head
    return Force(forward * surface.sin, 0 * forward, forward * surface.cos, 0 * forward)
