"""How sure an answer is: its error bands, and the one verdict on porpoising."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import numpy as np

from pressure._equilibrium import stability
from pressure._equilibrium.problem import Problem
from pressure._formulas import bands
from pressure._results.flags import Flag, only
from pressure._types import Array, Mask, Real, Words

VERDICTS = np.array(["unknown", "stable", "marginal", "porpoising"], object)
_UNKNOWN, _STABLE, _MARGINAL, _PORPOISING = range(4)
BANDS_NOTE = (
    "lower and upper bound an 80 % band of the method's errors, bias included, on tank models "
    "with bare hulls; a real boat can lie further out"
)
# Beyond these, no run that we have scored is near.
_MEASURED = {"C_V": (0.9, 25), "λ": (0, 10), "trim in degrees": (1, 15), "deadrise": (0, 40)}
_BARE_HULL = ("pressure_resistance_n", "friction_resistance_n", "side_resistance_n")


def _no_band(where: Mask | bool, why: str, value: Real = np.nan) -> Flag:
    return Flag("no band", where, why, value)


def _unmeasured(method: str, attitude: Mapping[str, Real], dry: Mask) -> list[Flag]:
    """Why rows have no band."""
    if not bands.is_scored(method):
        return [_no_band(True, f"{method} has not been scored on measurements")]
    found = [_no_band(dry, "no run with dry chines was measured")]
    for label, value in attitude.items():
        low, high = _MEASURED[label]
        outside = (value < low * (1 - 1e-9)) | (value > high * (1 + 1e-9))
        found.append(_no_band(outside, f"{label} is {{}}, far from every measured run", value))
    return found


def _any(flags: Iterable[Flag]) -> Mask:
    where = np.zeros(1, bool)
    for flag in flags:
        where = where | flag.where
    return where


def _errors(method: str, quantity: str, cv: Real, lam: Real) -> tuple[Array, Array]:
    if not bands.is_scored(method):
        return np.array(np.nan), np.array(np.nan)
    return bands.errors(method, quantity, cv, lam)


def lift_band(
    method: str, cl: Array, *attitude: Real, dry: Mask
) -> tuple[dict[str, Real], list[Flag]]:
    trim_deg, deadrise_deg, lam, cv = attitude
    flags = _unmeasured(
        method, dict(zip(_MEASURED, (cv, lam, trim_deg, deadrise_deg), strict=True)), dry
    )
    lower, upper = (
        np.where(_any(flags), np.nan, cl * np.exp(error))
        for error in _errors(method, "cl", cv, lam)
    )
    return {"cl_lower": lower, "cl_upper": upper}, flags


def judge(
    method: str, problem: Problem, found: Mapping[str, Real]
) -> tuple[dict[str, Real], Words, list[Flag]]:
    """The bands of some answers, their verdicts, and the reasons where either is missing."""
    trim, lam, cv = found["trim_deg"], found["lambda"], problem.cv
    attitude = dict(zip(_MEASURED, (cv, lam, trim, problem.deadrise), strict=True))
    flags = _unmeasured(method, attitude, np.asarray(found["chine_length_m"]) <= 0)
    flags.append(_no_band(not problem.is_one_vee, "only single vee hulls were measured"))
    unmeasured = _any(flags)
    corrected = np.asarray((found["hump_resistance_n"] != 0) | (found["planing_share"] < 1))
    if bands.is_scored(method):
        why = "resistance with a hump factor or the pre-planing regression has not been scored"
        flags.append(_no_band(corrected, why))

    lower = upper = np.array(np.nan)
    if bands.is_scored(method):
        lower, upper = bands.trim_band(method, trim, cv, lam)
    columns: dict[str, Real] = {
        "trim_lower_deg": np.where(unmeasured, np.nan, lower),
        "trim_upper_deg": np.where(unmeasured, np.nan, upper),
    }
    bare = np.where(unmeasured | corrected, np.nan, sum(found[key] for key in _BARE_HULL))
    for end, error in zip(("lower", "upper"), _errors(method, "resistance", cv, lam), strict=True):
        columns[f"resistance_{end}_n"] = found["resistance_n"] + bare * np.expm1(error)

    # Where there is no band, the verdict still takes the nearest one.
    verdicts, reasons = _verdicts(problem, found, lower, upper)
    answered = np.isfinite(found["resistance_n"])
    flags = only(flags, answered & (problem.speed > 0)) + only(reasons, answered)
    return columns, verdicts, flags


def _verdicts(
    problem: Problem, found: Mapping[str, Real], lower: Array, upper: Array
) -> tuple[Words, list[Flag]]:
    """The chart against the trim's band; off the chart, the eigenvalues, which are cautious."""
    limit, ratio = found["porpoising_limit_deg"], np.asarray(found["damping_ratio"])
    charted = np.isfinite(limit + lower)
    by_chart = np.where(upper < limit, _STABLE, np.where(lower > limit, _PORPOISING, _MARGINAL))
    by_motions = np.where(ratio > 0, _STABLE, np.where(ratio <= 0, _MARGINAL, _UNKNOWN))
    code = np.where(charted, by_chart, by_motions)

    why = "the chart and the equations of motion need a speed, and a bow-up trim"
    if np.isnan(found["trim_deg"]).all():
        why = "the method gives no trim here"
    if not problem.is_one_vee:
        why = "the chart and the equations of motion are for one vee hull"
    astride = "the trim may lie on either side of the chart's limit"
    growing = (
        "off the chart, and the equations of motion, which are cautious, give a growing motion"
    )
    notes = [
        Flag("porpoising unknown", code == _UNKNOWN, why),
        Flag("porpoising marginal", (code == _MARGINAL) & charted, astride),
        Flag("porpoising marginal", (code == _MARGINAL) & ~charted, growing),
    ]
    if taken := stability.assumed_for(problem):
        notes.append(Flag("stability assumes", ~charted & (code != _UNKNOWN), taken))
    return VERDICTS[code], notes
