"""Top speed and least resistance."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure import Craft, solve

RUNABOUT = Craft(31_000, 2.4, 15, 2.6, vcg=0.7, length=8)


def test_top_speed_inverts_shaft_power():
    craft = replace(RUNABOUT, efficiency=0.55, margin_percent=10)
    known = solve(craft, [14, 20])
    assert_allclose(known.shaft_power_w, known.effective_power_w * 1.1 / 0.55)
    assert_allclose(pressure.top_speed(craft, known.shaft_power_w).speed_m_s, [14, 20], rtol=1e-6)
    assert pressure.top_speed(craft, known.shaft_power_w[0], wave_height=0.6).speed_m_s < 14
    weak = pressure.top_speed(craft, 100)
    assert "does not reach" in weak.status and np.isnan(weak.speed_m_s)


@pytest.mark.parametrize(
    ("vary", "argument", "tried"),
    [
        ("lcg", "lcg", np.linspace(1.3, 3.9, 500)),
        ("flap-angle", "flap_angle_deg", np.linspace(0, 15, 500)),
    ],
)
def test_least_resistance_beats_a_scan_and_does_not_porpoise(vary, argument, tried):
    craft = replace(RUNABOUT, flap_chord=0.2, flap_angle_deg=0)
    craft = replace(craft, lcg=2.4) if vary == "flap-angle" else craft
    best = pressure.least_resistance(craft, 17, vary)
    scan = solve(replace(craft, **{argument: tried}), 17)
    stable = (scan.porpoising == "stable") & (scan.keel_length_m <= 8)
    assert best.porpoising == "stable" and not stable.all()
    assert 0.998 < best.resistance_n / scan.resistance_n[stable].min() <= 1 + 1e-6


def test_an_optimum_that_cannot_be_had_or_checked_says_so():
    assert "porpoises" in pressure.least_resistance(RUNABOUT, 17, bounds=(1, 1.2)).status
    off_the_chart = pressure.least_resistance(RUNABOUT, 30)
    assert np.isnan(off_the_chart.porpoising_limit_deg) and off_the_chart.porpoising == "stable"
