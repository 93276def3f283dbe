"""A real hull's buttock at a quarter of its beam, which an equivalent prism stands for."""

import numpy as np

from pressure._inputs.hull import Hull
from pressure._types import Array, Real

# Ahead of this share of the length a buttock turns up into the bow, which is no part of a prism.
_AFTERBODY = 0.6
# A hook is sought in so many beams at the transom, against the run up to this share of the length.
_HOOK_BEAMS, _MIDSHIP = 0.35, 0.45


def height(hull: Hull, x: Real) -> Array:
    """Above the keel line, in metres. Where the hull is too narrow for it, it is the chine."""
    keel, half, chine = (np.interp(x, hull.x, v) for v in (hull.keel_z, hull.chine_y, hull.chine_z))
    return np.asarray(keel + (chine - keel) * hull.beam / np.maximum(4 * half, hull.beam))


def _chord(hull: Hull, lam: Real) -> Array:
    return np.minimum(lam * hull.beam, _AFTERBODY * hull.length)


def mean_angle(hull: Hull, lam: Real) -> Array:
    """Its angle to the keel line over the mean wetted length, in radians."""
    length = _chord(hull, lam)
    return np.arctan((height(hull, length) - height(hull, 0.0)) / length)


def chord_trim_deg(hull: Hull | None, trim_deg: Real, lam: Real) -> Real:
    """The trim of the keel's chord over that length, which is `trim_deg` unless the keel is curved.

    It is what level and bow down mean everywhere, since it does not depend on the datum.
    """
    if hull is None:
        return trim_deg
    length = _chord(hull, lam)
    return trim_deg + np.degrees(np.arctan(np.interp(length, hull.x, hull.keel_z) / length))


def over_prisms(hull: Hull) -> Array:
    """How far it stands above that of the equivalent prism at the transom, in metres."""
    return height(hull, 0.0) - hull.beam / 4 * np.tan(np.radians(hull.deadrise_deg))


def hook(hull: Hull) -> float:
    """How far it turns down toward the transom, in radians. Rocker is negative."""
    x = np.array([0, _HOOK_BEAMS * hull.beam, _MIDSHIP * hull.length])
    aft, ahead = np.arctan(np.diff(height(hull, x)) / np.diff(x))
    return float(aft - ahead)
