"""A user's `FieldMethod`, as a method like the others."""

from __future__ import annotations

from functools import partial

from pressure._equilibrium.model import Flow, Loads, Model
from pressure._fields.base import STRIPS, Field
from pressure._fields.integral import integrate
from pressure._fields.users import FieldMethod, UsersField
from pressure._inputs.hull import Hull
from pressure._methods.base import Method
from pressure._methods.field_model import FieldModel
from pressure._results.flags import Flag

# A second integral has so many more, which puts its points between those of the first.
_MORE_STRIPS, _MORE_ALONG = 5, 11
_LIFT_PERCENT_AGREED = 0.2


class UsersMethod(Method):
    has_map = has_field = sees_hull = True

    def __init__(self, given: FieldMethod) -> None:
        self.given, self.name = given, given.name

    def seconds(self, hull: Hull | None) -> float:
        return 3e-4 if hull is None else 3e-3

    def model(self, hull: Hull | None) -> Model:
        return _UsersModel(partial(UsersField, self.given), hull)


class _UsersModel(FieldModel):
    """The cells are graded for a field like Morabito's. Another may have steps that they miss."""

    def flags_of(self, field: Field, loads: Loads, flow: Flow) -> list[Flag]:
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
