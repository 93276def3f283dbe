"""Running trim and resistance."""

from concurrent.futures import Executor
from functools import partial

import numpy as np

from pressure._calculations import tasks
from pressure._calculations.pose import Options, pose
from pressure._constants import DEFAULT_ALLOWANCE, KNOT
from pressure._equilibrium import (
    columns,
    floating,
    left_out,
    rest,
    solver,
    stability,
    sureness,
    unused,
    verdict,
)
from pressure._equilibrium import preplaning as slow
from pressure._equilibrium.planing import add_hump
from pressure._equilibrium.problem import Problem
from pressure._equilibrium.rows import Rows
from pressure._geometry import buttock
from pressure._inputs.craft import Craft
from pressure._inputs.quantities import check
from pressure._inputs.water import SEA, Water
from pressure._methods import datum, table
from pressure._methods.base import Method, doubt_flags
from pressure._methods.table import Choice
from pressure._results.flags import with_values
from pressure._results.kinds import SolveResult
from pressure._results.result import Cells, extended, join, take
from pressure._results.status import blank, failed, reason
from pressure._types import ArrayLike, Shape


def solve(
    craft: Craft,
    speed: ArrayLike,
    method: Choice = "morabito",
    drag: str | None = None,
    *,
    water: Water = SEA,
    friction: str = "ittc57",
    allowance: ArrayLike = DEFAULT_ALLOWANCE,
    wave_height: ArrayLike | None = None,
    roughness: ArrayLike | None = None,
    spray: bool | None = None,
    preplaning: bool = False,
    hump_factor: bool = False,
    executor: Executor | None = None,
) -> SolveResult:
    """Find the running trim and the resistance of a craft at given speeds.

    Lift, drag and their moments are balanced against the weight. Any number may be an array, and
    the arrays broadcast. A row that has no balance gets NaN and a `status` that says why.

    Parameters
    ----------
    craft : Craft
        The boat, or an array of boats.
    speed : array_like
        Speed through the water, in m/s. It broadcasts against the craft's fields.
    method : str, LongHull or FieldMethod, default "morabito"
        One of "long-hull", "morabito", "morabito-shuford", "savitsky", "cahi", "panel" and
        "mercier-savitsky", or a pressure field of your own. For a real boat's resistance take
        "long-hull", which counts wave-making, wet sides and spray.
    drag : {"savitsky", "cahi"}, optional
        Whose drag terms to use. By default "cahi" takes its own, and the others Savitsky's.
    water : Water, default sea water at 15 °C
        The water's density and viscosity.
    friction : {"ittc57", "schoenherr"}, default "ittc57"
        The friction line.
    allowance : array_like, default 0.0004
        What is added to the friction coefficient. Give 0 for a smooth model.
    wave_height : array_like, optional
        Significant height of head seas, in m. Their added resistance and impacts are given beside
        the calm-water answer. The craft then needs a length.
    roughness : array_like, optional
        Mean roughness of the bottom, in m. It takes the place of `allowance`.
    spray : bool, optional
        Whether to count whisker spray. By default only "long-hull" does. Give False for a hull with
        spray rails.
    preplaning : bool, default False
        Whether to join Mercier and Savitsky's regression to the method at low speed.
    hump_factor : bool, default False
        Whether to apply Blount and Fox's factor. It is for "savitsky" alone.
    executor : concurrent.futures.Executor, optional
        A pool that shares the rows out. The answer is the same without one.

    Returns
    -------
    SolveResult
        A row for each boat and speed. Each key ends in its unit, as `resistance_n` does.

    Raises
    ------
    InputError
        If an input is missing, or is outside its allowed range.

    Examples
    --------
    >>> import pressure
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=7.0)
    >>> result = pressure.solve(craft, [12, 16])
    >>> result.trim_deg.round(1), result.resistance_n.round(-2)
    (array([2.3, 2.4]), array([12500., 16800.]))
    """
    chosen = table.named(method)
    options = Options(
        drag=drag,
        water=water,
        friction=friction,
        allowance=allowance,
        wave_height=wave_height,
        roughness=roughness,
        spray=spray,
        preplaning=preplaning,
        hump_factor=hump_factor,
    )
    shape, problem = pose(craft, check("speed", speed), chosen, options)
    return answer(chosen, problem, shape, executor)


def answer(
    method: Method, problem: Problem, shape: Shape | None = None, executor: Executor | None = None
) -> SolveResult:
    """Solve a problem that has been checked."""
    if executor is None and method.takes_arrays:
        return join([_answer(method, problem)], shape)
    parts = tasks.blocks(problem.rows, method.seconds(problem.hull))
    works = (partial(_answer, method, problem.take(rows)) for rows in parts)
    return join(tasks.run(works, executor), shape)


@np.errstate(all="ignore")
def _answer(method: Method, problem: Problem) -> SolveResult:
    if not method.finds_attitude:
        return _result(method, problem, method.run(problem))
    still = problem.column(problem.speed) == 0
    if not still.any():
        return _moving(method, problem)
    parts = [_still(method, problem.take(np.flatnonzero(still)))]
    if not still.all():
        parts.append(_moving(method, problem.take(np.flatnonzero(~still))))
    return take(join(parts), np.argsort(np.argsort(~still, kind="stable")))


def _still(method: Method, problem: Problem) -> SolveResult:
    """At rest every method has the same answer: Archimedes'."""
    rows = floating.rows_at_rest(problem)
    rows.flags = [] if problem.hull is None else doubt_flags(problem.hull, rows["keel_length_m"])
    if not problem.is_one_vee:
        rows.status = "no answer: the attitude at rest is known only for one vee hull"
    return extended(_result(method, problem, rows), outputs={"source": "rest"})


def _moving(method: Method, problem: Problem) -> SolveResult:
    if not problem.trial:
        problem = rest.with_rest(problem)
    rows = _plane(method, problem)
    # A trial needs the motions only where they give the verdict.
    charted = problem.trial and np.isfinite(rows.columns.get("porpoising_limit_deg", 0)).all()
    if rows.balance is not None and problem.is_one_vee and not charted:
        rows.columns |= stability.least_damped(problem, rows.balance)
    if problem.preplaning:
        slow.join(rows, problem, partial(_plane, method), method.from_rest)
    elif not method.from_rest:
        rows.flags.append(slow.slow_flag(problem))
    if problem.wave_height is not None:
        # The formulas know a prism: the method's own, or else one with the chord of the keel.
        lam, hull = rows.columns.get("lambda", np.nan), problem.hull
        trim = np.degrees(method.own_trim(np.radians(rows["trim_deg"]), np.asarray(lam), hull))
        if method.sees_hull:
            trim = np.asarray(buttock.chord_trim_deg(hull, trim, lam))
        found, flags = columns.head_seas(problem, problem.wave_height, trim)
        rows.columns |= found
        rows.flags += flags
    if problem.rest_trim is not None and "draft_m" in rows.columns:
        rows.columns["rise_m"] = rest.rise(problem, np.radians(rows["trim_deg"]), rows["draft_m"])
    keel = rows.columns.get("keel_length_m", np.nan)
    rows.flags += [
        slow.displacement_flag(problem, method.from_rest),
        *method.hull_flags(problem.hull, keel),
    ]
    rows.flags += unused.by_planing(problem, np.equal(rows.columns.get("planing_share", 1), 1))
    if not problem.trial:
        left_out.note(problem, rows)
    return _result(method, problem, rows)


def _plane(method: Method, problem: Problem) -> Rows:
    rows = method.run(problem)
    if problem.hull is not None and not method.sees_hull:
        datum.to_keel(rows, problem, problem.hull)
    if problem.hump_factor:
        add_hump(rows, problem)
    return rows


def _result(method: Method, problem: Problem, rows: Rows) -> SolveResult:
    found = {**columns.DEFAULTS, "planing_share": 1.0, **rows.columns}
    found |= columns.totals(problem, found)
    found |= verdict.on_datum(problem, found)
    resists = np.greater(found["resistance_n"], 0) | (problem.speed == 0)
    status = reason(rows.status, ~resists, solver.NOT_CONVERGED)
    source: Cells = method.name
    if np.ndim(share := found["planing_share"]):
        sources = np.array([slow.METHOD, "hand-over", method.name], object)
        source = sources[1 * (share > 0) + (share >= 1)]
    if failed(status).any():
        found, rows.flags = blank(found, status), with_values(rows.flags)
    bands, verdicts, reasons = sureness.judge(method, problem, found, rows)
    if verdicts.size < problem.rows:  # the method gave no attitude at all
        verdicts = verdicts.repeat(problem.rows)
    cells: dict[str, Cells] = {
        "speed_m_s": problem.speed,
        "speed_kn": problem.speed / KNOT,
        "method": method.name,
        **(found | bands),
        "porpoising": verdicts,
        "source": source,
        "drag": problem.drag if method.finds_attitude else "",
        "cv": problem.cv,
        "froude_volume": problem.froude,
        "status": status,
    }
    return SolveResult(cells, (problem.rows,), rows.flags + reasons, rows.bottom)
