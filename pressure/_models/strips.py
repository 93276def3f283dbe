"""Morabito's field on a real hull, strip by strip: this project's extension (docs/hulls.md).

Local geometry sets the stagnation line, the shape of the dynamic field and the whole buoyant
field. The dynamic field's level is that of Savitsky and Brown's (1976) prism for warp: the
transom's deadrise at τ + 0.12 θ.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pressure._formulas import morabito
from pressure._inputs.hull import Hull
from pressure._models import quadrature
from pressure._models.base import Flow, Loads, Model, Survey, size_for
from pressure._models.field import StripBottom
from pressure._models.prism import Morabito
from pressure._models.reshape import UNCHANGED, Reshape, reshape
from pressure._models.stations import Stations
from pressure._results.flags import Flag
from pressure._types import Array, Mask, Real

_Y, _Y_WEIGHTS = quadrature.across(14)
_U, _U_WEIGHTS = quadrature.along(48)
_ETA = 2 * _Y[:, None]
WARP_SHARE = 0.12
_LEAST_ANGLE, _STEEPEST = 1e-5, np.radians(45)
_CHUNK = 64


class _Local(NamedTuple):
    half: Array
    deadrise: Array
    keel_slope: Array
    # What warp adds to the keel's slope on this buttock.
    warp: Array


@dataclass(frozen=True)
class HullBottom(StripBottom):
    """The field at an attitude, or at several given as arrays of shape (n, 1, 1).

    `size` is the distance from the transom at which the keel line meets the calm water.
    """

    stations: Stations
    trim: Array
    size: Array
    cv: Array
    reshaped: Reshape = UNCHANGED

    @property
    def keel_slope(self) -> float:
        return self.stations.slope_in_file

    @cached_property
    def immersion(self) -> Array:
        return (self.size - self.stations.x) * np.tan(self.trim) - self.stations.keel

    @cached_property
    def widest(self) -> Array:
        """The greatest wetted half-beam, by Wagner's rise of π/2."""
        reach = np.pi / 2 * self.immersion / np.maximum(self.stations.tan, 1e-12)
        widest = np.minimum(reach, self.stations.half).max(-1, keepdims=np.ndim(self.trim) > 0)
        return np.maximum(widest, 1e-9)

    def fronts(self, eta: Array) -> Array:
        """The stagnation line on strips η of shape (m, 1)."""
        s = self.stations
        rise = 2 / np.pi * np.minimum(s.half, self.widest) * s.tan
        return s.last_crossing(self.immersion - eta * rise)[..., None]

    def chine_length(self) -> Array:
        s = self.stations
        return s.last_crossing(self.immersion - 2 / np.pi * s.half * s.tan)

    @cached_property
    def _line(self) -> tuple[Array, Array]:
        eta = np.linspace(0, 1, 513)
        return eta, self.fronts(eta[:, None])[:, 0]

    def stagnation(self, eta: Array) -> Array:
        return np.interp(eta, *self._line)

    def half_beam(self, x: Array) -> Array:
        return np.minimum(self.stations.at(x, self.stations.half), self.widest)

    def height(self, x: Array, y: Array) -> Array:
        s = self.stations
        return s.at(x, s.keel) + y * s.at(x, s.tan)

    def local(self, x: Array, eta: Array) -> _Local:
        s, half = self.stations, self.half_beam(x)
        warp = eta * half * s.at(x, s.tan_slope)
        return _Local(half, np.arctan(s.at(x, s.tan)), s.at(x, s.keel_slope), warp)

    def on_strip(self, x: Array, aft: Array, eta: Array) -> tuple[Array, Array]:
        half, deadrise, keel_slope, warp = self.local(x, eta)

        def incidence(slope: Array) -> Array:
            return np.clip(self.trim + np.arctan(slope), _LEAST_ANGLE, _STEEPEST)

        # Wagner's condition, differentiated, leaves 2/π of the warp in the sweep.
        cot = morabito.sweep(incidence(keel_slope + 2 / np.pi * warp), deadrise)
        angles = (
            np.degrees(incidence(keel_slope + warp)),
            np.degrees(np.minimum(deadrise, _STEEPEST)),
        )
        w = 2 * self.widest
        dynamic, share = morabito.pressures(x / w, aft / w, eta / 2, *angles, cot)
        depth = (self.size - x) * np.sin(self.trim) - self.height(x, eta * half) * np.cos(self.trim)
        return dynamic * self.reshaped.weight(x, aft), share * 2 * depth / self.cv**2

    def nodes(self) -> tuple[Array, Array, Array]:
        """x, the distance aft of the stagnation line, and the plan area of each Gauss node."""
        length = np.maximum(self.fronts(_ETA), 1e-12)
        aft = length * _U
        x = length - aft
        return x, aft, 2 * self.half_beam(x) * length * _Y_WEIGHTS[:, None] * _U_WEIGHTS


class _Summary(NamedTuple):
    lam: Array
    cl_dynamic: Array
    cl_static: Array
    centre_dynamic: Array
    moment_static: Array
    keel: Array
    chine: Array
    wetted_beam: Array
    deadrise: Array
    height: Array
    buttock: Array
    peak: Array
    steep: Array
    hollow: Array


class RealHull(Model):
    """`prism`, one of the pressure models, carried over to a real hull."""

    tolerance = 1e-7

    def __init__(self, prism: Morabito, hull: Hull) -> None:
        self.prism, self.stations, self.ranges = prism, Stations(hull), prism.ranges

    def _bottoms(self, trim: Array, size: Array, cv: Array) -> list[HullBottom]:
        rows = np.reshape(np.broadcast_arrays(trim, size, cv), (3, -1, 1, 1))
        starts = range(0, max(rows.shape[1], 1), _CHUNK)
        return [HullBottom(self.stations, *rows[:, i : i + _CHUNK]) for i in starts]

    def _summary(self, trim: Array, size: Array, cv: Array) -> _Summary:
        parts = [self._summarise(bottom) for bottom in self._bottoms(trim, size, cv)]
        return _Summary(*np.concatenate(parts, axis=1).reshape(len(parts[0]), *np.shape(trim)))

    def _summarise(self, bottom: HullBottom) -> _Summary:
        x, aft, area = bottom.nodes()
        local, trim = bottom.local(x, _ETA), bottom.trim[:, 0, 0]
        dynamic, static = bottom.on_strip(x, aft, _ETA)
        lam = area.sum((1, 2))

        def mean(values: Array | Mask) -> Array:
            return (values * area).sum((1, 2)) / lam

        keel_slope, warp, beam = mean(local.keel_slope), mean(local.warp), mean(2 * local.half)
        # Across the beam the buttocks' mean warp is half the chine's angle θ.
        effective = trim + np.arctan(keel_slope) + WARP_SHARE * np.arctan(2 * warp)
        transom = np.arctan(self.stations.tan[0])
        no_buoyancy = Flow(transom, np.array(np.inf))
        twin = np.clip(effective, _LEAST_ANGLE, _STEEPEST), lam / beam**2, no_buoyancy
        own = self.prism.loads(*twin)
        plain = Morabito().loads(*twin) if self.prism.reshaped else own
        normal = lam * np.cos(trim)
        incidence = bottom.trim + np.arctan(local.keel_slope + local.warp)
        steep = steep_bottom(local.deadrise, local.keel_slope + local.warp)
        return _Summary(
            lam,
            own.cl_dynamic * beam**2,
            mean(static) * normal,
            mean(dynamic * x) / mean(dynamic) * own.cp / plain.cp,
            mean(static * x) * normal,
            bottom.fronts(np.zeros((1, 1)))[:, 0, 0],
            bottom.chine_length()[:, 0],
            beam,
            np.arccos(np.minimum(1 / mean(1 / np.cos(local.deadrise)), 1)),
            # The prism's rule puts friction half way up the wetted vee.
            mean(bottom.height(x, local.half / 2)),
            np.arctan(keel_slope + warp),
            dynamic.max((1, 2)) * plain.cl_dynamic * beam**2 / (mean(dynamic) * normal),
            mean(steep),
            mean(incidence <= 0),
        )

    def loads(self, trim: Array, size: Array, flow: Flow) -> Loads:
        return self._loads(trim, size, self._summary(trim, size, flow.cv))

    def _loads(self, trim: Array, size: Array, s: _Summary) -> Loads:
        cp = (s.cl_dynamic * s.centre_dynamic + s.moment_static) / (s.cl_dynamic + s.cl_static)
        shape = s.keel, s.chine, size * np.sin(trim), s.wetted_beam, s.deadrise, s.height
        return Loads(trim, s.lam, s.cl_dynamic, s.cl_static, cp, *shape, s.buttock)

    def unknowns(self, trim: Array, lam: Array, flow: Flow) -> tuple[Array, Array]:
        def lam_of(size: Array) -> Array:
            areas = [b.nodes()[2].sum((1, 2)) for b in self._bottoms(trim, size, flow.cv)]
            return np.concatenate(areas).reshape(size.shape)

        return trim, size_for(lam_of, lam, 1e3)

    def start(self, trim: Array, lam: Array, flow: Flow) -> tuple[Array, Array]:
        return trim, lam + np.minimum(morabito.sweep(trim, flow.deadrise) / 4, lam)

    def at_draft(self, trim: Array, draft: Array, flow: Flow) -> tuple[Array, Array]:
        return trim, draft / np.sin(trim)

    def bottom(self, trim: Array, size: Array, flow: Flow) -> HullBottom:
        plain = HullBottom(self.stations, trim, size, flow.cv)
        x, aft, area = plain.nodes()
        force = plain.on_strip(x, aft, _ETA)[0] * area * np.cos(trim)
        target = self._summary(trim, size, flow.cv)
        force, aft, x = np.reshape([force, aft, x], (3, 1, -1))
        found = reshape(force, x, aft, target.cl_dynamic, target.centre_dynamic)
        return replace(plain, reshaped=Reshape(*np.array(found).ravel()))

    def survey(self, trim: Array, size: Array, flow: Flow, known: Loads | None = None) -> Survey:
        s = self._summary(trim, size, flow.cv)
        loads = self._loads(trim, size, s)
        bow = bow_flag(loads.keel, self.stations.x[-1])
        flags = [*self.prism.flags(loads, flow), bow, *shape_flags(s.steep, s.hollow)]
        return Survey(loads, s.peak, flags)


def steep_bottom(deadrise: Array, buttock_slope: Real) -> Mask:
    return (deadrise > np.radians(40.001)) | (buttock_slope > 0.1)


def bow_flag(keel: Array, length: Real) -> Flag:
    text = "the water reaches the bow, {} beams from the transom, which ends the wetted length"
    return Flag("bow_immersed", keel >= length, text, keel)


def shape_flags(steep: Array, hollow: Array) -> list[Flag]:
    """For the shares of the wetted area that are steep, and that face away from the flow."""
    bow = (
        "{} of the wetted area, above 0.05, is bow with deadrise over 40 deg or buttocks "
        "rising more than 1 in 10: no measurement supports the model there"
    )
    suction = "{} of the wetted area slopes away from the flow: its suction is not modelled"
    return [
        Flag("bow_sections", steep > 0.05, bow, steep),
        Flag("negative_incidence", hollow > 0.01, suction, hollow),
    ]
