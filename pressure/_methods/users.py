"""A user's `FieldMethod`, as a method like the others."""

from __future__ import annotations

import numpy as np

from pressure._equilibrium.model import Flow, Loads
from pressure._fields.base import STRIPS, Field, Pressure
from pressure._fields.integral import integrate
from pressure._geometry.wetted import STEEPEST, BottomPoints, WettedSurface
from pressure._inputs.field_method import FieldMethod, Points, pressures_of
from pressure._inputs.hull import Hull
from pressure._methods.integrated import Integrated
from pressure._results.flags import Flag
from pressure._types import Array

# Points are kept this far inside the bottom, since a formula is often 0/0 on its very edge.
_INSIDE = 1e-12
# The extra strips and cells of a second integral, which checks the first.
_MORE_STRIPS, _MORE_ALONG = 5, 11
_LIFT_PERCENT_AGREED = 0.2


class UsersMethod(Integrated):
    def __init__(self, given: FieldMethod) -> None:
        self.given, self.name = given, given.name

    def seconds(self, hull: Hull | None) -> float:
        return 3e-4 if hull is None else 3e-3

    def field_on(self, surface: WettedSurface, cv: Array) -> Field:
        return _UsersField(self.given, surface, cv)

    def flags_of(self, field: Field, loads: Loads, flow: Flow) -> list[Flag]:
        """The cells suit a field like Morabito's. Another may have steps that they miss."""
        strips, along = STRIPS[field.surface.body.kind]
        other = field.surface.strips(strips + _MORE_STRIPS, along + _MORE_ALONG)
        dynamic, static = field.pressure(other.points)
        lift = integrate(dynamic + static, other.cells).lift(field.surface)
        percent = 100 * abs(lift / (loads.cl_dynamic + loads.cl_static) - 1)
        text = (
            f"the lift moves by {{}} % on other points, more than {_LIFT_PERCENT_AGREED:g}: the "
            "field has a step or a spike that the integral does not resolve"
        )
        rough = Flag("integral_unresolved", percent > _LIFT_PERCENT_AGREED, text, percent.round(1))
        return [*super().flags_of(field, loads, flow), rough]


class _UsersField(Field):
    def __init__(self, method: FieldMethod, surface: WettedSurface, cv: Array) -> None:
        self.method, self.surface, self.cv = method, surface, cv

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
        return Points(
            x_beams=np.maximum(points.x / beam, _INSIDE),
            y_beams=points.eta * (half * (1 - _INSIDE)),
            x_stagnation_beams=np.maximum(points.behind_stagnation / beam, _INSIDE),
            depth_beams=points.depth / beam,
            trim_deg=np.degrees(points.incidence(points.slope(points.y))),
            deadrise_deg=np.degrees(np.minimum(np.arctan(points.section.tan_deadrise), STEEPEST)),
            lambda_=self.bottom.lam / beam**2,
            cv=self.cv / np.sqrt(beam),
            half_beam_beams=half,
        )
