"""Drags that a real boat has and the answer lacks, where they are large enough to matter."""

import numpy as np

from pressure._equilibrium import forces
from pressure._equilibrium.columns import resistance_of
from pressure._equilibrium.problem import Problem
from pressure._equilibrium.rows import Rows
from pressure._formulas import added
from pressure._results.flags import Flag
from pressure._types import Array

_MATTERS_PERCENT = 5.0
# The frontal area of an ordinary boat over its beam squared: between a runabout's and a cruiser's.
_FRONTAL_AREA = 0.8
_AIR = (
    f"on an ordinary frontal area, {_FRONTAL_AREA:g} of the beam squared, air drag would add "
    "{} %: give --air-area"
)
_SPRAY = "whisker spray would add {} %: give --spray, or --no-spray for a hull with spray rails"


def note(problem: Problem, rows: Rows) -> None:
    """An input that is given, even as 0 or as off, is the user's word and gets no note."""
    resistance = resistance_of(rows.columns)

    def add(name: str, text: str, drag: Array) -> None:
        percent = 100 * drag / resistance
        rows.flags.append(Flag(name, percent > _MATTERS_PERCENT, text, np.round(percent, 0)))

    if problem.air_area is None:
        area = _FRONTAL_AREA * problem.beam * problem.beam
        add("air left out", _AIR, added.air_drag(problem.speed, area))
    if problem.spray is None and (balance := rows.balance) is not None:
        rows.spray_left_out = balance.model.hulls * forces.published_spray(problem, balance.loads)
        add("spray left out", _SPRAY, rows.spray_left_out)
