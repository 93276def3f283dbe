"""Where gauges lie on the bottom is a check on how their table was read."""

from pressure._comparing.cfd.cloud import ON_BOTTOM
from pressure._comparing.cfd.run import Run, best_shift, clearly_less, misfit
from pressure._comparing.gauges import attitude_of, places_of, scored_points
from pressure._comparing.measured import Measured


def misplaced(data: Measured, part: str) -> list[str]:
    """Warnings on positions that are given in plan, which are still scored as they stand."""
    conditions, rows = attitude_of(data, part), scored_points(data)
    x, y = (values[rows] for values in places_of(data, conditions[:3]))
    run, notes = Run.of(data["p_q"], conditions, part).at(rows), []
    for off, where, remedy in (
        (abs(y) > 0.5 + ON_BOTTOM, "beyond the chine", "y is from the keel, and 0.5 beams at most"),
        (x < -ON_BOTTOM, "behind the transom", "x is forward from the transom"),
    ):
        if off.any():
            notes.append(
                f"{off.sum()} of {off.size} gauges lie {where}, so the scores may mean nothing; "
                f"check the units, the beam and λ, and that {remedy}"
            )
    if x.size and clearly_less(best_shift(run, -x, y)[1], misfit(run, x, y)):
        notes.append(
            "the pressures fit a planing bottom far better with x reversed, so the scores may mean "
            "nothing; x_beams runs forward from the transom, and x_stagnation_beams aft from the "
            "stagnation line"
        )
    return notes
