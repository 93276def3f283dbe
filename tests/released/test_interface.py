"""A program written against any release keeps working, and gets the same numbers."""

import json
import re
from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.released import interface
from tests.support import DATA

RELEASES = {
    path.stem.removeprefix("released-"): json.loads(path.read_text("utf-8"))
    for path in sorted(DATA.glob("released-*.json"))
}
CALLS = [
    (release, group, name)
    for release, described in RELEASES.items()
    for group, calls in described["numbers"].items()
    for name in calls
]
# These were x and z by default, and are now worked out: x and z again, where that reading holds.
# And spray is now the method's own choice, which for the published ones is off, as it was.
# A CFD file's unit is still metres, unless its headers state another.
WORKED_OUT = ("forward", "up", "spray", "mesh_forward", "mesh_up", "mesh_units")
# This comes from hydrostatics, not from a method, and moves by the error of its quadrature.
AT_REST = ("other", "speed 0")
# The bands are fitted again as data come in. A real hull's trim was its prism's, not its keel's.
BANDS = re.compile(r"_(lower|upper)(_|$)")
ON_THE_KEEL = ("trim_deg", "draft_m", "sinkage_m", "rise_m", "porpoising_margin_deg")
SAME, FLOATING = (1e-6, 1e-9), (1e-4, 1e-4)

signatures, flags = cache(interface.signatures), cache(interface.flags)


@cache
def numbers(group, name):
    return interface.numbers(interface.CALLS[group][name]())


def each(part):
    return [(release, name) for release in RELEASES for name in RELEASES[release].get(part, ())]


def is_promised(group, name):
    """Our own models are corrected where they are shown wrong. The published ones never move."""
    ours = group == "long-hull" or (group == "real hull" and name.startswith("morabito"))
    # A search stops somewhere on a flat minimum; tests/calculations holds it to its answer.
    return not ours and group != "searches"


@pytest.mark.parametrize("release", RELEASES)
def test_no_name_has_gone(release):
    assert set(RELEASES[release]["names"]) - set(interface.names()) == set()


@pytest.mark.parametrize(("release", "name"), each("signatures"))
def test_a_released_call_means_the_same(release, name):
    before, now = RELEASES[release]["signatures"][name], signatures()[name]
    positional = [p[0] for p in before if p[1] == "POSITIONAL_OR_KEYWORD"]
    assert [p[0] for p in now if p[1] == "POSITIONAL_OR_KEYWORD"][: len(positional)] == positional
    defaults = {argument: default for argument, _, default in now}
    for argument, _, default in before:
        found = defaults.pop(argument)
        assert default in ("required", found) or (argument in WORKED_OUT and found == "None")
    assert "required" not in defaults.values()


@pytest.mark.parametrize(("release", "command"), each("flags"))
def test_no_flag_has_gone(release, command):
    assert set(RELEASES[release]["flags"][command]) - set(flags()[command]) == set()


@pytest.mark.parametrize(("release", "source"), each("mesh arrays"))
def test_no_array_of_a_mesh_has_gone(release, source):
    assert set(RELEASES[release]["mesh arrays"][source]) <= set(interface.mesh_arrays()[source])


@pytest.mark.parametrize(("release", "group", "name"), CALLS)
def test_no_key_has_gone_or_moved(release, group, name):
    before = RELEASES[release]["numbers"][group][name]
    assert [key for key in numbers(group, name) if key in before] == list(before)


@pytest.mark.parametrize(("release", "group", "name"), [c for c in CALLS if is_promised(*c[1:])])
def test_the_published_methods_numbers(release, group, name):
    for key, values in RELEASES[release]["numbers"][group][name].items():
        corrected = BANDS.search(key) or (group == "real hull" and key in ON_THE_KEEL)
        if values is not None and not corrected:
            found, expected = np.array([numbers(group, name)[key], values], float)
            rtol, atol = FLOATING if (group, name) == AT_REST else SAME
            assert_allclose(found, expected, rtol, atol, err_msg=key)
