"""The lift models by name. A new one is a file beside this and a line here."""

from __future__ import annotations

from pressure._inputs.hull import Hull
from pressure._models.base import Model
from pressure._models.classical import Cahi, Savitsky
from pressure._models.prism import Morabito, MorabitoShuford
from pressure._models.strips import RealHull
from pressure._results.flags import Flag

MODELS: dict[str, Model] = {
    "morabito": Morabito(),
    "morabito-shuford": MorabitoShuford(),
    "savitsky": Savitsky(),
    "cahi": Cahi(),
}
PRESSURE_METHODS = tuple(name for name, model in MODELS.items() if isinstance(model, Morabito))


def model_for(method: str, hull: Hull | None) -> Model:
    model = MODELS[method]
    if hull is not None and isinstance(model, Morabito):
        return RealHull(model, hull)
    return model


def default_drag(method: str) -> str:
    return MODELS.get(method, Model).default_drag


def hull_flags(method: str, hull: Hull | None) -> list[Flag]:
    if hull is None or method in PRESSURE_METHODS:
        return []
    text = (
        f"the method sees a prism with the hull's greatest chine beam, {hull.beam:.4g} m, "
        f"and its deadrise at mid-length, {hull.deadrise_deg:.3g} deg"
    )
    return [Flag("equivalent_prism", True, text)]
