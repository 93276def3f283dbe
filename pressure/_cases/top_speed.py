"""`top_speed` as users call it. The calculation takes numbers alone, so a table is read here."""

from __future__ import annotations

import os
from concurrent.futures import Executor
from typing import Unpack

from pressure._calculations import top_speed as calculation
from pressure._calculations.pose import Options
from pressure._cases.thrust_table import names_table, read_thrust
from pressure._files.text import PathLike
from pressure._files.user_columns import UserColumns
from pressure._inputs.craft import Craft
from pressure._inputs.errors import InputError
from pressure._inputs.field_method import FieldMethod
from pressure._results.kinds import SolveResult
from pressure._types import ArrayLike


def top_speed(
    craft: Craft,
    power: ArrayLike | None = None,
    method: str | FieldMethod = "morabito",
    *,
    thrust: ArrayLike | PathLike | None = None,
    columns: UserColumns = None,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> SolveResult:
    """`solve` at the first speed, rising from Fn∇ 1, that takes all of the `power` or `thrust`.

    The power is the shaft's, in watts: the craft then needs an efficiency, and its margin counts.
    The thrust is in newtons and the same at every speed, or else the path of a table with the
    columns `speed` and `thrust`. Its rows are joined by straight lines, and never extrapolated.
    `columns` says what other headers mean, as "Vitesse=speed [kn], Effort=thrust".
    Head seas count if `options`, which are those of `solve`, have a wave height.
    """
    if isinstance(thrust, os.PathLike) or (isinstance(thrust, str) and names_table(thrust)):
        curve = read_thrust(thrust, columns)
        return calculation.top_speed(
            craft, power, method, thrust=curve, executor=executor, **options
        )
    if columns:
        raise InputError("columns is given, but the thrust is no table")
    return calculation.top_speed(craft, power, method, thrust=thrust, executor=executor, **options)
