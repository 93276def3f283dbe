"""The width and the deadrise that a file's bottom really has. Lengths are in beams."""

from typing import NamedTuple

import numpy as np

from pressure._comparing.cfd import faces
from pressure._comparing.cfd.cloud import ON_BOTTOM, ON_EDGE, Cloud
from pressure._comparing.cfd.fitting import bottom_of
from pressure._comparing.cfd.placement import Placement
from pressure._comparing.cfd.run import DENSE, Run, is_spent
from pressure._types import Array

# A bottom is not the one that was given if it differs by more than these.
_OFF_WIDTH, _OFF_DEADRISE_DEG = 0.015, 0.75
# Points must spread so far across to show a deadrise, and lie on so many lines to show a width.
_LEAST_SPREAD, _FEWEST_LINES = 0.2, 4


class Section(NamedTuple):
    """NaN where the file does not show it. The width is good to `slack`."""

    width: float
    slack: float
    deadrise_deg: float
    # The pressure is higher by the chine than by the keel, as it is on no flat plate.
    is_inside_out: bool

    @property
    def has_other_width(self) -> bool:
        return abs(self.width - 1) > _OFF_WIDTH + self.slack

    def has_other_deadrise(self, run: Run) -> bool:
        return bool(abs(self.deadrise_deg - run.deadrise_deg[0]) > _OFF_DEADRISE_DEG)


def section_of(cloud: Cloud, found: Placement) -> Section:
    cloud = cloud.thinned()
    bottom = bottom_of(cloud, found)
    placed = found.applied(cloud.points)
    bottom &= placed[:, 0] < cloud.run.lam  # further forward, there may be a bow
    placed, run = placed[bottom], cloud.run.at(bottom)
    if cloud.corners is None:
        width, slack = _width_of_points(placed, run, found.certain)
    else:
        corners = found.applied(cloud.corners)
        width, slack = 2 * abs(corners[faces.on_vee(corners, cloud.slope), :, 1]).max(), 0.0
    is_inside_out = not cloud.slope and run.fall_outward(placed[:, 1]) < 0
    return Section(float(width), slack, _deadrise(placed), is_inside_out)


def _deadrise(placed: Array) -> float:
    x, y, z = placed.T
    terms = np.column_stack([abs(y), x, np.ones_like(x)])
    if not x.size or np.ptp(abs(y)) < _LEAST_SPREAD:
        return np.nan
    slopes, _, rank, _ = np.linalg.lstsq(terms, z, rcond=ON_BOTTOM)
    return float(np.degrees(np.arctan(slopes[0]))) if rank == len(slopes) else np.nan


def _width_of_points(placed: Array, run: Run, is_centred: bool) -> tuple[float, float]:
    """A grid's nodes reach the chine, and its cells' centres stop half a cell short of it."""
    x, y = placed[:, 0], abs(placed[:, 1])
    lines = np.sort(y)[np.diff(np.sort(y), append=np.inf) > ON_EDGE]
    if y.size < DENSE or lines.size < _FEWEST_LINES:  # gauges need not be near the chine
        return np.nan, 0.0
    if abs(y.max() - 0.5) < ON_EDGE:
        return 1.0, 0.0
    outermost = y > y.max() - ON_EDGE
    if y.size < 2 * lines.size or outermost.sum() < _FEWEST_LINES:  # no rows, so no one cell size
        half_cell = np.sqrt(np.ptp(x) * np.ptp(placed[:, 1]) / y.size) / 2
    elif y.min() < ON_EDGE and is_spent(run.given, outermost):
        half_cell = 0.0
    else:  # cells may be graded toward the chine
        inner, outer = np.diff(lines[-3:])
        half_cell = outer / 2 * min(outer / inner, 1)
    # The centreline of a half that is away from the file's origin was guessed from the beam.
    is_guess = not is_centred and np.ptp(np.sign(placed[:, 1])) == 0
    inboard = max(y.min() - half_cell, 0) * is_guess
    return float(2 * (y.max() + half_cell - inboard)), float(half_cell / 2)
