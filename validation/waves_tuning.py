"""The five constants of `waves`, fitted again without each of Fridsma's configurations in turn."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple
from unittest import mock

import numpy as np
from scipy.optimize import linprog

from pressure._seakeeping import from_calm
from pressure._seakeeping.layout import Tuned
from pressure._types import Array, Mask
from validation import waves
from validation.pages import markdown_table

# A constant is moved each way by this share of itself, or else by this much.
_STEP_SHARE, _LEAST_STEP = 0.2, 0.05
# Short runs do for a difference, since both sides meet the same waves.
_ENCOUNTERS = {waves.REGULAR: 20, waves.IRREGULAR: 200}


class Linear(NamedTuple):
    """A report's predictions as (quantity, run), and their slopes with the constants last."""

    report: waves.Report
    predicted: Array
    slopes: Array

    def at(self, change: Array) -> Array:
        """`change` is one for all the runs, or one for each."""
        return self.predicted + (self.slopes * change).sum(-1)


class Refit(NamedTuple):
    lines: list[Linear]
    # The changes in the constants: with every run, and as (run, constant) for each report,
    # without that run's configuration.
    with_all: Array
    left_out: list[Array]


def _linear(report: waves.Report) -> Linear:
    def moved(change: Array) -> Array:
        with mock.patch.object(from_calm, "Tuned", return_value=Tuned(*np.add(Tuned(), change))):
            return waves.as_measured(waves.sail(report.runs(), encounters=_ENCOUNTERS[report]))

    steps = np.diag(np.maximum(_STEP_SHARE * np.array(Tuned()), _LEAST_STEP))
    slopes = [(moved(step) - moved(-step)) / (2 * step.sum()) for step in steps]
    return Linear(report, waves.as_measured(waves.as_prisms(report)), np.stack(slopes, -1))


def best_change(lines: list[Linear], used: list[Mask]) -> Array:
    """That with the least sum of the eight errors over their aims, on the `used` runs."""
    parts = []
    for line, runs in zip(lines, used, strict=True):
        measured = np.where(runs, line.report.measured(), np.nan)
        weight = 1 / (np.nansum(measured, 1) * line.report.aims)[:, None]
        off, scored = weight * (measured - line.predicted), np.isfinite(measured)
        parts.append((off[scored], (weight[..., None] * line.slopes)[scored]))
    off, slopes = map(np.concatenate, zip(*parts, strict=True))
    # The least sum of sizes is a linear programme, with each error as a difference of two parts.
    each = np.eye(off.size)
    cost = np.r_[np.zeros(len(Tuned())), np.ones(2 * off.size)]
    bounds = [(-value, None) for value in Tuned()] + [(0.0, None)] * (2 * off.size)
    scale = abs(off).mean()
    equations = np.hstack([slopes / scale, each, -each])
    found = linprog(cost, A_eq=equations, b_eq=off / scale, bounds=bounds)
    return np.asarray(found.x)[: len(Tuned())]


@cache
def refit() -> Refit:
    lines = [_linear(report) for report in waves.BOTH]
    names = [np.char.add(report.name, report.runs()["config"]) for report in waves.BOTH]
    without = {
        name: best_change(lines, [own != name for own in names])
        for name in np.unique(np.concatenate(names))
    }
    with_all = best_change(lines, [np.ones(own.size, bool) for own in names])
    return Refit(lines, with_all, [np.array([without[name] for name in own]) for own in names])


def errors_table() -> str:
    lines, with_all, left_out = refit()
    rows = []
    for line, own in zip(lines, left_out, strict=True):
        changes = {"as shipped": 0 * with_all, "fitted to all": with_all, "left out": own}
        for name, change in changes.items():
            found = waves.errors(line.at(change), line.report.measured())[0]
            rows.append([f"{line.report.name}, {name}", *(f"{error:.1f}" for error in found)])
    return markdown_table(["Error, %", *waves.QUANTITIES], rows)


def constants_table() -> str:
    _, with_all, left_out = refit()
    shipped, changes = np.array(Tuned()), np.concatenate(left_out)
    values = np.transpose(
        shipped + np.array([0 * shipped, with_all, changes.min(0), changes.max(0)])
    )
    rows = (
        [f"`{name}`", *(f"{value:.2f}" for value in own)]
        for name, own in zip(Tuned._fields, values, strict=True)
    )
    header = "Constant", "As shipped", "Fitted to all", "Least with one left out", "Greatest"
    return markdown_table(header, rows)
