"""The manual's drawing of the axes and the wetted shape."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Arc, Polygon

from pressure._types import Array

# In beams and degrees. The trim is greater than is usual, so that it can be seen.
TRIM, DEADRISE, LENGTH, SHEER, LCG, VCG = 7.0, 20.0, 4.4, 0.62, 1.75, 0.36
WETTED_KEEL = 3.2
CHINE_HEIGHT = np.tan(np.radians(DEADRISE)) / 2
WETTED_CHINE = WETTED_KEEL - 2 * CHINE_HEIGHT / (np.pi * np.tan(np.radians(TRIM)))
HULL, WATER, WET, AXIS, MEASURE = "0.93", "#dbeaf5", "#8fbfdf", "#b2182b", "0.25"
Point = Sequence[float] | Array


def _label(ax: Axes, at: Point, words: str, colour: str = MEASURE, **style: Any) -> None:
    style = {"ha": "center", "va": "center", **style}
    ax.text(at[0], at[1], words, color=colour, **style)


def _arrow(ax: Axes, start: Point, end: Point, heads: str = "<->", colour: str = MEASURE) -> None:
    style = {"arrowstyle": heads, "color": colour, "shrinkA": 0, "shrinkB": 0, "lw": 1.1}
    ax.annotate("", (end[0], end[1]), (start[0], start[1]), arrowprops=style)


def _axis(ax: Axes, origin: Array, end: Array, name: str) -> None:
    _arrow(ax, origin, end, "-|>", AXIS)
    beyond = end + 0.08 * (end - origin) / np.hypot(*(end - origin))
    _label(ax, beyond, name, AXIS, fontsize="large", style="italic")


def _guide(ax: Axes, *points: Point) -> None:
    ax.plot(*np.array(points).T, color=MEASURE, lw=0.6, ls=":")


def _bow(share: Array) -> Array:
    """x along the forward part, from where the straight bottom ends to the stem."""
    return WETTED_KEEL + 0.1 + share * (LENGTH - WETTED_KEEL - 0.1)


def _profile(ax: Axes) -> None:
    cos, sin = np.cos(np.radians(TRIM)), np.sin(np.radians(TRIM))
    draught = WETTED_KEEL * sin

    def at(x: Any, z: Any) -> Array:
        return np.stack([x * cos - z * sin, x * sin + z * cos - draught], axis=-1)

    share = np.linspace(0, 1, 30)
    keel = [at(0, 0), *at(_bow(share), SHEER * share**3)]
    chine = [at(0, CHINE_HEIGHT), *at(_bow(0.93 * share), CHINE_HEIGHT + 0.32 * share**2)]
    ax.fill_between([-0.7, 4.7], -0.72, 0, color=WATER, lw=0)
    ax.add_patch(Polygon([*keel, at(0, SHEER)], fc=HULL, ec="k", lw=1.2))
    ax.plot(*np.transpose(chine), "k", lw=0.7)
    ax.plot([-0.7, 4.7], [0, 0], color="#2166ac", lw=0.9)
    _label(ax, (4.65, -0.09), "calm water", "#2166ac", ha="right")
    _label(ax, at(2.75, CHINE_HEIGHT + 0.07), "chine", rotation=TRIM)
    _axis(ax, at(0, 0), at(LENGTH + 0.1, 0), "x")
    _axis(ax, at(0, 0), at(0, SHEER + 0.25), "z")

    ax.plot(*at(LCG, VCG), "ko", ms=6)
    _label(ax, at(LCG, VCG + 0.12), "centre of gravity", rotation=TRIM)
    _arrow(ax, at(0, VCG), at(LCG, VCG))
    _label(ax, at(0.55, VCG + 0.08), "LCG", rotation=TRIM)
    _arrow(ax, at(LCG, 0), at(LCG, VCG))
    _label(ax, at(LCG + 0.18, 0.27), "VCG", rotation=TRIM)
    _guide(ax, (-0.25, -draught), (1.75, -draught))
    _arrow(ax, (-0.2, -draught), (-0.2, 0))
    _label(ax, (-0.25, -draught / 2), "draught", ha="right")
    ax.add_patch(Arc((0, -draught), 3.2, 3.2, theta2=TRIM, color=MEASURE))
    _label(ax, (1.66, 0.09 - draught), "trim τ", ha="left")
    ax.set(xlim=(-0.75, 4.75), ylim=(-0.6, 0.8))


def _plan(ax: Axes) -> None:
    share = np.linspace(0, 1, 30)
    side = np.column_stack([[0, *_bow(share)], [0.5, *(0.5 * (1 - share**2))]])
    ax.add_patch(Polygon([*side, *(side * [1, -1])[::-1]], fc=HULL, ec="k", lw=1.2))
    front = np.array([(WETTED_CHINE, 0.5), (WETTED_KEEL, 0), (WETTED_CHINE, -0.5)])
    ax.add_patch(Polygon([(0, 0.5), *front, (0, -0.5)], fc=WET, ec="k", lw=1.2))
    ax.plot(*front.T, color="#053061", lw=2.2)
    _label(ax, (2.85, 0.31), "stagnation line", ha="left")
    _label(ax, (0.9, 0.25), "wetted bottom, of area λb²")
    _axis(ax, np.zeros(2), np.array([LENGTH + 0.15, 0]), "x")
    _axis(ax, np.zeros(2), np.array([0, 0.85]), "y")
    _arrow(ax, (-0.2, -0.5), (-0.2, 0.5))
    _label(ax, (-0.25, 0), "beam b", ha="right")

    mean = (WETTED_KEEL + WETTED_CHINE) / 2
    lengths = (
        ("wetted chine", WETTED_CHINE, -0.5),
        ("mean wetted length λb", mean, -0.25),
        ("wetted keel", WETTED_KEEL, 0),
    )
    for row, (name, x, y) in enumerate(lengths):
        level = -0.69 - 0.18 * row
        _arrow(ax, (0, level), (x, level))
        _guide(ax, (x, y), (x, level))
        _label(ax, (1.1, level + 0.07), name)
    _guide(ax, (0, -0.5), (0, -1.05))

    point = np.array([1.75, -0.25])
    ax.plot(*point, "ko", ms=4)
    _arrow(ax, (mean, point[1]), point, "->")
    _label(ax, (2.15, -0.33), "X")
    _arrow(ax, (point[0], 0), point, "->")
    _label(ax, (1.67, -0.13), "Y")
    ax.set(xlim=(-0.75, 4.75), ylim=(-1.12, 1.0))


def _section(ax: Axes) -> None:
    half = [(0, 0), (0.5, CHINE_HEIGHT), (0.54, SHEER)]
    ax.add_patch(Polygon([*half, *[(-y, z) for y, z in half[::-1]]], fc=HULL, ec="k", lw=1.2))
    _axis(ax, np.zeros(2), np.array([0.72, 0]), "y")
    _axis(ax, np.zeros(2), np.array([0, SHEER + 0.2]), "z")
    ax.add_patch(Arc((0, 0), 0.8, 0.8, theta2=DEADRISE, color=MEASURE))
    _label(ax, (0.42, -0.09), "deadrise β")
    _label(ax, (-0.13, -0.07), "keel")
    _label(ax, (-0.54, CHINE_HEIGHT), "chine", ha="right")
    ax.set(xlim=(-0.95, 0.95), ylim=(-0.3, 1.1))


def axes_figure() -> Figure:
    figure = Figure((11, 5.8), layout="constrained")
    grid = figure.add_gridspec(2, 2, width_ratios=(5.5, 1.9), height_ratios=(1.4, 2.12))
    views = (
        (_profile, grid[0, 0], "From starboard"),
        (_section, grid[0, 1], "From ahead, square to the keel"),
        (_plan, grid[1, 0], "From above, square to the keel"),
    )
    for draw, place, title in views:
        ax = figure.add_subplot(place, aspect="equal")
        draw(ax)
        ax.set_title(title, loc="left", fontsize="medium", weight="bold")
        ax.set_axis_off()
    return figure
