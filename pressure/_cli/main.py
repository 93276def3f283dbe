"""The `pressure` command."""

from __future__ import annotations

import io
import os
import signal
import sys
from collections.abc import Sequence

from pressure._cli import attitude
from pressure._inputs.errors import InputError


def run(arguments: Sequence[str]) -> int:
    """Exit status 0 when every row is answered, 1 when some row is not, 2 for bad input."""
    arguments = list(arguments) or ["--help"]
    try:
        # Scripts call `lift` in loops, so its plain form is answered without loading Typer.
        if arguments[0] == "lift" and (typed := attitude.plain_flags(arguments[1:])):
            return attitude.report(typed, None, "--json" in arguments)
        from pressure._cli.app import dispatch

        return dispatch(arguments)
    except InputError as error:
        message = str(error)
    except KeyboardInterrupt:
        return 130
    except MemoryError:
        message = "the job does not fit in memory; make it smaller"
    print("pressure:", " ".join(message.split()), file=sys.stderr)
    return 2


def main() -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a legacy console has no λ
    # Unwind on a kill as on Ctrl-C, so that no scratch file is left.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        status = run(sys.argv[1:])
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return status
