"""Hook, wedge and rocker in `long-hull`, against flaps and against slender-body theory."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure import Craft, Hull, bottom_mesh, lift, solve
from pressure._geometry.bodies import body_of
from pressure._geometry.state import State
from pressure._geometry.wetted import WettedSurface
from tests.support import earth_forces

METHOD = "long-hull"
LOADING = {"mass": 600, "lcg": 1.8, "vcg": 0.3}
PRISM = {"beam": 1, "deadrise_deg": 15, "length": 8}
# A flat skiff whose bottom turns up by 10° a third of the way forward.
SKIFF = Hull(
    [0, 1.35, 2, 3.2, 4.3], z := np.array([0, 0, 0.11, 0.3, 0.49]), [0.44, 0.54, 0.58, 0.4, 0], z
)


def wedged(chord, angle_deg, length=8):
    keel = np.array([-chord * np.tan(np.radians(angle_deg)), 0, 0])
    return Hull([0, chord, length], keel, [0.5] * 3, keel + np.tan(np.radians(15)) / 2)


# His flaps were up to a tenth of the wetted length, which is about 3 m here.
@pytest.mark.parametrize(("chord", "angle_deg"), [(0.3, 3), (0.1, 8), (0.2, 4), (0.05, 5)])
def test_a_wedge_does_what_savitsky_and_browns_flap_does(chord, angle_deg):
    flap = PRISM | {"flap_chord": chord, "flap_angle_deg": angle_deg}
    plain, flapped, built_in = (
        solve(Craft(**LOADING, **shape), 10, METHOD).keel_length_m
        for shape in (PRISM, flap, {"hull": wedged(chord, angle_deg)})
    )
    assert 0.7 < (built_in - plain) / (flapped - plain) < 1.3


@pytest.mark.parametrize("angle_deg", [-0.5, 0.5])
def test_a_long_hook_lifts_as_a_prism_at_the_angle_at_which_the_flow_leaves(angle_deg):
    """A slender body's lift depends only on its trailing edge. The flow across it is left out."""
    hull, method = wedged(1.2, angle_deg, length=40), pressure.LongHull(aft_level=0)
    hooked = lift(4 + hull.keel_slope_deg, None, 12, 1000, method, hull=hull).cl_dynamic
    plain, turned = lift([4, 4 + angle_deg], 15, 12, 1000, method).cl_dynamic
    assert hooked - plain == pytest.approx(turned - plain, 0.15)


def test_rocker_sucks_and_the_map_shows_it():
    result = solve(Craft(**LOADING, hull=wedged(0.8, -3)), 10, METHOD)
    plain, mesh = solve(Craft(**LOADING, **PRISM), 10, METHOD), bottom_mesh(result, resolution=100)
    assert result.trim_deg > plain.trim_deg + 1
    x, dynamic = mesh.points[:, 0], mesh.point_data["p_dynamic_pa"]
    assert dynamic.min() < 0 and x[dynamic.argmin()] == pytest.approx(0.8, abs=0.2)
    assert_allclose(dynamic[x == 0], 0, atol=1e-6)
    up, aft = earth_forces(mesh, "p_total_pa", result.trim_deg)
    assert_allclose([up, aft], [600 * 9.80665, result.pressure_resistance_n], rtol=0.005)


def test_a_skiff_with_rocker_squats_as_it_speeds_up():
    skiff = Craft(mass=260, lcg=1.8, hull=SKIFF)
    curve = solve(skiff, np.linspace(0, 7, 29), METHOD)
    assert (curve.status == "ok").all() and (np.diff(curve.trim_deg) > 0).all()
    assert curve.trim_deg[-1] > pressure.rest(skiff).trim_deg + 5


def test_where_rocker_leaves_a_skiff_no_attitude_its_suction_is_named():
    slower, faster = solve(Craft(mass=260, lcg=1.8, hull=SKIFF), [12, 15], METHOD).status
    assert slower == "ok" and "rocker sucks it down" in faster


@pytest.mark.parametrize("method", ["morabito", "savitsky", METHOD])
def test_a_method_that_does_not_feel_hook_or_rocker_says_so(method):
    for hull, word in ((wedged(0.4, 3), "3 deg of hook"), (wedged(0.4, -2), "2 deg of rocker")):
        notes = solve(Craft(**LOADING, hull=hull), 10, method).notes
        assert (word in notes.get("curved_buttocks", "")) == (method != METHOD)
    warped = solve(Craft(176e3, lcg=6, hull=pressure.read_hull("example")), 15, method)
    assert "curved_buttocks" not in warped.flags


def test_a_buried_bow_still_lifts_is_flagged_and_is_never_the_optimum():
    hull = pressure.read_hull("example")
    level, buried = (solve(Craft(mass=18000, lcg=lcg, hull=hull), 11, METHOD) for lcg in (7.5, 8.3))
    assert abs(level.trim_deg) < 0.2 and buried.trim_deg < -1.75
    # It loses lift by degrees as the afterbody turns away from the flow, and none is suction.
    assert 0 < buried.lift_dynamic_n < level.lift_dynamic_n
    assert "ploughing" in buried.flags and np.isnan(buried.resistance_upper_n)
    best = pressure.least_resistance(Craft(mass=18000, lcg=6, hull=hull), [7, 11], method=METHOD)
    assert (best.status == "ok").all() and not any("ploughing" in flags for flags in best.flags)
    assert (best.trim_deg > -0.01).all() and all("optimum_at_limit" in f for f in best.flags)


def test_flaps_cannot_lift_the_transom_out_of_the_water():
    hull = Hull([0, 6, 8, 10], [0, 0, 0.15, 1.1], [1.4, 1.4, 1, 0], [0.4, 0.4, 0.6, 1.1])
    craft = Craft(mass=6000, lcg=3.8, vcg=0.8, hull=hull, flap_chord=0.3, flap_angle_deg=5)
    curve = solve(craft, np.arange(12, 26, 2), METHOD)
    assert (curve.draft_m > 0).all() and (np.diff(curve.resistance_n) > 0).all()


def test_the_verdict_does_not_depend_on_the_dry_length_that_sets_the_datum():
    def rockered(length):
        x = np.linspace(0, length, 4 * length + 1)
        keel = 0.08 * np.clip(1 - x / 4, 0, None) ** 2
        hull = Hull(x, keel, 1.4 + 0 * x, keel + 0.4)
        return solve(Craft(mass=4000, lcg=np.linspace(2, 3.4, 8), vcg=0.8, hull=hull), 14, METHOD)

    short, long = rockered(9), rockered(20)
    assert (long.trim_deg > short.trim_deg + 0.4).all()
    assert set(short.porpoising) > {"porpoising"}
    assert_allclose(short.porpoising_margin_deg, long.porpoising_margin_deg, atol=0.1)


def test_a_big_wedge_leaves_no_hole_where_the_craft_runs_level():
    x = np.array([0, 1, 5, 6, 7, 8, 9, 10])
    keel, half = (
        np.array([-0.07, 0, 0, 0, 0.03, 0.14, 0.45, 1.09]),
        [1.4, 1.4, 1.4, 1.37, 1.26, 1, 0.6, 0],
    )
    hull = Hull(x, keel, half, [0.33, 0.4, 0.4, 0.41, 0.47, 0.59, 0.8, 1.09])
    curve = solve(Craft(mass=6000, lcg=3.8, vcg=0.9, hull=hull), np.arange(12, 18, 0.1), METHOD)
    assert (curve.status == "ok").all() and (curve.chine_length_m > 3)[[0, -1]].tolist() == [
        True,
        False,
    ]
    assert abs(np.diff(np.log(curve.resistance_n))).max() < 0.04


def runabout(rocker=0.0):
    x = np.r_[np.linspace(0, 3, 13), np.linspace(3.5, 10, 14)]
    bow, lifted = np.clip(x / 5 - 1, 0, 1), rocker * np.clip(1 - x / 3, 0, 1) ** 2
    return Hull(x, bow**4 + lifted, 1.4 * (1 - bow**2.5), 0.4 + 0.6 * bow**2 + lifted)


def test_a_rockered_hull_is_bow_up_until_the_chord_of_its_keel_is_level():
    found = solve(Craft(mass=6000, lcg=[4.5, 4.6, 5.3], hull=runabout(0.12)), 6, METHOD)
    assert (found.trim_deg > 0).tolist() == [True, False, False]
    assert found.porpoising.tolist() == ["stable", "stable", "unknown"]
    assert found.damping_ratio[1] == pytest.approx(found.damping_ratio[0], abs=0.03)


@pytest.mark.parametrize("method", [METHOD, "morabito", "savitsky"])
def test_the_margin_on_a_curved_keel_is_that_of_its_chord(method):
    hull = runabout(0.12)
    found = solve(Craft(mass=6000, lcg=3.8, hull=hull), 13.6, method)
    run = found.lambda_ * hull.beam
    chord_deg = found.trim_deg + np.degrees(np.arctan(np.interp(run, hull.x, hull.keel_z) / run))
    assert chord_deg > found.trim_deg + 0.5
    prism = Craft(mass=6000, lcg=3.8, beam=hull.beam, deadrise_deg=hull.deadrise_deg)
    limit_deg = solve(prism, 13.6, method).porpoising_limit_deg
    assert found.porpoising_margin_deg == pytest.approx(limit_deg - chord_deg)
    assert found.porpoising_margin_deg == pytest.approx(found.porpoising_limit_deg - found.trim_deg)


def test_flaps_that_drive_the_bow_down_are_flagged_and_then_refused():
    craft = Craft(mass=6000, lcg=3.6, hull=runabout(), flap_chord=0.3, flap_angle_deg=14)
    curve = solve(craft, [9, 13, 25], METHOD)
    assert "ploughing" not in curve.flags[0] and "flap_lift_high" not in curve.flags[0]
    assert curve.trim_deg[1] < 0 and {"ploughing", "flap_lift_high"} < set(curve.flags[1])
    assert curve.status[2] == solve(craft, 25, "savitsky").status != "ok"


@pytest.mark.parametrize(("lcg", "angle_deg"), [(1.9, 10), (1.7, 5)])
def test_a_skiff_with_flaps_has_a_smooth_curve_until_they_outlift_it(lcg, angle_deg):
    craft = Craft(mass=260, lcg=lcg, hull=SKIFF, flap_chord=0.15, flap_angle_deg=angle_deg)
    # At this speed the flaps, fully wet, lift the whole weight.
    outlifted = np.sqrt(craft.weight / (0.046 * 0.15 * angle_deg * 0.88 * 0.5 * 1026))
    trim = solve(craft, np.arange(5, 0.95 * outlifted, 0.05), METHOD).trim_deg
    assert trim.size > 32 and np.isfinite(trim).all()
    # Further down it rocks from its forward bottom to its after one by steps, as the manual says.
    assert abs(np.diff(trim)[trim[:-1] > -1.5]).max() < 0.3
    assert "flaps alone" in solve(craft, 1.001 * outlifted, METHOD).status


@pytest.mark.parametrize("method", [METHOD, "morabito", "savitsky"])
def test_flaps_are_no_wider_than_a_narrow_transom(method):
    hull = Hull([0, 4, 10], [0, 0, 0], [1.1, 1.4, 1.4], [0.33, 0.42, 0.42])
    flaps = {"flap_chord": 0.2, "flap_angle_deg": 3}
    full, too_wide = (
        solve(Craft(mass=8000, lcg=3.6, hull=hull, **flaps, flap_span=span), 12, method)
        for span in (None, 2.6)
    )
    assert full.flap_lift_n == pytest.approx(0.046 * 0.2 * 3 * 2.2 * 0.5 * 1026 * 12**2, 1e-3)
    assert too_wide.flap_lift_n == full.flap_lift_n
    assert set(too_wide.flags) - set(full.flags) == {"flap_span_high"}


def test_a_flat_transom_is_wetted_by_degrees_only_when_it_is_lifting_out():
    def share(trim_deg, depth):
        trim = np.radians(np.full(len(depth), trim_deg))
        state = State(trim, np.array(depth) * np.cos(trim))
        return WettedSurface(body_of(SKIFF, 0.0, np.inf, False), state).transom_share()

    assert_allclose(share(-4, [-0.01, 0.005, 0.01, 0.03]), [0, 0.25, 0.5, 1])
    assert_allclose(share(2, [0.002, 0.01]), 1)


def test_a_bow_down_row_is_flagged_and_has_no_margin_and_no_impacts():
    craft = Craft(mass=6000, lcg=[4, 5.6], hull=runabout())
    found = solve(craft, 9.5, METHOD, wave_height=0.8)
    assert found.trim_deg[0] > 0 > found.trim_deg[1] and 2 < found.froude_volume[1] < 3
    assert ["ploughing" in flags for flags in found.flags] == [False, True]
    for column in (found.porpoising_margin_deg, found.impact_bow_g, found.resistance_in_waves_n):
        assert column[0] > 0 and np.isnan(column[1])
    assert "no head-sea terms" in found.notes


def test_a_square_end_that_only_touches_the_water_is_no_ploughing():
    short, speeds = Hull.warped(8, 2.4, 14, 20), [8, 13, 18]
    long = Hull([0, 8, 16], [0] * 3, [1.2] * 3, short.chine_z[[0, 1, 1]])
    ended, whole = (solve(Craft(mass=3000, lcg=3.2, hull=h), speeds, METHOD) for h in (short, long))
    assert_allclose(ended.keel_length_m, 8)
    assert_allclose(ended.resistance_n, whole.resistance_n, rtol=0.02)
    assert "ploughing" not in ended.notes and np.isfinite(ended.resistance_upper_n).all()
