"""`long-hull`: against Archimedes, Shuford and Wagner, and against its own mesh."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure import Craft, bottom_mesh, lift, solve
from tests.support import DATA, LONG, RHO, G, earth_forces, integrate_mesh, ittc57
from validation.specimens import boats

METHOD = "long-hull"
WARPED = Craft(176e3, lcg=6, vcg=1, hull=pressure.read_hull("example"))
# Its keel rises toward the transom, so that it floats and runs bow down.
ROCKER = pressure.Hull(
    [0, 3, 6, 8, 10], [0.2, 0.05, 0, 0.1, 0.9], [1.3, 1.4, 1.35, 1, 0], [0.4, 0.38, 0.45, 0.65, 0.9]
)
CRAFTS = {
    "prism": Craft(**LONG, vcg=0.9, length=19),
    "bow down": Craft(**LONG | {"lcg": 10.5}, length=19),
    "warped": WARPED,
    "rocker": Craft(mass=6000, lcg=4.4, hull=ROCKER),
}


@pytest.mark.parametrize(("trim", "deadrise"), [(2, 0), (4, 20), (10, 30)])
def test_toward_rest_the_lift_is_the_displaced_weight(trim, deadrise):
    result, tau, tan = lift(trim, deadrise, 5, 0.1, METHOD), *np.radians([trim, deadrise])
    depth, chine = result.keel_length_beams * np.tan(tau), np.tan(tan) / 2
    # A wedge of full beam, less the two corners outside the vee.
    volume = (depth**2 / 2 - chine * depth / 2 + chine**2 / 6) / np.tan(tau)
    assert result.cl * 0.1**2 / 2 == pytest.approx(volume, 0.003)


@pytest.mark.parametrize("deadrise", [0, 10, 20])
def test_behind_long_wet_chines_the_dynamic_lift_is_near_shufords(deadrise):
    at = [[4], [8], [15]], deadrise, [4, 6, 8], 1000
    ours, shuford = lift(*at, METHOD), lift(*at, "morabito-shuford")
    assert_allclose(ours.cl_dynamic, shuford.cl_dynamic, rtol=0.16)


# Zhao and Faltinsen (1993), second-hand: the peak over ½ρw², and the force over ρw³t.
@pytest.mark.parametrize(
    ("deadrise", "peak", "force"), [(10, 77.847, 213.98), (20, 17.774, 42.485), (30, 6.927, 14.139)]
)
def test_at_a_small_trim_it_is_the_slender_wedge_at_any_length(deadrise, peak, force):
    trim, lam = np.array([[0.5], [1], [2]]), np.geomspace(0.1, 8.3, 12)
    found, sin = lift(trim, deadrise, lam, 12, METHOD), np.sin(np.radians(trim))
    assert_allclose(found.p_peak_q / (peak * sin**2), 1, rtol=0.1)
    dry = found.chine_length_beams[1] == 0
    slender = force * sin[1] ** 3 * found.keel_length_beams[1] ** 2
    assert dry.sum() > 5
    assert_allclose(found.cl_dynamic[1, dry], slender[dry], rtol=0.15)


def test_the_flow_ahead_of_the_wetted_chine_does_not_know_the_length_behind_it():
    keel = lift(4, 20, [3, 7], 12, METHOD).keel_length_beams
    short, long = (
        pressure.field(4, 20, lam, 12, tip - 1, [0, 0.1, 0.29], METHOD).p_dynamic_q
        for lam, tip in zip([3, 7], keel, strict=True)
    )
    assert short.min() > 0
    assert_allclose(short, long, rtol=1e-4)


def test_a_chine_whose_side_is_dry_has_no_pressure():
    found = solve(Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=5), 22, METHOD)
    x = np.linspace(0.1, found.chine_length_m / 2.6 - 0.05, 9)
    at = found.trim_deg, 18, found.lambda_, 22 / np.sqrt(G * 2.6), x
    keel, chine = (pressure.field(*at, y, METHOD).p_total_q for y in (0, 0.5))
    assert found.side_resistance_n == 0 and (abs(chine) < 1e-3 * keel).all()


def test_a_little_deadrise_adds_under_three_per_cent_to_an_ordinary_plates_lift():
    cl = lift(4, [0, 1, 2, 3, 5, 8, 10, 15, 20], 3, 8, METHOD).cl
    assert cl.max() < 1.03 * cl[0] and (np.diff(cl[3:]) < 0).all()


def test_a_short_plate_is_flagged_wherever_it_lifts_a_sixth_less_than_a_wing():
    lam = np.array([0.1, 0.3, 0.45, 0.55, 0.7])
    found = lift(4, 0, lam, 12, METHOD)
    # Half of Helmbold's wing, since only one side is wet.
    wing = np.pi * np.radians(4) / (2 + np.sqrt(lam**-2 + 4))
    too_low = found.cl < 5 / 6 * wing
    assert too_low.any() and too_low.tolist() == ["lambda_low" in flags for flags in found.flags]


def test_the_trim_has_no_corner_where_the_transom_dries():
    def sharpest_bend(count):
        speed, step = np.linspace(3, 9, count, retstep=True)
        found = solve(CRAFTS["prism"], speed, METHOD)
        froude = speed / np.sqrt(G * found.draft_m)
        near = abs(froude[1:-1] - 2.1) < 0.1
        return abs(np.diff(found.trim_deg, 2)[near]).max() / step**2

    # At a corner it would grow as the steps shrink.
    assert sharpest_bend(400) < 1.5 * sharpest_bend(100)


def test_ahead_of_the_wetted_chine_the_flow_is_wagners():
    trim, cot = np.radians(3), 2 * np.tan(np.radians(20)) / (np.pi * np.tan(np.radians(3)))
    tip, across = 5 + cot / 4, np.array([0, 0.5, 0.9, 0.999])
    near, far = (
        pressure.field(3, 20, 5, 1000, tip - s, across * s / cot, METHOD).p_dynamic_q
        for s in (0.15, 0.6)
    )
    assert_allclose(near, far, rtol=0.04)
    assert near[0] == pytest.approx(np.pi / np.tan(np.radians(20)) * np.sin(trim) ** 2, 0.2)
    assert near[-1] == pytest.approx(17.77 * np.sin(trim) ** 2, 0.05)


def test_a_wet_chine_carries_its_head_and_a_dry_one_none():
    slow, fast = (
        pressure.field(4, 20, 5, cv, 3, 0.5, METHOD).p_static_q * cv**2 / 2 for cv in (0.3, 100)
    )
    depth = (5 + 0.828 - 3) * np.sin(np.radians(4)) - 0.182 * np.cos(np.radians(4))
    assert slow == pytest.approx(depth, 0.1) and fast < 0.01 * depth


@pytest.mark.parametrize("cv", [0.3, 1.4, 3, 12])
@pytest.mark.parametrize(
    "attitude", [(4, 0, 5), (1.5, 0, 0.5), (4, 20, 5.14), (2, 25, 0.8), (15, 40, 2), (8, 3, 10)]
)
def test_one_field_gives_the_lift_its_centre_and_the_peak(attitude, cv):
    result = lift(*attitude, cv, METHOD)
    mesh = bottom_mesh(result)
    assert earth_forces(mesh, "p_total_q", attitude[0])[0] == pytest.approx(result.cl, 0.005)
    centre = integrate_mesh(mesh.points, mesh.triangles, mesh.point_data["p_total_q"])[1]
    assert centre == pytest.approx(result.cp_beams, 0.005)
    assert mesh.point_data["p_dynamic_q"].max() == pytest.approx(result.p_peak_q, 0.02)


@pytest.mark.parametrize("name", CRAFTS)
def test_pressure_drag_is_the_integral_on_the_true_surface(name):
    craft = CRAFTS[name]
    result = solve(craft, [3, 6, 15], METHOD)
    for row in range(3):
        up, aft = earth_forces(bottom_mesh(result, row), "p_total_pa", result.trim_deg[row])
        assert up == pytest.approx(craft.weight, 0.005)
        assert aft == pytest.approx(result.pressure_resistance_n[row], abs=0.002 * craft.weight)


@pytest.mark.parametrize("name", CRAFTS)
def test_one_continuous_curve_from_rest(name):
    craft, steps = CRAFTS[name], []
    for count in (100, 400):
        curve = solve(craft, np.linspace(0, 18, count), METHOD)
        assert (curve.status == "ok").all()
        values = curve.trim_deg, curve.resistance_n, curve.lift_static_n, curve.rise_m
        steps.append(abs(np.diff(values)).max(1))
    assert (steps[1] < 0.4 * steps[0]).all()
    still = pressure.rest(craft)
    slow = solve(craft, [0, 0.1 * np.sqrt(G * still.waterline_beam_m)], METHOD)
    assert_allclose(slow.trim_deg, still.trim_deg, atol=0.05)
    assert_allclose(slow.draft_m, still.draft_m, atol=0.005)
    assert slow.resistance_n[0] == slow.rise_m[0] == 0
    assert ["displacement_speed" in flags for flags in slow.flags] == [False, True]
    assert (still.trim_deg < 0) == (name in ("bow down", "rocker"))


def test_a_prism_as_a_hull_gives_the_prismatic_answers():
    hull, speed = pressure.read_hull(DATA / "offsets-format-1.csv"), [1, 6, 12, 40]
    ours = solve(Craft(120e3, lcg=7, vcg=1, hull=hull), speed, METHOD)
    prism = solve(Craft(**LONG, vcg=1, length=25), speed, METHOD)
    for key in ("trim_deg", "resistance_n", "side_resistance_n", "p_peak_pa", "rise_m"):
        assert_allclose(getattr(ours, key), getattr(prism, key), rtol=0.005, atol=1e-3)


def test_the_sides_friction_is_that_of_two_triangles():
    r = solve(Craft(**LONG), 14, METHOD, allowance=0, spray=False)
    tau = np.radians(r.trim_deg)
    wet = r.chine_length_m - 3 * 14**2 / G * np.sin(tau)
    cf = ittc57(14 * wet / 2 / 1.1892e-6)
    drag = 0.5 * RHO * 14**2 * cf * wet**2 * np.tan(tau)
    assert r.side_resistance_n * np.cos(tau) == pytest.approx(drag, 0.01)
    parts = r.pressure_resistance_n + r.friction_resistance_n + r.side_resistance_n
    assert r.resistance_n == pytest.approx(parts) and "side_wetting" not in r.flags
    other = solve(Craft(**LONG), [14, 27])
    assert ["side_wetting" in flags for flags in other.flags] == [True, False]
    assert "long-hull" in other.notes["side_wetting"] and not other.side_resistance_n.any()


def test_with_dry_chines_a_wider_hull_changes_nothing():
    r = solve(Craft(2452, [1.4, 2.8], 25, 1), 24, METHOD)
    assert (r.chine_length_m == 0).all()
    assert_allclose([r.trim_deg[0], r.resistance_n[0]], [r.trim_deg[1], r.resistance_n[1]], 1e-6)


def test_extreme_boats_balance_and_do_not_depend_on_their_neighbours():
    many = boats(3000)
    speed = many.pop("speed")
    whole = solve(Craft(**many), speed, METHOD)
    assert np.mean(whole.status == "ok") > 0.995
    few = solve(Craft(**{name: v[5::7] for name, v in many.items()}), speed[5::7], METHOD)
    assert_allclose(few.trim_deg, whole.trim_deg[5::7], rtol=1e-7)


def test_the_regression_joins_it_at_both_ends():
    unit = np.sqrt(G * np.cbrt(WARPED.weight / RHO / G))
    froude = np.array([0, 0.4, 1 - 1e-6, 1 + 1e-6, 1.5, 2 - 1e-6, 2 + 1e-6, 3])
    joined, plain = (solve(WARPED, unit * froude, METHOD, preplaning=on) for on in (True, False))
    assert_allclose(joined.resistance_n[[2, 5]], joined.resistance_n[[3, 6]], rtol=1e-4)
    assert_allclose(joined.resistance_n[[0, 1, 7]], plain.resistance_n[[0, 1, 7]])
    alone = solve(WARPED, 1.5 * unit, "mercier-savitsky")
    assert joined.resistance_n[4] == pytest.approx(alone.resistance_n)


def test_the_regression_answers_where_the_attitude_fails():
    craft = replace(CRAFTS["rocker"], efficiency=0.5)
    assert "long-hull" in solve(craft, 5).status
    joined = solve(craft, 5, preplaning=True)
    assert joined.status == "ok" and "no_attitude" in joined.flags and np.isnan(joined.trim_deg)
    assert joined.shaft_power_w == pytest.approx(solve(craft, 5, "mercier-savitsky").shaft_power_w)
    with pytest.raises(pressure.InputError, match="no pressure map"):
        bottom_mesh(joined)
