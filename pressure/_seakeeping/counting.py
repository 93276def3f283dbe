"""Amplitudes and peaks, counted as Fridsma counted them, and their sampling error."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pressure._seakeeping.layout import History
from pressure._types import Array, Index

# The stretches of a run are dealt into this many groups, whose scatter gives the sampling error.
GROUPS = 10
# A peak under this share of the root mean square is not counted.
LEAST_PEAK = 0.1
# The mean of all the peaks, and of the highest of these shares of them.
SHARES = {"": 1.0, "third": 1 / 3, "tenth": 0.1, "hundredth": 0.01}
# Peaks are summed in bins that are 2 % wide, so that a long run takes no more room.
EDGES = np.geomspace(1e-6, 1e6, 1401)


class Peaks(NamedTuple):
    value: Array
    time: Array


class Found(NamedTuple):
    """What one stretch adds to the count."""

    history: History
    # The maxima and the minima of heave, and then of pitch.
    extremes: tuple[Array, ...]
    # Of each gauge's acceleration, and last of the bottom's pressure.
    peaks: list[Peaks]


def by_wave(history: History, arms: Array, waves: int) -> Found:
    """For a motion that repeats: its whole swing, and the greatest peak as each wave passes."""
    extremes = (end(v, keepdims=True) for v in (history.heave, history.trim) for end in _ENDS)
    starts = _each_wave(history, waves)
    signals = *map(history.acceleration, arms), history.peak
    return Found(history, tuple(extremes), [_greatest(history, v, starts, 0.0) for v in signals])


def by_excursion(history: History, arms: Array, waves: int) -> Found:
    """Every turn of the motions, and a peak for each spell of upward acceleration."""
    extremes = *_turns(history.heave), *_turns(history.trim)
    peaks, weights = [], _weights(history)
    for signal in map(history.acceleration, arms):
        starts = np.flatnonzero((signal[1:] > 0) & (signal[:-1] <= 0)) + 1
        least = LEAST_PEAK * np.sqrt(np.average(signal**2, weights=weights))
        # A spell that the end of the record cuts short may not have reached its peak.
        found = _greatest(history, signal, starts, least, drop_last=bool(signal[-1] > 0))
        peaks.append(found)
    pressures = _greatest(history, history.peak, _each_wave(history, waves), 0.0)
    return Found(history, extremes, [*peaks, pressures])


_ENDS: tuple[Callable[..., Array], ...] = np.max, np.min


def _each_wave(history: History, waves: int) -> Index:
    times = np.linspace(history.time[0], history.time[-1], waves, endpoint=False)
    return np.unique(np.searchsorted(history.time, times))


def _greatest(
    history: History, signal: Array, starts: Index, least: float, drop_last: bool = False
) -> Peaks:
    """The greatest value from each start to the next, where it is above the `least`."""
    if not starts.size:
        return Peaks(np.zeros(0), np.zeros(0))
    values = np.maximum.reduceat(signal, starts)
    spell = np.repeat(np.arange(starts.size), np.diff(starts, append=signal.size))
    reached = np.flatnonzero(signal[starts[0] :] == values[spell])
    first = reached[np.unique(spell[reached], return_index=True)[1]] + starts[0]
    kept = (values > least) & (np.arange(starts.size) < starts.size - drop_last)
    return Peaks(values[kept], history.time[first[kept]])


def _turns(motion: Array) -> tuple[Array, Array]:
    rising, inner = np.diff(motion) > 0, motion[1:-1]
    return inner[rising[:-1] & ~rising[1:]], inner[~rising[:-1] & rising[1:]]


def _weights(history: History) -> Array:
    """The time that each step stands for."""
    half = np.diff(history.time) / 2
    return np.append(half, 0) + np.append(0, half)


class Sums(NamedTuple):
    """Of some stretches. In a `Tally`, each has the group on a first axis."""

    time: Array
    in_air: Array
    sheer_wet: Array
    # Of heave, pitch and each gauge: the integral over time, and that of the square.
    means: Array
    squares: Array
    # How many `Found.extremes` there were, and their sum.
    turns: Array
    turned: Array
    # As (gauge, bin): how many `Found.peaks` there were, and their sum.
    counts: Array
    totals: Array


class Tally:
    """All that is kept of a run. Its size does not depend on the run's length."""

    def __init__(self, arms: Array, calm: tuple[float, float], groups: int) -> None:
        self._arms, self._calm, self._added = arms, calm, 0
        bins, signals = (arms.size + 1, EDGES.size + 1), (arms.size + 2,)
        shapes = (), (), (), signals, signals, (4,), (4,), bins, bins
        self.sums = Sums._make(np.zeros((groups, *shape)) for shape in shapes)
        self.trim_range = np.inf, -np.inf
        # As (gauge, bin), the greatest peak and its time.
        self.examples = Peaks(np.zeros(bins), np.full(bins, np.nan))

    def add(self, found: Found) -> None:
        history, group = found.history, self._added % len(self.sums.time)
        self._added += 1
        own, weights = Sums._make(v[group, ...] for v in self.sums), _weights(history)
        motions = history.heave - self._calm[0], history.trim - self._calm[1]
        signals = np.array([*motions, *map(history.acceleration, self._arms)])
        own.time[...] += weights.sum()
        own.in_air[...] += weights[history.wetted_area == 0].sum()
        own.sheer_wet[...] += weights[history.over_sheer > 0].sum()
        own.means[...] += (signals * weights).sum(1)
        own.squares[...] += (signals * signals * weights).sum(1)
        own.turns[...] += [values.size for values in found.extremes]
        own.turned[...] += [values.sum() for values in found.extremes]
        for gauge, (values, times) in enumerate(found.peaks):
            bins = np.searchsorted(EDGES, values)
            np.add.at(own.counts[gauge], bins, 1)
            np.add.at(own.totals[gauge], bins, values)
            np.maximum.at(self.examples.value[gauge], bins, values)
            kept = self.examples.value[gauge, bins] == values
            self.examples.time[gauge, bins[kept]] = times[kept]
        low, high = self.trim_range
        self.trim_range = history.trim.min(initial=low), history.trim.max(initial=high)

    @property
    def greatest(self) -> Array:
        return self.examples.value.max(1)

    def whole(self) -> Sums:
        return Sums._make(values.sum(0) for values in self.sums)

    def estimate(self, statistic: Callable[[Sums], Array]) -> tuple[Array, Array]:
        """A statistic of the whole run, and its standard error by the jackknife.

        The statistic must work on the last axes, since it also gets each group left out in turn.
        """
        whole, groups = self.whole(), len(self.sums.time)
        value = statistic(whole)
        if groups == 1:
            return value, 0 * value
        without = statistic(Sums._make(map(np.subtract, whole, self.sums, strict=True)))
        return value, np.sqrt((groups - 1) * without.var(0))


def _over(total: Array, count: Array) -> Array:
    """A mean, which is 0 where there is nothing to count."""
    return total / np.where(count > 0, count, np.inf)


def amplitudes(sums: Sums) -> Array:
    """Of heave and of pitch: half the way from the mean of the minima to that of the maxima."""
    means, counted = _over(sums.turned, sums.turns), sums.turns > 0
    return (means[..., ::2] - means[..., 1::2]) / 2 * (counted[..., ::2] & counted[..., 1::2])


def means(sums: Sums) -> Array:
    return _over(sums.means, sums.time[..., None])


def deviations(sums: Sums) -> Array:
    return np.sqrt(np.maximum(_over(sums.squares, sums.time[..., None]) - means(sums) ** 2, 0))


def time_shares(sums: Sums) -> Array:
    """In the air, and with the sheer wet."""
    return _over(np.stack([sums.in_air, sums.sheer_wet], -1), sums.time[..., None])


def highest(sums: Sums, share: float) -> Array:
    """For each gauge, the mean of the highest `share` of its peaks."""
    counts, totals = sums.counts[..., ::-1], sums.totals[..., ::-1]
    wanted = share * counts.sum(-1, keepdims=True)
    taken = np.clip(wanted - (counts.cumsum(-1) - counts), 0, counts)
    return _over((taken * _over(totals, counts)).sum(-1), wanted[..., 0])
