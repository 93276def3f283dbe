"""The accelerations that balance a slam's faces, by Newton's and Euler's laws."""

import numpy as np
import pytest

from pressure._pressure_meshes.inertia import balancing
from pressure._results.bottom import Inertia
from tests.support import G

CRAFT = Inertia(mass=2000.0, pitch=8000.0, lcg=3.0, vcg=1.0)


def test_a_push_aft_below_the_centre_of_gravity_puts_the_bow_down():
    found = balancing(CRAFT, places=np.array([[6.0, 0, 0.25]]), forces=np.array([[-4000.0, 0, 0]]))
    # 4,000 N on a lever of 0.75 m.
    assert found["balance_pitch_deg_s2"] == pytest.approx(np.degrees(-3000 / 8000))
    assert found["balance_forward_g"] == pytest.approx(-2 / G)
    assert found["balance_up_g"] == 0


def test_forces_that_point_at_the_centre_of_gravity_do_not_pitch_the_boat():
    places = np.random.default_rng(1).uniform([0, -1, 0], [8, 1, 0.8], (20, 3))
    toward_centre = 1000 * ([CRAFT.lcg, 0, CRAFT.vcg] - places)
    found = balancing(CRAFT, places, toward_centre)
    assert found["balance_pitch_deg_s2"] == pytest.approx(0, abs=1e-9)
    assert found["balance_up_g"] == pytest.approx(toward_centre[:, 2].sum() / (2000 * G))
