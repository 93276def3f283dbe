"""Solve a table of boats, a chunk at a time."""

import re
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from pressure._batches.row_solver import INPUTS, RowSolver, Started
from pressure._cases.settings import Settings, from_keywords, needs
from pressure._cases.shared_columns import parted
from pressure._files.chunk import Chunk
from pressure._files.headers import Vocabulary
from pressure._files.output import TABLES, check_output
from pressure._files.table import Table
from pressure._files.text import PathLike
from pressure._files.user_columns import UserColumns, as_text
from pressure._files.writers import check_xlsx_size, write_chunks
from pressure._inputs.errors import InputError
from pressure._inputs.relative import stands_for
from pressure._methods import table as methods
from pressure._results.flags import Flag, explain, extremes
from pressure._results.result import flags_of, join
from pressure._results.status import OK
from pressure._types import Column, Columns, Progress

_CHUNK = 10_000
_REASONS_KEPT = 10


def _without_labels(values: dict[str, Column]) -> dict[str, Column]:
    """A `hull` cell that names no file, as "A" or "Mk 2", is the user's own label."""
    if "hull" not in values:
        return values
    files = [bool(re.fullmatch(r"example|.+\.[A-Za-z]{3,4}", cell)) for cell in values["hull"]]
    return values | {"hull": np.where(files, values["hull"], "")}


class Batch:
    """A batch in progress: iterate over it for chunks of the output table."""

    def __init__(
        self, source: PathLike, values: Settings, encoding: str | None, columns: UserColumns = None
    ) -> None:
        own, of_hulls = parted(columns)
        self.table = Table(source, INPUTS.values(), encoding, columns=own)
        if of_hulls and "hull" not in {*self.table.columns, *values}:
            Vocabulary(INPUTS.values(), of_hulls)  # refuses them, since they name no input
        values = values.plus(columns=as_text(of_hulls) or None)
        defaults, self.methods = values.single("a batch takes one, or a column"), values.methods
        if len(self.methods) > 1 and "method" in self.table.columns:
            raise InputError("method is a list as well as a column; give only one")
        self._check_columns(defaults)
        self.solver = RowSolver(defaults, self.table.path.parent)
        self.rows, self.failed = self.table.size * len(self.methods), 0
        self.reasons: list[str] = []
        self.flags: list[Flag] = []
        self.porpoising = 0
        self.outputs: list[Path] = []
        self.progress: Progress | None = None
        self.executor: Executor | None = None
        self._done = 0

    def _check_columns(self, defaults: Settings) -> None:
        attitude = any(methods.named(name).finds_attitude for name in self.methods)
        for names in needs(attitude or "method" in self.table.columns):
            if not {*self.table.columns, *map(stands_for, defaults)}.intersection(names):
                suspect = next((n for n in names if n in self.table.suspects), names[0])
                raise self.table.missing(suspect, f"; add one, or give --{names[0]}")

    def check_output(self, path: PathLike) -> None:
        self.outputs.append(check_output(path, TABLES, [self.table.path]))
        check_xlsx_size(path, self.rows)

    def __iter__(self) -> Iterator[Columns]:
        # Workers go on with the next chunk while this one is turned into text.
        ahead = 0 if self.executor is None else 1
        waiting: deque[list[Started]] = deque()
        try:
            for chunk in self.table.chunks(_CHUNK):
                waiting.append(self._start(chunk))
                if len(waiting) > ahead:
                    yield self._finish(waiting[0])
                    waiting.popleft()
            yield from map(self._finish, waiting)
        finally:
            for started in chain.from_iterable(waiting):
                started.cancel()

    def _start(self, chunk: Chunk) -> list[Started]:
        values = _without_labels(chunk.values)
        started = [self.solver.start(chunk, values, name, self.executor) for name in self.methods]
        for path in self.outputs:
            check_output(path, TABLES, self.solver.sources)
        return started

    def _advance(self, rows: int) -> None:
        self._done += rows
        if self.progress and rows:
            self.progress(self._done, self.rows)

    def _finish(self, started: Sequence[Started]) -> Columns:
        chunk, result = started[0].chunk, join([part.finish(self._advance) for part in started])
        columns = result.to_dict()
        lines, status = np.tile(chunk.lines, len(started)), columns["status"]
        for i in np.flatnonzero(status != OK):
            if not status[i].startswith("line "):
                status[i] = f"line {lines[i]}: {status[i]}"
            self.failed += 1
            if len(self.reasons) < _REASONS_KEPT:
                self.reasons.append(status[i])
        self.porpoising += int(np.count_nonzero(columns["porpoising"] == "porpoising"))
        self.flags = extremes([*self.flags, *flags_of(result)])
        return chunk.beside(columns, len(started))


def batch(
    source: PathLike,
    output: PathLike,
    *,
    encoding: str | None = None,
    columns: UserColumns = None,
    progress: Progress | None = None,
    executor: Executor | None = None,
    **defaults: Any,
) -> dict[str, Any]:
    """Solve a table that has one boat and speed a row, and write it again with its results.

    The rows are streamed, so the table may be larger than memory. A bad row keeps its cells, and
    its status gives the line and the reason.

    Parameters
    ----------
    source : path
        A text table or a workbook. Its columns are named as the keys of a case file, and may state
        units, as "speed [kn]". Bare numbers are in SI units and degrees.
    output : path
        The .csv, .json or .xlsx file to write.
    encoding : str, optional
        The code page of a text file that is neither UTF-8, UTF-16 nor Windows-1252.
    columns : str or mapping, optional
        What the headers mean, as "Vitesse=speed [kn], Largeur=beam" or the same as a mapping.
    progress : callable, optional
        It is called now and then with the number of rows done and their total.
    executor : concurrent.futures.Executor, optional
        A pool that shares the rows out. The answer is the same without one.
    **defaults
        Inputs that the table lacks or leaves blank, named as in a case file. A number is in SI
        units or degrees, and text may carry a unit, as in ``beam="8 ft"``.

    Returns
    -------
    dict
        The counts "rows" and "failed", the "warnings" about the file, the "notes" that explain the
        flags, and under "columns" how each column was taken.

    Examples
    --------
    >>> import pressure
    >>> pressure.write_table({"mass [t]": [5, 6], "lcg": [3.0, 3.2]}, "boats.csv")
    >>> done = pressure.batch("boats.csv", "results.csv", beam=2.4, deadrise=20, speed="30 kn")
    >>> done["rows"], done["failed"]
    (2, 0)
    """
    job = Batch(source, from_keywords(defaults, INPUTS), encoding, columns)
    job.check_output(output)
    job.progress, job.executor = progress, executor
    write_chunks(job, [output])
    found = {"warnings": job.table.notes, "notes": explain(job.flags), "columns": job.table.account}
    return {"rows": job.rows, "failed": job.failed, **found}
