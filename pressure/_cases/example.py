"""The example's waterline, which only the pre-planing method uses and which a copy keeps."""

from collections.abc import Mapping
from functools import cache

from pressure._cases.case import Case, read_case, typed_of
from pressure._equilibrium.unused import only_for_preplaning
from pressure._equilibrium.waterline import WATERLINE
from pressure._remarks import remark
from pressure._results.flags import Flag

_SHAPE = ("mass", "beam", "deadrise", "length")


@cache
def _example() -> Mapping[str, str]:
    return typed_of(read_case("example"))


def _has_its(case: Case, *names: str) -> bool:
    typed = typed_of(case)
    return all(name in typed for name in names) and all(typed[n] == _example()[n] for n in names)


def _uses_a_waterline(case: Case) -> bool:
    return bool(case.settings.get("preplaning")) or "mercier" in typed_of(case).get("method", "")


def idle_inputs(case: Case) -> tuple[str, ...]:
    """The example's own inputs that bear on no row of this case."""
    return WATERLINE if _has_its(case, *WATERLINE) and not _uses_a_waterline(case) else ()


def is_about_it(case: Case, flag: Flag) -> bool:
    """Whether a note only says that the example's waterline is not used."""
    return flag.text == only_for_preplaning(WATERLINE) and _has_its(case, *WATERLINE)


def warn_if_outgrown(case: Case) -> None:
    if _uses_a_waterline(case) and _has_its(case, *WATERLINE) and not _has_its(case, *_SHAPE):
        remark(
            "the boat is not the example's, but its waterline still is; give your own "
            f"{', '.join(WATERLINE)}, or take them out of the case file to have them worked out"
        )
