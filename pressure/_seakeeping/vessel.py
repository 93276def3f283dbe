"""A craft that `long-hull` has balanced in calm water, cut into strips."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from pressure._caching import cached_property
from pressure._constants import GRAVITY
from pressure._equilibrium import stability
from pressure._equilibrium.problem import Problem, given
from pressure._fields.long_hull import LongHullField
from pressure._formulas import added
from pressure._formulas import long_hull as formula
from pressure._formulas.blending import smooth_step
from pressure._geometry.bodies import WAGNER_RISE, WARP_SHARE, Body, Section, vee_immersed
from pressure._geometry.bow import RoundBowed, ends_square
from pressure._results.bottom import Inertia
from pressure._seakeeping import kernel, layout
from pressure._seakeeping.layout import Boat, Motion, StripLoads, Strips, Tuned
from pressure._seakeeping.sea import Probes
from pressure._types import Array

# The hull has this many strips, or more if the calm water would wet too few of them.
STRIPS, _LEAST_WETTED_STRIPS, _MOST_STRIPS = 64, 16, 256
_SECTIONS_PER_STRIP = 4
_FULLNESS_DEPTHS = np.arange(48) * kernel.FULLNESS_STEP
# The waves' particles are taken to move as they do at this share of the transom's draught.
_ORBIT_DEPTH = 0.7
_SLOPE_HANDOVER = 0.25
_NO_SHEER = 1e3
_LEAST = 1e-6
# The drags that act on friction's line, as in the calm balance.
_WET_DRAGS = ("friction", "side", "appendage", "flap")


@dataclass(frozen=True, eq=False)
class Vessel:
    body: Body
    boat: Boat
    calm: Motion
    lcg: float
    # In calm water: the depth of the keel at the transom, its wetted length, and what
    # `long-hull` finds of the whole bottom there.
    draft: float
    keel_length: float
    width: float
    dry_share: float
    bow_wave_slope: float
    mean_slope: float
    bend_load: float
    count: int
    flap_chord: float
    # The correcting pressure at the transom and at the front of the calm wetted keel.
    correction: tuple[float, float] = (0.0, 0.0)
    # The share of the weight that it carries, or moves.
    corrected_share: float = 0.0

    @property
    def length(self) -> float:
        return float(self.body.length)

    def height_of(self, trim: float, draft: float) -> float:
        """That of the centre of gravity, above the calm water."""
        return self.lcg * math.sin(trim) + self.boat.vcg * math.cos(trim) - draft

    def finer(self, times: float) -> Vessel:
        count = round(self.count * times)
        return replace(self, count=count, boat=self.boat._replace(strip_length=self.length / count))

    def middles(self) -> Array:
        return (np.arange(self.count) + 0.5) * self.boat.strip_length

    def loads(self, water: Array, step: Array) -> StripLoads:
        """On each strip, in this water and at this row of a `History`."""
        loads = np.empty((len(StripLoads._fields), self.count))
        kernel.fill_loads(self.boat, self.strips, water, step, loads)
        return StripLoads(*loads)

    def inertia(self, beam: float, density: float) -> Inertia:
        boat, unit = self.boat, density * beam**3
        centre = self.lcg * beam, boat.vcg * beam
        return Inertia(boat.mass * unit, boat.pitch_inertia * unit * beam**2, *centre)

    def probes(self) -> Probes:
        depth = _ORBIT_DEPTH * max(self.draft, 0.0)
        return Probes(self.middles() - self.lcg, self.boat.strip_length, depth)

    @cached_property
    def strips(self) -> Strips:
        x, within = self.middles(), self.finer(_SECTIONS_PER_STRIP).middles()
        sections = np.broadcast_arrays(within, *self.body.section(within))[1:]
        own = Section._make(v.reshape(self.count, -1).mean(1) for v in sections)
        own = own._replace(keel_slope=self._keel_slope(x, np.asarray(own.keel_slope)))
        half, tan = np.asarray(own.half), own.tan_deadrise
        spread = np.minimum(WAGNER_RISE / tan, kernel.FASTEST_SPREAD)
        forebody = formula.forebody_share(x / self.length)
        slope = np.minimum(
            own.keel_slope + WARP_SHARE * half * own.tan_slope, kernel.STEEPEST_SLOPE
        )
        # The forefoot is what is steeper than the bottom on which the boat planes.
        forefoot, tuned = forebody * np.maximum(slope - self.mean_slope, 0), self.boat.tuned
        wetted_part = np.minimum(x, self.keel_length)
        sheer = np.full(2, np.inf) if self.body.sheer is None else self.body.sheer
        sheer = np.minimum(sheer, _NO_SHEER)
        found = Strips(
            arm=x - self.lcg,
            keel=np.asarray(own.keel_z),
            half=half,
            tan_deadrise=tan,
            cos_deadrise=1 / np.hypot(1, tan),
            pad=np.asarray(own.pad),
            spread=spread,
            keel_slope=np.minimum(own.keel_slope, kernel.STEEPEST_SLOPE),
            tan_slope=np.asarray(own.tan_slope),
            hastening=(tuned.bow_wetting - 1) * forefoot,
            lifting_slope=slope - (1 - tuned.bow_lift) * forefoot,
            bend=self.bend_load * own.bend * (1 - forebody),
            widening=np.asarray(own.widening),
            inertia=np.pi / 2 * formula.wedge_mass(tan),
            dynamic_share=1 - formula.transom_loss(x, self._reach(formula.DYNAMIC_LOSS_LENGTH)),
            static_share=1
            - self.dry_share * formula.transom_loss(x, self._reach(formula.HEAD_LOSS_LENGTH)),
            bow_wave=self.bow_wave_slope * wetted_part,
            correction=np.interp(wetted_part, [0, self.keel_length], self.correction),
            fullness=self._fullness(x),
            sheer=np.interp(x, np.linspace(0, self.length, sheer.size), sheer),
        )
        return Strips._make(np.ascontiguousarray(values, float) for values in found)

    def _keel_slope(self, x: Array, smoothed: Array) -> Array:
        """`long-hull`'s where it is wetted in calm water, and each strip's own ahead of that.

        Smoothed, a blunt bow's slope would reach back along the straight keel, and slam there.
        """
        ends = np.linspace(0, self.length, self.count + 1)
        own = np.diff(self.body.section(ends).keel_z + 0 * ends) / self.boat.strip_length
        ahead = smooth_step(x, self.keel_length, self.keel_length + _SLOPE_HANDOVER)
        return smoothed + ahead * (own - smoothed)

    def _reach(self, beams: float) -> Array:
        return np.asarray(beams * self.width)

    def _fullness(self, x: Array) -> Array:
        section = self.body.section(x[:, None])
        level = section.keel_z + _FULLNESS_DEPTHS + 0 * x[:, None]
        return self.body.immersed(x[:, None], level)[0] - vee_immersed(section, level)[0]


def vessel_of(
    problem: Problem,
    calm: Mapping[str, float],
    field: LongHullField,
    refinement: float = 1.0,
    tuned: Tuned | None = None,
) -> Vessel:
    """`problem` is one row, and `calm` and `field` are `long-hull`'s answer to it."""
    beam, surface = float(problem.beam), field.surface
    body = problem.flow.true_body()
    body = RoundBowed(body) if ends_square(problem.hull) else body
    length = float(body.length)
    trim, keel = float(surface.state.trim), min(float(surface.edges.keel_length), length)
    count = min(max(STRIPS, math.ceil(_LEAST_WETTED_STRIPS * length / keel)), _MOST_STRIPS)
    mass, (vcg, radius) = float(problem.volume) / beam**3, stability.centre_and_radius(problem)
    dry_share, dry_side = float(field.transom_dry_share), float(field.dry_side_length)
    gathered = formula.gathered(keel / field.width)
    boat = Boat(
        speed=float(problem.cv),
        mass=mass,
        pitch_inertia=mass * float(radius) ** 2,
        vcg=float(vcg),
        strip_length=length / count,
        tuned=tuned or Tuned(),
        boost=float(field.scale.boost),
        edge_loss=dry_share * min(dry_side, 1.0),
        dry_side_depth=max(dry_side * math.tan(trim), _LEAST),
    )
    vessel = Vessel(
        body=body,
        boat=_with_other_forces(boat, problem, calm, field),
        calm=Motion(0.0, trim),
        lcg=float(problem.lcg) / beam,
        draft=float(surface.state.draft),
        keel_length=keel,
        width=float(field.width),
        dry_share=dry_share,
        bow_wave_slope=float(surface.water.tan_trim - field.head_water.tan_trim),
        mean_slope=float(field.scale.angle) - trim,
        bend_load=float(2 * boat.speed**2 * field.scale.lift_slope / gathered),
        count=count,
        flap_chord=float(given(problem.flap_chord)) / beam,
    )
    vessel = replace(vessel, calm=Motion(vessel.height_of(trim, vessel.draft), trim))
    return _corrected(vessel.finer(refinement))


def _with_other_forces(
    boat: Boat, problem: Problem, calm: Mapping[str, float], field: LongHullField
) -> Boat:
    """Friction, flaps and thrust, as they are in the calm balance."""
    beam, lcg = float(problem.beam), float(problem.lcg)
    unit = float(problem.density) * GRAVITY * beam**3
    drag = sum(calm[f"{name}_resistance_n"] for name in _WET_DRAGS)
    lever = boat.vcg - float(field.bottom.friction_height())
    transom = max(float(problem.transom_beam * field.surface.transom_share()), _LEAST * beam)
    boat = boat._replace(
        friction=drag / unit / (calm["wetted_area_m2"] / beam**2),
        friction_arm=lever * (problem.vcg is not None),
    )
    if problem.flap_chord is not None:
        span = np.minimum(given(problem.flap_span, problem.transom_beam), problem.transom_beam)
        full = added.flap_lift(problem.flap_chord, span, given(problem.flap_angle_deg), problem.q)
        centre = added.flap_centre(problem.flap_chord, np.minimum(span, transom), np.array(transom))
        boat = boat._replace(
            flap_lift=float(full) / unit,
            flap_span=max(float(span) / beam, _LEAST),
            flap_arm=(float(centre) - lcg) / beam,
        )
    if problem.has_thrust_line:
        boat = boat._replace(
            thrust=calm["thrust_n"] / unit,
            thrust_angle=math.radians(given(problem.thrust_angle_deg)),
            thrust_arm=float(given(problem.thrust_offset)) / beam,
            # Half, so that the thrust is steady through any small motion.
            thrust_span=transom / beam / 2,
        )
    return boat


def _corrected(vessel: Vessel) -> Vessel:
    """With the pressure that cancels what the strips leave unbalanced at the calm attitude.

    They differ from `long-hull` in a prism's bow, in the forebody's lift, and by their own size.
    """
    still = np.zeros((len(layout.WATER), vessel.count))
    plain = vessel.strips
    forward = np.minimum(vessel.middles() / vessel.keel_length, 1)

    def accelerations(correction: Array) -> Array:
        strips = plain._replace(correction=correction)
        return np.array(kernel.balance(vessel.boat, strips, still, vessel.calm)[:2])

    left = accelerations(0 * forward)
    slopes = np.transpose([accelerations(1 - forward) - left, accelerations(forward) - left])
    aft, ahead = np.linalg.solve(slopes, -left)
    wetted = vessel.loads(still, np.array([0.0, *vessel.calm, 0.0, 0.0])).wetted_half
    moved = 2 * wetted @ abs(aft + (ahead - aft) * forward) * vessel.boat.strip_length
    return replace(vessel, correction=(aft, ahead), corrected_share=moved / vessel.boat.mass)
