"""The processes behind `--jobs`."""

from __future__ import annotations

import multiprocessing
import os
import signal
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager

from pressure._constants import MAX_JOBS
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import whole_number

_THREAD_SETTINGS = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS")


@contextmanager
def pool(jobs: int) -> Iterator[Executor | None]:
    """An executor of `jobs` processes; None for one, which needs no pool."""
    if whole_number("jobs", jobs, 1, MAX_JOBS) == 1:
        yield None
        return
    # Workers that each start a thread for every core only get in one another's way.
    for name in _THREAD_SETTINGS:
        os.environ.setdefault(name, "1")
    # A fork would copy the progress bar's thread and its locks. Ctrl-C is the parent's to answer.
    context = multiprocessing.get_context("spawn")
    executor = ProcessPoolExecutor(jobs, context, signal.signal, (signal.SIGINT, signal.SIG_IGN))
    try:
        yield executor
    except BrokenExecutor:
        raise InputError(
            "a worker was killed, perhaps for lack of memory; use fewer jobs"
        ) from None
    finally:
        executor.shutdown(cancel_futures=True)
