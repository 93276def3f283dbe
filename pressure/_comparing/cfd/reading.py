"""What the user says about a file from CFD."""

from typing import NamedTuple

from pressure._hull_reading.placing import check_mesh_units, named_axes, origin_from
from pressure._types import ArrayLike

BEAMS = "beams"
# How a table of gauges in plan is read, whatever is said.
_USUAL = {"array_unit": "Pa", "mesh_units": "m", "mesh_forward": "x", "mesh_up": "z"}


class CfdReading(NamedTuple):
    """Which array is the pressure, and how the file lies. Each is None unless it was given."""

    array: str | None = None
    array_unit: str | None = None
    atmosphere: float | str | None = None
    mesh_units: str | None = None
    mesh_forward: str | None = None
    mesh_up: str | None = None
    origin: ArrayLike | str | None = None

    @property
    def given(self) -> list[str]:
        return [name for name, value in self._asdict().items() if value is not None]

    @property
    def unusual(self) -> list[str]:
        """Those that are given, and that a table in plan could not obey."""
        return [name for name in self.given if str(getattr(self, name)) != _USUAL.get(name)]

    def checked(self) -> CfdReading:
        """With the axes spelt as "x" or "-x", and the origin as three numbers."""
        forward, up = named_axes(self.mesh_forward, self.mesh_up)
        if self.mesh_units not in (None, BEAMS):
            check_mesh_units(self.mesh_units, f", or {BEAMS}")
        origin = None if self.origin is None else origin_from(self.origin)
        return self._replace(mesh_forward=forward, mesh_up=up, origin=origin)
