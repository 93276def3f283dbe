"""Measurements on the predicted bottom, or against the predictions."""

from itertools import cycle
from typing import Any

import numpy as np

from pressure._calculations.lift import lift
from pressure._comparing.comparison import (
    Comparison,
    Cut,
    cuts_of,
    faces_of,
    runs_to_draw,
    scored_rows,
)
from pressure._comparing.scores import ERRORS
from pressure._interactive_plots import maps
from pressure._interactive_plots.figure import COLOURS, Spec, Trace, axis, dots, figure, line, plain
from pressure._pressure_meshes.bottom import bottom_mesh
from pressure._results.display import label_of, shown, text
from pressure._results.rounding import error_text
from pressure._static_plots.scale import PressureScale, scale_of
from pressure._types import Array

_RESOLUTION = 16
SCORES_TITLE = "Errors, predicted minus measured"
_Choice = tuple[list[Trace], dict[str, Any]]


def comparison_spec(comparison: Comparison) -> Spec:
    if (faces := faces_of(comparison)) is not None:
        return _with_menu(_surfaces(comparison, faces))
    if not runs_to_draw(comparison):
        return _with_menu({name: _parity(comparison, name) for name in scored_rows(comparison)})
    groups: dict[str, list[Cut]] = {}
    for cut in cuts_of(comparison):
        groups.setdefault(f"{cut.method}, {cut.run}", []).append(cut)
    return _with_menu({name: _run(own) for name, own in groups.items()})


def score_rows(comparison: Comparison) -> list[list[str]]:
    """The scores as text, under a row of headings."""
    scores = comparison.scores
    head = ["method", "quantity", "subset", "rows", "missed", *ERRORS, "unit"]

    def cell(key: str, row: int) -> str:
        value = scores[key][row]
        if key in ERRORS:
            return error_text(float(value), scores["unit"][row])
        return label_of(value) if key == "quantity" else text(value)

    count = len(scores.get("unit", ()))
    return [head, *([cell(key, row) for key in head] for row in range(count))]


def _with_menu(choices: dict[str, _Choice]) -> Spec:
    """One figure that shows a choice at a time: a browser has few WebGL contexts."""
    owners = [name for name, (traces, _) in choices.items() for _ in traces]
    buttons = [
        {
            "label": plain(name),
            "method": "update",
            "args": [{"visible": [o == name for o in owners]}, layout],
        }
        for name, (_, layout) in choices.items()
    ]
    traces = [trace for own, _ in choices.values() for trace in own]
    traces = [t | {"visible": o == owners[0]} for t, o in zip(traces, owners, strict=True)]
    menu = {"buttons": buttons, "x": 0, "xanchor": "left", "y": 1.07, "yanchor": "bottom"}
    return figure(traces, updatemenus=[menu], **choices[owners[0]][1])


def _run(cuts: list[Cut]) -> _Choice:
    first = cuts[0]
    mesh = bottom_mesh(lift(*first.attitude, first.method), resolution=_RESOLUTION)
    scale = scale_of(mesh, mesh.point_data[f"p_{first.part}_q"])
    x, measured = (
        np.concatenate([getattr(cut, name) for cut in cuts]) for name in ("x", "measured")
    )
    y = np.concatenate([np.full(cut.x.size, cut.y) for cut in cuts])
    predicted = np.concatenate([cut.predicted for cut in cuts])
    colours = {"color": maps.shade(scale, measured), "colorscale": "Viridis", "cmin": 0, "cmax": 1}
    gauges = dots(x, y, "measured", "black", type="scatter3d") | {
        "z": y * np.tan(np.radians(first.attitude[1])) - maps.PROUD,
        "marker": colours | {"size": 6, "line": {"color": "white", "width": 2}},
        "customdata": np.column_stack([measured, predicted]),
        "hovertemplate": "measured %{customdata[0]:.3~g} p/q<br>predicted %{customdata[1]:.3~g} p/q"
        "<br>x %{x:.2f}, y %{y:.2f} beams<extra></extra>",
    }
    view = maps.scene(np.ptp(mesh.points, axis=0), "beams")
    return [*maps.solid_traces(mesh, first.part, "si", scale), gauges], {"scene": view}


def _surfaces(comparison: Comparison, faces: Array) -> dict[str, _Choice]:
    table, corners = comparison.to_dict(), faces.reshape(-1, 2)
    usual = np.average(abs(table["given_p_q"]), weights=table["plan_area_beams2"])
    scale = PressureScale(usual, np.hstack([table["given_p_q"], table["predicted_p_q"]]))
    first = np.arange(len(faces)) * faces.shape[1]
    flat = {"x": corners[:, 0], "y": corners[:, 1], "z": 0 * corners[:, 0]}
    flat |= {"i": first, "j": first + 1, "k": first + 2}
    view = {"scene": maps.scene(np.append(np.ptp(corners, axis=0), 0), "beams")}

    def drawn(values: Array) -> _Choice:
        style = {"cmin": 0, "cmax": 1, "colorscale": "Viridis", "intensitymode": "cell"}
        hover = {
            "text": [f"{v:.3g} p/q" for v in values.repeat(faces.shape[1])],
            "hoverinfo": "text",
        }
        bar = {"colorbar": maps.colour_bar(scale, "total", "p/q"), "lighting": {"ambient": 1}}
        return [
            {
                "type": "mesh3d",
                "intensity": maps.shade(scale, values),
                **flat,
                **style,
                **hover,
                **bar,
            }
        ], view

    methods = dict.fromkeys(table["method"])
    return {"the file's pressure": drawn(table["given_p_q"][: len(faces)])} | {
        name: drawn(table["predicted_p_q"][table["method"] == name]) for name in methods
    }


def _parity(comparison: Comparison, quantity: str) -> _Choice:
    table, traces = comparison.to_dict(), []
    (label, unit, measured), (_, _, predicted) = (
        shown(quantity, table[f"{side}_{quantity}"]) for side in ("measured", "predicted")
    )
    for method, colour in zip(dict.fromkeys(table["method"]), cycle(COLOURS)):
        rows = (table["method"] == method) & scored_rows(comparison)[quantity]
        traces.append(dots(measured[rows], predicted[rows], method, colour, "circle-open"))
    ends = [0, np.nanmax([measured, predicted])]
    axes = {"xaxis": axis(f"measured {label}", unit), "yaxis": axis(f"predicted {label}", unit)}
    return [*traces, line(ends, ends, "equal", "grey")], axes
