"""A user's surface mesh, in any format."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pressure._files.meshes import abaqus, cad, gmsh, nastran, polygons, vtk, vtk_xml
from pressure._files.meshes.parts import Parts, check_count
from pressure._files.text import reading
from pressure._inputs.errors import InputError
from pressure._types import Array, Index

_NASTRAN = (".bdf", ".nas", ".fem", ".dat", ".blk")
_READERS: dict[str, Callable[[Path], Parts]] = {
    ".stl": polygons.read_stl,
    ".obj": polygons.read_obj,
    ".ply": polygons.read_ply,
    ".off": polygons.read_off,
    **dict.fromkeys((".vtu", ".vtp"), vtk_xml.read),
    ".vtk": vtk.read,
    ".msh": gmsh.read,
    **dict.fromkeys(_NASTRAN, nastran.read),
    ".inp": abaqus.read,
    **dict.fromkeys((".step", ".stp", ".iges", ".igs"), cad.read_brep),
    **dict.fromkeys((".glb", ".gltf"), cad.read_gltf),
}
SUFFIXES = tuple(_READERS)
# What writes pressure cards, by suffix.
CARDS = {**dict.fromkeys(_NASTRAN[:3], nastran.cards), ".inp": abaqus.cards}
_FOREIGN = {
    suffix: program
    for program, suffixes in {
        "a Rhino": ".3dm",
        "a VRML or X3D": ".wrl .vrml .x3d",
        "a FreeShip or DELFTship": ".fbm .ftm .fef",
        "a Maxsurf": ".msd",
        "an AutoCAD": ".dwg .dxf",
        "a SolidWorks": ".sldprt .sldasm",
        "a Parasolid or ACIS": ".x_t .x_b .sat",
        "a FreeCAD or Open CASCADE": ".fcstd .brep",
        "a Fusion or Inventor": ".f3d .ipt .iam",
        "a 3D graphics": ".blend .skp .fbx .3ds .dae .3mf",
    }.items()
    for suffix in suffixes.split()
}


class Surface(NamedTuple):
    """Faces in the file's order, and the triangles that they split into."""

    parts: Parts
    numbers: Index
    triangles: Index
    face_of: Index

    @property
    def corners(self) -> Array:
        return self.parts.points[self.triangles]

    def at_triangles(self, name: str) -> Array:
        """A named array's mean over each triangle."""
        if name in self.parts.on_faces:
            return self.parts.on_faces[name][self.face_of]
        return self.parts.on_points[name][self.triangles].mean(1)


def is_mesh(path: Path) -> bool:
    """Whether to read a file as a mesh, and not as a table. A CAD program's own file is refused."""
    suffix = path.suffix.lower()
    if suffix in _FOREIGN:
        wanted = "STL, OBJ, STEP or IGES"
        raise InputError(f"{path} is {_FOREIGN[suffix]} file, which is not read; export {wanted}")
    if suffix == ".dat":  # tables are kept under this name too
        with reading(path):
            text = path.read_bytes().replace(b"\0", b"")
        return bool(re.search(rb"(?im)^\s*(GRID[*, \t]+\d|BEGIN\s+BULK)", text))
    return suffix in _READERS


def read_surface(path: Path) -> Surface:
    suffix = path.suffix.lower()
    if not is_mesh(path):
        raise InputError(f"{path} is not a surface mesh; use {', '.join(SUFFIXES)}")
    with reading(path):
        if not path.stat().st_size:
            raise InputError(f"{path} is empty")
    try:
        return _assemble(_READERS[suffix](path))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except MemoryError:
        raise
    except Exception, SystemExit:  # the libraries exit, assert and raise nearly anything
        raise InputError(f"{path} is damaged or truncated, or is not a {suffix} file") from None


def _assemble(parts: Parts) -> Surface:
    blocks = parts.blocks
    if not blocks and len(parts.points):
        raise InputError(
            f"it has {len(parts.points):,} points but no surface faces; export the surface itself, "
            "or for compare save the points and their pressures as CSV"
        )
    check_count(count := sum(len(block) for block in blocks))
    points = np.asarray(parts.points, float)[:, :3]
    if points.shape[1] < 3 or not np.isfinite(points).all():
        raise InputError("its points are not all three finite numbers")
    if any(b.shape[1] < 3 or b.min() < 0 or b.max() >= len(points) for b in blocks):
        raise InputError("a face refers to a point that is not there; is the file truncated?")
    triangles, face_of, start = [], [], 0
    for block in blocks:
        for corner in range(2, block.shape[1]):
            triangles.append(block[:, [0, corner - 1, corner]])
            face_of.append(start + np.arange(len(block)))
        start += len(block)
    numbers = parts.numbers
    if numbers is None:
        numbers = parts.on_faces.get("element_id", np.arange(1, count + 1)).astype(np.intp)
    if np.unique(numbers).size != count:
        raise InputError("its element numbers are not one to a face")
    return Surface(parts._replace(points=points), numbers, np.vstack(triangles), np.hstack(face_of))
