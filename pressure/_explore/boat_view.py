"""The view of the boat: all that it shows, as functions of its state."""

from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np

from pressure._cases.terms import units_for
from pressure._constants import KNOT
from pressure._explore import echoes, findings, widgets
from pressure._explore.boat_layout import CONTROLS, CURVES, NOW
from pressure._explore.design import Design
from pressure._explore.fields import FIELDS, METHODS
from pressure._explore.stages import PageState, Place, Stage, View
from pressure._explore.uploads import Shelf
from pressure._explore.wording import in_page_words
from pressure._inputs.errors import InputError
from pressure._interactive_plots import boat, maps
from pressure._interactive_plots.figure import blank
from pressure._pressure_meshes.bottom import bottom_mesh
from pressure._remarks import listening
from pressure._results.status import OK
from pressure._types import Columns

_RESOLUTION = 14
# Both stages, the downloads and the pinned design ask for the same few designs again.
_DESIGNS_KEPT = 8


def _typed(state: PageState) -> dict[str, str]:
    typed = {name: str(state.get(name) or "").strip() for name in FIELDS}
    # In the order of the boxes, since the order in which they were ticked cannot be seen.
    typed["method"] = ",".join(name for name in METHODS if name in state["method"])
    return {name: text for name, text in typed.items() if text}


def _children(parts: Mapping[str, Any]) -> dict[Place, Any]:
    return {(name, "children"): part for name, part in parts.items()}


def _worst_first(name: str, where: str, lines: list[str]) -> dict[str, Any]:
    """The line in sight, and those that fold out under it."""
    more = f" And {len(lines) - 1} more." * (len(lines) > 1)
    worst = f"{where}, {lines[0]}{more}" if lines else ""
    return {f"{name}-worst": worst, name: widgets.notes(lines[1:])}


class Boat:
    def __init__(self, shelf: Shelf) -> None:
        self.shelf = shelf
        self._design = lru_cache(_DESIGNS_KEPT)(
            lambda hull, *typed: Design(dict(typed), hull, shelf)
        )
        stages = Stage(NOW, self.now, self.echoes), Stage(CURVES, self.curves)
        self.view = View("Boat", CONTROLS, stages, in_page_words)

    def design(self, state: PageState) -> Design:
        return self._design(state["hull"], *sorted(_typed(state).items()))

    def pinned(self, state: PageState) -> Design | None:
        if not (pin := state["pinned"]):
            return None
        typed = self.design(pin).in_conditions_of(self.design(state))
        return self._design(pin["hull"], *sorted(typed.items()))

    def units(self, state: PageState) -> str:
        """With speeds in the unit of the present speed, if that is mph or km/h."""
        with listening(), suppress(InputError):
            return units_for(state["units"], {"speed": state["map_speed"] or ""})
        return state["units"]

    def echoes(self, state: PageState) -> dict[str, echoes.Echo]:
        return echoes.echoes(self.design(state), self.units(state))

    def now(self, state: PageState) -> dict[Place, Any]:
        """The numbers, the limits and the map at the present speed."""
        design, pinned, units = self.design(state), self.pinned(state), self.units(state)
        present, basis = design.present, findings.basis_of(design, units)
        figures = findings.figures_of(design, basis)
        rows = findings.rows(present.result, figures, units)
        limits = findings.limits(present.result, units)
        given = {
            "Also given": echoes.also_given(design),
            "The hull": findings.hull_as_read(design, units),
        }
        if pinned:
            given["The pinned design has"] = findings.differences(pinned, design)
            try:
                own = findings.rows(pinned.present.result, figures, units)
                rows += [[f"pinned, {method}", *cells] for method, *cells in own]
                own_limits = findings.limits(pinned.present.result, units).items()
                limits |= {f"pinned, {line}": r for line, r in own_limits if line not in limits}
            except InputError as error:
                rows.append(["pinned", in_page_words(str(error))])
        doubts = list(
            filter(None, (echoes.doubt_of(design, name, units) for name in design.readings))
        )
        doubts += [in_page_words(remark, units) for remark in present.remarks]
        speed = echoes.figures("map_speed", design.case.settings["map_speed"], units)
        words = {
            "answer-title": f"At {speed}, {basis.water}",
            "answer": widgets.grid(findings.head(figures, units), rows),
            "given": widgets.notes(f"{name}: {said}." for name, said in given.items() if said),
            "doubts": widgets.notes(f"{doubt}." for doubt in doubts),
            **_worst_first("limits", "At this speed", sorted(limits, key=limits.__getitem__)),
        }
        return self._map(design, state, units) | _children(words)

    def _map(self, design: Design, state: PageState, units: str) -> dict[Place, Any]:
        if design.map_row is None:
            return widgets.picture("map", "No ticked method has a pressure map here", blank())
        result = design.present.result
        mesh = bottom_mesh(result, design.map_row, resolution=_RESOLUTION)
        drawn = (maps.plan if state["look"] == "plan" else maps.solid)(mesh, state["part"], units)
        return widgets.picture("map", f"Pressure, by {result.method[design.map_row]}", drawn)

    def curves(self, state: PageState) -> dict[Place, Any]:
        """The answer in sentences, and all the other pictures."""
        design, pinned, units = self.design(state), self.pinned(state), self.units(state)
        curves, basis = design.curves, findings.basis_of(design, units)
        said, old = findings.sentences(design, units), None
        if pinned:
            try:
                old = findings.columns_of(pinned.curves.result)
                said += findings.sentences(pinned, units, lead="Pinned: by")
            except InputError as error:
                said.append(f"Pinned: {in_page_words(str(error))}.")
        limits = list(findings.limits(curves.result, units, but=design.present.result))
        remarks = [words for words in curves.remarks if words not in design.present.remarks]
        limits += [f"{in_page_words(remark, units)}." for remark in remarks]
        words = {"summary": widgets.notes(said)}
        words |= _worst_first("other-limits", "On the curve", limits)
        return _children(words) | _pictures(design, old, basis, units)


def _pictures(
    design: Design, pinned: Columns | None, basis: findings.Basis, units: str
) -> dict[Place, Any]:
    speed = float(design.case.settings["map_speed"][0]) / KNOT
    chart = boat.Chart(findings.columns_of(design.curves.result), pinned, speed, units, METHODS)
    installed = design.case.settings.get("power")
    power = basis.power.label.removesuffix(" in waves").capitalize()
    in_waves = "wave_height" in design.typed
    present = design.present.result.to_dict()
    afloat = np.flatnonzero((present["status"] == OK) & np.isfinite(present["trim_deg"]))[:1]
    attitude = {key: values[afloat] for key, values in present.items()}
    pictures = {
        "profile": (
            (f"Attitude, by {attitude['method'][0]}", boat.profile(design.craft, attitude, units))
            if afloat.size
            else ("No ticked method has an attitude here", blank())
        ),
        "resistance": (
            f"Resistance {basis.water}",
            chart.resistance(basis.resistance.key, design.thrust),
        ),
        "power-curve": (f"{power} {basis.water}", chart.power(basis.power.key, installed)),
        "trim-curve": ("Trim" + " in calm water" * in_waves, chart.trim()),
        "drag-parts": (f"The drag's parts, by {chart.first_method}", chart.drag_parts()),
        "split": (f"The lift's parts, by {chart.first_method}", chart.lift_parts()),
    }
    shown: dict[Place, Any] = {}
    for name, (title, spec) in pictures.items():
        shown |= widgets.picture(name, title, spec)
    return shown
