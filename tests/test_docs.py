"""The manual, the notebooks and the installed package do what they say."""

import os
import re
import shutil
import subprocess
import sys

import nbclient
import nbformat
import pytest

import pressure
from pressure._inputs.quantities import CASE
from tests.support import DATA, LONG, ROOT
from validation import tutorials

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    pattern = rf"(?s)```{language}\n(.*?)```"
    texts = (page.read_text("utf-8") for page in PAGES if page not in tutorials.PAGES)
    return [block for text in texts for block in re.findall(pattern, text)]


@pytest.mark.parametrize("page", tutorials.PAGES, ids=lambda page: page.stem)
def test_a_tutorial_prints_and_draws_what_it_shows(page, tmp_path):
    assert tutorials.as_run(page, tmp_path) == page.read_text("utf-8")
    assert {path.name for path in tmp_path.glob("*.png")} == {*tutorials.pictures_of(page)}


def test_the_index_has_every_page():
    index = (ROOT / "docs" / "index.md").read_text("utf-8")
    pages = [*PAGES[1:], *(ROOT / "notebooks").glob("*.ipynb")]
    assert [page.name for page in pages if f"{page.name})" not in index] == ["index.md"]


def test_the_citation_is_of_this_version():
    assert f"\nversion: {pressure.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted((ROOT / "notebooks").glob("*.ipynb")), ids=lambda p: p.stem)
def test_notebook_runs_and_is_stored_with_its_pictures(path):
    def pictures(notebook):
        outputs = (output for cell in notebook.cells for output in cell.get("outputs", ()))
        return sum("image/png" in output.get("data", ()) for output in outputs)

    notebook = nbformat.read(path, 4)
    stored = pictures(notebook)
    nbclient.NotebookClient(notebook, resources={"metadata": {"path": path.parent}}).execute()
    assert pictures(notebook) == stored > 0


def beside_the_scores(example):
    """An example that validates goes to the worker that has already solved Series 62."""
    marks = [pytest.mark.xdist_group("validation")] * ("validate" in example)
    return pytest.param(example, marks=marks)


@pytest.mark.parametrize("code", [beside_the_scores(code) for code in blocks("python")])
def test_python_examples(code, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(code, {})
    assert capsys.readouterr().out


COMMANDS = [
    line.removeprefix("pressure ")
    for block in blocks("sh")
    for line in block.splitlines()
    if line.startswith("pressure ")
    and not re.search(r"\w\.(stl|toml|bdf)|bottom.vtu --|(tests|boyd|figure)\.csv", line)
]


@pytest.mark.parametrize("line", [beside_the_scores(line) for line in COMMANDS])
@pytest.mark.slow
def test_command_examples(cli, line):
    shutil.copy(DATA / "batch-format-1.csv", "cases.csv")
    shutil.copy(DATA / "tank-format-1.csv", "test.csv")
    assert cli(line).code == 0


def test_links_lead_somewhere():
    for page in [*PAGES, ROOT / "pressure/data/README.md"]:
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page, target)


def test_every_key_is_in_the_manual():
    results = pressure.solve(pressure.Craft(**LONG), 16), pressure.lift(4, 10, 3, 3)
    columns = [key for result in results for key in result.to_dict()]
    for page, keys in (("case-file.md", CASE), ("results.md", columns)):
        text = (ROOT / "docs" / page).read_text("utf-8")
        assert [key for key in keys if f"`{key}`" not in text] == []


def test_every_public_name_loads():
    assert all(hasattr(pressure, name) for name in pressure.__all__)


@pytest.mark.slow
def test_a_wheel_runs_outside_the_checkout(tmp_path):
    def run(*arguments, **options):
        command = [sys.executable, *map(str, arguments)]
        return subprocess.run(command, check=True, capture_output=True, **options).stdout

    run("-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=ROOT)
    site = tmp_path / "site"
    shutil.unpack_archive(next(tmp_path.glob("*.whl")), site, "zip")
    outside = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}
    assert str(site).encode() in run("-c", "import pressure; print(pressure.__file__)", **outside)
    assert b"morabito" in run(
        "-m", "pressure", "solve", "--example", "--hull", "example", "--lcg", "6", **outside
    )
    assert b"Fridsma" in run("-m", "pressure", "validate", **outside)
    assert (site / "pressure/py.typed").exists()
