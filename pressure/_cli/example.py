"""`pressure example`."""

import sys
from typing import Annotated

import typer

from pressure._constants import EXAMPLES


def command(
    hull: Annotated[bool, typer.Option("--hull", help="Print a warped hull's offsets.")] = False,
) -> None:
    """Print a commented case file to start from."""
    sys.stdout.write(
        (EXAMPLES / ("warped-hull.csv" if hull else "long-hull.toml")).read_text("utf-8")
    )
