"""The view of a surface at a held attitude: all that it shows, as functions of its state."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from pressure._calculations.lift import lift
from pressure._comparing.compare import compare
from pressure._comparing.comparison import Comparison, Cut, cuts_of
from pressure._explore import uploads, widgets
from pressure._explore.design import FieldError
from pressure._explore.stages import PageState, Place, Stage, View
from pressure._explore.surface_layout import CONTROLS, FACTORS, FORCES, MAPS, SCORES, SLIDERS
from pressure._explore.wording import in_page_words
from pressure._files.lists import parse_values
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import QUANTITIES
from pressure._interactive_plots import maps, surface
from pressure._interactive_plots.comparison import score_rows
from pressure._interactive_plots.figure import dots
from pressure._pressure_meshes.bottom import Mesh, bottom_mesh, bottom_only, check_part
from pressure._results.result import join
from pressure._static_plots.scale import scale_of

_KEYS = ("method", "cl", "cl_lower", "cl_upper", "cl_dynamic", "cl_static", "cp_beams", "p_peak_q")
_LABELS = {"part": "Pressure", "trim": "trim", "deadrise": "deadrise", "lambda": "λ", "cv": "C_V"}
_OF_CUTS = {"cut-x": "x_beams", "cut-y": "y_beams"}
_RESOLUTION = 16
_KEPT = 8
_LAMBDAS = np.linspace(0.5, 10, 39)
_NO_FILE = "Drop in a table with the columns x_beams, y_beams and p_q."
_Attitude = tuple[float, float, float, float]


def words(message: str) -> str:
    return in_page_words(message, labels=_LABELS)


def _notes(said: Mapping[str, str]) -> Any:
    return widgets.notes(f"{name.replace('_', ' ')}: {words(note)}." for name, note in said.items())


def number_in(field: str, typed: str | None) -> float:
    """One of the view's fields, read as its flag would be."""
    quantity = QUANTITIES[_OF_CUTS.get(field, field)]
    try:
        if not (typed := str(typed or "").strip()):
            raise InputError(f"{quantity.name} is missing")
        if (values := parse_values(typed, quantity)).size > 1:
            raise InputError(f"{quantity.name} is {typed!r}; the page takes one number")
    except InputError as error:
        raise FieldError({f"held-{field}": str(error)}) from None
    return float(values[0])


def _attitude(state: PageState) -> _Attitude:
    trim, deadrise, lam, cv = (number_in(name, state[name]) for name in SLIDERS)
    return trim, deadrise, lam, cv


def _methods(state: PageState) -> tuple[str, ...]:
    return tuple(dict.fromkeys((state["first"], state["second"])))


@lru_cache(_KEPT)
def _meshes(attitude: _Attitude, names: tuple[str, ...]) -> dict[str, Mesh]:
    return {
        name: bottom_only(bottom_mesh(lift(*attitude, name), resolution=_RESOLUTION))
        for name in names
    }


class Surface:
    def __init__(self, shelf: uploads.Shelf) -> None:
        self.shelf = shelf
        self._compared = lru_cache(_KEPT)(self._compare)
        stages = Stage(MAPS, self.maps), Stage(FORCES, self.forces), Stage(SCORES, self.scores)
        self.view = View("Surface", CONTROLS, stages, words)

    def comparison(
        self, gauges: Mapping[str, Any], names: tuple[str, ...], part: str
    ) -> Comparison:
        """`gauges` has the key of a dropped file, and the values that the file lacks."""
        return self._compared(gauges["key"], names, part, *gauges["lacking"].items())

    def _compare(
        self, key: str, names: tuple[str, ...], part: str, *lacking: tuple[str, float]
    ) -> Comparison:
        with uploads.on_disk(self.shelf.get(key)) as (path, _):
            defaults: dict[str, Any] = dict(lacking)
            measured = "dynamic" if part == "dynamic" else "total"
            found = compare(path, names, part=measured, **defaults)
        if not cuts_of(found):
            raise InputError("the file holds no pressures; it needs x_beams, y_beams and p_q")
        return found

    def _gauges(self, state: PageState) -> tuple[list[Cut], str]:
        """The measured points to draw, or why they are hidden."""
        if not state["gauges"] or state["part"] == "buoyant":
            return [], ""
        try:
            cuts = cuts_of(self.comparison(state["gauges"], _methods(state), state["part"]))
        except InputError:  # the scores say why
            return [], ""
        own = [cut for cut in cuts if cut.run == state["run"] and cut.method == state["first"]]
        # Dynamic pressure does not depend on C_V, which its file may lack.
        held = _attitude(state)[: 3 if state["part"] == "dynamic" else 4]
        shown = [cut for cut in own if np.allclose(cut.attitude[: len(held)], held, rtol=1e-3)]
        return shown, "; the sliders have left the measured run" * bool(own and not shown)

    def maps(self, state: PageState) -> dict[Place, Any]:
        meshes, part = _meshes(_attitude(state), _methods(state)), state["part"]
        first, second = meshes[state["first"]], meshes[state["second"]]
        x, y = (number_in(name, state[name]) for name in _OF_CUTS)
        grid = maps.PlanGrid.over([first, second])
        scale = scale_of(first, first.point_data[f"p_{check_part(part)}_q"])
        plans = [maps.plan(mesh, part, "si", grid, scale) for mesh in (first, second)]
        plans.append(maps.difference(first, second, part, grid))
        cross = dots([x], [y], "cuts", "#ff7f0e", "cross", hoverinfo="skip", showlegend=False)
        for plan in plans:
            plan["data"].append(cross)
        gauges, hidden = self._gauges(state)
        along = surface.cuts(meshes, part, y, False, gauges)
        across = surface.cuts(meshes, part, x, True, gauges)
        return {
            **widgets.picture("first-map", state["first"], plans[0]),
            **widgets.picture("second-map", state["second"], plans[1]),
            **widgets.picture("difference", "The second less the first", plans[2]),
            **widgets.picture("along", f"Along the bottom, at y = {y:g} beams{hidden}", along),
            **widgets.picture("across", f"Across it, at x = {x:g} beams", across),
        }

    def forces(self, state: PageState) -> dict[Place, Any]:
        (trim, deadrise, lam, cv), names = _attitude(state), _methods(state)
        here = join([lift(trim, deadrise, [lam], cv, name) for name in names])
        sweeps = {name: lift(trim, deadrise, _LAMBDAS, cv, name) for name in names}
        shown = widgets.picture("lift-split", "Lift split against λ", surface.split(sweeps, lam))
        for name, spec in surface.factors(trim, deadrise, lam).items():
            shown |= widgets.picture(name, FACTORS[name], spec)
        said = [widgets.table(here.to_dict(), _KEYS), _notes(here.notes)]
        return shown | {("lift", "children"): said}

    def scores(self, state: PageState) -> dict[Place, Any]:
        if not (gauges := state["gauges"]):
            return {("scores", "children"): _NO_FILE}
        found = self.comparison(gauges, _methods(state), state["part"])
        said = {"file": self.shelf.get(gauges["key"]).name}
        said |= {"note": "; ".join(found.warnings)} if found.warnings else {}
        if lacking := ", ".join(f"{name} {value:g}" for name, value in gauges["lacking"].items()):
            said["from the sliders when the file was dropped, since it lacks them"] = lacking
        head, *rows = score_rows(found)
        table = widgets.grid([(label, "") for label in head], rows)
        return {("scores", "children"): [table, _notes(said | dict(found.notes))]}
