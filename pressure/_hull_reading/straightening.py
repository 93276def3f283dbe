"""Even out a whole hull that is a little bent, yawed or heeled, since only one side is traced.

Lengths in the constants are in beams.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from pressure._hull_reading.frame import edges_of
from pressure._hull_reading.sketch import Sketch, sections_of, sketch_of
from pressure._hull_reading.slicing import Slicer
from pressure._types import Array

# Less than this is left alone. More is no slip of the modeller's, but something on one side.
_LEAST, _MOST = 0.001, 0.06
# These start clear of the transom, of which a yawed hull's first sections have only one corner.
_STATIONS = np.linspace(0.04, 0.998, 41)
# The share of the length over which the chine is plain.
_AFTERBODY = 0.5
# The sides must then lie at most this share as far apart as they did.
_IMPROVED = 0.7
# Sides that are still this far apart in some section are worth telling.
_UNEVEN = 0.015


class Straightened(NamedTuple):
    corners: Array
    # In metres: the most that a point was moved, and any marked gap that is left between the sides.
    moved: float = 0.0
    uneven: float = 0.0

    @property
    def aside(self) -> list[str]:
        said = [f"an asymmetry of up to {self.moved:.2g} m"] if self.moved else []
        if self.uneven:
            said.append(f"one side, up to {self.uneven:.2g} m from the other")
        return said


def _port(corners: Array) -> Sketch | None:
    shares, sections = sections_of(Slicer(corners))
    return sketch_of(shares, sections, half=False) if sections else None


def _chines(corners: Array) -> tuple[Array, Array, Array] | None:
    """Shares of the afterbody's length, and the port and starboard chines there, as (|y|, z)."""
    port, starboard = _port(corners), _port(corners * [1, -1, 1])
    if port is None or starboard is None:
        return None
    # A fine bow may lie wholly on one side, so the two need not have the same sections.
    aft = port.shares[port.shares < _AFTERBODY]
    shares, ours, theirs = np.intersect1d(aft, starboard.shares, return_indices=True)
    return (shares, port.chine[ours], starboard.chine[theirs]) if shares.size else None


def _centred(corners: Array) -> Array:
    """With each section slid across. Its edges show a bend, and the chines where the middle is."""
    cut = Slicer(corners)
    cuts = {share: section for share in _STATIONS if len(section := cut.at_share(share))}
    along, middle = np.array(list(cuts)), edges_of(list(cuts.values())).mean(0)
    if chines := _chines(corners):
        shares, port, starboard = chines
        middle += np.median((port - starboard)[:, 0] / 2 - np.interp(shares, along, middle))
    aft = along < _AFTERBODY
    if aft.sum() > 1:  # a yaw goes on to the transom
        yaw = np.median(np.diff(middle[aft]) / np.diff(along[aft]))
        along, middle = np.r_[0, along], np.r_[middle[0] - yaw * along[0], middle]
    slide = np.interp(corners[..., 0], cut.start + along * (cut.end - cut.start), middle)
    return corners - slide[..., None] * [0, 1, 0]


def _levelled(corners: Array) -> Iterator[Array]:
    """With the chines at one height: by lifting one side, and by rolling the whole hull."""
    if not (chines := _chines(corners)):
        return
    _, port, starboard = chines
    heel = np.median((port - starboard)[:, 1] / (port + starboard)[:, 0])
    lifted = corners - heel * corners[..., 1:2] * [0, 0, 1]
    yield lifted
    if abs(heel) > _LEAST:
        yield lifted + heel * (corners[..., 2:] - np.median(port[:, 1])) * [0, 1, 0]


def straightened(corners: Array) -> Straightened:
    """The mesh sheared so that its sides meet half way."""
    port = _port(corners)
    if port is None or port.asymmetry.max() < _LEAST * port.beam:
        return Straightened(corners)
    best, apart = Straightened(corners), port.asymmetry
    for even in map(_centred, _levelled(corners)):
        moved, sketch = float(abs(even - corners).max()), _port(even)
        if sketch is None or not _LEAST < moved / port.beam < _MOST:
            continue
        if sketch.asymmetry.mean() < min(apart.mean(), _IMPROVED * port.asymmetry.mean()):
            best, apart = Straightened(even, moved), sketch.asymmetry
    return best._replace(uneven=float(apart.max())) if apart.max() > _UNEVEN * port.beam else best
