"""Which triangles of a mesh the water touches. Lengths are in beams, in hull axes."""

from functools import cached_property

import numpy as np

from pressure._fields.base import Field, WallPressure
from pressure._geometry.bow import Bowed
from pressure._geometry.walls import End
from pressure._hull_reading.bodies import connected, welded
from pressure._hull_reading.slicing import runs
from pressure._types import Array, Index, Mask

# How far a face may lie from the modelled bottom. The least that serves is used.
TOLERANCES = (0.004, 0.01, 0.02, 0.04, 0.08)
# Skins closer than this are one, and the first in the file takes the load.
_SAME_SKIN = 1e-6
# The least share of a face's area that shows in plan, for it to count as bottom.
_IN_PLAN = 0.1
# A face that leans more than 50° from the bottom is a web, and joins nothing.
_ALONG_SKIN = np.cos(np.radians(50))


def _cells(points: Array, low: Array, size: Array) -> Index:
    return ((points - low) / size).astype(np.intp)


def hidden(corners: Array) -> Mask:
    """Which triangles have another at a lower third coordinate under their centre."""
    found = np.zeros(len(corners), bool)
    if not len(corners):
        return found
    flat, centre = corners[..., :2], corners.mean(1)
    least, most = flat.min(1), flat.max(1)
    low = least.min(0)
    # A grid of about a face to a cell brings each centre together with the faces round it.
    size = np.maximum((most - least).mean(0), (most.max(0) - low) / 2000) + 1e-12
    first, last, own = (_cells(points, low, size) for points in (least, most, centre[:, :2]))
    span, columns = last - first + 1, last[:, 1].max() + 1
    face, place = runs(span.prod(1))
    cell = (
        (first[face, 0] + place // span[face, 1]) * columns + first[face, 1] + place % span[face, 1]
    )
    keys = own @ [columns, 1]
    order = np.argsort(keys)
    start, end = (np.searchsorted(keys[order], cell, side) for side in ("left", "right"))
    for part in np.array_split(np.arange(face.size), int((end - start).sum()) // 500_000 + 1):
        pair, place = runs(end[part] - start[part])
        under, point = face[part][pair], order[start[part][pair] + place]
        inside = (centre[point, :2] >= least[under]).all(1) & (
            centre[point, :2] <= most[under]
        ).all(1)
        under, point = under[inside & (under != point)], point[inside & (under != point)]
        a, b, p = (
            v - corners[under, 0] for v in (corners[under, 1], corners[under, 2], centre[point])
        )
        area = a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]
        u, v = (
            (p[:, 0] * b[:, 1] - p[:, 1] * b[:, 0]) / area,
            (a[:, 0] * p[:, 1] - a[:, 1] * p[:, 0]) / area,
        )
        gap = p[:, 2] - u * a[:, 2] - v * b[:, 2]
        covers = (u >= -1e-9) & (v >= -1e-9) & (u + v <= 1 + 1e-9)
        found[point[covers & (gap > np.where(under < point, -_SAME_SKIN, _SAME_SKIN))]] = True
    return found


class Skin:
    def __init__(self, corners: Array, field: Field) -> None:
        self.corners, self.field, self.centre = corners, field, corners.mean(1)
        self.normal = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
        self.area = np.linalg.norm(self.normal, axis=1)

    def _height(self, x: Array, y: Array) -> Array:
        return self.field.surface.at(x, y).z

    @cached_property
    def offset(self) -> Array:
        """Each face's height above the modelled bottom."""
        x, y, z = self.centre.T
        highest, body = self._height(x, abs(y)), self.field.surface.body
        if not isinstance(body, Bowed):
            return z - highest
        # That bow is only assumed, so the mesh may have the square end, or anything between.
        return z - np.clip(z, body.square.height(x, abs(y), body.square.section(x)), highest)

    @cached_property
    def near(self) -> Mask:
        """The faces that may be bottom."""
        return (abs(self.normal[:, 2]) > _IN_PLAN * self.area) & (abs(self.offset) < TOLERANCES[-1])

    def outer(self, tolerance: float) -> Mask:
        """The faces this near the bottom that no other covers from below."""
        found = self.near & (abs(self.offset) < tolerance)
        found[found] = ~hidden(self.corners[found])
        return found

    def plating(self, faces: Mask) -> Mask:
        """Of a patch's faces, those of the nearest sheet: not a flange that overhangs its edge."""
        x, y, _ = self.centre.T
        slope = (self._height(x, abs(y) + 0.01) - self._height(x, abs(y))) / 0.01
        along = abs(self.normal[:, 2] - slope * np.sign(y) * self.normal[:, 1]) / np.hypot(1, slope)
        found = faces & (along > _ALONG_SKIN * self.area)
        if found.any():
            sheet, offset = connected(welded(self.corners[found])), abs(self.offset[found])
            nearest = np.full(sheet.max() + 1, np.inf)
            np.minimum.at(nearest, sheet, offset)
            found[found] = nearest[sheet] < nearest.min() + TOLERANCES[0]
        return found

    def sides(self, bottom_faces: Mask, wet: WallPressure) -> Mask:
        """The faces outboard of the wetted bottom that are the outermost at their height."""
        x, y, z = self.centre.T
        half = self.field.surface.half_beam_at(x)
        chine = self._height(x, half)
        found = ~bottom_faces & (abs(self.normal[:, 1]) > 0.3 * self.area) & (x > 0)
        found &= (z > chine - TOLERANCES[0]) & (abs(y) > half - 0.02 - 0.5 * (z - chine))
        found &= wet(self.corners[..., 0].clip(0), self.corners[..., 2]).static.any(1)
        for sign in (1, -1):
            own = found & (sign * y > 0)
            found[own] = ~hidden(self.corners[own][..., [0, 2, 1]] * [1, 1, -sign])
        return found

    def end(self, wall: End, taken: Mask) -> Mask:
        """The outermost faces that close the hull at a transom or a square bow, if they are wet."""
        x, y, z = self.centre.T
        found = ~taken & (abs(self.normal[:, 0]) > 0.7 * self.area) & (abs(x - wall.x) < 0.15)
        found &= z > self._height(wall.x + 0 * x, abs(y)) - TOLERANCES[1]
        found &= self.corners[..., 2].min(1) < wall.level
        # A bow that comes to a point has no face of its own.
        found &= abs(y) < wall.body.outline(wall.x)[0].max()
        found[found] = ~hidden(self.corners[found][..., [1, 2, 0]] * [1, 1, -wall.facing])
        return found
