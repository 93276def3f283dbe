"""`pressure solve`."""

import math
import re
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

from pressure._cases import crafts, terms
from pressure._cases.case import sources_of, typed_of, values_of
from pressure._cases.settings import Settings
from pressure._cases.solving import inputs_of, solve_case, thrust_curve
from pressure._cli import options, printing
from pressure._constants import KNOT
from pressure._equilibrium.unused import UNUSED
from pressure._files.output import PAGES, PICTURES, TABLES
from pressure._inputs.quantities import CASE, QUANTITIES
from pressure._inputs.relative import stands_for
from pressure._remarks import remark
from pressure._results import display


@options.with_flags([*CASE.values(), QUANTITIES["cv"]])
def command(
    case_file: options.CaseFile = None,
    example: options.Example = False,
    output: options.Outputs = None,
    json: options.Json = False,
    units: options.Units = "si",
    optimise: Annotated[
        str | None,
        typer.Option(
            "--optimise",
            "--optimize",
            help="lcg or flap-angle: least resistance that is stable.",
        ),
    ] = None,
    every: Annotated[bool, typer.Option("--all", help="Print every column.")] = False,
    **flags: Any,
) -> int:
    """Running trim and resistance over a range of speeds.

    Writes .csv, .json or .xlsx, curves as .png, .svg or .pdf, and a report as .html.
    """
    case = options.load_case(case_file, example, options.given(flags))
    crafts.warn_of_idle_flags(values_of(case))
    units = terms.units_for(units, typed_of(case))
    paths = printing.check_outputs(output, TABLES + PICTURES + PAGES, sources_of(case))
    _check_size(values_of(case), optimise, paths)
    result = solve_case(case, optimise)
    table, notes = result.to_dict(), result.notes
    panels = [*["shaft_power_w"] * ("power" in case.settings), "resistance_n"]
    panels += ["lcg_m" if "trim" in case.settings else "trim_deg", "lambda"]
    draw = printing.curves(result, *panels, units=units, thrust=thrust_curve(values_of(case)))
    printing.write_outputs(paths, table, draw)
    for path in paths:
        if path.suffix.lower() in PAGES:
            from pressure._static_plots.report import write_report

            write_report(case, path, result, units=units)
    if np.isfinite(table["handover_from_m_s"]).any():
        start, end = np.nanmin(table["handover_from_m_s"]), np.nanmax(table["handover_to_m_s"])
        notes["hand-over"] = f"from {start / KNOT:.3g} to {end / KNOT:.3g} kn, Fn∇ 2 to 2.5"
    # A program may never read row_notes, and a flag that does nothing must not pass in silence.
    if (
        json
        and set(re.findall(r"\w+(?=[,:])", notes.get(UNUSED, ""))) & options.given(flags).keys()
    ):
        remark(f"{UNUSED}: {notes[UNUSED]}")
    keys = display.value_keys(table) if every else display.solve_keys(table)
    return printing.finish(table, keys, inputs_of(case), notes, paths, json, units)


def _check_size(values: Settings, optimise: str | None, paths: list[Path]) -> None:
    searched = (optimise or "").replace("-", "_")
    # The bounds of a search make no rows, and each power makes one more.
    sizes = {name: v.size for name, v in values.numbers.items() if stands_for(name) != searched}
    points = sizes.pop("speed", 0) + sizes.pop("power", 0) + sizes.pop("thrust", 0)
    points += bool(values.word("thrust"))
    boats = len(values.methods) * math.prod(sizes.values())
    along = 1 if points > 1 else max(sizes.values(), default=1)
    printing.check_curves(paths, boats // along)
    if any(path.suffix.lower() in PAGES for path in paths):
        from pressure._static_plots.report import check_rows

        check_rows(boats * points)
