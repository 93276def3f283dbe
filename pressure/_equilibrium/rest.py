"""A craft at rest, and what the running craft takes from that."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from pressure._constants import GRAVITY
from pressure._equilibrium import solver
from pressure._equilibrium.problem import Problem, given
from pressure._models.floating import Floating, Particulars
from pressure._results.flags import Flag
from pressure._results.status import OK, Status, failed, reason
from pressure._types import Array

WATERLINE = ("waterline_length", "rest_draft", "entrance_angle", "transom_ratio")
# Rest is a speed so low that the flow's forces are 1e-12 of the weight, since C_L needs some q.
CREEP_CV = 1e-6
# Below this Fn∇ the attitude at rest is a better start than Savitsky's.
_NEARER_TO_REST = 1.5
_NO_BALANCE = (
    "no equilibrium: the centre of gravity is too near an end for the hull to float upright"
)


class Rest(NamedTuple):
    """Radians and metres, with one value for all rows if they are the same boat."""

    trim: Array
    draft: Array
    status: Status
    # The boats alone, without their speeds.
    boats: Problem

    def particulars(self) -> Particulars:
        draft = self.draft / self.boats.beam
        return Floating(self.boats.hull).particulars(self.trim, draft, self.boats.flow)


def creeping(problem: Problem) -> Problem:
    """The problem with no speed of exactly 0."""
    least = CREEP_CV * np.sqrt(GRAVITY * problem.beam)
    return (
        replace(problem, speed=np.maximum(problem.speed, least))
        if np.any(problem.speed < least)
        else problem
    )


def at_rest(problem: Problem) -> Rest:
    """The craft needs a length."""
    p, length = problem, given(problem.length)
    rows = np.broadcast(
        p.weight, p.density, p.beam, p.deadrise_deg, p.lcg, given(p.vcg), length
    ).size
    # Level, with the volume in a box over the vee.
    draft = p.volume / (length * p.beam) + p.beam * np.tan(p.deadrise) / 4
    boats = Problem(
        rows=rows,
        speed=CREEP_CV * np.sqrt(GRAVITY * p.beam),
        weight=p.weight,
        density=p.density,
        viscosity=np.array(1e-6),
        allowance=given(None),
        beam=p.beam,
        deadrise_deg=p.deadrise_deg,
        lcg=p.lcg,
        vcg=p.vcg,
        length=length,
        hull=p.hull,
        near_trim=np.array(0.01),
        near_draft=draft + 0.005 * length,
    )
    trim, size, status, *_ = solver.balance(Floating(p.hull), boats)
    return Rest(trim, size * p.beam, reason(OK, failed(status), _NO_BALANCE), boats)


def with_rest(problem: Problem) -> Problem:
    """The problem with its attitude at rest, where a length and one vee hull let that be found."""
    if problem.length is None or not problem.is_one_vee:
        return problem
    rest = at_rest(problem)
    trim, draft = problem.column(rest.trim), problem.column(rest.draft)
    return replace(problem, rest_trim=trim, rest_transom_draft=draft)


def starting_at_rest(problem: Problem) -> Problem:
    """The problem with its slow rows set to start from rest."""
    if problem.rest_trim is None or problem.near_trim is not None:
        return problem
    trim = np.where(problem.froude < _NEARER_TO_REST, problem.rest_trim, np.nan)
    return replace(problem, near_trim=trim, near_draft=problem.rest_transom_draft)


def rise(problem: Problem, trim: Array, draft: Array) -> Array:
    """How far the centre of gravity stands above its place at rest; NaN if that is not known."""

    def height(trim: Array, draft: Array) -> Array:
        return problem.lcg * np.sin(trim) + given(problem.vcg) * np.cos(trim) - draft

    still = given(problem.rest_trim, np.nan), given(problem.rest_transom_draft, np.nan)
    return height(trim, draft) - height(*still)


def with_waterline(problem: Problem) -> tuple[Problem, list[Flag]]:
    """The problem with the waterline inputs that it lacks taken from the craft at rest."""
    missing = [name for name in WATERLINE if problem.input(name) is None]
    if not missing or problem.length is None or np.isnan(problem.lcg + problem.deadrise_deg).any():
        return problem, []
    found, beam = at_rest(problem).particulars(), problem.beam
    values = {
        "waterline_length": found.length * beam,
        "rest_draft": found.greatest_draft * beam,
        "entrance_angle": np.degrees(found.entrance),
        "transom_ratio": found.transom_ratio,
        "waterline_beam": given(problem.waterline_beam, found.beam * beam),
    }
    taken: dict[str, Any] = {
        name: problem.column(values[name]) for name in (*missing, "waterline_beam")
    }
    text = f"a prism at rest, which has no true bow, gave {', '.join(missing)}"
    return problem.with_inputs(taken), [Flag("waterline_of_prism", problem.hull is None, text)]
