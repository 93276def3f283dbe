"""A user's surface mesh, read with guards round meshio's weak spots."""

from __future__ import annotations

import contextlib
import io
import re
import tempfile
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from pressure._constants import MAX_FACES
from pressure._files import decks
from pressure._files.parts import Parts
from pressure._files.text import read_text, reading
from pressure._inputs.errors import InputError
from pressure._types import Array, Index

_MESHIO = {
    ".obj": "obj",
    ".ply": "ply",
    ".vtu": "vtu",
    ".vtk": "vtk",
    ".off": "off",
    ".msh": "gmsh",
}
SUFFIXES = (".stl", *_MESHIO, *decks.READERS)
_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_CORNERS = {"triangle": 3, "triangle6": 3, "quad": 4, "quad8": 4, "quad9": 4}


class Surface(NamedTuple):
    """Faces in the file's order, as blocks of polygons, and the triangles that they split into."""

    points: Array
    blocks: list[Index]
    numbers: Index
    triangles: Index
    face_of: Index
    # What Abaqus needs before an element number, as "Hull-1.".
    prefix: str
    on_points: Mapping[str, Array]
    on_faces: Mapping[str, Array]

    def at_triangles(self, name: str) -> Array:
        """A named array's mean over each triangle."""
        if name in self.on_faces:
            return self.on_faces[name][self.face_of]
        return self.on_points[name][self.triangles].mean(1)


def axes(forward: str, up: str) -> Array:
    """The rotation from a file's axes to x forward, y to port and z up."""
    rows = []
    for name, text in (("hull_forward", forward), ("hull_up", up)):
        if not (found := re.fullmatch(r"([+-]?)([xyz])", str(text).strip().lower())):
            raise InputError(f"{name} is {text!r}; it must be x, y, z, -x, -y or -z")
        rows.append(np.eye(3)["xyz".index(found[2])] * (-1 if found[1] == "-" else 1))
    if rows[0] @ rows[1]:
        raise InputError(f"hull_forward {forward} and hull_up {up} are one axis; they must differ")
    return np.array([rows[0], np.cross(rows[1], rows[0]), rows[1]])


def read_surface(path: Path) -> Surface:
    suffix = path.suffix.lower()
    if suffix not in SUFFIXES:
        raise InputError(f"{path} is not a surface mesh; use {', '.join(SUFFIXES)}")
    with reading(path):
        if not path.stat().st_size:
            raise InputError(f"{path} is empty")
    try:
        if suffix in decks.READERS:
            mesh = decks.READERS[suffix](read_text(path))
        else:
            mesh = _read_stl(path) if suffix == ".stl" else _by_meshio(path, _MESHIO[suffix])
        return _assemble(mesh)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except (Exception, SystemExit):  # meshio exits, asserts and raises nearly anything
        raise InputError(f"{path} is damaged or truncated, or is not a {suffix} file") from None


def _assemble(parts: Parts) -> Surface:
    points, blocks, numbers, prefix, *arrays = parts
    count = sum(len(block) for block in blocks)
    _check_count(count)
    points = np.asarray(points, float)[:, :3]
    if points.shape[1] < 3 or not np.isfinite(points).all():
        raise InputError("its points are not all three finite numbers")
    if any(block.min() < 0 or block.max() >= len(points) for block in blocks):
        raise InputError("a face refers to a point that is not there; is the file truncated?")
    triangles, face_of, start = [], [], 0
    for block in blocks:
        for corner in range(2, block.shape[1]):
            triangles.append(block[:, [0, corner - 1, corner]])
            face_of.append(start + np.arange(len(block)))
        start += len(block)
    numbers = np.arange(1, count + 1) if numbers is None else np.asarray(numbers, int)
    if np.unique(numbers).size != count:
        raise InputError("its element numbers are not one to a face")
    return Surface(
        points, blocks, numbers, np.vstack(triangles), np.hstack(face_of), prefix, *arrays
    )


def _read_stl(path: Path) -> Parts:
    """meshio's reader fails on upper case and on trailing bytes, and misses truncation."""
    data = path.read_bytes()
    count = int.from_bytes(data[80:84], "little")
    if len(data) >= 84 + _FACET.itemsize * count and count:
        _check_count(count)
        corners = np.frombuffer(data, _FACET, count, 84)["corners"]
    else:
        text = read_text(path).lower()
        found = re.findall(r"^\s*vertex\s+(\S+)\s+(\S+)\s+(\S+)", text, re.M)
        if "endsolid" not in text[text.rfind("vertex") :] or len(found) != 3 * text.count(
            "endloop"
        ):
            raise ValueError
        corners = np.array(found, float)
    points = corners.reshape(-1, 3)
    return Parts(points, [np.arange(len(points)).reshape(-1, 3)])


def _check_count(count: int) -> None:
    if not 0 < count <= MAX_FACES:
        raise InputError(f"it has {count:,} surface faces; 1 to {MAX_FACES:,} are allowed")


def _plain_obj(text: str) -> str:
    """Only points and faces: meshio insists on one normal for each point."""
    lines, points = [], 0
    for words in (line.partition("#")[0].lower().split() for line in text.splitlines()):
        if words[:1] == ["v"]:
            points += 1
            lines.append(" ".join(words[:4]))
        elif words[:1] == ["f"]:
            corners = [int(word.partition("/")[0]) for word in words[1:]]
            if len(corners) < 3:
                raise ValueError
            lines.append("f " + " ".join(str(i + points + 1 if i < 0 else i) for i in corners))
    return "\n".join(lines)


def _by_meshio(path: Path, name: str) -> Parts:
    import meshio

    with (
        tempfile.TemporaryDirectory() as folder,
        warnings.catch_warnings(),
        contextlib.redirect_stderr(io.StringIO()),
    ):
        warnings.simplefilter("ignore")
        start = path.read_bytes()[:4096]
        if name in ("obj", "off") or (name == "ply" and b"format binary" not in start):
            text = read_text(path)
            path = Path(folder, path.name)
            path.write_text(_plain_obj(text) if name == "obj" else text.lstrip(), "utf-8")
            start = text.encode()
        # Without these, meshio's readers wait for ever at the end of the file.
        needed = {"ply": rb"end_header", "off": rb"(?m)^\s*\d+\s+\d+"}.get(name, b"")
        if not re.search(needed, start):
            raise ValueError
        mesh: Any = getattr(meshio, name).read(str(path))
    kept = [i for i, c in enumerate(mesh.cells) if c.type in _CORNERS or "polygon" in c.type]
    blocks = [
        np.asarray(mesh.cells[i].data, int)[:, : _CORNERS.get(mesh.cells[i].type)] for i in kept
    ]
    on_faces = _scalars(
        {k: np.concatenate([v[i] for i in kept]) for k, v in mesh.cell_data.items() if kept}
    )
    numbers = on_faces["element_id"].astype(int) if "element_id" in on_faces else None
    return Parts(mesh.points, blocks, numbers, "", _scalars(mesh.point_data), on_faces)


def _scalars(arrays: Mapping[str, Any]) -> dict[str, Array]:
    return {k: np.ravel(v).astype(float) for k, v in arrays.items() if np.size(v) == len(v)}
