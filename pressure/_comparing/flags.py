"""Which of `compare`'s flags bear on which kind of file. None is passed over in silence."""

import re
from collections.abc import Sequence

from pressure._cases.settings import Settings
from pressure._comparing.measured import COLUMNS
from pressure._files.headers import Vocabulary
from pressure._files.user_columns import NO_INPUT, UserColumns, parse_columns
from pressure._inputs.errors import InputError

ON_A_PRISM = "pressures and fixed-trim forces are compared on a prism"
SEA_ASSUMED = "no water or density is given, so sea water is taken (--water fresh for a tank)"
# The flags that bear on each kind of test at a fixed trim.
_OF_FLOW = {"method", "trim", "deadrise", "lambda", "cv", "speed", "beam"}
_OF_WATER = {"water", "density", "viscosity", "temperature"}
_OF_DRAG = {"mass", "weight", "allowance", "roughness", "drag", "friction", "spray"}
_USED = {"pressures": _OF_FLOW | _OF_WATER | {"y_beams"}, "forces": _OF_FLOW | _OF_WATER | _OF_DRAG}


def refuse(names: Sequence[str], why: str) -> None:
    if names:
        raise InputError(f"{names[0]} is given, but {why}; leave it out")


def not_used(names: Sequence[str], why: str) -> list[str]:
    return [f"{', '.join(names)}: not used, since {why}"] if names else []


def hull_flags(values: Settings) -> list[str]:
    return [name for name in values if name.startswith("hull")]


def idle_flags(values: Settings, kind: str) -> list[str]:
    """A note on the flags that have no bearing on this kind of test."""
    idle = [name for name in values if name not in _USED[kind]] if kind in _USED else []
    if kind == "running":
        idle = [name for name in ("y_beams",) if name in values]
    return [f"{', '.join(idle)}: not used in a comparison of {kind}"] * bool(idle)


def parted(columns: UserColumns, values: Settings) -> tuple[dict[str, str], dict[str, str]]:
    """The entries for this table, and the others, which are for a hull's offsets."""
    entries, known = parse_columns(columns), Vocabulary(COLUMNS)
    own = {h: m for h, m in entries.items() if m.lower() in NO_INPUT or known.recognise(m)}
    if "hull" in values:  # offsets have an x too, and a running test has none
        own = {h: m for h, m in own.items() if not re.fullmatch(r"[xy]\b.*", m)}
    return own, {header: meant for header, meant in entries.items() if header not in own}
