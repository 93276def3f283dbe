"""Which columns the brief table has, for a running craft and for a given attitude."""

import numpy as np

from pressure._cases.summary import in_seaway
from pressure._cli.brief_table import Shown, varied
from pressure._results.display import inputs_in, sought_in
from pressure._results.status import OK
from pressure._types import Column, Columns, Index

TRIM = Shown("trim_deg", band=("trim_lower_deg", "trim_upper_deg"), decimals=2)
RESISTANCE = Shown("resistance_n", band=("resistance_lower_n", "resistance_upper_n"))
LAMBDA = Shown("lambda", decimals=1, is_spare=True)
VERDICT = Shown("porpoising", "verdict")
_IN_WAVES = (
    Shown("wave_resistance_n", "waves add"),
    Shown("impact_cg_g", "CG impact", decimals=1, is_spare=True),
    Shown("impact_bow_g", "bow impact", decimals=1),
)
_ATTITUDE = ("trim_deg", "deadrise_deg", "lambda", "cv", "method")


def with_power(table: Columns) -> tuple[dict[str, Column], str]:
    """The table with the power that a designer would size the engine by, and a sentence on it."""
    in_waves, added = table["wave_resistance_n"] != 0, table["wave_resistance_n"]
    shaft = np.where(in_waves, table["shaft_power_in_waves_w"], table["shaft_power_w"])
    effective = table["effective_power_w"] + added * table["speed_m_s"]
    has_shaft = np.isfinite(table["shaft_power_w"])
    kinds = set(has_shaft[table["status"] == OK].tolist())
    words = "shaft power" if kinds == {True} else "effective power"
    if len(kinds) > 1:
        words = "shaft power in a row with an efficiency, and otherwise effective power"
    if in_seaway(table):
        words += ", with what the waves add to the calm resistance"
    return {**table, "power_w": np.where(has_shaft, shaft, effective)}, f"Power is {words}."


def running(table: Columns) -> list[Shown]:
    """Speed, trim, resistance, λ, power and verdict, with what a search found or the waves add."""
    return [
        Shown("speed_kn", is_input=True),
        *varied(table, ["method"]),
        *map(Shown, sought_in(table)),
        TRIM,
        RESISTANCE,
        LAMBDA,
        *(_IN_WAVES if in_seaway(table) else ()),
        Shown("power_w"),
        VERDICT,
    ]


def by_boat_and_speed(table: Columns) -> Index:
    """An order of the rows in which the methods of one speed stand together."""
    boats = list(zip(*(table[key].tolist() for key in inputs_in(table)), strict=True))
    places = {boat: place for place, boat in enumerate(dict.fromkeys(boats))}
    boat_of_row = np.array([places[boat] for boat in boats] or [0] * table["speed_kn"].size)
    return np.lexsort([table["speed_kn"], boat_of_row])


def lifting(table: Columns, cv_is_typed: bool) -> list[Shown]:
    """Lift, its split, its centre and the peak."""
    naming = varied(table, _ATTITUDE)
    unsaid = not cv_is_typed and "cv" not in (column.key for column in naming)
    return [
        *naming,
        *[Shown("cv")] * unsaid,
        Shown("cl", band=("cl_lower", "cl_upper")),
        Shown("cl_dynamic", is_spare=True),
        Shown("cl_static", is_spare=True),
        Shown("dynamic_share", decimals=2),
        Shown("cp_beams", "pressure centre"),
        Shown("p_peak_q"),
    ]
