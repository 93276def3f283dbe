"""Water at every temperature, and not only at the default."""

import numpy as np
import pytest
from numpy.polynomial import Polynomial
from numpy.testing import assert_allclose

from pressure import InputError, Water


def test_sea_water_meets_the_ittcs_table():
    # ITTC 7.5-02-01-03 (2011). 20.5 °C is half way between two of its rows.
    water = Water.sea([1, 10, 20.5, 30])
    assert_allclose(water.density, [1028.0941, 1027.0000, 1024.6762, 1021.7694])
    assert_allclose(water.viscosity, [1.7926e-6, 1.3604e-6, 1.03855e-6, 8.4253e-7])


def test_no_row_of_the_sea_water_table_is_mistyped():
    # Both properties are smooth, so a wrong digit stands out from a curve through the rest.
    degrees = np.arange(1, 31)
    water = Water.sea(degrees)
    for values, rounding in ((water.density, 2e-4), (np.log(water.viscosity), 1e-4)):
        curve = Polynomial.fit(degrees, values, 5)
        assert_allclose(values, curve(degrees), rtol=0, atol=rounding)


@pytest.mark.parametrize("temperature", [0.9, 30.1])
def test_the_sea_water_table_is_not_extrapolated(temperature):
    with pytest.raises(InputError, match="1 to 30"):
        Water.sea(temperature)


def test_fresh_water_is_at_15_degrees_by_default():
    water = Water.fresh()
    assert_allclose([water.density, water.viscosity], [999.1026, 1.1386e-6], rtol=5e-5)
