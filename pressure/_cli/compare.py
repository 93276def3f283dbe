"""`pressure compare`."""

import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from pressure._cli import options, printing
from pressure._files.output import PICTURES, TABLES
from pressure._files.writers import write_json
from pressure._jobs.compare import compare
from pressure._jobs.measured import SETTINGS
from pressure._results import display


@options.with_flags(SETTINGS.values())
def command(
    measured: Annotated[Path, typer.Argument(metavar="MEASURED.csv")],
    output: options.Outputs = None,
    part: Annotated[str, typer.Option(help="Measured pressures are total or dynamic.")] = "total",
    scores: Annotated[
        bool, typer.Option("--scores", help="Give the scores, not the rows.")
    ] = False,
    json: options.Json = False,
    encoding: options.Encoding = None,
    **flags: Any,
) -> int:
    """Score methods against fixed-trim forces, free-running tests or point pressures.

    Flags give what the table lacks. Writes .csv, .json or .xlsx, and .png, .svg or .pdf.
    """
    typed = options.given(flags)
    paths = printing.check_outputs(output, TABLES + PICTURES, [measured])
    found = compare(measured, part=part, encoding=encoding, **typed)
    table = found.to_dict()

    def draw() -> Any:
        from pressure._plots.comparison import comparison_figure

        return comparison_figure(found)

    printing.write_outputs(paths, found.scores if scores else table, draw)
    printing.warn(found.warnings)
    if json:
        write_json(found.scores if scores else table, sys.stdout)
    else:
        printing.print_inputs([("kind", found.kind), *display.describe(typed)])
        if not scores:
            keys = list(table)[:-2]
            printing.print_table(
                table, display.with_status(keys, table), raw=keys[: keys.index("method")]
            )
            print()
        print("Errors, predicted minus measured:")
        printing.print_table(found.scores, list(found.scores))
        printing.print_notes(found.notes)
        printing.print_written(paths)
    return int((table["status"] != "ok").any())
