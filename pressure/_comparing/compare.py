"""Score methods against measurements: fixed-trim forces, free-running tests or point pressures."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from pressure._batches.row_solver import INPUTS, RowSolver
from pressure._calculations.lift import lift
from pressure._cases.settings import from_keywords
from pressure._comparing.cfd.coordinates import coordinates_in
from pressure._comparing.cfd.point_table import PRESSURES, no_points, read_points
from pressure._comparing.cfd.reading import CfdReading
from pressure._comparing.cfd.surface import compare_surface
from pressure._comparing.comparison import Comparison, Cut
from pressure._comparing.flags import (
    ON_A_PRISM,
    SEA_ASSUMED,
    hull_flags,
    idle_flags,
    not_used,
    parted,
    refuse,
)
from pressure._comparing.gauge_check import misplaced
from pressure._comparing.gauges import compare_pressures, scored_points
from pressure._comparing.measured import COLUMNS, SETTINGS, Measured, read_table
from pressure._comparing.scores import Score, as_columns, percent, score
from pressure._constants import DEFAULT_ALLOWANCE
from pressure._equilibrium.forces import evaluate, friction_drag, published_spray
from pressure._equilibrium.model import prism_loads
from pressure._equilibrium.problem import Problem
from pressure._files.headers import Vocabulary
from pressure._files.meshes.surface import is_mesh
from pressure._files.text import PathLike, as_path
from pressure._files.user_columns import UserColumns, as_text, how_to_say
from pressure._inputs.errors import InputError, choose
from pressure._methods import table as method_table
from pressure._methods.table import Choice
from pressure._results.flags import explain
from pressure._results.kinds import LiftResult
from pressure._results.result import Result, closing_columns, column, flags_of, join
from pressure._types import Array, ArrayLike, Column, Mask

# A measurement, and the result key that predicts it.
_FORCES = {"cl": "cl", "cl_dynamic": "cl_dynamic", "cp_beams": "cp_beams"}
_RUNNING = {
    "resistance": "resistance_n",
    "trim": "trim_deg",
    "lambda": "lambda",
    "keel_length": "keel_length_m",
    "chine_length": "chine_length_m",
}
_HULL_FILE = re.compile(r"example|.+\.[A-Za-z]{3,4}")


@np.errstate(all="ignore")
def compare(
    path: PathLike,
    method: Choice | Sequence[Choice] = "morabito",
    *,
    part: str = "total",
    encoding: str | None = None,
    columns: UserColumns = None,
    axes: str | None = None,
    sets: str | None = None,
    array: str | None = None,
    array_unit: str | None = None,
    atmosphere: float | str | None = None,
    mesh_units: str | None = None,
    mesh_forward: str | None = None,
    mesh_up: str | None = None,
    origin: ArrayLike | str | None = None,
    **defaults: Any,
) -> Comparison:
    """Score methods against your measurements, or against pressures from CFD.

    The file's columns tell what it holds. With a pressure, it holds gauges or points from CFD. With
    an LCG, it holds free-running tests. With neither, it holds forces at a fixed trim.

    Parameters
    ----------
    path : path
        A table, points digitised from a figure, or a mesh with a pressure array.
    method : str, LongHull, FieldMethod, or a list of them, default "morabito"
        The methods to score, named as for `solve`.
    part : {"total", "dynamic"}, default "total"
        Whether measured pressures include the hydrostatic head.
    encoding : str, optional
        The code page of a text file that is neither UTF-8, UTF-16 nor Windows-1252.
    columns : str or mapping, optional
        What the headers mean, as "Vitesse=speed [kn], Largeur=beam" or the same as a mapping.
    axes : str, optional
        What X and Y of digitised points are, named as columns would be: "x_beams, p_q".
    sets : str, optional
        What differs between digitised sets: "y_beams", or "y_beams=0.025, 0.25".
    array : str, optional
        The name of the pressure in a file from CFD.
    array_unit : str, optional
        Its unit: "p/q", a pressure such as "Pa", or "kinematic" for pressure over density.
    atmosphere : float or str, optional
        The air's pressure in Pa, which is taken off an absolute pressure.
    mesh_units : str, optional
        The unit of that file's lengths, or "beams". By default it is the headers', or else metres.
    mesh_forward, mesh_up : str, optional
        That file's axes that point to the bow and up, as "y" or "-x". By default they are found
        from the points.
    origin : array_like or str, optional
        The keel at the transom, as x, y and z in that file's coordinates.
    **defaults
        Inputs that the table lacks or leaves blank, named as in a case file. A number is in SI
        units or degrees, and text may carry a unit, as in ``beam="8 ft"``.

    Returns
    -------
    Comparison
        The scores, and each row with its prediction and its error.

    Examples
    --------
    >>> import pressure
    >>> runs = {"trim": [4, 6], "lambda": [3, 2], "cl": [0.085, 0.105]}  # made up
    >>> pressure.write_table(runs, "runs.csv")
    >>> found = pressure.compare("runs.csv", deadrise=20, cv=4)
    >>> found.kind, found.scores["bias"].round()
    ('forces', array([13.]))
    """
    part = choose("part", part, ("total", "dynamic"))
    values = from_keywords(defaults | {"method": method}, SETTINGS)
    values, path = values.single("a comparison takes one, or a column"), as_path("path", path)
    said = CfdReading(array, array_unit, atmosphere, mesh_units, mesh_forward, mesh_up, origin)
    said = said.checked()
    if is_mesh(path):
        refuse(hull_flags(values), ON_A_PRISM)
        of_tables = {"columns": columns, "axes": axes, "sets": sets, "encoding": encoding}
        idle = [name for name, v in of_tables.items() if v] + ["y_beams"] * ("y_beams" in values)
        notes = *not_used(idle, f"{path} is a mesh, not a table"), *idle_flags(values, "pressures")
        found = compare_surface(path, said, values, part)
        return replace(found, warnings=(*found.warnings, *notes))
    if axes is None and sets is None and (first := coordinates_in(path, encoding, columns)):
        refuse(["y_beams"] * ("y_beams" in values), f"{path} has its own y")
        return _compare_table(read_points(first, encoding, columns, said, values, part), part)
    if said.unusual:
        raise no_points(path, encoding, columns, said, bool(axes or sets))
    own, of_hulls = parted(columns, values)
    table = read_table(path, encoding, axes, sets, own)
    table.notes += not_used(said.given, f"{path} is no mesh, and has no column of z")
    if of_hulls and "hull" not in {*table.columns, *values}:
        Vocabulary(COLUMNS, of_hulls)  # refuses them, since they name no input
    return _compare_table(Measured(table, values.plus(columns=as_text(of_hulls) or None)), part)


def _compare_table(data: Measured, part: str) -> Comparison:
    methods = data.defaults.methods
    named = {*data.table.columns, *data.defaults, *data.table.suspects}
    kind = "running" if any(name.startswith("lcg") for name in named) else "forces"
    kind = "pressures" if named & {*PRESSURES} else kind
    if kind != "running":
        refuse(hull_flags(data.defaults), ON_A_PRISM)
    if part == "dynamic" and kind != "pressures":
        data.table.notes.append(f"part: not used, since {data.table.path} has no pressures")

    results, blocks = [], []
    scores: list[Score] = []
    cuts: list[Cut] = []
    scored: dict[str, Mask] = {}
    for method in methods:
        if kind == "pressures":
            result, p, found, drawn = compare_pressures(data, method, part)
            block = {"measured_p_q": data["p_q"], "predicted_p_q": p, "error_p_q": p - data["p_q"]}
            scores, cuts, scored["p_q"] = scores + found, cuts + drawn, scored_points(data)
            if data.on_bottom is not None:
                block = {"x_beams": data["x_beams"], "y_beams": data["y_beams"]} | block
        else:
            result, predicted = (_running if kind == "running" else _forces)(data, method)
            block = _errors(data, str(method), predicted, result, scores, scored)
        results.append(result)
        blocks.append({"method": np.full(data.size, str(method), object)} | block)
    if kind == "pressures" and data.on_bottom is None:
        data.table.notes += misplaced(data, part)
    whole = join(results)
    columns = {key: np.concatenate([block[key] for block in blocks]) for key in blocks[0]}
    table = data.chunk.beside(columns | closing_columns(whole), len(methods))
    return Comparison(
        kind,
        as_columns(scores),
        (
            *data.table.notes,
            *_assumptions(data, kind, scored),
            *idle_flags(data.defaults, kind),
            *not_used(data.overruled, f"every row of {data.table.path} has its own"),
        ),
        explain(flags_of(whole)),
        table,
        cuts,
        {key: np.tile(rows, len(methods)) for key, rows in scored.items()},
        _regime=(column(whole, "cv"), column(whole, "lambda")),
    )


def _assumptions(data: Measured, kind: str, scored: Mapping[str, Mask]) -> list[str]:
    found = []
    dimensional = {"pressure", "lift", "mass", "weight"} & data.table.columns.keys()
    if data.water_assumed and (dimensional or "resistance_n" in scored or kind == "running"):
        found.append(SEA_ASSUMED)
    if "resistance_n" in scored and "allowance" not in data and "roughness" not in data:
        found.append(f"the allowance is {DEFAULT_ALLOWANCE} (--allowance 0 for a smooth model)")
    labels = "hull" in data.values and not any(_hull_files(data))
    if labels or ("hull" in data.values and kind != "running"):
        shape = "the --hull" if "hull" in data.defaults else "a prism"
        found.append(f"the column 'hull' is only a label here: every row is scored as {shape}")
    elif "hull" not in {*data.values, *data.defaults} and (idle := hull_flags(data.defaults)):
        found.append(f"{', '.join(idle)}: not used, since no hull file is given")
    if any(data.values.get("doubt", ())):
        found.append(
            "the scores leave out the value that a doubt cell names, or else its whole row"
        )
    return found


def _errors(
    data: Measured,
    method: str,
    predicted: Mapping[str, Array],
    result: Result,
    scores: list[Score],
    scored: dict[str, Mask],
) -> dict[str, Array]:
    """The measured, predicted and error columns. Adds to `scores` and `scored`."""
    block: dict[str, Array] = {}
    lam = data["lambda"]
    long = "λ > 4", lam > 4
    if np.isnan(lam).all():
        long = "predicted λ > 4", column(result, "lambda") > 4
    for name, values in predicted.items():
        key, measured = (_FORCES | _RUNNING)[name], data[name]
        unit, suffix = ("deg", "") if name == "trim" else ("%", "_percent")
        errors = values - measured if name == "trim" else percent(values, measured)
        block |= {f"measured_{key}": measured, f"predicted_{key}": values}
        block[f"error_{key}{suffix}"] = errors
        is_measured = np.isfinite(measured) if name == "trim" else measured > 0
        scored[key] = is_measured & ~data.doubted(name)
        for subset, rows in (("all", True), long):
            scores += score(method, key, subset, unit, errors[scored[key] & rows])
    return block


def _forces(data: Measured, method: Choice) -> tuple[Result, dict[str, Array]]:
    wanted = [name for name in (*_FORCES, "resistance") if name in data]
    if not wanted:
        raise InputError(
            f"{data.table.path} has no measurement that can be compared: give cl, c_delta with cv, "
            "or lift with speed and beam; or lcg for a free-running test; or p_q for pressures; "
            + how_to_say(
                data.table.headers, {"HEADER": "INPUT [UNIT]"}, data.table.vocabulary.columns
            )
        )
    # Dynamic lift alone does not depend on the speed.
    cv = 1000.0 if wanted == ["cl_dynamic"] else data.need("cv", "give cv, or speed and beam")
    trim = data.need("trim", "a fixed-trim test needs it, and a free-running one needs lcg")
    result = lift(trim, data.need("deadrise", "give --deadrise"), data.need("lambda"), cv, method)
    predicted = {name: getattr(result, name) for name in wanted if name != "resistance"}
    if "resistance" in wanted:
        predicted["resistance"] = _fixed_trim_drag(data, result, method)
    return result, predicted


def _fixed_trim_drag(data: Measured, result: LiftResult, method: Choice) -> Array:
    chosen = method_table.named(method)
    problem = Problem(
        rows=data.size,
        speed=data.need("speed"),
        beam=data.need("beam"),
        density=data.need("density"),
        viscosity=data.need("viscosity"),
        weight=data["weight"],
        allowance=np.nan_to_num(data["allowance"], nan=DEFAULT_ALLOWANCE),
        roughness=data.need("roughness") if "roughness" in data else None,
        drag=data.defaults.word("drag", chosen.default_drag),
        friction=data.defaults.word("friction", "ittc57"),
        constants=chosen.constants,
    )
    trim, deadrise = np.radians(result.trim_deg), np.radians(result.deadrise_deg)
    if chosen.from_rest:  # it has sides, transom and spray too
        spray, model = data.defaults.get("spray") is not False, chosen.model(None)
        lifted = result.cl * problem.unit_force
        problem = replace(problem, deadrise_deg=result.deadrise_deg, weight=lifted, spray=spray)
        drags = evaluate(model, problem, *model.unknowns(trim, result.lambda_, problem.flow)).drags
        return np.asarray(sum(drags.values()))
    forces = result.cl_dynamic, result.cl_static, result.cp_beams
    loads = prism_loads(trim, result.lambda_, deadrise, 0 * trim, forces, result.wetted_beam_beams)
    along = friction_drag(problem, loads)[0]
    whisker = published_spray(problem, loads) if data.defaults.switch("spray") else 0.0
    return result.cl * problem.unit_force * np.tan(trim) + along / np.cos(trim) + whisker


def _hull_files(data: Measured) -> Column:
    """The `hull` column. As in a batch, a cell that names no file is only the user's label."""
    cells = data.values.get("hull", [""] * data.size)
    return np.array([cell if _HULL_FILE.fullmatch(cell) else "" for cell in cells], object)


def _running(data: Measured, method: Choice) -> tuple[Result, dict[str, Array]]:
    shape = () if "hull" in data.defaults or any(_hull_files(data)) else ("beam", "deadrise")
    for name in (*shape, "speed", "weight", "lcg"):
        data.need(name, f"add one, or give --{name}")
    wanted = [name for name in _RUNNING if name in data]
    if not wanted:
        advice = f"; a free-running test needs one measured value of {', '.join(_RUNNING)}"
        raise data.table.missing("resistance", advice)
    inputs = {name: values for name, values in data.values.items() if name in INPUTS}
    inputs["hull"] = _hull_files(data)
    result = (
        RowSolver(data.defaults, data.table.path.parent).start(data.chunk, inputs, method).finish()
    )
    return result, {name: getattr(result, _RUNNING[name]) for name in wanted}
