"""`LongHull`: the method's constants as an argument."""

import dataclasses
import pickle
from concurrent.futures import ThreadPoolExecutor
from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import pressure
from pressure import InputError, LongHull
from pressure._formulas.constants import WAVES, about
from pressure._seakeeping.result import passage_of
from tests.seakeeping.boats import BEAM, example_hull, prism

CHANGED = LongHull(bow_wave=0.6, pitching=2)
# Only a run in waves reads these.
OF_WAVES = {name for name, own in about().items() if own.origin is WAVES}
OF_WAVES |= {"orbit_depth", "cushion_deadrise_deg"}


def in_waves(method, **changes):
    return pressure.waves(prism(**changes), 14, 0.6, wavelength=25, encounters=20, method=method)


CALLS = {
    "solve": lambda m: pressure.solve(example_hull(), [0, 4, 15], m),
    "lift": lambda m: pressure.lift([2, 4], 20, [0.5, 5], 2, m),
    "field": lambda m: pressure.field(4, 20, 5, 2, [0.1, 5], 0.2, m),
    "top_speed": lambda m: pressure.top_speed(prism(efficiency=0.6), 4e5, m),
    "at_trim": lambda m: pressure.at_trim(prism(), 15, 4, m),
    "least_resistance": lambda m: pressure.least_resistance(prism(), 15, method=m),
    "solve_case": lambda m: pressure.solve_case(pressure.read_case("example").replace(method=m)),
    "waves": in_waves,
}


@pytest.mark.parametrize("name", CALLS)
def test_with_no_change_it_is_the_built_in_method_and_with_one_it_is_not(name):
    named, same, other = (CALLS[name](m).to_dict() for m in ("long-hull", LongHull(), CHANGED))
    for key, values in named.items():
        assert_array_equal(same[key], values, key)
    assert set(other["method"]) == {"long-hull(bow_wave=0.6, pitching=2)"}
    moved = next(k for k in ("p_static_q", "cl", "resistance_n") if k in named)
    assert not np.array_equal(other[moved], named[moved])


@cache
def calm_numbers(method):
    """Slow and fast, with a buried square end, and on a hull with a forefoot."""
    speeds = [3, 5, 6.5, 8, 12, 16]
    found = [pressure.solve(c, speeds, method) for c in (prism(lcg=6.2), example_hull())]
    across = pressure.field(4, 20, 3, 4, [2.1, 3.2], 0.05, method).p_total_q
    return np.concatenate([across, *(own.resistance_n for own in found), found[0].p_peak_pa])


@cache
def wave_numbers(method):
    found = in_waves(method, deadrise_deg=3)
    return np.array([found.impact_bow_g, found.heave_ratio])


@pytest.mark.parametrize("name", about())
def test_every_constant_moves_an_answer(name):
    method = LongHull(**{name: 0.9 * LongHull().constants[name]})
    numbers = wave_numbers if name in OF_WAVES else calm_numbers
    assert np.nanmax(abs(numbers(method) / numbers("long-hull") - 1)) > 1e-5


def test_wave_making_is_in_proportion_to_its_share():
    shares = np.array([0, 0.2, 0.5])
    found = [pressure.solve(prism(), 5, LongHull(wave_share=share)) for share in shares]
    drags = np.array([own.wavemaking_resistance_n for own in found])
    assert drags[1] > 100
    assert_allclose(drags, shares / 0.2 * drags[1])


@pytest.mark.parametrize("name", ["peak_relief", "trough_froude", "wing_decay", "aft_level"])
def test_the_strips_in_waves_take_the_same_constants_as_the_calm_field(name):
    method = LongHull(**{name: 1.8 * LongHull().constants[name]})
    craft = prism(length=17)  # its bow, which only waves have, stays dry
    calm = pressure.solve(craft, 15, method)
    found = pressure.waves(craft, 15, 1e-4, wavelength=50, encounters=20, method=method)
    vessel = passage_of(found, None).run.vessel
    loads = vessel.loads(np.zeros((4, vessel.count)), np.array([0, *vessel.calm, 0, 0.0]))
    assert abs(np.degrees(vessel.trim_shift)) < 0.005
    assert loads.peak.max() * pressure.Water.sea().density * 9.80665 * BEAM == pytest.approx(
        calm.p_peak_pa, 0.01
    )
    assert found.at(0).method == method.name


def test_it_has_no_band_but_keeps_long_hulls_verdict():
    craft, barely = prism(lcg=np.linspace(2, 4.8, 60)), LongHull(bow_wave=0.3300001)
    found, built_in = (pressure.solve(craft, 22, method) for method in (barely, "long-hull"))
    assert np.isnan(found.trim_lower_deg).all() and "no band" in found.notes
    assert set(found.porpoising) == {"stable", "marginal", "porpoising"}
    assert_array_equal(found.porpoising, built_in.porpoising)


def test_it_is_a_frozen_value():
    assert LongHull(pitching=2.0, bow_wave=0.6) == CHANGED == pickle.loads(pickle.dumps(CHANGED))
    assert LongHull(**LongHull().constants) == LongHull() != CHANGED
    for method in (CHANGED, LongHull("mine", damping=1 / 3), LongHull()):
        assert eval(repr(method)) == method
    with pytest.raises(dataclasses.FrozenInstanceError):
        CHANGED.name = "other"
    with pytest.raises(TypeError):
        CHANGED.constants["bow_wave"] = 0


def test_variants_do_not_disturb_each_other():
    methods = [LongHull(bend_length=length) for length in (0.5, 0.85, 1.5)] * 3
    hull = pressure.Hull([0, 1, 12], [0, 0.05, 0.05], [1.3] * 3, [0.4, 0.45, 0.45])
    craft = pressure.Craft(mass=9000, lcg=4, hull=hull)
    with ThreadPoolExecutor(3) as pool:
        trims = list(pool.map(lambda method: pressure.solve(craft, 14, method).trim_deg, methods))
    assert trims[:3] == trims[3:6] == trims[6:] and len(set(trims)) == 3


def test_a_case_takes_it_beside_the_built_in_method(tmp_path):
    case = pressure.read_case("example").replace(method=[CHANGED, LongHull(), "long-hull"])
    assert list(dict.fromkeys(pressure.solve_case(case).method)) == [CHANGED.name, "long-hull"]
    pressure.write_report(case, tmp_path / "report.html")
    assert CHANGED.name in (tmp_path / "report.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: LongHull(bow_waves=1), "did you mean 'bow_wave'"),
        (lambda: LongHull(bow_wave=-1), "bow_wave is -1; it must be a number from 0 to 1"),
        (lambda: LongHull(bow_wave=np.nan), "bow_wave is nan"),
        (lambda: LongHull(bow_wave="0.3"), "it must be a number"),
        (lambda: LongHull(bow_wave=[0.1, 0.2]), "has 2 values"),
        (lambda: pressure.lift(4, 20, 3, 3, LongHull("long-hull", bow_wave=0)), "built-in"),
        (lambda: pressure.lift(4, 20, 3, 3, LongHull), "LongHull()"),
        (lambda: in_waves("savitsky"), "choose long-hull"),
        (lambda: in_waves(pressure.FieldMethod("mine", print)), "choose long-hull"),
    ],
)
def test_refusals(make, words):
    with pytest.raises(InputError, match=words.replace("()", r"\(\)")):
        make()
