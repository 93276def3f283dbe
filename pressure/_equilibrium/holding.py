"""A model's unknowns at a trim and a draught that are given."""

import numpy as np

from pressure._equilibrium.model import ANY_TRIM, Flow, Model
from pressure._equilibrium.problem import Problem, given
from pressure._equilibrium.roots import Roots, immersion_for
from pressure._geometry import buttock
from pressure._geometry.edges import edges_of
from pressure._geometry.state import State
from pressure._results.status import OK, Status, reason
from pressure._types import Array, Index, Real

_DRY = "no answer: the hull is clear of the water"
_BOW_UP_ONLY = (
    "no answer: the method needs a bow-up trim; long-hull, given a length or a hull, can be level"
)
_NO_WETTED_LENGTH = "no answer: the method has no wetted length that gives this draught"
_LONGEST = 100.0


def hold(model: Model, problem: Problem) -> tuple[Roots, Status]:
    flow, trim = problem.flow, np.radians(given(problem.held_trim_deg)) + np.zeros(problem.rows)
    draft = problem.column(given(problem.held_draft) / problem.beam)
    is_wet = edges_of(flow.true_body(), State(trim, draft).waterline()).deepest > 0
    status = reason(OK, ~is_wet, _DRY)
    unknowns = model.held(trim, draft, flow) or _by_wetted_length(model, trim, draft, flow)
    if model.axes(flow) is not ANY_TRIM:
        status = reason(status, ~(unknowns[0] > 0) & (trim <= 0), _BOW_UP_ONLY)
    status = reason(status, np.isnan(unknowns[1]), _NO_WETTED_LENGTH)
    trim, immersion = np.where(np.not_equal(status, OK), np.nan, unknowns)
    return Roots(trim, immersion, np.nan * trim, np.zeros(problem.rows, np.intp)), status


def of_prism(trim: Real, draft: Real, lam: Real, flow: Flow) -> tuple[Real, Real]:
    """The attitude of a real hull's equivalent prism, when its keel has this one."""
    if (hull := flow.hull) is None:
        return trim, draft
    return trim + buttock.mean_angle(hull, lam), draft - buttock.over_prisms(hull) / hull.beam


def _by_wetted_length(model: Model, trim: Array, draft: Array, flow: Flow) -> tuple[Array, Array]:
    """For a formula in trim and λ."""

    def unknowns(lam: Array, rows: Index) -> tuple[Array, Array]:
        own_trim = np.asarray(of_prism(trim[rows], 0.0, lam, flow)[0])
        return model.unknowns(np.where(own_trim > 0, own_trim, np.nan), lam, flow.take(rows))

    def draft_at(lam: Array, rows: Index) -> Array:
        return model.loads(*unknowns(lam, rows), flow.take(rows)).draft

    wanted = np.asarray(of_prism(0.0, draft, 1.0, flow)[1])
    return unknowns(immersion_for(draft_at, wanted, _LONGEST), np.arange(trim.size))
