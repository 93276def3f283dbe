"""Small motions in heave and pitch about an attitude."""

from typing import NamedTuple

import numpy as np

from pressure._constants import GRAVITY
from pressure._equilibrium import roots, solver
from pressure._equilibrium.model import Loads
from pressure._equilibrium.problem import LCG_OVER_LENGTH, Problem, given
from pressure._equilibrium.rows import Balance
from pressure._formulas import morabito, motions
from pressure._formulas.motions import Matrix
from pressure._types import Array, Real

# Where the craft does not say. The second is near that of Faltinsen's example.
_GYRADIUS_OVER_LENGTH, _VCG_OVER_BEAM = 0.25, 0.25
# The lift's slope steps where the chines dry, and any real motion there feels both slopes. So they
# are taken over a swing of this share of each unknown, which dies away between these shares of the
# draught from the drying.
_SWING, _AT_DRYING, _CLEAR_OF_DRYING = 0.12, 0.06, 0.15
# A traced hull's parallel body wavers below its greatest beam, but not by more than this.
_FULL_BEAM = 0.995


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
        share = _GYRADIUS_OVER_LENGTH / LCG_OVER_LENGTH
        taken.append(
            f"a gyradius of {share:g} of the LCG, or that of a usual hull of this beam and weight "
            "if it is more (give --length or --gyradius)"
        )
    if not has_vcg:
        taken.append(f"a VCG of {_VCG_OVER_BEAM:g} of the beam (give --vcg)")
    return " and ".join(taken)


def centre_and_radius(problem: Problem) -> tuple[Array, Array]:
    """The VCG and the radius of gyration in beams, with usual ones for those not given."""
    vcg = given(problem.vcg, _VCG_OVER_BEAM * problem.beam)
    radius = given(problem.gyradius, _GYRADIUS_OVER_LENGTH * problem.likely_length)
    return vcg / problem.beam, radius / problem.beam


def system(problem: Problem, balance: Balance) -> System:
    loads, changes, beam, cv = balance.loads, _changes(problem, balance), problem.beam, problem.cv
    if not np.ndim(loads.trim):
        changes = changes[..., 0]
    lcg, (vcg, radius) = problem.lcg / beam, centre_and_radius(problem)
    mass = problem.volume / (beam * beam * beam)

    wet, mean_length = _wetted_plan(loads)
    section = motions.section_mass(loads.deadrise) * wet * wet
    added = motions.added_mass(section, loads.keel, loads.chine, lcg)
    trim = np.radians(balance.model.straight_trim_deg(loads, problem.flow))
    heave = 0.5 * cv * wet * wet * motions.lift_slope(trim, loads.deadrise, mean_length / wet)
    damping = motions.damping(heave, 0.75 * mean_length - lcg, section, added[0], lcg, cv)
    inertia = mass, 0 * mass, 0 * mass, mass * radius * radius
    return System(inertia, added, damping, _stiffness(loads, changes, lcg, vcg, cv))


def _changes(problem: Problem, balance: Balance) -> Array:
    """As `roots.changes` gives them, but without a step as the chines dry."""
    model, trim, immersion, loads, changes = balance
    if changes is None:
        changes = solver.probe(model, trim, immersion, problem.flow)
    if not model.smooth:
        return changes  # its own probe is a swing already
    nearness = (_CLEAR_OF_DRYING - _from_drying(problem, loads)) / (_CLEAR_OF_DRYING - _AT_DRYING)
    # A swing of almost nothing would be lost in rounding.
    if not (near := nearness > roots.PROBE).any():
        return changes
    rows = np.flatnonzero(near)
    flow = problem.flow.take(rows)
    if model.field_at(trim[rows[0]], immersion[rows[0]], flow.take(0)) is None:
        return changes  # only a field is cut to the wetted beam; a formula has no such step
    swing = _SWING * np.minimum(np.ravel(nearness)[rows], 1)
    # Up and down in the trim, and then in the immersion.
    signs = np.array([[1, -1, 0, 0], [0, 0, 1, -1]])[..., None]
    trims, immersions = np.array([trim, immersion])[:, None, rows] * (1 + signs * swing)
    ends = model.loads(trims, immersions, flow)
    state = np.array([ends.trim, ends.draft, ends.cl_dynamic + ends.cl_static, ends.centre])
    changes = changes.copy()
    changes[..., rows] = state[:, ::2] - state[:, 1::2]
    return changes


def _from_drying(problem: Problem, loads: Loads) -> Array:
    """About the share by which the draught must change for the chines to dry, or to be wetted."""
    widest_at, transom = 0.0, 1.0
    if (hull := problem.hull) is not None:
        # A hull that narrows aft loses its wetted beam all the way from its widest section.
        beams = 2 * hull.chine_y / hull.beam
        widest_at, transom = hull.x[np.argmax(beams > _FULL_BEAM)] / hull.beam, beams[0]
    wet = np.maximum(loads.chine - widest_at, 0) / loads.keel
    return np.where(loads.chine > 0, wet, np.abs(1 - loads.wetted_beam / transom))


def _wetted_plan(loads: Loads) -> tuple[Real, Array]:
    """The wetted beam, and the mean wetted length on it."""
    wet, mean_length = loads.wetted_beam, loads.lam / loads.wetted_beam
    # An integral over the true surface has narrowed the bottom already, by the hull's own shape.
    if loads.axial is None and (dry := loads.chine <= 0).any():
        # The classical methods do not narrow it when the chines are dry.
        narrowed = 2 * loads.keel / morabito.sweep(loads.trim, loads.deadrise)
        wet = np.where(dry, np.minimum(wet, narrowed), wet)
        mean_length = np.where(dry, loads.keel / 2, mean_length)
    return wet, mean_length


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
