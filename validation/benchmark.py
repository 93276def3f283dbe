"""Speed as ratios within one run: `python -m validation.benchmark [--quick] [--write]`.

Needs the `benchmark` extra. --quick leaves out the long batches; --write updates the docs.
"""

import argparse
import compileall
import os
import platform
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import meshio
import numpy as np

import pressure
from pressure._methods.panel.contact import PanelModel
from pressure._methods.panel.sources import Grid
from validation import browser, hull_family, specimens, waves_benchmark
from validation.pages import DOCS, markdown_table, write_block
from validation.plain_panel import plain_lift

Row = tuple[str, str, str, str]
VCG = 0.6
_PEAK_MEMORY = (
    "import re, sys; from pressure._cli.main import run; run(sys.argv[1:]); "
    "print(re.search(r'VmHWM:\\s*(\\d+)', open('/proc/self/status').read())[1])"
)


def best(work: Callable[[], Any], repeats: int = 5) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def in_turn(works: list[Callable[[], Any]], repeats: int) -> list[float]:
    """The best time of each, with the repeats interleaved so that a busy spell slows all alike."""
    return list(np.min([[best(work, 1) for work in works] for _ in range(repeats)], axis=0))


def _each(boats: dict[str, Any], count: int) -> Iterator[dict[str, float]]:
    return ({name: float(values[i]) for name, values in boats.items()} for i in range(count))


def _peer(boats: dict[str, Any], count: int) -> None:
    from openplaning import PlaningBoat

    for b in _each(boats, count):
        shape = b["weight"], b["beam"], b["lcg"], VCG, b["beam"], b["deadrise_deg"]
        PlaningBoat(b["speed"], *shape, 0, VCG, b["lcg"]).get_steady_trim()


def _ours(boats: dict[str, Any], method: str | pressure.FieldMethod) -> pressure.SolveResult:
    craft = {name: value for name, value in boats.items() if name != "speed"}
    boat = pressure.Craft(**craft, vcg=VCG, thrust_angle_deg=0, thrust_offset=0)
    return pressure.solve(boat, boats["speed"], method)


def against_peer() -> Iterator[Row]:
    boats, sample = specimens.boats(10_000, wide=False), 300
    targets = {"morabito": 20, "morabito-shuford": 20, "long-hull": 50, "savitsky": 200}
    craft = pressure.Craft(176_000, lcg=6, vcg=1, hull=pressure.read_hull("example"))
    speeds, few = np.linspace(10, 22, 20), {name: v[:1000] for name, v in boats.items()}
    works: list[Callable[[], Any]] = [
        partial(_peer, boats, sample),
        lambda: [_ours(boat, "morabito") for boat in _each(boats, sample)],
        partial(pressure.solve, craft, speeds),
        lambda: [pressure.solve(craft, speed, "long-hull") for speed in speeds],
        partial(_ours, few, specimens.USERS_MORABITO),
        *(partial(_ours, boats, method) for method in targets),
    ]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        peer, alone, curve, one_by_one, users, *batches = in_turn(works, 9)
    peer, alone = peer / sample, alone / sample
    yield "OpenPlaning 0.4.9, one equilibrium", f"{1e3 * peer:.2f} ms", "", ""
    for (method, target), whole in zip(targets.items(), batches, strict=True):
        label, ours = f"`{method}`, per boat in a batch of 10,000", whole / 10_000
        yield label, f"{1e6 * ours:.1f} µs", f"{peer / ours:.0f} times as fast", f"≥ {target}"
    label, rate = "A user's field, per boat in a batch of 1,000", peer * 1000 / users
    yield label, f"{1e3 * users:.0f} µs", f"{rate:.1f} times as fast", "≥ 5"
    each = one_by_one / speeds.size
    label = "`long-hull`, one speed of the example hull alone"
    yield label, f"{1e3 * each:.1f} ms", f"{each / peer:.2f} × its time", "≤ 3"
    share, solves = f"{alone / peer:.2f} of its time", f"{curve / peer:.0f} of its solves"
    yield "`morabito`, one boat alone", f"{1e3 * alone:.2f} ms", share, "≤ 1.5"
    yield "20 speeds on a real hull", f"{1e3 * curve:.0f} ms", solves, "≤ 200"


def robustness() -> Iterator[Row]:
    boats = specimens.boats(10_000)
    speed = boats.pop("speed")
    for method in ("morabito", "morabito-shuford", "long-hull", "savitsky", "cahi"):
        work = partial(pressure.solve, pressure.Craft(**boats), speed, method)
        balanced = f"{100 * np.mean(work().status == 'ok'):.2f} % balanced"
        yield (
            f"`{method}`, 10,000 extreme boats",
            f"{100 * best(work, 3):.1f} µs each",
            balanced,
            "≥ 99 %",
        )


def start_up() -> Iterator[Row]:
    def python(*arguments: str) -> Callable[[], Any]:
        return partial(
            subprocess.run, [sys.executable, *arguments], check=True, capture_output=True
        )

    # An installed package is compiled, as NumPy is; a checkout may not be.
    compileall.compile_dir(Path(pressure.__file__).parent, quiet=1)
    flags = ["--trim", "4", "--deadrise", "20", "--lambda", "5", "--cv", "4"]
    commands = [python("-m", "pressure", "lift", *flags), python("-c", "import numpy")]
    ours, numpy = in_turn(commands, 15)
    ratio = f"{ours / numpy:.2f} × `import numpy`"
    yield "`pressure lift`, whole command", f"{1e3 * ours:.0f} ms", ratio, "≤ 3"


def panels() -> Iterator[Row]:
    model = PanelModel("single", None, 3, 3.9)
    dense = partial(plain_lift, model, 6, 15, 3.9)
    condensed = partial(pressure.panel, 6, 15, 3.9, 3, "single")
    ours, plain, mixed = in_turn([condensed, dense, partial(dense, Grid.matrix)], 5)
    label = f"`panel`, {model.grid.size:,} sources, against the dense system at each iteration"
    yield label, f"{1e3 * ours:.0f} ms", f"{plain / ours:.1f} times as fast", "≥ 4"
    yield (
        "The same, if the dense version borrows our matrix builder",
        "",
        f"{mixed / ours:.1f} times as fast",
        "",
    )


def loads(folder: Path) -> Iterator[Row]:
    hull, times = pressure.read_hull("example"), []
    result = pressure.solve(pressure.Craft(176_000, lcg=6, hull=hull), 15)
    for faces in (20_000, 200_000):
        specimens.write_bottom(hull, faces, path := folder / f"{faces}.vtu")
        times.append(best(partial(pressure.face_loads, result, path), 3))
    yield (
        "Loads on 200,000 faces",
        f"{times[1]:.2f} s",
        f"{times[1] / times[0]:.1f} × 20,000 faces",
        "about 10 or less",
    )


def large_hull(folder: Path) -> Iterator[Row]:
    corners = hull_family.boat(2, stations=1000, pieces=62).corners
    triangles = np.arange(corners.size // 3).reshape(-1, 3)
    mesh = meshio.Mesh(corners.reshape(-1, 3), [("triangle", triangles)])
    with np.errstate(all="ignore"):
        meshio.write(path := folder / "boat.stl", mesh, binary=True)
    seconds = best(partial(pressure.read_hull, path), 2)
    yield f"Finding the hull in {len(corners):,} faces", f"{seconds:.1f} s", "", "< 10 s"


def searches() -> Iterator[Row]:
    craft = pressure.Craft(176_000, lcg=6, vcg=1, hull=pressure.read_hull("example"))
    search = partial(pressure.least_resistance, craft, np.linspace(7, 20, 8))
    ours, curve = in_turn([search, partial(pressure.solve, craft, np.linspace(12, 20, 8))], 5)
    label = "`least_resistance` at 8 speeds on a real hull"
    yield label, f"{ours:.2f} s", f"{ours / curve:.0f} × a plain curve", "≤ 60"


def _command(*arguments: object, **settings: str) -> tuple[float, float]:
    """The seconds and the peak megabytes of a whole command, with `settings` in its environment."""
    command = [sys.executable, "-c", _PEAK_MEMORY, *map(str, arguments)]
    start = time.perf_counter()
    done = subprocess.run(command, check=True, capture_output=True, env=os.environ | settings)
    return time.perf_counter() - start, int(done.stdout.split()[-1]) / 1024


def in_waves() -> Iterator[Row]:
    race, sample = waves_benchmark.race(), 300
    plains = (partial(race.plain, tolerance) for tolerance in (race.tolerance, 1e-3))
    compiled, plain, loose = in_turn([race.compiled, *plains], 3)
    label = f"`waves`, 100 encounters, against `solve_ivp` as accurate (`rtol` {race.tolerance:g})"
    yield label, f"{1e3 * compiled:.0f} ms", f"{plain / compiled:.0f} times as fast", "≥ 30"
    yield (
        "The same, at its default `rtol` of 0.001",
        "",
        f"{loose / compiled:.0f} times as fast",
        "",
    )
    theirs = partial(_peer, specimens.boats(10_000, wide=False), sample)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        peer, ours = in_turn([theirs, waves_benchmark.example], 5)
    solves = f"{ours / peer * sample:,.0f} of OpenPlaning's solves"
    yield "`waves`, 1,000 encounters on the example hull", f"{ours:.2f} s", solves, "≤ 3,000"


def waves_command(folder: Path) -> Iterator[Row]:
    sea = {"speed": waves_benchmark.SPEED, "wave-height": waves_benchmark.HEIGHT}
    flags = [f"--{name}={value}" for name, value in (waves_benchmark.BOAT | sea).items()]
    # With a new folder for its compiled code, the first run is as the first after installing.
    run = partial(
        _command, "waves", "--hull=example", *flags, NUMBA_CACHE_DIR=str(folder / "numba")
    )
    (first, _), (later, short), (_, long) = (run(f"--encounters={n}") for n in (1000, 1000, 10_000))
    yield "`pressure waves`, whole command, 1,000 encounters", f"{later:.1f} s", "", ""
    yield "The same, when first run", f"{first:.1f} s", f"{first - later:.1f} s to compile", ""
    memory = f"{long:.0f} MB, {long / short:.2f} × that at 1,000"
    yield "Its peak memory at 10,000 encounters", "", memory, "about 1"


def long_batch(folder: Path) -> Iterator[Row]:
    times, source = [], folder / "cases.csv"
    for count in (100_000, 1_000_000):
        pressure.write_table(boats := specimens.boats(count), source)
        seconds, memory = _command("batch", source, "-o", folder / "out.csv")
        times.append(seconds)
    speed = boats.pop("speed")
    arrays = best(lambda: pressure.solve(pressure.Craft(**boats), speed), 1)
    label = "`pressure batch`, 1,000,000 rows from CSV to CSV"
    yield label, f"{seconds:.0f} s", f"{seconds / times[0]:.1f} × 100,000 rows", "about 10"
    yield "The same", "", f"{seconds / arrays:.2f} × `solve` on arrays", "≤ 2"
    yield "Its peak memory", "", f"{memory:.0f} MB", "< 1 GB"


def two_jobs(folder: Path) -> Iterator[Row]:
    random, count = np.random.default_rng(1), 6000
    rows = {"lcg": random.uniform(5.5, 6.5, count), "speed": random.uniform(11, 22, count)}
    pressure.write_table(rows, source := folder / "real.csv")
    outputs = {jobs: folder / f"{jobs}.csv" for jobs in (1, 2)}
    boat = "--hull", "example", "--mass", "18t"
    one, two = (
        _command("batch", source, *boat, "--jobs", n, "-o", path)[0] for n, path in outputs.items()
    )
    same = "the same" if outputs[1].read_bytes() == outputs[2].read_bytes() else "DIFFERENT"
    label = f"`batch --jobs 2`, {count:,} real-hull rows"
    yield label, f"{two:.1f} s", f"{one / two:.2f} times as fast, {same} output", "≥ 1.6"


def explorer() -> Iterator[Row]:
    if not browser.CHROMIUM:
        return
    with browser.explorer("--example") as address, browser.chromium() as chromium:
        page = chromium.new_page(viewport={"width": 1280, "height": 900})
        page.goto(address)
        for bottom, aim in (("prism", 200), ("example hull", 500)):
            page.get_by_text(bottom, exact=True).click()
            median = f"{1000 * browser.redraw_seconds(page):.0f} ms"
            yield (
                f"`explore`, from slider to redrawn plan, {bottom}",
                median,
                "median",
                f"< {aim} ms",
            )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("--write", action="store_true")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        rows = [
            *against_peer(),
            *robustness(),
            *searches(),
            *start_up(),
            *panels(),
            *loads(Path(folder)),
        ]
        rows += [*large_hull(Path(folder)), *explorer(), *in_waves()]
        if not arguments.quick and sys.platform == "linux":  # peak memory is read from /proc
            rows += [
                *waves_command(Path(folder)),
                *long_batch(Path(folder)),
                *two_jobs(Path(folder)),
            ]
    machine = (
        f"{os.cpu_count()} cores, {platform.machine()} {platform.system()}, "
        f"Python {platform.python_version()}, NumPy {np.__version__}."
    )
    text = f"{markdown_table(['What', 'Time', 'Result', 'Aim'], rows)}\n\n{machine}"
    print(text)
    if arguments.write:
        write_block(DOCS / "performance.md", "benchmark", text)


if __name__ == "__main__":
    main()
