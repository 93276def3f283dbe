"""Fridsma's runs in head seas, and `pressure.waves` on them."""

import os
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from itertools import product
from typing import Any

import numpy as np

import pressure
from pressure._comparing.sets import Columns, read
from pressure._constants import GRAVITY
from pressure._types import Array, Mask
from validation import fridsma
from validation.fridsma import BEAM, TANK
from validation.pages import markdown_table

QUANTITIES = "Heave", "Pitch", "Acceleration at the CG", "Acceleration at the bow"
ADDED, ADDED_AIM = "added_resistance_over_weight", 25
# The keel's rise at the stem is the model's depth, in beams.
_STEM_RISE = 0.625
_IN_THE_TANK: dict[str, Any] = {"water": TANK, "allowance": 0}


@dataclass(frozen=True)
class Report:
    """One report's runs in waves. Its `columns` and `aims` are those of the `QUANTITIES`."""

    name: str
    year: int
    columns: tuple[str, ...]
    aims: tuple[float, ...]

    def runs(self) -> Columns:
        """Each run, with the calm-water row of its configuration."""
        waves, calm = read(f"fridsma_{self.year}_waves.csv"), read(f"fridsma_{self.year}.csv")
        own = calm[np.searchsorted(calm["config"], waves["config"])]
        return {key: table[key] for table in (own, waves) for key in table.dtype.names}

    def measured(self, columns: Iterable[str] | None = None) -> Array:
        """As (quantity, run), with NaN where a cell or its wave height is doubted."""
        runs = self.runs()
        doubts = [set(doubt.split(";")) for doubt in runs["doubt"]]
        return np.array(
            [
                np.where([bool({key, "wave_height_beams"} & d) for d in doubts], np.nan, runs[key])
                for key in columns or self.columns
            ]
        )


REGULAR = Report(
    "regular",
    1969,
    ("heave_over_wave_height", "pitch_over_wave_slope", "cg_accel_g", "bow_accel_g"),
    (11, 11, 25, 25),
)
IRREGULAR = Report(
    "irregular",
    1971,
    ("heave_mean_beams", "pitch_mean_deg", "cg_accel_mean_g", "bow_accel_mean_g"),
    (12, 12, 22, 22),
)
BOTH = REGULAR, IRREGULAR


def chosen(runs: Columns, which: Any) -> Columns:
    return {key: values[which] for key, values in runs.items()}


def craft_of(runs: Columns, hull: pressure.Hull | None = None) -> pressure.Craft:
    """With no `hull`, they are prisms of the models' length."""
    length = BEAM * runs["length_beams"]
    prism = {"beam": BEAM, "deadrise_deg": runs["deadrise_deg"], "length": length}
    gyradius = length * runs["gyradius_pct_length"] / 100
    shape: dict[str, Any] = prism if hull is None else {"hull": hull}
    return pressure.Craft(**fridsma.loading(runs), gyradius=gyradius, **shape)


def speed_of(runs: Columns) -> Array:
    return runs["cv"] * np.sqrt(GRAVITY * BEAM)


def sail(runs: Columns, hull: pressure.Hull | None = None, **options: Any) -> pressure.WavesResult:
    if "wavelength_over_length" in runs:
        options["wavelength"] = BEAM * runs["length_beams"] * runs["wavelength_over_length"]
    height = BEAM * runs["wave_height_beams"]
    # The compiled equations let other threads run.
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        options |= _IN_THE_TANK | {"executor": pool}
        return pressure.waves(craft_of(runs, hull), speed_of(runs), height, **options)


def solved(runs: Columns, **options: Any) -> pressure.SolveResult:
    return pressure.solve(craft_of(runs), speed_of(runs), "long-hull", **_IN_THE_TANK, **options)


def as_measured(result: pressure.WavesResult) -> Array:
    """As (quantity, run), in the units of his tables."""
    ratios = result.heave_ratio, result.pitch_ratio
    amplitudes = result.heave_amplitude_m / BEAM, result.pitch_amplitude_deg
    motions = np.where(result.sea == "regular", ratios, amplitudes)
    return np.array([*motions, result.impact_cg_g, result.impact_bow_g])


@cache
def as_prisms(report: Report) -> pressure.WavesResult:
    return sail(report.runs())


def _as_hulls(report: Report) -> Array:
    runs, found = report.runs(), np.nan * report.measured()
    shapes = np.transpose([runs["length_beams"], runs["deadrise_deg"]])
    for shape in np.unique(shapes, axis=0):
        own, hull = (shapes == shape).all(1), fridsma.hull(*shape, _STEM_RISE)
        found[:, own] = as_measured(sail(chosen(runs, own), hull))
    return found


def errors(predicted: Array, measured: Array) -> tuple[Array, Array]:
    """In % of the sum of what was measured: the sum of the errors' sizes, and that of the errors.

    A run with no answer makes both NaN, so that it cannot flatter them.
    """
    off = np.where(np.isnan(measured), 0, predicted - measured)
    one_percent = np.nansum(measured, -1) / 100
    return abs(off).sum(-1) / one_percent, off.sum(-1) / one_percent


def added_resistance() -> tuple[Array, Array]:
    """Over the weight, in the irregular seas: predicted, and measured."""
    weight = np.asarray(craft_of(IRREGULAR.runs()).weight, float)
    return as_prisms(IRREGULAR).wave_resistance_n / weight, IRREGULAR.measured([ADDED])[0]


def by_formula() -> Array:
    """Savitsky and Brown's accelerations at the CG and at the bow, in the irregular seas."""
    runs = IRREGULAR.runs()
    found = solved(runs, wave_height=BEAM * runs["wave_height_beams"])
    return np.array([found.impact_cg_g, found.impact_bow_g])


def error_cells(predicted: Array, measured: Array) -> list[str]:
    found = np.reshape(errors(predicted, measured), (2, -1)).T
    return [f"{error:.1f} ({bias:+.1f})" for error, bias in found]


def _rows(report: Report) -> list[list[str]]:
    measured, ours = report.measured(), as_measured(as_prisms(report))
    met = errors(ours, measured)[0] <= report.aims
    aims = (f"{aim}, {_verdict(own)}" for aim, own in zip(report.aims, met, strict=True))
    return [
        ["Runs scored", *map(str, np.isfinite(measured).sum(1))],
        ["`waves`, on prisms", *error_cells(ours, measured)],
        ["The aim for that", *aims],
        ["`waves`, on hulls with his bow", *error_cells(_as_hulls(report), measured)],
    ]


def _verdict(met: bool) -> str:
    return "met" if met else "**missed**"


def regular_table() -> str:
    return markdown_table(["Error (bias), %", *QUANTITIES], _rows(REGULAR))


def irregular_table() -> str:
    predicted, measured = added_resistance()
    (added,), met = error_cells(predicted, measured), errors(predicted, measured)[0] <= ADDED_AIM
    last = str(np.isfinite(measured).sum()), added, f"{ADDED_AIM}, {_verdict(bool(met))}", ""
    rows = [[*row, cell] for row, cell in zip(_rows(IRREGULAR), last, strict=True)]
    formulas = error_cells(by_formula(), IRREGULAR.measured()[2:])
    rows.append(["Savitsky and Brown's formulas", "", "", *formulas, added])
    return markdown_table(["Error (bias), %", *QUANTITIES, "Added resistance"], rows)


def by_speed(cv: Array) -> dict[str, Mask]:
    return {"C_V < 2": cv < 2, "C_V 2 to 3": (cv >= 2) & (cv <= 3), "C_V > 3": cv > 3}


def speed_table() -> str:
    rows = []
    for report in BOTH:
        cv, ours = report.runs()["cv"], as_measured(as_prisms(report))
        for name, own in by_speed(cv).items():
            cells = error_cells(ours[:, own], report.measured()[:, own])
            rows.append([f"{report.name}, {name}", str(own.sum()), *cells])
    return markdown_table(["Error (bias), %", "Runs", *QUANTITIES], rows)


def attitude_table() -> str:
    """How the irregular seas shift the mean attitude from that in calm water."""
    runs, found = IRREGULAR.runs(), as_prisms(IRREGULAR)
    rise, trim = IRREGULAR.measured(["rise_mean_beams", "trim_mean_deg"])
    changes = {
        "Rise of the CG, beams": (rise - runs["cg_rise_beams"], found.mean_heave_m / BEAM, 3),
        "Trim, °": (trim - runs["trim_deg"], found.mean_trim_deg - found.calm_trim_deg, 2),
    }
    rows = []
    for name, (theirs, ours, decimals) in changes.items():
        means = np.nanmean([theirs, ours + 0 * theirs, abs(ours - theirs)], 1)
        rows.append([name, *(f"{mean:.{decimals}f}" for mean in means)])
    return markdown_table(["Change from calm water", "His mean", "Ours", "Mean error"], rows)


def convergence_table() -> str:
    rows = []
    for report, refinement in product(BOTH, (2, 0.5)):
        usual = as_measured(as_prisms(report))
        other = as_measured(sail(report.runs(), refinement=refinement))
        changes = errors(other, usual)[0], 100 * abs(other / usual - 1).max(1)
        cells = (f"{overall:.1f} ({most:.1f})" for overall, most in zip(*changes, strict=True))
        rows.append([f"{report.name}, `refinement={refinement}`", *cells])
    return markdown_table(["Change (in the worst run), %", *QUANTITIES], rows)
