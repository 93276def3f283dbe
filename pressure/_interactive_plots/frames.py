"""A part of a run in waves as the frames of a film, in SI units."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from pressure._static_plots.window import Sailed, Window
from pressure._types import Array, Columns, Index

if TYPE_CHECKING:
    from pressure._seakeeping.passage import Passage
    from pressure._seakeeping.runs import Stretch

_ENCOUNTERS, _FRAMES = 10, 400
# A motion that lasts in calm water is shown for this many encounters.
_LONGEST_CALM = 15
# Frames are so many times as close at the slam, over this share of an encounter each way, and so
# many times as close at the greatest acceleration of any other impact.
_AT_SLAM, _SLAM_REACH, _AT_IMPACTS = 12, 0.12, 4
_SECTIONS, _WAVE_POINTS = 160, 120
# Shares of the wetted half-width. They crowd toward the water's edge, where the ridge is.
SHARES = 1 - np.linspace(1, 0, 14) ** 2.2
# The water is shown for these shares of the length astern and ahead.
_ASTERN, _AHEAD = 0.2, 0.3
# In beams: the height of a side that is not known, above the highest point of the chine.
_FREEBOARD = 0.08


class Shape(NamedTuple):
    """The hull at its sections, in its own axes."""

    x: Array
    half: Array
    keel: Array
    chine: Array
    sheer: Array
    has_sheer: bool
    # The centre of gravity's x and z.
    centre: Array


class Film(NamedTuple):
    window: Window
    shape: Shape
    # The history of every step, and which of those steps are frames.
    steps: Columns
    chosen: Index
    # For each frame: the centre of gravity's height above the calm water; the waves' height at
    # `wave_x` ahead of it; each section's wetted half-width; and the pressure as (section, share).
    height: Array
    wave_x: Array
    wave: Array
    wetted: Array
    pressure: Array

    @property
    def slam_frame(self) -> int | None:
        if self.window.slam is None:
            return None
        return int(abs(self.steps["time_s"][self.chosen] - self.window.slam).argmin())


def film_of(sailed: Sailed) -> Film:
    passage, window = sailed.passage, sailed.window(_ENCOUNTERS, None, None)
    if sailed.is_calm:
        window = window._replace(end=min(window.end, _LONGEST_CALM * sailed.encounter))
    steps, vessel, metres = sailed.history(window), passage.run.vessel, passage.scale.metres
    places = [
        (stretch, index)
        for stretch, inside in sailed.stretches(window)
        for index in range(stretch.history.time.size)[inside]
    ]
    chosen = _chosen(steps, window.slam, sailed.encounter)
    # The sections crowd toward the stem, whose curve needs them.
    even = np.linspace(0, 1, _SECTIONS)
    x = vessel.length * (even + even**6 * (1 - even))
    arms = vessel.length * np.linspace(-_ASTERN, 1 + _AHEAD, _WAVE_POINTS) - vessel.lcg
    frames = (_frame(passage, stretch, i, x, arms) for stretch, i in (places[n] for n in chosen))
    height, wave, wetted, pressure = map(np.array, zip(*frames, strict=True))
    shape = _shape(passage, x)
    return Film(window, shape, steps, chosen, height, metres * arms, wave, wetted, pressure)


def _chosen(steps: Columns, slam: float | None, encounter: float) -> Index:
    """The steps that become frames. The slam's own is one of them."""
    time = steps["time_s"]
    upward = np.maximum(steps["acceleration_bow_g"], 0)
    closeness, needed = np.ones(time.size), []
    if slam is not None:
        closeness += _AT_IMPACTS * upward / (upward.max() or 1)
        closeness += _AT_SLAM * np.exp(-(((time - slam) / (_SLAM_REACH * encounter)) ** 2))
        needed.append(abs(time - slam).argmin())
    passed = np.cumsum(closeness * np.diff(time, prepend=time[0]))
    spread = np.searchsorted(passed, np.linspace(0, passed[-1], _FRAMES))
    chosen = np.unique([*spread, *needed])
    # Where one stretch ends and the next starts, two steps have the same time.
    return chosen[np.diff(time[chosen], prepend=-np.inf) > 0]


@np.errstate(all="ignore")
def _frame(
    passage: Passage, stretch: Stretch, index: int, x: Array, arms: Array
) -> tuple[float, Array, Array, Array]:
    # These load Numba.
    from pressure._seakeeping.instant import field_at
    from pressure._seakeeping.sea import elevation

    history, metres = stretch.history, passage.scale.metres
    field = field_at(passage.run.vessel, stretch, index)
    points = field.surface.on_sections(SHARES[:, None], x)
    dynamic, static = field.pressure(points)
    wave = elevation(stretch.waves, arms, history.time[index]) if stretch.waves else 0 * arms
    total = passage.scale.pascals * (dynamic + static).T
    return metres * history.heave[index], metres * wave, metres * points.wetted_half, total


def _shape(passage: Passage, x: Array) -> Shape:
    vessel, metres = passage.run.vessel, passage.scale.metres
    section, known = vessel.body.section(x), vessel.body.sheer
    keel, half = section.keel_z + 0 * x, section.half + 0 * x
    chine = keel + section.rise
    sheer, has_sheer = np.full(x.size, chine.max() + _FREEBOARD), False
    if known is not None and (given := np.isfinite(known)).any():
        sheer, has_sheer = np.interp(x, vessel.body.stations(0)[given], known[given]), True
    lines = (metres * line for line in (x, half, keel, chine, np.maximum(sheer, chine)))
    x, half, keel, chine, sheer = lines
    centre = metres * np.array([vessel.lcg, vessel.boat.vcg])
    return Shape(x, half, keel, chine, sheer, has_sheer, centre)
