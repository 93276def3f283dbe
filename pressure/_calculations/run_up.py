"""One boat's run up from Fn∇ 1 to the speed that takes all of its power or thrust."""

from dataclasses import dataclass, replace

import numpy as np

from pressure._calculations import hump
from pressure._calculations.solve import answer
from pressure._calculations.supply import Steady, Supply, ThrustCurve
from pressure._constants import GRAVITY, KNOT
from pressure._equilibrium.columns import unit_sea_speed
from pressure._equilibrium.problem import Problem
from pressure._formulas import seaway
from pressure._inputs.errors import InputError
from pressure._methods.base import Method
from pressure._results.flags import Flag
from pressure._results.kinds import SolveResult
from pressure._results.result import extended, join, take, unanswered
from pressure._types import Array, Index, Mask

# What a row at the top speed has beyond those of `solve`.
EXTRAS = dict.fromkeys(
    ("top_speed_lower_kn", "top_speed_upper_kn", "hump_speed_kn", "hump_margin_percent"), np.nan
)
# Points of the curve; then points round each peak, and how often they close in on it.
_EFFORT, _EFFORT_IF_DEAR = (90, 9, 3), (10, 4, 1)
# About the error of the methods at the hump.
_THIN_MARGIN_PERCENT = 15.0


@dataclass(frozen=True)
class RunUp:
    method: Method
    boat: Problem
    supply: Supply

    def top(self) -> SolveResult:
        """The row at the top speed, or one that says why there is none."""
        start, end = self._span
        if start >= end:
            return self._without_answer(self._at(self._search[:1]), self._table_misses())
        if (stuck := self._stuck_below()) is not None:
            why = f"the thrust is short of the resistance at {stuck.speed_kn[0]:.4g} kn"
            return self._without_answer(stuck, why)
        curve = self._curve()
        supplied = self.supply.at(curve.speed_m_s)
        excess = self._needed(curve) - supplied
        # What is short in calm water is short in waves, even where their drag is not known.
        short = np.flatnonzero((excess > 0) | (self._needed_in_calm(curve) > supplied))
        if short.size and short[0] and excess[short[0] - 1] <= 0 < excess[short[0]]:
            pair = slice(short[0] - 1, short[0] + 1)
            if speed := self._crossing(curve.speed_m_s[pair], excess[pair]):
                return self._report(curve, np.arange(excess.size) < short[0], speed)
        return self._without_answer(curve, self._why_none(curve, excess, short))

    @property
    def _by_power(self) -> bool:
        return isinstance(self.supply, Steady) and self.supply.is_power

    @property
    def _search(self) -> Array:
        """The speeds at Fn∇ 1, and where the method's search ends."""
        unit = np.sqrt(GRAVITY * np.cbrt(self.boat.volume))
        return np.array([1 + 1e-9, self.method.most_froude]) * unit

    @property
    def _span(self) -> tuple[float, float]:
        """As much of the search as the supply is known for."""
        start, end = self._search
        if isinstance(self.supply, ThrustCurve):
            return max(start, self.supply.speeds[0]), min(end, self.supply.speeds[-1])
        return start, end

    @property
    def _starts_late(self) -> bool:
        return bool(self._span[0] > self._search[0])

    @property
    def _ends_early(self) -> bool:
        return bool(self._span[1] < self._search[1])

    def _at(self, speeds: Array) -> SolveResult:
        return answer(self.method, replace(self.boat, speed=speeds, rows=speeds.size))

    def _needed_in_calm(self, curve: SolveResult) -> Array:
        if self._by_power:
            return curve.shaft_power_w
        # The regression knows no thrust line.
        return np.where(np.isnan(curve.thrust_n), curve.resistance_n, curve.thrust_n)

    def _needed(self, curve: SolveResult) -> Array:
        calm = self._needed_in_calm(curve)
        if self.boat.wave_height is None:
            return calm
        return calm * curve.resistance_in_waves_n / curve.resistance_n

    def _stuck_below(self) -> SolveResult | None:
        """A table's first row under Fn∇ 1 that falls short, by a method that holds there."""
        if not (isinstance(self.supply, ThrustCurve) and self.method.from_rest):
            return None
        speeds = self.supply.speeds
        if not (speeds := speeds[(speeds > 0) & (speeds < self._search[0])]).size:
            return None
        slow = self._at(speeds)
        short = np.flatnonzero(slow.thrust_n > self.supply.at(speeds))
        return take(slow, short[:1]) if short.size else None

    def _curve(self) -> SolveResult:
        """With points gathered on each peak, so that no hump can hide between two."""
        dear = self.method.is_dear(self.boat.hull)
        points, round_peak, passes = _EFFORT_IF_DEAR if dear else _EFFORT
        start, end = self._span
        speeds = np.geomspace(start, end, points)
        if isinstance(self.supply, ThrustCurve):  # every kink and dip is at one of its rows
            speeds = np.union1d(speeds, self.supply.speeds).clip(start, end)
        if self.boat.wave_height is not None:  # a top speed may lie just inside the formula's ends
            ends = np.array([seaway.SLOWEST + 1e-9, seaway.FASTEST - 1e-9])
            speeds = np.union1d(speeds, ends * unit_sea_speed(self.boat)).clip(start, end)
        curve = self._at(np.unique(speeds))
        for _ in range(passes):
            speeds, needed = curve.speed_m_s, self._needed(curve)
            peaks = np.union1d(hump.peaks(needed), hump.peaks(-self.supply.at(speeds) / needed))
            if not peaks.size:
                break
            near = np.linspace(speeds[np.maximum(peaks - 1, 0)], speeds[peaks + 1], round_peak + 3)
            curve = join([curve, self._at(near[1:-1].ravel())])
            curve = take(curve, np.unique(curve.speed_m_s, return_index=True)[1])
        return curve

    def _crossing(self, bracket: Array, excesses: Array) -> float | None:
        """The speed at which nothing is left; None if the method fails inside the bracket."""
        from scipy.optimize import brentq

        # Solved again, an end that is itself the answer could change its sign by rounding.
        known = dict(zip(bracket.tolist(), excesses.tolist(), strict=True))

        def excess(speed: float) -> float:
            if speed in known:
                return float(known[speed])
            speeds = np.array([speed])
            return float((self._needed(self._at(speeds)) - self.supply.at(speeds))[0])

        try:
            return float(brentq(excess, bracket[0], bracket[1], rtol=1e-9))
        except InputError:
            raise
        except ValueError:
            return None

    def _without_answer(self, curve: SolveResult, why: str) -> SolveResult:
        blank = unanswered(take(curve, [0]), f"no top speed: {why}", keep=())
        return extended(blank, outputs=EXTRAS)

    def _table_misses(self) -> str:
        (start, end), (first, last) = self._search / KNOT, np.divide(self._span, KNOT)
        if self._starts_late:
            froude = self.method.most_froude
            where = f"Fn∇ {froude:g} at {end:.4g} kn, where the search ends"
            return f"the thrust table starts at {first:.4g} kn, above {where}"
        return f"the thrust table ends at {last:.4g} kn, below Fn∇ 1 at {start:.4g} kn"

    def _why_none(self, curve: SolveResult, excess: Array, short: Index) -> str:
        name, unit = ("power", "W") if self._by_power else ("thrust", "N")
        if excess[0] > 0:
            takes = f"{self._needed(curve)[0]:.4g} {unit}"
            if self._starts_late:
                first = f"{curve.speed_kn[0]:.4g} kn"
                return f"the thrust table starts at {first}, and is already short of {takes} there"
            return f"the {name} does not reach Fn∇ 1, which takes {takes}"
        stop = short[0] if short.size else excess.size
        only_calm = np.isnan(excess) & np.isfinite(curve.resistance_n)
        if only_calm[max(stop - 1, 0) : stop + 1].any():
            return (
                f"the head-sea formula gives no resistance at the speed that this {name} would "
                "reach; without wave_height there is the top speed in calm water"
            )
        if short.size or np.isnan(excess[-1]):
            return f"the method has no answer at the speed that this {name} would reach"
        if self._ends_early:
            last = f"{curve.speed_kn[-1]:.4g} kn"
            return f"the thrust table ends at {last}, with {abs(excess[-1]):.4g} N still to spare"
        return (
            f"the {name} is not used up at Fn∇ {self.method.most_froude:g}, where the search ends"
        )

    def _report(self, curve: SolveResult, passed: Mask, speed: float) -> SolveResult:
        result, found = self._at(np.array([speed])), dict(EXTRAS)
        needed, supplied = self._needed(curve), self.supply.at(curve.speed_m_s)
        flags = []
        if np.isfinite(result.resistance_upper_n[0]):
            ends = {"lower": curve.resistance_upper_n, "upper": curve.resistance_lower_n}
            for end, drag in ends.items():
                excess = needed * drag / curve.resistance_n - supplied
                found[f"top_speed_{end}_kn"] = _first_crossing(curve.speed_kn, excess)
                below = self._starts_late and excess[0] > 0
                above = self._ends_early and excess[-1] <= 0 and not (excess > 0).any()
                why = f"the {end} end of the top speed's band lies outside the thrust table"
                flags.append(Flag("no band", below or above, why))
        if (point := self._hump(curve, needed, supplied, passed)) is not None:
            found["hump_speed_kn"] = curve.speed_kn[point]
            found["hump_margin_percent"] = 100 * (supplied[point] / needed[point] - 1)
        if isinstance(self.supply, Steady):
            flags.append(self.supply.caveat(point is not None))
        margin = found["hump_margin_percent"]
        doubts = self._hump_flags(curve, needed - supplied, passed, margin)
        return extended(result, outputs=found, flags=[*doubts, *flags])

    def _hump(self, curve: SolveResult, needed: Array, supplied: Array, passed: Mask) -> int | None:
        if isinstance(self.supply, Steady):
            return hump.highest_peak(needed, curve.resistance_n, passed)
        point = hump.tightest(needed, supplied, curve.resistance_n, passed)
        # Tightest at the table's first row, the run has its hump somewhere below the table.
        return None if point == 0 and self._starts_late else point

    def _hump_flags(
        self, curve: SolveResult, excess: Array, passed: Mask, margin: float
    ) -> list[Flag]:
        faster = curve.speed_kn[~passed & (excess < 0)]
        thin = "only {} % is to spare at the hump, which is within the method's error there"
        stuck = "the craft does not get over the hump; once over, it could hold {} kn"
        if self._ends_early and excess[-1] < 0:
            stuck += ", where the thrust table ends"
        gap = "some lower speeds have no answer, so a hump there is not checked"
        late = "the thrust table starts at {} kn, above Fn∇ 1, so a hump below that is not checked"
        return [
            Flag("thin_hump_margin", margin < _THIN_MARGIN_PERCENT, thin, np.round(margin, 1)),
            Flag("below_hump", faster.size > 0, stuck, np.round(faster.max(initial=0), 0)),
            Flag("hump_unchecked", np.isnan(excess[passed]).any(), gap),
            Flag("hump_unchecked", self._starts_late, late, curve.speed_kn[0]),
        ]


def _first_crossing(speeds: Array, excess: Array) -> float:
    """Where `excess` first rises through 0, by a straight line; NaN if that is not seen."""
    short = np.flatnonzero(excess > 0)
    if not (short.size and short[0]) or np.isnan(excess[short[0] - 1]):
        return np.nan
    pair = slice(short[0] - 1, short[0] + 1)
    return float(np.interp(0, excess[pair], speeds[pair]))
