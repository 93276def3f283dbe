"""The pressure fields against the wedge's similarity solution and the simulated runs."""

import numpy as np

from pressure._comparing.sets import read, simulated_errors, wedge_peaks
from validation.pages import markdown_table

FIELDS = ("morabito", "morabito-shuford", "long-hull")


def simulated_table() -> str:
    runs = read("simulated_runs.csv")
    errors = np.array([simulated_errors(method)[1] for method in FIELDS]).T
    rows = [
        [*(f"{run[key]:g}" for key in runs.dtype.names[:5]), *(f"{e:.1f}" for e in found)]
        for run, found in zip(runs, errors, strict=True)
    ]
    rows.append(["Mean", "", "", "", "", *(f"{e:.1f}" for e in errors.mean(0))])
    return markdown_table(["Run", "τ°", "β°", "λ", "C_V", *(f"`{m}`" for m in FIELDS)], rows)


def wedge_table() -> str:
    deadrise = read("wedge_similarity_peak.csv")["deadrise_deg"]
    similarity, morabito = wedge_peaks("morabito")
    columns = deadrise, similarity, morabito, wedge_peaks("long-hull")[1]
    rows = ([f"{value:.4g}" for value in row] for row in zip(*columns, strict=True))
    return markdown_table(["β°", "Zhao and Faltinsen", "`morabito`", "`long-hull`"], rows)
