"""The waves themselves, against linear theory."""

import numpy as np
import pytest
from scipy.special import gamma

from pressure._seakeeping import layout, sea

AT_ONE_POINT = sea.Probes(np.zeros(1), 1e-9, 0.0)


def fully_developed(seed=0):
    return sea.Irregular(0.5, 0.4 / np.sqrt(0.5), 1.0, seed)


@pytest.mark.parametrize("speed", [0.0, 1.3, 4.0])
def test_a_record_has_its_height_and_its_count_of_waves(speed):
    crossings = []
    for record in range(20):
        height = sea.sampled(fully_developed().components(speed, record), AT_ONE_POINT)[:, 0, 0]
        assert 4 * height.std() == pytest.approx(0.5, rel=1e-9)
        crossings.append(np.count_nonzero((height > 0) & (np.roll(height, 1) <= 0)))
    assert np.mean(crossings) == pytest.approx(sea.RECORD_ENCOUNTERS, rel=0.03)


@pytest.mark.parametrize("speed", [0.0, 4.0])
def test_the_spectrum_is_pierson_and_moskowitzs_at_any_speed(speed):
    waves = fully_developed().components(speed, 0)
    variance, peak = abs(waves.amplitude) ** 2, fully_developed().frequency
    # The share of the variance below ω is exp(−1.25 (ω_p/ω)⁴).
    for ratio in (1.0, 1.5, 2.0):
        share = variance[waves.frequency < ratio * peak].sum() / variance.sum()
        assert share == pytest.approx(np.exp(-1.25 / ratio**4 + 1.25 / 3**4), abs=0.02)
    # The energy period is 0.857 of the peak's.
    energy = np.average(peak / waves.frequency, weights=variance)
    assert energy == pytest.approx(gamma(1.25) / 1.25**0.25, rel=0.015)


def test_jonswaps_mean_period():
    # DNV-RP-C205 gives T1/Tp = 0.8345 for γ = 3.3, with the tail that we leave out.
    waves = sea.Irregular(0.5, 1.0, sea.JONSWAP_PEAK, 0).components(0.0, 0)
    mean = 1 / np.average(waves.frequency, weights=abs(waves.amplitude) ** 2)
    assert mean == pytest.approx(0.8345, rel=0.03)


def test_a_regular_wave_comes_from_ahead_and_its_particles_go_round():
    wave, speed, arm = sea.Regular(0.2, 10.0), 3.0, np.array([-1.0, 0.0, 2.0])
    waves = wave.components(speed)
    samples = sea.sampled(waves, sea.Probes(arm, 1e-9, 0.3))
    k = 2 * np.pi / 10
    time = np.arange(len(samples))[:, None] / len(samples) * waves.period
    phase, orbit = k * arm + (np.sqrt(k) + k * speed) * time, 0.1 * np.sqrt(k) * np.exp(-0.3 * k)
    expected = {
        layout.ELEVATION: 0.1 * np.cos(phase),
        layout.SLOPE: -0.1 * k * np.sin(phase),
        layout.RISING: -orbit * np.sin(phase),
        layout.GAINING: -orbit * np.sqrt(k) * np.cos(phase),
    }
    for row, values in expected.items():
        assert samples[:, row] == pytest.approx(values, abs=1e-12)
    assert sea.elevation(waves, arm, time[5, 0]) == pytest.approx(0.1 * np.cos(phase[5]))


def test_records_and_seeds_differ():
    seas = fully_developed(0).components(2, 0), fully_developed(0).components(2, 1)
    seas += (fully_developed(1).components(2, 0),)
    assert len({waves.amplitude[50] for waves in seas}) == 3
