"""Every unit that is read or shown, against Pint.

The tests walk the package's own lists. A unit that is added there is checked at once, and fails
until Pint can read it or `SPELLINGS` says what it is.
"""

import re
from functools import cache

import numpy as np
import pint
import pytest

from pressure import _constants
from pressure._files import unit_list
from pressure._files.units import conversion
from pressure._results import display

UNITS = pint.UnitRegistry()
# Pint's own fathom is six US survey feet.
UNITS.define("international_fathom = 6 * foot")
GRAVITY = UNITS.Quantity(1, "standard_gravity")
# What the package computes in.
BASE = {
    "length": "m",
    "area": "m**2",
    "volume": "m**3",
    "mass": "kg",
    "force": "N",
    "speed": "m/s",
    "power": "W",
    "pressure": "Pa",
    "density": "kg/m**3",
    "viscosity": "m**2/s",
    "angle": "degree",
    "percent": "percent",
    "ratio": "dimensionless",
    "beams": "dimensionless",
}
# Pint's name, and our names that it does not know or takes for something else. No sizes are here.
SPELLINGS = {
    "foot": "' ’ ′",
    "inch": "ins \" '' ” ′′",
    "thou": "mil mils",
    "international_fathom": "fathom fathoms",
    "m**3": "cbm",
    "kg": "kgs kilo kilos",
    "tonne": "mt te metricton metrictons",
    "pound": "lbm #",
    "kilopound": "klb",
    "long_ton": "lt longton longtons",
    "short_ton": "shortton shorttons",
    "N": "n",
    "daN": "dan",
    "kN": "kn",
    "MN": "mn",
    "kgf": "kp kilopond",
    "W": "w",
    "kW": "kw",
    "MW": "mw",
    "horsepower": "shp bhp",
    "metric_horsepower": "ps mhp cv pk hk metrichp",
    "Pa": "pa",
    "hPa": "hpa",
    "kPa": "kpa",
    "MPa": "mpa",
    "psi": "psig",
    "lbf/ft**2": "psf",
    "centistokes": "cst",
    "degree": "° o",
    "percent": "pct",
    "dimensionless": "- 1 b beam beams",
    "degC": "c °c oc degc",
    "degF": "f °f of degf",
    "kelvin": "k",
}
# Where a speed is asked for, kn is no kilonewton and ms no millisecond.
SPEED_SPELLINGS = {"knot": "kn kns kts", "m/s": "ms ms-1 m*s-1", "km/h": "kmh kmph"}


def by_name(spellings):
    return {name: unit for unit, names in spellings.items() for name in names.split()}


NAMES, SPEED_NAMES = by_name(SPELLINGS), by_name(SPEED_SPELLINGS)


@cache
def pints(name):
    """Pint's unit for one of our names, which may be a quotient, a square or a cube."""
    if name in NAMES:
        return UNITS.Unit(NAMES[name])
    if "/" in name:
        above, below = name.split("/")
        return pints(above) / pints(below)
    for power, pattern in ((2, r"(?:square|sq)(.+)|(.+)2"), (3, r"(?:cubic|cu)(.+)|(.+)3")):
        if found := re.fullmatch(pattern, name):
            return pints(found[1] or found[2]) ** power
    return UNITS.Unit(name)


@cache
def size(unit, base):
    """One `unit` in `base`. A mass may stand for its weight, and a weight for its mass."""
    one = UNITS.Quantity(1.0, unit)
    for quantity in (one, one * GRAVITY, one / GRAVITY):
        if quantity.is_compatible_with(base):
            return quantity.m_as(base)
    pytest.fail(f"Pint's {unit} is no kind of {base}")


@pytest.mark.parametrize("kind", unit_list._FACTORS)
def test_every_listed_unit(kind):
    wrong = {}
    for name in unit_list._FACTORS[kind]:
        unit = pints(SPEED_NAMES.get(name, name) if kind == "speed" else name)
        expected = size(unit, BASE[kind]), 0
        found = conversion(name, kind, only_listed=True)
        if found != pytest.approx(expected, rel=1e-12, abs=0):
            wrong[name] = found, expected
    assert not wrong


@pytest.mark.parametrize("name", unit_list._TEMPERATURES)
def test_every_listed_temperature(name):
    factor, offset = conversion(name, "temperature", only_listed=True)
    for value in (0.0, 59.0):
        expected = UNITS.Quantity(value, pints(name)).m_as("degC")
        assert value * factor + offset == pytest.approx(expected, abs=1e-10)


@pytest.mark.parametrize(
    ("typed", "kind", "meant"),
    [
        ("Mg", "mass", "tonne"),
        ("sq. ft", "area", "ft**2"),
        ("miles per hour", "speed", "mph"),
        # These are not on the list, and so go through the package's own use of Pint.
        ("furlong", "length", "furlong"),
        ("FURLONG", "length", "furlong"),
        ("furlong^2", "area", "furlong**2"),
        ("furlong / day", "speed", "furlong/day"),
        ("troy_ounce", "force", "troy_ounce"),
        ("poundal", "mass", "poundal"),
        ("arcminute", "angle", "arcminute"),
    ],
)
def test_other_ways_to_write_a_unit(typed, kind, meant):
    assert conversion(typed, kind) == pytest.approx((size(meant, BASE[kind]), 0))


def test_an_unlisted_temperature_keeps_its_offset():
    factor, offset = conversion("degR", "temperature")
    assert 518.67 * factor + offset == pytest.approx(15)


@pytest.mark.parametrize(
    ("name", "unit", "base"),
    [
        ("GRAVITY", "standard_gravity", "m/s**2"),
        ("KNOT", "knot", "m/s"),
        ("FOOT", "foot", "m"),
        ("POUND", "pound", "kg"),
        ("LONG_TON", "long_ton", "kg"),
    ],
)
def test_the_constants(name, unit, base):
    assert getattr(_constants, name) == pytest.approx(size(unit, base), rel=1e-12)


def labelled(label):
    """Pint's unit for one that is printed."""
    return UNITS.Unit({"kn": "knot", "beams": "dimensionless"}.get(label, label))


@pytest.mark.parametrize("system", ["si", "us", *(f"us {speed}" for speed in display.SPEEDS)])
def test_every_shown_value_is_the_same_quantity_as_the_stored_one(system):
    for suffix, (stored, *_) in display._UNITS.items():
        _, label, (value,) = display.shown("any" + suffix, np.array([7.0]), system)
        if label == stored:
            assert value == 7, suffix
        else:
            assert value * size(labelled(label), labelled(stored)) == pytest.approx(7, 1e-12), label


@pytest.mark.parametrize("system", ["us", *(f"us {speed}" for speed in display.SPEEDS)])
@pytest.mark.parametrize("unit", display._IN_PROSE)
def test_every_figure_in_a_note_is_the_same_quantity_when_reworded(unit, system):
    number, label = display.reworded(f"7 {unit}", system).split()
    # A note has four figures.
    assert float(number) * size(labelled(label), labelled(unit)) == pytest.approx(7, 1e-3)
