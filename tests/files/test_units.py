"""Numbers and units as people type them."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from pressure._files.lists import parse_values
from pressure._inputs.quantities import QUANTITIES
from tests.support import FT, KN, LB, G


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        *(("speed", f"20 {unit}", 20 * KN) for unit in ("kn", "kt", "knots", "KTS")),
        ("speed", "20:30:5 kn", np.array([20, 25, 30]) * KN),
        ("speed", "36 km/h, 10 ft/s", [10, 10 * FT]),
        ("speed", "0.1:0.3:0.1", [0.1, 0.2, 0.3]),
        ("speed", "2,4,6", [2, 4, 6]),
        *(("mass", f"27{unit}", 27_000) for unit in ("t", " T", "mt", " tonnes")),
        ("mass", "2 LT", 4480 * LB / G),
        ("mass", "100 lb", 45.359237),
        ("weight", "100 lb", 100 * LB),
        ("weight", "2 LT", 4480 * LB),
        ("weight", "27t", 27_000 * G),
        ("weight", "12 kN", 12_000),
        ("beam", "14ft", 14 * FT),
        ("beam", "1e3 MM", 1),
        ("deadrise", "0.1 rad", np.degrees(0.1)),
        ("deadrise", "15°", 15),
        ("temperature", "59 °F", 15),
        ("density", "1.94 slug/ft^3", 999.835),
        ("viscosity", "1e-5 ft²/s", 1e-5 * FT**2),
        ("power", "100 hp", 74_570),
        ("power", "1 MW", 1e6),
        ("efficiency", "55 %", 0.55),
    ],
)
def test_units_mean_what_a_naval_architect_means(name, text, expected):
    assert_allclose(parse_values(text, QUANTITIES[name]), expected, rtol=1e-5)
