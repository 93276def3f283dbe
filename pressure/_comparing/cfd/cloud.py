"""Where a prism's bottom lies among points that have no faces. Lengths are in beams."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from pressure._comparing.cfd.placement import Placement, rotation
from pressure._comparing.cfd.run import Run, sample
from pressure._hull_reading.placing import FRAMES
from pressure._types import Array, Mask

# A point is on the bottom within the first distance, and on an edge or a wall within the second.
ON_BOTTOM, ON_EDGE = 0.01, 3e-4
# Points that miss by less than this are no deck: they show that the bottom has another shape.
_NEAR_MISS = 0.04
_MOST_STRAYS = 0.02
# Among other points, those of the bottom must be so many and so far across, or any row would do.
_LEAST_SHARE, _LEAST_SPREAD = 0.05, 0.2
# One row of a grid is flat too, but it carries less than this share of the pressure.
LEAST_LOAD = 0.3
_STEEPEST_KEEL = np.radians(15)
_MOST_FITTED = 20_000


class Cloud(NamedTuple):
    """Points in the file's axes, and the user's origin if there is one."""

    points: Array
    run: Run
    origin: Array | None = None
    # For a mesh, whose points are its triangles' centres: see `CfdFile`.
    corners: Array | None = None
    lowest_lines: Sequence[Placement] = ()

    @property
    def slope(self) -> float:
        return float(np.tan(np.radians(self.run.deadrise_deg[0])))

    def thinned(self, most: int = _MOST_FITTED) -> Cloud:
        """A sample that keeps the outermost points, since they show the edges."""
        ends = np.hstack([self.points.argmin(0), self.points.argmax(0)])
        rows = np.union1d(sample(len(self.points), most), ends)
        corners = None if self.corners is None else self.corners[rows]
        return self._replace(points=self.points[rows], run=self.run.at(rows), corners=corners)


def in_plan(placed: Array) -> Mask:
    return (placed[:, 0] > -ON_BOTTOM) & (abs(placed[:, 1]) < 0.5 + ON_BOTTOM)


def heights(placed: Array, slope: float | Array) -> Array:
    """Above the vee, for points in hull axes."""
    return placed[:, 2] - abs(placed[:, 1]) * slope


def on_bottom(placed: Array, slope: float) -> Mask:
    height = heights(placed, slope)
    near = in_plan(placed) & (abs(height) < ON_BOTTOM)
    # The lowest cells of the sides and the transom are as near as that, but stand on an edge.
    on_wall = (abs(placed[:, 1]) > 0.5 - ON_EDGE) | (placed[:, 0] < ON_EDGE)
    inner = height[near & ~on_wall]
    return near & ~(on_wall & (height > (inner.max() if inner.size else np.inf) + ON_EDGE))


def keels(cloud: Cloud) -> Iterator[Placement]:
    """One for each frame in which the points lie on the bottom, `certain` if its centreline is."""
    for forward, up in FRAMES:
        upright = cloud.points @ rotation(forward, up, 0).T
        if np.ptp(upright[:, 1]) > 2:  # far wider than a boat with flared sides
            continue
        found = (_keel(cloud, forward, up, pitch) for pitch in _pitches(upright, cloud.run))
        if keel := next(filter(None, found), None):
            yield keel


def _pitches(upright: Array, run: Run) -> Iterator[float]:
    """Level, at the running trim, or else as the points themselves slope."""
    usual = 0.0, float(np.radians(np.median(run.trim_deg)))
    x, y, z = (upright - upright.mean(0)).T
    terms = np.column_stack([x, y, abs(y - (y.min() + y.max()) / 2), np.ones_like(x)])
    fitted = float(np.arctan(np.linalg.lstsq(terms, z, rcond=None)[0][0]))
    # Over a short patch both may be near enough, so the nearer is tried first.
    yield from sorted(usual, key=lambda pitch: abs(pitch - fitted))
    if 0 < fitted < _STEEPEST_KEEL:
        yield fitted


def _keel(cloud: Cloud, forward: str, up: str, pitch: float) -> Placement | None:
    turn = rotation(forward, up, pitch)
    turned = cloud.points @ turn.T
    told = None if cloud.origin is None else turn @ cloud.origin
    lines = _centrelines(turned, cloud.slope) if told is None else [(told[1], True)]
    for centre, certain in lines:
        height = heights(turned - [0, centre, 0], cloud.slope)
        lowest = height[height < np.quantile(height, _MOST_STRAYS) + ON_BOTTOM]
        level = np.median(lowest)
        aftmost = turned[abs(height - level) < ON_BOTTOM, 0].min(initial=np.inf)
        origin = np.array([aftmost if told is None else told[0], centre, level])
        # Points behind the user's origin are still of the bottom's shape.
        if not _is_bottom(turned - [min(aftmost, origin[0]), centre, level], cloud):
            continue
        bottom = on_bottom(turned - origin, cloud.slope)
        load = cloud.run.load_on(bottom)
        if not bottom.any() or load < LEAST_LOAD:
            continue
        # Half a flat plate has one shape from either edge, so only its pressures show the chine.
        is_guess = told is None and not cloud.slope
        if not (is_guess and cloud.run.at(bottom).fall_outward(turned[bottom, 1] - centre) < 0):
            return Placement(forward, up, origin @ turn, pitch, certain=certain, load=load)
    return None


def _centrelines(turned: Array, slope: float) -> Iterator[tuple[float, bool]]:
    """Where the keel may lie across, the likeliest first, and whether that is more than a guess."""
    x, y, z = turned.T
    low, high = y.min(), y.max()
    if slope:
        # Where the planes of the two halves meet; for one half, that is its innermost point.
        meeting = ((z + y * slope).min() - (z - y * slope).min()) / (2 * slope)
        if low + ON_BOTTOM < meeting < high - ON_BOTTOM and abs(meeting) > ON_BOTTOM:
            yield meeting, True
    if abs(high - low - 1) < ON_EDGE:
        yield (low + high) / 2, True
    # Gauges a quarter of the beam to either side span as much as a half does.
    is_half = abs(high - low - 0.5) < ON_EDGE < abs(high + low)
    # Half a vee fits anywhere along its own plane, so the file's zero must be near its edge.
    if not is_half or min(abs(low), abs(high)) < ON_EDGE:
        yield 0.0, True
    for edge, centre in ((low, low + 0.5), (high, high - 0.5)):
        # The bottom and the deck reach the open edge of a half too, but only a side is between.
        side = (abs(y - edge) < ON_EDGE / 10) & (z < z.max() - ON_BOTTOM)
        side &= z > z[side].min(initial=np.inf) + ON_BOTTOM
        if side.sum() > 2 and np.ptp(x[side]) > _LEAST_SPREAD:
            yield centre, True
    spare = max(0.5 - (high - low), 0) / 2
    yield from ((low - spare, is_half), (high + spare, is_half), ((low + high) / 2, False))


def _is_bottom(placed: Array, cloud: Cloud) -> bool:
    """Whether the points that are off the vee can be sides, transom, deck and bow."""
    bottom = on_bottom(placed, cloud.slope)
    if bottom.all():
        return True
    across = abs(placed[bottom, 1])
    if bottom.mean() < _LEAST_SHARE or np.ptp(across) < _LEAST_SPREAD:
        return False
    x, y, height = placed[:, 0], abs(placed[:, 1]), heights(placed, cloud.slope)
    wetted = (x > ON_EDGE) & (x < cloud.run.lam) & (y < 0.5 - ON_EDGE)
    missing = ~bottom & wetted & (height < _NEAR_MISS)
    overhanging = ~in_plan(placed) & (height < ON_BOTTOM)
    return bool((missing | overhanging).sum() <= _MOST_STRAYS * bottom.sum())
