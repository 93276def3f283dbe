"""What a unit means for an input. Pint is loaded only for one that is not on the closed list."""

import re
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np

from pressure._constants import GRAVITY
from pressure._files.numbers import tidy
from pressure._files.unit_list import listed
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import KINDS, Quantity
from pressure._inputs.relative import RELATIVE
from pressure._types import Array

_SI = {
    "length": "m",
    "area": "m2",
    "speed": "m/s",
    "mass": "kg",
    "force": "N",
    "power": "W",
    "pressure": "Pa",
    "density": "kg/m3",
    "viscosity": "m2/s",
    "temperature": "degC",
    "angle": "deg",
    "time": "s",
}
# Pint evaluates what it is given, so it sees only names with small powers.
_UNIT = re.compile(r"[^\W\d]+(\*\*(-\d|[2-4]))?([/* ][^\W\d]+(\*\*(-\d|[2-4]))?){0,3}")
# Each has two meanings, or one that nobody who types it for a boat intends.
AMBIGUOUS = {"ton": "t or LT", "tons": "t or LT", "mg": "Mg or t", "nm": "m", "st": "lb or t"}
_PRINTERS = {"pixel", "css_pixel", "point", "pica", "didot", "cicero"}
_METRIC = {
    "meter",
    "gram",
    "second",
    "newton",
    "watt",
    "pascal",
    "liter",
    "stokes",
    "bar",
    "radian",
}
_DATUM = re.compile(
    r"[\s_,]*(?<![a-z])(from|aft|abaft|behind|fwd|forward|ahead)\.?[\s_]+(?:(?:of|from)[\s_]+)?"
    r"(?:the[\s_]+)?(transom|stern|ap|bow|stem|a?midships?)(?![a-z])",
    re.IGNORECASE,
)
_SHARE = re.compile(r"(%|pct|percent)?[\s/_*x×]*(?:of\s+)?(?:the\s+)?([a-z_]*)")
_SHARES = {
    "lcg": dict.fromkeys(("", "l", "loa", "l_oa", "length"), "lcg_over_length")
    | dict.fromkeys(("lwl", "l_wl"), "lcg_over_waterline"),
    "flap_span": dict.fromkeys(("", "b", "beam", "beams"), "flap_span_over_beam"),
}
# Inputs that may be given as another kind of quantity.
_OTHER_KIND = {"mass": "volume", "gap": "gap_length"}


class Meaning(NamedTuple):
    """How typed numbers become values of `quantity`, which may stand for the input asked for."""

    quantity: Quantity
    factor: float
    offset: float = 0.0
    # "From midships" is positive forward to some and aft to others.
    unsigned: bool = False

    def convert[Number: (float, Array)](self, value: Number) -> Number:
        if self.unsigned and np.any(value > 0):
            raise InputError("lcg is given from midships; say 'aft of' or 'forward of' midships")
        return value * self.factor + self.offset


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


@lru_cache(4096)
def conversion(unit: str, kind: str, only_listed: bool = False) -> tuple[float, float] | None:
    """Factor and offset from `unit` to SI and degrees; None if it is no unit of that kind."""
    unit = tidy(unit).rstrip(".")
    if not unit:
        return 1.0, 0.0
    found = listed(unit, kind)
    if found or only_listed or kind not in _SI or unit.lower() in AMBIGUOUS:
        return found
    other = {"force": [("kg", GRAVITY)], "mass": [("N", 1 / GRAVITY)]}.get(kind, [])
    for text in (unit, unit.lower()):
        for target, factor in [(_SI[kind], 1.0), *other]:
            if found := _by_pint(text, target):
                return found[0] * factor, found[1]
    return None


def _is_plain(name: str) -> bool:
    """Pint puts any prefix on any unit, and so reads "mhp" as a thousandth of a horsepower."""
    prefix, base, _ = _registry().parse_unit_name(name)[0]
    return base not in _PRINTERS and (not prefix or base in _METRIC)


def _by_pint(unit: str, target: str) -> tuple[float, float] | None:
    unit, target = (re.sub(r"(?<=\D)(?:\^|\*\*)?(-?\d)", r"**\1", u) for u in (unit, target))
    unit = re.sub(r"\*{3,}", "**", re.sub(r"\s*/\s*", "/", unit))
    if not _UNIT.fullmatch(unit):
        return None
    registry = _registry()
    try:
        if not all(_is_plain(name) for name in re.findall(r"[^\W\d]+", unit)):
            return None
        # An angle has no dimension, so compare root units, in which the radian stays.
        if registry.get_root_units(unit)[1] != registry.get_root_units(target)[1]:
            return None
        zero, one = (float(registry.Quantity(v, unit).to(target).magnitude) for v in (0.0, 1.0))
    except Exception:  # Pint's parser raises many unrelated types
        return None
    return one - zero, zero


def split_datum(text: str) -> tuple[str, str]:
    """The text without a phrase such as "from the bow", and that phrase."""
    if not (found := _DATUM.search(text)):
        return text, ""
    rest = re.sub(r"[\[(]\s*[\])]", "", text[: found.start()] + text[found.end() :])
    return rest.strip(), f"{found[1]} {found[2]}".lower()


def in_column(own: str, unit: str) -> str:
    """A cell's unit wins over its column's, but is still taken from the column's datum."""
    if not own or split_datum(own)[1]:
        return own or unit
    return f"{own} {split_datum(unit)[1]}".strip()


@lru_cache(4096)
def meaning(unit: str, quantity: Quantity, only_listed: bool = False) -> Meaning | None:
    """What numbers in `unit` say about `quantity`; None if they can say nothing."""
    unit, datum = split_datum(tidy(unit)) if quantity.name == "lcg" else (tidy(unit), "")
    meant = _share(unit, quantity)
    if not meant and quantity.name in _OTHER_KIND and not listed(unit or "-", quantity.kind):
        other = RELATIVE[_OTHER_KIND[quantity.name]].quantity
        meant = Meaning(other, *found) if (found := listed(unit, other.kind)) else None
    if not meant and (found := conversion(unit, quantity.kind, only_listed)):
        meant = Meaning(quantity, *found)
    return _from_datum(meant, *datum.split()) if meant and datum else meant


def _share(unit: str, quantity: Quantity) -> Meaning | None:
    found = _SHARE.fullmatch(unit.lower())
    name = _SHARES.get(quantity.name, {}).get(found[2]) if found and any(found.groups()) else None
    return Meaning(RELATIVE[name].quantity, 0.01 if found[1] else 1.0) if found and name else None


def _from_datum(meant: Meaning, way: str, place: str) -> Meaning | None:
    aft, is_share = way in ("aft", "abaft", "behind"), meant.quantity.kind == "ratio"
    if place in ("transom", "stern", "ap"):
        return None if aft else meant
    if place in ("bow", "stem"):
        if not aft and way != "from":
            return None
        if is_share:
            return Meaning(meant.quantity, -meant.factor, 1.0)
        return Meaning(RELATIVE["lcg_from_bow"].quantity, meant.factor)
    quantity = meant.quantity if is_share else RELATIVE["lcg_from_midships"].quantity
    return Meaning(quantity, -meant.factor if aft else meant.factor, 0.5 * is_share, way == "from")


def meaning_of(unit: str, quantity: Quantity) -> Meaning:
    """As `meaning`, with an error that says what is wanted."""
    if found := meaning(unit, quantity):
        return found
    if instead := AMBIGUOUS.get(unit.lower().strip()):
        raise InputError(f"{quantity.name} is in {unit!r}, which is ambiguous; use {instead}")
    wanted = f"a unit of {quantity.kind}, such as {KINDS[quantity.kind][0]}"
    wanted = wanted if quantity.kind in _SI else f"a bare number {quantity.unit}".rstrip()
    raise InputError(f"{quantity.name} is given in {unit!r}; it takes {wanted}")


def to_si[Number: (float, Array)](value: Number, unit: str, quantity: Quantity) -> Number:
    """For a quantity that nothing stands for."""
    return meaning_of(unit, quantity).convert(value)
