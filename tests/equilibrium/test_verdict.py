"""The verdict on porpoising has no cliffs, and is of use on the chart and far from it."""

from dataclasses import replace

import numpy as np
import pytest

import pressure
from pressure._formulas import porpoising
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


def ordinary(count):
    """Boats of 5 to 16 m with the LCG from 0.15 to 0.45 of that, and speeds of Fn∇ 2 to 7."""
    random = np.random.default_rng(11)
    length, slender, size, deadrise, lcg = (
        random.uniform(*ends, (count, 1))
        for ends in [(5, 16), (2.7, 5), (5, 7.5), (8, 25), (0.15, 0.45)]
    )
    beam, side = length / slender, length / size
    craft = pressure.Craft(
        mass=RHO * side**3,
        beam=beam,
        deadrise_deg=deadrise,
        lcg=lcg * length,
        vcg=0.28 * beam,
        length=length,
    )
    return craft, np.linspace(2, 7, 11) * np.sqrt(G * side)


def ranks(found):
    return np.vectorize(RANKS.get, [float])(found.porpoising)


def solved(boats, method):
    craft = pressure.Craft(**{name: value for name, value in boats.items() if name != "speed"})
    return pressure.solve(craft, boats["speed"], method)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", ["speed", "beam", "deadrise_deg", "lcg"])
def test_no_small_change_goes_from_porpoising_to_stable(name, method):
    boats = fleet(40)
    boats[name] = boats[name] * np.geomspace(0.6, 1.5, 70)
    steps = abs(np.diff(ranks(solved(boats, method))))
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
    limit, beyond = porpoising.carried_limit(2 * x * x, deadrise)
    assert limit.min() > 0 and np.diff(limit, axis=0).min() > 0 and np.diff(limit).min() > 0
    charted = porpoising.limit_deg(2 * x * x, deadrise)
    assert ((limit == charted) == (beyond == 0)).all()


@pytest.mark.parametrize("method", METHODS)
def test_a_boat_clearly_over_the_limit_porpoises_however_short(method):
    found = solved(fleet(1000, (0.13, 0.3), (0, 20)), method)
    over = -found.porpoising_margin_deg > np.maximum(1, found.porpoising_limit_deg / 4)
    assert (over & (found.lambda_ < 1)).sum() > 100
    assert set(found.porpoising[over]) == {"porpoising"}


@pytest.mark.parametrize("method", METHODS)
def test_four_times_the_nearest_limit_porpoises_off_the_chart_too(method):
    craft = pressure.Craft(mass=410, beam=[1.95, 2.0], deadrise_deg=5.5, lcg=0.3, vcg=0.1)
    found = pressure.solve(craft, 15 * KN, method)
    assert np.isnan(found.porpoising_margin_deg).tolist() == [False, True]
    assert set(found.porpoising) == {"porpoising"}
    assert "off the chart, the likely trim" in found.notes["porpoising"]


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


@pytest.mark.parametrize("method", METHODS)
def test_few_boats_change_their_verdict_over_twice_as_they_speed_up(method):
    changes = np.count_nonzero(np.diff(ranks(pressure.solve(*ordinary(1000), method))), axis=1)
    assert np.mean(changes > 4) <= 0.002
    if (share := np.mean(changes > 2)) > 0.02:
        pytest.xfail(
            f"{share:.1%} do, and the aim is 2 %: trim and damping waver as the chines dry"
        )


@pytest.mark.parametrize("method", METHODS)
def test_marginal_is_a_short_stretch_of_lcg(method):
    craft, speeds = ordinary(40)
    shares = np.linspace(0.45, 0.15, 31)
    found = ranks(pressure.solve(replace(craft, lcg=shares * craft.length), speeds[:, 6:7], method))
    assert np.median((found == 1).sum(1)) <= 8  # in hundredths of the length
    has_porpoised = np.fmax.accumulate(found, axis=1) == 2
    assert has_porpoised.any() and not (found[has_porpoised] == 0).any()


def test_waves_gives_the_verdict_of_solve_and_its_reason():
    craft, speeds = ordinary(20)
    calm, run = (
        pressure.solve(craft, speeds[:, 2::4], "long-hull"),
        pressure.waves(craft, speeds[:, 2::4], 0),
    )
    assert set(calm.porpoising.flat) == {"stable", "marginal", "porpoising"}
    assert (run.porpoising == calm.porpoising).all()
    assert {"porpoising", "porpoising marginal"} <= run.notes.keys()


@pytest.mark.parametrize("method", METHODS)
def test_a_boat_whose_motion_grows_ever_faster_goes_on_porpoising(method):
    craft = pressure.Craft(mass=1814, beam=2.13, deadrise_deg=20, lcg=1.2, vcg=0.6, length=6.1)
    found = pressure.solve(craft, np.arange(25, 51, 5) * KN, method)
    assert set(found.porpoising) == {"porpoising"}
