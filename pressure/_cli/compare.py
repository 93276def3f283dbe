"""`pressure compare`."""

import sys
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

from pressure._cli import console, options, printing
from pressure._cli.brief_table import Shown, brief_table, varied
from pressure._cli.typed import hull_source
from pressure._comparing.compare import compare
from pressure._comparing.measured import SETTINGS
from pressure._comparing.scores import ERRORS
from pressure._files.output import PAGES, PICTURES, TABLES
from pressure._files.writers import write_json
from pressure._inputs.quantities import Quantity
from pressure._results import display, rounding
from pressure._results.flags import Flag
from pressure._results.limits import limits_of
from pressure._types import Columns

_FORMS = [
    Quantity("axes", "text", "Of digitised points: X and Y as columns are named, 'x_beams, p_q'"),
    Quantity("sets", "text", "What tells digitised sets apart: 'y_beams', or 'y_beams=0.1, 0.4'"),
    Quantity("array", "text", "Name of the pressure in a mesh or a table of points from CFD"),
    Quantity("array_unit", "text", "Its unit: p/q, Pa, psi, or kinematic for p over density"),
    Quantity("atmosphere", "text", "The air's pressure, to take off an absolute one: 101325Pa"),
    Quantity("mesh_units", "text", "Length unit of the mesh or points, or beams (default m)"),
    Quantity(
        "mesh_forward", "text", "Their axis that points to the bow (default the one that fits)"
    ),
    Quantity("mesh_up", "text", "Their axis that points up (default the one that fits)"),
    Quantity("origin", "text", "The keel at the transom in their coordinates, as 'x, y, z'"),
]


@options.with_flags([*_FORMS, *SETTINGS.values()])
def command(
    measured: Annotated[Path, typer.Argument(metavar="MEASURED.csv", help="A table or a mesh.")],
    output: options.Outputs = None,
    part: Annotated[
        str, typer.Option(metavar="NAME", help="The pressures are total (default) or dynamic.")
    ] = "total",
    scores: Annotated[
        bool, typer.Option("--scores", help="Write the scores, and not the rows.")
    ] = False,
    json: options.Json = False,
    every: options.Every = False,
    encoding: options.Encoding = None,
    columns: options.Columns = None,
    **flags: Any,
) -> int:
    """Score the methods against your measurements or CFD.

    These may be forces at a fixed trim, free-running tests, or pressures. Pressures may be gauges,
    points digitised from a figure, or a mesh or table from CFD.

    Flags give what the table lacks. Writes .csv, .json or .xlsx, .png, .svg or .pdf, and .html.
    """
    typed = options.given(flags)
    paths = printing.check_outputs(
        output, TABLES + PICTURES + PAGES, [measured, *hull_source(typed)]
    )
    pages = printing.check_pages(paths)
    found = compare(measured, part=part, encoding=encoding, columns=columns, **typed)
    table = found.to_dict()

    def draw() -> Any:
        from pressure._static_plots.comparison import comparison_figure

        return comparison_figure(found)

    for path in pages:
        from pressure._interactive_plots.comparison import SCORES_TITLE, comparison_spec, score_rows
        from pressure._interactive_plots.figure import write_page

        title, scored = display.text(measured.name), {SCORES_TITLE: score_rows(found)}
        write_page(comparison_spec(found), path, title, found.notes, scored)
    printing.write_outputs(paths, found.scores if scores else table, draw)
    console.warn(found.warnings)
    if json:
        write_json(found.scores if scores else table, sys.stdout)
    else:
        printing.print_inputs([("kind", found.kind), *display.describe(typed)])
        has_rows = not scores and found.kind != "surface"
        if every and has_rows:
            keys = display.value_keys(table)
            printing.print_table(
                table, display.with_status(keys, table), raw=keys[: keys.index("method")]
            )
            print()
        print("Errors, predicted minus measured; the mean is that of their sizes:")
        _print_scores(found.scores, every)
        if every:
            printing.print_notes(found.notes)
        else:
            flags_raised = [Flag(name, True, words) for name, words in found.notes.items()]
            printing.print_limits(limits_of(table, flags_raised))
        printing.print_prose(["--all prints each row too."] * (has_rows and not every))
        printing.print_written(paths)
    return int((table["status"] != "ok").any())


def _print_scores(scores: Columns, in_full: bool) -> None:
    if in_full or not scores["unit"].size:
        printing.print_table(scores, list(scores))
        return
    table = dict(scores)
    for key in ERRORS:
        table[key] = np.array(
            list(map(rounding.error_text, scores[key].tolist(), scores["unit"], strict=True)),
            object,
        )
    table["quantity"] = np.array([display.label_of(key) for key in scores["quantity"]], object)
    columns = [
        *varied(table, ["method"]),
        *map(Shown, ("quantity", "subset")),
        Shown("rows", is_spare=True),
        *[Shown("missed")] * bool(scores["missed"].any()),
        *map(Shown, (*ERRORS, "unit")),
    ]
    print(brief_table(table, columns, (), "si"))
