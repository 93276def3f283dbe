"""The speed that a power or a thrust reaches, and what is left over at the hump."""

from concurrent.futures import Executor
from typing import Unpack

import numpy as np

from pressure._calculations import tasks
from pressure._calculations.pose import Options, pose
from pressure._calculations.run_up import RunUp
from pressure._calculations.supply import Steady, Supply, ThrustCurve
from pressure._inputs.craft import Craft
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import check
from pressure._methods import table
from pressure._methods.table import Choice
from pressure._results.kinds import SolveResult
from pressure._results.result import join
from pressure._types import ArrayLike

_NO_EFFICIENCY = (
    "power is given without efficiency; the top speed needs both. Usual values are 0.5 to 0.55 "
    "for inclined shafts, 0.55 to 0.65 for outboards and sterndrives, and 0.5 to 0.65 for waterjets"
)


def top_speed(
    craft: Craft,
    power: ArrayLike | None = None,
    method: Choice = "morabito",
    *,
    thrust: ArrayLike | ThrustCurve | None = None,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> SolveResult:
    """`solve` at the first speed, rising from Fn∇ 1, that takes all of the `power` or `thrust`.

    The power is the shaft's, in watts: the craft then needs an efficiency, and its margin counts.
    The thrust is in newtons, and the same at every speed unless it is a table that has been read.
    Head seas count if `options`, which are those of `solve`, have a wave height.
    """
    if power is not None and thrust is not None:
        raise InputError("power and thrust are both given; give only one")
    chosen, by_power = table.named(method), thrust is None
    supplies: list[Supply]
    if isinstance(thrust, ThrustCurve):
        shape, problem = pose(craft, np.zeros(()), chosen, options)
        supplies = [thrust] * problem.rows
    else:
        name = "power" if by_power else "thrust"
        given = check(name, power if by_power else thrust)
        shape, problem = pose(craft, np.zeros(()), chosen, options, **{name: given})
        supplies = [Steady(value, by_power) for value in np.broadcast_to(given, shape).flat]
    if by_power and problem.efficiency is None:
        raise InputError(_NO_EFFICIENCY)
    rows = tasks.each(problem.rows)
    works = (RunUp(chosen, problem.take(row), supplies[row]).top for row in rows)
    return join(tasks.run(works, executor), shape)
