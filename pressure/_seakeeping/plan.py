"""The seas and the runs that are asked for, checked before any is made."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from pressure._constants import (
    GRAVITY,
    MAX_ENCOUNTERS,
    MAX_RUN_STEPS,
    MAX_STATIONS,
    MAX_STRETCH_STEPS,
    MAX_WAVE_ROWS,
)
from pressure._equilibrium.problem import Problem
from pressure._fields.long_hull import LongHullField
from pressure._inputs.errors import InputError, refuse
from pressure._inputs.quantities import check, flatten, whole_number
from pressure._seakeeping import sea
from pressure._seakeeping.from_calm import STRIPS, vessel_of
from pressure._seakeeping.passage import BOW_GAUGE, Passage, Scale
from pressure._seakeeping.runs import InCalmWater, InIrregularSea, InRegularWaves, Run
from pressure._types import Array, ArrayLike, Words

STEEPEST = 1 / 7
# The encounters by default, and the fewest that give each group of the sampling error some.
IRREGULAR_ENCOUNTERS, REGULAR_ENCOUNTERS = (1000, 100), (40, 20)


def checked_sea(
    height: ArrayLike, wavelength: ArrayLike | None, period: ArrayLike | None
) -> dict[str, Array]:
    if wavelength is not None and period is not None:
        raise InputError(
            "wavelength and wave_period are both given; give a wavelength for regular waves, or a "
            "period for an irregular sea"
        )
    given = {"wave_height": check("wave_height", height)}
    for name, value in (("wavelength", wavelength), ("wave_period", period)):
        if value is not None:
            given[name] = check(name, value)
    _, flat = flatten(given)
    lengths = _lengths(flat)
    of = "a wave_period whose waves are" if period is not None else "a wavelength of"
    too_steep = f"wave_height is {{}} m with {of} {{}} m{' long' * (period is not None)}"
    refuse(
        flat["wave_height"] > STEEPEST * lengths * (1 + 1e-9),
        f"{too_steep}; waves steeper than 1 in 7 break, so it must be at most {{}} m",
        flat["wave_height"],
        lengths,
        STEEPEST * lengths,
    )
    return given


def _lengths(given: Mapping[str, Array]) -> Array:
    """Of regular waves, or of those at the spectrum's peak, in metres."""
    if "wavelength" in given:
        return given["wavelength"]
    if "wave_period" in given:
        return GRAVITY * given["wave_period"] ** 2 / (2 * math.pi)
    return 2 * math.pi * given["wave_height"] / sea.FULLY_DEVELOPED**2


class Plan(NamedTuple):
    """`seas` has a column for the height, and for a length or a period, in SI units."""

    seas: Mapping[str, Array]
    seed: int
    encounters: int
    stations: Array
    refinement: float

    @property
    def names(self) -> list[str]:
        """Those of the gauges."""
        return ["cg", "bow", *(f"station{i + 1}" for i in range(self.stations.size))]

    def lengths(self) -> Array:
        return _lengths(self.seas)

    def kinds(self) -> Words:
        irregular = "jonswap" if "wave_period" in self.seas else "pierson-moskowitz"
        kind = "regular" if "wavelength" in self.seas else irregular
        return np.where(self.seas["wave_height"] > 0, kind, "calm").astype(object)

    def waves(self, row: int, beam: float) -> sea.Regular | sea.Irregular | None:
        height, length = self.seas["wave_height"][row] / beam, self.lengths()[row] / beam
        if height == 0:
            return None
        if "wavelength" in self.seas:
            return sea.Regular(height, length)
        peakedness = sea.JONSWAP_PEAK if "wave_period" in self.seas else 1.0
        return sea.Irregular(height, math.sqrt(2 * math.pi / length), peakedness, self.seed)

    def columns(self, problem: Problem) -> dict[str, Array]:
        """The inputs, as the result has them."""
        beams, speeds = problem.column(problem.beam), problem.column(problem.cv)
        seas = (self.waves(row, beam) for row, beam in enumerate(beams))
        met = [s.encounter_period(cv) if s else np.nan for s, cv in zip(seas, speeds, strict=True)]
        lengths = np.where(self.lengths() > 0, self.lengths(), np.nan)
        return {
            "wave_height_m": self.seas["wave_height"],
            "wavelength_m": self.seas.get("wavelength", np.nan * lengths),
            "wave_period_s": self.seas.get("wave_period", np.sqrt(2 * math.pi * lengths / GRAVITY)),
            "encounter_period_s": np.array(met) * np.sqrt(beams / GRAVITY),
            **{f"{name}_m": x for name, x in zip(self.names[2:], self.stations, strict=True)},
        }

    def passage(
        self, row: int, problem: Problem, calm: Mapping[str, Any], field: object
    ) -> Passage:
        """`problem` is that one row, and `calm` and `field` are `long-hull`'s answer to it."""
        assert isinstance(field, LongHullField)
        beam, vessel = float(problem.beam), vessel_of(problem, calm, field, self.refinement)
        run: Run
        match self.waves(row, beam):
            case sea.Regular() as regular:
                run = InRegularWaves(vessel, self.refinement, regular, self.encounters)
            case sea.Irregular() as irregular:
                run = InIrregularSea(vessel, self.refinement, irregular, self.encounters)
            case None:
                run = InCalmWater(vessel, self.refinement)
        arms = np.array([vessel.lcg, BOW_GAUGE * vessel.length, *self.stations / beam]) - vessel.lcg
        gauges = dict(zip(self.names, arms.tolist(), strict=True))
        return Passage(calm["method"], run, Scale(beam, float(problem.density)), gauges)


def checked(
    problem: Problem,
    seas: Mapping[str, Array],
    seed: object,
    encounters: object,
    stations: ArrayLike,
    refinement: float,
) -> Plan:
    if problem.length is None:
        raise InputError("length is missing; the motions in waves need a length, or a hull")
    if not 0 < problem.rows <= MAX_WAVE_ROWS:
        raise InputError(
            f"the inputs make {problem.rows:,} runs; from 1 to {MAX_WAVE_ROWS:,} are allowed"
        )
    usual, fewest = REGULAR_ENCOUNTERS if "wavelength" in seas else IRREGULAR_ENCOUNTERS
    encounters = usual if encounters is None else encounters
    places = np.ravel(check("stations", stations))
    if places.size > MAX_STATIONS:
        raise InputError(f"stations has {places.size} values; at most {MAX_STATIONS} are allowed")
    length = problem.length.min()
    ahead = "stations has {} m; it must not exceed the length, {} m"
    refuse(places > length * (1 + 1e-9), ahead, places, length)
    if (finer := check("refinement", refinement)).ndim:
        raise InputError(f"refinement has {finer.size} values; give one")
    return Plan(
        seas,
        whole_number("seed", seed, 0, 2**63 - 1),
        whole_number("encounters", encounters, fewest, MAX_ENCOUNTERS),
        places,
        float(finer),
    )


def check_work(runs: Sequence[Run]) -> None:
    if any(run.longest_stretch > MAX_STRETCH_STEPS for run in runs):
        raise InputError(
            "the waves are so long for this boat and speed that a few of them take over "
            f"{MAX_STRETCH_STEPS:,} steps; give shorter waves, since it only follows these"
        )
    work = sum(run.usual_steps * run.vessel.count / STRIPS for run in runs)
    if work > MAX_RUN_STEPS:
        raise InputError(
            f"the runs would take {work:,.0f} steps; at most {MAX_RUN_STEPS:,} are allowed, so "
            "ask for fewer encounters or fewer rows"
        )
