"""Held trim, thrust, roughness, honest searches, and features that meet."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from tests.support import KN, LONG, NU

HUMPED = pressure.Craft(mass=6000, beam=2.4, deadrise_deg=15, lcg=2.6, efficiency=0.6)
EXAMPLE = pressure.read_case("example")


@pytest.mark.parametrize("method", ["morabito", "long-hull", "savitsky", "cahi"])
def test_a_held_trim_finds_the_lcg_that_gave_it(method):
    boat = {"mass": 6000, "beam": 2.4, "deadrise_deg": 20, "vcg": 0.8}
    free = pressure.solve(pressure.Craft(**boat, lcg=[[2.8], [3.6]]), [10, 20], method)
    held = pressure.at_trim(pressure.Craft(**boat), [10, 20], free.trim_deg, method)
    assert_allclose(held.lcg_m, [[2.8, 2.8], [3.6, 3.6]], rtol=1e-5)
    assert_allclose(held.resistance_n, free.resistance_n, rtol=1e-5)


def test_a_held_trim_on_the_command_line(cli, refused):
    rows = cli("solve --example --speed 30kn --trim '3, 4, 0.001' --json -o c.png").rows
    assert [row["trim_deg"] for row in rows] == [pytest.approx(3), pytest.approx(4), None]
    assert rows[2]["status"].startswith("no LCG")
    refused("solve --example --trim 4 --lcg 7", "both")


def test_a_thrust_and_its_margin_at_the_hump():
    fine = pressure.solve(HUMPED, np.linspace(4.5, 12, 3000))
    hump = fine.thrust_n.max()
    over, under = (pressure.top_speed(HUMPED, thrust=hump * k) for k in (1.05, 1 - 1e-5))
    assert over.thrust_n == pytest.approx(1.05 * hump)
    assert over.hump_margin_percent == pytest.approx(5, abs=0.001)
    assert "thin_hump_margin" in over.flags
    assert under.speed_m_s < fine.speed_m_s[fine.thrust_n.argmax()]
    assert "below_hump" in under.flags


def test_the_top_speed_has_a_band(cli, refused):
    top = pressure.top_speed(HUMPED, 3e5)
    for speed, end in ((top.top_speed_lower_kn, "upper"), (top.top_speed_upper_kn, "lower")):
        drag = getattr(pressure.solve(HUMPED, speed * KN), f"resistance_{end}_n")
        assert drag * speed * KN / 0.6 == pytest.approx(3e5, rel=2e-3)
    refused("solve --example --power 900kW", "efficiency", "0.55")
    cli("solve --example --power 700kW --efficiency 0.6 -o c.svg")
    with open("c.svg", encoding="utf-8") as picture:
        drawn = picture.read()
    assert all(label in drawn for label in ("shaft power [kW]", "top speed", "80 % band"))


def test_roughness_is_townsins_allowance():
    rough = pressure.solve(pressure.Craft(**LONG), 16, roughness=150e-6)
    length = rough.reynolds * NU / rough.bottom_speed_m_s
    added = (44 * ((150e-6 / length) ** (1 / 3) - 10 * rough.reynolds ** (-1 / 3)) + 0.125) / 1000
    same = pressure.solve(pressure.Craft(**LONG), 16, allowance=added)
    assert rough.resistance_n == pytest.approx(same.resistance_n, rel=1e-5)
    smooth, bare = (
        pressure.solve(pressure.Craft(**LONG), 16, **{k: 0}) for k in ("roughness", "allowance")
    )
    assert smooth.resistance_n == bare.resistance_n


def test_an_optimum_is_stable():
    craft = pressure.Craft(mass=9500, beam=2.7, deadrise_deg=18, lcg=3.2, vcg=1.1)
    best = pressure.least_resistance(craft, 40 * KN)
    assert best.porpoising == "stable"
    assert (best.trim_lower_deg + best.trim_upper_deg) / 2 < 0.95 * best.porpoising_limit_deg
    aft = pressure.Craft(mass=9500, beam=2.7, deadrise_deg=18, lcg=best.lcg_m - 0.003, vcg=1.1)
    assert pressure.solve(aft, 40 * KN).porpoising == "marginal"


def test_no_optimum_where_the_setting_does_nothing():
    found = pressure.solve_case(EXAMPLE.replace(speed="14kn", preplaning=True), "lcg")
    assert "no_optimum" in found.flags[0]
    assert found.lcg_m[0] == 6.9


@pytest.mark.parametrize("span", [0.5, None])
def test_flaps_feel_only_the_wetted_beam(span):
    craft = pressure.Craft(
        mass=250, beam=[1.2, 2.4], deadrise_deg=15, lcg=1,
        flap_chord=0.05, flap_span=span, flap_angle_deg=1,
    )  # fmt: skip
    found = pressure.solve(craft, 48 * KN)
    assert "dry_chines" in found.flags[0]
    assert found.resistance_n[0] == pytest.approx(found.resistance_n[1])


def test_the_hump_factor_keeps_the_warnings():
    found = pressure.solve_case(EXAMPLE.replace(speed="9.8kn", method="savitsky", hump_factor=True))
    assert {"preplaning", "hump_factor_high"} <= set(found.flags[0])


CHANGES = {
    "mass": 16e3, "beam": 2.7, "deadrise": 16, "lcg": 7.1, "vcg": 1.1, "length": 20,
    "gyradius": 5.5,
    "thrust_angle": 4, "thrust_offset": 0.3, "air_area": 7, "appendage": 5, "spray": True,
    "waterline_length": 17, "waterline_beam": 2.5, "rest_draft": 0.6, "entrance_angle": 16,
    "transom_ratio": 0.7, "block_coefficient": 0.5, "efficiency": 0.6, "temperature": 25,
    "density": 1010, "wave_height": 0.8, "friction": "schoenherr", "allowance": 0.0002,
    "roughness": 2e-4, "preplaning": True,
}  # fmt: skip


def test_every_input_changes_the_answer_or_is_named():
    rng, names = np.random.default_rng(14), list(CHANGES)
    for _ in range(150):
        *others, name = rng.choice(names, rng.integers(1, 6), replace=False)
        method = rng.choice(["morabito", "long-hull", "savitsky", "cahi", "mercier-savitsky"])
        speed = 8 if method == "mercier-savitsky" else rng.choice([8, 11, 18])
        # Spray is on for long-hull unless it is turned off.
        start = EXAMPLE.replace(method=str(method), speed=speed, spray=False)
        before = start.replace(**{n: CHANGES[n] for n in others})
        old, new = (
            pressure.solve_case(c) for c in (before, before.replace(**{name: CHANGES[name]}))
        )
        changed = str(old.to_dict() | {"flags": 0}) != str(new.to_dict() | {"flags": 0})
        said = " ".join(f"{flag} {note}" for flag, note in new.notes.items())
        word = "thrust" if name.startswith("thrust") else name
        assert changed or word in said, (method, speed, others, name)
