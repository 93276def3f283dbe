"""Where a craft may have two stable attitudes: find both, and take the one reached from rest."""

from dataclasses import replace

import numpy as np

from pressure._equilibrium import rest, roots
from pressure._equilibrium.problem import Problem, given
from pressure._equilibrium.roots import Equations, Outcome, Roots
from pressure._types import Array, Mask

# Other balances are sought from these trims about a known one, the craft turning about its LCG.
_OFFSETS = np.radians([0, -3, -1, 1.5])[:, None]
# Balances that differ by less than this are one.
_SAME_TRIM = np.radians(0.03)
# A craft whose bow is this far down from its trim at rest has dived.
_DIVE = np.radians(3)
# The run up from rest starts at this Fn∇, and takes so many steps.
_FIRST_FROUDE, _RUN_UP_STEPS = 0.5, 16


def settle(equations: Equations, problem: Problem, found: Roots, doubted: Mask) -> Roots:
    """`found`, with the `doubted` rows looked at again. The immersion must be the draught."""
    rows = np.flatnonzero(doubted)
    others = _near(equations, problem.take(rows), found.trim[rows], found.immersion[rows])
    trims = others.trim.reshape(_OFFSETS.size, -1)
    spread = np.fmax.reduce(trims) - np.fmin.reduce(trims)
    folded = np.zeros(problem.rows, bool)
    folded[rows] = spread > _SAME_TRIM
    # A dive may lie too far from the upright balance for a search about it to see that.
    dived = found.trim[rows] < problem.column(given(problem.rest_trim))[rows] - _DIVE
    if not (rows := rows[folded[rows] | np.isnan(spread) | dived]).size:
        return found
    reached = _run_up(equations, problem.take(rows))
    # A run up that is lost leaves the first answer standing.
    own = np.flatnonzero(reached.outcome == Outcome.BALANCED)
    folded[rows] |= abs(reached.trim - found.trim[rows]) > _SAME_TRIM
    every = np.arange(problem.rows)
    every[rows[own]] = problem.rows + own
    return found.followed_by(reached).take(every)._replace(folded=folded)


def _near(equations: Equations, problem: Problem, trim: Array, draft: Array) -> Roots:
    """The stable balances that Newton's method finds round an attitude: all rows for each start."""
    each = problem.take(np.tile(np.arange(problem.rows), _OFFSETS.size)).noting(thorough=False)
    drafts = draft + _OFFSETS * (problem.lcg / problem.beam)
    return roots.find(equations, each, (trim + _OFFSETS).ravel(), drafts.ravel())


def _run_up(equations: Equations, problem: Problem) -> Roots:
    """Speed up by steps, keeping to the balance that is nearest the last."""
    still, rows = rest.at_rest(problem), np.arange(problem.rows)
    trim, draft = problem.column(still.trim), problem.column(still.draft / problem.beam)
    first = problem.column(np.minimum(_FIRST_FROUDE / problem.froude, 1))
    for share in np.linspace(first, 1, _RUN_UP_STEPS):
        near = _near(equations, replace(problem, speed=share * problem.speed), trim, draft)
        moved = np.nan_to_num(abs(near.trim.reshape(_OFFSETS.size, -1) - trim), nan=np.inf)
        reached = near.take(moved.argmin(0) * rows.size + rows)
        balanced = reached.outcome == Outcome.BALANCED
        trim = np.where(balanced, reached.trim, trim)
        draft = np.where(balanced, reached.immersion, draft)
    return reached
