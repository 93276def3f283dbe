"""Pictures and the report."""

import re
from pathlib import Path

import pytest

import pressure
from pressure import plot
from pressure._interactive_plots import maps


def test_map_pictures(cli):
    assert (
        cli(
            "map --example --view all --part buoyant -o a.png -o a.svg -o a.pdf --resolution 6"
        ).code
        == 0
    )
    assert Path("a.png").read_bytes().startswith(b"\x89PNG")
    assert Path("a.pdf").read_bytes().startswith(b"%PDF")
    assert all(
        w in Path("a.svg").read_text() for w in ("stagnation line", "buoyant pressure [kPa]")
    )


def test_the_report_stands_alone_and_keeps_text_as_text(cli):
    name = "<script>alert(1)</script> $x^$"
    extra = "--preplaning --speed '8:40:4 kn' --method morabito,savitsky --map-speed 28kn"
    assert (
        cli(f"solve --example {extra} --beam 8.5ft --units us --name '{name}' -o r.html").code == 1
    )
    page = Path("r.html").read_text("utf-8")
    assert "<script" not in page and "&lt;script&gt;" in page
    assert not re.search(r'(src|href)="(?!data:)', page)
    for words in ("8.5ft", "<small>lb</small>", pressure.__version__, "sides are wet", "At 28 kn"):
        assert words in page
    assert page.count("<img") == 7


@pytest.mark.parametrize(("method", "speed"), [("morabito", 6), ("long-hull", 14), ("panel", 6)])
def test_every_view_marks_the_bow_of_a_boat_that_is_wetted_past_it(method, speed):
    craft = pressure.Craft(mass=6000, beam=2.6, deadrise_deg=18, lcg=4.8, length=9.144)
    mesh = pressure.bottom_mesh(pressure.solve(craft, speed, method), resolution=6)
    label = "the boat ends at 30 ft"
    for view in (plot.plan, plot.cuts, plot.surface):
        (mark,) = (line for line in view(mesh, units="us").lines if line.get_label() == label)
        assert mark.get_xdata() == pytest.approx([30] * len(mark.get_xdata()))
    assert "pressure" in plot.surface(mesh).get_zlabel()
    for view in (maps.plan, maps.solid):
        (mark,) = (trace for trace in view(mesh, units="us")["data"] if trace.get("name") == label)
        assert mark["x"] == pytest.approx(30)


def test_the_map_says_where_the_boat_ends_only_if_it_is_wetted_past_that(cli):
    boat = "map --mass 6000 --beam 2.6 --deadrise 18 --lcg 4.8"
    assert "past the bow: the boat ends 10 m" in cli(f"{boat} --speed 6 --length 10").out
    flapped = cli(f"{boat} --speed 6 --length 20 --flap-chord 0.2 --flap-angle 3").out
    assert "past the bow" not in flapped and "flaps left out" in flapped
    endless = cli(f"{boat} --speed 2 --method long-hull --all").out
    assert "with no length" in endless and "past the bow" not in endless
