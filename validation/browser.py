"""The explorer in a real browser, for its tests, its benchmark and its picture."""

import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from validation.pages import DOCS

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
# From a key on a slider to the frame after Plotly has drawn the map.
_TIME_NEXT_MAP = """() => { window.took = new Promise(done => {
    let start;
    addEventListener("keydown", () => start = performance.now(), {once: true, capture: true});
    document.querySelector("#map .js-plotly-plot").once("plotly_afterplot",
        () => requestAnimationFrame(() => done(performance.now() - start)));
}) }"""
# Dash takes a moment to pass a change on, so the page must have been quiet for a little while.
_SETTLED = """() => {
    const status = document.getElementById("page")?.dataset.status ?? "working";
    if (status === "working" || window.store.getState().isLoading) window.busy = undefined;
    const isQuiet = performance.now() - (window.busy ??= performance.now()) > 120;
    if (isQuiet) window.busy = undefined;
    return isQuiet;
}"""
# For Plotly to finish the curves.
_REST_MS = 500


@contextmanager
def explorer(*arguments: str) -> Iterator[str]:
    """The address of `pressure explore`, run as a user runs it."""
    command = [sys.executable, "-m", "pressure", "explore", "--no-browser", *arguments]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            found = re.search(r"http://\S+", server.stdout.readline() if server.stdout else "")
            assert found, "the explorer did not start"
            yield found[0]
        finally:
            server.terminate()


@contextmanager
def chromium() -> Iterator[Any]:
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        # Software WebGL, for a machine with no screen.
        browser = driver.chromium.launch(
            executable_path=CHROMIUM, args=["--enable-unsafe-swiftshader"]
        )
        try:
            yield browser
        finally:
            browser.close()


def settle(page: Any) -> str:
    """Wait until the page has its answer, or knows that it has none, and say which."""
    page.wait_for_function(_SETTLED, polling=20)
    return page.get_attribute("#page", "data-status")


def redraw_seconds(page: Any, moves: int = 11) -> float:
    """The median, over steps of the LCG's slider."""
    times = []
    for _ in range(moves):
        settle(page)
        page.wait_for_timeout(_REST_MS)
        page.evaluate(_TIME_NEXT_MAP)
        page.locator("#lcg-slider").press("ArrowLeft")
        times.append(page.evaluate("window.took") / 1000)
    return float(np.median(times))


def picture() -> None:
    """The README's: `python -m validation.browser`."""
    with explorer() as address, chromium() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.goto(address)
        page.locator("#method").get_by_text("morabito", exact=True).click()
        page.fill("input#power", "700 kW")
        page.fill("input#efficiency", "0.6")
        page.locator("input#efficiency").blur()
        settle(page)
        page.wait_for_timeout(_REST_MS)
        page.screenshot(path=DOCS / "images" / "explorer.png")


if __name__ == "__main__":
    picture()
