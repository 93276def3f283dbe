"""Tell the hull from the other things in its file."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from pressure._hull_reading.slicing import Slicer, lowest
from pressure._types import Array, Index, Mask

# Points this close, over the model's size, are one.
_WELD = 2e-6
# A gap wider than this, over the model's size, is no crack between the patches of a hull.
_CLEAR = 0.002
# A tube or a solid has an open edge whose square is under this many times its area. A flat patch
# has at least 4π, so the sheets of an unsewn hull are never mistaken for parts.
_ENCLOSING = 5.0
# A body that is the underside of this share of the middle of the boat is hull.
_SEEN_AS_BOTTOM = 0.1
# Narrower than this, over the beam, it is a skeg or a shaft however low it lies.
_NARROW = 0.2


class Bodies(NamedTuple):
    """The connected pieces of a mesh."""

    of_face: Index
    area: Array
    encloses: Mask
    # Plain blocks that are known not to be the hull.
    is_block: Mask

    def extents(self, corners: Array) -> tuple[Array, Array]:
        """The least and the greatest coordinates of each body."""
        low, high = np.full((self.area.size, 3), np.inf), np.full((self.area.size, 3), -np.inf)
        np.minimum.at(low, self.of_face, corners.min(1))
        np.maximum.at(high, self.of_face, corners.max(1))
        return low, high


def welded(corners: Array) -> Index:
    """For each corner of each triangle, a number that it shares with those at the same place."""
    points = corners.reshape(-1, 3)
    low, size = points.min(0), np.ptp(points, axis=0).max()
    cells = np.rint((points - low) / (size * _WELD)).astype(np.int64)
    return np.unique(cells @ [1 << 40, 1 << 20, 1], return_inverse=True)[1].reshape(-1, 3)


def connected(triangles: Index) -> Index:
    """A label for each triangle, shared by those that a chain of corners joins."""
    count = int(triangles.max()) + 1
    links = triangles[:, :2].ravel(), triangles[:, 1:].ravel()
    graph = coo_array((np.ones(links[0].size, bool), links), (count, count))
    labels = connected_components(graph, directed=False)[1][triangles[:, 0]]
    return np.unique(labels, return_inverse=True)[1]


def face_areas(corners: Array) -> Array:
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    return np.linalg.norm(normals, axis=1) / 2


def find_bodies(corners: Array) -> Bodies:
    triangles = welded(corners)
    of_face, following = connected(triangles), np.roll(triangles, -1, axis=1)
    sides = np.roll(corners, -1, axis=1) - corners
    area = np.bincount(of_face, face_areas(corners))
    edges = np.minimum(triangles, following).astype(np.int64) << 32 | np.maximum(
        triangles, following
    )
    _, edge, uses = np.unique(edges, return_inverse=True, return_counts=True)
    free = np.linalg.norm(sides, axis=2) * (uses[edge].reshape(-1, 3) == 1)
    encloses = np.bincount(of_face, free.sum(1)) ** 2 < _ENCLOSING * area
    return Bodies(of_face, area.astype(float), encloses, is_block=np.zeros(area.size, bool))


def _lies_clear(low: Array, high: Array) -> Mask:
    """The bodies that are flat across an axis, and lie beyond all others along it."""
    if len(low) < 2:
        return np.zeros(len(low), bool)
    gap = _CLEAR * (high - low).max()
    next_low, next_high = np.sort(low, axis=0)[1], np.sort(high, axis=0)[-2]
    is_beyond = (high < next_low - gap) | (low > next_high + gap)
    return np.asarray((is_beyond & (high - low < gap)).any(1))


def scenery(corners: Array, bodies: Bodies) -> Mask:
    """Flat sheets that reach past everything else or lie clear of it, as water or a floor does."""
    low, high = bodies.extents(corners)
    size = high - low
    flat = size.min(1) < 1e-6 * size.max()
    if not (boat := ~flat & ~bodies.is_block).any():
        return boat
    rest = high[boat].max(0) - low[boat].min(0)
    return flat & (((size > 1.05 * rest).sum(1) == 2) | _lies_clear(low, high))


def telling(corners: Array, bodies: Bodies) -> Mask:
    """The bodies that show how the boat lies: sheets, and whatever runs half its length."""
    low, high = bodies.extents(corners)
    keep, size = ~(scenery(corners, bodies) | bodies.is_block), (high - low).max(1)
    long = keep & (size > 0.5 * size[keep].max())
    # A hull in a few long bodies needs no help from fittings.
    return long if bodies.area[long].sum() > 0.4 * bodies.area[keep].sum() else keep


def parts_aside(corners: Array, bodies: Bodies) -> tuple[Mask, list[str]]:
    """The bodies that are not hull, and a description of them. The centreline is y = 0."""
    stage = scenery(corners, bodies)
    if bodies.area.size - stage.sum() == 1:
        return stage, ["a flat backdrop"] if stage.any() else []
    low, high = bodies.extents(corners)
    reach = np.maximum(abs(low[:, 1]), abs(high[:, 1]))
    half = reach[telling(corners, bodies)].max()
    narrow = (high - low)[:, 1] < _NARROW * 2 * half
    faces = ~(stage | bodies.is_block | (narrow & bodies.encloses))[bodies.of_face]
    if not faces.any():
        return stage | bodies.is_block, []
    cut, owners = Slicer(corners[faces]), bodies.of_face[faces]
    seen = []
    for x in np.linspace(cut.start, cut.end, 42)[1:-1]:
        whose = lowest(cut(x), np.linspace(0.02, 0.4, 12) * half)[1]
        seen.append(owners[cut.crossed(x)[whose[whose >= 0]]])
    # Toward the bow a collar closes in over the middle, so it is the afterbody that counts.
    aft, whole = (np.bincount(np.concatenate(s), minlength=len(low)) for s in (seen[:28], seen))
    main = whole.argmax()
    in_line = low[:, 0] > high[main, 0] - 0.1 * (high - low)[:, 0]
    bottom = np.where(in_line, whole, aft) >= _SEEN_AS_BOTTOM * min(aft.sum(), 5 * aft.max())
    long = (high - low)[:, 0] > 0.4 * (cut.end - cut.start)
    # A long body that reaches deeper than the boat's middle, off its centreline, is hull too.
    inboard = np.where(low[:, 1] * high[:, 1] > 0, np.minimum(abs(low[:, 1]), abs(high[:, 1])), 0)
    sponson = long & (inboard > 0.1 * half) & (low[:, 2] < low[bottom, 2].min() - 0.1 * half)
    parts = (bodies.encloses & ~bottom & ~sponson & ~stage) | bodies.is_block
    base = bodies.is_block & ~narrow & (low[:, 2] <= low[bottom, 2].min())
    kinds = {
        "flat backdrop": stage,
        "plain block, as a base or a body of water": base,
        "long part, as a collar or a skeg": parts & long & ~base,
        "fitting, as a drive, a bracket or a cabin": parts & ~long & ~base,
    }
    counted = ((int(which.sum()), *kind.partition(",")) for kind, which in kinds.items())
    said = [
        f"{n} {noun}{'s' if n > 1 else ''}{comma}{rest}" for n, noun, comma, rest in counted if n
    ]
    return stage | parts, said
