"""A vessel's way through a sea, a stretch at a time, so that a long run needs no more memory."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pressure._seakeeping import counting, kernel, layout, sea
from pressure._seakeeping.counting import Found
from pressure._seakeeping.layout import History, Motion, Stepping, Surface
from pressure._seakeeping.vessel import Vessel
from pressure._types import Array

# No step is longer than this, or covers more than this share of a beam or of the wetted keel.
LONGEST_STEP, _MOST_TRAVEL = 0.1, 0.35
_STEPS_PER_WAVE, _WETTING_PER_STEP = 12, 0.08
# Nothing is counted until so many waves have been met, and so much time has passed. Very long
# regular waves need no more than the last time.
_IRREGULAR_LEAD, _REGULAR_LEAD = (5, 25.0), (30, 150.0, 600.0)
# A boat that flies over every second crest repeats its motion only after two.
_WAVES_PER_STRETCH = 2
# In calm water the boat is let go this far bow up, and watched for the last of this time.
DISTURBANCE, _CALM_TIME, _CALM_WATCH = math.radians(0.5), 300.0, 30.0
# A run takes about so many steps for each of the longest. One that needs far more has blown up.
_STEPS_PER_LONGEST, _SPARE_STEPS, _MOST_BLOCKS = 2, 100, 100

THROWN_OVER = "no answer: the boat is thrown over, pitching past 45°"
BLOWN_UP = "no answer: the motion grows without bound"


class Lost(Exception):
    """The run has no answer. Its message is the row's status."""


class Stretch(NamedTuple):
    history: History
    surface: Surface
    # The waves, for their height beyond the hull; None in calm water.
    waves: sea.Components | None = None
    record: int = 0


@dataclass(frozen=True, eq=False)
class Run(ABC):
    vessel: Vessel
    # It divides every step.
    refinement: float

    @property
    @abstractmethod
    def count(self) -> int:
        """How many stretches there are."""

    @property
    @abstractmethod
    def duration(self) -> float:
        """That of each. They follow one another from time 0."""

    @abstractmethod
    def stretches(self, first: int = 0) -> Iterator[Stretch]: ...

    @abstractmethod
    def found_in(self, history: History, arms: Array) -> Found:
        """The amplitudes and the peaks in a stretch, with a gauge at each of the `arms`."""

    @property
    def shortest_wave(self) -> float:
        """The least time between the crests of any one of the sea's waves."""
        return math.inf

    @property
    def lead(self) -> float:
        """The time that is run before any is counted."""
        return 0.0

    @cached_property
    def stepping(self) -> Stepping:
        boat = self.vessel.boat
        travel = _MOST_TRAVEL * min(self.vessel.keel_length, 1.0) / max(boat.speed, 1.0)
        # A wave that is shorter than two strips is not felt.
        wave = max(self.shortest_wave, 2 * boat.strip_length / (boat.speed + 1))
        longest = min(LONGEST_STEP, travel, wave / _STEPS_PER_WAVE)
        return Stepping(longest / self.refinement, _WETTING_PER_STEP / self.refinement)

    @property
    def usual_steps(self) -> float:
        """About how many are counted."""
        return self.count * self.duration * _STEPS_PER_LONGEST / self.stepping.longest

    @property
    def longest_stretch(self) -> float:
        """About how many steps are held at once."""
        return max(self.duration, self.lead) * _STEPS_PER_LONGEST / self.stepping.longest

    def _sail(self, surface: Surface, motion: Motion, time: float, end: float) -> History:
        vessel, blocks = self.vessel, []
        # `advance` has a copy of `balance` that rounds otherwise, and takes whichever is loaded
        # first. With this, a worker's run is the same to the last digit.
        kernel.balance(vessel.boat, vessel.strips, surface.samples[0], motion)
        rows = int((end - time) * _STEPS_PER_LONGEST / self.stepping.longest) + _SPARE_STEPS
        for _ in range(_MOST_BLOCKS):
            steps = np.empty((rows, len(History._fields)))
            count = kernel.advance(
                vessel.boat, vessel.strips, surface, self.stepping, motion, time, end, steps
            )
            last = steps[count - 1].tolist()
            time, motion = last[0], Motion(*last[1:5])
            if not np.isfinite(last).all():
                break
            if abs(motion.trim) >= kernel.THROWN_OVER:
                raise Lost(THROWN_OVER)
            blocks.append(steps[: count - (time < end)])
            if time >= end:
                return History(*np.concatenate(blocks).T.copy())
        raise Lost(BLOWN_UP)


def _last_motion(history: History) -> Motion:
    return Motion(*(float(values[-1]) for values in history[1:5]))


@dataclass(frozen=True, eq=False)
class InWaves(Run, ABC):
    waves: sea.Regular | sea.Irregular
    encounters: int

    @cached_property
    def encounter_period(self) -> float:
        return self.waves.encounter_period(self.vessel.boat.speed)

    @property
    def shortest_wave(self) -> float:
        return 2 * math.pi / float(sea.met_at(self.waves.highest_frequency, self.vessel.boat.speed))

    def _led_in(self, waves: sea.Components, until: float) -> tuple[Surface, Motion]:
        """The waves grow from calm water over the first half of the lead."""
        start, samples = until - self.lead, sea.sampled(waves, self.vessel.probes())
        surface = Surface(samples, waves.period, start, start + self.lead / 2)
        return surface, _last_motion(self._sail(surface, self.vessel.calm, start, until))


@dataclass(frozen=True, eq=False)
class InRegularWaves(InWaves):
    """One unbroken run."""

    waves: sea.Regular

    @property
    def count(self) -> int:
        return math.ceil(self.encounters / _WAVES_PER_STRETCH)

    @property
    def duration(self) -> float:
        return _WAVES_PER_STRETCH * self.encounter_period

    @property
    def lead(self) -> float:
        waves, least, most = _REGULAR_LEAD
        return max(min(waves * self.encounter_period, most), least)

    def stretches(self, first: int = 0) -> Iterator[Stretch]:
        waves, duration = self.waves.components(self.vessel.boat.speed), self.duration
        surface, motion = self._led_in(waves, 0.0)
        for index in range(self.count):
            history = self._sail(surface, motion, index * duration, (index + 1) * duration)
            motion = _last_motion(history)
            if index >= first:
                yield Stretch(history, surface, waves)

    def found_in(self, history: History, arms: Array) -> Found:
        return counting.by_wave(history, arms, _WAVES_PER_STRETCH)


@dataclass(frozen=True, eq=False)
class InIrregularSea(InWaves):
    """Separate records, as in a tank, each of which starts from calm water."""

    waves: sea.Irregular

    @property
    def count(self) -> int:
        return max(math.ceil(self.encounters / sea.RECORD_ENCOUNTERS), counting.GROUPS)

    @property
    def duration(self) -> float:
        return self.encounters / self.count * self.encounter_period

    @property
    def lead(self) -> float:
        waves, least = _IRREGULAR_LEAD
        return max(waves * self.encounter_period, least)

    def stretches(self, first: int = 0) -> Iterator[Stretch]:
        for index in range(first, self.count):
            waves = self.waves.components(self.vessel.boat.speed, index)
            start, end = index * self.duration, (index + 1) * self.duration
            surface, motion = self._led_in(waves, start)
            yield Stretch(self._sail(surface, motion, start, end), surface, waves, index)

    def found_in(self, history: History, arms: Array) -> Found:
        return counting.by_excursion(history, arms, round(self.encounters / self.count))


@dataclass(frozen=True, eq=False)
class InCalmWater(Run):
    """The boat is disturbed, and let go."""

    @property
    def count(self) -> int:
        return 1

    @property
    def duration(self) -> float:
        return _CALM_TIME

    def stretches(self, first: int = 0) -> Iterator[Stretch]:
        vessel = self.vessel
        surface = Surface(np.zeros((1, len(layout.WATER), vessel.count)), 1.0, 0.0, 1.0)
        start = vessel.calm._replace(trim=vessel.calm.trim + DISTURBANCE)
        yield Stretch(self._sail(surface, start, 0.0, _CALM_TIME), surface)

    def found_in(self, history: History, arms: Array) -> Found:
        watched = history.time >= _CALM_TIME - _CALM_WATCH
        return counting.by_wave(History._make(values[watched] for values in history), arms, 1)
