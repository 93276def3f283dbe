"""The load on one section of `long-hull`, in calm water and in waves alike (docs/long-hull.md).

The calm field calls these functions on arrays, and the equations of motion compile them. So they
use only what NumPy and Numba both have, and know nothing of the rest of the hull.

Lengths are in beams. A pressure is over ρ/2, in the square of the speeds' unit: with speeds over V
it is p/q. In the manual's symbols, `softness` is σ, `tilt` γ, `chine_depth` h_c, `past` h, `spike`
h_1 and `tail` h_2.
"""

from typing import NamedTuple

import numpy as np

from pressure._formulas.constants import Constants
from pressure._types import Real

# Peak over mean. A section that has almost no load has no ridge of that height to show.
_SHARPEST_RIDGE = 50.0
# The water is back on the side, with its whole head, this much further aft than it touches it.
_SIDE_RECOVERY = 0.5
_TINY = 1e-12


class Vee(NamedTuple):
    """What the law takes from a section's shape. `long_hull.vee_of` makes it."""

    beam: Real
    # The depth at which the risen water reaches the chine.
    chine_depth: Real
    # The square of the water's speed, over a wedge's mean pressure and over its peak.
    softness: Real
    peak_softness: Real
    # The load that the flow gathers from the keel's entry to far aft, for a unit of speed.
    wing: Real
    # How much deeper a vee carries the tail of that load than a flat plate does.
    slender_tail: Real
    # The pressures of the flow across the section, and of a chine that spreads aft.
    cross: Real
    widening: Real
    # How fast the buttock turns the flow down: hook is above 0, and rocker below.
    bend: Real
    # How far it is forebody, from 0 to 1; and the slope beyond which that is forefoot.
    forebody: Real
    afterbody_slope: Real


class Inflow(NamedTuple):
    """How the water meets a section. The first two speeds differ only in a forefoot."""

    entering: Real
    lifting: Real
    # That of the boat.
    speed: Real
    # The angle between the buttock and the surface, which sweeps the spray root.
    tilt: Real


def inflow(
    constants: Constants, vee: Vee, toward: Real, speed: Real, slope: Real, tilt: Real
) -> Inflow:
    """`toward` is the water's speed toward the keel line, and `slope` the buttock's.

    The flow under a forefoot is not slender. The suction behind it, which is left out, cancels much
    of its lift.
    """
    entering = toward + speed * slope
    forefoot = speed * vee.forebody * np.maximum(slope - vee.afterbody_slope, 0.0)
    return Inflow(
        np.maximum(entering, 0.0),
        entering - (1 - constants.bow_lift) * forefoot,
        speed,
        np.abs(tilt) + _TINY,
    )


def swept(softness: Real, cushion: Real, flow: Inflow) -> Real:
    """A wedge's softness, with the sweep of its spray root: that turns tan²α into sin²α.

    A flat bottom that lands flat would have none. So the air is taken to leave it that of the
    `cushion`, wherever the pressure would pass q. Steady planing never does.
    """
    steady = np.minimum(flow.entering, np.abs(flow.lifting)) / flow.speed
    return np.maximum(softness + flow.tilt * flow.tilt, np.minimum(steady * steady, cushion))


def wedge_mean(soft: Real, flow: Inflow) -> Real:
    """The mean pressure across a section whose chines are dry: Wagner's (π²/2) cot β w²."""
    return flow.entering * np.maximum(flow.lifting, 0.0) / soft


def wedge_peak(soft: Real, flow: Inflow, mean: Real) -> Real:
    """The pressure on its spray root: Wagner's (π/2 cot β w)²."""
    wagners = flow.entering * flow.entering / soft
    return np.minimum(np.maximum(wagners, mean), _SHARPEST_RIDGE * mean)


def decay_depths(constants: Constants, vee: Vee, soft: Real, flow: Inflow) -> tuple[Real, Real]:
    """Past the chine's wetting, the depth at which the load starts to fall, and that of its tail.

    The first is such that the wedge's load and what is left of it add up to the `wing`.
    """
    rest = np.maximum(vee.wing * soft - vee.chine_depth / 2, _TINY)
    wings_tail = constants.wing_decay * vee.beam * flow.tilt + rest
    spike = wings_tail * (rest / (2 * wings_tail - rest)) ** 2
    return spike, wings_tail + vee.slender_tail


def wedge_left(spike: Real, tail: Real, shallow: Real, deep: Real) -> Real:
    """The mean of (1 + h/spike)^-½ (1 + h/tail)^-³ᐟ², between two depths h past that wetting.

    That is a wing's 1/√s, and then the 1/s² of Shuford's λ/(1 + λ).
    """
    near, far = tail + shallow, tail + deep
    roots = np.sqrt((spike + shallow) / near) + np.sqrt((spike + deep) / far)
    return 2 * tail * np.sqrt(spike * tail) / (roots * near * far)


def wet_chine_mean(constants: Constants, vee: Vee, flow: Inflow, wedge: Real, left: Real) -> Real:
    """The mean pressure behind the wetted chine, where the share `left` of the wedge's remains."""
    across = vee.cross * flow.lifting * np.abs(flow.lifting)
    spreading = vee.widening * flow.speed * np.maximum(flow.lifting, 0.0)
    aft = (across + spreading) / (1 + constants.aft_sweep * flow.tilt * flow.tilt)
    return aft + left * (wedge - aft)


def bend_load(
    vee: Vee, flow: Inflow, soft: Real, spike: Real, tail: Real, half_squared: Real, past: Real
) -> Real:
    """The load on half a section that turns the flow along it: a slender body's m V² dθ/dξ.

    The mass m is what the wedge's load has gathered so far. So a hull's lift goes by the angle at
    which the flow leaves it, however it was turned on the way.
    """
    dry_chine = 2 * vee.chine_depth * half_squared / (vee.beam * vee.beam)
    gathered = (dry_chine + past * wedge_left(spike, tail, 0.0, past)) / soft
    return gathered * vee.beam / 2 * vee.bend * flow.speed * flow.speed


def ridge_share(constants: Constants, vee: Vee, spike: Real, past: Real) -> Real:
    """How much of the ridge's shape a section keeps, at a depth `past` the chine's wetting."""
    # It lasts at least as long as the spike, or the keel's pressure would pass the ridge's.
    fade = constants.ridge_fade * vee.chine_depth + spike
    return (fade / (fade + past)) ** 2


def dry_side_share(past: Real, dry_side_depth: Real) -> Real:
    """The share of its head that a chine has lost: all of it, for as long as the side is dry."""
    beyond = (past / (dry_side_depth + _TINY) - 1) / _SIDE_RECOVERY
    return np.minimum(np.maximum(1 - beyond, 0.0), 1.0)
