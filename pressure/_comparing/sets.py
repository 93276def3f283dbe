"""The tank and simulated sets that come with the package, as pressure/data/README.md reads them."""

import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from pressure._calculations.lift import field, lift
from pressure._calculations.solve import solve
from pressure._comparing.compare import compare
from pressure._comparing.comparison import Comparison
from pressure._comparing.gauges import clear_of_the_ends, wetted_front
from pressure._constants import DATA, FOOT, GRAVITY, KNOT
from pressure._files.writers import write_table
from pressure._inputs.craft import Craft
from pressure._inputs.hull import Hull
from pressure._inputs.water import SEA, Water
from pressure._methods.table import Choice
from pressure._types import Array

Columns = dict[str, Any]
Compare = Callable[[Sequence[Choice]], Comparison]
# The similarity solution is that of a slender hull, so it is approached at a small trim.
_SLENDER_TRIM_DEG = 1.0
GPPH = {"length": 2.414, "beam": 0.6274, "deadrise": 18, "lcg": 0.8439, "vcg": 0.1379}


def read(name: str) -> Any:
    return np.genfromtxt(DATA / name, delimiter=",", names=True, dtype=None, encoding="utf-8")


def models_a_to_d() -> Columns:
    """The printed table as a free-running test."""
    printed, water = read("models_a_to_d.csv"), Water.fresh(15)
    return {
        "model": printed["model"].astype(object),
        "mass_kg": (printed["planing_area_m2"] / 7) ** 1.5 * water.density,
        "beam_m": printed["mean_beam_m"],
        "speed_m_s": printed["speed_as_printed"] / FOOT,
        **{key: printed[key] for key in ("length_m", "lcg_m", "deadrise_deg", "resistance_n")},
        **{key: printed[key] for key in ("keel_length_m", "chine_length_m")},
        "doubt": printed["doubt"].astype(object),
    }


def fridsma() -> Columns:
    """His free-running rows of both reports."""
    early, late = read("fridsma_1969.csv"), read("fridsma_1971.csv")
    columns = {key: np.concatenate([early[key], late[key]]) for key in early.dtype.names}
    return columns | {"year": np.repeat([1969, 1971], [early.size, late.size])}


def fridsma_attitudes() -> Columns:
    """The rows of 1971 as lift at a known attitude, on a prism."""
    rows = read("fridsma_1971.csv")
    lead = (
        np.tan(np.radians(rows["deadrise_deg"])) / np.tan(np.radians(rows["trim_deg"])) / 2 / np.pi
    )
    lam = rows["derived_keel_length_beams"] - lead
    return {key: rows[key] for key in ("trim_deg", "deadrise_deg", "cv", "c_delta")} | {
        "lambda": lam
    }


def _prism() -> Columns:
    rows = read("savitsky_brown_1976.csv")
    measured = {"cl_dynamic": rows["cl_dynamic_prismatic"]}
    return {key: rows[key] for key in ("trim_deg", "lambda")} | measured


def _from_columns(columns: Callable[[], Columns], **conditions: Any) -> Compare:
    def compared(methods: Sequence[Choice]) -> Comparison:
        with tempfile.TemporaryDirectory() as folder:
            write_table(columns(), path := Path(folder, "measured.csv"))
            return compare(path, methods, allowance=0, **conditions)

    return compared


def _from_file(name: str, **conditions: Any) -> Compare:
    return lambda methods: compare(DATA / name, methods, allowance=0, **conditions)


class MeasuredSet(NamedTuple):
    title: str
    compare: Compare
    quantities: tuple[str, ...]
    subsets: dict[str, Callable[[Columns], Any]]
    # The model was towed free to trim, and not held.
    is_free: bool = False


def _from_9_knots(table: Columns) -> Any:
    return table["speed_m_s"] > 8.5 * KNOT


def _fridsma_long(table: Columns) -> Any:
    # He gives no wetted lengths. One method's λ picks the rows, so all are scored on the same.
    craft = Craft(
        weight=table["c_delta"] * SEA.density * GRAVITY,
        beam=1.0,
        deadrise_deg=table["deadrise_deg"],
        lcg=table["length_beams"] * (1 - table["lcg_aft_of_stem_pct"] / 100),
    )
    return solve(craft, table["cv"] * np.sqrt(GRAVITY), "savitsky").lambda_ > 4


SETS = {
    "tn2876": MeasuredSet(
        "Chambliss and Boyd, NACA TN 2876: fixed trim",
        _from_file(
            "naca_tn2876.csv", beam="4 in", density="63.4 lb/ft3", viscosity="10.55e-6 ft2/s"
        ),
        ("cl", "cp_beams", "resistance_n"),
        {"all": lambda t: True, "λ > 4": lambda t: t["lambda"] > 4},
    ),
    "fridsma": MeasuredSet(
        "Fridsma 1969 and 1971: free to trim",
        _from_columns(fridsma, beam="9 in", vcg="2.646 in", water="fresh", temperature=20),
        ("resistance_n", "trim_deg"),
        {
            "all": lambda t: True,
            "C_V < 2": lambda t: t["cv"] < 2,
            "C_V 2 to 3": lambda t: (t["cv"] > 2) & (t["cv"] < 3),
            "C_V > 3": lambda t: t["cv"] > 3,
            "1969, C_V > 2": lambda t: (t["year"] == "1969") & (t["cv"] > 2),
            "Savitsky's λ > 4": _fridsma_long,
        },
        is_free=True,
    ),
    "attitudes": MeasuredSet(
        "Fridsma 1971: lift at a known attitude",
        _from_columns(fridsma_attitudes),
        ("cl",),
        {
            "C_V < 3": lambda t: t["cv"] < 3,
            "C_V > 3": lambda t: t["cv"] > 3,
            "λ > 4": lambda t: t["lambda"] > 4,
        },
    ),
    "models": MeasuredSet(
        "Models A to D: free to trim",
        _from_columns(models_a_to_d, water="fresh"),
        ("resistance_n", "lambda"),
        {
            "from 9 kn": _from_9_knots,
            "below 9 kn": lambda t: ~_from_9_knots(t),
            "λ > 4": lambda t: t["measured_lambda"] > 4,
        },
        is_free=True,
    ),
    "shoemaker": MeasuredSet(
        "Shoemaker 1934: two runs",
        _from_file("shoemaker_1934.csv", water="sea"),
        ("resistance_n", "trim_deg", "lambda"),
        {"all": lambda t: True},
        is_free=True,
    ),
    "gpph": MeasuredSet(
        "The US Navy's GPPH model: one run, as a prism",
        _from_file("gpph.csv", **GPPH, weight=995.8, water="fresh"),
        ("resistance_n", "trim_deg"),
        {"all": lambda t: True},
        is_free=True,
    ),
    "prism": MeasuredSet(
        "Savitsky and Brown 1976: dynamic lift of a 10° prism",
        _from_columns(_prism, deadrise=10),
        ("cl_dynamic",),
        {"all": lambda t: True},
    ),
}


def warp_ratios(method: Choice) -> tuple[Array, Array]:
    """Measured and predicted ratios of warped to prismatic dynamic lift."""
    rows, x = read("savitsky_brown_1976.csv"), np.array([0.0, 5.0])
    chine = 0.5 * np.tan(np.radians(10)) + x * np.tan(np.radians(1.66))
    hull = Hull(x, 0 * x, 0.5 + 0 * x, chine)
    warped = lift(rows["trim_deg"], None, rows["lambda"], 1000, method, hull=hull)
    prism = lift(rows["trim_deg"], 10, rows["lambda"], 1000, method)
    measured = rows["cl_dynamic_warped"] / rows["cl_dynamic_prismatic"]
    return measured, warped.cl_dynamic / prism.cl_dynamic


def wedge_peaks(method: Choice) -> tuple[Array, Array]:
    """Zhao and Faltinsen's peak C_p at each deadrise, and the method's."""
    rows = read("wedge_similarity_peak.csv")
    peak = lift(_SLENDER_TRIM_DEG, rows["deadrise_deg"], 20, 100, method).p_peak_q
    return rows["cp_max_zhao_faltinsen"], peak / np.sin(np.radians(_SLENDER_TRIM_DEG)) ** 2


def simulated_errors(method: Choice) -> tuple[Array, Array]:
    """Each run's ∑ error A / ∑ simulated A in %, clear of the ends: signed, then absolute."""
    points = read("simulated_pressures.csv")
    trim, deadrise, lam, cv = (points[k] for k in ("trim_deg", "deadrise_deg", "lambda", "cv"))
    x, y = points["x_beams"], points["y_beams"]
    front, _ = wetted_front(trim, deadrise, lam, y)
    area = points["plan_area_beams2"] * clear_of_the_ends(x, front)
    errors = field(trim, deadrise, lam, cv, x, y, method).p_total_q - points["p_q"]
    signed, absolute, whole = (
        np.bincount(points["run"], v * area)[1:] for v in (errors, abs(errors), points["p_q"])
    )
    return 100 * signed / whole, 100 * absolute / whole
