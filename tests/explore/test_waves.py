"""The explorer's run in waves, and the page that plays it."""

import subprocess
import sys

import pytest

import pressure
from pressure._constants import KNOT
from pressure._explore.boat_view import Boat
from pressure._explore.uploads import Shelf
from pressure._explore.waves_view import Waves
from tests.explore.support import number, state_of, words_in
from tests.explore.test_browser import type_in, watched
from validation import browser as driver

FIELDS = {"mass": "12 t", "beam": "2.6", "deadrise": "20", "lcg": "5", "length": "13"}
CRAFT = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=20, lcg=5.0, length=13)
needs_chromium = pytest.mark.skipif(not driver.CHROMIUM, reason="it needs chromium on the PATH")
# Long enough to compile the equations.
PATIENCE_MS = 60_000


def run(height="", wavelength="", period="", **changes):
    sea = {"sea-height": height, "sea-length": wavelength, "sea-period": period}
    state = state_of(pressure.Case(), **FIELDS | {"map_speed": "28 kn"} | changes) | sea
    view = Waves(Boat(Shelf())).view
    outputs, report = view.run(view.stages[0], state)
    return {name: value for (name, _), value in outputs.items()}, list(report["faults"].values())


def test_the_run_is_the_librarys_for_the_boat_in_the_fields():
    shown, faults = run(wavelength="100 ft", wave_height="50 cm", water="fresh")
    result = pressure.waves(CRAFT, 28 * KNOT, 0.5, wavelength=30.48, water=pressure.Water.fresh())
    assert faults == []
    assert shown["waves-title"] == "At 28 kn in regular waves 0.5 m high and 30.5 m long"
    mean_at_bow = shown["waves-answer"][1].children[1].children[1].children[1].children
    assert "±" in mean_at_bow
    assert number(mean_at_bow) == pytest.approx(result.impact_bow_g, abs=0.006)
    assert result.notes and all(name in words_in(shown["waves-answer"]) for name in result.notes)
    assert "--" not in words_in(shown["waves-answer"])
    assert "no class rule" in shown["playing"]


def test_a_bare_length_of_the_sea_is_named_under_us_units():
    assert "wave height: a bare number is in metres" in words_in(
        run("1", "60 m", units="us")[0]["waves-answer"]
    )
    assert "bare number" not in words_in(run("1", "60 m")[0]["waves-answer"])


def test_a_boat_with_no_answer_has_its_status_and_no_page():
    shown, _ = run("0.5", lcg="0.05")
    craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=20, lcg=0.05, length=13)
    status = pressure.waves(craft, 28 * KNOT, 0.5).status
    assert status != "ok" and status[:15] in words_in(shown["waves-answer"])
    assert shown["playing"] == ""


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({}, "wave height is missing"),
        ({"height": "3 kg"}, "wave height"),
        ({"height": "1, 2"}, "the page takes one"),
        ({"height": "1", "wavelength": "5"}, "steeper than 1 in 7"),
        ({"height": "1", "wavelength": "50", "period": "6 s"}, "both given"),
        ({"height": "1", "length": ""}, "length is missing"),
        ({"height": "1", "mass": "heavy"}, "mass"),
    ],
)
def test_bad_input_has_one_message(given, words):
    shown, (fault,) = run(**given)
    assert shown == {} and words in fault and "_" not in fault


@pytest.mark.slow
def test_neither_the_plots_nor_the_explorer_load_numba():
    script = (
        "import sys, pressure.plot; pressure.write_animation\n"
        "from pressure._explore import fields, server\n"
        "server.application(fields.example_case(), 8050)\n"
        "sys.exit('numba' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.slow
@needs_chromium
@pytest.mark.xdist_group("browser")
def test_the_button_runs_the_boat_and_a_change_marks_the_run():
    with (
        driver.explorer("--example") as address,
        driver.chromium() as browser,
        watched(browser, address) as page,
    ):
        driver.settle(page)
        page.click("#run-waves")
        page.wait_for_selector("#waves-fault:has-text('wave height is missing')")
        assert not page.is_visible("#waves-run")

        type_in(page, "sea-height", "0.8 m")
        page.click("#run-waves")
        assert "Running" in page.inner_text("#waves-status")
        page.wait_for_selector("#waves-run[data-status=fresh]", timeout=PATIENCE_MS)
        assert page.inner_text("#waves-fault") == ""
        assert "±" in page.inner_text("#waves-answer")
        assert "CG" in page.frame_locator("#playing").locator("#readout").inner_text()

        for field, other in (("mass", "15 t"), ("sea-height", "1 m")):
            before = page.input_value(f"input#{field}")
            type_in(page, field, other)
            assert page.get_attribute("#waves-run", "data-status") == "wrong"
            assert "have changed" in page.inner_text("#waves-status")
            type_in(page, field, before)
            assert page.get_attribute("#waves-run", "data-status") == "fresh"


@pytest.mark.slow
@needs_chromium
@pytest.mark.xdist_group("browser")
def test_the_page_plays_scrubs_and_goes_to_the_slam(tmp_path):
    result = pressure.waves(CRAFT, 14, 0.8, encounters=200)
    pressure.write_animation(result, tmp_path / "run.html")
    at_slam = f"CG {result.slam().acceleration_cg_g:.2f} g"
    address = (tmp_path / "run.html").as_uri()
    with driver.chromium() as browser, watched(browser, address) as page:

        def plan():
            return page.evaluate("document.getElementById('plan').toDataURL()")

        assert at_slam in page.inner_text("#readout")
        slam = plan()
        page.press("#scrubber", "Home")
        assert at_slam not in page.inner_text("#readout") and plan() != slam
        page.click("#play")
        page.wait_for_function("document.getElementById('scrubber').value > 2")
        page.click("#slam")
        assert page.inner_text("#play") == "Play" and plan() == slam
