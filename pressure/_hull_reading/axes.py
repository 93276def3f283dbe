"""Names of a file's axes."""

import re

import numpy as np

from pressure._inputs.errors import InputError
from pressure._types import Array


def axis_named(name: str, text: str | None) -> Array | None:
    return None if text is None else _axis(name, text)


def _axis(name: str, text: str) -> Array:
    if not (found := re.fullmatch(r"([+-]?)([xyz])", str(text).strip().lower())):
        raise InputError(f"{name} is {text!r}; it must be x, y, z, -x, -y or -z")
    return np.eye(3)["xyz".index(found[2])] * (-1 if found[1] == "-" else 1)


def axes(forward: str | None, up: str | None) -> Array:
    """The rotation from a file's axes to x forward, y to port and z up."""
    ahead, above = _axis("hull_forward", forward or "x"), _axis("hull_up", up or "z")
    if ahead @ above:
        raise InputError(f"hull_forward {forward} and hull_up {up} are one axis; they must differ")
    return np.array([ahead, np.cross(above, ahead), above])
