"""`savitsky`, `cahi` and `mercier-savitsky`."""

from dataclasses import replace

import numpy as np

from pressure._equilibrium import preplaning, unused
from pressure._equilibrium.model import Flow, Loads, prism_loads
from pressure._equilibrium.problem import Problem
from pressure._equilibrium.roots import immersion_for
from pressure._equilibrium.rows import Rows
from pressure._formulas import cahi, morabito, savitsky
from pressure._methods.base import SLOW, STEEP, TRIM, Method
from pressure._results.flags import Flag, Range
from pressure._types import Array

_NO_THRUST_LINE = "CAHI has no thrust line: the one given is not used"
_NO_VCG = "CAHI puts the centre of pressure at the LCG: the VCG given is not used in the balance"


class _Classical(Method):
    def flags(self, loads: Loads, flow: Flow) -> list[Flag]:
        dry = "the chines are dry at λ {}, but the method takes them to be wet"
        negative = "the formula's dynamic C_L is {}, below 0: the lift split has no meaning"
        return [
            *super().flags(loads, flow),
            Flag("dry_chines", loads.chine <= 0, dry, loads.lam),
            Flag("negative_dynamic_lift", loads.cl_dynamic < 0, negative, loads.cl_dynamic),
        ]


class Savitsky(_Classical):
    name = "savitsky"
    takes_hump_factor = True
    ranges = (
        TRIM,
        STEEP,
        Range("cv", "C_V", 0.6, 13, "outside the range of Savitsky's equation"),
        Range("lambda", "λ", None, 4, "Savitsky's equation ends there"),
    )

    def loads(self, trim: Array, lam: Array, flow: Flow, /) -> Loads:
        deadrise, cv = flow.deadrise, flow.cv
        power, degrees = np.degrees(trim) ** 1.1, np.degrees(deadrise)
        first, second = savitsky.flat_lift(lam, cv)
        dynamic = savitsky.with_deadrise(power * first, degrees)
        static = savitsky.with_deadrise(power * (first + second), degrees) - dynamic
        forces = dynamic, static, lam * savitsky.centre_fraction(lam, cv)
        return prism_loads(trim, lam, deadrise, morabito.sweep(trim, deadrise), forces)


class Cahi(_Classical):
    """The unknowns are the trim and λ of the flat plate that carries the same load."""

    name = "cahi"
    default_drag = "cahi"
    ranges = (
        TRIM,
        SLOW,
        STEEP,
        Range("lambda", "λ", None, 4, "CAHI overstates such wetted lengths badly"),
    )

    def loads(self, trim: Array, plate: Array, flow: Flow, /) -> Loads:
        deadrise, cv = flow.deadrise, flow.cv
        dynamic, static = cahi.lift_slopes(plate, cv)
        cp = cahi.centre(plate, cv)
        lam, added = cahi.with_deadrise(plate, cp, deadrise, cv)
        cot = morabito.sweep(trim + added, deadrise)
        loads = prism_loads(trim + added, lam, deadrise, cot, (trim * dynamic, trim * static, cp))
        return loads._replace(plate=(trim, plate))

    def unknowns(self, trim: Array, lam: Array, flow: Flow) -> tuple[Array, Array]:
        def vee(plate: Array, own: Flow) -> tuple[Array, Array]:
            return cahi.with_deadrise(plate, cahi.centre(plate, own.cv), own.deadrise, own.cv)

        plate = immersion_for(lambda plate, rows: vee(plate, flow.take(rows))[0], lam, 1e3)
        return trim - vee(plate, flow)[1], plate

    def flags(self, loads: Loads, flow: Flow) -> list[Flag]:
        degrees = np.degrees(flow.deadrise)
        text = "deadrise is {} deg, below 5: CAHI's corrections do not tend to the flat plate"
        shallow = Flag("deadrise_low", (degrees > 0) & (degrees < 5 - 1e-9), text, degrees)
        return [*super().flags(loads, flow), shallow]

    def run(self, problem: Problem) -> Rows:
        rows = super().run(replace(problem, thrust_angle_deg=None, thrust_offset=None, vcg=None))
        rows.flags += [
            Flag("thrust_line_ignored", problem.has_thrust_line, _NO_THRUST_LINE),
            Flag("vcg_ignored", problem.vcg is not None, _NO_VCG),
        ]
        return rows


class MercierSavitsky(Method):
    name = preplaning.METHOD
    finds_attitude = False
    most_froude = preplaning.HANDOVER[0]

    def run(self, problem: Problem) -> Rows:
        rows = preplaning.alone(problem)
        rows.flags += unused.by_regression(problem)
        return rows
