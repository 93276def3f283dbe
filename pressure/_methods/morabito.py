"""`morabito` and `morabito-shuford`."""

from pressure._equilibrium.model import Flow, Loads, Model, prism_loads
from pressure._fields import morabito as fields
from pressure._fields import morabito_sum
from pressure._fields.base import Field
from pressure._geometry.wetted import WettedSurface
from pressure._inputs.hull import Hull
from pressure._methods.base import LONG, SLOW, STEEP, TRIM, dry_chines
from pressure._methods.integrated import Integrated, prism_draft
from pressure._results.flags import Flag
from pressure._types import Array


class Morabito(Integrated):
    name = "morabito"
    ranges = (TRIM, SLOW, LONG, STEEP)
    with_shuford = False

    def seconds(self, hull: Hull | None) -> float:
        return 1.5e-5 if hull is None else 2e-3

    def field_on(self, surface: WettedSurface, cv: Array) -> Field:
        return (fields.morabito_shuford if self.with_shuford else fields.morabito)(surface, cv)

    def model(self, hull: Hull | None) -> Model:
        return _FactoredSum(self) if hull is None else self


class MorabitoShuford(Morabito):
    name = "morabito-shuford"
    map_note = (
        "the field is reshaped to Shuford's lift and moment; take peak pressures from morabito"
    )
    with_shuford = True


class _FactoredSum(Model):
    """The fast path for a prism, in trim and λ. It stands in for the method's own integral."""

    def __init__(self, method: Morabito) -> None:
        self.method, self.ranges = method, method.ranges

    def loads(self, trim: Array, lam: Array, flow: Flow, /) -> Loads:
        sums = morabito_sum.sums_for(trim, flow.deadrise, lam)
        if self.method.with_shuford:
            sums = morabito_sum.with_shuford(sums, trim, flow.deadrise, lam)
        gravity = 1 / flow.cv**2
        static = sums.static * gravity
        moment = sums.dynamic * sums.dynamic_centre + sums.static_moment * gravity
        forces = sums.dynamic, static, moment / (sums.dynamic + static)
        return prism_loads(trim, lam, flow.deadrise, sums.cot, forces, sums.beam)

    def peak(self, trim: Array, lam: Array, flow: Flow, /) -> Array:
        return morabito_sum.peak(trim, flow.deadrise, lam)

    def field_at(self, trim: Array, lam: Array, flow: Flow, /) -> Field:
        return self.method.field_at(trim, prism_draft(trim, flow.deadrise, lam), flow)

    def flags(self, loads: Loads, flow: Flow) -> list[Flag]:
        return [*super().flags(loads, flow), dry_chines(loads)]
