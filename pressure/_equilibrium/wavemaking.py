"""What the waves of a craft that does not yet plane add to the drag of `long-hull`'s field."""

import numpy as np

from pressure._constants import GRAVITY
from pressure._equilibrium import rest
from pressure._equilibrium.chunks import in_chunks
from pressure._equilibrium.model import Flow
from pressure._equilibrium.problem import Problem
from pressure._formulas import michell
from pressure._geometry.edges import edges_of
from pressure._geometry.quadrature import in_front
from pressure._geometry.state import State
from pressure._types import Array

_STATIONS = in_front(np.linspace(0, 1, 49), 1)
# The layers are thinnest at the surface, where the short waves are made.
_LAYERS = in_front(np.linspace(0, 1, 11) ** 1.5, 2)
_TOGETHER = 16
ADRIFT = (
    "no answer: wave-making needs the attitude at rest, and the centre of gravity is too near "
    "an end for a hull with a bow to float upright"
)


def drag(problem: Problem) -> Array:
    """It is nil for the rows that plane, and NaN for a craft that does not float upright."""
    share, found = problem.column(1 - problem.spray_share), np.zeros(problem.rows)
    if (slow := np.flatnonzero(share)).size:
        found[slow] = problem.constants.wave_share * share[slow] * thin_ship(problem.take(slow))
    return found


def thin_ship(problem: Problem) -> Array:
    """Michell's resistance of the craft as it floats at rest, with its transom left open."""
    boats = rest.with_bow(problem)
    floating, beam = rest.at_rest(boats), boats.beam
    trim, draft = boats.column(floating.trim), boats.column(floating.draft / beam)
    unit = boats.density * GRAVITY * beam**3
    return unit * in_chunks(_thin_ship, trim, draft, boats.flow, _TOGETHER)


def _thin_ship(trim: Array, draft: Array, flow: Flow) -> Array:
    body, water = flow.true_body(), State(trim, draft).waterline()
    x = edges_of(body, water).keel_length * _STATIONS
    level = water.at(x)
    depths = (level - body.section(x).keel_z).max(0) * _LAYERS
    areas = body.immersed(x, level - depths)[0]
    halves = -np.diff(areas, axis=0) / np.diff(depths, axis=0) / 2
    return michell.resistance(halves.T, x[1], depths[:, 0].T, 1 / flow.cv**2 + 0 * trim)
