"""`top_speed` as users call it. The calculation takes numbers alone, so a table is read here."""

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
from pressure._methods.table import Choice
from pressure._results.kinds import SolveResult
from pressure._types import ArrayLike


def top_speed(
    craft: Craft,
    power: ArrayLike | None = None,
    method: Choice = "morabito",
    *,
    thrust: ArrayLike | PathLike | None = None,
    columns: UserColumns = None,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> SolveResult:
    """Find the speed at which a craft needs all of a given power or thrust.

    The search rises from a volume Froude number of 1 and stops at the first such speed, so a craft
    that cannot get over its hump is found below it. Head seas count if `options` has a wave height.

    Parameters
    ----------
    craft : Craft
        The boat. With a `power` it needs an `efficiency`, and its `margin_percent` counts.
    power : array_like, optional
        Shaft power, in W. Give this or `thrust`.
    method : str, LongHull or FieldMethod, default "morabito"
        One of "long-hull", "morabito", "morabito-shuford", "savitsky", "cahi", "panel" and
        "mercier-savitsky", or a pressure field of your own.
    thrust : array_like or path, optional
        A thrust in N that is the same at every speed, or the path of a table with the columns
        ``speed`` and ``thrust``. Its rows are joined by straight lines, and never extrapolated.
    columns : str or mapping, optional
        What that table's headers mean, as "Vitesse=speed [kn], Effort=thrust".
    executor : concurrent.futures.Executor, optional
        A pool that shares the rows out. The answer is the same without one.
    **options
        The keyword arguments of `solve` that describe the run, such as `water` and `spray`.

    Returns
    -------
    SolveResult
        As from `solve` at the top speed, with that speed's band, the speed of the hump and the
        percentage that is to spare there.

    Examples
    --------
    >>> import pressure
    >>> craft = pressure.Craft(mass=6000, beam=2.4, deadrise_deg=20, lcg=3.2, efficiency=0.6)
    >>> round(float(pressure.top_speed(craft, power=300_000).speed_kn))
    37
    """
    if isinstance(thrust, os.PathLike) or (isinstance(thrust, str) and names_table(thrust)):
        curve = read_thrust(thrust, columns)
        return calculation.top_speed(
            craft, power, method, thrust=curve, executor=executor, **options
        )
    if columns:
        raise InputError("columns is given, but the thrust is no table")
    return calculation.top_speed(craft, power, method, thrust=thrust, executor=executor, **options)
