"""The pressure fields against the wedge's similarity solution and the simulated runs."""

import numpy as np

from pressure._comparing.runs import read
from pressure._comparing.sets import wedge
from pressure._comparing.validate import runs_of
from validation.pages import markdown_table

FIELDS = ("morabito", "morabito-shuford", "long-hull")
_WEDGE_LAMBDAS = (3, 5, 8)


def simulated_table() -> str:
    runs = read("simulated_runs.csv")
    errors = np.transpose([runs_of("simulated", method)[0].error for method in FIELDS])
    rows = [
        [*(f"{run[key]:g}" for key in runs.dtype.names[:5]), *(f"{e:.1f}" for e in found)]
        for run, found in zip(runs, errors, strict=True)
    ]
    rows.append(["Mean", "", "", "", "", *(f"{e:.1f}" for e in errors.mean(0))])
    return markdown_table(["Run", "τ°", "β°", "λ", "C_V", *(f"`{m}`" for m in FIELDS)], rows)


def wedge_table() -> str:
    rows = []
    for method in ("morabito", "long-hull"):
        for lam in _WEDGE_LAMBDAS:
            (peaks,) = wedge(method, lam=lam)
            ratios = (f"{ratio:.2f}" for ratio in peaks.predicted / peaks.measured)
            rows.append([f"`{method}`, λ {lam}", *ratios])
    angles = (f"β {angle:g}°" for angle in read("wedge_similarity_peak.csv")["deadrise_deg"])
    return markdown_table(["Peak over the wedge's", *angles], rows)
