"""Tables as designers keep them. Each is held to the same boat, written plainly."""

import zipfile
from pathlib import Path
from xml.dom import minidom

import openpyxl
import pytest

import pressure
from tests.support import FT, KN

PLAIN = pressure.solve(pressure.Craft(mass=6000, beam=2.4, deadrise_deg=20, lcg=3.2), 30 * KN)
HEAD, ROW = "mass,beam,deadrise,lcg,speed", "6000,2.4,20,3.2,30kn"
TANK = "--scale 10 --beam 0.49 --deadrise 22 --json"
DOWN = [
    ["Parameter", "Value", "Unit"], ["Displacement", 6, "t"], ["Beam", 2.4, "m"],
    ["Deadrise", 20, "deg"], ["LCG", 3.2, "m"], ["Speed", 30, "kn"],
]  # fmt: skip


@pytest.fixture
def read(cli):
    def call(text, command="batch t.csv --json"):
        Path("t.csv").write_text(text, "utf-8")
        return cli(command)

    return call


def column(done, key="resistance_n"):
    return [row[key] for row in done.rows]


def book(*rows):
    workbook = openpyxl.Workbook()
    for row in rows:
        workbook.active.append(row)
    return workbook


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("mass,B_PX,deadrise,lcg,speed\nt,m,deg,m,kn\n6,2.4,20,3.2,30", 1),
        ("mass_t,beam,deadrise,lcg,speed_m_s\nkg,m,deg,m,kn\n6000,2.4,20,3.2,30", 1),
        ("Boat,Mass (t),Beam (m),Transom deadrise (deg),LCG from transom (m),Speed (kn)\n"
         "A,6,2.4,20,3.2,30", 1),
        ("mass,beam,deadrise,LOA,LCG from bow (m),speed\n6000,2.4,20,8,4.8,30kn", 1),
        ("mass,beam,deadrise,LOA,lcg,speed\n6t,2.4,20,8,40%,30kn\n6t,2.4,20,8,3.2,30kn", 2),
        (f'boat,{HEAD}\nA,{ROW}\n",{ROW}\n",",",",",30kn\n",6000,",20,3.2,"', 4),
        (f"load,{HEAD}\n% full,{ROW}\nC,{ROW}", 2),
        (f"{HEAD} [kn]\n6000,2.4,20,3.2,30\n\nspeed [m/s],lcg,deadrise,beam,mass [t]\n"
         f"{30 * KN},3.2,20,2.4,6", 2),
        (f"{HEAD}\nkg,m,deg,m,kn\n6000,2.4,20,3.2,30\n{HEAD}\nt,mm,deg,m,kn\n6,2400,20,3.2,30", 2),
        ("\n".join(",".join(map(str, row)) for row in DOWN), 1),
        ("Item;A;B\nMass [t];6;6\nBeam;2,4;2,4\nDeadrise;20;20\nLCG;3,2;3,2\nSpeed [kn];30;30", 2),
    ],
)  # fmt: skip
def test_the_same_boat(read, text, rows):
    assert column(read(text)) == pytest.approx([PLAIN.resistance_n] * rows)


def test_a_conflict_of_units_or_headers_is_named(read):
    assert "row of units" in read(f"{HEAD} [kn]\nkg,m,deg,m,mph\n6000,2.4,20,3.2,30").err
    assert "line 3: a second header adds 'vcg'" in read(f"{HEAD}\n{ROW}\n{HEAD},vcg\n{ROW},1").err


def test_every_column_is_accounted_for(read):
    extra = "Trim tab angle (deg),Trim tab chord (in),Trim tab span (in),KG (ft)"
    done = read(f"{HEAD},{extra},Power (hp),Skeg area,price\n{ROW},6,9,36,2.5,300,1,5")
    craft = pressure.Craft(
        mass=6000, beam=2.4, deadrise_deg=20, lcg=3.2, vcg=2.5 * FT,
        flap_angle_deg=6, flap_chord=0.75 * FT, flap_span=3 * FT,
    )  # fmt: skip
    assert column(done, "trim_deg") == pytest.approx([pressure.solve(craft, 30 * KN).trim_deg])
    account, power, skeg, metres = done.err.splitlines()
    assert "'KG (ft)' as vcg in ft" in account
    assert "passed through 'Power (hp)', 'Skeg area', 'price'" in account
    assert "'Power (hp)' is not used" in power
    assert "'Skeg area' is not used" in skeg
    assert '--columns "beam=beam [in], lcg=lcg [in]"' in metres


def test_a_trade_spelling_yields_to_an_inputs_own_name(read):
    done = read(f"{HEAD},Transom deadrise,kg\n{ROW},5,100")
    assert column(done) == pytest.approx([PLAIN.resistance_n])
    assert "'Transom deadrise' is not used, since 'deadrise'" in done.err


def test_a_message_names_the_users_header(read):
    assert "'CA'" in read("trim,deadrise,CA,Cv,lambda\n4,0,2.0,10,1.5", "compare t.csv").err


def test_a_subscript_is_not_a_unit(read):
    done = read("V,R_T,L_K,L_C\nm/s,N,m,m\n5,60,1.5,0.9", f"extrapolate t.csv {TANK}")
    assert column(done) == pytest.approx([53_364], abs=1)


def test_tank_columns(read):
    head, line = "speed,resistance,keel_length,chine_length", f"extrapolate t.csv {TANK}"
    for name in ("model_temperature", "Water temp (°C)"):
        done = read(f"{head},{name}\n4.25,41.8,1.525,1.05,25\n4.25,41.8,1.525,1.05,", line)
        assert column(done) == pytest.approx([37_355, 36_325], abs=1)
    done = read(f"{head},wetted_area\n4.25,41.8,1.525,1.05,\n7,66,1.2,0,", line)
    assert column(done) == [pytest.approx(36_325, abs=1), None]
    assert column(read(f"{head}\n4.25,41.8,1.05,1.525", line), "flags") == [
        ["chine_longer_than_keel"]
    ]


def test_one_boat_down_a_sheet_is_a_case(cli):
    book(*DOWN).save("b.xlsx")
    for command in ("solve", "batch"):
        assert column(cli(f"{command} b.xlsx --json")) == pytest.approx([PLAIN.resistance_n])


def test_a_percent_sign_that_is_only_shown_does_not_scale(cli):
    row = [6000, 2.4, 20, 3.2, "30kn"]
    workbook = book([*HEAD.split(","), "appendage"], [*row, 1.5], [*row, 1.5], [*row, 0.015])
    for cell, shape in (("F2", '0.0"%"'), ("F3", r"0.0\%"), ("F4", "0.0%")):
        workbook.active[cell].number_format = shape
    workbook.save("b.xlsx")
    assert column(cli("batch b.xlsx --json")) == pytest.approx([PLAIN.resistance_n * 1.015] * 3)


def test_merged_cells_and_hidden_sheets(cli):
    workbook = book(HEAD.split(","), [1, 1, 1, 1, 1])
    shown = workbook.create_sheet("shown")
    for row in (HEAD.split(","), [6000, 2.4, 20, 3.2, "30kn"], [None, 2.4, 20, 3.2, "30kn"]):
        shown.append(row)
    shown.merge_cells("A2:A3")
    workbook.active, workbook.worksheets[0].sheet_state = 1, "hidden"
    workbook.save("b.xlsx")
    done = cli("batch b.xlsx --json")
    assert column(done) == pytest.approx([PLAIN.resistance_n] * 2)
    assert "hidden" in done.err


def test_a_formula_that_was_never_calculated_is_not_zero(cli):
    book(HEAD.split(","), [6000, 2.4, "=10*2", 3.2, "30kn"]).save("a.xlsx")
    with zipfile.ZipFile("a.xlsx") as old, zipfile.ZipFile("b.xlsx", "w") as new:
        for name in old.namelist():
            data = old.read(name)
            for empty in (b"<v></v>", b"<v />", b"<v/>"):
                data = data.replace(empty, b"<v>0</v>")
            new.writestr(name, data)
    assert openpyxl.load_workbook("b.xlsx", data_only=True).active["C2"].value == 0
    assert "no saved value" in cli("batch b.xlsx --json").rows[0]["status"]


def test_offsets_in_another_code_page(cli):
    text = "station,x,keel_z,chine_y,chine_z\n船尾,0,0,1,0.3\n中,4,0,1,0.3\n船首,8,0,1,0.3\n"
    Path("h.csv").write_text(text, "cp932")
    assert column(cli("hull h.csv --encoding cp932 --json"), "x_m") == [0, 4, 8]


def test_names_that_the_font_lacks_get_one_note_and_a_valid_picture(read):
    rows = "".join(f"船体\x01A,4,20,3,5,{x},0.1,0.05\n" for x in (0.3, 1, 1.7))
    done = read(
        f"run,trim,deadrise,lambda,cv,x_beams,y_beams,p_q\n{rows}", "compare t.csv -o g.svg"
    )
    assert done.err.count("font") == 1
    assert minidom.parse("g.svg").documentElement.tagName == "svg"


def test_a_merged_header_names_one_column_or_a_group(cli):
    workbook = book(
        ["Runabouts", *[None] * 7],
        [*HEAD.split(","), None, "Trim tab", None],
        [*[None] * 6, "chord", "angle"],
        [6000, 2.4, 20, 3.2, "30kn", "flat out", 0.2, 4],
    )
    for area in ("A1:H1", "A2:A3", "B2:B3", "C2:C3", "D2:D3", "E2:F3", "G2:H2"):
        workbook.active.merge_cells(area)
    workbook.save("b.xlsx")
    boat = {"mass": 6000, "beam": 2.4, "deadrise_deg": 20, "lcg": 3.2}
    flapped = pressure.solve(pressure.Craft(**boat, flap_chord=0.2, flap_angle_deg=4), 30 * KN)
    assert column(cli("batch b.xlsx --json")) == pytest.approx([flapped.resistance_n])


@pytest.mark.parametrize(
    "text",
    [
        f"Units: mm, t, knots\n{HEAD}\n6,2400,20,3200,30",
        f"{HEAD}\n6t,2400,20,3200,30kn\n# All dimensions are in mm",
        "Mass,6,t\nBeam,2.4,roughly\nDeadrise,20,at the transom\nLCG,3.2,guess\nSpeed,30,kn",
        "Mass,m,6000\nBeam,b,2.4\nDeadrise,β,20\nLCG,x_G,3.2\nSpeed,V,30kn",
        "mass_in_t beam_in_mm deadrise lcg speed_in_kn\n6 2400 20 3.2 30",
        "mass beam notes deadrise lcg speed\n6t 2400mm built,light 20 3.2 30kn",
        "Mass, t;6,0\nBeam, m;2,4\nDeadrise, deg;20,0\nLCG, m;3,2\nSpeed, kn;30,0",
        "Dimensions in mm\nMass,6,t\nSpeed,30,in knots\nDeadrise,20,\nBeam,2400,\nLCG,3200,",
        f"|{HEAD.replace(',', '|')}|\n|---|---|---|--:|---|\n|{ROW.replace(',', '|')}|",
    ],
)
def test_words_and_rules_round_a_table(read, text):
    assert column(read(text)) == pytest.approx([PLAIN.resistance_n])


@pytest.mark.parametrize("blank", ["", "n/a"])
def test_a_sheet_with_a_blank_names_it(cli, tmp_path, blank):
    sheet = tmp_path / "boat.csv"
    sheet.write_text(f"Mass,{blank},t\nBeam,2.4,m\nDeadrise,20,\nLCG,3.2,m\nSpeed,30,kn")
    assert "no value for 'Mass [t]'" in cli("solve boat.csv").err


def test_a_length_in_a_title_is_no_unit(read):
    for title in ("A 40 ft boat", "Design (40 ft)", "Drawn from plans in feet\nby hand"):
        assert column(read(f"{title}\nbeam,mass,deadrise,lcg,speed\n2.4,6000,20,3.2,30kn")) == (
            pytest.approx([PLAIN.resistance_n])
        )


@pytest.mark.parametrize(
    "text",
    [
        f'{HEAD}\n"6,000",2.4,20,3.2,30kn',
        f"{HEAD}\n6.000,2400mm,20,3.200mm,30kn",
        "mass;beam;deadrise;lcg;speed\n6.000;2,4;20;3,2;30kn",
        "mass;beam [mm];deadrise;lcg [mm];speed\n6,000;2,400;20;3200;30kn",
        f'{HEAD},cost\n"6,000",2400mm,20,3200mm,30kn,99.95',
        # Here the size shows that the mark is a decimal one.
        "mass [kg];beam;deadrise;lcg;speed\n6000;2,400;20;3,200;30kn",
        f"{HEAD}\n6.000t,2.400,20.000,3.200,30.000kn",
    ],
)
def test_thousands_that_the_file_or_the_size_proves(read, text):
    assert column(read(text)) == pytest.approx([PLAIN.resistance_n])


def test_a_comma_in_pounds_marks_thousands(read):
    text = "mass [lb],beam,deadrise,lcg,speed\n{},2400mm,20,3200mm,30kn"
    assert column(read(text.format('"13,228"'))) == column(read(text.format("13228")))


def test_thousands_that_nothing_proves_are_refused(read):
    text = 'mass,deadrise,lcg,speed\n"6,000",20,3200mm,30kn'
    done = read(text, "batch t.csv --beam 2.4 --json")
    assert "may be 6000 or 6" in done.rows[0]["status"]


@pytest.mark.parametrize(
    ("header", "cell", "warned"),
    [("margin", "0.15", True), ("margin", "0.15%", False), ("appendage", "10", False),
     ("efficiency [%]", "0.6", True), ("efficiency", "0.6", False)],
)  # fmt: skip
def test_a_fraction_where_a_percentage_is_expected(read, header, cell, warned):
    assert ("% is meant" in read(f"{HEAD},{header}\n{ROW},{cell}").err) == warned
    assert ("% is meant" in str(pressure.batch("t.csv", "o.csv")["warnings"])) == warned


@pytest.mark.parametrize(
    "text",
    [
        "Fleet study, 2024\nmass  speed\n6000  30kn\n# end of 1 row",
        "Report\nAuthor,Me\nDate,2024-01-02\n\nNo  speed  notes\na,b  30kn  light load, flat out",
        "#  speed  mass, kg\n1  30kn  6000",
        "# mass and speed of 1 boat\nspeed\n30kn",
        "speed\tmass\tnotes\tby\twhen\n30kn\t6000",
        "boat,A,B\nmass,6000,6000\nspeed,30kn,30kn",
        "No\t\tspeed\t\tmass\nSea Ray 20\t30kn\t\t6000",
    ],
)
def test_titles_and_labels_do_not_hide_the_separator(read, text):
    done = read(text, "batch t.csv --json --mass 6t --beam 2.4 --deadrise 20 --lcg 3.2")
    assert column(done) == pytest.approx([PLAIN.resistance_n] * len(done.rows))
    assert "as speed" in done.err and "as beam" not in done.err


def test_tabs_that_only_line_columns_up_shift_no_number_in_silence(read):
    done = read(f"{HEAD.replace(',', chr(9))}\t\tvcg\tnotes\n{ROW.replace(',', chr(9))}\t0.9\t\t")
    assert "a number has no header" in done.rows[0]["status"]


@pytest.mark.parametrize(
    "prose",
    [
        "# SI units. Original data in feet and pounds",
        "# converted from lb, ft and knots",
        "# Engine weight in lb: 540",
        "# Wave heights in feet",
        "Converted from the original, which had all dimensions in feet",
        "# Source: builder's brochure (speeds in knots, converted)",
        "# Speed in kn = 30",
        "Model scale 1:10, ship dimensions in feet",
        "# A launch, drawn in feet",
        "Wind: speeds in knots",
        "Tank (dimensions in feet)",
        "Flaps - all dimensions in inches",
        "# was: all dimensions in feet",
    ],
)
def test_prose_that_only_mentions_a_unit_sets_none(read, prose):
    done = read(f"{prose}\n{HEAD}\n6000,2.4,20,3.2,{30 * KN}")
    assert column(done) == pytest.approx([PLAIN.resistance_n])
    assert "speaks of them, give --columns" in done.err


@pytest.mark.parametrize(
    "text",
    [
        f"# Weight in kg (lb)\n{HEAD}\n{ROW}",
        f"Note: all dimensions in mm (LCG in metres)\n{HEAD}\n6000,2400,20,3.2,30kn",
        f"All dimensions in mm\nLCG in metres\n{HEAD}\n6000,2400,20,3.2,30kn",
        f"{HEAD}\n# t,mm,deg,mm,kn\n6,2400,20,3200,30",
        f"# {HEAD}\n# t mm deg mm kn\n6 2400 20 3200 30".replace(",", " "),
        f"Speeds are knots\n{HEAD}\n6000,2.4,20,3.2,30",
        f"{HEAD}\n6000,2400,20,3200,30\nSpeeds in knots, lengths in mm",
        "mass [kg];beam [mm];deadrise;lcg [mm];speed [kn]\n6.000;2400;20;3200;30",
        "mass [kg];beam [mm];deadrise;lcg [mm];speed [kn]\n6,000;2400;20;3200;30",
    ],
)
def test_what_a_title_or_the_beam_proves(read, text):
    assert column(read(text)) == pytest.approx([PLAIN.resistance_n])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"# Speeds in knots\n{HEAD}\n{ROW}\n# Speeds in mph\n{ROW}\n{ROW}", "different units"),
        (f"{HEAD}\n{ROW}\n# Speeds in mph\n{ROW}", "stands among the rows"),
        (f"{HEAD}\nkg,m,deg,m,knop\n6000,2.4,20,3.2,30", "'knop'"),
    ],
)
def test_a_unit_that_cannot_be_obeyed_is_named(refused, text, cause):
    Path("t.csv").write_text(text, "utf-8")
    refused("batch t.csv", cause)


def test_a_point_that_may_part_thousands_is_warned_of(cli):
    boat = "--beam 2.4 --deadrise 20 --lcg 3.2 --speed 30kn"
    assert "if 6000 is meant" in cli(f"solve --mass 6.000kg {boat}").err
    assert cli(f"solve --mass 6.000t {boat}").err == ""


def test_advice_replaces_the_entry_that_it_mends(read, cli):
    text = "mass,beam,deadrise,lcg,Velocidad (nudos)\n6000,2.4,20,3.2,30"
    advice = read(text, "batch t.csv --columns Velocidad=speed").err.partition(" as --")[2]
    done = cli(f"batch t.csv --json --{advice.replace('UNIT', 'kn')}")
    assert column(done) == pytest.approx([PLAIN.resistance_n])


def merged(rows, *areas):
    workbook = book(*rows)
    for area in areas:
        workbook.active.merge_cells(area)
    workbook.save("b.xlsx")


def test_merged_values_and_banners_make_no_rows(cli):
    merged([[name, value, None, unit] for name, value, unit in DOWN[1:]], "B1:C1", "B2:C2", "B5:C5")
    assert column(cli("solve b.xlsx --json")) == pytest.approx([PLAIN.resistance_n])
    merged([["Boat", *HEAD.split(",")], ["Full load"], ["A", *ROW.split(",")]], "A2:F2")
    done = cli("batch b.xlsx --json")
    assert (
        column(done) == pytest.approx([PLAIN.resistance_n]) and "'Full load', is pass" in done.err
    )


@pytest.mark.parametrize("title", ["Wave heights (ft)", "Fuel weight (lb)", "Flap sizes (in)"])
def test_a_merged_title_on_another_subject_sets_no_unit(cli, title):
    merged([[title], HEAD.split(","), ROW.split(",")], "A1:E1")
    done = cli("batch b.xlsx --json")
    assert column(done) == pytest.approx([PLAIN.resistance_n]) and "speaks of them" in done.err


def test_a_merged_title_can_list_the_units(cli):
    merged([["Units: mm, t, knots"], HEAD.split(","), [6, 2400, 20, 3200, 30]], "A1:E1")
    assert column(cli("batch b.xlsx --json")) == pytest.approx([PLAIN.resistance_n])


def test_what_a_title_leaves_in_si_is_said(read):
    done = read(
        "Units: ft, lb\nspeed,resistance,keel_length,chine_length\n5,9,4,3",
        f"extrapolate t.csv {TANK}",
    )
    assert "SI units are taken for 'speed', to which" in done.err


def test_a_models_beam_proves_a_decimal_comma(read):
    done = read("mass;beam [mm];deadrise;lcg [mm];speed\n3,500;240;18;310;4")
    model = pressure.solve(pressure.Craft(mass=3.5, beam=0.24, deadrise_deg=18, lcg=0.31), 4)
    assert column(done) == pytest.approx([model.resistance_n])


@pytest.mark.parametrize("below", [[None, None], ["m/s", "N"]])
def test_a_header_in_two_tiers(read, cli, below):
    clean = read("V,RT,Lk,Lc\n5,40.5,1.2,0.8", f"extrapolate t.csv {TANK}")
    upper = ["Speed", "Resistance", "Wetted length (cm)", None]
    merged([upper, [*below, "keel", "chine"], [5, 40.5, 120, 80]], "C1:D1")
    assert column(cli(f"extrapolate b.xlsx {TANK}")) == pytest.approx(column(clean))


def test_one_of_a_group_is_chosen_by_its_own_header(cli):
    upper = ["mass", "beam", "deadrise", "lcg", "Speed (kn)", None]
    merged([upper, [*[None] * 4, "cruise", "max"], [6000, 2.4, 20, 3.2, 22, 30]], "E1:F1")
    assert "'cruise (kn)', 'max (kn)'" in cli("batch b.xlsx").err
    done = cli("batch b.xlsx --columns max=speed --json")
    assert column(done) == pytest.approx([PLAIN.resistance_n])


def test_a_resistance_a_thousand_times_too_great_is_flagged(read):
    done = read("V,RT,Lk,Lc\n5,40500,1.2,0.8\n5,40.5,1.2,0.8", f"extrapolate t.csv {TANK}")
    assert column(done, "flags") == [["model_ct_high"], []]
