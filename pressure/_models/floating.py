"""A body at rest: Archimedes' forces, and the particulars of its waterline."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from pressure._inputs.hull import Hull
from pressure._models.base import Axial, Flow, Loads, Model, SignedScale, in_chunks
from pressure._models.bodies import Body, Prism, RealBody, Waterline
from pressure._types import Array, Real

_STATIONS, _SURVEYED_TOGETHER = 400, 16
# A real bow's angle is that of a chord to this share of the waterline beam, past any rounding.
_ENTRANCE_BREADTH = 0.2
# A prism has no bow. Its entrance runs to the full breadth, over one beam at least.
_SHORTEST_ENTRANCE = 1.0


class Particulars(NamedTuple):
    """In beams and radians."""

    greatest_draft: Array
    length: Array
    beam: Array
    entrance: Array
    transom_ratio: Array
    wetted_area: Array
    freeboard: Array


class Floating(Model):
    """The unknowns are the trim and the draught at the transom. Lift is that at the flow's C_V."""

    scale = SignedScale()
    from_rest = True

    def __init__(self, hull: Hull | None) -> None:
        self._real = None if hull is None else RealBody(hull)
        self._chunk = 3072 if hull is None else 24

    def _body(self, flow: Flow) -> Body:
        return self._real or Prism(flow.deadrise, flow.length)

    def loads(self, trim: Array, size: Array, flow: Flow) -> Loads:
        return in_chunks(self._loads, trim, size, flow, self._chunk)

    def _loads(self, trim: Array, size: Array, flow: Flow) -> Loads:
        water = Waterline(size / np.cos(trim), np.tan(trim))
        volume, moment, first = self._body(flow).archimedes(water)
        lift, height, one = 2 / flow.cv**2 * volume, first / volume, np.ones_like(trim)
        # The force is upright, so part of it lies along the keel.
        axial = -lift * np.sin(trim)
        unused = one, one, size, one, flow.deadrise, 0 * one
        along = Axial(axial, axial * height, height)
        return Loads(trim, one, 0 * one, lift, moment / volume, *unused, axial=along)

    def at_draft(self, trim: Array, draft: Array, flow: Flow) -> tuple[Array, Array]:
        return trim, draft

    def particulars(self, trim: Array, size: Array, flow: Flow) -> Particulars:
        return in_chunks(self._particulars, trim, size, flow, _SURVEYED_TOGETHER)

    def _particulars(self, trim: Array, size: Array, flow: Flow) -> Particulars:
        body, cos = self._body(flow), np.cos(trim)
        water = Waterline(size / cos, np.tan(trim))
        tip = body.front(water, 0.5, 0.0)
        x = tip * np.linspace(0, 1, _STATIONS + 1)[:, None]
        level, step = water.at(x), tip / _STATIONS
        depth = level - body.local(x).keel
        area = body.immersed(x, level).area
        # The breadth is how fast the area grows with the level.
        breadth = (area - body.immersed(x, level - 1e-7).area) / 1e-7
        beam = breadth.max(0)
        stern = _first_reaching(depth, 0.0) * step
        if self._real is None:
            run = _first_reaching(breadth[::-1], 0.999 * beam) * step
            entrance = np.arctan(beam / 2 / np.maximum(run, _SHORTEST_ENTRANCE))
        else:
            run = _first_reaching(breadth[::-1], _ENTRANCE_BREADTH * beam) * step
            entrance = np.arctan2(_ENTRANCE_BREADTH * beam / 2, run)
        girth = body.wet_girth(x, water)
        wetted = (girth[1:] + girth[:-1]).sum(0) * step
        length, transom = (tip - stern) / cos, area[0] / area.max(0)
        return Particulars(
            depth.max(0) * cos, length, beam, entrance, transom, wetted, body.freeboard(water)
        )


def _first_reaching(values: Array, target: Real) -> Array:
    """The fractional index along the first axis at which `values` first reach `target`."""
    index = (values >= target).argmax(0)
    before, after = (np.take_along_axis(values, i[None], 0)[0] for i in (index - 1, index))
    return np.where(index > 0, index - (after - target) / (after - before), 0.0)
