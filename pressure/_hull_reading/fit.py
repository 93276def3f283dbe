"""Score how unlike a planing hull the mesh is, in each frame that it may lie in.

Each *sign* of a wrong frame runs from 0 to 1, and a frame's *misfit* is their weighted sum. The
heavier signs are enough to decide alone, and the lighter ones only together. `finding.py` has the
rule that chooses among the frames. Lengths in the constants are in beams.
"""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from pressure._hull_reading.frame import Frame, centreplanes
from pressure._hull_reading.halves import are_twins, is_cut_at_zero
from pressure._hull_reading.sketch import Sketch, sections_of, sketch_of
from pressure._hull_reading.slicing import Slicer
from pressure._types import Array, ArrayLike

# Each sign's weight, and what it says of a reading.
_SIGNS = {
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
    # Designers put the centreplane through the origin. If the plane of the sheer passes through it
    # and the centreplane does not, the two have probably been mistaken for each other.
    "off centre": (0.5, "the origin lies in the plane of its sheer, and not in its centreplane"),
}
# A sign above this is worth telling.
_MARKED = 0.5
# And one below this is no more than a mesh's roughness.
_SLIGHT = 0.25
# Each of these is rare in a true hull.
_RARE = ("lopsided", "stubby", "capsized", "drooping")
# A true hull may have some of these, as a prism does, but only a deck has a sum so large.
_OF_A_DECK, _LIKE_A_DECK = ("drooping", "level chine", "no entry", "low stem", "leaning in"), 1.8
# These tell the bow from the stern and the bottom from the deck, but mislead between twins.
_OF_GENERAL_SHAPE = ("blunt", "square chine", "pointed aft", "level chine", "no entry", "wavy")
# Where each sign is 0, and where it is 1.
_ASYMMETRY = (0.004, 0.05)
_EDGE_OFF_PLANE = (0.0, 0.02)
_CURVE_OF_EDGE = (0.0002, 0.002)
_LENGTH_IN_BEAMS, _LENGTH_IN_DEPTHS = (1.8, 1.0), (2.5, 1.2)
_KEEL_SHARE_OF_HEIGHT = (0.7, 0.95)
_DROOP = (0.0, 0.2)
_CHINE_RISE = (0.1, 0.03)
_DEEPENING_DEG = (12.0, 3.0)
_DEADRISE_DEG = (3.0, 1.0)
_LEAN_DEG = (0.5, 4.0)
_WAVINESS = (0.005, 0.06)
_ASYMMETRY_OF_A_HALF = (0.02, 0.004)
# At a stem, the last section keeps under the first share of the hull's breadth, and a share of its
# depth that is greater by the second.
_POINTED, _DEEPER = 0.3, 0.2
# Shares of the length.
_STERN, _AFTERBODY, _BOW, _TIP = 0.2, 0.6, 0.8, 0.01
# An axis shorter than this share of the longest is tried as the length only on the user's word.
_LONG_ENOUGH = 0.6


class Fit(NamedTuple):
    frame: Frame
    beam: float
    signs: dict[str, float]
    has_stem: bool

    @property
    def is_lopsided(self) -> bool:
        return self.signs["lopsided"] > _MARKED

    @property
    def is_cleanly_cut(self) -> bool:
        return max(self.signs[name] for name in ("lopsided", "curved edge", "capsized")) < _SLIGHT

    @property
    def misfit(self) -> float:
        return self.misfit_from(self.signs)

    @property
    def suspicions(self) -> list[str]:
        """What marks it as the wrong way up or round, whether or not another frame is better."""
        is_like_a_deck = self.misfit_from(_OF_A_DECK) > _LIKE_A_DECK
        names = _RARE + _OF_A_DECK if is_like_a_deck else _RARE
        return [_SIGNS[name][1] for name in dict.fromkeys(names) if self.signs[name] > _MARKED]

    def misfit_from(self, names: Iterable[str]) -> float:
        return sum(_SIGNS[name][0] * self.signs[name] for name in names)


def _between(value: ArrayLike, ends: tuple[float, float]) -> float:
    """The mean of how far the values have gone from one end to the other."""
    return float(np.clip((np.asarray(value) - ends[0]) / (ends[1] - ends[0]), 0, 1).mean())


def _off_straight(shares: Array, lines: Array) -> Array:
    basis = np.vander(shares, 2)
    return abs(lines - basis @ np.linalg.lstsq(basis, lines, rcond=None)[0])


def _off_most(shares: Array, line: Array) -> Array:
    """Distances from a straight line. It is found by medians, so stray points do not tilt it."""
    level = line - np.median(np.diff(line) / np.diff(shares)) * shares
    return abs(level - np.median(level))


def _waviness(sketch: Sketch) -> float:
    """How far the afterbody's keel and buttock lie from straight lines, in beams."""
    aft = sketch.shares < _AFTERBODY
    heights = np.column_stack([sketch.keel, sketch.buttock])[aft]
    return float(_off_straight(sketch.shares[aft], heights).mean() / sketch.beam)


def _has_stem(sketch: Sketch) -> bool:
    """Whether the bow ends in an upright edge. On its side, it would end in a level one."""
    middle = int(abs(sketch.shares - _AFTERBODY).argmin())
    depth, breadth = (v[-1] / v[middle] for v in (sketch.roof - sketch.floor, sketch.half_breadth))
    return bool(breadth < _POINTED and depth > breadth + _DEEPER)


def _signs(sketch: Sketch, length: float, stem_head: float) -> dict[str, float]:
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
        "lopsided": max(
            _between(sketch.asymmetry / beam, _ASYMMETRY),
            _between(abs(sketch.cut_edge) / beam, _EDGE_OFF_PLANE),
        ),
        "curved edge": _between(_off_most(shares, sketch.cut_edge) / beam, _CURVE_OF_EDGE),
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
    for swap, up_sign in product((1, -1), repeat=2):
        sideways, upward = across[::swap]
        sections = [section[..., ::swap] * [1, up_sign] for section in cuts]
        for centre, side in centreplanes(sections):
            port = side or 1
            centred = [(section - [centre, 0]) * [port, 1] for section in sections]
            if sketch := sketch_of(shares, centred, bool(side)):
                axes = np.array([along, port * sideways, up_sign * upward])
                sketches.append((Frame(axes, port * centre, bool(side)), sketch))
    wholes = [sketch for frame, sketch in sketches if not frame.half]
    least_asymmetry = min((s.asymmetry.mean() / s.beam for s in wholes), default=np.inf)
    for (frame, sketch), ahead in product(sketches, (1, -1)):
        stem_head = (tips[ahead] @ frame.axes[2]).max()
        from_aft = sketch if ahead > 0 else sketch.reversed()
        signs = _signs(from_aft, length, stem_head)
        signs["whole already"] = (
            _between(least_asymmetry, _ASYMMETRY_OF_A_HALF) if frame.half else 0
        )
        turned = frame._replace(axes=frame.axes * [[ahead], [1], [1]])
        yield Fit(turned, sketch.beam, signs, _has_stem(from_aft))


def refitted(fit: Fit, corners: Array) -> Fit:
    """The same frame, judged by only some of the mesh, which is given in that frame's axes."""
    cut, half = Slicer(corners), fit.frame.half
    shares, sections = sections_of(cut)
    if not sections or (sketch := sketch_of(shares, sections, half)) is None:
        return fit
    length, points = cut.end - cut.start, corners.reshape(-1, 3)
    stem_head = points[points[:, 0] > cut.end - _TIP * length, 2].max()
    return fit._replace(signs=fit.signs | _signs(sketch, length, stem_head))


def beside_twin(fit: Fit, every: list[Fit]) -> Fit:
    """Half a hull that may as well lie on its side, judged only by what tells the two apart."""
    twin = next((other for other in every if are_twins(fit.frame, other.frame)), None)
    if twin is None or not (fit.is_cleanly_cut and twin.is_cleanly_cut):
        return fit
    fairer = min(fit, twin, key=lambda one: one.misfit_from(_OF_GENERAL_SHAPE))
    shared = {name: fairer.signs[name] for name in _OF_GENERAL_SHAPE}
    # One's bottom is the other's side, so what is flat or leans in either is so in both.
    shared |= {name: max(fit.signs[name], twin.signs[name]) for name in ("flat", "leaning in")}
    off = is_cut_at_zero(twin.frame, twin.beam) and not is_cut_at_zero(fit.frame, fit.beam)
    return fit._replace(signs=fit.signs | shared | {"off centre": float(off)})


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
