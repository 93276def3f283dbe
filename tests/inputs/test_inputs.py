"""Crafts and water."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure import Craft, Water, solve
from tests.support import LONG, NU, RHO, reference


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"lcg": -1}, "lcg is -1 m"),
        ({"deadrise_deg": [10, 46]}, "deadrise is 46 deg"),
        ({"beam": np.nan}, "beam is nan"),
        ({"beam": "2 m"}, "beam is '2 m'"),
        ({"beam": None}, "beam is missing"),
        ({"beam": [2, 3], "lcg": [1, 2, 3]}, "do not broadcast"),
        ({"length": 5}, "must not exceed the length"),
        ({"flap_angle_deg": 5}, "without flap_chord"),
        ({"layout": "normal", "gap": 1}, "use panel"),
    ],
)
def test_bad_craft(change, words):
    with pytest.raises(pressure.InputError, match=words):
        solve(Craft(**LONG | change), 16)


def test_water_meets_the_ittc_tables():
    table = reference("ittc2011_freshwater.csv")
    assert_allclose(Water.fresh(table.T_C).density, table.rho_kg_m3, rtol=2e-6)
    assert_allclose(Water.fresh([15, 20]).viscosity, table.nu_m2_s.dropna(), rtol=1e-4)
    assert_allclose([Water.sea().density, Water.sea().viscosity], [RHO, NU])
    with pytest.raises(pressure.InputError, match="1 to 30"):
        Water.sea(33)
