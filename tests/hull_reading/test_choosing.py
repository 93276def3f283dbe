"""Which way a mesh lies: what is chosen, what is asked, and that the advice leads to the truth."""

import re

import meshio
import numpy as np
import pytest
from numpy.testing import assert_allclose

from pressure import InputError
from pressure._hull_reading.finding import find_hull
from tests.hull_reading.boats import DEADRISE, boat, size_of

TRUE = [10, 3, DEADRISE]
# The boat's forward is then y, and its up is x.
TURN = np.array([[0, 1, 0], [0, 0, 1], [1, 0, 0]])
ELSEWHERE = np.array([7, -3, 2])


def found(corners, forward=None, up=None):
    return find_hull(corners, forward, up, quick=True)


def said(corners, forward=None, up=None):
    """The warnings, or the refusal."""
    try:
        return "; ".join(found(corners, forward, up).warnings)
    except InputError as error:
        return str(error)


def advised(message):
    return re.findall(r"--hull-forward (\S+) --hull-up ([-xyz]+)", message)


def test_a_deck_with_a_deeper_vee_than_the_bottom_is_still_the_deck():
    skiff = boat([(0, 0), (1.5, 0.15), (1.55, 1.2)], ridge=0.75)
    read = found(skiff * [1, 1, -1])
    assert read.frame.names == ("x", "-z") and not read.warnings
    assert_allclose(size_of(read.hull), [10, 3, np.degrees(np.arctan(0.1))], 2e-3)
    # The user may still have it the other way up, and is told what is better.
    overruled = found(skiff, up="-z")
    assert overruled.hull.deadrise_at(0) == pytest.approx(np.degrees(np.arctan(0.75 / 1.55)), 0.01)
    assert advised("; ".join(overruled.warnings)) == [("x", "z")]


@pytest.mark.parametrize("given", [("-y", None), (None, "-x"), (None, "z"), ("x", "z"), ("z", "y")])
def test_wrong_axes_are_obeyed_and_the_only_advice_is_the_right_axes(given):
    corners = boat(ridge=0.1) @ TURN
    message = said(corners, *given)
    assert advised(message) == [("y", "x")] and message.count("--hull-") == 2
    if not message.startswith("along the axes given"):
        names = found(corners, *given).frame.names
        assert all(word in (None, name) for word, name in zip(given, names, strict=True))


@pytest.mark.parametrize("given", [("y", None), (None, "x"), ("y", "x")])
def test_right_axes_get_no_warning(given):
    read = found(boat(ridge=0.1) @ TURN, *given)
    assert_allclose(size_of(read.hull), TRUE, 2e-3)
    assert not read.warnings


def test_solve_passes_the_warning_on(cli):
    corners = boat([(0, 0), (1.5, 0.15), (1.55, 1.2)], ridge=0.75).reshape(-1, 3)
    meshio.write_points_cells(
        "h.vtu", corners, {"triangle": np.arange(len(corners)).reshape(-1, 3)}
    )
    told = cli("solve --hull h.vtu --hull-up -z --mass 4t --lcg 3.5 --speed 15 --json").err
    assert "warning" in told and "--hull-forward x --hull-up z" in " ".join(told.split())


def test_a_pointed_stern_is_refused_with_no_advice_to_turn_it():
    def pointed(sections):
        sections[..., 1] *= np.linspace(0.05, 3, 41).clip(max=1)[:, None]

    message = said(boat(change=pointed))
    assert "no transom" in message and "--hull-" not in message


def test_half_a_hull_under_a_level_sheer_is_told_by_its_deck_or_its_origin():
    decked = found(boat(sheer=0, ridge=0, half=True) @ TURN + ELSEWHERE)
    cut_at_zero = found(boat(sheer=0, half=True) @ TURN)
    for read in (decked, cut_at_zero):
        assert_allclose(size_of(read.hull), TRUE, 2e-3)


def test_half_a_hull_that_is_as_fair_on_its_side_is_asked_about():
    corners = boat(sheer=0, half=True) @ TURN + ELSEWHERE
    message = said(corners)
    assert "more than one way" in message and set(advised(message)) == {("y", "x"), ("y", "-z")}
    for axes, beam in [(("y", "x"), 3), (("y", "-z"), 2.1)]:
        read = found(corners, *axes)
        assert read.hull.beam == pytest.approx(beam, 2e-3) and not read.warnings
        assert f"{read.frame.flags} (beam {beam:g} m" in message


def test_half_a_stepped_hull_is_not_read_on_its_side():
    def stepped(sections):
        sections[12, :, 0] = sections[13, :, 0]
        sections[:13, :2, 2] += 0.08

    assert "stepped hulls" in said(boat(sheer=0, half=True, change=stepped) @ TURN)


def test_half_a_hull_under_a_level_sheer_is_told_by_its_stem_with_a_warning():
    read = found(boat(sheer=0, forefoot=0.5, half=True) @ TURN + ELSEWHERE)
    assert_allclose(size_of(read.hull), TRUE, 2e-3)
    assert advised("; ".join(read.warnings)) == [("y", "-z")]


def test_half_a_scow_is_not_read_on_its_side_for_want_of_a_stem():
    def square_bow(sections):
        sections[..., 1] = sections[0, :, 1] * np.linspace(1, 0.85, 41)[:, None]

    scow = boat(sheer=0, half=True, change=square_bow) @ TURN + ELSEWHERE
    assert_allclose(size_of(found(scow).hull), TRUE, 2e-3)
