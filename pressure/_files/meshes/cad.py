"""STEP and IGES by cascadio, and glTF by trimesh: the extra `[cad]`."""

import io
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from pressure._files.meshes.parts import Parts
from pressure._inputs.errors import InputError

# The kernel prints to the console and can crash on a bad file, so it has a process of its own.
_MESH = (
    "import sys, pathlib, cascadio; source, kind, gap, target = sys.argv[1:]; "
    "data, gap = pathlib.Path(source).read_bytes(), float(gap); "
    "pathlib.Path(target).write_bytes(cascadio.load(data, kind, abs(gap), 0.3, gap < 0))"
)
# How far the mesh may stray from the surface, over the size of the model.
_DEFLECTION = 5e-5
_ROUGH = -0.05  # negative: a share of each edge


def _require(path: Path, *modules: str) -> None:
    if not all(map(find_spec, modules)):
        raise InputError(
            f"reading {path.suffix} needs planing-pressure[cad]; in the project's folder, run: "
            'pip install ".[cad]"'
        )


def _from_scene(source: Any, kind: str) -> Parts:
    import trimesh

    scene = trimesh.load_scene(source, file_type=kind, process=False, skip_materials=True)
    meshes = [found for found in scene.dump() if isinstance(found, trimesh.Trimesh)]
    starts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)])
    faces = [mesh.faces + start for mesh, start in zip(meshes, starts, strict=False)]
    return Parts(np.vstack([mesh.vertices for mesh in meshes]), [np.vstack(faces)])


def read_gltf(path: Path) -> Parts:
    _require(path, "trimesh")
    return _from_scene(path, path.suffix.lower()[1:])


def _meshed(path: Path, kind: str, deflection: float) -> Parts:
    with tempfile.TemporaryDirectory() as folder:
        target = Path(folder, "mesh.glb")
        command = [sys.executable, "-P", "-c", _MESH, str(path), kind, str(deflection), str(target)]
        subprocess.run(command, check=True, capture_output=True)
        return _from_scene(io.BytesIO(target.read_bytes()), "glb")


def read_brep(path: Path) -> Parts:
    _require(path, "cascadio", "trimesh")
    kind = "iges" if path.suffix.lower() in (".igs", ".iges") else "step"
    # The kernel works in millimetres, and hands a STEP back in metres but an IGES as it is.
    metres = 1e-3 if kind == "iges" else 1.0
    size_mm = 1e3 * metres * np.ptp(_meshed(path, kind, _ROUGH).points, axis=0).max()
    parts = _meshed(path, kind, _DEFLECTION * size_mm)
    return parts._replace(points=parts.points * metres, in_metres=True)
