"""The matrices of heave and pitch: summed over strips, and differenced from `lift`."""

from math import gamma

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import quad

import pressure
from tests.support import RHO, G

MASS, BEAM, DEADRISE, LCG, VCG, SPEED, TRIM = 9000, 2.7, 18, 3.4, 0.9, 17, 9
BETA, TAU = np.radians([DEADRISE, TRIM])
CRAFT = pressure.Craft(mass=MASS, beam=BEAM, deadrise_deg=DEADRISE, lcg=LCG, vcg=VCG, gyradius=2.2)


def held(lam, trim_deg=TRIM):
    return pressure.lift(trim_deg, DEADRISE, lam, SPEED / np.sqrt(G * BEAM), "morabito")


def matrices(lam):
    return pressure.stability(CRAFT, SPEED, "morabito", trim_deg=TRIM, lambda_=lam)


def wedge(width):
    """The added mass of a unit length of wedge (Faltinsen 2005)."""
    x = BETA / np.pi
    shape = np.pi * gamma(1.5 - x) / (np.sin(BETA) * gamma(1 - x) ** 2 * gamma(0.5 + x))
    return RHO * width**2 / 4 * np.tan(BETA) * (shape - 1)


@pytest.mark.parametrize("lam", [3, 0.2], ids=["wet chines", "dry chines"])
def test_added_mass_and_damping(lam):
    shape, found = held(lam), matrices(lam)
    keel, chine = shape.keel_length_beams * BEAM, shape.chine_length_beams * BEAM
    width, length = shape.wetted_beam_beams * BEAM, (keel + chine) / 2
    assert (chine == 0) == (lam < 1)
    assert_allclose(found.mass, [[MASS, 0], [0, MASS * 2.2**2]])

    def strip(x, power):
        return wedge(np.interp(x, [chine, keel], [width, 0])) * (x - LCG) ** power

    a33, a35, a55 = (quad(strip, 0, keel, (power,), points=[chine])[0] for power in range(3))
    assert_allclose(found.added_mass, [[a33, a35], [a35, a55]], rtol=1e-5)

    def dynamic_lift(tau):
        flat = 0.012 * np.degrees(tau) ** 1.1 * np.sqrt(length / width)
        return 0.5 * RHO * SPEED**2 * width**2 * (flat - 0.0065 * DEADRISE * flat**0.6)

    # Sinking at w adds w/V to the angle of attack.
    b33 = (dynamic_lift(TAU + 1e-6) - dynamic_lift(TAU - 1e-6)) / 2e-6 / SPEED
    b53, transom = b33 * (0.75 * length - LCG), wedge(width)
    b35, b55 = -SPEED * (a33 + LCG * transom), SPEED * LCG**2 * transom
    assert_allclose(found.damping, [[b33, b35], [b53, b55]], rtol=1e-5)


def test_stiffness_is_the_slope_of_lift_and_moment():
    # Far from a balance, so that the lift's own moment counts as the hull pitches.
    lam, step = 6, 1e-5
    height = VCG * np.cos(TAU) - (held(lam).keel_length_beams * BEAM - LCG) * np.sin(TAU)

    def forces(heave, pitch):
        tau = TAU + pitch
        keel = LCG + VCG / np.tan(tau) - (height + heave) / np.sin(tau)
        at = held(keel / BEAM - np.tan(BETA) / (2 * np.pi * np.tan(tau)), np.degrees(tau))
        lift = at.cl * 0.5 * RHO * SPEED**2 * BEAM**2
        return np.array([lift, lift / np.cos(tau) * (at.cp_beams * BEAM - LCG)])

    slopes = [(forces(*move) - forces(*-move)) / (2 * step) for move in step * np.eye(2)]
    assert_allclose(matrices(lam).stiffness, -np.transpose(slopes), rtol=2e-5)


def test_the_defaults_are_those_that_the_note_gives():
    lcg, usual_length = np.array([1, LCG, 6]), np.sqrt(MASS / RHO / (0.022 * BEAM))
    gyradius = [usual_length / 4, usual_length / 4, 0.625 * 6]
    boat = {"mass": MASS, "beam": BEAM, "deadrise_deg": DEADRISE, "lcg": lcg}
    assumed, given = (
        pressure.stability(pressure.Craft(**boat, **more), SPEED, trim_deg=TRIM, lambda_=2.5)
        for more in ({}, {"vcg": BEAM / 4, "gyradius": gyradius})
    )
    assert_allclose(assumed.eigenvalues, given.eigenvalues)


def test_a_classical_method_with_dry_chines_moves_only_the_water_that_it_wets():
    # Savitsky's formulas keep the full beam, but the wetted bottom is a narrow triangle.
    shape = pressure.lift(TRIM, DEADRISE, 0.2, SPEED / np.sqrt(G * BEAM), "savitsky")
    found = pressure.stability(CRAFT, SPEED, "savitsky", trim_deg=TRIM, lambda_=0.2)
    keel = shape.keel_length_beams * BEAM
    width = np.pi * keel * np.tan(TAU) / np.tan(BETA)
    assert shape.chine_length_beams == 0 and width < 0.9 * BEAM
    assert found.added_mass[0, 0] == pytest.approx(wedge(width) * keel / 3, 1e-5)


def test_the_period_and_damping_are_those_of_the_least_damped_root():
    roots, row = pressure.stability(CRAFT, SPEED).eigenvalues, pressure.solve(CRAFT, SPEED)
    root = max(roots, key=lambda root: root.real / abs(root))
    assert row.damping_ratio == pytest.approx(-root.real / abs(root), abs=1e-5)
    assert row.pitch_period_s == pytest.approx(2 * np.pi / abs(root.imag), 1e-4)


def test_on_a_warped_hull_the_damping_takes_the_mean_wetted_length():
    hull = pressure.read_hull("example")
    craft = pressure.Craft(176e3, lcg=6, vcg=1, hull=hull)
    shape = pressure.lift(
        3, lambda_=3, cv=SPEED / np.sqrt(G * hull.beam), method="long-hull", hull=hull
    )
    found = pressure.stability(craft, SPEED, "long-hull", trim_deg=3, lambda_=3)
    # The plan's area over its mean width. The dynamic lift acts at three quarters of that.
    length = 3 * hull.beam / shape.wetted_beam_beams
    assert shape.wetted_beam_beams < 0.999
    assert found.damping[1, 0] / found.damping[0, 0] == pytest.approx(0.75 * length - 6)
