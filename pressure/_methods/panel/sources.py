"""Bari and Matveev's (2016) sources on the calm-water plane, condensed onto the hull.

Lengths are in beams and speeds in V. x runs forward from the transom, cells are numbered from
upstream, and each has its source in the middle and its collocation point on its upstream edge.
Equation numbers are the paper's.
"""

import os
from typing import NamedTuple

import numpy as np

from pressure._constants import MAX_SOURCES
from pressure._inputs.errors import InputError
from pressure._types import Array, Index

# The paper's domain, in beams from the hull, and the growth of its cells.
_AHEAD, _BESIDE, _ASTERN, _GROWTH = 2.0, 2.0, 5.0, 1.01
# Room for the water to rise ahead of the nominal bow.
_RISE = 1.0


class Plan(NamedTuple):
    """All that the influence matrix depends on: not trim, deadrise or draught."""

    # "half" is half a symmetric hull, "whole" one hull with no image, "pair" a catamaran.
    kind: str
    gap: float
    cv: float
    nominal_length: float
    cells: int
    domain: float


class Grid:
    """Strips along the flow, all cut at the same x."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self.cell = plan, 1 / plan.cells
        self.reach = int(np.ceil((plan.nominal_length + _RISE) * plan.cells - 1e-9))
        ahead = self._stretched(_AHEAD * plan.domain - _RISE / 2)
        astern = self._stretched(_ASTERN * plan.domain)
        self.dx = np.concatenate([ahead[::-1], np.full(self.reach, self.cell), astern])
        # The last hull source lies on the transom, which makes the flow leave it smoothly.
        transom = ahead.size + self.reach - 1
        edges = np.concatenate([[0], np.cumsum(self.dx)])
        self.edges = edges[transom] + self.cell / 2 - edges
        self.hull_cells = transom - np.arange(self.reach)

        beside = np.full(round(_BESIDE * plan.domain * plan.cells), self.cell)
        count = max(1, round(plan.gap / 2 * plan.cells))
        inner = {"half": beside[:0], "whole": beside, "pair": np.full(count, plan.gap / 2 / count)}
        hull = np.full(plan.cells // 2 if plan.kind == "half" else plan.cells, self.cell)
        self.dy = np.concatenate([inner[plan.kind], hull, beside])
        self.sides = np.concatenate([[0], np.cumsum(self.dy)])
        self.hull_strips = inner[plan.kind].size + np.arange(hull.size)
        self.mirrored = plan.kind != "whole"
        if not self.mirrored:
            self.sides -= beside.sum()
        self.y = self.sides[:-1] + self.dy / 2
        self.size = self.dx.size * self.dy.size
        _check_size(self.size, self.reach * hull.size)

    def _stretched(self, distance: float) -> Array:
        longest = max(self.cell, 2 * np.pi * self.plan.cv**2 / 30)
        growth = np.arange(1, int(distance / self.cell) + 2)
        dx = np.minimum(self.cell * _GROWTH ** np.minimum(growth, 2000), longest)
        return dx[: np.searchsorted(np.cumsum(dx), distance) + 1]

    def rise(self) -> Array:
        """Elevation at each cell's downstream edge per source density on its strip (eq. 4)."""
        return np.tril(np.broadcast_to(-self.dx / 2, (self.dx.size,) * 2))

    def matrix(self) -> Array:
        """u' + g y at every collocation point per source density (eqs. 2 and 3).

        Each source is spread across its strip. That is eq. 3 integrated sideways: it converges
        on a far coarser grid than point sources do, and lets strips differ in width.
        """
        downstream = (self.edges[:-1] - self.dx / 2) - self.edges[:-1, None]
        beside = self.y[:, None] - self.sides
        offsets = np.stack([beside, self.y[:, None] + self.sides] if self.mirrored else [beside])
        # Most pairs of strips are the same distance apart as some other pair.
        distinct, index = np.unique(offsets.round(12), return_inverse=True)
        index = index.reshape(offsets.shape)
        distinct = distinct[:, None, None]
        table = (
            distinct / np.sqrt(downstream**2 + distinct**2) * (self.dx / (4 * np.pi * downstream))
        )
        gravity = self.rise()[:-1] / self.plan.cv**2
        strips, cells = self.dy.size, self.dx.size
        matrix = np.empty((strips, cells, strips, cells))
        for strip in range(strips):
            sides = table[index[0, strip]]
            if self.mirrored:
                sides -= table[index[1, strip]]
            np.subtract(sides[:-1], sides[1:], out=matrix[strip].transpose(1, 0, 2))
            matrix[strip, 1:, strip] += gravity
        return matrix.reshape(self.size, self.size)

    def hull_rows(self) -> Index:
        """Matrix rows of the cells that may be wet, strip by strip from the transom forward."""
        return (self.hull_strips[:, None] * self.dx.size + self.hull_cells).ravel()

    def sources(self, pressure: Array) -> Array:
        """Source densities (strip, cell, case) under C_p on the hull rows, a column a case."""
        from scipy.linalg import lu_factor, lu_solve

        right = np.zeros((self.size, pressure.shape[1]), order="F")
        right[self.hull_rows()] = -pressure / 2
        # The transpose is in LAPACK's order, so it is factorised with no copy.
        factors = lu_factor(self.matrix().T, overwrite_a=True, check_finite=False)
        density = lu_solve(factors, right, trans=1, overwrite_b=True, check_finite=False)
        return density.reshape(self.dy.size, self.dx.size, -1)

    def compliance(self) -> Array:
        """Elevation behind each hull cell per unit C_p on each: one factorisation serves all."""
        count = self.hull_strips.size * self.reach
        density = self.sources(np.eye(count))[self.hull_strips]
        return (self.rise()[self.hull_cells] @ density).reshape(count, count)


def _check_size(sources: int, on_hull: int) -> None:
    need = 8 * sources * (sources + 3 * on_hull)
    try:
        memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    except AttributeError, ValueError, OSError:
        memory = 2**63
    if sources > MAX_SOURCES or need > 0.7 * memory:
        raise InputError(
            f"the panel grid has {sources:,} sources and needs {need / 1e9:.1f} GB; at most "
            f"{MAX_SOURCES:,} and 70 % of memory are allowed. Use fewer cells or a smaller domain"
        )
