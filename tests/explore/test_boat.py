"""What the boat's view derives from its fields, against the command line."""

from pathlib import Path

import numpy as np
import pytest

import pressure
from pressure._explore import downloads, dropped
from pressure._explore.boat_view import Boat
from pressure._explore.fields import FIELDS, MAIN, fields_of
from pressure._explore.uploads import Shelf, Upload
from tests.explore.support import number, rows_of, screen, state_of

RUNABOUT = {"mass": "4800 lb", "beam": "7.5 ft", "deadrise": "18", "lcg": "9 ft", "vcg": "2 ft"}
RUNABOUT |= {"length": "24 ft"}
# Three figures.
ROUNDING = 5.1e-3


def flags(fields):
    return " ".join(f"--{name.replace('_', '-')} '{text}'" for name, text in fields.items())


def trace(page, graph, name):
    return next(t for t in page.shown[graph]["data"] if t["name"] == name)


def test_it_opens_on_long_hull_unless_the_case_names_a_method():
    assert state_of()["method"] == ["long-hull"]
    assert fields_of(pressure.read_case("example"))["method"] == ["morabito"]


def test_nothing_of_the_example_outlasts_a_boat_typed_over_it(cli):
    assert {name for name in FIELDS if state_of()[name]} <= set(MAIN) - {"name"}
    typed = RUNABOUT | {"preplaning": "yes", "map_speed": "11 kn", "speed": "11, 12 kn"}
    page = screen(state_of(**typed))
    line = f"solve --json --method long-hull --preplaning --speed 11kn {flags(RUNABOUT)}"
    shown = number(rows_of(page)["long-hull"]["resistance [N]"])
    assert shown == pytest.approx(cli(line).rows[0]["resistance_n"], rel=ROUNDING)


def test_a_case_of_the_users_has_its_folded_inputs_listed_and_a_borrowed_waterline_named():
    case = pressure.read_case("example")
    page = screen(state_of(case, **RUNABOUT, preplaning="yes", speed="30 kn"))
    assert "waterline length 17.5 m" in page.text["given"]
    assert "its waterline still is" in page.text["doubts"]


@pytest.mark.parametrize(
    ("units", "name", "typed", "understood", "doubt"),
    [
        ("us", "mass", "4800", "10,582 lb", "it is in kg"),
        ("us", "mass", "4800 lb", "4,800 lb", ""),
        ("us", "beam", "8", "26.25 ft", "it is in m"),
        ("si", "mass", "4,800 lb", "2,177 kg", "is read as 4800 lb"),
        ("si", "map_speed", "15", "29.16 kn", "it is in m/s"),
        ("si", "power", "300", "0.3 kW", "it is in W"),
        ("si", "lcg", "40%", "7.6 m", ""),
        ("si", "beam", "8' 6\"", "2.591 m", ""),
        ("si", "margin", "0.15", "0.15 %", "if 15 % is meant"),
        ("si", "speed", "", "15 to 45 kn", ""),
        ("si", "spray", "NO", "off", ""),
    ],
)
def test_each_field_says_how_it_was_understood(units, name, typed, understood, doubt):
    echo = Boat(Shelf()).echoes(state_of(units=units, **{name: typed}))[name]
    assert echo["understood"] == understood
    assert doubt in echo["doubt"] and bool(doubt) == bool(echo["doubt"])


def test_a_hull_says_which_fields_it_overrules():
    echoes = Boat(Shelf()).echoes(state_of(hull="example"))
    unused = {name for name, echo in echoes.items() if "not used" in echo["understood"]}
    assert unused == {"beam", "deadrise", "length"}


def test_in_waves_the_table_the_curves_and_the_top_speed_agree(cli):
    typed = {"power": "900 kW", "efficiency": "0.6", "wave_height": "0.8 m"}
    top = cli(f"solve --example --json --method long-hull {flags(typed)}").rows[-1]
    page = screen(state_of(**typed, map_speed=f"{top['speed_kn']} kn"))
    assert number(rows_of(page)["long-hull"]["shaft power in waves [kW]"]) == 900
    assert (
        f"By long-hull, the top speed in these waves is {top['speed_kn']:.1f}"
        in page.text["summary"]
    )
    assert trace(page, "power-curve", "top speed")["y"] == pytest.approx([900])
    drag = trace(page, "resistance", "top speed")["y"][0]
    assert drag == pytest.approx(top["resistance_in_waves_n"])
    parts = sum(part["y"] for part in page.shown["drag-parts"]["data"])
    assert parts == pytest.approx(trace(page, "resistance", "long-hull")["y"])


def test_each_top_speed_names_its_method_and_a_pin_follows_the_speed(cli):
    methods = ["savitsky", "cahi", "morabito"]
    pinned = state_of(method=["savitsky"], mass="15 t")
    state = state_of(method=methods, thrust="22 kN", map_speed="35 kn", pinned=pinned)
    page = screen(state)
    for method in methods:
        top = cli(f"solve --example --json --method {method} --thrust 22kN").rows[-1]
        assert f"By {method}, the top speed is {top['speed_kn']:.1f}" in page.text["summary"]
    (row,) = cli("solve --example --json --method savitsky --mass 15t --speed 35kn").rows
    shown = number(rows_of(page)["pinned, savitsky"]["resistance [N]"])
    assert shown == pytest.approx(row["resistance_n"], rel=ROUNDING)


@pytest.mark.parametrize(
    "changes",
    [
        {"method": ["mercier-savitsky"], "map_speed": "14 kn", "speed": "", "wave_height": "0.5"},
        {"lcg": "", "trim": "4", "speed": "30 kn"},
        {"mass": "", "weight": "160 kN", "speed": "0:30:15 kn"},
        {"lcg": "18.9", "method": ["savitsky"], "part": "buoyant"},
        {"deadrise_mid": "22", "look": "3D", "speed": "30 kn", "units": "us"},
        {"thrust": "1 N", "method": ["savitsky"], "pinned": state_of(hull="lost")},
    ],
)
def test_unusual_boats_fill_every_place(changes):
    """A place that an answer left out would keep the boat before."""
    page = screen(state_of(**changes))
    assert page.faults == {}
    assert page.shown.keys() == screen(state_of()).shown.keys()


def test_a_limit_on_the_curve_names_only_the_speeds_that_have_it():
    # The regression holds from Fn∇ 1 to 2, which for this boat is 9.7 to 19.4 kn.
    page = screen(state_of(method=["mercier-savitsky"], map_speed="14 kn", speed="6:22:2 kn"))
    assert "no answer (6 to 8 kn and 20 to 22 kn)" in page.text["other-limits-worst"]


def test_every_fault_is_placed_at_once():
    page = screen(state_of(mass="", map_speed="", beam="2, 3", vcg="high"))
    assert set(page.faults) == {"mass", "map_speed", "beam", "vcg"}
    assert page.faults["map_speed"] == "present speed is missing"
    assert page.echoes["lcg"]["understood"] == "6.9 m"


def test_a_downloaded_case_is_the_same_boat(cli):
    typed = RUNABOUT | {"mass": "4,800 lb", "speed": "25,35 kn", "name": 'Mk 1,2 "Ray"'}
    design = Boat(Shelf()).design(state_of(**typed, map_speed="25 kn"))
    Path("boat.toml").write_bytes(downloads.file_of(design, "case", "si"))
    found = [row["resistance_n"] for row in cli("solve --json boat.toml").rows]
    assert np.array(found) == pytest.approx(design.curves.result.resistance_n)
    assert pressure.read_case("boat.toml").settings["name"] == typed["name"]


def test_a_dropped_case_leaves_nothing_of_the_boat_before_and_asks_for_its_speed():
    upload = Upload("a.toml", b'mass = "3 t"\nbeam = 2.2\ndeadrise = 18\nlcg = 2.8')
    before = state_of(hull="example", air_area="7", name="Old", method=["cahi"])
    after = before | dropped.take(upload, Shelf()).changes
    assert {name for name in FIELDS if after[name]} == {"mass", "beam", "deadrise", "lcg"}
    assert (after["hull"], after["method"]) == ("", ["long-hull"])
    assert screen(after).faults == {"map_speed": "present speed is missing"}


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("mass,beam,deadrise,lcg\n3000,2.2,18,2.8\n4000,2.4,18,3\n", "boats.csv holds 2 boats"),
        ("mass [tons],beam,deadrise,lcg\n3,2.2,18,2.8\n", "t or LT"),
        ("mass,beam,deadrise,lcg\n3000,wide,18,2.8\n", "wide"),
    ],
)
def test_a_table_of_boats_is_refused_for_its_true_cause(table, cause):
    with pytest.raises(pressure.InputError, match=cause):
        dropped.take(Upload("boats.csv", table.encode()), Shelf())


def test_a_pinned_designs_grave_limit_comes_before_the_present_ones_notes():
    pinned = state_of(lcg="9 m", length="15 m")
    assert "pinned, " in screen(state_of(vcg="", pinned=pinned)).text["limits-worst"]
