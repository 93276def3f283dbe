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
from pressure._comparing import fridsma as tank
from pressure._comparing.fridsma import BEAM, IN_THE_TANK, Table, as_measured, craft_of, speed_of
from pressure._types import Array, Mask
from validation import fridsma
from validation.pages import markdown_table

QUANTITIES = "Heave", "Pitch", "Acceleration at the CG", "Acceleration at the bow"
ADDED, ADDED_AIM = "added_resistance_over_weight", 25
# The keel's rise at the stem is the model's depth, in beams.
_STEM_RISE = 0.625


@dataclass(frozen=True)
class Report:
    """One report's runs in waves. Its `aims` are those for the `QUANTITIES`."""

    name: str
    year: int
    aims: tuple[float, ...]

    def runs(self) -> Table:
        return tank.waves_table(self.year)

    def measured(self, columns: Iterable[str] | None = None) -> Array:
        """As (quantity, run), with NaN where a cell or its wave height is doubted."""
        runs = self.runs()
        return np.array([tank.undoubted(runs, key) for key in columns or tank.IN_WAVES[self.year]])


REGULAR = Report("regular", 1969, (11, 11, 25, 25))
IRREGULAR = Report("irregular", 1971, (12, 12, 22, 22))
BOTH = REGULAR, IRREGULAR


def chosen(runs: Table, which: Any) -> Table:
    return {key: values[which] for key, values in runs.items()}


def sail(runs: Table, hull: pressure.Hull | None = None, **options: Any) -> pressure.WavesResult:
    # The compiled equations let other threads run.
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return tank.sail(runs, hull, executor=pool, **options)


def solved(runs: Table, **options: Any) -> pressure.SolveResult:
    return pressure.solve(craft_of(runs), speed_of(runs), "long-hull", **IN_THE_TANK, **options)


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
