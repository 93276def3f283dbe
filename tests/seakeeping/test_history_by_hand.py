"""The columns of a history agree with one another, and with the row that sums them up."""

import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid
from scipy.signal import argrelextrema

import pressure
from tests.seakeeping.boats import prism
from tests.support import RHO, G

SPEED, HEIGHT, WAVELENGTH, LCG, STATION = 14, 0.5, 40, 4.8, 2.0


@pytest.fixture(scope="module")
def regular():
    sea = {"wavelength": WAVELENGTH, "encounters": 20}
    return pressure.waves(prism(), SPEED, HEIGHT, **sea, stations=[STATION])


@pytest.fixture(scope="module")
def history(regular):
    return regular.history()


@pytest.fixture(scope="module")
def irregular():
    return pressure.waves(prism(), SPEED, 0.8, encounters=100, seed=2)


@pytest.fixture(scope="module")
def records(irregular):
    whole = irregular.history()
    return [
        {key: values[whole["record"] == number] for key, values in whole.items()}
        for number in range(1, 11)
    ]


def assert_is_rate(history, rate, of):
    early = history["time_s"] < 3
    gained = cumulative_trapezoid(rate[early], history["time_s"][early], initial=0)
    assert gained == pytest.approx(of[early] - of[0], abs=0.01 * np.ptp(of))


def test_each_rate_adds_up_to_its_motion(history):
    assert_is_rate(history, history["heave_rate_m_s"], of=history["heave_m"])
    assert_is_rate(history, history["pitch_rate_deg_s"], of=history["trim_deg"])


@pytest.mark.parametrize(("gauge", "x"), [("cg", LCG), ("bow", 0.9 * 13), ("station1", STATION)])
def test_a_gauge_reads_the_acceleration_of_its_place(history, gauge, x):
    rising = history["heave_rate_m_s"] + (x - LCG) * np.radians(history["pitch_rate_deg_s"])
    assert_is_rate(history, G * history[f"acceleration_{gauge}_g"], of=rising)


def test_the_wave_is_met_as_linear_theory_says(regular, history):
    number = 2 * np.pi / WAVELENGTH
    own = np.sqrt(G * number)
    met = own + number * SPEED
    assert regular.wave_period_s == pytest.approx(2 * np.pi / own)
    assert regular.encounter_period_s == pytest.approx(2 * np.pi / met)
    assert regular.duration_s == pytest.approx(20 * 2 * np.pi / met)
    wave = HEIGHT / 2 * np.cos(met * history["time_s"])
    assert history["wave_m"] == pytest.approx(wave, abs=1e-4)


def test_in_regular_waves_an_amplitude_is_half_the_range(regular, history):
    heave, pitch = np.ptp(history["heave_m"]) / 2, np.ptp(history["trim_deg"]) / 2
    assert regular.heave_amplitude_m == pytest.approx(heave, rel=1e-3)
    assert regular.pitch_amplitude_deg == pytest.approx(pitch, rel=1e-3)
    assert regular.peaks == 20


def test_an_instant_is_its_step_of_the_history(regular, history):
    step = history["time_s"].size - 40
    instant = regular.at(history["time_s"][step])
    assert instant.speed_m_s == pytest.approx(SPEED)
    for key in history.keys() - {"record"}:
        assert getattr(instant, key) == pytest.approx(history[key][step])
    bow_over_cg = G * (instant.acceleration_bow_g - instant.acceleration_cg_g)
    pitching = np.degrees(bow_over_cg / (0.9 * 13 - LCG))
    assert instant.pitch_acceleration_deg_s2 == pytest.approx(pitching)


def test_an_instants_pressure_over_q_is_over_that_of_the_boats_speed(regular):
    data = pressure.bottom_mesh(regular.at(1.0), resolution=4).point_data
    assert data["p_total_q"] * RHO * SPEED**2 / 2 == pytest.approx(data["p_total_pa"])


@pytest.mark.parametrize(
    ("column", "key"), [("heave_amplitude_m", "heave_m"), ("pitch_amplitude_deg", "trim_deg")]
)
def test_in_a_sea_an_amplitude_is_from_the_mean_trough_to_the_mean_crest(
    irregular, records, column, key
):
    def mean_turn(beyond):
        return np.concatenate([r[key][argrelextrema(r[key], beyond)] for r in records]).mean()

    expected = (mean_turn(np.greater) - mean_turn(np.less)) / 2
    assert getattr(irregular, column) == pytest.approx(expected, rel=0.005)


def test_the_least_and_the_greatest_trim_are_of_all_the_records(irregular, records):
    trim = np.concatenate([record["trim_deg"] for record in records])
    found = irregular.least_trim_deg, irregular.greatest_trim_deg
    assert found == pytest.approx((trim.min(), trim.max()))


def peaks_in(record, key):
    time, signal = record["time_s"], record[key]
    least = 0.1 * np.sqrt(np.trapezoid(signal**2, time) / np.ptp(time))
    spells = np.split(signal, np.flatnonzero(np.diff(signal > 0)) + 1)[1:-1]
    return [spell.max() for spell in spells if spell.max() > least]


def test_the_count_of_peaks_is_the_centre_of_gravitys(irregular, records):
    assert irregular.peaks == sum(len(peaks_in(record, "acceleration_cg_g")) for record in records)


def test_the_exceedance_runs_from_just_under_the_least_peak_to_the_greatest(irregular, records):
    table, every = irregular.exceedance(), []
    levels = table["acceleration_g"]
    for gauge in ("cg", "bow"):
        peaks = np.concatenate([peaks_in(r, f"acceleration_{gauge}_g") for r in records])
        assert table[f"{gauge}_share"] == pytest.approx((peaks > levels[:, None]).mean(1))
        every += list(peaks)
    assert levels[0] < min(every) < levels[1]
    assert levels[-1] < max(every) < levels[-1] * levels[1] / levels[0]
