"""The one verdict on porpoising: the band of the trim against two limits that never meet.

Both are continuous in every input, on the chart and off it. docs/confidence.md gives the reasons.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from pressure._equilibrium import stability
from pressure._equilibrium.problem import Problem
from pressure._formulas import bands, porpoising
from pressure._geometry import buttock
from pressure._results.flags import Flag
from pressure._types import Array, Index, Mask, Real, Words

VERDICTS = np.array(["unknown", "stable", "marginal", "porpoising"], object)
_UNKNOWN, _STABLE, _MARGINAL, _PORPOISING = range(4)
# How far the likely trim must be over the limit: about half the band on the tank's runs. Like it,
# this grows above 4°.
_OVER_DEG = 0.55
# Off the chart, the limit for `stable` is at the top of its doubt if every motion dies away, and at
# the bottom at this damping ratio: about that of a boat at the chart's own limit.
_DAMPING_AT_LIMIT = -0.1
# The planing equations were tested to this trim, so none above it is `stable`.
_HIGHEST_LIMIT_DEG = 15.0


class Margins(NamedTuple):
    """In degrees of trim; NaN where nothing can be said."""

    # How far the boat is inside `stable`, and how far inside `porpoising`.
    room: Array
    excess: Array
    # The share of the limit that is in doubt, which is nil on the chart.
    doubt: Real


def on_datum(problem: Problem, found: Mapping[str, Real]) -> dict[str, Real]:
    """The chart's limit as a value of `trim_deg`, and the margin to it. Bow down there is none."""
    chord = buttock.chord_trim_deg(problem.hull, found["trim_deg"], found["lambda"])
    limit = found["porpoising_limit_deg"]
    if problem.hull is not None:
        limit = limit - (chord - found["trim_deg"])
    margin = np.where(np.greater(chord, 0), limit - found["trim_deg"], np.nan)
    return {"porpoising_limit_deg": limit, "porpoising_margin_deg": margin}


def margins(problem: Problem, found: Mapping[str, Real], band: Array) -> Margins:
    """Of the answers `found`, whose trims have this `band`."""
    # The chart knows a straight keel.
    trim = buttock.chord_trim_deg(problem.hull, found["trim_deg"], found["lambda"])
    band = np.asarray(buttock.chord_trim_deg(problem.hull, band, found["lambda"]))
    lowest, highest = band[:, 0] if band.size == 2 else band  # scalars are quicker
    judged = (trim > 0) & (problem.speed > 0) & np.bool_(problem.is_one_vee)
    highest = np.where(judged, highest, np.nan)[()]
    lower, upper, doubt = _limits(problem, found)
    # `stable` needs the whole band. Its width would hide a short boat that is far over the limit.
    excess = (lowest + highest) / 2 - (upper + _OVER_DEG * bands.trim_scale(upper))
    return Margins(lower - highest, excess, doubt)


def _limits(problem: Problem, found: Mapping[str, Real]) -> tuple[Real, Real, Real]:
    """The limit for `stable`, that for `porpoising`, and the doubt that parts them."""
    charted = found["porpoising_limit_deg"]
    if problem.is_prism and not np.count_nonzero(np.isnan(charted)):  # this is only quicker
        return charted, charted, 0.0
    limit, doubt = porpoising.carried_limit(
        problem.weight / problem.unit_force, problem.deadrise_deg
    )
    # The motions place the lower limit within the doubt. They have no say in the upper one, since
    # they are cautious, and since their damping steps when a root turns real. NaN is against.
    say = np.minimum(np.fmax(1 - found["damping_ratio"] * (2 / _DAMPING_AT_LIMIT), -1), 1)
    lower = limit * (1 + say * doubt)
    return np.minimum(lower, _HIGHEST_LIMIT_DEG), limit * (1 + doubt), doubt


def judge(problem: Problem, found: Mapping[str, Real], band: Array) -> tuple[Words, list[Flag]]:
    """Each row's verdict, and the notes that explain them."""
    room, excess, doubt = margins(problem, found, band)
    # A boat that is `porpoising` has no room either, and NaN is `unknown`.
    code = _STABLE * (room > 0) + _MARGINAL * (room <= 0) + (excess > 0)
    return VERDICTS[code.ravel()], _reasons(problem, found, code, np.greater(doubt, 0))


def _reasons(problem: Problem, found: Mapping[str, Real], code: Index, off: Mask) -> list[Flag]:
    marginal = code == _MARGINAL
    astride = "the trim may lie on either side of the chart's limit"
    notes = [Flag("porpoising marginal", marginal & ~off, astride)]
    if np.count_nonzero(code) < code.size:
        notes.append(Flag("porpoising unknown", code == _UNKNOWN, _why_unknown(problem, found)))
    if not np.count_nonzero(off):
        return notes
    stable, growing = code == _STABLE, ~np.greater(found["damping_ratio"], 0)
    grows = "off the chart, the equations of motion, which are cautious, give a growing motion"
    near = "off the chart, every motion dies away, but the trim is not clear of the likely limit"
    over = "the trim is well over the chart's limit, as carried on beyond its edge by judgement"
    under = "the trim is well under the likely limit, though the cautious equations give growth"
    notes += [
        Flag("porpoising marginal", marginal & off & growing, grows),
        Flag("porpoising marginal", marginal & off & ~growing, near),
        Flag("porpoising off the chart", (code == _PORPOISING) & off, over),
        Flag("porpoising off the chart", stable & off & growing, under),
    ]
    if taken := stability.assumed_for(problem):
        notes.append(Flag("stability assumes", off & (marginal | stable), taken))
    return notes


def _why_unknown(problem: Problem, found: Mapping[str, Real]) -> str:
    if not problem.is_one_vee:
        return "the chart and the equations of motion are for one vee hull"
    if np.isnan(found["trim_deg"]).all():
        return "the method gives no trim here"
    return "the chart and the equations of motion need a speed, and a bow-up trim"
