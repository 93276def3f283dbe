"""A typed value, list or range."""

import re

import numpy as np

from pressure._constants import MAX_RANGE
from pressure._files.numbers import compound, split_unit, tidy
from pressure._files.sizes import MAY_BE_A_MODELS, is_believable, warn_of_a_point, warn_of_fractions
from pressure._files.units import meaning_of
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import Quantity
from pressure._remarks import remark
from pressure._types import Array

_GROUPED = re.compile(r"(\d{1,3}(?:,\d{3})+)(\.\d*)?\s*([^\d,.][^,:]*|)")
# Nobody sweeps an input by two values of which one is so many times the other.
_WIDEST_LIST = 10


def parse_values(text: str, quantity: Quantity) -> Array:
    """A value, a list (2,4,6) or an inclusive range (1:8:0.5), with an optional unit."""
    return parse_list(text, quantity)[1]


def parse_list(text: str, quantity: Quantity) -> tuple[Quantity, Array]:
    """The values, and what they are of: `quantity`, or one that stands for it, as a volume."""
    text, name = tidy(text), quantity.name
    text = _ungrouped(text, quantity)
    _check_commas(text, name)
    groups = [[_number(part, quantity) for part in item.split(":")] for item in text.split(",")]
    units = [unit for group in groups for _, unit in group]
    shared = units[-1] if not any(units[:-1]) else None
    if shared is None and not all(units):
        raise InputError(f"{name} is {text!r}; give one unit at the end, or a unit on every number")
    values, meant = [], set()
    for group in groups:
        own = {unit if shared is None else shared for _, unit in group}
        if len(own) > 1:
            raise InputError(f"{name} is {text!r}; a range takes one unit")
        meaning = meaning_of(own.pop(), quantity)
        values.append(meaning.convert(_expand([v for v, _ in group], name, text)))
        meant.add(meaning.quantity)
    if len(meant) > 1:
        raise InputError(f"{name} is {text!r}; give every value of a list in the same way")
    if quantity.kind in MAY_BE_A_MODELS:
        digits = text.removesuffix(units[0]).strip()
        warn_of_a_point(name, digits, lambda number: is_believable(quantity, number, units[0]))
    if not any(units):
        warn_of_fractions(name, quantity, np.concatenate(values), "")
    quantity = meant.pop()
    return quantity, quantity.check(np.concatenate(values))


def last_unit(text: str, quantity: Quantity) -> str:
    """The unit at the end of a value that has been read; "" for bare numbers."""
    return _number(re.split("[,:]", tidy(text))[-1], quantity)[1]


def _number(text: str, quantity: Quantity) -> tuple[float, str]:
    return compound(text, quantity.kind, quantity.name) or split_unit(text, quantity.name)


def _ungrouped(text: str, quantity: Quantity) -> str:
    """Without its thousands separators, if it is one number that cannot well be a list."""
    if not (grouped := _GROUPED.fullmatch(text)):
        return text
    first, *others = grouped[1].split(",")
    padded = any(group.startswith("0") for group in others)
    if len(first) == 3 and len(others) > 1 and not padded:
        return text  # as 100,200,300
    number = "".join([first, *others, grouped[2] or ""])
    no_list = padded or int(others[0]) > _WIDEST_LIST * int(first)
    if not (no_list and int(first) and is_believable(quantity, float(number), grouped[3])):
        raise InputError(
            f"{quantity.name} is {text!r}, which may be one number or a list; drop the thousands "
            "separators, or put a space after each comma of a list"
        )
    plain = f"{number} {grouped[3]}".strip()
    remark(f"{quantity.name} {text!r} is read as {plain}; a list takes a space after each comma")
    return plain


def _check_commas(text: str, name: str) -> None:
    if re.fullmatch(r"[\d.]+\s*(ft|feet|')\.?,\s*[\d.]+\s*(in|inch|inches|\")\.?", text):
        remark(f"{name} {text!r} is read as two values; for feet and inches, leave out the comma")
    if pair := re.fullmatch(r"(-?\d+),(\d+)\s*(?:[^\d,.:][^,:]*)?", text):
        remark(
            f"{name} {text!r} is read as two values, {pair[1]} and {pair[2]}; "
            f"if {pair[1]}.{pair[2]} was meant, write it with a point"
        )


def _expand(numbers: list[float], name: str, text: str) -> Array:
    if len(numbers) == 1:
        return np.array(numbers)
    if len(numbers) != 3 or numbers[2] == 0 or not (numbers[1] - numbers[0]) / numbers[2] >= 0:
        raise InputError(f"{name} is {text!r}; a range is start:stop:step, stepping toward stop")
    start, stop, step = numbers
    steps = (stop - start) / step + 1e-9
    if steps >= MAX_RANGE:
        raise InputError(
            f"{name} is {text!r}, {steps + 1:.3g} values; at most {MAX_RANGE:,} are allowed"
        )
    return np.array([float(f"{start + i * step:.12g}") for i in range(int(steps) + 1)])
