"""The view of a surface at a held attitude, for research."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any

import numpy as np
from dash import Dash, Input, Output, State, dcc, html, no_update, set_props

from pressure._calculations.lift import lift
from pressure._comparing.compare import compare
from pressure._comparing.comparison import Comparison, cuts_of
from pressure._explore import uploads, widgets
from pressure._inputs.errors import InputError
from pressure._interactive_plots import maps, surface
from pressure._interactive_plots.figure import dots
from pressure._methods import table as methods
from pressure._pressure_meshes.bottom import Mesh, bottom_mesh, bottom_only, check_part
from pressure._results.result import join
from pressure._static_plots.scale import scale_of

# Label, least, most, step and first value.
_SLIDERS = {
    "trim": ("Trim [deg]", 1, 15, 0.1, 4),
    "deadrise": ("Deadrise [deg]", 0, 40, 0.5, 20),
    "lambda": ("λ [beams]", 0.5, 10, 0.02, 5.14),
    "cv": ("C_V", 1, 20, 0.1, 4),
}
_FACTORS = {
    "P_T": "Transom factor P_T",
    "P_Y": "Transverse factor P_Y",
    "C": "Level C",
    "K": "Spike's width K",
}
_KEYS = ("method", "cl", "cl_lower", "cl_upper", "cl_dynamic", "cl_static", "cp_beams", "p_peak_q")
_RESOLUTION = 16
_LAMBDAS = np.linspace(0.5, 10, 39)
_Attitude = tuple[float, float, float, float]


def layout() -> Any:
    able = methods.names(lambda method: method.has_field)
    inputs = [
        *(widgets.slider(f"held-{name}", *look) for name, look in _SLIDERS.items()),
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
    pictures = [
        widgets.card(widgets.message("surface-fault"), html.Div(id="lift")),
        widgets.graph("first-map", "", 220, 6),
        widgets.graph("second-map", "", 220, 6),
        widgets.graph("difference", "The second less the first", 220, 6),
        widgets.graph("lift-split", "Lift split against λ", 220, 6),
        widgets.graph("along", "", 240, 7),
        widgets.graph("across", "", 240, 5),
        widgets.card(html.H2("Scores on the measured pressures"), html.Div(id="scores")),
        *(widgets.graph(name, title, 190, 3) for name, title in _FACTORS.items()),
    ]
    return html.Div(
        [html.Aside(inputs), html.Main(pictures), dcc.Store(id="gauges")], className="view"
    )


@lru_cache(8)
def _meshes(attitude: _Attitude, names: tuple[str, ...]) -> dict[str, Mesh]:
    return {
        name: bottom_only(bottom_mesh(lift(*attitude, name), resolution=_RESOLUTION))
        for name in names
    }


def connect(app: Dash, shelf: uploads.Shelf) -> None:
    held = [Input(f"held-{name}", "value") for name in _SLIDERS]
    chosen = [Input("first", "value"), Input("second", "value")]
    place = [Input("cut-x", "value"), Input("cut-y", "value")]

    @lru_cache(8)
    def compared(
        key: str, names: tuple[str, ...], part: str, *lacking: tuple[str, float]
    ) -> Comparison:
        with uploads.on_disk(shelf.get(key)) as (path, _):
            defaults: dict[str, Any] = dict(lacking)
            found = compare(
                path, names, part="dynamic" if part == "dynamic" else "total", **defaults
            )
        if not cuts_of(found):
            raise InputError("the file holds no pressures; it needs x_beams, y_beams and p_q")
        return found

    def comparison(gauges: dict[str, Any], names: list[str], part: str) -> Comparison:
        return compared(
            gauges["key"], tuple(dict.fromkeys(names)), part, *gauges["lacking"].items()
        )

    @app.callback(
        [
            Output(name, "figure")
            for name in ("first-map", "second-map", "difference", "along", "across")
        ],
        Output("surface-fault", "children"),
        inputs=[
            held,
            chosen,
            Input("part", "value"),
            place,
            Input("gauges", "data"),
            Input("run", "value"),
        ],
    )
    def draw(
        attitude: Any, names: list[str], part: str, at: list[float], gauges: Any, run: str
    ) -> list[Any]:
        try:
            meshes = _meshes(tuple(attitude), tuple(names))
            cuts = cuts_of(comparison(gauges, names, part)) if gauges and part != "buoyant" else []
        except InputError as error:
            return [*[no_update] * 5, f"{error}. The last good picture is shown."]
        own = [cut for cut in cuts if cut.run == run and cut.method == names[0]]
        # Dynamic pressure does not depend on C_V, which its file may lack.
        count = 3 if part == "dynamic" else 4
        shown = [
            cut for cut in own if np.allclose(cut.attitude[:count], attitude[:count], rtol=1e-3)
        ]
        x, y = (value or 0.0 for value in at)
        first, second = (meshes[name] for name in names)
        grid, scale = (
            maps.PlanGrid.over([first, second]),
            scale_of(first, first.point_data[f"p_{check_part(part)}_q"]),
        )
        plans = [maps.plan(mesh, part, "si", grid, scale) for mesh in (first, second)]
        plans.append(maps.difference(first, second, part, grid))
        for plan in plans:
            plan["data"].append(
                dots([x], [y], "cuts", "#ff7f0e", "cross", hoverinfo="skip", showlegend=False)
            )
        lines = (
            surface.cuts(meshes, part, y, False, shown),
            surface.cuts(meshes, part, x, True, shown),
        )
        moved = (
            "The sliders have left the measured run, so its points are hidden."
            if own and not shown
            else ""
        )
        return [*plans, *lines, moved]

    @app.callback(
        [
            Output(f"{name}-title", "children")
            for name in ("first-map", "second-map", "along", "across")
        ],
        inputs=[chosen, place],
    )
    def titles(names: list[str], at: list[float]) -> list[str]:
        x, y = (value or 0 for value in at)
        return [*names, f"Along the bottom, at y = {y:g} beams", f"Across it, at x = {x:g} beams"]

    @app.callback(
        Output("lift", "children"),
        [Output(name, "figure") for name in ("lift-split", *_FACTORS)],
        inputs=[held, chosen],
    )
    def forces(attitude: list[float], names: list[str]) -> Any:
        trim, deadrise, lam, cv = attitude
        try:
            here = join([lift(trim, deadrise, [lam], cv, name) for name in dict.fromkeys(names)])
            sweeps = {name: lift(trim, deadrise, _LAMBDAS, cv, name) for name in names}
            factors = surface.factors(trim, deadrise, lam)
        except InputError:  # `draw` has said why
            return no_update
        said = [widgets.table(here.to_dict(), _KEYS), widgets.notes(here.notes)]
        return [said, surface.split(sweeps, lam), *factors.values()]

    for name in ("first-map", "second-map", "difference"):

        @app.callback(Input(name, "clickData"), prevent_initial_call=True)
        def click(data: dict[str, Any]) -> None:
            point = data["points"][0]
            set_props("cut-x", {"value": round(point["x"], 2)})
            set_props("cut-y", {"value": round(abs(point["y"]), 3)})

    @app.callback(
        Output("gauge-fault", "children"),
        inputs=[Input("gauge-upload", "contents")],
        state=[State("gauge-upload", "filename"), State("first", "value"), State("part", "value"),
               [State(f"held-{name}", "value") for name in _SLIDERS]],
        prevent_initial_call=True,
    )  # fmt: skip
    def upload(
        contents: str | None, name: str, method: str, part: str, attitude: list[float]
    ) -> Any:
        if not contents:
            return no_update
        set_props("gauge-upload", {"contents": None})
        sliders = dict(zip(_SLIDERS, attitude, strict=True))
        try:
            gauges: dict[str, Any] = {
                "key": shelf.put(uploads.received(contents, name, uploads.TABLES)),
                "lacking": {},
            }
        except InputError as error:
            return str(error)
        while True:
            try:
                comparison(gauges, [method], part)
            except InputError as error:
                missing = re.search(r"has no column for (\w+)", str(error))
                if not missing or missing[1] not in sliders:
                    return str(error)
                gauges["lacking"][missing[1]] = sliders.pop(missing[1])
            else:
                set_props("gauges", {"data": gauges})
                return ""

    @app.callback(
        [Output("scores", "children"), Output("run", "options"), Output("run", "value")],
        inputs=[Input("gauges", "data"), chosen, Input("part", "value"), State("run", "value")],
    )
    def scores(gauges: Any, names: list[str], part: str, run: str | None) -> list[Any]:
        if not gauges:
            return [
                "Drop in a table with x_beams, y_beams and p_q, as `pressure compare` reads.",
                [],
                None,
            ]
        try:
            found = comparison(gauges, names, part)
        except InputError as error:
            return [str(error), no_update, no_update]
        runs = list(dict.fromkeys(cut.run for cut in cuts_of(found)))
        said = {"note": "; ".join(found.warnings)} if found.warnings else {}
        if lacking := ", ".join(f"{name} {value:g}" for name, value in gauges["lacking"].items()):
            said["from the sliders, since the file lacks them"] = lacking
        table = [
            widgets.table(found.scores, list(found.scores)),
            widgets.notes(said | dict(found.notes)),
        ]
        return [table, runs, no_update if run in runs else runs[0]]

    @app.callback(
        inputs=[
            Input("run", "value"),
            State("gauges", "data"),
            State("first", "value"),
            State("part", "value"),
        ],
        prevent_initial_call=True,
    )
    def go_to_run(run: str | None, gauges: Any, method: str, part: str) -> None:
        try:
            cuts = cuts_of(comparison(gauges, [method], part)) if gauges else []
        except InputError:  # `scores` has said why
            return
        for cut in [cut for cut in cuts if cut.run == run][:1]:
            for (name, (_, low, high, *_)), value in zip(
                _SLIDERS.items(), cut.attitude, strict=True
            ):
                if name != "cv" or part != "dynamic":
                    set_props(
                        f"held-{name}",
                        {"min": min(low, value), "max": max(high, value), "value": value},
                    )
            set_props("cut-x", {"value": round(float(np.median(cut.x)), 2)})
            set_props("cut-y", {"value": round(cut.y, 3)})
