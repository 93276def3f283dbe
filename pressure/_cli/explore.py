"""`pressure explore`."""

import webbrowser
from contextlib import suppress
from typing import Annotated

import typer

from pressure._cli import console, options
from pressure._inputs.quantities import whole_number
from pressure._interactive_plots.figure import require_extra

_LAST_PORT = 65_535


def command(
    case_file: options.CaseFile = None,
    example: options.Example = False,
    port: Annotated[
        int, typer.Option(metavar="NUMBER", help="Port to listen on; 0 takes any that is free.")
    ] = 0,
    browser: Annotated[bool, typer.Option(help="Open the page in your browser.")] = True,
) -> None:
    """Change the boat in your browser, and watch its pressure.

    Only this computer can open the page. With no case, it starts from the example.
    """
    require_extra("the explorer", "dash", "plotly")
    from pressure._explore.fields import example_case
    from pressure._explore.server import HOST, listen

    case = options.load_case(case_file, example, {}) if case_file else example_case()
    server = listen(case, whole_number("port", port, 0, _LAST_PORT))
    address = f"http://{HOST}:{server.port}/"
    console.warn()
    print(f"The explorer is at {address} (Ctrl-C stops it)", flush=True)
    if browser:
        webbrowser.open(address)
    with server, suppress(KeyboardInterrupt):
        server.serve_forever()
