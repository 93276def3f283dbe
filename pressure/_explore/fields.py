"""The page's fields: what they are called, and what a case puts in them."""

from pathlib import Path

from pressure._cases.case import Case, read_case, typed_of, values_of, without
from pressure._cases.thrust_table import table_name
from pressure._files.lists import last_unit
from pressure._files.units import meaning_of
from pressure._inputs.quantities import CASE
from pressure._methods import table as methods

# The hull is chosen by a key, and never by a path. The methods are ticked.
FIELDS = {name: quantity for name, quantity in CASE.items() if name not in ("hull", "method")}
# These are always in sight. The others are in sections that fold.
MAIN = (
    "name", "map_speed", "speed", "mass", "lcg", "vcg", "beam", "deadrise", "length",
    "power", "efficiency", "wave_height",
)  # fmt: skip
LABELS = {name: name.replace("_", " ") for name in CASE} | {
    "map_speed": "present speed",
    "speed": "curve's speeds",
    "lcg": "LCG",
    "vcg": "VCG",
    "rest_draft": "rest draught",
    "preplaning": "pre-planing",
    "method": "methods",
    "hull": "bottom",
}
FIRST_METHOD = "long-hull"
METHODS = sorted(methods.names(), key=lambda name: name != FIRST_METHOD)


def example_case() -> Case:
    """The example's boat alone. Its name and waterline would outlast a boat typed over it."""
    case = read_case("example")
    return without(case, "name", *(typed_of(case).keys() - set(MAIN)))


def in_unit(name: str, value: float, typed: str) -> tuple[float, str]:
    """A value in SI, in the unit of what was typed, where that is a plain one."""
    unit = last_unit(typed, CASE[name])
    meant = meaning_of(unit, CASE[name])
    if not unit or meant.quantity != CASE[name]:
        return value, CASE[name].unit
    return value / meant.factor, unit


def fields_of(case: Case) -> dict[str, str | list[str]]:
    """Every field and the ticked methods, so that nothing is left of the boat before."""
    typed = {name: typed_of(case).get(name, "") for name in FIELDS}
    if table := values_of(case).word("thrust"):
        typed["thrust"] = table_name(Path(table).name)
    if typed["speed"] and not typed["map_speed"]:
        speeds = case.settings["speed"]
        middle, unit = in_unit("speed", speeds[speeds.size // 2], typed["speed"])
        typed["map_speed"] = f"{middle:.10g} {unit}"
        if speeds.size == 1:
            typed["speed"] = ""
    named = case.settings.get("method", [FIRST_METHOD])
    return {**typed, "method": [name for name in METHODS if name in named]}
