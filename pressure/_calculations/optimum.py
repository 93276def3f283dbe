"""The setting of least resistance: a scan, and then its gaps split, for many rows at once."""

from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Unpack

import numpy as np

from pressure._calculations import tasks
from pressure._calculations.pose import Options, pose
from pressure._calculations.solve import answer
from pressure._calculations.trials import Bar, Trials, next_splits
from pressure._equilibrium import verdict
from pressure._equilibrium.problem import Problem, given
from pressure._geometry import buttock
from pressure._inputs.craft import Craft
from pressure._inputs.errors import InputError, choose
from pressure._inputs.quantities import CASE, Quantity, check
from pressure._methods import table
from pressure._methods.base import Method
from pressure._methods.table import Choice
from pressure._results.flags import Flag
from pressure._results.kinds import SolveResult
from pressure._results.result import column, extended, flags_of, join, take, unanswered
from pressure._results.status import OK
from pressure._types import Array, ArrayLike, Index, Mask

_LCG_SHARES, _FLAP_DEGREES = (0.5, 1.5), (0.0, 15.0)
# Points of the scan, the most rounds after it, and the most gaps of a row that one round splits.
_EFFORT, _EFFORT_IF_DEAR = (21, 20, 4), (9, 6, 2)
# Resistance that varies by less than this share does so by rounding.
_FLAT = 1e-6
# The share of the resistance from which a saving that porpoising forbids is told.
_WORTH_SAYING = 0.01
# A trial stays this far inside `stable`, so that the same boat is stable when it is solved afresh.
_LEAST_ROOM = 2e-5
# An optimum this near to a level keel lies where the method or the search ends.
_LEVEL_DEG = 0.06
# Above this Fn∇, a row with this flag is barred. A prism's square end is wet at low speed anyway.
_BARRED_ABOVE = {"ploughing": 0.0, "bow_immersed": 2.0}
_VERDICT_NEEDS = "trim_deg", "lambda", "damping_ratio"


def varied_name(vary: str) -> str:
    """The input that a search may vary."""
    return choose("optimise", vary, ("lcg", "flap-angle")).replace("-", "_")


def least_resistance(
    craft: Craft,
    speed: ArrayLike,
    vary: str = "lcg",
    method: Choice = "morabito",
    *,
    bounds: tuple[float, float] | None = None,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> SolveResult:
    """Find the LCG or the flap angle that gives the least resistance in calm water.

    Only settings at which the craft is stable count. Those that wet more keel than the hull has, or
    that plough its bow, are passed over too.

    Parameters
    ----------
    craft : Craft
        The boat, or an array of boats.
    speed : array_like
        Speed through the water, in m/s. Each speed gets its own best setting.
    vary : {"lcg", "flap-angle"}, default "lcg"
        What to search for. For the flap angle, the craft needs a `flap_chord`.
    method : str, LongHull or FieldMethod, default "morabito"
        One of "long-hull", "morabito", "morabito-shuford", "savitsky", "cahi" and "panel", or a
        pressure field of your own.
    bounds : tuple of float, optional
        The ends of the search, in m or in degrees. By default they are half and one and a half
        times the craft's LCG, or 0 and 15° of flap.
    executor : concurrent.futures.Executor, optional
        A pool that shares the rows out. The answer is the same without one.
    **options
        The keyword arguments of `solve` that describe the run, such as `water` and `spray`.

    Returns
    -------
    SolveResult
        As from `solve`, with the best setting as `lcg_m` or `flap_angle_deg`.

    Examples
    --------
    >>> import pressure
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=7.0)
    >>> best = pressure.least_resistance(craft, 16)
    >>> bool(best.resistance_n <= pressure.solve(craft, 16).resistance_n)
    True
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


def _bow_up_deg(problem: Problem, rows: SolveResult) -> Array:
    return np.asarray(buttock.chord_trim_deg(problem.hull, rows.trim_deg, rows.lambda_))


def _bars(problem: Problem, rows: SolveResult) -> Index:
    """Why each row is not allowed. One whose verdict is unknown is allowed, and flagged."""
    # The drag of a craft that runs bow down is not known, and seems to go on falling.
    ploughing = (_bow_up_deg(problem, rows) < 0) & (problem.froude >= 1)
    for flag in flags_of(rows):
        if flag.name in _BARRED_ABOVE:
            ploughing |= flag.where & (problem.froude > _BARRED_ABOVE[flag.name])
    unsteady = np.isin(rows.porpoising, ("marginal", "porpoising"))
    too_long = rows.keel_length_m > given(problem.length, np.inf) * (1 + 1e-9)
    bars = unsteady * Bar.UNSTEADY + too_long * Bar.KEEL_TOO_LONG + ploughing * Bar.PLOUGHING
    return np.where(rows.status == OK, bars, Bar.UNBALANCED)


def _is_flat(resistance: Array) -> Mask:
    """Whether the setting does nothing, from the resistances of each row's scan."""
    least, most = np.fmin.reduce(resistance, 1), np.fmax.reduce(resistance, 1)
    return np.asarray((np.isfinite(resistance).sum(1) > 1) & (most - least < _FLAT * least))


@dataclass(frozen=True)
class _Search:
    method: Method
    problem: Problem
    quantity: Quantity

    def run(self, bounds: tuple[float, float] | None) -> SolveResult:
        rows, ends = np.arange(self.problem.rows), self._ends(bounds)
        points, *effort = _EFFORT_IF_DEAR if self.method.is_dear(self.problem.hull) else _EFFORT
        trials = self._scan(rows, ends, points, thorough=False)
        flat = _is_flat(trials.resistance.reshape(-1, points))
        trials = self._close_in(trials, ends, *effort)
        if (lost := np.isnan(trials.best(rows.size)[0])).any():
            # Before giving up, look twice as closely, and with every means of finding a balance.
            again = self._scan(rows[lost], ends, 2 * points - 1, thorough=True)
            trials = trials.take(~lost[trials.row]).plus(self._close_in(again, ends, *effort))
        best = trials.best(rows.size)[0]
        flat &= np.isfinite(best)
        kept = np.zeros_like(flat)
        if flat.any():
            # No optimum is claimed, so the craft's own setting stays even if its keel is flagged.
            own = np.clip(self.problem.column(self.problem.input(self.quantity.name)), *ends)
            kept[flat] = np.isin(self._solve(rows[flat], own[flat])[1], (0, Bar.KEEL_TOO_LONG))
            best = np.where(kept, own, best)
        result, best, found = self._confirmed(best, kept, trials, ends[0])
        held = self._held_back(trials.saving_if_unsteady(rows.size) * found)
        return self._report(extended(result, flags=[held]), best, found, flat, ends)

    def _held_back(self, saving: Array) -> Flag:
        text = (
            f"porpoising sets the answer: another {self.quantity.name} has {{}} % less resistance, "
            "but is marginal or porpoises"
        )
        return Flag("optimum_at_limit", saving > _WORTH_SAYING, text, np.round(100 * saving, 1))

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

    def _solve(self, rows: Index, settings: Array) -> tuple[SolveResult, Index]:
        """Just as `solve` would, with what bars each answer."""
        problem = self._at(rows, settings)
        result = answer(self.method, problem)
        return result, _bars(problem, result)

    def _try(self, rows: Index, settings: Array, **how: object) -> Trials:
        problem = self._at(rows, settings).noting(trial=True, **how)
        tried = answer(self.method, problem)
        found = {key: column(tried, key) for key in _VERDICT_NEEDS}
        with np.errstate(all="ignore"):
            room = verdict.room_to_porpoise(self.method, problem, found) - _LEAST_ROOM
        room = problem.column(room)
        bars = _bars(problem, tried) | (room <= 0) * Bar.UNSTEADY
        attitude = np.radians(tried.trim_deg), tried.draft_m
        return Trials(rows, settings, bars, tried.resistance_n, room, *attitude)

    def _scan(self, rows: Index, ends: Array, points: int, thorough: bool) -> Trials:
        settings = np.linspace(ends[0, rows], ends[1, rows], points, axis=1).ravel()
        return self._try(np.repeat(rows, points), settings, thorough=thorough)

    def _close_in(self, trials: Trials, ends: Array, rounds: int, gaps: int) -> Trials:
        for _ in range(rounds):
            rows, settings, trim, draft = next_splits(trials, ends[1] - ends[0], gaps)
            if not rows.size:
                break
            more = self._try(rows, settings, thorough=False, near_trim=trim, near_draft=draft)
            trials = trials.plus(more)
        return trials

    def _confirmed(
        self, best: Array, kept: Mask, trials: Trials, stand_in: Array
    ) -> tuple[SolveResult, Array, Mask]:
        """The answers, their settings, and which of them are allowed.

        A trial starts from its neighbour, so it may find a balance that `solve` does not. Where the
        best is barred when solved afresh, all of the row's allowed trials are solved afresh.
        """
        rows, found = np.arange(best.size), np.isfinite(best)
        best = np.where(found, best, stand_in)
        result, bars = self._solve(rows, best)
        doubtful = trials.take((found & ~kept & (bars != 0))[trials.row] & (trials.bars == 0))
        if doubtful.row.size:
            afresh, barred = self._solve(doubtful.row, doubtful.setting)
            other, _ = doubtful._replace(bars=barred, resistance=afresh.resistance_n).best(
                best.size
            )
            best = np.where(np.isnan(other), best, other)
            result, bars = self._solve(rows, best)
        return result, best, kept | (found & (bars == 0))

    def _report(
        self, result: SolveResult, best: Array, found: Mask, flat: Mask, ends: Array
    ) -> SolveResult:
        name, unit, key = self.quantity.name, self.quantity.unit, self.quantity.key
        edge = f"the best {name} is {{}} {unit}, at the end of the range searched"
        is_level = abs(_bow_up_deg(self.problem, result)) < _LEVEL_DEG
        level = "the craft runs level at the best setting, and the search goes no further bow down"
        unknown = "the verdict on porpoising is unknown, so the optimum is not checked for it"
        same = f"the resistance does not depend on {name} here, so the value shown is no optimum"
        ripple = self.method.ripple_percent
        wavers = (
            f"the method's resistance ripples by {ripple:g} %: any {name} within that is as good"
        )
        flags = [
            Flag("optimum_at_limit", np.isclose(best, ends).any(0) & ~flat, edge, best),
            Flag("optimum_at_limit", is_level & ~flat, level),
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
                "porpoises or is marginal, wets more keel than the hull has, ploughs its bow, "
                "or has no equilibrium"
            )
            parts[row] = unanswered(parts[row], why)
        return join(parts)
