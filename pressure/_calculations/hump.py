"""Which point of a run up to speed is its hump."""

import numpy as np

from pressure._types import Array, Index, Mask

# A fall in the margin is a hump only if the margin then recovers by this share. Otherwise the
# rounding in a long table would make one just short of the top speed, where nothing is to spare.
_LEAST_RECOVERY = 0.005


def peaks(values: Array) -> Index:
    """Where a curve turns down. Its first point counts, since the hump may lie just after it."""
    before = np.concatenate([[-np.inf], values[:-2]])
    return np.flatnonzero(~(values[:-1] < before) & (values[:-1] > values[1:]))


def highest_peak(needed: Array, resistance: Array, passed: Mask) -> int | None:
    """The hump under a steady supply, among the points that are `passed` on the way up."""
    # Power often rises all the way; the hump is then that of the resistance.
    for values in (needed, resistance):
        if humps := [int(i) for i in peaks(values) if passed[i]]:
            return max(humps, key=lambda i: values[i])
    return None


def tightest(needed: Array, supplied: Array, resistance: Array, passed: Mask) -> int | None:
    """The hump under a thrust that varies: the peak of need, or dip of thrust, with least to spare.

    The margin always falls to nothing at the top speed, so that last fall is no hump.
    """
    ratio = supplied / needed
    best_ahead = np.fmax.accumulate(np.where(passed, ratio, 0)[::-1])[::-1]
    dips = [i for i in peaks(-ratio) if best_ahead[i] > ratio[i] * (1 + _LEAST_RECOVERY)]
    humps = [int(i) for i in (*dips, *peaks(needed)) if passed[i]]
    return min(humps, key=lambda i: ratio[i]) if humps else highest_peak(needed, resistance, passed)
