"""Run a whole case: every method, at every combination of its lists."""

from collections.abc import Collection
from concurrent.futures import Executor
from functools import partial
from typing import Any, Protocol, Unpack

import numpy as np

from pressure._calculations.held_trim import at_trim
from pressure._calculations.optimum import least_resistance, varied_name
from pressure._calculations.pose import Options
from pressure._calculations.rest import rest
from pressure._calculations.run_up import EXTRAS
from pressure._calculations.solve import solve
from pressure._calculations.supply import ThrustCurve
from pressure._calculations.top_speed import top_speed
from pressure._cases import crafts, example
from pressure._cases.case import Case, typed_of, values_of, without
from pressure._cases.settings import Settings
from pressure._cases.shared_columns import parted
from pressure._cases.thrust_table import read_thrust
from pressure._constants import DEFAULT_ALLOWANCE
from pressure._equilibrium.stability import assumptions
from pressure._equilibrium.unused import UNUSED
from pressure._inputs.craft import Craft
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import CASE, SECTIONS
from pressure._inputs.relative import RELATIVE, stands_for
from pressure._methods import table
from pressure._results.display import describe, text
from pressure._results.flags import Flag
from pressure._results.kinds import RestResult, SolveResult
from pressure._results.result import extended, join, size_of, without_flags
from pressure._types import Array, Columns, Mask

TOP_SPEED = "top speed"
# The inputs that bear on a craft at rest.
AT_REST = [q.name for q in SECTIONS["craft"] if not q.name.startswith(("thrust", "gyradius"))]
AT_REST += ["water", "temperature", "density", "columns"]


class _Study(Protocol):
    def __call__(
        self,
        craft: Craft,
        along: Array,
        /,
        *,
        method: table.Choice,
        executor: Executor | None,
        **options: Unpack[Options],
    ) -> SolveResult: ...


def solve_case(
    case: Case, optimise: str | None = None, *, executor: Executor | None = None
) -> SolveResult:
    """Solve a whole case: each of its methods, at every combination of its lists.

    This is what the command ``pressure solve`` does. If the case has a power or a thrust, each boat
    gets one more row, whose `point` is "top speed". If it has a trim, the LCG is found.

    Parameters
    ----------
    case : Case
        What `read_case` returns.
    optimise : {"lcg", "flap-angle"}, optional
        An input to set for the least resistance that is stable. A list or a range for that input
        then bounds the search.
    executor : concurrent.futures.Executor, optional
        A pool that shares the rows out. The answer is the same without one.

    Returns
    -------
    SolveResult
        Flat rows. An input that has several values becomes a column in front.

    Examples
    --------
    >>> import pressure
    >>> case = pressure.read_case("example").replace(speed="30, 40 kn")
    >>> pressure.solve_case(case).resistance_n.round(-2)
    array([20000., 24700.])
    """
    values = crafts.with_hull(values_of(case)).plus(map_speed=None)
    asked = [name for name in ("power", "thrust", "trim") if name in values]
    asked += ["optimise"] * bool(optimise)
    if len(asked) > 1:
        raise InputError(f"{asked[0]} and {asked[1]} are both given; ask for one at a time")
    supply = next((name for name in asked if name in ("power", "thrust")), None)
    if "speed" not in values and not supply:
        raise InputError("speed is missing; give speed, as 20:40:5 kn")
    if optimise:
        result = _optimised(executor, values, varied_name(optimise))
    elif supply:
        result = _with_top_speed(executor, values, supply)
    elif "trim" in values:
        if "lcg" in map(stands_for, values):
            raise InputError("trim and lcg are both given; a held trim sets the LCG, so give one")
        result = _run(executor, None, values, "speed")
    else:
        result = _run(executor, solve, values, "speed")
    example.warn_if_outgrown(case)
    result = without_flags(result, partial(example.is_about_it, case))
    return extended(result, flags=[*overruled(values), *_assumed(values, result)])


def overruled(values: Settings) -> list[Flag]:
    """A note for each input that another has taken the place of."""
    waters = [name for name in ("water", "temperature") if name in values]
    notes = {
        "allowance: the roughness takes its place": {"allowance", "roughness"} <= values.keys(),
        f"{', '.join(waters)}: density and viscosity are given": bool(waters)
        and {"density", "viscosity"} <= values.keys(),
    }
    return [Flag(UNUSED, True, text) for text, holds in notes.items() if holds]


def _assumed(values: Settings, result: SolveResult) -> list[Flag]:
    """A note on what the damping ratio and period take for the inputs that the case lacks."""
    names = set(map(stands_for, values))
    taken = assumptions(not names.isdisjoint(("gyradius", "length", "hull")), "vcg" in names)
    return [Flag("stability assumes", np.isfinite(result.damping_ratio), taken)] if taken else []


def _optimised(executor: Executor | None, values: Settings, name: str) -> SolveResult:
    if name not in values and name in map(stands_for, values):
        _one_boat(values, name)
        values = crafts.absolute(values)
    span = values.numbers.get(name, np.zeros(1))
    bounds = (span.min(), span.max()) if span.size > 1 else None
    if name in values or (name == "flap_angle" and "flap_chord" in values):
        values = values.plus(**{name: span[:1]})
    return _run(executor, partial(least_resistance, vary=name, bounds=bounds), values, "speed")


def thrust_curve(values: Settings) -> ThrustCurve | None:
    """The table of thrust that the settings name, if they name one."""
    if not (name := values.word("thrust")):
        return None
    columns = values.word("columns")
    return read_thrust(name, parted(columns)[0] if "hull" in values else columns)


def _with_top_speed(executor: Executor | None, values: Settings, supply: str) -> SolveResult:
    thrust = thrust_curve(values)

    def reach(craft: Craft, given: Array, /, **keywords: Any) -> SolveResult:
        keywords[supply] = thrust or given
        found = top_speed(craft, **keywords)
        return join([found], (size_of(found),))  # a table gives one boat no axis

    top = _run(executor, reach, values.plus(speed=None), supply)
    parts = [extended(top, outputs={"point": TOP_SPEED})]
    if "speed" in values:
        curve = _run(executor, solve, values.plus(**{supply: None}), "speed")
        parts.insert(0, extended(curve, outputs={**EXTRAS, "point": "speed"}))
    return join(parts)


def _one_boat(values: Settings, name: str) -> None:
    relative = {key: v for key, v in values.numbers.items() if key in RELATIVE}
    others = [RELATIVE[key].reference for key in relative]
    others += [key for key in relative if stands_for(key) != name]
    Settings({key: values[key] for key in others if key in values}).single(
        f"a search for an {name} given in terms of another input takes one"
    )


def swept_along(values: Settings, last: str, repeats: int = 1) -> tuple[Settings, list[str]]:
    flat, swept = values.sweep(last, repeats)
    return crafts.absolute(flat), [stands_for(name) for name in swept]


def _held(trim: Array, craft: Craft, speed: Array, /, **keywords: Any) -> SolveResult:
    return at_trim(craft, speed, trim, **keywords)


def _run(
    executor: Executor | None, study: _Study | None, values: Settings, along: str
) -> SolveResult:
    """No `study` means that the trim is held."""
    methods = {choice: table.named(choice) for choice in values.methods}
    flat, swept = swept_along(values, along, len(methods))
    craft, numbers = crafts.craft_from(flat), flat.numbers
    inputs = {CASE[name].key: numbers[name] for name in swept if name != along}
    if "trim_deg" in inputs:
        inputs["held_trim_deg"] = inputs.pop("trim_deg")
    study = study or partial(_held, numbers["trim"])
    parts = []
    for choice, method in methods.items():
        options = crafts.options_from(flat)
        # In a list of methods, the hump factor is for the one that takes it.
        if not method.takes_hump_factor and any(
            other.takes_hump_factor for other in methods.values()
        ):
            options["hump_factor"] = False
        points = np.atleast_1d(numbers.get(along, []))  # a table of thrust has none
        result = study(craft, points, method=choice, executor=executor, **options)
        parts.append(extended(result, inputs))
    return join(parts)


def rest_case(case: Case) -> RestResult:
    """What `pressure rest` prints."""
    values = Settings(
        {name: v for name, v in values_of(case).items() if stands_for(name) in AT_REST}
    )
    flat, swept = swept_along(values, "")
    result = rest(crafts.craft_from(flat), water=crafts.water_from(flat))
    return extended(result, {CASE[name].key: flat.numbers[name] for name in swept})


def at_map_speed(case: Case) -> Case:
    """The case at the one speed that its pressure map is for."""
    if "map_speed" in case.settings:
        case = case.replace(speed=typed_of(case)["map_speed"])
    if "speed" in case.settings:
        case = without(case, "power", "thrust")
    values_of(case).single("a pressure map needs one")
    return case


def inputs_of(case: Case, names: Collection[str] = CASE) -> list[tuple[str, str]]:
    """The case's inputs as typed, then the defaults that were taken."""
    defaults = {"method": table.DEFAULT, "friction": "ittc57", "allowance": str(DEFAULT_ALLOWANCE)}
    if "roughness" in typed_of(case):
        del defaults["allowance"]
    if not {"density", "viscosity"} <= typed_of(case).keys():
        defaults |= {"water": "sea", "temperature": "15"}
    unsaid = {"name", *example.idle_inputs(case)}
    typed = {name: typed_of(case)[name] for name in CASE if name in typed_of(case).keys() - unsaid}
    typed |= {name: value for name, value in defaults.items() if name not in typed}
    typed |= {name: f"{typed[name]} = {value}" for name, value in _worked_out(case).items()}
    return describe({name: given for name, given in typed.items() if name in names})


def _worked_out(case: Case) -> dict[str, str]:
    """What each input that was given in terms of another comes to."""
    values = values_of(case)
    targets = [RELATIVE[name].target for name in values if name in RELATIVE]
    numbers = swept_along(values, "")[0].numbers if targets else {}
    found = {}
    for name in targets:
        ends = dict.fromkeys(text(float(end(numbers[name]))) for end in (np.min, np.max))
        found[name] = f"{' to '.join(ends)} {CASE[name].unit}" + " from the transom" * (
            name == "lcg"
        )
    return found


def is_top_speed(table: Columns) -> Mask:
    """The rows of any result's table that a power or a thrust added."""
    return table["point"] == TOP_SPEED if "point" in table else np.zeros(table["status"].size, bool)
