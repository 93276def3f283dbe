"""Which way a hull lies in its file, from cues that hold for any boat."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from pressure._hull_reading.slicing import Slicer, underside
from pressure._inputs.errors import InputError
from pressure._types import Array

_ALONG = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.96)
# The sections that show which way is up: clear of the cabin, and with the bow's flare.
_TOWARD_BOW = (0.7, 0.78, 0.86, 0.92)
# A cue runs from −1 to 1, and one smaller than this tells nothing.
_CLEAR = 0.08
_ON_PLANE = 0.004


class Frame(NamedTuple):
    """`axes` are forward, port and up in the file; `centre` is the centreplane along the second.

    For a half hull, the second axis points to the side that is there.
    """

    axes: Array
    centre: float
    half: bool

    def applied(self, corners: Array) -> Array:
        return corners @ self.axes.T - np.array([0, self.centre, 0])

    @property
    def names(self) -> tuple[str, str]:
        return name_of(self.axes[0]), name_of(self.axes[2])


def name_of(axis: Array) -> str:
    return "-" * bool(axis.sum() < 0) + "xyz"[int(abs(axis).argmax())]


def _sections(corners: Array, shares: tuple[float, ...]) -> list[Array]:
    cut = Slicer(corners)
    return [section for section in map(cut.at_share, shares) if len(section)]


def _is_symmetric(corners: Array) -> bool:
    """From below. What stands on deck need not be."""
    alike = []
    for section in _sections(corners, _ALONG):
        y = abs(section[..., 0]).max() * np.linspace(0.02, 0.96, 30)
        one, other = underside(section, y), underside(section * [-1, 1], y)
        near = 0.03 * np.ptp(section[..., 0])
        # Half of a flat bottom looks whole from below, but it has only one side.
        tops = [
            section[sign * section[..., 0] > 0.9 * y[-1], 1].max(initial=-np.inf)
            for sign in (1, -1)
        ]
        alike.append(
            np.isclose(one, other, 0, near).mean() > 0.85 and abs(tops[1] - tops[0]) < 3 * near
        )
    return bool(np.mean(alike) >= 0.8)


def middle_of(corners: Array) -> float:
    """The y half way across most sections."""
    return (
        float(np.median([s[..., 0].min() + s[..., 0].max() for s in _sections(corners, _ALONG)]))
        / 2
    )


def _centreplanes(corners: Array) -> Iterator[tuple[float, int]]:
    """Where the plane of symmetry may lie along y, and the side that a half hull is on, or 0."""
    sections = _sections(corners, _ALONG)
    low, high = np.array([(s[..., 0].min(), s[..., 0].max()) for s in sections]).T
    centre, width = middle_of(corners), high.max() - low.min()
    if np.mean(abs((low + high) / 2 - centre) < 0.03 * width) >= 0.8:
        yield centre, 0
    for edge, side in ((low, 1), (high, -1)):
        plane = float(np.median(edge))
        if np.mean(abs(edge - plane) < _ON_PLANE * width) >= 0.9:
            yield plane, side


def _taper(corners: Array) -> float:
    """Positive if the plan is wider toward −x, as a boat with its bow to +x is."""
    aft, fore = (
        np.mean([abs(s[..., 0]).max() for s in _sections(corners, shares)] or [0])
        for shares in ((0.08, 0.14, 0.2), (0.8, 0.86, 0.92))
    )
    return float((aft - fore) / (aft + fore))


def _uprightness(corners: Array) -> float:
    """Positive if the sections widen upward, are open at the top, and the stem leans forward."""
    sections, cues = _sections(corners, _TOWARD_BOW), []
    for section in sections:
        low, height = section[..., 1].min(), np.ptp(section[..., 1])
        if height <= 0:
            continue
        sideways = np.concatenate([section, section * [-1, 1]])[..., ::-1]
        under, over = -underside(sideways * [1, -1], low + height * np.array([0.12, 0.88]))
        centre = np.array([0.03 * abs(section[..., 0]).max()])
        skins = underside(section, centre)[0], -underside(section * [1, -1], centre)[0]
        flare, hollow = (over - under) / (over + under), 1 - (sum(skins) - 2 * low) / height
        # Only an open shell tells by its skin: a catamaran's bridge lies high too.
        cues.append(np.nansum([flare, hollow * (abs(skins[1] - skins[0]) < 0.1 * height)]) / 3)
    if not cues:
        return 0.0
    points = corners.reshape(-1, 3)
    tip = points[points[:, 0] > points[:, 0].max() - 0.002 * np.ptp(points[:, 0]), 2]
    z = sections[-1][..., 1]
    rake = np.clip((tip.min() + tip.max() - z.min() - z.max()) / np.ptp(z), -1, 1)
    return float(np.mean(cues) + np.nan_to_num(rake) / 3)


def _signs(cue: float, axis: Array, given: Array | None) -> list[int]:
    """The ways that an axis may point. The user's word stands unless the cue is against it."""
    if abs(cue) > _CLEAR:
        return [1 if cue > 0 else -1]
    return [1, -1] if given is None else [int(given @ axis)]


def frames(corners: Array, forward: Array | None, up: Array | None) -> list[Frame]:
    """Every way that the mesh may lie. The given axes only settle what the cues leave open."""
    extents = np.ptp(corners.reshape(-1, 3), axis=0)
    if extents.min() <= 1e-6 * extents.max():
        raise InputError("the mesh is flat, so it is not a hull; for a flat plate give deadrise 0")
    along, *others = np.eye(3)[np.argsort(-extents, kind="stable")]
    found = []
    for sideways, upward in (others, others[::-1]):
        for centre, side in _centreplanes(corners @ np.array([along, sideways, upward]).T):
            port, centre = sideways * (side or 1), centre * (side or 1)
            trial = Frame(np.array([along, port, upward]), centre, bool(side))
            for ahead in _signs(_taper(trial.applied(corners)), along, forward):
                trial = trial._replace(axes=np.array([ahead * along, port, upward]))
                for sign in _signs(_uprightness(trial.applied(corners)), upward, up):
                    frame = trial._replace(axes=trial.axes * [[1], [1], [sign]])
                    if ahead and sign and (frame.half or _is_symmetric(frame.applied(corners))):
                        found.append(frame)
    if not found and forward is None and up is None:
        raise InputError(
            "the mesh has no plane of symmetry along its length, so it is neither a whole hull nor "
            "half of one; turn it so that the keel runs along an axis"
        )
    return [frame for frame in found if not frame.half] or found
