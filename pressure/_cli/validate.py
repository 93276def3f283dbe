"""`pressure validate`."""

import sys
from typing import Annotated, Any

import typer

from pressure._cli import console, options, printing
from pressure._comparing.validate import validate
from pressure._files.output import TABLES
from pressure._files.writers import write_json, write_table
from pressure._inputs.quantities import CASE

_METHOD = CASE["method"]._replace(
    help="Method to put first, or a list; panel is scored only if named"
)
_SETS = "The sets to score, such as fridsma,regular-waves (default all in calm water)."
_RUNS = "Give each run's measured and predicted value, and not the scores."
_SHOWN = ("set", "run", "quantity", "method", "measured", "predicted", "error", "error_unit")


@options.with_flags([_METHOD, CASE["spray"]])
def command(
    output: options.Outputs = None,
    json: options.Json = False,
    sets: Annotated[str | None, typer.Option(metavar="LIST", help=_SETS)] = None,
    runs: Annotated[bool, typer.Option("--runs", help=_RUNS)] = False,
    **flags: Any,
) -> int:
    """Score the methods on the data that come with the package.

    These are tank tests and simulated pressures.

    It writes .csv, .json or .xlsx, with each score's bias, worst error and count of runs too.
    """
    paths = printing.check_outputs(output, TABLES)
    found = validate(flags["method_"], sets=sets, spray=flags["spray_"])
    table = found.runs if runs else found.scores
    for path in paths:
        write_table(table, path)
    console.warn()
    if json:
        write_json(table, sys.stdout)
        return 0
    if runs and not paths:
        printing.print_table(table, _SHOWN)
    else:
        print(console.legible(repr(found)))
    printing.print_notes(found.notes)
    printing.print_written(paths)
    return 0
