"""Every force on the craft at an attitude, and what is left unbalanced (docs/models.md)."""

from typing import NamedTuple

import numpy as np

from pressure._equilibrium.model import Loads, Model, SideArea
from pressure._equilibrium.problem import Problem, given
from pressure._formulas import added, cahi, friction, morabito, savitsky
from pressure._types import Array

# The lines are turbulent ones. Below this they would overstate a sliver of wet side.
_LEAST_SIDE_REYNOLDS = 1e5


class Forces(NamedTuple):
    """SI units, for the whole craft. The drags are horizontal and add up to the resistance."""

    loads: Loads
    bottom_speed: Array
    reynolds: Array
    cf: Array
    wetted_area: Array
    drags: dict[str, Array]
    flap_lift: Array
    flap_centre: Array
    thrust: Array
    # Without the thrust: the upward force, the force square to the keel, and the bow-up moment
    # about the centre of gravity.
    lift: Array
    normal: Array
    moment: Array
    # ln(upward force / weight), and the bow-down moment over the normal forces × LCG.
    heave: Array
    pitch: Array


def air_and_appendages(problem: Problem, bare: Array) -> dict[str, Array]:
    """The drags that need no attitude, given the bare hull's resistance."""
    drags = {}
    if problem.air_area is not None:
        coefficient = given(problem.air_cd, added.AIR_DRAG_COEFFICIENT)
        drags["air"] = added.air_drag(problem.speed, problem.air_area, coefficient)
    if problem.appendage_area is not None:
        drags["appendage"] = problem.q * problem.appendage_area * given(problem.appendage_cd)
    if problem.appendage_percent is not None:
        drags["appendage"] = drags.get("appendage", 0) + bare * problem.appendage_percent / 100
    return drags


def transom_in_water(problem: Problem, loads: Loads) -> Array:
    """The wetted beam of the transom, in metres."""
    if loads.transom is not None:
        return problem.transom_beam * loads.transom
    wetted = problem.beam * np.where(loads.chine > 0, 1.0, loads.wetted_beam)
    return np.minimum(wetted, problem.transom_beam)


def flaps(problem: Problem, hulls: int, loads: Loads | None = None) -> tuple[Array, Array]:
    """The lift of the flaps' wetted span, and where it acts ahead of the transom."""
    if problem.flap_chord is None:
        return given(None), given(None)
    beam = problem.transom_beam if loads is None else transom_in_water(problem, loads)
    chord, span = problem.flap_chord, np.minimum(given(problem.flap_span, beam), beam)
    lift = hulls * added.flap_lift(chord, span, given(problem.flap_angle_deg), problem.q)
    return lift, added.flap_centre(chord, span, beam)


def friction_drag(problem: Problem, loads: Loads) -> tuple[Array, Array, Array, Array, Array]:
    """One hull's friction along the keel, with V_m/V, Re, C_F and the wetted area over b²."""
    if problem.drag == "savitsky":
        ratio = savitsky.bottom_speed_ratio(loads.cl_dynamic, loads.lam, loads.trim)
    else:
        plate = loads.plate or (loads.trim, loads.lam / loads.wetted_beam**2)
        ratio = cahi.bottom_speed_ratio(*plate)
    reynolds = problem.beam_reynolds * ratio * loads.lam / loads.wetted_beam
    cf = friction.LINES[problem.friction](np.maximum(reynolds, friction.LEAST_REYNOLDS))
    area = loads.lam / np.cos(loads.deadrise)
    allowance = problem.allowance_at(reynolds, problem.beam * loads.lam / loads.wetted_beam)
    drag = problem.unit_force * ratio * ratio * (cf + allowance) * area
    return drag, ratio, reynolds, cf, area


def side_drag(problem: Problem, sides: SideArea) -> Array:
    """Friction on the wet sides, which lie in the free stream and have their own short run."""
    reynolds = np.maximum(problem.beam_reynolds * sides.run, _LEAST_SIDE_REYNOLDS)
    cf = friction.LINES[problem.friction](reynolds)
    allowance = problem.allowance_at(reynolds, reynolds * problem.viscosity / problem.speed)
    return problem.unit_force * (cf + allowance) * sides.area


def _spray(problem: Problem, loads: Loads, sweep: Array) -> Array:
    w = loads.wetted_beam
    spray = added.spray_drag(sweep, loads.deadrise, problem.beam_reynolds * w)
    return problem.unit_force * w * w * spray


def published_spray(problem: Problem, loads: Loads) -> Array:
    """One hull's, on the stagnation line of a prism."""
    return _spray(problem, loads, morabito.sweep(loads.trim, loads.deadrise))


def _beyond_the_field(problem: Problem, loads: Loads) -> dict[str, Array]:
    """What a model that holds from rest adds to the bare hull: waves, and spray as it planes.

    Neither has a lever, so the attitude is that of the field and the friction.
    """
    drags = {} if problem.wavemaking is None else {"wavemaking": problem.wavemaking}
    if problem.spray and loads.sweep is not None:
        drags["spray"] = problem.spray_share * _spray(problem, loads, loads.sweep)
    return drags


def evaluate(model: Model, problem: Problem, trim: Array, immersion: Array) -> Forces:
    return add_up(model.loads(trim, immersion, problem.flow), model.hulls, problem)


def add_up(loads: Loads, hulls: int, problem: Problem) -> Forces:
    beam, lcg, unit = problem.beam, problem.lcg, hulls * problem.unit_force
    tan = np.tan(loads.trim)
    cos = 1 / np.sqrt(1 + tan * tan)  # several times as quick as the cosine
    lift = unit * (loads.cl_dynamic + loads.cl_static)
    flap_lift, flap_centre = flaps(problem, hulls, loads)
    upward = lift + flap_lift

    along, ratio, reynolds, cf, area = friction_drag(problem, loads)
    along = hulls * along
    # Flap lift is pressure on the trimmed bottom too, so it shares in the pressure drag.
    drags = {"pressure": upward * tan, "friction": along / cos}
    # What acts along the keel, beside the bottom's friction. With no VCG it has no lever.
    axial, axial_moment = given(None), given(None)
    if loads.axial is not None:
        axial = unit * loads.axial.force
        drags["pressure"] = drags["pressure"] + axial / cos
        if problem.vcg is not None:
            axial_moment = axial * problem.vcg - unit * loads.axial.moment * beam
    if loads.sides is not None:
        side = side_drag(problem, loads.sides)
        drags["side"], axial = side / cos, axial + side
        if problem.vcg is not None:
            axial_moment = axial_moment + side * (problem.vcg - loads.sides.height * beam)
    normal = lift / cos + (along + axial) * tan
    moment = normal * (lcg - loads.centre * beam) + axial_moment

    drags |= _beyond_the_field(problem, loads)
    bare = sum(drags.values(), given(None))
    extras = air_and_appendages(problem, bare)
    if problem.flap_chord is not None:
        extras["flap"] = added.flap_drag(
            flap_lift, np.degrees(loads.trim), given(problem.flap_angle_deg)
        )
        moment = moment + flap_lift / cos * (lcg - flap_centre)
    if problem.spray and loads.sweep is None:
        extras["spray"] = hulls * published_spray(problem, loads)
    resistance = sum(extras.values(), bare)
    if problem.vcg is not None:
        # Air acts through the centre of gravity; the other drags share friction's line.
        wet = sum((drag for name, drag in extras.items() if name != "air"), along)
        moment = moment + wet * (problem.vcg - loads.friction_height * beam)

    thrust, unpowered = resistance, (upward, normal + flap_lift / cos, -moment)
    if problem.has_thrust_line:
        line = np.tan(np.radians(given(problem.thrust_angle_deg)))
        slope = (tan + line) / (1 - tan * line)
        thrust = resistance * np.sqrt(1 + slope * slope)
        upward = upward + resistance * slope
        moment = moment - thrust * given(problem.thrust_offset)
    return Forces(
        loads,
        ratio * problem.speed,
        reynolds,
        cf,
        area * (hulls * beam * beam),
        drags | extras,
        flap_lift,
        flap_centre,
        thrust,
        *unpowered,
        np.log(np.maximum(upward / problem.weight, 1e-12)),
        moment / ((abs(normal) + flap_lift) * lcg),
    )
