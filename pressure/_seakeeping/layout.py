"""The records that the compiled equations read and write."""

from typing import NamedTuple

from pressure._formulas.constants import Constants
from pressure._types import Array

# The rows of the water at some strips: its height and its slope, and the upward speed and
# acceleration of its particles.
ELEVATION, SLOPE, RISING, GAINING = WATER = range(4)


class Strips(NamedTuple):
    """A value for each strip of the hull, from the transom forward."""

    # These are a `Vee`.
    beam: Array
    chine_depth: Array
    softness: Array
    peak_softness: Array
    wing: Array
    slender_tail: Array
    cross: Array
    widening: Array
    bend: Array
    forebody: Array
    afterbody_slope: Array
    # Ahead of the centre of gravity.
    arm: Array
    keel: Array
    tan_deadrise: Array
    cos_deadrise: Array
    # The half-width of a flat keel.
    pad: Array
    keel_slope: Array
    tan_slope: Array
    # The added mass over the square of the wetted half-width.
    inertia: Array
    # What is left of the dynamic and of the buoyant pressure, this near the transom.
    dynamic_share: Array
    static_share: Array
    # How far the surface that sets the head stands above the water.
    bow_wave: Array
    # As (strip, depth), the immersed area beyond that of a vee with upright sides.
    fullness: Array
    sheer: Array


class Boat(NamedTuple):
    """What holds for the whole craft."""

    speed: float
    mass: float
    pitch_inertia: float
    vcg: float
    strip_length: float
    constants: Constants
    # The flattest vee that the air does not cushion: its two softnesses and its chine's depth.
    cushion: float
    peak_cushion: float
    cushion_depth: float
    # How far past its wetting a chine has a wet side, and that side's water above the sea's.
    dry_side_depth: float
    side_rise: float
    # Drag along the keel for each unit of wetted bottom, and its lever below the centre of gravity.
    friction: float = 0.0
    friction_arm: float = 0.0
    # The flaps' lift, the span that they need for it, and their lever ahead of that centre.
    flap_lift: float = 0.0
    flap_span: float = 1.0
    flap_arm: float = 0.0
    # The thrust on its line, and the transom's wetted beam under which it fades.
    thrust: float = 0.0
    thrust_angle: float = 0.0
    thrust_arm: float = 0.0
    thrust_span: float = 1.0


class Motion(NamedTuple):
    """The centre of gravity's height above the calm water, the trim, and their rates."""

    heave: float
    trim: float
    heave_rate: float = 0.0
    pitch_rate: float = 0.0


class Surface(NamedTuple):
    """The water at each strip, as (sample, row, strip), over one period of time."""

    samples: Array
    period: float
    # The waves grow from nothing between these times.
    calm_until: float
    full_from: float


class Stepping(NamedTuple):
    longest: float
    # The share of a section's wetting that one step may cover.
    wetting: float


class History(NamedTuple):
    """A value for each step."""

    time: Array
    heave: Array
    trim: Array
    heave_rate: Array
    pitch_rate: Array
    heave_acceleration: Array
    pitch_acceleration: Array
    wetted_area: Array
    # The greatest dynamic pressure on the bottom.
    peak: Array
    # The greatest height of the water above the sheer.
    over_sheer: Array
    # The water's height abreast of the centre of gravity.
    wave: Array

    def acceleration(self, arm: float) -> Array:
        """Upward, this far ahead of the centre of gravity."""
        return self.heave_acceleration + arm * self.pitch_acceleration


class StripLoads(NamedTuple):
    """On each unit of a strip's length, square to the keel."""

    wetted_half: Array
    # From the water that the section meets. It has a ridge at the edge of a dry-chined section.
    impact: Array
    # From the water that moves with it, and from hook or rocker.
    spread_evenly: Array
    static: Array
    # The ridge's pressure; that over the mean; and the share of the impact that has the ridge.
    peak: Array
    sharpness: Array
    ridge: Array
    # The head at the keel, and the head that is lost at a dry chine, as depths.
    head: Array
    lost_head: Array
    # The pressure one beam down.
    unit_head: Array
