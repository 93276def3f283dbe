"""The commands, as a Typer application."""

from importlib import import_module
from typing import Annotated

import typer

from pressure._cli.help import Command, Commands
from pressure._inputs.errors import InputError
from pressure._version import __version__

COMMANDS = (
    "solve", "map", "lift", "captive", "rest", "example", "batch", "compare", "extrapolate",
    "hull", "waves", "loads", "panel", "validate", "explore",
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

    Bare numbers are SI and degrees. A number may carry a unit (14ft, 27t), and may be a list
    (2,4,6) or an inclusive range ("20:45:5 kn").
    """


def _app(wanted: str) -> typer.Typer:
    app = typer.Typer(
        cls=Commands,
        add_completion=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_root)
    # Only the command that runs is loaded, which keeps the start quick.
    for name in [wanted] if wanted in COMMANDS else COMMANDS:
        app.command(name, cls=Command)(import_module(f"pressure._cli.{name}").command)
    return app


def dispatch(arguments: list[str]) -> int:
    try:
        command = typer.main.get_command(_app(arguments[0]))
        return int(command.main(arguments, "pressure", standalone_mode=False) or 0)
    except typer.Abort:
        raise KeyboardInterrupt from None
    except SystemExit as stop:
        # Click and Rich turn a closed pipe into exit 1.
        if isinstance(stop.__context__, BrokenPipeError):
            raise stop.__context__ from None
        raise
    except Exception as error:
        if isinstance(error, _USAGE_ERROR):
            raise InputError(error.format_message()) from None  # type: ignore[attr-defined]
        raise
