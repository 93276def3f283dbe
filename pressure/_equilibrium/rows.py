"""Answers on their way to a result."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from pressure._equilibrium.columns import BARE_DRAGS, resistance_of
from pressure._equilibrium.forces import Forces
from pressure._equilibrium.model import Loads, Model
from pressure._equilibrium.problem import Problem
from pressure._results.flags import Flag
from pressure._results.result import FieldOf
from pressure._results.status import OK, Status
from pressure._types import Array, Real


class Balance(NamedTuple):
    """A model at some attitudes, in its own unknowns."""

    model: Model
    trim: Array
    immersion: Array
    loads: Loads
    # As `roots.changes` gives them, if the search for the balance has found them.
    changes: Array | None = None


@dataclass
class Rows:
    columns: dict[str, Real]
    status: Status = OK
    flags: list[Flag] = field(default_factory=list)
    bottom: FieldOf | None = None
    balance: Balance | None = None
    forces: Forces | None = None
    # The drag that the answer lacks, though the user has not said that there is none.
    spray_left_out: Array | None = None

    def __getitem__(self, key: str) -> Array:
        return np.asarray(self.columns[key], float)

    @property
    def bare(self) -> Array:
        """Resistance of the bare hull. To the published methods, spray is an added term."""
        own_spray = self.balance is not None and self.balance.loads.sweep is not None
        names = (*BARE_DRAGS, "spray") if own_spray else BARE_DRAGS
        return np.asarray(sum(self.columns.get(f"{name}_resistance_n", 0.0) for name in names))

    def correct(self, problem: Problem, name: str, amount: Array) -> None:
        """Add a correction to the bare hull's resistance, outside the balance."""
        found = self.columns
        before = resistance_of(found)
        found[f"{name}_resistance_n"] = amount
        if problem.appendage_percent is not None:
            share = amount * problem.appendage_percent / 100
            found["appendage_resistance_n"] = found.get("appendage_resistance_n", 0.0) + share
            amount = amount + share
        found["thrust_n"] = found["thrust_n"] * (1 + amount / before)
