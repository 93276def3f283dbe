"""The `pressure` command."""

import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress

from pressure._cli import attitude, console
from pressure._inputs.errors import InputError
from pressure._results.display import reworded

# As a shell reports a death by SIGPIPE.
_CLOSED_PIPE = 141


def run(arguments: Sequence[str]) -> int:
    """Exit status 0 when every row is answered, 1 when some row is not, 2 for bad input."""
    arguments = list(arguments) or ["--help"]
    try:
        with console.running(may_spin=not _only_prints(arguments)):
            status = _dispatch(arguments)
        sys.stdout.flush()
        return status
    except InputError as error:
        line = " ".join(arguments).lower().replace("=", " ")
        message = reworded(str(error), "us" if "--units us" in line else "si")
    except KeyboardInterrupt:
        return 130
    except MemoryError:
        message = "the job does not fit in memory; make it smaller"
    except BrokenPipeError:
        _drop_output()
        return _CLOSED_PIPE
    except OSError as error:
        _drop_output()
        message = f"cannot write {error.filename or 'the output'}: {error.strerror or error}"
    print("pressure:", " ".join(message.split()), file=sys.stderr)
    return 2


def _only_prints(arguments: list[str]) -> bool:
    """Such a page is printed with no word to the spinner, which would run on into it."""
    return arguments[0] == "example" or not {"-h", "--help", "--version"}.isdisjoint(arguments)


def _dispatch(arguments: list[str]) -> int:
    # Scripts call `lift` in loops, so its plain form is answered without loading Typer.
    if arguments[0] == "lift" and (typed := attitude.plain_flags(arguments[1:])):
        return attitude.report(typed, None, "--json" in arguments)
    from pressure._cli.app import dispatch

    return dispatch(arguments)


def _drop_output() -> None:
    """Or Python would try what is left in the buffer again at exit, and print a traceback."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def main() -> int:
    console.prepare()
    # Unwind on a kill as on Ctrl-C, so that no scratch file is left.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    return run(sys.argv[1:])
