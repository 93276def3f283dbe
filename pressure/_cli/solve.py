"""`pressure solve`."""

import math
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

from pressure._cases import crafts, terms
from pressure._cases.answer import answer
from pressure._cases.case import Case, sources_of, typed_of, values_of
from pressure._cases.settings import Settings
from pressure._cases.solving import inputs_of, solve_case, thrust_curve
from pressure._cli import options, printing, views
from pressure._cli.brief_table import varied
from pressure._constants import KNOT
from pressure._equilibrium.unused import UNUSED
from pressure._files.output import PAGES, PICTURES, TABLES
from pressure._inputs.quantities import CASE, QUANTITIES
from pressure._inputs.relative import stands_for
from pressure._remarks import remark
from pressure._results import display
from pressure._types import Columns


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
            metavar="INPUT",
            help="Find the lcg or the flap-angle with the least resistance that is stable.",
        ),
    ] = None,
    every: options.Every = False,
    **flags: Any,
) -> int:
    """Running trim and resistance over a range of speeds.

    It needs a mass, an LCG and a speed, and either a beam and a deadrise or a hull file. A bare
    number is in the unit shown. It may carry another (14ft, 27t), and may be a list (2,4,6) or a
    range with its step (20:45:5kn). For a real boat's resistance, take --method long-hull.

    It writes the rows as .csv, .json or .xlsx, curves as .png, .svg or .pdf, and a report as .html.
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
    # A program may never read row_notes, and a flag that does nothing must not pass in silence.
    if (
        json
        and set(re.findall(r"\w+(?=[,:])", notes.get(UNUSED, ""))) & options.given(flags).keys()
    ):
        remark(f"{UNUSED}: {notes[UNUSED]}")
    inputs = _echo(case, options.given(flags).get("cv"))
    if every or json:
        return printing.finish(result, None, inputs, paths, json, units, table)
    units = terms.in_typed_speeds(units, typed_of(case), "cv" in options.given(flags))
    table, on_power = views.with_power(table)
    brief = printing.Brief(
        [*varied(table, display.inputs_in(table)), *views.running(table)],
        answer(table, units, _supplies(values_of(case), units)),
        [on_power, *_hints(values_of(case), table, units, bool(optimise))],
        views.by_boat_and_speed(table),
    )
    return printing.finish(result, brief, inputs, paths, json, units, table)


def _echo(case: Case, cv: str | None) -> list[tuple[str, str]]:
    pairs = [pair for pair in inputs_of(case) if pair[0] != "map speed"]
    return [("cv", cv) if cv and name == "speed" else (name, value) for name, value in pairs]


def _supplies(values: Settings, units: str) -> list[str]:
    """Each power or thrust of a list, in words."""
    said = []
    for name, key in (("power", "power_w"), ("thrust", "thrust_n")):
        _, unit, numbers = display.shown(key, values.numbers.get(name, np.zeros(0)), units)
        said += [f"a {name} of {display.text(number)} {unit}" for number in numbers.tolist()]
    return said


def _hints(values: Settings, table: Columns, units: str, is_search: bool) -> Iterator[str]:
    if not is_search and values.keys().isdisjoint(("power", "thrust", "trim")):
        yield f"--power{' with --efficiency' * ('efficiency' not in values)} adds a top speed."
    if np.isfinite(table["handover_from_m_s"]).any():
        start, end = np.nanmin(table["handover_from_m_s"]), np.nanmax(table["handover_to_m_s"])
        speeds = display.reworded(f"{start / KNOT:.3g} to {end / KNOT:.3g} kn", units)
        yield f"The pre-planing method hands over from {speeds}, Fn∇ 2 to 2.5."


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
