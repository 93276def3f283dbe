"""A body in still water: what it displaces, and the particulars of its waterline."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from pressure._geometry import outlines
from pressure._geometry.bodies import Body, Prism
from pressure._geometry.edges import edges_of
from pressure._geometry.quadrature import gauss
from pressure._geometry.state import State, Waterline
from pressure._types import Array, Real

_VOLUME_NODES, _WATERLINE_STATIONS = 96, 400
# A real bow's angle is that of a chord to this share of the waterline beam, past any rounding.
_ENTRANCE_BREADTH = 0.2
# A prism has no bow. Its entrance runs to the full breadth, over one beam at least.
_SHORTEST_ENTRANCE = 1.0
# The skin's lean fore and aft is taken over twice this length.
_LEAN_STEP = 0.02


class Displacement(NamedTuple):
    """The volume under the water, and its centre."""

    volume: Array
    x: Array
    z: Array


class Particulars(NamedTuple):
    greatest_draft: Array
    length: Array
    beam: Array
    entrance: Array
    transom_ratio: Array
    wetted_area: Array
    freeboard: Array


def displacement(body: Body, water: Waterline) -> Displacement:
    if isinstance(body, Prism):
        x, weight = _exact_nodes(body, water)
    else:
        x, weight = (body.length * v for v in gauss(_VOLUME_NODES, axes=water.aft.ndim)[:2])
    area, moment = body.immersed(x, water.at(x))
    slices = area * weight
    volume = slices.sum(0)
    return Displacement(volume, (slices * x).sum(0) / volume, (moment * weight).sum(0) / volume)


def _exact_nodes(prism: Prism, water: Waterline) -> tuple[Array, Array]:
    """A prism's sections are cubic in x between the places where keel and chine emerge."""
    tan = np.where(water.tan_trim == 0, 1e-12, water.tan_trim)
    keel, chine = (
        np.clip((water.aft - z) / tan, 0, prism.length) for z in (0, prism.tan_deadrise / 2)
    )
    # The dry piece lies forward if the bow is up, and aft if it is down.
    starts = np.array([np.minimum(keel, chine), np.where(tan > 0, 0, chine)])
    spans = np.array([abs(keel - chine), np.where(tan > 0, chine, prism.length - chine)])
    x = np.concatenate([starts + t * spans for t in gauss(2).nodes])
    return x, np.concatenate([spans, spans]) / 2


def freeboard(body: Body, water: Waterline) -> Array:
    """The least height of the sheer above the water; infinite where no sheer is known."""
    if body.sheer is None:
        return np.full(water.aft.shape, np.inf)
    x = body.stations(water.aft.ndim)
    return (body.sheer.reshape(x.shape) - water.at(x)).min(0)


def particulars(body: Body, state: State) -> Particulars:
    """For a list of attitudes."""
    water, cos = state.waterline(), np.cos(state.trim)
    tip = edges_of(body, water).keel_length
    x = tip * np.linspace(0, 1, _WATERLINE_STATIONS + 1)[:, None]
    level, step = water.at(x), tip / _WATERLINE_STATIONS
    depth = level - body.section(x).keel_z
    area = body.immersed(x, level)[0]
    # The breadth is how fast the area grows with the level.
    breadth = (area - body.immersed(x, level - 1e-7)[0]) / 1e-7
    beam = breadth.max(0)
    stern = _first_reaching(depth, 0.0) * step
    if not body.is_prism:
        run = _first_reaching(breadth[::-1], _ENTRANCE_BREADTH * beam) * step
        entrance = np.arctan2(_ENTRANCE_BREADTH * beam / 2, run)
    else:
        run = _first_reaching(breadth[::-1], 0.999 * beam) * step
        entrance = np.arctan(beam / 2 / np.maximum(run, _SHORTEST_ENTRANCE))
    girth = _wet_girth(body, x, level)
    wetted = (girth[1:] + girth[:-1]).sum(0) * step
    length, transom = (tip - stern) / cos, area[0] / area.max(0)
    sheer = freeboard(body, water)
    return Particulars(depth.max(0) * cos, length, beam, entrance, transom, wetted, sheer)


def _wet_girth(body: Body, x: Array, level: Array) -> Array:
    """The wetted area of one half per unit length."""
    _, _, dy, dz = outlines.wet_pieces(body.outline(x), level)
    # Toward the bow the skin also leans fore and aft, which adds to its area.
    ahead, behind = body.outline(x + _LEAN_STEP), body.outline(x - _LEAN_STEP)
    out, up = (ahead - behind)[:, :-1] / (2 * _LEAN_STEP)
    return np.sqrt(dy**2 + dz**2 + (dy * up - dz * out) ** 2).sum(0)


def _first_reaching(values: Array, target: Real) -> Array:
    """The fractional index along the first axis at which `values` first reach `target`."""
    index = (values >= target).argmax(0)
    before, after = (np.take_along_axis(values, i[None], 0)[0] for i in (index - 1, index))
    return np.where(index > 0, index - (after - target) / (after - before), 0.0)
