"""VTK's files: by meshio, but for legacy POLYDATA, which it does not read."""

from __future__ import annotations

import contextlib
import io
import re
import warnings
from collections.abc import Mapping
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from pressure._files.meshes.parts import Parts, blocks_of
from pressure._files.meshes.stream import Stream
from pressure._types import Array

_CORNERS = {"triangle": 3, "triangle6": 3, "quad": 4, "quad8": 4, "quad9": 4}
_TYPES = {
    **{"float": "f4", "double": "f8", "int": "i4", "unsigned_int": "u4", "vtkidtype": "i4"},
    **{"char": "i1", "unsigned_char": "u1", "short": "i2", "unsigned_short": "u2"},
    **{"long": "i8", "unsigned_long": "u8", "vtktypeint64": "i8", "vtktypeint32": "i4"},
}
_CELLS = ("VERTICES", "LINES", "POLYGONS", "TRIANGLE_STRIPS")


def read(path: Path) -> Parts:
    stream = Stream(path)
    if start := re.search(rb"(?im)^\s*(ascii|binary)\s+dataset\s+polydata", stream.data[:1024]):
        stream.at, stream.order = start.end(), ">" if start[1].upper() == b"BINARY" else ""
        return _polydata(stream)
    import meshio

    with warnings.catch_warnings(), contextlib.redirect_stderr(io.StringIO()):
        warnings.simplefilter("ignore")
        mesh = getattr(meshio, path.suffix.lower()[1:]).read(str(path))
    kept = [i for i, c in enumerate(mesh.cells) if c.type in _CORNERS or "polygon" in c.type]
    cells = (mesh.cells[i] for i in kept)
    blocks = [np.asarray(block.data, int)[:, : _CORNERS.get(block.type)] for block in cells]
    on_faces = {k: np.concatenate([v[i] for i in kept]) for k, v in mesh.cell_data.items() if kept}
    return Parts(mesh.points, blocks, None, "", _scalars(mesh.point_data), _scalars(on_faces))


def _scalars(arrays: Mapping[str, Any]) -> dict[str, Array]:
    return {k: np.ravel(v).astype(float) for k, v in arrays.items() if np.size(v) == len(v)}


def _cells(stream: Stream, first: int, second: int) -> list[list[int]]:
    """Version 5 has offsets and then corners; before it, each cell starts with its length."""
    if stream.data[stream.at : stream.at + 20].lstrip().startswith(b"OFFSETS"):
        offsets = stream.numbers(first, _TYPES[stream.line()[1].lower()]).tolist()
        corners = stream.numbers(second, _TYPES[stream.line()[1].lower()]).tolist()
        return [corners[start:end] for start, end in pairwise(offsets)]
    numbers = iter(stream.numbers(second, "i4").tolist())
    return [[next(numbers) for _ in range(length)] for length in numbers]


def _polydata(stream: Stream) -> Parts:
    points, count = np.zeros((0, 3)), 0
    cells: dict[str, list[list[int]]] = {name: [] for name in _CELLS}
    data: dict[str, dict[str, Array]] = {"POINT_DATA": {}, "CELL_DATA": {}}
    arrays: dict[str, Array] = {}

    def values(rows: int, width: int, kind: str) -> Array:
        return stream.numbers(rows * width, _TYPES[kind.lower()]).reshape(rows, width)

    while words := stream.line():
        keyword = words[0].upper()
        if keyword == "POINTS":
            points = values(int(words[1]), 3, words[2])
        elif keyword in cells:
            cells[keyword] = _cells(stream, int(words[1]), int(words[2]))
        elif keyword in data:
            arrays, count = data[keyword], int(words[1])
        elif keyword == "SCALARS":
            stream.line()  # its lookup table
            arrays[words[1]] = values(count, int(words[3]) if words[3:] else 1, words[2])
        elif keyword in ("VECTORS", "NORMALS"):
            values(count, 3, words[2])
        elif len(words) == 4 and words[3].lower() in _TYPES and words[1].isdigit():  # of a FIELD
            arrays[words[0]] = values(int(words[2]), int(words[1]), words[3])
    # Cell data counts the vertices and lines first, and has one value for a whole strip.
    faces = list(cells["POLYGONS"])
    first = len(cells["VERTICES"]) + len(cells["LINES"])
    owners = list(range(first, first + len(faces)))
    for owner, strip in enumerate(cells["TRIANGLE_STRIPS"], first + len(faces)):
        faces += [strip[i : i + 3][:: -1 if i % 2 else 1] for i in range(len(strip) - 2)]
        owners += [owner] * (len(strip) - 2)
    on_faces = {name: v[owners] for name, v in _scalars(data["CELL_DATA"]).items()}
    return Parts(points, blocks_of(faces), None, "", _scalars(data["POINT_DATA"]), on_faces)
