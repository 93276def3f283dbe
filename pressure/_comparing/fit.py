"""Fit a method's constants to the packaged data, and score them on hulls that were left out."""

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial

import numpy as np

from pressure._calculations import tasks
from pressure._comparing.descent import Landscape, descend
from pressure._comparing.runs import Runs
from pressure._comparing.sets import IN_CALM_WATER, SETS
from pressure._comparing.validate import (
    Scored,
    Validation,
    chosen_sets,
    doubts_in,
    runs_of,
    runs_table,
    scores_of,
)
from pressure._formulas.constants import about
from pressure._inputs.errors import InputError, require
from pressure._inputs.field_method import FieldMethod
from pressure._inputs.quantities import Quantity
from pressure._methods import table
from pressure._methods.variant import LongHull
from pressure._types import Array, Columns, Mask, Progress

type Maker = Callable[..., LongHull | FieldMethod]
type Predictions = list[tuple[str, Runs]]

_OF_TANKS = [name for name, own in IN_CALM_WATER.items() if own.evidence == "tank"]
# A slope is taken over this share of a constant's size: a run in waves is too rough for less.
_SLOPE_STEP = 0.03
_LEFT_OUT = (
    "each hull is scored with the constants that were fitted without it. That does not allow for "
    "a form, or other constants, that were chosen with these data in view"
)


@dataclass(frozen=True, eq=False, repr=False)
class Fit(Validation):
    """A method's fitted constants and their errors, as `fit` returns them.

    It is a `Validation` of three methods: the "start", the one that is "fitted" to every run, and
    "left out", in which each hull has the constants that were fitted without it. Quote the last.

    Attributes
    ----------
    constants : mapping of float
        The constants that are fitted to every run.
    method : LongHull or FieldMethod
        The method that has them.
    folds : dict of numpy.ndarray
        Columns, with a row for each "hull": the constants that are fitted without it.

    Examples
    --------
    >>> import pressure
    >>> found = pressure.fit(pressure.LongHull, {"bow_wave": 0.35}, "attitudes")
    >>> len(found.folds["hull"]), sorted(set(found.scores["method"]))
    (4, ['fitted', 'left out', 'start'])
    """

    constants: Mapping[str, float]
    method: LongHull | FieldMethod
    folds: Columns

    def __repr__(self) -> str:
        spans = (
            f"{name} = {value:.3g}; {self.folds[name].min():.3g} to {self.folds[name].max():.3g} "
            f"with one of {self.folds[name].size} hulls left out"
            for name, value in self.constants.items()
        )
        doubts = (
            f"{key}: {self.notes[key]}." for key in ("bound", "unsettled") if key in self.notes
        )
        return "\n".join([*spans, *doubts, "", super().__repr__()])


def fit(
    make: Maker,
    start: Mapping[str, float],
    sets: str | Sequence[str] | None = None,
    *,
    bounds: Mapping[str, tuple[float, float]] | None = None,
    spray: bool | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> Fit:
    """Fit a method's constants to the packaged data, and cross-validate the fit by whole hulls.

    The fit makes the product of the quantities' mean errors least, each to the power of its number
    of runs, so no weight or target has a say. It is made again without each hull in turn, and
    that hull's runs are then predicted. The search is local, and goes downhill from the `start`.

    Parameters
    ----------
    make : callable
        It takes the constants as keywords, and returns a method. Give `LongHull` itself, or a
        function of yours that returns a `FieldMethod`.
    start : mapping of float
        The constants to fit, with the value from which each starts.
    sets : str or list of str, optional
        The sets to fit to, named as for `validate`. By default they are the tank's in calm water.
    bounds : mapping of (float, float), optional
        The least and the greatest value of any constant. Those of `LongHull` have their own.
    spray : bool, optional
        Whether to count whisker spray. By default only a `LongHull` does.
    executor : concurrent.futures.Executor, optional
        A pool that shares the trials out. The answer is the same without one.
    progress : callable, optional
        It is called after each fit with the number done and the total.

    Returns
    -------
    Fit
        The constants, and the errors with and without each hull. Printed, it is a table.

    Examples
    --------
    >>> import pressure
    >>> found = pressure.fit(pressure.LongHull, {"bow_wave": 0.35}, "attitudes")
    >>> found.method.constants["bow_wave"] == found.constants["bow_wave"]
    True
    """
    search = _Search(make, start, chosen_sets(sets, _OF_TANKS), bounds, spray, executor)
    hulls = list(dict.fromkeys(search.hull))
    if len(hulls) < 2:
        raise InputError(f"sets has only one hull, {hulls[0]}, so none can be left out; add a set")
    found = []
    for left_out in (None, *hulls):
        found.append(search.best(search.hull != left_out))
        if progress:
            progress(len(found), len(hulls) + 1)
    best, *without = found
    methods = {
        "start": search.predictions(search.start),
        "fitted": search.predictions(best),
        "left out": _each_unseen(dict(zip(hulls, map(search.predictions, without), strict=True))),
    }
    scored = [Scored(name, label, runs) for label, own in methods.items() for name, runs in own]
    notes = {"left out": _LEFT_OUT, **search.doubts(best), **doubts_in(scored)}
    folds = {
        "hull": np.array(hulls, object),
        **dict(zip(start, np.transpose(without), strict=True)),
    }
    constants = search.named(best)
    return Fit(scores_of(scored), notes, runs_table(scored), constants, make(**constants), folds)


def _each_unseen(without: Mapping[str, Predictions]) -> Predictions:
    """Each run, from the predictions that were fitted `without` its hull."""
    merged = next(iter(without.values()))
    for hull, own in without.items():
        merged = [
            (name, runs.with_rows(runs.hull == hull, other))
            for (name, runs), (_, other) in zip(merged, own, strict=True)
        ]
    return merged


def _predict(
    method: LongHull | FieldMethod, sets: Sequence[str], spray: bool | None
) -> Predictions:
    return [
        (name, runs)
        for name in sets
        for runs in runs_of(name, method, spray)
        if runs.quantity not in SETS[name].unfitted
    ]


class _Search:
    """Every run is predicted in each trial, so that the fits with hulls left out share trials."""

    def __init__(
        self,
        make: Maker,
        start: Mapping[str, float],
        sets: Sequence[str],
        bounds: Mapping[str, tuple[float, float]] | None,
        spray: bool | None,
        executor: Executor | None,
    ) -> None:
        self.low, self.start, self.high = _checked(make, start, sets, bounds)
        self.make, self.names, self.executor = make, list(start), executor
        self.predict = partial(_predict, sets=sets, spray=spray)
        self.size = np.where(self.start == 0, 1.0, abs(self.start))
        self.trials: dict[bytes, Predictions] = {}
        self.settled = True
        first = [runs for _, runs in self.predictions(self.start)]
        self.hull = np.concatenate([runs.hull for runs in first])
        self.quantity = np.concatenate([[runs.quantity] * runs.hull.size for runs in first])
        for name, slopes in zip(self.names, self.slopes(self.start).T, strict=True):
            if not slopes.any():
                raise InputError(f"{name} moves no prediction of these sets; fit it to others")

    def named(self, values: Array) -> dict[str, float]:
        return dict(zip(self.names, values.tolist(), strict=True))

    def _try(self, *points: Array) -> None:
        new = [values for values in points if values.tobytes() not in self.trials]
        works = (partial(self.predict, self.make(**self.named(values))) for values in new)
        for values, found in zip(new, tasks.run(works, self.executor), strict=True):
            self.trials[values.tobytes()] = found

    def predictions(self, values: Array) -> Predictions:
        self._try(values)
        return self.trials[values.tobytes()]

    def errors(self, values: Array) -> Array:
        return np.concatenate([runs.error for _, runs in self.predictions(values)])

    def slopes(self, values: Array) -> Array:
        """As (run, constant). It is nil for a run that has no answer."""
        room_above, room_below = self.high - values, values - self.low
        step = np.minimum(_SLOPE_STEP * self.size, np.maximum(room_above, room_below) / 2)
        step = np.where(step < room_above, step, -step)
        moved = values + np.diag(step)
        self._try(*moved)
        changes = np.transpose([self.errors(own) - self.errors(values) for own in moved])
        return np.nan_to_num(changes / step, posinf=0, neginf=0)

    def best(self, used: Mask) -> Array:
        """The constants that fit the `used` runs. The others have no say."""
        land = Landscape(
            lambda values: self.errors(values)[used],
            lambda values: self.slopes(values)[used],
            np.unique(self.quantity[used], return_inverse=True)[1],
            self.low,
            self.high,
            self.size,
        )
        values, settled = descend(land, self.start)
        self.settled &= settled
        return values

    def doubts(self, values: Array) -> dict[str, str]:
        notes = {} if self.settled else {"unsettled": "a search did not settle; try another start"}
        at_an_end = np.isclose(values, self.low) | np.isclose(values, self.high)
        if at_an_end.any():
            names = ", ".join(np.compress(at_an_end, self.names))
            notes["bound"] = f"a bound, and not the data, has set {names}"
        return notes


def _checked(
    make: Maker,
    start: Mapping[str, float],
    sets: Sequence[str],
    bounds: Mapping[str, tuple[float, float]] | None,
) -> Array:
    """The least, the first and the greatest value of each constant."""
    require("start", start, Mapping, 'the constants and their first values, as {"bow_wave": 0.3}')
    require("bounds", bounds, (Mapping, type(None)), 'a mapping, as {"bow_wave": (0, 1)}')
    if not start:
        raise InputError("start is empty; give at least one constant to fit")
    if not callable(make):
        raise InputError("make is no function; give LongHull, or one that returns a FieldMethod")
    first = make(**start)
    require("what make returns", first, (LongHull, FieldMethod), "a LongHull or a FieldMethod")
    for name in sets:
        if not SETS[name].able(table.named(first)):
            raise InputError(f"method {first.name!r} cannot answer the set {name}; leave that out")
    own = {name: (v.low, v.high) for name, v in about().items() if isinstance(first, LongHull)}
    found = []
    for name in {**start, **(bounds or {})}:
        if name not in start:
            raise InputError(f"bounds has {name!r}, which is not in start")
        ends = (bounds or {}).get(name, own.get(name, (-np.inf, np.inf)))
        if np.shape(ends) != (2,) or not ends[0] < ends[1]:
            raise InputError(f"bounds has {ends!r} for {name}; give a least and a greater value")
        value = Quantity(name, "ratio", "", *ends).check(start[name])
        require(name, value, float, "one number")
        found.append((ends[0], value, ends[1]))
    return np.array(found, float).T
