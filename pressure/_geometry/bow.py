"""An ordinary bow, for a body that ends square because its bow is not known."""

import numpy as np

from pressure._geometry.bodies import WAGNER_RISE, Body, Kind, Section, upright_vee, vee_immersed
from pressure._inputs.hull import Hull
from pressure._types import Array, Shape

# The bow takes this share of the length, and keel and chine meet this many beams above the keel
# line. That gives a waterline's half angle of entrance near 30°, as on a usual hard-chine boat.
BOW_SHARE, STEM_HEIGHT = 0.5, 0.65
# Fridsma's models have a bow one beam long, whose keel rises by their depth.
# On a very short hull it takes no more than a share of the length.
_ROUND_LENGTH, _ROUND_RISE, _MOST_ROUND_SHARE = 1.0, 0.625, 0.3
_LEAST = 1e-9
# A hull's end is square if it keeps this share of the beam, and its keel rises by under so much.
_SQUARE_BEAM, _SQUARE_KEEL_RISE = 0.9, 0.05


def ends_square(hull: Hull | None) -> bool:
    """A prism does, and so does a warped bottom that is given by two deadrises."""
    if hull is None:
        return True
    wide = 2 * hull.chine_y[-1] > _SQUARE_BEAM * hull.beam
    return bool(wide and hull.keel_z[-1] < _SQUARE_KEEL_RISE * hull.beam)


class Bowed(Body):
    """`square` with its fore end drawn to a point. Its sections are vees with upright sides."""

    kind, is_prism = Kind.FEW_OFFSETS, False

    def __init__(self, square: Body) -> None:
        self.square, self.length, self.transom = square, square.length, square.transom

    def section(self, x: Array) -> Section:
        own, into = self.square.section(x), np.clip(1 - (1 - x / self.length) / BOW_SHARE, 0, 1)
        # The chine draws in and rises long before the keel turns up.
        half = np.maximum(own.half * (1 - into**2), _LEAST)
        keel = own.keel_z + STEM_HEIGHT * into**4.5
        chine = own.keel_z + own.rise + (STEM_HEIGHT - own.rise) * into**3
        tan = np.maximum((chine - keel) / half, _LEAST)
        return Section(keel, half, half * tan, tan, WAGNER_RISE / tan)

    def outline(self, x: Array) -> Array:
        return upright_vee(self.section(x), x)

    def immersed(self, x: Array, level: Array) -> tuple[Array, Array]:
        return vee_immersed(self.section(x), level)

    def at_stations(self, shape: Shape) -> Section:
        x = self.stations(len(shape)) + np.zeros(shape)
        tables = np.broadcast_arrays(*self.section(x))
        return Section._make(table.reshape(len(x), -1).T for table in tables)


class RoundBowed(Bowed):
    """`square` with the bow of Fridsma's models, which is an ellipse in plan and in profile.

    It keeps the deadrise, and leaves most of the bottom as the calm balance has it.
    """

    def __init__(self, square: Body) -> None:
        super().__init__(square)
        self.afterbody_slope = square.afterbody_slope
        self.keel_slope_in_file, self.sheer = square.keel_slope_in_file, square.sheer

    def section(self, x: Array) -> Section:
        bow = np.minimum(_ROUND_LENGTH, _MOST_ROUND_SHARE * self.length)
        own, into = self.square.section(x), np.clip(1 - (self.length - x) / bow, 0, 1)
        full = np.maximum(np.sqrt(1 - into * into), _LEAST)
        closing = into / (full * bow)
        return own._replace(
            keel_z=own.keel_z + _ROUND_RISE * bow * (1 - full),
            half=own.half * full,
            rise=own.rise * full,
            pad=own.pad * full,
            keel_slope=own.keel_slope + np.minimum(_ROUND_RISE * bow * closing, 1),
            widening=own.widening + np.minimum(own.half * closing, 1),
        )
