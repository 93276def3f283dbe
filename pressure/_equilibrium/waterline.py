"""The waterline of a craft at rest, for `rest` and for the pre-planing regression."""

from typing import Any, NamedTuple

import numpy as np

from pressure._equilibrium.chunks import in_chunks
from pressure._equilibrium.model import Flow
from pressure._equilibrium.problem import Problem, given
from pressure._equilibrium.rest import Rest, assumed_bow, at_rest, with_bow
from pressure._geometry import outlines
from pressure._geometry.bodies import Body
from pressure._geometry.edges import edges_of
from pressure._geometry.hydrostatics import freeboard
from pressure._geometry.state import State
from pressure._results.flags import Flag
from pressure._types import Array, Real

WATERLINE = ("waterline_length", "rest_draft", "entrance_angle", "transom_ratio")
_WATERLINE_STATIONS, _TOGETHER = 400, 16
# A real bow's angle is that of a chord to this share of the waterline beam, past any rounding.
_ENTRANCE_BREADTH = 0.2
# A prism has no bow. Its entrance runs to the full breadth, over one beam at least.
_SHORTEST_ENTRANCE = 1.0
# The skin's lean fore and aft is taken over twice this length.
_LEAN_STEP = 0.02


class Particulars(NamedTuple):
    """In beams and radians."""

    greatest_draft: Array
    length: Array
    beam: Array
    entrance: Array
    transom_ratio: Array
    wetted_area: Array
    freeboard: Array


def particulars(rest: Rest) -> Particulars:
    draft = rest.draft / rest.boats.beam
    return in_chunks(_particulars, rest.trim, draft, rest.boats.flow, _TOGETHER)


def with_waterline(problem: Problem) -> tuple[Problem, list[Flag]]:
    """The problem with the waterline inputs that it lacks taken from the craft at rest."""
    missing = [name for name in WATERLINE if problem.input(name) is None]
    if not missing or problem.length is None or np.isnan(problem.lcg + problem.deadrise_deg).any():
        return problem, []
    found, beam = particulars(at_rest(with_bow(problem))), problem.beam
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
    assumed = assumed_bow(problem, f"the waterline ({', '.join(missing)})")
    return problem.with_inputs(taken), [assumed._replace(name="waterline_of_prism")]


def _particulars(trim: Array, draft: Array, flow: Flow) -> Particulars:
    body = flow.true_body()
    water, cos = State(trim, draft).waterline(), np.cos(trim)
    tip = edges_of(body, water).keel_length
    x = tip * np.linspace(0, 1, _WATERLINE_STATIONS + 1)[:, None]
    level, step = water.at(x), tip / _WATERLINE_STATIONS
    depth = level - body.section(x).keel_z
    area = body.immersed(x, level)[0]
    # The breadth is how fast the area grows with the level.
    breadth = (area - body.immersed(x, level - 1e-7)[0]) / 1e-7
    beam = breadth.max(0)
    stern = _first_reaching(depth, 0.0) * step
    if not body.is_prism:
        run = _first_reaching(breadth[::-1], _ENTRANCE_BREADTH * beam) * step
        entrance = np.arctan2(_ENTRANCE_BREADTH * beam / 2, run)
    else:
        run = _first_reaching(breadth[::-1], 0.999 * beam) * step
        entrance = np.arctan(beam / 2 / np.maximum(run, _SHORTEST_ENTRANCE))
    girth = _wet_girth(body, x, level)
    wetted = (girth[1:] + girth[:-1]).sum(0) * step
    length, transom = (tip - stern) / cos, area[0] / area.max(0)
    sheer = freeboard(body, water)
    return Particulars(depth.max(0) * cos, length, beam, entrance, transom, wetted, sheer)


def _wet_girth(body: Body, x: Array, level: Array) -> Array:
    """The wetted area of one half per unit length."""
    _, _, dy, dz = outlines.wet_pieces(body.outline(x), level)
    # Toward the bow the skin also leans fore and aft, which adds to its area.
    ahead, behind = body.outline(x + _LEAN_STEP), body.outline(x - _LEAN_STEP)
    out, up = (ahead - behind)[:, :-1] / (2 * _LEAN_STEP)
    return np.sqrt(dy**2 + dz**2 + (dy * up - dz * out) ** 2).sum(0)


def _first_reaching(values: Array, target: Real) -> Array:
    """The fractional index along the first axis at which `values` first reach `target`."""
    index = (values >= target).argmax(0)
    before, after = (np.take_along_axis(values, i[None], 0)[0] for i in (index - 1, index))
    return np.where(index > 0, index - (after - target) / (after - before), 0.0)
