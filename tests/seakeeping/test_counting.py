"""The counting of peaks, on signals whose peaks are known."""

import numpy as np
import pytest

from pressure._seakeeping import counting
from pressure._seakeeping.layout import History

ONE_GAUGE = np.zeros(1)


def history(time, **signals):
    return History(**{**dict.fromkeys(History._fields, 0 * time), "time": time, **signals})


def bumps(heights, start=0.0):
    """A spell of upward acceleration of each height, with a downward one before and after."""
    time = np.arange(-10, 40 * len(heights) + 1) / 40 - 0.5 / 40
    size = np.asarray(heights)[np.clip(time.astype(int), 0, len(heights) - 1)]
    wave = np.sin(2 * np.pi * time)
    signal = np.where(wave > 0, size * wave / wave.max(), 0.2 * wave)
    return history(start + time, heave_acceleration=signal)


def tally_of(records):
    tally = counting.Tally(ONE_GAUGE, (0.0, 0.0), min(len(records), counting.GROUPS))
    for index, heights in enumerate(records):
        tally.add(counting.by_excursion(bumps(heights, 1000.0 * index), ONE_GAUGE, len(heights)))
    return tally


def test_a_spell_has_one_peak_and_the_least_are_dropped():
    found = counting.by_excursion(bumps([1, 0.01, 3, 2]), ONE_GAUGE, 4).peaks[0]
    assert found.value == pytest.approx([1, 3, 2])
    assert found.time == pytest.approx([0.25, 2.25, 3.25], abs=0.02)
    time = np.linspace(0, 1, 201)
    two_humps = np.interp(time, [0, 0.2, 0.4, 0.6, 0.8, 1], [-1, 2, 0.5, 3, -1, -1])
    found = counting.by_excursion(history(time, heave_acceleration=two_humps), ONE_GAUGE, 1)
    assert found.peaks[0].value == pytest.approx([3])


def test_a_spell_that_the_record_cuts_short_is_not_counted():
    time = np.linspace(0, 1, 101)
    signal = np.interp(time, [0, 0.2, 0.4, 0.6, 1], [5, -1, 2, -1, 1])
    found = counting.by_excursion(history(time, heave_acceleration=signal), ONE_GAUGE, 1)
    assert found.peaks[0].value == pytest.approx([2])


def test_small_turns_count_in_the_amplitude():
    time = np.linspace(0, 6, 601)
    heave = np.interp(time, range(7), [0, 4, -2, 1, 0, 1, 0.5])
    tally = counting.Tally(ONE_GAUGE, (0.0, 0.0), 1)
    tally.add(counting.by_excursion(history(time, heave=heave), ONE_GAUGE, 1))
    assert counting.amplitudes(tally.whole())[0] == pytest.approx(((4 + 1 + 1) / 3 + 1) / 2)


@pytest.mark.parametrize("share", counting.SHARES.values())
def test_the_bins_give_the_means_of_the_sorted_peaks(share):
    heights = 0.5 + np.random.default_rng(1).exponential(size=(30, 100))
    ranked = np.sort(heights.ravel())[::-1]
    expected = ranked[: round(share * ranked.size)].mean()
    assert counting.highest(tally_of(heights).whole(), share)[0] == pytest.approx(
        expected, rel=1e-3
    )


def test_the_error_of_a_mean_is_that_of_the_groups_means():
    heights = 0.5 + np.random.default_rng(2).exponential(size=(10, 50))
    _, error = tally_of(heights).estimate(lambda sums: counting.highest(sums, 1.0))
    assert error[0] == pytest.approx(heights.mean(1).std(ddof=1) / np.sqrt(10))


def test_means_weigh_uneven_steps_by_their_length():
    time = np.linspace(0, 1, 400) ** 3 * 2 * np.pi
    signals = {"heave": 1 + np.sin(time), "wetted_area": 1.0 * (time > np.pi / 2)}
    tally = counting.Tally(ONE_GAUGE, (0.0, 0.0), 1)
    tally.add(counting.by_wave(history(time, **signals), ONE_GAUGE, 1))
    whole = tally.whole()
    assert counting.means(whole)[0] == pytest.approx(1, abs=1e-3)
    assert counting.deviations(whole)[0] == pytest.approx(np.sqrt(0.5), abs=1e-3)
    assert counting.time_shares(whole)[0] == pytest.approx(0.25, abs=3e-3)
