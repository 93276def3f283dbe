"""Fridsma's models with their bows, and the two constants of `long-hull` that his rows tune."""

from __future__ import annotations

from functools import cache
from itertools import product
from typing import Any
from unittest import mock

import numpy as np

import pressure
from pressure._comparing.sets import fridsma, fridsma_attitudes, simulated_errors
from pressure._formulas import long_hull
from validation.pages import markdown_table

BEAM, VCG_BEAMS = 0.2286, 0.294
TANK = pressure.Water.fresh(20)
# The keel's rise at the stem, in beams. It was chosen on the static trims of 1971.
_STEM_RISE = 0.55
_GRID = {
    "HEAD_LOSS_LENGTH": (0.14, 0.16, 0.18, 0.2, 0.22, 0.24),
    "BOW_WAVE": (0.15, 0.25, 0.35, 0.45, 0.55),
}
# What counts as one unit of error in lift and resistance, in per cent, and in trim, in degrees.
YARDSTICKS = np.array([4.5, 6.5, 0.3])
_MOST_SIMULATED_ERROR, _MOST_TRIM_ERROR = 10.0, 0.37


@cache
def hull(length_beams: float, deadrise_deg: float, stem_rise: float = _STEM_RISE) -> pressure.Hull:
    """A prism whose last beam is elliptical in plan and profile."""
    angle = np.linspace(0, np.pi / 2, 41)
    x, half = np.r_[0, length_beams - 1 + np.sin(angle)], np.r_[1, np.cos(angle)] / 2
    keel = stem_rise * (1 - 2 * half)
    chine = keel + half * np.tan(np.radians(deadrise_deg))
    return pressure.Hull(BEAM * x, BEAM * keel, BEAM * half, BEAM * chine)


def loading(rows: Any) -> dict[str, Any]:
    return {
        "weight": rows["c_delta"] * TANK.density * 9.80665 * BEAM**3,
        "lcg": BEAM * rows["length_beams"] * (1 - rows["lcg_aft_of_stem_pct"] / 100),
        "vcg": VCG_BEAMS * BEAM,
    }


def _errors(craft: pressure.Craft, rows: Any) -> Any:
    """In resistance and trim; and the part of the first that is wave-making."""
    speed = rows["cv"] * np.sqrt(9.80665 * BEAM)
    found = pressure.solve(craft, speed, "long-hull", water=TANK, allowance=0)
    one_percent = np.asarray(craft.weight) * rows["resistance_over_weight"] / 100
    drag, waves = (
        found.resistance_n / one_percent - 100,
        found.wavemaking_resistance_n / one_percent,
    )
    return np.array([drag, found.trim_deg - rows["trim_deg"], waves])


def with_bows() -> Any:
    """As real hulls: each row's errors in resistance, trim and trim at rest; its wave-making."""
    table, found = fridsma(), []
    for values in zip(*table.values(), strict=True):
        row = dict(zip(table, values, strict=True))
        craft = pressure.Craft(**loading(row), hull=hull(row["length_beams"], row["deadrise_deg"]))
        still = pressure.rest(craft, water=TANK).trim_deg - row["static_trim_deg"]
        drag, trim, waves = _errors(craft, row)
        found.append([drag, trim, still, waves])
    return np.array(found).T


def bow_table() -> str:
    (resistance, trim, still, _), early = with_bows(), fridsma()["year"] == 1969
    errors = {
        "resistance, %": resistance,
        "running trim, °": trim,
        "trim at rest, 1969, °": still[early],
        "trim at rest, 1971, °": still[~early],
    }
    rows = ([k, str(e.size), f"{abs(e).mean():.2f}", f"{e.mean():+.2f}"] for k, e in errors.items())
    return markdown_table(["Error in", "n", "Mean", "Bias"], rows)


def _lift_errors() -> Any:
    """Only the slow runs of 1971 have a lift; it is NaN for the others."""
    held, errors = fridsma_attitudes(), np.full(fridsma()["cv"].size, np.nan)
    cv = held["cv"]
    cl = pressure.lift(held["trim_deg"], held["deadrise_deg"], held["lambda"], cv, "long-hull").cl
    errors[-cv.size :] = np.where(cv < 3, 100 * (cl * cv**2 / 2 / held["c_delta"] - 1), np.nan)
    return errors


def _row_errors() -> Any:
    """(lift, resistance or trim; run), as prisms of the models' length."""
    rows = fridsma()
    shape = {"deadrise_deg": rows["deadrise_deg"], "length": BEAM * rows["length_beams"]}
    prisms = pressure.Craft(**loading(rows), beam=BEAM, **shape)
    return abs(np.array([_lift_errors(), *_errors(prisms, rows)[:2]]))


@cache
def tuning() -> tuple[dict[str, float], Any, Any]:
    """The best pair of constants, its errors, and those with each run left out in turn."""
    pairs, errors = [], []
    for values in product(*_GRID.values()):
        pair = dict(zip(_GRID, values, strict=True))
        with mock.patch.multiple(long_hull, **pair):  # type: ignore[call-overload]
            if simulated_errors("long-hull")[1].mean() <= _MOST_SIMULATED_ERROR:
                pairs.append(pair)
                errors.append(_row_errors())
    table = np.array(errors)

    def best(runs: Any) -> int:
        means = np.nanmean(table[..., runs], 2)
        # First the pairs that meet the aim for trim, or else come nearest to it.
        beyond = np.maximum(means[:, 2] - _MOST_TRIM_ERROR, 0)
        return int(np.lexsort(((means / YARDSTICKS).sum(1), beyond))[0])

    runs = np.arange(table.shape[2])
    left_out = np.array([table[best(runs != run), :, run] for run in runs]).T
    return pairs[best(runs)], table[best(runs)], left_out


def tuning_table() -> str:
    _, fitted, left_out = tuning()
    rows = (
        [name, *(f"{value:.2f}" for value in np.nanmean(errors, 1))]
        for name, errors in (("Tuned on every run", fitted), ("Each run left out", left_out))
    )
    return markdown_table(["Mean error", "Lift below C_V 3, %", "Resistance, %", "Trim, °"], rows)
