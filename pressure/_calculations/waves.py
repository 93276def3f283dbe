"""Motions and impacts in head seas, from a run in time."""

import math
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from itertools import count

import numpy as np

from pressure._calculations import tasks
from pressure._calculations.extrapolate import MOVING
from pressure._calculations.pose import Options, pose
from pressure._calculations.solve import answer
from pressure._constants import DEFAULT_ALLOWANCE, KNOT
from pressure._equilibrium.columns import head_seas
from pressure._equilibrium.problem import Problem
from pressure._equilibrium.unused import UNUSED
from pressure._geometry import buttock
from pressure._inputs.craft import Craft
from pressure._inputs.errors import InputError
from pressure._inputs.water import SEA, Water
from pressure._methods import table
from pressure._methods.variant import LongHull
from pressure._results.bottom import RowField
from pressure._results.flags import Flag, only
from pressure._results.kinds import SolveResult
from pressure._results.result import Cells, bottom_of, column, flags_of
from pressure._results.status import OK
from pressure._seakeeping import limits, plan
from pressure._seakeeping.passage import Passage
from pressure._seakeeping.plan import Plan
from pressure._seakeeping.result import WavesResult
from pressure._seakeeping.statistics import Summary, keys_for, summary_of
from pressure._types import Array, ArrayLike, Progress, Words

# The calm answer's other notes are about its bands and its drag, which are not given here.
_NOTES_KEPT = UNUSED, "porpoising marginal", "porpoising unknown"


def waves(
    craft: Craft,
    speed: ArrayLike,
    wave_height: ArrayLike,
    *,
    method: str | LongHull = "long-hull",
    wavelength: ArrayLike | None = None,
    wave_period: ArrayLike | None = None,
    seed: int = 0,
    encounters: int | None = None,
    stations: ArrayLike = (),
    refinement: float = 1.0,
    water: Water = SEA,
    drag: str | None = None,
    friction: str = "ittc57",
    allowance: ArrayLike = DEFAULT_ALLOWANCE,
    roughness: ArrayLike | None = None,
    spray: bool | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> WavesResult:
    """Run a craft through head seas at constant speed, and count its motions and impacts.

    The craft heaves and pitches under the pressure of "long-hull", from that method's attitude in
    calm water. The hull is rigid, and the water deep. Arrays broadcast. A run in which the boat is
    thrown over gets NaN and a `status` that says so. The first call after installing compiles the
    equations, which takes some seconds.

    Parameters
    ----------
    craft : Craft
        The boat, with a `hull` or a `length`. A prism is given a round bow, one beam long.
    speed : array_like
        Speed through the water, in m/s.
    wave_height : array_like
        In m: from crest to trough in regular waves, and otherwise the significant height. With 0,
        the boat is disturbed in calm water, and the answer is what is left of that motion.
    method : str or LongHull, default "long-hull"
        No other method runs in waves, but a `LongHull` may have other constants.
    wavelength : array_like, optional
        The length of regular waves, in m.
    wave_period : array_like, optional
        The period of the peak of a JONSWAP spectrum, in s. With neither this nor a wavelength, the
        spectrum is Pierson and Moskowitz's.
    seed : int, default 0
        It sets the phases of an irregular sea. The same seed gives the same answer.
    encounters : int, optional
        How many waves to count. By default it is 1,000 in an irregular sea, and 40 regular ones.
    stations : array_like, optional
        Further places at which to count accelerations, in m forward of the transom.
    refinement : float, default 1
        It multiplies the number of strips and of steps, to show that there are enough.
    water : Water, default sea water at 15 °C
        The water's density and viscosity.
    drag, friction, allowance, roughness, spray : optional
        As for `solve`, which finds the attitude in calm water.
    executor : concurrent.futures.Executor, optional
        A pool that shares the rows out. The answer is the same without one.
    progress : callable, optional
        It is called from time to time with the work done and the total.

    Returns
    -------
    WavesResult
        A row for each boat, speed and sea, from which its history and its slams can be had.

    Raises
    ------
    InputError
        If an input is missing or outside its range, if the waves are steeper than 1 in 7, or if
        the run would be too long.

    Examples
    --------
    >>> import pressure
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=20, lcg=5.0, length=13)
    >>> pressure.waves(craft, 14, 0.5, wavelength=[20, 400]).heave_ratio.round(1)
    array([0.4, 1. ])
    """
    sea = plan.checked_sea(wave_height, wavelength, wave_period)
    options = Options(
        drag=drag,
        water=water,
        friction=friction,
        allowance=allowance,
        roughness=roughness,
        spray=spray,
    )
    if isinstance(craft, Craft) and (craft.gap is not None or craft.layout != "vee"):
        raise InputError("the motions in waves are for one vee hull; drop the layout or gap")
    chosen = table.named(method, lambda known: known.runs_in_waves)
    shape, problem = pose(craft, MOVING.check(speed), chosen, options, **sea)
    flat = {name: np.broadcast_to(values, shape).ravel() for name, values in sea.items()}
    planned = plan.checked(problem, flat, seed, encounters, stations, refinement)
    calm = answer(chosen, problem)
    passages = list(_passages(problem, calm, planned))
    plan.check_work([passage.run for passage in passages if passage])
    summaries = _sail(passages, executor, progress)
    return replace(_result(problem, calm, planned, passages, summaries), _shape=shape)


def _passages(problem: Problem, calm: SolveResult, planned: Plan) -> Iterator[Passage | None]:
    """None for a row that has no attitude in calm water."""
    found = calm.to_dict()
    for row in range(problem.rows):
        if found["status"][row] != OK:
            yield None
            continue
        own = {key: values[row] for key, values in found.items()}
        yield planned.passage(row, problem.take(row), own, bottom_of(calm, row).field)


def _sail(
    passages: Sequence[Passage | None], executor: Executor | None, progress: Progress | None
) -> list[Summary | None]:
    runs = [passage for passage in passages if passage]
    if executor is None and progress:
        # One long run has only its stretches to show.
        total, done = sum(passage.run.count for passage in runs), count(1)
        found = [summary_of(passage, lambda: progress(next(done), total)) for passage in runs]
        progress(total, total)
    else:
        found = tasks.run((partial(summary_of, passage) for passage in runs), executor, progress)
    in_order = iter(found)
    return [next(in_order) if passage else None for passage in passages]


@np.errstate(all="ignore")
def _result(
    problem: Problem,
    calm: SolveResult,
    planned: Plan,
    passages: Sequence[Passage | None],
    summaries: Sequence[Summary | None],
) -> WavesResult:
    lost = (Summary(why, {}) for why in column(calm, "status"))
    rows = [summary or without for summary, without in zip(summaries, lost, strict=True)]
    status = np.array([row.status for row in rows], object)
    answered = np.where(status == OK, 0.0, np.nan)
    given, kinds = planned.columns(problem), planned.kinds()
    found = {
        "duration_s": np.array([p.seconds if p else np.nan for p in passages]) + answered,
        "calm_trim_deg": column(calm, "trim_deg") + answered,
        **{k: np.array([r.columns.get(k, np.nan) for r in rows]) for k in keys_for(planned.names)},
    }
    amplitude = np.where(kinds == "regular", given["wave_height_m"] / 2, np.nan)
    slope = np.degrees(2 * math.pi * amplitude / given["wavelength_m"])
    found["heave_ratio"] = found["heave_amplitude_m"] / amplitude
    found["pitch_ratio"] = found["pitch_amplitude_deg"] / slope
    found["resistance_n"] = column(calm, "resistance_n") + answered
    by_formula, on_formula = _by_formula(problem, calm, given["wave_height_m"], kinds)
    found |= {key: values + answered for key, values in by_formula.items()}

    shifts = [p.run.vessel.trim_shift if p else np.nan for p in passages]
    beside = {"usual_wavelength_m": planned.lengths(), "trim_shift_deg": np.degrees(shifts)}
    flags = [
        *(flag for flag in flags_of(calm) if not flag.is_note or flag.name in _NOTES_KEPT),
        *limits.flags_of(problem, given | found | beside, kinds),
        *on_formula,
    ]
    cells: Mapping[str, Cells] = {
        "speed_m_s": problem.speed,
        "speed_kn": problem.speed / KNOT,
        **given,
        "sea": kinds,
        "method": column(calm, "method"),
        **found,
        "porpoising": column(calm, "porpoising"),
        "status": status,
    }
    kept = (p and replace(p, counted=row.counted) for p, row in zip(passages, rows, strict=True))
    return WavesResult(
        dict(cells), (problem.rows,), only(flags, status == OK), _no_one_pressure, tuple(kept)
    )


def _by_formula(
    problem: Problem, calm: SolveResult, height: Array, kinds: Words
) -> tuple[dict[str, Array], list[Flag]]:
    """What `solve` gives for this sea. The strips find only a quarter of the added resistance."""
    trim = buttock.chord_trim_deg(problem.hull, column(calm, "trim_deg"), column(calm, "lambda"))
    found, flags = head_seas(problem, height, np.asarray(trim))
    irregular = (kinds == "pierson-moskowitz") | (kinds == "jonswap")
    holds = irregular & np.isfinite(found["wave_resistance_n"])
    columns = {
        "wave_resistance_n": np.where(kinds == "regular", np.nan, found["wave_resistance_n"])
    }
    for key in ("impact_cg_tenth_g", "impact_bow_tenth_g"):
        columns[f"formula_{key}"] = np.where(holds, found[key], np.nan)
    outside = np.any([np.broadcast_to(flag.where, kinds.shape) for flag in flags], 0)
    name, formula = limits.FORMULA, "Savitsky and Brown's formula"
    return columns, [
        Flag(name, irregular & ~holds, f"{formula} fails here, and gives no figures"),
        Flag(name, holds & outside, f"{formula} is outside its range, and may be far out"),
        Flag(name, (kinds == "jonswap") & ~outside, f"{formula} knows no wave period"),
    ]


def _no_one_pressure(row: int) -> RowField:
    raise InputError(
        "in waves the pressure changes with time; take result.slam() or result.at(time)"
    )
