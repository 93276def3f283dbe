"""The equations of motion, compiled (docs/waves-model.md).

`_impact` is `long-hull`'s load, with the water's speed toward the bottom in place of V sin τ.
validation/plain_waves.py has the same equations in NumPy, and a test holds the two together.
"""

import math
from typing import NamedTuple

import numpy as np

from pressure._formulas.long_hull import EDGE_SHAPE_MEAN, SHARPEST_RIDGE
from pressure._seakeeping.compiling import compiled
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
STEEPEST_SLOPE = 1.0
# A strip that lies level with the water still spans this share of the depth that wets its chine.
_LEAST_SPAN = 0.05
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
    # The slope of the buttock half way out, on which the load acts, and its angle to the water.
    slope: float
    tilt: float
    # The shares of the strip that are in the water, and that have a wet chine.
    in_water: float
    wet_chine: float
    # The wetted half-width of the part in the water; and that, and its square, over the strip.
    width: float
    wetted: float
    square: float
    # The depth that wets the chine, and how far the two ends are past it.
    chine_depth: float
    least_over: float
    most_over: float


class _Speeds(NamedTuple):
    """Of the water toward the bottom. The first three differ only in a forefoot."""

    entering: float
    wetting: float
    lifting: float
    # That of its particles, with no part from the boat's way; and that of its surface.
    closing: float
    sinking: float


class _Impact(NamedTuple):
    load: float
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
def _wetted_half(strips: Strips, i: int, depth: float) -> float:
    """That of a section which is in the water."""
    half, pad = strips.half[i], strips.pad[i]
    return min(pad + (half - pad) * depth * strips.spread[i] / half, half)


@compiled(inline="always")
def _level(boat: Boat, strips: Strips, water: Array, i: int, at: _Attitude) -> float:
    """The water's height above the keel line."""
    return (water[ELEVATION, i] - at.heave - strips.arm[i] * at.sin) * at.secant + boat.vcg


@compiled(inline="always")
def _cut(boat: Boat, strips: Strips, water: Array, i: int, at: _Attitude) -> _Cut:
    level, chine_depth = _level(boat, strips, water, i, at), strips.half[i] / strips.spread[i]
    depth = level - strips.keel[i]
    out = _wetted_half(strips, i, max(depth, 0.0)) / 2
    slope = min(strips.keel_slope[i] + out * strips.tan_slope[i], STEEPEST_SLOPE)
    tilt = abs(at.sin * at.secant + slope - water[SLOPE, i]) + _TINY
    span = max(tilt * boat.strip_length, _LEAST_SPAN * chine_depth)
    shallow, deep = max(depth - span / 2, 0.0), max(depth + span / 2, 0.0)
    narrow, wide = _wetted_half(strips, i, shallow), _wetted_half(strips, i, deep)
    least_over, most_over = max(shallow - chine_depth, 0.0), max(deep - chine_depth, 0.0)
    in_water, width = (deep - shallow) / span, (narrow + wide) / 2
    return _Cut(
        level=level,
        depth=depth,
        deepest=deep,
        slope=slope,
        tilt=tilt,
        in_water=in_water,
        wet_chine=(most_over - least_over) / span,
        width=width,
        wetted=in_water * width,
        square=in_water * (narrow * narrow + wide * wide) / 2,
        chine_depth=chine_depth,
        least_over=least_over,
        most_over=most_over,
    )


@compiled(inline="always")
def _speeds(boat: Boat, strips: Strips, water: Array, i: int, at: _Attitude, cut: _Cut) -> _Speeds:
    closing = (water[RISING, i] - at.heave_rate) * at.cos - strips.arm[i] * at.pitch_rate
    on_keel_line = closing + boat.speed * at.sin
    return _Speeds(
        entering=max(on_keel_line + boat.speed * cut.slope, 0.0),
        wetting=max(on_keel_line + boat.speed * (cut.slope + strips.hastening[i]), 0.0),
        lifting=on_keel_line + boat.speed * strips.lifting_slope[i],
        closing=closing,
        sinking=closing + boat.speed * water[SLOPE, i],
    )


@compiled(inline="always")
def _impact(boat: Boat, strips: Strips, i: int, cut: _Cut, speeds: _Speeds) -> _Impact:
    """`long-hull`'s dynamic load, and its ridge."""
    half, spread, inertia, tilt = strips.half[i], strips.spread[i], strips.inertia[i], cut.tilt
    tan, cos = strips.tan_deadrise[i], strips.cos_deadrise[i]
    constants, sin, pressing = boat.constants, tan * cos, max(speeds.lifting, 0.0)
    scale, speed_squared = boat.boost * strips.dynamic_share[i], speeds.wetting * pressing

    # With dry chines the mean pressure is a wedge's. It is less under a short, swept spray root,
    # and as the water nears the chine.
    swept = 1 / (1 + 2 * inertia * spread * tilt * tilt)
    wedge, relief = inertia * spread * swept, constants.chine_relief * swept
    reached = cut.width / half
    mean = scale * wedge * (1 - relief * reached * reached * reached) * speed_squared
    dry_chined = (cut.in_water - cut.wet_chine) * 2 * cut.width * mean

    # Behind the wetted chine that load dies away, and leaves the flow across the section.
    at_chine = 2 * wedge * (1 - relief)
    per_spike = 4 * constants.wing_decay * tilt * (at_chine / (1 - sin)) ** 2
    spike = math.sqrt(1 + cut.least_over * per_spike) + math.sqrt(1 + cut.most_over * per_spike)
    slender = constants.slender_decay / math.pi * sin * sin * tan
    reach = math.sqrt((constants.wing_decay * tilt) ** 2 + slender * slender)
    left = 2 * reach / (spike * (reach + (cut.least_over + cut.most_over) / 2))
    across = 4 / 3 * constants.aft_level * cos * speeds.lifting * abs(speeds.lifting)
    widening = 2 * (1 - constants.chine_relief) * inertia * strips.widening[i]
    across += widening * boat.speed * pressing
    behind = left * at_chine * speed_squared + (1 - left) * across
    wet_chined = cut.wet_chine * half * scale * behind

    # Wagner's peak, as the similarity solution and the sweep lower it.
    wagner = spread * spread * (1 - constants.peak_relief * sin)
    peak = wagner / (1 + wagner * tilt * tilt) * speeds.entering * speeds.entering / 2
    peak = min(max(peak, mean), SHARPEST_RIDGE * mean)
    fade = constants.ridge_fade * cut.chine_depth + at_chine * tilt * tilt / per_spike
    ridge = (fade / (fade + cut.least_over)) ** 2
    shown = peak * ridge * (cut.deepest > 0)
    return _Impact(dry_chined + wet_chined, shown, peak / (mean + _TINY), ridge)


@compiled(inline="always")
def _damping(boat: Boat, cut: _Cut, speeds: _Speeds) -> float:
    """From the waves that the hull makes, and the water that a wet chine draws after it."""
    making_waves = boat.constants.damping / math.sqrt(1 + boat.speed * boat.speed) * speeds.sinking
    leaving = min(speeds.closing, 0.0)
    drawing = boat.constants.exit_drag * cut.wet_chine * leaving * leaving
    return cut.wetted * (making_waves - drawing)


@compiled(inline="always")
def _displaced(strips: Strips, i: int, head: float, wetted: float, lost_head: float) -> float:
    """The wetted section's area under `head`, less what a dry chine loses."""
    covered = min(head / strips.tan_deadrise[i], wetted)
    place = head / FULLNESS_STEP
    below = max(min(int(place), strips.fullness.shape[1] - 2), 0)
    low, high = strips.fullness[i, below], strips.fullness[i, below + 1]
    fullness = (low + (place - below) * (high - low)) * (wetted > 0)
    vee = covered * (2 * head - covered * strips.tan_deadrise[i])
    return vee + fullness - 2 * wetted * EDGE_SHAPE_MEAN * lost_head


@compiled(inline="always")
def _section(boat: Boat, strips: Strips, water: Array, i: int, at: _Attitude) -> _Section:
    cut = _cut(boat, strips, water, i, at)
    speeds = _speeds(boat, strips, water, i, at, cut)
    impact = _impact(boat, strips, i, cut, speeds)

    added_mass = boat.boost * strips.inertia[i] * cut.square
    gaining = boat.constants.pitching * boat.speed * at.pitch_rate + water[GAINING, i]
    gathering = boat.constants.wing_decay * cut.tilt
    bending = strips.bend[i] * cut.square * cut.deepest / (cut.deepest + gathering)
    damping = strips.dynamic_share[i] * _damping(boat, cut, speeds)
    correction = 2 * cut.wetted * strips.correction[i]

    head = max(cut.depth + strips.bow_wave[i], 0.0)
    dry_side = max(1 - (cut.least_over + cut.most_over) / (2 * boat.dry_side_depth), 0.0)
    lost_head = boat.edge_loss * dry_side * max(head - strips.half[i] * strips.tan_deadrise[i], 0.0)
    # The water's own acceleration adds to gravity.
    unit_head = strips.static_share[i] * at.cos * (1 + water[GAINING, i])

    to_go = max(-cut.depth, cut.depth - cut.chine_depth, 0.0)
    return _Section(
        wetted_half=cut.wetted,
        impact=impact.load,
        spread_evenly=added_mass * gaining + bending + damping + correction,
        static=unit_head * _displaced(strips, i, head, cut.wetted, lost_head),
        peak=impact.peak,
        sharpness=impact.sharpness,
        ridge=impact.ridge,
        head=head,
        lost_head=lost_head,
        unit_head=unit_head,
        added_mass=added_mass,
        slope=cut.slope,
        level=cut.level,
        urgency=abs(speeds.lifting) / (0.5 / strips.spread[i] + _SLAM_LENGTH * cut.tilt + to_go),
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
    transom = 2 * min(_wetted_half(strips, 0, stern), stern * boat.fastest_spread)
    flaps = boat.flap_lift * min(transom / boat.flap_span, 1.0)
    thrust = boat.thrust * min(transom / boat.thrust_span, 1.0)
    upward = (normal * length * at.cos - (axial * length + friction) * at.sin) + flaps - boat.mass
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
