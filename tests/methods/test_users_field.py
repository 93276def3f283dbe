"""A user's own field: its numbers, where it works, and what it is told when it is wrong."""

import pickle
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure import Craft, FieldMethod, InputError, lift, solve
from tests.shapes import DECKED, extruded, write
from tests.support import DATA, LONG, earth_forces
from validation.specimens import USERS_MORABITO, boats, users_morabito

EVEN = FieldMethod("even", lambda points: (0.03, 0.01))
EXAMPLE = pressure.read_hull("example")
BOAT = Craft(**LONG, vcg=0.9, length=19, efficiency=0.6)


def test_morabitos_field_by_hand_gives_his_answers():
    many = boats(200)
    speed = many.pop("speed")
    ours, his = (solve(Craft(**many), speed, method) for method in (USERS_MORABITO, "morabito"))
    assert (his.chine_length_m == 0).any() and ours.status.tolist() == his.status.tolist()
    for key in ("trim_deg", "lambda_", "resistance_n", "lift_static_n"):
        assert_allclose(getattr(ours, key), getattr(his, key), rtol=1e-5, err_msg=key)
    assert_allclose(ours.p_peak_pa, his.p_peak_pa, rtol=0.005)
    assert ours.porpoising.tolist() == his.porpoising.tolist()
    assert "integral_unresolved" not in ours.notes


@pytest.mark.parametrize(("deadrise", "lam"), [(0, 2), (20, 5), (25, 0.5)])
def test_an_even_pressure_has_its_closed_form(deadrise, lam):
    r, tau = lift(4, deadrise, lam, 3, EVEN), np.radians(4)
    keel, chine = r.keel_length_beams, r.chine_length_beams
    centre = (keel**2 + keel * chine + chine**2) / (3 * (keel + chine))
    assert_allclose([r.cl_dynamic, r.cl_static], np.multiply([0.03, 0.01], lam * np.cos(tau)))
    assert_allclose([r.cp_beams, r.p_peak_q], [centre, 0.03])


@pytest.mark.parametrize("hull", [None, EXAMPLE], ids=["prism", "hull"])
def test_twice_the_field_is_twice_the_lift(hull):
    twice = FieldMethod("twice", lambda points: [2 * p for p in users_morabito(points)])
    at = 4, None if hull else 15, 3, 3
    once, doubled = (lift(*at, method, hull=hull) for method in (USERS_MORABITO, twice))
    assert_allclose([doubled.cl, doubled.p_peak_q], [2 * once.cl, 2 * once.p_peak_q])


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("x_beams", 2),
        ("y_beams", 0.2),
        ("x_stagnation_beams", 3 + 0.05 * 3.31362),
        ("depth_beams", 0.069756 * (3 + 0.05 * 3.31362 + 0.2 * 3.31362 * (1 - np.pi / 2))),
        ("trim_deg", 4),
        ("deadrise_deg", 20),
        ("lambda_", 5),
        ("cv", 3),
        ("half_beam_beams", 0.5),
    ],
)
def test_what_the_points_hold(name, expected):
    """At 4° and 20°, cot α is 3.31362 and sin τ is 0.069756."""
    echo = FieldMethod("echo", lambda points: (1.0, getattr(points, name)))
    found = pressure.field(4, 20, 5, 3, [2, 2, 7], [0.2, -0.2, 0], echo)
    assert_allclose(found.p_static_q, [expected, expected, 0], rtol=1e-4)


def test_on_a_real_hull_the_points_have_their_own_angles():
    def at(name):
        echo = FieldMethod("echo", lambda points: (1.0, getattr(points, name)))
        return pressure.field(4, None, 3, 3, 1, 0.25, echo, hull=hull).p_static_q

    hull = pressure.Hull([0, 8], [0, 0], [0.5, 0.5], [0.1, 0.34])
    assert at("deadrise_deg") == pytest.approx(np.degrees(np.arctan(0.26)))
    assert at("trim_deg") == pytest.approx(4 + np.degrees(np.arctan(0.015)))
    assert_allclose([at("x_beams"), at("y_beams"), at("lambda_")], [1, 0.25, 3])


def test_it_has_no_band_and_says_so():
    running, held = solve(BOAT, 16, USERS_MORABITO), lift(4, 10, 3, 3, EVEN)
    assert np.isnan([running.trim_lower_deg, running.resistance_upper_n, held.cl_lower]).all()
    assert "by hand has no error band" in running.notes["no band"]
    assert "even has no error band" in held.notes["no band"]


def test_the_searches_take_it():
    def answers(method):
        return [
            pressure.top_speed(BOAT, 6e5, method).speed_m_s,
            pressure.at_trim(BOAT, 16, 3, method).lcg_m,
            pressure.least_resistance(BOAT, 16, "lcg", method).resistance_n,
            pressure.stability(BOAT, 16, method).eigenvalues[0].real,
        ]

    assert_allclose(answers(USERS_MORABITO), answers("morabito"), rtol=1e-3)


def test_cases_batches_reports_and_loads_take_it(tmp_path):
    case = pressure.read_case("example").replace(method=[USERS_MORABITO, "morabito"])
    ours, his = pressure.solve_case(case).trim_deg.reshape(2, -1)
    assert_allclose(ours, his, rtol=1e-5)
    pressure.write_report(case, tmp_path / "r.html")
    assert "No map" not in (page := (tmp_path / "r.html").read_text("utf-8")) and "by hand" in page
    (tmp_path / "a.csv").write_text("speed,vcg\n14,1\n16,1\n")
    pressure.batch(tmp_path / "a.csv", tmp_path / "b.csv", method=USERS_MORABITO, **LONG)
    assert set(pd.read_csv(tmp_path / "b.csv").source) == {"by hand"}
    mesh = write(tmp_path / "m.vtu", extruded(DECKED, stations=40))
    loads = pressure.face_loads(solve(BOAT, 16, USERS_MORABITO), mesh)
    assert loads.lift_share == pytest.approx(1, abs=0.002)


def test_compare_scores_and_draws_it_beside_ours():
    many = [FieldMethod(f"mine {i}", users_morabito) for i in range(8)]
    found = pressure.compare(DATA / "synthetic-pressures-format-1.csv", [*many, "morabito"])
    means = found.scores["mean"].reshape(9, -1)
    assert_allclose(means[0], means[-1], atol=1e-6)
    legend = pressure.plot.gauges(found).get_legend().get_texts()
    assert "mine 7" in [text.get_text() for text in legend]
    assert pressure.plot.interactive(found).data


def test_a_step_that_the_cells_miss_is_flagged():
    step = FieldMethod("step", lambda points: (0.1 * (points.x_beams < 1.3), 0.0))
    found = lift(4, 10, 4, 3, step)
    assert "integral_unresolved" in found.flags
    finer = lift(4, 10, 4, 3, FieldMethod("finer", step.function, refinement=10))
    assert finer.cl == pytest.approx(0.13 * np.cos(np.radians(4)), 0.01)


@pytest.mark.parametrize("chord", np.arange(0.1, 0.4, 0.02))
def test_a_tab_is_integrated_rightly_or_flagged(chord):
    tab = FieldMethod("tab", lambda points: (0.03 + 0.12 * (points.x_beams < chord), 0))
    found, exact = lift(4, 0, 3, 3, tab), (0.09 + 0.12 * chord) * np.cos(np.radians(4))
    assert "integral_unresolved" in found.flags or found.cl == pytest.approx(exact, 0.005)


@pytest.mark.parametrize(
    "singular",
    [
        lambda points: (0.02 / np.sqrt(1 - 4 * points.y_beams**2), 0),
        lambda points: (0.05 / np.sqrt(points.x_stagnation_beams), 0),
    ],
)
def test_a_field_that_is_infinite_at_an_edge_still_has_a_true_mesh(singular):
    found = lift(4, 18, 3, 3, FieldMethod("singular", singular))
    for resolution, within in ((24, 0.015), (100, 0.003)):
        mesh = pressure.bottom_mesh(found, resolution=resolution)
        assert earth_forces(mesh, "p_total_q", 4)[0] == pytest.approx(found.cl, within)
    assert found.flags == ("peak_high",)


def test_suction_is_an_answer_and_nothing_is_not():
    suction = FieldMethod("suction", lambda points: np.full((2, *points.shape), -0.05))
    assert lift(4, 0, 3, 3, suction).cl == pytest.approx(-0.3 * np.cos(np.radians(4)))
    assert pressure.field(4, 0, 3, 3, 1, 0.1, suction).p_dynamic_q == -0.05
    assert "no positive lift" in lift(4, 0, 3, 3, FieldMethod("nil", lambda points: (0, 0))).status


def test_a_row_without_a_balance_is_not_the_functions_fault():
    found = solve(Craft(1e5, 2, 20, [0.2, 3]), 5, USERS_MORABITO)
    assert "too far aft" in found.status[0] and found.status[1] == "ok"


def test_it_goes_to_other_processes_if_python_can_send_it():
    expected = solve(BOAT, [14, 16], USERS_MORABITO)
    assert_allclose(pickle.loads(pickle.dumps(expected)).trim_deg, expected.trim_deg)
    with ProcessPoolExecutor(1) as pool:
        found = solve(BOAT, [14, 16], USERS_MORABITO, executor=pool)
        assert_allclose(found.trim_deg, expected.trim_deg)
        with pytest.raises(InputError, match="top of a module"):
            solve(BOAT, 16, EVEN, executor=pool)


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda p: 1 / 0, "raised ZeroDivisionError"),
        (lambda p: p.x, "raised AttributeError"),
        (lambda p: None, "returned None"),
        (lambda p: p.x_beams, "returned one value"),
        (lambda p: (1, 2, 3), "returned 3 values"),
        (lambda p: (np.sqrt(p.x_beams - 1), 0), "dynamic p/q of nan.*x_beams"),
        (lambda p: (0.1, np.inf), "static p/q of inf"),
        (lambda p: (np.ones(5), 0), r"of shape \(5,\)"),
        (lambda p: (p.x_beams.ravel(), 0), "must broadcast"),
        (lambda p: (p.x_beams[None], 0), "must broadcast"),
        (lambda p: ("high", 0), "real numbers"),
        (lambda p: (0.1j, 0), "real numbers"),
        (lambda p: (0.1, None), "real numbers"),
    ],
)
def test_a_faulty_function_gets_a_clear_error(function, words):
    method = FieldMethod("faulty", function)
    for call in (lambda: lift(4, 10, 3, 3, method), lambda: pressure.top_speed(BOAT, 6e5, method)):
        with pytest.raises(InputError, match=f"the function of method 'faulty' .*{words}"):
            call()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: FieldMethod("", users_morabito), "name is ''"),
        (lambda: FieldMethod("a {b}", users_morabito), "a line of text"),
        (lambda: FieldMethod(users_morabito, "mine"), "name is a function"),
        (lambda: FieldMethod("mine", abs, refinement=0), "refinement is 0"),
        (lambda: FieldMethod("mine", 3), "function is 3"),
        (lambda: lift(4, 10, 3, 3, FieldMethod("Long_Hull", users_morabito)), "built-in"),
        (lambda: lift(4, 10, 3, 3, users_morabito), "give it a name"),
        (lambda: pressure.Case().replace(method=[EVEN, FieldMethod("even", abs)]), "two methods"),
    ],
)
def test_a_bad_name_or_function_is_refused(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_a_faulty_function_stops_a_table_and_writes_nothing(tmp_path):
    (tmp_path / "a.csv").write_text("speed,resistance\n14,15000\n16,17000\n")
    faulty = FieldMethod("faulty", lambda points: 1 / 0)
    with pytest.raises(InputError, match="ZeroDivisionError"):
        pressure.batch(tmp_path / "a.csv", tmp_path / "b.csv", method=faulty, **LONG)
    with pytest.raises(InputError, match="ZeroDivisionError"):
        pressure.compare(tmp_path / "a.csv", faulty, **LONG)
    assert not (tmp_path / "b.csv").exists()
