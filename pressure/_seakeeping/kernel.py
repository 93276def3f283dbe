"""The equations of motion, compiled (docs/waves-model.md).

A strip's impact is the law of `_formulas/section.py`, whose own functions are compiled in.
validation/plain_waves.py has the same equations in NumPy, and a test holds the two together.
"""

import math
from typing import NamedTuple

import numpy as np

from pressure._formulas import section as law
from pressure._formulas.long_hull import EDGE_SHAPE_MEAN
from pressure._formulas.section import Inflow, Vee
from pressure._geometry.bodies import STEEPEST_SLOPE
from pressure._seakeeping.compiling import compiled, share_with_numba
from pressure._seakeeping.layout import (
    ELEVATION,
    GAINING,
    RISING,
    SLOPE,
    Boat,
    History,
    Motion,
    Stepping,
    StripLoads,
    Strips,
    Surface,
)
from pressure._types import Array

# The depths at which `Strips.fullness` is known are this far apart.
FULLNESS_STEP = 0.04
# Past this trim, either way, the boat has been thrown over.
THROWN_OVER = math.radians(45)
# A strip that lies level with the water still spans, for each beam of its length, this share of
# the depth that wets its chine.
LEAST_SPAN = 0.6
# For the step's length, a slam is taken to spread over this length of keel.
_SLAM_LENGTH = 0.4
_TINY = 1e-9
# The greatest over the strips is sought in whole numbers of this to a unit. With floats the
# compiler would take one strip at a time, and be four times as slow.
_UNIT = 2**30
# A step of a `History` is the time, the `Motion`, so much of the `Balance`, and the wave.
_MOTIONS, _LOADS = len(Motion._fields), len(StripLoads._fields)
_RECORDED = len(History._fields) - _MOTIONS - 2
_SPREAD_EVENLY = StripLoads._fields.index("spread_evenly")

share_with_numba(law)


class _Attitude(NamedTuple):
    heave: float
    sin: float
    cos: float
    secant: float
    heave_rate: float
    pitch_rate: float


class _Cut(NamedTuple):
    """How the water lies on a strip. Its two ends are at different depths, so these are means."""

    level: float
    depth: float
    deepest: float
    # The slope of the buttock half way out, on which the load acts.
    slope: float
    # The shares of the strip that have a dry chine and a wet one, and the first's half-width.
    dry_chine: float
    wet_chine: float
    width: float
    # The wetted half-width, and its square, over the whole strip.
    wetted: float
    square: float
    # How far the two ends are past the depth that wets the chine.
    least_over: float
    most_over: float


class _Impact(NamedTuple):
    load: float
    bending: float
    # As in `StripLoads`.
    peak: float
    sharpness: float
    ridge: float


class _Section(NamedTuple):
    """It starts as `StripLoads` does, less the part that waits on the boat's own acceleration."""

    wetted_half: float
    impact: float
    spread_evenly: float
    static: float
    peak: float
    sharpness: float
    ridge: float
    head: float
    lost_head: float
    unit_head: float
    added_mass: float
    # That of the buttock on which the load acts.
    slope: float
    level: float
    # The share of its wetting that it covers, or may be about to, in a unit of time.
    urgency: float


class Balance(NamedTuple):
    heave_acceleration: float
    pitch_acceleration: float
    wetted_area: float
    peak: float
    over_sheer: float
    urgency: float


@compiled(inline="always")
def _attitude(motion: Motion) -> _Attitude:
    sin, cos = math.sin(motion.trim), math.cos(motion.trim)
    return _Attitude(motion.heave, sin, cos, 1 / cos, motion.heave_rate, motion.pitch_rate)


@compiled(inline="always")
def _vee(strips: Strips, i: int) -> Vee:
    return Vee(
        strips.beam[i],
        strips.chine_depth[i],
        strips.softness[i],
        strips.peak_softness[i],
        strips.wing[i],
        strips.slender_tail[i],
        strips.cross[i],
        strips.widening[i],
        strips.bend[i],
        strips.forebody[i],
        strips.afterbody_slope[i],
    )


@compiled(inline="always")
def _wetted_half(strips: Strips, i: int, depth: float) -> float:
    """That of a section which is in the water."""
    pad = strips.pad[i]
    return pad + (strips.beam[i] / 2 - pad) * min(depth / strips.chine_depth[i], 1.0)


@compiled(inline="always")
def _level(boat: Boat, strips: Strips, water: Array, i: int, at: _Attitude) -> float:
    """The water's height above the keel line."""
    return (water[ELEVATION, i] - at.heave - strips.arm[i] * at.sin) * at.secant + boat.vcg


@compiled(inline="always")
def _cut(boat: Boat, strips: Strips, water: Array, i: int, at: _Attitude) -> _Cut:
    level, chine_depth = _level(boat, strips, water, i, at), strips.chine_depth[i]
    depth, half = level - strips.keel[i], strips.beam[i] / 2
    out = _wetted_half(strips, i, max(depth, 0.0)) / 2
    slope = min(strips.keel_slope[i] + out * strips.tan_slope[i], STEEPEST_SLOPE)
    fall = abs(at.sin * at.secant + slope - water[SLOPE, i])
    span = max(fall, LEAST_SPAN * max(chine_depth, boat.cushion_depth * half)) * boat.strip_length
    shallow, deep = max(depth - span / 2, 0.0), max(depth + span / 2, 0.0)
    narrow, wide = _wetted_half(strips, i, shallow), _wetted_half(strips, i, deep)
    least_over, most_over = max(shallow - chine_depth, 0.0), max(deep - chine_depth, 0.0)
    wet, width = (most_over - least_over) / span, (narrow + wide) / 2
    dry = (deep - shallow) / span - wet
    return _Cut(
        level=level,
        depth=depth,
        deepest=deep,
        slope=slope,
        dry_chine=dry,
        wet_chine=wet,
        width=width,
        wetted=dry * width + wet * half,
        square=dry * (narrow * narrow + wide * wide) / 2 + wet * half * half,
        least_over=least_over,
        most_over=most_over,
    )


@compiled(inline="always")
def _impact(boat: Boat, vee: Vee, cut: _Cut, flow: Inflow) -> _Impact:
    """The load of `long-hull`'s section, and its ridge. Here ρ is 1, so ρ/2 takes half a width."""
    constants, soft = boat.constants, law.swept(vee.softness, boat.cushion, flow)
    wedge = law.wedge_mean(soft, flow)
    spike, tail = law.decay_depths(constants, vee, soft, flow)
    left = law.wedge_left(spike, tail, cut.least_over, cut.most_over)
    behind = law.wet_chine_mean(constants, vee, flow, wedge, left)
    load = cut.dry_chine * cut.width * wedge + cut.wet_chine * vee.beam / 2 * behind
    past = (cut.least_over + cut.most_over) / 2
    bending = law.bend_load(vee, flow, soft, spike, tail, cut.square, past)

    peak = law.wedge_peak(law.swept(vee.peak_softness, boat.peak_cushion, flow), flow, wedge)
    ridge = law.ridge_share(constants, vee, spike, cut.least_over)
    on_ridge = peak / 2 * ridge * (cut.deepest > 0)
    sharpness = peak / (wedge + _TINY)
    return _Impact(float(load), float(bending), float(on_ridge), float(sharpness), float(ridge))


@compiled(inline="always")
def _damping(boat: Boat, cut: _Cut, closing: float, sinking: float) -> float:
    """From the waves that the hull makes, and the water that a wet chine draws after it.

    The section is `closing` on the water's particles, and `sinking` below its surface.
    """
    making_waves = boat.constants.damping / math.sqrt(1 + boat.speed * boat.speed) * sinking
    leaving = min(closing, 0.0)
    drawing = boat.constants.exit_drag * cut.wet_chine * leaving * leaving
    return cut.wetted * (making_waves - drawing)


@compiled(inline="always")
def _displaced(
    strips: Strips, i: int, head: float, side: float, wetted: float, lost_head: float
) -> float:
    """The wetted section's area under `head`, less what a dry chine loses.

    Flare counts only as high as the water stands on the `side`.
    """
    tan = strips.tan_deadrise[i]
    covered = min(head / tan, wetted)
    place = max(min(head, strips.beam[i] / 2 * tan), side) / FULLNESS_STEP
    below = max(min(int(place), strips.fullness.shape[1] - 2), 0)
    low, high = strips.fullness[i, below], strips.fullness[i, below + 1]
    fullness = (low + (place - below) * (high - low)) * (wetted > 0)
    vee = covered * (2 * head - covered * tan)
    return vee + fullness - 2 * wetted * EDGE_SHAPE_MEAN * lost_head


@compiled(inline="always")
def _section(boat: Boat, strips: Strips, water: Array, i: int, at: _Attitude) -> _Section:
    cut, vee, share = _cut(boat, strips, water, i, at), _vee(strips, i), strips.dynamic_share[i]
    closing = (water[RISING, i] - at.heave_rate) * at.cos - strips.arm[i] * at.pitch_rate
    toward, tilt = closing + boat.speed * at.sin, at.sin + cut.slope - water[SLOPE, i]
    flow = law.inflow(boat.constants, vee, toward, boat.speed, cut.slope, tilt)
    impact = _impact(boat, vee, cut, flow)

    added_mass = strips.inertia[i] * cut.square
    gaining = boat.constants.pitching * boat.speed * at.pitch_rate + water[GAINING, i]
    damping = share * _damping(boat, cut, closing, closing + boat.speed * water[SLOPE, i])

    head, side = max(cut.depth + strips.bow_wave[i], 0.0), cut.depth + boat.side_rise
    dry_side = law.dry_side_share((cut.least_over + cut.most_over) / 2, boat.dry_side_depth)
    lost_head = float(dry_side) * max(head - vee.beam / 2 * strips.tan_deadrise[i], 0.0)
    # The water's own acceleration adds to gravity.
    unit_head = strips.static_share[i] * at.cos * (1 + water[GAINING, i])

    to_go = max(-cut.depth, cut.depth - vee.chine_depth, 0.0)
    wetting = max(strips.tan_deadrise[i] / math.pi, boat.cushion_depth / 2)
    return _Section(
        wetted_half=cut.wetted,
        impact=share * impact.load,
        spread_evenly=added_mass * gaining + impact.bending + damping,
        static=unit_head * _displaced(strips, i, head, side, cut.wetted, lost_head),
        peak=share * impact.peak,
        sharpness=impact.sharpness,
        ridge=impact.ridge,
        head=head,
        lost_head=lost_head,
        unit_head=unit_head,
        added_mass=added_mass,
        slope=cut.slope,
        level=cut.level,
        urgency=abs(float(flow.lifting / (wetting + _SLAM_LENGTH * flow.tilt + to_go))),
    )


# With no counting of references to its arrays, the loop can take several strips at once.
@compiled(fastmath=True, _nrt=False)
def balance(boat: Boat, strips: Strips, water: Array, motion: Motion) -> Balance:
    """The accelerations of a boat in this motion, and what else is recorded of the instant."""
    at = _attitude(motion)
    normal = axial = moment = area = 0.0
    mass = mass_moment = mass_inertia = 0.0
    peak = urgency = 0
    over_sheer = -_UNIT
    for i in range(strips.arm.size):
        section, arm = _section(boat, strips, water, i, at), strips.arm[i]
        load = section.impact + section.spread_evenly + section.static
        height = strips.keel[i] + section.wetted_half / 2 * strips.tan_deadrise[i] - boat.vcg
        normal += load
        axial += load * section.slope
        moment += load * (arm + section.slope * height)
        mass += section.added_mass
        mass_moment += section.added_mass * arm
        mass_inertia += section.added_mass * arm * arm
        area += 2 * section.wetted_half / strips.cos_deadrise[i]
        peak = max(peak, int(section.peak * _UNIT))
        urgency = max(urgency, int(section.urgency * _UNIT))
        over_sheer = max(over_sheer, int((section.level - strips.sheer[i]) * _UNIT))

    length = boat.strip_length
    friction = boat.friction * area * length
    # Flaps and propeller act only while the transom is in the water.
    stern = max(_level(boat, strips, water, 0, at) - strips.keel[0], 0.0)
    transom = 2 * min(_wetted_half(strips, 0, stern), stern / boat.cushion_depth)
    flaps = boat.flap_lift * min(transom / boat.flap_span, 1.0)
    thrust = boat.thrust * min(transom / boat.thrust_span, 1.0)
    # As in the calm balance, friction has no part in the upward force.
    upward = (normal * at.cos - axial * at.sin) * length + flaps - boat.mass
    upward += thrust * math.sin(motion.trim + boat.thrust_angle)
    bow_up = moment * length - friction * boat.friction_arm
    bow_up += flaps * at.secant * boat.flap_arm + thrust * boat.thrust_arm

    heaving = boat.mass + mass * length * at.cos * at.cos
    coupling, pitching = mass_moment * length * at.cos, boat.pitch_inertia + mass_inertia * length
    determinant = heaving * pitching - coupling * coupling
    return Balance(
        (upward * pitching - bow_up * coupling) / determinant,
        (bow_up * heaving - upward * coupling) / determinant,
        area * length,
        peak / _UNIT,
        over_sheer / _UNIT,
        urgency / _UNIT,
    )


@compiled(_nrt=False)
def water_at(surface: Surface, time: float, water: Array) -> None:
    """Fill `water` from a cubic through the four nearest samples."""
    samples = surface.samples
    count = len(samples)
    place = time / surface.period * count
    before = math.floor(place)
    s = place - before
    grown = (time - surface.calm_until) / (surface.full_from - surface.calm_until)
    grown = min(max(grown, 0.0), 1.0)
    grown = grown * grown * (3 - 2 * grown)
    a, b = -s * (s - 1) * (s - 2) / 6 * grown, (s + 1) * (s - 1) * (s - 2) / 2 * grown
    c, d = -(s + 1) * s * (s - 2) / 2 * grown, (s + 1) * s * (s - 1) / 6 * grown
    first, second = (before - 1) % count, before % count
    third, fourth = (before + 1) % count, (before + 2) % count
    for row in range(water.shape[0]):
        for i in range(water.shape[1]):
            early = a * samples[first, row, i] + b * samples[second, row, i]
            water[row, i] = early + c * samples[third, row, i] + d * samples[fourth, row, i]


@compiled(inline="always")
def _moved(start: Motion, trial: Motion, found: Balance, step: float) -> Motion:
    """`start`, moved on at the rates of `trial`."""
    return Motion(
        start.heave + step * trial.heave_rate,
        start.trim + step * trial.pitch_rate,
        start.heave_rate + step * found.heave_acceleration,
        start.pitch_rate + step * found.pitch_acceleration,
    )


@compiled()
def advance(
    boat: Boat,
    strips: Strips,
    surface: Surface,
    stepping: Stepping,
    motion: Motion,
    time: float,
    end: float,
    steps: Array,
) -> int:
    """Fill the rows of `steps` as a `History`, by Runge and Kutta's rule, and say how many.

    It stops at `end`, or when `steps` is full, or when the boat is thrown over.
    """
    water = np.empty(surface.samples.shape[1:])
    abreast = min(max(int(0.5 - strips.arm[0] / boat.strip_length), 0), strips.arm.size - 1)
    water_at(surface, time, water)
    for count in range(len(steps)):
        first = balance(boat, strips, water, motion)
        wave = water[ELEVATION, abreast] - water[SLOPE, abreast] * strips.arm[abreast]
        steps[count, 0], steps[count, -1] = time, wave
        for column in range(_MOTIONS):
            steps[count, 1 + column] = motion[column]
        for column in range(_RECORDED):
            steps[count, 1 + _MOTIONS + column] = first[column]
        if time >= end or not abs(motion.trim) < THROWN_OVER:
            return count + 1
        step = 1 / math.hypot(1 / stepping.longest, first.urgency / stepping.wetting)
        later = min(time + step, end)
        step = later - time

        water_at(surface, time + step / 2, water)
        early = _moved(motion, motion, first, step / 2)
        second = balance(boat, strips, water, early)
        middle = _moved(motion, early, second, step / 2)
        third = balance(boat, strips, water, middle)
        water_at(surface, later, water)
        late = _moved(motion, middle, third, step)
        fourth = balance(boat, strips, water, late)
        motion = _moved(_moved(motion, motion, first, step / 6), early, second, step / 3)
        motion = _moved(_moved(motion, middle, third, step / 3), late, fourth, step / 6)
        time = later
    return len(steps)


@compiled()
def fill_loads(boat: Boat, strips: Strips, water: Array, step: Array, loads: Array) -> None:
    """Fill `loads` as the rows of `StripLoads`, at a step of a `History`."""
    _, heave, trim, heave_rate, pitch_rate, heave_acceleration, pitch_acceleration = step[:7]
    at = _attitude(Motion(heave, trim, heave_rate, pitch_rate))
    for i in range(strips.arm.size):
        section = _section(boat, strips, water, i, at)
        for row in range(_LOADS):
            loads[row, i] = section[row]
        own_acceleration = heave_acceleration * at.cos + strips.arm[i] * pitch_acceleration
        loads[_SPREAD_EVENLY, i] -= section.added_mass * own_acceleration


@compiled()
def replay(boat: Boat, strips: Strips, surface: Surface, steps: Array) -> Array:
    """The loads at each of some steps, as (step, row of `StripLoads`, strip)."""
    water = np.empty(surface.samples.shape[1:])
    loads = np.empty((len(steps), _LOADS, strips.arm.size))
    for count in range(len(steps)):
        water_at(surface, steps[count, 0], water)
        fill_loads(boat, strips, water, steps[count], loads[count])
    return loads
