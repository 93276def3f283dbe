"""The report's answer claims no more than the command line's sentence does."""

import pressure
from pressure._cases.summary import summary

BOAT = {"mass": 6000, "beam": 2.4, "deadrise": 20, "length": 9, "lcg": 2.4, "method": "long-hull"}


def said(**inputs):
    return summary(pressure.solve_case(pressure.Case().replace(**BOAT | inputs)).to_dict(), "si")


def test_the_hump_is_placed_no_closer_than_the_rows_show():
    assert said(speed="10:40:10 kn")["Hump"] == "the hump lies between 10 and 30 kn"
    assert said(speed="15:40:5 kn")["Hump"] == "the hump lies below 20 kn"


def test_no_verdict_spans_the_gap_up_to_a_top_speed():
    words = said(lcg=3.2, speed="15:25:5 kn", power="600 kW", efficiency=0.6)["Porpoising"]
    assert words.startswith("stable from 15 to 25 kn; ") and words.endswith("at its top speed")


def test_a_margin_names_the_top_speed_that_it_goes_with():
    words = said(thrust="10, 16 kN")
    strong = words["Top speed"].split("; ")[1].partition(" (")[0]
    assert f"on the way to {float(strong.split()[0]):g} kn" in words["Hump"]
