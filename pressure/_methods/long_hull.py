"""`long-hull`, this project's own method."""

from __future__ import annotations

from pressure._equilibrium.planing import plane
from pressure._equilibrium.problem import Problem
from pressure._equilibrium.rest import starting_at_rest
from pressure._equilibrium.rows import Rows
from pressure._inputs.hull import Hull
from pressure._methods.base import Method
from pressure._models import long_hull_field
from pressure._models.base import Model


class LongHull(Method):
    name = "long-hull"
    has_map = has_field = sees_hull = from_rest = True

    def seconds(self, hull: Hull | None) -> float:
        return 2e-5 if hull is None else 2e-3

    def model(self, hull: Hull | None) -> Model:
        return long_hull_field.LongHull(hull)

    def run(self, problem: Problem) -> Rows:
        model = long_hull_field.LongHull(problem.hull, ends=problem.length is not None)
        return plane(model, self.name, starting_at_rest(problem))
