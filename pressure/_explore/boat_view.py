"""What happens in the view of the boat."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from dash import Dash, Input, Output, State, ctx, dcc, html, no_update, set_props

from pressure._cases.case import values_of
from pressure._cases.solving import thrust_curve
from pressure._cases.summary import figure_of, summary
from pressure._cases.terms import units_for
from pressure._constants import GRAVITY
from pressure._equilibrium.sureness import BANDS_NOTE
from pressure._explore import uploads, widgets
from pressure._explore.boat_layout import HULLS, SLIDERS, TEXT_FIELDS
from pressure._explore.design import DOWNLOADS, Design, in_unit, placed, read_upload
from pressure._inputs.errors import InputError
from pressure._inputs.hull import Hull, doubts_of
from pressure._interactive_plots import boat, maps
from pressure._interactive_plots.figure import blank, figure
from pressure._pressure_meshes.bottom import bottom_mesh
from pressure._remarks import listening
from pressure._results.status import OK
from pressure._types import Columns

_RESOLUTION = 14
# A slider runs between these shares of the value that was typed.
_REACH = {"map_speed": (0.2, 2.0), "lcg": (0.6, 1.4), "mass": (0.5, 1.5)}
_RIVALS = {"mass": "weight", "lcg": "trim"}
_HEAD = (
    "Method",
    "Speed",
    "Trim (80 % band)",
    "Resistance (80 % band)",
    "Effective power",
    "λ",
    "Porpoising",
)
_State = dict[str, Any]


def connect(app: Dash, shelf: uploads.Shelf) -> None:
    def design_of(state: _State) -> Design:
        return Design(state["typed"], state["hull"], shelf)

    moved = [*SLIDERS, *_RIVALS.values()]

    # One callback for fields and sliders, since each sets the other. It draws only the map, so
    # that the map keeps up with the hand; the rest follows from the store.
    @app.callback(
        output={
            "map": Output("map", "figure"),
            "good": Output("good", "data"),
            "faults": Output("faults", "data"),
            "fields": {name: Output(name, "value") for name in moved},
            "sliders": {name: Output(f"{name}-slider", "value") for name in SLIDERS},
        },
        inputs={
            "fields": {name: Input(name, "value") for name in TEXT_FIELDS},
            "sliders": {name: Input(f"{name}-slider", "value") for name in SLIDERS},
            "choices": [
                Input(name, "value")
                for name in ("method", "hull", "units", "boat-view", "boat-part")
            ],
            "before": [State("faults", "data"), State("good", "data")],
        },
    )
    def solve(fields: _State, sliders: _State, choices: list[Any], before: list[Any]) -> _State:
        chosen, hull, units, view, part = choices
        typed = {name: str(fields[name]).strip() for name in TEXT_FIELDS if fields[name]}
        typed |= {"method": ",".join(chosen)} if chosen else {}
        out: _State = dict.fromkeys(("map", "good"), no_update)
        out |= {
            "fields": dict.fromkeys(moved, no_update),
            "sliders": dict.fromkeys(SLIDERS, no_update),
        }
        slid = [name for name in SLIDERS if f"{name}-slider.value" in ctx.triggered_prop_ids]
        for name in slid if before[1] else ():
            changes = {name: f"{sliders[name] or 0:.10g} {before[1]['slider units'][name]}"}
            changes |= {_RIVALS[name]: ""} if _RIVALS.get(name) in typed else {}
            typed, out["fields"] = typed | changes, out["fields"] | changes
        state = {"typed": {name: text for name, text in typed.items() if text}, "hull": hull}
        faults: dict[str, str] = {}
        try:
            design = design_of(state)
            out["map"], state["units"] = _map(design, units, view, part)
            if slid and before[1]:
                state["slider units"] = before[1]["slider units"]
            else:
                out["sliders"], state["slider units"] = _fit_sliders(design)
            out["good"] = state
        except InputError as error:
            faults = placed(error)
        return out | {"faults": no_update if faults == before[0] else faults}

    named = [*TEXT_FIELDS, "method", "hull"]

    @app.callback(
        [Output("fault", "children"), *(Output(f"{name}-fault", "children") for name in named)],
        Input("faults", "data"),
    )
    def show_faults(faults: dict[str, str] | None) -> list[str]:
        said = faults or {}
        banner = f"{'; '.join(said.values())}. The last good answer is shown." if said else ""
        return [banner, *(said.get(name, "") for name in named)]

    @app.callback(
        [Output(name, "children") for name in ("answer", "summary", "notes", "map-title")],
        [Output(name, "figure") for name in ("profile", "resistance", "trim-curve", "split")],
        Input("good", "data"),
        Input("pinned", "data"),
        prevent_initial_call=True,
    )
    def follow(good: _State | None, pinned: _State | None) -> Any:
        if not good:
            return no_update
        try:
            return _rest(design_of(good), design_of(pinned) if pinned else None, good["units"])
        except InputError as error:
            set_props("faults", {"data": placed(error)})
            return no_update

    @app.callback(
        Output("pinned", "data"),
        [Input("pin", "n_clicks"), Input("unpin", "n_clicks")],
        State("good", "data"),
        prevent_initial_call=True,
    )
    def pin(_pin: int, _unpin: int, good: _State) -> _State | None:
        return good if ctx.triggered_id == "pin" else None

    @app.callback(
        Output("download", "data"),
        inputs=[[Input(f"get-{kind}", "n_clicks") for kind in DOWNLOADS], State("good", "data")],
        prevent_initial_call=True,
    )
    def download(_clicks: list[int], good: _State | None) -> Any:
        kind = str(ctx.triggered_id).removeprefix("get-")
        try:
            if not good:
                raise InputError("there is no answer to download yet")
            return dcc.send_bytes(design_of(good).file(kind, good["units"]), DOWNLOADS[kind])
        except InputError as error:
            set_props("faults", {"data": {"": str(error)}})
            return no_update

    @app.callback(
        Output("read", "children"),
        Input("boat-upload", "contents"),
        State("boat-upload", "filename"),
        prevent_initial_call=True,
    )
    def upload(contents: str | None, name: str) -> Any:
        if not contents:
            return no_update
        set_props("boat-upload", {"contents": None})  # so that the same file can come again
        try:
            return _take(uploads.received(contents, name, (".toml", *uploads.HULLS)), shelf)
        except InputError as error:
            return html.Div(str(error), className="fault")


def _take(upload: uploads.Upload, shelf: uploads.Shelf) -> Any:
    """Fill the fields from a case, or choose a hull. A table may be either."""
    if upload.suffix in (".toml", *uploads.TABLES):
        try:
            typed, hull, heard = read_upload(upload)
            if upload.suffix == ".toml" or {"mass", "weight"} & typed.keys():
                for name in TEXT_FIELDS:
                    set_props(name, {"value": typed.get(name, "")})
                set_props(
                    "method", {"value": [name.strip() for name in typed["method"].split(",")]}
                )
                set_props("hull", {"value": hull})
                return html.P(f"Read {len(typed)} inputs from {upload.name}. {'. '.join(heard)}")
        except InputError:
            if upload.suffix == ".toml":
                raise
    key = shelf.put(upload)
    set_props("hull", {"options": HULLS | {key: upload.name}, "value": key})
    return html.P(f"{upload.name} is the bottom. Its unit and axes are under 'More of the craft'.")


def _map(design: Design, units: str, view: str, part: str) -> tuple[Any, str]:
    present = design.present
    if not (present.status == OK).any():
        raise InputError(str(present.status[0]))
    with listening():
        units = units_for(units, {"speed": design.typed["map_speed"]})
    if design.map_row is None:
        return blank(), units
    mesh = bottom_mesh(present, design.map_row, resolution=_RESOLUTION)
    return (maps.plan if view == "plan" else maps.solid)(mesh, part, units), units


def _fit_sliders(design: Design) -> tuple[dict[str, Any], dict[str, str]]:
    """Put each slider round its field's value, in its field's unit."""
    craft = design.craft
    values = {
        "map_speed": design.present.speed_m_s[0],
        "lcg": np.nan if craft.lcg is None else craft.lcg,
        "mass": np.asarray(craft.weight) / GRAVITY,
    }
    places: dict[str, Any] = dict.fromkeys(SLIDERS, no_update)
    units = {}
    for name, label in SLIDERS.items():
        value, units[name] = in_unit(
            name, float(np.asarray(values[name])), design.typed.get(name, "")
        )
        if math.isfinite(value):
            digits = 2 - math.floor(math.log10(value / 2))
            low, high = (round(share * value, digits - 1) for share in _REACH[name])
            set_props(f"{name}-slider", {"min": low, "max": high, "step": 10.0**-digits})
            set_props(f"{name}-slider-label", {"children": f"{label} [{units[name]}]"})
            places[name] = round(value, digits)
    return places, units


def _rows(table: Columns, units: str, tag: str = "") -> list[list[str]]:
    def cells(row: int) -> list[str]:
        if table["status"][row] != OK:
            return [table["status"][row]]
        return [
            figure_of(table, "speed_kn", row, units),
            figure_of(table, "trim_deg", row, units, "trim_lower_deg", "trim_upper_deg"),
            figure_of(
                table, "resistance_n", row, units, "resistance_lower_n", "resistance_upper_n"
            ),
            figure_of(table, "effective_power_w", row, units),
            figure_of(table, "lambda", row, units),
            table["porpoising"][row],
        ]

    return [[tag + method, *cells(row)] for row, method in enumerate(table["method"])]


def _as_read(hull: Hull) -> Mapping[str, str]:
    size = f"{hull.length:.4g} m long, with {hull.beam:.4g} m between the chines"
    angles = f"deadrise {hull.deadrise_at(0):.3g}° aft and {hull.deadrise_deg:.3g}° at mid-length"
    replaced = "the fields for beam, deadrise and length are not used"
    return {
        "Hull as read": "; ".join([size, angles, *hull.notes, *map(str, doubts_of(hull)), replaced])
    }


def _rest(design: Design, pinned: Design | None, units: str) -> list[Any]:
    present, curves = design.present.to_dict(), design.curves.to_dict()
    rows = _rows(present, units) + (
        _rows(pinned.present.to_dict(), units, "pinned, ") if pinned else []
    )
    old, speed = pinned.curves.to_dict() if pinned else None, present["speed_kn"][0]
    first = summary(curves, units) | dict(_as_read(hull) if (hull := design.craft.hull) else {})
    said = design.present.notes | {"error bands": BANDS_NOTE}
    others = {name: note for name, note in design.curves.notes.items() if name not in said}
    said |= {f"{name}, at other speeds": note for name, note in others.items()}
    row = design.map_row
    title = f"Pressure on the bottom, by {present['method'][row or 0]}"
    afloat = np.flatnonzero(np.isfinite(present["trim_deg"]))[:1]
    attitude = {key: values[afloat] for key, values in present.items()}
    return [
        widgets.grid(_HEAD, rows),
        widgets.notes(first),
        widgets.notes(said, units),
        "These methods have no pressure map" if row is None else title,
        boat.profile(design.craft, attitude, units) if afloat.size else figure([]),
        boat.curve(curves, old, "resistance_n", speed, units, thrust_curve(values_of(design.case))),
        boat.curve(curves, old, "trim_deg", speed, units),
        boat.lift_split(curves, speed, units),
    ]
