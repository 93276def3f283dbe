"""The figures that `map` and `compare` write as pages, for a notebook."""

from __future__ import annotations

from typing import Any

from pressure._comparing.comparison import Comparison
from pressure._inputs.errors import require
from pressure._interactive_plots.comparison import comparison_spec
from pressure._interactive_plots.figure import as_plotly
from pressure._interactive_plots.maps import solid
from pressure._pressure_meshes.bottom import Mesh, bottom_mesh
from pressure._results.result import Result
from pressure._static_plots.maps import require_bottom


def interactive(what: Mesh | Result | Comparison, part: str = "total", *, units: str = "si") -> Any:
    """A Plotly figure of a bottom to turn and zoom, or of a comparison. Needs `[explore]`."""
    require("what", what, (Mesh, Result, Comparison), "a Mesh, a result of one row or a Comparison")
    if isinstance(what, Comparison):
        return as_plotly(comparison_spec(what))
    mesh = what if isinstance(what, Mesh) else bottom_mesh(what)
    require_bottom(mesh)
    return as_plotly(solid(mesh, part, units))
