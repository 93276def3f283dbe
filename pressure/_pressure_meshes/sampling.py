"""A bottom's pressure along straight cuts, and on a plain grid."""

import numpy as np

from pressure._pressure_meshes.bottom import Mesh
from pressure._types import Array


def cut(mesh: Mesh, values: Array, at: float, across: bool = False) -> Array:
    """Places and values where the mesh's edges cross y = `at`; or, `across`, x = `at`."""
    start, end = mesh.triangles.ravel(), np.roll(mesh.triangles, 1, axis=1).ravel()
    side, along = mesh.points[:, 1 - across] - at, mesh.points[:, int(across)]
    crosses = (side[start] <= 0) != (side[end] <= 0)
    start, end = start[crosses], end[crosses]
    share = side[start] / (side[start] - side[end])
    place, p = (v[start] + share * (v[end] - v[start]) for v in (along, values))
    # The index breaks ties, so that the steps of the panel method's tiles are drawn in order.
    order = np.lexsort((start + end, place.round(9)))
    return np.array([place[order], p[order]])


def gridded(mesh: Mesh, values: Array, x_edges: Array, y: Array) -> Array:
    """The mean along each cell, as (y, x), since a point could miss the peak. NaN where dry."""
    grid = np.full((y.size, x_edges.size - 1), np.nan)
    for row, at in zip(grid, y, strict=True):
        x, p = cut(mesh, values, at)
        if x.size > 1:
            sums = np.concatenate([[0], np.cumsum(np.diff(x) * (p[1:] + p[:-1]) / 2)])
            wet = np.diff(np.clip(x_edges, x[0], x[-1]))
            np.divide(np.diff(np.interp(x_edges, x, sums)), wet, out=row, where=wet > 0)
    return grid
