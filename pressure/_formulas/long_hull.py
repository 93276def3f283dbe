"""What `long-hull` makes of a hull's shape and speed, and how it spreads a section's load across.

`section.py` has the load itself, and docs/long-hull.md the equations. Pressures are over q, lengths
in beams and angles in radians.
"""

import numpy as np

from pressure._formulas.blending import smooth_step
from pressure._formulas.constants import Constants
from pressure._formulas.section import Vee
from pressure._types import Array, Real

# A transom that barely touches the water would otherwise be dry at any speed above 0.
_LEAST_TRANSOM_DRAFT = 0.02
# The least deadrise of the vees that the law was shaped on.
_FULLY_VEE_TAN = np.tan(np.radians(10))
# A low ridge lifts the plateau rather than bring a point to the keel.
_LEAST_RIDGE_POWER = 1.5
# As the ridge dies, its pressure falls toward the chine as 1 − η to this power.
_CHINE_POWER = 8.0
# ∫(1 − η²)^¼ dη from keel to chine.
_AFT_SHAPE_MEAN = 0.874019
# ∫η³ dη, the mean of `edge_shape`.
EDGE_SHAPE_MEAN = 0.25


def _ramp(value: Real, start: float, span: float) -> Array:
    return smooth_step(value, start, start + span)


def _sine(tan: Real) -> Array:
    return tan / np.sqrt(1 + tan * tan)


def wedge_mass(constants: Constants, tan_deadrise: Real) -> Array:
    """A wedge's added mass over a flat plate's, with our allowance for a finite angle."""
    return 1 - constants.mass_relief * _sine(tan_deadrise)


def softness(constants: Constants, tan_deadrise: Real) -> tuple[Array, Array]:
    """w² over a wedge's mean pressure and over its peak, by Wagner's theory.

    The peak is eased onto the similarity solution. Zhao and Faltinsen's C_p at 20° is 17.77:

    >>> round(1 / float(softness(Constants(), np.tan(np.radians(20)))[1]), 1)
    17.9
    """
    peak = (np.pi / 2) ** 2 * (1 - constants.peak_relief * _sine(tan_deadrise))
    mean = np.pi**2 / 2 * wedge_mass(constants, tan_deadrise)
    return tan_deadrise / mean, tan_deadrise * tan_deadrise / peak


def cushion(constants: Constants) -> tuple[Array, Array]:
    """The `softness` of the flattest vee that the air does not cushion."""
    return softness(constants, np.tan(np.radians(constants.cushion_deadrise_deg)))


def vee_of(constants: Constants, half: Real, tan_deadrise: Array, transom_tan: Real) -> Vee:
    """That of a section with straight buttocks. Shuford's wing goes by the transom's deadrise."""
    wing = constants.wing_level * np.pi / 2 * (1 - _sine(transom_tan)) * (2 * half)
    cross = constants.aft_level * 4 / 3 / np.sqrt(1 + tan_deadrise * tan_deadrise)
    chine_depth = half * tan_deadrise * (2 / np.pi)
    # Without this fade, a degree of deadrise would add lift to a flat plate.
    fully_vee = np.minimum(tan_deadrise / _FULLY_VEE_TAN, 1)
    tail = constants.slender_decay * chine_depth * fully_vee * (2 - fully_vee)
    soft, peak_soft = softness(constants, tan_deadrise)
    return Vee(2 * half, chine_depth, soft, peak_soft, wing, tail, cross, 0.0, 0.0, 0.0, 0.0)


def forebody_share(constants: Constants, along: Array) -> Array:
    """0 in the afterbody and 1 in the forebody, this share of the length from the transom."""
    return _ramp(along, constants.forebody_start, constants.forebody_span)


def spray_share(constants: Constants, froude: Array) -> Array:
    """0 for a craft that makes waves as a ship does, and 1 for one that planes and throws spray."""
    return _ramp(froude, constants.planing_start, constants.planing_span)


def overrun(constants: Constants, froude: Array) -> Array:
    """How many of its own lengths a prism's bottom may be wetted.

    At speed a real bow lifts, and a square one would plough. A keel that runs on is the nearer.
    """
    return 1 + constants.receding_rate * np.maximum(froude - constants.receding_start, 0) ** 2


def ridge_shape(constants: Constants, eta: Array, peak_over_mean: Real, ridge: Real) -> Array:
    """A plateau, and a power of η up to the peak. Its mean is 1.

    Behind the wetted chine, where `ridge` is below 1, it falls to nothing at the chine.
    """
    excess = np.maximum(peak_over_mean - 1, 1e-9)
    dip = np.minimum(1 - constants.plateau, excess / _LEAST_RIDGE_POWER)
    power, fall = excess / dip, _CHINE_POWER / np.maximum(1 - ridge, 1e-12)
    lost = (1 - dip) / (fall + 1) + (excess + dip) / (fall + power + 1)
    kept = 1 - eta**fall * (ridge < 1 - 1e-9)
    return (1 - dip + (excess + dip) * eta**power) * kept / (1 - lost)


def aft_shape(eta: Array) -> Array:
    """The shape across a section that the flow leaves at the chine, as simulated."""
    return np.sqrt(np.sqrt(1 - eta * eta)) / _AFT_SHAPE_MEAN


def shape_across(constants: Constants, eta: Array, peak_over_mean: Real, ridge: Real) -> Array:
    """The share `ridge` of a section's load has the ridge's shape, and the rest the aft one."""
    aft = aft_shape(eta)
    return aft + ridge * (ridge_shape(constants, eta, peak_over_mean, ridge) - aft)


def elliptical_shape(eta: Array) -> Array:
    """That of a load which comes from accelerating the water under a plate. Its mean is 1."""
    return 4 / np.pi * np.sqrt(1 - eta * eta)


def edge_shape(eta: Array) -> Array:
    """The share of the chine's head that is missing across a section whose side is dry."""
    return eta * eta * eta


def dry_share(constants: Constants, cv: Array, draft: Array) -> Array:
    """How much of its hydrostatic pressure the transom has lost: 0 at rest, and 1 when clean.

    It starts as the square of V/√(g T), about as in Doctors' (2007) regression, and has no corner.
    """
    froude_squared = cv * cv / np.maximum(draft, _LEAST_TRANSOM_DRAFT)
    share = np.minimum(froude_squared / constants.dry_transom_froude**2, 1)
    return share * (1 + share * share * share * (1 - share))


def trough_share(constants: Constants, cv: Array, keel: Array) -> Array:
    """The share of the head that a hull with this wetted `keel` loses, by lying in its own trough.

    A slow hull spans its waves, and a very fast one is gone before the surface has fallen.
    """
    fast = (cv * cv / (constants.trough_froude**2 * np.maximum(keel, 1e-9))) ** 2
    return constants.trough_depth * 4 * fast / (1 + fast) ** 2


def head_left(constants: Constants, x: Array, dry: Real, trough: Real) -> Array:
    """The share of the head that is left, `x` wetted beams ahead of a transom that is so `dry`."""
    reach = constants.head_loss_length
    return (1 - dry * reach / (x + reach)) * (1 - trough)


def dynamic_left(constants: Constants, x: Array) -> Array:
    """The share of the dynamic pressure that is left, `x` wetted beams ahead of the transom."""
    return -np.expm1(x / -constants.dynamic_loss_length)


def dry_side_depth(trim: Array, cv: Array) -> Array:
    """How much deeper than wets it a chine lies before its side is wet.

    Savitsky and Brown's (1976) side is dry for 3 C_V² sin τ beams.
    """
    return 3 * cv * cv * np.sin(np.maximum(trim, 0)) * np.tan(trim)


def side_rise(chine_height: Real, dry: Real, dry_side_depth: Real) -> Real:
    """Height of the water on the sides above the calm surface.

    Wagner's rise brings it to the chine, and it clears the side for a stretch. At rest there is
    neither.
    """
    return dry * (1 - 2 / np.pi) * chine_height - dry_side_depth
