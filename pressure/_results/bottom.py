"""The pressure field that a result keeps for each row. Lengths are in beams."""

from typing import NamedTuple

from pressure._types import Real


class Running(NamedTuple):
    """What a running craft has that its field does not show, in SI. The length may be infinite."""

    length: Real
    keel_length: Real
    weight: Real
    flap_lift: Real
    # Ahead of the transom.
    flap_centre: Real
    flap_hinge_moment: Real


class Inertia(NamedTuple):
    """Of a craft in waves, in SI. Its centre of gravity is in the hull's axes."""

    mass: float
    # About that centre.
    pitch: float
    lcg: float
    vcg: float


class RowField(NamedTuple):
    """A row's pressure field, with what turns it into metres and pascals."""

    # A `Field`, or the panel method's own pressures. A result only carries it.
    field: object
    trim: float
    # Depth of the keel at the transom.
    draft: float
    title: str
    beam: float | None
    # The field's unit of pressure, in pascals. That is q, unless the craft is at rest or in waves.
    pascals: float | None
    # That unit over q, which is NaN at rest.
    over_q: float = 1.0
    running: Running | None = None
    inertia: Inertia | None = None
