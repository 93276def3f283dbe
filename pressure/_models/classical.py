"""The closed-form methods: `savitsky` and `cahi`."""

from __future__ import annotations

import numpy as np

from pressure._formulas import cahi, morabito, savitsky
from pressure._models.base import Flow, Loads, Model, prism_loads, size_for
from pressure._models.prism import SLOW, STEEP, TRIM
from pressure._results.flags import Flag, Range
from pressure._types import Array


class _Classical(Model):
    def flags(self, loads: Loads, flow: Flow) -> list[Flag]:
        dry = "the chines are dry at λ {}, below cot α / 4: the method assumes that they are wet"
        negative = "the formula's dynamic C_L is {}, below 0: the lift split has no meaning"
        return [
            *super().flags(loads, flow),
            Flag("dry_chines", loads.chine <= 0, dry, loads.lam),
            Flag("negative_dynamic_lift", loads.cl_dynamic < 0, negative, loads.cl_dynamic),
        ]


class Savitsky(_Classical):
    ranges = (
        TRIM,
        STEEP,
        Range("cv", "C_V", 0.6, 13, "outside the range of Savitsky's equation"),
        Range("lambda", "λ", None, 4, "Savitsky's equation ends there"),
    )

    def loads(self, trim: Array, size: Array, flow: Flow) -> Loads:
        deadrise, cv = flow.deadrise, flow.cv
        power, degrees = np.degrees(trim) ** 1.1, np.degrees(deadrise)
        first, second = savitsky.flat_lift(size, cv)
        dynamic = savitsky.with_deadrise(power * first, degrees)
        static = savitsky.with_deadrise(power * (first + second), degrees) - dynamic
        forces = dynamic, static, size * savitsky.centre_fraction(size, cv)
        return prism_loads(trim, size, deadrise, morabito.sweep(trim, deadrise), forces)


class Cahi(_Classical):
    """The unknowns are the trim and λ of the flat plate that carries the same load."""

    ranges = (
        TRIM,
        SLOW,
        STEEP,
        Range("lambda", "λ", None, 4, "CAHI overstates such wetted lengths badly"),
    )

    def loads(self, trim: Array, size: Array, flow: Flow) -> Loads:
        deadrise, cv = flow.deadrise, flow.cv
        dynamic, static = cahi.lift_slopes(size, cv)
        cp = cahi.centre(size, cv)
        lam, added = cahi.with_deadrise(size, cp, deadrise, cv)
        cot = morabito.sweep(trim + added, deadrise)
        loads = prism_loads(trim + added, lam, deadrise, cot, (trim * dynamic, trim * static, cp))
        return loads._replace(plate=(trim, size))

    def unknowns(self, trim: Array, lam: Array, flow: Flow) -> tuple[Array, Array]:
        deadrise, cv = flow.deadrise, flow.cv

        def vee(plate: Array) -> tuple[Array, Array]:
            return cahi.with_deadrise(plate, cahi.centre(plate, cv), deadrise, cv)

        plate = size_for(lambda size: vee(size)[0], lam, 1e3)
        return trim - vee(plate)[1], plate

    def flags(self, loads: Loads, flow: Flow) -> list[Flag]:
        degrees = np.degrees(flow.deadrise)
        text = "deadrise is {} deg, below 5: CAHI's corrections do not tend to the flat plate"
        shallow = Flag("deadrise_low", (degrees > 0) & (degrees < 5 - 1e-9), text, degrees)
        return [*super().flags(loads, flow), shallow]
