"""Why a mesh does not carry the lift: its axes, its unit, or a trim of its own."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from pressure._fields.base import Field
from pressure._hull_reading.axes import axes
from pressure._hull_reading.placing import FRAMES, keel_line
from pressure._hull_reading.reading import metres_per
from pressure._inputs.errors import InputError
from pressure._pressure_meshes.skin import TOLERANCES, Skin
from pressure._types import Array

_UNITS = ("m", "mm", "cm", "in", "ft")
_MOST_TRIED = 3000
# A reading fits if this share of the plan of the wetted bottom has faces on it, and of its half.
_FITS = 0.85
# In beams, with flared sides and a collar.
_WIDEST = 2.0
_LEAST_TRIM_DEG = 0.2


def _covered(corners: Array, field: Field, weight: float) -> float:
    """The share of the bottom, as far as it is wetted, that triangles in hull axes lie on."""
    corners[..., 2] -= corners[..., 0] * field.surface.body.keel_slope_in_file
    skin, length = Skin(corners, field), float(field.surface.edges.keel_length)
    x, y, _ = skin.centre.T
    breadth = 2 * np.mean(field.surface.half_beam_at(np.linspace(0, length)))
    on = (x > 0) & (x < length) & (abs(y) < breadth) & (abs(skin.offset) < TOLERANCES[1])
    sides = 1 + ((y[on] > 0).any() and (y[on] < 0).any())
    return float(2 / sides * weight * abs(skin.normal[on, 2]).sum() / (breadth * length))


def _fitting(corners: Array, field: Field) -> Iterator[tuple[tuple[str, str], float]]:
    """Each frame in which a mesh in beams has the bottom, and the trim that must be taken out."""
    rows = np.random.default_rng(0).permutation(len(corners))[:_MOST_TRIED]
    points, weight = corners.reshape(-1, 3), len(corners) / rows.size
    spans = np.ptp(points, axis=0)
    for frame in FRAMES:
        turn = axes(*frame)
        if not 1 / _WIDEST**2 < abs(turn[1]) @ spans < _WIDEST:
            continue
        with suppress(InputError):
            end, rise = keel_line(points @ turn.T)
            upright = corners[rows] @ turn.T - end
            for pitch in (0.0, rise - np.arctan(field.surface.body.keel_slope_in_file)):
                cos, sin = np.cos(pitch), np.sin(pitch)
                level = upright @ np.array([[cos, 0, -sin], [0, 1, 0], [sin, 0, cos]])
                if pitch >= 0 and _covered(level, field, weight) > _FITS:
                    yield frame, float(np.degrees(pitch))
                    break


def cause(corners: Array, field: Field, beam: float, metres: float, taken: tuple[str, str]) -> str:
    """A sentence on how the mesh was read, and on what would fit. `corners` are the file's."""
    read = ". It is read as with --mesh-forward {} --mesh-up {}".format(*taken)
    others = {unit: size for unit in _UNITS if (size := metres_per(unit)) != metres}
    for unit, size in ({"": metres} | others).items():
        fits = dict(_fitting(corners * (size / beam), field))
        if not fits:
            continue
        fits = {taken: fits[taken]} if taken in fits else fits
        ways = [f"--mesh-forward {forward} --mesh-up {up}" for forward, up in fits]
        found = [f"--mesh-units {unit}"] * bool(unit) + [", or ".join(ways)] * (taken not in fits)
        if found:
            read += f", but it fits the bottom with {' and '.join(found)}"
            read += " (a prism is the same from either end)" * (len(ways) > 1)
        if (trim := min(fits.values())) > _LEAST_TRIM_DEG:
            read += (
                f". Its keel is trimmed by {trim:.2g}° in the file; export it in the hull's own "
                "axes, without the running trim"
            )
        break
    return read
