"""Measured runs beside a method's predictions, from which every score of `validate` is made."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from pressure._comparing.scores import Score, percent, score
from pressure._constants import DATA
from pressure._methods.table import Able, Choice
from pressure._types import Array, Column, Mask, Real


def read(name: str) -> Any:
    """A file of the package's data, as an array with named columns."""
    return np.genfromtxt(DATA / name, delimiter=",", names=True, dtype=None, encoding="utf-8")


class Runs(NamedTuple):
    """One quantity in the runs of one set, by one method. A prediction is NaN if there is none."""

    quantity: str
    unit: str
    subsets: Mapping[str, Mask]
    # What the method says of these predictions, by flag.
    notes: Mapping[str, str]
    run: Column
    # Runs of one shape share this, whatever their loading, and whichever set they are in.
    hull: Column
    cv: Array
    lam: Array
    measured: Array
    predicted: Array
    error: Array

    def score(self, method: str, subset: str) -> list[Score]:
        errors = self.error[self.subsets[subset]]
        return score(method, self.quantity, subset, self.unit, errors)

    def with_rows(self, rows: Mask, other: Runs) -> Runs:
        """With the `other` method's answers in some rows."""
        keys = "lam", "predicted", "error"
        answers = {key: np.where(rows, getattr(other, key), getattr(self, key)) for key in keys}
        return self._replace(**answers)

    def columns(self) -> dict[str, Column]:
        size = self.run.size
        within = (
            tuple(name for name, rows in self.subsets.items() if rows[row]) for row in range(size)
        )
        return {
            "run": self.run,
            "hull": self.hull,
            "cv": self.cv,
            "lambda": self.lam,
            "quantity": np.full(size, self.quantity, object),
            "measured": self.measured,
            "predicted": self.predicted,
            "error": self.error,
            "error_unit": np.full(size, self.unit, object),
            "subsets": np.fromiter(within, object, size),
        }


class Tested(NamedTuple):
    """The runs of a set, before any quantity is picked. One value may stand for them all."""

    run: Iterable[object]
    hull: Iterable[str] | str
    cv: Real = np.nan
    lam: Real = np.nan
    subsets: Mapping[str, Mask | bool] = MappingProxyType({"all": True})
    notes: Mapping[str, str] = MappingProxyType({})

    def of(self, quantity: str, measured: Array, predicted: Array) -> Runs:
        """A run whose `measured` value is NaN, as a doubted one is made, is left out."""
        unit, error = "%", percent(predicted, measured)
        if quantity == "trim_deg":
            unit, error = "deg", predicted - measured

        def kept(values: Any, kind: type = float) -> Column:
            return np.broadcast_to(np.asarray(values, kind), measured.shape)[np.isfinite(measured)]

        hull = self.hull if isinstance(self.hull, str) else list(self.hull)
        labels = kept([str(run) for run in self.run], object), kept(hull, object)
        numbers = map(kept, (self.cv, self.lam, measured, predicted, error))
        subsets = {name: kept(rows, bool) for name, rows in self.subsets.items()}
        return Runs(quantity, unit, subsets, dict(self.notes), *labels, *numbers)


class DataSet(NamedTuple):
    title: str
    # It takes a method, and whether that counts spray; None leaves this to the method.
    runs: Callable[[Choice, bool | None], Iterator[Runs]]
    able: Able = lambda method: True
    evidence: str = "tank"
    # Quantities that are shown, but are too doubtful to fit to.
    unfitted: tuple[str, ...] = ()
