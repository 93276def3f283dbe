"""The `pressure` command."""

from __future__ import annotations

import io
import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated

import typer

from pressure._inputs.errors import InputError
from pressure._version import __version__

COMMANDS = (
    "solve", "map", "lift", "example", "batch", "compare", "extrapolate", "hull", "loads", "panel",
)  # fmt: skip
# Typer has kept Click's usage error in different places from release to release.
_USAGE_ERROR = next(kind for kind in typer.BadParameter.__mro__ if kind.__name__ == "UsageError")


def _version(wanted: bool) -> None:
    if wanted:
        print(f"planing-pressure {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Bottom pressure, lift, trim and resistance of planing hulls.

    Start with: pressure solve --example

    Bare numbers are SI and degrees. A number may carry a unit (14ft, 27t), and may be a list
    (2,4,6) or an inclusive range ("20:45:5 kn").
    """


def _app(wanted: str) -> typer.Typer:
    app = typer.Typer(
        add_completion=False, context_settings={"help_option_names": ["-h", "--help"]}
    )
    app.callback()(_root)
    # Only the command that runs is loaded, which keeps the start quick.
    for name in [wanted] if wanted in COMMANDS else COMMANDS:
        app.command(name)(import_module(f"pressure._cli.{name}").command)
    return app


def run(arguments: Sequence[str]) -> int:
    """Exit status 0 when every row is answered, 1 when some row is not, 2 for bad input."""
    arguments = list(arguments) or ["--help"]
    try:
        command = typer.main.get_command(_app(arguments[0]))
        return int(command.main(arguments, "pressure", standalone_mode=False) or 0)
    except InputError as error:
        message = str(error)
    except (KeyboardInterrupt, typer.Abort):
        return 130
    except MemoryError:
        message = "the job does not fit in memory; make it smaller"
    except Exception as error:
        if not isinstance(error, _USAGE_ERROR):
            raise
        message = error.format_message()  # type: ignore[attr-defined]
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
