"""The speed that a power or a thrust reaches, and what is left over at the hump."""

from __future__ import annotations

from concurrent.futures import Executor
from dataclasses import dataclass, replace
from typing import Unpack

import numpy as np

from pressure._calculations import tasks
from pressure._calculations.pose import Options, pose
from pressure._calculations.solve import answer
from pressure._constants import GRAVITY, KNOT
from pressure._equilibrium.problem import Problem
from pressure._inputs.craft import Craft
from pressure._inputs.errors import InputError
from pressure._inputs.field_method import FieldMethod
from pressure._inputs.quantities import check
from pressure._methods import table
from pressure._methods.base import Method
from pressure._results.flags import Flag
from pressure._results.kinds import SolveResult
from pressure._results.result import extended, join, take, unanswered
from pressure._types import Array, ArrayLike, Index

# What a row at the top speed has beyond those of `solve`.
EXTRAS = dict.fromkeys(
    ("top_speed_lower_kn", "top_speed_upper_kn", "hump_speed_kn", "hump_margin_percent"), np.nan
)
# Points of the curve; then points round each peak, and how often they close in on it.
_EFFORT, _EFFORT_IF_DEAR = (90, 9, 3), (10, 4, 1)
# About the error of the methods at the hump.
_THIN_MARGIN_PERCENT = 15.0
_NO_EFFICIENCY = (
    "power is given without efficiency; the top speed needs both. Usual values are 0.5 to 0.55 "
    "for inclined shafts, 0.55 to 0.65 for outboards and sterndrives, and 0.5 to 0.65 for waterjets"
)


def top_speed(
    craft: Craft,
    power: ArrayLike | None = None,
    method: str | FieldMethod = "morabito",
    *,
    thrust: ArrayLike | None = None,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> SolveResult:
    """`solve` at the first speed, rising from Fn∇ 1, that takes all of the `power` or `thrust`.

    The power is the shaft's, in watts: the craft then needs an efficiency, and its margin counts.
    The thrust is in newtons, and the same at every speed. Head seas count if `options`, which are
    those of `solve`, have a wave height.
    """
    if power is not None and thrust is not None:
        raise InputError("power and thrust are both given; give only one")
    chosen, by_power = table.named(method), thrust is None
    name = "power" if by_power else "thrust"
    supply = check(name, power if by_power else thrust)
    shape, problem = pose(craft, np.zeros(()), chosen, options, **{name: supply})
    if by_power and problem.efficiency is None:
        raise InputError(_NO_EFFICIENCY)
    rows, supplies = tasks.each(problem.rows), np.broadcast_to(supply, shape).ravel().tolist()
    works = (_RunUp(chosen, problem.take(row), supplies[row], by_power).top for row in rows)
    return join(tasks.run(works, executor), shape)


def _peaks(values: Array) -> Index:
    """Where a curve turns down. Its first point counts, since the hump may lie just after it."""
    before = np.concatenate([[-np.inf], values[:-2]])
    return np.flatnonzero(~(values[:-1] < before) & (values[:-1] > values[1:]))


@dataclass(frozen=True)
class _RunUp:
    """One boat's run up from Fn∇ 1."""

    method: Method
    boat: Problem
    supply: float
    by_power: bool

    def _at(self, speeds: Array) -> SolveResult:
        return answer(self.method, replace(self.boat, speed=speeds, rows=speeds.size))

    def _needed(self, curve: SolveResult) -> Array:
        calm = curve.shaft_power_w if self.by_power else curve.thrust_n
        if not self.by_power:  # the regression knows no thrust line
            calm = np.where(np.isnan(calm), curve.resistance_n, calm)
        if self.boat.wave_height is None:
            return calm
        return calm * curve.resistance_in_waves_n / curve.resistance_n

    def _curve(self) -> SolveResult:
        """With points gathered on each peak, so that no hump can hide between two."""
        points, round_peak, passes = (
            _EFFORT_IF_DEAR if self.method.is_dear(self.boat.hull) else _EFFORT
        )
        unit = np.sqrt(GRAVITY * np.cbrt(self.boat.volume))
        curve = self._at(np.geomspace(1 + 1e-9, self.method.most_froude, points) * unit)
        for _ in range(passes):
            speeds, peaks = curve.speed_m_s, _peaks(self._needed(curve))
            if not peaks.size:
                break
            near = np.linspace(speeds[np.maximum(peaks - 1, 0)], speeds[peaks + 1], round_peak + 3)
            curve = join([curve, self._at(near[1:-1].ravel())])
            curve = take(curve, np.unique(curve.speed_m_s, return_index=True)[1])
        return curve

    def top(self) -> SolveResult:
        curve = self._curve()
        needed = self._needed(curve)
        short = np.flatnonzero(needed > self.supply)
        if short.size and short[0] and needed[short[0] - 1] <= self.supply:
            from scipy.optimize import brentq

            def excess(speed: float) -> float:
                return float(self._needed(self._at(np.array([speed])))[0] - self.supply)

            try:
                low, high = curve.speed_m_s[short[0] - 1 : short[0] + 1]
                speed = brentq(excess, low, high, rtol=1e-9)
            except InputError:
                raise
            except ValueError:  # a speed inside the bracket has no equilibrium
                pass
            else:
                return self._report(curve, needed, speed)
        name, unit = ("power", "W") if self.by_power else ("thrust", "N")
        if short.size and not short[0]:
            why = f"the {name} does not reach Fn∇ 1, which takes {needed[0]:.4g} {unit}"
        elif not short.size and np.isfinite(needed[-1]):
            end = self.method.most_froude
            why = f"the {name} is not used up at Fn∇ {end:g}, where the search ends"
        else:
            why = f"the method has no answer at the speed that this {name} would reach"
        blank = unanswered(take(curve, [0]), f"no top speed: {why}", keep=())
        return extended(blank, outputs=EXTRAS)

    def _report(self, curve: SolveResult, needed: Array, speed: float) -> SolveResult:
        result, passed = self._at(np.array([speed])), curve.speed_m_s < speed
        found = dict(EXTRAS)
        if np.isfinite(result.resistance_upper_n[0]):
            for end, drag in (
                ("lower", curve.resistance_upper_n),
                ("upper", curve.resistance_lower_n),
            ):
                found[f"top_speed_{end}_kn"] = self._reach(
                    curve, needed * drag / curve.resistance_n
                )
        # Power often rises all the way; the hump is then that of the resistance.
        for values in (needed, curve.resistance_n):
            if (humps := [i for i in _peaks(values) if passed[i]]) and np.isnan(
                found["hump_speed_kn"]
            ):
                hump = humps[int(np.argmax(values[humps]))]
                found["hump_speed_kn"] = curve.speed_kn[hump]
                found["hump_margin_percent"] = 100 * (self.supply / needed[hump] - 1)
        margin, faster = (
            found["hump_margin_percent"],
            curve.speed_kn[~passed & (needed < self.supply)],
        )
        thin = "only {} % is to spare at the hump, which is within the method's error there"
        stuck = "the craft does not get over the hump; once over, it could hold {} kn"
        gap = "the method has no answer at some lower speeds, so the hump is not checked"
        flags = [
            Flag("thin_hump_margin", margin < _THIN_MARGIN_PERCENT, thin, np.round(margin, 1)),
            Flag("below_hump", faster.size > 0, stuck, np.round(faster.max(initial=0), 0)),
            Flag("hump_unchecked", np.isnan(needed[passed]).any(), gap),
        ]
        return extended(result, outputs=found, flags=flags)

    def _reach(self, curve: SolveResult, needed: Array) -> float:
        """The speed in knots at which an edge of the band first takes all of the supply."""
        short = np.flatnonzero(needed > self.supply)
        if not (short.size and short[0]):
            return np.nan
        pair = slice(short[0] - 1, short[0] + 1)
        if np.isnan(needed[pair]).any():
            return np.nan
        return float(np.interp(self.supply, needed[pair], curve.speed_m_s[pair]) / KNOT)
