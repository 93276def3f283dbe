"""What stands around a boat in its file and could pass for a hull: blocks, and copies of it.

These are told before any frame is chosen, so nothing here knows which way is up.
"""

import numpy as np

from pressure._hull_reading.bodies import Bodies, face_areas, scenery
from pressure._inputs.errors import InputError
from pressure._types import Array, Index, Mask

# Over a body's extent: how near to the middle a block's centroid lies, and a face to a box's wall.
_CENTRED, _ON_WALL = 0.01, 1e-4
# A box may be open on one side, and then has at least this share of a closed one's area.
_MOST_OF_A_BOX = 0.5
# A plinth may taper, but its flat top and its flat foot each have this share of its area.
_FLAT_END = 0.15
# A block could be a barge that carries the boat, if it is this many of its own widths long, and
# this many times as long as the boat.
_BARGE_WIDTHS, _BARGE_BOATS = 2.0, 2.0
# Over their extents: how far apart copies stand, and how much their sizes and centroids may differ.
_APART, _SAME_SIZE, _SAME_CENTROID = 0.05, 0.1, 0.05
# Two equal bodies that are longer than this many widths are taken for a catamaran.
_SLENDER = 5.0


def blocks(corners: Array, bodies: Bodies) -> Mask:
    """The bodies that have neither a bow nor a vee: boxes, drums and plinths."""
    low, high = bodies.extents(corners)
    size, areas, centres = high - low, face_areas(corners), corners.mean(1)
    moments = np.column_stack([np.bincount(bodies.of_face, areas * along) for along in centres.T])
    centroid = moments / bodies.area[:, None]
    centred_axes = (abs(centroid - (low + high) / 2) < _CENTRED * size).sum(1)

    def on_walls(walls: Array) -> Array:
        """Each body's area that lies in one wall of its bounding box, for each axis."""
        lies_in = abs(centres - walls[bodies.of_face]) < _ON_WALL * size[bodies.of_face]
        return np.column_stack([np.bincount(bodies.of_face, areas * on) for on in lies_in.T])

    lower, upper = on_walls(low), on_walls(high)
    closed_area = 2 * (size * np.roll(size, 1, axis=1)).sum(1)
    is_box = np.isclose((lower + upper).sum(1), bodies.area)
    is_box &= bodies.area > _MOST_OF_A_BOX * closed_area
    is_plinth = (centred_axes == 2) & (np.minimum(lower, upper).max(1) > _FLAT_END * bodies.area)
    is_flat = size.min(1) < _ON_WALL * size.max(1)
    return ((bodies.encloses & ((centred_axes == 3) | is_plinth)) | is_box) & ~is_flat


def barge_warnings(corners: Array, bodies: Bodies) -> list[str]:
    """For a block that is set aside, but could be the hull of a barge with the boat on board."""
    low, high = bodies.extents(corners)
    _, width, length = np.sort(high - low).T
    is_long = length > np.maximum(
        _BARGE_WIDTHS * width, _BARGE_BOATS * length[~bodies.is_block].max()
    )
    if not (barges := bodies.is_block & is_long).any():
        return []
    return [
        f"a plain block {length[barges].max():.3g} m long is set aside; if that is the hull, "
        "delete the smaller boat from the file"
    ]


def _groups(low: Array, high: Array) -> Index:
    """A label for each span along one axis, shared by those that no clear gap parts."""
    order = np.argsort(low)
    gaps = low[order][1:] - np.maximum.accumulate(high[order])[:-1]
    labels = np.r_[0, np.cumsum(gaps > _APART * (high - low).max())]
    return labels[np.argsort(order)]


def _size_and_centroid(corners: Array) -> tuple[Array, Array]:
    """The centroid is in shares of the size, so a mirror image has another."""
    low, size = corners.min((0, 1)), np.ptp(corners, axis=(0, 1))
    areas = face_areas(corners)
    return size, (areas @ corners.mean(1) / areas.sum() - low) / size


def _are_copies(one: Array, other: Array) -> bool:
    (size, centroid), (other_size, other_centroid) = map(_size_and_centroid, (one, other))
    return bool(
        (abs(size - other_size) < _SAME_SIZE * size).all()
        and (abs(centroid - other_centroid) < _SAME_CENTROID).all()
    )


def copies(corners: Array, bodies: Bodies) -> list[Mask]:
    """The faces of each copy of the boat, other than the finest, that stands clear of the rest."""
    low, high = bodies.extents(corners)
    kept = ~scenery(corners, bodies)
    for axis in range(3) if kept.sum() > 1 else ():
        labels = np.full(kept.size, -1)
        labels[kept] = _groups(low[kept, axis], high[kept, axis])
        largest = labels[kept][bodies.area[kept].argmax()]
        boat = labels[bodies.of_face] == largest
        groups = (labels[bodies.of_face] == n for n in range(labels.max() + 1) if n != largest)
        if alike := [faces for faces in groups if _are_copies(corners[boat], corners[faces])]:
            size = np.ptp(corners[boat], axis=(0, 1))
            is_pair = [faces.sum() for faces in alike] == [boat.sum()]
            if is_pair and size.max() > _SLENDER * size[axis]:
                raise InputError(
                    "the mesh has two slender hulls side by side; catamarans are not supported. "
                    "If one is only a copy, delete it from the file"
                )
            return sorted([boat, *alike], key=lambda faces: -faces.sum())[1:]
    return []
