"""The vessel that stands for a craft which `long-hull` has balanced in calm water."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from pressure._constants import GRAVITY
from pressure._equilibrium import stability
from pressure._equilibrium.problem import Problem, given
from pressure._fields.long_hull import LongHullField
from pressure._formulas import added
from pressure._formulas import long_hull as formula
from pressure._geometry.bodies import WAGNER_RISE
from pressure._geometry.bow import RoundBowed, ends_square
from pressure._seakeeping import kernel, layout
from pressure._seakeeping.layout import Boat, Motion
from pressure._seakeeping.vessel import Vessel
from pressure._types import Array

# The hull has this many strips, or more if the calm water would wet too few of them.
STRIPS, _LEAST_WETTED_STRIPS, _MOST_STRIPS = 64, 16, 256
_LEAST = 1e-6
# Newton's method for the strips' own balance: its probe, its longest step in heave and in trim,
# the acceleration that is left at the end, and the most steps that it may take.
_PROBE, _LONGEST_STEP, _BALANCED, _MOST_STEPS = 1e-7, np.array([0.03, 0.01]), 1e-9, 40
# The drags that act on friction's line, as in the calm balance.
_WET_DRAGS = ("friction", "side", "appendage", "flap")


def vessel_of(
    problem: Problem,
    calm: Mapping[str, float],
    field: LongHullField,
    refinement: float,
) -> Vessel:
    """`problem` is one row, and `calm` and `field` are `long-hull`'s answer to it."""
    beam, surface = float(problem.beam), field.surface
    constants, body = field.constants, surface.body
    if body.is_prism:  # its end has receded
        body = problem.flow.true_body()
    body = RoundBowed(body) if ends_square(problem.hull) else body
    length = float(body.length)
    trim, keel = float(surface.state.trim), min(float(surface.edges.keel_length), length)
    count = min(max(STRIPS, math.ceil(_LEAST_WETTED_STRIPS * length / keel)), _MOST_STRIPS)
    mass, (vcg, radius) = float(problem.volume) / beam**3, stability.centre_and_radius(problem)
    cushion, peak_cushion = map(float, formula.cushion(constants))
    boat = Boat(
        speed=float(problem.cv),
        mass=mass,
        pitch_inertia=mass * float(radius) ** 2,
        vcg=float(vcg),
        strip_length=length / count,
        constants=constants,
        cushion=cushion,
        peak_cushion=peak_cushion,
        cushion_depth=math.tan(math.radians(constants.cushion_deadrise_deg)) / WAGNER_RISE,
        dry_side_depth=max(float(field.dry_side_depth), 0.0),
        side_rise=float(field.side_rise),
    )
    vessel = Vessel(
        body=body,
        boat=_with_other_forces(boat, problem, calm, field),
        calm=Motion(0.0, trim),
        lcg=float(problem.lcg) / beam,
        draft=float(surface.state.draft),
        keel_length=keel,
        width=float(field.width),
        dry_share=float(field.transom_dry_share),
        trough=float(field.trough),
        bow_wave_slope=float(field.bow_wave_slope),
        count=count,
        flap_chord=float(given(problem.flap_chord)) / beam,
    )
    vessel = replace(vessel, calm=Motion(vessel.height_of(trim, vessel.draft), trim))
    return _settled(vessel.finer(refinement))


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


def _settled(vessel: Vessel) -> Vessel:
    """At the attitude at which the strips balance in calm water.

    That is `long-hull`'s, but for their own size, and for a prism's bow where that is wet.
    """
    still = np.zeros((len(layout.WATER), vessel.count))

    def accelerations(attitude: Array) -> Array:
        motion = Motion(*attitude.tolist())
        return np.array(kernel.balance(vessel.boat, vessel.strips, still, motion)[:2])

    attitude = np.array(vessel.calm[:2])
    for _ in range(_MOST_STEPS):
        left = accelerations(attitude)
        if abs(left).max() < _BALANCED:
            calm = Motion(*attitude.tolist())
            return replace(vessel, calm=calm, trim_shift=calm.trim - vessel.calm.trim)
        slopes = [(accelerations(attitude + _PROBE * way) - left) / _PROBE for way in np.eye(2)]
        if not np.isfinite(slopes).all():
            break
        step = np.linalg.lstsq(np.transpose(slopes), -left)[0]
        attitude = attitude + step / max(abs(step / _LONGEST_STEP).max(), 1)
    return replace(vessel, trim_shift=math.inf)
