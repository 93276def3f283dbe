"""Where a search for the least resistance should look next, given the settings that it has tried.

Every gap between two trials is split for as long as it may hide an allowed setting that is better
than the best. So a narrow allowed stretch, or a second one, is closed in on like any other.
"""

from enum import IntFlag
from typing import NamedTuple

import numpy as np

from pressure._types import Array, Index, Mask

# A gap is left once it is this share of the range, or can save no more than this share.
_NARROWEST, _LEAST_GAIN = 1e-5, 1e-6
# A curve may bend the other way within a gap, so it is given this many times its neighbours' slope.
_STEEPER = 2.0
# A split stays this share of a gap from its ends, so that the gap cannot fail to shrink.
_CLEAR_OF_ENDS = 0.02


class Bar(IntFlag):
    """The reasons for which a setting is not allowed."""

    UNBALANCED, UNSTEADY, KEEL_TOO_LONG, PLOUGHING = 1, 2, 4, 8


class Trials(NamedTuple):
    """Flat columns. After `plus` they are in order of row, and of setting within a row."""

    row: Index
    setting: Array
    bars: Index
    # NaN where there is no balance. `room` is the margin of stability, and above 0 is steady.
    resistance: Array
    room: Array
    # The attitude, in radians and metres, from which a neighbouring trial may start.
    trim: Array
    draft: Array

    def take(self, which: Index | Mask) -> Trials:
        return Trials._make(column[which] for column in self)

    def plus(self, more: Trials) -> Trials:
        both = Trials._make(np.concatenate(pair) for pair in zip(self, more, strict=True))
        return both.take(np.lexsort((both.setting, both.row)))

    def best(self, rows: int) -> tuple[Array, Array]:
        """Each row's best allowed setting and its resistance: NaN and infinity if it has none."""
        setting, least = np.full(rows, np.nan), np.full(rows, np.inf)
        allowed = self.take(self.bars == 0)
        first = _first_in_each_row(allowed.row, allowed.resistance, 1)
        own = allowed.row[first]
        setting[own], least[own] = allowed.setting[first], allowed.resistance[first]
        return setting, least

    def saving_if_unsteady(self, rows: int) -> Array:
        """The share of the best resistance that each row could save, but for porpoising."""
        lenient = self._replace(bars=self.bars & ~Bar.UNSTEADY.value)
        with np.errstate(invalid="ignore"):
            return np.nan_to_num(1 - lenient.best(rows)[1] / self.best(rows)[1])


class Splits(NamedTuple):
    """Settings to try, each with an attitude to start from."""

    row: Index
    setting: Array
    trim: Array
    draft: Array


@np.errstate(all="ignore")
def next_splits(trials: Trials, ranges: Array, most: int) -> Splits:
    """In each row's `most` promising gaps. `ranges` are the widths of the rows' searches."""
    low, high = (
        trials.take(np.arange(trials.row.size - 1)),
        trials.take(np.arange(1, trials.row.size)),
    )
    width = np.where(low.row == high.row, high.setting - low.setting, np.nan)
    floor, common = _floor(trials.resistance, width), low.bars & high.bars
    # One reason may end before the next begins; and a margin that peaks may rise above 0.
    may_peak = (common == Bar.UNSTEADY) & (_floor(-trials.room, width) < 0)
    may_gain = floor < trials.best(ranges.size)[1][low.row] * (1 - _LEAST_GAIN)
    wide = width > _NARROWEST * ranges[low.row]
    gaps = np.flatnonzero(((common == 0) | may_peak) & may_gain & wide)
    gaps = gaps[_first_in_each_row(low.row[gaps], floor[gaps], most)]

    low, high = low.take(gaps), high.take(gaps)
    # Where only the margin of stability parts the two, aim at its zero.
    zero = np.clip(low.room / (low.room - high.room), _CLEAR_OF_ENDS, 1 - _CLEAR_OF_ENDS)
    aimed = (low.bars + high.bars == Bar.UNSTEADY) & np.isfinite(zero)
    share = np.where(aimed, zero, 0.5)

    def between(one: Array, other: Array) -> Array:
        mixed = one + share * (other - one)
        return np.where(np.isnan(mixed), np.fmax(one, other), mixed)

    pairs = (low.setting, high.setting), (low.trim, high.trim), (low.draft, high.draft)
    return Splits(low.row, *(between(*pair) for pair in pairs))


def _floor(values: Array, width: Array) -> Array:
    """How low a curve may dip in each gap: a convex one lies above its neighbouring chords."""
    slopes = np.pad(np.diff(values) / width, 1, constant_values=np.nan)
    reach = _STEEPER * width
    from_below, from_above = values[:-1] + slopes[:-2] * reach, values[1:] - slopes[2:] * reach
    return np.asarray(np.fmin(np.fmin(values[:-1], values[1:]), np.fmax(from_below, from_above)))


def _first_in_each_row(row: Index, cost: Array, count: int) -> Index:
    """The places of the `count` least costs of each row."""
    order = np.lexsort((cost, row))
    rank = np.arange(row.size) - np.searchsorted(row[order], row[order])
    return order[rank < count]
