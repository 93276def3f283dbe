"""The compiled equations are those of validation/plain_waves.py."""

from functools import cache

import numpy as np
import pytest

import pressure
from pressure._seakeeping import kernel, sea
from pressure._seakeeping.layout import Motion, Surface
from pressure._seakeeping.result import passage_of
from tests.seakeeping.boats import example_hull, prism, vessel_of
from validation import plain_waves

FLAPS = {"flap_chord": 0.3, "flap_span": 2.0, "flap_angle_deg": 4}
CRAFTS = {
    "prism": lambda: prism(**FLAPS, thrust_angle_deg=8, thrust_offset=0.4),
    "example hull": example_hull,
}
SEA = sea.Irregular(height=0.4, frequency=0.6, peakedness=1.0, seed=3)


@cache
def vessel(name):
    return vessel_of(CRAFTS[name](), 15)


def test_the_prism_has_every_force():
    boat = vessel("prism").boat
    assert all((boat.flap_lift, boat.thrust_angle, boat.thrust_arm, boat.friction_arm))


@pytest.mark.parametrize("name", CRAFTS)
def test_the_accelerations_agree_in_any_state(name):
    own, random = vessel(name), np.random.default_rng(1)
    water_at = plain_waves.summed_sea(SEA.components(own.boat.speed, 0), own.probes(), -2, -1)
    areas = []
    for _ in range(300):
        motion = Motion(*np.array(own.calm) + random.normal(0, [0.25, 0.08, 0.4, 0.2]))
        state = own.boat, own.strips, water_at(random.uniform(0, 200)), motion
        found = kernel.balance(*state)
        assert found[:2] == pytest.approx(plain_waves.accelerations(*state), rel=1e-9, abs=1e-9)
        areas.append(found.wetted_area)
    # The states run from flight to a buried bow.
    assert min(areas) == 0 and max(areas) > 0.8 * own.length


def test_the_sampled_sea_is_the_sum_of_its_waves():
    own = vessel("prism")
    waves = SEA.components(own.boat.speed, 0)
    surface = Surface(sea.sampled(waves, own.probes()), waves.period, 0.0, 20.0)
    summed, water = plain_waves.summed_sea(waves, own.probes(), 0, 20), np.empty((4, own.count))
    for time in np.random.default_rng(2).uniform(5, 2 * waves.period, 30):
        kernel.water_at(surface, time, water)
        exact = summed(time)
        assert (abs(water - exact).max(1) < 0.005 * abs(exact).max(1)).all()


def test_a_run_agrees_with_solve_ivp():
    run = passage_of(pressure.waves(example_hull(), 15, 1.5, encounters=100), None).run
    history, surface, waves, _ = next(run.stretches())
    early = history.time < 4 * run.encounter_period
    found = np.array(history[1:5])[:, early]
    water = plain_waves.summed_sea(waves, run.vessel.probes(), *surface[2:])
    plain = plain_waves.sail(run.vessel, water, Motion(*found[:, 0]), history.time[early], 1e-5)
    assert history.heave_acceleration[early].max() > 0.3
    assert (abs(found - plain).max(1) < 0.005 * np.ptp(plain, axis=1)).all()
