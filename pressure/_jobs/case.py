"""Run a whole case: every method, at every combination of its lists."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from pressure._cases import settings
from pressure._cases.case import Case
from pressure._constants import DEFAULT_ALLOWANCE
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import CASE
from pressure._results.display import describe
from pressure._results.result import Result, extended, join
from pressure._studies.design import least_resistance, top_speed, varied_name
from pressure._studies.solve import solve

TOP_SPEED = "top speed"


def solve_case(case: Case, optimise: str | None = None) -> Result:
    """What `pressure solve` prints. An input with several values becomes a column in front.

    With a power, each boat gets one more row, whose `point` is "top speed". `optimise` is "lcg" or
    "flap-angle"; a list or range for that input then bounds the search.
    """
    values = {name: v for name, v in case._values.items() if name != "map_speed"}
    values["hull"] = settings.hull_from(values)
    power, speed = values.pop("power", None), values.pop("speed", None)
    if speed is None and (power is None or optimise):
        raise InputError("speed is missing; give speed, as 20:40:5 kn")
    if optimise:
        if power is not None:
            raise InputError("power and optimise are both given; ask for one at a time")
        name = varied_name(optimise)
        span = values.get(name, np.zeros(1))
        bounds = (span.min(), span.max()) if span.size > 1 else None
        if name in values or (name == "flap_angle" and "flap_chord" in values):
            values[name] = span[:1]

        def search(craft: Any, speed: Any, method: str, **options: Any) -> Result:
            return least_resistance(craft, speed, name, method, bounds=bounds, **options)

        return _run(search, values | {"speed": speed}, "speed")
    if power is None:
        return _run(solve, values | {"speed": speed}, "speed")
    parts = [(TOP_SPEED, _run(top_speed, values | {"power": power}, "power"))]
    if speed is not None:
        parts.insert(0, ("speed", _run(solve, values | {"speed": speed}, "speed")))
    return join([extended(part, outputs={"point": point}) for point, part in parts])


def _run(call: Callable[..., Result], values: dict[str, Any], along: str) -> Result:
    methods = values.get("method", ("morabito",))
    flat, swept = settings.sweep(values, along, len(methods))
    craft, options = settings.craft_from(flat), settings.options_from(flat)
    inputs = {CASE[name].key: flat[name] for name in swept if name != along}
    parts = []
    for method in methods:
        own = dict(options)
        if method != "savitsky" and "savitsky" in methods:
            own.pop("hump_factor", None)
        result = call(craft, np.atleast_1d(flat[along]), method, **own)
        parts.append(extended(result, inputs))
    return join(parts)


def at_map_speed(case: Case) -> Case:
    """The case at the one speed that its pressure map is for."""
    changes = {"speed": case._typed["map_speed"]} if "map_speed" in case._values else {}
    case = case.replace(**changes)
    drop = ("power",) if "speed" in case._values else ()
    values = {name: value for name, value in case._values.items() if name not in drop}
    settings.single(values, "a pressure map needs one")
    return Case(values, {name: case._typed[name] for name in values}, case._sources)


def inputs_of(case: Case) -> list[tuple[str, str]]:
    """The case's inputs as typed, then the defaults that were taken."""
    defaults = {"method": "morabito", "friction": "ittc57", "allowance": str(DEFAULT_ALLOWANCE)}
    if not {"density", "viscosity"} <= case._typed.keys():
        defaults |= {"water": "sea", "temperature": "15"}
    typed = {name: case._typed[name] for name in CASE if name in case._typed and name != "name"}
    return describe(typed | {name: text for name, text in defaults.items() if name not in typed})
