"""Where the keel meets the transom in a mesh that may be a whole boat, or only some of one."""

from __future__ import annotations

import numpy as np
from scipy.spatial import ConvexHull

from pressure._hull_reading.axes import axes
from pressure._hull_reading.finding import find_hull
from pressure._inputs.errors import InputError
from pressure._types import Array

# A profile that falls more steeply than this is still the transom.
_TRANSOM_SLOPE = 0.5


def _profile(points: Array) -> Array:
    """The underside of the points' convex hull in (x, z), from aft forward."""
    (left, _), (right, top) = points[:, ::2].min(0), points[:, ::2].max(0)
    lid = top + (right - left) + 1e-9
    flat = np.vstack([points[:, ::2], [[left, lid], [right, lid]]])
    ring = ConvexHull(flat).vertices
    return flat[np.roll(ring, -np.flatnonzero(ring == len(flat) - 2)[0])[1:-1]]


def _keel_end(corners: Array) -> Array:
    """For a mesh that is no whole hull: the aft end of its lowest line."""
    points = corners.reshape(-1, 3)
    if (np.ptp(points[:, :2], axis=0) < 1e-6).any():
        raise InputError("the mesh has no extent in plan, so it is not a bottom")
    profile = _profile(points)
    run, fall = np.diff(profile, axis=0).T
    x, z = profile[np.argmax(fall > -_TRANSOM_SLOPE * run)]
    y = points[np.hypot(points[:, 0] - x, points[:, 2] - z) < 1e-6 * np.ptp(points[:, 0]), 1]
    return np.array([x, (y.min() + y.max()) / 2, z])


def placed(corners: Array, forward: str | None, up: str | None) -> Array:
    """Triangles in hull axes from the keel at the transom."""
    try:
        found = find_hull(corners, forward, up, quick=True)
    except InputError:
        corners = corners @ axes(forward, up).T
        return corners - _keel_end(corners)
    # The frame of a half hull may be a mirror's, which would turn every normal round.
    mirror = np.array([1, np.linalg.det(found.frame.axes), 1])
    return (found.frame.applied(corners) - found.origin) * mirror


def levelled(corners: Array, forward: str | None, up: str | None) -> Array:
    """A prism's triangles from its keel at the transom, turned so that the keel is level."""
    corners = corners @ axes(forward, up).T
    corners = corners - _keel_end(corners)
    profile = _profile(corners.reshape(-1, 3))
    reach = 0.3 * profile[-1, 0]
    angle = np.arctan(np.interp(reach, *profile.T) / reach)
    cos, sin = np.cos(angle), np.sin(angle)
    return corners @ np.array([[cos, 0, -sin], [0, 1, 0], [sin, 0, cos]])
