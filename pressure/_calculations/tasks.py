"""Work in pieces, here or on any `concurrent.futures` executor."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from pickle import PicklingError
from typing import TYPE_CHECKING

import numpy as np

from pressure._inputs.errors import InputError, shown
from pressure._types import Index, Progress

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

# Long enough to outweigh the sending, and short enough to keep every worker busy to the end.
_TASK_SECONDS = 0.15


def each(rows: int) -> range:
    if not rows:
        raise InputError("the inputs are empty; at least one condition is needed")
    return range(rows)


def blocks(rows: int, seconds_each: float) -> list[Index]:
    """The rows in even runs, each worth a task. A row that is dearer than that goes alone."""
    count = min(rows, math.ceil(rows * seconds_each / _TASK_SECONDS))
    return np.array_split(np.array(each(rows)), count)


class Task[Answer]:
    """Work that starts at once on an executor, and otherwise when its answer is wanted."""

    def __init__(self, work: Callable[[], Answer], executor: Executor | None) -> None:
        # Any object with the interface will do: not every library's is a subclass.
        if executor is not None and not hasattr(executor, "submit"):
            raise InputError(
                f"executor is {shown(executor)}; it must be a concurrent.futures executor, "
                "as ProcessPoolExecutor() or a Dask client's get_executor()"
            )
        self._work = work
        self._future: Future[Answer] | None = None if executor is None else executor.submit(work)

    def answer(self) -> Answer:
        if self._future is None:
            return self._work()
        try:
            return self._future.result()
        except (PicklingError, AttributeError, TypeError) as error:
            if "pickle" not in str(error).lower():
                raise
            raise InputError(
                f"the work cannot be sent to another process ({error}); a FieldMethod's function "
                "must be defined at the top of a module, or the executor must use threads"
            ) from error

    def cancel(self) -> None:
        if self._future is not None:
            self._future.cancel()


def run[Answer](
    works: Iterable[Callable[[], Answer]],
    executor: Executor | None,
    progress: Progress | None = None,
) -> list[Answer]:
    """Each work's answer, in order. An error cancels what has not started."""
    tasks = [Task(work, executor) for work in works]
    answers = []
    try:
        for task in tasks:
            answers.append(task.answer())
            if progress:
                progress(len(answers), len(tasks))
    finally:
        for task in tasks[len(answers) :]:
            task.cancel()
    return answers
