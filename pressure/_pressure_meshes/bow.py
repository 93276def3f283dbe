"""Where the boat ends, when a method wets its prism further than that."""

from typing import NamedTuple

import numpy as np

from pressure._fields.base import Field
from pressure._pressure_meshes import averaging
from pressure._results.bottom import RowField
from pressure._results.display import text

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


def overhang_of(row: RowField) -> Overhang | None:
    """None unless the row is wetted past the boat's length."""
    if (craft := row.running) is None or craft.keel_length <= craft.length * (1 + 1e-9):
        return None
    return Overhang(float(craft.length), float(craft.keel_length))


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
