"""The pressure models on a prism: `morabito` and `morabito-shuford`."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from pressure._formulas import morabito, shuford
from pressure._models import integral
from pressure._models.base import Flow, Loads, Model, prism_loads
from pressure._models.field import StripBottom
from pressure._models.reshape import UNCHANGED, Reshape, reshape
from pressure._results.flags import Flag, Range
from pressure._types import Array, Real

TRIM = Range("trim", "trim in degrees", 2, 15, "outside the tests behind the planing equations")
SLOW = Range("cv", "C_V", 1.5, None, "the bow and sides are wet, which the method ignores")
LONG = Range("lambda", "λ", None, 8.3, "longer than any measurement that we have checked against")
STEEP = Range("deadrise", "deadrise in degrees", None, 40, "steeper than the surfaces tested")


@dataclass(frozen=True)
class PrismBottom(StripBottom):
    """Morabito's field on a prism. The fields may be arrays that broadcast."""

    trim: Array
    deadrise: Array
    lam: Array
    cv: Real
    reshaped: Reshape = UNCHANGED

    def shape(self) -> tuple[Array, Array, Array]:
        """cot α, the wetted beam w, and λ on that beam."""
        cot = morabito.sweep(self.trim, self.deadrise)
        return cot, *morabito.wetted_beam(self.lam, cot)

    def stagnation(self, eta: Array) -> Array:
        cot, w, own = self.shape()
        return w * (own + (0.25 - eta / 2) * cot)

    def half_beam(self, x: Array) -> Array:
        return self.shape()[1] / 2 + np.zeros_like(x)

    def height(self, x: Array, y: Array) -> Array:
        return y * np.tan(self.deadrise)

    def on_strip(self, x: Array, aft: Array, eta: Array) -> tuple[Array, Array]:
        cot, w, _ = self.shape()
        angles = np.degrees(self.trim), np.degrees(self.deadrise)
        dynamic, share = morabito.pressures(x / w, aft / w, eta / 2, *angles, cot)
        depth = np.sin(self.trim) * (aft + w * eta / 2 * cot * (1 - np.pi / 2))
        return dynamic * self.reshaped.weight(x, aft), share * 2 * depth / self.cv**2


class Morabito(Model):
    """Morabito's fields as published, with this project's extension to dry chines."""

    ranges = (TRIM, SLOW, LONG, STEEP)
    reshaped = False

    def loads(self, trim: Array, size: Array, flow: Flow) -> Loads:
        deadrise, cv = flow.deadrise, flow.cv
        cot = morabito.sweep(trim, deadrise)
        w, own = morabito.wetted_beam(size, cot)
        sums = integral.integrate(np.degrees(trim), np.degrees(deadrise), own, cot)
        cos = np.cos(trim)
        dynamic, moment = self.dynamic(trim, deadrise, own, cos * sums[0], cos * sums[1])
        static, static_moment = sums[2:] * (cos * np.sin(trim) * w * (2 / cv**2))
        cp = w * (moment + static_moment) / (dynamic + static)
        area = w * w
        return prism_loads(trim, size, deadrise, cot, (area * dynamic, area * static, cp), w)

    def dynamic(
        self, trim: Array, deadrise: Array, lam: Array, lift: Array, moment: Array
    ) -> tuple[Array, Array]:
        """Dynamic lift and its moment, given those of Morabito's field."""
        return lift, moment

    def peak(self, trim: Array, size: Array, flow: Flow) -> Array:
        """Plain Morabito's peak, which lies on the keel, where the strip is longest."""
        cot = morabito.sweep(trim, flow.deadrise)
        length = morabito.wetted_beam(size, cot)[1] + cot / 4
        c = morabito.level(np.degrees(trim))
        k = morabito.spike_width(c, 1 / (1 + cot * cot))
        aft = np.minimum(k / 2, length / 8)
        for _ in range(2):
            # The slope is zero where K − 2X = 3 g X (X + K), g being that of ln P_T.
            ahead = length - aft
            g = morabito.TRANSOM_POWER * (1 - morabito.transom_factor(ahead)) / ahead
            b = 2 + 3 * g * k
            aft = 2 * k / (b + np.sqrt(b * b + 12 * g * k))
        return morabito.transom_factor(length - aft) * c * np.cbrt(aft) / (aft + k)

    def bottom(self, trim: Array, size: Array, flow: Flow) -> StripBottom:
        return PrismBottom(trim, flow.deadrise, size, flow.cv)

    def flags(self, loads: Loads, flow: Flow) -> list[Flag]:
        return [*super().flags(loads, flow), dry_chines(loads)]


def dry_chines(loads: Loads) -> Flag:
    text = (
        "the chines are dry and the wetted beam is {} of the chine beam, below 1: "
        "this project's extension of the model, not checked against measurements"
    )
    return Flag("dry_chines", (loads.chine <= 0) & (loads.lam > 0), text, loads.wetted_beam)


class MorabitoShuford(Morabito):
    """Morabito's dynamic field, reshaped to Shuford's lift and centre of pressure."""

    reshaped = True

    def dynamic(
        self, trim: Array, deadrise: Array, lam: Array, lift: Array, moment: Array
    ) -> tuple[Array, Array]:
        lift, centre = shuford.lift(trim, deadrise, lam)
        return lift, lift * centre

    def bottom(self, trim: Array, size: Array, flow: Flow) -> StripBottom:
        conditions = np.stack(np.broadcast_arrays(trim, flow.deadrise, size), axis=-1)
        # A table of pressure points repeats a few conditions many times.
        distinct, index = np.unique(conditions.reshape(-1, 3), axis=0, return_inverse=True)
        parts = np.array_split(distinct, len(distinct) // 1000 + 1)
        found = np.concatenate([_reshape(*part.T) for part in parts], axis=1)
        weights = found[:, index.ravel()].reshape(3, *conditions.shape[:-1])
        return PrismBottom(trim, flow.deadrise, size, flow.cv, Reshape(*weights))


def _reshape(trim: Array, deadrise: Array, lam: Array) -> Array:
    plain = PrismBottom(trim[:, None], deadrise[:, None], lam[:, None], 1.0)
    eta = np.repeat(2 * integral.Y, integral.U.size)
    length = plain.stagnation(eta)
    aft = length * np.tile(integral.U, integral.Y.size)
    _, w, own = plain.shape()
    area = w * length * np.outer(integral.Y_WEIGHTS, integral.U_WEIGHTS).ravel()
    force = plain.on_strip(length - aft, aft, eta)[0] * area * np.cos(plain.trim)
    lift, centre = shuford.lift(plain.trim, plain.deadrise, own)
    return np.stack(reshape(force, length - aft, aft, w * w * lift, w * centre))
