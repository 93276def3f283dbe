"""A pytest plugin for the docstrings' examples, which write files as a user's code would."""

import pytest


@pytest.fixture(autouse=True)
def examples_run_in_an_empty_folder(request):
    if isinstance(request.node, pytest.DoctestItem):
        folder = request.getfixturevalue("tmp_path")
        request.getfixturevalue("monkeypatch").chdir(folder)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    # An example that validates goes to the worker that has already solved Series 62.
    for item in items:
        if isinstance(item, pytest.DoctestItem) and ".validate." in item.name:
            item.add_marker(pytest.mark.xdist_group("validation"))
