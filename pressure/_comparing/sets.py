"""The sets of data that come with the package, as pressure/data/README.md reads them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

import numpy as np

from pressure._calculations.lift import field, lift
from pressure._comparing import fridsma, series62
from pressure._comparing.compare import compare
from pressure._comparing.comparison import regime_of, scored_rows
from pressure._comparing.gauges import clear_of_the_ends, wetted_front
from pressure._comparing.runs import DataSet, Runs, Tested, read
from pressure._constants import DATA, KNOT
from pressure._inputs.hull import Hull
from pressure._methods.base import Method
from pressure._methods.table import Choice
from pressure._types import Columns, Mask

# The similarity solution is that of a slender hull, so it is approached at a small trim. The λ is
# about the longest that has been measured, and wets every chine.
WEDGE_TRIM_DEG, WEDGE_LAMBDA = 1.0, 8.0
# At this C_V no lift is buoyant.
_NO_GRAVITY = 1000.0


def _compared(
    name: str,
    quantities: Sequence[str],
    hull: str,
    subsets: Callable[[Columns], Mapping[str, Mask | bool]],
    method: Choice,
    spray: bool | None,
) -> Iterator[Runs]:
    """A table as `compare` reads it. `hull` is a label, with a place for any of its columns."""
    found = compare(DATA / name, method, allowance=0, spray=spray)
    table, rows = found.to_dict(), read(name).reshape(-1)
    hulls = [hull.format_map(row) for row in rows]
    runs = range(1, rows.size + 1)
    tested = Tested(runs, hulls, *regime_of(found), subsets(table), found.notes)
    for key in quantities:
        measured = np.where(scored_rows(found)[key], table[f"measured_{key}"], np.nan)
        yield tested.of(key, measured, table[f"predicted_{key}"])


def _whole(table: Columns) -> dict[str, Mask | bool]:
    return {"all": True}


def _by_length(table: Columns) -> dict[str, Mask | bool]:
    return {"all": True, "λ ≤ 4": table["lambda"] <= 4, "λ > 4": table["lambda"] > 4}


def _by_speed_and_length(table: Columns) -> dict[str, Mask | bool]:
    fast = table["speed_m_s"] > 8.5 * KNOT
    return {"from 9 kn": fast, "below 9 kn": ~fast, "λ > 4": table["measured_lambda"] > 4}


def _warp(method: Choice, spray: bool | None) -> Iterator[Runs]:
    """The ratio of the warped surface's dynamic lift to the prism's."""
    rows, x = read("savitsky_brown_1976.csv"), np.array([0.0, 5.0])
    chine = 0.5 * np.tan(np.radians(10)) + x * np.tan(np.radians(1.66))
    hull, lam = Hull(x, 0 * x, 0.5 + 0 * x, chine), rows["lambda"]
    warped = lift(rows["trim_deg"], None, lam, _NO_GRAVITY, method, hull=hull)
    prism = lift(rows["trim_deg"], 10, lam, _NO_GRAVITY, method)
    measured = rows["cl_dynamic_warped"] / rows["cl_dynamic_prismatic"]
    tested = Tested(range(1, rows.size + 1), "Savitsky and Brown's", _NO_GRAVITY, lam)
    yield tested.of("ratio", measured, warped.cl_dynamic / prism.cl_dynamic)


def wedge(method: Choice, spray: bool | None = None, lam: float = WEDGE_LAMBDA) -> Iterator[Runs]:
    """Zhao and Faltinsen's peak at each deadrise."""
    rows = read("wedge_similarity_peak.csv")
    theirs = rows["cp_max_zhao_faltinsen"] * np.sin(np.radians(WEDGE_TRIM_DEG)) ** 2
    found = lift(WEDGE_TRIM_DEG, rows["deadrise_deg"], lam, _NO_GRAVITY, method)
    names = [f"wedge of {angle:g}°" for angle in rows["deadrise_deg"]]
    yield Tested(names, names, _NO_GRAVITY, lam).of("p_peak_q", theirs, found.p_peak_q)


def _simulated(method: Choice, spray: bool | None) -> Iterator[Runs]:
    """Each run's mean pressure, clear of the ends. Its error is ∑|error| A / ∑ simulated A."""
    points, runs = read("simulated_pressures.csv"), read("simulated_runs.csv")
    trim, deadrise, lam, cv = (points[k] for k in ("trim_deg", "deadrise_deg", "lambda", "cv"))
    x, y = points["x_beams"], points["y_beams"]
    front, _ = wetted_front(trim, deadrise, lam, y)
    area = points["plan_area_beams2"] * clear_of_the_ends(x, front)
    ours, theirs = field(trim, deadrise, lam, cv, x, y, method).p_total_q, points["p_q"]
    measured, predicted, apart = (
        np.bincount(points["run"], p * area)[1:] / np.bincount(points["run"], area)[1:]
        for p in (theirs, ours, abs(ours - theirs))
    )
    hulls = [f"simulated prism of {angle:g}°" for angle in runs["deadrise_deg"]]
    tested = Tested(runs["run"], hulls, runs["cv"], runs["lambda"], {"by area": True})
    yield tested.of("p_q", measured, predicted)._replace(error=100 * apart / measured)


def _can_be_held(method: Method) -> bool:
    return method.finds_attitude


def _has_field(method: Method) -> bool:
    return method.has_field


def _runs_in_waves(method: Method) -> bool:
    return method.runs_in_waves


_RUNNING = "resistance_n", "trim_deg", "lambda"
IN_CALM_WATER = {
    "tn2876": DataSet(
        "Chambliss and Boyd, NACA TN 2876: fixed trim",
        partial(
            _compared,
            "naca_tn2876.csv",
            ("cl", "cp_beams", "resistance_n"),
            "Chambliss and Boyd's",
            _by_length,
        ),
        _can_be_held,
        # Every method is a tenth low in it, for a cause that we have not found.
        unfitted=("resistance_n",),
    ),
    "fridsma": DataSet("Fridsma 1969 and 1971: free to trim", fridsma.free_to_trim),
    "attitudes": DataSet(
        "Fridsma 1971: lift at a known attitude", fridsma.at_known_attitudes, _can_be_held
    ),
    "models": DataSet(
        "Models A to D: free to trim",
        partial(
            _compared,
            "models_a_to_d.csv",
            ("resistance_n", "lambda"),
            "model {model}",
            _by_speed_and_length,
        ),
    ),
    "shoemaker": DataSet(
        "Shoemaker 1934: two runs",
        partial(_compared, "shoemaker_1934.csv", _RUNNING, "Shoemaker's", _whole),
    ),
    "gpph": DataSet(
        "The US Navy's GPPH model: one run, as a prism; a fifth of its drag is spray",
        partial(_compared, "gpph.csv", _RUNNING[:2], "GPPH", _whole),
    ),
    "prism": DataSet(
        "Savitsky and Brown 1976: dynamic lift of a 10° prism",
        partial(
            _compared, "savitsky_brown_1976.csv", ["cl_dynamic"], "Savitsky and Brown's", _whole
        ),
        _can_be_held,
    ),
    "series62": DataSet(
        "Series 62: a regression, on our reconstruction of its hulls",
        series62.runs,
        evidence="regression",
        unfitted=("trim_deg",),
    ),
    "warp": DataSet("Savitsky and Brown 1976: a warped surface", _warp, _can_be_held),
    "wedge": DataSet(
        f"Zhao and Faltinsen's wedge, at λ {WEDGE_LAMBDA:g}: computed, not measured",
        wedge,
        _has_field,
        "theory",
    ),
    "simulated": DataSet(
        "Eight prisms by CFD: simulated, not measured", _simulated, _has_field, "simulation"
    ),
}
SETS = IN_CALM_WATER | {
    "regular-waves": DataSet(
        "Fridsma 1969: regular waves", partial(fridsma.in_waves, 1969), _runs_in_waves
    ),
    "irregular-waves": DataSet(
        "Fridsma 1971: irregular seas", partial(fridsma.in_waves, 1971), _runs_in_waves
    ),
}
