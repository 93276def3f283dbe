"""The constants of `long-hull`, in calm water and in waves, each with where it came from.

The manual's table and its count of what was fitted are made from this record. Lengths are in beams.
"""

from enum import Enum
from typing import Annotated, NamedTuple, get_type_hints


class Origin(Enum):
    TANK = "Tuned on Fridsma's runs in calm water"
    WAVES = "Tuned on Fridsma's runs in waves"
    COMPUTED = "Fitted to computed flows"
    CHOSEN = "Chosen by us, with the data in view"
    PUBLISHED = "Published, and second-hand"


TANK, WAVES, COMPUTED, CHOSEN, PUBLISHED = Origin


class About(NamedTuple):
    """A constant's origin, the range in which the equations hold together, and its meaning."""

    origin: Origin
    low: float
    high: float
    meaning: str


class Constants(NamedTuple):
    """It is a plain tuple of floats, so that the compiled equations can take it."""

    head_loss_length: Annotated[
        float, About(TANK, 0.001, 5, "The length over which the head falls toward a dry transom")
    ] = 0.18
    bow_wave: Annotated[
        float, About(TANK, 0, 1, "How far ahead of the calm water the head starts")
    ] = 0.33
    trough_froude: Annotated[
        float, About(TANK, 0.3, 10, "The V/√(g L_k) at which the hull's own trough is deepest")
    ] = 2.7

    damping: Annotated[
        float, About(WAVES, 0, 5, "The damping by the waves that the hull makes")
    ] = 0.14
    exit_drag: Annotated[
        float, About(WAVES, 0, 10, "The drag of a section that rises with wet chines")
    ] = 1.4
    pitching: Annotated[
        float, About(WAVES, 0, 5, "The load of the pitch rate; a slender body's is 2")
    ] = 1.67

    dynamic_loss_length: Annotated[
        float, About(COMPUTED, 0.001, 5, "The length over which the dynamic pressure falls aft")
    ] = 0.22
    wing_decay: Annotated[
        float, About(COMPUTED, 0.01, 5, "The length over which the load dies behind the chine")
    ] = 0.8
    peak_relief: Annotated[
        float, About(COMPUTED, 0, 1, "How many sin β bring Wagner's peak to Zhao and Faltinsen's")
    ] = 0.11

    mass_relief: Annotated[
        float, About(CHOSEN, 0, 0.99, "How many sin β a wedge's added mass is below a plate's")
    ] = 0.8
    wing_level: Annotated[
        float, About(CHOSEN, 0.3, 3, "The load that the flow gathers, over Shuford's wing term")
    ] = 0.78
    slender_decay: Annotated[
        float, About(CHOSEN, 0, 20, "How much further a vee carries that load aft")
    ] = 2.5
    aft_level: Annotated[
        float, About(CHOSEN, 0, 5, "The pressure far aft, over Shuford's cross-flow term")
    ] = 1.4
    aft_sweep: Annotated[
        float, About(CHOSEN, 0, 20, "How fast that pressure falls to Shuford's as the trim rises")
    ] = 4.0
    trough_depth: Annotated[
        float, About(CHOSEN, 0, 0.99, "The greatest share of the head that the trough takes")
    ] = 0.6
    plateau: Annotated[
        float, About(CHOSEN, 0, 0.99, "The keel's pressure over the mean, with dry chines")
    ] = 0.75
    ridge_fade: Annotated[
        float, About(CHOSEN, 0.001, 2, "The ridge's run behind the chine, over its run ahead")
    ] = 0.1
    bend_length: Annotated[
        float, About(CHOSEN, 0.05, 3, "The length over which a kink is felt, to lift as a flap")
    ] = 0.6
    bow_lift: Annotated[
        float, About(CHOSEN, 0, 2, "The share of a forefoot's slope that lifts")
    ] = 0.4
    forebody_start: Annotated[
        float, About(CHOSEN, 0, 1, "The share of the length at which the forebody starts")
    ] = 0.3
    forebody_span: Annotated[
        float, About(CHOSEN, 0.01, 1, "The further share over which it takes over")
    ] = 0.3
    wave_share: Annotated[
        float, About(CHOSEN, 0, 2, "The share of Michell's resistance that the field lacks")
    ] = 0.3
    planing_start: Annotated[
        float, About(CHOSEN, 0, 5, "The Fn∇ from which spray replaces wave-making")
    ] = 1.0
    planing_span: Annotated[
        float, About(CHOSEN, 0.01, 5, "The further Fn∇ over which it does so")
    ] = 1.0
    receding_start: Annotated[
        float, About(CHOSEN, 0, 10, "The Fn∇ from which a prism's square end recedes")
    ] = 1.5
    receding_rate: Annotated[
        float, About(CHOSEN, 0, 2, "The lengths that it recedes, over the square of the excess")
    ] = 0.25
    square_bow_drag: Annotated[
        float, About(CHOSEN, 0, 1, "The p/q on that end: Bobyleff's wedge, and not a plate's 0.88")
    ] = 0.447
    orbit_depth: Annotated[
        float, About(CHOSEN, 0, 2, "The share of the draught at which the waves' motion is taken")
    ] = 0.7
    cushion_deadrise_deg: Annotated[
        float, About(CHOSEN, 0.5, 20, "In waves, no section is wetted faster than this vee")
    ] = 4.0

    dry_transom_froude: Annotated[
        float, About(PUBLISHED, 0.1, 10, "The V/√(gT) from which Fridsma saw a clean transom")
    ] = 2.1


SHIPPED = Constants()


def about() -> dict[str, About]:
    hints = get_type_hints(Constants, include_extras=True)
    return {name: hint.__metadata__[0] for name, hint in hints.items()}
