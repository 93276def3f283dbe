"""Which way a table's distances and heights run."""

import re
from typing import NamedTuple

import numpy as np

from pressure._hull_reading.axes import axis_named
from pressure._inputs.errors import InputError
from pressure._types import Array

# An end with under this share of the other's breadth is the bow, whatever its height.
_CLEARLY_NARROWER = 0.8
# A difference in the chine's height, in beams, that marks the bow.
_CLEARLY_HIGHER = 0.05


class Told(NamedTuple):
    """The user's word. `forward` and `up` are 1, −1, or 0 where nothing is said."""

    units: str | None
    forward: int
    up: int


def told_of(units: str | None, forward: str | None, up: str | None) -> Told:
    def sign(name: str, text: str | None, own: int) -> int:
        if (axis := axis_named(name, text)) is None:
            return 0
        if not axis[own]:
            raise InputError("offsets name their own axes; they can only be reversed, as -x or -z")
        return int(axis[own])

    return Told(units, sign("hull_forward", forward, 0), sign("hull_up", up, 2))


def bow_signs(x: Array, half: Array, chine: Array) -> tuple[int, int]:
    """The way to the narrower end, and to the end where the chine is higher; 0 for neither."""
    first, last = x.argmin(), x.argmax()
    rise = chine[last] - chine[first]
    higher = np.sign(rise) * (abs(rise) > _CLEARLY_HIGHER * 2 * abs(half).max())
    return int(np.sign(abs(half[first]) - abs(half[last]))), int(higher)


def forward_of(x: Array, half: Array, chine: Array) -> int:
    """1 if distances grow toward the bow, −1 if toward the transom, and 0 if either may be."""
    narrower, higher = bow_signs(x, half, chine)
    least, most = sorted(abs(half[[x.argmin(), x.argmax()]]))
    if least < _CLEARLY_NARROWER * most:
        return narrower
    return 0 if narrower * higher < 0 else narrower or higher or 1


def up_of(x: Array, keel: Array, chine: Array, sheer: Array) -> int:
    """1 if heights grow upward: the sheer is over the keel, or else a flat bottom's ends rise."""
    for line in (sheer, chine):
        if above := np.nansum(line - keel):
            return int(np.sign(above))
    order = x.argsort()
    chord = np.interp(x, x[order[[0, -1]]], keel[order[[0, -1]]])
    return -1 if (keel - chord).sum() > 1e-9 else 1


def flag_for(name: str, sign: int) -> str:
    return f"--hull-{name} {'-' * (sign < 0)}{'x' if name == 'forward' else 'z'}"


def against(told: Told, forward: int, up: int) -> list[str]:
    """A warning for each flag that the table's own shape contradicts."""
    return [
        f"{flag_for(name, said)} looks wrong: the table's shape suggests {flag_for(name, seen)}"
        for name, said, seen in (("forward", told.forward, forward), ("up", told.up, up))
        if said * seen < 0
    ]


def explained(error: InputError, warnings: list[str]) -> InputError:
    """The hull's own advice assumes no flags, so a doubted flag takes its place."""
    if not warnings:
        return error
    return InputError(f"{re.split(r'[.?] [A-Z]|, or z', str(error))[0]}. {'; '.join(warnings)}")
