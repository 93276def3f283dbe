"""The application, and a server that answers only this computer's own browser."""

import hashlib
import logging
import secrets
import socket
from pathlib import Path
from typing import Any

from dash import Dash, Input, Output, dcc, html
from flask import Flask, Response, request
from werkzeug.serving import BaseWSGIServer, make_server

from pressure._cases.case import Case, values_of
from pressure._cases.solving import thrust_curve
from pressure._explore import boat_actions, boat_layout, surface_actions, surface_layout
from pressure._explore.boat_view import Boat
from pressure._explore.dropped import HULLS
from pressure._explore.fields import fields_of
from pressure._explore.stages import View
from pressure._explore.surface_view import Surface
from pressure._explore.uploads import MOST_MEGABYTES, Shelf
from pressure._explore.waves_view import Waves
from pressure._explore.widgets import message
from pressure._inputs.errors import InputError

HOST = "127.0.0.1"
# Dash and Plotly need inline code and eval; nothing may come from, or go to, another host.
_POLICY = (
    "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:; "
    "frame-ancestors 'none'; form-action 'none'; base-uri 'none'"
)
# Room for base64, and for a file that is over the limit to be told so.
_MOST_REQUEST_BYTES = 4 * MOST_MEGABYTES * 10**6


def _guarded(port: int) -> Flask:
    server = Flask(__name__, static_folder=None)
    server.config.update(MAX_CONTENT_LENGTH=_MOST_REQUEST_BYTES, DEBUG=False)
    hosts = {f"{name}:{port}".removesuffix(":80") for name in (HOST, "localhost")}

    @server.before_request
    def refuse_strangers() -> Response | None:
        # A foreign Host is DNS rebinding, and a foreign Origin another site's page.
        host = request.headers.get("Host", "").lower()
        if host in hosts and request.headers.get("Origin") in (None, f"http://{host}"):
            return None
        return Response("This page answers only its own computer.\n", 403, mimetype="text/plain")

    @server.after_request
    def confine(response: Response) -> Response:
        response.headers["Content-Security-Policy"] = _POLICY
        response.headers["X-Content-Type-Options"] = "nosniff"
        return response

    return server


def application(case: Case, port: int) -> Dash:
    app = Dash(
        __name__,
        server=_guarded(port),
        title="planing-pressure",
        update_title="",
        assets_folder=str(Path(__file__).with_name("assets")),
        serve_locally=True,
        add_log_handler=False,
    )
    app.index_string = app.index_string.replace("<html>", '<html lang="en">')
    shelf, run = Shelf(), secrets.token_hex(8)
    opening, boat, surface = _opening(case, shelf), Boat(shelf), Surface(shelf)
    # The browser keeps a design for as long as the server is started on the same case.
    started_on = hashlib.sha256(repr((case, Path.cwd())).encode(errors="replace")).hexdigest()
    marks: dict[str, Any] = {"data-run": run, "data-opening": started_on}
    app.layout = html.Div(
        [
            _header(),
            html.Div(boat_layout.layout(opening), id="Boat", className="view"),
            html.Div(surface_layout.layout(), id="Surface", className="view", hidden=True),
            html.Footer([message("fault"), message("notice")]),
        ],
        id="page",
        **marks,
    )
    app.server.add_url_rule("/alive", "alive", lambda: Response(run, mimetype="text/plain"))
    app.clientside_callback(
        "view => [view !== 'Boat', view !== 'Boat', view !== 'Surface']",
        [Output(name, "hidden") for name in ("Boat", "Boat-tools", "Surface")],
        Input("view", "value"),
    )
    page = View("Page", {"view": ("view", "value")}, (), str)
    for view in (page, boat.view, Waves(boat).view, surface.view):
        view.connect(app)
    boat_actions.connect(app, boat)
    surface_actions.connect(app, surface)
    return app


def _opening(case: Case, shelf: Shelf) -> dict[str, Any]:
    """The boat's controls as the page first has them."""
    named = values_of(case).word("hull")
    hull = shelf.start_with(named)
    if thrust_curve(values_of(case)):  # a bad table is refused before the page opens
        shelf.start_with_thrust(values_of(case).word("thrust"))
    hulls = HULLS | ({hull: Path(named).name} if hull == "case" else {})
    return {**fields_of(case), "hull": hull, "hulls": hulls}


def _header() -> Any:
    views = dcc.RadioItems(["Boat", "Surface"], "Boat", id="view", inline=True)
    bar = [
        html.H1("planing-pressure"),
        html.Nav(views),
        html.Div(id="status"),
        boat_layout.toolbar(),
    ]
    return html.Header(bar, className="bar")


def listen(case: Case, port: int) -> BaseWSGIServer:
    """A server on the loopback address, not yet serving. Port 0 takes any that is free."""
    try:
        held = socket.create_server((HOST, port))
    except OSError as error:
        raise InputError(f"cannot listen on port {port}: {error.strerror}; try --port 0") from None
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    with held:
        port = held.getsockname()[1]
        return make_server(
            HOST, port, application(case, port).server, threaded=True, fd=held.fileno()
        )
