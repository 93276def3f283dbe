"""Spray, head seas and the porpoising chart, from the equations in docs/design.md."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from pressure import Craft, Water, solve
from tests.support import FT, KN, NU, RHO, G


def spray_by_hand(trim_deg, deadrise_deg, beam, speed):
    """The drag of whisker spray, its Reynolds number, and its angle Θ in degrees."""
    tau, beta = np.radians(trim_deg), np.radians(deadrise_deg)
    alpha = np.arctan(np.pi * np.tan(tau) / (2 * np.tan(beta)))
    theta = 2 * alpha / np.cos(beta)
    length = beam / (4 * np.sin(2 * alpha) * np.cos(beta))
    reynolds = speed * length / NU
    blasius, transitional = 1.328 / reynolds**0.5, 0.074 / reynolds**0.2 - 4800 / reynolds
    cf = np.where(reynolds < 1.5e6, blasius, transitional)
    return 0.5 * RHO * speed**2 * beam * length * np.cos(theta) * cf, reynolds, np.degrees(theta)


def test_spray_from_a_laminar_model_to_a_turbulent_boat():
    beam = np.geomspace(0.15, 3, 40)
    speed = 4 * np.sqrt(G * beam)
    found = solve(Craft(0.5 * RHO * G * beam**3, beam, 20, 1.6 * beam), speed, spray=True)
    drag, reynolds, _ = spray_by_hand(found.trim_deg, 20, beam, speed)
    assert reynolds.min() < 5e5 and reynolds.max() > 1e7
    assert_allclose(found.spray_resistance_n, drag, rtol=1e-6)


def test_spray_that_leaves_forward_adds_no_drag():
    deadrise = np.linspace(2, 12, 21)
    found = solve(Craft(31_000, 2.4, deadrise, 2.6), 15, spray=True)
    drag, _, theta = spray_by_hand(found.trim_deg, deadrise, 2.4, 15)
    assert theta.min() < 70 and theta.max() > 110
    assert_allclose(found.spray_resistance_n, np.where(theta < 90, drag, 0), rtol=1e-6)


# OpenPlaning's cubics in √(C_L/2) for Day and Haag's chart (Castro-Feliciano, 2021).
CHART = {
    0: [-376.37, 329.74, -38.485, 1.3415],
    10: [-356.05, 314.36, -41.674, 3.5786],
    20: [-254.51, 239.65, -23.936, 3.0195],
}


def on_chart(x, deadrise_deg):
    """A boat at the speed at which √(C_L/2) is x."""
    return solve(Craft(31_000, 2.4, deadrise_deg, 2.8), np.sqrt(31_000 / RHO) / (2.4 * x))


@pytest.mark.parametrize("deadrise", [0, 4, 10, 13, 20])
def test_the_porpoising_limit_joins_the_charts_three_curves(deadrise):
    x = np.array([0.131, 0.17, 0.23, 0.299])
    curves = np.array([np.polyval(cubic, x) for cubic in CHART.values()])
    expected = [np.interp(deadrise, list(CHART), limits) for limits in curves.T]
    assert_allclose(on_chart(x, deadrise).porpoising_limit_deg, expected, rtol=1e-6)


def test_there_is_no_porpoising_limit_off_the_chart():
    found = on_chart(np.array([0.129, 0.301, 0.2]), [10, 10, 20.1])
    assert np.isfinite(found.trim_deg).all() and np.isnan(found.porpoising_limit_deg).all()


def test_head_seas_at_and_between_the_three_fitted_speeds():
    beam, length, weight, height, beta = 4.0, 17.0, 230_000, 1.4, 18
    s = np.array([1.95, 2, 3, 4, 4.5, 5, 6, 6.2])
    craft = Craft(weight, beam, beta, 6.2, length=length, efficiency=0.55, margin_percent=15)
    speed = s * np.sqrt(length / FT) * KN
    found = solve(craft, speed, wave_height=height, water=Water(RHO, NU))
    h, slender, cube, tau = height / beam, length / beam, RHO * G * beam**3, found.trim_deg
    load = weight / cube

    at_2 = cube * (66e-6 * (h + 0.5) * slender**3 / load + 0.0043 * (tau - 4))
    at_4 = weight * 0.3 * h / (1 + 2 * h) * (1.76 - tau / 6 - 2 * np.tan(np.radians(beta)) ** 3)
    form = 0.12 * beta - 21 * load * (5.6 - slender) + 7.5 * (6 - slender)
    at_6 = cube * 0.158 * h / (1 + h * form)
    slower, faster = (at_2 * (4 - s) + at_4 * (s - 2)) / 2, (at_4 * (6 - s) + at_6 * (s - 4)) / 2
    added = np.where(s < 4, slower, faster)
    assert_allclose(found.wave_resistance_n, added)

    centre = 0.0104 * (h + 0.084) * tau / 4 * (5 / 3 - beta / 30) * s**2 * slender / load
    bow = centre * (1 + 3.8 * (slender - 2.25) / s)
    assert_allclose([found.impact_cg_g, found.impact_bow_g], [centre, bow])

    # Impacts are distributed exponentially, so take the highest tenth of such a population.
    population = -np.log(1 - (np.arange(100_000) + 0.5) / 100_000)
    tenth = population[-10_000:].mean() / population.mean()
    assert_allclose(found.impact_cg_tenth_g, tenth * centre, rtol=1e-4)
    assert_allclose(found.impact_bow_tenth_g, tenth * bow, rtol=1e-4)

    calm, rough = found.resistance_n, found.resistance_n + added
    assert_allclose(found.shaft_power_w, calm * speed * 1.15 / 0.55)
    assert_allclose(found.shaft_power_in_waves_w, rough * speed * 1.15 / 0.55)


def test_a_sea_of_no_height_adds_nothing():
    found = solve(Craft(230_000, 4, 18, 6.2, length=17), 12, wave_height=0)
    assert found.wave_resistance_n == found.impact_cg_g == found.impact_bow_tenth_g == 0
    assert not [flag for flag in found.flags if flag.startswith("wave")]
