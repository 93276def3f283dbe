"""A user's `FieldMethod`, as a method like the others."""

from functools import cached_property

import numpy as np

from pressure._equilibrium.model import Findings, Flow, Loads
from pressure._fields.base import STRIPS, Field, Pressure
from pressure._fields.integral import integrate
from pressure._geometry.wetted import BottomPoints, WettedBottom, WettedSurface
from pressure._inputs.field_method import FieldMethod, Points, pressures_of
from pressure._inputs.hull import Hull
from pressure._methods.integrated import Integrated
from pressure._results.flags import Flag, Range
from pressure._types import Array

# Points are kept this far inside the bottom, since a formula is often 0/0 on its very edge.
_INSIDE = 1e-12
# Two more integrals check the first, with so many times its strips and its cells along each.
# One is the finer across, and the other along.
_CHECKS, _PERCENT_AGREED = ((1.4, 1.1), (0.9, 2.2)), 0.2
_PEAK = Range("peak", "the peak p/q", None, 1.02, "no steady flow has more than q")
_UNRESOLVED = (
    "the lift moves by {} % on other points, more than 0.2: the field has a step or a spike that "
    "the integral does not resolve; smooth it, or raise the FieldMethod's refinement"
)


class UsersMethod(Integrated):
    may_give_suction = True

    def __init__(self, given: FieldMethod) -> None:
        self.given, self.name = given, given.name

    def seconds(self, hull: Hull | None) -> float:
        return 3e-4 if hull is None else 3e-3

    def field_on(self, surface: WettedSurface, cv: Array) -> Field:
        return UsersField(self.given, surface, cv)

    def findings(self, trim: Array, draft: Array, flow: Flow, known: Loads | None, /) -> Findings:
        loads, peak, flags = super().findings(trim, draft, flow, known)
        return Findings(loads, peak, flags + _PEAK.flags(peak))

    def flags_of(self, field: Field, loads: Loads, flow: Flow) -> list[Flag]:
        """The cells suit a field like Morabito's. Another may have steps that they miss."""
        assert isinstance(field, UsersField)
        moved = 0 * loads.lam
        for other in (field.cells_times(*more) for more in _CHECKS):
            lift = integrate(np.add(*field.pressure(other.points)), other.cells).lift(field.surface)
            moved = np.maximum(moved, 100 * abs(lift / (loads.cl_dynamic + loads.cl_static) - 1))
        rough = Flag("integral_unresolved", moved > _PERCENT_AGREED, _UNRESOLVED, moved.round(1))
        return [*super().flags_of(field, loads, flow), rough]


class UsersField(Field):
    def __init__(self, method: FieldMethod, surface: WettedSurface, cv: Array) -> None:
        self.method, self.surface, self.cv = method, surface, cv

    @cached_property
    def bottom(self) -> WettedBottom:
        return self.cells_times(1, 1)

    def cells_times(self, across: float, along: float) -> WettedBottom:
        strips, cells = np.multiply(STRIPS[self.surface.body.kind], self.method.refinement)
        return self.surface.strips(round(across * strips), round(along * cells))

    def pressure(self, points: BottomPoints) -> Pressure:
        given = self._as_users(points)
        # A row that has lost its balance has no attitude, and the function must not be blamed.
        known = np.isfinite(self.surface.water.aft + self.cv)
        if known.all():
            return Pressure(*pressures_of(self.method, given))
        parts, shape = np.full((2, *given.shape), np.nan), given.shape
        if known.any():
            some = (np.broadcast_to(v, shape)[..., known] for v in vars(given).values())
            parts[..., known] = pressures_of(self.method, Points(*some))
        return Pressure(*parts)

    def _as_users(self, points: BottomPoints) -> Points:
        surface = self.surface
        beam = np.maximum(surface.edges.wetted_share(), _INSIDE)
        half = np.minimum(surface.half_beam(points.section) / beam, 0.5)
        trim_deg, deadrise_deg = points.angles_deg()
        return Points(
            x_beams=np.maximum(points.x / beam, _INSIDE),
            y_beams=points.eta * (half * (1 - _INSIDE)),
            x_stagnation_beams=np.maximum(points.behind_stagnation / beam, _INSIDE),
            depth_beams=points.depth / beam,
            trim_deg=trim_deg,
            deadrise_deg=deadrise_deg,
            lambda_=self.bottom.lam / beam**2,
            cv=self.cv / np.sqrt(beam),
            half_beam_beams=half,
        )
