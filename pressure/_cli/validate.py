"""`pressure validate`."""

import sys
from typing import Any

from pressure._cli import console, options, printing
from pressure._comparing.validate import validate
from pressure._files.output import TABLES
from pressure._files.writers import write_json, write_table
from pressure._inputs.quantities import CASE

_METHOD = CASE["method"]._replace(
    help="Method to put first, or a list; panel is scored only if named"
)


@options.with_flags([_METHOD])
def command(output: options.Outputs = None, json: options.Json = False, **flags: Any) -> int:
    """Score the methods on the data that come with the package.

    These are tank tests and simulated pressures.

    It writes .csv, .json or .xlsx, with each score's bias, worst error and count of runs too.
    """
    paths = printing.check_outputs(output, TABLES)
    found = validate(options.given(flags).get("method"))
    for path in paths:
        write_table(found.scores, path)
    console.warn()
    if json:
        write_json(found.scores, sys.stdout)
    else:
        print(console.legible(repr(found)))
        printing.print_notes(found.notes)
        printing.print_written(paths)
    return 0
