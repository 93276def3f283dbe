"""A mesh as a reader finds it."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pressure._constants import MAX_FACES
from pressure._inputs.errors import InputError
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
    # The points are in metres, whatever the user says, since the file states its unit.
    in_metres: bool = False
    # Included files that hold part of the mesh, and those that were not found.
    includes: tuple[Path, ...] = ()
    missing: tuple[str, ...] = ()
    # Arrays that are there, but could not be decoded.
    unread: tuple[str, ...] = ()


def check_count(count: int) -> None:
    if not 0 < count <= MAX_FACES:
        raise InputError(f"it has {count:,} surface faces; 1 to {MAX_FACES:,} are allowed")


def blocks_of(polygons: Iterable[Sequence[int]]) -> list[Index]:
    return [np.array(list(run), np.intp) for _, run in groupby(polygons, len)]


def numbered(nodes: Mapping[int, Sequence[float]], elements: Sequence[Sequence[int]]) -> Parts:
    """From nodes by number, and elements as their number and then their corners'."""
    index = {number: i for i, number in enumerate(nodes)}
    blocks = blocks_of([index.get(node, -1) for node in element[1:]] for element in elements)
    points = np.array(list(nodes.values()), float).reshape(-1, 3)
    return Parts(points, blocks, np.array([element[0] for element in elements], np.intp))
