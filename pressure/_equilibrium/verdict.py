"""The one verdict on porpoising: the chart's, and off it that of the equations of motion.

Each gives a margin, as a share of the limiting trim. docs/confidence.md gives the reasons.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from pressure._equilibrium import stability
from pressure._equilibrium.model import Model
from pressure._equilibrium.problem import Problem
from pressure._formulas import bands, porpoising
from pressure._geometry import buttock
from pressure._results.flags import Flag
from pressure._types import Array, Mask, Real, Words

_VERDICTS = np.array(["unknown", "stable", "marginal", "porpoising"], object)
# A boat is `marginal` within this share of the limit, on either side.
_MARGINAL = 0.1
# The equations are cautious: at the chart's own limit their damping ratio is about this.
_DAMPING_AT_LIMIT = -0.1
# It falls by about 0.05 for each tenth of the limit that the trim gains.
_DAMPING_PER_MARGIN = 0.5
# With the weight far aft a growing motion grows more slowly again, which is no reason to pass the
# boat. So the allowance for caution may better the trim's verdict by only one word.
_MOST_GAINED = 2 * _MARGINAL
# A trim under this is level. The equations' damping in heave turns negative there.
_LEVEL_DEG = 0.25


class Margins(NamedTuple):
    """Above 0 is steady. `overall` gives the verdict, and is NaN where nothing can be said."""

    by_trim: Array
    by_damping: Array
    overall: Array
    off_chart: Mask


def on_datum(problem: Problem, found: Mapping[str, Real]) -> dict[str, Real]:
    """The chart's limit as a value of `trim_deg`, and the margin to it. Bow down there is none."""
    chord = buttock.chord_trim_deg(problem.hull, found["trim_deg"], found["lambda"])
    limit = found["porpoising_limit_deg"]
    if problem.hull is not None:
        limit = limit - (chord - found["trim_deg"])
    margin = np.where(np.greater(chord, 0), limit - found["trim_deg"], np.nan)
    return {"porpoising_limit_deg": limit, "porpoising_margin_deg": margin}


def _margins(method: Model, problem: Problem, found: Mapping[str, Real]) -> Margins:
    # The chart knows a straight keel.
    trim = buttock.chord_trim_deg(problem.hull, found["trim_deg"], found["lambda"])
    # The chart was measured, so the method's bias against the tank is taken out.
    scored = method.name if bands.is_scored(method.name) else method.nearest_scored
    likely = trim * bands.trim_ratio(scored, bands.shares(problem.cv, found["lambda"]))
    judged = (trim > _LEVEL_DEG) & (problem.speed > 0) & np.bool_(problem.is_one_vee)
    cl = problem.weight / problem.unit_force
    limit, beyond = porpoising.carried_limit(cl, problem.deadrise_deg)
    by_trim = np.where(judged, 1 - likely / limit, np.nan)
    without_allowance = np.divide(found["damping_ratio"], _DAMPING_PER_MARGIN)
    by_damping = without_allowance - _DAMPING_AT_LIMIT / _DAMPING_PER_MARGIN
    # The equations take over by degrees, so that the verdict has no jump at the chart's edge.
    mixed = by_trim + np.where(np.isnan(by_damping), 0, beyond * (by_damping - by_trim))
    at_best = np.fmax(by_trim + _MOST_GAINED, without_allowance)
    return Margins(by_trim, by_damping, np.minimum(mixed, at_best), beyond > 0)


def room_to_porpoise(method: Model, problem: Problem, found: Mapping[str, Real]) -> Array:
    """The margin by which some answers are inside `stable`; NaN where it is `unknown`."""
    return _margins(method, problem, found).overall - _MARGINAL


def judge(method: Model, problem: Problem, found: Mapping[str, Real]) -> tuple[Words, list[Flag]]:
    """Each row's verdict, and the flag or the note that explains it."""
    by_trim, by_damping, margin, off = _margins(method, problem, found)
    stable, porpoises, unknown = margin > _MARGINAL, margin < -_MARGINAL, np.isnan(margin)
    marginal = abs(margin) <= _MARGINAL
    verdicts = _VERDICTS[np.ravel(stable + 2 * marginal + 3 * porpoises)]

    damping, percent = np.round(found["damping_ratio"], 2), np.round(100 * (1 - by_trim))
    motion_worse = off & (by_damping < by_trim)
    reasons = [
        (~off, "the likely trim is {} % of the chart's limit", percent),
        (
            off & ~motion_worse,
            "off the chart, the likely trim is {} % of the limit",
            percent,
        ),
        (motion_worse, "off the chart, the damping ratio is {}", damping),
    ]
    flags = [
        Flag(name, rows & where, text, value)
        for name, rows in (("porpoising", porpoises), ("porpoising marginal", marginal))
        for where, text, value in reasons
    ]
    allowed = "the damping ratio is {}, but the equations are cautious"
    flags.append(Flag("porpoising off the chart", stable & off & (damping < 0), allowed, damping))
    if unknown.any():
        flags.append(Flag("porpoising unknown", unknown, _why_unknown(problem, found)))
    if taken := stability.assumed_for(problem):
        flags.append(Flag("stability assumes", off & ~unknown, taken))
    return verdicts, flags


def _why_unknown(problem: Problem, found: Mapping[str, Real]) -> str:
    if not problem.is_one_vee:
        return "the chart and the equations of motion are for one vee hull"
    if np.isnan(found["trim_deg"]).all():
        return "the method gives no trim here"
    return "the chart and the equations of motion need a speed, and the bow up"
