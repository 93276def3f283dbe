"""The columns of `waves`, from what a run has counted."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from pressure._results.status import OK
from pressure._seakeeping import counting
from pressure._seakeeping.counting import Tally
from pressure._seakeeping.passage import Counted, Passage, Scale, counted_in
from pressure._seakeeping.runs import Lost
from pressure._types import Array

_UNBALANCED = (
    "no answer: the strips find no balance in calm water near long-hull's, as can happen if the "
    "hull ploughs, or wets more keel than it has"
)
_DEGREES = 180 / math.pi


class Summary(NamedTuple):
    status: str
    columns: dict[str, float]
    counted: Counted | None = None


def summary_of(passage: Passage, done: Callable[[], None] | None = None) -> Summary:
    """Make the run, and count. It is a function of its own so that an executor can take it."""
    if math.isinf(passage.run.vessel.trim_shift):
        return Summary(_UNBALANCED, {})
    try:
        tally = passage.tally(done)
    except Lost as lost:
        return Summary(str(lost), {})
    return Summary(OK, _columns(passage, tally), counted_in(tally))


def keys_for(gauges: Sequence[str]) -> list[str]:
    """Those of a `Summary` that has an answer."""
    return list(_named(Tally(np.zeros(len(gauges)), (0, 0), 1), gauges, Scale(1, 1)))


def _columns(passage: Passage, tally: Tally) -> dict[str, float]:
    found, vessel = _named(tally, list(passage.gauges), passage.scale), passage.run.vessel
    found["mean_trim_deg"] += vessel.calm.trim * _DEGREES
    if vessel.body.sheer is None or np.isinf(vessel.body.sheer).all():
        found["sheer_wet_percent"] = found["sheer_wet_error_percent"] = np.nan
    return found


def _named(tally: Tally, gauges: Sequence[str], scale: Scale) -> dict[str, float]:
    found: dict[str, float] = {}
    metres, pascals = scale.metres, scale.pascals

    def put(name: str, unit: str, estimate: tuple[Array, Array], at: int, size: float = 1) -> None:
        value, error = (float(values[at]) * size for values in estimate)
        found[f"{name}{unit}"], found[f"{name}_error{unit}"] = value, error

    amplitudes, means, deviations = map(
        tally.estimate, (counting.amplitudes, counting.means, counting.deviations)
    )
    put("heave_amplitude", "_m", amplitudes, 0, metres)
    put("pitch_amplitude", "_deg", amplitudes, 1, _DEGREES)
    put("heave_rms", "_m", deviations, 0, metres)
    put("pitch_rms", "_deg", deviations, 1, _DEGREES)
    put("mean_heave", "_m", means, 0, metres)
    put("mean_trim", "_deg", means, 1, _DEGREES)
    highest = {
        name: tally.estimate(partial(counting.highest, share=share))
        for name, share in counting.SHARES.items()
    }
    for at, gauge in enumerate(gauges):
        for name, estimate in highest.items():
            put(f"impact_{gauge}_{name}".rstrip("_"), "_g", estimate, at)
        found[f"impact_{gauge}_greatest_g"] = float(tally.greatest[at])
        put(f"acceleration_{gauge}_rms", "_g", deviations, 2 + at)
    put("p_slam", "_pa", highest["hundredth"], -1, pascals)
    shares = tally.estimate(counting.time_shares)
    put("airborne", "_percent", shares, 0, 100)
    put("sheer_wet", "_percent", shares, 1, 100)
    found["least_trim_deg"], found["greatest_trim_deg"] = map(math.degrees, tally.trim_range)
    found["peaks"] = float(tally.whole().counts[0].sum())
    return found
