"""The boat's buttons and its drop. Each changes the state or reads it, and draws nothing."""

import json
import secrets
from typing import Any

from dash import Dash, Input, Output, State, dcc, html, no_update, set_props

from pressure._cases.case import Case
from pressure._explore import dropped, uploads, widgets
from pressure._explore.boat_view import Boat
from pressure._explore.downloads import DOWNLOADS, file_of
from pressure._explore.fields import fields_of
from pressure._explore.stages import PageState
from pressure._explore.wording import in_page_words
from pressure._inputs.errors import InputError


def connect(app: Dash, boat: Boat) -> None:
    def on_click(button: str, script: str) -> None:
        app.clientside_callback(
            f"() => {{ {script}; }}", Input(button, "n_clicks"), prevent_initial_call=True
        )

    no_boat = json.dumps({**fields_of(Case()), "hull": ""})
    unsay = "dash_clientside.set_props('read', {children: ''})"
    on_click("new", f"explorer.write('Boat', {no_boat}); {unsay}")
    on_click("pin", "explorer.write('Boat', {pinned: {...explorer.state('Boat'), pinned: null}})")
    on_click("unpin", "explorer.write('Boat', {pinned: null})")
    for kind in DOWNLOADS:
        on_click(f"get-{kind}", f"explorer.send('Boat', '{kind}-wanted')")
        _connect_download(app, boat, kind)
    _connect_drop(app, boat.shelf)


def _connect_download(app: Dash, boat: Boat, kind: str) -> None:
    @app.callback(
        Output(f"{kind}-file", "data"),
        Input(f"{kind}-wanted", "data"),
        running=[(Output(f"get-{kind}", "children"), f"{kind}…", kind)],
        prevent_initial_call=True,
    )
    def download(wanted: dict[str, Any]) -> Any:
        state: PageState = wanted["state"]
        try:
            data = file_of(boat.design(state), kind, boat.units(state))
        except InputError as error:
            set_props("notice", {"children": f"There is no {kind}: {in_page_words(str(error))}."})
            return no_update
        return dcc.send_bytes(data, DOWNLOADS[kind])


def _connect_drop(app: Dash, shelf: uploads.Shelf) -> None:
    @app.callback(
        [Output("read", "children"), Output("dropped", "data")],
        Input("boat-upload", "contents"),
        [State("boat-upload", "filename"), State("columns", "value")],
        prevent_initial_call=True,
    )
    def upload(contents: str | None, name: str, columns: str | None) -> Any:
        if not contents:
            return no_update
        set_props("boat-upload", {"contents": None})  # so that the same file can come again
        try:
            taken = dropped.take(
                uploads.received(contents, name, dropped.SUFFIXES), shelf, columns or ""
            )
        except InputError as error:
            refusal = f"Nothing was changed: {in_page_words(str(error))}."
            set_props("notice", {"children": refusal})
            return html.Div(refusal, className="fault"), no_update
        said = widgets.notes(f"{in_page_words(remark)}." for remark in taken.remarks)
        # The same file dropped twice must count as a change.
        return said, {"changes": taken.changes, "drop": secrets.token_hex(4)}

    app.clientside_callback(
        "dropped => { explorer.write('Boat', dropped.changes); }",
        Input("dropped", "data"),
        prevent_initial_call=True,
    )
