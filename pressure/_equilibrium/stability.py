"""Small motions in heave and pitch about an attitude."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from pressure._constants import GRAVITY
from pressure._equilibrium import solver
from pressure._equilibrium.model import Loads
from pressure._equilibrium.problem import Problem, given
from pressure._equilibrium.rows import Balance
from pressure._formulas import morabito, motions
from pressure._formulas.motions import Matrix
from pressure._types import Array, Real

# Where the craft does not say. The last two are near those of Faltinsen's example.
_GYRADIUS_OVER_LENGTH, _LCG_OVER_LENGTH, _VCG_OVER_BEAM = 0.25, 0.4, 0.25


class System(NamedTuple):
    """(mass + added) η̈ + damping η̇ + stiffness η = 0, in the units of `motions`."""

    mass: Matrix
    added: Matrix
    damping: Matrix
    stiffness: Matrix

    def eigenvalues(self) -> tuple[Array, Array]:
        own, added = self.mass, self.added
        inertia = own[0] + added[0], added[1], added[2], own[3] + added[3]
        return motions.eigenvalues(inertia, self.damping, self.stiffness)


def assumed_for(problem: Problem) -> str:
    has_size = problem.gyradius is not None or problem.length is not None
    return assumptions(has_size, problem.vcg is not None)


def assumptions(has_size: bool, has_vcg: bool) -> str:
    """What the motions take for the inputs that were not given; "" if all were."""
    taken = []
    if not has_size:
        share = _GYRADIUS_OVER_LENGTH / _LCG_OVER_LENGTH
        taken.append(f"a gyradius of {share:g} of the LCG (give --length or --gyradius)")
    if not has_vcg:
        taken.append(f"a VCG of {_VCG_OVER_BEAM:g} of the beam (give --vcg)")
    return " and ".join(taken)


def system(problem: Problem, balance: Balance) -> System:
    loads, changes, beam, cv = balance.loads, balance.changes, problem.beam, problem.cv
    if changes is None:
        changes = solver.probe(balance.model, balance.trim, balance.immersion, problem.flow)
    if not np.ndim(loads.trim):
        changes = changes[..., 0]
    lcg, vcg = problem.lcg / beam, given(problem.vcg, _VCG_OVER_BEAM * beam) / beam
    length = given(problem.length, problem.lcg / _LCG_OVER_LENGTH)
    radius = given(problem.gyradius, _GYRADIUS_OVER_LENGTH * length) / beam
    mass = problem.volume / (beam * beam * beam)

    # The classical methods do not narrow the bottom when the chines are dry.
    wet, mean_length = loads.wetted_beam, loads.lam / loads.wetted_beam
    if (dry := loads.chine <= 0).any():
        narrowed = 2 * loads.keel / morabito.sweep(loads.trim, loads.deadrise)
        wet = np.where(dry, np.minimum(wet, narrowed), wet)
        mean_length = np.where(dry, loads.keel / 2, mean_length)
    section = motions.section_mass(loads.deadrise) * wet * wet
    added = motions.added_mass(section, loads.keel, loads.chine, lcg)
    heave = 0.5 * cv * wet * wet * motions.lift_slope(loads.trim, loads.deadrise, mean_length / wet)
    damping = motions.damping(heave, 0.75 * mean_length - lcg, section, added[0], lcg, cv)
    inertia = mass, 0 * mass, 0 * mass, mass * radius * radius
    return System(inertia, added, damping, _stiffness(loads, changes, lcg, vcg, cv))


def _stiffness(loads: Loads, changes: Array, lcg: Array, vcg: Array, cv: Array) -> Matrix:
    """From a step in each of the model's own unknowns, and the heave and pitch that it makes."""
    pitch, draft, lift, centre = changes
    sin, cos, arm = np.sin(loads.trim), np.cos(loads.trim), loads.centre - lcg
    heave = pitch * (lcg * cos - vcg * sin) - draft
    cl = loads.cl_dynamic + loads.cl_static
    moment = (lift * arm + cl * (centre + pitch * (arm * sin / cos))) / cos
    scale = -0.5 * cv * cv / (heave[0] * pitch[1] - heave[1] * pitch[0])

    def slopes(force: Array) -> tuple[Array, Array]:
        by_heave = force[0] * pitch[1] - force[1] * pitch[0]
        return scale * by_heave, scale * (force[1] * heave[0] - force[0] * heave[1])

    return (*slopes(lift), *slopes(moment))


def least_damped(problem: Problem, balance: Balance) -> dict[str, Real]:
    """The damping ratio and period of the motion that dies slowest; it grows if that is below 0."""
    real, imaginary = system(problem, balance).eigenvalues()
    ratios = -real / np.sqrt(real * real + imaginary * imaginary)
    least = ratios.min(0)
    frequency = np.where(ratios == least, imaginary, 0).max(0) * np.sqrt(GRAVITY / problem.beam)
    period = np.where(frequency > 0, 2 * np.pi / frequency, np.nan)
    return {"damping_ratio": least, "pitch_period_s": period[()]}
