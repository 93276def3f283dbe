"""A body in still water: what it displaces, and how high its sheer stands."""

from typing import NamedTuple

import numpy as np

from pressure._geometry.bodies import Body, Prism
from pressure._geometry.quadrature import gauss
from pressure._geometry.state import Waterline
from pressure._types import Array

_VOLUME_NODES = 96


class Displacement(NamedTuple):
    """The volume under the water, and its centre."""

    volume: Array
    x: Array
    z: Array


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
    keel, chine = (np.clip((water.aft - z) / tan, 0, prism.length) for z in (0, prism.transom.rise))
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
