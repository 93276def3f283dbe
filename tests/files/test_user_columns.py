"""`--columns`: the user's word on what a header means."""

import re
from pathlib import Path

import pytest

import pressure
from pressure._files.user_columns import parse_columns
from tests.support import FT

KNOT = 1852 / 3600
BOAT = pressure.Craft(mass=6000, beam=2.4, deadrise_deg=20, lcg=3.2)
RIGHT = float(pressure.solve(BOAT, 30 * KNOT).resistance_n)
SHAPE = "--beam 2.4 --deadrise 20 --lcg 3.2"
GERMAN = "Gewicht=mass, Breite=beam, Aufkimmung=deadrise, Schwerpunkt=lcg, Fahrt=speed"


def write(text, name="t.csv"):
    Path(name).write_text(text, "utf-8")


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("Gewicht (t);Breite;Aufkimmung;Schwerpunkt;Fahrt [kn]\n6;2,4;20;3,2;30", GERMAN),
        (
            "Gewicht_t,Breite,Aufkimmung,Schwerpunkt,Fahrt\n,mm,deg,m,kn\n6,2400,20,3.2,30",
            GERMAN.replace("Gewicht", "Gewicht_t"),
        ),
        ("Gewicht,6,t\nBreite,2.4,m\nAufkimmung,20,deg\nSchwerpunkt,3.2,m\nFahrt,30,kn", GERMAN),
        (
            '"Масса, т"\tШирина\tКилеватость\tЦТ\tСкорость (уз)\n6\t2.4\t20\t3.2\t30',
            "Масса, т=mass [t], ширина=beam, Килеватость=deadrise, ЦТ=lcg, Скорость=speed [kn]",
        ),
        (
            "重量,幅,角,重心,速力\nトン,,,,ノット\n6,2.4,20,3.2,30",
            "重量=mass [t], 幅=beam, 角=deadrise, 重心=lcg, 速力=speed [kn]",
        ),
        # The user's word beats a header's own name, and its unit.
        ("mass,beam,B chine,deadrise,lcg,speed\n6000,3,2.4,20,3.2,30 kn", "B chine=beam"),
        ("mass,beam,b,deadrise,lcg,speed [m/s]\n6000,2.4,9,20,3.2,30", "b=none, speed=speed [kn]"),
        ("mass,beam,deadrise,lcg,vcg,v\n6000,2.4,20,1,3.2,30kn", "lcg=none, vcg=lcg"),
        ("mass,beam,deadrise,loa,SP,v\n6000,2.4,20,8,4.8,30kn", "SP=lcg from bow"),
    ],
)
def test_any_header_can_be_given_its_meaning(cli, text, columns):
    write(text)
    (row,) = cli(f'batch t.csv --json --columns "{columns}"').rows
    assert row["resistance_n"] == pytest.approx(RIGHT)
    assert pressure.batch("t.csv", "out.csv", columns=parse_columns(columns))["failed"] == 0
    (row,) = cli(f'solve t.csv --json --columns "{columns}"').rows
    assert row["resistance_n"] == pytest.approx(RIGHT)


@pytest.mark.parametrize("command", ["batch", "solve"])
def test_following_the_advice_leads_to_the_answer(cli, command):
    write("Boot,Gewicht (t),Fahrt (kn),beam\nA,6,30,2.4")
    flag = ""
    for _ in range(2):
        done = cli(f"{command} t.csv {SHAPE} {flag}")
        assert done.code == 2 and "'Boot', 'Gewicht (t)', 'Fahrt (kn)', 'beam'" in done.err
        flag = re.search(r'--columns ".*"', done.err)[0]
    (row,) = cli(f"{command} t.csv {SHAPE} {flag} --json").rows
    assert row["resistance_n"] == pytest.approx(RIGHT)


def test_a_header_that_names_nothing_is_listed_and_not_split_at_its_spaces(refused):
    write("Boats of 2024\nBoot Nr,Volle mass (t),Fahrt im speed test\n,t,kn\nB 7,6,30")
    refused("batch t.csv", "'Boot Nr', 'Volle mass (t)', 'Fahrt im speed test'", "--columns")


@pytest.mark.parametrize("columns", ["", "--columns displacement_tons=mass"])
def test_tons_are_named_as_the_cause(cli, refused, columns):
    write("displacement_tons,speed_kt\n6,30")
    refused(f"batch t.csv {SHAPE} {columns}", "t or LT", "displacement_tons=mass [UNIT]")
    told = cli(f'batch t.csv {SHAPE} --json --columns "displacement_tons=mass [t]"')
    assert told.rows[0]["resistance_n"] == pytest.approx(RIGHT)


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ("Farht=speed", ["'Farht'", "no header", "'Fahrt'"]),
        ("Fahrt=sped", ["'sped'", "did you mean speed"]),
        ("Fahrt", ["Header=input"]),
        ("Fahrt=speed, fahrt=mass", ["twice"]),
        ("Fahrt=speed [kg]", ["'kg'", "unit of speed"]),
    ],
)
def test_a_mistake_in_the_flag_is_named(refused, columns, words):
    write("mass,Fahrt\n6000,15")
    refused(f'batch t.csv {SHAPE} --columns "{columns}"', *words)


def test_one_flag_serves_a_hull_and_a_table_of_thrust(cli):
    write("Spant,Kiel,Halb,Kimm\n0,0,4,1\n30,0,4,1", "hull.csv")
    write("Fahrt,Schub\n5,12\n50,9", "prop.csv")
    offsets = "Spant=x [ft], Kiel=keel_z [ft], Halb=chine_y [ft], Kimm=chine_z [ft]"
    thrust = "Fahrt=speed [kn], Schub=thrust [kN]"
    files = f'--hull hull.csv --thrust prop.csv --columns "{offsets}, {thrust}"'
    (row,) = cli(f"solve --mass 6t --lcg 3.2 --json {files}").rows
    hull = pressure.read_hull("hull.csv", columns=offsets)
    assert (hull.length, hull.beam) == pytest.approx((30 * FT, 8 * FT))
    assert row["thrust_n"] == pytest.approx(12000 - 3000 * (row["speed_kn"] - 5) / 45)
    craft = pressure.Craft(mass=6000, lcg=3.2, hull=hull)
    top = pressure.top_speed(craft, thrust="prop.csv", columns=thrust)
    assert top.speed_kn == pytest.approx(row["speed_kn"])
    write("hull,mass,lcg,Fahrt\nhull.csv,6000,3.2,30")
    (row,) = cli(f'batch t.csv --json --columns "{offsets}, Fahrt=speed [kn]"').rows
    assert row["resistance_n"] == pytest.approx(pressure.solve(craft, 30 * KNOT).resistance_n)


def test_a_tank_table_takes_it(cli):
    write("V,Kraft,Lk,Lc\n5,50,1.4,0.8")
    write("V,resistance,Lk,Lc\n5,50,1.4,0.8", "plain.csv")
    flags = "--scale 8 --beam 0.45 --deadrise 20 --json"
    (told,) = cli(f"extrapolate t.csv {flags} --columns Kraft=resistance").rows
    assert told["resistance_n"] == cli(f"extrapolate plain.csv {flags}").rows[0]["resistance_n"]


@pytest.mark.parametrize("flag", ["--columns V=speed", "--hull-up y", "--hull-units ft"])
@pytest.mark.parametrize(
    "line",
    [
        f"solve --mass 6t {SHAPE} --speed 15",
        f"rest --mass 6t {SHAPE} --length 9",
        "lift --trim 4 --deadrise 10 --lambda 3 --cv 4",
    ],
)
def test_a_flag_about_a_file_is_not_ignored_in_silence_without_one(cli, line, flag):
    assert "not used" in cli(f"{line} {flag}").err
