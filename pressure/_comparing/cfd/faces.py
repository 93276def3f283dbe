"""Where a prism's bottom lies among a mesh's triangles. Lengths are in beams."""

from __future__ import annotations

import numpy as np

from pressure._comparing.cfd.placement import FRAMES, Placement, rotation
from pressure._comparing.cfd.run import Run, misfit, sample
from pressure._hull_reading.placing import keel_line
from pressure._inputs.errors import InputError
from pressure._types import Array, Mask

_ON_BOTTOM = 0.03
# A face whose normal has less than this upright is a wall.
_LEAST_UPRIGHT = 0.3
# A flat plate narrower than this is half of one.
_HALF_PLATE = 0.75
_MOST_FITTED = 4000


def _normals(corners: Array) -> Array:
    return np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])


def on_bottom(placed: Array, deadrise_deg: float) -> Mask:
    x, y, z = placed.mean(1).T
    normals = _normals(placed)
    faces_down = abs(normals[:, 2]) > _LEAST_UPRIGHT * np.linalg.norm(normals, axis=1)
    vee = abs(y) * np.tan(np.radians(deadrise_deg))
    return faces_down & (abs(z - vee) < _ON_BOTTOM) & (abs(y) <= 0.5) & (x >= 0)


def placements(points: Array, corners: Array, run: Run, origin: Array | None) -> list[Placement]:
    """One for each frame in which the mesh has the prism's bottom. `points` are its vertices."""
    rows = sample(len(corners), _MOST_FITTED)
    corners, run, fits = corners[rows], run.at(rows), []
    for forward, up in FRAMES:
        turn = rotation(forward, up, 0)
        try:
            end, pitch = keel_line(points @ turn.T)
        except InputError:
            continue
        found = Placement(forward, up, end @ turn if origin is None else origin, pitch)
        if origin is None and run.deadrise_deg[0] == 0:
            found = _centred(found, points)
        if fit := _judged(found, corners, run):
            fits.append(fit)
    return fits


def _centred(found: Placement, points: Array) -> Placement:
    """A flat plate has no keel to go by. Half of one has its centreline at its open edge."""
    placed, across = found.applied(points), rotation(found.forward, found.up, 0)[1]
    width = np.ptp(placed[:, 1])
    if width > _HALF_PLATE:
        return found
    walls = placed[placed[:, 2] > _ON_BOTTOM, 1]
    # With no side to show the chine, the centreline is the edge nearer the file's own zero.
    outboard = np.sign(walls.mean() if walls.size else found.origin @ across) or 1
    return found._replace(origin=found.origin - outboard * width / 2 * across)


def _judged(found: Placement, corners: Array, run: Run) -> Placement | None:
    placed = found.applied(corners)
    bottom = on_bottom(placed, run.deadrise_deg[0])
    width, whole = abs(placed[bottom, :, 1]).max(initial=0), abs(placed[..., 1]).max()
    if not bottom.any() or not np.isclose(width, min(whole, 0.5), rtol=0.1):
        return None
    x, y, _ = placed[bottom].mean(1).T
    areas = np.linalg.norm(_normals(placed), axis=1)
    return found._replace(misfit=misfit(run.at(bottom), x, y), load=run.load_on(bottom, areas))
