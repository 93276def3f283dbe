"""What the equilibrium needs from a lift model. Lengths are in beams and angles in radians."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np

from pressure._results.bottom import Attitude, Bottom
from pressure._results.flags import Flag, Range, pick
from pressure._types import Array, Index, Real, Shape

Record = TypeVar("Record")


class Axial(NamedTuple):
    """The pressure's force aft along the keel, and its moment about the keel line."""

    force: Array
    moment: Array
    # Where the centre of gravity is taken to be if no VCG is given.
    neutral_height: Array


class Sides(NamedTuple):
    """The wetted area of both sides, the height of its centre, and its mean length."""

    area: Array
    height: Array
    run: Array


class Loads(NamedTuple):
    """One hull's forces and wetted shape at an attitude."""

    trim: Array
    lam: Array
    cl_dynamic: Array
    cl_static: Array
    cp: Array
    keel: Array
    chine: Array
    draft: Array
    wetted_beam: Real
    # The mean over the wetted bottom.
    deadrise: Array
    # Height above the keel at which friction acts.
    friction_height: Array
    # Mean slope of the buttocks to the keel line; None for a prism.
    buttock: Array | None = None
    # Trim and λ for CAHI's bottom speed, where they are not those above.
    plate: tuple[Array, Array] | None = None
    # From a model that presses the whole true surface, and counts the sides.
    axial: Axial | None = None
    sides: Sides | None = None


def prism_loads(
    trim: Array,
    lam: Array,
    deadrise: Array,
    cot: Array,
    forces: tuple[Array, Array, Array],
    w: Real = 1.0,
) -> Loads:
    """Loads with a prism's wetted shape: L_k − L_c = w cot α / 2 about the mean length."""
    mean, half = lam / w, w * cot / 4
    keel, chine = mean + half, np.maximum(mean - half, 0) * (w == 1)
    height = w * (np.tan(deadrise) / 4)
    return Loads(trim, lam, *forces, keel, chine, keel * np.sin(trim), w, deadrise, height)


class Flow(NamedTuple):
    """What a model needs to know beside its two unknowns."""

    deadrise: Array
    cv: Array
    # Of the hull, in beams.
    length: Real = np.inf

    def take(self, rows: Index | int) -> Flow:
        return Flow(pick(self.deadrise, rows), pick(self.cv, rows), pick(self.length, rows))


class Scale:
    """The solver works in logarithms of the two unknowns, in which a balance is nearly linear."""

    least_trim_deg, most_trim_deg = 0.05, 45.0
    least_size, most_size = 1e-5, 100.0

    def of(self, unknowns: Array) -> Array:
        return np.log(unknowns)

    def back(self, scaled: Array) -> Array:
        return np.exp(scaled)

    @cached_property
    def limits(self) -> Array:
        """The scaled (low or high, trim or size, 1)."""
        trims = np.radians([self.least_trim_deg, self.most_trim_deg])
        return self.of(np.array([trims, [self.least_size, self.most_size]])).T[..., None]


class SignedScale(Scale):
    """Logarithmic for a planing boat's trim and draught, but passing through zero."""

    least_trim_deg, least_size = -20.0, -3.0
    # About 0.6° and 0.01 beams.
    _LINEAR = 0.01

    def of(self, unknowns: Array) -> Array:
        return np.arcsinh(unknowns / self._LINEAR)

    def back(self, scaled: Array) -> Array:
        return self._LINEAR * np.sinh(scaled)


class Survey(NamedTuple):
    """All that is reported of an attitude."""

    loads: Loads
    # The greatest dynamic p/q; NaN from a model that does not resolve it.
    peak: Real
    flags: list[Flag]


class Model(ABC):
    """A lift model in two unknowns of its own: a trim, and a size that grows with immersion."""

    ranges: tuple[Range, ...] = ()
    hulls = 1
    scale = Scale()
    # It holds at every speed down to rest.
    from_rest = False
    # The balance is met to this share of the weight.
    tolerance = 1e-8
    # Whether the least step gives the slope of its forces; and a step on its scale that does.
    smooth, probe = True, 1e-6

    @abstractmethod
    def loads(self, trim: Array, size: Array, flow: Flow) -> Loads:
        """Forces at an attitude. `trim` and `size` have one shape; `flow` broadcasts to it."""

    def unknowns(self, trim: Array, lam: Array, flow: Flow) -> tuple[Array, Array]:
        """The unknowns that give this trim and λ; NaN if none do."""
        return trim, lam

    def start(self, trim: Array, lam: Array, flow: Flow) -> tuple[Array, Array]:
        """A cheap guess at the unknowns from Savitsky's answer."""
        return trim, lam

    def at_draft(self, trim: Array, draft: Array, flow: Flow) -> tuple[Array, Array] | None:
        """The unknowns at a trim and draught, from a model that gains by starting there."""
        return None

    def survey(self, trim: Array, size: Array, flow: Flow, known: Loads | None = None) -> Survey:
        """The loads, with what the solver has no need of on its way. They may be `known`."""
        loads = self.loads(trim, size, flow) if known is None else known
        return Survey(loads, self.peak(trim, size, flow), self.flags(loads, flow))

    def peak(self, trim: Array, size: Array, flow: Flow) -> Real:
        return np.nan

    def bottom(self, trim: Array, size: Array, flow: Flow) -> Bottom | None:
        """The pressure field of one row."""
        return None

    def flags(self, loads: Loads, flow: Flow) -> list[Flag]:
        values = {
            "trim": np.degrees(loads.trim),
            "deadrise": np.degrees(loads.deadrise),
            "lambda": loads.lam,
            "cv": flow.cv,
        }
        return [flag for limit in self.ranges for flag in limit.flags(values[limit.name])]


@dataclass(frozen=True)
class Fields:
    """The attitudes of some rows. Called with a row, it builds that row's pressure field."""

    model: Model
    name: str
    trim: Array
    size: Array
    flow: Flow
    lam: Array
    draft: Array
    beam: Real | None = None
    q: Real | None = None

    def __call__(self, row: int) -> Attitude | None:
        trim, flow = self.trim[row], self.flow.take(row)
        bottom = self.model.bottom(trim, self.size[row], flow)
        if bottom is None:
            return None
        title = f"{self.name}: trim {np.degrees(trim):.3g}°, λ {pick(self.lam, row):.3g}"
        beam, q = (None if v is None else float(pick(v, row)) for v in (self.beam, self.q))
        return Attitude(
            bottom, trim, f"{title}, $C_V$ {flow.cv:.3g}", beam, q, float(pick(self.draft, row))
        )


def in_chunks(
    work: Callable[[Array, Array, Flow], Record], trim: Array, size: Array, flow: Flow, most: int
) -> Record:
    """`work` on at most `most` attitudes at a time, cut along the rows."""
    if trim.size <= most:
        return work(trim, size, flow)
    runs = np.array_split(np.arange(trim.shape[-1]), min(-(-trim.size // most), trim.shape[-1]))
    parts = [work(trim[..., rows], size[..., rows], flow.take(rows)) for rows in runs]
    return _joined(parts, [(*trim.shape[:-1], rows.size) for rows in runs])


def first_of(record: Any) -> Any:
    """A record's first attitude as scalars, on which NumPy is several times as quick."""
    if isinstance(record, tuple):
        return getattr(type(record), "_make", tuple)(map(first_of, record))
    return record.flat[0] if isinstance(record, np.ndarray) else record


def _joined(parts: Sequence[Any], shapes: Sequence[Shape]) -> Any:
    """Records of arrays, or tuples of such records, as one."""
    first = parts[0]
    if first is None:
        return None
    if isinstance(first, tuple):
        fields = [_joined(field, shapes) for field in zip(*parts, strict=True)]
        return getattr(type(first), "_make", tuple)(fields)
    spread = (
        p if np.shape(p) == s else np.broadcast_to(p, s) for p, s in zip(parts, shapes, strict=True)
    )
    return np.concatenate(list(spread), axis=-1)


def bisect(rising: Callable[[Array], Array], low: Array, high: Array, steps: int) -> Array:
    """Where a rising function crosses zero, for every element at once."""
    for _ in range(steps):
        middle = (low + high) / 2
        above = rising(middle) > 0
        low, high = np.where(above, low, middle), np.where(above, middle, high)
    return (low + high) / 2


def size_for(lam_of: Callable[[Array], Array], lam: Array, most: float) -> Array:
    """The size at which `lam_of` gives `lam`; NaN where none does."""
    low, high = np.full(lam.shape, np.log(1e-6)), np.full(lam.shape, np.log(most))
    size = np.exp(bisect(lambda u: lam_of(np.exp(u)) - lam, low, high, 42))
    return np.where(abs(lam_of(size) / lam - 1) < 1e-6, size, np.nan)
