"""STL, OBJ, OFF and PLY: lists of points and polygons.

The libraries that read these either split the polygons, which would renumber the user's faces,
or fail on sound files.
"""

import re
from pathlib import Path

import numpy as np

from pressure._files.meshes.parts import Parts, blocks_of, check_count
from pressure._files.meshes.stream import Stream
from pressure._files.text import read_text
from pressure._types import Column

_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_PLY_TYPES = {
    **{"char": "i1", "uchar": "u1", "short": "i2", "ushort": "u2", "int": "i4", "uint": "u4"},
    **{"float": "f4", "double": "f8", "float32": "f4", "float64": "f8"},
    **{f"{u}int{8 * n}": f"{u or 'i'}{n}" for u in ("", "u") for n in (1, 2, 4, 8)},
}
_PLY_ORDER = {"ascii": "", "binary_little_endian": "<", "binary_big_endian": ">"}
# A property's name, its type, and for a list the type of its length.
_Property = tuple[str, str, str]


def read_stl(path: Path) -> Parts:
    data = path.read_bytes()
    count = int.from_bytes(data[80:84], "little")
    if len(data) >= 84 + _FACET.itemsize * count and count:
        check_count(count)
        corners = np.frombuffer(data, _FACET, count, 84)["corners"]
    else:
        text = read_text(path).lower()
        found = re.findall(r"^\s*vertex\s+(\S+)\s+(\S+)\s+(\S+)", text, re.M)
        ended = "endsolid" in text[text.rfind("vertex") :]
        if not ended or len(found) != 3 * text.count("endloop"):
            raise ValueError
        corners = np.array(found, float)
    points = corners.reshape(-1, 3)
    return Parts(points, [np.arange(len(points)).reshape(-1, 3)])


def _lines(text: str) -> list[list[str]]:
    lines = (line.partition("#")[0].lower().split() for line in text.splitlines())
    return [words for words in lines if words]


def read_obj(path: Path) -> Parts:
    points, faces = [], []
    for kind, *words in _lines(re.sub(r"\\[ \t]*\n", " ", read_text(path))):
        if kind == "v":
            points.append(words[:3])
        elif kind == "f":
            corners = [int(word.partition("/")[0]) for word in words]
            faces.append([i + len(points) if i < 0 else i - 1 for i in corners])
    return Parts(np.array(points, float), blocks_of(faces))


def read_off(path: Path) -> Parts:
    (kind, *counts), *lines = _lines(read_text(path))
    counts = counts or lines.pop(0)
    points, faces = int(counts[0]), int(counts[1])
    if not kind.endswith("off") or len(lines) < points + faces:
        raise ValueError
    rows = lines[points : points + faces]
    polygons = ([int(row[i + 1]) for i in range(int(row[0]))] for row in rows)
    return Parts(np.array([row[:3] for row in lines[:points]], float), blocks_of(polygons))


def _ply_header(stream: Stream) -> list[tuple[str, int, list[_Property]]]:
    elements: list[tuple[str, int, list[_Property]]] = []
    while (words := [word.lower() for word in stream.line()])[0] != "end_header":
        if words[0] == "format":
            stream.order = _PLY_ORDER[words[1]]
        elif words[0] == "element":
            elements.append((words[1], int(words[2]), []))
        elif words[0] == "property":
            # A name may have spaces; and a type that we do not know matters only if it is read.
            length, kind, *name = words[2:] if words[1] == "list" else ["", *words[1:]]
            elements[-1][2].append(
                (" ".join(name), _PLY_TYPES.get(kind, kind), _PLY_TYPES.get(length, length))
            )
    return elements


def _ply_element(
    stream: Stream, count: int, properties: list[_Property]
) -> dict[str, list[Column] | Column]:
    if stream.order and count:
        # Nearly always every list is as long as the first, and the rows can be read at once.
        start = stream.at
        fields: list[tuple[str, str, tuple[int, ...]]] = []
        for name, kind, length in properties:
            size = stream.number(length) if length else 1
            stream.numbers(size, kind)
            fields += [(f"#{name}", stream.order + length, ())] if length else []
            fields.append((name, stream.order + kind, (size,) if length else ()))
        stream.at, row = start, np.dtype(fields)
        if start + count * row.itemsize <= len(stream.data):
            table = np.frombuffer(stream.data, row, count, start)
            if all((table[name] == table[name][0]).all() for name, *_ in fields if name[0] == "#"):
                stream.at += table.nbytes
                return {name: table[name] for name, *_ in properties}
    elif not any(length for *_, length in properties):
        plain = stream.numbers(count * len(properties), "f8").reshape(count, len(properties))
        return {name: plain[:, i] for i, (name, *_) in enumerate(properties)}
    rows = [
        [stream.numbers(stream.number(n) if n else 1, kind) for _, kind, n in properties]
        for _ in range(count)
    ]
    return {name: [row[i] for row in rows] for i, (name, *_) in enumerate(properties)}


def read_ply(path: Path) -> Parts:
    stream, scalars = Stream(path), {}
    found: dict[str, dict[str, list[Column] | Column]] = {}
    for name, count, properties in _ply_header(stream):
        if {"vertex", "face"} <= found.keys():
            break  # edges, materials and the like
        found[name] = _ply_element(stream, count, properties)
        plain = (key for key, _, length in properties if not length)
        scalars[name] = {key: np.ravel(found[name][key]).astype(float) for key in plain}
    points = np.column_stack([scalars["vertex"].pop(axis) for axis in "xyz"])
    faces = next(
        (v for key, v in found.get("face", {}).items() if key.startswith("vertex_ind")), []
    )
    blocks = (
        [faces.astype(np.intp)]
        if isinstance(faces, np.ndarray)
        else blocks_of(f.tolist() for f in faces)
    )
    return Parts(points, blocks, on_points=scalars["vertex"], on_faces=scalars.get("face", {}))
