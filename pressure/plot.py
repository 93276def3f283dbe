"""Pictures of pressures, curves, hulls, runs in waves and comparisons.

Each function draws on the given Matplotlib axes, or on new ones, and returns them. Save them with
``ax.figure.savefig("name.png")``. `interactive` alone returns a Plotly figure.
"""

from pressure._interactive_plots.interactive import interactive
from pressure._static_plots.comparison import compared, gauges, parity
from pressure._static_plots.curves import components, curves, lift_split, porpoising
from pressure._static_plots.hull import lines
from pressure._static_plots.maps import cuts, plan, surface, wake
from pressure._static_plots.response import response
from pressure._static_plots.waves import exceedance, history

__all__ = [
    "compared", "components", "curves", "cuts", "exceedance", "gauges", "history", "interactive",
    "lift_split", "lines", "parity", "plan", "porpoising", "response", "surface", "wake",
]  # fmt: skip
