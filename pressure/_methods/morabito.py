"""`morabito` and `morabito-shuford`."""

from __future__ import annotations

from pressure._inputs.hull import Hull
from pressure._methods.base import Method
from pressure._models import prism
from pressure._models.base import Model
from pressure._models.strips import RealHull


class Morabito(Method):
    name = "morabito"
    has_map = has_field = sees_hull = True
    _prism = prism.Morabito()

    def seconds(self, hull: Hull | None) -> float:
        return 1.5e-5 if hull is None else 2e-3

    def model(self, hull: Hull | None) -> Model:
        return self._prism if hull is None else RealHull(self._prism, hull)


class MorabitoShuford(Morabito):
    name = "morabito-shuford"
    map_note = (
        "the field is reshaped to Shuford's lift and moment; take peak pressures from morabito"
    )
    _prism = prism.MorabitoShuford()
