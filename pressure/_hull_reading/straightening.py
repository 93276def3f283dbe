"""Even out a whole hull that is a little bent, yawed or heeled, since only one side is traced.

Lengths in the constants are in beams.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from pressure._hull_reading.frame import edges_of
from pressure._hull_reading.sketch import Sketch, sections_of, sketch_of
from pressure._hull_reading.slicing import Slicer
from pressure._types import Array

# Less than this is left alone. More is no slip of the modeller's, but something on one side.
_LEAST, _MOST = 0.001, 0.06
_STATIONS = np.linspace(0.002, 0.998, 41)
# The share of the length over which the chine is plain.
_AFTERBODY = 0.5
# The sides must then lie at most this share as far apart as they did.
_IMPROVED = 0.7


def _port(corners: Array) -> Sketch | None:
    shares, sections = sections_of(Slicer(corners))
    return sketch_of(shares, sections, half=False) if sections else None


def _chines(corners: Array) -> tuple[Array, Array, Array] | None:
    """Shares of the afterbody's length, and the port and starboard chines there, as (|y|, z)."""
    port, starboard = _port(corners), _port(corners * [1, -1, 1])
    if port is None or starboard is None or not np.array_equal(port.shares, starboard.shares):
        return None
    aft = port.shares < _AFTERBODY
    return port.shares[aft], port.chine[aft], starboard.chine[aft]


def _centred(corners: Array) -> Array:
    """With each section slid across. Its edges show a bend, and the chines where the middle is."""
    cut = Slicer(corners)
    cuts = {share: section for share in _STATIONS if len(section := cut.at_share(share))}
    along, middle = np.array(list(cuts)), edges_of(list(cuts.values())).mean(0)
    if chines := _chines(corners):
        shares, port, starboard = chines
        middle += np.median((port - starboard)[:, 0] / 2 - np.interp(shares, along, middle))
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


def straightened(corners: Array) -> tuple[Array, list[str]]:
    """The mesh sheared so that its sides meet half way, and a description of what was taken out."""
    port = _port(corners)
    if port is None or port.gap.max() < _LEAST * port.beam:
        return corners, []
    best, least, said = corners, _IMPROVED * port.gap.mean(), []
    for even in map(_centred, _levelled(corners)):
        moved, sketch = abs(even - corners).max(), _port(even)
        if sketch and sketch.gap.mean() < least and _LEAST < moved / port.beam < _MOST:
            best, least, said = even, sketch.gap.mean(), [f"an asymmetry of up to {moved:.2g} m"]
    return best, said
