"""The `panel` model: each strip's wetted length, iterated until the risen water meets the hull."""

from typing import NamedTuple

import numpy as np

from pressure._equilibrium.holding import of_prism
from pressure._equilibrium.model import Flow, Loads, Model
from pressure._equilibrium.roots import immersion_for
from pressure._methods.base import LONG, SLOW
from pressure._methods.panel.sources import Grid, Plan
from pressure._results.flags import Flag, Range
from pressure._types import Array, Index, Real

DEFAULT_CELLS = 6


class Contact(NamedTuple):
    """A converged attitude, as arrays of (strip, cell from the transom forward)."""

    pressure: Array
    # The share of each cell that is wet; below 1 at the front.
    wet: Array


def move_fronts(count: Index, pressure: Array, clearance: Array) -> Index:
    """New wet-cell counts: one back where the front cell pulls, else on to the water's edge."""
    strips, cells = np.arange(count.size), np.arange(pressure.shape[1])
    pulls = (count > 0) & (pressure[strips, count - 1] < -1e-12)
    clear = (clearance > -1e-12) & (cells >= count[:, None])
    return np.where(pulls, count - 1, np.where(clear.any(1), clear.argmax(1), cells.size))


def find_contact(compliance: Array, hull: Array) -> Contact | None:
    """Pressures that hold the water on the `hull` heights; None if the fronts do not settle."""
    strips, cells = hull.shape
    count, seen = (hull < 0).sum(1), set()
    while count.max() < cells and (state := count.tobytes()) not in seen:
        seen.add(state)
        wet = (np.arange(cells) < count[:, None]).ravel()
        pressure = np.zeros(hull.shape)
        pressure.ravel()[wet] = np.linalg.solve(compliance[np.ix_(wet, wet)], hull.ravel()[wet])
        clearance = hull - (compliance @ pressure.ravel()).reshape(hull.shape)
        moved = move_fronts(count, pressure, clearance)
        if (moved != count).any():
            # Neighbours that move together can undo each other; then move one at a time.
            if moved.tobytes() in seen:
                moved = np.where(np.arange(strips) == (moved != count).argmax(), moved, count)
            count = moved
            continue
        return Contact(pressure, _wet_shares(compliance, count, pressure, clearance))
    return None


def _wet_shares(compliance: Array, count: Index, pressure: Array, clearance: Array) -> Array:
    """A front cell is empty when its pressure is 0 and full when the clearance ahead has closed.

    The pressure is turned into a clearance by the strip's own compliance, which does not jump
    when a neighbour's front moves. So the wetted lengths are continuous in the draught.
    """
    cells = pressure.shape[1]
    share = (np.arange(cells) < count[:, None]).astype(float)
    for strip in np.flatnonzero(count):
        n, first = count[strip], strip * cells
        own = compliance[first : first + n + 1, first : first + n]
        release = np.linalg.solve(own[:n], np.eye(n)[-1])
        closed = abs(own[n] @ release / release[-1]) * pressure[strip, n - 1]
        share[strip, n - 1] = np.clip(closed / (closed + clearance[strip, n]), 0, 1)
    return share


_PASSES_ON_A_HULL = 5


class PanelModel(Model):
    """One layout at one speed. Its immersion is the `nominal` keel length, under calm water."""

    ranges = (
        Range("trim", "trim in degrees", None, 10, "the theory is linear in the slopes"),
        Range("deadrise", "deadrise in degrees", None, 25, "the theory is linear in the slopes"),
        Range("cv", "C_V", None, 5, "the theory has no cross-flow lift and runs low"),
        SLOW,
        LONG,
    )

    # Long enough to span the cells, which wet one at a time.
    smooth, probe = False, 0.04

    def __init__(
        self,
        layout: str,
        gap: float | None,
        cv: float,
        nominal_length: float,
        cells: int = DEFAULT_CELLS,
        domain: float = 1.0,
        cache: dict[Plan, Array] | None = None,
    ) -> None:
        kind = "pair" if gap else "half" if layout == "vee" else "whole"
        self.layout, self.gap, self.hulls = layout, gap, 2 if gap else 1
        self.grid = Grid(Plan(kind, gap or 0.0, cv, nominal_length, cells, domain))
        self._cache = {} if cache is None else cache
        self.inner = self.grid.sides[self.grid.hull_strips[0]]
        self.from_keel = self.keel_distance(self.grid.y[self.grid.hull_strips])

    def keel_distance(self, y: Array) -> Array:
        """How far a point of the starboard hull is from its deepest line."""
        keel = {"inverse": 1.0, "vee": 0.5 if self.gap else 0.0}.get(self.layout, 0.0)
        return abs(y - self.inner - keel)

    def heights(self, x: Array, trim: float, nominal: float, deadrise: float) -> Array:
        """Height of the hull above the calm water at (strip, x)."""
        return (x - nominal) * np.tan(trim) + self.from_keel[:, None] * np.tan(deadrise)

    def contact(self, trim: float, nominal: float, deadrise: float) -> Contact | None:
        grid = self.grid
        # Nominal lengths that end in the same cell have the same grid.
        key = grid.plan._replace(nominal_length=grid.reach)
        if key not in self._cache:
            if len(self._cache) > 8:
                self._cache.clear()
            self._cache[key] = grid.compliance()
        hull = self.heights(grid.edges[grid.hull_cells + 1], trim, nominal, deadrise)
        return find_contact(self._cache[key], hull)

    def _forces(self, trim: float, nominal: float, deadrise: float) -> tuple[float, ...]:
        found = self.contact(trim, nominal, deadrise) if np.isfinite(trim + nominal) else None
        if found is None:
            # An attitude too deep for the grid counts as too much lift, so a search turns back.
            deep = nominal > self.grid.plan.nominal_length
            return (np.inf, np.inf, 0.0, *[np.nan] * 5) if deep else (np.nan,) * 8
        grid = self.grid
        x, area = grid.edges[grid.hull_cells], grid.cell / self.from_keel.size
        lift = found.pressure.sum() * area
        static = (found.wet * self.heights(x, trim, nominal, deadrise)).sum() * area
        static *= -2 / grid.plan.cv**2
        lengths = found.wet.sum(1) * grid.cell
        keel, chine = self._edge_lengths(lengths)
        w = lengths.mean() / (keel / 2) if chine == 0 else 1.0
        height = (lengths * self.from_keel).sum() / lengths.sum() * np.tan(deadrise)
        cp = (found.pressure * x).sum() * area / lift
        return lengths.mean(), lift - static, static, cp, keel, chine, min(w, 1.0), height

    def _edge_lengths(self, lengths: Array) -> tuple[float, float]:
        """Wetted keel and chine, from a straight line through the wet strips' lengths."""
        wet = lengths > 0
        if not wet.any() or np.ptp(self.from_keel[wet]) < 1e-9:
            return float(lengths.max()), 0.0
        slope, keel = np.polyfit(self.from_keel[wet], lengths[wet], 1)
        chine = keel + slope * (self.from_keel.max() + self.grid.cell / 2)
        return float(keel), float(max(chine, 0)) if wet.all() else 0.0

    def loads(self, trim: Array, nominal: Array, flow: Flow, /) -> Loads:
        deadrise = flow.deadrise
        rows = [self._forces(*row) for row in np.broadcast(trim, nominal, deadrise)]
        *shape, w, height = np.array(rows).T.reshape(8, *np.shape(trim))
        lam, dynamic, static, cp, keel, chine = shape
        draft = nominal * np.sin(trim)
        return Loads(trim, lam, dynamic, static, cp, keel, chine, draft, w, deadrise, height)

    def unknowns(self, trim: Array, lam: Array, flow: Flow) -> tuple[Array, Array]:
        def lam_at(nominal: Array, rows: Index) -> Array:
            return self.loads(trim[rows], nominal, flow.take(rows)).lam

        return trim, immersion_for(lam_at, lam, self.grid.plan.nominal_length)

    def held(self, trim: Array, draft: Array, flow: Flow) -> tuple[Array, Array]:
        lam = np.ones_like(trim)
        # A real hull's prism depends a little on the wetted length.
        for _ in range(_PASSES_ON_A_HULL if flow.hull else 0):
            found = self.loads(*nominal_attitude(trim, draft, lam, flow), flow).lam
            lam = np.where(np.isfinite(found), found, self.grid.plan.nominal_length)
        return nominal_attitude(trim, draft, lam, flow)

    def start(self, trim: Array, lam: Array, flow: Flow) -> tuple[Array, Array]:
        nominal = nominal_guess(self.layout, trim, lam, flow.deadrise)
        return trim, np.minimum(nominal, self.grid.plan.nominal_length)

    def field_at(self, trim: Array, nominal: Array, flow: Flow, /) -> PanelBottom | None:
        attitude = float(trim), float(nominal), float(flow.deadrise)
        found = self.contact(*attitude)
        return None if found is None else PanelBottom(self, found, *attitude)

    def flags(self, loads: Loads, flow: Flow) -> list[Flag]:
        narrow = Range("gap", "the gap in beams", 0.5, None, "the waves between get too steep")
        cells = loads.lam * self.grid.plan.cells
        coarse = "the mean wetted length is {} cells, below 6: the grid is too coarse for it"
        dry = "the chines are dry at λ {}: only a few strips carry the load"
        return [
            *super().flags(loads, flow),
            *narrow.flags(self.gap or np.nan),
            Flag("coarse_grid", cells < 6, coarse, cells),
            Flag("dry_chines", loads.chine <= 0, dry, loads.lam),
        ]


def nominal_attitude(trim: Real, draft: Real, lam: Real, flow: Flow) -> tuple[Array, Array]:
    """The trim and the nominal keel length; NaN unless the bow is up and the transom wet."""
    trim, draft = of_prism(trim, draft, lam, flow)
    return np.asarray(trim), np.where((trim > 0) & (draft > 0), draft / np.sin(trim), np.nan)


def nominal_guess(layout: str, trim: Array, lam: Array, deadrise: Array) -> Array:
    """A rough nominal keel length for a given λ."""
    lead = np.tan(deadrise) / np.tan(trim) * (0.2 if layout == "vee" else 0.4)
    return 0.9 * lam + np.minimum(lead, 1.5 * lam)


class PanelBottom(NamedTuple):
    """One attitude's pressures, from which its mesh and the water round it are drawn."""

    model: PanelModel
    contact: Contact
    trim: float
    nominal: float
    deadrise: float
