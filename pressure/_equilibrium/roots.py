"""Find the trim and immersion at which heave and pitch balance, for many rows at once.

Newton's method is the hot loop. Each row takes its own steps, so its answer does not depend on
its neighbours. The rows that it loses, or takes to an unstable balance, get a scan of every trim.
"""

from collections.abc import Callable
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np

from pressure._equilibrium.chunks import first_of
from pressure._equilibrium.model import Loads, SolverAxes
from pressure._equilibrium.problem import Problem
from pressure._types import Array, ArrayLike, Index, Mask

PROBE = 1e-7
# An attitude, and a step in each of its two unknowns.
STENCIL = PROBE * np.array([[0, 1, 0], [0, 0, 1]])[:, :, None]
_LONGEST_STEP = 0.8
_STEPS, _STEPS_AFTER_SCAN = 12, 30
_ROWS_TOGETHER, _ROWS_SCANNED_TOGETHER, _TRIMS_SCANNED = 2048, 256, 18
# A scanned trim floats if it carries the weight within about this share.
_AFLOAT = 0.1
# What is kept of a balance: its two unknowns, and its eight `changes`.
_KEPT = 10
_LEAST_IMMERSION = 1e-9
# Steps in the scaled immersion, over which a fall in lift is sought.
_NEARBY = np.linspace(-0.5, 0.5, 21)


class Imbalance(NamedTuple):
    # ln(upward force / weight), and the bow-down moment over the force times the LCG.
    heave: Array
    pitch: Array
    loads: Loads | None = None


class Equations(NamedTuple):
    imbalance: Callable[[Problem, Array, Array], Imbalance]
    axes: SolverAxes
    # A Newton step shorter than this is taken without a further look at the forces.
    trusted_step: float
    # A share of the weight that may be left over where the forces step across the balance.
    last_resort: float = 0.0
    tolerance: float = 1e-8
    # The slopes over a tiny step are true ones, so they can tell a balance that would not last.
    smooth: bool = True

    def at(self, problem: Problem, scaled: Array) -> Imbalance:
        return self.imbalance(problem, *self.axes.back(scaled))


class Outcome(IntEnum):
    BALANCED, UNSETTLED, SINKS, BOW_DOWN, BOW_UP, SUCKED_DOWN = range(6)


class Roots(NamedTuple):
    """Each row's unknowns and `changes`, which are NaN unless it is balanced."""

    trim: Array
    immersion: Array
    changes: Array
    outcome: Index
    # A lone row's, if Newton's method balanced it.
    loads: Loads | None = None
    # The craft has another stable balance.
    folded: Mask | bool = False

    def take(self, rows: Index) -> Roots:
        changes = self.changes[..., rows]
        return Roots(self.trim[rows], self.immersion[rows], changes, self.outcome[rows])

    def followed_by(self, more: Roots) -> Roots:
        columns: Any = (np.concatenate(pair, -1) for pair in zip(self[:4], more[:4], strict=True))
        return Roots(*columns)


def find(
    equations: Equations, problem: Problem, trim: Array, immersion: Array, failed: Index | int = 0
) -> Roots:
    """Starting from this trim and immersion. A row that has `failed` already keeps that outcome."""
    start, kept = np.empty((2, problem.rows)), np.empty((_KEPT, problem.rows))
    start[0], start[1] = trim, immersion
    start = equations.axes.of(start)
    for first in range(0, problem.rows, _ROWS_TOGETHER):
        rows = np.arange(first, min(first + _ROWS_TOGETHER, problem.rows))
        part = problem if problem.rows <= _ROWS_TOGETHER else problem.take(rows)
        kept[:, rows], last = _newton(equations, part, start[:, rows], _STEPS)
    outcome = np.isnan(kept[0]) * Outcome.UNSETTLED.value
    lost = np.flatnonzero(outcome * (failed == 0))
    outcome = np.where(failed, failed, outcome)
    if lost.size and problem.thorough:
        for rows in np.array_split(lost, lost.size // _ROWS_SCANNED_TOGETHER + 1):
            kept[:, rows], outcome[rows] = _scan(equations, problem.take(rows))
    trim, immersion = equations.axes.back(kept[:2])
    lone = last if problem.rows == 1 and not lost.size and not outcome[0] else None
    return Roots(trim, immersion, kept[2:].reshape(4, 2, -1), outcome, lone)


def changes(stencil: Loads, rows: Index | slice = slice(None)) -> Array:
    """How trim, draught, C_L and the centre of pressure change with a step in each unknown.

    Newton's method has taken those steps already, and they give the stiffness.
    """
    values = stencil.trim, stencil.draft, stencil.cl_dynamic + stencil.cl_static, stencil.centre
    state = np.array([value[:, rows] for value in values])
    return state[:, 1:] - state[:, :1]


def _newton(
    equations: Equations, problem: Problem, at: Array, steps: int
) -> tuple[Array, Loads | None]:
    """What is kept of each row's balance, and a lone row's loads."""
    kept, rows = np.full((_KEPT, problem.rows), np.nan), np.arange(problem.rows)
    low, high = equations.axes.limits
    for _ in range(steps):
        at = np.minimum(np.maximum(at, low), high)
        # One call gives the residuals and their differences, which is what a lone boat needs.
        heave, pitch, loads = equations.at(problem, at[:, None] + STENCIL)
        step, restoring = _newton_step(heave, pitch)
        error = np.maximum(abs(heave[0]), abs(pitch[0]))
        met, length = error <= equations.tolerance, abs(step).max(0)
        settled = met | (length < equations.trusted_step)
        going = ~settled & (error > 0)
        if not problem.thorough:
            # A row that is pressed against the least trim will not come back.
            going &= (at[0] > low[0]) | (step[0] > 0)
        if not going.all():
            done = np.flatnonzero(settled & restoring if equations.smooth else settled)
            step[:, met] = 0
            kept[:2, rows[done]] = (at + step)[:, done]
            if loads is not None:
                kept[2:, rows[done]] = changes(loads, done).reshape(_KEPT - 2, -1)
            keep = np.flatnonzero(going)
            if not keep.size:
                break
            problem, rows, length = problem.take(keep), rows[keep], length[keep]
            at, step = at[:, keep], step[:, keep]
        at = at + step / np.maximum(length / _LONGEST_STEP, 1)
    return kept, _stepped(loads, step[:, 0] / PROBE) if kept.size == _KEPT else None


def _newton_step(heave: Array, pitch: Array) -> tuple[Array, Mask]:
    """Cramer's rule on the differences over the stencil; and where the craft is statically stable.

    It is, if sinking lifts it, and raising the bow while it stays afloat presses the bow down.
    """
    heave_trimmed, heave_deeper = heave[1:] - heave[0]
    pitch_trimmed, pitch_deeper = pitch[1:] - pitch[0]
    determinant = heave_trimmed * pitch_deeper - heave_deeper * pitch_trimmed
    trim = heave_deeper * pitch[0] - pitch_deeper * heave[0]
    immersion = pitch_trimmed * heave[0] - heave_trimmed * pitch[0]
    restoring = (heave_deeper > 0) & (determinant < 0)
    return np.array([trim, immersion]) * (PROBE / determinant), restoring


def _stepped(stencil: Any, probes: Array) -> Any:
    """One row's loads as scalars, carried along their slopes over the last, short step."""
    if isinstance(stencil, tuple):
        return getattr(type(stencil), "_make", tuple)(_stepped(part, probes) for part in stencil)
    if not isinstance(stencil, np.ndarray) or stencil.size == 1:
        return first_of(stencil)
    here, trimmed, deeper = stencil[:, 0]
    return here + (trimmed - here) * probes[0] + (deeper - here) * probes[1]


def rising_root(
    rising: Callable[..., Array], low: ArrayLike, high: ArrayLike, *args: ArrayLike, within: float
) -> Array:
    """Where a function rises through zero, for every element; NaN if it does not.

    It is called with the elements that are still sought, and with theirs of `args`. Where it has
    no value it counts as below zero.
    """
    from scipy.optimize.elementwise import find_root

    def finite(*values: Array) -> Array:
        return np.nan_to_num(rising(*values), nan=-1.0, posinf=1.0, neginf=-1.0)

    ends = np.asarray(low, float), np.asarray(high, float)
    found = find_root(finite, ends, args=args, tolerances={"xatol": within})
    return np.where(found.success, found.x, np.nan)


def immersion_for(lam_at: Callable[[Array, Index], Array], lam: Array, most: float) -> Array:
    """The immersion at which each row has its λ; NaN where none up to `most` does."""

    def excess(scaled: Array, rows: Index) -> Array:
        return np.log(lam_at(np.exp(scaled), rows) / lam[rows])

    rows = np.arange(lam.size)
    scaled = rising_root(excess, np.log(_LEAST_IMMERSION), np.log(most), rows, within=1e-12)
    # A λ that jumps past the wanted one has a crossing, but no answer.
    return np.where(abs(excess(scaled, rows)) < 1e-6, np.exp(scaled), np.nan)


def _afloat(
    equations: Equations, problem: Problem, trim: Array, rows: Index, within: float
) -> tuple[Array, Array]:
    """The immersion that carries the weight at each scaled trim, and the pitch left; or NaN."""

    def imbalance(immersion: Array, trim: Array, rows: Index) -> Imbalance:
        return equations.at(problem.take(rows), np.array([trim, immersion]))

    low, high = equations.axes.limits[:, 1, 0]
    immersion = rising_root(lambda *at: imbalance(*at).heave, low, high, trim, rows, within=within)
    heave, pitch, _ = imbalance(immersion, trim, rows)
    return immersion, np.where(abs(heave) < _AFLOAT, pitch, np.nan)


def _loses_lift(equations: Equations, problem: Problem, at: Array) -> Mask:
    """Whether, at a draught near this attitude's, the hull lifts less as it sinks."""
    ladder = at[:, None] + np.array([0 * _NEARBY, _NEARBY])[..., None]
    return (np.diff(equations.at(problem, ladder).heave, axis=0) < 0).any(0)


def _scan(equations: Equations, problem: Problem) -> tuple[Array, Index]:
    least, most = equations.axes.limits[:, 0, 0]
    trims = np.linspace(least, most, _TRIMS_SCANNED)
    every = np.repeat(trims, problem.rows), np.tile(np.arange(problem.rows), trims.size)
    pitch = _afloat(equations, problem, *every, within=2e-3)[1].reshape(trims.size, -1)
    floats = np.isfinite(pitch)
    # Bow up (or sunk) at one trim and bow down at the next: a balance that is stable in pitch.
    crossing = ~(pitch[:-1] >= 0) & (pitch[1:] >= 0)
    outcome = np.where((pitch > 0).any(0), Outcome.BOW_DOWN, Outcome.BOW_UP)
    outcome[~floats.any(0)] = Outcome.SINKS

    kept = np.full((_KEPT, problem.rows), np.nan)
    rows = np.flatnonzero(crossing.any(0))
    if rows.size:

        def afloat(trim: Array, rows: Index) -> tuple[Array, Array]:
            return _afloat(equations, problem, trim, rows, within=5e-5)

        below = crossing.argmax(0)[rows]
        bracket = trims[below], trims[below + 1]
        trim = rising_root(lambda *at: afloat(*at)[1], *bracket, rows, within=1e-3)
        # A balance that lies on a scanned trim may have slipped just outside its bracket.
        trim = np.where(np.isnan(trim), np.mean(bracket, axis=0), trim)
        start = np.array([trim, afloat(trim, rows)[0]])
        kept[:, rows], _ = _newton(equations, problem.take(rows), start, _STEPS_AFTER_SCAN)
        if equations.last_resort and (left := np.isnan(kept[0, rows])).any():
            # The bracket has shown that the balance is stable, which slopes at a step cannot.
            rough = equations._replace(tolerance=equations.last_resort, smooth=False)
            part = problem.take(rows[left])
            kept[:, rows[left]], _ = _newton(rough, part, start[:, left], _STEPS_AFTER_SCAN)
        outcome[rows[floats[below, rows]]] = Outcome.UNSETTLED
        if equations.smooth and (left := np.isnan(kept[0, rows])).any():
            sucked = _loses_lift(equations, problem.take(rows[left]), start[:, left])
            outcome[rows[left][sucked]] = Outcome.SUCKED_DOWN
        outcome[np.isfinite(kept[0])] = Outcome.BALANCED
    return kept, outcome
