"""Lift and pressure at a given attitude."""

from __future__ import annotations

import math
from functools import partial
from typing import Any

import numpy as np

from pressure._inputs.craft import check_hull
from pressure._inputs.errors import choose
from pressure._inputs.hull import Hull
from pressure._inputs.quantities import check, each_row, flatten
from pressure._models.base import Model, attitude_of
from pressure._models.panel import Panel
from pressure._models.table import MODELS, PRESSURE_METHODS, hull_flags, model_for
from pressure._results.flags import Flag, only
from pressure._results.result import OK, Result, blank, bottom_of, column, join, reason, take
from pressure._types import Array, ArrayLike


def _conditions(
    trim: ArrayLike, deadrise: ArrayLike | None, lam: Any, cv: Any, hull: Hull | None
) -> dict[str, Array]:
    if hull is not None:
        check_hull(hull, deadrise=deadrise)
        deadrise = hull.deadrise_deg
    given = {"trim": trim, "deadrise": deadrise, "lambda": lam, "cv": cv}
    return {name: check(name, value) for name, value in given.items()}


@np.errstate(all="ignore")
def lift(
    trim_deg: ArrayLike,
    deadrise_deg: ArrayLike | None = None,
    lambda_: ArrayLike | None = None,
    cv: ArrayLike | None = None,
    method: str = "morabito",
    *,
    hull: Hull | None = None,
) -> Result:
    """Lift coefficient, its split, the centre of pressure and the peak pressure.

    Give `deadrise_deg` for a prism, or `hull`.

    >>> round(float(lift(4, 20, 5.14, 4).cl_dynamic), 4)
    0.0985
    """
    method = choose("method", method, (*MODELS, "panel"))
    shape, given = flatten(_conditions(trim_deg, deadrise_deg, lambda_, cv, hull))
    if method != "panel":
        return _lift(model_for(method, hull), method, given, shape, hull)
    parts = []
    cache: dict[Any, Any] = {}
    for row in each_row(given, shape):
        # The calm-water line bounds the nominal keel length, since the water only rises.
        lead = np.tan(np.radians(row["deadrise"])) / np.tan(np.radians(row["trim"])) / 4
        longest = min(row["lambda"] + lead, 2 * np.sqrt(row["lambda"] * max(lead, row["lambda"])))
        model = Panel("vee", None, row["cv"], longest + 0.25, cache=cache)
        parts.append(_lift(model, method, row, (1,), hull))
    return join(parts, shape)


def _lift(
    model: Model, method: str, given: dict[str, Array], shape: tuple[int, ...], hull: Hull | None
) -> Result:
    beta, rows = np.radians(given["deadrise"]), math.prod(shape)
    wanted = np.radians(given["trim"]) + np.zeros(rows), given["lambda"] + np.zeros(rows)
    at = (*model.unknowns(wanted[0], wanted[1], beta, given["cv"]), beta, given["cv"])
    loads = model.loads(*at)
    cl = loads.cl_dynamic + loads.cl_static
    status = reason(OK, np.isnan(at[1]), "no answer: the bottom cannot be wetted to this λ")
    status = reason(status, ~np.isfinite(cl + loads.cp), "no answer: the formulas overflow")
    status = reason(status, cl <= 0, "no answer: the method gives no positive lift here")
    answers = {
        "cl": cl,
        "cl_dynamic": loads.cl_dynamic,
        "cl_static": loads.cl_static,
        "dynamic_share": loads.cl_dynamic / cl,
        "cp_beams": loads.cp,
        "p_peak_q": model.peak(*at),
        "keel_length_beams": loads.keel,
        "chine_length_beams": loads.chine,
        "wetted_beam_beams": loads.wetted_beam,
    }
    inputs = dict(zip(("trim_deg", "deadrise_deg", "lambda", "cv"), given.values(), strict=True))
    columns = inputs | {"method": method} | blank(answers, status != OK) | {"status": status}
    flags: list[Flag] = only(model.flags(loads, *at[1:]), np.isfinite(at[1]))
    beam = None if hull is None else hull.beam
    bottom = partial(attitude_of, model, method, (*at, loads.lam, beam, None))
    return Result(columns, shape, flags + hull_flags(method, hull), bottom)


@np.errstate(all="ignore")
def field(
    trim_deg: ArrayLike,
    deadrise_deg: ArrayLike | None = None,
    lambda_: ArrayLike | None = None,
    cv: ArrayLike | None = None,
    x_beams: ArrayLike | None = None,
    y_beams: ArrayLike | None = None,
    method: str = "morabito",
    *,
    hull: Hull | None = None,
) -> Result:
    """Pressure over q at points `x_beams` from the transom and `y_beams` from the keel.

    The pressure is 0 off the wetted bottom.

    >>> round(float(field(4, 20, 5.14, 4, x_beams=2, y_beams=0.25).p_dynamic_q), 4)
    0.0131
    """
    method = choose("method", method, PRESSURE_METHODS)
    conditions = _conditions(trim_deg, deadrise_deg, lambda_, cv, hull)
    x, y = check("x_beams", x_beams), check("y_beams", y_beams)
    shape, flat = flatten(conditions | {"x_beams": x, "y_beams": y})
    whole = lift(trim_deg, deadrise_deg, lambda_, cv, method, hull=hull)
    owner = np.broadcast_to(np.arange(math.prod(whole._shape)).reshape(whole._shape), shape).ravel()
    parts = np.full((2, owner.size), np.nan)
    if hull is None:
        trim, deadrise, lam, speed = conditions.values()
        bottom: Any = MODELS[method].bottom(np.radians(trim), lam, np.radians(deadrise), speed)
        for part, values in zip(parts, bottom.pressure(x, y), strict=True):
            part[:] = np.broadcast_to(values, shape).ravel()
    else:
        x, y = (np.broadcast_to(flat[name], owner.shape) for name in ("x_beams", "y_beams"))
        for row in np.flatnonzero(column(whole, "status") == OK):
            mine = owner == row
            parts[:, mine] = bottom_of(whole, int(row)).bottom.pressure(x[mine], y[mine])
    spread = take(whole, owner, ("trim_deg", "deadrise_deg", "lambda", "cv", "method", "status"))
    status = spread._columns.pop("status")
    answers = {"p_dynamic_q": parts[0], "p_static_q": parts[1], "p_total_q": parts.sum(0)}
    columns = spread._columns | {name: flat[name] for name in ("x_beams", "y_beams")}
    columns |= blank(answers, status != OK) | {"status": status}
    return Result(columns, shape, spread._flags)
