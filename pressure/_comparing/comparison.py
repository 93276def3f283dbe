"""What `compare` returns."""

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
    """Measurements beside their predictions, as `compare` returns them.

    Attributes
    ----------
    kind : {"forces", "running", "pressures", "surface"}
        What the file was found to hold.
    scores : dict of numpy.ndarray
        Columns, with a row for each "method", "quantity" and "subset". The columns "bias", "mean"
        and "worst" are the mean, the mean absolute and the greatest error, predicted minus
        measured, in the row's "unit".
    warnings : tuple of str
        What you should know of how the file was read.
    notes : mapping of str
        Each flag that a prediction raised, explained.

    Examples
    --------
    >>> import pressure
    >>> runs = {"trim": [4, 6], "lambda": [3, 2], "cl": [0.085, 0.105]}  # made up
    >>> pressure.write_table(runs, "runs.csv")
    >>> found = pressure.compare("runs.csv", deadrise=20, cv=4)
    >>> found.scores["quantity"].tolist()
    ['cl']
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
    # For a table, each row's C_V, and its λ as the method has it.
    _regime: tuple[Array, Array] | None = None

    def to_dict(self) -> dict[str, Column]:
        """Give the rows, once for each method.

        Returns
        -------
        dict of numpy.ndarray
            The file's columns, and then those that start with "measured", "predicted" and "error".

        Examples
        --------
        >>> import pressure
        >>> runs = {"trim": [4, 6], "lambda": [3, 2], "cl": [0.085, 0.105]}  # made up
        >>> pressure.write_table(runs, "runs.csv")
        >>> found = pressure.compare("runs.csv", deadrise=20, cv=4)
        >>> found.to_dict()["measured_cl"]
        array([0.085, 0.105])
        """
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


def regime_of(comparison: Comparison) -> tuple[Array, Array]:
    assert comparison._regime is not None
    return comparison._regime


def runs_to_draw(comparison: Comparison) -> int:
    """How many runs of pressures there are; too many for one picture are refused."""
    runs = len({cut.run for cut in cuts_of(comparison)})
    if runs > MAX_RUNS_DRAWN:
        raise InputError(f"the file has {runs} runs; a picture holds {MAX_RUNS_DRAWN}, so split it")
    return runs
