"""The closed list of units, with the meaning that each has among naval architects."""

import math
import re

from pressure._constants import FOOT, GRAVITY, KNOT, POUND

_INCH, _MILE, _LBF = FOOT / 12, 5280 * FOOT, POUND * GRAVITY
_HORSEPOWER = 550 * _LBF * FOOT


def _named(factors: dict[str, float]) -> dict[str, float]:
    return {name: factor for names, factor in factors.items() for name in names.split()}


def _per(above: dict[str, float], below: dict[str, float]) -> dict[str, float]:
    return {f"{a}/{b}": above[a] / below[b] for a in above for b in below}


def _to_power(power: int, *words: str) -> dict[str, float]:
    forms = [f"{{}}{power}", *(f"{word}{{}}" for word in words)]
    return {form.format(name): size**power for name, size in _LENGTH.items() for form in forms}


# Names are in lower case, with no spaces or stops.
_LENGTH = _named(
    {
        "m metre metres meter meters": 1.0,
        "mm millimetre millimetres millimeter millimeters": 1e-3,
        "cm centimetre centimetres centimeter centimeters": 1e-2,
        "dm decimetre decimeter": 0.1,
        "km kilometre kilometer": 1e3,
        "fathom fathoms": 6 * FOOT,
        "um μm micron microns": 1e-6,
        "ft foot feet ' ’ ′": FOOT,
        "in ins inch inches \" '' ” ′′": _INCH,
        "thou mil mils": _INCH / 1000,
        "yd yard yards": 3 * FOOT,
    }
)
_AREA = _to_power(2, "sq", "square")
_VOLUME = _to_power(3, "cu", "cubic") | _named({"cbm": 1.0, "l litre litres liter liters": 1e-3})
_SECOND = _named({"s sec second": 1.0})
_TIME = _SECOND | _named({"min minute": 60.0, "h hr hour": 3600.0})
_MILES = _named({"mi mile miles": _MILE, "nmi": 1852.0})
_MASS = _named(
    {
        "kg kgs kilo kilos kilogram kilograms": 1.0,
        "g gram grams": 1e-3,
        "t mt te tonne tonnes metricton metrictons": 1e3,
        "lb lbs lbm pound pounds #": POUND,
        "oz": POUND / 16,
        "stone": 14 * POUND,
        "cwt": 100 * POUND,
        "klb": 1000 * POUND,
        "lt longton longtons": 2240 * POUND,
        "shortton shorttons": 2000 * POUND,
        "slug slugs": _LBF / FOOT,
    }
)
_FORCE = _named(
    {
        "n newton newtons": 1.0,
        "dan": 10.0,
        "kn kilonewton kilonewtons": 1e3,
        "mn": 1e6,
        "kp kgf kilopond": GRAVITY,
        "gf": GRAVITY / 1000,
        "tf": 1000 * GRAVITY,
        "lbf": _LBF,
        "kip kips klbf": 1000 * _LBF,
    }
)
# Weight may be given as a mass, and mass as a weight.
_WEIGHT = _FORCE | {name: size * GRAVITY for name, size in _MASS.items()}
_FACTORS = {
    "length": _LENGTH,
    "area": _AREA,
    "volume": _VOLUME,
    "mass": _MASS | {name: size / GRAVITY for name, size in _FORCE.items()},
    "force": _WEIGHT,
    "speed": _per(_LENGTH | _MILES, _TIME)
    | _named(
        {
            "ms mps ms-1 m*s-1": 1.0,
            "kn kt kts kns knot knots": KNOT,
            "kmh kph kmph": 1 / 3.6,
            "mph": _MILE / 3600,
            "fps": FOOT,
        }
    ),
    "power": _named(
        {
            "w watt watts": 1.0,
            "kw kilowatt kilowatts": 1e3,
            "mw": 1e6,
            "hp shp bhp horsepower": _HORSEPOWER,
            "ps mhp cv pk hk metrichp": 75 * GRAVITY,
        }
    ),
    "pressure": _per({name: _WEIGHT[name] for name in ("n", "kn", "lb", "lbf", "kgf", "kp")}, _AREA)
    | _named(
        {
            "pa pascal": 1.0,
            "hpa mbar": 1e2,
            "kpa": 1e3,
            "bar": 1e5,
            "mpa": 1e6,
            "psi psig": _LBF / _INCH**2,
            "psf": _LBF / FOOT**2,
        }
    ),
    "density": _per(
        {name: _MASS[name] for name in ("kg", "g", "t", "lb", "slug", "slugs")}, _VOLUME
    ),
    "viscosity": _per(_AREA, _SECOND) | _named({"cst centistokes": 1e-6}),
    "angle": _named(
        {
            "° o deg degs degree degrees arcdeg": 1.0,
            "mrad": 0.18 / math.pi,
            "rad radian radians": 180 / math.pi,
        }
    ),
    "percent": _named({"% pct percent": 1.0}),
    "ratio": _named({"% pct percent": 0.01, "- 1": 1.0}),
    "beams": _named({"b beam beams -": 1.0}),
}
# Only a flag has a time, so in a table these words are no unit.
_PERIOD = _SECOND | _named({"secs seconds": 1.0})
_TEMPERATURES = {
    **dict.fromkeys(("c", "°c", "oc", "degc", "celsius"), (1.0, 0.0)),
    **dict.fromkeys(("f", "°f", "of", "degf", "fahrenheit"), (5 / 9, -160 / 9)),
    **dict.fromkeys(("k", "kelvin"), (1.0, -273.15)),
}


def listed(unit: str, kind: str) -> tuple[float, float] | None:
    """Factor and offset to SI and degrees, of a unit that is on the list for its kind."""
    # The one unit whose capital matters: mg is a thousand million times smaller.
    name = "t" if unit in ("Mg", "MG") else unit.lower()
    name = re.sub(r"[\s._^]|\*\*", "", name.replace(" per ", "/"))
    if kind == "temperature":
        return _TEMPERATURES.get(name)
    factor = (_PERIOD if kind == "time" else _FACTORS[kind]).get(name)
    return None if factor is None else (factor, 0.0)


def is_unit(text: str) -> bool:
    return any(listed(text, kind) for kind in (*_FACTORS, "temperature"))
