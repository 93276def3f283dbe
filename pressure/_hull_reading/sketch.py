"""A quick trace of a few sections, which any frame yields, be it right or wrong."""

from typing import NamedTuple

import numpy as np

from pressure._hull_reading.chine import first_corner
from pressure._hull_reading.halves import is_walled
from pressure._hull_reading.outline import Outline, outline_of
from pressure._hull_reading.slicing import Slicer
from pressure._types import Array

# Shares of the length. They are the same from either end, so one sketch serves both.
SHARES = np.array([0.04, 0.1, 0.17, 0.25, 0.35, 0.45, 0.55, 0.65, 0.75, 0.83, 0.9, 0.96])
# The side's lean is taken over this many beams above the chine.
_SIDE = 0.2
_SKIN_POINTS = 16


class Sketch(NamedTuple):
    """Each array has a row for each section. Points are (y, z) in metres."""

    shares: Array
    beam: float
    keel: Array
    chine: Array
    # A point some way up the side, and the side's last one.
    side: Array
    sheer: Array
    half_breadth: Array
    # The height of the skin at half of the half-breadth.
    buttock: Array
    # The least and the greatest z of everything in the section.
    floor: Array
    roof: Array
    # For a whole hull, how far the trace lies from the mesh's other side. For a half it is 0.
    asymmetry: Array
    # For half a hull, the y of its cut edge, and whether a wall closes it. For a whole one, 0.
    cut_edge: Array
    walled: Array

    def reversed(self) -> Sketch:
        """The same from the other end."""
        columns = {name: rows[::-1] for name, rows in self._asdict().items() if name != "beam"}
        return self._replace(**columns)._replace(shares=1 - self.shares[::-1])


def sections_of(cut: Slicer) -> tuple[Array, list[Array]]:
    """The shares of the length at which there is something to cut, and the cuts."""
    sections = [cut.at_share(share) for share in SHARES]
    return SHARES[[len(s) > 0 for s in sections]], [s for s in sections if len(s)]


def _distance(outline: Outline, segments: Array) -> float:
    """How far a traced skin lies from a cut, on average."""
    points = outline.at(outline.girth[-1] * np.linspace(0, 1, _SKIN_POINTS))[:, None]
    start, step = segments[:, 0], segments[:, 1] - segments[:, 0]
    along = ((points - start) * step).sum(2) / np.maximum((step**2).sum(1), 1e-300)
    offset = points - start - along.clip(0, 1)[..., None] * step
    return float(np.sqrt((offset**2).sum(2).min(1)).mean())


def _asymmetry(outline: Outline, section: Array) -> float:
    mirrored = section * [-1, 1]
    other = outline_of(mirrored, outline.beam) or outline
    return max(_distance(outline, mirrored), _distance(other, section))


def _buttock(outline: Outline) -> float:
    y, z = outline.points.T
    return float(np.interp(y.max() / 2, np.maximum.accumulate(y), z))


def sketch_of(shares: Array, sections: list[Array], half: bool) -> Sketch | None:
    """None if most sections have nothing to port of y = 0."""
    beam = 2 * float(np.quantile([section[..., 0].max() for section in sections], 0.75))
    if beam <= 0:
        return None
    traced = {i: o for i, section in enumerate(sections) if (o := outline_of(section, beam))}
    if len(traced) <= SHARES.size / 2:
        return None
    outlines, cuts = list(traced.values()), [sections[i] for i in traced]
    chines = [(outline, first_corner(outline)) for outline in outlines]
    zeros = np.zeros(len(traced))
    return Sketch(
        shares=shares[list(traced)],
        beam=beam,
        keel=np.array([outline.keel for outline in outlines]),
        chine=np.array([outline.at(girth) for outline, girth in chines]),
        side=np.array([o.at(min(girth + _SIDE * beam, o.girth[-1])) for o, girth in chines]),
        sheer=np.array([outline.points[-1] for outline in outlines]),
        half_breadth=np.array([outline.points[:, 0].max() for outline in outlines]),
        buttock=np.array([_buttock(outline) for outline in outlines]),
        floor=np.array([cut[..., 1].min() for cut in cuts]),
        roof=np.array([cut[..., 1].max() for cut in cuts]),
        asymmetry=zeros if half else np.array(list(map(_asymmetry, outlines, cuts, strict=True))),
        cut_edge=np.array([cut[..., 0].min() for cut in cuts]) if half else zeros,
        walled=np.array([is_walled(cut, beam) for cut in cuts]) if half else zeros,
    )
