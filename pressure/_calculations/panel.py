"""Lift at a given attitude by linear potential flow."""

import math
from concurrent.futures import Executor
from functools import partial

import numpy as np

from pressure._calculations import tasks
from pressure._equilibrium.model import Flow, RowFields
from pressure._inputs.craft import check_layout
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import QUANTITIES, check, flatten, whole_number
from pressure._methods.panel.contact import DEFAULT_CELLS, PanelModel
from pressure._methods.panel.sources import Plan
from pressure._results.flags import pick
from pressure._results.grid import grid_of
from pressure._results.kinds import PanelResult
from pressure._results.result import Cells, join
from pressure._results.status import OK, blank, reason
from pressure._types import Array, ArrayLike, Progress

KEEL_LENGTH = QUANTITIES["nominal_length"]._replace(name="keel_length")
_UNSETTLED = "not converged: the wetted lengths did not settle"


def panel(
    trim_deg: ArrayLike,
    deadrise_deg: ArrayLike,
    keel_length: ArrayLike,
    cv: ArrayLike,
    layout: str = "vee",
    gap: ArrayLike | None = None,
    *,
    cells: int = DEFAULT_CELLS,
    domain: ArrayLike = 1.0,
    progress: Progress | None = None,
    executor: Executor | None = None,
) -> PanelResult:
    """Give the lift of a catamaran or a single-deadrise hull, by linear potential flow.

    The method is Bari and Matveev's (2016). It has no cross-flow lift, so it runs low at speed, and
    its best use is the ratio to the hull alone. Lengths are in beams of one hull.

    Parameters
    ----------
    trim_deg : array_like
        Trim of the keel, in degrees bow up.
    deadrise_deg : array_like
        Deadrise, in degrees.
    keel_length : array_like
        Length of the keel below the calm water, in beams.
    cv : array_like
        Speed coefficient V/√(gb), where b is the chine beam.
    layout : {"vee", "single", "normal", "inverse"}, default "vee"
        A "vee" hull is symmetric, and a "single" one has its deadrise to one side only. The other
        two are pairs of single hulls, with their deep sides inward or outward.
    gap : array_like, optional
        Clear width between a catamaran's hulls, in beams. With "vee" it makes a pair of them.
    cells : int, default 6
        The number of cells in a beam, which must be even.
    domain : array_like, default 1
        A factor on the extent of the free surface round the hull.
    progress : callable, optional
        It is called now and then with the number of rows done and their total.
    executor : concurrent.futures.Executor, optional
        A pool that shares the rows out. The answer is the same without one.

    Returns
    -------
    PanelResult
        Lift, centre of pressure and wetted lengths of one hull.

    Examples
    --------
    >>> import pressure
    >>> round(float(pressure.panel(4, 15, keel_length=3, cv=3).cl), 2)
    0.11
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
    rows = [{k: float(pick(v, i)) for k, v in flat.items()} for i in tasks.each(math.prod(shape))]
    cache: dict[Plan, Array] = {}

    def model(row: dict[str, float], layout: str, gap: float | None) -> PanelModel:
        return PanelModel(layout, gap, row["cv"], row["keel_length"], cells, row["domain"], cache)

    alone = "vee" if layout == "vee" else "single"
    # Every grid is laid out first, so that one too large is refused before any work.
    models = [(model(row, layout, row.get("gap")), model(row, alone, None)) for row in rows]
    # Rows that share a grid share its factorisation.
    order = sorted(range(len(rows)), key=lambda i: models[i][1].grid.plan + models[i][0].grid.plan)
    works = (partial(_attitude, rows[i], *models[i]) for i in order)
    parts = dict(zip(order, tasks.run(works, executor, progress), strict=True))
    grid = grid_of(shape, arrays, keel_length="nominal_length_beams")
    return join([parts[i] for i in range(len(rows))], grid)


@np.errstate(all="ignore")
def _attitude(row: dict[str, float], model: PanelModel, alone: PanelModel) -> PanelResult:
    trim, nominal = np.radians([row["trim"]]), np.array([row["keel_length"]])
    flow = Flow(np.radians([row["deadrise"]]), np.array([row["cv"]]))
    loads, _, flags = model.findings(trim, nominal, flow, None)
    lone = alone.loads(trim, nominal, flow) if model.gap else loads
    cl = loads.cl_dynamic + loads.cl_static
    status = reason(OK, loads.lam == 0, "no answer: no cell is wet; use more cells")
    status = reason(status, ~np.isfinite(cl + loads.centre), _UNSETTLED)
    status = reason(status, cl <= 0, "no answer: the method gives no positive lift here")
    answers = {
        "cl": cl,
        "cl_dynamic": loads.cl_dynamic,
        "cl_static": loads.cl_static,
        "cp_beams": loads.centre,
        "lambda": loads.lam,
        "keel_length_beams": loads.keel,
        "chine_length_beams": loads.chine,
        "lift_ratio": cl / (lone.cl_dynamic + lone.cl_static),
    }
    columns: dict[str, Cells] = {
        "trim_deg": row["trim"],
        "deadrise_deg": row["deadrise"],
        "nominal_length_beams": row["keel_length"],
        "cv": row["cv"],
        "layout": model.layout,
        "gap_beams": row.get("gap", np.nan),
        "method": "panel",
        **blank(answers, status),
        "sources": model.grid.size,
        "status": status,
    }
    fields = RowFields(model, f"panel, {model.layout}", trim, nominal, flow, loads.lam, loads.draft)
    return PanelResult(columns, (1,), flags, fields)
