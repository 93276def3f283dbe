"""The source method the plain way: the whole dense system, built and solved at every iteration.

It is the benchmark's yardstick, and the tests' check on the condensed solution.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import scipy.linalg

from pressure._methods.panel.contact import PanelModel, move_fronts
from pressure._methods.panel.sources import Grid


def entry_by_entry(grid: Grid) -> Any:
    """The influence matrix from its formula, with no use of repeated distances."""
    strips, cells = grid.dy.size, grid.dx.size
    x, y = np.tile(grid.edges[:-1], strips), np.repeat(grid.y, cells)
    dx, dy = np.tile(grid.dx, strips), np.repeat(grid.dy, cells)
    downstream = (x - dx / 2) - x[:, None]
    matrix = np.zeros(downstream.shape)
    for image in (1, -1) if grid.mirrored else (1,):
        for side in (1, -1):
            beside = y[:, None] - image * y + side * dy / 2
            matrix += side * beside / np.sqrt(downstream**2 + beside**2)
    matrix *= dx / (4 * np.pi * downstream)
    gravity = np.vstack([np.zeros(cells), grid.rise()[:-1]]) / grid.plan.cv**2
    for start in range(0, grid.size, cells):
        matrix[start : start + cells, start : start + cells] += gravity
    return matrix


def plain_lift(
    model: PanelModel,
    trim_deg: float,
    deadrise_deg: float,
    keel_length: float,
    build: Callable[[Grid], Any] = entry_by_entry,
) -> tuple[float, int]:
    """C_L, and the number of iterations."""
    grid = model.grid
    attitude = np.radians(trim_deg), keel_length, np.radians(deadrise_deg)
    hull = model.heights(grid.edges[grid.hull_cells + 1], *attitude)
    rows, cells, rise = grid.hull_rows(), grid.dx.size, grid.rise()
    count = (hull < 0).sum(1)
    for iteration in range(1, 100):
        wet = (np.arange(grid.reach) < count[:, None]).ravel()
        matrix, right = build(grid), np.zeros(grid.size)
        bernoulli = matrix[rows]
        # On a wet cell the water lies on the hull, and Bernoulli's equation gives the pressure.
        matrix[rows[wet]], right[rows[wet]] = 0, hull.ravel()[wet]
        for row in rows[wet]:
            matrix[row, row - row % cells : row - row % cells + cells] = rise[row % cells]
        density = scipy.linalg.solve(matrix, right, overwrite_a=True, check_finite=False)
        pressure = (-2 * bernoulli @ density * wet).reshape(hull.shape)
        water = density.reshape(-1, cells)[grid.hull_strips] @ rise[grid.hull_cells].T
        moved = move_fronts(count, pressure, hull - water)
        if (moved == count).all():
            return float(pressure.sum() * grid.cell / len(hull)), iteration
        count = moved
    raise RuntimeError("the wetted lengths did not settle")
