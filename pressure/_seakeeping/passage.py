"""One row of `waves`: its run, what was counted in it, and the way to SI units.

A run is the same each time, so its history and its instants are found by making it again.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pressure._constants import GRAVITY, MAX_HISTORY_STEPS
from pressure._inputs.errors import InputError, choose
from pressure._seakeeping import counting
from pressure._seakeeping.counting import Tally
from pressure._seakeeping.layout import History
from pressure._seakeeping.runs import Run, Stretch
from pressure._types import Array, Column

# Fridsma's gauge at the bow stood this share of the length from the transom.
BOW_GAUGE = 0.9


class Scale(NamedTuple):
    """What one of each of this package's units is in SI."""

    metres: float
    density: float

    @property
    def seconds(self) -> float:
        return math.sqrt(self.metres / GRAVITY)

    @property
    def pascals(self) -> float:
        return self.density * GRAVITY * self.metres

    @property
    def newtons(self) -> float:
        return self.pascals * self.metres**2


class Counted(NamedTuple):
    """What a result keeps of a `Tally`."""

    # As (gauge, bin), how many peaks there were.
    counts: Array
    # For each level of slam, the time of each gauge's nearest peak; NaN if it has none.
    slams: Mapping[str, Array]


@dataclass(frozen=True, eq=False)
class Passage:
    method: str
    run: Run
    scale: Scale
    # Each gauge's name, and its place ahead of the centre of gravity.
    gauges: Mapping[str, float]
    counted: Counted | None = None

    def tally(self, done: Callable[[], None] | None = None) -> Tally:
        """Make the run. `done` is called after each stretch."""
        run, arms = self.run, np.array(list(self.gauges.values()))
        tally = Tally(arms, run.vessel.calm[:2], min(run.count, counting.GROUPS))
        for stretch in run.stretches():
            tally.add(run.found_in(stretch.history, arms))
            if done:
                done()
        return tally

    @property
    def seconds(self) -> float:
        return self.run.count * self.run.duration * self.scale.seconds

    def step_at(self, seconds: float) -> tuple[Stretch, int]:
        """The nearest step to a time, and the stretch that it is in."""
        run, time = self.run, seconds / self.scale.seconds
        stretch = next(run.stretches(min(int(time / run.duration), run.count - 1)))
        return stretch, int(abs(stretch.history.time - time).argmin())

    def slam_time(self, level: str, by: str = "cg") -> float:
        """In seconds. A slam is chosen `by` the peaks of a gauge.

        The pressure's own peak would not do: it comes as the keel touches, before there is a load.
        """
        assert self.counted is not None
        names = list(self.gauges)
        time = self.counted.slams[level][names.index(choose("by", by, names))]
        if np.isnan(time):
            raise InputError("the run has no slam, since the boat is never thrown upward")
        return float(time) * self.scale.seconds

    def check_history(self, times_as_long: float = 1.0) -> None:
        if self.run.usual_steps * times_as_long > MAX_HISTORY_STEPS:
            raise InputError(
                f"the history would have over {MAX_HISTORY_STEPS:,} rows; ask for fewer encounters"
            )

    def history(self) -> dict[str, Column]:
        self.check_history()
        parts = [self.columns_of(stretch) for stretch in self.run.stretches()]
        # A stretch ends at the time at which the next one starts.
        return {key: np.concatenate([part[key][:-1] for part in parts]) for key in parts[0]}

    def columns_of(self, stretch: Stretch) -> dict[str, Column]:
        history: History = stretch.history
        metres, seconds = self.scale.metres, self.scale.seconds
        return {
            "time_s": history.time * seconds,
            "record": np.full(history.time.size, stretch.record + 1),
            "wave_m": history.wave * metres,
            "heave_m": (history.heave - self.run.vessel.calm.heave) * metres,
            "trim_deg": np.degrees(history.trim),
            "heave_rate_m_s": history.heave_rate * metres / seconds,
            "pitch_rate_deg_s": np.degrees(history.pitch_rate) / seconds,
            **{f"acceleration_{n}_g": history.acceleration(arm) for n, arm in self.gauges.items()},
            "wetted_area_m2": history.wetted_area * metres**2,
            "p_peak_pa": history.peak * self.scale.pascals,
        }

    def exceedance(self) -> dict[str, Column]:
        assert self.counted is not None
        counts = self.counted.counts[: len(self.gauges)]
        # Bin i holds the peaks above edge i − 1.
        above = counts[:, :0:-1].cumsum(1)[:, ::-1] / np.maximum(counts.sum(1, keepdims=True), 1)
        used = np.flatnonzero(counts[:, 1:].any(0))
        span = slice(used[0], used[-1] + 1) if used.size else slice(0)
        shares = {f"{name}_share": own[span] for name, own in zip(self.gauges, above, strict=True)}
        return {"acceleration_g": counting.EDGES[span].copy(), **shares}


def counted_in(tally: Tally) -> Counted:
    whole, (values, times) = tally.whole(), tally.examples

    def nearest(levels: Array) -> Array:
        distance = np.where(values > 0, abs(values - levels[:, None]), np.inf)
        return times[np.arange(len(times)), distance.argmin(1)]

    levels = {name or "mean": counting.highest(whole, s) for name, s in counting.SHARES.items()}
    slams = {name: nearest(own) for name, own in (levels | {"greatest": tally.greatest}).items()}
    return Counted(whole.counts.astype(np.float32), slams)
