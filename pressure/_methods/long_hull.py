"""`long-hull`, this project's own method."""

from typing import Literal

import numpy as np

from pressure._equilibrium import wavemaking
from pressure._equilibrium.model import ANY_TRIM, BOW_UP_ONLY, Flow, Loads, SideArea, SolverAxes
from pressure._equilibrium.problem import Problem
from pressure._equilibrium.rest import assumed_bow, starting_at_rest
from pressure._equilibrium.rows import Rows
from pressure._fields.base import Field
from pressure._fields.long_hull import LongHullField, LongHullOnPrism
from pressure._formulas.constants import SHIPPED, Constants
from pressure._geometry.bodies import Body, body_of
from pressure._geometry.hydrostatics import freeboard
from pressure._geometry.state import State
from pressure._geometry.wetted import WettedSurface
from pressure._inputs.hull import Hull
from pressure._methods.base import LONG, STEEP, TRIM, sheer_flag
from pressure._methods.integrated import Integrated
from pressure._results.flags import Flag, only
from pressure._types import Array, Mask

# Below this C_V the dynamic field carries about 1 % of the weight, so its ranges do not matter.
_CV_THAT_MATTERS = 0.5
# The fast path has one cell to a section, so more of them fit the cache.
_PRISMS_TOGETHER = 600
# About how an ordinary boat runs by this method, which spares the solver a step.
_TRIM_OVER_SAVITSKYS, _LAMBDA_OVER_SAVITSKYS = 0.87, 1.05
# Another balance is sought if the stem is within these shares of the draught of the water, or if
# the keel turns up by so much over the aft half. A prism's end recedes, so it seldom digs in.
_NEARLY_WET_PRISM, _NEARLY_WET_HULL, _MUCH_ROCKER = 0.1, 0.5, np.radians(3)
# A prism with no length is flagged if, below planing, it wets this many usual lengths.
_MOST_USUAL_LENGTHS = 1.1
# A chine that lies awash dries all at once. For spray it dries as if it had at least this slope.
_AWASH_SLOPE = 0.01
# Suction above this share of the whole lift is flagged.
_MOST_SUCTION = 0.2
# The transom's loss is that of a slender hull. On a shorter plate the lift falls below a wing's.
_SHORTEST = 0.5


class LongHullMethod(Integrated):
    name = nearest_scored = "long-hull"
    ranges = (TRIM, LONG, STEEP)
    from_rest = runs_in_waves = True
    suction_note = "the flow is taken to cling to it, which no measurement checks"

    def __init__(self, name: str = name, constants: Constants = SHIPPED) -> None:
        self.name, self.constants = name, constants

    def seconds(self, hull: Hull | None) -> float:
        return 2e-5 if hull is None else 2e-3

    def run(self, problem: Problem) -> Rows:
        waves = wavemaking.drag(problem)
        rows = super().run(starting_at_rest(problem.noting(wavemaking=waves)))
        if (adrift := np.isnan(waves)).any():
            rows.status = np.where(adrift, np.array(wavemaking.ADRIFT, object), rows.status)
        rows.flags.append(assumed_bow(problem, "the wave-making", waves > 0))
        if problem.length is None:
            rows.flags.append(
                _endless_flag(rows["keel_length_m"] / problem.likely_length, waves > 0)
            )
        return rows

    def axes(self, flow: Flow) -> SolverAxes:
        """A body that has a bow may float level or bow down."""
        return ANY_TRIM if flow.hull or np.isfinite(flow.length).all() else BOW_UP_ONLY

    def start(self, trim: Array, lam: Array, flow: Flow) -> tuple[Array, Array]:
        return super().start(trim * _TRIM_OVER_SAVITSKYS, lam * _LAMBDA_OVER_SAVITSKYS, flow)

    def may_fold(self, trim: Array, draft: Array, flow: Flow) -> Mask | Literal[False]:
        """A stem that digs in, or suction aft, can grow faster than the lift that opposes it."""
        if self.axes(flow) is not ANY_TRIM:
            return False
        body = self.body(flow)
        stem = np.asarray(body.length, float)
        level = State(trim, draft).waterline().at(stem)
        near = _NEARLY_WET_PRISM if body.is_prism else _NEARLY_WET_HULL
        clear = level - body.section(stem).keel_z < -near * draft
        return ~clear | (body.rocker > _MUCH_ROCKER)

    def field_on(self, surface: WettedSurface, cv: Array) -> Field:
        kind = LongHullOnPrism if surface.body.is_prism else LongHullField
        return kind(surface, cv, self.constants)

    def body(self, flow: Flow) -> Body:
        length = flow.length * flow.overrun
        return body_of(flow.hull, flow.deadrise, length, flow.rough, self.constants.bend_length)

    def together(self, flow: Flow) -> int:
        return _PRISMS_TOGETHER if flow.hull is None else super().together(flow)

    def loads_of(self, field: Field) -> Loads:
        assert isinstance(field, LongHullField)
        body, points, water = field.surface.body, field.bottom.points, field.side_water
        girth = body.side_girth(points.x, water.at(points.x), points.section)
        area = 2 * (girth * field.bottom.lengths).sum(0)
        # The wet side is nearly a triangle that stands on the chine.
        run = area / (2 * np.maximum(girth.max(0), 1e-12))
        sides = SideArea(area, (2 * body.transom.rise + water.aft) / 3, run)
        loads = super().loads_of(field)
        chine = loads.chine
        if not body.is_prism:
            chine = np.minimum(chine, points.over_chine.max(0) / _AWASH_SLOPE)
        return loads._replace(sides=sides, sweep=2 * (loads.keel - chine) / loads.wetted_beam)

    def flags_of(self, field: Field, loads: Loads, flow: Flow) -> list[Flag]:
        assert isinstance(field, LongHullField)
        surface, flags = field.surface, super().flags_of(field, loads, flow)
        if not surface.body.is_prism:
            flags.append(_suction_flag(field, loads))
        flags.append(_short_flag(loads))
        at_any_speed = [flag for flag in flags if flag.name == "bow_immersed"]
        planing = only((f for f in flags if f.name != "bow_immersed"), flow.cv > _CV_THAT_MATTERS)
        return [*planing, *at_any_speed, sheer_flag(freeboard(surface.body, surface.water))]


def _endless_flag(ratio: Array, slow: Mask) -> Flag:
    text = (
        "with no length the slow prism floats on {} times the keel of a usual boat, so its "
        "resistance may be a quarter low: give --length"
    )
    return Flag("keel_longer_than_hull", slow & (ratio > _MOST_USUAL_LENGTHS), text, ratio)


def _short_flag(loads: Loads) -> Flag:
    text = (
        f"the wetted bottom is only {{}} times as long as it is wide, below {_SHORTEST:g}: "
        "the lift of so short a plate is too low, by up to two thirds"
    )
    ratio = loads.lam / np.maximum(loads.wetted_beam, 1e-9) ** 2
    return Flag("lambda_low", ratio < _SHORTEST, text, ratio)


def _suction_flag(field: LongHullField, loads: Loads) -> Flag:
    suction = field.suction()
    lift = loads.cl_dynamic + loads.cl_static
    text = (
        "rocker sucks the hull down with {} of its "
        f"lift, above {_MOST_SUCTION:g}: no measurement checks that, and the flow may leave it"
    )
    # A held hull may be sucked down by more than it is lifted.
    is_high = suction > _MOST_SUCTION * np.maximum(lift, 0)
    return Flag("suction_high", is_high, text, suction / abs(lift))
