"""The LCG that gives a wanted trim, and the drag there."""

from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from typing import Any, Unpack

import numpy as np

from pressure._calculations import tasks
from pressure._calculations.pose import Options, pose
from pressure._calculations.solve import answer
from pressure._equilibrium.problem import Problem, given
from pressure._inputs.craft import Craft
from pressure._inputs.errors import InputError, require
from pressure._inputs.quantities import check
from pressure._methods import table
from pressure._methods.base import Method
from pressure._methods.table import Choice
from pressure._results.kinds import SolveResult
from pressure._results.result import extended, join, take, unanswered
from pressure._types import Array, ArrayLike, Index

# The LCGs tried, in beams; and the most forward, as a share of a known length.
_AFTMOST, _FOREMOST, _FOREMOST_SHARE = 0.05, 20.0, 0.8
# Points of the scan, steps after it, and the degrees within which the trim is met.
_EFFORT, _EFFORT_IF_DEAR = (24, 40, 1e-6), (7, 12, 0.02)
# A real hull's trim may step by this much, as a cell passes a kink.
_NEAR_ON_A_HULL_DEG = 0.01
# Any LCG will do to pose the problem.
_STAND_IN = 1e-3


def at_trim(
    craft: Craft,
    speed: ArrayLike,
    trim_deg: ArrayLike,
    method: Choice = "morabito",
    *,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> SolveResult:
    """Find the LCG at which a craft runs at a given trim, and solve it there.

    Parameters
    ----------
    craft : Craft
        The boat. It needs no LCG, and one that it has is replaced.
    speed : array_like
        Speed through the water, in m/s. It broadcasts against the craft's fields.
    trim_deg : array_like
        The trim to hold, in degrees bow up.
    method : str, LongHull or FieldMethod, default "morabito"
        One of "long-hull", "morabito", "morabito-shuford", "savitsky", "cahi" and "panel", or a
        pressure field of your own.
    executor : concurrent.futures.Executor, optional
        A pool that shares the rows out. The answer is the same without one.
    **options
        The keyword arguments of `solve` that describe the run, such as `water` and `spray`.

    Returns
    -------
    SolveResult
        As from `solve`, with the LCG that was found as `lcg_m`, in m forward of the transom.

    Examples
    --------
    >>> import pressure
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=7.0)
    >>> round(float(pressure.at_trim(craft, 16, trim_deg=4).lcg_m), 1)
    5.1
    """
    require("craft", craft, Craft, "a Craft")
    chosen = table.named(method)
    if not chosen.finds_attitude:
        raise InputError(f"{chosen.name} gives no trim; use a planing method")
    speeds, held_deg = check("speed", speed), check("trim", trim_deg)
    craft = replace(craft, lcg=_STAND_IN)
    shape, problem = pose(craft, speeds, chosen, options, held_trim_deg=held_deg)
    wanted = np.broadcast_to(held_deg, shape).ravel()
    parts = tasks.blocks(problem.rows, chosen.seconds(problem.hull) * 10)
    works = (partial(_hold, chosen, problem.take(rows), wanted[rows]) for rows in parts)
    return join(tasks.run(works, executor), shape)


@np.errstate(all="ignore")
def _hold(method: Method, problem: Problem, wanted: Array) -> SolveResult:
    from scipy.optimize.elementwise import find_root

    points, steps, tolerance = _EFFORT_IF_DEAR if method.is_dear(problem.hull) else _EFFORT

    def excess(rows: Index, lcg: Array, thorough: bool = True) -> Array:
        trial = replace(problem.take(rows), lcg=lcg, trial=True, thorough=thorough)
        return answer(method, replace(trial, preplaning=False)).trim_deg - wanted[rows]

    every, beam = np.arange(problem.rows), problem.column(problem.beam)
    foremost = np.minimum(_FOREMOST * beam, _FOREMOST_SHARE * given(problem.length, np.inf))
    places = np.geomspace(_AFTMOST * beam, foremost, points)
    over = excess(np.tile(every, points), places.ravel(), False).reshape(places.shape)
    # Aft of every balance the bow is up, and forward of one it is down.
    over = np.where(np.isnan(over), np.where(np.isfinite(over).cumsum(0), -np.inf, np.inf), over)
    crossing = (over[:-1] > 0) & (over[1:] <= 0)
    # The most forward one, since far aft a slow boat stands on its transom.
    aft = points - 2 - crossing[::-1].argmax(0)
    ends, rows = places[[aft, aft + 1], every], np.flatnonzero(crossing.any(0))
    # Inside the bracket, an LCG with no balance lies on the side of the end that has none.
    unbalanced = np.where(np.isinf(over[aft, every]), 1.0, -1.0)

    def error(lcg: Array, rows: Index) -> Array:
        found = excess(rows, lcg)
        return np.where(np.isnan(found), unbalanced[rows], found)

    lcg = ends.mean(0)
    if rows.size:
        low, high = ends[:, rows]
        limits: Any = {"tolerances": {"fatol": tolerance / 10}, "maxiter": steps}
        lcg[rows] = find_root(error, (low, high), args=(rows,), **limits).x
        lcg = np.where(np.isnan(lcg), ends.mean(0), lcg)

    result = extended(answer(method, replace(problem, lcg=lcg)), outputs={"lcg_m": lcg})
    near_enough = tolerance if problem.hull is None else max(tolerance, _NEAR_ON_A_HULL_DEG)
    met = abs(result.trim_deg - wanted) <= near_enough
    if met.all():
        return result
    parts = [take(result, [row]) for row in range(problem.rows)]
    for row in every[~met]:
        why = f"no LCG: none up to {foremost[row]:.4g} m gives a trim of {wanted[row]:g} deg"
        parts[row] = unanswered(parts[row], why)
    return join(parts)
