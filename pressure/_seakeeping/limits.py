"""What a row of `waves` lies outside."""

from collections.abc import Mapping

import numpy as np

from pressure._equilibrium import stability
from pressure._equilibrium.problem import Problem
from pressure._geometry.bow import ends_square
from pressure._results.flags import Flag, only
from pressure._types import Array, Mask, Words

UNTESTED, FORMULA = "untested_in_waves", "wave_resistance_formula"
# The span of Fridsma's runs, a little rounded outward.
_TESTED = {
    "length over beam": (4, 6),
    "the deadrise in degrees": (10, 30),
    "∇/b³": (0.38, 0.92),
    "C_V": (1.15, 4),
    "the calm trim in degrees": (3, 7),
}
_HIGHEST_REGULAR, _HIGHEST_SIGNIFICANT, _SHORTEST_WAVE = 0.34, 0.68, 1.0
# Height over length. Fridsma's steepest regular waves were 1 in 22, and his seas 1 in 39.
_STEEP = 1 / 20
_FLAT_DEG, _WILD_TRIM_DEG, _MOST_SHIFT_DEG = 5.0, 20.0, 0.3
# Half of the disturbance that a run in calm water starts with.
LASTING_DEG = 0.25
# The highest hundredth of fewer peaks than this is the mean of under five.
_FEWEST_PEAKS = 500
# Regular waves are not all met alike if the heave's sampling error, or the excess of the greatest
# impact over the mean, is above these shares. Impacts under the last, in g, are mostly rounding.
_SAME_HEAVE, _SAME_IMPACT, _LEAST_IMPACT = 0.01, 0.1, 0.02
# With less than this share of their height as heave, the waves are ripples to the boat.
_RIDES_OVER = 0.01


def flags_of(problem: Problem, found: Mapping[str, Array], sea: Words) -> list[Flag]:
    """`found` has the result's columns, with `usual_wavelength_m` and `trim_shift_deg`."""
    regular, in_waves = sea == "regular", sea != "calm"
    steepness = found["wave_height_m"] / found["usual_wavelength_m"]
    trim = np.fmax(found["greatest_trim_deg"], -found["least_trim_deg"])
    shift, sheer = found["trim_shift_deg"], found["sheer_wet_percent"]
    deadrise = problem.column(problem.deadrise_deg)
    return [
        *_untested(problem, found, regular, in_waves),
        Flag(
            "flat_bottom",
            in_waves & (deadrise < _FLAT_DEG),
            f"the deadrise is {{}}°, below {_FLAT_DEG:g}: trapped air and the hull's own bending "
            "set such a bottom's impacts, and the model has neither",
            deadrise,
        ),
        Flag(
            "steep_waves",
            steepness > _STEEP,
            f"the waves' height over length is {{}}, above {_STEEP:g}: real ones have sharper "
            "crests than these sine waves, and may break",
            steepness,
        ),
        Flag(
            "pitch_high",
            trim > _WILD_TRIM_DEG,
            f"the boat pitches to {{}}°, past {_WILD_TRIM_DEG:g}: the strips hold for small "
            "angles, and a real boat may be thrown over",
            trim,
        ),
        Flag(
            "sheer_immersed",
            sheer > 0,
            "the water is over the sheer for {} % of the time: the sides are taken to go on "
            "upward, so a real boat would dive deeper",
            sheer,
        ),
        Flag(
            "calm_shifted",
            abs(shift) > _MOST_SHIFT_DEG,
            "in calm water the strips trim {}° more than long-hull, as they do when a prism's bow "
            "is wet: the motions start from there",
            shift,
        ),
        Flag(
            "disturbance_lasts",
            ~in_waves & (found["pitch_amplitude_deg"] > LASTING_DEG),
            "in calm water the boat goes on pitching by {}°, whatever the verdict: the run "
            "porpoises sooner than the tank's models did, so this one is near its limit or past it",
            found["pitch_amplitude_deg"],
        ),
        Flag(
            "few_peaks",
            in_waves & ~regular & (found["peaks"] < _FEWEST_PEAKS),
            "only {} peaks were counted, which is too few for the highest hundredth and its error: "
            "ask for more encounters",
            found["peaks"],
        ),
        Flag(
            "not_periodic",
            regular & _uneven(found),
            "the boat does not meet every wave alike, as when it flies over every second crest, so "
            "a mean may be that of no wave: see the greatest impacts",
        ),
        Flag(
            "blunt bow",
            ends_square(problem.hull),
            "the square end is given the bow of Fridsma's models, which is one beam long and no "
            "sharper than the bottom. It usually sets the peak pressure, even in calm water if it "
            "is wet there, and a fine bow's impacts are often half as great (give --hull)",
        ),
        Flag("motions assume", bool(taken := _assumed(problem)), taken),
    ]


def _uneven(found: Mapping[str, Array]) -> Mask:
    uneven = found["heave_amplitude_error_m"] > _SAME_HEAVE * found["heave_amplitude_m"]
    for gauge in ("cg", "bow"):
        mean, greatest = found[f"impact_{gauge}_g"], found[f"impact_{gauge}_greatest_g"]
        uneven |= greatest > (1 + _SAME_IMPACT) * mean + _LEAST_IMPACT
    # A wave that the boat flies over has no peak.
    missed = found["peaks"] < found["duration_s"] / found["encounter_period_s"] - 0.5
    moves = found["heave_ratio"] > _RIDES_OVER
    return (uneven | missed) & moves & (found["impact_bow_greatest_g"] > _LEAST_IMPACT)


def _untested(
    problem: Problem, found: Mapping[str, Array], regular: Mask, in_waves: Mask
) -> list[Flag]:
    beam, length = problem.beam, problem.likely_length
    values = length / beam, problem.deadrise_deg, problem.volume / beam**3, problem.cv
    ranges = zip(_TESTED.items(), (*values, found["calm_trim_deg"]), strict=True)
    flags = [
        Flag(UNTESTED, _outside(value, *span), _untested_text(label, *span), value)
        for (label, span), value in ranges
    ]
    height, waves = found["wave_height_m"] / beam, found["usual_wavelength_m"] / length
    for where, most in ((regular, _HIGHEST_REGULAR), (~regular, _HIGHEST_SIGNIFICANT)):
        text = _untested_text("wave height over beam", 0, most)
        flags.append(Flag(UNTESTED, where & _outside(height, 0, most), text, height))
    text = f"the waves are {{}} hull lengths long (tested from {_SHORTEST_WAVE:g})"
    flags.append(Flag(UNTESTED, _outside(waves, _SHORTEST_WAVE, np.inf), text, waves))
    return only(flags, in_waves)


def _outside(value: Array, low: float, high: float) -> Mask:
    return (value < low * (1 - 1e-9)) | (value > high * (1 + 1e-9))


def _untested_text(label: str, low: float, high: float) -> str:
    return f"{label} is {{}} (tested from {low:g} to {high:g})"


def _assumed(problem: Problem) -> str:
    radius = ["a gyradius of a quarter of the length (give --gyradius)"] * (
        problem.gyradius is None
    )
    return " and ".join(
        filter(None, [*radius, stability.assumptions(True, problem.vcg is not None)])
    )
