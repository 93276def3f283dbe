"""Made-up hull meshes."""

import meshio
import numpy as np

from pressure._inputs.hull import Hull, Outlines, Survey
from validation.specimens import lofted

TAN = np.tan(np.radians(18))
VEE = [(0, 0), (1.3, 1.3 * TAN)]
SIDES = [*VEE, (1.5, 1.8)]
DECKED = [*SIDES, (0, 1.9)]


def extruded(section, *, half=False, length=25.0, stations=2, capped=False):
    """A prism from a half section of (y, z), keel first."""
    section = np.array(section, float)
    if not half:
        section = np.vstack([section[:0:-1] * [-1, 1], section])
    x = np.linspace(0, length, stations)
    sections = np.array([[(at, y, z) for y, z in section] for at in x])
    if capped:
        sections = np.concatenate([sections[:1] * [1, 0, 0] + [0, 0, 1], sections])
    return sections


def with_topsides(hull, rake=0.0):
    """A whole closed hull round a set of offsets, with flare, a deck and a raked transom."""
    sections = []
    for x, keel, half, chine in zip(hull.x, hull.keel_z, hull.chine_y, hull.chine_z, strict=True):
        side = [(0, keel), (half, chine), (1.15 * half, 2.0), (0, 2.1)]
        ring = [(-y, z) for y, z in side[:0:-1]] + side
        sections.append([(x + rake * z * (x == 0), y, z) for y, z in ring])
    sections = np.array(sections, float)
    return np.concatenate([sections[:1] * [0, 0, 0] + [rake, 0, 1], sections])


def write(path, sections, **options):
    points, triangles = lofted(sections)
    with np.errstate(all="ignore"):
        meshio.write(path, meshio.Mesh(points, [("triangle", triangles.astype("i4"))]), **options)
    return path


def flared_skiff():
    """A builder's table: a flat keel panel, flared sides, rocker, and a pointed bow."""
    x = np.array([0, 1, 2, 3, 3.6, 4])
    keel, pad = (
        np.array([0.06, 0.01, 0, 0.03, 0.12, 0.3]),
        np.array([0.2, 0.25, 0.25, 0.15, 0.06, 0]),
    )
    half, chine = np.array([0.5, 0.58, 0.56, 0.38, 0.18, 0]), keel + 0.13
    bottom = np.array([[0 * x, keel], [pad, keel], [half, chine]]).transpose(2, 0, 1)
    side = np.array([[half, chine], [1.3 * half, 0.6 + 0 * x]]).transpose(2, 0, 1)
    return Hull(x, keel, half, chine, _survey=Survey(Outlines(x, bottom, side), 0 * x))
