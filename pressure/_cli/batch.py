"""`pressure batch`."""

import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from pressure._cli import options, printing
from pressure._cli.typed import hull_source, parsed
from pressure._files.output import TABLES
from pressure._files.writers import write_chunks, write_json
from pressure._jobs.batch import INPUTS, Batch
from pressure._results import display
from pressure._results.flags import explain

_SHOWN = ("speed_kn", "method", "trim_deg", "lambda", "resistance_n", "effective_power_w")


@options.with_flags(INPUTS.values())
def command(
    cases: Annotated[Path, typer.Argument(metavar="CASES.csv", help="One boat and speed a row.")],
    output: options.Outputs = None,
    json: options.Json = False,
    units: options.Units = "si",
    encoding: options.Encoding = None,
    **flags: Any,
) -> int:
    """Solve a table of boats. Columns are named as the flags, which fill what a row lacks.

    Writes .csv, .json or .xlsx.
    """
    typed, units = options.given(flags), display.system(units)
    paths = printing.check_outputs(output, TABLES, hull_source(typed))
    job = Batch(cases, parsed(typed, INPUTS.values()), encoding)
    for path in paths:
        job.check_output(path)
    printing.warn(job.table.notes)
    # Each output solves the table again, so that no more than a chunk is ever held.
    with printing.progress_bar("Solving", bool(paths) or not sys.stdout.isatty()) as job.progress:
        for path in paths:
            write_chunks(job, path)
        if json:
            write_json(job, sys.stdout)
        elif not paths:
            if typed:
                printing.print_inputs(display.describe(typed))
            for table in job:
                own = list(table)[: list(table).index("speed_m_s")]
                printing.print_table(table, display.with_status([*own, *_SHOWN], table), units, own)
    if paths:
        more = job.failed - len(job.reasons)
        printing.warn([*job.reasons, *[f"and {more:,} more; see the status column"] * bool(more)])
    if not json:
        print(f"{job.rows - job.failed:,} of {job.rows:,} rows answered.")
        printing.print_notes(explain(job.flags))
        printing.print_written(paths)
    return int(job.failed > 0)
