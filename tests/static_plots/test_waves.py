"""Pictures of runs in waves, and the page that plays one."""

import base64
import json
import re
from functools import cache

import numpy as np
import pytest

import pressure
from pressure import plot
from pressure._constants import FOOT
from pressure._interactive_plots import maps
from pressure._results.result import extended
from pressure._static_plots.scale import PressureScale
from pressure._static_plots.waves import envelope_figure, waves_figure

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("waves_pictures")]
BOAT = {"mass": 12_000, "beam": 2.6, "deadrise_deg": 20, "lcg": 5.0, "length": 13}
CRAFT = pressure.Craft(**BOAT)


@cache
def irregular():
    return pressure.waves(CRAFT, 14, 0.8, encounters=150, stations=[2])


def named(ax, label):
    (line,) = (line for line in ax.lines if line.get_label() == label)
    return line


def film_in(page):
    return json.loads(re.search(r'type="application/json">(.*?)</script>', page)[1])


def test_response_is_against_the_wavelength_with_a_curve_for_each_speed():
    result = pressure.waves(CRAFT, [[12], [14]], 0.5, wavelength=[60, 20, 40], encounters=20)
    ax = plot.response(result, "heave_ratio", units="us")
    assert ax.get_xlabel() == "wavelength [ft]"
    across, up = named(ax, "speed 27.21 kn").get_data()
    assert across == pytest.approx(np.array([20, 40, 60]) / FOOT)
    assert up == pytest.approx(result.heave_ratio[1, [1, 2, 0]])
    assert len(waves_figure(result, "si").axes) == 4


def test_response_has_the_errors_the_flags_and_the_rows_with_no_answer():
    # The second boat has no balance in calm water.
    craft = pressure.Craft(**BOAT | {"lcg": [5.0, 0.05]})
    result = extended(pressure.waves(craft, 14, 0.8, encounters=100), {"lcg_m": craft.lcg})
    assert result.status[0] == "ok" != result.status[1]
    ax = plot.response(result, "impact_bow_tenth_g")
    assert ax.get_xlabel() == "LCG [m]"
    value, error = result.impact_bow_tenth_g[0], result.impact_bow_tenth_error_g[0]
    (bar,) = (ends for ends in ax.collections[0].get_segments() if len(ends))
    assert bar[:, 1] == pytest.approx([value - error, value + error])
    marks = {
        (line.get_marker(), line.get_markerfacecolor(), x)
        for line in ax.lines
        for x in line.get_xdata()
    }
    assert {("x", "C0", 0.05), ("o", "white", 5.0)} <= marks
    assert ax.get_xlim()[0] < 0.05


def test_boats_that_no_column_tells_apart_are_not_joined():
    craft = pressure.Craft(**BOAT | {"mass": [10_000, 12_000]})
    ax = plot.response(pressure.waves(craft, 14, 0.5, wavelength=30, encounters=20), "heave_ratio")
    assert (ax.get_xlabel(), ax.lines[0].get_linestyle()) == ("row", "None")


def test_history_is_round_the_slam_and_within_its_record():
    result = irregular()
    ax, slam, history = plot.history(result, what="acceleration"), result.slam(), result.history()
    time, acceleration = named(ax, "CG").get_data()
    assert np.interp(slam.time_s, time, acceleration) == pytest.approx(slam.acceleration_cg_g)
    start, end = ax.get_xlim()
    assert 10 <= (end - start) / result.encounter_period_s <= 20
    inside = (history["time_s"] > start + 1e-6) & (history["time_s"] < end - 1e-6)
    assert np.unique(history["record"][inside]).size == 1
    assert np.isfinite(named(ax, "at 2 m").get_ydata()).all()


def test_history_is_broken_at_the_join_of_two_records():
    history = irregular().history()
    join = history["time_s"][history["record"] == 2][0]
    ax = plot.history(irregular(), what="trim", start=join - 1, duration=2)
    time = ax.lines[0].get_xdata()
    (gap,) = np.flatnonzero(np.isnan(time))
    assert time[[gap - 1, gap + 1]] == pytest.approx([join, join])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"start": 1e5}, "the run ends at"),
        ({"duration": 0}, "duration is 0"),
        ({"start": [1, 2]}, "start has 2 values"),
        ({"what": "roll"}, "roll"),
        ({"row": 3}, "row is 3"),
    ],
)
def test_history_refuses_what_the_run_has_not(options, words):
    with pytest.raises(pressure.InputError, match=words):
        plot.history(irregular(), **options)


@pytest.mark.parametrize("draw", [plot.response, plot.history, plot.exceedance])
def test_another_result_is_refused(draw):
    with pytest.raises(pressure.InputError, match="what waves returns"):
        draw(pressure.lift(4, 20, 5, 4))


def test_exceedance_falls_from_all_the_peaks_to_none_at_the_greatest():
    ax = plot.exceedance(irregular())
    level, share = named(ax, "bow").get_data()
    assert ax.get_yscale() == "log"
    assert (share[0], share[-1]) == (1, 0) and (np.diff(share) <= 1e-6).all()
    assert level[-1] == pytest.approx(irregular().impact_bow_greatest_g, rel=0.05)


def test_one_row_has_its_envelope_unless_the_water_is_calm():
    result = pressure.waves(CRAFT, 14, [0, 0.5], wavelength=15, encounters=20)
    figure = envelope_figure(result, 1, "us")
    assert figure.axes[1].get_xlabel() == "total pressure [psi], asinh scale"
    assert "no class rule" in figure.get_supxlabel()
    assert "across [m]" in [ax.get_ylabel() for ax in waves_figure(irregular(), "si").axes]
    calm = waves_figure(pressure.waves(CRAFT, 14, 0), "si").axes
    assert [ax.get_ylabel() for ax in calm] == ["height [m]", "trim [deg]", "acceleration [g]"]
    trim = calm[1].lines[0].get_ydata()
    assert trim[[0, -1]] - result.calm_trim_deg[0] == pytest.approx([0.5, 0], abs=0.005)


def test_every_view_of_a_slam_and_an_envelope_has_the_whole_hull():
    slam = pressure.bottom_mesh(irregular().slam(), resolution=6)
    envelope = pressure.envelope_mesh(irregular(), resolution=4)
    for mesh in (slam, envelope):
        for view in (plot.plan, plot.cuts, plot.surface):
            assert view(mesh).get_xlim()[1] >= BOAT["length"]
        assert maps.solid(mesh)["data"][-1]["x"].max() == pytest.approx(BOAT["length"], rel=0.01)
    for view in (plot.plan, maps.solid):
        with pytest.raises(pressure.InputError, match="only the total"):
            view(envelope, "dynamic")


def test_a_cut_is_not_drawn_over_a_dry_stretch():
    x, y = np.meshgrid([0.0, 1, 4, 5], [0.0, 0.5], indexing="ij")
    points = np.column_stack([x.ravel(), y.ravel(), 0 * x.ravel()])
    two_squares = np.array([[0, 1, 2], [1, 3, 2], [4, 5, 6], [5, 7, 6]])
    mesh = pressure.Mesh(points, two_squares, {"p_total_q": np.ones(8)}, "beams", "")
    along = plot.cuts(mesh, [0.25]).lines[0].get_xdata()
    (gap,) = np.flatnonzero(np.isnan(along))
    assert along[[gap - 1, gap + 1]].tolist() == [1, 4]


def test_suction_has_ticks_of_its_own():
    ticks = PressureScale(10, np.array([-25.0, 300])).ticks
    assert ticks == sorted(ticks) and ticks[0] == -20 and 0 in ticks


def test_the_page_has_the_slams_own_step_and_pressure(tmp_path):
    result, slam = irregular(), irregular().slam()
    pressure.write_animation(result, tmp_path / "run.html")
    page = (tmp_path / "run.html").read_text("utf-8")
    assert len(page) < 2e6 and not re.search(r'(src|href)="(?!data:)', page)
    assert all(words in page for words in ("rigid", "no class rule", *result.flags))
    film = film_in(page)
    frames, at = film["frames"], film["slam"]
    assert frames["time"][at] == pytest.approx(slam.time_s, abs=1e-6)
    assert frames["cg"][at] == pytest.approx(slam.acceleration_cg_g, abs=1e-6)
    gaps = np.diff(frames["time"])
    assert gaps.min() > 0 and gaps[at - 1] < gaps.max() / 4
    mesh = pressure.bottom_mesh(slam)
    greatest = mesh.point_data["p_total_pa"].max() / 1000
    assert frames["greatest"][at] == pytest.approx(greatest, rel=0.05)
    # The drawn wave is the one that the boat met.
    waves = np.frombuffer(base64.b64decode(film["waves"]), np.uint8).reshape(len(gaps) + 1, -1)
    abreast = film["waveReach"] * (np.interp(0, film["waveX"], waves[at]) / 127.5 - 1)
    assert abreast == pytest.approx(slam.wave_m, abs=0.02)


def test_a_page_that_cannot_be_made_leaves_no_file(tmp_path):
    with pytest.raises(pressure.InputError, match="choose a row"):
        pressure.write_animation(pressure.waves(CRAFT, [12, 14], 0), tmp_path / "run.html")
    with pytest.raises(pressure.InputError, match=r"use \.html"):
        pressure.write_animation(irregular(), tmp_path / "run.gif")
    assert not list(tmp_path.iterdir())
