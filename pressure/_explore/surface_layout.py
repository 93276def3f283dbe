"""Where everything stands in the view of a surface at a held attitude."""

from __future__ import annotations

from typing import Any

from dash import dcc, html

from pressure._explore import widgets
from pressure._methods import table as methods

# Label, least, most, step and first value.
SLIDERS = {
    "trim": ("Trim [deg]", 1, 15, 0.1, 4),
    "deadrise": ("Deadrise [deg]", 0, 40, 0.5, 20),
    "lambda": ("λ [beams]", 0.5, 10, 0.02, 5.14),
    "cv": ("C_V", 1, 20, 0.1, 4),
}
FACTORS = {
    "P_T": "Transom factor P_T",
    "P_Y": "Transverse factor P_Y",
    "C": "Level C",
    "K": "Spike's width K",
}
# Each value of the view's state, and the component's property that holds it.
CONTROLS = {
    # A measured run may lie beyond a slider's ends, which then move.
    **{f"{name} {end}": (f"held-{name}", end) for name in SLIDERS for end in ("min", "max")},
    **{name: (f"held-{name}", "value") for name in SLIDERS},
    **{name: (name, "value") for name in ("first", "second", "part", "cut-x", "cut-y", "run")},
    "runs": ("run", "options"),
    "gauges": ("gauges", "data"),
}
MAPS, FORCES, SCORES = "maps", "forces", "scoring"


def layout() -> list[Any]:
    able = methods.names(lambda method: method.has_field)
    inputs = [
        *(widgets.slider(f"held-{name}", *look) for name, look in SLIDERS.items()),
        widgets.choice("first", "First method", able, able[0]),
        widgets.choice("second", "Second method", able, able[-1]),
        widgets.choice("part", "Pressure, drawn and measured", widgets.PARTS, "total"),
        html.P("Click a map to place the cuts, or move them here."),
        widgets.slider("cut-x", "Cut across, at x [beams]", 0, 14, 0.01, 3),
        widgets.slider("cut-y", "Cut along, at y [beams]", 0, 0.499, 0.001, 0.25),
        widgets.drop("gauge-upload", "Drop in measured pressures"),
        widgets.message("gauge-fault"),
        widgets.choice("run", "Measured run", [], None),
    ]
    cards = [
        widgets.card(FORCES, html.Div(id="lift")),
        *(widgets.graph(name, MAPS, 6) for name in ("first-map", "second-map", "difference")),
        widgets.graph("lift-split", FORCES, 6),
        widgets.graph("along", MAPS, 7),
        widgets.graph("across", MAPS, 5),
        widgets.card(SCORES, html.H2("Scores on the measured pressures"), html.Div(id="scores")),
        *(widgets.graph(name, FORCES, 3) for name in FACTORS),
    ]
    return [html.Aside(inputs), html.Main(cards), dcc.Store(id="gauges")]
