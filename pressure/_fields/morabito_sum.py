"""The fast path for Morabito's fields on a prism. A test holds it to the plain integral.

With u = X/λ_y and s = 1 − u, both fields share the denominator (s^1.4 + e)(u + k), where
e = 0.05/λ_y^1.4 and k = K/λ_y. On fixed nodes it is linear in (1, k, e, ek). So every strip of
every boat takes one matrix product, one reciprocal and another product, and no powers.
"""

from typing import NamedTuple

import numpy as np

from pressure._formulas import morabito, shuford
from pressure._geometry import quadrature
from pressure._types import Array

_ACROSS = quadrature.gauss(12, quadrature.TO_END)
U, U_WEIGHTS, _ = quadrature.gauss(28, quadrature.CUBED_TO_BOTH_ENDS)
_CHUNK = 192  # conditions whose 12 × 28 nodes fit a 1 MB cache

_POWER = (1 - U) ** morabito.TRANSOM_POWER
_DENOMINATOR = np.stack([_POWER * U, _POWER, U, np.ones_like(U)], axis=1)
_NUMERATORS = (
    U_WEIGHTS
    * _POWER
    * np.stack(
        [np.cbrt(U), np.cbrt(U) * (1 - U), U**0, U, U**2, 1 - U, (1 - U) * U, (1 - U) * U**2]
    )
)
_Y = _ACROSS.nodes[:, None] / 2
_STRIP_WEIGHTS = _ACROSS.weights[:, None] * morabito.edge(_Y)
_LEAD = 0.25 - _Y
# H / sin τ = X + Y (cot α − cot α_w), and cot α_w = (π/2) cot α.
_PILE_UP = _Y * (1 - np.pi / 2)


class PrismSums(NamedTuple):
    """C_L and its centres. The static C_L is for C_V = 1, and falls with its square."""

    dynamic: Array
    dynamic_centre: Array
    static: Array
    static_moment: Array
    # Of the wetted shape: cot α, and the wetted beam.
    cot: Array
    beam: Array


def sums_for(trim: Array, deadrise: Array, lam: Array) -> PrismSums:
    cot = morabito.sweep(trim, deadrise)
    beam, own = morabito.wetted_beam(lam, cot)
    sums = _integrals(np.degrees(trim), np.degrees(deadrise), own, cot)
    upward = beam * beam * np.cos(trim)
    static, moment = sums[2:] * (upward * np.sin(trim) * beam * 2)
    return PrismSums(sums[0] * upward, beam * sums[1] / sums[0], static, beam * moment, cot, beam)


def with_shuford(sums: PrismSums, trim: Array, deadrise: Array, lam: Array) -> PrismSums:
    """Shuford's dynamic lift and centre in place of Morabito's."""
    area = sums.beam * sums.beam
    lift, centre = shuford.lift(trim, deadrise, lam / area)
    return sums._replace(dynamic=lift * area, dynamic_centre=centre * sums.beam)


def peak(trim: Array, deadrise: Array, lam: Array) -> Array:
    """The greatest dynamic p/q. It lies on the keel, where the strip is longest."""
    cot = morabito.sweep(trim, deadrise)
    length = morabito.wetted_beam(lam, cot)[1] + cot / 4
    c = morabito.level(np.degrees(trim))
    k = morabito.spike_width(c, 1 / (1 + cot * cot))
    aft = np.minimum(k / 2, length / 8)
    for _ in range(2):
        # The slope is zero where K − 2X = 3 g X (X + K), g being that of ln P_T.
        ahead = length - aft
        g = morabito.TRANSOM_POWER * (1 - morabito.transom_factor(ahead)) / ahead
        b = 2 + 3 * g * k
        aft = 2 * k / (b + np.sqrt(b * b + 12 * g * k))
    return morabito.transom_factor(length - aft) * c * np.cbrt(aft) / (aft + k)


def _integrals(trim_deg: Array, deadrise_deg: Array, lam: Array, cot: Array) -> Array:
    """Four integrals over a bottom with wet chines, stacked in front of the shape of `lam`.

    They are ∫p_dynamic/q, its moment about the transom, ∫P_T P_Y H/sin τ and its moment.
    """
    # BLAS rounds a matrix's ragged edge differently. With none, a boat's last bit does not depend
    # on its place in the batch.
    rows = np.ones((4, -(-lam.size // 4) * 4))
    flat = rows[:, : lam.size].reshape(4, *lam.shape)
    flat[0], flat[1], flat[2], flat[3] = morabito.level(trim_deg), deadrise_deg, lam, cot
    for start in range(0, rows.shape[1], _CHUNK):
        part = rows[:, start : start + _CHUNK]
        part[...] = _chunk(*part)
    return flat


def _chunk(level: Array, deadrise_deg: Array, lam: Array, cot: Array) -> Array:
    length = lam + _LEAD * cot
    shape = morabito.transverse_shape(_Y, deadrise_deg)
    k = morabito.spike_width(level * shape, morabito.peak_shape(_Y, cot)) / length
    log = np.log(length)
    terms = np.empty((4, *length.shape))
    terms[0], terms[1] = 1, k
    terms[2] = morabito.TRANSOM_CONSTANT * np.exp(-morabito.TRANSOM_POWER * log)
    terms[3] = terms[2] * k
    nodes = _DENOMINATOR @ terms.reshape(4, -1)
    sums = (_NUMERATORS @ np.reciprocal(nodes, out=nodes)).reshape(8, *length.shape)

    weight = _STRIP_WEIGHTS * shape
    offset = _PILE_UP * cot
    terms[:2] = sums[:2] * (weight * level * np.exp(log / 3))
    # The buoyant field has no (u + k) below the line, so it comes back above: (λ_y u + h)(u + k).
    terms[2:] = (offset * k) * sums[2::3] + (offset + length * k) * sums[3::3] + length * sums[4::3]
    terms[2:] *= weight * length
    terms[1::2] *= length
    return terms.sum(axis=1)
