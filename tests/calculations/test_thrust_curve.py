"""The top speed under a thrust that varies, against a fine scan of `solve`."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure._calculations.supply import ThrustCurve
from pressure._calculations.top_speed import top_speed
from tests.support import KN, RHO, G

# Its hump is near 7 m/s, and takes about 13 kN.
BOAT = pressure.Craft(mass=6000, beam=2.4, deadrise_deg=15, lcg=2.6, length=8, efficiency=0.6)
FN_1 = np.sqrt(G * np.cbrt(6000 / RHO))
SPEEDS = np.linspace(FN_1, 30, 5001)
FALLING = {0: 22e3, 12: 16e3, 22: 10e3, 30: 0}


def run(rows, craft=BOAT, method="savitsky", **options):
    curve = ThrustCurve(*np.array(list(rows.items()), float).T)
    return top_speed(craft, method=method, thrust=curve, **options)


def scan(**options):
    return pressure.solve(BOAT, SPEEDS, "savitsky", **options)


def ratio(rows, needed):
    return np.interp(SPEEDS, list(rows), list(rows.values())) / needed


def first_short(ratios):
    return pytest.approx(SPEEDS[np.argmax(ratios < 1)], abs=0.01)


def test_the_top_speed_its_band_and_the_least_margin():
    top, fine = run(FALLING), scan()
    ratios = ratio(FALLING, fine.thrust_n)
    assert top.speed_m_s == first_short(ratios)
    assert top.top_speed_lower_kn * KN == first_short(ratio(FALLING, fine.resistance_upper_n))
    assert top.top_speed_upper_kn * KN == first_short(ratio(FALLING, fine.resistance_lower_n))
    low = ratios[SPEEDS < 12]
    assert 0 < low.argmin() < low.size - 1
    assert top.hump_margin_percent == pytest.approx(100 * (low.min() - 1), abs=1e-3)
    assert top.hump_speed_kn * KN == pytest.approx(SPEEDS[low.argmin()], abs=0.01)
    assert not {"hump_unchecked", "below_hump"} & set(top.flags)
    assert not any("--thrust" in note for note in top.row_notes)


def test_head_seas_and_several_boats():
    rough = scan(wave_height=0.5).resistance_in_waves_n
    weaker = {0: 22e3, 8: 19e3, 16: 0}  # so that the top speed is one that the formula knows
    assert run(weaker, wave_height=0.5).speed_m_s == first_short(ratio(weaker, rough))
    tops = run(FALLING, replace(BOAT, lcg=[[2.6], [3.0]]))
    assert tops.speed_m_s.shape == (2, 1) and tops.speed_m_s[0] != tops.speed_m_s[1]
    assert_allclose(tops.thrust_n, np.interp(tops.speed_m_s, [22, 30], [10e3, 0]), rtol=1e-6)


def test_a_level_table_is_a_constant_thrust():
    level, constant = run({0: 21e3, 99: 21e3}), top_speed(BOAT, method="savitsky", thrust=21e3)
    for key in ("speed_kn", "hump_speed_kn", "hump_margin_percent", "top_speed_lower_kn"):
        assert getattr(level, key) == pytest.approx(getattr(constant, key), rel=1e-6)


def test_a_narrow_dip_stops_the_boat_or_is_its_hump():
    needed = float(pressure.solve(BOAT, 14.001, "savitsky").thrust_n)
    stopped, through = (
        run({0: 16e3, 14: 14e3, 14.001: needed * share, 14.002: 14e3, 30: 0})
        for share in (0.99, 1.02)
    )
    assert 14 < stopped.speed_m_s < 14.001 and "below_hump" in stopped.flags
    assert through.speed_m_s > 15 and "thin_hump_margin" in through.flags
    assert through.hump_speed_kn * KN == pytest.approx(14.001)
    assert through.hump_margin_percent == pytest.approx(2)


def test_a_row_at_the_top_speed_itself_and_rounding_make_no_false_hump():
    exact = run({0: 22e3, 18: float(pressure.solve(BOAT, 18, "savitsky").thrust_n), 30: 0})
    assert exact.speed_m_s == pytest.approx(18) and "below_hump" not in exact.flags
    speeds = np.arange(0, 30, 0.01)
    rounded = np.round(np.interp(speeds, list(FALLING), list(FALLING.values())), -1)
    margin = run(dict(zip(speeds, rounded, strict=True))).hump_margin_percent
    assert margin == pytest.approx(run(FALLING).hump_margin_percent, abs=0.1)


@pytest.mark.parametrize(
    ("rows", "why"),
    [
        ({0: 16e3, 30 * KN: 14e3}, "table ends at 30 kn, with"),
        ({0: 16e3, 4 * KN: 14e3}, f"table ends at 4 kn, below Fn∇ 1 at {FN_1 / KN:.4g} kn"),
        ({40 * KN: 5e3, 30: 0}, "table starts at 40 kn, and is already short"),
        ({200 * KN: 5e3, 300: 0}, "table starts at 200 kn, above Fn∇ 12"),
        ({0: 0, 30: 0}, "does not reach Fn∇ 1"),
    ],
)
def test_nothing_is_extrapolated(rows, why):
    top = run(rows)
    assert why in top.status and np.isnan(top.speed_m_s)


def test_what_lies_outside_the_table_is_said():
    whole, late = run(FALLING), run({9: 17.5e3, 12: 16e3, 22: 10e3, 30: 0})
    assert late.speed_m_s == pytest.approx(whole.speed_m_s) and np.isnan(late.hump_margin_percent)
    assert "hump_unchecked" in late.flags and f"{9 / KN:.4g} kn" in late.notes["hump_unchecked"]
    end = float(whole.speed_m_s) + 0.1
    cut = run({0: 22e3, 12: 16e3, 22: 10e3, end: np.interp(end, [22, 30], [10e3, 0])})
    assert cut.speed_m_s == pytest.approx(whole.speed_m_s) and np.isnan(cut.top_speed_upper_kn)
    assert "upper end of the top speed's band lies outside" in cut.notes["no band"]


def test_only_a_powers_margin_is_called_an_upper_bound():
    by_power = top_speed(BOAT, 4e5, "savitsky").notes
    by_thrust = top_speed(BOAT, method="savitsky", thrust=17e3).notes
    assert "--thrust FILE" in by_power["hump margin is an upper bound"]
    assert "--thrust FILE" in by_thrust["constant thrust"] and "bound" not in str(by_thrust)
