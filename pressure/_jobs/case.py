"""Run a whole case: every method, at every combination of its lists."""

from __future__ import annotations

from collections.abc import Collection
from concurrent.futures import Executor
from functools import partial
from typing import Protocol, Unpack

import numpy as np

from pressure._cases import crafts
from pressure._cases.case import Case, typed_of, values_of, without
from pressure._cases.settings import Settings
from pressure._constants import DEFAULT_ALLOWANCE
from pressure._inputs.craft import Craft
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import CASE, SECTIONS
from pressure._inputs.relative import RELATIVE, stands_for
from pressure._methods import table
from pressure._results.display import describe, text
from pressure._results.kinds import RestResult, SolveResult
from pressure._results.result import extended, join
from pressure._studies.optimum import least_resistance, varied_name
from pressure._studies.pose import Options
from pressure._studies.rest import rest
from pressure._studies.solve import solve
from pressure._studies.top_speed import top_speed
from pressure._types import Array

TOP_SPEED = "top speed"
# The inputs that bear on a craft at rest.
AT_REST = [q.name for q in SECTIONS["craft"] if not q.name.startswith("thrust")]
AT_REST += ["water", "temperature", "density"]


class _Study(Protocol):
    def __call__(
        self,
        craft: Craft,
        along: Array,
        /,
        *,
        method: str,
        executor: Executor | None,
        **options: Unpack[Options],
    ) -> SolveResult: ...


def solve_case(
    case: Case, optimise: str | None = None, *, executor: Executor | None = None
) -> SolveResult:
    """What `pressure solve` prints. An input with several values becomes a column in front.

    With a power, each boat gets one more row, whose `point` is "top speed". `optimise` is "lcg" or
    "flap-angle"; a list or range for that input then bounds the search. An `executor` shares the
    rows out.
    """
    values = values_of(case)
    values = crafts.with_hull(values).plus(map_speed=None)
    run, by_speed = partial(_run, executor), values.plus(power=None)
    if "speed" not in values and ("power" not in values or optimise):
        raise InputError("speed is missing; give speed, as 20:40:5 kn")
    if optimise:
        if "power" in values:
            raise InputError("power and optimise are both given; ask for one at a time")
        name = varied_name(optimise)
        if name not in values and name in map(stands_for, values):
            _one_boat(values, name)
            values = crafts.absolute(values)
        span = values.numbers.get(name, np.zeros(1))
        bounds = (span.min(), span.max()) if span.size > 1 else None
        if name in values or (name == "flap_angle" and "flap_chord" in values):
            values = values.plus(**{name: span[:1]})
        return run(partial(least_resistance, vary=name, bounds=bounds), values, "speed")
    if "power" not in values:
        return run(solve, values, "speed")
    parts = [(TOP_SPEED, run(top_speed, values.plus(speed=None), "power"))]
    if "speed" in values:
        parts.insert(0, ("speed", run(solve, by_speed, "speed")))
    return join([extended(part, outputs={"point": point}) for point, part in parts])


def _one_boat(values: Settings, name: str) -> None:
    relative = {key: v for key, v in values.numbers.items() if key in RELATIVE}
    others = [RELATIVE[key].reference for key in relative]
    others += [key for key in relative if stands_for(key) != name]
    Settings({key: values[key] for key in others if key in values}).single(
        f"a search for an {name} given in terms of another input takes one"
    )


def _swept(values: Settings, last: str, repeats: int = 1) -> tuple[Settings, list[str]]:
    flat, swept = values.sweep(last, repeats)
    return crafts.absolute(flat), [stands_for(name) for name in swept]


def _run(executor: Executor | None, study: _Study, values: Settings, along: str) -> SolveResult:
    methods = [table.named(name) for name in values.methods]
    flat, swept = _swept(values, along, len(methods))
    craft, numbers = crafts.craft_from(flat), flat.numbers
    inputs = {CASE[name].key: numbers[name] for name in swept if name != along}
    parts = []
    for method in methods:
        options = crafts.options_from(flat)
        # In a list of methods, the hump factor is for the one that takes it.
        if not method.takes_hump_factor and any(other.takes_hump_factor for other in methods):
            options["hump_factor"] = False
        points = np.atleast_1d(numbers[along])
        result = study(craft, points, method=method.name, executor=executor, **options)
        parts.append(extended(result, inputs))
    return join(parts)


def rest_case(case: Case) -> RestResult:
    """What `pressure rest` prints."""
    values = Settings(
        {name: v for name, v in values_of(case).items() if stands_for(name) in AT_REST}
    )
    flat, swept = _swept(values, "")
    result = rest(crafts.craft_from(flat), water=crafts.water_from(flat))
    return extended(result, {CASE[name].key: flat.numbers[name] for name in swept})


def at_map_speed(case: Case) -> Case:
    """The case at the one speed that its pressure map is for."""
    if "map_speed" in case.settings:
        case = case.replace(speed=typed_of(case)["map_speed"])
    if "speed" in case.settings:
        case = without(case, "power")
    values_of(case).single("a pressure map needs one")
    return case


def inputs_of(case: Case, names: Collection[str] = CASE) -> list[tuple[str, str]]:
    """The case's inputs as typed, then the defaults that were taken."""
    defaults = {"method": table.DEFAULT, "friction": "ittc57", "allowance": str(DEFAULT_ALLOWANCE)}
    if not {"density", "viscosity"} <= typed_of(case).keys():
        defaults |= {"water": "sea", "temperature": "15"}
    typed = {
        name: typed_of(case)[name] for name in CASE if name in typed_of(case) and name != "name"
    }
    typed |= {name: value for name, value in defaults.items() if name not in typed}
    typed |= {name: f"{typed[name]} = {value}" for name, value in _worked_out(case).items()}
    return describe({name: given for name, given in typed.items() if name in names})


def _worked_out(case: Case) -> dict[str, str]:
    """What each input that was given in terms of another comes to."""
    values = values_of(case)
    targets = [RELATIVE[name].target for name in values if name in RELATIVE]
    numbers = _swept(values, "")[0].numbers if targets else {}
    found = {}
    for name in targets:
        ends = dict.fromkeys(text(float(end(numbers[name]))) for end in (np.min, np.max))
        found[name] = f"{' to '.join(ends)} {CASE[name].unit}" + " from the transom" * (
            name == "lcg"
        )
    return found
