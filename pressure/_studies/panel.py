"""Lift at a given attitude by linear potential flow."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from pressure._inputs.craft import check_layout
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import QUANTITIES, check, each_row, flatten, whole_number
from pressure._models.base import attitude_of
from pressure._models.panel import DEFAULT_CELLS, Panel
from pressure._results.result import OK, Result, blank, join, reason
from pressure._types import ArrayLike

KEEL_LENGTH = QUANTITIES["nominal_length"]._replace(name="keel_length")
_UNSETTLED = "not converged: the wetted lengths did not settle"


@np.errstate(all="ignore")
def panel(
    trim_deg: ArrayLike,
    deadrise_deg: ArrayLike,
    keel_length: ArrayLike,
    cv: ArrayLike,
    layout: str = "vee",
    gap: ArrayLike | None = None,
    *,
    cells: int = DEFAULT_CELLS,
    domain: float = 1.0,
    progress: Callable[[int, int], None] | None = None,
) -> Result:
    """Bari and Matveev's source method. Results are per hull.

    `keel_length` is the nominal one, below the calm water, and `gap` the clear width between a
    catamaran's hulls, both in beams of one hull. Layout "vee" with a gap is a pair of vee hulls.
    `cells` is the even number of cells in a beam, and `domain` multiplies the free surface.
    `progress` is called with the rows done and their total.
    """
    layout = check_layout(layout, gap)
    if whole_number("cells", cells, 4, 60) % 2:
        raise InputError(f"cells is {cells}; it must be even, so that the keel lies between strips")
    given = {"trim": trim_deg, "deadrise": deadrise_deg, "cv": cv, "domain": domain}
    arrays = {name: check(name, value) for name, value in given.items()}
    arrays["keel_length"] = KEEL_LENGTH.check(keel_length)
    if gap is not None:
        arrays["gap"] = check("gap", gap)
    shape, flat = flatten(arrays)
    rows = each_row(flat, shape)
    size = len(rows)
    cache: dict[Any, Any] = {}

    def model(row: dict[str, float], layout: str, gap: float | None) -> Panel:
        return Panel(layout, gap, row["cv"], row["keel_length"], cells, row["domain"], cache)

    alone = "vee" if layout == "vee" else "single"
    # Every grid is laid out first, so that one too large is refused before any work.
    models = [(model(row, layout, row.get("gap")), model(row, alone, None)) for row in rows]
    parts = {}
    # Rows that share a grid share its factorisation.
    for i in sorted(range(size), key=lambda i: models[i][1].grid.plan + models[i][0].grid.plan):
        parts[i] = _attitude(rows[i], *models[i])
        if progress:
            progress(len(parts), size)
    return join([parts[i] for i in range(size)], shape)


def _attitude(row: dict[str, float], model: Panel, alone: Panel) -> Result:
    trim, size = np.radians([row["trim"]]), np.array([row["keel_length"]])
    at = trim, size, np.radians(row["deadrise"]), row["cv"]
    loads = model.loads(*at)
    lone = alone.loads(*at) if model.gap else loads
    cl = loads.cl_dynamic + loads.cl_static
    status = reason(OK, loads.lam == 0, "no answer: no cell is wet; use more cells")
    status = reason(status, ~np.isfinite(cl + loads.cp), _UNSETTLED)
    status = reason(status, cl <= 0, "no answer: the method gives no positive lift here")
    answers = {
        "cl": cl,
        "cl_dynamic": loads.cl_dynamic,
        "cl_static": loads.cl_static,
        "cp_beams": loads.cp,
        "lambda": loads.lam,
        "keel_length_beams": loads.keel,
        "chine_length_beams": loads.chine,
        "lift_ratio": cl / (lone.cl_dynamic + lone.cl_static),
    }
    columns = {
        "trim_deg": row["trim"],
        "deadrise_deg": row["deadrise"],
        "nominal_length_beams": row["keel_length"],
        "cv": row["cv"],
        "layout": model.layout,
        "gap_beams": row.get("gap", np.nan),
        "method": "panel",
        **blank(answers, status != OK),
        "sources": model.grid.size,
        "status": status,
    }
    bottom = partial(attitude_of, model, f"panel, {model.layout}", (*at, loads.lam, None, None))
    return Result(columns, (1,), model.flags(loads, *at[1:]), bottom)
