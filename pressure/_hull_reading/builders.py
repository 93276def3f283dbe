"""A builder's table of offsets: heights and breadths of each line, at stations across or down."""

from collections.abc import Callable, Mapping

import numpy as np

from pressure._files.rows import CellRows
from pressure._files.user_columns import UserColumns, listing
from pressure._hull_reading.offsets import directions, proportions, thirds
from pressure._hull_reading.offsets.directions import Told
from pressure._hull_reading.offsets.labels import Glossary
from pressure._hull_reading.offsets.layout import Layout, layouts
from pressure._hull_reading.offsets.lines import Lines
from pressure._hull_reading.offsets.notation import is_value
from pressure._hull_reading.offsets.scaling import in_metres
from pressure._inputs.errors import InputError
from pressure._inputs.hull import Hull, Outlines, Survey
from pressure._types import Array

# Offsets in metres, by names such as "x" and "chine_y".
type _Offsets = dict[str, Array]
_NEEDED = ("x", "keel_z", "chine_y", "chine_z")
_FEWEST_ROWS = 3
# The share of the length that may go with stations that lack an offset.
_MOST_LEFT_OFF = 0.2
# In beams: how near its baseline a chine must come to prove a flat bottom, and how far a
# line may fall toward the stem before a sign is surely missing.
_ON_THE_BASELINE, _GREATEST_FALL = 0.02, 0.02


class NoTableError(InputError):
    """Nothing in the file is laid out as a builder's table."""


def read_builders(
    ways: Mapping[str, Callable[[], CellRows]], columns: UserColumns, told: Told
) -> Hull:
    """The hull of the separator or sheet, and the direction, that names the most of one."""
    glossary = Glossary(columns)
    found = layouts(ways, glossary)
    if not found or not found[0].merit[0] or found[0].merit[2] < _FEWEST_ROWS:
        raise NoTableError("it holds no table of offsets")
    # Ways that name as much are told apart by whether they give a hull.
    best = [layout for layout in found if layout.merit[:2] == found[0].merit[:2]]
    # Spaces also split at tabs, but lose the empty cells.
    best.sort(key=lambda layout: layout.is_spaced)
    errors = []
    for layout in best[:1] if best[0].way.startswith("sheet") else best:
        try:
            return _hull(thirds.joined(layout), glossary, told, _about_sheets(best))
        except InputError as error:
            errors.append(error)
    raise errors[0]


def _about_sheets(best: list[Layout]) -> list[str]:
    first, *others = dict.fromkeys(layout.way for layout in best)
    if not (first.startswith("sheet") and others):
        return []
    return [f"only {first} is read, though {others[0]} has offsets too"]


def _hull(layout: Layout, glossary: Glossary, told: Told, sheets: list[str]) -> Hull:
    if layout.fault:
        raise InputError(layout.fault)
    lines = Lines(layout, glossary)
    if "keel_z" not in lines.rows and lines.unknown:
        others = lines.flag(dict.fromkeys((row.label for row in lines.unknown), "unused"))
        raise lines.missing("keel_z", f", or if the bottom is flat give {others}")
    offsets, stations, read = in_metres(lines, told.units)
    notes = ["a builder's table" + " with its stations down the page" * layout.down]
    notes += sheets + read
    if unused := [row.name for row in lines.unused]:
        notes.append(f"not used: {listing(unused)}")
    is_flat = "keel_z" not in offsets
    offsets.setdefault("keel_z", offsets["chine_z"])
    _close_the_stem(offsets)
    offsets = _whole_stations(offsets, stations, notes)
    offsets, warnings = _bow_forward_and_up(offsets, told, notes)
    if is_flat:
        _check_flat(offsets, lines)
        notes.append("there is no keel, so the bottom is taken as flat")
    _check_signs(offsets, lines)
    size = proportions.size_of(offsets["x"], offsets["chine_y"], offsets["keel_z"])
    try:
        return _built(offsets, notes + warnings + proportions.doubts_about(size))
    except InputError as error:
        raise directions.explained(error, warnings) from None


def _close_the_stem(offsets: _Offsets) -> None:
    """Where a vee's chine meets its keel, plans leave the half-breadth blank."""
    rise = offsets["chine_z"] - offsets["keel_z"]
    if np.nansum(abs(rise)):
        offsets["chine_y"][np.isnan(offsets["chine_y"]) & (rise == 0)] = 0


def _whole_stations(offsets: _Offsets, names: list[str], notes: list[str]) -> _Offsets:
    """Those with a distance, a keel and a chine, in order of distance."""
    whole = np.isfinite([offsets[name] for name in _NEEDED]).all(0)
    if whole.sum() < 2:
        raise InputError("fewer than 2 stations have a distance, a keel and a chine")
    x = offsets["x"][whole]
    if not whole.all():
        lacking = listing([names[i] for i in np.flatnonzero(~whole)])
        length = np.nanmax(offsets["x"]) - np.nanmin(offsets["x"])
        lost = length - np.ptp(x)
        what = f"station(s) {lacking} have no distance, no keel or no chine"
        if lost > _MOST_LEFT_OFF * length:
            raise InputError(f"{what}, which leaves out {lost:.3g} m of the hull; fill them in")
        notes.append(f"{what}, and are left out" + f", with {lost:.3g} m of length" * bool(lost))
    if len(set(np.sign(np.diff(x)))) > 1:
        notes.append("the distances are out of order, and are sorted; check them")
    return {name: values[whole][np.argsort(x)] for name, values in offsets.items()}


def _bow_forward_and_up(
    offsets: _Offsets, told: Told, notes: list[str]
) -> tuple[_Offsets, list[str]]:
    x, keel, half, chine = (offsets[name] for name in _NEEDED)
    up = directions.up_of(x, keel, chine, offsets.get("sheer_z", chine))
    forward = directions.forward_of(x, half, up * chine)
    if not (told.forward or forward):
        raise InputError(
            "either end may be the bow: one is the narrower and the other the higher. Give "
            "--hull-forward x if distances grow toward the bow, or else --hull-forward -x"
        )
    if (told.forward or forward) < 0:
        offsets = {name: values[::-1] for name, values in offsets.items()} | {"x": -x[::-1]}
        notes.append("distances run from the bow")
    if (told.up or up) < 0:
        offsets = offsets | {name: -z for name, z in offsets.items() if name.endswith("_z")}
        notes.append("heights run downward")
    return offsets, directions.against(told, forward, up)


def _check_flat(offsets: _Offsets, lines: Lines) -> None:
    """A chine that stays above the baseline may be a vee's, whose keel is that line."""
    chine = lines.rows["chine_z"][0]
    is_said = "flat" in (chine.meaning.line, lines.rows["chine_y"][0].meaning.line)
    lowest, beam = offsets["chine_z"].min(), 2 * abs(offsets["chine_y"]).max()
    if lowest > _ON_THE_BASELINE * beam and not (is_said or lines.layout.prose.flat_bottom):
        flat = lines.flag({chine.label: "flat"})
        raise lines.missing(
            "keel_z",
            f". Its chine stays {lowest:.3g} m above the baseline, so it may be a vee: add the "
            f"keel's heights, or if the bottom is flat give {flat}",
        )


def _check_signs(offsets: _Offsets, lines: Lines) -> None:
    """Plans often leave the reader to see where a line crosses the waterline."""
    rows = [row for name in ("keel_z", "chine_z") for row in lines.rows.get(name, [])]
    datums = {row.meaning.datum for row in rows} - {""}
    if "waterline" not in datums and (datums or not lines.layout.prose.from_a_waterline):
        return
    keel, chine = offsets["keel_z"], offsets["chine_z"]
    is_signed = any(cell[:1] == "-" and is_value(cell) for row in rows for cell in row.cells)
    if is_signed or keel.min() < 0 < keel.max():
        return
    allowed = _GREATEST_FALL * 2 * abs(offsets["chine_y"]).max()
    one_side = keel.min() >= 0 and not all(row.meaning.sense == "above" for row in rows)
    forebody = offsets["x"] >= offsets["x"].mean()
    falls = any((np.diff(line[forebody]) < -allowed).any() for line in (keel, chine))
    if one_side or falls or (chine < keel - allowed).any():
        raise InputError(
            "its heights are taken from a waterline, but do not say which lie on its other "
            "side; put a minus before each of those"
        )


def _built(offsets: _Offsets, notes: list[str]) -> Hull:
    x, keel, half, chine = (offsets[name] for name in _NEEDED)

    def points(name: str, y: Array, z: Array) -> Array:
        own = np.column_stack([offsets.get(f"{name}_y", y), offsets.get(f"{name}_z", z)])
        return np.where(np.isnan(own), np.column_stack([y, z]), own)

    # A keel with a breadth is a flat bottom panel.
    flat, corner = points("keel", 0 * x, keel), np.column_stack([half, chine])
    bottom = np.stack([flat * [0, 1], flat, corner], axis=1)
    side = np.stack([corner, points("sheer", half, chine)], axis=1)
    panel = np.degrees(np.arctan2(*(corner - flat).T[::-1]))
    survey = Survey(Outlines(x, bottom, side), panel)
    return Hull(x, keel, half, chine, tuple(dict.fromkeys(notes)), _survey=survey)
