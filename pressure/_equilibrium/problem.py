"""Boats, speeds and settings as one record of flat columns."""

import copy
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from pressure._constants import GRAVITY
from pressure._equilibrium.model import Flow
from pressure._formulas import friction, long_hull
from pressure._formulas.constants import SHIPPED, Constants
from pressure._inputs.hull import Hull
from pressure._inputs.quantities import CASE
from pressure._results.flags import pick
from pressure._types import Array, Index, Mask, Real

# A usual planing hull, light or heavy: its LCG over its length, and ∇/(b L²). One of 2 t and 2.1 m
# in the beam is 6.5 m long.
LCG_OVER_LENGTH, _USUAL_FULLNESS = 0.4, 0.022


def _unknown() -> Array:
    return np.array(np.nan)


@dataclass(frozen=True, kw_only=True, eq=False)
class Problem:
    """Checked inputs, under their names as Python arguments, in SI units.

    Each number is one value for all rows, or a column of `rows`. None means that it is not given.
    """

    rows: int
    speed: Array
    weight: Array
    density: Array
    viscosity: Array
    allowance: Array
    # A method that finds no attitude does without these.
    beam: Array = field(default_factory=_unknown)
    deadrise_deg: Array = field(default_factory=_unknown)
    lcg: Array = field(default_factory=_unknown)

    vcg: Array | None = None
    length: Array | None = None
    gyradius: Array | None = None
    thrust_angle_deg: Array | None = None
    thrust_offset: Array | None = None
    gap: Array | None = None
    flap_chord: Array | None = None
    flap_span: Array | None = None
    flap_angle_deg: Array | None = None
    air_area: Array | None = None
    air_cd: Array | None = None
    appendage_area: Array | None = None
    appendage_cd: Array | None = None
    appendage_percent: Array | None = None
    waterline_length: Array | None = None
    waterline_beam: Array | None = None
    rest_draft: Array | None = None
    entrance_angle_deg: Array | None = None
    transom_ratio: Array | None = None
    block_coefficient: Array | None = None
    efficiency: Array | None = None
    margin_percent: Array | None = None
    wave_height: Array | None = None
    roughness: Array | None = None

    hull: Hull | None = None
    layout: str = "vee"
    drag: str = "savitsky"
    friction: str = "ittc57"
    # None is off too, but for want of the user's word.
    spray: bool | None = None
    preplaning: bool = False
    hump_factor: bool = False
    # Those of `long-hull`, for the terms that go by the weight.
    constants: Constants = SHIPPED
    # The keel's attitude, for a craft that is held there and not balanced.
    held_trim_deg: Array | None = None
    held_draft: Array | None = None
    # The rows in which a prism's end recedes as it planes.
    recedes: Mask | bool = True
    # The attitude at rest, once it is found: radians and metres.
    rest_trim: Array | None = None
    rest_transom_draft: Array | None = None
    # The drag of the waves, which does not depend on the running attitude.
    wavemaking: Array | None = None
    # A neighbouring balance to start from: its trim in radians, and its draught in metres.
    near_trim: Array | None = None
    near_draft: Array | None = None
    # Whether a row that Newton's method loses gets the slow scan of every trim.
    thorough: bool = True
    # A search's trial needs no more than the balance.
    trial: bool = False
    # The balance is only the start for a finer one.
    rough: bool = False
    # The craft has been given an ordinary bow in place of its square end.
    bowed: bool = False

    def take(self, rows: Index | int) -> Problem:
        """The rows at an array of indices; or, for one index, that row as scalars."""
        part = copy.copy(self)
        vars(part).update(
            {name: pick(v, rows) for name, v in vars(self).items()}, rows=np.size(rows)
        )
        return part

    def noting(self, **found: object) -> Problem:
        """With fields set that are no inputs, so that what follows from the inputs is kept."""
        noted = copy.copy(self)
        vars(noted).update(found)
        return noted

    def input(self, name: str) -> Any:
        """An input by its name in the table of inputs."""
        return getattr(self, CASE[name].argument)

    def with_inputs(self, inputs: Mapping[str, Any]) -> Problem:
        return replace(self, **{CASE[name].argument: value for name, value in inputs.items()})

    def column(self, values: Array) -> Array:
        """`values` with an element for every row."""
        return values + np.zeros(self.rows)

    @property
    def likely_length(self) -> Array:
        """Moving weight aft does not shorten a boat, so the LCG can only lengthen a usual one."""
        if self.length is not None:
            return self.length
        usual = np.sqrt(self.volume / (_USUAL_FULLNESS * self.beam))
        return np.maximum(usual, self.lcg / LCG_OVER_LENGTH)

    @property
    def transom_beam(self) -> Array:
        return self.beam if self.hull is None else np.asarray(2 * self.hull.chine_y[0])

    @property
    def is_prism(self) -> bool:
        return self.hull is None and not self.bowed

    @property
    def is_one_vee(self) -> bool:
        return self.gap is None and self.layout == "vee"

    def allowance_at(self, reynolds: Array, length: Array) -> Array:
        """What is added to C_F, on a surface of this length in metres."""
        if self.roughness is None:
            return self.allowance
        return friction.townsin(self.roughness / length, reynolds)

    @property
    def has_thrust_line(self) -> bool:
        return self.thrust_angle_deg is not None or self.thrust_offset is not None

    @cached_property
    def q(self) -> Array:
        return 0.5 * self.density * self.speed * self.speed

    @cached_property
    def volume(self) -> Array:
        return self.weight / (self.density * GRAVITY)

    @cached_property
    def froude(self) -> Array:
        """Fn∇."""
        return self.speed / np.sqrt(GRAVITY * np.cbrt(self.volume))

    @cached_property
    def spray_share(self) -> Array:
        return long_hull.spray_share(self.constants, self.froude)

    @cached_property
    def overrun(self) -> Real:
        if self.length is None or self.hull:
            return 1.0
        return long_hull.overrun(self.constants, self.froude * self.recedes)

    @cached_property
    def cv(self) -> Array:
        return self.speed / np.sqrt(GRAVITY * self.beam)

    @cached_property
    def unit_force(self) -> Array:
        """q b², which turns C_L into newtons."""
        return self.q * self.beam * self.beam

    @cached_property
    def beam_reynolds(self) -> Array:
        return self.speed * self.beam / self.viscosity

    @cached_property
    def deadrise(self) -> Array:
        return np.radians(self.deadrise_deg)

    @property
    def flow(self) -> Flow:
        length = given(self.length, np.inf) / self.beam
        return Flow(self.deadrise, self.cv, length, self.hull, self.rough, self.bowed, self.overrun)


def given(value: Array | None, default: Array | float = 0.0) -> Array:
    """An optional input, or its default."""
    return np.asarray(default, float)[()] if value is None else value
