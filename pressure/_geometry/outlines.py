"""Half sections as polygons, (y or z, point, …) from the keel up, cut by the water."""

import numpy as np

from pressure._types import Array


def wet_pieces(outline: Array, level: Array) -> tuple[Array, Array, Array, Array]:
    """Each piece of an outline cut off at a level: its start, and how far it runs in y and z."""
    y, z = outline
    cut = np.minimum(z, level)
    dy, dz, wet_dz = y[1:] - y[:-1], z[1:] - z[:-1], cut[1:] - cut[:-1]
    is_level = dz == 0
    lean = dy / np.where(is_level, np.inf, dz)
    wet_dy = np.where(is_level, dy * (z[1:] < level), lean * wet_dz)
    return y[:-1] + lean * (cut[:-1] - z[:-1]), cut[:-1], wet_dy, wet_dz


def wet_part(outline: Array, level: Array) -> Array:
    """The outline with each dry point slid back along it to the water."""
    steps = np.array(wet_pieces(outline, level)[2:])
    return np.concatenate([outline[:, :1] + 0 * steps[:, :1], steps], 1).cumsum(1)


def subdivided(outline: Array, parts: int) -> Array:
    """With each piece cut into equal parts."""
    steps = np.repeat(np.diff(outline, axis=1) / parts, parts, axis=1)
    return np.concatenate([outline[:, :1], steps], 1).cumsum(1)


def under(outline: Array, level: Array) -> tuple[Array, Array]:
    """Both halves' area and its moment about z = 0, by Green's theorem."""
    y, z, dy, dz = wet_pieces(outline, level)
    strips = (2 * y + dy) * dz
    return strips.sum(0), (strips * (z + dz / 2) + dy * dz * dz / 6).sum(0)
