"""`pressure batch`."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from pressure._batches.batch import Batch
from pressure._batches.row_solver import INPUTS
from pressure._cases import terms
from pressure._cli import console, options, printing, views, workers
from pressure._cli.brief_table import Shown, varied
from pressure._cli.typed import hull_source, parsed
from pressure._files.output import TABLES
from pressure._files.writers import json_sink, write_chunks
from pressure._results import display
from pressure._results.flags import explain
from pressure._types import Columns

_SHOWN = ("speed", "method")


@options.with_flags(INPUTS.values())
def command(
    cases: Annotated[Path, typer.Argument(metavar="CASES.csv", help="One boat and speed a row.")],
    output: options.Outputs = None,
    json: options.Json = False,
    every: options.Every = False,
    units: options.Units = "si",
    encoding: options.Encoding = None,
    columns: options.Columns = None,
    jobs: Annotated[int, typer.Option(metavar="COUNT", help="Processes to solve on.")] = 1,
    **flags: Any,
) -> int:
    """Solve a table of boats.

    Its columns are named as the flags are, and a flag fills what a row lacks.

    It writes .csv, .json or .xlsx.
    """
    typed, units = options.given(flags), display.system(units)
    paths = printing.check_outputs(output, TABLES, hull_source(typed))
    job = Batch(cases, parsed(typed, INPUTS.values()), encoding, columns)
    for path in paths:
        job.check_output(path)
    speed = job.table.columns.get("speed")
    units = terms.units_for(units, typed, speed.unit if speed else "")
    if display.is_us(units):
        terms.warn_bare(job.table.bare(terms.DIFFERING))
    if typed and not (paths or json):
        printing.print_inputs(display.describe(typed))
    with ExitStack() as stack:
        job.executor = stack.enter_context(workers.pool(jobs))
        quiet = bool(paths and not json) or not sys.stdout.isatty()
        job.progress = stack.enter_context(console.progress_bar("Solving", quiet))
        if json:
            write_chunks(_announced(job), paths, stack.enter_context(json_sink(sys.stdout)))
        else:
            show = partial(_print_all, units) if every else partial(_print_brief, job, units)
            write_chunks(_announced(job), paths, None if paths else show)
    if paths:
        more = job.failed - len(job.reasons)
        console.warn([*job.reasons, *[f"and {more:,} more; see the status column"] * bool(more)])
    if not json:
        print(f"{job.rows - job.failed:,} of {job.rows:,} rows answered.")
        if paths or every:
            porpoising = {"porpoising": f"this is the verdict in {job.porpoising:,} of the rows"}
            printing.print_notes(explain(job.flags) | (porpoising if job.porpoising else {}), units)
        printing.print_written(paths)
    return int(job.failed > 0)


def _announced(job: Batch) -> Iterator[Columns]:
    """The notes on the file come with the first answers, so that a refusal stays one line."""
    for chunk in job:
        console.warn(job.table.notes)
        yield chunk


def _print_all(units: str, table: Columns) -> None:
    own = display.inputs_in(table)
    printing.print_table(table, display.with_status(display.value_keys(table), table), units, own)


def _print_brief(job: Batch, units: str, table: Columns) -> None:
    table, on_power = views.with_power(table)
    columns = [*_naming(job, table), *views.running(table)]
    printing.print_brief(table, job.flags, printing.Brief(columns, legend=[on_power]), units)


def _naming(job: Batch, table: Columns) -> list[Shown]:
    """The file's columns that differ between rows. The one that best tells them apart must stay."""
    shown = [job.table.headers[c.position] for n, c in job.table.columns.items() if n in _SHOWN]
    own = [key for key in display.inputs_in(table) if key.removesuffix("_input") not in shown]
    keys = [column.key for column in varied(table, own)] or own[:1]
    best = max(keys, key=lambda key: len(set(map(str, table[key].tolist()))), default="")
    return [
        Shown(key, display.text(key), is_input=True, is_raw=True, is_spare=key != best)
        for key in keys
    ]
