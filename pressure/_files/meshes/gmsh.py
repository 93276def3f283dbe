"""Gmsh's formats 2 and 4.1, as text or binary. meshio drops their element numbers."""

from collections.abc import Iterator
from pathlib import Path

from pressure._files.meshes.parts import Parts, numbered
from pressure._files.meshes.stream import Stream
from pressure._inputs.errors import InputError

# Nodes of each type of element, up to the second order; and the corners of those that are faces.
_NODES = dict(enumerate((2, 3, 4, 4, 8, 6, 5, 3, 6, 9, 10, 27, 18, 14, 1, 8, 20, 15, 13), 1))
_CORNERS = {2: 3, 9: 3, 3: 4, 10: 4, 16: 4}
# Its type, and its number followed by its nodes.
_Element = tuple[int, list[int]]


def _nodes_of(kind: int) -> int:
    if kind not in _NODES:
        raise InputError(
            f"it has elements of Gmsh's type {kind}; mesh to the first or second order"
        )
    return _NODES[kind]


def _nodes_4(stream: Stream) -> Iterator[tuple[int, list[float]]]:
    for _ in range(stream.numbers(4, "u8")[0]):
        dimension, _, parametric = stream.numbers(3, "i4")
        count, width = stream.number("u8"), 3 + dimension * parametric
        numbers = stream.numbers(count, "u8").tolist()
        points = stream.numbers(count * width, "f8").reshape(count, width)
        yield from zip(numbers, points[:, :3].tolist(), strict=True)


def _elements_4(stream: Stream) -> Iterator[_Element]:
    for _ in range(stream.numbers(4, "u8")[0]):
        kind, count = stream.numbers(3, "i4")[2], stream.number("u8")
        width = 1 + _nodes_of(kind)
        yield from (
            (kind, row)
            for row in stream.numbers(count * width, "u8").reshape(count, width).tolist()
        )


def _nodes_2(stream: Stream) -> Iterator[tuple[int, list[float]]]:
    for _ in range(int(stream.line()[0])):
        yield stream.number("i4"), stream.numbers(3, "f8").tolist()


def _elements_2(stream: Stream) -> Iterator[_Element]:
    left = int(stream.line()[0])
    while left > 0:
        if stream.order:
            kind, count, tags = stream.numbers(3, "i4")
            rows = (
                stream.numbers(count * (1 + tags + _nodes_of(kind)), "i4")
                .reshape(count, -1)
                .tolist()
            )
        else:
            number, kind, tags, *rest = map(int, stream.line())
            rows = [[number, *rest]]
        yield from ((kind, [row[0], *row[1 + tags :]]) for row in rows)
        left -= len(rows)


def read(path: Path) -> Parts:
    stream = Stream(path)
    stream.skip_past("$MeshFormat")
    version, binary, _ = stream.line()
    if version != "4.1" and not version.startswith("2"):
        raise InputError(f"it is in Gmsh's format {version}; save it in 4.1 or 2.2")
    if binary == "1":
        stream.order = "<" if stream.data[stream.at] else ">"
    old = version.startswith("2")
    stream.skip_past("$Nodes")
    stream.skip_past("\n")
    nodes = dict(_nodes_2(stream) if old else _nodes_4(stream))
    stream.skip_past("$Elements")
    stream.skip_past("\n")
    faces: dict[tuple[int, ...], list[int]] = {}
    for kind, (number, *own) in _elements_2(stream) if old else _elements_4(stream):
        if kind in _CORNERS:
            # Format 2 repeats an element for each group that it is in.
            faces.setdefault(tuple(own), [number, *own[: _CORNERS[kind]]])
    stream.skip_past("$EndElements")
    return numbered(nodes, list(faces.values()))
