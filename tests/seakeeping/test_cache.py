"""Compiled code is used again only while it is whole, and while its source is unchanged."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import ROOT

SOURCE = """
from pressure._seakeeping.compiling import compiled

@compiled()
def double(x):
    return 2 * x
"""


@pytest.fixture
def load(tmp_path, monkeypatch):
    """Gives the function as a new process would get it, and whether it came from the cache."""
    (tmp_path / "doubling.py").write_text(SOURCE)
    monkeypatch.syspath_prepend(tmp_path)

    def loaded():
        sys.modules.pop("doubling", None)
        double = __import__("doubling").double
        assert double(21.0) == 42
        return bool(double.stats.cache_hits), double.stats.cache_path

    yield loaded
    sys.modules.pop("doubling", None)


def zeroed_in_the_middle(data):
    middle = len(data) // 2
    return data[:middle] + bytes(64) + data[middle + 64 :]


DAMAGES = {"empty": lambda _: b"", "cut": lambda d: d[: len(d) // 2], "hole": zeroed_in_the_middle}


@pytest.mark.parametrize("damage", DAMAGES)
@pytest.mark.parametrize("suffix", [".nbi", ".nbc"])
def test_a_damaged_file_costs_one_compilation(load, suffix, damage):
    (first, folder), (second, _) = load(), load()
    (path,) = Path(folder).glob(f"*{suffix}")
    path.write_bytes(DAMAGES[damage](path.read_bytes()))
    assert [first, second, load()[0], load()[0]] == [False, True, False, True]


def test_a_cache_that_cannot_be_written_is_done_without(load):
    # Even root cannot put a file where a folder is.
    for path in Path(load()[1]).glob("*.nb?"):
        path.unlink()
        path.mkdir()
    assert [load()[0], load()[0]] == [False, False]


# With no head but a unit that the chine gains, a section one beam wide displaces EDGE_SHAPE_MEAN,
# which the kernel imports.
LOST_HEAD = """
import numpy as np
from pressure._seakeeping import kernel, layout

ones = np.ones((len(layout.Strips._fields), 1))
strips, area = layout.Strips(*ones)._replace(fullness=np.zeros((1, 2))), kernel._displaced
print(area(strips, 0, 0.0, 0.0, 0.5, -1.0), bool(area.stats.cache_hits))
"""


@pytest.mark.slow
def test_a_change_in_what_the_kernel_imports_moves_its_answer(tmp_path):
    shutil.copytree(ROOT / "pressure", tmp_path / "pressure", ignore=lambda *_: ["__pycache__"])
    formulas = tmp_path / "pressure/_formulas/long_hull.py"

    def run():
        environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "1"}
        command = [sys.executable, "-c", LOST_HEAD]
        return subprocess.check_output(command, cwd=tmp_path, env=environment, text=True).split()

    assert [run(), run()] == [["0.25", "False"], ["0.25", "True"]]
    changed = formulas.read_text("utf-8").replace("SHAPE_MEAN = 0.25", "SHAPE_MEAN = 0.125")
    formulas.write_text(changed, "utf-8")
    assert run() == ["0.125", "False"]
