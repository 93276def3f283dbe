"""The present boat's run in waves, which is made only when its button is pressed."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from dash import html

from pressure._cases.case import values_of
from pressure._cases.settings import Settings, from_keywords
from pressure._cases.solving import at_map_speed
from pressure._cases.summary import figure_of
from pressure._cases.waves import keywords_from
from pressure._explore import widgets
from pressure._explore.boat_view import Boat
from pressure._explore.design import Design
from pressure._explore.fields import LABELS
from pressure._explore.stages import PageState, Place, Stage, View
from pressure._explore.waves_layout import CONTROLS, FIELDS, STAGE
from pressure._explore.wording import in_page_words
from pressure._files.lists import last_unit
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import QUANTITIES
from pressure._interactive_plots.playing import page_of
from pressure._remarks import listening, remark
from pressure._results import display
from pressure._results.rounding import with_errors
from pressure._results.status import OK
from pressure._static_plots.response import error_key
from pressure._static_plots.window import title_of
from pressure._types import Columns

if TYPE_CHECKING:
    from pressure._seakeeping.result import WavesResult

_LABELS = LABELS | {name: label for name, (_, label, _) in FIELDS.items()}
_MOTIONS = {
    "heave_amplitude_m": "heave amplitude",
    "pitch_amplitude_deg": "pitch amplitude",
    "airborne_percent": "time in the air",
    "p_slam_pa": "highest hundredth of pressure",
}
_PEAKS = {
    "": "mean of the peaks",
    "_third": "highest third",
    "_tenth": "highest tenth",
    "_hundredth": "highest hundredth",
}
_REGULAR_PEAKS = {"": _PEAKS[""], "_greatest": "greatest"}
_ERRORS = "After ± stands the standard error of sampling, which is not the model's own error."


class Waves:
    def __init__(self, boat: Boat) -> None:
        self.boat = boat
        self.view = View("Waves", CONTROLS, [Stage(STAGE, self.run)], _in_words)

    def run(self, state: PageState) -> dict[Place, Any]:
        """`state` has the boat's controls, and the sea's."""
        design, units = self.boat.design(state), self.boat.units(state)
        with listening() as heard:
            result = _sailed(design, _sea(state, design, units))
        table = result.to_dict()
        status = table["status"][0]
        lines = [f"{name}: {note}" for name, note in result.notes.items()] + heard
        notes = widgets.notes(f"{_in_words(line, units)}." for line in lines)
        if status == OK:
            answer, page = _statistics(table, units), page_of(result, 0, units, with_notes=False)
        else:
            answer, page = [html.Div(f"{_in_words(status, units)}.", className="fault")], ""
        return {
            ("waves-title", "children"): f"At {title_of(result, 0, units)}",
            ("waves-answer", "children"): [*answer, html.Div(notes, className="doubt")],
            ("playing", "srcDoc"): page,
        }


def _in_words(message: str, units: str = "si") -> str:
    return in_page_words(message, units, _LABELS)


def _sea(state: PageState, design: Design, units: str) -> Settings:
    """A blank height is the boat's own, if that is given."""
    typed = {name: str(state.get(control) or "").strip() for name, (control, *_) in FIELDS.items()}
    typed["wave_height"] = typed["wave_height"] or design.typed.get("wave_height", "")
    if not typed["wave_height"]:
        raise InputError("wave_height is missing; give one, or 0 to disturb the boat in calm water")
    given = {name: text for name, text in typed.items() if text}
    sea = from_keywords(given, QUANTITIES).single("the page takes one")
    lengths = {name: text for name, text in given.items() if QUANTITIES[name].kind == "length"}
    bare = [name for name, text in lengths.items() if not last_unit(text, QUANTITIES[name])]
    if bare and display.is_us(units):
        remark(f"{', '.join(bare)}: a bare number is in metres, so write a unit, as 3 ft")
    return sea


def _sailed(design: Design, sea: Settings) -> WavesResult:
    from pressure._calculations.waves import waves  # it loads Numba

    with listening():  # the boat's own answer has these remarks
        values = values_of(at_map_speed(design.case)).single("the page takes one")
        craft, keywords = design.craft, keywords_from(values.plus(**sea))
    return waves(craft, values.numbers["speed"], **keywords)


def _with_error(table: Columns, key: str, units: str) -> str:
    columns = table[key], table.get(error_key(key), np.full(1, np.nan))
    value, error = (display.shown(key, column, units)[2] for column in columns)
    return with_errors(value, error, " ± ")[0]


def _statistics(table: Columns, units: str) -> list[Any]:
    verdict = table["porpoising"][0]
    if table["sea"][0] == "calm":
        left = _with_error(table, "pitch_amplitude_deg", units).partition(" ")[0]
        about = figure_of(table, "calm_trim_deg", 0, units)
        return [html.Div(f"The boat is left pitching by {left} deg. Its calm trim is {about}.")]
    head = [(label, display.shown(key, table[key], units)[1]) for key, label in _MOTIONS.items()]
    motions = [*(_with_error(table, key, units) for key in _MOTIONS), verdict]
    peaks = _REGULAR_PEAKS if table["sea"][0] == "regular" else _PEAKS
    impacts = [
        [place, *(_with_error(table, f"impact_{gauge}{share}_g", units) for share in peaks)]
        for gauge, place in (("cg", "at the CG"), ("bow", "at the bow"))
    ]
    return [
        widgets.grid([*head, ("in calm water", "")], [motions]),
        widgets.grid([("impact", ""), *((label, "g") for label in peaks.values())], impacts),
        html.Div(_ERRORS, className="aside"),
    ]
