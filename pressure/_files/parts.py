"""A mesh as a reader finds it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from pressure._types import Array, Index


class Parts(NamedTuple):
    points: Array
    # Runs of polygons with the same number of corners, in the file's order.
    blocks: list[Index]
    # The file's own element numbers, and what Abaqus needs before one, as "Hull-1.".
    numbers: Index | None = None
    prefix: str = ""
    # Named arrays, with a value for each point or for each face.
    on_points: Mapping[str, Array] = {}
    on_faces: Mapping[str, Array] = {}
