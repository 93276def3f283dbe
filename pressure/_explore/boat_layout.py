"""Where everything stands in the view of the boat."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from dash import dcc, html

from pressure._explore import widgets
from pressure._explore.design import DOWNLOADS, FIELDS
from pressure._inputs.quantities import SECTIONS
from pressure._methods import table as methods

# The field that each slider moves.
SLIDERS = {"map_speed": "Speed", "lcg": "LCG", "mass": "Mass"}
TEXT_FIELDS = [name for name in FIELDS if name != "method"]
HULLS = {"": "prism", "example": "example hull"}
_FIRST = (
    "map_speed",
    "speed",
    "mass",
    "beam",
    "deadrise",
    "lcg",
    "vcg",
    "length",
    "power",
    "efficiency",
)
_LABELS = {"map_speed": "present speed", "speed": "curve's speeds", "lcg": "LCG", "vcg": "VCG"}
_TITLES = {
    "craft": "More of the craft",
    "added": "Flaps and added drag",
    "waterline": "Waterline at rest",
}


def _field(name: str, typed: Mapping[str, str]) -> Any:
    quantity = FIELDS[name]
    hint = "yes, no" if quantity.kind == "switch" else ", ".join(quantity.choices) or quantity.unit
    label = html.Label(_LABELS.get(name, name.replace("_", " ")), htmlFor=name, title=quantity.help)
    box = dcc.Input(typed.get(name, ""), id=name, type="text", debounce=True, placeholder=hint)
    return html.Div([label, box, widgets.message(f"{name}-fault")], className="field")


def _inputs(typed: Mapping[str, str], hulls: Mapping[str, str], hull: str) -> list[Any]:
    sections = [
        html.Details(
            [
                html.Summary(_TITLES.get(section, section.capitalize())),
                *(
                    _field(q.name, typed)
                    for q in group
                    if q.name in TEXT_FIELDS and q.name not in _FIRST
                ),
            ]
        )
        for section, group in SECTIONS.items()
    ]
    chosen = [name.strip() for name in typed["method"].split(",")]
    return [
        *(widgets.slider(f"{name}-slider", label, 0, 1, 1, 0) for name, label in SLIDERS.items()),
        *(_field(name, typed) for name in _FIRST),
        widgets.choice("method", "Methods", methods.names(), chosen, several=True),
        widgets.message("method-fault"),
        widgets.choice("hull", "Bottom", dict(hulls), hull),
        widgets.message("hull-fault"),
        widgets.drop("boat-upload", "Drop in a case file or a hull"),
        html.Div(id="read", role="status"),
        *sections,
        widgets.choice("units", "Show in", {"si": "SI", "us": "US units"}, "si"),
    ]


def layout(typed: Mapping[str, str], hulls: Mapping[str, str], hull: str) -> Any:
    buttons = [
        html.Button("Pin this design", id="pin"),
        html.Button("Unpin", id="unpin"),
        html.Span("Download:"),
        *(html.Button(kind, id=f"get-{kind}") for kind in DOWNLOADS),
    ]
    looks = [
        widgets.choice("boat-view", "View", ["plan", "3D"], "plan"),
        widgets.choice("boat-part", "Pressure", widgets.PARTS, "total"),
    ]
    pictures = [
        widgets.card(widgets.message("fault"), html.Div(id="answer"), html.Div(id="summary")),
        html.Div([*looks, html.Div(buttons, className="buttons")], className="bar span-12"),
        widgets.graph("map", "Pressure on the bottom", 250, 7),
        widgets.graph("profile", "Running attitude", 250, 5),
        widgets.graph("resistance", "Resistance, with its 80 % band", 250, 4),
        widgets.graph("trim-curve", "Trim, with its 80 % band", 250, 4),
        widgets.graph("split", "Lift split", 250, 4),
        widgets.card(html.H2("Limits of this answer"), html.Div(id="notes")),
    ]
    stores = [dcc.Store(id=name) for name in ("good", "faults", "pinned")]
    return html.Div(
        [
            html.Aside(_inputs(typed, hulls, hull)),
            html.Main(pictures),
            *stores,
            dcc.Download(id="download"),
        ],
        className="view",
    )
