"""The pressure on the bottom: in three dimensions, and in plan."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from pressure._interactive_plots.figure import Spec, Trace, axis, figure, line
from pressure._pressure_meshes.bottom import (
    Mesh,
    beam_of,
    bottom_only,
    bow_of,
    check_part,
    lines_of,
)
from pressure._pressure_meshes.sampling import gridded
from pressure._results.display import shown
from pressure._static_plots.maps import hull_outline, part_in
from pressure._static_plots.scale import PressureScale, scale_of
from pressure._types import Array

ALONG, ACROSS = "forward of the transom", "across"
_LINES = (("stagnation line", "crimson", "solid"), ("calm-water line", "#00b4e6", "dash"))
_BOW, _HULL = "darkorange", "#566070"
# In beams: what lies on the bottom is drawn just proud of it, or the bottom would hide it.
PROUD = 0.012
# Of the colour bar, which is short.
_TICK_GAP = 0.13
_CELLS_ALONG, _CELLS_ACROSS = 150, 20
_FROM_BELOW = {"eye": {"x": 0.25, "y": -1.25, "z": -1.2}, "up": {"x": 0, "y": 0, "z": 1}}


class Shown(NamedTuple):
    """A mesh's numbers in the units that it is drawn in."""

    length: float
    length_unit: str
    parts: dict[str, Array]
    unit: str

    @property
    def hover(self) -> str:
        names = ("pressure", "dynamic", "buoyant")[: len(self.parts)]
        parts = (f"{name} %{{customdata[{i}]:.3~g}} {self.unit}" for i, name in enumerate(names))
        place = f"x %{{x:.2f}}, y %{{y:.2f}} {self.length_unit}"
        return f"{'<br>'.join(parts)}<br>{place}<extra></extra>"


def in_units(mesh: Mesh, units: str) -> Shown:
    _, length_unit, length = shown(f"x_{mesh.unit}", np.ones(()), units)
    suffix = "pa" if "p_total_pa" in mesh.point_data else "q"
    _, unit, factor = shown(f"p_{suffix}", np.ones(()), units)
    # An envelope has only the total.
    names = [name for name in ("total", "dynamic", "static") if f"p_{name}_q" in mesh.point_data]
    parts = {name: factor * mesh.point_data[f"p_{name}_{suffix}"] for name in names}
    return Shown(float(length), length_unit, parts, unit or "p/q")


def title_of(mesh: Mesh) -> str:
    return mesh.title.replace("$", "")


def shade(scale: PressureScale, values: Array) -> Array:
    """From 0 to 1 on the colour bar."""
    return np.ma.filled(scale.norm(values), np.nan).round(3)


def colour_bar(scale: PressureScale, part: str, unit: str) -> dict[str, Any]:
    name = {"total": "", "dynamic": "dynamic ", "static": "buoyant "}[part]
    ticks = scale.ticks[:1]
    for tick in scale.ticks[1:]:
        if scale.norm(tick) - scale.norm(ticks[-1]) > _TICK_GAP:
            ticks.append(tick)
    return {
        "title": {"text": scale.label(f"{name}pressure [{unit}]"), "side": "right"},
        "tickvals": shade(scale, np.array(ticks)),
        "ticktext": [f"{tick:g}" for tick in ticks],
        "thickness": 12,
    }


def _bow_traces(mesh: Mesh, seen: Shown, solid: bool) -> list[Trace]:
    """A line across the bottom where the boat ends, if it is wetted further."""
    if (bow := bow_of(mesh)) is None:
        return []
    name = f"the boat ends at {seen.length * bow:.4g} {seen.length_unit}"
    _, half, top = seen.length * mesh.points.max(0)
    x, y = np.full(5, seen.length * bow), 1.1 * half * np.array([-1, 1, 1, -1, -1])
    if not solid:
        return [line(x[:2], y[:2], name, _BOW, hoverinfo="skip")]
    z = np.array([0, 0, top, top, 0]) + 0.1 * half * np.array([-1, -1, 1, 1, -1])
    style = {"color": _BOW, "width": 5}
    return [line(x, y, name, _BOW, type="scatter3d", z=z, line=style, hoverinfo="skip")]


def _outline_traces(mesh: Mesh, seen: Shown) -> list[Trace]:
    """The whole hull in plan, level with the top of a bottom that is wetted in waves."""
    style: Trace = {"type": "scatter3d", "line": {"color": _HULL, "width": 3}, "hoverinfo": "skip"}
    # An envelope covers the whole bottom, and so is its own outline.
    outlines = hull_outline(mesh) if "dynamic" in seen.parts else ()
    top = seen.length * mesh.points[:, 2].max()
    return [
        line(x, y, "the hull in plan", _HULL, z=np.full(x.size, top), **style)
        for x, y in (seen.length * points.T for points in outlines)
    ]


def solid_traces(
    mesh: Mesh, part: str, units: str, scale: PressureScale | None = None
) -> list[Trace]:
    seen, part = in_units(mesh, units), part_in(mesh, part)
    scale = scale or scale_of(mesh, seen.parts[part])
    skin = {
        "type": "mesh3d",
        **dict(zip("xyz", seen.length * mesh.points.T, strict=True)),
        **dict(zip("ijk", mesh.triangles.T.copy(), strict=True)),
        "intensity": shade(scale, seen.parts[part]),
        "cmin": 0,
        "cmax": 1,
        "colorscale": "Viridis",
        "colorbar": colour_bar(scale, part, seen.unit) | {"len": 0.8},
        "customdata": np.column_stack(list(seen.parts.values())),
        "hovertemplate": seen.hover,
        # Shadows would read as pressure.
        "lighting": {"ambient": 1, "diffuse": 0, "specular": 0, "fresnel": 0},
    }
    lines = []
    for points, (name, colour, _) in zip(lines_of(mesh), _LINES, strict=False):
        x, y, z = seen.length * (points - [0, 0, PROUD * beam_of(mesh)]).T
        style = {"color": colour, "width": 5}
        lines.append(line(x, y, name, colour, type="scatter3d", z=z, line=style, hoverinfo="skip"))
    return [skin, *lines, *_outline_traces(mesh, seen), *_bow_traces(mesh, seen, solid=True)]


def scene(extent: Array, unit: str) -> dict[str, Any]:
    """True to scale, and seen from the water."""
    names = (ALONG, "across", "up")
    axes = {
        f"{key}axis": {"title": {"text": f"{name} [{unit}]"}, "nticks": ticks, "showspikes": False}
        for key, name, ticks in zip("xyz", names, (8, 4, 2), strict=True)
    }
    ratios = 2.0 * np.maximum(extent / max(extent[0], 2 * extent[1]), 0.01)
    shape = dict(zip("xyz", ratios.tolist(), strict=True))
    return {**axes, "aspectmode": "manual", "aspectratio": shape, "camera": _FROM_BELOW}


def solid(mesh: Mesh, part: str = "total", units: str = "si") -> Spec:
    """The bottom, to turn and zoom."""
    extent = np.ptp(mesh.points, axis=0)
    for outline in hull_outline(mesh):
        extent[:2] = np.maximum(extent[:2], np.ptp(outline, axis=0))
    view = scene(extent, in_units(mesh, units).length_unit)
    traces = solid_traces(mesh, part, units)
    return figure(traces, scene=view, uirevision="solid", meta=dict(mesh.record))


class PlanGrid(NamedTuple):
    """Cells that cover some bottoms, which are symmetric."""

    x_edges: Array
    half: Array

    @classmethod
    def over(cls, meshes: Sequence[Mesh]) -> PlanGrid:
        length, width, _ = np.max([mesh.points.max(0) for mesh in meshes], axis=0)
        half = (np.arange(_CELLS_ACROSS) + 0.5) * width / _CELLS_ACROSS
        return cls(np.linspace(0, length, _CELLS_ALONG + 1), half)

    def of(self, mesh: Mesh, values: Array) -> Array:
        port = gridded(mesh, values, self.x_edges, self.half)
        return np.vstack([port[::-1], port])

    def heatmap(self, z: Array, length: float, **style: Any) -> Trace:
        x = length * (self.x_edges[1:] + self.x_edges[:-1]) / 2
        y = length * np.concatenate([-self.half[::-1], self.half])
        return {"type": "heatmap", "x": x, "y": y, "z": z, "hoverongaps": False, **style}


def plan_figure(traces: list[Trace], unit: str) -> Spec:
    across = axis(ACROSS, unit, scaleanchor="x", showgrid=False, zeroline=False)
    return figure(traces, xaxis=axis(ALONG, unit, showgrid=False, zeroline=False), yaxis=across)


def plan(
    mesh: Mesh,
    part: str = "total",
    units: str = "si",
    grid: PlanGrid | None = None,
    scale: PressureScale | None = None,
) -> Spec:
    """The same from below. It needs no WebGL, and is quick to redraw."""
    mesh, part = bottom_only(mesh), check_part(part)
    seen, grid = in_units(mesh, units), grid or PlanGrid.over([mesh])
    scale = scale or scale_of(mesh, seen.parts[part])
    dynamic, static = (grid.of(mesh, seen.parts[name]) for name in ("dynamic", "static"))
    cells = {"total": dynamic + static, "dynamic": dynamic, "static": static}
    colours = grid.heatmap(
        shade(scale, cells[part]),
        seen.length,
        zmin=0,
        zmax=1,
        colorscale="Viridis",
        colorbar=colour_bar(scale, part, seen.unit),
        customdata=np.stack(list(cells.values()), axis=-1).round(4),
        hovertemplate=seen.hover,
    )
    lines = [
        line(seen.length * points[:, 0], seen.length * points[:, 1], *style, hoverinfo="skip")
        for points, style in zip(lines_of(mesh), _LINES, strict=False)
    ]
    return plan_figure([colours, *lines, *_bow_traces(mesh, seen, solid=False)], seen.length_unit)


def difference(first: Mesh, second: Mesh, part: str, grid: PlanGrid) -> Spec:
    """The second less the first, where both are wet. The peak would swamp the scale."""
    own = [in_units(mesh, "si").parts[check_part(part)] for mesh in (first, second)]
    usual = scale_of(first, own[0]).usual
    colours = grid.heatmap(
        (grid.of(second, own[1]) - grid.of(first, own[0])).round(5),
        1.0,
        zmin=-usual,
        zmax=usual,
        colorscale="RdBu",
        colorbar={"title": {"text": "difference [p/q]", "side": "right"}, "thickness": 12},
        hovertemplate="%{z:.3~g} p/q at x %{x:.2f}, y %{y:.2f}<extra></extra>",
    )
    return plan_figure([colours], "beams")
