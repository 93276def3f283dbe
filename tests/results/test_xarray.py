"""Labelled axes. A labelled place must hold what a call for that place alone gives."""

import pickle
import subprocess
import sys

import numpy as np
import pytest
import xarray

import pressure
from pressure import Craft, solve

BOAT = {"mass": 12_000, "beam": 2.6, "deadrise_deg": 18, "lcg": 7.0}
SPEEDS = [12.0, 16.0, 14.0]
CASE = pressure.read_case("example").replace(method="savitsky", speed="16, 12, 14 m/s")


def boat(**changes):
    return Craft(**BOAT | changes)


def test_a_craft_input_names_its_axis():
    result = solve(boat(mass=[[[9100.0]], [[12_345.6]]], lcg=[[7.0], [6.5]]), SPEEDS)
    found = pickle.loads(pickle.dumps(result)).to_xarray()
    assert found.resistance_n.dims == ("mass_kg", "lcg_m", "speed_m_s")
    alone = solve(boat(mass=12_345.6, lcg=6.5), 16)
    place = found.sel(mass_kg=12_345.6, lcg_m=6.5, speed_m_s=16)
    assert place.resistance_n == pytest.approx(alone.resistance_n)
    assert place.speed_kn == pytest.approx(16 * 3600 / 1852)
    assert list(result.to_dict()) == list(alone.to_dict())
    assert set(result.to_dict()) <= set(found.variables)
    keys = "lcg_m mass_kg speed_m_s p_peak_pa effective_power_w lambda"
    assert [found[key].units for key in keys.split()] == ["m", "kg", "m/s", "Pa", "W", "1"]


@pytest.mark.parametrize(
    ("call", "sizes"),
    [
        (lambda: solve(boat(), 16), {}),
        (lambda: solve(boat(), []), {"speed_m_s": 0}),
        (lambda: solve(boat(lcg=[[7.0]]), [16]), {"lcg_m": 1, "speed_m_s": 1}),
        (lambda: solve(boat(mass=None, weight=[1e5, 1.2e5]), 16), {"weight_n": 2}),
        (lambda: solve(boat(lcg=[6, 6.5, 7]), SPEEDS), {"row": 3}),
        (lambda: solve(boat(), [16, 16]), {"row": 2}),
        (lambda: solve(boat(), [[12, 13], [14, 15]]), {"axis_0": 2, "axis_1": 2}),
        (lambda: solve(boat(), SPEEDS, allowance=[[0], [4e-4]]), {"allowance": 2, "speed_m_s": 3}),
        (
            lambda: pressure.lift(*np.meshgrid([3, 4, 5], [10, 20]), 3, 4),
            {"deadrise_deg": 2, "trim_deg": 3},
        ),
        (
            lambda: pressure.field(4, 20, 5, 4, [1, 2, 3], [[0], [0.2]]),
            {"y_beams": 2, "x_beams": 3},
        ),
        (lambda: pressure.panel(4, 15, keel_length=[2, 3], cv=3), {"nominal_length_beams": 2}),
        (lambda: pressure.rest(boat(length=[15, 16])), {"length_m": 2}),
        (lambda: pressure.at_trim(boat(), 16, [3, 4], "savitsky"), {"held_trim_deg": 2}),
        (
            lambda: pressure.top_speed(boat(), thrust=[2e4, 3e4], method="savitsky"),
            {"given_thrust_n": 2},
        ),
        (
            lambda: pressure.extrapolate([5, 6], 50, 1.4, 0.8, scale=8, wetted_area=0.5),
            {"model_speed_m_s": 2},
        ),
        (
            lambda: pressure.solve_case(CASE.replace(mass="11, 12 t")),
            {"mass_kg": 2, "speed_m_s": 3},
        ),
        (lambda: pressure.solve_case(CASE.replace(lcg="6, 7", thrust="30 kN")), {"row": 8}),
    ],
)
def test_every_kind_of_result_has_its_axes_and_survives_netcdf(call, sizes, tmp_path):
    result = call()
    found = result.to_xarray()
    assert list(found.status.sizes.items()) == list(sizes.items())
    assert found.status.values.ravel().tolist() == result.to_dict()["status"].tolist()
    if found.status.size:
        found.to_netcdf(tmp_path / "a.nc")
        xarray.testing.assert_identical(xarray.load_dataset(tmp_path / "a.nc"), found)


def test_inputs_that_share_an_axis_are_its_coordinates():
    found = solve(boat(lcg=[6, 6.5, 7]), SPEEDS).to_xarray()
    assert found.lcg_m.values.tolist() == [6, 6.5, 7] and found.speed_m_s.values.tolist() == SPEEDS


def test_a_case_is_unstacked_in_the_order_of_its_lists():
    found = pressure.solve_case(CASE.replace(lcg="7, 6", method="savitsky, cahi")).to_xarray()
    assert found.trim_deg.dims == ("lcg_m", "method", "speed_m_s")
    assert found.speed_m_s.values.tolist() == [16, 12, 14]
    for lcg, method, speed in [(7, "cahi", 12), (6, "savitsky", 14), (6, "cahi", 16)]:
        alone = pressure.solve_case(CASE.replace(lcg=lcg, method=method, speed=speed))
        place = found.sel({"lcg_m": lcg, "method": method, "speed_m_s": speed})
        assert place.trim_deg == pytest.approx(alone.trim_deg[0])
        assert place["flags"].item().split() == list(alone.flags[0])


def test_a_run_in_waves_and_its_instant():
    run = pressure.waves(boat(lcg=5.0, length=13), 14, 0.5, wavelength=[30, 60], encounters=20)
    assert run.to_xarray().heave_ratio.dims == ("wavelength_m",)
    assert run.at(1.0, row=0).to_xarray().time_s.item() == pytest.approx(1, abs=0.05)


def test_xarray_is_optional(monkeypatch):
    code = "import sys, pressure; pressure.lift(4, 20, 3, 4); sys.exit('xarray' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
    monkeypatch.setitem(sys.modules, "xarray", None)
    with pytest.raises(pressure.InputError, match="pip install xarray"):
        pressure.lift(4, 20, 3, 4).to_xarray()
