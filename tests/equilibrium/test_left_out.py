"""A drag that is left out is named with its size, where it matters."""

from dataclasses import replace

import pytest

from pressure import Craft, solve

RUNABOUT = Craft(mass=1500, beam=2.1, deadrise_deg=20, lcg=2.1, vcg=0.6)


def percent_in(note):
    return float(note.split(" %")[0].split()[-1])


def test_air_is_named_with_what_it_would_add():
    bare = solve(RUNABOUT, 22, "long-hull")
    air = 0.5 * 1.225 * 22**2 * 0.7 * 0.8 * 2.1**2
    assert percent_in(bare.notes["air left out"]) == round(100 * air / bare.resistance_n)
    assert "--air-area" in bare.notes["air left out"] and "spray left out" not in bare.notes
    assert not any("left out" in flag for flag in bare.flags)


@pytest.mark.parametrize("method", ["morabito", "savitsky", "cahi"])
def test_spray_is_named_with_what_it_would_add(method):
    bare, wet = (solve(RUNABOUT, 18, method, spray=spray) for spray in (None, True))
    # Once it is counted, its lever lowers the trim a little, which adds to it.
    added = 100 * wet.spray_resistance_n / bare.resistance_n
    assert percent_in(bare.notes["spray left out"]) == pytest.approx(added, 0.05)
    assert bare.resistance_upper_n > wet.resistance_n


def test_no_note_where_it_is_small_or_the_user_has_spoken():
    for found in (solve(RUNABOUT, 7), solve(replace(RUNABOUT, air_area=0), 22, spray=False)):
        assert not any("left out" in name for name in found.notes)
