"""Where a prism's bottom lies among a mesh's triangles. Lengths are in beams."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from pressure._comparing.cfd.cloud import LEAST_LOAD, Cloud, heights
from pressure._comparing.cfd.placement import Placement, rotation
from pressure._hull_reading.placing import FRAMES, keel_line
from pressure._inputs.errors import InputError
from pressure._types import Array, Mask

_ON_BOTTOM = 0.03
# A face whose normal has less than this upright is a wall.
_LEAST_UPRIGHT = 0.3
# A flat plate narrower than this is half of one.
_HALF_PLATE = 0.75


def _normals(corners: Array) -> Array:
    return np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])


def on_vee(placed: Array, slope: float) -> Mask:
    """The faces on the bottom, or on its planes beyond the chines and behind the transom."""
    normals = _normals(placed)
    faces_down = abs(normals[:, 2]) > _LEAST_UPRIGHT * np.linalg.norm(normals, axis=1)
    return faces_down & (abs(heights(placed.mean(1), slope)) < _ON_BOTTOM)


def on_bottom(placed: Array, slope: float) -> Mask:
    x, y, _ = placed.mean(1).T
    return on_vee(placed, slope) & (abs(y) <= 0.5) & (x >= 0)


def lowest_lines(vertices: Array) -> list[Placement]:
    """What would be the keel in each frame, from its aft end. No beam or deadrise bears on it."""
    found = []
    for forward, up in FRAMES:
        turn = rotation(forward, up, 0)
        with suppress(InputError):
            end, pitch = keel_line(vertices @ turn.T)
            found.append(Placement(forward, up, end @ turn, pitch))
    return found


def keels(cloud: Cloud, corners: Array) -> Iterator[Placement]:
    """One for each frame in which the mesh has the prism's bottom."""
    for line in cloud.lowest_lines:
        if cloud.origin is None:
            trials = [line if cloud.slope else _centred(line, cloud, corners)]
        else:
            told = line._replace(origin=cloud.origin)
            upward = rotation(line.forward, line.up, line.pitch)[2]
            on_keel = cloud.origin - line.applied(cloud.origin)[2] * upward
            trials = [told._replace(origin=on_keel), told]
        if found := next(filter(None, (_judged(t, cloud, corners) for t in trials)), None):
            yield found


def _centred(found: Placement, cloud: Cloud, corners: Array) -> Placement:
    """A flat plate has no keel to go by. Half of one has its centreline at its open edge."""
    placed, across = found.applied(corners), rotation(found.forward, found.up, 0)[1]
    width = np.ptp(placed[..., 1])
    if width > _HALF_PLATE:
        return found
    plate = on_vee(placed, 0)
    y = placed.mean(1)[:, 1]
    walls = y[~plate]
    # With no side to show the chine, the centreline is the edge nearer the file's own zero,
    # unless the pressures fall toward that edge.
    outboard = np.sign(walls.mean() if walls.size else found.origin @ across) or 1
    if cloud.run.at(plate).fall_outward(y[plate] + outboard * width / 2) < 0:
        outboard = -outboard
    return found._replace(origin=found.origin - outboard * width / 2 * across)


def _judged(found: Placement, cloud: Cloud, corners: Array) -> Placement | None:
    placed = found.applied(corners)
    bottom = on_bottom(placed, cloud.slope)
    width, whole = abs(placed[bottom, :, 1]).max(initial=0), abs(placed[..., 1]).max()
    if not bottom.any() or not np.isclose(width, min(whole, 0.5), rtol=0.1):
        return None
    areas = np.linalg.norm(_normals(placed), axis=1)
    load = cloud.run.load_on(bottom, areas)
    is_sliver = max(load, areas[bottom].sum() / areas.sum()) < LEAST_LOAD
    return None if is_sliver else found._replace(load=load)
