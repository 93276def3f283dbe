"""The equations of heave and pitch in plain NumPy, under SciPy's `solve_ivp`.

They check pressure/_seakeeping/kernel.py, and are the yardstick of its speed. Only the table of
strips and the sea's components are shared with it. Lengths are in beams, and ρ = g = 1.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy.integrate import solve_ivp

from pressure._formulas import long_hull as formula
from pressure._formulas.blending import smooth_step
from pressure._seakeeping.kernel import FULLNESS_STEP, STEEPEST_SLOPE
from pressure._seakeeping.layout import Boat, Motion, Strips
from pressure._seakeeping.sea import Components, Probes
from pressure._seakeeping.vessel import Vessel
from pressure._types import Array

# For a time: the water's height, slope, upward speed and upward acceleration at each strip.
Sea = Callable[[float], Array]
_LEAST_SPAN, _LEAST_TILT = 0.05, 1e-9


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

    # The keel's, at the middle and at the deeper end.
    depth: Array
    deepest: Array
    # The slope of the buttock half way out, and its angle to the water.
    slope: Array
    tilt: Array
    # The shares of the strip's length with a dry chine and with a wet one.
    dry: Array
    wet: Array
    # As (end, strip): the wetted half-width, and the depth past the wetting of the chine.
    halves: Array
    past_chine: Array


def _half_width(strips: Strips, depth: Array) -> Array:
    out_to_chine = np.minimum(depth * strips.spread / strips.half, 1)
    return strips.pad + (strips.half - strips.pad) * out_to_chine


def _wetting(boat: Boat, strips: Strips, water: Array, motion: Motion) -> _Wetting:
    elevation, wave_slope = water[:2]
    above_centre = elevation - motion.heave - strips.arm * np.sin(motion.trim)
    depth = above_centre / np.cos(motion.trim) + boat.vcg - strips.keel
    buttock = strips.keel_slope + strips.tan_slope * _half_width(strips, np.maximum(depth, 0)) / 2
    slope = np.minimum(buttock, STEEPEST_SLOPE)
    tilt = abs(np.tan(motion.trim) + slope - wave_slope) + _LEAST_TILT
    chine = strips.half / strips.spread
    span = np.maximum(tilt * boat.strip_length, _LEAST_SPAN * chine)
    ends = np.maximum(depth + np.array([[-0.5], [0.5]]) * span, 0)
    past = np.maximum(ends - chine, 0)
    wet = (past[1] - past[0]) / span
    dry = (ends[1] - ends[0]) / span - wet
    return _Wetting(depth, ends[1], slope, tilt, dry, wet, _half_width(strips, ends), past)


def _impact(boat: Boat, strips: Strips, on: _Wetting, toward: Array) -> Array:
    """`toward` is the water's speed toward a bottom that has no slope of its own."""
    constants, tan, tilt = boat.constants, strips.tan_deadrise, on.tilt
    wetting = np.maximum(toward + boat.speed * (on.slope + strips.hastening), 0)
    lifting = toward + boat.speed * strips.lifting_slope
    pressing = np.maximum(lifting, 0)
    # `long-hull`'s pressures are over q, at an incidence. Here that is the tilt, and these two
    # speeds stand for V sin τ.
    head_over_tilt = wetting * pressing / (2 * tilt**2)
    slender = 2 * strips.inertia * strips.spread * tilt**2
    wedge, width = slender / (1 + slender), on.halves[0] + on.halves[1]
    dry = wedge * formula.relief(constants, width / (2 * strips.half), wedge) * head_over_tilt

    at_chine, behind = wedge * formula.relief(constants, 1.0, wedge), on.past_chine / tilt
    root = np.sqrt(1 + behind / formula.spike_length(constants, tilt, tan, at_chine))
    reach = formula.decay_length(constants, np.arctan(tilt), tan)
    decay = (root[0] + root[1]) / 2 * (1 + (behind[0] + behind[1]) / (2 * reach))
    cross = constants.aft_level * 2 / 3 * strips.cos_deadrise * lifting * abs(lifting)
    widening = (1 - constants.chine_relief) * strips.inertia * strips.widening
    cross += widening * boat.speed * pressing
    wet = cross + (at_chine * head_over_tilt - cross) / decay
    load = on.dry * width * dry + on.wet * 2 * strips.half * wet
    return boat.boost * strips.dynamic_share * load


def _area_under_head(boat: Boat, strips: Strips, on: _Wetting, wetted: Array) -> Array:
    tan, head = strips.tan_deadrise, np.maximum(on.depth + strips.bow_wave, 0)
    covered = np.minimum(head / tan, wetted)
    vee = 2 * covered * head - covered**2 * tan
    place, each = head / FULLNESS_STEP, np.arange(head.size)
    below = np.minimum(place.astype(int), strips.fullness.shape[1] - 2)
    low, high = strips.fullness[each, below], strips.fullness[each, below + 1]
    fullness = np.where(wetted > 0, low + (high - low) * (place - below), 0)
    past_chine = (on.past_chine[0] + on.past_chine[1]) / 2
    dry_side = np.maximum(1 - past_chine / boat.dry_side_depth, 0)
    lost = boat.edge_loss * dry_side * np.maximum(head - strips.half * tan, 0)
    return vee + fullness - 2 * wetted * formula.EDGE_SHAPE_MEAN * lost


def _at_the_transom(boat: Boat, strips: Strips, on: _Wetting, trim: float) -> Array:
    """The upward force and the moment of the flaps and the thrust."""
    depth = np.maximum(on.depth, 0)
    beam = 2 * min(_half_width(strips, depth)[0], depth[0] * boat.fastest_spread)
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
    wetted = (on.dry + on.wet) * (narrow + wide) / 2
    square = (on.dry + on.wet) * (narrow**2 + wide**2) / 2
    added_mass = boat.boost * strips.inertia * square
    closing = (rising - motion.heave_rate) * cos - strips.arm * motion.pitch_rate
    sinking = closing + boat.speed * wave_slope
    damping = constants.damping / np.hypot(1, boat.speed) * sinking
    damping -= constants.exit_drag * on.wet * np.minimum(closing, 0) ** 2
    load = (
        _impact(boat, strips, on, closing + boat.speed * sin)
        + added_mass * (constants.pitching * boat.speed * motion.pitch_rate + gaining)
        + square * strips.bend * formula.gathered(constants, on.deepest / on.tilt)
        + wetted * strips.dynamic_share * damping
        + 2 * wetted * strips.correction
        + strips.static_share * cos * (1 + gaining) * _area_under_head(boat, strips, on, wetted)
    ) * boat.strip_length

    friction = boat.friction * 2 * (wetted / strips.cos_deadrise).sum() * boat.strip_length
    height = strips.keel + wetted / 2 * strips.tan_deadrise - boat.vcg
    upward = load @ (cos - on.slope * sin) - friction * sin - boat.mass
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
