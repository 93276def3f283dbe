import copy
import gc
import hashlib
import json
import os
from types import SimpleNamespace

import pytest

# Parallel test workers would otherwise fight over the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# For the workers and kernels: glibc would hand each large array back, and fault the next one in.
os.environ.setdefault("MALLOC_MMAP_THRESHOLD_", str(2**25))
os.environ.setdefault("MALLOC_TRIM_THRESHOLD_", str(2**28))


def pytest_collection_finish():
    # The modules and the tests live to the end, so the collector need not walk them again.
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def shared_work():
    """Two slow, pure steps run once for each input, which many tests have in common.

    A test that patches something inside either step must call it directly.
    """
    from pressure._hull_reading import finding
    from pressure._methods.panel.contact import Grid

    def once(function, key_of):
        known = {}

        def call(*arguments):
            if (key := key_of(*arguments)) not in known:
                known[key] = function(*arguments)
            # Shallow copies: a deep one would make a hull's read-only arrays writable.
            found = known[key]
            return tuple(map(copy.copy, found)) if isinstance(found, tuple) else found.copy()

        return call

    def triangles(corners, count):
        return hashlib.sha256(corners.tobytes()).digest(), corners.dtype, count

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(finding, "trace_hull", once(finding.trace_hull, triangles))
        patch.setattr(Grid, "compliance", once(Grid.compliance, lambda grid: grid.plan))
        yield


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
