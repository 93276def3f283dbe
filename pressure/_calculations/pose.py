"""A craft and its options, checked against each other and the method, as a problem."""

import math
from collections.abc import Mapping
from typing import Any, TypedDict

from pressure._constants import DEFAULT_ALLOWANCE
from pressure._equilibrium.problem import Problem
from pressure._inputs.craft import Craft, numbers_of
from pressure._inputs.errors import InputError, choose, require, switch
from pressure._inputs.quantities import CASE, check, flatten
from pressure._inputs.water import SEA, Water, properties
from pressure._methods import table
from pressure._methods.base import Method
from pressure._results.grid import grid_of
from pressure._types import Array, ArrayLike, Shape


class Options(TypedDict, total=False):
    """The keyword arguments of `solve` that describe the run."""

    drag: str | None
    water: Water
    friction: str
    allowance: ArrayLike
    wave_height: ArrayLike | None
    roughness: ArrayLike | None
    spray: bool | None
    preplaning: bool
    hump_factor: bool


def pose(
    craft: Craft, speed: Array, method: Method, options: Options, **beside: Array
) -> tuple[Shape, Problem]:
    """The shape that the inputs broadcast to, and the inputs as flat rows.

    What is given `beside` them, as a power or a trim to hold, counts in that shape.
    """
    require("craft", craft, Craft, "a Craft, as Craft(mass=…, beam=…, deadrise_deg=…, lcg=…)")
    for name in options.keys() - Options.__optional_keys__:
        choose("option", name, sorted(Options.__optional_keys__))
    numbers = numbers_of(craft) | {"speed": speed}
    numbers["density"], numbers["viscosity"] = properties("water", options.get("water", SEA))
    numbers["allowance"] = check("allowance", options.get("allowance", DEFAULT_ALLOWANCE))
    if options.get("wave_height") is not None:
        numbers["wave_height"] = check("wave_height", options["wave_height"])
    if options.get("roughness") is not None:
        numbers["roughness"] = check("roughness", options["roughness"])
    if method.finds_attitude:
        for name in ("beam", "deadrise", "lcg"):
            if name not in numbers:
                check(name, None)
    shape, flat = flatten(numbers | beside)
    columns: Mapping[str, Any] = {CASE[name].argument: flat[name] for name in numbers}
    drag, spray = options.get("drag"), options.get("spray")
    problem = Problem(
        rows=math.prod(shape),
        hull=craft.hull,
        layout=craft.layout,
        drag=choose("drag", method.default_drag if drag is None else drag, CASE["drag"].choices),
        friction=choose("friction", options.get("friction", "ittc57"), CASE["friction"].choices),
        spray=(method.from_rest or None) if spray is None else switch("spray", spray),
        preplaning=switch("preplaning", options.get("preplaning")),
        hump_factor=switch("hump_factor", options.get("hump_factor")),
        constants=method.constants,
        **columns,
    )
    _check_fit(problem, method)
    return grid_of(shape, numbers | beside), problem


def _check_fit(problem: Problem, method: Method) -> None:
    catamaran, waves = problem.gap is not None, problem.wave_height is not None
    if (problem.layout != "vee" or catamaran) and not method.has_layouts:
        able = table.listed(lambda other: other.has_layouts)
        raise InputError(
            f"method {method.name} knows only one vee hull; use {able} for a layout or gap"
        )
    if problem.hump_factor and not method.takes_hump_factor:
        able = table.listed(lambda other: other.takes_hump_factor)
        raise InputError(f"hump_factor belongs to the {able} method, not to {method.name}")
    if catamaran and (problem.preplaning or waves):
        raise InputError("preplaning and wave_height rest on monohull tests; drop them or the gap")
    if waves and problem.length is None and problem.waterline_length is None:
        raise InputError("wave_height is given without length; the head-sea formulas need it")
