"""Whether a number is of a believable size, which can settle how it was written."""

import re
from collections.abc import Callable

from pressure._files.units import meaning
from pressure._inputs.quantities import Quantity
from pressure._remarks import remark
from pressure._types import Array

# From a small tank model to a large patrol boat, in SI. Other kinds have only their allowed range.
_BELIEVABLE = {
    "length": (0.02, 150),
    "mass": (0.2, 8e5),
    "force": (0.2, 8e6),
    "power": (10, 1e7),
    "speed": (0.2, 100),
    "volume": (2e-4, 800),
}
# Mass over beam cubed, in kg/m³. The ends are a thousandfold apart, so only one reading fits.
_LOADINGS = (10, 10_000)
# A model's value of these kinds is about a thousandth of a boat's.
MAY_BE_A_MODELS = ("mass", "force")
# Who means a decimal seldom types its last nought.
_ROUND_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d\d0")


def suits_the_beam(kilograms: float, beam: float) -> bool:
    return _LOADINGS[0] * beam**3 <= kilograms < _LOADINGS[1] * beam**3


def warn_of_a_point(name: str, digits: str, believable: Callable[[float], bool]) -> None:
    """For a number such as 3.200 that nothing settles, since it is believable in thousands too."""
    whole = digits.replace(".", "")
    if _ROUND_THOUSANDS.fullmatch(digits) and believable(float(whole)):
        remark(f"{name} {digits} is read as {float(digits):g}; if {whole} is meant, drop the point")


def is_believable(quantity: Quantity, number: float, unit: str) -> bool:
    if not (meant := meaning(unit, quantity)):
        return False
    value, quantity = number * meant.factor + meant.offset, meant.quantity
    least, most = _BELIEVABLE.get(quantity.kind, (0, float("inf")))
    if quantity.low is not None:
        least = 0  # what may be nil, as an offset, may be as small as it likes
    return least <= abs(value) <= most and (quantity.low or 0) <= value <= quantity.high


def warn_of_fractions(label: str, quantity: Quantity, numbers: Array, unit: str) -> None:
    """For numbers that have no % sign of their own, and stand where `unit` is expected."""
    in_percent = quantity.kind == "percent" or unit.lower().startswith(("%", "pct", "percent"))
    given = numbers[numbers > 0]
    if in_percent and given.size and given.max() < 1:
        first = float(given[0])
        remark(
            f"{label} {first:g} is read as {first:g} %; if {100 * first:g} % is meant, "
            f"write {100 * first:g}%, and otherwise {first:g}%"
        )
