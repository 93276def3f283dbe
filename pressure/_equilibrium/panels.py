"""The balance by the panel method, whose grid must reach a bow that is not known yet."""

from __future__ import annotations

import numpy as np

from pressure._equilibrium import solver
from pressure._equilibrium.planing import Rows, plane
from pressure._equilibrium.problem import Problem
from pressure._inputs.errors import InputError
from pressure._models.panel import Panel, nominal_guess
from pressure._results.result import OK

_LONGEST = 25.0  # beams
_LOST = "not converged: the panel method found no balance on its grid"


def plane_by_panels(layout: str, problem: Problem) -> Rows:
    """`problem` is one row, as scalars or as columns of one."""
    problem = problem.take(0)
    gap, cv = float(problem["gap"]) if "gap" in problem else None, float(problem["cv"])

    def on_grid(nominal_length: float) -> Rows:
        try:
            return plane(Panel(layout, gap, cv, min(nominal_length, _LONGEST)), "panel", problem)
        except InputError as error:  # too large a grid stops this row alone
            return Rows(dict.fromkeys(("trim_deg", "thrust_n"), np.nan), f"no answer: {error}")

    trim, lam = solver.first_guess(problem, 2 if gap else 1)
    guess = float(np.nan_to_num(nominal_guess(layout, trim, lam, problem["beta"]), nan=_LONGEST))
    for room in (1.4, 3.0):
        rows = on_grid(room * guess + 0.5)
        if np.all(rows.status == OK):
            # Once more on the grid that `panel` lays for this attitude, so that the two agree.
            keel = rows.columns["draft_m"] / np.sin(np.radians(rows.columns["trim_deg"]))
            again = on_grid(float(keel[0] / problem["beam"]))
            rows = again if np.all(again.status == OK) else rows
            break
    else:
        # The solver's reasons assume that every attitude could be tried; here the grid ends.
        if np.ndim(rows.status) and rows.status[0] != solver.FLAPS:
            rows.status = _LOST
    if gap or layout != "vee":  # the chart is for one symmetric hull
        rows.columns |= dict.fromkeys(("porpoising_limit_deg", "porpoising_margin_deg"), np.nan)
    return rows
