"""Each statistic of `waves`, worked out again from the history by the rules of docs/waves.md."""

import numpy as np
import pytest

import pressure
from tests.seakeeping.boats import prism

RECORDS, WAVES_IN_RECORD = 10, 30


@pytest.fixture(scope="module")
def run():
    return pressure.waves(prism(), 16, 0.8, encounters=RECORDS * WAVES_IN_RECORD, seed=1)


@pytest.fixture(scope="module")
def records(run):
    """The history, cut where the motion jumps."""
    history = run.history()
    return [
        {key: values[history["record"] == number] for key, values in history.items()}
        for number in range(1, RECORDS + 1)
    ]


def evenly(records, key):
    """As (record, time). The history's own steps are shorter in a slam."""

    def resampled(time, values):
        return np.interp(np.linspace(time[0], time[-1], 20_000), time, values)

    return np.array([resampled(record["time_s"], record[key]) for record in records])


def mean_of_highest(peaks, share):
    """A peak that straddles the share counts in part."""
    ranked = np.sort(peaks)[::-1]
    return np.average(ranked, weights=np.clip(share * ranked.size - np.arange(ranked.size), 0, 1))


def impacts(records, key):
    """The greatest of each whole spell of upward acceleration, but for the least."""
    peaks = []
    for record, even in zip(records, evenly(records, key), strict=True):
        spells = np.split(record[key], np.flatnonzero(np.diff(record[key] > 0)) + 1)[1:-1]
        least = 0.1 * np.sqrt(np.mean(even**2))
        peaks += [spell.max() for spell in spells if spell.max() > least]
    return np.array(peaks)


@pytest.mark.parametrize("gauge", ["cg", "bow"])
@pytest.mark.parametrize(
    ("name", "share"), [("", 1), ("_third", 1 / 3), ("_tenth", 1 / 10), ("_hundredth", 1 / 100)]
)
def test_an_impact_is_the_mean_of_its_share_of_the_peaks(run, records, gauge, name, share):
    expected = mean_of_highest(impacts(records, f"acceleration_{gauge}_g"), share)
    assert getattr(run, f"impact_{gauge}{name}_g") == pytest.approx(expected, rel=0.005)


def test_the_slams_pressure_is_the_highest_hundredth_of_each_waves_greatest(run, records):
    peaks = []
    for record in records:
        wave = (record["time_s"] - record["time_s"][0]) // run.encounter_period_s
        peaks += [record["p_peak_pa"][wave == number].max() for number in range(WAVES_IN_RECORD)]
    assert run.p_slam_pa == pytest.approx(mean_of_highest(peaks, 1 / 100), rel=0.005)


@pytest.mark.parametrize(
    ("column", "key"),
    [
        ("heave_rms_m", "heave_m"),
        ("pitch_rms_deg", "trim_deg"),
        ("acceleration_cg_rms_g", "acceleration_cg_g"),
        ("acceleration_bow_rms_g", "acceleration_bow_g"),
    ],
)
def test_a_root_mean_square_is_the_deviation_in_time(run, records, column, key):
    assert getattr(run, column) == pytest.approx(evenly(records, key).std(), rel=0.005)


@pytest.mark.parametrize(
    ("name", "unit", "key"), [("mean_heave", "m", "heave_m"), ("mean_trim", "deg", "trim_deg")]
)
def test_a_mean_and_its_error_are_those_of_the_records_means(run, records, name, unit, key):
    means = evenly(records, key).mean(1)
    assert getattr(run, f"{name}_{unit}") == pytest.approx(means.mean(), rel=0.005)
    error = means.std(ddof=1) / np.sqrt(RECORDS)
    assert getattr(run, f"{name}_error_{unit}") == pytest.approx(error, rel=0.03)
