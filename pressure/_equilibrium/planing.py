"""Running attitude and resistance by a planing method."""

import numpy as np

from pressure._equilibrium import columns, holding, solver
from pressure._equilibrium.chunks import first_of
from pressure._equilibrium.forces import Forces, add_up, flaps
from pressure._equilibrium.model import Model, RowFields
from pressure._equilibrium.problem import Problem, given
from pressure._equilibrium.rows import Balance, Rows
from pressure._formulas import savitsky
from pressure._formulas.friction import LEAST_REYNOLDS
from pressure._results.bottom import Running
from pressure._results.flags import Flag, Range, only
from pressure._results.status import reason
from pressure._types import Mask

_NO_FRICTION_LINE = f"no answer: Re is below {LEAST_REYNOLDS:g}, where no friction line holds"
_FOLD = (
    "the craft has two stable attitudes here, and the one that it reaches from rest is sought; "
    "a wave, or a small change of speed or load, may throw it into the other"
)
_USUAL_FACTOR = Range(
    "hump_factor", "Blount and Fox's factor", 0.8, 1.25, "it then outweighs the method's own error"
)


def _overpowered(model: Model, problem: Problem, forces: Forces) -> Mask:
    """Flaps that outlift the weight balance only against suction, or by tipping the bow down."""
    bow_down = np.less(model.straight_trim_deg(forces.loads, problem.flow), 0)
    lift = np.where(bow_down, flaps(problem, model.hulls)[0], forces.flap_lift)
    return np.asarray(lift >= problem.weight)


def run_planing(model: Model, name: str, problem: Problem) -> Rows:
    """Balance each row on `model`, unless it is held. `name` titles its pressure maps."""
    is_free = problem.held_trim_deg is None
    attitudes, status = (solver.balance if is_free else holding.hold)(model, problem)
    trim, immersion, changes, _, known, folded = attitudes
    loads, peak, flags = model.findings(trim, immersion, problem.flow, known)
    if problem.rows == 1:
        loads = first_of(loads)
    forces = add_up(loads, model.hulls, problem)
    found = columns.running(problem, forces, model.hulls, peak)
    if not model.from_rest:
        status = reason(status, forces.reynolds < LEAST_REYNOLDS, _NO_FRICTION_LINE)
        status = reason(status, loads.trim <= 0, solver.bow_down(model.axes(problem.flow)))
    status = reason(status, np.degrees(loads.trim) > solver.MOST_TRIM_DEG, solver.BOW_UP)
    if is_free and problem.flap_chord is not None:
        status = reason(status, _overpowered(model, problem, forces), solver.FLAPS)
    running = Running(
        given(problem.length, np.inf),
        found["keel_length_m"],
        problem.weight,
        forces.flap_lift,
        forces.flap_centre,
        found["flap_hinge_moment_n_m"],
    )
    attitude = trim, immersion, problem.flow, loads.lam, loads.draft
    fields = RowFields(model, name, *attitude, problem.beam, problem.q, running)
    flags = [*flags, *columns.running_flags(problem, found, loads), Flag("fold", folded, _FOLD)]
    return Rows(
        found,
        status,
        flags,
        fields,
        Balance(model, trim, immersion, loads, changes if model.smooth else None),
        forces,
    )


def add_hump(rows: Rows, problem: Problem) -> None:
    froude = problem.froude
    factor = savitsky.hump_factor(problem.lcg / problem.beam, froude)
    rows.correct(problem, "hump", np.where(froude >= 1, factor - 1, 0) * rows.bare)
    text = "Fn∇ is {}, below 1, where Blount and Fox's factor starts: it is not applied"
    rows.flags += [Flag("hump_factor_unused", froude < 1, text, froude)]
    rows.flags += only(_USUAL_FACTOR.flags(factor), froude >= 1)
