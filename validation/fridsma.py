"""Fridsma's models with their bows."""

from functools import cache
from typing import Any

import numpy as np

import pressure
from pressure._comparing.fridsma import BEAM, IN_THE_TANK, calm_table, craft_of, speed_of
from pressure._comparing.scores import percent
from validation.pages import markdown_table
from validation.scores import rows_of

# The keel's rise at the stem, in beams. It was chosen on the static trims of 1971.
_STEM_RISE = 0.55


@cache
def hull(length_beams: float, deadrise_deg: float, stem_rise: float = _STEM_RISE) -> pressure.Hull:
    """A prism whose last beam is elliptical in plan and profile."""
    angle = np.linspace(0, np.pi / 2, 41)
    x, half = np.r_[0, length_beams - 1 + np.sin(angle)], np.r_[1, np.cos(angle)] / 2
    keel = stem_rise * (1 - 2 * half)
    chine = keel + half * np.tan(np.radians(deadrise_deg))
    return pressure.Hull(BEAM * x, BEAM * keel, BEAM * half, BEAM * chine)


def with_bows() -> Any:
    """As real hulls: each row's errors in resistance, trim and trim at rest."""
    found = []
    for row in rows_of(calm_table()):
        craft = craft_of(row, hull(row["length_beams"], row["deadrise_deg"]))
        still = pressure.rest(craft, water=IN_THE_TANK["water"]).trim_deg - row["static_trim_deg"]
        running = pressure.solve(craft, speed_of(row), "long-hull", **IN_THE_TANK)
        drag = percent(running.resistance_n, craft.weight * row["resistance_over_weight"])
        found.append([drag, running.trim_deg - row["trim_deg"], still])
    return np.array(found).T


def bow_table() -> str:
    (resistance, trim, still), early = with_bows(), calm_table()["year"] == 1969
    errors = {
        "resistance, %": resistance,
        "running trim, °": trim,
        "trim at rest, 1969, °": still[early],
        "trim at rest, 1971, °": still[~early],
    }
    rows = ([k, str(e.size), f"{abs(e).mean():.2f}", f"{e.mean():+.2f}"] for k, e in errors.items())
    return markdown_table(["Error in", "n", "Mean", "Bias"], rows)
