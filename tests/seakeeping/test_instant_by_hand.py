"""How an instant's loads become a pressure, on loads that are made up."""

import numpy as np
import pytest

from pressure import Hull
from pressure._formulas.constants import SHIPPED
from pressure._geometry.bodies import body_of
from pressure._geometry.state import State
from pressure._seakeeping.field import InstantField, InstantSurface
from pressure._seakeeping.layout import StripLoads

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
# It lies level, a beam wide, with wet chines. At x = 5 its keel has risen by 0.1.
HULL, DRAFT, TAN_DEADRISE = Hull([0, 4, 6], [0, 0, 0.2], [0.5] * 3, [0.1, 0.1, 0.3]), 0.5, 0.2
ACROSS = (np.arange(4000) + 0.5) / 4000 - 0.5


def field_under(**loads):
    """With the same loads on every strip."""
    given = dict.fromkeys(StripLoads._fields, 0.0) | {"wetted_half": 0.5} | loads
    surface = InstantSurface(body_of(HULL, None, None), State(np.zeros(()), np.array(DRAFT)))
    strips = StripLoads(**{name: np.full(2, value) for name, value in given.items()})
    return InstantField(surface, np.array([0.0, 6.0]), strips, 0.0, SHIPPED)


def across(field, x=5.0):
    return field.at(np.array(x), ACROSS)


@pytest.mark.parametrize("ridge", [0, 0.4, 1])
@pytest.mark.parametrize("sharpness", [0.5, 3])
def test_a_sections_pressure_adds_up_to_its_load(ridge, sharpness):
    field = field_under(impact=2.0, spread_evenly=-0.5, ridge=ridge, sharpness=sharpness)
    assert across(field).dynamic.mean() == pytest.approx(1.5, rel=1e-4)


def test_the_inertia_of_the_water_is_an_ellipse():
    ellipse = np.sqrt(0.25 - ACROSS**2) / (np.pi * 0.25 / 2)
    assert across(field_under(spread_evenly=3.0)).dynamic == pytest.approx(3 * ellipse, rel=1e-4)


def test_the_static_pressure_falls_with_height_above_the_sections_own_keel():
    field = field_under(head=0.4, unit_head=1.2)
    assert across(field).static == pytest.approx(1.2 * (0.4 - TAN_DEADRISE * abs(ACROSS)))
    side = field.on_side(np.full(3, 5.0), 0.1 + np.array([0.1, 0.3, 0.5]))
    assert side.static == pytest.approx([1.2 * 0.3, 1.2 * 0.1, 0])
    assert not side.dynamic.any()


def test_a_dry_chine_loses_its_head_and_the_keel_does_not():
    field = field_under(head=0.4, lost_head=0.2, unit_head=1.0)
    assert field.at(np.array(2.0), np.array([0, 0.5])).static == pytest.approx([0.4, 0.1])
    assert field.on_side(np.array(2.0), np.array(0.0)).static == pytest.approx(0.4)


def test_a_load_that_is_spread_wider_than_its_strip_is_wetted_keeps_its_size():
    whole, narrow = (
        across(field_under(wetted_half=half, impact=2.0, head=0.4, unit_head=1.0))
        for half in (0.5, 0.2)
    )
    assert narrow.dynamic == pytest.approx(whole.dynamic)
    assert narrow.static == pytest.approx(whole.static * 0.2 / 0.5)


def test_there_is_no_pressure_beyond_the_ends():
    field = field_under(impact=2.0, head=0.4, unit_head=1.0)
    dynamic, static = field.at(np.array([-0.01, 0.01, 5.99, 6.01]), np.array(0.1))
    assert (dynamic != 0).tolist() == (static != 0).tolist() == [False, True, True, False]


def test_the_side_of_a_dry_strip_has_no_pressure():
    field = field_under(wetted_half=0.0, head=0.4, unit_head=1.0)
    assert field.on_side(np.array(2.0), np.array(0.2)).static == 0
