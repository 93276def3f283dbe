"""Lift and pressure at a given attitude."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from pressure._calculations import tasks
from pressure._equilibrium.model import Flow, Model, RowFields
from pressure._equilibrium.sureness import lift_band
from pressure._fields.base import Field
from pressure._inputs.craft import check_hull
from pressure._inputs.hull import Hull
from pressure._inputs.quantities import check, flatten
from pressure._methods import table
from pressure._methods.base import Held, Method
from pressure._methods.table import Choice
from pressure._results.flags import only, pick
from pressure._results.grid import grid_of
from pressure._results.kinds import FieldResult, LiftResult
from pressure._results.result import Cells, bottom_of, column, flags_of, join, shape_of, size_of
from pressure._results.status import OK, blank, reason
from pressure._types import Array, ArrayLike, Index

if TYPE_CHECKING:
    from concurrent.futures import Executor

_INPUT_KEYS = ("trim_deg", "deadrise_deg", "lambda", "cv")
_PRISMS_TOGETHER = 1000


def _conditions(
    trim: ArrayLike,
    deadrise: ArrayLike | None,
    lam: ArrayLike | None,
    cv: ArrayLike | None,
    hull: Hull | None,
) -> dict[str, Array]:
    if hull is not None:
        check_hull(hull, deadrise=deadrise)
        deadrise = hull.deadrise_deg
    given = {"trim": trim, "deadrise": deadrise, "lambda": lam, "cv": cv}
    return {name: check(name, value) for name, value in given.items()}


def lift(
    trim_deg: ArrayLike,
    deadrise_deg: ArrayLike | None = None,
    lambda_: ArrayLike | None = None,
    cv: ArrayLike | None = None,
    method: Choice = "morabito",
    *,
    hull: Hull | None = None,
    executor: Executor | None = None,
) -> LiftResult:
    """Give the lift, its split and the centre of pressure at a given attitude.

    Everything is without dimensions: lengths are in beams b, pressures are over q = ρV²/2, and lift
    is over q b². Any number may be an array, and the arrays broadcast.

    Parameters
    ----------
    trim_deg : array_like
        Trim of the keel, in degrees bow up.
    deadrise_deg : array_like, optional
        Deadrise of a prism, in degrees. Give this or `hull`.
    lambda_ : array_like
        Wetted area in plan over the beam squared. With wet chines this is the mean wetted length in
        beams.
    cv : array_like
        Speed coefficient V/√(gb), where b is the chine beam.
    method : str, LongHull or FieldMethod, default "morabito"
        One of "long-hull", "morabito", "morabito-shuford", "savitsky", "cahi" and "panel", or a
        pressure field of your own.
    hull : Hull, optional
        A real bottom, in place of `deadrise_deg`.
    executor : concurrent.futures.Executor, optional
        A pool that shares the rows out. The answer is the same without one.

    Returns
    -------
    LiftResult
        The lift coefficient `cl` with its dynamic and buoyant parts and its error band, the centre
        of pressure, the peak pressure and the wetted shape.

    Examples
    --------
    >>> import pressure
    >>> result = pressure.lift(trim_deg=4, deadrise_deg=20, lambda_=5.14, cv=4)
    >>> round(float(result.cl_dynamic), 4)
    0.0985
    """
    chosen = table.named(method, lambda method: method.finds_attitude)
    conditions = _conditions(trim_deg, deadrise_deg, lambda_, cv, hull)
    shape, given = flatten(conditions)
    trim, deadrise, lam, speed = given.values()
    zeros = np.zeros(math.prod(shape))
    own_trim = chosen.own_trim(np.radians(trim), lam, hull)
    whole = Held(own_trim + zeros, lam + zeros, Flow(np.radians(deadrise), speed, hull=hull))
    parts = [np.arange(zeros.size)]
    if executor is not None or not chosen.takes_arrays:
        parts = tasks.blocks(zeros.size, chosen.seconds(hull))
    attitudes = [whole.take(rows) for rows in parts]
    works = []
    for rows, held, model in zip(parts, attitudes, chosen.models(attitudes, hull), strict=True):
        inputs = {key: pick(v, rows) for key, v in zip(_INPUT_KEYS, given.values(), strict=True)}
        works.append(partial(_lift, chosen, model, held, inputs, hull))
    return join(tasks.run(works, executor), grid_of(shape, conditions))


@np.errstate(all="ignore")
def _lift(
    method: Method, model: Model, held: Held, inputs: dict[str, Array], hull: Hull | None
) -> LiftResult:
    trim, immersion = model.unknowns(*held)
    loads, peak, flags = model.findings(trim, immersion, held.flow, None)
    cl = loads.cl_dynamic + loads.cl_static
    status = reason(OK, np.isnan(immersion), "no answer: the bottom cannot be wetted to this λ")
    no_lift = cl == 0 if method.may_give_suction else cl <= 0
    status = reason(status, no_lift, "no answer: the method gives no positive lift here")
    status = reason(status, ~np.isfinite(cl + loads.centre), "no answer: the formulas overflow")
    answers = {
        "cl": cl,
        "cl_dynamic": loads.cl_dynamic,
        "cl_static": loads.cl_static,
        "dynamic_share": loads.cl_dynamic / cl,
        "cp_beams": loads.centre,
        "p_peak_q": peak,
        "keel_length_beams": loads.keel,
        "chine_length_beams": loads.chine,
        "wetted_beam_beams": loads.wetted_beam,
    }
    attitude = (inputs[key] for key in _INPUT_KEYS)
    band, reasons = lift_band(method.name, loads, *attitude)
    columns: dict[str, Cells] = {**inputs, "method": method.name, **blank(answers | band, status)}
    flags = flags + reasons
    beam = None if hull is None else hull.beam
    flags = only(flags, np.isfinite(immersion)) + method.hull_flags(hull, loads.keel * (beam or 1))
    fields = RowFields(model, method.name, trim, immersion, held.flow, loads.lam, loads.draft, beam)
    return LiftResult(columns | {"status": status}, trim.shape, flags, fields)


@np.errstate(all="ignore")
def field(
    trim_deg: ArrayLike,
    deadrise_deg: ArrayLike | None = None,
    lambda_: ArrayLike | None = None,
    cv: ArrayLike | None = None,
    x_beams: ArrayLike | None = None,
    y_beams: ArrayLike | None = None,
    method: Choice = "morabito",
    *,
    hull: Hull | None = None,
) -> FieldResult:
    """Give the pressure at points of the bottom, at a given attitude.

    Pressures are over q = ρV²/2, and are 0 off the wetted bottom. Any number may be an array, and
    the arrays broadcast.

    Parameters
    ----------
    trim_deg : array_like
        Trim of the keel, in degrees bow up.
    deadrise_deg : array_like, optional
        Deadrise of a prism, in degrees. Give this or `hull`.
    lambda_ : array_like
        Wetted area in plan over the beam squared. With wet chines this is the mean wetted length in
        beams.
    cv : array_like
        Speed coefficient V/√(gb), where b is the chine beam.
    x_beams : array_like
        Distance forward of the transom, in beams.
    y_beams : array_like
        Distance from the keel, in beams. The chines are at ±0.5.
    method : str, LongHull or FieldMethod, default "morabito"
        One of "long-hull", "morabito" and "morabito-shuford", or a pressure field of your own.
    hull : Hull, optional
        A real bottom, in place of `deadrise_deg`.

    Returns
    -------
    FieldResult
        The dynamic, the buoyant and the total pressure over q at each point.

    Examples
    --------
    >>> import pressure
    >>> result = pressure.field(4, 20, 5.14, 4, x_beams=2, y_beams=0.25)
    >>> round(float(result.p_dynamic_q), 4)
    0.0131
    """
    chosen = table.named(method, lambda method: method.has_field)
    conditions = _conditions(trim_deg, deadrise_deg, lambda_, cv, hull)
    x, y = check("x_beams", x_beams), check("y_beams", y_beams)
    shape, flat = flatten(conditions | {"x_beams": x, "y_beams": y})
    whole = lift(trim_deg, deadrise_deg, lambda_, cv, method, hull=hull)
    owner = np.broadcast_to(np.arange(size_of(whole)).reshape(shape_of(whole)), shape).ravel()
    places = (np.broadcast_to(flat[name], owner.shape) for name in ("x_beams", "y_beams"))
    parts = _pressures(chosen, hull, whole, owner, *places)
    status = column(whole, "status")[owner]
    answers = {"p_dynamic_q": parts[0], "p_static_q": parts[1], "p_total_q": parts.sum(0)}
    columns: dict[str, Cells] = {
        **{key: column(whole, key)[owner] for key in _INPUT_KEYS},
        "method": chosen.name,
        **{name: flat[name] for name in ("x_beams", "y_beams")},
        **blank(answers, status),
        "status": status,
    }
    grid = grid_of(shape, conditions | {"x_beams": x, "y_beams": y})
    return FieldResult(columns, grid, [flag.take(owner) for flag in flags_of(whole)])


def _pressures(
    method: Method, hull: Hull | None, whole: LiftResult, owner: Index, x: Array, y: Array
) -> Array:
    """The dynamic and static p/q at points that each have a row of `whole` for their `owner`."""
    trim_deg, deadrise_deg, lam, cv = (column(whole, key) for key in _INPUT_KEYS)
    held, model = (
        Held(np.radians(trim_deg), lam, Flow(np.radians(deadrise_deg), cv)),
        method.model(hull),
    )
    # Every row owns as many points as the next.
    points_of = np.argsort(owner, kind="stable").reshape(lam.size, x.size // max(lam.size, 1))
    answered, found = np.flatnonzero(column(whole, "status") == OK), np.full((2, x.size), np.nan)
    fields: Iterable[tuple[Index, object]]
    if hull is None:
        blocks = np.array_split(answered, answered.size // _PRISMS_TOGETHER + 1)
        parts = ((rows, held.take(rows)) for rows in blocks if rows.size)
        fields = (
            (points_of[rows].T, model.field_at(*model.unknowns(*p), p.flow)) for rows, p in parts
        )
    else:
        fields = ((points_of[row], bottom_of(whole, int(row)).field) for row in answered)
    for points, bottom in fields:
        assert isinstance(bottom, Field)
        found[:, points] = bottom.at(x[points], y[points])
    return found
