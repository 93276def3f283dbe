"""Solve a table of boats, a chunk at a time."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from pressure._cases import settings
from pressure._files.chunk import Chunk
from pressure._files.output import TABLES, check_output
from pressure._files.table import Table
from pressure._files.text import PathLike
from pressure._files.writers import Columns, check_xlsx_size, write_chunks
from pressure._inputs.craft import Craft
from pressure._inputs.errors import InputError, RowError
from pressure._inputs.quantities import CASE
from pressure._results.flags import Flag, explain, extremes
from pressure._results.result import OK, Result, extended, join, take, unanswered
from pressure._studies.solve import solve
from pressure._types import Array

INPUTS = {name: q for name, q in CASE.items() if name not in ("name", "map_speed", "power")}
_CHUNK = 10_000


class RowSolver:
    """Solves rows that may each give different inputs. `defaults` fill what a row leaves blank."""

    def __init__(self, defaults: Mapping[str, Any], folder: Path) -> None:
        self.defaults, self.folder = dict(defaults), folder
        self.defaults["hull"] = settings.hull_from(self.defaults)
        self.sources: set[Path] = set()
        self._hull = lru_cache(32)(self._read_hull)
        self._blank = unanswered(solve(Craft(1e4, 2, 15, 2), [10.0]), "", keep=())

    def _read_hull(self, *items: tuple[str, str]) -> Any:
        values = dict(items)
        if values["hull"] != "example":
            values["hull"] = str(self.folder / values["hull"])
            self.sources.add(Path(values["hull"]))
        return settings.hull_from(values)

    def __call__(self, chunk: Chunk, values: Mapping[str, Array], method: str) -> Result:
        """A row of results for every row of `chunk`, in order."""
        failed, parts, places = dict(chunk.errors), [], []
        good = np.setdiff1d(np.arange(chunk.size), list(failed))
        for rows in _alike(values, good):
            while rows.size:
                try:
                    parts.append(self._solve(values, rows, method))
                    places.append(rows)
                    break
                except InputError as error:
                    bad = _blame(error, rows.size)
                    for i, why in bad.items():
                        failed[rows[i]] = f"line {chunk.lines[rows[i]]}: {why}"
                    rows = np.delete(rows, list(bad))
        if failed:
            reasons = np.array(list(failed.values()), object)
            outputs = {"status": reasons, "method": "", "source": "", "drag": ""}
            parts.append(extended(take(self._blank, np.zeros(reasons.size, int)), outputs=outputs))
            places.append(np.array(list(failed)))
        return take(join(parts), np.argsort(np.concatenate(places)))

    def _solve(self, values: Mapping[str, Array], rows: Array, method: str) -> Result:
        given = {}
        for name, column in values.items():
            first = column[rows[0]]
            if INPUTS[name].numeric and not np.isnan(first):
                given[name] = column[rows]
            elif not INPUTS[name].numeric and first:
                given[name] = settings.parse(first, INPUTS[name])
        merged = settings.override(self.defaults, given)
        if "hull" in given:
            merged["hull"] = self._hull(
                *((k, v) for k, v in merged.items() if k.startswith("hull"))
            )
        methods = given.get("method", (method,))
        if len(methods) > 1:
            raise InputError("method is a list; a row takes one")
        speed = merged.get("speed")
        if speed is None:
            raise InputError("speed is missing")
        craft, options = settings.craft_from(merged), settings.options_from(merged)
        return solve(craft, speed + np.zeros(rows.size), methods[0], **options)


def _blame(error: InputError, size: int) -> dict[int, str]:
    """The rows that an error is about, each with its own message."""
    if isinstance(error, RowError) and error.where.size == size:
        return {i: error.reason(i) for i in np.flatnonzero(error.where).tolist()}
    return dict.fromkeys(range(size), str(error))


def _alike(values: Mapping[str, Array], rows: Array) -> list[Array]:
    """The rows in groups that give the same inputs and the same words."""
    group = np.zeros(rows.size, int)
    for column in values.values():
        codes: dict[str, int] = {}
        if column.dtype == object:
            code = np.array([codes.setdefault(word, len(codes)) for word in column[rows]], int)
        else:
            code = np.isnan(column[rows])
        if code.any():
            group = np.unique(group * (code.max() + 1) + code, return_inverse=True)[1]
    order = np.argsort(group, kind="stable")
    return np.split(rows[order], np.flatnonzero(np.diff(group[order])) + 1)


def _without_labels(values: dict[str, Array]) -> dict[str, Array]:
    """A `hull` cell that names no file, as "A" or "Mk 2", is the user's own label."""
    if "hull" not in values:
        return values
    files = [bool(re.fullmatch(r"example|.+\.[A-Za-z]{3,4}", cell)) for cell in values["hull"]]
    return values | {"hull": np.where(files, values["hull"], "")}


class Batch:
    """A batch in progress: iterate over it for chunks of the output table."""

    def __init__(self, source: PathLike, values: Mapping[str, Any], encoding: str | None) -> None:
        self.table = Table(source, INPUTS.values(), encoding)
        defaults = settings.single(values, "a batch takes one, or a column")
        self.methods = defaults.pop("method", ("morabito",))
        if len(self.methods) > 1 and "method" in self.table.columns:
            raise InputError("method is a list as well as a column; give only one")
        known = {*self.table.columns, *defaults}
        needed = [("speed",), ("mass", "weight")]
        if "method" in known or self.methods != ("mercier-savitsky",):
            needed += [("beam", "hull"), ("deadrise", "hull"), ("lcg",)]
        for names in needed:
            if not known.intersection(names):
                suspect = next((n for n in names if n in self.table.suspects), names[0])
                raise self.table.missing(suspect, f"; add one, or give --{names[0]}")
        self.solver = RowSolver(defaults, self.table.path.parent)
        self.rows, self.failed = self.table.size * len(self.methods), 0
        self.reasons: list[str] = []
        self.flags: list[Flag] = []
        self.outputs: list[Path] = []
        self.progress: Callable[[int, int], None] | None = None

    def check_output(self, path: PathLike) -> None:
        self.outputs.append(check_output(path, TABLES, [self.table.path]))
        check_xlsx_size(path, self.rows)

    def __iter__(self) -> Iterator[Columns]:
        done, self.failed, self.reasons = 0, 0, []
        for chunk in self.table.chunks(_CHUNK):
            values = _without_labels(chunk.values)
            result = join([self.solver(chunk, values, method) for method in self.methods])
            for path in self.outputs:
                check_output(path, TABLES, self.solver.sources)
            columns = result.to_dict()
            lines, status = np.tile(chunk.lines, len(self.methods)), columns["status"]
            for i in np.flatnonzero(status != OK):
                if not status[i].startswith("line "):
                    status[i] = f"line {lines[i]}: {status[i]}"
                self.failed += 1
                self.reasons += [status[i]] * (len(self.reasons) < 10)
            self.flags = extremes([*self.flags, *result._flags])
            yield chunk.beside(columns, len(self.methods))
            done += status.size
            if self.progress:
                self.progress(done, self.rows)


def batch(
    source: PathLike,
    output: PathLike,
    *,
    encoding: str | None = None,
    progress: Callable[[int, int], None] | None = None,
    **defaults: Any,
) -> dict[str, Any]:
    """Solve a table of one boat and speed a row, and write it with its results.

    `defaults` are case-file keys, for inputs that the table lacks or leaves blank. Returns the
    counts `rows` and `failed`, the `warnings` about the file, and the flags' `notes`.
    """
    job = Batch(source, settings.from_keywords(defaults, INPUTS), encoding)
    job.check_output(output)
    job.progress = progress
    write_chunks(job, output)
    found = {"warnings": job.table.notes, "notes": explain(job.flags)}
    return {"rows": job.rows, "failed": job.failed, **found}
