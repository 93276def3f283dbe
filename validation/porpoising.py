"""The trim at which porpoising starts: in time, by the eigenvalues, and on Savitsky's chart."""

from collections.abc import Callable
from functools import cache
from itertools import product

import numpy as np

import pressure
from pressure._comparing.fridsma import Table, calm_table
from pressure._seakeeping.limits import LASTING_DEG
from pressure._types import Array, Mask
from validation import waves
from validation.pages import markdown_table

# Fridsma's usual model, at speeds that span the chart.
_MODEL = {"length_beams": 5, "c_delta": 0.608, "vcg_beams": 0.294, "gyradius_pct_length": 25}
CASES = np.array(list(product((5, 10, 20), (3, 4, 5)))).T
# The centre of gravity is moved between these places, in % of the length aft of the stem.
_FOREMOST, _AFTMOST, _HALVINGS = 40.0, 85.0, 7


def _runs(lcg: Array) -> Table:
    return {**_MODEL, "deadrise_deg": CASES[0], "cv": CASES[1], "lcg_aft_of_stem_pct": lcg}


def _lasts(runs: Table) -> Mask:
    """Whether a disturbance outlasts a run in calm water, or throws the boat over."""
    return ~(waves.sail(runs | {"wave_height_beams": 0}).pitch_amplitude_deg < LASTING_DEG)


def _onset(porpoises: Callable[[Table], Mask]) -> pressure.SolveResult:
    """The calm answers at which `porpoises` comes true."""
    steady, unsteady = (np.full(CASES.shape[1], end) for end in (_FOREMOST, _AFTMOST))
    if porpoises(_runs(steady)).any() or not porpoises(_runs(unsteady)).all():
        raise ArithmeticError("the onset of porpoising is not between the two places")
    for _ in range(_HALVINGS):
        found = porpoises(_runs(middle := (steady + unsteady) / 2))
        steady, unsteady = np.where(found, steady, middle), np.where(found, middle, unsteady)
    return waves.solved(_runs((steady + unsteady) / 2))


@cache
def onsets() -> Array:
    """In degrees, as (chart, run in time or eigenvalues; case)."""
    timed = _onset(_lasts)
    linear = _onset(lambda runs: waves.solved(runs).damping_ratio < 0)
    return np.array([timed.porpoising_limit_deg, timed.trim_deg, linear.trim_deg])


def onset_table() -> str:
    rows = (
        [*map(str, case), *(f"{trim:.1f}" for trim in trims)]
        for case, trims in zip(CASES.T, onsets().T, strict=True)
    )
    return markdown_table(["β°", "C_V", "The chart, °", "`waves`, °", "The eigenvalues, °"], rows)


def steady_runs() -> tuple[Mask, pressure.SolveResult]:
    """Fridsma's runs in calm water, each of which had a steady trim to measure."""
    return _lasts(calm_table()), waves.solved(calm_table())


def steady_table() -> str:
    lasts, solved = steady_runs()
    found = {
        "The verdict is `porpoising`": solved.porpoising == "porpoising",
        "The verdict is `marginal`": solved.porpoising == "marginal",
        "A disturbance lasts in `waves`": lasts,
        "The damping ratio is below 0": solved.damping_ratio < 0,
    }
    rows = ([name, str(runs.sum())] for name, runs in found.items())
    return markdown_table([f"Of {lasts.size} steady runs", "Runs"], rows)
