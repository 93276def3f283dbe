"""The flaps' lift, which the balance counts but no field carries."""

from __future__ import annotations

import numpy as np

from pressure._constants import GRAVITY
from pressure._fields.base import Field
from pressure._formulas import added
from pressure._results.display import text
from pressure._results.result import Result, column


def flap_note(result: Result, row: int, field: Field, beam: float, q: float) -> str | None:
    """The force to add to the faces' loads, and its place."""
    lift, hinge, drag, speed, froude = (
        column(result, key)[row]
        for key in (
            "flap_lift_n",
            "flap_hinge_moment_n_m",
            "flap_resistance_n",
            "speed_m_s",
            "froude_volume",
        )
    )
    if not lift > 0:
        return None
    # A result does not keep the craft, but each formula is linear in the input that is sought.
    one, trim = np.ones(()), field.surface.state.trim
    chord = hinge / added.flap_hinge_moment(lift, one)
    angle_deg = drag / added.flap_drag(lift, 0 * one, one) - np.degrees(trim)
    span = lift / added.flap_lift(chord, one, angle_deg, q * one)
    centre = added.flap_centre(chord, span, beam * field.surface.transom_share())
    weight = 2 * q / speed**2 * GRAVITY * ((speed / froude) ** 2 / GRAVITY) ** 3
    return (
        f"the flaps lift {text(float(lift))} N, {100 * lift / weight:.3g} % of the weight, which "
        f"is on no face: add it upward on the centreline, {text(float(centre))} m ahead of the "
        "transom (half of it on half a hull), or the loads will not balance the weight. That is "
        "the centre of the load on the flaps and on the bottom ahead of them; their hinge "
        f"moment is {text(float(hinge))} N·m"
    )
