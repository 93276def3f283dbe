"""`long-hull` as a model for the solver, and as a field for maps and loads."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from pressure._formulas import long_hull as formula
from pressure._formulas import morabito
from pressure._inputs.hull import Hull
from pressure._models.base import (
    Flow,
    Loads,
    Model,
    Scale,
    SignedScale,
    Survey,
    in_chunks,
    size_for,
)
from pressure._models.bodies import Body, Prism, RealBody, sheer_flag
from pressure._models.field import StripBottom
from pressure._models.long_hull import Running
from pressure._models.prism import LONG, STEEP, TRIM, dry_chines
from pressure._models.strips import bow_flag, shape_flags, steep_bottom
from pressure._results.bottom import Patch
from pressure._results.flags import only
from pressure._types import Array

# The ridge is gone within this share of the stagnation line's length behind the wetted chine.
_RIDGE_FADE = 0.1
# Below this C_V the dynamic field carries about 1 % of the weight, so its ranges do not matter.
_CV_THAT_MATTERS = 0.5


@dataclass(frozen=True)
class LongHullBottom(StripBottom):
    running: Running

    @property
    def keel_slope(self) -> float:
        return self.running.body.keel_slope_in_file

    def stagnation(self, eta: Array) -> Array:
        return self.running.body.front(self.running.water, self.running.nodes.widest, eta)

    def half_beam(self, x: Array) -> Array:
        half = np.minimum(self.running.body.local(x).half, self.running.nodes.widest)
        return half + np.zeros_like(x)

    def height(self, x: Array, y: Array) -> Array:
        return self.running.body.height(x, y)

    def on_strip(self, x: Array, aft: Array, eta: Array) -> tuple[Array, Array]:
        running, y = self.running, eta * self.half_beam(x)
        section = running.section(x)
        across = np.minimum(y / np.maximum(section.half, 1e-12), 1)
        fade = _RIDGE_FADE * (running.nodes.keel - running.nodes.chine)
        ridge = (1 + section.behind / (fade + section.spike * section.wedge)) ** -2
        shape = ridge * formula.ridge_shape(across, running.ridge(section))
        shape = shape + (1 - ridge) * formula.aft_shape(across)
        dynamic = running.scale * section.pressure * running.dynamic_kept(x) * shape
        # A hull that is bow down or has rocker may lift its stern clear.
        wet = y <= section.half + 1e-3
        under = running.head_water.at(x) - self.height(x, y)
        under = under - running.edge_loss(x, section) * formula.edge_shape(across)
        return np.minimum(dynamic, 1) * wet, self.head(x, under)

    def walls(self, resolution: int) -> list[Patch]:
        """The transom while it is wet, a square bow, and the sides of a hull with flare."""
        running, found = self.running, self._flare(resolution)
        eta, share = np.linspace(-1, 1, 2 * resolution + 1)[:, None], np.linspace(0, 1, 9)
        for end, inboard in ((np.zeros(()), 1), (running.nodes.keel, -1)):
            y, level = inboard * eta * self.half_beam(end), running.head_water.at(end)
            foot = self.height(end + 0 * y, abs(y))
            z = foot + share * np.maximum(level - foot, 0)
            static = self.head(end, level - z)
            if static.any() and (inboard > 0 or end >= running.body.length):
                # The bow's drag is spread over the face, which the bow wave makes a little taller.
                areas = [running.body.immersed(end, z).area for z in (running.water.at(end), level)]
                dynamic = formula.SQUARE_BOW_DRAG * (inboard < 0) * areas[0] / areas[1]
                found.append(Patch(*np.broadcast_arrays(end, y, z, dynamic, static)))
        return found

    def _flare(self, resolution: int) -> list[Patch]:
        running = self.running
        x = running.nodes.keel * np.linspace(0, 1, 4 * resolution + 1) ** 1.5
        y, z = np.moveaxis(running.body.side(x), -1, 0)
        if np.ptp(y, axis=1).max() < 1e-6:
            return []
        # Points above the water slide down the side to it.
        level = running.side_water.at(x)[:, None]
        wet = z[:, :1] + np.maximum(level - z[:, :1], 0) * np.linspace(0, 1, resolution // 2 + 1)
        y = np.array(
            [np.interp(*row) for row in zip(wet, np.maximum.accumulate(z, 1), y, strict=True)]
        )
        port = Patch(*np.broadcast_arrays(x[:, None], y, wet, 0.0, self.on_side(x[:, None], wet)))
        return [port, Patch(*(values[::-1] for values in port._replace(y=-y)))]

    def on_side(self, x: Array, z: Array) -> Array:
        return self.head(x, self.running.side_water.at(x) - z) * (x <= self.running.nodes.keel)

    def on_transom(self, z: Array) -> Array:
        return self.head(0 * z, self.running.head_water.aft - z)

    def head(self, x: Array, under: Array) -> Array:
        """Static p/q at x, `under` the water along the hull's z."""
        running = self.running
        depth = np.maximum(under, 0) * np.cos(running.trim)
        return 2 * depth / running.cv**2 * (1 - running.head_lost(x))


class LongHull(Model):
    """The unknowns are the trim and the draught at the transom.

    A body that `ends` has a bow, and so may float level or bow down.
    """

    ranges = (TRIM, LONG, STEEP)
    from_rest = True

    def __init__(self, hull: Hull | None, ends: bool = False) -> None:
        self._real = None if hull is None else RealBody(hull)
        self.scale = SignedScale() if ends or hull is not None else Scale()
        # So many attitudes' nodes fit the cache, and the allocator's small blocks.
        self._chunk = 600 if hull is None else 24

    def body(self, flow: Flow) -> Body:
        return self._real or Prism(flow.deadrise, flow.length)

    def _running(self, trim: Array, size: Array, flow: Flow) -> Running:
        trim, size, *_ = np.broadcast_arrays(trim, size, *flow)
        return Running(self.body(flow), trim, size, flow.cv)

    def loads(self, trim: Array, size: Array, flow: Flow) -> Loads:
        return in_chunks(lambda *at: self._running(*at).loads(), trim, size, flow, self._chunk)

    def unknowns(self, trim: Array, lam: Array, flow: Flow) -> tuple[Array, Array]:
        if self._real is not None:
            return trim, size_for(lambda size: self.loads(trim, size, flow).lam, lam, 1e2)
        cot = morabito.sweep(trim, flow.deadrise)
        w, own = morabito.wetted_beam(lam, cot)
        return trim, w * (own + cot / 4) * np.sin(trim)

    def start(self, trim: Array, lam: Array, flow: Flow) -> tuple[Array, Array]:
        lead = np.minimum(morabito.sweep(trim, flow.deadrise) / 4, lam)
        return trim, (lam + lead) * np.sin(trim)

    def at_draft(self, trim: Array, draft: Array, flow: Flow) -> tuple[Array, Array]:
        return trim, draft

    def survey(self, trim: Array, size: Array, flow: Flow, known: Loads | None = None) -> Survey:
        def look(*at: Any) -> tuple[Loads, Array, Array, Array, Array]:
            running = self._running(*at)
            s = running.sections
            steep = running.mean(steep_bottom(np.arctan(s.local.tan), s.slope))
            hollow = running.mean(running.trim + np.arctan(s.slope) <= 0)
            return (
                running.loads(),
                running.peak(),
                steep,
                hollow,
                running.body.freeboard(running.water),
            )

        loads, peak, steep, hollow, freeboard = in_chunks(look, trim, size, flow, self._chunk)
        flags = [*self.flags(loads, flow), dry_chines(loads)]
        if self._real is not None:
            flags += shape_flags(steep, hollow)
        bow = bow_flag(loads.keel, self.body(flow).length)
        return Survey(
            loads, peak, [*only(flags, flow.cv > _CV_THAT_MATTERS), bow, sheer_flag(freeboard)]
        )

    def bottom(self, trim: Array, size: Array, flow: Flow) -> LongHullBottom:
        return LongHullBottom(self._running(trim, size, flow))
