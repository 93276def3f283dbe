"""Inputs that are given in terms of another, as an LCG of 40 % of the length."""

from collections.abc import Callable
from operator import mul, truediv
from typing import NamedTuple

from pressure._inputs.quantities import Quantity
from pressure._types import Array


class Relative(NamedTuple):
    """`quantity` stands for the input `target`, which `resolve` finds with the `reference`."""

    quantity: Quantity
    target: str
    reference: str
    resolve: Callable[[Array, Array], Array]


def _share(name: str, low: float | None = None) -> Quantity:
    return Quantity(name, "ratio", "", low, 1)


def _length(name: str, low: float | None = None) -> Quantity:
    return Quantity(name, "length", "", low, 1000)


RELATIVE = {
    relative.quantity.name: relative
    for relative in (
        Relative(Quantity("volume", "volume", "", None, 1e6), "mass", "density", mul),
        Relative(_share("lcg_over_length"), "lcg", "length", mul),
        Relative(_share("lcg_over_waterline"), "lcg", "waterline_length", mul),
        Relative(_length("lcg_from_bow"), "lcg", "length", lambda aft, length: length - aft),
        Relative(
            _length("lcg_from_midships", -1000), "lcg", "length", lambda x, hull: hull / 2 + x
        ),
        Relative(_length("gap_length"), "gap", "beam", truediv),
        Relative(_share("flap_span_over_beam", 0), "flap_span", "beam", mul),
    )
}


def stands_for(name: str) -> str:
    return RELATIVE[name].target if name in RELATIVE else name
