"""Each method's errors against the tank, as 80 % bands. `python -m validation` writes the table."""

import json
from functools import cache
from pathlib import Path

import numpy as np

from pressure._formulas.blending import smooth_step
from pressure._types import Array, Real

TABLE = Path(__file__).with_name("bands.json")
# The regimes, between which a band changes smoothly: slow, at the hump and planing; short and long.
SPEEDS, LENGTHS = (1.4, 2.6, 4.0), (3.5, 4.5)
# The models ran at about this trim. Above it the error is taken to grow in proportion.
_TESTED_TRIM_DEG = 4.0
# Hardly a run was shorter than this λ. Below it the methods draw apart, and the band widens.
_SHORTEST_TESTED, _WIDENING_PER_BEAM = 2.0, 1.25
# No run with dry chines was measured, and there the methods' forces part by about 0.3 more than
# with wet ones. Each end of a band moves out by half that, in degrees for trim, as the wetted chine
# falls below this share of the wetted keel.
_DRY_WIDENING, _NEARLY_DRY = 0.15, 0.15
# The methods count anything from a quarter to all of the slope of a real hull's buttocks as trim.
# So this share of that slope is added to the scatter.
_SHARE_OF_SLOPE = 0.5
_OUTWARD = np.array([[-1.0], [1.0]])


@cache
def _table() -> dict[str, dict[str, Array]]:
    """For each method and quantity: (lower or upper, regime)."""
    stored = json.loads(TABLE.read_text("utf-8"))
    return {
        name: {key: np.reshape(ends, (2, -1)) for key, ends in own.items()}
        for name, own in stored.items()
    }


def is_scored(method: str) -> bool:
    return method in _table()


def shares(cv: Real, lam: Real) -> Array:
    """How much a condition belongs to each regime: short and long, at each speed in turn."""
    place, long = np.interp(cv, SPEEDS, (-1.0, 0.0, 1.0)), np.interp(lam, LENGTHS, (0.0, 1.0))
    off_hump = np.abs(place)
    speeds = (off_hump - place) / 2, 1 - off_hump, (off_hump + place) / 2
    short = 1 - long
    return np.array([speed * length for speed in speeds for length in (short, long)])


def errors(method: str, quantity: str, regimes: Array) -> Array:
    """The 10 % and 90 % points of the truth less the prediction; of their logarithms for forces.

    `regimes` are the `shares`. A method that has not been scored gets NaN.
    """
    if not is_scored(method):
        return np.nan * regimes[:2].reshape(2, -1)
    # Unlike a matrix product, this gives a row the same sum however many rows there are.
    return (_table()[method][quantity].T[..., None] * regimes.reshape(len(regimes), 1, -1)).sum(0)


def trim_band(method: str, trim_deg: Real, lam: Real, regimes: Array) -> tuple[Array, Array]:
    lower, upper = errors(method, "trim", regimes)
    more = (upper - lower) * (_WIDENING_PER_BEAM / 2) * np.maximum(_SHORTEST_TESTED - lam, 0)
    scale = trim_scale(trim_deg)
    return trim_deg + (lower - more) * scale, trim_deg + (upper + more) * scale


def trim_ratio(method: str, regimes: Array) -> Array:
    """The tank's trim over the method's: the middle of the band, at the trims that were tested."""
    lower, upper = errors(method, "trim", regimes)
    return 1 + (lower + upper) / 2 / _TESTED_TRIM_DEG


def trim_scale(trim_deg: Real) -> Array:
    return np.maximum(trim_deg / _TESTED_TRIM_DEG, 1)


def dry_widening(keel: Real, chine: Real) -> Array:
    """What is added to the lower and upper ends of any error, from the wetted lengths."""
    return _OUTWARD * (_DRY_WIDENING * smooth_step(np.divide(chine, keel), _NEARLY_DRY, 0))


def on_real_hull(band: Array, buttock_deg: Real) -> Array:
    """A prism's band of trim, widened about its middle for the doubt in a hull's shape."""
    scatter = _SHARE_OF_SLOPE * buttock_deg
    return band.mean(0) + _OUTWARD * np.hypot((band[1] - band[0]) / 2, scatter)
