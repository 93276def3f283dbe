"""What the balance needs from a lift model. Lengths are in beams and angles in radians."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from pressure._geometry.bodies import Body, body_of
from pressure._geometry.bow import Bowed
from pressure._inputs.hull import Hull
from pressure._results.bottom import RowField, Running
from pressure._results.flags import Flag, Range, pick
from pressure._types import Array, Index, Mask, Real


class Axial(NamedTuple):
    """The pressure's force aft along the keel, and its moment about the keel line."""

    force: Array
    moment: Array


class SideArea(NamedTuple):
    """The wetted area of both sides, the height of its centre, and its mean length."""

    area: Array
    height: Array
    run: Array


class Loads(NamedTuple):
    """One hull's forces, over q b², and its wetted shape at an attitude."""

    trim: Array
    lam: Array
    cl_dynamic: Array
    cl_static: Array
    # Of the pressure, from the transom.
    centre: Array
    # The wetted lengths.
    keel: Array
    chine: Array
    draft: Array
    wetted_beam: Real
    # The mean over the wetted bottom.
    deadrise: Array
    # Height above the keel at which friction acts.
    friction_height: Array
    # Trim and λ for CAHI's bottom speed, where they are not those above.
    plate: tuple[Array, Array] | None = None
    # From a model that presses a true surface; and from one that counts the sides.
    axial: Axial | None = None
    sides: SideArea | None = None
    # cot α of the true stagnation line, from a model that counts spray as part of the bare hull.
    sweep: Array | None = None
    # The wetted share of the transom's beam, where the wetted beam does not tell it.
    transom: Array | None = None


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
    # Of a prism that is cut off.
    length: Real = np.inf
    # None for a prism.
    hull: Hull | None = None
    # Fewer cells will do, since the attitude is only a start.
    rough: bool = False
    # The square end is replaced by an ordinary bow.
    bowed: bool = False
    # The multiple of its length that a running prism may wet.
    overrun: Real = 1.0

    def take(self, rows: Index | int) -> Flow:
        return Flow._make(pick(values, rows) for values in self)

    def true_body(self) -> Body:
        """The hull with its true sections, or the prism at its length."""
        body = body_of(self.hull, self.deadrise, self.length, self.rough)
        return Bowed(body) if self.bowed else body


class SolverAxes:
    """The solver works in logarithms of the two unknowns, in which a balance is nearly linear."""

    least_trim_deg, most_trim_deg = 0.05, 45.0
    least_immersion, most_immersion = 1e-5, 100.0

    def of(self, unknowns: Array) -> Array:
        return np.log(unknowns)

    def back(self, scaled: Array) -> Array:
        return np.exp(scaled)

    @cached_property
    def limits(self) -> Array:
        """The scaled (low or high, trim or immersion, 1)."""
        trims = np.radians([self.least_trim_deg, self.most_trim_deg])
        return self.of(np.array([trims, [self.least_immersion, self.most_immersion]])).T[..., None]


class SignedAxes(SolverAxes):
    """Logarithmic for a planing boat's trim and draught, but passing through zero."""

    least_trim_deg, least_immersion = -20.0, -3.0
    # About 0.6° and 0.01 beams.
    _LINEAR = 0.01

    def of(self, unknowns: Array) -> Array:
        return np.arcsinh(unknowns / self._LINEAR)

    def back(self, scaled: Array) -> Array:
        return self._LINEAR * np.sinh(scaled)


BOW_UP_ONLY, ANY_TRIM = SolverAxes(), SignedAxes()


class Findings(NamedTuple):
    """All that is reported of an attitude."""

    loads: Loads
    # The greatest dynamic p/q; NaN from a model that does not resolve it.
    peak: Real
    flags: list[Flag]


class Model:
    """Lift as a function of two unknowns: a trim, and an immersion.

    The immersion is whatever measure of depth suits the model, and only the model reads it.
    """

    name: str
    # If no band has been fitted to it, its verdict on porpoising borrows this method's bias.
    nearest_scored = "morabito"
    ranges: tuple[Range, ...] = ()
    hulls = 1
    # It holds at every speed down to rest: it counts the wet sides, wave-making and spray.
    from_rest = False
    # For a dear model: the solver's last step need not be checked if it is shorter than this.
    trusted_step = 0.0
    # Its forces may step by this share, as a cell passes a kink in the hull or the field.
    force_step = 0.0
    # Its forces can be differenced over a tiny step.
    smooth = True
    # The step on the solver's axes over which they are differenced for the stiffness.
    probe = 1e-6

    def loads(self, trim: Array, immersion: Array, flow: Flow, /) -> Loads:
        """Forces at an attitude. The unknowns have one shape; `flow` broadcasts to it."""
        raise NotImplementedError

    def axes(self, flow: Flow) -> SolverAxes:
        return BOW_UP_ONLY

    def starts_roughly(self, flow: Flow) -> bool:
        """Whether a `rough` flow is so much cheaper that the solver should balance that first."""
        return False

    def unknowns(self, trim: Array, lam: Array, flow: Flow) -> tuple[Array, Array]:
        """The unknowns that give this trim and λ; NaN if none do."""
        return trim, lam

    def start(self, trim: Array, lam: Array, flow: Flow) -> tuple[Array, Array]:
        """A cheap guess at the unknowns from Savitsky's answer."""
        return trim, lam

    def at_draft(self, trim: Array, draft: Array) -> tuple[Array, Array] | None:
        """The unknowns at a trim and draught, from a model that gains by starting there."""
        return None

    def held(self, trim: Array, draft: Array, flow: Flow) -> tuple[Array, Array] | None:
        """The unknowns at the keel's trim and draught; None if they must be sought by their λ."""
        return self.at_draft(trim, draft)

    def may_fold(self, trim: Array, immersion: Array, flow: Flow) -> Mask | Literal[False]:
        """Where to look for another stable balance. A row with no first one has NaN unknowns."""
        return False

    def findings(
        self, trim: Array, immersion: Array, flow: Flow, known: Loads | None, /
    ) -> Findings:
        """The loads, with what the solver has no need of on its way. They may be `known`."""
        loads = self.loads(trim, immersion, flow) if known is None else known
        return Findings(loads, self.peak(trim, immersion, flow), self.flags(loads, flow))

    def peak(self, trim: Array, immersion: Array, flow: Flow, /) -> Real:
        return np.nan

    def field_at(self, trim: Array, immersion: Array, flow: Flow, /) -> object | None:
        """The pressure field at an attitude."""
        return None

    def straight_trim_deg(self, loads: Loads, flow: Flow) -> Real:
        """The trim of a straight keel like the one that the model sees."""
        return np.degrees(loads.trim)

    def flags(self, loads: Loads, flow: Flow) -> list[Flag]:
        values = {
            "trim": self.straight_trim_deg(loads, flow),
            "deadrise": np.degrees(loads.deadrise),
            "lambda": loads.lam,
            "cv": flow.cv,
        }
        return [flag for limit in self.ranges for flag in limit.flags(values[limit.name])]


@dataclass(frozen=True)
class RowFields:
    """The attitudes of some rows. Called with a row, it builds that row's pressure field."""

    model: Model
    name: str
    trim: Array
    immersion: Array
    flow: Flow
    lam: Array
    draft: Array
    beam: Real | None = None
    q: Real | None = None
    running: Running | None = None

    def __call__(self, row: int) -> RowField | None:
        trim, flow = self.trim[row], self.flow.take(row)
        field = self.model.field_at(trim, self.immersion[row], flow)
        if field is None:
            return None
        title = f"{self.name}: trim {np.degrees(trim):.3g}°, λ {pick(self.lam, row):.3g}"
        beam, q = (None if v is None else float(pick(v, row)) for v in (self.beam, self.q))
        draft = float(pick(self.draft, row))
        running = self.running and Running._make(float(pick(v, row)) for v in self.running)
        return RowField(
            field, trim, draft, f"{title}, $C_V$ {flow.cv:.3g}", beam, q, running=running
        )
