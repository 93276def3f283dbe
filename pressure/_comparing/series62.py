"""Series 62: a published regression, and not measurements, on our reconstruction of the hulls."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from pressure._calculations.pose import Options, pose
from pressure._calculations.solve import answer
from pressure._comparing.runs import Runs, Tested, read
from pressure._constants import GRAVITY
from pressure._inputs.craft import Craft
from pressure._inputs.hull import Hull
from pressure._methods import table as methods_table
from pressure._methods.table import Choice
from pressure._results.result import join

MASS, VOLUME = 45_300.0, 44.2
# The greatest chine beam over the mean one, and the VCG that we take.
_BEAM_OVER_MEAN, _VCG_OVER_BEAM = 1.22, 0.3
# Every hull has these Fn∇.
FROUDE = np.array([1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5])
SPEEDS = FROUDE * np.sqrt(GRAVITY * np.cbrt(VOLUME))
_SUBSETS = {
    "all": FROUDE > 0,
    "Fn∇ 1 and 1.25": FROUDE < 1.4,
    "Fn∇ 1.5 to 2": (FROUDE > 1.4) & (FROUDE < 2.2),
    "Fn∇ 2.5 to 3.5": FROUDE > 2.2,
}


@cache
def crafts() -> tuple[Craft, ...]:
    shape, found = read("series62_shape.csv"), []
    keys = ["area_over_volume23", "length_over_mean_beam", "lcg_pct_length", "deadrise_deg"]
    for area, slender, lcg_pct, deadrise in read("series62_regression.csv")[keys][:: FROUDE.size]:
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


def runs(method: Choice, spray: bool | None) -> Iterator[Runs]:
    chosen, curves = methods_table.named(method), []
    for craft in crafts():
        problem = pose(craft, SPEEDS, chosen, Options(allowance=0, spray=spray))[1]
        # The motions are not scored, and on these hulls the slow scan finds no further balance.
        curves.append(answer(chosen, problem.noting(trial=True, thorough=False)))
    found, rows = join(curves), read("series62_regression.csv")
    # Its 27 boats are six shapes, with other weights and LCGs.
    hulls = map("Series 62's {0[length_over_mean_beam]:g} beams, {0[deadrise_deg]:g}°".format, rows)
    tested = Tested(range(1, rows.size + 1), list(hulls), found.cv, found.lambda_)
    by_speed = {name: np.tile(speeds, len(curves)) for name, speeds in _SUBSETS.items()}
    resistance = rows["resistance_over_weight"] * MASS * GRAVITY
    yield tested._replace(subsets=by_speed).of("resistance_n", resistance, found.resistance_n)
    yield tested.of("trim_deg", rows["trim_deg"], found.trim_deg)
