"""Where a prism's bottom lies among points that have no faces. Lengths are in beams."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from pressure._comparing.cfd.placement import FRAMES, Placement, rotation
from pressure._comparing.cfd.run import POOR, Run, best_shift, clearly_less, misfit, sample
from pressure._types import Array, Mask

# A point is on the bottom within the first distance, and on an edge or a wall within the second.
ON_BOTTOM, _ON_EDGE = 0.01, 3e-4
# Points that miss by less than this are no deck: they show that the bottom has another shape.
_NEAR_MISS = 0.04
_MOST_STRAYS = 0.02
# Among other points, those of the bottom must be so many and so far across, or any row would do.
_LEAST_SHARE, _LEAST_SPREAD = 0.05, 0.2
# One row of a grid is flat too, but it carries less than this share of the pressure.
_LEAST_LOAD = 0.3
_STEEPEST_KEEL = np.radians(15)
# The pressure on the transom's edge is under this share of the mean.
_SPENT = 0.25
# A row of nodes this near the file's own origin may be the first of a grid that starts there.
_NEAR_ORIGIN = 0.05
_MOST_FITTED = 20_000


class Cloud(NamedTuple):
    """Points in the file's axes, and the user's origin if there is one."""

    points: Array
    run: Run
    origin: Array | None = None

    @property
    def slope(self) -> float:
        return float(np.tan(np.radians(self.run.deadrise_deg[0])))

    def thinned(self, most: int = _MOST_FITTED) -> Cloud:
        """A sample that keeps the outermost points, since they show the edges."""
        ends = np.hstack([self.points.argmin(0), self.points.argmax(0)])
        rows = np.union1d(sample(len(self.points), most), ends)
        return self._replace(points=self.points[rows], run=self.run.at(rows))


def in_plan(placed: Array) -> Mask:
    return (placed[:, 0] > -ON_BOTTOM) & (abs(placed[:, 1]) < 0.5 + ON_BOTTOM)


def heights(placed: Array, slope: float | Array) -> Array:
    """Above the vee, for points in hull axes."""
    return placed[:, 2] - abs(placed[:, 1]) * slope


def on_bottom(placed: Array, slope: float) -> Mask:
    height = heights(placed, slope)
    near = in_plan(placed) & (abs(height) < ON_BOTTOM)
    # The lowest cells of the sides and the transom are as near as that, but stand on an edge.
    on_wall = (abs(placed[:, 1]) > 0.5 - _ON_EDGE) | (placed[:, 0] < _ON_EDGE)
    inner = height[near & ~on_wall]
    return near & ~(on_wall & (height > (inner.max() if inner.size else np.inf) + _ON_EDGE))


def placements(cloud: Cloud) -> list[Placement]:
    """One for each frame in which the points lie on the bottom."""
    cloud = cloud.thinned()
    return [_with_transom(cloud, *keel) for keel in keels(cloud)]


def keels(cloud: Cloud) -> Iterator[tuple[Placement, bool]]:
    """By shape alone, from the aftmost point; and whether the centreline is certain."""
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


def _keel(cloud: Cloud, forward: str, up: str, pitch: float) -> tuple[Placement, bool] | None:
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
        if _is_bottom(turned - origin, cloud):
            load = cloud.run.load_on(on_bottom(turned - origin, cloud.slope))
            return Placement(forward, up, origin @ turn, pitch, load=load), certain
    return None


def _centrelines(turned: Array, slope: float) -> Iterator[tuple[float, bool]]:
    """Where the keel may lie across, the likeliest first, and whether that is more than a guess."""
    _, y, z = turned.T
    low, high = y.min(), y.max()
    if slope:
        # Where the planes of the two halves meet; for one half, that is its innermost point.
        meeting = ((z + y * slope).min() - (z - y * slope).min()) / (2 * slope)
        if low + ON_BOTTOM < meeting < high - ON_BOTTOM and abs(meeting) > ON_BOTTOM:
            yield meeting, True
    if abs(high - low - 1) < _ON_EDGE:
        yield (low + high) / 2, True
    # Gauges a quarter of the beam to either side span as much as a half does.
    is_half = abs(high - low - 0.5) < _ON_EDGE < abs(high + low)
    # Half a vee fits anywhere along its own plane, so the file's zero must be near its edge.
    if not is_half or min(abs(low), abs(high)) < _ON_EDGE:
        yield 0.0, True
    for edge, centre in ((low, low + 0.5), (high, high - 0.5)):
        side = z[abs(y - edge) < _ON_EDGE / 10]
        if side.size > 2 and np.ptp(side) > _NEAR_MISS:
            yield centre, True
    spare = max(0.5 - (high - low), 0) / 2
    yield from ((low - spare, is_half), (high + spare, is_half), ((low + high) / 2, False))


def _is_bottom(placed: Array, cloud: Cloud) -> bool:
    """Whether the points that are off the vee can be sides, transom, deck and bow."""
    bottom = on_bottom(placed, cloud.slope)
    if bottom.all():
        return True
    if cloud.run.load_on(bottom) < _LEAST_LOAD:
        return False
    across = abs(placed[bottom, 1])
    if bottom.mean() < _LEAST_SHARE or np.ptp(across) < _LEAST_SPREAD:
        return False
    x, y, height = placed[:, 0], abs(placed[:, 1]), heights(placed, cloud.slope)
    wetted = (x > _ON_EDGE) & (x < cloud.run.lam) & (y < 0.5 - _ON_EDGE)
    missing = ~bottom & wetted & (height < _NEAR_MISS)
    overhanging = ~in_plan(placed) & (height < ON_BOTTOM)
    return bool((missing | overhanging).sum() <= _MOST_STRAYS * bottom.sum())


def _with_transom(cloud: Cloud, keel: Placement, centred: bool) -> Placement:
    """The keel's origin moved to the transom, where something shows its place."""
    placed = keel.applied(cloud.points)
    bottom = on_bottom(placed, cloud.slope)
    x, y, run = placed[bottom, 0], placed[bottom, 1], cloud.run.at(bottom)
    shift, least = best_shift(run, x, y)
    if cloud.origin is not None:
        own = misfit(run, x, y)
        return keel._replace(misfit=own, shift=shift * clearly_less(least, own))
    ends = (
        _transoms(placed, bottom, keel, run, shift if least < POOR else np.inf) if centred else []
    )
    found = [keel.moved(end)._replace(misfit=misfit(run, x - end, y)) for end in ends]
    least = min([least, *(fit.misfit for fit in found)])
    sound = (fit for fit in found if not clearly_less(least, fit.misfit))
    return next(sound, keel._replace(misfit=least, certain=False, shift=shift))


def _transoms(placed: Array, bottom: Mask, keel: Placement, run: Run, shift: float) -> list[float]:
    """Where along the keel the transom may be, the likeliest first.

    The pressures put it `shift` behind the aftmost point.
    """
    x, y, z = placed.T
    found = []
    wall = (x < x.min() + _ON_EDGE) & (abs(y) < 0.5 - _ON_EDGE)
    if x.min() < -_ON_EDGE and wall.sum() > 2 and np.ptp(z[wall]) > ON_BOTTOM:
        found.append(float(x.min()))
    elif _ends_in_nodes(x[bottom], y[bottom], run.given):
        found.append(0.0)
    zero = keel.applied(np.zeros(3))
    # On a trimmed keel, an origin above or below it does not mark one place along it.
    marks_a_place = keel.pitch == 0 or abs(zero[2]) < ON_BOTTOM
    # An origin that is further astern than any two rows are apart needs the pressures' support.
    step = np.diff(np.sort(x[bottom])).max(initial=_NEAR_ORIGIN)
    is_astern = -zero[0] > max(step, 2 * shift)
    if marks_a_place and abs(zero[1]) < ON_BOTTOM and zero[0] < _ON_EDGE and not is_astern:
        found.insert(0 if zero[0] > -_NEAR_ORIGIN else len(found), float(zero[0]))
    return found


def _ends_in_nodes(x: Array, y: Array, given: Array) -> bool:
    """Nodes reach the chine and the transom, where the pressure is spent; cells' centres do not."""
    last = x < _ON_EDGE
    reaches_chine = abs(abs(y[last]).max(initial=0) - 0.5) < _ON_EDGE
    return bool(
        last.sum() > 1 and reaches_chine and given[last].mean() < _SPENT * abs(given).mean()
    )
