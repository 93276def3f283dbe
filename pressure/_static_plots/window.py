"""The part of a run in waves that is worth showing, and that run in words."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from pressure._cases.summary import figure_of
from pressure._constants import MAX_HISTORY_STEPS
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import Quantity
from pressure._results import display
from pressure._results.result import answered_row, varied_inputs

if TYPE_CHECKING:
    from pressure._seakeeping.passage import Passage
    from pressure._seakeeping.result import WavesResult
    from pressure._seakeeping.runs import Stretch
    from pressure._types import Columns

_GAUGE_NAMES = {"cg": "CG"}
# A disturbance has died when this share of it is left. It is shown for a little longer than that.
_DIED, _AFTERWARD = 0.005, 1.5
# In calm water an "encounter" is this many √(b/g), which is about one period of pitch.
_CALM_ENCOUNTER = 3.0


class Window(NamedTuple):
    """In seconds. `slam` is the time of the default slam, if that is inside."""

    start: float
    end: float
    slam: float | None = None


def title_of(result: WavesResult, row: int, units: str) -> str:
    """The speed, the sea, and whatever else tells this row from the others."""
    table = result.to_dict()

    def said(key: str) -> str:
        return figure_of(table, key, row, units)

    height, period = said("wave_height_m"), said("wave_period_s")
    seas = {
        "calm": "calm water, after a disturbance",
        "regular": f"regular waves {height} high and {said('wavelength_m')} long",
        "jonswap": f"a JONSWAP sea of {height} and {period}",
        "pierson-moskowitz": f"a Pierson–Moskowitz sea of {height}",
    }
    listed = set(display.inputs_in(table))
    others = [
        f"{display.label_of(key)} {said(key)}, "
        for key in varied_inputs(result)
        if key in listed and table[key].dtype.kind == "f"
    ]
    return f"{''.join(others)}{said('speed_kn')} in {seas[table['sea'][row]]}"


class Sailed:
    """One answered row of a result."""

    def __init__(self, result: WavesResult, row: int | None) -> None:
        from pressure._seakeeping.result import passage_of  # it loads Numba

        self.passage: Passage = passage_of(result, row)
        self.result, self.row = result, answered_row(result, row, "run")
        self.table: Columns = result.to_dict()
        sea = self.table["sea"][self.row]
        self.is_calm, self.is_irregular = sea == "calm", sea not in ("calm", "regular")
        self._stretch_seconds = self.passage.seconds / self.passage.run.count

    @property
    def encounter(self) -> float:
        """The mean time from one wave to the next, in seconds."""
        if self.is_calm:
            return _CALM_ENCOUNTER * self.passage.scale.seconds
        return float(self.table["encounter_period_s"][self.row])

    def title(self, units: str) -> str:
        return title_of(self.result, self.row, units)

    def slam_time(self) -> float | None:
        if self.is_calm:
            return None
        try:
            return self.passage.slam_time("hundredth")
        except InputError:  # the boat is never thrown upward
            return None

    def round_slam(self, seconds: float) -> Window:
        """So long a window, or as much of it as the slam's own record has."""
        slam, first, last = self.slam_time(), 0.0, self.passage.seconds
        middle = slam or 0.0
        if self.is_irregular:
            first = self._stretch_at(middle) * self._stretch_seconds
            last = first + self._stretch_seconds
        start = max(min(middle - seconds / 2, last - seconds), first)
        return Window(start, min(start + seconds, last), slam)

    def disturbance(self) -> Window:
        """In calm water: until the motion has died, or else to the end of the run."""
        history = self.passage.history()
        away = abs(history["trim_deg"] - history["trim_deg"][-1])
        moving = history["time_s"][away >= _DIED * away.max()]
        return Window(0.0, min(_AFTERWARD * max(moving[-1], self.encounter), self.passage.seconds))

    def window(self, encounters: float, start: float | None, duration: float | None) -> Window:
        """What was asked for. By default it is so many encounters, or the whole disturbance."""
        whole = self.passage.seconds
        if start is None and duration is None and self.is_calm:
            return self.disturbance()
        seconds = encounters * self.encounter
        if duration is not None:
            seconds = _one_time(Quantity("duration", "time", "", high=np.inf), duration)
        if start is None:
            return self.round_slam(seconds)
        first = _one_time(Quantity("start", "time", "", 0, np.inf), start)
        if first >= whole:
            raise InputError(f"start is {first:g} s; the run ends at {whole:.4g} s")
        end, slam = min(first + seconds, whole), self.slam_time()
        return Window(first, end, slam if slam is not None and first <= slam <= end else None)

    def _stretch_at(self, seconds: float) -> int:
        return min(int(seconds / self._stretch_seconds), self.passage.run.count - 1)

    def stretches(self, window: Window) -> Iterator[tuple[Stretch, slice]]:
        """Those that a window covers, each with its steps that are inside."""
        passage, run = self.passage, self.passage.run
        if run.usual_steps * (window.end - window.start) / passage.seconds > MAX_HISTORY_STEPS:
            raise InputError(
                f"duration covers over {MAX_HISTORY_STEPS:,} steps; give a shorter one"
            )
        # A window that ends on a join, but for rounding, has nothing of the stretch beyond it.
        hair = 1e-9 * min(self._stretch_seconds, window.end - window.start)
        first, last = self._stretch_at(window.start + hair), self._stretch_at(window.end - hair)
        for _, stretch in zip(range(first, last + 1), run.stretches(first), strict=False):
            times = stretch.history.time * passage.scale.seconds
            begin, end = np.searchsorted(times, window[:2])
            yield stretch, slice(max(begin - 1, 0), end + 1)

    def history(self, window: Window) -> Columns:
        """The columns of `WavesResult.history`, within a window."""
        parts = [
            {key: values[steps] for key, values in self.passage.columns_of(stretch).items()}
            for stretch, steps in self.stretches(window)
        ]
        return {key: np.concatenate([part[key] for part in parts]) for key in parts[0]}

    def gauges(self, units: str) -> dict[str, str]:
        """Each gauge's name in the columns, and in a legend."""
        names = {name: _GAUGE_NAMES.get(name, name) for name in self.passage.gauges}
        stations = (name for name in names if f"{name}_m" in self.table)
        return names | {
            name: f"at {figure_of(self.table, f'{name}_m', self.row, units)}" for name in stations
        }


def _one_time(quantity: Quantity, value: float) -> float:
    seconds = quantity.check(value)
    if seconds.ndim:
        raise InputError(f"{quantity.name} has {seconds.size} values; give one")
    return float(seconds)
