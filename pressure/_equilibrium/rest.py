"""A craft at rest, and what the running craft takes from that."""

from typing import NamedTuple

import numpy as np

from pressure._equilibrium import roots
from pressure._equilibrium.chunks import in_chunks
from pressure._equilibrium.model import ANY_TRIM, BOW_UP_ONLY, Flow
from pressure._equilibrium.problem import Problem, given
from pressure._equilibrium.roots import Equations, Imbalance
from pressure._geometry import hydrostatics
from pressure._geometry.bow import ends_square
from pressure._geometry.hydrostatics import Displacement
from pressure._geometry.state import State
from pressure._results.flags import Flag
from pressure._results.status import OK, Status, reason
from pressure._types import Array, Mask

# Below this Fn∇ the attitude at rest is a better start than Savitsky's.
_NEARER_TO_REST = 1.5
# A real hull's volume is itself good to about 1e-5, so its balance need be no closer.
_TRUSTED_STEP_OF_PRISM, _TRUSTED_STEP_OF_HULL = 1e-4, 1e-2
_WATERPLANE_SHARE = 0.85
_PRISMS_TOGETHER, _HULLS_TOGETHER = 3072, 24
_NO_BALANCE = (
    "no equilibrium: the centre of gravity is too near an end for the hull to float upright"
)
_NO_LENGTH = "no equilibrium: a prism with no length floats only bow up; give its length"


class Rest(NamedTuple):
    """Radians and metres, with one value for all rows if they are the same boat."""

    trim: Array
    draft: Array
    status: Status
    # One row serves for all the speeds of one boat.
    boats: Problem


def displacement(boats: Problem, trim: Array, draft: Array) -> Displacement:
    """In beams, as the draught is."""

    def of(trim: Array, draft: Array, flow: Flow) -> Displacement:
        return hydrostatics.displacement(flow.true_body(), State(trim, draft).waterline())

    most = _PRISMS_TOGETHER if boats.is_prism else _HULLS_TOGETHER
    return in_chunks(of, trim, draft, boats.flow, most)


def _imbalance(boats: Problem, trim: Array, draft: Array) -> Imbalance:
    """Archimedes: the hull displaces its weight, with the two centres on one vertical."""
    volume, x, z = displacement(boats, trim, draft)
    lever = boats.lcg - x * boats.beam
    if boats.vcg is not None:
        lever = lever - (boats.vcg - z * boats.beam) * np.tan(trim)
    carried = np.maximum(volume * (boats.beam**3 / boats.volume), 1e-12)
    return Imbalance(np.log(carried), lever / boats.lcg)


def at_rest(problem: Problem) -> Rest:
    """A prism with no length floats bow up, on as much of itself as it needs."""
    p = problem
    shape = p.weight, p.density, p.beam, p.deadrise_deg, p.lcg, given(p.vcg), given(p.length)
    boats = p.noting(rows=np.broadcast(*shape).size, thorough=True)
    # Nearly level, with the volume in a box over the vee.
    length, trim = given(p.length, 3 * p.lcg), np.array(0.01)
    box = p.volume / (_WATERPLANE_SHARE * length * p.beam)
    draft = box + p.beam * np.tan(p.deadrise) / 4 + trim * length / 2
    trusted = _TRUSTED_STEP_OF_PRISM if p.is_prism else _TRUSTED_STEP_OF_HULL
    equations = Equations(_imbalance, BOW_UP_ONLY if p.length is None else ANY_TRIM, trusted)
    found = roots.find(equations, boats, trim, draft / p.beam)
    status = reason(
        OK,
        found.outcome != roots.Outcome.BALANCED,
        _NO_BALANCE if p.length is not None else _NO_LENGTH,
    )
    return Rest(found.trim, found.immersion * p.beam, status, boats)


def with_bow(problem: Problem) -> Problem:
    """The craft with an ordinary bow if it ends square, and an ordinary length if it has none."""
    if not ends_square(problem.hull):
        return problem
    return problem.noting(bowed=True, length=problem.likely_length)


def assumed_bow(problem: Problem, what: str, where: Mask | bool = True) -> Flag:
    """The note that `what` comes from `with_bow`."""
    text = f"{what} assumes an ordinary bow for the square end (give a --hull that has its own)"
    if problem.length is None:
        text = f"{what} assumes an ordinary bow and length (give --length, or --hull)"
    return Flag("assumed bow", where & ends_square(problem.hull), text)


def with_rest(problem: Problem) -> Problem:
    """The problem with its attitude at rest, where a length and one vee hull let that be found."""
    if problem.length is None or not problem.is_one_vee:
        return problem
    rest = at_rest(problem)
    trim, draft = problem.column(rest.trim), problem.column(rest.draft)
    return problem.noting(rest_trim=trim, rest_transom_draft=draft)


def starting_at_rest(problem: Problem) -> Problem:
    """The problem with its slow rows set to start from rest."""
    if problem.rest_trim is None or problem.near_trim is not None:
        return problem
    trim = np.where(problem.froude < _NEARER_TO_REST, problem.rest_trim, np.nan)
    return problem.noting(near_trim=trim, near_draft=problem.rest_transom_draft)


def rise(problem: Problem, trim: Array, draft: Array) -> Array:
    """How far the centre of gravity stands above its place at rest; NaN if that is not known."""

    def height(trim: Array, draft: Array) -> Array:
        return problem.lcg * np.sin(trim) + given(problem.vcg) * np.cos(trim) - draft

    still = given(problem.rest_trim, np.nan), given(problem.rest_transom_draft, np.nan)
    return height(trim, draft) - height(*still)
