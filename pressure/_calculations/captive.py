"""The forces on a craft that is held at a trim and a draught, as in a tank or in CFD."""

from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from typing import Unpack

import numpy as np

from pressure._calculations import tasks
from pressure._calculations.extrapolate import MOVING
from pressure._calculations.pose import Options, pose
from pressure._constants import KNOT
from pressure._equilibrium import columns, preplaning, solver, unused, wavemaking
from pressure._equilibrium.problem import Problem, given
from pressure._equilibrium.rows import Rows
from pressure._inputs.craft import Craft
from pressure._inputs.errors import InputError, require
from pressure._inputs.quantities import Quantity
from pressure._methods import table
from pressure._methods.base import Method
from pressure._methods.table import Choice
from pressure._results.flags import Flag, only
from pressure._results.kinds import CaptiveResult, keys_of
from pressure._results.result import Cells, join
from pressure._results.status import OK, blank, failed, reason
from pressure._types import Array, ArrayLike

TRIM = Quantity("trim", "angle", "Trim of the keel, bow up", -20, 45)
DRAFT = Quantity("draft", "length", "Depth of the keel at the transom, below calm water", -50, 50)
# These correct the resistance of a craft that runs free.
OF_A_FREE_CRAFT = "wave_height", "preplaning", "hump_factor"
# Any will do to pose the problem, in metres.
_STAND_IN_LCG = 1e-3
# The free craft is found to this share of its weight, and of its beam in the LCG.
_SETTLED, _MOST_PASSES = 1e-6, 30
# A hull that is sucked down carries no weight, and is taken to plane with this share of q b².
_LEAST_LIFT = 1e-4
# A prism's receding end stands for a boat's bow. No boat has its LCG forward of this share of its
# length, so where the lift acts there the prism is a model, and ends where it is said to.
_FOREMOST_LCG = 0.6
_OUT_OF_REACH = "no answer: the method does not reach this attitude"
_AT_AN_END = "the lift acts too near an end for wave-making to be found, so there is no resistance"


def captive(
    craft: Craft,
    speed: ArrayLike,
    trim_deg: ArrayLike,
    draft: ArrayLike,
    method: Choice = "morabito",
    *,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> CaptiveResult:
    """Give the lift, the drag and the moment of a craft that is held at a trim and a draught.

    The forces are those of the water and the air, without the weight or the thrust. Any number may
    be an array, and the arrays broadcast. Only "long-hull", with a length or a hull, holds a
    bottom that is level or bow down.

    Parameters
    ----------
    craft : Craft
        The boat. Its mass has no bearing on the answer, and its LCG only places the moment.
    speed : array_like
        Speed through the water, in m/s.
    trim_deg : array_like
        Trim of the keel, in degrees bow up.
    draft : array_like
        Depth of the keel at the transom below the calm water, in m, as `solve` gives it.
    method : str, LongHull or FieldMethod, default "morabito"
        One of "long-hull", "morabito", "morabito-shuford", "savitsky", "cahi" and "panel", or a
        method of your own.
    executor : concurrent.futures.Executor, optional
        A pool that shares the rows out. The answer is the same without one.
    **options
        The keyword arguments of `solve` that describe the run, such as `water` and `spray`.

    Returns
    -------
    CaptiveResult
        The columns of force and shape that `solve` has, with `lift_n` and `moment_n_m`.

    Examples
    --------
    >>> import pressure
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=7.0)
    >>> held = pressure.captive(craft, 16, trim_deg=[2, 3], draft=0.75)
    >>> held.lift_n.round(-3), (held.moment_n_m > 0).tolist()
    (array([128000., 115000.]), [True, False])
    """
    require("craft", craft, Craft, "a Craft")
    chosen = table.named(method, lambda method: method.finds_attitude)
    attitude = {"trim_deg": TRIM.check(trim_deg), "draft_m": DRAFT.check(draft)}
    has_lcg = craft.lcg is not None
    craft = craft if has_lcg else replace(craft, lcg=_STAND_IN_LCG)
    for name in OF_A_FREE_CRAFT:
        if np.any(options.get(name)):  # type: ignore[call-overload]
            raise InputError(f"{name} is for a craft that runs free; leave it out of captive")
    shape, problem = pose(craft, MOVING.check(speed), chosen, options, **attitude)
    trim, depth = (np.broadcast_to(values, shape).ravel() for values in attitude.values())
    problem = replace(problem, held_trim_deg=trim, held_draft=depth)
    parts = tasks.blocks(problem.rows, chosen.seconds(problem.hull))
    works = (partial(_held, chosen, problem.take(rows), has_lcg) for rows in parts)
    return join(tasks.run(works, executor), shape)


def _free_craft(method: Method, problem: Problem) -> tuple[Problem, Rows]:
    """The craft whose weight and LCG would make it run at this attitude, and its forces.

    Wave-making, spray and a prism's end go by the weight. So they are the same as in `solve`, and
    do not depend on a mass that a held model does not have.
    """
    rows = method.run(problem)
    for _ in range(_MOST_PASSES):
        weight, lcg = _balancing(problem, rows)
        change = np.maximum(abs(weight / problem.weight - 1), abs(lcg - problem.lcg) / problem.beam)
        if not (moving := change > _SETTLED).any():
            return problem, rows
        weight, lcg = np.where(moving, weight, problem.weight), np.where(moving, lcg, problem.lcg)
        rows = method.run(problem := replace(problem, weight=weight, lcg=lcg))
    rows.status = reason(rows.status, moving, solver.NOT_CONVERGED)
    return problem, rows


def _balancing(problem: Problem, rows: Rows) -> tuple[Array, Array]:
    """The weight and the LCG that these forces balance, with the craft's own thrust line."""
    if (forces := rows.forces) is None:
        return problem.weight, problem.lcg
    thrust = np.nan_to_num(forces.thrust) if problem.has_thrust_line else 0.0
    angle = forces.loads.trim + np.radians(given(problem.thrust_angle_deg))
    carried, least = forces.lift + thrust * np.sin(angle), _LEAST_LIFT * problem.unit_force
    shift = (forces.moment + thrust * given(problem.thrust_offset)) / forces.normal
    lcg = np.maximum(problem.lcg + shift, _STAND_IN_LCG)
    return np.fmax(carried, least), np.where(carried > least, lcg, problem.lcg)


@np.errstate(all="ignore")
def _held(method: Method, problem: Problem, has_lcg: bool) -> CaptiveResult:
    free, rows = _free_craft(method, problem)
    is_a_boat = free.lcg <= _FOREMOST_LCG * given(problem.length, np.inf)
    if method.from_rest and np.any(~is_a_boat & np.greater(free.overrun, 1)):
        free, rows = _free_craft(method, replace(problem, recedes=is_a_boat))
    found = {**columns.DEFAULTS, **rows.columns, "lift_n": np.nan, "moment_n_m": np.nan}
    found |= columns.totals(problem, found)
    if (forces := rows.forces) is not None:
        moment = forces.moment + forces.normal * (free.lcg - problem.lcg)
        found |= {"lift_n": forces.lift, "moment_n_m": moment if has_lcg else np.nan}
    adrift = np.equal(np.asarray(rows.status, object), wavemaking.ADRIFT)
    status = np.where(adrift, OK, np.asarray(rows.status, object))
    status = np.asarray(reason(status, ~np.isfinite(found["lift_n"]), _OUT_OF_REACH))
    flags = [
        *rows.flags,
        *([] if method.from_rest else [preplaning.slow_flag(free)]),
        preplaning.displacement_flag(free, method.from_rest),
        *method.hull_flags(problem.hull, found["keel_length_m"]),
        *unused.by_planing(problem, True),
        Flag("wavemaking_unknown", adrift, _AT_AN_END),
        Flag("no moment", not has_lcg, "it is taken about the centre of gravity: give --lcg"),
    ]
    trim_deg, draft = given(problem.held_trim_deg), given(problem.held_draft)
    found["sinkage_m"] = draft - problem.lcg * np.sin(np.radians(trim_deg)) if has_lcg else np.nan
    inputs: dict[str, Cells] = {
        "speed_m_s": problem.speed,
        "speed_kn": problem.speed / KNOT,
        "trim_deg": trim_deg,
        "draft_m": draft,
        "method": method.name,
    }
    words: dict[str, Cells] = {"drag": problem.drag, "cv": problem.cv, "status": status}
    answers = {key: found[key] for key in keys_of(CaptiveResult) if key not in inputs | words}
    cells = inputs | blank(answers, status) | words
    return CaptiveResult(cells, (problem.rows,), only(flags, ~failed(status)), rows.bottom)
