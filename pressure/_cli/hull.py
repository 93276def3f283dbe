"""`pressure hull`."""

import sys
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

from pressure._cases import crafts, settings
from pressure._cli import options, printing
from pressure._cli.typed import HULL_FLAGS
from pressure._files.output import PICTURES, TABLES
from pressure._files.writers import write_json
from pressure._inputs.errors import InputError
from pressure._results import display

_MOST_PRINTED = 21


@options.with_flags(HULL_FLAGS)
def command(
    file: Annotated[str | None, typer.Argument(help="Offsets, a mesh, or 'example'.")] = None,
    output: options.Outputs = None,
    json: options.Json = False,
    units: options.Units = "si",
    **flags: Any,
) -> None:
    """Show the keel, chine and deadrise that are read from a hull file.

    Writes the offsets (.csv, .json, .xlsx) or a drawing (.png, .svg, .pdf).
    """
    typed = options.given(flags) | ({} if file is None else {"hull": file})
    hull, units = crafts.hull_from(settings.Settings(typed)), display.system(units)
    if hull is None:
        raise InputError("the hull is missing; give a file, or 'example'")
    paths = printing.check_outputs(output, TABLES + PICTURES, [Path(typed["hull"])])
    table = {f"{name}_m": getattr(hull, name) for name in ("x", "keel_z", "chine_y", "chine_z")}
    table["deadrise_deg"] = hull.deadrise_at(hull.x)

    def draw() -> Any:
        from pressure._plots.hull import hull_figure

        return hull_figure(hull)

    printing.write_outputs(paths, table, draw)
    if json:
        write_json(table, sys.stdout)
        return
    figures = {
        "length_m": hull.length,
        "greatest_chine_beam_m": hull.beam,
        "deadrise_at_mid_length_deg": hull.deadrise_deg,
        "slope_of_the_keel_in_the_file_deg": np.round(hull.keel_slope_deg, 3) + 0.0,
    }
    shown = (display.shown(key, value, units) for key, value in figures.items())
    printing.print_inputs((label, f"{value:.4g} {unit}") for label, unit, value in shown)
    rows = np.unique(np.linspace(0, hull.x.size - 1, _MOST_PRINTED).round().astype(int))
    rows = rows if hull.x.size > 2 * _MOST_PRINTED else np.arange(hull.x.size)
    printing.print_table(
        {key: v[rows].round(4) + 0.0 for key, v in table.items()}, list(table), units
    )
    printing.print_notes({"read as": "; ".join(hull.notes)} if hull.notes else {})
    printing.print_written(paths)
