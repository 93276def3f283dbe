"""VTK's legacy files. meshio reads no POLYDATA, and fails on arrays that ParaView writes.

The reader goes from one heading that it knows to the next, so whatever lies between them, such as
strings, METADATA or texture coordinates, cannot trip it.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote

import numpy as np

from pressure._files.meshes.parts import Parts
from pressure._files.meshes.stream import Stream
from pressure._files.meshes.vtk_cells import LINE, POLYGON, STRIP, VERTEX, Piece, joined, split
from pressure._types import Array, Column

_TYPES = {
    **{"float": "f4", "double": "f8", "int": "i4", "unsigned_int": "u4", "vtkidtype": "i4"},
    **{"char": "i1", "signed_char": "i1", "unsigned_char": "u1"},
    **{"short": "i2", "unsigned_short": "u2", "long": "i8", "unsigned_long": "u8"},
    **{f"vtktype{u}int{8 * n}": f"{u or 'i'}{n}" for u in ("", "u") for n in (1, 2, 4, 8)},
}
# Cell data counts polygonal data's cells in this order.
_POLYDATA = {"VERTICES": VERTEX, "LINES": LINE, "POLYGONS": POLYGON, "TRIANGLE_STRIPS": STRIP}
_WIDTHS = {"SCALARS": 1, "GLOBAL_IDS": 1, "PEDIGREE_IDS": 1, "VECTORS": 3, "NORMALS": 3}
_TYPE = f"(?:{'|'.join(_TYPES)})"
_HEADINGS = (
    rf"POINTS \d+ {_TYPE}",
    rf"(?:CELLS|{'|'.join(_POLYDATA)}) \d+ \d+",
    r"(?:DIMENSIONS|ORIGIN|SPACING)(?: [-+.\de]+){3}",
    rf"[XYZ]_COORDINATES \d+ {_TYPE}",
    r"(?:CELL_TYPES|POINT_DATA|CELL_DATA) \d+",
    rf"(?:OFFSETS|CONNECTIVITY) {_TYPE}",
    rf"(?:{'|'.join(_WIDTHS)}) \S+ {_TYPE}(?: \d+)?(?:\s+LOOKUP_TABLE \S+)?",
    rf"\S+ \d+ \d+ {_TYPE}",  # an array of a FIELD
)
_HEADING = "({})[ \t\r]*\n".format("|".join(_HEADINGS).replace(" ", "[ \t]+")).encode()
_HERE, _NEXT = (re.compile(start + _HEADING, re.IGNORECASE) for start in (rb"\s*", rb"\n[ \t]*"))
_START = re.compile(rb"(?im)^\s*(ascii|binary)\s+dataset\s+\w+")


def read(path: Path) -> Parts:
    stream = Stream(path)
    if not (start := _START.search(stream.data[:1024])):
        raise ValueError
    stream.at, stream.order = start.end(), ">" if start[1].upper() == b"BINARY" else ""
    points, count = np.zeros((0, 3)), 0
    cells: dict[str, list[list[int]]] = {name: [] for name in (*_POLYDATA, "CELLS")}
    data: dict[str, dict[str, Array]] = {"POINT_DATA": {}, "CELL_DATA": {}}
    arrays: dict[str, Array] = {}
    grid: dict[str, Array] = {}
    types: list[int] = []
    unread: list[str] = []
    for words in (headings := _headings(stream)):
        keyword = words[0].upper()
        if len(words) == 4 and words[2].isdigit() and words[3].lower() in _TYPES:
            _array(stream, words[0], int(words[1]) * int(words[2]), words[3], arrays, unread)
        elif keyword == "POINTS":
            points = _numbers(stream, 3 * int(words[1]), words[2]).reshape(-1, 3)
        elif keyword in cells:
            cells[keyword] = _cells(stream, headings, int(words[1]), int(words[2]))
        elif keyword == "CELL_TYPES":
            types = _numbers(stream, int(words[1]), "int").tolist()
        elif keyword in data:
            arrays, count = data[keyword], int(words[1])
        elif keyword in _WIDTHS:
            width = int(words[3]) if words[3:] and words[3].isdigit() else _WIDTHS[keyword]
            _array(stream, words[1], count * width, words[2], arrays, unread)
        elif keyword.endswith("_COORDINATES"):
            grid[keyword] = _numbers(stream, int(words[1]), words[2])
        else:
            grid[keyword] = np.array(words[1:], float)
    if grid:
        points = points if points.size else _lattice(grid)
        cells["POLYGONS"] = _quadrilaterals(grid["DIMENSIONS"], len(points))
    types += [kind for name, kind in _POLYDATA.items() for _ in cells[name]]
    every = [cell for group in cells.values() for cell in group]
    return joined([Piece(points, every, types, data["POINT_DATA"], data["CELL_DATA"])], unread)


def _headings(stream: Stream) -> Iterator[list[str]]:
    while found := _HERE.match(stream.data, stream.at) or _NEXT.search(stream.data, stream.at):
        stream.at = found.end()
        yield found[1].decode("utf-8", "replace").split()


def _numbers(stream: Stream, count: int, kind: str) -> Column:
    return stream.numbers(count, _TYPES[kind.lower()])


def _array(
    stream: Stream, name: str, size: int, kind: str, arrays: dict[str, Array], unread: list[str]
) -> None:
    start = stream.at
    try:
        arrays[unquote(name)] = _numbers(stream, size, kind)
    except ValueError:
        # A file that is cut short may have lost its element numbers too.
        is_cut = bool(stream.order) or len(stream.data[start:].split(None, size)) < size
        if is_cut and not _NEXT.search(stream.data, start):
            raise
        stream.at = start
        unread.append(unquote(name))


def _cells(
    stream: Stream, headings: Iterator[list[str]], first: int, second: int
) -> list[list[int]]:
    """Version 5 has offsets and then corners; before it, each cell starts with its length."""
    if stream.data[stream.at : stream.at + 20].lstrip().startswith(b"OFFSETS"):
        offsets = _numbers(stream, first, next(headings)[1]).tolist()
        return split(_numbers(stream, second, next(headings)[1]), offsets)
    numbers = iter(_numbers(stream, second, "int").tolist())
    return [[next(numbers) for _ in range(length)] for length in numbers]


def _lattice(grid: dict[str, Array]) -> Array:
    """The points of a grid that lists only its steps, or its places along each axis."""
    start, step = grid.get("ORIGIN", np.zeros(3)), grid.get("SPACING", np.ones(3))
    z, y, x = (
        grid.get(f"{'XYZ'[i]}_COORDINATES", start[i] + step[i] * np.arange(grid["DIMENSIONS"][i]))
        for i in (2, 1, 0)
    )
    return np.stack(np.meshgrid(z, y, x, indexing="ij")[::-1], -1).reshape(-1, 3)


def _quadrilaterals(dimensions: Array, count: int) -> list[list[int]]:
    """The faces of a grid that is one point thick. A thicker one is a volume, and has none."""
    index = np.arange(count).reshape(dimensions[::-1].astype(int)).squeeze()
    if index.ndim != 2:
        return []
    corners = index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]
    return list(np.stack(corners, -1).reshape(-1, 4).tolist())
