"""A method that integrates a field: body → wetted surface → pressure → integral."""

import numpy as np

from pressure._equilibrium.chunks import in_chunks
from pressure._equilibrium.model import Axial, Findings, Flow, Loads
from pressure._equilibrium.roots import immersion_for
from pressure._fields import integral
from pressure._fields.base import Field
from pressure._formulas import morabito
from pressure._geometry import buttock
from pressure._geometry.bodies import Body, Kind, vee_body_of
from pressure._geometry.state import State
from pressure._geometry.wetted import LEAST_INCIDENCE, WettedBottom, WettedSurface
from pressure._methods.base import Method, dry_chines
from pressure._results.flags import Flag
from pressure._types import Array, Index, Real

_TOGETHER = {Kind.PRISM: 150, Kind.FEW_OFFSETS: 30, Kind.DETAILED: 9}
# Bottom that is steeper than either of these is bow. A vee of just 40° is not, despite rounding.
_BOW_TAN, _BOW_SLOPE = np.tan(np.radians(40.001)), 0.1
# Shares of the wetted area, above which they are flagged.
_MOST_BOW, _MOST_ASTRAY = 0.05, 0.01


class Integrated(Method):
    """The unknowns are the trim and the draught at the transom."""

    has_map = has_field = sees_hull = True
    # Newton's error after a step is about the step squared, so one this short needs no check.
    trusted_step, force_step = 3e-4, 2e-3
    # What it makes of bottom that slopes away from the flow.
    suction_note = "its suction is not modelled"

    def field_on(self, surface: WettedSurface, cv: Array) -> Field:
        raise NotImplementedError

    def body(self, flow: Flow) -> Body:
        return vee_body_of(flow.hull, flow.deadrise, flow.rough)

    def starts_roughly(self, flow: Flow) -> bool:
        return flow.hull is not None and self.body(flow).kind is Kind.DETAILED

    def together(self, flow: Flow) -> int:
        """How many attitudes have their cells in the cache at once."""
        return _TOGETHER[self.body(flow).kind]

    def field_at(self, trim: Array, draft: Array, flow: Flow, /) -> Field:
        return self.field_on(WettedSurface(self.body(flow), State(trim, draft)), flow.cv)

    def loads(self, trim: Array, draft: Array, flow: Flow, /) -> Loads:
        most = self.together(flow)
        return in_chunks(lambda *at: self.loads_of(self.field_at(*at)), trim, draft, flow, most)

    def loads_of(self, field: Field) -> Loads:
        surface, bottom = field.surface, field.bottom
        dynamic, static = integral.forces(field)
        whole = dynamic.plus(static)
        return Loads(
            trim=surface.state.trim,
            lam=bottom.lam,
            cl_dynamic=dynamic.lift(surface),
            cl_static=static.lift(surface),
            centre=whole.centre,
            keel=surface.edges.keel_length,
            chine=surface.edges.chine_length,
            draft=surface.state.draft,
            wetted_beam=bottom.mean_beam,
            deadrise=bottom.deadrise(),
            friction_height=bottom.friction_height(),
            axial=Axial(whole.axial, whole.axial_moment),
            transom=surface.transom_share(),
        )

    def findings(self, trim: Array, draft: Array, flow: Flow, known: Loads | None, /) -> Findings:
        def of(trim: Array, draft: Array, flow: Flow) -> Findings:
            field = self.field_at(trim, draft, flow)
            loads = self.loads_of(field) if known is None else known
            return Findings(loads, field.peak(), self.flags_of(field, loads, flow))

        if trim.size == 1:  # scalars are quicker
            return of(trim[0], draft[0], flow.take(0))
        return in_chunks(of, trim, draft, flow, self.together(flow))

    def straight_trim_deg(self, loads: Loads, flow: Flow) -> Real:
        return buttock.chord_trim_deg(flow.hull, np.degrees(loads.trim), loads.lam)

    def flags_of(self, field: Field, loads: Loads, flow: Flow) -> list[Flag]:
        return [*self.flags(loads, flow), dry_chines(loads), *self._shape_flags(field.bottom)]

    def _shape_flags(self, bottom: WettedBottom) -> list[Flag]:
        body, keel, points = bottom.surface.body, bottom.surface.edges.keel_length, bottom.points
        reached = (
            "the water reaches the bow, {} beams from the transom, which ends the wetted length"
        )
        flags = [Flag("bow_immersed", keel >= body.length, reached, keel)]
        if body.is_prism:
            return flags
        slope = points.slope(points.wetted_half / 2)
        steep = bottom.mean((points.section.tan_deadrise > _BOW_TAN) | (slope > _BOW_SLOPE))
        away = bottom.mean(points.incidence(slope) <= LEAST_INCIDENCE)
        dry = bottom.share_of(~points.wet)
        hollow = (
            "{} of the wetted area is a hollow that the water does not reach, but is counted wet"
        )
        bow = (
            "{} of the wetted area, above 0.05, is bow with deadrise over 40 deg or buttocks "
            "rising more than 1 in 10: no measurement supports the model there"
        )
        suction = "{} of the wetted area slopes away from the flow: " + self.suction_note
        return [
            *flags,
            Flag("bow_sections", steep > _MOST_BOW, bow, steep),
            Flag("negative_incidence", away > _MOST_ASTRAY, suction, away),
            Flag("dry_hollow", dry > _MOST_ASTRAY, hollow, dry),
        ]

    def unknowns(self, trim: Array, lam: Array, flow: Flow) -> tuple[Array, Array]:
        if flow.hull is None:
            return trim, prism_draft(trim, flow.deadrise, lam)

        def lam_at(draft: Array, rows: Index) -> Array:
            at = trim[rows], draft, flow.take(rows), self.together(flow)
            return in_chunks(lambda *part: self.field_at(*part).bottom.lam, *at)

        return trim, immersion_for(lam_at, lam, self.axes(flow).most_immersion)

    def start(self, trim: Array, lam: Array, flow: Flow) -> tuple[Array, Array]:
        lead = np.minimum(morabito.sweep(trim, flow.deadrise) / 4, lam)
        draft = (lam + lead) * np.sin(trim)
        if (hull := flow.hull) is None:
            return trim, draft
        # The prism stands for a buttock, which a warped hull has at another angle and depth.
        keel_trim = np.maximum(trim - buttock.mean_angle(hull, lam), trim / 3)
        return keel_trim, np.maximum(draft + buttock.over_prisms(hull) / hull.beam, draft / 3)

    def at_draft(self, trim: Array, draft: Array) -> tuple[Array, Array]:
        return trim, draft


def prism_draft(trim: Array, deadrise: Array, lam: Array) -> Array:
    """The draught at which an endless prism has this λ."""
    cot = morabito.sweep(trim, deadrise)
    beam, own = morabito.wetted_beam(lam, cot)
    return beam * (own + cot / 4) * np.sin(trim)
