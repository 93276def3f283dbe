"""The equations of `long-hull`, this project's own field (docs/long-hull.md).

Pressures are over q, lengths in beams and angles in radians. A section's dynamic load is its
wetted width times a mean pressure, and a shape of mean 1 spreads that load across it.
"""

from __future__ import annotations

import numpy as np

from pressure._formulas.blending import smooth_step
from pressure._types import Array, Real

# The two constants that are tuned on the tank rows; `python -m validation` scores them.
# Over this length the head falls away toward a dry transom.
HEAD_LOSS_LENGTH = 0.2
# The head is that of a surface which meets the keel this far ahead of the calm one.
BOW_WAVE = 0.35

# The two that are tuned on hulls with a bow: Series 62, and Fridsma's models with theirs.
# The flow under a forefoot is not slender, and can leave the hull. This share of its suction holds.
FOREBODY_SUCTION = 0.2
# The field has most of the waves' drag already. This share of Michell's is what it lacks.
WAVE_SHARE = 0.2

# Fitted to the three simulated runs above C_V 10, in which buoyancy hardly counts.
# Over this length the dynamic pressure falls away toward the transom.
DYNAMIC_LOSS_LENGTH = 0.16
# The wedge's pressure eases by this share as the water nears the chine.
CHINE_RELIEF = 0.4
# The wing load dies away over this length behind the wetted chine.
WING_DECAY = 0.28
# Behind it the pressure settles at this multiple of Shuford's cross-flow term.
AFT_LEVEL = 1.3

# The afterbody passes into the forebody between these shares of the length.
_FOREBODY = 0.3, 0.6
# The craft passes from making waves to throwing spray between these Fn∇.
PLANING_FROUDE = 1.0, 2.0
# From this Fn∇ a prism's square end recedes, by so many lengths times the square of the excess.
_RECEDES_FROM, _RECEDING = 1.5, 0.25
# A blunt end starts to lift as a planing surface does between these V/√(g L).
_BLUNT_FROUDE = 0.55, 0.75
# A vee of 30° needs this much load behind its chine to have Shuford's lift and the wedge's peak.
SLENDER_DECAY = 0.8
# Fridsma (1971) saw a clean transom from this V/√(g T) on.
_DRY_TRANSOM_FROUDE = 2.1
# Doctors' (2007) power for the dry share of a transom; second-hand.
_DRYING_POWER = 1.86
# A transom that barely touches the water would otherwise be dry at any speed above 0.
_LEAST_TRANSOM_DRAFT = 0.02
# A body that ends square stands for a boat whose bow is not known. This is Bobyleff's drag
# coefficient for a wedge one beam long, with air behind it.
SQUARE_BOW_DRAG = 0.447
# The keel's pressure over the section's mean, which puts it near Wagner's π cot β sin²τ.
_PLATEAU = 0.75
# This many sin β bring Wagner's peak onto the similarity solution.
PEAK_RELIEF = 0.11
# The ridge is gone within this share of the stagnation line's length behind the wetted chine.
RIDGE_FADE = 0.1
# Peak over mean. A section that is scaled to almost no load has no ridge of that height to show.
SHARPEST_RIDGE = 50
# A low ridge lifts the plateau rather than bring a point to the keel.
_LEAST_RIDGE_POWER = 1.5
# ∫(1 − η²)^¼ dη from keel to chine.
_AFT_SHAPE_MEAN = 0.874019
# ∫η³ dη, the mean of `edge_shape`.
EDGE_SHAPE_MEAN = 0.25


def _under_q(slender: Array) -> Array:
    """A swept line's pressure from the slender wedge's: sin²α for tan²α. It cannot pass q."""
    return slender / (1 + slender)


def wedge_peak(incidence: Array, tan_deadrise: Array) -> Array:
    """The pressure on the stagnation line.

    Wagner's (π/2 cot β sin τ)², less the 0.11 sin β that brings it onto the similarity solution.
    Zhao and Faltinsen's C_p at 20° is 17.77:

    >>> round(float(wedge_peak(1e-3, np.tan(np.radians(20)))) / 1e-6, 1)
    17.9
    """
    sin_deadrise = tan_deadrise / np.hypot(1, tan_deadrise)
    wagner = (np.pi / 2 * np.sin(incidence) / tan_deadrise) ** 2
    return _under_q(wagner * (1 - PEAK_RELIEF * sin_deadrise))


def wedge_mass(tan_deadrise: Array) -> Array:
    """A wedge's added mass over a flat plate's: our allowance of 0.8 sin β for a finite angle."""
    return 1 - 0.8 * (tan_deadrise / np.hypot(1, tan_deadrise))


def wedge_mean(incidence: Array, tan_deadrise: Array) -> Array:
    """The mean pressure across a section whose chines are dry.

    Wagner's (π²/2) cot β sin²τ, with the wedge's added mass for the plate's.
    """
    wagner = np.pi**2 / 2 * np.sin(incidence) ** 2 / tan_deadrise
    return _under_q(wagner * wedge_mass(tan_deadrise))


def relief(wetted_share: Real, wedge: Array) -> Array:
    """What is left of the wedge's pressure. A flat plate has no wedge flow to ease."""
    return 1 - CHINE_RELIEF * (1 - wedge) * (wetted_share * wetted_share * wetted_share)


def cross_flow(incidence: Array, tan_deadrise: Array) -> Array:
    """The pressure far behind the wetted chine, from Shuford's (4/3) sin²τ cos²τ cos β."""
    return AFT_LEVEL * np.sin(2 * incidence) ** 2 / (3 * np.hypot(1, tan_deadrise))


def widening_mean(incidence: Array, tan_deadrise: Array, widening: Real) -> Array:
    """What a wet chine adds where it spreads aft, as a buried bow's does: π α dc/ds, relieved."""
    slender = np.pi * np.sin(incidence) * widening * wedge_mass(tan_deadrise)
    return (1 - CHINE_RELIEF) * _under_q(slender)


def spike_length(incidence: Array, tan_deadrise: Array, wedge: Array) -> Array:
    """How far behind the wetted chine a wing's 1/√s load takes over from the wedge's pressure.

    The wing's strength is that which gives a long plate Shuford's (π/2) τ (1 − sin β).
    """
    sin_deadrise = tan_deadrise / np.hypot(1, tan_deadrise)
    return (incidence * (1 - sin_deadrise) / wedge) ** 2 / (4 * WING_DECAY)


def decay_length(incidence: Array, tan_deadrise: Array) -> Array:
    """A slender, steep vee forgets its wedge flow more slowly, as it took longer to wet."""
    sin_squared = tan_deadrise**2 / (1 + tan_deadrise**2)
    wetting = tan_deadrise / (np.pi * np.tan(incidence))
    return np.hypot(WING_DECAY, SLENDER_DECAY * sin_squared * wetting)


def mean_pressure(behind: Array, wedge: Array, cross: Array, spike: Array, reach: Array) -> Array:
    """A section's mean dynamic pressure, `behind` the point at which the chine is wetted."""
    decay = np.sqrt(1 + behind / spike) * (1 + behind / reach)
    return cross + (wedge - cross) / decay


def bend_pressure(lift_slope: Array, half: Array, bend: Real, along: Array) -> Array:
    """The mean pressure that turns the flow along a curved buttock: a slender body's m dα/ds.

    The added mass m grows as the square of the wetted `half` width, and at the full beam it gives
    the `lift_slope`. The section lies the share `along` of the length from the transom.
    """
    return lift_slope * (2 * half * bend * (1 - (1 - FOREBODY_SUCTION) * forebody_share(along)))


def forebody_share(along: Array) -> Array:
    """0 in the afterbody and 1 in the forebody, this share of the length from the transom."""
    return smooth_step(along, *_FOREBODY)


def gathered(run: Array) -> Array:
    """The share of its added mass that the flow has taken up, `run` behind the keel's entry."""
    return run / (run + WING_DECAY)


def spray_share(froude: Array) -> Array:
    """0 for a craft that makes waves as a ship does, and 1 for one that planes and throws spray."""
    return smooth_step(froude, *PLANING_FROUDE)


def overrun(froude: Array) -> Array:
    """How many of its own lengths a prism's bottom may be wetted.

    At speed a real bow lifts, and a square one would plough. A keel that runs on is the nearer.
    """
    return 1 + _RECEDING * np.maximum(froude - _RECEDES_FROM, 0) ** 2


def blunt_entry(incidence: Array, tan_deadrise: Array, half: Array, length_froude: Array) -> Array:
    """The load of the wedge that is missing ahead of a blunt end, which is wetted to `half`.

    Such an end gathers at once the added mass that a longer keel would have gathered.
    """
    missing = half * tan_deadrise / (np.pi / 2 * np.tan(incidence))
    wedge = wedge_mean(incidence, tan_deadrise)
    return relief(1.0, wedge) * wedge * half * missing * smooth_step(length_froude, *_BLUNT_FROUDE)


def ridge_shape(eta: Array, peak_over_mean: Array) -> Array:
    """Across a section with dry chines: a plateau, and a power of η up to the given peak."""
    excess = np.maximum(peak_over_mean - 1, 1e-9)
    dip = np.minimum(1 - _PLATEAU, excess / _LEAST_RIDGE_POWER)
    return 1 - dip + (excess + dip) * eta ** (excess / dip)


def aft_shape(eta: Array) -> Array:
    """The shape across a section that the flow leaves at the chine, as simulated."""
    return np.sqrt(np.sqrt(1 - eta * eta)) / _AFT_SHAPE_MEAN


def spread_across(eta: Array, mean: Array, peak_over_mean: Array, ridge: Array) -> Array:
    """A section's pressure. The share `ridge` has the ridge's shape, and the rest the aft one.

    Where that would pass q the shape is flattened, which keeps the mean.
    """
    most = ridge * peak_over_mean + (1 - ridge) / _AFT_SHAPE_MEAN
    swing = np.minimum(mean, (1 - mean) / np.maximum(most - 1, 1e-12))
    of_ridge = swing * ridge
    return (
        (mean - swing)
        + of_ridge * ridge_shape(eta, peak_over_mean)
        + (swing - of_ridge) * aft_shape(eta)
    )


def edge_shape(eta: Array) -> Array:
    """The share of the chine's head that is missing across a section whose side is dry."""
    return eta * eta * eta


def dry_share(cv: Array, draft: Array) -> Array:
    """How much of its hydrostatic pressure the transom has lost: 0 at rest, and 1 when clean."""
    froude = cv / np.sqrt(np.maximum(draft, _LEAST_TRANSOM_DRAFT))
    return np.minimum(froude / _DRY_TRANSOM_FROUDE, 1) ** _DRYING_POWER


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
