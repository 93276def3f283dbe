"""Find the transom, keel and chine of a surface mesh by cutting it into sections."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.spatial import ConvexHull

from pressure._inputs.errors import InputError
from pressure._inputs.hull import Hull, check_size
from pressure._types import Array, Index

_STATIONS = 161
_SAMPLES = np.linspace(0.002, 0.998, 101)
# Bows are curved on every boat, so the section's shape is judged aft of this share of the length.
_JUDGED = 0.6


class Placement(NamedTuple):
    """Where the keel meets the transom, and the side (±1) that a half hull lies on, or 0."""

    origin: Array
    side: int


class _Slicer:
    def __init__(self, corners: Array) -> None:
        self.corners = corners
        self.aft, self.fore = corners[..., 0].min(1), corners[..., 0].max(1)

    def __call__(self, x: float) -> Array:
        """The cut at x, as segments of (y, z)."""
        start = self.corners[(self.aft <= x) & (self.fore > x)]
        if not len(start):
            raise InputError("the mesh is in separate pieces along its length; it is not one hull")
        end = np.roll(start, -1, axis=1)
        crosses = (start[..., 0] <= x) != (end[..., 0] <= x)
        start, end = start[crosses], end[crosses]
        share = (x - start[:, :1]) / (end[:, :1] - start[:, :1])
        return (start + share * (end - start))[:, 1:].reshape(-1, 2, 2)


def _underside(segments: Array, y: Array) -> Array:
    """The lowest z of a section at each y; infinite where it has none."""
    (y0, z0), (y1, z1) = segments[:, 0].T[..., None], segments[:, 1].T[..., None]
    share = (y - y0) / np.where(y1 == y0, np.nan, y1 - y0)
    return np.where((share >= -1e-9) & (share <= 1 + 1e-9), z0 + share * (z1 - z0), np.inf).min(0)


def _across(segments: Array) -> Array:
    y = segments[..., 0]
    return _underside(segments, y.min() + np.ptp(y) * _SAMPLES)


def _symmetric(segments: Array) -> bool:
    z = _across(segments)
    return bool(np.mean(np.isclose(z, z[::-1], 0, 0.01 * np.ptp(segments[..., 0]))) > 0.9)


def _lower_hull(points: Array) -> Array:
    """The underside of the points' convex hull, from the least first coordinate to the greatest."""
    (left, _), (right, top) = points.min(0), points.max(0)
    lid = top + (right - left) + 1e-9
    points = np.vstack([points, [[left, lid], [right, lid]]])
    ring = ConvexHull(points).vertices
    ring = np.roll(ring, -np.flatnonzero(ring == len(points) - 2)[0])
    return points[ring[1:-1]]


def locate(corners: Array) -> Placement:
    points = corners.reshape(-1, 3)
    profile = _lower_hull(points[:, ::2])
    # The keel starts where the profile stops falling steeply: there lies a raked transom's foot.
    run, fall = np.diff(profile, axis=0).T
    x, z = profile[np.argmax(fall > -0.5 * run)]
    length = points[:, 0].max() - x
    cut = _Slicer(corners)(x + 0.3 * length)
    low, high = cut[..., 0].min(), cut[..., 0].max()
    under, near = _across(cut), 0.02 * (high - low)
    if not _symmetric(cut):
        side = 1 if under[0] < under[-1] else -1
    else:
        # A flat half hull looks whole from below; its stem or its one side gives it away.
        stem = points[points[:, 0] > x + 0.999 * length, 1]
        tops = [cut[abs(cut[..., 0] - edge) < near][:, 1].max() for edge in (low, high)]
        side = int(stem.max() < low + near) - int(stem.min() > high - near)
        side = side or int(np.sign(tops[1] - tops[0]) * (abs(tops[1] - tops[0]) > 5 * near))
    return Placement(np.array([x, {0: (low + high) / 2, 1: low, -1: high}[side], z]), side)


def keel_frame(corners: Array) -> Array:
    """Triangles with the keel at the transom as origin, turned so that the aft keel is level."""
    corners = corners - locate(corners).origin
    profile = _lower_hull(corners.reshape(-1, 3)[:, ::2])
    reach = 0.3 * profile[-1, 0]
    angle = np.arctan(np.interp(reach, *profile.T) / reach)
    cos, sin = np.cos(angle), np.sin(angle)
    return corners @ np.array([[cos, 0, -sin], [0, 1, 0], [sin, 0, cos]])


def _check_orientation(corners: Array) -> None:
    points = corners.reshape(-1, 3)
    length, width, height = np.ptp(points, axis=0)
    if min(length, width, height) <= 1e-6 * max(length, width, height):
        raise InputError("the mesh is flat, so it is not a hull; for a flat plate give deadrise 0")
    check_size(length, width)
    cut, start = _Slicer(corners), points[:, 0].min()
    stern, bow = (np.ptp(cut(start + share * length)[..., 0]) for share in (0.04, 0.96))
    if stern < 0.6 * bow:
        raise InputError("the hull is pointed aft and wide forward; reverse x (--hull-forward -x)")
    middle = cut(start + 0.3 * length)
    sideways = middle[..., ::-1]
    # A vee seen from the side has its point at mid-height.
    if not _symmetric(middle) and any(_is_vee(sideways * [1, sign]) for sign in (1, -1)):
        raise InputError("the hull lies on its side; name the axis that points up (--hull-up y)")
    under, over = _across(middle), _across(middle * [1, -1])
    ridge = abs(over[5] - over[-6]) > 0.1 * width or _is_vee(middle * [1, -1])
    if ridge and np.ptp(under[15:-15]) < 0.3 * np.ptp(over[15:-15]) and _is_straight(over):
        raise InputError("the hull is upside down; name the axis that points up (--hull-up -z)")


def _is_vee(segments: Array) -> bool:
    z, width = _across(segments), np.ptp(segments[..., 0])
    return _symmetric(segments) and bool(z[15] - z[50] > 0.03 * width)


def _is_straight(z: Array) -> bool:
    return bool(abs(z[15] + z[45] - 2 * z[30]) < 0.1 * abs(z[15] - z[45]))


class _Section(NamedTuple):
    keel: float
    half: float
    chine: float
    # What is wrong with the section, if anything, and how far it is from a straight vee.
    fault: str
    departure: float


def _section(segments: Array, beam: float) -> _Section:
    points = segments.reshape(-1, 2)
    widest = points[:, 0].max()
    if widest < 1e-3 * beam:
        return _Section(points[:, 1].min(), 0.0, points[:, 1].min(), "", 0.0)
    keel = _underside(segments, np.array([1e-4 * widest]))[0]
    if np.isinf(keel):
        return _Section(points[:, 1].min(), widest, points[:, 1].min(), "open", 0.0)
    chain = _lower_hull(np.vstack([[0, keel], points[points[:, 0] > 0.01 * widest]]))
    # With no topsides in the mesh, the side is taken as upright.
    edges = np.diff(np.vstack([chain, chain[-1] + [0, beam]]), axis=0)
    heading = np.degrees(np.arctan2(edges[:, 1], edges[:, 0]))
    chord = np.degrees(np.arctan2(chain[:, 1] - keel, chain[:, 0]))
    corner = (heading > np.maximum(45, chord + 8)) & (chain[:, 0] > 0)
    corner[-1] = True
    at = int(corner.argmax())
    half, chine = chain[at]

    girth = np.concatenate([[0], np.cumsum(np.hypot(*edges.T))])
    reach = girth[at] + beam * np.array([-0.025, 0.025, 0.15])
    before, after, side = heading[np.maximum(np.searchsorted(girth, reach) - 1, 0)]
    under = _underside(segments, half * _SAMPLES)
    above = (under - keel - (chine - keel) * _SAMPLES) / beam
    fault = ""
    if np.isinf(under).any():
        fault = "open"
    elif (np.maximum.accumulate(under) - under).max() > 0.02 * beam or above.max() > 0.08:
        fault = "tunnel"
    elif after - before < 0.5 * (side - chord[at]) or above.min() < -0.04:
        fault = "round"
    return _Section(keel, half, chine, fault, abs(above).max())


_FAULTS = {
    "tunnel": "the bottom has a tunnel or a deep hollow; tunnels and catamarans are not supported",
    "open": "the bottom is open between keel and chine: a tunnel, or an incomplete mesh",
    "round": "the sections have no sharp chine; round bilges are not supported",
}


@np.errstate(all="ignore")
def find_hull(points: Array, triangles: Index) -> Hull:
    corners = points[triangles]
    _check_orientation(corners)
    origin, side = locate(corners)
    corners = (corners - origin) * [1, side or 1, 1]
    length, beam = corners[..., 0].max(), 2 * corners[..., 1].max()
    x, cut = np.linspace(0, length, _STATIONS), _Slicer(corners)
    inside = np.clip(x, 1e-5 * length, (1 - 1e-5) * length)
    sections = [_section(cut(station), beam) for station in inside]
    # Under a transom that leans forward the first cuts miss the chine.
    early = int(np.searchsorted(x, 0.2 * beam))
    first = next(i for i, s in enumerate(sections) if s.half >= 0.95 * sections[early].half)
    sections[:first] = [sections[first]] * first

    judged = [s for station, s in zip(x, sections, strict=True) if station < _JUDGED * length]
    for fault, message in _FAULTS.items():
        if np.mean([s.fault == fault for s in judged]) > (0.3 if fault == "round" else 0.04):
            raise InputError(message)
    notes = ["half a hull, mirrored" if side else "a whole hull, taken as symmetric"]
    departure = max(s.departure for s in judged if np.isfinite(s.departure))
    if departure > 0.005:
        notes.append(
            f"sections depart from a straight vee by up to {100 * departure:.1f} % of the beam "
            "(chine flats, strakes or curve); each is taken as straight from keel to outer chine"
        )
    keel, half, chine = np.array([s[:3] for s in sections]).T
    return Hull(x, keel, half, chine, tuple(notes))
