"""The equations of small heave and pitch, for those who want more than the verdict."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Unpack

import numpy as np
from numpy.typing import NDArray

from pressure._calculations.extrapolate import MOVING
from pressure._calculations.pose import Options, pose
from pressure._constants import GRAVITY
from pressure._equilibrium import rest
from pressure._equilibrium import stability as motions
from pressure._equilibrium.problem import Problem
from pressure._equilibrium.rows import Balance
from pressure._inputs.craft import Craft
from pressure._inputs.errors import InputError
from pressure._inputs.field_method import FieldMethod
from pressure._inputs.quantities import check
from pressure._methods import table
from pressure._methods.base import Held, Method
from pressure._results.status import failed
from pressure._types import Array, ArrayLike


@dataclass(frozen=True, eq=False)
class Stability:
    """What `stability` returns: (mass + added_mass) η̈ + damping η̇ + stiffness η = 0, in SI.

    η is the heave of the centre of gravity, up, and the pitch in radians, bow up. The matrices
    are (…, 2, 2). The `eigenvalues` are (…, 4), in 1/s, the greatest real part first. A boat with
    no equilibrium has NaN. `assumed` says what was taken for a missing gyradius or VCG.
    """

    mass: Array
    added_mass: Array
    damping: Array
    stiffness: Array
    eigenvalues: NDArray[np.complex128]
    assumed: str


@np.errstate(all="ignore")
def stability(
    craft: Craft,
    speed: ArrayLike,
    method: str | FieldMethod = "morabito",
    *,
    trim_deg: ArrayLike | None = None,
    lambda_: ArrayLike | None = None,
    **options: Unpack[Options],
) -> Stability:
    """Linear heave and pitch about the running attitude, or about a held `trim_deg` and `lambda_`.

    `options` are those of `solve`.
    """
    chosen = table.named(method, lambda method: method.finds_attitude)
    speeds, given = MOVING.check(speed), {}
    if trim_deg is not None or lambda_ is not None:
        given = {"trim": check("trim", trim_deg), "lambda": check("lambda", lambda_)}
    shape, problem = pose(craft, speeds, chosen, options, **given)
    if not problem.is_one_vee:
        raise InputError("the equations of motion are for one vee hull; drop the layout or gap")
    held = [np.broadcast_to(value, shape).ravel() for value in given.values()]
    every = np.arange(problem.rows)
    blocks = [every] if chosen.takes_arrays else list(every[:, None])
    parts = [_terms(chosen, problem.take(rows), [v[rows] for v in held]) for rows in blocks]
    *matrices, roots = (np.concatenate(terms) for terms in zip(*parts, strict=True))
    mass, added, damping, stiffness = (matrix.reshape(*shape, 2, 2) for matrix in matrices)
    roots = np.sort(roots)[:, ::-1].reshape(*shape, 4)
    return Stability(mass, added, damping, stiffness, roots, motions.assumed_for(problem))


def _balance(method: Method, problem: Problem, held: list[Array]) -> Balance | None:
    if not held:
        rows = method.run(rest.with_rest(problem))
        if rows.balance is None:
            return None
        lost = np.where(failed(rows.status), np.nan, 0.0)
        changes = None if rows.balance.changes is None else rows.balance.changes + lost
        return rows.balance._replace(immersion=rows.balance.immersion + lost, changes=changes)
    own_trim = method.own_trim(np.radians(held[0]), held[1], problem.hull)
    attitude = Held(own_trim, held[1], problem.flow)
    (model,) = method.models([attitude], problem.hull)
    trim, immersion = model.unknowns(*attitude)
    return Balance(model, trim, immersion, model.loads(trim, immersion, problem.flow))


def _terms(method: Method, problem: Problem, held: list[Array]) -> list[Array]:
    """The four matrices as (row, term) and the eigenvalues, in SI."""
    if (balance := _balance(method, problem, held)) is None:
        return [np.full((problem.rows, 4), np.nan)] * 5
    system, beam = motions.system(problem, balance), problem.column(problem.beam)[:, None]
    rate = np.sqrt(GRAVITY / beam)
    unit = problem.column(problem.density)[:, None] * beam ** np.array([3, 4, 4, 5])
    real, imaginary = system.eigenvalues()
    matrices = (np.stack([problem.column(term) for term in matrix], axis=1) for matrix in system)
    scaled = (m * unit * rate**power for m, power in zip(matrices, (0, 0, 1, 2), strict=True))
    return [*scaled, (real + 1j * imaginary).T.reshape(-1, 4) * rate]
