"""Where everything stands in the view of the boat."""

from collections.abc import Mapping
from typing import Any

from dash import dcc, html

from pressure._explore import waves_layout, widgets
from pressure._explore.downloads import DOWNLOADS
from pressure._explore.fields import FIELDS, LABELS, MAIN, METHODS
from pressure._inputs.quantities import SECTIONS

# Each value of the view's state, and the component's property that holds it.
CONTROLS = {name: (name, "value") for name in (*FIELDS, "method", "hull", "units")} | {
    "hulls": ("hull", "options"),
    "look": ("boat-view", "value"),
    "part": ("boat-part", "value"),
    "pinned": ("pinned", "data"),
}
# The stages: what keeps up with a slider, and what follows it.
NOW, CURVES = "now", "curves"
# A slider runs between these shares of the value that was typed.
_REACH = {"map_speed": "0.2 2", "lcg": "0.6 1.4", "mass": "0.5 1.5"}
_HINTS = {
    "name": "for the report",
    "map_speed": "as 30 kn",
    "speed": "as 20:40:2 kn",
    "mass": "kg, t or lb",
    "lcg": "m, ft or %",
    "power": "kW or hp",
    "efficiency": "as 0.6",
}
_BANDS = "Brackets and shading are 80 % error bands from tank tests."
_WHY = "They allow for a method's bias, so its value can lie outside them, and so can a real boat."
_TITLES = {
    "craft": "More of the craft",
    "added": "Flaps and added drag",
    "waterline": "Waterline at rest",
}


def _field(name: str, typed: str) -> Any:
    """The browser fills in the echo and the messages, and puts a slider in where one is wanted."""
    quantity = FIELDS[name]
    usual = "yes, no" if quantity.kind == "switch" else ", ".join(quantity.choices) or quantity.unit
    hint = _HINTS.get(name, "m or ft" if quantity.kind == "length" else usual)
    slides = [widgets.slide(name, name, reach=_REACH[name])] if name in _REACH else []
    parts = [
        html.Label(LABELS[name], htmlFor=name, title=quantity.help),
        dcc.Input(typed, id=name, type="text", placeholder=hint, autoComplete="off"),
        html.Div(id=f"{name}-echo", className="echo", **widgets.of_stage(NOW)),
        *slides,
        html.Div(id=f"{name}-doubt", className="doubt"),
        widgets.fault_of(name),
    ]
    return html.Div(parts, className=f"field field-{name}")


def _inputs(opening: Mapping[str, Any]) -> list[Any]:
    def section(name: str) -> Any:
        folded = [q.name for q in SECTIONS[name] if q.name in FIELDS and q.name not in MAIN]
        title = html.Summary(_TITLES.get(name, name.capitalize()))
        return html.Details([title, *(_field(one, opening[one]) for one in folded)])

    return [
        *(_field(name, opening[name]) for name in MAIN),
        widgets.choice("method", "Methods", METHODS, opening["method"], several=True),
        widgets.fault_of("method"),
        widgets.choice("hull", "Bottom", opening["hulls"], opening["hull"]),
        widgets.fault_of("hull"),
        widgets.drop("boat-upload", "Drop in a case file or a hull"),
        html.Div(id="read", role="status"),
        *map(section, SECTIONS),
    ]


def toolbar() -> Any:
    needs_answer: dict[str, Any] = {"className": "needs-answer"}
    return html.Div(
        [
            widgets.choice("units", "Units", {"si": "SI", "us": "US"}, "si"),
            html.Button("New boat", id="new"),
            html.Button("Pin this design", id="pin", **needs_answer),
            html.Button("Unpin", id="unpin"),
            html.Span("Download:"),
            *(html.Button(kind, id=f"get-{kind}", **needs_answer) for kind in DOWNLOADS),
        ],
        id="Boat-tools",
        className="bar tools",
    )


def _limits(name: str) -> Any:
    """The worst in sight, and the others under it."""
    return html.Details([html.Summary(id=f"{name}-worst"), html.Div(id=name)], className="limits")


def layout(opening: Mapping[str, Any]) -> list[Any]:
    looks = [
        widgets.choice("boat-view", "View", ["plan", "3D"], "plan"),
        widgets.choice("boat-part", "Pressure", widgets.PARTS, "total"),
    ]
    title = html.Div([html.H2(id="answer-title"), html.Span(_BANDS, title=_WHY)], className="bar")
    now = [title, *(html.Div(id=name) for name in ("answer", "given", "doubts"))]
    cards = [
        widgets.card(NOW, *now, _limits("limits")),
        widgets.card(CURVES, html.Div(id="summary"), _limits("other-limits")),
        widgets.graph("map", NOW, 8, *looks),
        widgets.graph("profile", CURVES, 4),
        *(widgets.graph(name, CURVES, 4) for name in ("resistance", "power-curve", "trim-curve")),
        *(widgets.graph(name, CURVES, 6) for name in ("drag-parts", "split")),
    ]
    return [
        html.Aside(_inputs(opening)),
        html.Main([*cards, *waves_layout.layout()]),
        dcc.Store(id="pinned"),
        dcc.Store(id="dropped"),
        *(dcc.Store(id=f"{kind}-wanted") for kind in DOWNLOADS),
        *(dcc.Download(id=f"{kind}-file") for kind in DOWNLOADS),
    ]
