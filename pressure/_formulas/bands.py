"""Each method's errors against the tank, as 80 % bands. `python -m validation` writes the table."""

from __future__ import annotations

import json
from functools import cache
from pathlib import Path

import numpy as np

from pressure._types import Array, Real

TABLE = Path(__file__).with_name("bands.json")
# The regimes, between which a band changes smoothly: slow, at the hump and planing; short and long.
SPEEDS, LENGTHS = (1.4, 2.6, 4.0), (3.5, 4.5)
# The models ran at about this trim. Above it the error is taken to grow in proportion.
_TESTED_TRIM_DEG = 4.0
# Hardly a run was shorter than this λ. Below it the methods draw apart, and the band widens.
_SHORTEST_TESTED, _WIDENING_PER_BEAM = 2.0, 1.25


@cache
def _table() -> dict[str, dict[str, Array]]:
    stored = json.loads(TABLE.read_text("utf-8"))
    return {name: {key: np.array(v) for key, v in own.items()} for name, own in stored.items()}


def is_scored(method: str) -> bool:
    return method in _table()


def interpolate(regimes: Array, cv: Real, lam: Real) -> Array:
    """The value between those of the regimes, which are (speed, length)."""
    short, long = (np.interp(cv, SPEEDS, own) for own in regimes.T)
    return short + np.interp(lam, LENGTHS, (0, 1)) * (long - short)


def errors(method: str, quantity: str, cv: Real, lam: Real) -> tuple[Array, Array]:
    """The 10 % and 90 % points of the truth less the prediction; of their logarithms for forces."""
    lower, upper = _table()[method][quantity]
    return interpolate(lower, cv, lam), interpolate(upper, cv, lam)


def trim_band(method: str, trim_deg: Real, cv: Real, lam: Real) -> tuple[Array, Array]:
    lower, upper = errors(method, "trim", cv, lam)
    more = (upper - lower) * _WIDENING_PER_BEAM / 2 * np.maximum(_SHORTEST_TESTED - lam, 0)
    scale = trim_scale(trim_deg)
    return trim_deg + (lower - more) * scale, trim_deg + (upper + more) * scale


def trim_scale(trim_deg: Real) -> Array:
    return np.maximum(trim_deg / _TESTED_TRIM_DEG, 1)
