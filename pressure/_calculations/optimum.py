"""The setting of least resistance: a scan, then SciPy's search, for many rows at once."""

from __future__ import annotations

from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Unpack

import numpy as np

from pressure._calculations import tasks
from pressure._calculations.pose import Options, pose
from pressure._calculations.solve import answer
from pressure._equilibrium.problem import Problem, given
from pressure._inputs.craft import Craft
from pressure._inputs.errors import InputError, choose
from pressure._inputs.field_method import FieldMethod
from pressure._inputs.quantities import CASE, Quantity, check
from pressure._methods import table
from pressure._methods.base import Method
from pressure._results.flags import Flag
from pressure._results.kinds import SolveResult
from pressure._results.result import extended, join, take, unanswered
from pressure._results.status import OK
from pressure._types import Array, ArrayLike, Index, Mask

_LCG_SHARES, _FLAP_DEGREES = (0.5, 1.5), (0.0, 15.0)
# Points of the scan, and the most steps after it.
_EFFORT, _EFFORT_IF_DEAR = (21, 17), (9, 8)
# The rows of an array of trials.
_SETTING, _COST, _TRIM, _DRAFT, _SPREAD = range(5)
# Resistance that varies by less than this share does so by rounding.
_FLAT = 1e-6
# Off the chart, this keeps an optimum from the very edge of growing motion.
_LEAST_DAMPING = 0.005
# A setting that is not allowed costs this many times the best, and one this near it is as good.
_BARRED, _CLOSE = 2.0, 1e-5


def varied_name(vary: str) -> str:
    """The input that a search may vary."""
    return choose("optimise", vary, ("lcg", "flap-angle")).replace("-", "_")


def least_resistance(
    craft: Craft,
    speed: ArrayLike,
    vary: str = "lcg",
    method: str | FieldMethod = "morabito",
    *,
    bounds: tuple[float, float] | None = None,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> SolveResult:
    """`solve` at the LCG or flap angle of least calm-water resistance that is stable.

    `vary` is "lcg" or "flap-angle"; the setting found is the column `lcg_m` or `flap_angle_deg`.
    `bounds` default to half and one and a half times the craft's LCG, or to 0–15° of flap. Settings
    that wet more keel than the hull has are passed over.
    """
    quantity, chosen = CASE[varied_name(vary)], table.named(method)
    if not chosen.finds_attitude:
        raise InputError(f"{chosen.name} knows neither LCG nor flaps; use a planing method")
    shape, problem = pose(craft, check("speed", speed), chosen, options)
    if problem.input(quantity.name) is None:
        raise InputError(f"optimising {quantity.name} needs flap_chord")
    if bounds is not None:
        if np.shape(bounds) != (2,) or not np.diff(quantity.check(bounds)) > 0:
            raise InputError(f"bounds is {bounds!r}; it must be a low and a higher value")
        highest: dict[str, Any] = {quantity.argument: bounds[1]}
        replace(craft, **highest)  # refuses a bound that the craft cannot have
    # Trials that are solved together are cheaper, so a task takes several rows.
    parts = tasks.blocks(problem.rows, chosen.seconds(problem.hull) * 5)
    searches = (_Search(chosen, problem.take(rows), quantity) for rows in parts)
    return join(tasks.run((partial(s.run, bounds) for s in searches), executor), shape)


def _is_steady(rows: SolveResult) -> Mask:
    """Where nothing can be known of porpoising, the answer is allowed and flagged."""
    barely = np.isnan(rows.porpoising_limit_deg) & (rows.damping_ratio < _LEAST_DAMPING)
    return (rows.status == OK) & np.isin(rows.porpoising, ("stable", "unknown")) & ~barely


@dataclass(frozen=True)
class _Search:
    method: Method
    problem: Problem
    quantity: Quantity

    def run(self, bounds: tuple[float, float] | None) -> SolveResult:
        rows = np.arange(self.problem.rows)
        ends = self._ends(bounds)
        points, steps = _EFFORT_IF_DEAR if self.method.is_dear(self.problem.hull) else _EFFORT
        best, step = (
            self._scan(rows, ends, points, thorough=False),
            np.ptp(ends, axis=0) / (points - 1),
        )
        if (lost := np.flatnonzero(np.isinf(best[_COST]))).size:
            # Before giving up, look twice as closely, and with every means of finding a balance.
            best[:, lost] = self._scan(lost, ends, 2 * points - 1, thorough=True)
        found = np.isfinite(best[_COST])
        flat = found & (best[_SPREAD] < _FLAT)
        if flat.any():
            own = np.clip(self.problem.column(self.problem.input(self.quantity.name)), *ends)
            kept = _is_steady(answer(self.method, self._at(rows[flat], own[flat])))
            best[_SETTING, flat] = np.where(kept, own[flat], best[_SETTING, flat])
        if (going := found & ~flat).any():
            near = best[:, going], step[going], ends[:, going]
            best[:, going] = self._narrow(rows[going], *near, steps)
        return self._report(best[_SETTING], found, flat, ends)

    def _ends(self, bounds: tuple[float, float] | None) -> Array:
        """The low and the high end of each row's range."""
        problem = self.problem
        ends = np.multiply.outer(_FLAP_DEGREES if bounds is None else bounds, np.ones(problem.rows))
        if bounds is None and self.quantity.name == "lcg":
            ends = np.multiply.outer(_LCG_SHARES, problem.column(problem.lcg))
            ends = np.minimum(ends, given(problem.length, np.inf))
        return np.asarray(ends, float)

    def _at(self, rows: Index, settings: Array) -> Problem:
        return self.problem.take(rows).with_inputs({self.quantity.name: settings})

    def _try(self, problem: Problem) -> Array:
        """A trial for each row. Its cost is the resistance; infinite where it is not allowed."""
        tried = answer(self.method, replace(problem, trial=True))
        allowed = _is_steady(tried)
        allowed &= ~(tried.keel_length_m > given(problem.length, np.inf) * (1 + 1e-9))
        cost, setting = (
            np.where(allowed, tried.resistance_n, np.inf),
            problem.input(self.quantity.name),
        )
        return np.array(
            [setting, cost, np.radians(tried.trim_deg), tried.draft_m, tried.resistance_n]
        )

    def _scan(self, rows: Index, ends: Array, points: int, thorough: bool) -> Array:
        """The best of some evenly spaced trials, with the spread of resistance over them all."""
        settings = np.linspace(ends[0, rows], ends[1, rows], points, axis=1).ravel()
        problem = replace(self._at(np.repeat(rows, points), settings), thorough=thorough)
        trials = self._try(problem).reshape(-1, rows.size, points)
        least, most = np.fmin.reduce(trials[_SPREAD], 1), np.fmax.reduce(trials[_SPREAD], 1)
        several = np.isfinite(trials[_SPREAD]).sum(1) > 1
        best = trials[:, np.arange(rows.size), trials[_COST].argmin(1)]
        best[_SPREAD] = np.where(several, (most - least) / np.maximum(least, 1e-300), np.inf)
        return best

    def _narrow(self, rows: Index, best: Array, step: Array, ends: Array, steps: int) -> Array:
        """The best allowed trial is always kept, so a limit may lie inside the bracket."""
        from scipy.optimize.elementwise import find_minimum

        best, barred = best.copy(), _BARRED * best[_COST]

        def cost(settings: Array, which: Index) -> Array:
            found = np.where(settings == best[_SETTING, which], best[_COST, which], np.inf)
            low, high = ends[:, which]
            new = np.isinf(found) & (low <= settings) & (settings <= high)
            if new.any():
                own, problem = which[new], self._at(rows[which[new]], settings[new])
                near = {"near_trim": best[_TRIM, own], "near_draft": best[_DRAFT, own]}
                trial = self._try(problem.noting(thorough=False, **near))
                best[:, own] = np.where(trial[_COST] < best[_COST, own], trial, best[:, own])
                found[new] = trial[_COST]
            return np.minimum(found, barred[which])

        start = best[_SETTING].copy()
        limits: Any = {"tolerances": {"xrtol": _CLOSE, "frtol": _FLAT / 100}, "maxiter": steps}
        find_minimum(
            cost, (start - step, start, start + step), args=(np.arange(rows.size),), **limits
        )
        return best

    def _report(self, best: Array, found: Mask, flat: Mask, ends: Array) -> SolveResult:
        name, unit, key = self.quantity.name, self.quantity.unit, self.quantity.key
        result = answer(self.method, self._at(np.arange(best.size), best))
        edge = f"the best {name} is {{}} {unit}, at the end of the range searched"
        unknown = "the verdict on porpoising is unknown, so the optimum is not checked for it"
        same = f"the resistance does not depend on {name} here, so the value shown is no optimum"
        ripple = self.method.ripple_percent
        wavers = (
            f"the method's resistance ripples by {ripple:g} %: any {name} within that is as good"
        )
        flags = [
            Flag("optimum_at_limit", np.isclose(best, ends).any(0) & ~flat, edge, best),
            Flag("no_optimum", flat, same),
            Flag("optimum_uncertain", ripple > 0, wavers),
            Flag("porpoising_unchecked", result.porpoising == "unknown", unknown),
        ]
        result = extended(result, outputs={key: best}, flags=flags)
        if found.all():
            return result
        parts = [take(result, [row]) for row in range(best.size)]
        for row in np.flatnonzero(~found):
            why = (
                f"no setting: every {name} from {ends[0, row]:.4g} to {ends[1, row]:.4g} {unit} "
                "porpoises or is marginal, wets more keel than the hull has, or has no equilibrium"
            )
            parts[row] = unanswered(parts[row], why)
        return join(parts)
