"""How well the mesh fits a planing hull, in each frame that it may lie in.

A misfit runs from 0 to 1, and a frame is judged by their weighted sum, so no one of them rules a
frame in or out. Lengths in the constants are in beams.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from pressure._hull_reading.frame import Frame, centreplanes
from pressure._hull_reading.halves import are_twins, is_cut_at_zero
from pressure._hull_reading.sketch import Sketch, sections_of, sketch_of
from pressure._hull_reading.slicing import Slicer
from pressure._types import Array, ArrayLike

# Each misfit's weight, and what it says of a reading.
MISFITS = {
    "lopsided": (3.0, "its two sides differ"),
    # Half a hull on its side is much like half a hull, but a sheer is seldom quite straight.
    "curved edge": (0.8, "the edge that is taken for its centreline is curved"),
    "stubby": (3.0, "it is very short for its beam or depth"),
    "capsized": (2.0, "its sections are open below"),
    "blunt": (1.5, "it does not narrow toward the bow"),
    "square chine": (1.5, "its chine does not run in to the stem"),
    "pointed aft": (1.0, "it narrows toward the stern"),
    "drooping": (1.0, "its bottom falls toward the bow"),
    "level chine": (0.6, "its chine does not rise toward the bow"),
    "no entry": (0.6, "its vee does not deepen toward the bow"),
    "low stem": (1.0, "its stem ends below its sides"),
    "leaning in": (1.0, "its sides lean inward"),
    "wavy": (1.0, "its bottom is not straight aft"),
    # Some bottoms are flat too, so this is too light to decide alone.
    "flat": (0.3, "its bottom is as flat as a deck"),
    "whole already": (1.0, "it is taken for half a hull, but is symmetric"),
    "walled": (1.2, "it is closed along its centreline, but has no deck"),
    "off centre": (0.5, "it is cut away from the origin, and its sheer is not"),
}
# A misfit above this is worth telling.
MARKED = 0.5
# And one below this is no more than a mesh's roughness.
_SLIGHT = 0.25
# Each of these is rare in a true hull.
_RARE = ("lopsided", "stubby", "capsized", "drooping")
# A true hull may have some of these, as a prism does, but only a deck has a sum so large.
_OF_A_DECK, _LIKE_A_DECK = ("drooping", "level chine", "no entry", "low stem", "leaning in"), 1.8
# These tell the bow from the stern and the bottom from the deck, but mislead between twins.
_OF_GENERAL_SHAPE = ("blunt", "square chine", "pointed aft", "level chine", "no entry", "wavy")
# Where each misfit is 0, and where it is 1.
_GAP = (0.004, 0.05)
_GAP_FROM_PLANE = (0.0, 0.02)
_CURVE_OF_EDGE = (0.0002, 0.002)
_LENGTH_IN_BEAMS, _LENGTH_IN_DEPTHS = (1.8, 1.0), (2.5, 1.2)
_KEEL_SHARE_OF_HEIGHT = (0.7, 0.95)
_DROOP = (0.0, 0.2)
_CHINE_RISE = (0.1, 0.03)
_DEEPENING_DEG = (12.0, 3.0)
_DEADRISE_DEG = (3.0, 1.0)
_LEAN_DEG = (0.5, 4.0)
_WAVINESS = (0.005, 0.06)
_GAP_OF_NO_SYMMETRY = (0.02, 0.004)
# Shares of the length.
_STERN, _AFTERBODY, _BOW, _TIP = 0.2, 0.6, 0.8, 0.01
# An axis shorter than this share of the longest is tried as the length only on the user's word.
_LONG_ENOUGH = 0.6


class Fit(NamedTuple):
    frame: Frame
    beam: float
    misfits: dict[str, float]

    @property
    def is_cleanly_cut(self) -> bool:
        return max(self.misfits[name] for name in ("lopsided", "curved edge", "capsized")) < _SLIGHT

    @property
    def ungainliness(self) -> float:
        return self._sum(_OF_GENERAL_SHAPE)

    @property
    def misfit(self) -> float:
        return self._sum(self.misfits)

    @property
    def suspicions(self) -> list[str]:
        """What marks it as the wrong way up or round, whether or not another frame is better."""
        names = _RARE + _OF_A_DECK * (self._sum(_OF_A_DECK) > _LIKE_A_DECK)
        return [MISFITS[name][1] for name in dict.fromkeys(names) if self.misfits[name] > MARKED]

    def _sum(self, names: Iterable[str]) -> float:
        return sum(MISFITS[name][0] * self.misfits[name] for name in names)


def _between(value: ArrayLike, ends: tuple[float, float]) -> float:
    """The mean of how far the values have gone from one end to the other."""
    return float(np.clip((np.asarray(value) - ends[0]) / (ends[1] - ends[0]), 0, 1).mean())


def _off_straight(shares: Array, lines: Array) -> Array:
    basis = np.vander(shares, 2)
    return abs(lines - basis @ np.linalg.lstsq(basis, lines, rcond=None)[0])


def _off_most(shares: Array, line: Array) -> Array:
    """Distances from the straight line through most of the points, which no fitting moves."""
    level = line - np.median(np.diff(line) / np.diff(shares)) * shares
    return abs(level - np.median(level))


def _waviness(sketch: Sketch) -> float:
    """How far the afterbody's keel and buttock lie from straight lines, in beams."""
    aft = sketch.shares < _AFTERBODY
    heights = np.column_stack([sketch.keel, sketch.buttock])[aft]
    return float(_off_straight(sketch.shares[aft], heights).mean() / sketch.beam)


def _misfits(sketch: Sketch, length: float, stem_head: float, half: bool) -> dict[str, float]:
    shares, beam = sketch.shares, sketch.beam
    # A mesh may have nothing at some of the sections, so the end ones always count.
    stern, bow = shares <= max(_STERN, shares[0]), shares >= min(_BOW, shares[-1])
    keel, sheer = np.median(sketch.keel), np.median(sketch.sheer[:, 1])
    depth = max(float(sheer - keel), 1e-3 * beam)
    breadth = sketch.half_breadth / sketch.half_breadth.max()
    out, rise = (sketch.side - sketch.chine).T
    height = np.maximum(sketch.roof - sketch.floor, 1e-3 * beam)
    droop = np.median(sketch.buttock[stern]) - sketch.buttock[bow].mean()
    deadrise = np.degrees(np.arctan2(sketch.chine[:, 1] - sketch.keel, sketch.chine[:, 0]))

    def gain(values: Array) -> float:
        return float(np.median(values[bow]) - np.median(values[stern]))

    return {
        "lopsided": _between(abs(sketch.gap) / beam, _GAP_FROM_PLANE if half else _GAP),
        "curved edge": half * _between(_off_most(shares, sketch.gap) / beam, _CURVE_OF_EDGE),
        "walled": float(sketch.walled.mean()),
        "stubby": max(
            _between(length / beam, _LENGTH_IN_BEAMS), _between(length / depth, _LENGTH_IN_DEPTHS)
        ),
        "capsized": _between((sketch.keel - sketch.floor) / height, _KEEL_SHARE_OF_HEIGHT),
        "blunt": float(breadth[bow].mean()),
        "square chine": float(sketch.chine[bow, 0].mean() / max(sketch.chine[:, 0].max(), 1e-12)),
        "pointed aft": float(1 - breadth[stern].mean()),
        "drooping": _between(droop / beam, _DROOP),
        "level chine": _between(gain(sketch.chine[:, 1]) / beam, _CHINE_RISE),
        "no entry": _between(gain(deadrise), _DEEPENING_DEG),
        "flat": _between(abs(deadrise), _DEADRISE_DEG),
        "low stem": _between((sheer - stem_head) / depth, (0, 1)),
        "leaning in": _between(np.degrees(np.arctan2(-out, rise)), _LEAN_DEG),
        "wavy": _between(_waviness(sketch), _WAVINESS),
    }


def _fits_along(corners: Array, axis: int) -> Iterator[Fit]:
    """The frames whose length lies along one of the file's axes."""
    order = np.roll(np.arange(3), -axis)
    cut, (along, *across) = Slicer(corners[..., order]), np.eye(3)[order]
    shares, cuts = sections_of(cut)
    if not cuts:
        return
    length, points = cut.end - cut.start, corners.reshape(-1, 3)
    tips = {
        1: points[points[:, axis] > cut.end - _TIP * length],
        -1: points[points[:, axis] < cut.start + _TIP * length],
    }
    sketches = []
    for swap, way_up in product((1, -1), repeat=2):
        sideways, upward = across[::swap]
        sections = [section[..., ::swap] * [1, way_up] for section in cuts]
        for centre, side in centreplanes(sections):
            port = side or 1
            centred = [(section - [centre, 0]) * [port, 1] for section in sections]
            if sketch := sketch_of(shares, centred, bool(side)):
                axes = np.array([along, port * sideways, way_up * upward])
                sketches.append((Frame(axes, port * centre, bool(side)), sketch))
    least_gap = min((s.gap.mean() / s.beam for f, s in sketches if not f.half), default=np.inf)
    for (frame, sketch), ahead in product(sketches, (1, -1)):
        stem_head = (tips[ahead] @ frame.axes[2]).max()
        misfits = _misfits(
            sketch if ahead > 0 else sketch.reversed(), length, stem_head, frame.half
        )
        misfits["whole already"] = frame.half * _between(least_gap, _GAP_OF_NO_SYMMETRY)
        yield Fit(frame._replace(axes=frame.axes * [[ahead], [1], [1]]), sketch.beam, misfits)


def refitted(fit: Fit, corners: Array) -> Fit:
    """The same frame, judged by only some of the mesh, which is given in that frame's axes."""
    cut, half = Slicer(corners), fit.frame.half
    shares, sections = sections_of(cut)
    if not sections or (sketch := sketch_of(shares, sections, half)) is None:
        return fit
    length, points = cut.end - cut.start, corners.reshape(-1, 3)
    stem_head = points[points[:, 0] > cut.end - _TIP * length, 2].max()
    return fit._replace(misfits=fit.misfits | _misfits(sketch, length, stem_head, half))


def beside_twin(fit: Fit, every: list[Fit]) -> Fit:
    """Half a hull that may as well lie on its side, judged only by what tells the two apart."""
    twin = next((other for other in every if are_twins(fit.frame, other.frame)), None)
    if twin is None or not (fit.is_cleanly_cut and twin.is_cleanly_cut):
        return fit
    fairer = min(fit, twin, key=lambda one: one.ungainliness)
    shared = {name: fairer.misfits[name] for name in _OF_GENERAL_SHAPE}
    # One's bottom is the other's side, so what is flat or leans in either is so in both.
    shared |= {name: max(fit.misfits[name], twin.misfits[name]) for name in ("flat", "leaning in")}
    off = is_cut_at_zero(twin.frame, twin.beam) and not is_cut_at_zero(fit.frame, fit.beam)
    return fit._replace(misfits=fit.misfits | shared | {"off centre": float(off)})


def fits(corners: Array, forward: Array | None, up: Array | None) -> list[Fit]:
    """Every frame that the mesh may lie in, best first. The axes given are among them."""
    extents = np.ptp(corners.reshape(-1, 3), axis=0)
    allowed = extents * (1 if up is None else 1 - abs(up)) if forward is None else abs(forward)
    tried = (extents > _LONG_ENOUGH * extents.max()) | (allowed > _LONG_ENOUGH * allowed.max())
    found = [fit for axis in np.flatnonzero(tried) for fit in _fits_along(corners, int(axis))]
    return sorted(found, key=lambda fit: fit.misfit)


def best_of_each(every: Iterable[Fit]) -> list[Fit]:
    """One fit for each pair of axes, since the flags can choose no more finely. Best first."""
    best: dict[tuple[str, str], Fit] = {}
    for fit in sorted(every, key=lambda fit: fit.misfit):
        best.setdefault(fit.frame.names, fit)
    return list(best.values())
