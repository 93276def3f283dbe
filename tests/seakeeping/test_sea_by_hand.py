"""The seas that are asked for, and what a strip feels of them."""

import numpy as np
import pytest
from scipy.integrate import quad

import pressure
from pressure._seakeeping import layout, sea
from pressure._seakeeping.result import passage_of
from tests.seakeeping.boats import BEAM, UNIT_SPEED, prism
from tests.support import G

SPEED, HEIGHT = 14, 0.8


def jonswap(frequency, peak, peakedness):
    """Hasselmann's form, without its constant. With no peakedness it is Pierson and Moskowitz's."""
    width = np.where(frequency <= peak, 0.07, 0.09)
    raised = peakedness ** np.exp(-((frequency - peak) ** 2) / (2 * width**2 * peak**2))
    return np.exp(-5 / 4 * (peak / frequency) ** 4) / frequency**5 * raised


@pytest.fixture(
    scope="module",
    params=[(None, 0.4 * np.sqrt(G / HEIGHT), 1.0), (5.0, 2 * np.pi / 5, 3.3)],
    ids=["pierson-moskowitz", "jonswap"],
)
def asked(request):
    """A run, the frequency of its sea's peak, and the peakedness."""
    period, *shape = request.param
    return pressure.waves(prism(), SPEED, HEIGHT, wave_period=period, encounters=100), *shape


def test_the_periods_are_the_peaks_and_rices(asked):
    run, peak, peakedness = asked

    def moment(power):
        def term(w):
            return (w + w * w * SPEED / G) ** power * jonswap(w, peak, peakedness)

        return quad(term, 0.2 * peak, 3 * peak, points=[peak])[0]

    assert run.wave_period_s == pytest.approx(2 * np.pi / peak)
    crossings = 2 * np.pi * np.sqrt(moment(0) / moment(2))
    assert run.encounter_period_s == pytest.approx(crossings, rel=0.002)
    assert run.duration_s == pytest.approx(100 * run.encounter_period_s)


def test_each_wave_has_the_variance_of_its_band_of_the_spectrum(asked):
    run, peak, peakedness = asked
    waves = passage_of(run, None).run.waves.components(SPEED / UNIT_SPEED, 0)
    frequency, variance = waves.frequency * np.sqrt(G / BEAM), abs(BEAM * waves.amplitude) ** 2 / 2
    bands = jonswap(frequency, peak, peakedness) * np.gradient(frequency)
    assert variance == pytest.approx((HEIGHT / 4) ** 2 * bands / bands.sum(), rel=0.002, abs=1e-9)
    assert frequency[-1] == pytest.approx(3 * peak, rel=0.005)


def test_each_wave_is_met_as_often_as_its_harmonic_says():
    waves = sea.Irregular(0.4, 0.6, 1.0, 0).components(3.0, 0)
    met = waves.frequency + 3.0 * waves.frequency**2
    assert met * waves.period / (2 * np.pi) == pytest.approx(waves.harmonic)


def test_the_phases_go_all_round_the_circle():
    phases = np.angle(sea.Irregular(0.4, 0.6, 1.0, 0).components(3.0, 0).amplitude[50:])
    quarters = np.histogram(phases, 4, (-np.pi, np.pi))[0] / phases.size
    # Each share has a standard error of 0.023.
    assert quarters == pytest.approx(0.25, abs=0.07)


def felt_at_a_crest(wavelength, strip):
    waves = sea.Regular(0.2, wavelength).components(3.0)
    return sea.sampled(waves, sea.Probes(np.zeros(1), strip, 0.0))[0, layout.ELEVATION, 0]


@pytest.mark.parametrize("wavelength", [0.61, 1.0, 5.0])
def test_a_strip_feels_a_waves_mean_along_it(wavelength):
    mean = quad(lambda x: 0.1 * np.cos(2 * np.pi * x / wavelength), -0.15, 0.15)[0] / 0.3
    assert felt_at_a_crest(wavelength, strip=0.3) == pytest.approx(mean)


def test_it_feels_no_wave_that_is_shorter_than_two_strips():
    assert felt_at_a_crest(0.59, strip=0.3) == 0


def test_the_water_that_is_drawn_is_the_water_that_the_strips_meet():
    waves, arm = sea.Irregular(0.4, 0.6, 1.0, 0).components(3.0, 0), np.array([-2.0, 0.5, 3.0])
    met = sea.sampled(waves, sea.Probes(arm, 1e-9, 0.0))[:, layout.ELEVATION]
    assert sea.elevation(waves, arm, waves.period / 4) == pytest.approx(met[len(met) // 4])


def test_five_encounters_pass_before_any_is_counted():
    run = pressure.waves(prism(), 6, 1.5, wave_period=9, encounters=100)
    passage = passage_of(run, None)
    assert passage.run.lead * passage.scale.seconds == pytest.approx(5 * run.encounter_period_s)
