"""The equations of small heave and pitch, for those who want more than the verdict."""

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
from pressure._inputs.quantities import check
from pressure._methods import table
from pressure._methods.base import Held, Method
from pressure._methods.table import Choice
from pressure._results.status import failed
from pressure._types import Array, ArrayLike


@dataclass(frozen=True, eq=False)
class Stability:
    """The linear equations of heave and pitch, as `stability` returns them.

    They are (mass + added_mass) η̈ + damping η̇ + stiffness η = 0, in SI units. η holds the heave
    of the centre of gravity in m, upward, and the pitch in radians, bow up. A boat that has no
    equilibrium has NaN.

    Attributes
    ----------
    mass, added_mass, damping, stiffness : numpy.ndarray
        The matrices. Their last two axes are of size 2, for heave and pitch.
    eigenvalues : numpy.ndarray
        Four for each boat, in 1/s, with the greatest real part first. If that is positive, a motion
        grows.
    assumed : str
        What was taken for a gyradius or a VCG that the craft lacks.

    Examples
    --------
    >>> import pressure
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=7.0)
    >>> pressure.stability(craft, 16).stiffness.shape
    (2, 2)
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
    method: Choice = "morabito",
    *,
    trim_deg: ArrayLike | None = None,
    lambda_: ArrayLike | None = None,
    **options: Unpack[Options],
) -> Stability:
    """Give the linear equations of a running craft's heave and pitch, and their eigenvalues.

    The equations are Faltinsen's (2005). They are cautious: they put the onset of porpoising at a
    lower trim than Savitsky's chart does. The `porpoising` column of `solve` weighs both.

    Parameters
    ----------
    craft : Craft
        The boat. Give its `vcg`, and its `gyradius` or `length`, or usual ones are taken.
    speed : array_like
        Speed through the water, in m/s. It broadcasts against the craft's fields.
    method : str, LongHull or FieldMethod, default "morabito"
        One of "long-hull", "morabito", "morabito-shuford", "savitsky", "cahi" and "panel", or a
        pressure field of your own.
    trim_deg : array_like, optional
        A trim to hold, in degrees. It needs `lambda_` too. By default the craft takes its running
        attitude.
    lambda_ : array_like, optional
        The mean wetted length in beams that goes with a held trim.
    **options
        The keyword arguments of `solve` that describe the run, such as `water` and `spray`.

    Returns
    -------
    Stability
        The matrices and the eigenvalues, in SI units.

    Examples
    --------
    >>> import pressure
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=7.0)
    >>> bool((pressure.stability(craft, 16).eigenvalues.real < 0).all())
    True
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
