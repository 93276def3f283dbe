"""What limits an answer, worst first, and each in a line."""

import re
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from pressure._results.flags import Flag, explain, extremes
from pressure._results.status import OK
from pressure._types import Columns, Mask

type Rank = tuple[int, int]
NO_ANSWER = "no answer"
# A line of 80 columns, less a mark and a full stop.
_ROOM = 77
_MOST_REASONS = 8

# In this order. "{}" stands for the rows' values, and "" keeps the flag's own sentence.
# With these, the numbers may be far out.
_GRAVE = {
    "doubtful_hull": "",
    "mesh_mismatch": "",
    "include_missing": "",
    "model_ct_high": "",
    "negative_residuary": "",
    "chine_longer_than_keel": "",
    "wave_resistance_negative": "",
    "wave_resistance_unknown": "",
    "porpoising": "",
    "ploughing": "the bow is buried or down, and the drag may be far greater",
    "keel_longer_than_hull": "it wets more keel than such a boat has",
    "wetted_past_bow": "",
    "past the bow": "",
    "sheer_immersed": "",
    "disturbance_lasts": "it still pitches by {}°, so it may porpoise",
    "pitch_high": "the boat pitches to {}°, and a real one may be thrown over",
    "flat_bottom": "air and bending set a flat bottom's impacts; neither is modelled",
    "calm_shifted": "the motions start {}° from long-hull's calm trim",
    "below_vacuum": "the suction is more than real water could bear",
    "rigid hull": "",
    "integral_unresolved": "",
    "below_hump": "the boat sticks below the hump; once over, it holds {} kn",
    "fold": "there is a second stable attitude, which a wave may throw the boat into",
    "preplaning": "below Fn∇ 2, this method's resistance can be 45 % out",
    "lambda_high": "",
    "lambda_low": "the lift of so short a wetted bottom is too low",
    "displacement_speed": "below Fn∇ 1, no measurement checks the resistance",
    "suction_high": "rocker sucks down {} of the lift",
    "flap_lift_high": "",
    "negative_dynamic_lift": "the split of the lift has no meaning",
    "curved_buttocks": "only long-hull feels this hull's hook or rocker",
    "thin_hump_margin": "{} % to spare is within the method's error",
    "porpoising marginal": "",
}
# Other flags come next, and then the notes, in this order.
_NOTES = {
    "not used": "",
    "spray left out": "it would add {} %; give --spray, or --no-spray",
    "air left out": "an ordinary boat's would add {} %; give --air-area",
    "no band": "",
    "no head-sea terms": "",
    "past the formulas": "",
    "porpoising off the chart": "",
    "porpoising unknown": "",
    "hump margin is an upper bound": "give the real thrust as --thrust FILE",
    "constant thrust": "real thrust varies with speed; give it as --thrust FILE",
    "wider band": "the chines are dry, and no such run was measured",
    "blunt bow": "a prism gets one; a fine bow (--hull) often slams half as hard",
    "assumed bow": "the prism is given an ordinary bow; --hull gives your own",
    "motions assume": "a usual value for a --vcg or a --gyradius not given",
    "stability assumes": "a usual value for a --vcg or a --gyradius not given",
}
_BRIEFS = {
    **_GRAVE,
    **_NOTES,
    "side_wetting": "this method omits wet sides, which add {} % to friction",
    "equivalent_prism": "the method sees only the hull's beam and mid deadrise",
    "bow_immersed": "the water reaches the bow, which ends the wetted length",
    "bow_sections": "{} of the wetted area is bow, where nothing is measured",
    "negative_incidence": "{} of the wetted area slopes away from the flow",
    "dry_hollow": "{} of the area that is counted wet is a dry hollow",
    "waterline_of_prism": "a prism has no bow, so the entrance angle is a guess",
    "attitude_from_planing": "the trim is the planing method's, below its range",
    "reynolds_low": "the flow may be laminar, but its friction is taken as turbulent",
    "wave_loading_low": "the boat is too light for its length for the wave formulas",
    "wave_loading_high": "the boat is too heavy for its length for the wave formulas",
    "wave_length_low": "the wave formulas were tested on longer, narrower hulls",
    "wave_length_high": "the wave formulas were tested on shorter, wider hulls",
    "wave_speed_low": "the wave formulas were tested only at higher speeds",
    "wave_speed_high": "the wave formulas were tested only at lower speeds",
    "steep_waves": "real waves this steep have sharper crests, and may break",
    "few_peaks": "{} peaks are too few for the highest hundredth",
    "not_periodic": "the waves are not all met alike, so a mean may be that of none",
    "vcg_ignored": "CAHI's balance does not use the VCG",
    "porpoising_unchecked": "the optimum is not checked for porpoising",
    "hump_factor_unused": "it does not apply below Fn∇ 1",
}
_OUT_OF_RANGE = re.compile(r"([^:]+ is \{\}, (?:above|below) [\d.e+]+): .+")


class Limit(NamedTuple):
    """A flag, a note, or a reason for no answer, with the rows that have it."""

    name: str
    words: str
    rows: Mask

    def __str__(self) -> str:
        return f"{self.name}: {self.words}"


def limits_of(table: Columns, flags: Iterable[Flag]) -> list[Limit]:
    """The limits of a table of result rows, worst first. `flags` are those of its result.

    A row with no answer has only the reason for that.
    """
    answered = np.asarray(table["status"] == OK)
    raised = extremes(
        flag._replace(where=flag.where & answered)
        if np.shape(flag.where) == answered.shape
        else flag
        for flag in flags
    )
    notes = table.get("row_notes", [()] * answered.size)
    names = [
        {*own, *(note.partition(":")[0] for note in said)}
        for own, said in zip(table["flags"], notes, strict=True)
    ]
    found = [
        Limit(name, _words(name, raised), answered & [name in own for own in names])
        for name in dict.fromkeys(flag.name for flag in raised)
    ]
    found.sort(key=lambda limit: rank_of(limit.name))
    return _failures(table) + [limit for limit in found if limit.rows.any()]


def rank_of(name: str) -> Rank:
    """The lower, the worse."""
    if name.startswith("no ") and name not in _NOTES:
        return -1, 0
    if name in _GRAVE:
        return 0, list(_GRAVE).index(name)
    return (2, list(_NOTES).index(name)) if name in _NOTES else (1, 0)


def _words(name: str, raised: list[Flag]) -> str:
    """The brief form if there is one, or else the flag's sentence. A range may lose its reason."""
    own = [flag for flag in raised if flag.name == name]
    brief = _BRIEFS.get(name, "")
    if "{}" in brief and not all(np.isfinite(flag.value).all() for flag in own):
        brief = ""
    if brief:
        own = [flag._replace(text=brief) for flag in own]
    words = explain(own, figures=2 if brief else 3)[name]
    if len(f"{name}: {words}") > _ROOM and len(own) == 1:
        bare = own[0]._replace(text=_OUT_OF_RANGE.sub(r"\1", own[0].text))
        return explain([bare], figures=3)[name]
    return words


def _failures(table: Columns) -> list[Limit]:
    """A limit for each status but "ok". Past the first few, they share one."""
    status = np.asarray(table["status"], object)
    reasons = [why for why in dict.fromkeys(status.tolist()) if why != OK]
    found = []
    for why in reasons[:_MOST_REASONS]:
        name, _, words = why.partition(": ")
        if not (name.startswith("no ") and words):
            name, words = NO_ANSWER, why
        found.append(Limit(name, words, status == why))
    if others := reasons[_MOST_REASONS:]:
        words = f"for {len(others):,} other reasons, each of which is in its row's status"
        found.append(Limit(NO_ANSWER, words, np.isin(status, others)))
    return found
