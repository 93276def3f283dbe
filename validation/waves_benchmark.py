"""The work that validation/benchmark.py times for `waves`."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

import pressure
from pressure._seakeeping.layout import Motion
from pressure._seakeeping.result import passage_of
from pressure._types import Array
from validation import plain_waves

# The example hull in a sea of 1 m, in SI units.
BOAT: dict[str, Any] = {"weight": 176_000, "lcg": 6, "vcg": 1}
SPEED, HEIGHT = 15, 1
# The two solvers' errors are found over this share of a record, since the exact run is slow.
_CHECKED_SHARE = 0.3
_EXACT, _TOLERANCES = 1e-8, (1e-2, 3e-3, 1e-3, 3e-4, 1e-4, 3e-5, 1e-5, 3e-6, 1e-6)


def example() -> pressure.WavesResult:
    craft = pressure.Craft(**BOAT, hull=pressure.read_hull("example"))
    return pressure.waves(craft, SPEED, HEIGHT, encounters=1000)


class Race(NamedTuple):
    """Each makes the sea of one record and sails through it, from calm water."""

    compiled: Callable[[], Any]
    # It takes a tolerance.
    plain: Callable[[float], Any]
    # The loosest at which `solve_ivp` is as accurate as the compiled run.
    tolerance: float


def race() -> Race:
    run = passage_of(example(), None).run
    vessel, (history, surface, waves, _) = run.vessel, next(run.stretches())
    assert waves is not None
    early = history.time < _CHECKED_SHARE * run.duration

    def plain(times: Array, tolerance: float) -> Array:
        sea = plain_waves.summed_sea(waves, vessel.probes(), surface.calm_until, surface.full_from)
        from_calm = np.r_[surface.calm_until, times]
        return plain_waves.sail(vessel, sea, vessel.calm, from_calm, tolerance)[:, 1:]

    exact = plain(history.time[early], _EXACT)

    def error(motions: Array) -> float:
        return float(np.sqrt(np.mean(((motions - exact).T / exact.std(1)) ** 2)))

    ours = error(np.array(history[1 : 1 + len(Motion._fields)])[:, early])
    like = next(t for t in _TOLERANCES if error(plain(history.time[early], t)) <= ours)
    return Race(lambda: next(run.stretches()), partial(plain, history.time), like)
