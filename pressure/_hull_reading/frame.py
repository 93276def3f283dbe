"""The ways that a hull may lie in its file."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from pressure._types import Array

# A half hull's cut edge keeps within this share of its width from one plane, in most sections.
_ON_PLANE, _MOST_SECTIONS = 0.02, 0.75


class Frame(NamedTuple):
    """`axes` are forward, port and up in the file; `centre` is the centreplane along the second.

    For a half hull, the second axis points to the side that is there.
    """

    axes: Array
    centre: float
    half: bool

    def applied(self, corners: Array) -> Array:
        return corners @ self.axes.T - np.array([0, self.centre, 0])

    def agrees(self, forward: Array | None, up: Array | None) -> bool:
        """Whether it has the axes that are given."""
        pairs = zip((forward, up), self.axes[::2], strict=True)
        return all(given is None or given @ axis > 0 for given, axis in pairs)

    @property
    def names(self) -> tuple[str, str]:
        return name_of(self.axes[0]), name_of(self.axes[2])

    @property
    def flags(self) -> str:
        return "--hull-forward {} --hull-up {}".format(*self.names)


def name_of(axis: Array) -> str:
    return "-" * bool(axis.sum() < 0) + "xyz"[int(abs(axis).argmax())]


def edges_of(sections: list[Array]) -> Array:
    """The least and the greatest y of each section."""
    return np.array([(s[..., 0].min(), s[..., 0].max()) for s in sections]).T


def middle_of(sections: list[Array]) -> float:
    """The y half way across most sections."""
    return float(np.median(edges_of(sections).mean(0)))


def centreplanes(sections: list[Array]) -> Iterator[tuple[float, int]]:
    """Where the centreplane may lie along y, and the side that a half hull is on, or 0."""
    yield middle_of(sections), 0
    low, high = edges_of(sections)
    for edge, side in ((low, 1), (high, -1)):
        plane = float(np.median(edge))
        if np.mean(abs(edge - plane) < _ON_PLANE * (high.max() - low.min())) >= _MOST_SECTIONS:
            yield plane, side
