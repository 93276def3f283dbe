"""Flags as they were typed, turned into settings. Nothing here needs Typer."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from pressure._cases import settings
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import CASE, Quantity

HULL_FLAGS = [q for q in CASE.values() if q.name.startswith(("hull", "columns"))]


def parsed(
    typed: Mapping[str, str], quantities: Iterable[Quantity], *needed: str
) -> settings.Settings:
    for name in needed:
        if name not in typed:
            raise InputError(f"{name} is missing; give --{name.replace('_', '-')}")
    return settings.from_keywords(typed, {q.name: q for q in quantities})


def hull_source(typed: Mapping[str, str]) -> list[Path]:
    return [Path(typed["hull"])] if "hull" in typed else []
