"""The integral, against Archimedes and closed forms; and the step that scales a field."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure._fields import integral
from pressure._fields.base import Field, Pressure
from pressure._fields.scaling import Reshaped, Scaled
from pressure._fields.still_water import StillWater
from pressure._geometry import hydrostatics
from pressure._geometry.bodies import Prism, body_of
from pressure._geometry.state import State
from pressure._geometry.wetted import WettedSurface
from tests.shapes import flared_skiff

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
BODIES = {
    "prism": Prism(np.radians(15), 4.0),
    "warped": body_of(pressure.read_hull("example"), None, None),
    "flared": body_of(flared_skiff(), None, None),
}
PLATE = WettedSurface(Prism(np.zeros(())), State(np.radians(5), 3 * np.sin(np.radians(5))))


class Ramp(Field):
    """Dynamic p/q = x, with a hump at x = 1 on the quarter-beam if asked."""

    hump = 0

    def pressure(self, points):
        near = np.exp(-((points.x - 1) ** 2) / 0.3 - (points.y - 0.25) ** 2 / 0.05)
        return Pressure(points.x * (not self.hump) + self.hump * near, 0 * near)


@pytest.mark.parametrize("name", BODIES)
@pytest.mark.parametrize(("trim_deg", "draft"), [(2, 0.25), (0.1, 0.2), (-2, 0.02), (-3, -0.03)])
def test_still_water_lifts_the_displaced_weight_and_has_no_drag(name, trim_deg, draft):
    state = State(np.radians(trim_deg), np.float64(draft))
    surface = WettedSurface(BODIES[name], state)
    force = integral.forces(StillWater(surface))[1]
    volume, x, z = hydrostatics.displacement(BODIES[name], state.waterline())
    assert force.lift(surface) == pytest.approx(volume, 2e-3)
    assert force.drag(surface) == pytest.approx(0, abs=5e-4 * volume)
    # The force is upright through the centre of buoyancy, so it has that moment about the origin.
    moment = volume * (x * surface.cos - z * surface.sin)
    assert force.normal_moment + force.axial_moment == pytest.approx(moment, 2e-3)


def test_a_ramp_on_a_flat_plate():
    force = integral.forces(Ramp(PLATE))[0]
    assert_allclose([force.normal, force.centre, Ramp(PLATE).peak()], [4.5, 2, 3])
    assert force.drag(PLATE) / force.lift(PLATE) == pytest.approx(np.tan(np.radians(5)))


def test_a_peak_is_found_between_the_cells():
    field = Ramp(PLATE)
    field.hump = 7
    assert field.peak() == pytest.approx(7, 1e-3)


def test_scaling_gives_the_lift_and_reshaping_the_centre_too():
    scaled = Scaled(Ramp(PLATE), np.array(0.9))
    assert integral.forces(scaled)[0].lift(PLATE) == pytest.approx(0.9)
    at = scaled.at(np.array([1.0, 3.5]), np.zeros(2)).dynamic
    assert_allclose(at, [0.9 / 4.5 / PLATE.cos, 0])
    for shift in (-0.1, 0.1):
        force = integral.forces(Reshaped(Ramp(PLATE), np.array(0.9), np.array(shift)))[0]
        assert_allclose([force.lift(PLATE), force.centre], [0.9, 2 * (1 + shift)])
