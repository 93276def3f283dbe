"""`panel`, whose grid must reach a bow that is not known yet."""

from collections.abc import Sequence

import numpy as np

from pressure._equilibrium import solver
from pressure._equilibrium.model import Model
from pressure._equilibrium.planing import run_planing
from pressure._equilibrium.problem import Problem, given
from pressure._equilibrium.rows import Rows
from pressure._inputs.errors import InputError
from pressure._inputs.hull import Hull
from pressure._methods.base import Held, Method
from pressure._methods.panel.contact import PanelModel, nominal_attitude, nominal_guess
from pressure._methods.panel.sources import Plan
from pressure._results.status import failed
from pressure._types import Array

_LONGEST = 25.0  # beams
_LOST = "not converged: the panel method found no balance on its grid"


class Panel(Method):
    name = "panel"
    has_map = has_layouts = True
    # Each speed has an influence matrix of its own, so there is nothing to gain from arrays.
    takes_arrays = False
    # Its cells wet one at a time.
    ripple_percent = 0.5

    def seconds(self, hull: Hull | None) -> float:
        return 0.3

    def models(self, blocks: Sequence[Held], hull: Hull | None) -> list[Model]:
        cache: dict[Plan, Array] = {}
        return [
            PanelModel("vee", None, held.flow.cv.item(), _room_for(held), cache=cache)
            for held in blocks
        ]

    def run(self, problem: Problem) -> Rows:
        problem = problem.take(0)
        trim, lam = solver.first_guess(problem, 1 if problem.gap is None else 2)
        guess = nominal_guess(problem.layout, trim, lam, problem.deadrise)
        if not (is_free := problem.held_trim_deg is None):
            held = (
                np.radians(given(problem.held_trim_deg)),
                given(problem.held_draft) / problem.beam,
            )
            guess = nominal_attitude(*held, _LONGEST, problem.flow)[1]
        for room in (1.4, 3.0):
            rows = self._on_grid(problem, room * float(np.nan_to_num(guess, nan=_LONGEST)) + 0.5)
            if not failed(rows.status).any():
                # Once more on the grid that `panel` lays for this attitude, so that the two agree.
                keel = rows["draft_m"] / np.sin(np.radians(rows["trim_deg"]))
                again = self._on_grid(problem, (keel / problem.beam).item())
                rows = rows if failed(again.status).any() else again
                break
        else:
            # The solver's reasons assume that every attitude could be tried; here the grid ends.
            if np.ndim(rows.status) and rows.status[0] != solver.FLAPS and is_free:
                rows.status = _LOST
        if not problem.is_one_vee:  # the chart is for one vee hull
            rows.columns["porpoising_limit_deg"] = np.nan
        return rows

    def _on_grid(self, problem: Problem, nominal_length: float) -> Rows:
        gap = None if problem.gap is None else float(problem.gap)
        try:
            model = PanelModel(
                problem.layout, gap, float(problem.cv), min(nominal_length, _LONGEST)
            )
            return run_planing(model, self.name, problem)
        except InputError as error:  # too large a grid stops this row alone
            return Rows(dict.fromkeys(("trim_deg", "thrust_n"), np.nan), f"no answer: {error}")


def _room_for(held: Held) -> float:
    """The calm-water line bounds the nominal keel length, since the water only rises."""
    lam, lead = held.lam.item(), (np.tan(held.flow.deadrise) / np.tan(held.trim) / 4).item()
    return float(min(lam + lead, 2 * np.sqrt(lam * max(lead, lam))) + 0.25)
