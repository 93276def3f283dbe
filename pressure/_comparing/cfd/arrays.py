"""What an array of pressures holds: its unit, its zero, and whether the head is in it."""

import re
from collections.abc import Sequence

import numpy as np

from pressure._comparing.cfd.reading import CfdReading
from pressure._comparing.cfd.run import Run, sample
from pressure._constants import ATMOSPHERE
from pressure._files.lists import parse_values
from pressure._files.numbers import tidy
from pressure._files.units import conversion
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import Quantity
from pressure._types import Array

COEFFICIENT, KINEMATIC = "p/q", "kinematic"
_ATMOSPHERE = Quantity("atmosphere", "pressure", "", -1e9, 1e9)
# Pressures that are all above this, in Pa, have not had the atmosphere taken off.
_LEAST_ABSOLUTE = 80_000.0
# A dry part has this share of the points, whose pressures differ by under this share of the range.
_LEAST_DRY, _LEVEL = 0.1, 0.01
_COEFFICIENT = re.compile(r"(?i).*_q|p/q|c_?p|pressure.?coefficient|static\(p\)_coeff")
_KINEMATIC = re.compile(r"(?i)kinematic|m\^?2/s\^?2|m\^?2 ?s\^?-2")
_UNIT = re.compile(r"(.*\S)\s*[\[(]([^\[(]*)[\])]|(.*)_(pa|kpa|psi|psf|bar)", re.IGNORECASE)
_WITHOUT_HEAD = re.compile(r"(?i)p_?rgh|piezometric")
_TOTAL_HEAD = re.compile(r"(?i)total.?pressure|total\(p\)|dynamic.?pressure")
# The names that are taken unasked, the best first.
_PREFERRED = (
    re.compile(r"(?i)p|pressure|p_total"),
    _COEFFICIENT,
    re.compile(r"(?i)(static|gauge).?pressure|static\(p\)"),
    re.compile(r"(?i)absolute.?pressure"),
    re.compile(r"(?i)total.?pressure|p_dynamic"),
)
# In beams ahead of the stagnation line, the bottom is dry, or carries only spray.
_DRY_BEYOND = 0.5
# What is suspect: a dry bottom at this share of the wet one's pressure, or a level this far out.
_MOST_DRY, _MOST_RATIO = 0.15, 3.0
_MOST_CHECKED = 2000


def split(header: str) -> tuple[str, str]:
    """An array's name and the unit that it states."""
    header = tidy(header).lstrip("# ")
    parts = None if header.endswith("(p)") else _UNIT.fullmatch(header)
    if not parts:
        return header, ""
    return (parts[1], parts[2].strip()) if parts[1] else (parts[3], parts[4])


def preferred(headers: Sequence[str]) -> list[str]:
    """Those that best name the pressure on a wall."""
    ranks = ([h for h in headers if name.fullmatch(split(h)[0])] for name in _PREFERRED)
    return next(filter(None, ranks), [])


def unit_of(array: str, told: str | None, default: str = "") -> str:
    """COEFFICIENT, KINEMATIC or a unit of pressure."""
    name, own = split(array)
    unit = tidy(told or (COEFFICIENT if _COEFFICIENT.fullmatch(name) else own or default))
    if _COEFFICIENT.fullmatch(unit):
        return COEFFICIENT
    if _KINEMATIC.fullmatch(unit):
        return KINEMATIC
    if unit and conversion(unit, "pressure"):
        return unit
    raise InputError(
        f"the unit of array {array!r} is not known; give --array-unit as p/q, a pressure such as "
        "Pa, or kinematic for pressure over density, as OpenFOAM's single-phase solvers write it"
    )


def against_part(array: str, part: str) -> list[str]:
    """What the array's name says against its being this part of the wall's pressure."""
    if _TOTAL_HEAD.search(array):
        doubt = "in CFD that counts the flow's ½ρu², and is the wall's pressure only where u is 0"
    elif _WITHOUT_HEAD.search(array):
        doubt = (
            "it lacks the head, and is counted from a level that the file does not give; p is "
            "surer, or --part dynamic if that level is the calm water"
        )
    elif part == "total" and array.lower().startswith("p_dynamic"):
        doubt = "its name suggests --part dynamic"
    else:
        return []
    return [f"{array!r} is taken as the {part} pressure, but {doubt}"]


def above_atmosphere(pascals: Array, array: str, said: CfdReading) -> tuple[Array, list[str]]:
    if said.atmosphere is not None:
        zero = parse_values(str(said.atmosphere), _ATMOSPHERE)
        if zero.size != 1:
            raise InputError(f"atmosphere is {said.atmosphere!r}; it must be one pressure")
        return pascals - zero[0], []
    finite = pascals[np.isfinite(pascals)]
    if not finite.size:
        return pascals, []
    if np.median(finite) > _LEAST_ABSOLUTE and "abs" in array.lower():
        note = f"{array!r} is absolute, so 101,325 Pa is taken off (--atmosphere sets another)"
        if abs((air := _air(finite)) - ATMOSPHERE) > _MOST_DRY * (finite.mean() - air):
            note += f", but the air in this run seems to be at {air:,.0f} Pa"
        return pascals - ATMOSPHERE, [note]
    if finite.min() > _LEAST_ABSOLUTE:
        raise InputError(
            f"{array!r} is nowhere under {finite.min():,.0f} Pa, so it looks absolute; give the "
            f"air's pressure in the run, which seems to be --atmosphere {_air(finite):.0f}Pa, or "
            "--atmosphere 0 if it is not absolute; or check --array-unit"
        )
    return pascals, []


def _air(pascals: Array) -> float:
    """The level that the dry part of the hull shares; or the lowest, if no part is dry."""
    ordered, count = np.sort(pascals), int(_LEAST_DRY * pascals.size) + 1
    spreads = ordered[count - 1 :] - ordered[: ordered.size - count + 1]
    start = int(spreads.argmin())
    is_shared = count > 1 and spreads[start] < _LEVEL * (ordered[-count] - ordered[0])
    return float(ordered[start + count // 2] if is_shared else ordered[0])


def refuse_atmosphere(array: str, said: CfdReading) -> None:
    if said.atmosphere is not None:
        raise InputError(f"atmosphere is given, but {array!r} is a coefficient; leave it out")


def doubts(run: Run, x: Array, y: Array) -> list[str]:
    """What the level of the pressures says against their unit or their zero."""
    rows = sample(x.size, _MOST_CHECKED)
    run, x, y = run.at(rows), x[rows], y[rows]
    expected = run.expected(x, y)
    wet, dry = expected > 0, x > run.front(y) + _DRY_BEYOND
    if not wet.any():
        return ["no point lies on the wetted bottom; check the origin, the unit and λ"]
    level, notes = np.median(expected[wet]), []
    ratio = np.median(run.given[wet]) / level
    if not 1 / _MOST_RATIO < ratio < _MOST_RATIO:
        notes.append(
            f"the pressures are {ratio:.3g} times those of a planing bottom; check --array, "
            "--array-unit (kinematic is pressure over density), --atmosphere and the speed"
        )
    elif dry.any() and abs(offset := np.median(run.given[dry])) > _MOST_DRY * level:
        notes.append(
            f"p/q is {offset:.2g} where the bottom should be dry; check λ, and that the pressure "
            "is above the air's (--atmosphere)"
        )
    return notes
