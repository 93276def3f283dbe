"""The two constants of `long-hull` that are tuned on hulls with a bow."""

from __future__ import annotations

from functools import cache
from itertools import product
from typing import Any, NamedTuple
from unittest import mock

import numpy as np

from pressure._comparing import series62
from pressure._comparing.sets import fridsma as fridsmas_rows
from pressure._formulas import long_hull
from validation import fridsma
from validation.pages import markdown_table

_SUCTIONS, _WAVE_SHARES = (0.1, 0.2, 0.3), (0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4)
# One unit of error, in per cent: Series 62 at every speed, and at the hump.
_YARDSTICKS = 10.0, 14.0


class Errors(NamedTuple):
    """The absolute errors of one pair of constants."""

    # Of resistance in per cent, as (hull, speed).
    series: Any
    # Of Fridsma's models with their bows, as (resistance or trim, run).
    bows: Any

    def means(self) -> list[float]:
        hump = self.series[:, series62.SUBSETS["Fn∇ 1 and 1.25"]]
        return [self.series.mean(), hump.mean(), *self.bows.mean(1)]


def _errors(suction: float) -> list[Errors]:
    """For each share of the waves. That moves no attitude, so one solve serves them all."""
    with mock.patch.object(long_hull, "FOREBODY_SUCTION", suction):
        series, (drag, trim, _, waves) = series62.solved("long-hull"), fridsma.with_bows()
    found = []
    for more in np.array(_WAVE_SHARES) / long_hull.WAVE_SHARE - 1:
        resistance = series["resistance_n"] + more * series["wavemaking_resistance_n"]
        errors = 100 * (resistance / series62.resistance() - 1)
        # A pair that leaves a run without an answer is as bad there as an answer of nil.
        found.append(
            Errors(np.nan_to_num(abs(errors), nan=100), abs(np.array([drag + more * waves, trim])))
        )
    return found


@cache
def tuning() -> tuple[dict[str, float], Errors, Errors]:
    """The best pair, its errors, and those with each hull or run left out in turn."""
    pairs = list(product(_SUCTIONS, _WAVE_SHARES))
    tried = [errors for suction in _SUCTIONS for errors in _errors(suction)]
    hulls, runs = np.arange(len(series62.crafts())), np.arange(fridsmas_rows()["cv"].size)
    yardsticks = np.array([*_YARDSTICKS, *fridsma.YARDSTICKS[1:]])

    def best(hull: Any = None, run: Any = None) -> int:
        kept = (Errors(e.series[hulls != hull], e.bows[:, runs != run]) for e in tried)
        return int(np.argmin([(errors.means() / yardsticks).sum() for errors in kept]))

    left_out = Errors(
        np.array([tried[best(hull=hull)].series[hull] for hull in hulls]),
        np.array([tried[best(run=run)].bows[:, run] for run in runs]).T,
    )
    pair = dict(zip(("FOREBODY_SUCTION", "WAVE_SHARE"), pairs[best()], strict=True))
    return pair, tried[best()], left_out


def tuning_table() -> str:
    _, fitted, left_out = tuning()
    rows = (
        [name, *(f"{value:.2f}" for value in errors.means())]
        for name, errors in (("Tuned on all", fitted), ("Each hull or run left out", left_out))
    )
    header = "Series 62, %", "The same at Fn∇ 1 and 1.25, %", "Fridsma's bows, %", "Their trim, °"
    return markdown_table(["Mean error", *header], rows)
