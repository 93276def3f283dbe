"""What every method says of itself, so that no other stage needs to know it by name."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from pressure._equilibrium.model import Flow, Model
from pressure._equilibrium.planing import plane
from pressure._equilibrium.problem import Problem
from pressure._equilibrium.rows import Rows
from pressure._inputs.hull import Hull, doubts_of
from pressure._results.flags import Flag
from pressure._types import Array, Index, Real


class Held(NamedTuple):
    """Attitudes that are given, not found: radians, and a trim and λ for every row."""

    trim: Array
    lam: Array
    flow: Flow

    def take(self, rows: Index) -> Held:
        return Held(self.trim[rows], self.lam[rows], self.flow.take(rows))


class Method:
    """A method that balances a craft on one lift model. Subclasses say where they differ."""

    name: str
    # It finds trim and wetted length, and so answers `lift` and needs a beam, deadrise and LCG.
    finds_attitude = True
    # It gives a map of the bottom; and the pressure at any point, for `field` and `loads`.
    has_map = False
    has_field = False
    # It sees a real hull's shape, and not only its equivalent prism.
    sees_hull = False
    # It knows catamarans and single-deadrise hulls.
    has_layouts = False
    # It holds at every speed from rest, and counts the wet sides.
    from_rest = False
    takes_hump_factor = False
    # It takes many rows at once.
    takes_arrays = True
    # How much its resistance wavers as the attitude changes.
    ripple_percent = 0.0
    default_drag = "savitsky"
    # Where a search for the top speed ends, in Fn∇.
    most_froude = 12.0
    # What the reader of its map should know.
    map_note = ""

    def seconds(self, hull: Hull | None) -> float:
        """Roughly how dear one row is, for sizing tasks and searches."""
        return 2e-6

    def is_dear(self, hull: Hull | None) -> bool:
        """Whether a search must be sparing with its trials."""
        return self.seconds(hull) > 0.1

    def model(self, hull: Hull | None) -> Model:
        raise NotImplementedError

    def models(self, blocks: Sequence[Held], hull: Hull | None) -> list[Model]:
        """A model for each block of given attitudes."""
        return [self.model(hull)] * len(blocks)

    def run(self, problem: Problem) -> Rows:
        return plane(self.model(problem.hull), self.name, problem)

    def hull_flags(self, hull: Hull | None, wetted_keel_m: Real) -> list[Flag]:
        if hull is None:
            return []
        if self.sees_hull:
            return doubt_flags(hull, wetted_keel_m)
        text = (
            f"the method sees a prism with the hull's greatest chine beam, {hull.beam:.4g} m, "
            f"and its deadrise at mid-length, {hull.deadrise_deg:.3g} deg"
        )
        return [Flag("equivalent_prism", True, text), *doubt_flags(hull, hull.length / 2)]


def doubt_flags(hull: Hull, reach: Real) -> list[Flag]:
    """For the rows that rest on the hull from its transom to `reach` metres."""
    return [
        Flag("doubtful_hull", reach > doubt.start, f"{doubt} (see pressure hull -o lines.png)")
        for doubt in doubts_of(hull)
    ]
