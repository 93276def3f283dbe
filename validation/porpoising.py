"""The trim at which porpoising starts: in time, by the eigenvalues, and on Savitsky's chart."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import cache
from itertools import product

import numpy as np

import pressure
from pressure._comparing.sets import fridsma
from pressure._types import Array, Mask
from validation import waves
from validation.pages import markdown_table

# Fridsma's usual model, at speeds that span the chart.
_MODEL = {"length_beams": 5, "c_delta": 0.608, "gyradius_pct_length": 25}
CASES = np.array(list(product((5, 10, 20), (3, 4, 5)))).T
# The centre of gravity is moved between these places, in % of the length aft of the stem.
_FOREMOST, _AFTMOST, _HALVINGS = 45.0, 85.0, 9


def _boats(lcg: Array) -> tuple[pressure.Craft, Array]:
    runs = {**_MODEL, "deadrise_deg": CASES[0], "cv": CASES[1], "lcg_aft_of_stem_pct": lcg}
    return waves.craft_of(runs), waves.speed_of(runs)


def _solved(lcg: Array) -> pressure.SolveResult:
    return pressure.solve(*_boats(lcg), "long-hull", **waves.IN_THE_TANK)


def _in_time(lcg: Array) -> Mask:
    return pressure.waves(*_boats(lcg), 0, **waves.IN_THE_TANK).porpoising == "porpoising"


def _onset(porpoises: Callable[[Array], Mask]) -> pressure.SolveResult:
    """The calm answers at which `porpoises` comes true."""
    steady, unsteady = (np.full(CASES.shape[1], end) for end in (_FOREMOST, _AFTMOST))
    if porpoises(steady).any() or not porpoises(unsteady).all():
        raise ArithmeticError("the onset of porpoising is not between the two places")
    for _ in range(_HALVINGS):
        found = porpoises(middle := (steady + unsteady) / 2)
        steady, unsteady = np.where(found, steady, middle), np.where(found, middle, unsteady)
    return _solved(unsteady)


@cache
def onsets() -> Array:
    """In degrees, as (chart, run in time or eigenvalues; case)."""
    timed, linear = _onset(_in_time), _onset(lambda lcg: _solved(lcg).damping_ratio < 0)
    return np.array([timed.porpoising_limit_deg, timed.trim_deg, linear.trim_deg])


def onset_table() -> str:
    rows = (
        [*map(str, case), *(f"{trim:.1f}" for trim in trims)]
        for case, trims in zip(CASES.T, onsets().T, strict=True)
    )
    return markdown_table(["β°", "C_V", "The chart, °", "`waves`, °", "The eigenvalues, °"], rows)


def steady_runs() -> tuple[pressure.WavesResult, pressure.SolveResult]:
    """Fridsma's runs in calm water, each of which had a steady trim to measure."""
    runs = fridsma()
    boats = waves.craft_of(runs), waves.speed_of(runs)
    timed = pressure.waves(*boats, 0, **waves.IN_THE_TANK)
    return timed, pressure.solve(*boats, "long-hull", **waves.IN_THE_TANK)


def steady_table() -> str:
    timed, solved = steady_runs()
    verdicts = {
        "`waves`": timed.porpoising,
        "`solve`, which rests on the chart": solved.porpoising,
        "The eigenvalues alone": np.where(solved.damping_ratio < 0, "porpoising", "stable"),
    }
    words = "stable", "marginal", "porpoising"
    rows = ([name, *(str(Counter(own)[word]) for word in words)] for name, own in verdicts.items())
    return markdown_table(["Verdict of", *(f"`{word}`" for word in words)], rows)
