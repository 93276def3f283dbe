"""The flaps' lift, which the balance counts but no field carries."""

from pressure._results.bottom import RowField
from pressure._results.display import text


def flap_note(row: RowField) -> str | None:
    """The force to add to the faces' loads, and its place."""
    if (craft := row.running) is None or not craft.flap_lift > 0:
        return None
    if row.inertia is not None:
        return (
            f"the flaps lift {text(craft.flap_lift)} N, {text(craft.flap_centre)} m ahead of the "
            "transom, which is on no face and in no balancing acceleration: if you add it, use "
            f"inertia relief. Their hinge moment is {text(craft.flap_hinge_moment)} N·m"
        )
    return (
        f"the flaps lift {text(craft.flap_lift)} N, {100 * craft.flap_lift / craft.weight:.3g} % "
        "of the weight, which is on no face: add it upward on the centreline, "
        f"{text(craft.flap_centre)} m ahead of the transom (half of it on half a hull), or the "
        "loads will not balance the weight. That is the centre of the load on the flaps and on "
        f"the bottom ahead of them; their hinge moment is {text(craft.flap_hinge_moment)} N·m"
    )
