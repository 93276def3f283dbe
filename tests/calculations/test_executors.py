"""Work that is shared out gives the answers of work done here."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from distributed import Client

import pressure
from pressure import Craft
from pressure._batches import row_solver
from tests.support import DATA, LONG

REAL = Craft(176e3, lcg=6, vcg=1, hull=pressure.read_hull("example"), efficiency=0.6)
STUDIES = {
    "real hull": lambda **how: pressure.solve(REAL, np.linspace(9, 22, 160).reshape(2, -1), **how),
    "by panels": lambda **how: pressure.solve(Craft(**LONG), [14, 16], "panel", **how),
    "lift": lambda **how: pressure.lift([3, 4], None, 3, 3, hull=REAL.hull, **how),
    "panel": lambda **how: pressure.panel(6, 15, 3, 3, "normal", [1, 2], **how),
    "top speed": lambda **how: pressure.top_speed(REAL, [5e5, 7e5], **how),
    "optimum": lambda **how: pressure.least_resistance(REAL, [15, 18], **how),
    "case": lambda **how: pressure.solve_case(pressure.read_case("example"), **how),
}


@pytest.fixture(scope="module")
def cluster():
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with Client(n_workers=2, threads_per_worker=1, **local) as client:
        yield client.get_executor()


@pytest.mark.parametrize("name", STUDIES)
@pytest.mark.slow
def test_a_dask_cluster_gives_the_same_answers(cluster, name):
    here, there = STUDIES[name](), STUDIES[name](executor=cluster)
    pd.testing.assert_frame_equal(*(pd.DataFrame(r.to_dict()) for r in (here, there)), rtol=1e-7)
    assert there.status.shape == here.status.shape and there.notes == here.notes
    assert np.allclose(*(pressure.bottom_mesh(r, -1).points for r in (here, there)))


@pytest.mark.slow
def test_a_batch_is_the_same_on_any_executor(cluster, cli, monkeypatch):
    monkeypatch.setattr("pressure._batches.batch._CHUNK", 90)
    rows = [f"example,{speed}" for speed in np.linspace(-1, 20, 100)] + ["none.stl,15"]
    Path("t.csv").write_text("hull,speed\n" + "\n".join(rows))
    for jobs in (1, 2):
        assert cli(f"batch t.csv --mass 18t --lcg 6 --jobs {jobs} -o {jobs}.csv").code == 1
    for executor in (cluster, ThreadPoolExecutor(2)):
        pressure.batch("t.csv", "3.csv", mass=18e3, lcg=6, executor=executor)
        assert len({Path(f"{n}.csv").read_bytes() for n in (1, 2, 3)}) == 1


def test_several_outputs_take_one_solve(cli, monkeypatch):
    sizes = []

    def counting(craft, speed, *arguments, **options):
        sizes.append(len(speed))
        return pressure.solve(craft, speed, *arguments, **options)

    monkeypatch.setattr(row_solver, "solve", counting)
    done = cli("batch -o a.csv -o a.json -o a.xlsx --json", DATA / "batch-format-1.csv")
    assert sum(sizes) == len(done.rows) == len(pd.read_excel("a.xlsx")) == 3
