"""Bottom pressure, lift, trim and resistance of planing hulls.

The names in `__all__` are the public interface. Every module with a leading underscore is private.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

from pressure._version import __version__

if _TYPE_CHECKING:
    from pressure import morabito, plot
    from pressure._files.case import Case, read_case
    from pressure._files.hull import read_hull
    from pressure._files.writers import write_table
    from pressure._inputs.craft import Craft
    from pressure._inputs.errors import InputError
    from pressure._inputs.hull import Hull
    from pressure._inputs.water import Water
    from pressure._meshes.bottom import Mesh, bottom_mesh, water_mesh
    from pressure._meshes.loads import FaceLoads, face_loads
    from pressure._plots.report import write_report
    from pressure._results.result import Result
    from pressure._studies.batch import batch
    from pressure._studies.case import solve_case
    from pressure._studies.compare import Comparison, compare
    from pressure._studies.design import least_resistance, top_speed
    from pressure._studies.extrapolate import extrapolate
    from pressure._studies.lift import field, lift
    from pressure._studies.panel import panel
    from pressure._studies.solve import solve

# Loaded on first use, so that a command pays only for what it calls.
_HOMES = {
    "_files.case": ("Case", "read_case"),
    "_files.hull": ("read_hull",),
    "_files.writers": ("write_table",),
    "_inputs.craft": ("Craft",),
    "_inputs.errors": ("InputError",),
    "_inputs.hull": ("Hull",),
    "_inputs.water": ("Water",),
    "_meshes.bottom": ("Mesh", "bottom_mesh", "water_mesh"),
    "_meshes.loads": ("FaceLoads", "face_loads"),
    "_plots.report": ("write_report",),
    "_results.result": ("Result",),
    "_studies.batch": ("batch",),
    "_studies.case": ("solve_case",),
    "_studies.compare": ("Comparison", "compare"),
    "_studies.design": ("least_resistance", "top_speed"),
    "_studies.extrapolate": ("extrapolate",),
    "_studies.lift": ("field", "lift"),
    "_studies.panel": ("panel",),
    "_studies.solve": ("solve",),
}
__all__ = [
    "Case", "Comparison", "Craft", "FaceLoads", "Hull", "InputError", "Mesh", "Result", "Water",
    "__version__", "batch", "bottom_mesh", "compare", "extrapolate", "face_loads", "field",
    "least_resistance", "lift", "morabito", "panel", "plot", "read_case", "read_hull", "solve",
    "solve_case", "top_speed", "water_mesh", "write_report", "write_table",
]  # fmt: skip


def __getattr__(name: str) -> object:
    if name in ("morabito", "plot"):
        return _import_module(f"pressure.{name}")
    for home, names in _HOMES.items():
        if name in names:
            globals()[name] = getattr(_import_module(f"pressure.{home}"), name)
            return globals()[name]
    raise AttributeError(f"module 'pressure' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
