"""The craft, water and options that some settings describe."""

from typing import Any

import numpy as np

from pressure._calculations.pose import Options
from pressure._cases.settings import Settings
from pressure._cases.shared_columns import parted
from pressure._constants import DEFAULT_ALLOWANCE
from pressure._inputs.craft import NUMBERS, Craft
from pressure._inputs.errors import InputError, choose
from pressure._inputs.hull import Hull
from pressure._inputs.quantities import CASE
from pressure._inputs.relative import RELATIVE
from pressure._inputs.water import Water
from pressure._remarks import remark

# What makes a warped bottom, in the order of `Hull.warped`.
WARP = ("length", "beam", "deadrise", "deadrise_mid")


def water_from(values: Settings, prefix: str = "", default: str = "sea") -> Water:
    numbers = values.numbers
    density, viscosity = numbers.get(f"{prefix}density"), numbers.get(f"{prefix}viscosity")
    if density is not None and viscosity is not None:
        return Water(density, viscosity)
    kind = choose("water", values.word(f"{prefix}water", default), ("sea", "fresh"))
    table = (Water.sea if kind == "sea" else Water.fresh)(numbers.get(f"{prefix}temperature", 15.0))
    return Water(
        table.density if density is None else density,
        table.viscosity if viscosity is None else viscosity,
    )


def frame_from(values: Settings) -> dict[str, str]:
    """The keyword arguments that say how a hull file lies."""
    names = (name for name in values if name.startswith("hull_"))
    return {name.removeprefix("hull_"): values.word(name) for name in names}


def hull_from(values: Settings) -> Hull | None:
    hull = values.get("hull")
    if "deadrise_mid" in values:
        return _warped(values)
    if isinstance(hull, str):
        from pressure._hull_reading.reading import read_hull  # spares SciPy and the mesh readers

        columns = values.word("columns")
        own = parted(columns)[1] if values.word("thrust") else columns
        return read_hull(hull, **frame_from(values), columns=own)
    return hull if isinstance(hull, Hull) else None


def warn_of_idle_flags(values: Settings) -> None:
    """What is said about a file must not pass in silence when there is no such file."""
    if "hull" in values:
        return
    if idle := [name for name in values if name.startswith("hull_")]:
        remark(f"{', '.join(idle)}: not used, since no hull file is given")
    if "columns" in values and not values.word("thrust"):
        remark(f"columns: {values.word('columns')!r} is not used, since no table has that header")


def _warped(values: Settings) -> Hull:
    if "hull" in values:
        raise InputError("deadrise_mid is given as well as a hull, which sets it; give only one")
    for name in WARP:
        if name not in values:
            raise InputError(f"deadrise_mid is given without {name}; a warped bottom needs it")
    return Hull.warped(*(values.numbers[name] for name in WARP))


def with_hull(values: Settings) -> Settings:
    """The settings with their hull read or built, once for all that follows."""
    hull = hull_from(values)
    return values.plus(hull=hull, **dict.fromkeys(WARP if "deadrise_mid" in values else ()))


def absolute(values: Settings) -> Settings:
    """The settings with each input that was given in terms of another worked out."""
    for name in RELATIVE.keys() & values.keys():
        _, target, reference, resolve = RELATIVE[name]
        known = values.numbers
        if reference == "density":
            known["density"] = np.asarray(water_from(values).density)
        elif (hull := hull_from(values)) is not None:
            known |= {"beam": np.asarray(hull.beam), "length": np.asarray(hull.length)}
        if reference not in known:
            raise InputError(f"{target} is given in terms of the {reference}, which is missing")
        found = CASE[target].check(resolve(known[name], known[reference]))
        values = values.plus(**{name: None, target: found})
    return values


def craft_from(values: Settings) -> Craft:
    values = absolute(with_hull(values))
    numbers = values.numbers
    fields: dict[str, Any] = {argument: numbers.get(q.name) for argument, q in NUMBERS.items()}
    layout = values.word("layout", "vee")
    return Craft(**fields, mass=numbers.get("mass"), hull=hull_from(values), layout=layout)


def options_from(values: Settings) -> Options:
    numbers = values.numbers
    return Options(
        drag=values.word("drag") or None,
        water=water_from(values),
        friction=values.word("friction", "ittc57"),
        allowance=numbers.get("allowance", DEFAULT_ALLOWANCE),
        wave_height=numbers.get("wave_height"),
        roughness=numbers.get("roughness"),
        spray=values.switch("spray") if "spray" in values else None,
        preplaning=values.switch("preplaning"),
        hump_factor=values.switch("hump_factor"),
    )
