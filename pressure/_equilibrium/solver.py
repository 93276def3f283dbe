"""Balance a running craft on a lift model, or give the reason that no attitude does."""

from functools import partial

import numpy as np

from pressure._equilibrium import branches, roots
from pressure._equilibrium.forces import evaluate, flaps
from pressure._equilibrium.model import Flow, Model, SolverAxes
from pressure._equilibrium.problem import Problem
from pressure._equilibrium.roots import Equations, Imbalance, Outcome, Roots
from pressure._formulas import savitsky
from pressure._results.status import OK, Status
from pressure._types import Array

MOST_TRIM_DEG = SolverAxes.most_trim_deg
# This leaves about 3e-5 of the weight, and such a hull's cells are themselves good to 1e-3.
_TRUSTED_AFTER_ROUGH = 5e-3
# Below this Fn∇ buoyancy rules, and a craft has one attitude.
_FOLDS_FROM = 1.5

NOT_CONVERGED = "not converged: the search did not settle on a balance"
FLAPS = "no equilibrium: the flaps alone lift more than the weight"
HEAVY = "no equilibrium: the bottom cannot carry the weight at this speed"
SUCKED_DOWN = (
    "no equilibrium: the bottom loses lift as it sinks, as it does when rocker sucks it down, so "
    "no steady attitude was found"
)
BOW_UP = (
    f"no equilibrium: the bow rises past {MOST_TRIM_DEG:g} deg; "
    "the centre of gravity is too far aft for this load and speed"
)


def bow_down(axes: SolverAxes) -> str:
    why = (
        f"no equilibrium: the bow is pressed down at every trim above "
        f"{axes.least_trim_deg:g} deg; "
        "the centre of gravity is too far forward, or drag or flaps pitch it down"
    )
    level = axes.least_trim_deg <= 0
    return why if level else f"{why}; long-hull, given a length or a hull, can run level"


def first_guess(problem: Problem, hulls: int) -> tuple[Array, Array]:
    """Savitsky's short-form trim and λ, with the flaps' share taken off."""
    weight, load, centre = problem.weight, problem.weight, problem.lcg
    if problem.flap_chord is not None:
        lift, at = flaps(problem, hulls)
        load = np.maximum(weight - lift, 0.05 * weight)
        centre = np.maximum((weight * centre - lift * at) / load, 0.1 * centre)
    cl, cp = load / (hulls * problem.unit_force), centre / problem.beam
    return savitsky.short_form(cl, cp, problem.deadrise_deg, problem.cv)


def _start(model: Model, problem: Problem) -> tuple[Array, Array]:
    trim, immersion = model.start(*first_guess(problem, model.hulls), problem.flow)
    if problem.near_trim is not None and problem.near_draft is not None:
        near = model.at_draft(problem.near_trim, problem.near_draft / problem.beam)
        if near is not None:
            known = np.isfinite(problem.near_trim)
            return np.where(known, near[0], trim), np.where(known, near[1], immersion)
    return trim, immersion


def _imbalance(model: Model, problem: Problem, trim: Array, immersion: Array) -> Imbalance:
    forces = evaluate(model, problem, trim, immersion)
    return Imbalance(forces.heave, forces.pitch, forces.loads)


def _find(model: Model, equations: Equations, problem: Problem) -> Roots:
    found = roots.find(equations, problem, *_start(model, problem))
    doubted = model.may_fold(found.trim, found.immersion, problem.flow)
    if doubted is not False and (doubted := doubted & (problem.froude > _FOLDS_FROM)).any():
        return branches.settle(equations, problem, found, doubted)
    return found


def balance(model: Model, problem: Problem) -> tuple[Roots, Status]:
    axes = model.axes(problem.flow)
    steps = model.trusted_step, model.force_step
    equations = Equations(partial(_imbalance, model), axes, *steps, smooth=model.smooth)
    if model.starts_roughly(problem.flow):
        first = _find(model, equations, problem.noting(rough=True))
        finer = equations._replace(trusted_step=_TRUSTED_AFTER_ROUGH)
        found = roots.find(finer, problem, first.trim, first.immersion, first.outcome)
        found = found._replace(folded=first.folded)
    else:
        found = _find(model, equations, problem)
    if not found.outcome.any():
        return found, OK
    words = {
        Outcome.BALANCED: OK,
        Outcome.UNSETTLED: NOT_CONVERGED,
        Outcome.SINKS: HEAVY,
        Outcome.BOW_DOWN: bow_down(axes),
        Outcome.BOW_UP: BOW_UP,
        Outcome.SUCKED_DOWN: SUCKED_DOWN,
    }
    status = np.array([words[outcome] for outcome in Outcome], object)[found.outcome]
    status[(status != OK) & (flaps(problem, model.hulls)[0] >= problem.weight)] = FLAPS
    return found, status


def probe(model: Model, trim: Array, immersion: Array, flow: Flow) -> Array:
    """The `changes` at any attitude, over the model's own step."""
    stencil, axes = roots.STENCIL * (model.probe / roots.PROBE), model.axes(flow)
    trims, immersions = axes.back(axes.of(np.array([trim, immersion]))[:, None] - stencil)
    return roots.changes(model.loads(trims, immersions, flow))
