"""Where the keel meets the transom in a mesh that may be a whole boat, or only some of one."""

import re

import numpy as np
from scipy.spatial import ConvexHull

from pressure._files.numbers import tidy
from pressure._hull_reading.axes import axes, axis_named
from pressure._hull_reading.finding import find_hull
from pressure._hull_reading.reading import metres_per
from pressure._inputs.errors import InputError
from pressure._types import Array, ArrayLike

_AXES = ("x", "y", "z", "-x", "-y", "-z")
# Every pair of axes that may point to the bow and up.
FRAMES = [(forward, up) for up in _AXES for forward in _AXES if forward[-1] != up[-1]]
# A profile that falls more steeply than this is still the transom.
_TRANSOM_SLOPE = 0.5
_NO_EXTENT = 1e-6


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
    if (np.ptp(points[:, :2], axis=0) < _NO_EXTENT).any():
        raise InputError("the mesh has no extent in plan, so it is not a bottom")
    profile = _profile(points)
    run, fall = np.diff(profile, axis=0).T
    x, z = profile[np.argmax(fall > -_TRANSOM_SLOPE * run)]
    y = points[np.hypot(points[:, 0] - x, points[:, 2] - z) < 1e-6 * np.ptp(points[:, 0]), 1]
    return np.array([x, (y.min() + y.max()) / 2, z])


def placed(corners: Array, forward: str | None, up: str | None) -> tuple[Array, tuple[str, str]]:
    """Triangles in hull axes from the keel at the transom, and the axes that were taken."""
    try:
        found = find_hull(corners, forward, up, quick=True)
    except InputError:
        corners = corners @ axes(*usual_axes(forward, up)).T
        return corners - _keel_end(corners), usual_axes(forward, up)
    # The frame of a half hull may be a mirror's, which would turn every normal round.
    mirror = np.array([1, np.linalg.det(found.frame.axes), 1])
    return (found.frame.applied(corners) - found.origin) * mirror, found.frame.names


def keel_line(points: Array) -> tuple[Array, float]:
    """A prism's keel at the transom, and the angle at which it rises. The points are upright."""
    end = _keel_end(points)
    profile = _profile(points - end)
    reach = 0.3 * profile[-1, 0]
    return end, float(np.arctan(np.interp(reach, *profile.T) / reach))


def keel_behind(corners: Array) -> float:
    """How far the keel runs on behind the origin, for triangles in hull axes."""
    has_plan = (np.ptp(corners[..., :2], axis=(0, 1)) > _NO_EXTENT).all()
    return -float(_keel_end(corners)[0]) if has_plan else 0.0


def named_axes(forward: str | None, up: str | None) -> tuple[str | None, str | None]:
    """What `--mesh-forward` and `--mesh-up` say, spelt as "x" or "-x"."""
    forward, up = (
        None if axis_named(name, text) is None else str(text).strip().lower().lstrip("+")
        for name, text in (("mesh_forward", forward), ("mesh_up", up))
    )
    if forward and up and forward[-1] == up[-1]:
        raise InputError(f"mesh_forward {forward} and mesh_up {up} are one axis; they must differ")
    return forward, up


def check_mesh_units(units: object, others: str = "") -> None:
    try:
        metres_per(str(units))
    except InputError:
        raise InputError(
            f"mesh_units is {units!r}; it must be a length such as mm{others}"
        ) from None


def usual_axes(forward: str | None, up: str | None) -> tuple[str, str]:
    """Those that are named; and for the others x forward and z up, where these are free."""
    forward = forward or ("y" if (up or "z")[-1] == "x" else "x")
    return forward, up or ("y" if forward[-1] == "z" else "z")


def origin_from(given: ArrayLike | str) -> Array:
    """Three numbers, which may be typed as "1.2, 0, -0.3"."""
    try:
        cells = (
            re.split(r"\s*[,;]\s*|\s+", tidy(given).strip("()[] "))
            if isinstance(given, str)
            else given
        )
        origin = np.asarray(cells, float)
    except TypeError, ValueError:
        origin = np.zeros(0)
    if origin.shape != (3,) or not np.isfinite(origin).all():
        raise InputError(
            f"origin is {given!r}; it must be three numbers, x, y and z, in the file's own unit"
        )
    return origin
