import json
import os
from types import SimpleNamespace

import pytest

# Parallel test workers would otherwise fight over the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs the command in an empty folder."""
    import shlex

    from pressure._cli.main import run

    monkeypatch.chdir(tmp_path)

    def call(line, *paths):
        code = run([*shlex.split(line), *map(str, paths)])
        out, err = capsys.readouterr()
        rows = json.loads(out, parse_constant=pytest.fail) if out and "--json" in line else None
        return SimpleNamespace(code=code, out=out, err=err, rows=rows)

    return call


@pytest.fixture
def refused(cli):
    """Asserts exit 2 with one line on stderr that holds the given words."""

    def call(line, *words):
        done = cli(line)
        assert (done.code, done.out, done.err.count("\n")) == (2, "", 1), done
        for word in words:
            assert word in done.err

    return call
