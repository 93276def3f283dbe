"""The envelope, against the plain greatest pressure over every step of a run."""

from dataclasses import replace

import numpy as np
import pytest

import pressure
from pressure._formulas.constants import SHIPPED
from pressure._seakeeping import kernel
from pressure._seakeeping.envelope import envelope_of
from pressure._seakeeping.field import dynamic_pressure, static_pressure
from pressure._seakeeping.layout import StripLoads
from pressure._seakeeping.result import passage_of
from tests.seakeeping.boats import prism

SHARES = np.linspace(0, 0.95, 6)


def greatest_at_the_steps(run):
    """As (strip, share of the half-beam), with no step skipped."""
    vessel, greatest = run.vessel, 0
    y = vessel.strips.beam[:, None] / 2 * SHARES
    for stretch in run.stretches():
        steps = np.transpose(stretch.history).copy()
        found = kernel.replay(vessel.boat, vessel.strips, stretch.surface, steps[1:])
        loads = StripLoads(*found.transpose(1, 0, 2)[..., None])
        half = loads.wetted_half
        eta = np.minimum(y / np.maximum(half, 1e-12), 1)
        total = dynamic_pressure(SHIPPED, loads, half, eta)
        total += static_pressure(loads, y * np.tan(np.radians(20)), eta)
        greatest = np.maximum(greatest, np.where(y < half, total, 0).max(0))
    return greatest


def four_waves(speed, height):
    found = pressure.waves(prism(), speed, height, wavelength=25, encounters=20)
    return replace(passage_of(found, None).run, encounters=4)


@pytest.fixture(scope="module")
def slamming():
    return four_waves(16, 0.9)


@pytest.mark.parametrize("speed", [3, 14])
def test_where_the_bottom_stays_wet_it_is_the_greatest_of_all_the_steps(speed):
    run = four_waves(speed, 0.3)
    envelope, plain = envelope_of(run, SHARES), greatest_at_the_steps(run)
    aft = run.vessel.middles() < 1
    assert plain[aft].all()
    assert envelope[aft] == pytest.approx(plain[aft])
    # Elsewhere the ridge has also passed over points between the steps.
    assert (envelope > 0.99 * plain)[plain > 0].mean() > 0.98


@pytest.mark.parametrize("share", [0.0, 0.3, 0.8])
def test_a_points_envelope_does_not_depend_on_which_others_are_asked_for(slamming, share):
    """Steps that can raise no point are skipped. Beside a point that is never wet, none is."""
    alone, beside = (envelope_of(slamming, np.array(s))[:, 0] for s in ([share], [share, 1.1]))
    assert alone == pytest.approx(beside)
