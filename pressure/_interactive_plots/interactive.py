"""The figures that `map` and `compare` write as pages, for a notebook."""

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
    """Make a Plotly figure of a bottom that can be turned and zoomed, or of a comparison.

    It needs the package's extra "explore".

    Parameters
    ----------
    what : Mesh, Result or Comparison
        A mesh, a result of one row whose method has a pressure field, or a comparison.
    part : {"total", "dynamic", "buoyant"}, default "total"
        Which part of the pressure is drawn.
    units : {"si", "us"}, default "si"
        With "us", lengths are shown in feet, forces in pounds and power in horsepower.

    Returns
    -------
    plotly.graph_objects.Figure
        It shows itself in a notebook, and ``write_html(path)`` saves it.

    Examples
    --------
    >>> import pressure
    >>> mesh = pressure.bottom_mesh(pressure.lift(4, 20, 5, 4))
    >>> figure = pressure.plot.interactive(mesh)
    """
    require("what", what, (Mesh, Result, Comparison), "a Mesh, a result of one row or a Comparison")
    if isinstance(what, Comparison):
        return as_plotly(comparison_spec(what))
    mesh = what if isinstance(what, Mesh) else bottom_mesh(what)
    require_bottom(mesh)
    return as_plotly(solid(mesh, part, units))
