"""The row of `solve` at speed 0."""

from functools import partial
from typing import NamedTuple

import numpy as np

from pressure._constants import GRAVITY
from pressure._equilibrium import rest
from pressure._equilibrium.chunks import in_chunks
from pressure._equilibrium.model import Flow
from pressure._equilibrium.problem import Problem
from pressure._equilibrium.rows import Rows
from pressure._fields.still_water import StillWater
from pressure._geometry.state import State
from pressure._geometry.wetted import WettedSurface
from pressure._results.bottom import RowField
from pressure._results.flags import pick
from pressure._types import Array, Real

_TOGETHER = 256
_NIL = ("lift_dynamic_n", "thrust_n", "p_peak_pa", "bottom_speed_m_s", "reynolds")


class _Wetted(NamedTuple):
    lam: Array
    keel: Array
    chine: Array
    deadrise: Array


def rows_at_rest(problem: Problem) -> Rows:
    """The wetted shape is the running one, so that a curve is continuous down to speed 0."""
    floating, beam = rest.at_rest(problem), problem.beam
    trim, draft = problem.column(floating.trim), problem.column(floating.draft / beam)
    wetted = in_chunks(_wetted, trim, draft, problem.flow, _TOGETHER)
    columns: dict[str, Real] = {
        "trim_deg": np.degrees(trim),
        "lambda": wetted.lam,
        "keel_length_m": wetted.keel * beam,
        "chine_length_m": wetted.chine * beam,
        "draft_m": draft * beam,
        "sinkage_m": draft * beam - problem.lcg * np.sin(trim),
        "rise_m": np.nan if problem.length is None else 0.0,
        "lift_static_n": problem.weight,
        "wetted_area_m2": wetted.lam / np.cos(wetted.deadrise) * beam * beam,
        "cp_m": rest.displacement(problem, trim, draft).x * beam,
        "side_wetting_m": wetted.chine * beam,
        **dict.fromkeys(_NIL, 0.0),
    }
    return Rows(columns, floating.status, bottom=partial(_row_field, problem, trim, draft))


def _still_water(trim: Array, draft: Array, flow: Flow) -> StillWater:
    return StillWater(WettedSurface(flow.true_body(), State(trim, draft)))


def _wetted(trim: Array, draft: Array, flow: Flow) -> _Wetted:
    bottom = _still_water(trim, draft, flow).bottom
    edges = bottom.surface.edges
    return _Wetted(bottom.lam, edges.keel_length, edges.chine_length, bottom.deadrise())


def _row_field(problem: Problem, trims: Array, drafts: Array, row: int) -> RowField:
    trim, draft, beam = trims[row], drafts[row], float(pick(problem.beam, row))
    field = _still_water(trim, draft, problem.flow.take(row))
    pascals = float(pick(problem.density, row)) * GRAVITY * beam
    title = f"at rest: trim {np.degrees(trim):.3g}°"
    return RowField(field, trim, draft, title, beam, pascals, over_q=np.nan)
