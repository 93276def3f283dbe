"""The application, and a server that answers only this computer's own browser."""

from __future__ import annotations

import logging
import socket
from pathlib import Path
from typing import Any

from dash import Dash, Input, Output, dcc, html
from flask import Flask, Response, request
from werkzeug.serving import BaseWSGIServer, make_server

from pressure._cases.case import Case, values_of
from pressure._cases.solving import thrust_curve
from pressure._explore import boat_layout, boat_view, surface_view
from pressure._explore.design import fields_of
from pressure._explore.uploads import MOST_MEGABYTES, Shelf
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
    shelf, named = Shelf(), values_of(case).word("hull")
    hull = shelf.start_with(named)
    if thrust_curve(values_of(case)):  # a bad table is refused before the page opens
        shelf.start_with_thrust(values_of(case).word("thrust"))
    hulls = boat_layout.HULLS | ({hull: Path(named).name} if hull == "case" else {})
    views = dcc.RadioItems(["Boat", "Surface"], "Boat", id="view", inline=True)
    app.layout = html.Div(
        [
            html.Header([html.H1("planing-pressure"), html.Nav(views)]),
            html.Div(boat_layout.layout(fields_of(case), hulls, hull), id="Boat"),
            html.Div(surface_view.layout(), id="Surface", hidden=True),
        ]
    )

    @app.callback(Output("Boat", "hidden"), Output("Surface", "hidden"), Input("view", "value"))
    def switch(view: str) -> Any:
        return view != "Boat", view != "Surface"

    boat_view.connect(app, shelf)
    surface_view.connect(app, shelf)
    return app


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
