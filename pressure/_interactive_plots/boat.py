"""A running boat: its profile on the water, and its curves."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import numpy as np

from pressure._calculations.supply import ThrustCurve
from pressure._cases.solving import is_top_speed
from pressure._inputs.craft import Craft, numbers_of
from pressure._interactive_plots.figure import (
    COLOURS,
    Spec,
    Trace,
    axis,
    dots,
    figure,
    line,
    upright,
)
from pressure._interactive_plots.maps import ALONG
from pressure._results.display import shown
from pressure._static_plots.curves import band_of, thrust_line
from pressure._types import Array, Columns, Index

# How far a prism of no stated length is drawn, in wetted keels.
_DRAWN_LENGTH = 1.15
_WATER, _PINNED = "rgba(0, 150, 220, 0.18)", "#70757c"


def profile(craft: Craft, row: Columns, units: str) -> Spec:
    """Keel and chine at the running attitude of the first row."""
    own = {name: float(value) for name, value in numbers_of(craft).items()}
    trim, draft = np.radians(row["trim_deg"][0]), row["draft_m"][0]
    _, unit, factor = shown("x_m", np.ones(()), units)
    if craft.hull is not None:
        x, keel, chine = craft.hull.x, craft.hull.keel_z, craft.hull.chine_z
    else:
        x, keel = (
            np.array([0, own.get("length", _DRAWN_LENGTH * row["keel_length_m"][0])]),
            np.zeros(2),
        )
        chine = keel + own["beam"] / 2 * np.tan(np.radians(own["deadrise"]))

    def placed(along: Array | list[float], up: Array | list[float]) -> Array:
        turn = np.array([[np.cos(trim), -np.sin(trim)], [np.sin(trim), np.cos(trim)]])
        return factor * (turn @ np.array([along, up]) - [[0], [draft]])

    hull = placed(
        np.concatenate([x, x[::-1], x[:1]]), np.concatenate([keel, chine[::-1], keel[:1]])
    )
    ends, deep = factor * x[-1] * np.array([-0.05, 1.05]), min(hull[1].min(), 0) * 1.5
    sea: Trace = {"fill": "toself", "fillcolor": _WATER, "hoverinfo": "skip"}
    marks = placed([own["lcg"], row["cp_m"][0]], [own.get("vcg", 0.0), 0.0])
    traces = [
        line(ends[[0, 1, 1, 0]], [0, 0, deep, deep], "calm water", _WATER, **sea),
        line(
            hull[0],
            hull[1],
            "keel to chine",
            "#1c2430",
            fill="toself",
            fillcolor="rgba(90,100,115,0.3)",
        ),
        dots(marks[0, :1], marks[1, :1], "CG", COLOURS[3], "circle-cross-open"),
        dots(marks[0, 1:], marks[1, 1:], "centre of pressure", COLOURS[2], "triangle-up"),
    ]
    return figure(traces, xaxis=axis(ALONG, unit), yaxis=axis("height", unit, scaleanchor="x"))


def _by_method(table: Columns) -> Iterator[tuple[str, Index]]:
    order = np.argsort(table["speed_kn"], kind="stable")
    for method in dict.fromkeys(table["method"]):
        yield method, order[table["method"][order] == method]


def _band(x: Array, lower: Array, upper: Array, colour: str) -> Iterator[Trace]:
    """A patch for each stretch that has a band."""
    known = np.flatnonzero(np.isfinite(lower))
    for rows in np.split(known, np.flatnonzero(np.diff(known) > 1) + 1):
        round_it = np.append(x[rows], x[rows][::-1]), np.append(lower[rows], upper[rows][::-1])
        style: Trace = {"fill": "toself", "opacity": 0.3, "line": {"width": 0, "color": colour}}
        yield line(*round_it, "80 % band", colour, hoverinfo="skip", showlegend=False, **style)


def _marked(traces: list[Trace], key: str, speed_kn: float, units: str) -> Spec:
    _, speed_unit, present = shown("speed_kn", np.array(speed_kn), units)
    label, unit, _ = shown(key, np.zeros(1), units)
    return figure(
        traces,
        xaxis=axis("speed", speed_unit),
        yaxis=axis(label, unit),
        shapes=[upright(float(present))],
    )


def curve(
    table: Columns,
    pinned: Columns | None,
    key: str,
    speed_kn: float,
    units: str,
    thrust: ThrustCurve | None = None,
) -> Spec:
    """A column against speed for each method, with its band, the pinned design and top speed."""
    x, y = (shown(name, table[name], units)[2] for name in ("speed_kn", key))
    band = band_of(table, key, units)
    traces: list[Trace] = []
    for (method, rows), colour in zip(_by_method(table), COLOURS, strict=False):
        traces += _band(x[rows], band[0][rows], band[1][rows], colour) if band else []
        traces.append(line(x[rows], y[rows], method, colour))
    method, rows = next(_by_method(table))
    if key == "trim_deg" and np.isfinite(limit := table["porpoising_limit_deg"][rows]).any():
        traces.append(line(x[rows], limit, "porpoising limit", "black", "dashdot"))
    if thrust is not None:
        traces.append(line(*thrust_line(thrust, table, units), "thrust", "black", "dashdot"))
        if np.isfinite(rough := shown("_n", table["resistance_in_waves_n"][rows], units)[2]).any():
            traces.append(line(x[rows], rough, f"{method}, in head seas", COLOURS[0], "dot"))
    if (top := np.flatnonzero(is_top_speed(table))).size:
        traces.append(dots(x[top], y[top], "top speed", "black", "star"))
    if pinned is not None:
        method, rows = next(_by_method(pinned))
        speeds, old = (shown(name, pinned[name][rows], units)[2] for name in ("speed_kn", key))
        traces.append(line(speeds, old, f"pinned, {method}", _PINNED, "dash"))
    return _marked(traces, key, speed_kn, units)


def stacked(x: Array, parts: Mapping[str, Array]) -> list[Trace]:
    return [
        line(x, values, name, colour, stackgroup="lift")
        for (name, values), colour in zip(parts.items(), COLOURS, strict=False)
    ]


def lift_split(table: Columns, speed_kn: float, units: str) -> Spec:
    """Of the first method."""
    _, rows = next(_by_method(table))
    rows = rows[np.isfinite(table["lift_static_n"][rows])]
    keys = {"buoyant": "lift_static_n", "dynamic": "lift_dynamic_n", "flaps": "flap_lift_n"}
    parts = {name: shown(key, table[key][rows], units)[2] for name, key in keys.items()}
    x = shown("speed_kn", table["speed_kn"][rows], units)[2]
    traces = stacked(x, {name: values for name, values in parts.items() if values.any()})
    return _marked(traces, "lift_n", speed_kn, units)
