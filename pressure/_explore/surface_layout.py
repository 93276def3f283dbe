"""Where everything stands in the view of a surface at a held attitude."""

from typing import Any

from dash import dcc, html

from pressure._explore import widgets
from pressure._methods import table as methods

# Label, least, most, step and first value.
SLIDERS = {
    "trim": ("trim [deg]", 1, 15, 0.1, 4),
    "deadrise": ("deadrise [deg]", 0, 40, 0.5, 20),
    "lambda": ("λ [beams]", 0.5, 10, 0.02, 5.14),
    "cv": ("C_V", 1, 20, 0.1, 4),
}
CUTS = {
    "cut-x": ("cut at x [beams]", 0, 14, 0.01, 3),
    "cut-y": ("cut at y [beams]", 0, 0.499, 0.001, 0.25),
}
FACTORS = {
    "P_T": "Transom factor P_T",
    "P_Y": "Transverse factor P_Y",
    "C": "Level C",
    "K": "Spike's width K",
}
# Each value of the view's state, and the component's property that holds it.
CONTROLS = {
    **{name: (f"held-{name}", "value") for name in SLIDERS | CUTS},
    **{name: (name, "value") for name in ("first", "second", "part", "run")},
    "runs": ("run", "options"),
    "gauges": ("gauges", "data"),
}
MAPS, FORCES, SCORES = "maps", "forces", "scoring"


def _field(name: str, label: str, low: float, high: float, step: float, value: float) -> Any:
    """The typed text is the state, so it may lie between the slider's steps or beyond its ends."""
    control = f"held-{name}"
    parts = [
        html.Label(label, htmlFor=control),
        dcc.Input(f"{value:g}", id=control, type="text", autoComplete="off"),
        widgets.slide(name, control, span=f"{low} {high} {step}"),
        widgets.fault_of(control),
    ]
    return html.Div(parts, className="field")


def layout() -> list[Any]:
    able = methods.names(lambda method: method.has_field)
    inputs = [
        *(_field(name, *look) for name, look in SLIDERS.items()),
        widgets.choice("first", "First method", able, able[0]),
        widgets.choice("second", "Second method", able, able[-1]),
        widgets.choice("part", "Pressure, drawn and measured", widgets.PARTS, "total"),
        html.P("Click a map to place the cuts, or move them here."),
        *(_field(name, *look) for name, look in CUTS.items()),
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
