"""Series 62: a published regression, and not measurements, on our reconstruction of the hulls."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from pressure._calculations.pose import Options, pose
from pressure._calculations.solve import answer
from pressure._comparing.scores import Score, percent, score
from pressure._comparing.sets import Columns, read
from pressure._constants import GRAVITY
from pressure._inputs.craft import Craft
from pressure._inputs.hull import Hull
from pressure._methods import table as methods_table
from pressure._methods.table import Choice
from pressure._types import Array

TITLE = "Series 62: a regression, on our reconstruction of its hulls"
MASS, VOLUME = 45_300.0, 44.2
# The greatest chine beam over the mean one, and the VCG that we take.
_BEAM_OVER_MEAN, _VCG_OVER_BEAM = 1.22, 0.3
# Every hull has these Fn∇.
FROUDE = np.array([1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5])
SPEEDS = FROUDE * np.sqrt(GRAVITY * np.cbrt(VOLUME))
SUBSETS = {
    "all": FROUDE > 0,
    "Fn∇ 1 and 1.25": FROUDE < 1.4,
    "Fn∇ 1.5 to 2": (FROUDE > 1.4) & (FROUDE < 2.2),
    "Fn∇ 2.5 to 3.5": FROUDE > 2.2,
}


@cache
def table() -> Columns:
    """Each column as (hull, speed)."""
    rows = read("series62_regression.csv")
    return {key: rows[key].reshape(-1, FROUDE.size) for key in rows.dtype.names}


@cache
def crafts() -> tuple[Craft, ...]:
    shape, found = read("series62_shape.csv"), []
    keys = "area_over_volume23", "length_over_mean_beam", "lcg_pct_length", "deadrise_deg"
    for area, slender, lcg_pct, deadrise in zip(*(table()[k][:, 0] for k in keys), strict=True):
        length = np.sqrt(area * VOLUME ** (2 / 3) * slender)
        beam = _BEAM_OVER_MEAN * length / slender
        half, keel = (
            beam * shape["half_breadth_over_beam"],
            beam * shape[f"keel_over_beam_{deadrise}"],
        )
        chine = keel + half * np.tan(np.radians(shape[f"deadrise_deg_{deadrise}"]))
        hull = Hull(length * shape["x_over_length"], keel, half, chine)
        found.append(
            Craft(mass=MASS, lcg=length * lcg_pct / 100, vcg=_VCG_OVER_BEAM * beam, hull=hull)
        )
    return tuple(found)


def solved(method: Choice) -> Columns:
    """The method's answers, as (hull, speed)."""
    chosen, curves = methods_table.named(method), []
    for craft in crafts():
        problem = pose(craft, SPEEDS, chosen, Options(allowance=0))[1]
        # The motions are not scored, and on these hulls the slow scan finds no further balance.
        curves.append(answer(chosen, problem.noting(trial=True, thorough=False)))
    keys = "resistance_n", "wavemaking_resistance_n", "trim_deg", "cv", "lambda_"
    return {key: np.array([getattr(curve, key) for curve in curves]) for key in keys}


_solved_once = cache(solved)


def predicted(method: Choice) -> Columns:
    """The same. A built-in method is solved only once."""
    return _solved_once(method) if isinstance(method, str) else solved(method)


def resistance() -> Array:
    return np.asarray(table()["resistance_over_weight"] * MASS * GRAVITY)


def scores(methods: Sequence[Choice]) -> list[Score]:
    answers, found = {str(method): predicted(method) for method in methods}, []
    for subset, speeds in SUBSETS.items():
        for name, own in answers.items():
            errors = percent(own["resistance_n"], resistance())[:, speeds]
            found += score(name, "resistance_n", subset, "%", errors.ravel())
    for name, own in answers.items():
        found += score(
            name, "trim_deg", "all", "deg", (own["trim_deg"] - table()["trim_deg"]).ravel()
        )
    return found
