"""A running boat: its profile on the water, and its curves."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import cycle
from typing import NamedTuple

import numpy as np

from pressure._calculations.supply import ThrustCurve
from pressure._cases.solving import is_top_speed
from pressure._cases.summary import figure_of
from pressure._equilibrium.columns import DRAGS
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
from pressure._results.display import label_of, shown
from pressure._results.status import OK
from pressure._static_plots.curves import band_of, thrust_line
from pressure._types import Array, Columns, Index

# How far a prism of no stated length is drawn, in wetted keels.
_DRAWN_LENGTH = 1.15
_WATER = "rgba(0, 150, 220, 0.18)"
_PARTS = (*COLOURS, "#70757c", "#a39b12", "#1c2430", "#17a2b8")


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
        dots(
            marks[0, :1],
            marks[1, :1],
            "CG" if "vcg" in own else "LCG",
            COLOURS[3],
            "circle-cross-open",
        ),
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


class Chart(NamedTuple):
    """A design's curves against speed, beside those of a pinned one."""

    table: Columns
    pinned: Columns | None
    speed_kn: float
    units: str
    # Every method that may be drawn, so that each keeps its colour.
    methods: Sequence[str]

    @property
    def first_method(self) -> str:
        return self.table["method"][0]

    def resistance(self, key: str, thrust: ThrustCurve | None) -> Spec:
        """In waves, the calm water's is drawn too, since the band is known only for that."""
        traces = self._curves(key)
        if key != "resistance_n":
            calm = self._lines(self.table, "resistance_n", "dot", "calm water")
            traces = [*self._bands("resistance_n"), *traces, *calm]
        if thrust is not None:
            supply = thrust_line(thrust, self.table, self.units)
            traces.append(line(*supply, "thrust", "black", "dashdot"))
        return self._marked(traces, "resistance_n")

    def power(self, key: str, installed: Array | None) -> Spec:
        traces = self._curves(key)
        if installed is not None:
            speeds = self._shown(self.table, "speed_kn")
            level = shown("_w", np.repeat(installed, speeds.size), self.units)[2]
            traces.append(line(np.sort(speeds), level, "installed", "black", "dashdot"))
        return self._marked(traces, "power_w")

    def trim(self) -> Spec:
        traces, (_, rows) = self._curves("trim_deg"), next(_by_method(self.table))
        if np.isfinite(limit := self.table["porpoising_limit_deg"][rows]).any():
            speeds = self._shown(self.table, "speed_kn")[rows]
            traces.append(line(speeds, limit, "porpoising limit", "black", "dashdot"))
        return self._marked(traces, "trim_deg")

    def drag_parts(self) -> Spec:
        keys = [f"{name}_resistance_n" for name in (*DRAGS, "wave")]
        names = {
            key: label_of(key).removesuffix(" resistance").removesuffix(" drag") for key in keys
        }
        return self._marked(self._stacked(names), "resistance_n")

    def lift_parts(self) -> Spec:
        names = {"lift_static_n": "buoyant", "lift_dynamic_n": "dynamic", "flap_lift_n": "flaps"}
        return self._marked(self._stacked(names), "lift_n")

    def _shown(self, table: Columns, key: str) -> Array:
        return shown(key, table[key], self.units)[2]

    def _colour(self, method: str) -> str:
        return COLOURS[self.methods.index(method) % len(COLOURS)]

    def _lines(self, table: Columns, key: str, dash: str = "solid", kind: str = "") -> list[Trace]:
        """A line for each method. Those of another `kind` share one entry in the legend."""
        x, y = self._shown(table, "speed_kn"), self._shown(table, key)
        traces = []
        for method, rows in _by_method(table):
            if np.isfinite(y[rows]).any():
                name, colour = f"{kind}, {method}" if kind else method, self._colour(method)
                traces.append(line(x[rows], y[rows], name, colour, dash, showlegend=not kind))
        return traces + [line([], [], kind, "grey", dash)] * bool(kind and traces)

    def _bands(self, key: str) -> Iterator[Trace]:
        x, band = self._shown(self.table, "speed_kn"), band_of(self.table, key, self.units)
        for method, rows in _by_method(self.table) if band else ():
            yield from _band(x[rows], band[0][rows], band[1][rows], self._colour(method))

    def _curves(self, key: str) -> list[Trace]:
        """Each method's, with its band and its top speed, and the pinned design's."""
        traces = [*self._bands(key), *self._lines(self.table, key)]
        if self.pinned is not None:
            traces += self._lines(self.pinned, key, "dash", "pinned")
        x, y = self._shown(self.table, "speed_kn"), self._shown(self.table, key)
        if (top := is_top_speed(self.table) & np.isfinite(y)).any():
            traces.append(dots(x[top], y[top], "top speed", "black", "star"))
        return traces

    def _stacked(self, names: Mapping[str, str]) -> list[Trace]:
        """The first method's parts. Each is named with its value at the present speed."""
        _, rows = next(_by_method(self.table))
        rows = rows[self.table["status"][rows] == OK]
        x = self._shown(self.table, "speed_kn")[rows]
        here = rows[np.isclose(self.table["speed_kn"][rows], self.speed_kn, rtol=1e-9)][:1]
        traces = []
        for (key, name), colour in zip(names.items(), cycle(_PARTS)):
            if (abs(values := self._shown(self.table, key)[rows]) > 0).any():
                now = [figure_of(self.table, key, row, self.units) for row in here]
                look = {
                    "stackgroup": "parts",
                    "hovertemplate": f"{name} %{{y:,.3r}}<extra></extra>",
                }
                traces.append(line(x, values, " ".join([name, *now]), colour, "solid", **look))
        return traces

    def _marked(self, traces: list[Trace], key: str) -> Spec:
        _, speed_unit, present = shown("speed_kn", np.array(self.speed_kn), self.units)
        label, unit, _ = shown(key, np.zeros(1), self.units)
        return figure(
            traces,
            xaxis=axis("speed", speed_unit),
            yaxis=axis(label, unit),
            shapes=[upright(float(present))],
        )
