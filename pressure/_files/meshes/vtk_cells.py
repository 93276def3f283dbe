"""VTK's cells as faces, for its legacy and XML files alike."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pressure._files.meshes.parts import Parts, blocks_of
from pressure._types import Array, Column

VERTEX, LINE, STRIP, POLYGON, _PIXEL = 2, 4, 6, 7, 8
# Triangles and quadrilaterals of every order list their corners first.
_CORNERS = dict.fromkeys((5, 22, 34, 69, 76), 3) | dict.fromkeys((9, 23, 28, 30, 70, 77), 4)
# The one array that bears on a mesh without being asked for.
NUMBERS = "element_id"


class Piece(NamedTuple):
    """Cells of every type in the file's order, and the arrays that have one number for each."""

    points: Array
    cells: list[list[int]]
    types: list[int]
    on_points: Mapping[str, Array]
    on_cells: Mapping[str, Array]


def split(corners: Column, offsets: Iterable[int]) -> list[list[int]]:
    """`offsets` start with 0, and end with the number of corners."""
    flat, ends = corners.tolist(), list(offsets)
    if ends and ends[-1] != len(flat):
        raise ValueError
    return [flat[start:end] for start, end in pairwise(ends)]


def _faces(cell: list[int], kind: int) -> Iterator[list[int]]:
    if kind == POLYGON or kind in _CORNERS:
        yield cell[: _CORNERS.get(kind)]
    elif kind == _PIXEL:
        yield [cell[i] for i in (0, 1, 3, 2)]
    elif kind == STRIP:
        yield from (cell[i : i + 3][:: -1 if i % 2 else 1] for i in range(len(cell) - 2))


def joined(pieces: list[Piece], unread: Iterable[str] = ()) -> Parts:
    """`unread` names the arrays that could not be decoded."""
    if NUMBERS in (unread := tuple(unread)):
        raise ValueError
    faces, on_faces, on_points, start = [], [], [], 0
    for piece in pieces:
        owners = []
        for owner, (cell, kind) in enumerate(zip(piece.cells, piece.types, strict=True)):
            for face in _faces(cell, kind):
                faces.append([start + corner for corner in face] if start else face)
                owners.append(owner)
        on_cells = _sized(piece.on_cells, len(piece.cells))
        on_faces.append({name: values[owners] for name, values in on_cells.items()})
        on_points.append(_sized(piece.on_points, len(piece.points)))
        start += len(piece.points)
    points = np.vstack([piece.points for piece in pieces])
    arrays = _shared(on_points), _shared(on_faces)
    return Parts(points, blocks_of(faces), None, "", *arrays, unread=unread)


def _sized(arrays: Mapping[str, Array], size: int) -> dict[str, Array]:
    return {name: values.astype(float) for name, values in arrays.items() if values.size == size}


def _shared(each: list[dict[str, Array]]) -> dict[str, Array]:
    names = [name for name in each[0] if all(name in arrays for arrays in each)]
    return {name: np.concatenate([arrays[name] for arrays in each]) for name in names}
