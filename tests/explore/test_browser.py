"""The explorer and the pages, in a real browser."""

from contextlib import contextmanager
from pathlib import Path

import pytest

import pressure
from pressure._results.display import text
from tests.support import DATA
from validation import browser as driver

pytestmark = [
    pytest.mark.skipif(not driver.CHROMIUM, reason="the browser tests need chromium on the PATH"),
    pytest.mark.xdist_group("browser"),
]
MAP = "JSON.stringify(document.querySelector('#map .js-plotly-plot').data[0].x)"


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
    page, faults = browser.new_page(viewport={"width": 1280, "height": 900}), []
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


def shows(page, row):
    answer = page.inner_text("#answer")
    return f"{text(row['trim_deg'])} deg" in answer and f"{text(row['resistance_n'])} N" in answer


def test_sliders_a_bad_value_and_downloads(page, cli):
    upload(page, "boat-upload", "start.toml", cli("example").out.encode())
    before = page.evaluate(MAP)
    page.click("#pin")
    for name in ("lcg", "map_speed", "mass"):
        page.locator(f"#{name}-slider [role=slider]").press("ArrowRight")
        driver.settle(page)
    lcg, speed, mass = (page.input_value(f"input#{name}") for name in ("lcg", "map_speed", "mass"))
    assert (lcg, speed, mass) == ("6.91 m", "30.1 kn", "17.01 t")
    (row,) = cli("solve --example --json --lcg", lcg, "--speed", speed, "--mass", mass).rows
    moved = page.evaluate(MAP)
    assert moved != before
    assert shows(page, row)
    assert "pinned, morabito" in page.inner_text("#answer")

    type_in(page, "beam", "<b>wide</b>")
    assert "beam is '<b>wide</b>'; it must be a number" in page.inner_text("#beam-fault")
    assert page.evaluate(MAP) == moved
    type_in(page, "beam", "260 cm")
    assert page.inner_text("#beam-fault") == ""

    rows = cli("solve --json", download(page, "case")).rows
    assert pytest.approx(row["resistance_n"]) in [found["resistance_n"] for found in rows]
    assert len(download(page, "table").read_text().splitlines()) == len(rows) + 1
    assert b"p_total_pa" in download(page, "mesh").read_bytes()
    assert "The answer" in download(page, "report").read_text("utf-8")


def test_a_hull_and_a_case_are_dropped_in(page, cli):
    upload(page, "boat-upload", "start.toml", cli("example").out.encode())
    offsets = cli("example --hull").out
    Path("mine.csv").write_text(offsets)
    upload(page, "boat-upload", "mine.csv", offsets.encode())
    assert "Hull as read" in page.inner_text("#summary")
    assert shows(page, cli("solve --example --hull mine.csv --speed 30kn --json").rows[0])
    assert shows(page, cli("solve --json --speed 30kn", download(page, "case")).rows[0])

    upload(page, "boat-upload", "bad.stl", b"no hull")
    assert "bad.stl" in page.inner_text("#hull-fault")
    case = (
        f"mass='6t'\nbeam='8ft'\ndeadrise=20\nlcg=3.2\nspeed='30kn'\nhull='{Path.cwd()}/mine.csv'"
    )
    upload(page, "boat-upload", "boat.toml", case.encode())
    assert "is not opened" in page.inner_text("#read")
    assert "Hull as read" not in page.inner_text("#summary")
    assert shows(
        page, cli("solve --mass 6t --beam 8ft --deadrise 20 --lcg 3.2 --speed 30kn --json").rows[0]
    )


def test_the_surface_view(page):
    show(page, "Surface")
    assert text(float(pressure.lift(4, 20, 5.14, 4).cl)) in page.inner_text("#lift")
    before = page.inner_text("#across-title")
    page.locator("#first-map .nsewdrag").click(force=True, position={"x": 60, "y": 45})
    driver.settle(page)
    assert page.inner_text("#across-title") != before
    upload(page, "gauge-upload", "p.csv", (DATA / "synthetic-pressures-format-1.csv").read_bytes())
    assert "peak_height" in page.inner_text("#scores")
    assert "measured" in page.inner_text("#along")
    show(page, "Boat")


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
