"""Linear heave and pitch of a planing hull (Faltinsen 2005, chapter 9; second-hand).

Heave is up and pitch bow up, at the centre of gravity. Lengths are in beams, masses in ρb³ and
times in √(b/g). A matrix is its four terms: 33, 35, 53 and 55.
"""

from math import gamma, pi

import numpy as np

from pressure._types import Array

type Matrix = tuple[Array, Array, Array, Array]

# A table spares every command the time that SciPy's gamma function takes to load.
_DEADRISES = np.radians(np.linspace(0, 80, 321))
_GAMMAS = [gamma(1.5 - x) / (gamma(1 - x) ** 2 * gamma(0.5 + x)) for x in _DEADRISES / pi]
_SECTIONS = (pi * np.array(_GAMMAS) / np.cos(_DEADRISES) - np.tan(_DEADRISES)) / 4


def section_mass(deadrise: Array) -> Array:
    """Added mass of a wedge over ρb², for each unit of length: π/8 for a flat plate."""
    return np.interp(deadrise, _DEADRISES, _SECTIONS)


def added_mass(section: Array, keel: Array, chine: Array, lcg: Array) -> Matrix:
    """That of the vee ahead of the chines' wetting, and of the full sections behind."""
    vee, to_cg, ahead = keel - chine, keel - lcg, chine - lcg
    front, back = section * vee / 3, section * chine
    coupling = front * (to_cg - 0.75 * vee) + back * (chine / 2 - lcg)
    pitch = front * (to_cg * to_cg - 1.5 * to_cg * vee + 0.6 * vee * vee)
    pitch = pitch + section * (ahead * ahead * ahead + lcg * lcg * lcg) / 3
    return front + back, coupling, coupling, pitch


def lift_slope(trim: Array, deadrise: Array, lam: Array) -> Array:
    """∂C_L/∂τ of Savitsky's dynamic lift."""
    flat = 0.012 * np.degrees(trim) ** 1.1 * np.sqrt(lam)
    return 1.1 * flat / trim * (1 - 0.0039 * np.degrees(deadrise) * flat**-0.4)


def damping(
    heave: Array, arm: Array, section: Array, added: Array, lcg: Array, cv: Array
) -> Matrix:
    """From B33, the `arm` of the dynamic lift about the centre of gravity, and A33."""
    return heave, -cv * (added + lcg * section), heave * arm, cv * lcg * lcg * section


def _mixed(first: Matrix, second: Matrix) -> Array:
    """The determinant with its first row from one matrix and its second from the other."""
    return first[0] * second[3] - first[1] * second[2]


def eigenvalues(mass: Matrix, damper: Matrix, spring: Matrix) -> tuple[Array, Array]:
    """Real and imaginary parts of the four roots of det(M s² + B s + C), along the first axis."""
    lead = _mixed(mass, mass)
    return quartic_roots(
        (_mixed(mass, damper) + _mixed(damper, mass)) / lead,
        (_mixed(mass, spring) + _mixed(spring, mass) + _mixed(damper, damper)) / lead,
        (_mixed(damper, spring) + _mixed(spring, damper)) / lead,
        _mixed(spring, spring) / lead,
    )


def quartic_roots(a: Array, b: Array, c: Array, d: Array) -> tuple[Array, Array]:
    """Roots of s⁴ + a s³ + b s² + c s + d, by Descartes' split into two quadratics.

    LAPACK takes longer over one 4 × 4 matrix than Savitsky's method does over a whole boat.
    """
    shift = a / 4
    p = b - 6 * shift * shift
    q = c - shift * (2 * b - 8 * shift * shift)
    r = d - shift * (c - shift * (b - 3 * shift * shift))
    square = np.maximum(_greatest_root(2 * p, p * p - 4 * r, -q * q), 0)
    total = p + square
    difference = np.copysign(np.sqrt(np.maximum(total * total - 4 * r, 0)), q)
    half = np.sqrt(square) / 2
    centre = np.array([-half - shift, half - shift])
    spread = square / 4 - np.array([total - difference, total + difference]) / 2
    along, across = np.sqrt(np.maximum(spread, 0)), np.sqrt(np.maximum(-spread, 0))
    return np.concatenate([centre + along, centre - along]), np.concatenate([across, -across])


def _greatest_root(a: Array, b: Array, c: Array) -> Array:
    """Of z³ + a z² + b z + c: Viète's form for three real roots, Cardano's for one."""
    q, r = (a * a - 3 * b) / 9, (a * (2 * a * a - 9 * b) + 27 * c) / 54
    excess, root = r * r - q * q * q, np.sqrt(abs(q))
    angle = np.arccos(np.minimum(np.maximum(-r / (root * abs(q)), -1), 1))
    cube = -np.copysign(np.cbrt(abs(r) + np.sqrt(abs(excess))), r)
    return np.where(excess < 0, 2 * root * np.cos(angle / 3), cube + q / cube) - a / 3
