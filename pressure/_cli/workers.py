"""The processes behind `--jobs`."""

import multiprocessing
import os
import signal
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager

from pressure._constants import MAX_JOBS
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import whole_number

_WORKER_SETTINGS = {
    # Workers that each start a thread for every core only get in one another's way.
    **dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1"),
    # glibc would hand each large array back to the system, and fault the next one in again.
    "MALLOC_MMAP_THRESHOLD_": str(32 << 20),
    "MALLOC_TRIM_THRESHOLD_": str(256 << 20),
}


@contextmanager
def pool(jobs: int) -> Iterator[Executor | None]:
    """An executor of `jobs` processes; None for one, which needs no pool."""
    if whole_number("jobs", jobs, 1, MAX_JOBS) == 1:
        yield None
        return
    for name, value in _WORKER_SETTINGS.items():
        os.environ.setdefault(name, value)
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
