"""The verdict on porpoising has no cliffs, and is of use on the chart and far from it."""

import numpy as np
import pytest

import pressure
from pressure._formulas import bands, porpoising
from tests.support import KN, RHO, G

METHODS = ("morabito", "long-hull", "savitsky")
RANKS = {"unknown": np.nan, "stable": 0, "marginal": 1, "porpoising": 2}


def fleet(count, loads=(0.07, 0.45), deadrises=(3, 28)):
    """Short and long, with √(C_L/2) between the `loads`."""
    random = np.random.default_rng(1)
    beam, deadrise = random.uniform(1.5, 4, (count, 1)), random.uniform(*deadrises, (count, 1))
    ends = np.log([(0.05, 1), (0.3, 2.5), loads]).T[..., None, None]
    volume, lcg, x = np.exp(random.uniform(*ends, (3, count, 1)))
    boats = {"mass": RHO * volume * beam**3, "beam": beam, "deadrise_deg": deadrise}
    return boats | {"lcg": lcg * beam, "speed": np.sqrt(G * beam * volume) / x}


def solved(boats, method):
    craft = pressure.Craft(**{name: value for name, value in boats.items() if name != "speed"})
    return pressure.solve(craft, boats["speed"], method)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", ["speed", "beam", "deadrise_deg", "lcg"])
def test_no_small_change_goes_from_porpoising_to_stable(name, method):
    boats = fleet(40)
    boats[name] = boats[name] * np.geomspace(0.6, 1.5, 70)
    steps = abs(np.diff(np.vectorize(RANKS.get, [float])(solved(boats, method).porpoising)))
    assert np.nanmax(steps) == 1


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("edge", [0.13, 0.3, "deadrise"])
def test_crossing_an_edge_of_the_chart_changes_no_verdict(edge, method):
    across = 1 + np.array([-1e-7, 1e-7])
    if edge == "deadrise":
        boats = fleet(200, (0.14, 0.29)) | {"deadrise_deg": 20.01 * across}
    else:
        boats = fleet(200, (edge, edge), (3, 20))
        boats["speed"] = boats["speed"] * across
    found = solved(boats, method)
    ok = (found.status == "ok").all(1)
    assert (np.isnan(found.porpoising_limit_deg[ok]).sum(1) == 1).all()
    assert (found.porpoising[:, 0] == found.porpoising[:, 1]).all()
    assert set(found.porpoising[ok, 0]) == {"stable", "marginal", "porpoising"}


def test_the_carried_limit_rises_with_load_and_deadrise_however_far_it_goes():
    x, deadrise = np.geomspace(0.01, 3, 200), np.linspace(0, 60, 61)[:, None]
    limit, doubt = porpoising.carried_limit(2 * x * x, deadrise)
    assert limit.min() > 0 and np.diff(limit, axis=0).min() > 0 and np.diff(limit).min() > 0
    charted = porpoising.limit_deg(2 * x * x, deadrise)
    assert ((limit == charted) == (doubt == 0)).all()


@pytest.mark.parametrize("method", METHODS)
def test_a_boat_clearly_over_the_limit_porpoises_however_short(method):
    found = solved(fleet(1000, (0.13, 0.3), (0, 20)), method)
    over = -found.porpoising_margin_deg > np.maximum(1, found.porpoising_limit_deg / 4)
    assert (over & (found.lambda_ < 1)).sum() > 100
    assert set(found.porpoising[over]) == {"porpoising"}


def test_a_wider_band_hides_no_boat_that_porpoises(monkeypatch):
    before, band = solved(fleet(300), "savitsky").porpoising, bands.trim_band
    monkeypatch.setattr(bands, "trim_band", lambda *given: np.add(band(*given), [[-3], [3]]))
    after = solved(fleet(300), "savitsky").porpoising
    assert ((after == "porpoising") == (before == "porpoising")).all()
    assert (after == "stable").sum() < (before == "stable").sum()


@pytest.mark.parametrize("method", METHODS)
def test_four_times_the_nearest_limit_porpoises_off_the_chart_too(method):
    craft = pressure.Craft(mass=410, beam=[1.95, 2.0], deadrise_deg=5.5, lcg=0.3, vcg=0.1)
    found = pressure.solve(craft, 15 * KN, method)
    assert np.isnan(found.porpoising_margin_deg).tolist() == [False, True]
    assert set(found.porpoising) == {"porpoising"}
    assert "carried on" in found.notes["porpoising off the chart"]


@pytest.mark.parametrize("method", ["morabito", "savitsky"])
def test_ordinary_boats_far_off_the_chart_get_a_useful_verdict(method):
    slender = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=6.5, length=16)
    runabout = pressure.Craft(mass=1200, beam=2.1, deadrise_deg=18, lcg=2.4, length=6, vcg=0.5)
    for craft, knots in (slender, [12, 16, 20]), (runabout, [35, 40, 45]):
        found = pressure.solve(craft, np.multiply(knots, KN), method)
        assert np.isnan(found.porpoising_limit_deg).all() and set(found.porpoising) == {"stable"}


def test_far_off_the_chart_a_fast_growing_motion_is_never_stable():
    found = solved(fleet(500, (0.04, 0.075)), "morabito")
    growing = found.damping_ratio < -0.1
    assert growing.sum() > 20 and "stable" not in set(found.porpoising[growing])


def test_a_bow_down_trim_has_no_verdict_on_the_chart_or_off_it():
    craft = pressure.Craft(mass=1500, beam=2, deadrise_deg=15, lcg=3.6, length=6)
    found = pressure.solve(craft, [1, 6.5], "long-hull")
    down = found.trim_deg <= 0
    assert down.any() and set(found.porpoising[down]) == {"unknown"}
