"""Solve the rows of a table, which may each give different inputs."""

from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pressure._calculations import tasks
from pressure._calculations.solve import solve
from pressure._cases import crafts
from pressure._cases.settings import Setting, Settings, override, parse
from pressure._files.chunk import Chunk
from pressure._inputs.craft import Craft
from pressure._inputs.errors import InputError, RowError
from pressure._inputs.field_method import FunctionError
from pressure._inputs.hull import Hull
from pressure._inputs.quantities import CASE
from pressure._methods import table
from pressure._methods.table import Choice
from pressure._results.flags import pick
from pressure._results.kinds import SolveResult
from pressure._results.result import Cells, extended, join, take, unanswered, without_field
from pressure._types import Column, Index

_CASE_ONLY = ("name", "columns", "map_speed", "power", "thrust", "trim")
INPUTS = {name: q for name, q in CASE.items() if name not in _CASE_ONLY}


class _Solved(NamedTuple):
    """The answers of some rows, and why each of the others was refused."""

    result: SolveResult | None
    answered: Index
    refused: dict[int, str]


@dataclass
class Started:
    """A chunk whose rows are being solved."""

    chunk: Chunk
    tasks: list[tasks.Task[_Solved]]
    refused: dict[int, str]

    def finish(self, advance: Callable[[int], None] = lambda rows: None) -> SolveResult:
        """A row of results for every row of the chunk, in order."""
        parts, places, refused = [], [], dict(self.refused)
        advance(len(refused) + len(self.chunk.errors))
        for task in self.tasks:
            solved = task.answer()
            refused |= solved.refused
            if solved.result is not None:
                parts.append(solved.result)
                places.append(solved.answered)
            advance(solved.answered.size + len(solved.refused))
        failed = {row: f"line {self.chunk.lines[row]}: {why}" for row, why in refused.items()}
        failed |= self.chunk.errors
        if failed:
            reasons = np.array(list(failed.values()), object)
            words: dict[str, Cells] = {"status": reasons, "method": "", "source": "", "drag": ""}
            parts.append(extended(take(_blank_row(), [0] * reasons.size), outputs=words))
            places.append(np.array(list(failed)))
        return take(join(parts), np.argsort(np.concatenate(places)))

    def cancel(self) -> None:
        for task in self.tasks:
            task.cancel()


class RowSolver:
    """`defaults` fill what a row leaves blank. Hull files are read here, never by a worker."""

    def __init__(self, defaults: Settings, folder: Path) -> None:
        self.defaults = crafts.with_hull(defaults) if "hull" in defaults else defaults
        self.folder = folder
        self.sources: set[Path] = set()
        self._hull = lru_cache(32)(self._read_hull)

    def _read_hull(self, name: str, *frame: tuple[str, str]) -> Hull | None:
        if name != "example":
            self.sources.add(self.folder / name)
            name = str(self.folder / name)
        return crafts.hull_from(Settings(dict(frame)).plus(hull=name))

    def start(
        self,
        chunk: Chunk,
        values: Mapping[str, Column],
        method: Choice,
        executor: Executor | None = None,
    ) -> Started:
        started = Started(chunk, [], {})
        # Each warped bottom is a hull of its own.
        shapes = crafts.WARP if "deadrise_mid" in {*values, *self.defaults} else ()
        kinds = {
            **values,
            **{f"own {n}": values[n].astype(str).astype(object) for n in shapes if n in values},
        }
        for rows in _alike(kinds, np.setdiff1d(np.arange(chunk.size), list(chunk.errors))):
            try:
                works = list(self._works(values, rows, method))
            except InputError as error:
                started.refused |= dict.fromkeys(rows.tolist(), str(error))
            else:
                started.tasks += [tasks.Task(work, executor) for work in works]
        return started

    def _works(
        self, values: Mapping[str, Column], rows: Index, method: Choice
    ) -> Iterator[Callable[[], _Solved]]:
        """Rows that are alike, in the same blocks whether or not there is an executor."""
        given: dict[str, Setting] = {}
        for name, column in values.items():
            first = column[rows[0]]
            if column.dtype != object and not np.isnan(first):
                given[name] = column[rows]
            elif column.dtype == object and first:
                given[name] = parse(first, INPUTS[name])
        merged = Settings(override(self.defaults.plus(method=(method,)), given))
        if "hull" in given:
            frame = ((n, merged.word(n)) for n in merged if n.startswith(("hull_", "columns")))
            merged = merged.plus(hull=self._hull(merged.word("hull"), *frame))
        merged = crafts.with_hull(merged)
        if len(merged.methods) > 1:
            raise InputError("method is a list; a row takes one")
        if "speed" not in merged:
            raise InputError("speed is missing")
        seconds = table.named(merged.methods[0]).seconds(crafts.hull_from(merged))
        for block in tasks.blocks(rows.size, seconds):
            yield partial(_solve, _rows_of(merged, block), rows[block])


@cache
def _blank_row() -> SolveResult:
    return unanswered(solve(Craft(1e4, 2, 15, 2), [10.0]), "", keep=())


def _rows_of(values: Settings, rows: Index) -> Settings:
    return values.plus(**{name: pick(v, rows) for name, v in values.numbers.items()})


def _solve(values: Settings, rows: Index) -> _Solved:
    """Set aside the rows that an error is about, and solve the rest."""
    refused: dict[int, str] = {}
    while rows.size:
        try:
            craft, options = crafts.craft_from(values), crafts.options_from(values)
            speed = values.numbers["speed"] + np.zeros(rows.size)
            result = solve(craft, speed, values.methods[0], **options)
            return _Solved(without_field(result), rows, refused)
        except FunctionError:
            raise
        except InputError as error:
            bad = _blame(error, rows.size)
            refused |= {int(rows[i]): why for i, why in bad.items()}
            kept = np.delete(np.arange(rows.size), list(bad))
            values, rows = _rows_of(values, kept), rows[kept]
    return _Solved(None, rows, refused)


def _blame(error: InputError, size: int) -> dict[int, str]:
    """The rows that an error is about, each with its own message."""
    if isinstance(error, RowError) and error.where.size == size:
        return {i: error.reason(i) for i in np.flatnonzero(error.where).tolist()}
    return dict.fromkeys(range(size), str(error))


def _alike(values: Mapping[str, Column], rows: Index) -> list[Index]:
    """The rows in groups that give the same inputs and the same words."""
    if not rows.size:
        return []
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
