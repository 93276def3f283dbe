"""Model to ship."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure import Craft, Water, solve
from tests.support import LONG, RHO


def test_extrapolation_at_scale_one_returns_its_input():
    same = {"water": Water.fresh(), "allowance": 0, "air_area": 0.1, "model_air_area": 0.1}
    r = pressure.extrapolate([5, 7], [90, 107], 2, 1.4, scale=1, beam=0.5, deadrise_deg=22, **same)
    assert_allclose([r.speed_m_s, r.resistance_n], [[5, 7], [90, 107]], rtol=1e-12)


@pytest.mark.parametrize("method", ["morabito", "savitsky"])
@pytest.mark.parametrize("ship", [Craft(**LONG), Craft(31_000, 2.4, 20, 3.1)])
def test_a_solved_model_extrapolates_to_the_solved_ship(ship, method):
    speed, tank = np.array([12.0, 16, 20]), Water.fresh()
    model = Craft(
        ship.weight / 1000 * tank.density / RHO, ship.beam / 10, ship.deadrise_deg, ship.lcg / 10
    )
    m = solve(model, speed / np.sqrt(10), method, water=tank, allowance=0)
    lengths, shape = (
        (m.keel_length_m, m.chine_length_m),
        {"beam": model.beam, "deadrise_deg": ship.deadrise_deg},
    )
    found = pressure.extrapolate(m.speed_m_s, m.resistance_n, *lengths, scale=10, **shape)
    assert_allclose(found.resistance_n, solve(ship, speed, method).resistance_n, rtol=0.01)
