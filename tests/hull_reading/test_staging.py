"""Blocks and copies that stand around a boat in its file are not taken for its hull."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from pressure import InputError
from pressure._hull_reading.finding import find_hull
from tests.hull_reading.boats import DEADRISE, boat, size_of
from validation.specimens import lofted

BOAT = boat(ridge=0)


def block(plan, bottom, top):
    """A closed upright prism on a ring of (x, y)."""
    ring = np.array([*plan, plan[0]], float)
    middle = np.tile(np.mean(plan, 0), (len(ring), 1))
    levels = [(middle, bottom), (ring, bottom), (ring, top), (middle, top)]
    points, faces = lofted(np.array([np.c_[xy, np.full(len(xy), z)] for xy, z in levels]))
    return points[faces]


def box(aft, fore, half, bottom, top):
    return block([(aft, -half), (fore, -half), (fore, half), (aft, half)], bottom, top)


ROUND = np.linspace(0, 2 * np.pi, 24, endpoint=False)
WATER = box(-5, 15, 6, -3, 0.4)
TAPERED = box(-6, 6, 2, -0.6, -0.1)
TAPERED[..., :2] *= 1 - TAPERED[..., 2:] / 3
BLOCKS = {
    "tapered plinth": TAPERED + np.array([5, 0, 0]),
    "floor": box(-3, 14, 4, -0.3, -0.1),
    "plinth": box(2, 6, 1, -0.5, -0.01),
    "collision box": box(-0.1, 10.1, 1.8, -0.05, 2),
    "open tank": WATER[WATER[..., 2].min(1) < 0],
    "turntable": block(np.c_[5 + 7 * np.cos(ROUND), 7 * np.sin(ROUND)], -0.4, -0.1),
}


@pytest.mark.parametrize("name", BLOCKS)
def test_a_block_beside_a_boat_is_set_aside(name):
    found = find_hull(np.vstack([BOAT, BLOCKS[name]]), quick=True)
    assert_allclose(size_of(found.hull), [10, 3, DEADRISE], 2e-3)
    assert "1 plain block" in found.aside[0] and not found.warnings


def test_a_barge_is_read_even_with_a_box_on_deck():
    barge = np.vstack([box(0, 10, 1.5, 0, 1), box(1, 3, 1, 1.01, 2)])
    assert_allclose(size_of(find_hull(barge, "x", "z", quick=True).hull), [10, 3, 0], atol=1e-3)


def test_a_sheet_under_the_boat_is_set_aside():
    floor = box(1, 9, 1, -0.2, 1)
    found = find_hull(np.vstack([BOAT, floor[floor[..., 2].max(1) < 0]]), quick=True)
    assert_allclose(size_of(found.hull), [10, 3, DEADRISE], 2e-3)


def test_a_block_that_could_be_a_barge_is_named_in_a_warning():
    found = find_hull(np.vstack([BOAT, box(-10, 20, 4, -2, -0.1)]), quick=True)
    assert "block 30 m long" in found.warnings[0]


def test_one_of_two_copies_is_read_and_that_is_said():
    found = find_hull(np.vstack([BOAT, BOAT + np.array([0, 5, 0])]), quick=True)
    assert_allclose(size_of(found.hull), [10, 3, DEADRISE], 2e-3)
    assert len(found.warnings) == 1 and "2 like hulls" in found.warnings[0]


def test_two_slender_hulls_are_a_catamaran_and_no_copies():
    slender = BOAT * [1, 0.4, 0.6]
    with pytest.raises(InputError, match="catamaran"):
        find_hull(np.vstack([slender, slender + np.array([0, 3, 0])]), quick=True)
