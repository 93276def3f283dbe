"""From the trim of a real hull's equivalent prism to that of its keel.

By the usual practice, the prism stands for the mean wetted buttock, at a quarter of the beam.
"""

import numpy as np

from pressure._equilibrium.problem import Problem
from pressure._equilibrium.rows import Rows
from pressure._geometry import buttock
from pressure._inputs.hull import Hull


def to_keel(rows: Rows, problem: Problem, hull: Hull) -> None:
    """Give the keel's trim and draught, with the buttock where the prism has it."""
    if "lambda" not in rows.columns:  # the method found no attitude at all
        return
    trim_deg = rows["trim_deg"] - np.degrees(buttock.mean_angle(hull, rows["lambda"]))
    draft = rows["draft_m"] + buttock.over_prisms(hull)
    rows.columns |= {
        "trim_deg": trim_deg,
        "draft_m": draft,
        "sinkage_m": draft - problem.lcg * np.sin(np.radians(trim_deg)),
    }
