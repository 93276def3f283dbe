"""What sets the surface's controls for the user: a click on a map, a dropped file, a chosen run."""

import re
from typing import Any

import numpy as np
from dash import Dash, Input, Output, State, no_update, set_props

from pressure._comparing.comparison import cuts_of
from pressure._explore import uploads
from pressure._explore.surface_layout import SLIDERS
from pressure._explore.surface_view import Surface, number_in, words
from pressure._inputs.errors import InputError

_MOVE_CUTS = """({points: [{x, y}]}) => { explorer.write("Surface",
    {"cut-x": x.toFixed(2), "cut-y": Math.abs(y).toFixed(3)}); }"""


def connect(app: Dash, surface: Surface) -> None:
    for name in ("first-map", "second-map", "difference"):
        app.clientside_callback(_MOVE_CUTS, Input(name, "clickData"), prevent_initial_call=True)
    how = [State("first", "value"), State("part", "value")]

    @app.callback(
        Output("gauge-fault", "children"),
        Input("gauge-upload", "contents"),
        [State("gauge-upload", "filename"), *how, *(State(f"held-{n}", "value") for n in SLIDERS)],
        prevent_initial_call=True,
    )
    def upload(contents: str | None, name: str, method: str, part: str, *attitude: str) -> Any:
        if not contents:
            return no_update
        set_props("gauge-upload", {"contents": None})  # so that the same file can come again
        try:
            key = surface.shelf.put(uploads.received(contents, name, uploads.TABLES))
            gauges = _completed(
                surface, key, method, part, dict(zip(SLIDERS, attitude, strict=True))
            )
        except InputError as error:
            return words(str(error))
        cuts = cuts_of(surface.comparison(gauges, (method,), part))
        runs = list(dict.fromkeys(cut.run for cut in cuts))
        set_props("gauges", {"data": gauges})
        set_props("run", {"options": runs, "value": runs[0]})
        return ""

    @app.callback(Input("run", "value"), Input("gauges", "data"), *how, prevent_initial_call=True)
    def go_to_run(run: str | None, gauges: Any, method: str, part: str) -> None:
        try:
            cuts = cuts_of(surface.comparison(gauges, (method,), part)) if gauges else []
        except InputError:  # the scores say why
            return
        for cut in [cut for cut in cuts if cut.run == run][:1]:
            values = dict(zip(SLIDERS, cut.attitude, strict=True))
            values |= {"cut-x": round(float(np.median(cut.x)), 2), "cut-y": round(cut.y, 3)}
            if part == "dynamic":  # it does not depend on C_V, which its file may lack
                del values["cv"]
            for name, value in values.items():
                set_props(f"held-{name}", {"value": f"{value:.6g}"})


def _completed(
    surface: Surface, key: str, method: str, part: str, sliders: dict[str, str]
) -> dict[str, Any]:
    """A file of gauges, with the sliders' values for the columns that it lacks."""
    gauges: dict[str, Any] = {"key": key, "lacking": {}}
    while True:
        try:
            surface.comparison(gauges, (method,), part)
        except InputError as error:
            missing = re.search(r"has no column for (\w+)", str(error))
            if not missing or missing[1] not in sliders:
                raise
            gauges["lacking"][missing[1]] = number_in(missing[1], sliders.pop(missing[1]))
        else:
            return gauges
