"""The pressure fields against the wedge's similarity solution and the simulated runs."""

from __future__ import annotations

from typing import Any

import numpy as np

import pressure
from validation.pages import markdown_table
from validation.sets import read

FIELDS = ("morabito", "morabito-shuford", "long-hull")
# The similarity solution is that of a slender hull, so it is approached at a small trim.
_SLENDER_TRIM_DEG = 1.0


def simulated_errors(method: str) -> Any:
    """Each run's ∑|predicted − simulated| A / ∑ simulated A, in per cent, clear of the ends."""
    points = read("simulated_pressures.csv")
    trim, deadrise, lam, cv = (points[k] for k in ("trim_deg", "deadrise_deg", "lambda", "cv"))
    x, y = points["x_beams"], points["y_beams"]
    cot = 2 * np.tan(np.radians(deadrise)) / (np.pi * np.tan(np.radians(trim)))
    area = points["plan_area_beams2"] * ((lam + (0.25 - y) * cot - x > 0.2) & (x > 0.1))
    errors = abs(pressure.field(trim, deadrise, lam, cv, x, y, method).p_total_q - points["p_q"])
    missed, whole = (np.bincount(points["run"], v * area)[1:] for v in (errors, points["p_q"]))
    return 100 * missed / whole


def simulated_table() -> str:
    runs = read("simulated_runs.csv")
    errors = np.array([simulated_errors(method) for method in FIELDS]).T
    rows = [
        [*(f"{run[key]:g}" for key in runs.dtype.names[:5]), *(f"{e:.1f}" for e in found)]
        for run, found in zip(runs, errors, strict=True)
    ]
    rows.append(["Mean", "", "", "", "", *(f"{e:.1f}" for e in errors.mean(0))])
    return markdown_table(["Run", "τ°", "β°", "λ", "C_V", *(f"`{m}`" for m in FIELDS)], rows)


def wedge_peaks(method: str) -> tuple[Any, Any]:
    """Zhao and Faltinsen's peak C_p at each deadrise, and ours."""
    rows = read("wedge_similarity_peak.csv")
    found = pressure.lift(_SLENDER_TRIM_DEG, rows["deadrise_deg"], 20, 100, method)
    return rows["cp_max_zhao_faltinsen"], found.p_peak_q / np.sin(
        np.radians(_SLENDER_TRIM_DEG)
    ) ** 2


def wedge_table() -> str:
    deadrise = read("wedge_similarity_peak.csv")["deadrise_deg"]
    similarity, morabito = wedge_peaks("morabito")
    columns = deadrise, similarity, morabito, wedge_peaks("long-hull")[1]
    rows = ([f"{value:.4g}" for value in row] for row in zip(*columns, strict=True))
    return markdown_table(["β°", "Zhao and Faltinsen", "`morabito`", "`long-hull`"], rows)
