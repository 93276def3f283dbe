"""Boats, speeds and settings as flat columns."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from pressure._constants import GRAVITY
from pressure._types import Array


@dataclass(frozen=True)
class Problem:
    """`given` holds the inputs that are present, by name, each a scalar or a column of `rows`."""

    given: dict[str, Array]
    rows: int
    drag: str
    friction: str
    spray: bool

    def __getitem__(self, name: str) -> Array:
        return self.given[name]

    def __contains__(self, name: str) -> bool:
        return name in self.given

    def take(self, index: Array) -> Problem:
        """The rows at an array of indices; or, for one index, that row as scalars."""
        given = {name: v[index] if v.ndim else v for name, v in self.given.items()}
        return Problem(given, np.size(index), self.drag, self.friction, self.spray)

    def changed(self, **inputs: Array | None) -> Problem:
        """The same problem with some inputs replaced, or dropped where None."""
        given = {name: v for name, v in (self.given | inputs).items() if v is not None}
        return replace(self, given=derive(given))


def derive(given: dict[str, Array]) -> dict[str, Array]:
    """The inputs, with what every iteration would otherwise work out again."""
    speed, density = given["speed"], given["density"]
    volume = given["weight"] / (density * GRAVITY)
    derived = {
        "q": 0.5 * density * speed * speed,
        "volume": volume,
        "froude": speed / np.sqrt(GRAVITY * np.cbrt(volume)),
    }
    if "beam" in given:
        beam = given["beam"]
        derived["cv"] = speed / np.sqrt(GRAVITY * beam)
        derived["unit_force"] = derived["q"] * beam * beam
        derived["beam_reynolds"] = speed * beam / given["viscosity"]
    if "deadrise" in given:
        derived["beta"] = np.radians(given["deadrise"])
    return given | derived
