"""Values as the trade types them."""

import pytest

import pressure
from pressure._files.headers import Vocabulary
from pressure._files.lists import parse_values
from pressure._inputs.quantities import QUANTITIES
from tests.support import FT, RHO, G

HP = 745.69987158
BOAT = "solve --beam 8ft --deadrise 21 --speed 30kn"


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        *(("beam", text, 8.5 * FT) for text in (
            "8'6\"", "8' 6''", "8′6″", "8’-6”", "8 ft 6 in", "8ft6", "8 1/2 ft", "8-1/2'", "8½ ft",
            "8 feet 6 inches", "102\"",
        )),
        ("beam", "8ft1", 97 / 12 * FT),
        ("beam", "8' 6 3/4\"", 102.75 / 12 * FT),
        ("thrust_offset", "-1'6\"", -1.5 * FT),
        ("deadrise", "12°30'", 12.5),
        ("mass", "6Mg", 6000),
        ("weight", "100 kp", 100 * G),
        ("power", "600mhp", 600 * 75 * G),
        *(("power", t, 600 * HP) for t in ("2x300hp", "2 × 300 HP", "twin 300hp", "300hp x 2")),
        ("speed", "55kmph", 55 / 3.6),
        ("speed", "1 km/min", 1000 / 60),
    ],
)  # fmt: skip
def test_a_spelling(name, text, value):
    assert parse_values(text, QUANTITIES[name]) == pytest.approx([value])


@pytest.mark.parametrize(
    ("name", "text"),
    [("beam", "8'13\""), ("beam", "3 px"), ("beam", "2m1"), ("beam", "3 mft"), ("mass", "6 mg"),
     ("deadrise", "18/21"), ("lcg", "0.5 m from midships"), ("lcg", "3 m, 40 %")],
)  # fmt: skip
def test_what_could_mean_two_things_is_refused(name, text):
    with pytest.raises(pressure.InputError, match=name):
        parse_values(text, QUANTITIES[name])


@pytest.mark.parametrize("header", ["beam_px", "B_M", "lcg_pt", "speed_c", "mass_u", "length_au"])
def test_a_suffix_reaches_only_the_closed_list(header):
    assert Vocabulary(QUANTITIES.values()).recognise(header) is None


def test_feet_and_inches_in_a_boat(cli):
    row = cli(
        "solve --mass 3500 --beam '8 ft 6 in' --deadrise 21 --lcg 3 --speed 30kn --json"
    ).rows[0]
    assert (round(row["trim_deg"], 3), round(row["resistance_n"])) == (3.114, 5704)


@pytest.mark.parametrize(
    "lcg",
    ["40 %", "0.4L", "40% LOA", "18 ft from the bow", "60% aft of stem", "3ft aft of midships",
     "-3 ft from midships", "10% aft of amidships", "12' 0\" forward of transom", "50% LWL"],
)  # fmt: skip
def test_an_lcg_from_elsewhere(cli, lcg):
    line = f"{BOAT} --mass 3500 --length 30ft --waterline-length 24ft --json --lcg"
    assert cli(line, lcg).rows[0]["trim_deg"] == pytest.approx(
        cli(line, "12ft").rows[0]["trim_deg"]
    )


def test_the_echo_gives_what_a_share_comes_to(cli, refused):
    echo = cli(f"{BOAT} --mass 3500 --length 30ft --lcg 40%").out
    assert "lcg 40% = 3.658 m from the transom" in echo
    refused(f"{BOAT} --mass 3500 --lcg 40%", "length")
    swept = cli(f"{BOAT} --mass 3500 --length 10 --lcg '30, 40 %' --json").rows
    assert [row["lcg_m"] for row in swept] == pytest.approx([3, 4])
    found = cli(f"{BOAT} --mass 3500 --length 10 --lcg '34, 40 %' --optimise lcg --json").rows
    assert 3.4 <= found[0]["lcg_m"] <= 4


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ("--displacement '3.4 m3'", f"--mass {3.4 * RHO}"),
        ("--displacement 3.4t", "--mass 3400"),
        ("--mass 3t --flap-chord 0.2 --flap-angle 3 --flap-span 50%",
         "--mass 3t --flap-chord 0.2 --flap-angle 3 --flap-span 4ft"),
        ("--mass 6t --method panel --gap 4ft", "--mass 6t --method panel --gap 0.5"),
    ],
)  # fmt: skip
def test_one_input_in_terms_of_another(cli, typed, plain):
    first, second = (cli(f"{BOAT} --lcg 3 --json {flags}").rows[0] for flags in (typed, plain))
    assert first["trim_deg"] == pytest.approx(second["trim_deg"])


def test_a_later_value_retires_one_given_another_way():
    case = pressure.read_case("example").replace(lcg="40 %").replace(lcg=7.5)
    assert [name for name in case.settings if name.startswith("lcg")] == ["lcg"]


def test_twin_engines(cli):
    line = "solve --mass 3500 --beam 8ft --deadrise 21 --lcg 12ft --efficiency 0.55 --json"
    assert cli(f"{line} --power '2x95 hp'").rows[0]["speed_kn"] == pytest.approx(26.76, abs=0.005)


def test_a_decimal_comma_is_a_list_with_a_note(cli):
    done = cli(f"{BOAT} --mass 3500 --lcg '3,5 m' --json")
    assert len(done.rows) == 2
    assert "3.5" in done.err
    assert "leave out the comma" in cli(f"{BOAT} --mass 3500 --lcg '11 ft, 6 in'").err


@pytest.mark.parametrize(
    ("name", "text", "values"),
    [
        ("mass", "2,400 lbs", [2400 * 0.45359237]),
        ("mass", "125,000", [125_000]),
        ("weight", "1,250,500.5 N", [1_250_500.5]),
        ("beam", "2,400mm", [2.4]),
        ("power", "1,200 hp", [1200 * HP]),
        ("mass", "100,200,300", [100, 200, 300]),
        ("mass", "2, 400", [2, 400]),
    ],
)
def test_thousands_in_a_flag(name, text, values):
    assert parse_values(text, QUANTITIES[name]) == pytest.approx(values)


@pytest.mark.parametrize(
    ("name", "text"),
    [("mass", "2,400 t"), ("beam", "2,400"), ("mass", "400,800"), ("power", "50,300 hp"),
     ("beam", "0,450"), ("speed", "10,100")],
)  # fmt: skip
def test_thousands_that_may_be_a_list_or_a_decimal_comma_are_refused(name, text):
    with pytest.raises(pressure.InputError, match="one number or a list"):
        parse_values(text, QUANTITIES[name])


def test_thousands_and_fractions_are_remarked_on(cli, tmp_path):
    done = cli(f'{BOAT} --lcg 3 --mass "2,400 lbs" --efficiency 0.6 --margin 0.15 --json')
    assert "is read as 2400 lbs" in done.err and "if 15 % is meant" in done.err
    (row,) = done.rows
    assert row["shaft_power_w"] == pytest.approx(row["effective_power_w"] * 1.0015 / 0.6)
    (tmp_path / "b.toml").write_text('mass = "2,400 lbs"\nappendage = "0.5%"')
    done = cli(f"{BOAT} b.toml --lcg 3 --json")
    assert done.rows[0]["trim_deg"] == pytest.approx(row["trim_deg"]) and "meant" not in done.err


def test_speed_and_cv_stand_for_each_other(cli, refused):
    rows = cli("solve --mass 6t --beam 2.4 --deadrise 20 --lcg 3.2 --cv 3,4 --json").rows
    assert [row["speed_m_s"] for row in rows] == pytest.approx(
        [c * (G * 2.4) ** 0.5 for c in (3, 4)]
    )
    (row,) = cli("solve --mass 18t --lcg 6 --hull example --cv 3 --json").rows
    assert row["cv"] == pytest.approx(3)
    held = "--trim 4 --deadrise 20 --beam 0.25 --speed 7.83 --json"
    for line in ("lift --lambda 3", "map --lambda 3", "panel --keel-length 2 --cells 4"):
        assert cli(f"{line} {held}").rows[0]["cv"] == pytest.approx(7.83 / (G * 0.25) ** 0.5)
    refused("lift --trim 4 --deadrise 20 --lambda 3 --speed 7", "beam is missing")
    refused(f"{BOAT} --mass 6t --lcg 3 --cv 3", "both")
    refused("solve --mass 6t --beam 2,3 --deadrise 20 --lcg 3.2 --cv 3", "beam has 2 values")
