"""Run a case through waves, at every combination of its lists."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from pressure._cases import crafts
from pressure._cases.case import Case, values_of, without
from pressure._cases.settings import Settings, from_keywords
from pressure._cases.solving import inputs_of, overruled, swept_along
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import CASE, IN_WAVES, SECTIONS
from pressure._methods.long_hull import LongHullMethod
from pressure._results.display import describe
from pressure._results.result import extended
from pressure._results.status import OK

if TYPE_CHECKING:
    from pressure._seakeeping.result import WavesResult

METHOD = LongHullMethod.name
# What a case may hold that has no bearing on a run at a given speed.
_IDLE = (
    *("method", "trim", "preplaning", "hump_factor", "name"),
    *(quantity.name for section in ("waterline", "propulsion") for quantity in SECTIONS[section]),
)
INPUTS = [q for q in CASE.values() if q.name not in (*_IDLE, "layout", "gap")]
OWN = {quantity.name: quantity for quantity in IN_WAVES}
# Counts of encounters: the fewest that any sea allows, and a run that is over in a moment.
_TRIAL, _SOON_OVER = 100, 1000
_SWEPT = "wavelength", "wave_period"
# The result has a column for each of these already.
_IN_THE_RESULT = "speed", "wave_height", *_SWEPT


def for_waves(case: Case) -> Case:
    """Without what a run in waves does not read."""
    if "wave_height" not in case.settings:
        raise InputError(
            "wave_height is missing; give --wave-height, or 0 to disturb the boat in calm water"
        )
    if "speed" not in case.settings:
        raise InputError("speed is missing; a run in waves is at a given speed, as 30 kn")
    if "trim" in case.settings:
        raise InputError("trim is given, but no trim can be held in waves; give the lcg alone")
    return without(case, *_IDLE).replace(method=METHOD)


def _settings(case: Case, typed: Mapping[str, str]) -> tuple[Settings, dict[str, Any]]:
    """What is swept; and the keywords of `waves` that are not."""
    own = from_keywords(typed, OWN).numbers
    swept = {name: own.pop(name) for name in _SWEPT if name in own}
    if "refinement" in own:
        own["refinement"] = own["refinement"].squeeze()
    return values_of(case).plus(map_speed=None, **swept), own


def keywords_from(values: Settings) -> dict[str, Any]:
    """The sea, and the options of the calm water, as `waves` takes them."""
    options = {name: v for name, v in crafts.options_from(values).items() if name not in _IDLE}
    return options | {name: values[name] for name in _SWEPT if name in values}


def rows_of(case: Case, typed: Mapping[str, str]) -> int:
    return int(np.prod([values.size for values in _settings(case, typed)[0].numbers.values()]))


def waves_case(case: Case, typed: Mapping[str, str], **keywords: Any) -> WavesResult:
    """`typed` has the inputs that no case holds, and `keywords` any others of `waves`."""
    from pressure._calculations.waves import waves  # this loads Numba

    values, own = _settings(case, typed)
    values = crafts.with_hull(values)
    flat, swept = swept_along(values, "wavelength" if "wavelength" in values else "speed")
    numbers = flat.numbers
    keywords |= own | keywords_from(flat)
    result = waves(crafts.craft_from(flat), np.atleast_1d(numbers["speed"]), **keywords)
    inputs = {CASE[name].key: numbers[name] for name in swept if name not in _IN_THE_RESULT}
    return extended(result, inputs, flags=overruled(values))


def check_history(case: Case, typed: Mapping[str, str], encounters: int) -> None:
    """Refuse one that is too long before its run is made, from the steps of a short one."""
    from pressure._seakeeping.result import passage_of

    if encounters > _SOON_OVER:
        trial = waves_case(case, typed, encounters=_TRIAL)
        if trial.status[0] == OK and trial.sea[0] != "calm":
            passage_of(trial, 0).check_history(encounters / _TRIAL)


def echo(case: Case, typed: Mapping[str, str], counts: Mapping[str, int]) -> list[tuple[str, str]]:
    """The inputs, as they stand above the table."""
    pairs = [pair for pair in inputs_of(case) if pair[0] != "map speed"]
    return [*pairs, *describe({**typed, **{name: str(count) for name, count in counts.items()}})]
