"""`waves`, by what must hold of any run."""

import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import pressure
from pressure._results.result import bottom_of
from pressure._seakeeping import runs
from tests.seakeeping.boats import BEAM, UNIT_SPEED, example_hull, prism

FITTED = {"flap_chord": 0.3, "flap_angle_deg": 4, "flap_span": 1.6}
FITTED |= {"thrust_angle_deg": 8, "thrust_offset": 0.6}
BOATS = {
    "prism": (prism(), 16),
    "slow prism": (prism(), 6),
    "flaps and thrust": (prism(lcg=4.2, **FITTED), 18),
    "no vcg": (prism(vcg=None, deadrise_deg=12), 16),
    "hull": (example_hull(), 16),
    "warped": (example_hull(lcg=5.5, hull=pressure.Hull.warped(16, BEAM, 12, 22)), 16),
}


@pytest.mark.parametrize("name", BOATS)
def test_in_calm_water_it_comes_back_to_long_hulls_attitude(name):
    craft, speed = BOATS[name]
    found, calm = pressure.waves(craft, speed, 0), pressure.solve(craft, speed, "long-hull")
    end = found.at(float(found.duration_s))
    # Nothing holds the strips to that attitude. Only the slow prism wets the bow that it is given.
    most = 0.2 if name == "slow prism" else 0.015
    assert end.trim_deg == pytest.approx(calm.trim_deg, abs=most)
    assert end.draft_m == pytest.approx(calm.draft_m, abs=most / 10)
    assert found.history()["trim_deg"][0] == pytest.approx(end.trim_deg + 0.5, abs=1e-4)
    assert found.mean_trim_deg == pytest.approx(end.trim_deg, abs=1e-4)
    assert (found.porpoising, found.sea, found.wave_resistance_n) == ("stable", "calm", 0)
    assert end.flap_lift_n == pytest.approx(calm.flap_lift_n)


@pytest.mark.parametrize(
    "craft",
    [*(prism(deadrise_deg=angle, length=20) for angle in (10, 20, 30)), example_hull(lcg=6)],
)
def test_in_calm_water_the_pressure_is_long_hulls(craft):
    found, calm = pressure.waves(craft, 18, 0), pressure.solve(craft, 18, "long-hull")
    end = found.at(float(found.duration_s))
    for key in ("lift_dynamic_n", "lift_static_n", "cp_m"):
        assert getattr(end, key) == pytest.approx(getattr(calm, key), rel=0.02)
    assert end.p_peak_pa == pytest.approx(calm.p_peak_pa, rel=0.05)
    ours, theirs = (bottom_of(row, 0) for row in (end, calm))
    x, y = np.meshgrid(
        np.linspace(0.1, 0.95 * calm.keel_length_m / theirs.beam, 30), [0, 0.15, 0.3, 0.45]
    )
    now, steady = (sum(row.field.at(x, y)) * row.pascals for row in (ours, theirs))
    # A point on the very edge of the water may be wet in one and dry in the other.
    same = (now > 0) == (steady > 0)
    assert np.count_nonzero(~same) <= 1
    assert abs(now - steady)[same].max() < 0.03 * calm.p_peak_pa


@pytest.mark.parametrize("name", ["prism", "slow prism", "hull"])
def test_in_a_very_long_wave_the_boat_follows_the_surface(name):
    found = pressure.waves(*BOATS[name], 4.0, wavelength=6000, encounters=20)
    assert (found.heave_ratio, found.pitch_ratio) == pytest.approx((1, 1), abs=0.02)
    history = found.history()
    assert abs(history["heave_m"] - history["wave_m"]).max() < 0.01 * 4.0
    following = 2.0 * (2 * np.pi / found.encounter_period_s) ** 2 / 9.80665
    assert found.impact_cg_g == pytest.approx(following, rel=0.03)


def test_small_waves_give_a_motion_in_proportion():
    found = pressure.waves(prism(), 16, [0.002, 0.004], wavelength=40)
    assert found.heave_ratio[0] == pytest.approx(found.heave_ratio[1], rel=0.005)
    assert found.heave_rms_m == pytest.approx(found.heave_amplitude_m / np.sqrt(2), rel=0.005)
    rate = 2 * np.pi / found.encounter_period_s
    assert found.impact_cg_g == pytest.approx(found.heave_amplitude_m * rate**2 / 9.80665, rel=0.03)


def test_a_model_moves_as_its_ship_does():
    ship = pressure.waves(prism(), 16, 0.8, encounters=100)
    sizes = {"beam": BEAM / 4, "length": 13 / 4, "lcg": 1.2, "vcg": 0.75 / 4, "gyradius": 3.25 / 4}
    thin = pressure.Water(pressure.Water.sea().density, pressure.Water.sea().viscosity / 8)
    model = pressure.waves(prism(mass=10_000 / 64, **sizes), 8, 0.2, encounters=100, water=thin)
    for key, scale in {
        "heave_amplitude_m": 4,
        "impact_bow_g": 1,
        "p_slam_pa": 4,
        "duration_s": 2,
    }.items():
        assert getattr(ship, key) == pytest.approx(scale * getattr(model, key), rel=1e-4)


@pytest.mark.parametrize(
    ("sea", "refinement"), [({"wavelength": 40}, 0.5), ({"wavelength": 40}, 2), ({}, 2)]
)
@pytest.mark.slow
def test_the_steps_and_the_strips_are_fine_enough(sea, refinement):
    craft = prism(deadrise_deg=12)
    usual, other = (pressure.waves(craft, 18, 0.6, **sea, refinement=r) for r in (1, refinement))
    for key, most in {
        "heave_amplitude_m": 0.01,
        "pitch_amplitude_deg": 0.01,
        "impact_cg_g": 0.05,
        "impact_bow_g": 0.05,
    }.items():
        assert getattr(other, key) == pytest.approx(getattr(usual, key), rel=most)
    assert other.history()["time_s"].size / usual.history()["time_s"].size == pytest.approx(
        refinement, rel=0.05
    )


def test_in_the_air_the_boat_falls_freely():
    found = pressure.waves(prism(mass=7000, **FITTED), 24, 1.5, wavelength=60)
    history = found.history()
    flying = history["wetted_area_m2"] == 0
    assert history["acceleration_cg_g"][flying] == pytest.approx(-1)
    assert history["acceleration_bow_g"][flying] == pytest.approx(-1)
    evenly = np.linspace(0, history["time_s"][-1], 100_000)
    share = np.interp(evenly, history["time_s"], flying).mean()
    assert found.airborne_percent == pytest.approx(100 * share, abs=0.1)
    assert found.airborne_percent > 10


def test_the_statistics_are_those_of_the_history():
    found = pressure.waves(prism(), 16, 0.8, encounters=300, stations=[4.8, 11.7, 0])
    history, peaks = found.history(), []
    for record in np.unique(history["record"]):
        time, bow = (
            history[key][history["record"] == record] for key in ("time_s", "acceleration_bow_g")
        )
        rms = np.sqrt(np.sum(bow[:-1] ** 2 * np.diff(time)) / np.ptp(time))
        spells = np.split(bow, np.flatnonzero(np.diff(np.sign(bow))) + 1)[1:-1]
        peaks += [spell.max() for spell in spells if spell.max() > 0.1 * rms]
    peaks = np.sort(peaks)[::-1]
    assert found.impact_bow_g == pytest.approx(peaks.mean(), rel=0.01)
    assert found.impact_bow_tenth_g == pytest.approx(
        peaks[: round(peaks.size / 10)].mean(), rel=0.02
    )
    assert found.impact_bow_greatest_g == peaks[0]
    assert found.impact_station1_tenth_g == pytest.approx(found.impact_cg_tenth_g)
    assert found.impact_station2_third_g == pytest.approx(found.impact_bow_third_g)
    assert found.station3_m == 0
    above = found.exceedance()
    counted = (peaks > above["acceleration_g"][:, None]).mean(1)
    assert above["bow_share"] == pytest.approx(counted, abs=0.01)


@pytest.mark.slow
def test_the_sampling_error_is_the_scatter_between_seeds():
    found = [pressure.waves(prism(), 14, 0.8, encounters=200, seed=seed) for seed in range(12)]
    for name, unit in (("heave_amplitude", "m"), ("impact_cg", "g"), ("impact_bow_tenth", "g")):
        values, errors = (
            np.array([getattr(row, key) for row in found])
            for key in (f"{name}_{unit}", f"{name}_error_{unit}")
        )
        # The deviation of 12 values is itself uncertain by a fifth.
        assert 0.55 < values.std(ddof=1) / np.sqrt(np.mean(errors**2)) < 1.6


def test_a_sweep_is_its_rows_with_or_without_an_executor():
    speeds, heights, heard = np.array([[12], [16]]), [0, 0.5], []
    here = pressure.waves(
        prism(), speeds, heights, encounters=100, progress=lambda *at: heard.append(at)
    )
    with ThreadPoolExecutor(2) as pool:
        there = pressure.waves(prism(), speeds, heights, encounters=100, executor=pool)
    alone = pressure.waves(prism(), 16, 0.5, encounters=100)
    assert here.impact_bow_g.shape == (2, 2)
    assert (here.impact_bow_g == there.impact_bow_g).all()
    assert here.impact_bow_g[1, 1] == pytest.approx(alone.impact_bow_g, rel=1e-4)
    assert there.slam(row=3).time_s == here.slam(row=3).time_s
    assert heard == sorted(heard)
    assert heard[0] == (1, 22)
    assert heard[-1] == (22, 22)


@pytest.mark.slow
def test_memory_does_not_grow_with_the_run():
    def most(encounters):
        tracemalloc.start()
        pressure.waves(prism(), 16, 0.3, wavelength=15, encounters=encounters)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak

    most(20)
    # The history of 2,000 waves would take 8 MB.
    assert most(2000) < most(20) + 300_000


def test_a_boat_that_is_thrown_over_has_a_status_and_no_number():
    light = prism(mass=2000, lcg=3.0, gyradius=2.0, deadrise_deg=12)
    found = pressure.waves(light, np.array([4, 12]) * UNIT_SPEED, [0.01, 7.0], wavelength=50)
    assert found.status[1] == runs.THROWN_OVER
    table = found.to_dict()
    keys = list(table)
    numbers = keys[keys.index("method") + 1 : keys.index("porpoising")]
    assert np.isnan([table[key][1] for key in numbers]).all()
    assert found.flags[1] == ()
    with pytest.raises(pressure.InputError, match="thrown over"):
        found.history(1)


def test_a_run_that_blows_up_has_a_status(monkeypatch):
    monkeypatch.setattr(runs, "Stepping", lambda *_: runs.layout.Stepping(50.0, 1e9))
    found = pressure.waves(prism(), 16, 0.5, wavelength=400)
    assert found.status in (runs.BLOWN_UP, runs.THROWN_OVER)
    assert np.isnan(found.impact_cg_g)


def test_a_row_with_no_calm_attitude_does_not_stop_the_others():
    craft = prism(flap_chord=np.array([0.1, 3.0]), flap_angle_deg=np.array([1, 30]))
    found = pressure.waves(craft, 16, 0.3, wavelength=40)
    assert found.status.tolist() == pressure.solve(craft, 16, "long-hull").status.tolist()
    assert np.isfinite(found.impact_cg_g).tolist() == [True, False]


def test_weight_aft_makes_a_fast_boat_porpoise():
    craft = prism(lcg=np.array([5.0, 1.7]), deadrise_deg=10)
    found, calm = pressure.waves(craft, 20, 0), pressure.solve(craft, 20, "long-hull")
    assert found.porpoising.tolist() == ["stable", "porpoising"]
    assert np.sign(calm.porpoising_margin_deg).tolist() == [1, -1]
    assert found.pitch_amplitude_deg[0] < 1e-3
    assert found.pitch_amplitude_deg[1] > 1
    assert ["disturbance_lasts" in flags for flags in found.flags] == [False, True]


@pytest.mark.parametrize(("height", "length"), [(0.047, 1), (0.1, 2), (0.15, 3)])
def test_steep_ripples_hardly_change_the_mean_trim(height, length):
    found = pressure.waves(prism(), 16, height, wavelength=length)
    assert found.mean_trim_deg == pytest.approx(found.calm_trim_deg, abs=0.1)
