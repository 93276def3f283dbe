"""From triangles in hull axes to keel, chine and true sections, with what is doubtful in them."""

from itertools import groupby

import numpy as np

from pressure._hull_reading import chine as chines
from pressure._hull_reading.cutaway import STEEPEST_RAMP, is_cut_away, with_cutaway
from pressure._hull_reading.outline import Outline, outline_of
from pressure._hull_reading.slicing import Slicer, across, underside
from pressure._hull_reading.transom import find_transom
from pressure._inputs.errors import InputError
from pressure._inputs.hull import Doubt, Hull, Outlines, Survey
from pressure._types import Array, Mask

STATIONS = 161
_BOTTOM_POINTS, _SIDE_POINTS = 17, 9
# Within this many beams of the transom, its rake or rounding may cut into the sections.
_CUT_BY_TRANSOM = 0.25
# A section there is whole if its keel and chine lie within this many beams of their lines.
_IN_LINE = 0.003
# In beams: the mean gap between a section and its straight vee, and the worst kink in a line.
_MOST_DEPARTURE, _MOST_KINK = 0.025, 0.02
# A chine that is lost with less half-breadth than this, in beams, has reached the stem.
_AT_STEM = 0.06


def _outlines(cut: Slicer, start: float, beam: float, count: int) -> tuple[Array, list[Outline]]:
    """Sections from the transom to the stem head."""
    end = cut.end
    for _ in range(2):
        x = np.linspace(start, end, count)
        inside = np.clip(
            x + 1e-7 * (end - start), start + 1e-5 * (end - start), end - 1e-5 * (end - start)
        )
        found = [outline_of(cut(at), beam) for at in inside]
        last = _stem_head(found)
        if last >= count - 2:
            break
        end = x[last + 1]
    lost = np.array([outline is None for outline in found])
    if lost[: int(0.9 * count)].mean() > 0.03:
        raise InputError("the mesh is in separate pieces along its length; it is not one hull")
    have = np.flatnonzero(~lost)
    nearest = have[abs(np.arange(count)[:, None] - have).argmin(1)]
    outlines = [outline for i in nearest if (outline := found[i])]
    for i in np.flatnonzero(lost & (np.arange(count) > have[-1])):  # the stem itself has no breadth
        z = cut(inside[i])[..., 1]
        outlines[i] = Outline(np.array([[0, z.min() if z.size else outlines[i].keel]]), beam)
    return x - start, outlines


def _stem_head(found: list[Outline | None]) -> int:
    """The last station of the hull: beyond it there is nothing, or a rail that floats above."""
    for i in range(int(0.8 * len(found)), len(found)):
        before, here = found[i - 1], found[i]
        if here is None or (before and here.keel > before.points[:, 1].max() + 0.1 * here.beam):
            return i - 1
    return len(found) - 1


def _resampled(outline: Outline, start: float, end: float, count: int) -> Array:
    return outline.at(np.linspace(start, max(start, end), count))


def _panel_deadrise(outline: Outline, chine: float) -> float:
    """The angle that half of the bottom's breadth exceeds, which no strake or flat moves."""
    dy, dz = np.diff(_resampled(outline, 0, chine, 81), axis=0).T
    angles = np.degrees(np.arctan2(dz, dy))
    order = np.argsort(angles)
    return float(angles[order][np.searchsorted(np.cumsum(abs(dy[order])), abs(dy).sum() / 2)])


def _mend_aft_end(x: Array, bottom: Array, side: Array, traced: Mask, beam: float) -> int:
    """Extend the sections to the transom from the first that it leaves whole. Returns that one."""
    clear = max(int(np.searchsorted(x, _CUT_BY_TRANSOM * beam)), int(traced.argmax()), 2)
    ahead = min(clear + 4, x.size - 1)
    slope = (bottom[ahead] - bottom[clear]) / (x[ahead] - x[clear])
    first, whole = clear, int(traced.argmax())
    cut_away = is_cut_away(x[whole:], bottom[whole:], beam, x[ahead])
    while first and traced[first - 1]:
        expected = bottom[first] - slope * (x[first] - x[first - 1])
        keel_off, chine_off = abs(bottom[first - 1] - expected)[[0, -1]].max(1) > _IN_LINE * beam
        # A cut-away keel may bend up or level out. If it drops, that is a fitting.
        rise = bottom[first - 1, 0, 1] - bottom[first, 0, 1]
        bends = cut_away and -_IN_LINE * beam < rise < STEEPEST_RAMP * (x[first] - x[first - 1])
        if chine_off or (keel_off and not bends):
            break
        if cut_away:
            slope = (bottom[first] - bottom[first - 1]) / (x[first] - x[first - 1])
        first -= 1
    for i in range(first):
        bottom[i] = bottom[first] - slope * (x[first] - x[i])
    # A transom that leans forward cuts the sides short long after the bottom is whole.
    for i in range(clear):
        if i < first or side[i, -1, 1] < side[clear, -1, 1] - 0.05 * beam:
            side[i] = side[clear] + bottom[i, -1] - bottom[clear, -1]
    return first


def _stretches(x: Array, where: Mask, why: str) -> list[Doubt]:
    groups = (list(run) for bad, run in groupby(range(x.size), where.__getitem__) if bad)
    return [Doubt(float(x[max(run[0] - 1, 0)]), float(x[run[-1]]), why) for run in groups]


def _doubts(x: Array, bottom: Array, seen: Mask, beam: float) -> list[Doubt]:
    keel, chine, half = bottom[:, 0], bottom[:, -1], bottom[:, -1, 0]
    broad = half > _AT_STEM * beam
    found = []
    last = int(np.flatnonzero(seen)[-1])
    if broad[last + 1 :].any():
        found.append(
            Doubt(
                float(x[last]), float(x[-1]), "the chine fades, and is carried fairly to the stem"
            )
        )
    # The area between the true bottom and the straight vee, over the vee's girth.
    y, z = np.moveaxis(bottom - keel[:, None], -1, 0)
    between = abs((y[:, :-1] * z[:, 1:] - y[:, 1:] * z[:, :-1]).sum(1)) / 2
    departure = between / np.maximum(np.hypot(*(chine - keel).T), 1e-12)
    found += _stretches(
        x, broad & (departure > _MOST_DEPARTURE * beam), "the bottom is far from a straight vee"
    )
    for name, line in (("chine", chine), ("keel", keel)):
        kink = np.r_[0, np.hypot(*np.diff(line, 2, axis=0).T), 0]
        # A stem may well have a knuckle, so the keel is judged only along the bottom.
        judged = broad & np.r_[broad[1:], False] & ((name == "chine") | (x < 0.75 * x[-1]))
        found += _stretches(x, judged & (kink > _MOST_KINK * beam), f"the {name} is not fair")
    return sorted(found)


def _hidden_skin(cut: Slicer) -> bool:
    """Whether a deck or an inner skin lies over the bottom."""
    section = cut.at_share(0.5)
    y = across(section)
    return bool(np.mean(-underside(section * [1, -1], y) > underside(section, y) + 1e-6) > 0.3)


def trace_hull(corners: Array, count: int = STATIONS) -> tuple[Hull, Array, list[str]]:
    """The hull, its keel at the transom, and what was set aside. The centreline is y = 0."""
    corners = corners[corners[..., 1].max(1) > 0]
    cut = Slicer(corners)
    sections = (cut.at_share(share) for share in (0.2, 0.3, 0.4, 0.5))
    beam = 2 * float(np.median([section[..., 0].max(initial=0) for section in sections]))
    if not beam:
        raise InputError("the mesh is in separate pieces along its length; it is not one hull")
    start = find_transom(cut, beam)
    x, outlines = _outlines(cut, start, beam, count)
    girth, seen = chines.trace(outlines, x)
    traced, girth = np.isfinite(girth), np.nan_to_num(girth)
    pairs = list(zip(outlines, girth, strict=True))
    bottom = np.array([_resampled(o, 0, at, _BOTTOM_POINTS) for o, at in pairs])
    side = np.array([_resampled(o, at, o.girth[-1], _SIDE_POINTS) for o, at in pairs])
    first = _mend_aft_end(x, bottom, side, traced, beam)
    for i in np.flatnonzero((bottom[:, -1, 0] < _AT_STEM * beam) & (x > x[-1] / 2)):
        # So near the stem a skeg cannot be told from the bottom, but no stem falls forward.
        for line in (bottom[i], side[i]):
            line[:, 1] = np.maximum(line[:, 1], bottom[i - 1, 0, 1] - 0.002 * beam)
    panel = np.array([_panel_deadrise(o, at) for o, at in pairs])
    panel[:first] = panel[first]
    panel = np.interp(x, x[girth > 0], panel[girth > 0])
    doubts = _doubts(x, bottom, seen, beam)
    if x[first] > 2 * _CUT_BY_TRANSOM * beam:
        doubts.insert(0, Doubt(0, float(x[first]), "the chine is lost, and is extended aft"))

    skeg = max(outline.skeg for outline in outlines[: int(0.8 * count)])
    upper = [chines.second_chine(*pair) for pair in pairs[first : first + count // 3]]
    behind = start - cut.start
    present = {
        f"a skeg or keel bar up to {skeg:.2g} m deep": skeg > 0,
        "fittings under the bottom": any(outline.fittings for outline in outlines),
        f"{behind:.2g} m behind the keel's end": behind > 0.05 * beam,
        f"a second, upper chine with a beam of {max(upper):.3g} m": np.median(upper) > 0,
        "a deck or inner skin": _hidden_skin(cut),
    }
    aside = [what for what, is_there in present.items() if is_there]
    survey = with_cutaway(Survey(Outlines(x, bottom, side), panel, tuple(doubts)), beam)
    x, bottom, _ = survey.outlines
    keel, half, chine = bottom[:, 0, 1], bottom[:, -1, 0], bottom[:, -1, 1]
    hull = Hull(x, keel, half, chine, _survey=survey)
    return hull, np.array([start, 0, bottom[0, 0, 1]]), aside
