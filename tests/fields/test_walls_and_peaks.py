"""What holds of `long-hull`'s field whatever the law of its sections."""

import numpy as np
import pytest

import pressure
from pressure._fields import integral
from pressure._fields.long_hull import LongHullField
from pressure._fields.still_water import StillWater
from pressure._formulas.constants import SHIPPED
from pressure._geometry import hydrostatics
from pressure._geometry.bodies import Prism, body_of
from pressure._geometry.state import State
from pressure._geometry.wetted import WettedSurface
from tests.shapes import flared_skiff

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
BODIES = {
    "prism": Prism(np.arctan(0.3), 4.0),
    "example": body_of(pressure.read_hull("example"), None, None),
    "skiff": body_of(flared_skiff(), None, None),
}


def surface_of(name, trim_deg, draft):
    return WettedSurface(BODIES[name], State(np.radians(trim_deg), np.float64(draft)))


def long_hull(name, trim_deg, draft, cv):
    return LongHullField(surface_of(name, trim_deg, draft), np.float64(cv), SHIPPED)


def test_a_buried_square_end_has_bobyleffs_drag_on_its_wet_face():
    trim, draft = np.radians(1), 0.4
    dynamic, _ = integral.forces(long_hull("prism", 1, draft, cv=3))
    level = draft / np.cos(trim) - 4 * np.tan(trim)
    # The face is a rectangle up to the water, less the two corners beside the vee.
    area, moment = level - 0.15 / 2, level**2 / 2 - 0.15**2 / 6
    assert (dynamic.axial, dynamic.axial_moment) == pytest.approx((0.447 * area, 0.447 * moment))


@pytest.mark.parametrize("name", BODIES)
@pytest.mark.parametrize("trim_deg", [3, 12])
def test_toward_rest_the_static_force_is_upright_and_archimedes(name, trim_deg):
    field = long_hull(name, trim_deg, 0.3, cv=1e-4)
    static, surface = integral.forces(field)[1], field.surface
    weight = hydrostatics.displacement(surface.body, surface.water).volume * 2 / 1e-4**2
    assert static.lift(surface) == pytest.approx(weight, rel=2e-3)
    assert static.drag(surface) == pytest.approx(0, abs=1e-6 * weight)


@pytest.mark.parametrize("name", BODIES)
def test_toward_rest_it_acts_through_the_centre_of_buoyancy(name):
    field = long_hull(name, 3, 0.3, cv=1e-4)
    static, surface = integral.forces(field)[1], field.surface
    _, x, z = hydrostatics.displacement(surface.body, surface.water)
    lever = (static.normal_moment + static.axial_moment) / static.lift(surface)
    assert lever == pytest.approx(x * surface.cos - z * surface.sin, rel=2e-3)


def test_still_water_pushes_the_transom_forward_with_its_own_head():
    trim = np.radians(5)
    force = integral.forces(StillWater(surface_of("prism", 5, 0.12 * np.cos(trim))))[1]
    # The wet transom is a triangle, whose centre lies a third of the way down.
    assert force.axial == pytest.approx(-(0.12**2 / 0.3) * 0.12 / 3 * np.cos(trim))


@pytest.mark.parametrize(
    ("name", "trim_deg", "draft"),
    [("prism", 4, 0.2), ("prism", 1, 0.2), ("example", 3, 0.25), ("skiff", 3, 0.15)],
)
def test_the_peak_is_the_greatest_pressure_on_a_fine_grid(name, trim_deg, draft):
    field = long_hull(name, trim_deg, draft, cv=3)
    x = np.linspace(field.surface.edges.stern, field.surface.edges.keel_length, 2000)
    grid = field.surface.on_sections(np.linspace(0, 1, 11)[:, None], x)
    assert field.peak() == pytest.approx(field.pressure(grid).dynamic.max(), rel=0.01)


def test_a_point_that_the_water_does_not_reach_has_no_pressure():
    field = long_hull("prism", 4, 0.2, cv=3)
    # At x = 2.5 the water reaches 0.14 out, and it leaves the keel at 2.87.
    x, y = np.array([[2.5, 0.05], [2.5, 0.3], [3.0, 0.05]]).T
    for dynamic, static in (field.at(x, y), field.pressure(field.surface.at(x, y))):
        assert dynamic[0] > 0 and static[0] > 0
        assert not dynamic[1:].any() and not static[1:].any()
