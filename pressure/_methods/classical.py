"""`savitsky`, `cahi` and `mercier-savitsky`."""

from __future__ import annotations

from dataclasses import replace

from pressure._equilibrium import preplaning, unused
from pressure._equilibrium.problem import Problem
from pressure._equilibrium.rows import Rows
from pressure._inputs.hull import Hull
from pressure._methods.base import Method
from pressure._models import classical
from pressure._models.base import Model
from pressure._results.flags import Flag

_NO_THRUST_LINE = "CAHI has no thrust line: the one given is not used"
_NO_VCG = "CAHI puts the centre of pressure at the LCG: the VCG given is not used in the balance"


class Savitsky(Method):
    name = "savitsky"
    takes_hump_factor = True

    def model(self, hull: Hull | None) -> Model:
        return classical.Savitsky()


class Cahi(Method):
    name = "cahi"
    default_drag = "cahi"

    def model(self, hull: Hull | None) -> Model:
        return classical.Cahi()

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
