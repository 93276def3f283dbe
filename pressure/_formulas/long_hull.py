"""The equations of `long-hull`, this project's own field (docs/long-hull.md).

Pressures are over q, lengths in beams and angles in radians. A section's dynamic load is its
wetted width times a mean pressure, and a shape of mean 1 spreads that load across it.
"""

import numpy as np

from pressure._formulas.blending import smooth_step
from pressure._formulas.constants import Constants
from pressure._types import Array, Real

# A transom that barely touches the water would otherwise be dry at any speed above 0.
_LEAST_TRANSOM_DRAFT = 0.02
# Peak over mean. A section that is scaled to almost no load has no ridge of that height to show.
SHARPEST_RIDGE = 50
# A low ridge lifts the plateau rather than bring a point to the keel.
_LEAST_RIDGE_POWER = 1.5
# ∫(1 − η²)^¼ dη from keel to chine.
_AFT_SHAPE_MEAN = 0.874019
# ∫η³ dη, the mean of `edge_shape`.
EDGE_SHAPE_MEAN = 0.25


def _ramp(value: Array, start: float, span: float) -> Array:
    return smooth_step(value, start, start + span)


def _under_q(slender: Array) -> Array:
    """A swept line's pressure from the slender wedge's: sin²α for tan²α. It cannot pass q."""
    return slender / (1 + slender)


def wedge_peak(constants: Constants, incidence: Array, tan_deadrise: Array) -> Array:
    """The pressure on the stagnation line.

    Wagner's (π/2 cot β sin τ)², less the 0.11 sin β that brings it onto the similarity solution.
    Zhao and Faltinsen's C_p at 20° is 17.77:

    >>> round(float(wedge_peak(Constants(), 1e-3, np.tan(np.radians(20)))) / 1e-6, 1)
    17.9
    """
    sin_deadrise = tan_deadrise / np.hypot(1, tan_deadrise)
    wagner = (np.pi / 2 * np.sin(incidence) / tan_deadrise) ** 2
    return _under_q(wagner * (1 - constants.peak_relief * sin_deadrise))


def wedge_mass(constants: Constants, tan_deadrise: Array) -> Array:
    """A wedge's added mass over a flat plate's, with our allowance for a finite angle."""
    return 1 - constants.mass_relief * (tan_deadrise / np.hypot(1, tan_deadrise))


def wedge_mean(constants: Constants, incidence: Array, tan_deadrise: Array) -> Array:
    """The mean pressure across a section whose chines are dry.

    Wagner's (π²/2) cot β sin²τ, with the wedge's added mass for the plate's.
    """
    wagner = np.pi**2 / 2 * np.sin(incidence) ** 2 / tan_deadrise
    return _under_q(wagner * wedge_mass(constants, tan_deadrise))


def relief(constants: Constants, wetted_share: Real, wedge: Array) -> Array:
    """What is left of the wedge's pressure. A flat plate has no wedge flow to ease."""
    return 1 - constants.chine_relief * (1 - wedge) * (wetted_share * wetted_share * wetted_share)


def cross_flow(constants: Constants, incidence: Array, tan_deadrise: Array) -> Array:
    """The pressure far behind the wetted chine, from Shuford's (4/3) sin²τ cos²τ cos β."""
    return constants.aft_level * np.sin(2 * incidence) ** 2 / (3 * np.hypot(1, tan_deadrise))


def widening_mean(
    constants: Constants, incidence: Array, tan_deadrise: Array, widening: Real
) -> Array:
    """What a wet chine adds where it spreads aft, as a buried bow's does: π α dc/ds, relieved."""
    slender = np.pi * np.sin(incidence) * widening * wedge_mass(constants, tan_deadrise)
    return (1 - constants.chine_relief) * _under_q(slender)


def spike_length(
    constants: Constants, incidence: Array, tan_deadrise: Array, wedge: Array
) -> Array:
    """How far behind the wetted chine a wing's 1/√s load takes over from the wedge's pressure.

    The wing's strength is that which gives a long plate Shuford's (π/2) τ (1 − sin β).
    """
    sin_deadrise = tan_deadrise / np.hypot(1, tan_deadrise)
    return (incidence * (1 - sin_deadrise) / wedge) ** 2 / (4 * constants.wing_decay)


def decay_length(constants: Constants, incidence: Array, tan_deadrise: Array) -> Array:
    """A slender, steep vee forgets its wedge flow more slowly, as it took longer to wet."""
    sin_squared = tan_deadrise**2 / (1 + tan_deadrise**2)
    wetting = tan_deadrise / (np.pi * np.tan(incidence))
    return np.hypot(constants.wing_decay, constants.slender_decay * sin_squared * wetting)


def mean_pressure(behind: Array, wedge: Array, cross: Array, spike: Array, reach: Array) -> Array:
    """A section's mean dynamic pressure, `behind` the point at which the chine is wetted."""
    decay = np.sqrt(1 + behind / spike) * (1 + behind / reach)
    return cross + (wedge - cross) / decay


def bend_pressure(
    constants: Constants, lift_slope: Array, half: Array, bend: Real, along: Array
) -> Array:
    """The mean pressure that turns the flow along a curved buttock: a slender body's m dα/ds.

    The added mass m grows as the square of the wetted `half` width, and at the full beam it gives
    the `lift_slope`. The section lies the share `along` of the length from the transom.
    """
    # The flow under a forefoot is not slender, and can leave the hull.
    lost = (1 - constants.forebody_suction) * forebody_share(constants, along)
    return lift_slope * (2 * half * bend * (1 - lost))


def forebody_share(constants: Constants, along: Array) -> Array:
    """0 in the afterbody and 1 in the forebody, this share of the length from the transom."""
    return _ramp(along, constants.forebody_start, constants.forebody_span)


def gathered(constants: Constants, run: Array) -> Array:
    """The share of its added mass that the flow has taken up, `run` behind the keel's entry."""
    return run / (run + constants.wing_decay)


def spray_share(constants: Constants, froude: Array) -> Array:
    """0 for a craft that makes waves as a ship does, and 1 for one that planes and throws spray."""
    return _ramp(froude, constants.planing_start, constants.planing_span)


def overrun(constants: Constants, froude: Array) -> Array:
    """How many of its own lengths a prism's bottom may be wetted.

    At speed a real bow lifts, and a square one would plough. A keel that runs on is the nearer.
    """
    return 1 + constants.receding_rate * np.maximum(froude - constants.receding_start, 0) ** 2


def blunt_entry(
    constants: Constants, incidence: Array, tan_deadrise: Array, half: Array, length_froude: Array
) -> Array:
    """The load of the wedge that is missing ahead of a blunt end, which is wetted to `half`.

    Such an end gathers at once the added mass that a longer keel would have gathered.
    """
    missing = half * tan_deadrise / (np.pi / 2 * np.tan(incidence))
    wedge = wedge_mean(constants, incidence, tan_deadrise)
    planing = _ramp(length_froude, constants.blunt_start, constants.blunt_span)
    return relief(constants, 1.0, wedge) * wedge * half * missing * planing


def ridge_shape(constants: Constants, eta: Array, peak_over_mean: Array) -> Array:
    """Across a section with dry chines: a plateau, and a power of η up to the given peak."""
    excess = np.maximum(peak_over_mean - 1, 1e-9)
    dip = np.minimum(1 - constants.plateau, excess / _LEAST_RIDGE_POWER)
    return 1 - dip + (excess + dip) * eta ** (excess / dip)


def aft_shape(eta: Array) -> Array:
    """The shape across a section that the flow leaves at the chine, as simulated."""
    return np.sqrt(np.sqrt(1 - eta * eta)) / _AFT_SHAPE_MEAN


def spread_across(
    constants: Constants, eta: Array, mean: Array, peak_over_mean: Array, ridge: Array
) -> Array:
    """A section's pressure. The share `ridge` has the ridge's shape, and the rest the aft one.

    Where that would pass q the shape is flattened, which keeps the mean.
    """
    most = ridge * peak_over_mean + (1 - ridge) / _AFT_SHAPE_MEAN
    swing = np.minimum(mean, (1 - mean) / np.maximum(most - 1, 1e-12))
    of_ridge = swing * ridge
    return (
        (mean - swing)
        + of_ridge * ridge_shape(constants, eta, peak_over_mean)
        + (swing - of_ridge) * aft_shape(eta)
    )


def edge_shape(eta: Array) -> Array:
    """The share of the chine's head that is missing across a section whose side is dry."""
    return eta * eta * eta


def dry_share(constants: Constants, cv: Array, draft: Array) -> Array:
    """How much of its hydrostatic pressure the transom has lost: 0 at rest, and 1 when clean."""
    froude = cv / np.sqrt(np.maximum(draft, _LEAST_TRANSOM_DRAFT))
    return np.minimum(froude / constants.dry_transom_froude, 1) ** constants.drying_power


def transom_loss(x: Array, reach: Array) -> Array:
    """The share of a pressure that is lost `x` ahead of a dry transom."""
    return reach / (x + reach)


def clear_side(trim: Array, cv: Array) -> Array:
    """How far behind the wetted chine the side stays dry: Savitsky and Brown's 3 C_V² sin τ."""
    return 3 * cv * cv * np.sin(np.maximum(trim, 0))


def side_rise(trim: Array, cv: Array, chine_height: Array, dry: Array) -> Array:
    """Height of the water on the sides above the calm surface.

    Wagner's rise brings it to the chine, and it clears the side for a stretch. At rest there is
    neither.
    """
    return dry * (1 - 2 / np.pi) * chine_height - clear_side(trim, cv) * np.tan(trim)
