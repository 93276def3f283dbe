"""The unit of a table's bare numbers, with a boat's proportions as the check."""

from collections.abc import Callable, Collection, Iterable
from itertools import product
from typing import NamedTuple

import numpy as np

from pressure._hull_reading.offsets.notation import metres_in
from pressure._hull_reading.offsets.prose import UNITS, Prose
from pressure._inputs.errors import InputError
from pressure._types import Array

_METRIC, _IMPERIAL = ("m", "cm", "mm"), ("ft", "in")
_NAMES = {"m": "metres", "ft": "feet", "in": "inches"}
# Lengths in chine beams. The first range is narrower than the step from one unit to the next.
_BOAT_BEAMS, _USUAL_BEAMS, _CREDIBLE_BEAMS = (1.5, 12), (2, 7), (1.2, 20)
# A unit is worked out only for a hull of these lengths in metres, from a model to a patrol boat.
_BOAT_METRES = (0.3, 40)
_DEEPEST_BEAMS = 1.5
# Beyond this, a builder's bare numbers are far likelier to be inches or centimetres than metres.
_LONGEST_UNSTATED = 60
# What `Hull` allows.
_ALLOWED_BEAMS, _LONGEST_ALLOWED = (1.2, 50), 150
# Below this, the same numbers in feet would be too small for a boat.
_SHORTEST_IN_FEET = 10
_NAMED_LENGTH_WITHIN = 0.15
_EIGHTHS_IN_A_FOOT, _LEAST_PROOF_OF_FEET, _ROUNDED_TO = 96, 6, 0.00051


class Units(NamedTuple):
    """Of the bare distances, and of the bare heights and breadths."""

    along: str
    across: str


METRES = Units("m", "m")


class Size(NamedTuple):
    length: float
    beam: float
    depth: float

    def is_within(self, beams: tuple[float, float]) -> bool:
        return beams[0] * self.beam <= self.length <= beams[1] * self.beam

    @property
    def is_boat(self) -> bool:
        sized = _BOAT_METRES[0] <= self.length <= _BOAT_METRES[1]
        return sized and self.is_within(_BOAT_BEAMS) and self.depth <= _DEEPEST_BEAMS * self.beam

    def __str__(self) -> str:
        return f"{self.length:.4g} m long and {self.beam:.4g} m wide"


def size_of(x: Array, half: Array, *heights: Array) -> Size:
    def span(values: Array) -> float:
        return float(np.ptp(values[np.isfinite(values)])) if np.isfinite(values).any() else 0.0

    return Size(span(x), 2 * float(np.nanmax(abs(half))), span(np.concatenate(heights)))


def doubts_about(size: Size) -> list[str]:
    if size.is_within((_USUAL_BEAMS[0], _BOAT_BEAMS[1])):
        return []
    return [f"a hull {size} is unusual; check its units, and that its breadths are halves"]


class Evidence(NamedTuple):
    """What a table shows about its units."""

    size_in: Callable[[Units], Size]
    # The distances, and the heights and breadths, that have no unit of their own.
    along: Array
    across: Array
    # The units that its other cells and labels have.
    written: Collection[str]
    prose: Prose
    # The `--columns` that gives the distances a unit.
    flag_for_distances: Callable[[str], str]
    # Our own layout is in metres wherever it can be.
    is_plain: bool = False

    @property
    def bare(self) -> tuple[bool, bool]:
        return bool(np.nan_to_num(self.along).any()), bool(np.nan_to_num(self.across).any())


def choose_units(table: Evidence, told: str | None) -> tuple[Units, list[str]]:
    """The units of the bare numbers, and what the user should know of the choice."""
    if not any(table.bare):
        return METRES, _idle_flag(table, told)
    if told is None:
        return _worked_out(table)
    units = Units(told, told)
    try:
        own = _worked_out(table)[0]
    except InputError:
        return units, []
    size, own_size = table.size_in(units), table.size_in(own)
    is_evident = table.written or table.prose.units or not size.is_boat
    if np.allclose(size, own_size) or not is_evident:
        return units, []
    other = f"without it the table gives {_described(table, own)}, and a hull {own_size}"
    if not size.is_within(_ALLOWED_BEAMS):
        raise InputError(f"with --hull-units {told} the hull is {size}, which is no boat; {other}")
    return units, [f"--hull-units {told} is obeyed, but looks wrong: {other}"]


def _idle_flag(table: Evidence, told: str | None) -> list[str]:
    if told is None or metres_in(told) in map(metres_in, table.written):
        return []
    why = f"every offset has a unit of its own ({', '.join(sorted(table.written))})"
    # Metres are the default, so a caller may pass them whatever the file states.
    if metres_in(told) == 1:
        return [f"--hull-units {told} is not used, since {why}"]
    raise InputError(f"--hull-units {told} cannot apply, since {why}; leave it out")


def _worked_out(table: Evidence) -> tuple[Units, list[str]]:
    stated = table.prose.units
    if len(stated) == 1:
        return _by_title(table, stated[0])
    if stated and "m" not in stated:
        return _only_boat(table, product(stated, stated))
    if table.written:
        return _beside_others(table)
    return _unstated(table)


def _by_title(table: Evidence, unit: str) -> tuple[Units, list[str]]:
    units = Units(unit, unit)
    size = table.size_in(units)
    # A title often speaks for the offsets alone, with the stations in another unit.
    others = list(product(_family(unit), [unit]))
    if not size.is_within(_CREDIBLE_BEAMS) and _boats(table, others):
        return _only_boat(table, others)
    if not size.is_boat and _boats(table, [METRES]):
        if table.is_plain:
            return METRES, [f"metres are taken, since the title's {unit} would give a hull {size}"]
        raise InputError(
            f"its title says {unit}, which gives a hull {size}; give --hull-units {unit} if that "
            f"is so, or --hull-units m for one {table.size_in(METRES)}"
        )
    return units, [f"{_described(table, units)}, as the title says"] * (unit != "m")


def _beside_others(table: Evidence) -> tuple[Units, list[str]]:
    family = list(dict.fromkeys(unit for own in sorted(table.written) for unit in _family(own)))
    pairs, size = list(product(family, family)), table.size_in(METRES)
    if size.is_within(_USUAL_BEAMS):
        if table.is_plain and not all(table.bare):
            return METRES, []
        pairs.append(METRES)
    if size.is_within(_ALLOWED_BEAMS) and "m" in family and not _boats(table, pairs):
        return METRES, []
    return _only_boat(table, pairs)


def _unstated(table: Evidence) -> tuple[Units, list[str]]:
    size, numbers = table.size_in(METRES), np.concatenate([table.along, table.across])
    if table.prose.feet_and_inches and not table.is_plain:
        why = "its title says feet and inches, but its cells are plain numbers"
        raise InputError(f"{why}; write them as 2-4-3, or give --hull-units ft or --hull-units in")
    longest = _LONGEST_ALLOWED if table.is_plain else _LONGEST_UNSTATED
    if size.length > longest or size.length < _ALLOWED_BEAMS[0] * size.beam:
        mixed = [("m", "cm"), ("m", "mm"), ("ft", "in")]
        return _only_boat(table, [*zip(UNITS, UNITS, strict=True), *mixed])
    if any(abs(size.length - feet) < _NAMED_LENGTH_WITHIN * feet for feet in table.prose.feet_long):
        return Units("ft", "ft"), ["no unit is stated; feet give the length that the title names"]
    if size.length < _SHORTEST_IN_FEET:
        return METRES, []
    if _look_like_feet(numbers):
        why = "it states no unit, and its decimals are all eighths of an inch if they are feet"
        raise InputError(f"{why}; give --hull-units ft, or --hull-units m")
    return METRES, ["no unit is stated, so metres are taken; for feet give --hull-units ft"]


def _look_like_feet(numbers: Array) -> bool:
    """Whether decimals such as 3.917 are all whole eighths of an inch, as metres never are."""
    eighths = np.unique(abs(numbers[np.isfinite(numbers)])) * _EIGHTHS_IN_A_FOOT
    all_whole = (abs(eighths - eighths.round()) <= _ROUNDED_TO * _EIGHTHS_IN_A_FOOT).all()
    # Halves, quarters and eighths of a unit are round numbers in any unit.
    return bool(all_whole and (eighths.round() % 12 != 0).sum() >= _LEAST_PROOF_OF_FEET)


def _family(unit: str) -> tuple[str, ...]:
    return _IMPERIAL if unit in _IMPERIAL else _METRIC


def _boats(table: Evidence, pairs: Iterable[tuple[str, str]]) -> dict[Size, Units]:
    sizes = {table.size_in(Units(*pair)): Units(*pair) for pair in pairs}
    return {size: units for size, units in sizes.items() if size.is_boat}


def _only_boat(table: Evidence, pairs: Iterable[tuple[str, str]]) -> tuple[Units, list[str]]:
    boats = _boats(table, pairs)
    if len(boats) == 1:
        (units,) = boats.values()
        return units, [f"{_described(table, units)}, since only that gives a boat"]
    if boats:
        each = "; ".join(f"{_flags(table, u)} gives one {size}" for size, u in boats.items())
        raise InputError(f"some numbers have no unit, and more than one gives a boat: {each}")
    raise InputError(
        "some numbers have no unit, and none gives a usual boat (in metres it is "
        f"{table.size_in(METRES)}). Is it a hull? Give the unit, as --hull-units mm or "
        f"--hull-units m, and if the distances have another, {table.flag_for_distances('UNIT')}"
    )


def _flags(table: Evidence, units: Units) -> str:
    if all(table.bare) and units.along != units.across:
        return f"--hull-units {units.across} {table.flag_for_distances(units.along)}"
    return f"--hull-units {units.across if table.bare[1] else units.along}"


def _described(table: Evidence, units: Units) -> str:
    along, across = (_NAMES.get(unit, unit) for unit in units)
    if all(table.bare) and along == across:
        return f"numbers in {along}"
    parts = f"distances in {along}", f"heights and breadths in {across}"
    return " and ".join(part for part, bare in zip(parts, table.bare, strict=True) if bare)
