"""Mercier and Savitsky's resistance, alone or joined to a planing method."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from pressure._equilibrium.columns import DEFAULTS
from pressure._equilibrium.forces import air_and_appendages
from pressure._equilibrium.problem import Problem, given
from pressure._equilibrium.rows import Rows
from pressure._equilibrium.waterline import WATERLINE, with_waterline
from pressure._formulas import friction, mercier
from pressure._formulas.blending import smooth_step
from pressure._inputs.errors import InputError
from pressure._results.bottom import RowField
from pressure._results.flags import Flag, Range, only, with_values
from pressure._results.result import FieldOf
from pressure._results.status import OK, failed, reason
from pressure._types import Mask, Real

METHOD = "mercier-savitsky"
# The regression ends at Fn∇ 2; Series 62 is fully out of the pre-planing range by about 2.5.
HANDOVER = (2.0, 2.5)
# Below its start, a method that holds from rest has taken over again by this Fn∇.
_TAKEN_OVER = 0.5
_WHY = "outside the hulls of Mercier and Savitsky's regression"
_OUTSIDE = "no answer: Mercier and Savitsky's regression holds for Fn∇ from 1 to 2"
_SLACK = 1e-3  # a speed typed to four figures for Fn∇ 1 or 2 is on the table


def _missing(problem: Problem) -> list[str]:
    return [name for name in WATERLINE if problem.input(name) is None]


def slow_flag(problem: Problem) -> Flag:
    """The flag of a planing method that is used below planing speed."""
    missing = ", ".join("--" + name.replace("_", "-") for name in _missing(problem))
    cure = "use long-hull, or --preplaning"
    if missing and problem.length is None:
        cure = f"use long-hull, or give --length (or {missing}) and --preplaning"
    text = (
        f"Fn∇ is {{}}, below 2, where planing methods can be 45 % or more out in resistance: {cure}"
    )
    return Flag("preplaning", problem.froude < 2, text, problem.froude)


def displacement_flag(problem: Problem, makes_waves: bool) -> Flag:
    text = "Fn∇ is {}, below 1: wave-making is not modelled, so the resistance is not to be trusted"
    if makes_waves:
        text = "Fn∇ is {}, below 1: no measurement checks the resistance there"
    return Flag(
        "displacement_speed",
        (problem.froude < 1 - _SLACK) & (problem.speed > 0),
        text,
        problem.froude,
    )


def regression(problem: Problem) -> Rows:
    problem, flags = with_waterline(problem)
    missing = _missing(problem)
    beam = given(problem.waterline_beam, problem.beam)
    if np.isnan(beam).any():
        missing.append("waterline_beam")
    if missing:
        raise InputError(
            f"{METHOD} needs {', '.join(missing)}; or an lcg with a hull or a prism's length"
        )
    length, draft, volume = (
        given(problem.waterline_length),
        given(problem.rest_draft),
        problem.volume,
    )
    slender, loading = length / np.cbrt(volume), volume / beam**3
    entrance, transom = given(problem.entrance_angle_deg), given(problem.transom_ratio)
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
    viscous = (cf + problem.allowance_at(reynolds, length)) * unit
    drags = air_and_appendages(problem, residuary + viscous)
    drags |= {"pressure": residuary, "friction": viscous}
    columns: dict[str, Real] = {f"{name}_resistance_n": drag for name, drag in drags.items()}
    columns |= {"wetted_area_m2": area, "reynolds": reynolds, "cf": cf, "planing_share": 0.0}

    status = reason(OK, ~inside, _OUTSIDE)
    status = reason(
        status, residuary <= 0, "no answer: the regression's residuary resistance is negative"
    )
    flags += [
        *only(Range("froude", "Fn∇", 1, 2, "the regression ends there").flags(froude), ~inside),
        *Range("slenderness", "L_WL/∇^⅓", 3.07, 12.4, _WHY).flags(slender),
        *Range("loading", "∇/B³", 0.06, 4.9, _WHY).flags(loading),
        *Range("entrance_angle", "the entrance angle", 3.7, 65.6, _WHY).flags(entrance),
        *Range("transom_ratio", "the transom ratio", None, 0.985, _WHY).flags(transom),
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


def join(rows: Rows, problem: Problem, plane: Callable[[Problem], Rows], from_rest: bool) -> None:
    """Put the regression in place of the planing resistance below the hand-over.

    Across the hand-over the two methods' ratio at Fn∇ 2 fades to 1, so the curve is continuous
    and the regression is never extrapolated. A method that holds `from_rest` takes over again
    below Fn∇ 1 in the same way.
    """
    froude = problem.column(problem.froude)
    unit_speed = problem.speed / froude
    share = smooth_step(froude, *HANDOVER)
    tabled = np.minimum(froude, HANDOVER[0])
    if from_rest:
        share, tabled = share + smooth_step(froude, 1, _TAKEN_OVER), np.maximum(tabled, 1)
    slow_problem = replace(
        problem, speed=np.where(tabled == froude, problem.speed, tabled * unit_speed)
    )
    slow = regression(slow_problem)
    planing = problem.column(rows.bare)
    if (between := np.flatnonzero((share > 0) & (share < 1))).size:
        planing[between] = plane(slow_problem.take(between)).bare
    used = share < 1
    correction = np.where(used, rows.bare * (slow.bare / planing - 1) * (1 - share), 0.0)
    rows.correct(problem, "preplaning", correction)
    text = "Fn∇ is {}, below 2: resistance is the regression's, attitude the planing method's"
    lost = (share == 0) & failed(rows.status) & ~failed(slow.status)
    rows.flags += [
        *only(slow.flags, used),
        Flag("attitude_from_planing", (share == 0) & ~lost, text, froude),
    ]
    rows.status = np.where(used & failed(slow.status), slow.status, np.asarray(rows.status, object))
    if lost.any():
        # A method's own spray is part of the bare hull, which the regression has.
        asked = slow_problem.noting(spray=None) if from_rest else slow_problem
        _without_attitude(rows, alone(asked), lost)
    start, end = (unit_speed * limit for limit in HANDOVER)
    rows.columns |= {"planing_share": share, "handover_from_m_s": start, "handover_to_m_s": end}


def _without_attitude(rows: Rows, slow: Rows, lost: Mask) -> None:
    """Give the regression's own answer to the rows for which no attitude was found."""
    for key in {*rows.columns, *slow.columns}:
        own = slow.columns.get(key, DEFAULTS[key])
        rows.columns[key] = np.where(lost, own, rows.columns.get(key, DEFAULTS[key]))
    rows.bottom = partial(_field_unless, lost, rows.bottom)
    rows.status = np.where(lost, np.array(OK, object), rows.status)
    text = "the planing method finds no attitude, so the row is the regression's alone"
    left_out = [flag for flag in slow.flags if flag.name == "terms_left_out"]
    rows.flags = [*with_values(rows.flags), *only(left_out, lost), Flag("no_attitude", lost, text)]


def _field_unless(lost: Mask, field_of: FieldOf | None, row: int) -> RowField | None:
    if lost[row]:
        raise InputError("there is no pressure map of a row without an attitude; use long-hull")
    return field_of(row) if field_of else None
