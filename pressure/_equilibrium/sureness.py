"""How sure an answer is: its error bands, which go out with its verdict on porpoising."""

from collections.abc import Iterable, Mapping
from functools import reduce
from operator import or_

import numpy as np

from pressure._equilibrium import verdict
from pressure._equilibrium.model import Loads, Model
from pressure._equilibrium.problem import Problem
from pressure._equilibrium.rows import Rows
from pressure._formulas import bands
from pressure._geometry import buttock
from pressure._results.flags import Flag, only
from pressure._types import Array, Mask, Real, Words

BANDS_NOTE = (
    "lower and upper bound an 80 % band of the method's errors, bias included, on bare hulls in "
    "the tank and on Series 62; a real boat can lie further out"
)
# Beyond these, no run that we have scored is near: at a held attitude, and running free.
_HELD = {"trim in degrees": (1, 15), "deadrise": (0, 40), "λ": (0, 10), "C_V": (0.9, 25)}
_FREE = _HELD | {"trim in degrees": (-1, 15), "C_V": (0, 25), "Fn∇": (0.999, np.inf)}
_BANDS = ("trim_lower_deg", "trim_upper_deg", "resistance_lower_n", "resistance_upper_n")
_NO_BAND = "no band"
_DRY = "no run with dry chines was measured, so the band is widened by how far the methods differ"


def _unmeasured(
    method: str, limits: Mapping[str, tuple[float, float]], *values: Real
) -> list[Flag]:
    """Why rows have no band. The `values` are in the order of the `limits`."""
    if not bands.is_scored(method):
        return [Flag(_NO_BAND, True, f"{method} has no error band, since none has been fitted")]
    found = []
    for value, (label, (low, high)) in zip(values, limits.items(), strict=True):
        outside = (value < low - 1e-9) | (value > high * (1 + 1e-9))
        found.append(Flag(_NO_BAND, outside, label + " is {}, outside the measured runs", value))
    return found


def _any(flags: Iterable[Flag]) -> Mask:
    return np.asarray(reduce(or_, (flag.where for flag in flags)))


def _dry_note(chine: Real, missing: Mask) -> Flag:
    return Flag("wider band", np.less_equal(chine, 0) & ~missing, _DRY)


def lift_band(method: str, loads: Loads, *attitude: Real) -> tuple[dict[str, Real], list[Flag]]:
    """The `attitude` is trim, deadrise, λ and C_V."""
    flags, (*_, lam, cv) = _unmeasured(method, _HELD, *attitude), attitude
    errors = bands.errors(method, "cl", bands.shares(cv, lam))
    errors = errors + bands.dry_widening(loads.keel, loads.chine)
    missing, cl = _any(flags), loads.cl_dynamic + loads.cl_static
    lower, upper = np.where(missing, np.nan, cl * np.exp(errors))
    return {"cl_lower": lower, "cl_upper": upper}, [*flags, _dry_note(loads.chine, missing)]


def judge(
    method: Model, problem: Problem, found: Mapping[str, Real], rows: Rows
) -> tuple[dict[str, Real], Words, list[Flag]]:
    """The bands of some answers, their verdicts, and the reasons where either is missing."""
    lam, resistance = found["lambda"], found["resistance_n"]
    trim = buttock.chord_trim_deg(problem.hull, found["trim_deg"], lam)
    attitude = trim, problem.deadrise_deg, lam, problem.cv, problem.froude
    flags = _unmeasured(method.name, _FREE, *attitude)
    ploughing = (flag.where for flag in rows.flags if flag.name == "ploughing")
    flags += [Flag(_NO_BAND, where, "the bow ploughs") for where in ploughing]
    if not problem.is_one_vee:
        flags.append(Flag(_NO_BAND, True, "only single vee hulls were measured"))
    unmeasured, regimes = _any(flags), bands.shares(problem.cv, lam)
    missing = unmeasured
    if problem.hump_factor or problem.preplaning:
        corrected = np.asarray((found["hump_resistance_n"] != 0) | (found["planing_share"] < 1))
        why = "resistance with a hump factor or the pre-planing regression has not been scored"
        flags.append(Flag(_NO_BAND, corrected, why))
        missing = unmeasured | corrected

    dry = _dry_widening(found)
    trims = _trim_band(method, problem, found, regimes)
    errors = bands.errors(method.name, "resistance", regimes) + dry
    drags = _resistance_band(resistance, rows, errors)
    verdicts, notes = verdict.judge(method, problem, found)
    notes.append(_dry_note(found["chine_length_m"], unmeasured))
    if missing.any():
        trims, drags = np.where(unmeasured, np.nan, trims), np.where(missing, np.nan, drags)
        notes = only(flags, np.asarray(problem.speed > 0)) + notes
    columns: dict[str, Real] = dict(zip(_BANDS, (*trims, *drags), strict=True))
    return columns, verdicts, only(notes, np.isfinite(resistance))


def _resistance_band(resistance: Real, rows: Rows, errors: Array) -> Array:
    """The error is the bare hull's. Added drags are carried along unchanged."""
    bare = rows.bare
    band = resistance + bare * np.expm1(errors)
    if (spray := rows.spray_left_out) is not None:
        # The bias holds only the tank's usual share of spray, and a fast vee has far more.
        with_spray = resistance + spray + bare * np.expm1((errors[1] - errors[0]) / 2)
        band[1] = np.maximum(band[1], with_spray)
    return np.asarray(band)


def _trim_band(method: Model, problem: Problem, found: Mapping[str, Real], regimes: Array) -> Array:
    lam = found["lambda"]
    band = np.array(bands.trim_band(method.name, found["trim_deg"], lam, regimes))
    if problem.hull is not None:
        band = bands.on_real_hull(band, np.degrees(buttock.mean_angle(problem.hull, lam)))
    return band + _dry_widening(found)


def _dry_widening(found: Mapping[str, Real]) -> Array:
    return bands.dry_widening(found["keel_length_m"], found["chine_length_m"])
