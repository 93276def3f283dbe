"""The inputs that an answer does not depend on, by name."""

from collections.abc import Iterable

from pressure._equilibrium.problem import Problem
from pressure._equilibrium.waterline import WATERLINE
from pressure._results.flags import Flag
from pressure._types import Mask

UNUSED = "not used"
_REGRESSION_ONLY = (*WATERLINE, "waterline_beam", "block_coefficient")
_ATTITUDE_ONLY = (
    "thrust_angle", "thrust_offset", "gyradius", "flap_chord", "flap_span", "flap_angle",
    "wave_height", "spray", "preplaning",
)  # fmt: skip
# The regression needs these only to float the craft, for a waterline that is not given.
_FOR_WATERLINE = ("deadrise", "lcg", "vcg", "length")


def _given(problem: Problem, names: Iterable[str]) -> list[str]:
    def is_given(value: object) -> bool:
        unknown = getattr(value, "ndim", 1) == 0 and value != value
        return value is not None and value is not False and not unknown

    return [name for name in names if is_given(problem.input(name))]


def only_for_preplaning(names: Iterable[str]) -> str:
    return f"{', '.join(names)}: only for --preplaning, below Fn∇ 2.5"


def by_planing(problem: Problem, planing: Mask | bool) -> list[Flag]:
    """For a method that finds an attitude. `planing` marks the rows that are its alone."""
    names = _given(problem, _REGRESSION_ONLY)
    if problem.wave_height is not None and problem.length is None:
        names.remove("waterline_length")
    flags = [Flag(UNUSED, planing, only_for_preplaning(names))] if names else []
    if not problem.is_one_vee and problem.gyradius is not None:
        flags.append(Flag(UNUSED, True, "gyradius: only for one vee hull"))
    return flags


def by_regression(problem: Problem) -> list[Flag]:
    names = _given(problem, _ATTITUDE_ONLY)
    if len(_given(problem, WATERLINE)) == len(WATERLINE):
        names = _given(problem, _FOR_WATERLINE) + names
        names += _given(problem, ["beam"]) if problem.waterline_beam is not None else []
    names += ["drag"] * (problem.drag != "savitsky")
    text = f"the regression sees only the waterline and the weight, not {', '.join(names)}"
    return [Flag("inputs_ignored", bool(names), text)]
