"""The speed that a power reaches."""

from __future__ import annotations

from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from typing import Unpack

import numpy as np

from pressure._constants import GRAVITY
from pressure._equilibrium.problem import Problem
from pressure._inputs.craft import Craft
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import check
from pressure._methods import table
from pressure._methods.base import Method
from pressure._results.kinds import SolveResult
from pressure._results.result import column, join, take, unanswered
from pressure._studies import tasks
from pressure._studies.pose import Options, pose
from pressure._studies.solve import answer
from pressure._types import Array, ArrayLike

_POINTS, _POINTS_IF_DEAR = 45, 8


def top_speed(
    craft: Craft,
    power: ArrayLike,
    method: str = "morabito",
    *,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> SolveResult:
    """`solve` at the first speed, rising from Fn∇ 1, that takes all of the shaft `power` in watts.

    The craft needs an efficiency. Its margin counts, and so do head seas if `options` has a wave
    height. `options` are those of `solve`.
    """
    chosen = table.named(method)
    # The power stands in the speed's place, so that it broadcasts with the boats.
    shape, problem = pose(craft, check("power", power), chosen, options)
    if problem.efficiency is None:
        raise InputError("power is given without efficiency; the top speed needs both")
    boats = map(problem.take, tasks.each(problem.rows))
    works = (partial(_top_speed, chosen, boat, float(boat.speed)) for boat in boats)
    return join(tasks.run(works, executor), shape)


def _top_speed(method: Method, boat: Problem, power: float) -> SolveResult:
    def at(speeds: Array) -> SolveResult:
        return answer(method, replace(boat, speed=speeds, rows=speeds.size))

    key = "shaft_power_w" if boat.wave_height is None else "shaft_power_in_waves_w"
    points = _POINTS_IF_DEAR if method.is_dear(boat.hull) else _POINTS
    froude = np.geomspace(1, method.most_froude, points)
    curve = at(froude * np.sqrt(GRAVITY * np.cbrt(boat.volume)))
    needed = column(curve, key)
    short = np.flatnonzero(needed > power)
    if short.size and short[0] and needed[short[0] - 1] <= power:
        from scipy.optimize import brentq

        def excess(speed: float) -> float:
            return float(column(at(np.array([speed])), key)[0] - power)

        try:
            low, high = curve.speed_m_s[short[0] - 1 : short[0] + 1]
            return at(np.array([brentq(excess, low, high, rtol=1e-9)]))
        except ValueError:  # a speed inside the bracket has no equilibrium
            pass
    if short.size and not short[0]:
        why = f"the power does not reach Fn∇ 1, which takes {needed[0]:.4g} W"
    elif not short.size and np.isfinite(needed[-1]):
        why = f"the power is not used up at Fn∇ {froude[-1]:g}, where the search ends"
    else:
        why = "the method has no answer at the speed that this power would reach"
    return unanswered(take(curve, [0]), f"no top speed: {why}", keep=())
