"""The brief answer of `waves`."""

import re
from collections.abc import Iterator

import numpy as np

from pressure._cases.summary import figure_of
from pressure._cli.brief_table import Shown, brief_table, varied
from pressure._cli.printing import Brief
from pressure._results import display
from pressure._results.status import OK
from pressure._types import Columns

_SHARES = {"": "mean peak", "_third": "highest 1/3", "_tenth": "1/10", "_hundredth": "1/100"}
_OF_REGULAR = {"": "mean peak", "_greatest": "greatest"}
_BY_FORMULA = "formula_impact_cg_tenth_g", "formula_impact_bow_tenth_g"
_SAMPLING = "± is the error of sampling alone."
_TANK = "Against tank tests, motions are out by about an eighth, and mean impacts by a quarter."
_UNTESTED = "Outside those tests, the errors may be far greater."
_COUNTING = "Heave and pitch are mean amplitudes, and impacts are peaks of upward acceleration."
_CALM = (
    "With no waves, the motions are what is left of a disturbance of 0.5°. "
    "The verdict is that of 'pressure solve', and does not come from this run."
)
_IN_CALM_WATER = (
    Shown("calm_trim_deg", decimals=2),
    Shown("heave_amplitude_m", "heave", decimals=4),
    Shown("pitch_amplitude_deg", "pitch", decimals=2),
    Shown("porpoising", "verdict"),
)


def brief(table: Columns, units: str) -> Brief:
    """A row for each run. One run alone has its impacts in a table of their own."""
    seas, is_one = set(table["sea"].tolist()), table["status"].size == 1
    has_errors = bool(seas - {"regular", "calm"})

    def statistic(name: str, unit: str, label: str, is_spare: bool = False) -> Shown:
        error = f"{name}_error_{unit}" * has_errors
        return Shown(f"{name}_{unit}", label, error=error, is_spare=is_spare)

    sea = ["wave_height_m", "wavelength_m" if "regular" in seas else "wave_period_s"]
    columns = [
        *varied(table, display.inputs_in(table)),
        Shown("speed_kn", is_input=True),
        *varied(table, sea[:1] if "pierson-moskowitz" in seas else sea),
    ]
    if seas == {"calm"}:
        return Brief([*columns, *_IN_CALM_WATER], legend=[_CALM])
    columns += [statistic("heave_amplitude", "m", "heave")]
    columns += [statistic("pitch_amplitude", "deg", "pitch")]
    for gauge, label in _gauges(table) if not is_one else ():
        is_station = gauge.startswith("station")
        columns.append(statistic(f"impact_{gauge}", "g", f"{label} impact", is_station))
        if has_errors:
            columns.append(Shown(f"impact_{gauge}_tenth_g", f"{label} 1/10", is_spare=is_station))
    columns.append(Shown("airborne_percent", "in the air", decimals=1, is_spare=True))
    columns += [Shown("porpoising", "in calm water")] * ("calm" in seas)
    legend = [_COUNTING, *[_CALM] * ("calm" in seas), *[_SAMPLING] * has_errors, _TANK]
    legend += [_UNTESTED] * any("untested_in_waves" in flags for flags in table["flags"])
    if not is_one or table["status"][0] != OK:
        return Brief(columns, legend=legend, unsaid=["wave_resistance_formula"])
    columns += [Shown("mean_trim_deg", decimals=2), Shown("encounter_period_s", "waves met every")]
    beneath = _impacts(table, units, has_errors)
    return Brief(columns, list(_sentences(table, units)), legend, beneath=beneath)


def _gauges(table: Columns) -> list[tuple[str, str]]:
    """Each one's name in the keys, and for a reader."""
    stations = [found[1] for key in table if (found := re.fullmatch(r"(station\d+)_m", key))]
    named = ((name, name.replace("station", "station ")) for name in stations)
    return [("cg", "CG"), ("bow", "bow"), *named]


def _impacts(table: Columns, units: str, has_errors: bool) -> str:
    """A row for each gauge of one run."""
    gauges = _gauges(table)
    rows = {"at": np.array([_place(table, *gauge, units) for gauge in gauges], object)}
    columns = [Shown("at", "impacts at", is_input=True)]
    for share, label in _SHARES.items() if has_errors else _OF_REGULAR.items():
        for end in ("_g", "_error_g") if has_errors else ("_g",):
            rows[share + end] = np.concatenate(
                [table[f"impact_{g}{share}{end}"] for g, _ in gauges]
            )
        columns.append(Shown(f"{share}_g", label, error=f"{share}_error_g" * has_errors))
    return brief_table(rows, columns, [""] * len(gauges), units)


def _place(table: Columns, gauge: str, label: str, units: str) -> str:
    return figure_of(table, f"{gauge}_m", 0, units) if f"{gauge}_m" in table else label


def _sentences(table: Columns, units: str) -> Iterator[str]:
    which = "The worst wave" if table["sea"][0] == "regular" else "The worst hundredth of the waves"
    peak = figure_of(table, "p_slam_pa", 0, units)
    yield (
        f"{which} brings a peak pressure of {peak}, on a narrow ridge. "
        "A panel's mean is far less: 'pressure loads --slam' gives it, for one slam."
    )
    if any(note.startswith("blunt bow") for note in table["row_notes"][0]):
        yield "That peak is usually on the bow that is assumed for a prism."
    if table["wave_resistance_n"][0] > 0:
        keys = "wave_resistance_n", "resistance_n", *_BY_FORMULA
        added, calm, at_cg, at_bow = (figure_of(table, key, 0, units) for key in keys)
        yield (
            f"By Savitsky and Brown's formulas, the sea adds {added} to a resistance of {calm}, "
            f"and the highest tenth of the impacts is {at_cg} at the CG and {at_bow} at the bow."
        )
