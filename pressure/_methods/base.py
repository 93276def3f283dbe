"""What every method says of itself, so that no other stage needs to know it by name."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pressure._equilibrium.model import Flow, Loads, Model
from pressure._equilibrium.planing import run_planing
from pressure._equilibrium.problem import Problem
from pressure._equilibrium.rows import Rows
from pressure._formulas.constants import SHIPPED
from pressure._geometry import buttock
from pressure._inputs.hull import Hull, doubts_of
from pressure._results.flags import Flag, Range
from pressure._types import Array, Index, Real

TRIM = Range("trim", "trim in degrees", 2, 15, "outside the tests behind the planing equations")
SLOW = Range("cv", "C_V", 1.5, None, "the bow and sides are wet, which the method ignores")
LONG = Range("lambda", "λ", None, 8.3, "longer than any measurement that we have checked against")
STEEP = Range("deadrise", "deadrise in degrees", None, 40, "steeper than the surfaces tested")
_MOST_HOOK_DEG = 1.0


class Held(NamedTuple):
    """Attitudes that are given, not found: radians, and a trim and λ for every row."""

    trim: Array
    lam: Array
    flow: Flow

    def take(self, rows: Index) -> Held:
        return Held(self.trim[rows], self.lam[rows], self.flow.take(rows))


class Method(Model):
    """A lift model under a name, with what it can do. Subclasses say where they differ."""

    # Only `long-hull` reads these.
    constants = SHIPPED
    # It finds trim and wetted length, and so answers `lift` and needs a beam, deadrise and LCG.
    finds_attitude = True
    # It gives a map of the bottom; and the pressure at any point, for `field` and `loads`.
    has_map = False
    has_field = False
    # It sees a real hull's shape, and not only its equivalent prism.
    sees_hull = False
    # It knows catamarans and single-deadrise hulls.
    has_layouts = False
    takes_hump_factor = False
    runs_in_waves = False
    # A negative lift is an answer, and not a formula's failure.
    may_give_suction = False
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
        """The method itself, unless it has a faster or a special form for this hull."""
        return self

    def models(self, blocks: Sequence[Held], hull: Hull | None) -> list[Model]:
        """A model for each block of given attitudes."""
        return [self.model(hull)] * len(blocks)

    def run(self, problem: Problem) -> Rows:
        return run_planing(self.model(problem.hull), self.name, problem)

    def own_trim(self, trim: Array, lam: Array, hull: Hull | None) -> Array:
        """The trim of the body that the method sees, when the keel has this one."""
        return trim if hull is None or self.sees_hull else trim + buttock.mean_angle(hull, lam)

    def hull_flags(self, hull: Hull | None, wetted_keel_m: Real) -> list[Flag]:
        if hull is None:
            return []
        unfelt = [] if self.from_rest else [_curved_buttocks(hull)]
        if self.sees_hull:
            return [*unfelt, *doubt_flags(hull, wetted_keel_m)]
        text = (
            f"the method sees a prism with the hull's greatest chine beam, {hull.beam:.4g} m, "
            f"and its deadrise at mid-length, {hull.deadrise_deg:.3g} deg; the trim is the keel's"
        )
        return [Flag("equivalent_prism", True, text), *unfelt, *doubt_flags(hull, hull.length / 2)]


def _curved_buttocks(hull: Hull) -> Flag:
    degrees = np.degrees(buttock.hook(hull))
    shape = "hook" if degrees > 0 else "rocker"
    text = (
        f"the hull has {{}} deg of {shape} aft, which this method does not feel, so its trim may "
        "move the wrong way: use long-hull"
    )
    return Flag("curved_buttocks", abs(degrees) > _MOST_HOOK_DEG, text, round(abs(degrees), 1))


def doubt_flags(hull: Hull, reach: Real) -> list[Flag]:
    """For the rows that rest on the hull from its transom to `reach` metres."""
    return [
        Flag("doubtful_hull", reach > doubt.start, f"{doubt} (see pressure hull -o lines.png)")
        for doubt in doubts_of(hull)
    ]


def dry_chines(loads: Loads) -> Flag:
    text = (
        "the chines are dry and the wetted beam is {} of the chine beam, below 1: "
        "this project's extension of the model, not checked against measurements"
    )
    return Flag("dry_chines", (loads.chine <= 0) & (loads.lam > 0), text, loads.wetted_beam)


def sheer_flag(freeboard: Array) -> Flag:
    text = "the calm water stands {} beams above the sheer; the sides are taken on upright"
    return Flag("sheer_immersed", freeboard < 0, text, -freeboard)
