"""Integrals of a pressure field over arbitrary triangles, in time linear in their number."""

from collections.abc import Callable

import numpy as np

from pressure._fields.base import Field, Pressure
from pressure._geometry.quadrature import gauss
from pressure._seakeeping.field import InstantField
from pressure._types import Array, Index

_WIDEST_SLICE = 0.005  # beams; the pressure falls to zero over 0.01 at the chine
_LONGEST_PIECE = 0.04  # in X^⅓, which spreads the spike out
_NODES, _WEIGHTS, _ = gauss(2)
_CHUNK = 20_000  # slices


def integrate(field: Field, corners: Array) -> Array:
    """∫ p_dynamic/q and ∫ p_static/q over the plan of triangles (n, corner, xy), in beams."""
    if isinstance(field, InstantField):
        return _by_sections(field, corners)
    eta = np.linspace(0, 1, 257)
    front = field.surface.edges.stagnation(eta)
    front_y = np.maximum.accumulate(eta * field.surface.half_beam_at(front))
    widest = np.max(field.surface.half_beam_at(np.linspace(0, front.max(), 257)))

    def front_at(y: Array) -> Array:
        return np.interp(abs(y), front_y, front)

    return _sliced(field.at, corners, (-widest, widest), front_at)


def _by_sections(field: InstantField, corners: Array) -> Array:
    """In waves a strip may be wetted in several pieces, but a section has one edge on each side."""
    surface = field.surface

    def pressure(y: Array, x: Array) -> Pressure:
        return field.at(x, y)

    def edge_at(x: Array) -> Array:
        return surface.at(x, 0 * x).wetted_half

    length = 0.0, float(surface.body.length)
    port, starboard = (corners[..., ::-1] * [side, 1] for side in (1, -1))
    return _sliced(pressure, port, length, edge_at) + _sliced(pressure, starboard, length, edge_at)


def _sliced(
    pressure: Callable[[Array, Array], Pressure],
    corners: Array,
    span: tuple[float, float],
    edge_at: Callable[[Array], Array],
) -> Array:
    """Over triangles in (u, v), where v is in the `span` and u between 0 and a spike at an edge."""
    order = corners[..., 1].argsort(axis=1)[..., None]
    low, middle, high = np.take_along_axis(corners, order, 1).transpose(1, 0, 2)
    sums = np.zeros((2, len(corners)))
    # Each triangle is two trapezia, cut into slices of constant v.
    for start, end in ((low, middle), (middle, high)):
        edges = (np.clip(point[:, 1], *span) for point in (start, end))
        owners, all_v, all_widths = _gauss_pieces(next(edges), next(edges), _WIDEST_SLICE)
        for i in range(0, owners.size, _CHUNK):
            part = slice(i, i + _CHUNK)
            owner, v, width = owners[part], all_v[part], all_widths[part]
            ends = _u_at(v, start[owner], end[owner]), _u_at(v, low[owner], high[owner])
            origin = edge_at(v)
            near, far = (
                np.cbrt(origin - np.clip(f(*ends), 0, origin)) for f in (np.maximum, np.minimum)
            )
            line, root, weight = _gauss_pieces(near, far, _LONGEST_PIECE)
            area = 3 * root * root * weight * width[line]
            for total, p in zip(sums, pressure(origin[line] - root**3, v[line]), strict=True):
                np.add.at(total, owner[line], p * area)
    return sums


def _u_at(v: Array, start: Array, end: Array) -> Array:
    return start[:, 0] + (end[:, 0] - start[:, 0]) * (v - start[:, 1]) / (end[:, 1] - start[:, 1])


def _gauss_pieces(start: Array, end: Array, longest: float) -> tuple[Index, Array, Array]:
    """Composite Gauss nodes on many intervals: each node's interval, place and weight."""
    counts = np.ceil((end - start) / longest - 1e-9).astype(int)
    owner = np.repeat(np.arange(counts.size), counts)
    piece = np.arange(owner.size) - np.repeat(np.cumsum(counts) - counts, counts)
    size = ((end - start)[owner] / counts[owner])[:, None]
    nodes = start[owner, None] + (piece[:, None] + _NODES) * size
    return np.repeat(owner, _NODES.size), nodes.ravel(), (_WEIGHTS * size).ravel()


def smooth_mean(pressure: Callable[[Array], Array], corners: Array) -> Array:
    """The mean over each triangle of a pressure that has no spike, given at (…, xyz)."""
    t, weights, _ = gauss(8)
    u, v = np.outer(t, 1 + 0 * t).ravel(), np.outer(1 - t, t).ravel()
    points = np.column_stack([1 - u - v, u, v]) @ corners
    return pressure(points) @ (2 * np.outer((1 - t) * weights, weights).ravel())
