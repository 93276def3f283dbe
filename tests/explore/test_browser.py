"""The explorer and the pages, in a real browser."""

import random
from contextlib import contextmanager
from pathlib import Path

import pytest

import pressure
from pressure._explore.fields import FIELDS
from pressure._results.display import text
from pressure._results.rounding import rounded
from tests.explore.support import number
from tests.support import DATA
from validation import browser as driver

pytestmark = [
    pytest.mark.skipif(not driver.CHROMIUM, reason="the browser tests need chromium on the PATH"),
    pytest.mark.xdist_group("browser"),
    pytest.mark.slow,
]
MAP = "JSON.stringify(document.querySelector('#map .js-plotly-plot').data[0].x)"
STATUSES = "[...document.querySelectorAll('#Boat .card')].map(card => card.dataset.status)"
# Good values, and then a wrong one.
TYPED = {
    "mass": ["15 t", "16500", "36,000 lb", "18 t", "heavy"],
    "lcg": ["6.5 m", "22 ft", "38%", "-1"],
    "beam": ["2.5", "8' 10\"", "280 cm", "2, 3"],
    "deadrise": ["12", "17 deg", "95"],
    "map_speed": ["28 kn", "33 kn", "16", ""],
    "wave_height": ["", "0.6 m", "2 ft", "3 kg"],
    "efficiency": ["0.55", "0.62", ""],
}
COLUMNS = {
    "trim [deg]": ("trim_deg", 1),
    "resistance [N]": ("resistance_n", 1),
    "in calm water [N]": ("resistance_n", 1),
    "resistance in waves [N]": ("resistance_in_waves_n", 1),
    "effective power [kW]": ("effective_power_w", 1000),
    "shaft power [kW]": ("shaft_power_w", 1000),
    "shaft power in waves [kW]": ("shaft_power_in_waves_w", 1000),
    "wetted keel [m]": ("keel_length_m", 1),
    "λ": ("lambda", 1),
    "draught [m]": ("draft_m", 1),
    "peak dynamic pressure [kPa]": ("p_peak_pa", 1000),
}


@pytest.fixture(scope="module")
def browser():
    with driver.chromium() as opened:
        yield opened


@pytest.fixture(scope="module")
def address():
    with driver.explorer("--example") as found:
        yield found


@contextmanager
def watched(browser, url):
    """A page that may log no error, and ask for nothing from elsewhere."""
    page, faults = browser.new_page(viewport={"width": 1366, "height": 768}), []
    page.on("console", lambda line: line.type == "error" and faults.append(line.text))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("request", lambda r: r.url.startswith((url, "blob:", "data:")) or faults.append(r.url))
    page.goto(url)
    yield page
    page.close()
    assert faults == []


@pytest.fixture(scope="module")
def page(browser, address):
    with watched(browser, address) as opened:
        driver.settle(opened)
        yield opened


def show(page, view):
    page.get_by_text(view, exact=True).click()
    driver.settle(page)


def type_in(page, name, value):
    page.fill(f"input#{name}", value)
    page.press(f"input#{name}", "Enter")
    driver.settle(page)


def upload(page, where, name, data):
    page.set_input_files(
        f"#{where} input", {"name": name, "mimeType": "text/plain", "buffer": data}
    )
    driver.settle(page)


def download(page, kind):
    with page.expect_download() as coming:
        page.click(f"#get-{kind}")
    coming.value.save_as(path := Path(coming.value.suggested_filename).resolve())
    return path


def choose(page, group, label):
    page.locator(f"#{group}").get_by_text(label, exact=True).click()


def drawn(page, graph, name):
    data = page.evaluate(f"document.querySelector('#{graph} .js-plotly-plot').data")
    return next(trace for trace in data if trace.get("name") == name)


def assert_shows(page, rows):
    """Every number in the answer is that of `rows`, to its three figures."""
    assert set(page.evaluate(STATUSES)) == {"fresh"}
    lines = page.locator("#answer tr").all_inner_texts()
    head, *body = (line.split("\t") for line in lines if not line.startswith("pinned"))
    for cells, row in zip(body, rows, strict=True):
        assert (cells[0], cells[-1]) == (row["method"], row["porpoising"])
        for name, cell in zip(head[1:-1], cells[1:-1], strict=True):
            key, unit = COLUMNS[name]
            assert number(cell) * unit == pytest.approx(row[key], rel=5.1e-3), name


def flags_on(page):
    """The fields as they stand, as the command line takes them."""
    typed = page.evaluate("ids => ids.map(id => document.getElementById(id).value)", [*FIELDS])
    ticked = page.locator("#method label:has(input:checked)").all_inner_texts()
    given = dict(zip(FIELDS, typed, strict=True), method=",".join(map(str.strip, ticked)))
    return [f"--{name.replace('_', '-')}={value}" for name, value in given.items() if value]


def test_the_first_screen_has_the_answer_the_units_and_the_worst_warning(page):
    assert "long-hull" in page.inner_text("#answer")
    for method in ("morabito", "savitsky"):
        choose(page, "method", method)
    page.click("#pin")
    driver.settle(page)
    assert "lambda high (savitsky)" in page.inner_text("#limits-worst")
    for part in ("answer", "summary", "units", "limits-worst"):
        box = page.locator(f"#{part}").bounding_box()
        assert box["y"] + box["height"] < 768 and box["x"] + box["width"] <= 1366
    assert page.locator("#trim-curve .nsewdrag").bounding_box()["height"] > 140
    choose(page, "method", "savitsky")
    page.click("#unpin")


def change_quickly(page, chance, count):
    """Typing, sliding and ticking, with no wait for an answer."""
    for _ in range(count):
        kind, name = chance.random(), chance.choice(list(TYPED))
        if kind < 0.6:
            page.fill(f"input#{name}", chance.choice(TYPED[name]))
            if chance.random() < 0.7:
                page.keyboard.press("Enter")
        elif kind < 0.9:
            page.focus(f"#{chance.choice(['lcg', 'mass', 'map_speed'])}-slider")
            page.keyboard.press(chance.choice(["ArrowLeft", "ArrowRight"]))
        else:
            page.locator("#method input").nth(1).dispatch_event("click")


def test_after_fifty_quick_changes_the_screen_is_the_command_lines_answer(page, cli):
    chance = random.Random(4)
    page.fill("input#power", "800 kW")
    change_quickly(page, chance, 20)
    page.fill("input#efficiency", "")
    assert driver.settle(page) == "wrong" and cli("solve", *flags_on(page)).code == 2
    assert "wrong" in page.evaluate(STATUSES)
    change_quickly(page, chance, 30)
    for name, (good, *_, wrong) in TYPED.items():
        if page.input_value(f"input#{name}") == wrong:
            page.fill(f"input#{name}", good)
    assert driver.settle(page) == "fresh"

    flags, speed = flags_on(page), page.input_value("input#map_speed")
    rows = cli("solve --json", *flags, f"--speed={speed}").rows
    assert_shows(page, [row for row in rows if row["point"] == "speed"])
    top = next(row for row in rows if row["point"] == "top speed")
    assert f"is {rounded(top['speed_kn'])} kn" in page.inner_text("#summary")
    tip = max(filter(None, drawn(page, "map", "stagnation line")["x"]))
    assert tip == pytest.approx(rows[0]["keel_length_m"], rel=0.01)
    curve = drawn(page, "trim-curve", "long-hull")
    trims = dict(zip((round(x, 6) for x in curve["x"]), curve["y"], strict=True))
    for row in cli("solve --json", *flags, "--method=long-hull").rows:
        assert trims[round(row["speed_kn"], 6)] == pytest.approx(row["trim_deg"], rel=1e-5)


def test_sliders_faults_downloads_and_a_reload(page, cli):
    upload(page, "boat-upload", "start.toml", cli("example").out.encode())
    before = page.evaluate(MAP)
    page.click("#pin")
    for name in ("lcg", "map_speed", "mass"):  # each before the last has its answer
        page.locator(f"#{name}-slider").press("ArrowRight")
    driver.settle(page)
    lcg, speed, mass = (page.input_value(f"input#{name}") for name in ("lcg", "map_speed", "mass"))
    assert (lcg, speed, mass) == ("6.91 m", "30.1 kn", "17.01 t")
    (row,) = cli("solve --example --json --lcg", lcg, "--speed", speed, "--mass", mass).rows
    assert page.evaluate(MAP) != before
    assert_shows(page, [row])

    type_in(page, "beam", "<b>wide</b>")
    assert "beam is '<b>wide</b>'; it must be a number" in page.inner_text("#beam-fault")
    assert set(page.evaluate(STATUSES)) == {"wrong"} and page.is_disabled("#get-report")
    type_in(page, "beam", "260 cm")
    assert page.inner_text("#beam-fault") == ""

    rows = cli("solve --json", download(page, "case")).rows
    assert pytest.approx(row["resistance_n"]) in [found["resistance_n"] for found in rows]
    assert len(download(page, "table").read_text().splitlines()) == len(rows) + 1
    assert b"p_total_pa" in download(page, "mesh").read_bytes()
    page.fill("input#name", "Kestrel")
    assert "<h1>Kestrel</h1>" in download(page, "report").read_text("utf-8")

    choose(page, "units", "US")
    driver.settle(page)
    fields, answer = flags_on(page), page.inner_text("#answer")
    page.reload()
    assert driver.settle(page) == "fresh"
    assert (flags_on(page), page.inner_text("#answer")) == (fields, answer)
    assert "pinned, morabito" in answer and "[lb]" in answer
    choose(page, "units", "SI")
    page.click("#unpin")
    page.click("#new")
    assert driver.settle(page) == "wrong" and flags_on(page) == ["--method=long-hull"]


def test_a_hull_and_a_case_are_dropped_in(page, cli):
    boat = "mass='17t'\nlcg=6.9\nspeed='30kn'\nmethod='morabito'\n"
    line = "solve --json --mass 17t --lcg 6.9 --speed 30kn"
    offsets = cli("example --hull").out
    Path("mine.csv").write_text(offsets)
    upload(page, "boat-upload", "boat.toml", f"{boat}hull='{Path.cwd()}/mine.csv'".encode())
    assert "is not opened" in page.inner_text("#read")
    assert "beam is missing" in page.inner_text("#beam-fault")
    upload(page, "boat-upload", "mine.csv", offsets.encode())
    assert "The hull: mine.csv" in page.inner_text("#given")
    assert_shows(page, cli(f"{line} --hull mine.csv").rows)
    assert_shows(page, cli("solve --json --speed 30kn", download(page, "case")).rows)
    upload(page, "boat-upload", "bad.stl", b"no hull")
    assert "bad.stl" in page.inner_text("#hull-fault")


def test_the_surface_view(page):
    show(page, "Surface")
    assert text(float(pressure.lift(4, 20, 5.14, 4).cl)) in page.inner_text("#lift")
    for typed in ("4.37", "20"):  # between the slider's steps, and beyond its end
        page.fill("#held-trim", typed)
        page.press("#held-trim", "Tab")
        driver.settle(page)
        assert text(float(pressure.lift(float(typed), 20, 5.14, 4).cl)) in page.inner_text("#lift")
    page.fill("#held-trim", "50")
    page.wait_for_selector("#page[data-status=wrong]")
    assert "at most 45" in page.inner_text("#held-trim-fault")
    page.press("#held-trim-slider", "Home")
    driver.settle(page)
    assert page.input_value("#held-trim") == "1"
    page.fill("#held-trim", "4")
    page.press("#held-trim", "Tab")
    driver.settle(page)
    before = page.inner_text("#across-title")
    page.locator("#first-map .nsewdrag").click(force=True, position={"x": 60, "y": 45})
    driver.settle(page)
    assert page.inner_text("#across-title") != before
    upload(page, "gauge-upload", "p.csv", (DATA / "synthetic-pressures-format-1.csv").read_bytes())
    assert "peak height" in page.inner_text("#scores")
    assert "measured" in page.inner_text("#along-key")
    show(page, "Boat")


def test_a_stopped_server_is_shown(page):
    # As a stopped server does, but without the errors that the browser would log.
    page.evaluate("() => { window.fetch = () => Promise.reject(new TypeError()); }")
    page.wait_for_selector("#page[data-status=stopped]")
    assert set(page.evaluate(STATUSES)) == {"stopped"}
    assert "has stopped" in page.inner_text("#fault")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("map --example", "calm-water line"),
        (f"compare {DATA}/synthetic-pressures-format-1.csv", "measured"),
    ],
    ids=["map", "compare"],
)
def test_a_page_stands_alone(browser, cli, line, words):
    assert cli(f"{line} -o page.html").code == 0
    with watched(browser, Path("page.html").resolve().as_uri()) as opened:
        opened.wait_for_selector(".gl-container canvas", state="attached")
        assert words in opened.inner_text(".js-plotly-plot")
