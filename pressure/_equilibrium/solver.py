"""Find the attitude that balances each row, or the reason that none does.

The unknowns are a model's trim and size, on its own scale. Each row takes its own steps, so
its answer does not depend on its neighbours.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from pressure._equilibrium.forces import evaluate, flaps
from pressure._equilibrium.problem import Problem
from pressure._formulas import savitsky
from pressure._models.base import Flow, Loads, Model, Scale, bisect, first_of
from pressure._results.status import OK, Status, reason
from pressure._types import Array, Index, Words

MOST_TRIM_DEG = Scale.most_trim_deg
_PROBE = 1e-7
_STENCIL = _PROBE * np.array([[0, 1, 0], [0, 0, 1]])[:, :, None]
_LONGEST_STEP = 0.8
_CHUNK = 2048
# What is kept of a balance: its two unknowns, and its eight `changes`.
_FOUND = 10

NOT_CONVERGED = "not converged: the search did not settle on a balance"
FLAPS = "no equilibrium: the flaps alone lift more than the weight"
HEAVY = "no equilibrium: the bottom cannot carry the weight at this speed"
BOW_UP = (
    f"no equilibrium: the bow rises past {MOST_TRIM_DEG:g} deg; "
    "the centre of gravity is too far aft for this load and speed"
)


def bow_down(model: Model) -> str:
    why = (
        f"no equilibrium: the bow is pressed down at every trim above "
        f"{model.scale.least_trim_deg:g} deg; "
        "the centre of gravity is too far forward, or drag or flaps pitch it down"
    )
    level = model.scale.least_trim_deg <= 0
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
    trim, size = model.start(*first_guess(problem, model.hulls), problem.flow)
    if problem.near_trim is not None and problem.near_draft is not None:
        near = model.at_draft(problem.near_trim, problem.near_draft / problem.beam, problem.flow)
        if near is not None:
            known = np.isfinite(problem.near_trim)
            return np.where(known, near[0], trim), np.where(known, near[1], size)
    return trim, size


class Solution(NamedTuple):
    """Each row's trim and size in the model's terms, and its `changes`. Failed rows hold NaN."""

    trim: Array
    size: Array
    status: Status
    changes: Array
    # A lone boat's, from the last step.
    loads: Loads | None


def balance(model: Model, problem: Problem) -> Solution:
    start = np.empty((2, problem.rows))
    start[0], start[1] = _start(model, problem)
    start, found = model.scale.of(start), np.empty((_FOUND, problem.rows))
    for first in range(0, problem.rows, _CHUNK):
        rows = np.arange(first, min(first + _CHUNK, problem.rows))
        part = problem if problem.rows <= _CHUNK else problem.take(rows)
        found[:, first : first + _CHUNK], last = _newton(model, part, start[:, rows], 12)
    status: Status = OK
    lost = np.flatnonzero(np.isnan(found[0]))
    if lost.size and not problem.thorough:
        status = reason(OK, np.isnan(found[0]), NOT_CONVERGED)
    elif lost.size:
        status = np.full(problem.rows, OK, object)
        for rows in np.array_split(lost, lost.size // 256 + 1):
            found[:, rows], status[rows] = _search(model, problem.take(rows))
    trim, size = model.scale.back(found[:2])
    loads = first_of(last) if problem.rows == 1 and not lost.size else None
    return Solution(trim, size, status, found[2:].reshape(4, 2, -1), loads)


def changes(stencil: Loads, rows: Index | slice = slice(None)) -> Array:
    """How trim, draught, C_L and the centre of pressure change with a step in each unknown.

    Newton's method has taken those steps already, and they give the stiffness.
    """
    values = stencil.trim, stencil.draft, stencil.cl_dynamic + stencil.cl_static, stencil.cp
    state = np.array([value[:, rows] for value in values])
    return state[:, 1:] - state[:, :1]


def probe(model: Model, trim: Array, size: Array, flow: Flow) -> Array:
    """The `changes` at any attitude, over the model's own step."""
    at = model.scale.of(np.array([trim, size]))[:, None] - _STENCIL * (model.probe / _PROBE)
    trims, sizes = model.scale.back(at)
    return changes(model.loads(trims, sizes, flow))


def _newton(model: Model, problem: Problem, at: Array, steps: int) -> tuple[Array, Loads]:
    """What is kept of each row's balance, and the loads of the last step."""
    found, rows = np.full((_FOUND, problem.rows), np.nan), np.arange(problem.rows)
    low, high = model.scale.limits
    for _ in range(steps):
        at = np.minimum(np.maximum(at, low), high)
        # One call gives the residuals and their differences, which is what a lone boat needs.
        forces = evaluate(model, problem, *model.scale.back(at[:, None] + _STENCIL))
        (f, f_trim, f_size), (g, g_trim, g_size) = forces.heave, forces.pitch
        error = np.maximum(abs(f), abs(g))
        a, b, c, d = f_trim - f, f_size - f, g_trim - g, g_size - g
        step = np.array([b * g - d * f, c * f - a * g]) * (_PROBE / (a * d - b * c))
        going = error > model.tolerance
        if not problem.thorough:
            # A row that is pressed against the least trim will not come back.
            going &= (at[0] > low[0]) | (step[0] > 0)
        if not going.all():
            done = np.flatnonzero(error <= model.tolerance)
            slopes = changes(forces.loads, done).reshape(_FOUND - 2, -1)
            found[:, rows[done]] = np.concatenate([at[:, done], slopes])
            keep = np.flatnonzero(going)
            if not keep.size:
                break
            problem, rows, at, step = problem.take(keep), rows[keep], at[:, keep], step[:, keep]
        at = at + step / np.maximum(abs(step).max(0) / _LONGEST_STEP, 1)
    return found, forces.loads


def _float(model: Model, problem: Problem, trim: Array, steps: int) -> tuple[Array, Array]:
    """The size that carries the weight at each scaled trim, and the pitch residual, or NaN."""

    def heave(size: Array) -> Array:
        return evaluate(model, problem, *model.scale.back(np.array([trim, size]))).heave

    low, high = model.scale.limits
    size = bisect(heave, np.full(trim.shape, low[1]), np.full(trim.shape, high[1]), steps)
    forces = evaluate(model, problem, *model.scale.back(np.array([trim, size])))
    return size, np.where(abs(forces.heave) < 0.1, forces.pitch, np.nan)


def _search(model: Model, problem: Problem) -> tuple[Array, Words]:
    """Scan every trim, for the rows that Newton's method lost."""
    trims = np.linspace(model.scale.limits[0, 0], model.scale.limits[1, 0], 18)
    _, pitch = _float(model, problem, np.repeat(trims, problem.rows, axis=1), 12)
    floats = np.isfinite(pitch)
    # Bow up (or sunk) at one trim and bow down at the next: a balance that is stable in pitch.
    crossing = ~(pitch[:-1] >= 0) & (pitch[1:] >= 0)
    status = np.where((pitch > 0).any(0), bow_down(model), BOW_UP).astype(object)
    status[~floats.any(0)] = HEAVY
    status[np.broadcast_to(flaps(problem, model.hulls)[0] >= problem.weight, status.shape)] = FLAPS

    found = np.full((_FOUND, problem.rows), np.nan)
    rows = np.flatnonzero(crossing.any(0))
    if rows.size:
        part, below = problem.take(rows), crossing.argmax(0)[rows]
        low, high = trims[[below, below + 1], 0]
        trim = bisect(lambda t: _float(model, part, t, 18)[1], low, high, 8)
        found[:, rows], _ = _newton(
            model, part, np.array([trim, _float(model, part, trim, 18)[0]]), 30
        )
        status[rows[floats[below, rows]]] = NOT_CONVERGED
        status[np.isfinite(found[0])] = OK
    return found, status
