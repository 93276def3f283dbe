"""The axes of a sweep: which input varies along which."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from pressure._constants import GRAVITY
from pressure._inputs.quantities import QUANTITIES
from pressure._types import Array, Column, Columns, Index, Shape

# An input and the column that repeats it may differ by so much, after a change of unit and back.
_ROUNDING = 1e-12
# A number that someone typed has no more figures than this.
_TYPED_FIGURES = 8


class Grid(tuple[int, ...]):
    """A shape that keeps the arrays which broadcast to it, by their keys."""

    inputs: dict[str, Array]


def grid_of(shape: Shape, inputs: Mapping[str, Array], /, **keys: str) -> Grid:
    """An input's key is the one that `keys` gives it, or its quantity's, or else its name."""
    grid = Grid(shape)
    grid.inputs = {
        keys.get(name, QUANTITIES[name].key if name in QUANTITIES else name): values
        for name, values in inputs.items()
        if values.ndim
    }
    return grid


class Layout(NamedTuple):
    """The names of the axes, the flat row at each place, and the coordinates with their axes."""

    axes: tuple[str, ...]
    rows: Index
    coordinates: dict[str, tuple[tuple[str, ...], Column]]


def broadcast_layout(grid: Grid, table: Columns) -> Layout:
    """An axis takes the name of its input. One that several inputs share has a plain name."""
    inputs = {}
    for key, values in grid.inputs.items():
        if key in table and not _repeats(table[key], np.broadcast_to(values, grid).ravel()):
            key = f"given_{key}"  # an answer has that name
        inputs[key] = _along(values, grid)
    if "weight_n" in inputs:
        along, weight = inputs.pop("weight_n")
        key, values = _mass_or_weight(weight)
        inputs[key] = along, values
    axes = []
    for axis, size in enumerate(grid):
        own = [key for key, (along, _) in inputs.items() if along == (axis,)]
        is_labelled = len(own) == 1 and np.unique(inputs[own[0]][1]).size == size
        axes.append(own[0] if is_labelled else "row" if len(grid) == 1 else f"axis_{axis}")
    coordinates = {key: (tuple(axes[i] for i in along), v) for key, (along, v) in inputs.items()}
    return Layout(tuple(axes), np.arange(math.prod(grid)).reshape(grid), coordinates)


def _repeats(column: Column, values: Array) -> bool:
    return bool((np.isclose(column, values, _ROUNDING, 0) | np.isnan(column)).all())


def _along(values: Array, shape: Shape) -> tuple[Shape, Array]:
    """The axes along which an input varies, and its values on those alone."""
    spread, first = np.broadcast_to(values, shape), len(shape) - values.ndim
    along = tuple(i for i in range(len(shape)) if np.diff(spread, axis=i).any())
    if not spread.size:
        along = tuple(range(len(shape)))
    elif values.size == shape[first] == 1:  # a list of one value still names its axis
        along = (first,)
    return along, spread[tuple(slice(None) if i in along else 0 for i in range(len(shape)))]


def _mass_or_weight(weight: Array) -> tuple[str, Array]:
    """A `Craft` keeps only its weight. Its mass was given, unless only the weight looks typed."""
    rounded = np.vectorize(lambda value: float(f"{value:.{_TYPED_FIGURES}g}"), otypes=[float])
    mass = rounded(weight / GRAVITY)
    if (mass * GRAVITY == weight).all():
        return "mass_kg", mass
    if (rounded(weight) == weight).all():
        return "weight_n", weight
    return "mass_kg", weight / GRAVITY


def flat_layout(table: Columns) -> Layout:
    """Rows that hold each combination of their inputs once are unstacked. Others stay rows."""
    keys, size = list(table), table["status"].size
    # Inputs are the columns up to `method`. The speed goes last, since a search may have found it.
    inputs = [key for key in keys[: keys.index("method") + 1] if key != "speed_kn"]
    labels: dict[str, Column] = {}
    places, count = np.zeros(size, np.intp), 1
    for key in sorted(inputs, key=lambda key: key == "speed_m_s"):
        seen: dict[object, int] = {}
        codes = [seen.setdefault(value, len(seen)) for value in table[key].tolist()]
        finer = places * len(seen) + codes
        is_full = np.unique(finer).size == count * len(seen)
        has_nan = (table[key] != table[key]).any()
        if is_full and not has_nan and (len(seen) > 1 or key == "speed_m_s"):
            labels[key] = np.array(list(seen), table[key].dtype)
            places, count = finer, count * len(seen)
    if count != size:
        return Layout(("row",), np.arange(size), {key: (("row",), table[key]) for key in inputs})
    rows = np.argsort(places).reshape([values.size for values in labels.values()])
    return Layout(tuple(labels), rows, {key: ((key,), v) for key, v in labels.items()})
