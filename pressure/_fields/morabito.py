"""Morabito's field on any wetted surface (docs/models.md, and docs/hulls.md for a real one)."""

import numpy as np

from pressure._fields import morabito_sum
from pressure._fields.base import Field, Pressure
from pressure._fields.scaling import Reshaped, Scaled
from pressure._formulas import morabito as formula
from pressure._geometry.bodies import WAGNER_RISE
from pressure._geometry.wetted import BottomPoints, WettedSurface
from pressure._types import Array


class MorabitoField(Field):
    """His equations with the local angles, and with lengths in wetted beams."""

    def __init__(self, surface: WettedSurface, cv: Array) -> None:
        self.surface, self.cv = surface, cv

    def pressure(self, points: BottomPoints) -> Pressure:
        deadrise, beam = np.arctan(points.section.tan_deadrise), 2 * self.surface.edges.widest
        # Wagner's condition, differentiated, leaves 2/π of the warp in the sweep.
        cot = formula.sweep(points.incidence(points.slope(points.y / WAGNER_RISE)), deadrise)
        place = points.x / beam, points.behind_stagnation / beam, points.eta / 2
        dynamic, share_of_head = formula.pressures(*place, *points.angles_deg(), cot)
        return Pressure(dynamic, share_of_head * points.depth * (2 / self.cv**2))


def morabito(surface: WettedSurface, cv: Array) -> Field:
    """On a real hull the local angles give the shape, and its equivalent prism the dynamic lift."""
    field = MorabitoField(surface, cv)
    if surface.body.is_prism:
        return field
    return _scaled(field, morabito_sum.sums_for(*field.bottom.equivalent_prism()))


def morabito_shuford(surface: WettedSurface, cv: Array) -> Field:
    """With Shuford's dynamic lift, and the centre moved as it moves on the equivalent prism."""
    field = MorabitoField(surface, cv)
    prism = field.bottom.equivalent_prism()
    his = morabito_sum.sums_for(*prism)
    shuford = morabito_sum.with_shuford(his, *prism)
    shift = shuford.dynamic_centre / his.dynamic_centre - 1
    plain = field if surface.body.is_prism else _scaled(field, his)
    return Reshaped(plain, shuford.dynamic * field.bottom.mean_beam**2, shift)


def _scaled(field: Field, equivalent: morabito_sum.PrismSums) -> Field:
    return Scaled(field, equivalent.dynamic * field.bottom.mean_beam**2)
