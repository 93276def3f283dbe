"""A speed given as C_V, or C_V given as a speed and a beam."""

import numpy as np

from pressure._cases.settings import Settings
from pressure._constants import GRAVITY
from pressure._inputs.errors import InputError
from pressure._inputs.hull import Hull
from pressure._inputs.quantities import QUANTITIES
from pressure._remarks import remark

BOTH = "cv and speed are both given; give only one"


def unit_speed(values: Settings, hull: Hull | None) -> float:
    """√(gb), at which C_V is 1."""
    if hull is not None:
        return float(np.sqrt(GRAVITY * hull.beam))
    if "beam" not in values:
        raise InputError("beam is missing; it is needed to go between speed and cv")
    beam = Settings({"beam": values["beam"]}).single("to go between speed and cv takes one")
    return float(np.sqrt(GRAVITY * beam.numbers["beam"]))


def with_cv(values: Settings, hull: Hull | None) -> Settings:
    """A held attitude's settings, with a speed and a beam turned into C_V."""
    if hull is not None and "beam" in values:
        raise InputError("beam is given as well as a hull, which sets it; give only one")
    if "speed" not in values:
        if "cv" not in values:
            raise InputError("cv is missing; give --cv, or --speed and --beam")
        if "beam" in values:
            remark("beam: not used, since with cv the answer is in beams")
        return values.plus(beam=None)
    if "cv" in values:
        raise InputError(BOTH)
    cv = QUANTITIES["cv"].check(values.numbers["speed"] / unit_speed(values, hull))
    return values.plus(cv=cv, speed=None, beam=None)
