"""How sure an answer is: its error bands, which go out with its verdict on porpoising."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import reduce
from operator import or_

import numpy as np

from pressure._equilibrium import verdict
from pressure._equilibrium.problem import Problem
from pressure._formulas import bands
from pressure._results.flags import Flag, only
from pressure._types import Array, Mask, Real, Words

BANDS_NOTE = (
    "lower and upper bound an 80 % band of the method's errors, bias included, on tank models "
    "with bare hulls; a real boat can lie further out"
)
# Beyond these, no run that we have scored is near.
_MEASURED = {"trim in degrees": (1, 15), "deadrise": (0, 40), "λ": (0, 10), "C_V": (0.9, 25)}
_BARE_HULL = ("pressure_resistance_n", "friction_resistance_n", "side_resistance_n")
_BANDS = ("trim_lower_deg", "trim_upper_deg", "resistance_lower_n", "resistance_upper_n")
_NO_BAND = "no band"
_NEAREST_TO_ANY_FIELD = "morabito"


def _unmeasured(method: str, attitude: Iterable[Real], dry: Mask) -> list[Flag]:
    """Why rows have no band. The `attitude` is in the order of `_MEASURED`."""
    if not bands.is_scored(method):
        return [
            Flag(_NO_BAND, True, f"{method} has no error band: none has been fitted to its errors")
        ]
    found = [Flag(_NO_BAND, dry, "no run with dry chines was measured")]
    for value, (label, (low, high)) in zip(attitude, _MEASURED.items(), strict=True):
        outside = (value < low * (1 - 1e-9)) | (value > high * (1 + 1e-9))
        found.append(Flag(_NO_BAND, outside, label + " is {}, far from every measured run", value))
    return found


def _any(flags: Iterable[Flag]) -> Mask:
    return np.asarray(reduce(or_, (flag.where for flag in flags)))


def lift_band(
    method: str, cl: Array, *attitude: Real, dry: Mask
) -> tuple[dict[str, Real], list[Flag]]:
    """The `attitude` is trim, deadrise, λ and C_V."""
    flags, (*_, lam, cv) = _unmeasured(method, attitude, dry), attitude
    errors = bands.errors(method, "cl", bands.shares(cv, lam))
    lower, upper = np.where(_any(flags), np.nan, cl * np.exp(errors))
    return {"cl_lower": lower, "cl_upper": upper}, flags


def judge(
    method: str, problem: Problem, found: Mapping[str, Real]
) -> tuple[dict[str, Real], Words, list[Flag]]:
    """The bands of some answers, their verdicts, and the reasons where either is missing."""
    trim, lam, resistance = found["trim_deg"], found["lambda"], found["resistance_n"]
    dry = np.less_equal(found["chine_length_m"], 0)
    flags = _unmeasured(method, (trim, problem.deadrise_deg, lam, problem.cv), dry)
    if not problem.is_one_vee:
        flags.append(Flag(_NO_BAND, True, "only single vee hulls were measured"))
    unmeasured, regimes = _any(flags), bands.shares(problem.cv, lam)
    missing = unmeasured
    if problem.hump_factor or problem.preplaning:
        corrected = np.asarray((found["hump_resistance_n"] != 0) | (found["planing_share"] < 1))
        why = "resistance with a hump factor or the pre-planing regression has not been scored"
        flags.append(Flag(_NO_BAND, corrected, why))
        missing = unmeasured | corrected

    trims = _trim_band(method, found, regimes)
    bare = sum(found[key] for key in _BARE_HULL)
    drags = resistance + bare * np.expm1(bands.errors(method, "resistance", regimes))
    verdicts, notes = verdict.judge(problem, found, trims)
    if missing.any():
        trims, drags = np.where(unmeasured, np.nan, trims), np.where(missing, np.nan, drags)
        notes = only(flags, np.asarray(problem.speed > 0)) + notes
    columns: dict[str, Real] = dict(zip(_BANDS, (*trims, *drags), strict=True))
    return columns, verdicts, only(notes, np.isfinite(resistance))


def room_to_porpoise(method: str, problem: Problem, found: Mapping[str, Real]) -> Array:
    """The degrees of trim by which some answers are inside `stable`; NaN where it is `unknown`."""
    band = _trim_band(method, found, bands.shares(problem.cv, found["lambda"]))
    return verdict.margins(problem, found, band).room


def _trim_band(method: str, found: Mapping[str, Real], regimes: Array) -> Array:
    """Where there is no band, the verdict still takes the middle of the nearest one."""
    nearest = method if bands.is_scored(method) else _NEAREST_TO_ANY_FIELD
    return np.array(bands.trim_band(nearest, found["trim_deg"], found["lambda"], regimes))
