"""A mesh or a table from CFD, in the one form in which both are placed and checked."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pressure._comparing.cfd.cloud import Cloud
from pressure._comparing.cfd.placement import Placement
from pressure._comparing.cfd.reading import BEAMS, CfdReading
from pressure._comparing.cfd.run import Run
from pressure._hull_reading.reading import metres_per
from pressure._types import Array


class CfdFile(NamedTuple):
    """Lengths are on the file's axes and in its `unit`, but `beam` is in metres."""

    name: str
    # Where the pressures are: a table's points, or the centres of a mesh's triangles.
    points: Array
    unit: str
    beam: float
    run: Run
    said: CfdReading
    # A mesh's triangles, and its lowest line in each frame.
    corners: Array | None = None
    lowest_lines: Sequence[Placement] = ()

    @property
    def per_beam(self) -> float:
        return 1.0 if self.unit == BEAMS else self.beam / metres_per(self.unit)

    @property
    def items(self) -> str:
        return "points" if self.corners is None else "faces"

    @property
    def cloud(self) -> Cloud:
        size, told = self.per_beam, self.said.origin
        return Cloud(
            self.points / size,
            self.run,
            None if told is None else np.asarray(told) / size,
            None if self.corners is None else self.corners / size,
            [line._replace(origin=line.origin / size) for line in self.lowest_lines],
        )

    def length(self, beams: float) -> str:
        """As a message gives it."""
        return f"{beams:.3g} beams" if self.unit == BEAMS else f"{beams * self.beam:.3g} m"
