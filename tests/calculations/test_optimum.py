"""The search for the least resistance misses no allowed stretch, and recommends nothing barred."""

from dataclasses import replace

import numpy as np
import pytest

import pressure
from pressure._calculations.trials import Bar, Trials, next_splits
from pressure._methods.classical import Savitsky
from pressure._results.flags import Flag
from tests.support import KN, RHO, G

RUNABOUT = pressure.Craft(31_000, 2.4, 15, 2.6, vcg=0.7)


def search(resistance, room=lambda x: 1 + 0 * x, other_bars=lambda x: 0):
    """The best setting from 0 to 1 of some made-up curves, after a scan in steps of 0.05."""

    def tried(x):
        bars = (room(x) <= 0) * Bar.UNSTEADY | other_bars(x)
        return Trials(np.zeros(x.size, int), x, bars, resistance(x), room(x), x, x)

    trials = tried(np.linspace(0, 1, 21))
    for _ in range(20):
        trials = trials.plus(tried(next_splits(trials, np.ones(1), 4).setting))
    return trials.best(1)[0][0]


def test_a_smooth_minimum():
    assert search(lambda x: 1 + (x - 0.337) ** 2) == pytest.approx(0.337, abs=1e-3)


@pytest.mark.parametrize("bar", [Bar.UNBALANCED, Bar.KEEL_TOO_LONG, Bar.PLOUGHING])
def test_a_narrow_stretch_between_two_reasons(bar):
    found = search(lambda x: 1 + x, lambda x: x - 0.612, lambda x: (x > 0.613) * bar)
    assert found == pytest.approx(0.612, abs=2e-5)


@pytest.mark.parametrize("power", [1, 2], ids=["sharp", "round"])
def test_a_narrow_peak_of_stability_beats_a_wide_stretch_of_higher_resistance(power):
    def room(x):
        return np.maximum(0.002**power - abs(x - 0.217) ** power, x - 0.8)

    assert search(lambda x: 1 + x, room) == pytest.approx(0.215, abs=2e-5)


def test_the_deeper_of_two_minima_though_the_scan_favours_the_other():
    def resistance(x):
        return np.minimum(1 + abs(x - 0.2), 0.99 + abs(x - 0.725))

    assert search(resistance) == pytest.approx(0.725, abs=1e-4)


def raised(rows, name):
    return np.vectorize(lambda flags: name in flags)(rows.flags)


@pytest.mark.parametrize(("method", "count"), [("savitsky", 12), ("morabito", 3), ("long-hull", 2)])
@pytest.mark.parametrize("vary", ["lcg", "flap-angle"])
def test_no_scan_of_a_thousand_settings_does_better(vary, method, count):
    ends = np.transpose([(4.5, 14), (2.5, 5), (0.01, 0.03), (5, 26), (0.25, 0.42), (2.1, 6)])
    drawn = np.random.default_rng(4).uniform(*ends, (count, 6)).T[..., None]
    length, slender, fullness, deadrise, lcg, froude = drawn
    beam, volume = length / slender, fullness * length**3 / slender
    craft = pressure.Craft(
        RHO * G * volume, beam, deadrise, lcg * length, vcg=beam / 4, length=length,
        flap_chord=0.008 * length, flap_span=beam / 2, flap_angle_deg=0,
    )  # fmt: skip
    speed = froude * np.sqrt(G * np.cbrt(volume))
    settings = {"flap_angle_deg": np.linspace(0, 15, 1000)}
    if vary == "lcg":
        settings = {"lcg": craft.lcg * np.linspace(0.5, 1.5, 1000)}
    scan = pressure.solve(replace(craft, **settings), speed, method)
    best = pressure.least_resistance(craft, speed, vary, method)

    def cost(rows):
        allowed = (rows.status == "ok") & np.isin(rows.porpoising, ("stable", "unknown"))
        allowed &= ~raised(rows, "keel_longer_than_hull")
        allowed &= ~(raised(rows, "bow_immersed") | raised(rows, "ploughing"))
        return np.where(allowed, rows.resistance_n, np.inf).min(1)

    assert np.isfinite(cost(scan)).any()
    assert (cost(best) <= cost(scan) * (1 + 1e-4)).all()
    assert (np.isfinite(cost(best)) == (best.status[:, 0] == "ok")).all()


def test_a_stretch_of_a_millimetre_is_found():
    free = pressure.least_resistance(RUNABOUT, 15, method="savitsky")
    # Further aft it is marginal, and a little further forward its keel is too long.
    tight = replace(RUNABOUT, length=free.keel_length_m + 0.002)
    found = pressure.least_resistance(tight, 15, method="savitsky")
    assert found.lcg_m == pytest.approx(free.lcg_m, abs=0.001) and found.porpoising == "stable"


@pytest.mark.parametrize("name", ["bow_immersed", "ploughing"])
def test_a_ploughing_bow_is_barred_at_planing_speed(name, monkeypatch):
    def flags(self, loads, flow):
        return [Flag(name, loads.keel > 1, "made up")]

    monkeypatch.setattr(Savitsky, "flags", flags)
    found = pressure.least_resistance(RUNABOUT, [7, 15], method="savitsky", bounds=(2.5, 4))
    # A square end is wet at low speed anyway, but a buried bow is barred there too.
    assert (found.status[0] == "ok" and name in found.flags[0]) == (name == "bow_immersed")
    assert "ploughs its bow" in found.status[1]


def test_a_best_trial_that_is_barred_when_solved_afresh_is_not_recommended(monkeypatch):
    free, run = pressure.least_resistance(RUNABOUT, 15, method="savitsky"), Savitsky.run

    def flagged_afresh(self, problem):
        rows = run(self, problem)
        rows.flags.append(Flag("ploughing", (problem.lcg < free.lcg_m + 0.2) > problem.trial, ""))
        return rows

    monkeypatch.setattr(Savitsky, "run", flagged_afresh)
    found = pressure.least_resistance(RUNABOUT, 15, method="savitsky")
    assert 0.2 <= found.lcg_m - free.lcg_m < 0.35 and "ploughing" not in found.flags


@pytest.mark.parametrize("method", ["morabito", "long-hull", "savitsky"])
def test_a_boat_on_its_tail_has_no_optimum(method):
    craft = pressure.Craft(mass=410, beam=0.8, deadrise_deg=5.5, lcg=0.2, vcg=0.1)
    assert "porpoises" in pressure.least_resistance(craft, 15 * KN, method=method).status


def test_an_optimum_that_porpoising_holds_back_says_how_much_is_lost():
    boat = {"mass": 1500, "beam": 2.0, "deadrise_deg": 14, "vcg": 0.5}
    best = pressure.least_resistance(pressure.Craft(**boat, lcg=2.0), 20)
    sweep = pressure.solve(pressure.Craft(**boat, lcg=np.linspace(1, 3, 21)), 20)
    saving = 100 * (1 - np.nanmin(sweep.resistance_n) / best.resistance_n)
    assert saving > 5 and f"has {round(saving, 1):g} % less" in best.notes["optimum_at_limit"]
