"""The equations of heave and pitch in plain NumPy, under SciPy's `solve_ivp`.

They check pressure/_seakeeping/kernel.py, and are the yardstick of its speed. Only a section's
law, the table of strips and the sea's components are shared with it. Lengths are in beams, and
ρ = g = 1.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy.integrate import solve_ivp

from pressure._formulas import long_hull as formula
from pressure._formulas import section as law
from pressure._formulas.blending import smooth_step
from pressure._geometry.bodies import STEEPEST_SLOPE
from pressure._seakeeping.kernel import FULLNESS_STEP, LEAST_SPAN
from pressure._seakeeping.layout import Boat, Motion, Strips
from pressure._seakeeping.sea import Components, Probes
from pressure._seakeeping.vessel import Vessel
from pressure._types import Array

# For a time: the water's height, slope, upward speed and upward acceleration at each strip.
Sea = Callable[[float], Array]


def summed_sea(waves: Components, probes: Probes, calm_until: float, full_from: float) -> Sea:
    """The sum of the sine waves, which grow from nothing between the two times."""
    number, met_at = waves.frequency**2, 2 * np.pi * waves.harmonic / waves.period
    waves_per_strip = number * probes.length / (2 * np.pi)
    mean_on_strip = np.where(waves_per_strip < 0.5, np.sinc(waves_per_strip), 0)
    height = waves.amplitude * mean_on_strip * np.exp(1j * number * probes.arm[:, None])
    orbit, rate = height * np.exp(-number * probes.depth), 1j * waves.frequency
    parts = np.concatenate([height, 1j * number * height, rate * orbit, rate**2 * orbit])
    # One real product is quicker than a complex one.
    by_cos_and_sin = np.hstack([parts.real, -parts.imag])

    def at(time: float) -> Array:
        turned = np.concatenate([np.cos(met_at * time), np.sin(met_at * time)])
        grown = smooth_step(np.array(time), calm_until, full_from)
        return grown * (by_cos_and_sin @ turned).reshape(4, -1)

    return at


class _Wetting(NamedTuple):
    """Of each strip, whose two ends lie at different depths."""

    # The keel's depth, and the slope of the buttock half way out.
    depth: Array
    slope: Array
    # The shares of the strip's length with a dry chine and with a wet one.
    dry: Array
    wet: Array
    # As (end, strip): the wetted half-width, and the depth past the wetting of the chine.
    halves: Array
    past_chine: Array
    # The mean square of that half-width.
    square: Array


def _half_width(strips: Strips, depth: Array) -> Array:
    out_to_chine = np.minimum(depth / strips.chine_depth, 1)
    return strips.pad + (strips.beam / 2 - strips.pad) * out_to_chine


def _wetting(boat: Boat, strips: Strips, water: Array, motion: Motion) -> _Wetting:
    elevation, wave_slope = water[:2]
    above_centre = elevation - motion.heave - strips.arm * np.sin(motion.trim)
    depth = above_centre / np.cos(motion.trim) + boat.vcg - strips.keel
    buttock = strips.keel_slope + strips.tan_slope * _half_width(strips, np.maximum(depth, 0)) / 2
    slope = np.minimum(buttock, STEEPEST_SLOPE)
    fall, chine = abs(np.tan(motion.trim) + slope - wave_slope), strips.chine_depth
    least = LEAST_SPAN * np.maximum(chine, boat.cushion_depth * strips.beam / 2)
    span = np.maximum(fall, least) * boat.strip_length
    ends = np.maximum(depth + np.array([[-0.5], [0.5]]) * span, 0)
    past = np.maximum(ends - chine, 0)
    wet = (past[1] - past[0]) / span
    dry = (ends[1] - ends[0]) / span - wet
    halves = _half_width(strips, ends)
    square = dry * (halves**2).mean(0) + wet * strips.beam**2 / 4
    return _Wetting(depth, slope, dry, wet, halves, past, square)


def _impact(boat: Boat, strips: Strips, on: _Wetting, toward: Array, tilt: Array) -> Array:
    """`toward` and `tilt` are those of a bottom that has no slope of its own."""
    constants, vee = boat.constants, law.Vee._make(strips[: len(law.Vee._fields)])
    flow = law.inflow(constants, vee, toward, boat.speed, on.slope, tilt + on.slope)
    soft = law.swept(vee.softness, boat.cushion, flow)
    wedge = law.wedge_mean(soft, flow)
    spike, tail = law.decay_depths(constants, vee, soft, flow)
    left = law.wedge_left(spike, tail, *on.past_chine)
    behind = law.wet_chine_mean(constants, vee, flow, wedge, left)
    load = on.dry * on.halves.mean(0) * wedge + on.wet * strips.beam / 2 * behind
    bending = law.bend_load(vee, flow, soft, spike, tail, on.square, on.past_chine.mean(0))
    return strips.dynamic_share * load + bending


def _area_under_head(boat: Boat, strips: Strips, on: _Wetting, wetted: Array) -> Array:
    tan, head = strips.tan_deadrise, np.maximum(on.depth + strips.bow_wave, 0)
    covered, chine = np.minimum(head / tan, wetted), strips.beam / 2 * tan
    vee = 2 * covered * head - covered**2 * tan
    place = np.maximum(np.minimum(head, chine), on.depth + boat.side_rise) / FULLNESS_STEP
    each = np.arange(head.size)
    below = np.minimum(place.astype(int), strips.fullness.shape[1] - 2)
    low, high = strips.fullness[each, below], strips.fullness[each, below + 1]
    fullness = np.where(wetted > 0, low + (high - low) * (place - below), 0)
    dry_side = law.dry_side_share(on.past_chine.mean(0), boat.dry_side_depth)
    lost = dry_side * np.maximum(head - chine, 0)
    return vee + fullness - 2 * wetted * formula.EDGE_SHAPE_MEAN * lost


def _at_the_transom(boat: Boat, strips: Strips, on: _Wetting, trim: float) -> Array:
    """The upward force and the moment of the flaps and the thrust."""
    depth = np.maximum(on.depth, 0)
    beam = 2 * min(_half_width(strips, depth)[0], depth[0] / boat.cushion_depth)
    flaps = boat.flap_lift * min(beam / boat.flap_span, 1)
    thrust = boat.thrust * min(beam / boat.thrust_span, 1)
    upward = flaps + thrust * np.sin(trim + boat.thrust_angle)
    return np.array([upward, flaps * boat.flap_arm / np.cos(trim) + thrust * boat.thrust_arm])


def accelerations(boat: Boat, strips: Strips, water: Array, motion: Motion) -> Array:
    """Of heave and of pitch."""
    _, wave_slope, rising, gaining = water
    sin, cos, constants = np.sin(motion.trim), np.cos(motion.trim), boat.constants
    on = _wetting(boat, strips, water, motion)
    narrow, wide = on.halves
    wetted = on.dry * (narrow + wide) / 2 + on.wet * strips.beam / 2
    added_mass = strips.inertia * on.square
    closing = (rising - motion.heave_rate) * cos - strips.arm * motion.pitch_rate
    sinking = closing + boat.speed * wave_slope
    damping = constants.damping / np.hypot(1, boat.speed) * sinking
    damping -= constants.exit_drag * on.wet * np.minimum(closing, 0) ** 2
    load = (
        _impact(boat, strips, on, closing + boat.speed * sin, sin - wave_slope)
        + added_mass * (constants.pitching * boat.speed * motion.pitch_rate + gaining)
        + wetted * strips.dynamic_share * damping
        + strips.static_share * cos * (1 + gaining) * _area_under_head(boat, strips, on, wetted)
    ) * boat.strip_length

    friction = boat.friction * 2 * (wetted / strips.cos_deadrise).sum() * boat.strip_length
    height = strips.keel + wetted / 2 * strips.tan_deadrise - boat.vcg
    upward = load @ (cos - on.slope * sin) - boat.mass
    bow_up = load @ (strips.arm + on.slope * height) - friction * boat.friction_arm
    forces = np.array([upward, bow_up]) + _at_the_transom(boat, strips, on, motion.trim)
    # How each strip moves, square to the keel, in heave and in pitch.
    modes = np.array([np.full_like(load, cos), strips.arm])
    added = (modes * added_mass) @ modes.T * boat.strip_length
    return np.linalg.solve(np.diag([boat.mass, boat.pitch_inertia]) + added, forces)


def sail(vessel: Vessel, sea: Sea, start: Motion, times: Array, tolerance: float) -> Array:
    """The rows of a `Motion` at each of the `times`, from `start` at the first."""

    def rates(time: float, state: Any) -> list[float]:
        motion = Motion(*state)
        return [*motion[2:], *accelerations(vessel.boat, vessel.strips, sea(time), motion)]

    # The motions are about a hundredth of a beam or of a radian.
    limits: dict[str, Any] = {"rtol": tolerance, "atol": tolerance / 100}
    found = solve_ivp(rates, (times[0], times[-1]), np.array(start), t_eval=times, **limits)
    if not found.success:
        raise ArithmeticError(found.message)
    return found.y
