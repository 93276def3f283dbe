"""Running attitude and resistance by a planing method."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from pressure._equilibrium import columns, solver
from pressure._equilibrium.forces import evaluate
from pressure._equilibrium.problem import Problem
from pressure._formulas import savitsky
from pressure._formulas.friction import LEAST_REYNOLDS
from pressure._models.base import Model, attitude_of
from pressure._results.flags import Flag
from pressure._results.result import OK, reason
from pressure._types import Array


@dataclass
class Rows:
    """Answers on their way to a result."""

    columns: dict[str, Array]
    status: Any = OK
    flags: list[Flag] = field(default_factory=list)
    bottom: Callable[[int], Any] | None = None

    @property
    def bare(self) -> Array:
        """Resistance of the bare hull."""
        parts = ("pressure", "friction", "hump", "preplaning")
        return sum(self.columns.get(f"{name}_resistance_n", 0.0) for name in parts)

    def correct(self, problem: Problem, name: str, amount: Array) -> None:
        """Add a correction to the bare hull's resistance, outside the balance."""
        found = self.columns
        before = columns.resistance_of(found)
        found[f"{name}_resistance_n"] = amount
        if "appendage" in problem:
            share = amount * problem["appendage"] / 100
            found["appendage_resistance_n"] = found.get("appendage_resistance_n", 0.0) + share
            amount = amount + share
        found["thrust_n"] = found["thrust_n"] * (1 + amount / before)


def plane(model: Model, method: str, problem: Problem) -> Rows:
    ignored = []
    if method == "cahi":
        if "thrust_angle" in problem or "thrust_offset" in problem:
            text = "CAHI has no thrust line: the one given is not used"
            ignored.append(Flag("thrust_line_ignored", True, text))
        if "vcg" in problem:
            text = "CAHI puts the centre of pressure at the LCG: the VCG given is not used"
            ignored.append(Flag("vcg_ignored", True, text))
        if ignored:
            problem = problem.changed(thrust_angle=None, thrust_offset=None, vcg=None)

    trim, size, status = solver.balance(model, problem)
    at = trim, size, problem["beta"], problem["cv"]
    forces = evaluate(model, problem, trim, size)
    found = columns.running(problem, forces, model.hulls, model.peak(*at))
    slow = f"no answer: Re is below {LEAST_REYNOLDS:g}, where no friction line holds"
    status = reason(status, forces.reynolds < LEAST_REYNOLDS, slow)
    status = reason(status, found["trim_deg"] > solver.MOST_TRIM_DEG, solver.BOW_UP)
    status = reason(status, found["trim_deg"] <= 0, solver.BOW_DOWN)
    flags = model.flags(forces.loads, *at[1:]) + columns.running_flags(problem, found) + ignored
    shown = (*at, forces.loads.lam, problem["beam"], problem["q"])
    return Rows(found, status, flags, partial(attitude_of, model, method, shown))


def add_hump(rows: Rows, problem: Problem) -> None:
    froude = problem["froude"]
    factor = savitsky.hump_factor(problem["lcg"] / problem["beam"], froude)
    rows.correct(problem, "hump", np.where(froude >= 1, factor - 1, 0) * rows.bare)
    text = "Fn∇ is {}, below 1, where Blount and Fox's factor starts: it is not applied"
    rows.flags += [Flag("hump_factor_unused", froude < 1, text, froude)]
