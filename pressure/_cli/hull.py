"""`pressure hull`."""

import sys
from typing import Annotated, Any

import numpy as np
import typer

from pressure._cases import crafts
from pressure._cli import console, options, printing
from pressure._cli.typed import HULL_FLAGS, hull_source, parsed
from pressure._files.output import PICTURES, TABLES
from pressure._files.writers import write_json
from pressure._inputs.errors import InputError
from pressure._inputs.hull import doubts_of
from pressure._inputs.quantities import CASE
from pressure._remarks import listening, remark
from pressure._results import display

_MOST_PRINTED = 21
_FLAGS = [*HULL_FLAGS, *(CASE[name] for name in crafts.WARP)]


@options.with_flags(_FLAGS)
def command(
    file: Annotated[str | None, typer.Argument(help="Offsets, a mesh, CAD, or 'example'.")] = None,
    output: options.Outputs = None,
    json: options.Json = False,
    units: options.Units = "si",
    encoding: options.Encoding = None,
    **flags: Any,
) -> None:
    """Show the keel, chine and deadrise that are read from a hull file.

    Writes the offsets (.csv, .json, .xlsx) or a drawing (.png, .svg, .pdf).
    """
    typed = options.given(flags) | ({} if file is None else {"hull": file})
    typed |= {} if encoding is None else {"hull_encoding": encoding}
    if "hull" in typed and (shape := next((n for n in crafts.WARP if n in typed), None)):
        raise InputError(f"{shape} is given as well as a hull, which sets it; give only one")
    paths = printing.check_outputs(output, TABLES + PICTURES, hull_source(typed))
    values, units = parsed(typed, _FLAGS), display.system(units)
    with listening() as heard:
        hull = crafts.hull_from(values)
    if hull is None:
        raise InputError(
            "the hull is missing; give a file, 'example', or --deadrise-mid and its fellows"
        )
    from pressure._hull_reading.reading import dimensions_of  # spares SciPy and the mesh readers

    # The hull's own notes and figures are printed with its table.
    for note in heard:
        if not note.endswith((*hull.notes, dimensions_of(hull))):
            remark(note)
    table = {f"{name}_m": getattr(hull, name) for name in ("x", "keel_z", "chine_y", "chine_z")}
    table["deadrise_deg"] = hull.deadrise_at(hull.x)
    table["panel_deadrise_deg"] = hull.panel_deadrise_at(hull.x)
    notes = {"read as": "; ".join(hull.notes), "doubtful": "; ".join(map(str, doubts_of(hull)))}
    notes = {name: note for name, note in notes.items() if note}

    def draw() -> Any:
        from pressure._static_plots.hull import hull_figure

        return hull_figure(hull)

    printing.write_outputs(paths, table, draw)
    if json:
        console.warn(f"{name}: {note}" for name, note in notes.items())
        write_json(table, sys.stdout)
        return
    figures = {
        "length_m": hull.length,
        "greatest_chine_beam_m": hull.beam,
        "deadrise_at_the_transom_deg": hull.deadrise_at(0),
        "of_the_panel_alone_deg": hull.panel_deadrise_at(0),
        "deadrise_at_mid_length_deg": hull.deadrise_deg,
        "of_the_panel_there_deg": hull.panel_deadrise_at(hull.length / 2),
        "slope_of_the_keel_in_the_file_deg": np.round(hull.keel_slope_deg, 3) + 0.0,
    }
    shown = (display.shown(key, value, units) for key, value in figures.items())
    printing.print_inputs((label, f"{value:.4g} {unit}") for label, unit, value in shown)
    rows = np.unique(np.linspace(0, hull.x.size - 1, _MOST_PRINTED).round().astype(int))
    rows = rows if hull.x.size > 2 * _MOST_PRINTED else np.arange(hull.x.size)
    printing.print_table(
        {key: v[rows].round(4) + 0.0 for key, v in table.items()}, list(table), units
    )
    printing.print_notes(notes, units)
    printing.print_written(paths)
