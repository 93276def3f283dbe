"""A program written against the release keeps working, and gets the same numbers."""

import json

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.released import interface
from tests.support import DATA

RELEASED = json.loads((DATA / "released-interface.json").read_text("utf-8"))

# These were x and z by default, and are now worked out: x and z again, where that reading holds.
WORKED_OUT = ("forward", "up")


def test_no_name_has_gone():
    assert set(RELEASED["names"]) - set(interface.names()) == set()


@pytest.mark.parametrize("name", RELEASED["signatures"])
def test_a_released_call_means_the_same(name):
    before, now = RELEASED["signatures"][name], interface.signatures()[name]
    positional = [p[0] for p in before if p[1] == "POSITIONAL_OR_KEYWORD"]
    assert [p[0] for p in now if p[1] == "POSITIONAL_OR_KEYWORD"][: len(positional)] == positional
    defaults = {argument: default for argument, _, default in now}
    for argument, _, default in before:
        found = defaults.pop(argument)
        assert default in ("required", found) or (argument in WORKED_OUT and found == "None")
    assert "required" not in defaults.values()


@pytest.mark.parametrize("command", RELEASED["flags"])
def test_no_flag_has_gone(command):
    assert set(RELEASED["flags"][command]) - set(interface.flags()[command]) == set()


@pytest.mark.parametrize(
    ("group", "name"), [(group, name) for group, calls in interface.CALLS.items() for name in calls]
)
def test_keys_and_the_published_methods_numbers(group, name):
    before, now = (
        RELEASED["numbers"][group][name],
        interface.numbers(interface.CALLS[group][name]()),
    )
    assert [key for key in now if key in before] == list(before)
    for key, values in before.items():
        if values is not None:
            found, expected = np.array([now[key], values], float)
            assert_allclose(found, expected, rtol=1e-6, atol=1e-9, err_msg=key)
