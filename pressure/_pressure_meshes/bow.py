"""Where the boat ends, when a method wets its prism further than that."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from pressure._fields.base import Field
from pressure._fields.long_hull import LongHullField
from pressure._pressure_meshes import averaging
from pressure._results.display import text
from pressure._results.flags import pick
from pressure._results.result import Result, column, flags_of

REMEDY = "give the boat's shape as --hull and use long-hull, which then stops at the bow"
_SLICES = 40


class Overhang(NamedTuple):
    """The ends of the boat and of the wetted keel, in metres from the transom."""

    bow: float
    keel: float

    @property
    def cause(self) -> str:
        return (
            f"the boat ends {text(self.bow)} m from the transom, but the method's prism is wetted "
            f"to {text(self.keel)} m"
        )


def overhang_of(result: Result, row: int, field: object) -> Overhang | None:
    """None unless the row, whose field is given, is wetted past the boat's length."""
    if isinstance(field, LongHullField) and not np.isfinite(field.surface.body.length):
        return None  # the same flag then says that no length was given
    # A result does not keep the length, but the flag holds the keel over it.
    for flag in flags_of(result):
        if flag.name == "keel_longer_than_hull" and pick(flag.where, row):
            keel = float(column(result, "keel_length_m")[row])
            return Overhang(keel / float(pick(flag.value, row)), keel)
    return None


def load_ahead(field: Field, start: float) -> tuple[float, float]:
    """A prism's normal force ahead of `start`, and its moment about the transom, in beams."""
    x = np.linspace(start, max(start, float(field.surface.edges.keel_length)), _SLICES + 1)
    if x[-1] == start:
        return 0.0, 0.0
    a, b, c, d = (
        np.column_stack([ends, np.full(_SLICES, y)])
        for ends, y in ((x[:-1], 0), (x[1:], 0), (x[1:], 0.5), (x[:-1], 0.5))
    )
    port = np.concatenate([np.stack([a, b, c], 1), np.stack([a, c, d], 1)])
    forces = 2 * averaging.integrate(field, port).sum(0)
    return float(forces.sum()), float(forces @ port[..., 0].mean(1))
