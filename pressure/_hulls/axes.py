"""Names of a file's axes."""

import re

import numpy as np

from pressure._inputs.errors import InputError
from pressure._types import Array


def axes(forward: str, up: str) -> Array:
    """The rotation from a file's axes to x forward, y to port and z up."""
    rows = []
    for name, text in (("hull_forward", forward), ("hull_up", up)):
        if not (found := re.fullmatch(r"([+-]?)([xyz])", str(text).strip().lower())):
            raise InputError(f"{name} is {text!r}; it must be x, y, z, -x, -y or -z")
        rows.append(np.eye(3)["xyz".index(found[2])] * (-1 if found[1] == "-" else 1))
    if rows[0] @ rows[1]:
        raise InputError(f"hull_forward {forward} and hull_up {up} are one axis; they must differ")
    return np.array([rows[0], np.cross(rows[1], rows[0]), rows[1]])
