"""One step of a run, with the pressure on its hull."""

import math

import numpy as np

from pressure._constants import ATMOSPHERE
from pressure._formulas import added
from pressure._geometry.bodies import STEEPEST_SLOPE
from pressure._geometry.state import State, Wave
from pressure._results.bottom import RowField, Running
from pressure._results.flags import Flag
from pressure._results.kinds import InstantResult
from pressure._results.result import Cells
from pressure._results.status import OK
from pressure._seakeeping import kernel, layout
from pressure._seakeeping.field import InstantField, InstantSurface
from pressure._seakeeping.layout import Motion, StripLoads
from pressure._seakeeping.passage import Passage
from pressure._seakeeping.runs import Stretch
from pressure._seakeeping.vessel import Vessel
from pressure._types import Array

# The pressure is drawn on strips that are this many times as close as the run's.
_CLOSER = 8
_MOST_MATCHED, _LEAST = 0.2, 1e-12


def field_at(vessel: Vessel, stretch: Stretch, index: int) -> InstantField:
    from scipy.interpolate import CubicSpline  # a run without instants is spared its load

    step, water = _step(vessel, stretch, index)
    fine, along = vessel.finer(_CLOSER), CubicSpline(vessel.middles(), water, axis=1)
    x, trim = fine.middles(), step[2]
    loads = _matched(fine.loads(np.ascontiguousarray(along(x)), step), vessel.loads(water, step))

    def elevation(x: Array) -> Array:
        return along(x)[layout.ELEVATION] / math.cos(trim)

    def rising(x: Array) -> Array:
        return along(x)[layout.RISING] / vessel.boat.speed

    draft = np.asarray(vessel.height_of(trim, 0.0) - step[1])
    surface = InstantSurface(
        vessel.body, State(np.asarray(trim), draft, wave=Wave(elevation, rising))
    )
    return InstantField(surface, x, loads, vessel.dry_share, vessel.boat.constants)


def _matched(fine: StripLoads, own: StripLoads) -> StripLoads:
    """The close strips' loads, with the force of the run's own.

    The two differ where a slam is shorter than a strip: by about 1 %, and more on a flat bottom.
    """
    lacking = _normal(own).mean() - _normal(fine).mean()
    pressing = np.maximum(fine.impact, 0)
    share = np.clip(lacking / max(pressing.mean(), _LEAST), -_MOST_MATCHED, _MOST_MATCHED)
    return fine._replace(impact=fine.impact + share * pressing)


def _normal(loads: StripLoads) -> Array:
    return loads.impact + loads.spread_evenly + loads.static


def _step(vessel: Vessel, stretch: Stretch, index: int) -> tuple[Array, Array]:
    """A row of the history, and the water at the strips then."""
    step = np.array([values[index] for values in stretch.history])
    water = np.empty((len(layout.WATER), vessel.count))
    kernel.water_at(stretch.surface, step[0], water)
    return step, water


@np.errstate(all="ignore")
def instant_of(passage: Passage, stretch: Stretch, index: int, flags: list[Flag]) -> InstantResult:
    vessel, scale = passage.run.vessel, passage.scale
    step, water = _step(vessel, stretch, index)
    field, motion = field_at(vessel, stretch, index), Motion(*step[1:5])
    columns: dict[str, Cells] = {"speed_m_s": vessel.boat.speed * scale.metres / scale.seconds}
    columns |= {key: v[index] for key, v in passage.columns_of(stretch).items() if key != "record"}
    columns["pitch_acceleration_deg_s2"] = math.degrees(step[6]) / scale.seconds**2
    columns["draft_m"] = draft = float(field.surface.state.draft) * scale.metres
    loads = vessel.loads(water, step)
    columns |= _forces(passage, loads, motion)
    transom = 2 * float(loads.wetted_half[0])
    flaps = vessel.boat.flap_lift * min(transom / vessel.boat.flap_span, 1) * scale.newtons
    columns |= {"flap_lift_n": flaps, "method": passage.method, "status": OK}
    flap_centre = (vessel.lcg + vessel.boat.flap_arm) * scale.metres
    hinge = added.flap_hinge_moment(np.asarray(flaps), np.asarray(vessel.flap_chord * scale.metres))
    weight, length = vessel.boat.mass * scale.newtons, vessel.length * scale.metres
    title = (
        f"in waves at {columns['time_s']:.2f} s: trim {columns['trim_deg']:.3g}°, "
        f"{columns['acceleration_cg_g']:.2f} g at the centre of gravity"
    )
    row = RowField(
        field,
        motion.trim,
        draft / scale.metres,
        title,
        scale.metres,
        scale.pascals,
        over_q=2 / vessel.boat.speed**2,
        running=Running(length, 0.0, weight, flaps, flap_centre, hinge),
        inertia=vessel.inertia(scale.metres, scale.density),
    )
    return InstantResult(columns, (), [*flags, _vacuum_flag(field, scale.pascals)], lambda _: row)


def _vacuum_flag(field: InstantField, pascals: float) -> Flag:
    """A section's least pressure is at its keel."""
    least = float(np.add(*field.at(field.x, 0 * field.x)).min()) * pascals
    text = (
        "the pressure falls to {} Pa, which is below a vacuum: real water would leave the hull "
        "there, so the suction and the pitching are overstated"
    )
    return Flag("below_vacuum", least < -ATMOSPHERE, text, least)


def _forces(passage: Passage, loads: StripLoads, motion: Motion) -> dict[str, float]:
    """Those of the run's own strips, which moved the boat."""
    vessel, scale = passage.run.vessel, passage.scale
    strips, length = vessel.strips, vessel.boat.strip_length
    slope = strips.keel_slope + loads.wetted_half / 2 * strips.tan_slope
    upward = math.cos(motion.trim) - np.minimum(slope, STEEPEST_SLOPE) * math.sin(motion.trim)
    dynamic = loads.impact + loads.spread_evenly
    normal = _normal(loads)
    return {
        "lift_dynamic_n": float(dynamic @ upward) * length * scale.newtons,
        "lift_static_n": float(loads.static @ upward) * length * scale.newtons,
        "cp_m": float(normal @ vessel.middles() / normal.sum()) * scale.metres,
    }
