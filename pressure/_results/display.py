"""Result keys as people read them: labels, units and text."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from pressure._constants import FOOT, GRAVITY, KNOT, POUND
from pressure._inputs.errors import choose
from pressure._inputs.quantities import QUANTITIES, Quantity
from pressure._types import Column, Columns

_LBF = POUND * GRAVITY
# suffix: SI unit, US unit, and SI units in one US unit
_UNITS = {
    "_n_m": ("N·m", "lb·ft", _LBF * FOOT),
    "_deg_s2": ("deg/s²", "deg/s²", 1.0),
    "_deg_s": ("deg/s", "deg/s", 1.0),
    "_m_s": ("m/s", "ft/s", FOOT),
    "_kg_m3": ("kg/m³", "lb/ft³", POUND / FOOT**3),
    "_m2_s": ("m²/s", "ft²/s", FOOT**2),
    "_m3": ("m³", "ft³", FOOT**3),
    "_m2": ("m²", "ft²", FOOT**2),
    "_m": ("m", "ft", FOOT),
    "_n": ("N", "lb", _LBF),
    "_kg": ("kg", "lb", POUND),
    "_w": ("W", "hp", 550 * _LBF * FOOT),
    "_pa": ("Pa", "psi", _LBF / (FOOT / 12) ** 2),
    **{suffix: (unit, unit, 1.0) for suffix, unit in (("_kn", "kn"), ("_deg", "deg"), ("_g", "g"))},
    **{"_beams": ("beams", "beams", 1.0), "_percent": ("%", "%", 1.0), "_c": ("°C", "°C", 1.0)},
    "_s": ("s", "s", 1.0),
}
_SYSTEMS = ("si", "us")
SPEEDS = {"mph": 5280 * FOOT / 3600, "km/h": 1 / 3.6, "m/s": 1.0}
_IN_PROSE = {
    **{"m/s": ("_m_s", 1), "m²": ("_m2", 1), "m³": ("_m3", 1), "m": ("_m", 1), "kn": ("_kn", 1)},
    **{"N": ("_n", 1), "kg": ("_kg", 1), "W": ("_w", 1), "kW": ("_w", 1000), "Pa": ("_pa", 1)},
}
_DIGITS = r"-?\d(?:,?\d)*(?:\.\d+)?(?:e[+-]\d+)?"
_FIGURE = re.compile(
    rf"(?<![\w.'])({_DIGITS}(?: to {_DIGITS})?) ({'|'.join(_IN_PROSE)})(?![\w/'·])"
)
_LABELS = {
    "lambda": "λ",
    "cv": "C_V",
    "cl": "C_L",
    "cl_dynamic": "C_L dynamic",
    "cl_static": "C_L static",
    "cl_lower": "C_L lower",
    "cl_upper": "C_L upper",
    "p_peak_q": "dynamic peak p/q",
    "p_peak": "dynamic peak",
    "p_q": "p/q",
    "cf": "C_F",
    "reynolds": "Re",
    "lift_dynamic": "dynamic lift",
    "lift_static": "static lift",
    "wave_resistance": "added in waves",
    "impact_cg": "impact at CG",
    "impact_bow": "impact at bow",
    "lcg": "LCG",
    "vcg": "VCG",
    **{
        f"{name}_resistance": f"{name} drag"
        for name in ("side", "flap", "spray", "air", "appendage")
    },
    "wavemaking_resistance": "wave-making",
    **{f"{name}_resistance": f"{name} correction" for name in ("hump", "preplaning")},
}
_SOLVE = (
    "trim_deg lambda keel_length_m chine_length_m draft_m lift_dynamic_n lift_static_n "
    "resistance_n effective_power_w"
)
_IF_USED = (
    "lcg_m flap_angle_deg side_resistance_n wavemaking_resistance_n flap_lift_n flap_resistance_n "
    "spray_resistance_n air_resistance_n "
    "appendage_resistance_n hump_resistance_n shaft_power_w wave_resistance_n impact_cg_g "
    "impact_bow_g shaft_power_in_waves_w "
    "trim_lower_deg trim_upper_deg resistance_lower_n resistance_upper_n top_speed_lower_kn "
    "top_speed_upper_kn hump_speed_kn hump_margin_percent damping_ratio pitch_period_s "
    "porpoising_margin_deg"
)


def system(units: str) -> str:
    """Either "si" or "us". Inside the package, one of SPEEDS may follow it, to replace knots."""
    name, _, speed = str(units).partition(" ")
    return units if speed in SPEEDS and name in _SYSTEMS else choose("units", units, _SYSTEMS)


def is_us(units: str) -> bool:
    return system(units).startswith("us")


def reworded(note: str, units: str) -> str:
    """A note or a status, with its figures in the units of the table beside it."""

    def convert(found: re.Match[str]) -> str:
        suffix, scale = _IN_PROSE[found[2]]
        if not (is_us(units) or suffix == "_kn" or "e+" in found[1]):
            return found[0]
        numbers = [float(number.replace(",", "")) for number in found[1].split(" to ")]
        _, unit, values = shown(suffix, np.array(numbers) * scale, units)
        is_same = unit == found[2] and "e+" not in found[1]
        return found[0] if is_same else f"{' to '.join(map(text, values))} {unit}"

    return _FIGURE.sub(convert, note)


def shown(key: str, values: Column, units: str = "si") -> tuple[str, str, Column]:
    """A column's label, its unit, and its values in that unit."""
    suffix = next((s for s in _UNITS if key.endswith(s)), "")
    if not suffix or np.asarray(values).dtype.kind != "f":
        return _LABELS.get(key, key.replace("_", " ")), "", values
    stem, (si, us, factor) = key.removesuffix(suffix), _UNITS[suffix]
    if suffix == "_percent":  # an error in per cent has lost its quantity's unit
        stem = re.sub("_(n|m|beams)$", "", stem)
    label = _LABELS.get(stem, stem.replace("_", " "))
    if suffix == "_kn" and (speed := system(units).partition(" ")[2]):
        return label, speed, values * KNOT / SPEEDS[speed]
    if is_us(units):
        return label, us, values / factor
    if si in ("W", "Pa"):
        return label, f"k{si}", values / 1000
    return label, si, values


def label_of(key: str) -> str:
    return shown(key, np.zeros(0))[0]


def inputs_in(table: Columns) -> list[str]:
    """The columns in front of those of `solve`: a case's lists, or a batch's own."""
    keys = list(table)
    return keys[: keys.index("speed_m_s")]


def sought_in(table: Columns) -> list[str]:
    """The inputs that a search has found."""
    given = inputs_in(table)
    return [key for key in ("lcg_m", "flap_angle_deg") if key in table and key not in given]


def in_series(parts: Sequence[str], last: str = " and ") -> str:
    """
    >>> in_series(["a", "b", "c"], " or "), in_series(["a"])
    ('a, b or c', 'a')
    """
    return last.join(filter(None, [", ".join(parts[:-1]), parts[-1]]))


def solve_keys(table: Columns) -> list[str]:
    """The columns of `solve` that are worth a reader's time, for these rows."""
    inputs = inputs_in(table)

    def used(key: str) -> bool:
        return key in table and key not in inputs and bool(np.any(abs(table[key]) > 0))

    joined = ["source"] * used("handover_from_m_s")
    words = [*(["point"] if "point" in table else []), "speed_kn", "method", *joined]
    return [*inputs, *words, *_SOLVE.split(), *filter(used, _IF_USED.split()), "porpoising"]


def value_keys(table: Columns) -> list[str]:
    """Every column but the closing ones, which a readable table shows in ways of their own."""
    # The notes of a table that is read again are as much too wide as the new ones.
    return [k for k in table if k not in ("flags", "status") and not k.startswith("row_notes")]


def joined(items: tuple[str, ...]) -> str:
    """A row's flags or notes in one cell: spaces part names, and bars part sentences."""
    return (" | " if any(" " in item for item in items) else " ").join(items)


def text(value: object) -> str:
    if isinstance(value, tuple):
        return joined(value)
    if not isinstance(value, float):
        return " ".join("".join(c if c.isprintable() else " " for c in str(value)).split())
    if not math.isfinite(value):
        return "–"
    return f"{value:,.0f}" if 999.5 <= abs(value) < 1e9 else f"{value:.4g}"


def column_text(values: Column) -> list[str]:
    """Numbers to one count of decimals: four figures in the largest and three in the least."""
    values = np.asarray(values)
    sizes = abs(values[np.isfinite(values)]) if values.dtype.kind == "f" else np.zeros(0)
    if (
        not sizes.any()
        or not 1e-4 < sizes.max() < 1e9
        or sizes[sizes > 0].min() < sizes.max() / 500
    ):
        return [text(value) for value in values.tolist()]
    least, most = (math.floor(math.log10(size)) for size in (sizes[sizes > 0].min(), sizes.max()))
    decimals = max(0, 3 - most, 2 - least)
    return [f"{v:,.{decimals}f}" if math.isfinite(v) else "–" for v in values.tolist()]


def describe(typed: Mapping[str, str], own: Iterable[Quantity] = ()) -> list[tuple[str, str]]:
    """Inputs as the user gave them, with the unit added to bare numbers."""
    pairs, known = [], QUANTITIES | {quantity.name: quantity for quantity in own}
    for name, value in typed.items():
        quantity = known.get(name.removeprefix("model_"))
        unit = quantity.unit if quantity and re.fullmatch(r"[\d\s.,:eE+-]+", value) else ""
        if quantity and quantity.kind == "switch":
            value = {"true": "on", "false": "off"}.get(value.lower(), value)
        pairs.append((name.replace("_", " "), text(f"{value} {unit}")))
    return pairs


def with_status(keys: Sequence[str], table: Columns) -> list[str]:
    """`keys`, then flags and status if any row has something to say in them."""
    flagged, failed = any(table["flags"]), (table["status"] != "ok").any()
    return [*keys, *["flags"] * flagged, *["status"] * bool(failed)]
