"""The columns of `solve`, and those that follow from a balance."""

from functools import reduce

import numpy as np

from pressure._constants import FOOT, GRAVITY, KNOT, LONG_TON
from pressure._equilibrium.forces import Forces
from pressure._equilibrium.model import Loads
from pressure._equilibrium.problem import Problem, given
from pressure._formulas import added, porpoising, seaway
from pressure._geometry import buttock
from pressure._results.flags import Flag, Range, only
from pressure._results.kinds import solve_defaults
from pressure._types import Array, Real

_OWN, _CORRECTIONS = ("pressure", "friction", "side", "wavemaking"), ("hump", "preplaning")
BARE_DRAGS = *_OWN, *_CORRECTIONS
DRAGS = *_OWN, "flap", "spray", "air", "appendage", *_CORRECTIONS
DEFAULTS = solve_defaults()

# Wet sides are flagged where they would change friction or lift by this share.
_SIDES_MATTER = 0.02
# The mean share of the head that Morabito's P_Y takes away.
_HEAD_LOST_AT_CHINE = 0.2
# Above this Fn∇ a sound hull wets less than this share of its length.
_PLOUGHING_FROUDE, _PLOUGHING_KEEL = 3.0, 0.97
# Above this Fn∇ its very end is clear of the water, and it runs bow up. Down to Fn∇ 1 it may be
# bow down by so much for each unit that it is slower.
_SUBMERGED_FROUDE, _BOW_DOWN_DEG = 2.0, 1.0
# A square or plumb end that is no deeper than this, in beams, adds under 5 % to the drag.
_SHALLOW_END = 0.05
_FLAP = "outside the tests behind the flap formulas"
_FLAP_SPAN = Range("flap_span", "flap span over the transom's beam", None, 1, "only that counts")
_FLAP_SHARE = Range(
    "flap_lift", "flap lift over weight", None, 0.5, "the attitude rests on the flap formula alone"
)
_SEA = "outside the tests behind the head-sea formulas"
LAMINAR = Range("reynolds", "Re", 5e5, None, "the flow may be laminar; the friction line is not")


def running(problem: Problem, forces: Forces, hulls: int, peak: Real) -> dict[str, Real]:
    loads, beam, unit = forces.loads, problem.beam, hulls * problem.unit_force
    return {
        "trim_deg": np.degrees(loads.trim),
        "lambda": loads.lam,
        "keel_length_m": loads.keel * beam,
        "chine_length_m": loads.chine * beam,
        "draft_m": loads.draft * beam,
        "sinkage_m": loads.draft * beam - problem.lcg * np.sin(loads.trim),
        "lift_dynamic_n": loads.cl_dynamic * unit,
        "lift_static_n": loads.cl_static * unit,
        **{f"{name}_resistance_n": drag for name, drag in forces.drags.items()},
        "thrust_n": forces.thrust,
        "wetted_area_m2": forces.wetted_area,
        "cp_m": loads.centre * beam,
        "p_peak_pa": peak * problem.q,
        "bottom_speed_m_s": forces.bottom_speed,
        "reynolds": forces.reynolds,
        "cf": forces.cf,
        "side_wetting_m": added.side_wetting(loads.chine, np.maximum(loads.trim, 0), problem.cv)
        * beam,
        "flap_lift_n": forces.flap_lift,
        "flap_hinge_moment_n_m": added.flap_hinge_moment(
            forces.flap_lift, given(problem.flap_chord)
        ),
        "porpoising_limit_deg": porpoising.limit_deg(problem.weight / unit, problem.deadrise_deg),
    }


def _side_wetting(loads: Loads, wet: Real) -> Flag:
    """For a method that leaves the sides out. `wet` is their wetted length in beams."""
    share = wet * wet * np.tan(loads.trim) * np.cos(loads.deadrise) / loads.lam
    lost_lift = _HEAD_LOST_AT_CHINE * loads.cl_static / (loads.cl_dynamic + loads.cl_static)
    matters = (share > _SIDES_MATTER) | (lost_lift * wet / loads.lam > _SIDES_MATTER)
    text = (
        "the sides are wet, which this method leaves out: their friction would add {} % to the "
        "bottom's, and on such runs the pressure methods' lift is up to 10 % low. long-hull "
        "counts both"
    )
    return Flag("side_wetting", matters, text, np.round(100 * share, 1))


def _ploughing(problem: Problem, loads: Loads) -> Flag:
    """For a method that sees the hull. A prism has no bow to plough with, and its keel runs on."""
    length, froude = given(problem.length) / problem.beam, problem.froude
    stem_wet = (loads.keel > _PLOUGHING_KEEL * length) & (froude > _PLOUGHING_FROUDE)
    stem_wet = stem_wet | (loads.keel >= length) & (froude > _SUBMERGED_FROUDE)
    stem_wet = stem_wet & (loads.draft - length * np.sin(loads.trim) > _SHALLOW_END)
    least_deg = _BOW_DOWN_DEG * np.minimum(froude - _SUBMERGED_FROUDE, 0)
    trim_deg = buttock.chord_trim_deg(problem.hull, np.degrees(loads.trim), loads.lam)
    bow_down = (trim_deg < least_deg) & (froude >= 1)
    text = "the hull buries its bow or runs bow down at speed: its drag may be far greater"
    return Flag("ploughing", stem_wet | bow_down, text)


def running_flags(problem: Problem, columns: dict[str, Real], loads: Loads) -> list[Flag]:
    keel, flags = columns["keel_length_m"], LAMINAR.flags(columns["reynolds"])
    if loads.sides is None:
        flags.insert(0, _side_wetting(loads, columns["side_wetting_m"] / problem.beam))
    if problem.length is not None:
        ratio = keel / problem.length
        text = "the wetted keel is {} hull lengths, above 1: that much bottom is not there"
        flags.append(Flag("keel_longer_than_hull", ratio > 1 + 1e-9, text, ratio))
    if problem.hull is not None and loads.axial is not None:
        flags.append(_ploughing(problem, loads))
    if problem.flap_chord is not None:
        wet = np.where(loads.chine > 0, 1.0, loads.wetted_beam)
        chord = problem.flap_chord * wet / (columns["lambda"] * problem.beam)
        found = [
            *Range("flap_chord", "flap chord over wetted length", None, 0.1, _FLAP).flags(chord),
            *Range("flap_angle", "flap angle", None, 15, _FLAP).flags(
                given(problem.flap_angle_deg)
            ),
            *Range("flap_trim", "trim in degrees", None, 10, _FLAP).flags(columns["trim_deg"]),
            *Range("flap_cv", "C_V", 2, 7, _FLAP).flags(problem.cv / np.sqrt(wet)),
            *_FLAP_SPAN.flags(given(problem.flap_span) / problem.transom_beam),
            *_FLAP_SHARE.flags(columns["flap_lift_n"] / problem.weight),
        ]
        flags += only(found, columns["flap_lift_n"] > 0)
    return flags


def _sea_length(problem: Problem) -> Array:
    return given(problem.length, given(problem.waterline_length))


def unit_sea_speed(problem: Problem) -> Array:
    """The speed in m/s at which knots/√(L in feet), the head-sea formulas' s, is 1."""
    return KNOT * np.sqrt(_sea_length(problem) / FOOT)


def head_seas(
    problem: Problem, height: Array, trim_deg: Array
) -> tuple[dict[str, Real], list[Flag]]:
    beam, deadrise_deg = problem.beam, problem.deadrise_deg
    length, h, s = _sea_length(problem), height / beam, problem.speed / unit_sea_speed(problem)
    # The impacts are proportional to the trim, so bow down they would be negative.
    bow_up = np.where(trim_deg > 0, trim_deg, np.nan)
    inputs = h, s, length / beam, problem.volume / beam**3, bow_up, deadrise_deg
    resistance = seaway.added_resistance(*inputs) * problem.density * GRAVITY * beam**3
    centre, bow = seaway.impacts(*inputs)
    columns: dict[str, Real] = {
        "wave_resistance_n": np.where(resistance < 0, np.nan, resistance),
        "impact_cg_g": centre,
        "impact_bow_g": bow,
        "impact_cg_tenth_g": seaway.highest(centre, 10),
        "impact_bow_tenth_g": seaway.highest(bow, 10),
    }
    loading = problem.weight / GRAVITY / LONG_TON / (0.01 * length / FOOT) ** 3
    flags = [
        *Range("wave_loading", "long tons/(0.01 L in feet)³", 100, 250, _SEA).flags(loading),
        *Range("wave_length", "length over beam", 3, 5, _SEA).flags(length / beam),
        *Range("wave_trim", "trim in degrees", 3, 7, _SEA).flags(trim_deg),
        *Range("wave_deadrise", "deadrise in degrees", 10, 30, _SEA).flags(deadrise_deg),
        *Range("wave_height", "wave height over beam", 0.2, 0.7, _SEA).flags(h),
        *Range("wave_speed", "knots/√(L in feet)", 2, 6, _SEA).flags(s),
        Flag("no head-sea terms", trim_deg <= 0, "their formulas need a bow-up trim"),
        *only(_no_added_resistance(resistance, s), trim_deg > 0),
    ]
    beyond = reduce(np.logical_or, (flag.where for flag in flags))
    flags.append(
        Flag("past the formulas", beyond, "'pressure waves' runs this boat and sea in time")
    )
    return columns, only(flags, h > 0)


def _no_added_resistance(by_formula: Array, s: Array) -> list[Flag]:
    """Why the formula's added resistance is not given."""
    fitted = (s >= seaway.SLOWEST) & (s <= seaway.FASTEST)
    negative = "the formula fails: it has the waves lessen the drag"
    off_speed = "knots/√(L in ft) is {}, not 2 to 6"
    unsound = "the formula fails for this hull in waves this high"
    return [
        Flag("wave_resistance_negative", by_formula < 0, negative),
        Flag("wave_resistance_unknown", ~fitted, off_speed, np.round(s, 1)),
        Flag("wave_resistance_unknown", fitted & np.isnan(by_formula), unsound),
    ]


def resistance_of(columns: dict[str, Real]) -> Real:
    return sum(columns.get(f"{name}_resistance_n", 0.0) for name in DRAGS)


def totals(problem: Problem, columns: dict[str, Real]) -> dict[str, Real]:
    """Resistance as the sum of its parts, and the powers that follow."""
    speed, resistance = problem.speed, resistance_of(columns)
    found = {"resistance_n": resistance, "effective_power_w": resistance * speed}
    if problem.wave_height is not None:
        found["resistance_in_waves_n"] = resistance + columns["wave_resistance_n"]
    if problem.efficiency is not None:
        gain = speed * (1 + given(problem.margin_percent) / 100) / problem.efficiency
        found["shaft_power_w"] = resistance * gain
        found["shaft_power_in_waves_w"] = found.get("resistance_in_waves_n", np.nan) * gain
    return found
