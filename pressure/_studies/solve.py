"""Running trim and resistance."""

from __future__ import annotations

import math
from functools import partial
from typing import Any

import numpy as np

from pressure._constants import DEFAULT_ALLOWANCE, KNOT
from pressure._equilibrium import columns, solver
from pressure._equilibrium import preplaning as slow
from pressure._equilibrium.panels import plane_by_panels
from pressure._equilibrium.planing import Rows, add_hump, plane
from pressure._equilibrium.problem import Problem, derive
from pressure._inputs.craft import Craft, numbers_of
from pressure._inputs.errors import InputError, choose
from pressure._inputs.quantities import CASE, METHODS, check, each_row, flatten
from pressure._inputs.water import SEA, Water
from pressure._models.table import default_drag, hull_flags, model_for
from pressure._results.flags import with_values
from pressure._results.result import OK, Result, blank, join, reason
from pressure._types import ArrayLike


@np.errstate(all="ignore")
def solve(
    craft: Craft,
    speed: ArrayLike,
    method: str = "morabito",
    drag: str | None = None,
    *,
    water: Water = SEA,
    friction: str = "ittc57",
    allowance: ArrayLike = DEFAULT_ALLOWANCE,
    wave_height: ArrayLike | None = None,
    spray: bool = False,
    preplaning: bool = False,
    hump_factor: bool = False,
) -> Result:
    """Balance `craft` at `speed` in m/s. Arrays of boats and speeds broadcast.

    `drag` is "savitsky" or "cahi"; by default CAHI takes its own terms and every other method
    Savitsky's. docs/results.md lists the columns and flags.

    >>> craft = Craft(weight=120_000, beam=2.6, deadrise_deg=18, lcg=7.0)
    >>> round(float(solve(craft, 16).resistance_n), -1)
    16970.0
    """
    method = choose("method", method, METHODS)
    for name, value, kind in (("craft", craft, Craft), ("water", water, Water)):
        if not isinstance(value, kind):
            raise InputError(f"{name} is {value!r}; it must be a pressure.{kind.__name__}")
    given = numbers_of(craft) | {"density": water.density, "viscosity": water.viscosity}
    given |= {"speed": check("speed", speed), "allowance": check("allowance", allowance)}
    if wave_height is not None:
        given["wave_height"] = check("wave_height", wave_height)
    _check_fit(craft, given, method, hump_factor, preplaning)
    shape, given = flatten(given)
    terms = choose("drag", default_drag(method) if drag is None else drag, CASE["drag"].choices)
    line = choose("friction", friction, CASE["friction"].choices)
    problem = Problem(derive(given), math.prod(shape), terms, line, bool(spray))

    if method == slow.METHOD:
        return _result(problem, slow.alone(problem), method, shape)
    if method != "panel":
        return _planing(craft, problem, method, shape, preplaning, hump_factor)
    # Each speed has an influence matrix of its own, so there is nothing to gain from arrays.
    rows = [Problem(row, 1, terms, line, problem.spray) for row in each_row(problem.given, shape)]
    return join([_planing(craft, row, method, (1,), preplaning, False) for row in rows], shape)


def _check_fit(craft: Craft, given: dict[str, Any], method: str, hump: bool, join: bool) -> None:
    if method != slow.METHOD:
        for name in ("beam", "deadrise", "lcg"):
            if name not in given:
                check(name, None)
    if (craft.layout != "vee" or "gap" in given) and method != "panel":
        raise InputError(f"method {method} knows only one vee hull; use panel for a layout or gap")
    if hump and method != "savitsky":
        raise InputError(f"hump_factor belongs to the savitsky method, not to {method}")
    if "gap" in given and (join or "wave_height" in given):
        raise InputError("preplaning and wave_height rest on monohull tests; drop them or the gap")
    if "wave_height" in given and not {"length", "waterline_length"} & given.keys():
        raise InputError("wave_height is given without length; the head-sea formulas need it")


def _plane(craft: Craft, method: str, hump: bool, problem: Problem) -> Rows:
    if method == "panel":
        rows = plane_by_panels(craft.layout, problem)
    else:
        rows = plane(model_for(method, craft.hull), method, problem)
    if hump:
        add_hump(rows, problem)
    return rows


def _planing(
    craft: Craft, problem: Problem, method: str, shape: tuple[int, ...], joined: bool, hump: bool
) -> Result:
    run = partial(_plane, craft, method, hump)
    rows = run(problem)
    if joined:
        slow.join(rows, problem, run)
    elif not hump:
        rows.flags.append(slow.slow_flag(problem))
    if "wave_height" in problem:
        found, flags = columns.head_seas(problem, rows.columns["trim_deg"])
        rows.columns |= found
        rows.flags += flags
    rows.flags += hull_flags(method, craft.hull)
    return _result(problem, rows, method, shape)


def _result(problem: Problem, rows: Rows, method: str, shape: tuple[int, ...]) -> Result:
    found = columns.DEFAULTS | {"planing_share": 1.0} | rows.columns
    found |= columns.totals(problem, found)
    status = reason(rows.status, ~(found["resistance_n"] > 0), solver.NOT_CONVERGED)
    source: Any = method
    if np.ndim(share := found["planing_share"]):
        source = np.array([slow.METHOD, "hand-over", method], object)[
            1 * (share > 0) + (share >= 1)
        ]
    if np.ndim(status) or status != OK:
        found, rows.flags = blank(found, status != OK), with_values(rows.flags)
    margin, known = found["porpoising_margin_deg"], problem.given
    table = {
        "speed_m_s": problem["speed"],
        "speed_kn": problem["speed"] / KNOT,
        "method": method,
        **found,
        "porpoising": columns.PORPOISING[(margin >= 0) + 2 * (margin < 0)],
        "source": source,
        "drag": "" if method == slow.METHOD else problem.drag,
        "cv": known.get("cv", np.nan),
        "froude_volume": problem["froude"],
        "status": status,
    }
    return Result(table, shape, rows.flags, rows.bottom)
