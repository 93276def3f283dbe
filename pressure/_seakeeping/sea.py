"""Head seas in deep water, as a boat at constant speed meets them."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pressure._seakeeping import layout
from pressure._types import Array, Index

# Pierson and Moskowitz's peak lies at this multiple of √(g/H).
FULLY_DEVELOPED = 0.4
# JONSWAP's peak is this many times theirs, over these shares of the frequency below it and above.
JONSWAP_PEAK, _PEAK_WIDTHS = 3.3, (0.07, 0.09)
# The spectrum ends at this multiple of the peak's frequency, having 98.5 % of its variance.
HIGHEST_FREQUENCY = 3.0
# An irregular sea is made afresh for each record of this many encounters.
RECORD_ENCOUNTERS = 100
# A record has about nine samples to its shortest wave.
_RECORD_SAMPLES, _WAVE_SAMPLES = 4096, 64


class Components(NamedTuple):
    """Sine waves. Each is met a whole number of times in the period, which is its `harmonic`."""

    harmonic: Index
    frequency: Array
    # Its phase is that abreast of the centre of gravity, at time 0.
    amplitude: NDArray[np.complex128]
    period: float
    samples: int


class Probes(NamedTuple):
    """Where the water is wanted: on strips of a length, with their bottom at about a depth."""

    arm: Array
    length: float
    depth: float


def met_at(frequency: Array | float, speed: float) -> Array:
    """The frequency of encounter."""
    return np.asarray(frequency + frequency * frequency * speed)


@dataclass(frozen=True)
class Regular:
    # From crest to trough.
    height: float
    wavelength: float

    @property
    def frequency(self) -> float:
        return math.sqrt(2 * math.pi / self.wavelength)

    @property
    def highest_frequency(self) -> float:
        return self.frequency

    def encounter_period(self, speed: float) -> float:
        return 2 * math.pi / float(met_at(self.frequency, speed))

    def components(self, speed: float) -> Components:
        amplitude, period = np.array([self.height / 2], complex), self.encounter_period(speed)
        return Components(
            np.array([1]), np.array([self.frequency]), amplitude, period, _WAVE_SAMPLES
        )


@dataclass(frozen=True)
class Irregular:
    # Significant, or four times the root mean square.
    height: float
    # That of the spectrum's peak.
    frequency: float
    peakedness: float
    seed: int

    @property
    def wavelength(self) -> float:
        return 2 * math.pi / self.frequency**2

    @property
    def highest_frequency(self) -> float:
        return HIGHEST_FREQUENCY * self.frequency

    def spectrum(self, frequency: Array) -> Array:
        """Its shape alone."""
        ratio = frequency / self.frequency
        width = np.where(ratio < 1, *_PEAK_WIDTHS)
        near_peak = np.exp(-(((ratio - 1) / width) ** 2) / 2)
        return ratio**-5 * np.exp(-1.25 / ratio**4) * self.peakedness**near_peak

    def encounter_period(self, speed: float) -> float:
        """The mean time between upward crossings of the calm level, by Rice's formula."""
        frequency = self.highest_frequency * np.linspace(0.1, 1, 400)
        square = np.average(met_at(frequency, speed) ** 2, weights=self.spectrum(frequency))
        return 2 * math.pi / math.sqrt(square)

    def components(self, speed: float, record: int) -> Components:
        """Each record has the whole height, and phases of its own."""
        period = RECORD_ENCOUNTERS * self.encounter_period(speed)
        lowest = 2 * math.pi / period
        harmonic = np.arange(1, int(met_at(self.highest_frequency, speed) / lowest) + 1)
        root = np.sqrt(1 + 4 * speed * lowest * harmonic)
        frequency = 2 * lowest * harmonic / (1 + root)
        # `root` is how fast the frequency of encounter grows with the wave's own.
        variance = self.spectrum(frequency) / root
        size = self.height / 4 * np.sqrt(2 * variance / variance.sum())
        phase = np.random.default_rng([self.seed, record]).uniform(0, 2 * math.pi, harmonic.size)
        amplitude = np.asarray(size * np.exp(1j * phase), np.complex128)
        return Components(harmonic, frequency, amplitude, period, _RECORD_SAMPLES)


def sampled(waves: Components, probes: Probes) -> Array:
    """The water as (sample, row, strip), over one period."""
    frequency, number = waves.frequency, waves.frequency**2
    # A strip feels a wave's mean along it, and none that is too short for the strips to show.
    per_strip = number * probes.length / (2 * math.pi)
    felt = waves.amplitude * np.sinc(per_strip) * (per_strip < 0.5)
    orbit = frequency * np.exp(-number * probes.depth)
    factors = np.empty((len(layout.WATER), 1, number.size), complex)
    factors[layout.ELEVATION], factors[layout.SLOPE] = 1, 1j * number
    factors[layout.RISING], factors[layout.GAINING] = 1j * orbit, -frequency * orbit
    spectrum = np.zeros((len(factors), probes.arm.size, waves.samples // 2 + 1), complex)
    along = felt * np.exp(1j * np.outer(probes.arm, number))
    spectrum[..., waves.harmonic] = factors * (along * (waves.samples / 2))
    return np.ascontiguousarray(np.fft.irfft(spectrum, waves.samples).transpose(2, 0, 1))


def elevation(waves: Components, arm: Array, time: float) -> Array:
    """The water's height at any distances ahead of the centre of gravity."""
    phase = np.outer(arm, waves.frequency**2) + 2 * math.pi * waves.harmonic * time / waves.period
    return (waves.amplitude * np.exp(1j * phase)).real.sum(1)
