"""Mercier and Savitsky's resistance, alone or joined to a planing method."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from pressure._equilibrium.forces import air_and_appendages
from pressure._equilibrium.problem import Problem, given
from pressure._equilibrium.rows import Rows
from pressure._formulas import friction, mercier
from pressure._inputs.errors import InputError
from pressure._results.flags import Flag, Range, only
from pressure._results.status import OK, failed, reason
from pressure._types import Real

METHOD = "mercier-savitsky"
NEEDED = ("waterline_length", "rest_draft", "entrance_angle", "transom_ratio")
# The regression ends at Fn∇ 2; Series 62 is fully out of the pre-planing range by about 2.5.
HANDOVER = (2.0, 2.5)
_WHY = "outside the hulls of Mercier and Savitsky's regression"
_OUTSIDE = "no answer: Mercier and Savitsky's regression holds for Fn∇ from 1 to 2"
_SLACK = 1e-3  # a speed typed to four figures for Fn∇ 1 or 2 is on the table


def _missing(problem: Problem) -> list[str]:
    return [name for name in NEEDED if getattr(problem, name) is None]


def slow_flag(problem: Problem) -> Flag:
    """The flag of a planing method that is used below planing speed."""
    missing = ", ".join("--" + name.replace("_", "-") for name in _missing(problem))
    cure = f"give {missing} and --preplaning" if missing else "use --preplaning"
    text = f"Fn∇ is {{}}, below 2, where planing methods can be 45 % out in resistance: {cure}"
    return Flag("preplaning", problem.froude < 2, text, problem.froude)


def regression(problem: Problem) -> Rows:
    missing = _missing(problem)
    beam = given(problem.waterline_beam, problem.beam)
    if np.isnan(beam).any():
        missing.append("waterline_beam")
    if missing:
        raise InputError(f"{METHOD} needs {', '.join(missing)}")
    length, draft, volume = (
        given(problem.waterline_length),
        given(problem.rest_draft),
        problem.volume,
    )
    slender, loading = length / np.cbrt(volume), volume / beam**3
    entrance, transom = given(problem.entrance_angle), given(problem.transom_ratio)
    froude = problem.column(problem.froude)
    inside = (froude >= 1 - _SLACK) & (froude <= 2 + _SLACK)
    if problem.block_coefficient is not None:
        block = problem.block_coefficient
        surface = mercier.surface_from_block(slender, length, beam, draft, block)
    else:
        surface = mercier.surface_from_draft(slender, beam, draft)
    area = surface * np.cbrt(volume) ** 2
    reynolds = problem.speed * length / problem.viscosity
    cf = friction.LINES[problem.friction](reynolds)
    tabled = np.where(inside, np.clip(froude, 1, 2), np.nan)
    standard = mercier.standard_resistance(tabled, slender, loading, entrance, transom)
    unit = problem.q * area
    residuary = standard * problem.weight - mercier.standard_friction(froude, slender) * unit
    viscous = (cf + problem.allowance) * unit
    drags = air_and_appendages(problem, residuary + viscous)
    drags |= {"pressure": residuary, "friction": viscous}
    columns: dict[str, Real] = {f"{name}_resistance_n": drag for name, drag in drags.items()}
    columns |= {"wetted_area_m2": area, "reynolds": reynolds, "cf": cf, "planing_share": 0.0}

    status = reason(OK, ~inside, _OUTSIDE)
    status = reason(
        status, residuary <= 0, "no answer: the regression's residuary resistance is negative"
    )
    flags = [
        *only(Range("froude", "Fn∇", 1, 2, "the regression ends there").flags(froude), ~inside),
        *Range("slenderness", "L_WL/∇^⅓", 3.07, 12.4, _WHY).flags(slender),
        *Range("loading", "∇/B³", 0.06, 4.9, _WHY).flags(loading),
        *Range("entrance_angle", "the entrance angle", 3.7, 65.6, _WHY).flags(entrance),
        *Range("transom_ratio", "A_T/A_X", None, 0.985, _WHY).flags(transom),
    ]
    return Rows(columns, status, flags)


def alone(problem: Problem) -> Rows:
    rows = regression(problem)
    if problem.flap_chord is not None or problem.wave_height is not None or problem.spray:
        text = "the regression gives no trim, so flaps, spray and head seas are left out"
        rows.flags.append(Flag("terms_left_out", True, text))
    if problem.wave_height is not None:
        rows.columns["wave_resistance_n"] = np.nan
    return rows


def join(rows: Rows, problem: Problem, plane: Callable[[Problem], Rows]) -> None:
    """Put the regression in place of the planing resistance below the hand-over.

    Across the hand-over the two methods' ratio at Fn∇ 2 fades to 1, so the curve is continuous
    and the regression is never extrapolated.
    """
    froude = problem.column(problem.froude)
    start, end = (problem.speed * limit / froude for limit in HANDOVER)
    t = np.clip((froude - HANDOVER[0]) / (HANDOVER[1] - HANDOVER[0]), 0, 1)
    share = t * t * (3 - 2 * t)
    slow_problem = replace(problem, speed=np.minimum(problem.speed, start))
    slow = regression(slow_problem)
    planing = problem.column(rows.bare)
    if (between := np.flatnonzero((t > 0) & (t < 1))).size:
        planing[between] = plane(slow_problem.take(between)).bare
    used = share < 1
    correction = np.where(used, rows.bare * (slow.bare / planing - 1) * (1 - share), 0.0)
    rows.correct(problem, "preplaning", correction)
    rows.columns |= {"planing_share": share, "handover_from_m_s": start, "handover_to_m_s": end}
    rows.status = np.where(used & failed(slow.status), slow.status, np.asarray(rows.status, object))
    text = "Fn∇ is {}, below 2: resistance is the regression's, attitude the planing method's"
    rows.flags += [*only(slow.flags, used), Flag("attitude_from_planing", t == 0, text, froude)]
