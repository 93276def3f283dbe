"""Where the run in waves stands in the view of the boat. Its button is in assets/waves.js."""

from typing import Any

from dash import dcc, html

from pressure._explore import widgets

STAGE = "waves"
# Each input's field: its id, its label and its hint.
FIELDS = {
    "wave_height": ("sea-height", "wave height", "as 0.8 m"),
    "wavelength": ("sea-length", "wavelength", "if regular"),
    "wave_period": ("sea-period", "wave period", "if JONSWAP"),
}
CONTROLS = {control: (control, "value") for control, _, _ in FIELDS.values()}


def layout() -> list[Any]:
    fields = [
        part
        for control, label, hint in FIELDS.values()
        for part in (
            html.Label(label, htmlFor=control),
            dcc.Input("", id=control, type="text", placeholder=hint, autoComplete="off"),
        )
    ]
    button = html.Button("Run in waves", id="run-waves", className="needs-answer")
    asking = [
        html.Div([html.H2("Motions and slams in head seas"), *fields, button], className="bar"),
        html.Div(id="waves-status", role="status"),
        widgets.message("waves-fault"),
    ]
    # The frame may run its script, and may reach nothing of this page.
    playing = html.Iframe(id="playing", title="The boat in the waves", sandbox="allow-scripts")
    answer = [html.H2(id="waves-title"), html.Div(id="waves-answer"), playing]
    return [
        html.Section(asking, id="waves-asking", className="panel span-12"),
        html.Section(answer, id="waves-run", className="panel span-12"),
    ]
