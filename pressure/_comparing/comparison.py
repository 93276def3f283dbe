"""What `compare` returns."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pressure._constants import MAX_RUNS_DRAWN
from pressure._inputs.errors import InputError, require
from pressure._methods.table import Choice
from pressure._types import Array, Column, Columns, Mask


class Cut(NamedTuple):
    """The gauges of one run at one distance from the keel, with a method's curve there."""

    run: str
    y: float
    method: Choice
    x: Array
    measured: Array
    curve_x: Array
    curve: Array
    predicted: Array
    # Trim, deadrise, λ and C_V; and whether the pressure is "total" or "dynamic".
    attitude: tuple[float, float, float, float]
    part: str


@dataclass(frozen=True, eq=False)
class Comparison:
    """What `compare` returns. `kind` is "forces", "running", "pressures" or "surface".

    `scores` has a row for each method, quantity and subset, as a dict of columns. `warnings` are
    about the file and `notes` explain the flags.
    """

    kind: str
    scores: Columns
    warnings: tuple[str, ...]
    notes: Mapping[str, str]
    _table: Columns
    _cuts: Sequence[Cut]
    # For each quantity, the rows of the table that are scored.
    _scored: Mapping[str, Mask]
    # For a surface, each face's (corner, x or y).
    _faces: Array | None = None
    # The λ of each row as the method has it, for a table.
    _lambdas: Array | None = None

    def to_dict(self) -> dict[str, Column]:
        """The file's columns, then measured_, predicted_ and error_ columns, for each method."""
        return {name: values.copy() for name, values in self._table.items()}


def cuts_of(comparison: Comparison) -> Sequence[Cut]:
    require("comparison", comparison, Comparison, "what compare returns")
    return comparison._cuts


def faces_of(comparison: Comparison) -> Array | None:
    require("comparison", comparison, Comparison, "what compare returns")
    return comparison._faces


def scored_rows(comparison: Comparison) -> Mapping[str, Mask]:
    require("comparison", comparison, Comparison, "what compare returns")
    return comparison._scored


def lambdas_of(comparison: Comparison) -> Array:
    assert comparison._lambdas is not None
    return comparison._lambdas


def runs_to_draw(comparison: Comparison) -> int:
    """How many runs of pressures there are; too many for one picture are refused."""
    runs = len({cut.run for cut in cuts_of(comparison)})
    if runs > MAX_RUNS_DRAWN:
        raise InputError(f"the file has {runs} runs; a picture holds {MAX_RUNS_DRAWN}, so split it")
    return runs
