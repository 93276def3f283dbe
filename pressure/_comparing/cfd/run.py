"""Whether pressures have the pattern of a planing bottom.

A level prism is the same from either end, so only its pressures tell the bow from the transom.
They are held against Morabito's field whichever method is scored, so that no method picks the
reading that suits it.
"""

from typing import NamedTuple

import numpy as np

from pressure._calculations.lift import field
from pressure._comparing.gauges import wetted_front
from pressure._types import Array, Index, Mask

# Fewer points than this can be made to fit nearly anywhere.
_FEWEST_JUDGED, _MOST_JUDGED = 12, 250
# Misfits: above the first the pattern is not a planing bottom's, and the second is the worst.
POOR, WORST = 0.45, 2.0
# One misfit is clearly less than another by this ratio, above a floor for rounding; or by this gap.
_CLEAR_RATIO, _ROUNDING, _CLEAR_GAP = 5.0, 0.002, 0.17
# In beams, and no round number, so that a grid's nodes do not fall on the patches' edges.
_PATCH = 0.0937
_STEPS, _REFINEMENTS = 13, 4
# So many points are a grid's, and not a few gauges.
DENSE = 100
# The pressure on the transom's edge and on the chine is under this share of the mean.
_SPENT = 0.25
# In beams: points must spread so far across to show a fall, which is this share or more.
_LEAST_SPREAD, _CLEAR_FALL = 0.25, 0.1


class Run(NamedTuple):
    """The p/q given at each point, with the conditions there."""

    given: Array
    trim_deg: Array
    deadrise_deg: Array
    lam: Array
    cv: Array
    part: str

    @classmethod
    def of(cls, given: Array, conditions: tuple[Array, Array, Array, Array], part: str) -> Run:
        trim, deadrise, lam, cv = (np.broadcast_to(c, given.shape) for c in conditions)
        return cls(given, trim, deadrise, lam, cv, part)

    def at(self, rows: Index | Mask) -> Run:
        given, trim, deadrise, lam, cv = (np.asarray(values)[rows] for values in self[:5])
        return Run(given, trim, deadrise, lam, cv, self.part)

    def load_on(self, rows: Mask, weights: Array | float = 1.0) -> float:
        """The share of all the pressure that these rows have."""
        loads = abs(self.given) * weights
        return float(loads[rows].sum() / loads.sum()) if loads.any() else 1.0

    def fall_outward(self, y: Array) -> int:
        """1 if the pressure clearly falls from the keel to the chine, −1 if it rises, or else 0."""
        if y.size < DENSE or (spread := np.ptp(abs(y))) < _LEAST_SPREAD:
            return 0
        bands = abs(y) < abs(y).min() + spread / 4, abs(y) > abs(y).max() - spread / 4
        keel, chine = (abs(_pattern(self.given))[band].mean() for band in bands)
        return int(keel > chine * (1 + _CLEAR_FALL)) - int(chine > keel * (1 + _CLEAR_FALL))

    def front(self, y: Array) -> Array:
        return wetted_front(self.trim_deg, self.deadrise_deg, self.lam, y)[0]

    def expected(self, x: Array, y: Array) -> Array:
        """`x` may have a row for each of several trials."""
        found = field(self.trim_deg, self.deadrise_deg, self.lam, self.cv, x, y, "morabito")
        return np.reshape(getattr(found, f"p_{self.part}_q"), x.shape)


def is_spent(given: Array, rows: Mask) -> bool:
    """Whether these rows have next to no pressure, as those on the bottom's edges do."""
    return bool(given[rows].mean() < _SPENT * abs(given).mean())


def sample(size: int, most: int) -> Index:
    """Some rows at random, since every nth row of a grid may all lie on one line."""
    return np.sort(np.random.default_rng(0).choice(size, min(size, most), replace=False))


def _evenly(x: Array, y: Array) -> Index:
    """A point to each patch, since grids crowd at the peak, where all fields differ the most."""
    order = np.random.default_rng(0).permutation(x.size)
    patches = (x // _PATCH + 1j * (abs(y) // _PATCH))[order]
    rows = order[np.unique(patches, return_index=True)[1]]
    return (order if rows.size < _FEWEST_JUDGED else order[np.isin(order, rows)])[:_MOST_JUDGED]


def clearly_less(misfit: float, other: float) -> bool:
    return misfit < POOR and other > min(_CLEAR_RATIO * misfit + _ROUNDING, misfit + _CLEAR_GAP)


def _pattern(pressures: Array) -> Array:
    """Shares of the whole, with the peak flattened so that one point on it cannot decide."""
    tiny = np.finfo(float).tiny
    flattened = np.arcsinh(pressures / (abs(pressures).mean(-1, keepdims=True) + tiny))
    return flattened / (abs(flattened).sum(-1, keepdims=True) + tiny)


def _misfits(run: Run, x: Array, y: Array, shifts: Array) -> Array:
    if x.size < _FEWEST_JUDGED:
        return np.full(shifts.size, POOR)
    rows = _evenly(x, y)
    run = run.at(rows)
    if not run.given.any():
        return np.full(shifts.size, WORST)
    expected = np.nan_to_num(run.expected(x[rows] + shifts[:, None], y[rows]))
    return np.asarray(abs(_pattern(expected) - _pattern(run.given)).sum(-1))


def misfit(run: Run, x: Array, y: Array) -> float:
    """0 where the pattern is Morabito's at any scale, and up to WORST. In beams, on the bottom."""
    return float(_misfits(run, x, y, np.zeros(1))[0])


def best_shift(run: Run, x: Array, y: Array) -> tuple[float, float]:
    """How much further aft the transom would suit the pressures best, and the misfit there."""
    low, high = -x.min(), float(run.lam.max()) - x.min()
    for _ in range(_REFINEMENTS):
        shifts = np.linspace(low, high, _STEPS)
        found = _misfits(run, x, y, shifts)
        best = int(found.argmin())
        low, high = shifts[max(best - 1, 0)], shifts[min(best + 1, _STEPS - 1)]
    return float(shifts[best]), float(found[best])
