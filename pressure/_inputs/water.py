"""Density and viscosity of sea and fresh water."""

from dataclasses import dataclass

import numpy as np

from pressure._inputs.errors import refuse, require
from pressure._inputs.quantities import check
from pressure._types import Array, ArrayLike

# ITTC 7.5-02-01-03 (2011), standard sea water at 1, 2, … 30 °C.
_SEA_DEGREES = np.arange(1.0, 31.0)
# fmt: off
_SEA_DENSITY = np.array([
    1028.0941, 1028.0197, 1027.9327, 1027.8336, 1027.7225, 1027.6000,
    1027.4662, 1027.3214, 1027.1659, 1027.0000, 1026.8238, 1026.6376,
    1026.4416, 1026.2360, 1026.0210, 1025.7967, 1025.5633, 1025.3210,
    1025.0700, 1024.8103, 1024.5421, 1024.2656, 1023.9808, 1023.6881,
    1023.3873, 1023.0788, 1022.7626, 1022.4389, 1022.1078, 1021.7694,
])
_SEA_VISCOSITY = 1e-6 * np.array([
    1.79260, 1.73410, 1.67870, 1.62620, 1.57620, 1.52880,
    1.48360, 1.44060, 1.39950, 1.36040, 1.32300, 1.28730,
    1.25320, 1.22050, 1.18920, 1.15920, 1.13040, 1.10280,
    1.07630, 1.05080, 1.02630, 1.00270, 0.98002, 0.95818,
    0.93713, 0.91683, 0.89726, 0.87837, 0.86014, 0.84253,
])
# fmt: on


@dataclass(frozen=True, eq=False)
class Water:
    """Water of a given density and viscosity.

    `Water.sea` and `Water.fresh` give both from a temperature.

    Parameters
    ----------
    density : array_like
        Density, in kg/m³.
    viscosity : array_like
        Kinematic viscosity, in m²/s.

    Examples
    --------
    >>> import pressure
    >>> brackish = pressure.Water(density=1010, viscosity=1.15e-6)
    """

    density: ArrayLike
    viscosity: ArrayLike

    def __post_init__(self) -> None:
        for name in ("density", "viscosity"):
            object.__setattr__(self, name, check(name, getattr(self, name)))

    @classmethod
    def sea(cls, temperature: ArrayLike = 15.0) -> Water:
        """Make standard sea water, interpolated in the ITTC's table of 2011.

        Parameters
        ----------
        temperature : array_like, default 15
            Temperature, from 1 to 30 °C.

        Returns
        -------
        Water
            Its density and viscosity.

        Examples
        --------
        >>> import pressure
        >>> round(float(pressure.Water.sea(15).density), 2)
        1026.02
        """
        t = check("temperature", temperature)
        refuse(
            (t < 1) | (t > 30),
            "temperature is {} °C; the sea-water table runs from 1 to 30 °C, "
            "so give density and viscosity instead",
            t,
        )
        return cls(
            np.interp(t, _SEA_DEGREES, _SEA_DENSITY), np.interp(t, _SEA_DEGREES, _SEA_VISCOSITY)
        )

    @classmethod
    def fresh(cls, temperature: ArrayLike = 15.0) -> Water:
        """Make fresh water.

        Density is Tanaka and others' (2001) and viscosity Pátek and others' (2009). We have both
        second-hand; the tests hold them to the ITTC's table of 2011.

        Parameters
        ----------
        temperature : array_like, default 15
            Temperature, from 0 to 40 °C.

        Returns
        -------
        Water
            Its density and viscosity.

        Examples
        --------
        >>> import pressure
        >>> f"{pressure.Water.fresh(20).viscosity:.4e}"
        '1.0034e-06'
        """
        t = check("temperature", temperature)
        density = 999.97495 * (
            1 - (t - 3.983035) ** 2 * (t + 301.797) / (522528.9 * (t + 69.34881))
        )
        r = (t + 273.15) / 300
        dynamic = 280.68 * r**-1.9 + 511.45 * r**-7.7 + 61.131 * r**-19.6 + 0.45903 * r**-40
        return cls(density, 1e-6 * dynamic / density)


SEA = Water.sea()


def properties(name: str, water: Water) -> tuple[Array, Array]:
    """The density and viscosity of the argument `name`."""
    require(name, water, Water, "a Water, as Water.fresh(20) or Water.sea(15)")
    return np.asarray(water.density, float)[()], np.asarray(water.viscosity, float)[()]
