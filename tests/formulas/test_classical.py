"""The classical lift formulas and the friction lines, from the equations in docs/models.md."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import brentq

from pressure import Craft, lift, solve
from pressure._formulas import friction, shuford
from tests.support import NU, RHO, G


def test_savitskys_lift_and_centre():
    low, high = [[3], [0], [2], [1]], [[12], [20], [5], [8]]
    trim, deadrise, lam, cv = np.random.default_rng(4).uniform(low, high, (4, 20))
    dynamic = trim**1.1 * 0.012 * lam**0.5
    whole = dynamic + trim**1.1 * 0.0055 * lam**2.5 / cv**2
    found = lift(trim, deadrise, lam, cv, "savitsky")
    assert_allclose(found.cl, whole - 0.0065 * deadrise * whole**0.6)
    assert_allclose(found.cl_dynamic, dynamic - 0.0065 * deadrise * dynamic**0.6)
    assert_allclose(found.cp_beams, lam * (0.75 - 1 / (5.21 * cv**2 / lam**2 + 2.39)))


def test_shufords_lift_and_centre():
    tau, beta, lam = np.radians([3, 8, 15]), np.radians([0, 20, 35]), np.array([6, 3, 1.5])
    wing = np.pi / 2 * tau * lam / (1 + lam) * np.cos(tau) ** 2 * (1 - np.sin(beta))
    cross = 4 / 3 * lam * np.sin(tau) ** 2 * np.cos(tau) ** 3 * np.cos(beta)
    cl, centre = shuford.lift(tau, beta, lam)
    assert_allclose(cl, wing + cross)
    assert_allclose(cl * centre, wing * 0.875 * lam + cross * 0.5 * lam)


@pytest.mark.parametrize(("deadrise", "lcg", "cv"), [(0, 1.5, 3), (12, 2.2, 2.5), (25, 1.3, 4)])
def test_cahi_step_by_step(deadrise, lcg, cv):
    beam, weight, beta = 2.0, 40_000, np.radians(deadrise)
    speed = cv * np.sqrt(G * beam)

    def plate(lam):
        """A flat plate's C_L/τ, and its centre in beams."""
        dynamic = 0.7 * np.pi * lam / (1 + 1.4 * lam)
        slope = dynamic + (lam - 0.4) / (lam + 0.4) * lam**2 / cv**2
        moment = dynamic * (0.75 + 0.08 * lam**0.865 / cv**0.5)
        moment += (lam - 0.8) / (3 * lam + 1.2) * lam**2 / cv**2
        return slope, lam * moment / slope

    lam = brentq(lambda lam: plate(lam)[1] - lcg, 0.5, 10)
    tau = weight / (0.5 * RHO * speed**2 * beam**2) / plate(lam)[0]
    bottom_speed = speed * (1 - tau / (1 + lam))
    if deadrise:
        sin = np.sin(beta)
        plan = lam**0.8 * (1 - 0.29 * sin**0.28) * (1 + 1.35 * lcg * sin**0.44 / cv**0.5)
        lam, tau = plan / np.cos(beta), tau + 0.15 * sin**0.8 / cv**0.3 * (plan**-0.5 - 0.17)

    found = solve(Craft(weight, beam, deadrise, lcg * beam), speed, "cahi")
    assert_allclose(
        [found.lambda_, found.trim_deg, found.bottom_speed_m_s, found.reynolds],
        [lam, np.degrees(tau), bottom_speed, bottom_speed * lam * beam / NU],
        rtol=1e-6,
    )


def test_blount_and_foxs_factor_across_the_hump():
    craft, froude, lcg = Craft(60_000, 3, 15, 3.9), np.array([1.1, 1.5, 2.2, 3]), 3.9 / 3
    speed, n = froude * np.sqrt(G * np.cbrt(60_000 / RHO / G)), froude - 0.85
    humped, plain = (solve(craft, speed, "savitsky", hump_factor=on) for on in (True, False))
    factor = 0.98 + 2 * lcg**1.45 * np.exp(-2 * n) - 3 * lcg * np.exp(-3 * n)
    assert_allclose(humped.resistance_n, factor * plain.resistance_n)


def test_schoenherrs_line_solves_his_equation():
    reynolds = np.geomspace(1e3, 1e10, 15)
    cf = friction.schoenherr(reynolds)
    assert_allclose(0.242 / np.sqrt(cf), np.log10(reynolds * cf), rtol=1e-12)


def test_a_smooth_surface_has_no_roughness_allowance():
    assert friction.townsin(1e-7, 1e6) == 0
