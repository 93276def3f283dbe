"""The ways in which a mesh or a table lies on the prism, each with its transom. In beams."""

from collections.abc import Iterator

import numpy as np

from pressure._comparing.cfd import cloud as points
from pressure._comparing.cfd import faces
from pressure._comparing.cfd.cloud import ON_BOTTOM, ON_EDGE, Cloud
from pressure._comparing.cfd.placement import Placement
from pressure._comparing.cfd.run import POOR, Run, best_shift, clearly_less, is_spent, misfit
from pressure._types import Array, Mask

# A row of nodes this near the file's own origin may be the first of a grid that starts there.
_NEAR_ORIGIN = 0.05
# The pressures do not place the transom more closely than this.
_LEAST_SHIFT = 0.01
# Points that span less than this would lie on the bottom in any frame.
_A_SPECK = 0.03
# So few gauges may truly be that close.
_A_CLUSTER = 3
# In radians. Single precision leaves a level keel within this.
_LEVEL = 1e-5


def keels(cloud: Cloud) -> Iterator[Placement]:
    """By shape alone, from the aft end of the points or from the user's origin."""
    if len(cloud.points) > _A_CLUSTER and np.ptp(cloud.points, axis=0).max() < _A_SPECK:
        return iter(())
    return points.keels(cloud) if cloud.corners is None else faces.keels(cloud, cloud.corners)


def bottom_of(cloud: Cloud, found: Placement) -> Mask:
    if cloud.corners is None:
        return points.on_bottom(found.applied(cloud.points), cloud.slope)
    return faces.on_bottom(found.applied(cloud.corners), cloud.slope)


def placements(cloud: Cloud) -> list[Placement]:
    """One for each frame in which the file has the prism's bottom."""
    cloud = cloud.thinned()
    return [with_transom(cloud, keel) for keel in keels(cloud)]


def with_transom(cloud: Cloud, keel: Placement) -> Placement:
    """The keel's origin moved to the transom, where something shows its place."""
    placed, bottom = keel.applied(cloud.points), bottom_of(cloud, keel)
    x, y, run = placed[bottom, 0], placed[bottom, 1], cloud.run.at(bottom)
    shift, least = best_shift(run, x, y)

    def at(end: float) -> Placement:
        own = misfit(run, x - end, y)
        is_off = clearly_less(least, own) and abs(shift + end) > _LEAST_SHIFT
        return keel.moved(end)._replace(misfit=own, shift=(shift + end) * is_off)

    if cloud.origin is not None:
        return at(0.0)
    zero = _own_origin(keel)
    if cloud.corners is not None:
        # A mesh ends at the transom, unless it is open there and has clearly been cut short.
        edge = at(0.0)
        if zero is None or not is_open_aft(placed):
            return edge
        own = at(zero)
        is_cut = clearly_less(own.misfit, edge.misfit) or (edge.shift and not own.shift)
        return own if is_cut else edge
    ends = _shown_transom(placed, bottom, run)
    if zero is not None and not is_astern(-zero, x, shift if least < POOR else np.inf):
        ends.insert(0 if zero > -_NEAR_ORIGIN else len(ends), zero)
    found = [at(end) for end in ends if keel.certain]
    least = min([least, *(fit.misfit for fit in found)])
    sound = (fit for fit in found if not (fit.shift and clearly_less(least, fit.misfit)))
    return next(sound, keel._replace(misfit=least, certain=False, shift=shift))


def is_open_aft(centres: Array) -> bool:
    """Whether a mesh has no face in the plane of its origin, as a transom's would be."""
    return bool(centres[:, 0].min() > ON_EDGE)


def is_astern(gap: float, x: Array, shift: float) -> bool:
    """Whether an origin `gap` behind the points is too far aft to be the transom.

    One that is further than any two rows are apart needs the support of the pressures, which
    put the transom `shift` behind the points.
    """
    return bool(gap > max(np.diff(np.sort(x)).max(initial=_NEAR_ORIGIN), 2 * shift))


def _own_origin(keel: Placement) -> float | None:
    """How far along the keel the file's origin is, if it marks a place behind the bottom."""
    x, y, z = keel.applied(np.zeros(3))
    # On a trimmed keel, an origin above or below it does not mark one place along it.
    marks_a_place = abs(keel.pitch) < _LEVEL or abs(z) < ON_BOTTOM
    return float(x) if marks_a_place and abs(y) < ON_BOTTOM and x < ON_EDGE else None


def _shown_transom(placed: Array, bottom: Mask, run: Run) -> list[float]:
    """Where the points themselves show a transom: by its face, or by the nodes on its edge."""
    x, y, z = placed.T
    wall = (x < x.min() + ON_EDGE) & (abs(y) < 0.5 - ON_EDGE)
    if x.min() < -ON_EDGE and wall.sum() > 2 and np.ptp(z[wall]) > ON_BOTTOM:
        return [float(x.min())]
    # Nodes reach the chine and the transom, where the pressure is spent; cells' centres do not.
    last = x[bottom] < ON_EDGE
    reaches_chine = abs(abs(y[bottom][last]).max(initial=0) - 0.5) < ON_EDGE
    return [0.0] if last.sum() > 1 and reaches_chine and is_spent(run.given, last) else []
