"""Pictures of a mesh: plan view, cuts, surface and wake."""

from collections.abc import Sequence
from statistics import fmean
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import CenteredNorm, Colormap
from matplotlib.figure import Figure
from matplotlib.tri import Triangulation

from pressure._inputs.errors import InputError, require
from pressure._pressure_meshes.bottom import (
    Mesh,
    beam_of,
    bottom_only,
    bow_of,
    check_part,
    outline_of,
)
from pressure._pressure_meshes.sampling import cut
from pressure._results.display import shown
from pressure._results.record import record_text
from pressure._static_plots.colours import SEAMLESS, Colours
from pressure._static_plots.figure import axis_label, new_figure, own_axes
from pressure._static_plots.scale import PressureScale, mean_size, scale_of
from pressure._types import Array, ArrayLike

DEFAULT_CUTS = (0.025, 0.25, 0.475)
# Above a plan of this length over width, the legend has room beside the title.
_SLENDER = 2.5
# The colour bar's part of a plan's height, in inches.
_BAR = 0.8
_BAR_BELOW: dict[str, Any] = {"location": "bottom", "shrink": 0.6, "aspect": 40}


def require_bottom(mesh: Mesh) -> None:
    if "elevation" in mesh.point_data:
        raise InputError("mesh is the water; it must be a bottom, as bottom_mesh(result) returns")


def part_in(mesh: Mesh, part: str) -> str:
    """The name that the mesh's data have for a part of the pressure."""
    name = check_part(part)
    require_bottom(mesh)
    if f"p_{name}_q" not in mesh.point_data:
        raise InputError(f"part is {part!r}; an envelope has only the total pressure")
    return name


def hull_outline(mesh: Mesh) -> tuple[Array, ...]:
    """A mesh from a run in waves outlines the whole hull, with a closed line. Others have none."""
    if "elevation" in mesh.point_data:
        return ()
    return tuple(line for line in outline_of(mesh) if len(line) > 2 and (line[0] == line[-1]).all())


def _pressure(mesh: Mesh, part: str, units: str) -> tuple[Array, str]:
    name = part_in(mesh, part)
    words = f"{name.replace('static', 'buoyant')} pressure"
    if f"p_{name}_pa" not in mesh.point_data:
        return mesh.point_data[f"p_{name}_q"], f"{words}, p/q"
    _, unit, values = shown("p_pa", mesh.point_data[f"p_{name}_pa"], units)
    return values, axis_label(words, unit)


def _lengths(mesh: Mesh, units: str) -> tuple[float, str, str]:
    _, unit, factor = shown(f"x_{mesh.unit}", np.ones(()), units)
    return float(factor), axis_label("forward of the transom", unit), axis_label("across", unit)


def _bow_label(mesh: Mesh, bow: float, units: str) -> str:
    _, unit, at = shown(f"x_{mesh.unit}", np.array(bow), units)
    return f"the boat ends at {float(at):.4g} {unit}"


def _mark_bow(mesh: Mesh, ax: Axes, units: str) -> None:
    """Veil the bottom that the boat does not have."""
    if (bow := bow_of(mesh)) is None:
        return
    factor, front = _lengths(mesh, units)[0], max(line[:, 0].max() for line in outline_of(mesh))
    veil: dict[str, Any] = {"facecolor": (1, 1, 1, 0.5), "edgecolor": "0.5", "hatch": "//", "lw": 0}
    ax.axvspan(factor * bow, factor * front, **veil)
    ax.axvline(factor * bow, color="black", ls="--", lw=1.2, label=_bow_label(mesh, bow, units))


def _fill_plan(mesh: Mesh, ax: Axes, values: Array, colours: Colours, units: str) -> Triangulation:
    factor, along, across = _lengths(mesh, units)
    x, y, _ = factor * mesh.points.T
    grid = Triangulation(x, y, mesh.triangles[:, ::-1])
    colours.fill(ax, grid, values)
    ax.set(aspect="equal", xlabel=along, ylabel=across)
    ax.set_title(mesh.title, loc="left", fontsize="medium")
    return grid


def _outline_plan(mesh: Mesh, ax: Axes, units: str) -> None:
    name = "stagnation line" if len(outline_of(mesh)) == 1 else "wetted front"
    name, colour = ("chine", "0.25") if hull_outline(mesh) else (name, "crimson")
    for i, line in enumerate(outline_of(mesh)):
        ax.plot(*_lengths(mesh, units)[0] * line.T, color=colour, lw=0.8, label=None if i else name)
    _mark_bow(mesh, ax, units)
    ax.use_sticky_edges = False
    ax.margins(0.01, 0.1)
    ax.autoscale_view()
    corner: Any = "lower right" if ax.dataLim.width > _SLENDER * ax.dataLim.height else "upper left"
    ax.legend(loc=corner, bbox_to_anchor=(1, 1), frameon=False, borderaxespad=0)


def _axes_for(meshes: list[Mesh], ax: Axes | Sequence[Axes] | None) -> list[Axes]:
    """One for each mesh. New ones stand above one another, and are to one scale of length."""
    if ax is None:
        is_alike = len({mesh.unit for mesh in meshes}) == 1
        figure = new_figure(10, len(meshes) * (max(map(plan_height, meshes)) - _BAR) + _BAR)
        ax = figure.subplots(len(meshes), sharex=is_alike, sharey=is_alike)
    axes = list(np.ravel(np.array(ax, object)))
    for one in axes:
        require("ax", one, Axes, "Matplotlib axes, or None for new ones")
    if len(axes) != len(meshes):
        raise InputError(f"ax has {len(axes)} axes; it must have {len(meshes)}, one for each mesh")
    return axes


def plan(
    mesh: Mesh | Sequence[Mesh],
    part: str = "total",
    ax: Axes | Sequence[Axes] | None = None,
    *,
    units: str = "si",
    cmap: str | Colormap = "viridis",
    limits: ArrayLike | None = None,
    scale: str = "asinh",
    contours: ArrayLike | None = None,
) -> Axes:
    """Draw the pressure on the bottom in plan, with the stagnation line or, in waves, the chine.

    Parameters
    ----------
    mesh : Mesh or list of Mesh
        What `bottom_mesh` or `envelope_mesh` returns. Several share one scale and one colour bar.
    part : {"total", "dynamic", "buoyant"}, default "total"
        Which part of the pressure is drawn.
    ax : matplotlib.axes.Axes or list of them, optional
        The axes to draw on, one for each mesh. By default a new figure is made.
    units : {"si", "us"}, default "si"
        With "us", lengths are shown in feet, forces in pounds and power in horsepower.
    cmap : str or matplotlib.colors.Colormap, default "viridis"
        The colour map.
    limits : (float, float), optional
        The ends of the colour bar, in its unit: kPa, psi or p/q. It ends in a point where values
        lie beyond it. The same limits give a pressure the same colour on any mesh.
    scale : {"asinh", "linear"}, default "asinh"
        The first is linear up to the bottom's mean pressure, or to a twentieth of the greater
        limit, and logarithmic above that.
    contours : int or list of float, optional
        How many labelled lines to draw, or their levels in the colour bar's unit.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on, or the first of them. Save with ``ax.figure.savefig(path)``.

    Examples
    --------
    >>> import pressure
    >>> low, high = (pressure.bottom_mesh(pressure.lift(trim, 20, 5, 4)) for trim in (4, 6))
    >>> ax = pressure.plot.plan(low, "dynamic")
    >>> ax = pressure.plot.plan([low, high], limits=(0, 0.2), scale="linear", contours=3)
    """
    given: Any = mesh if isinstance(mesh, list | tuple) and mesh else [mesh]
    meshes = [bottom_only(one) for one in given]
    pressures, labels = zip(*(_pressure(one, part, units) for one in meshes), strict=True)
    if len(set(labels)) > 1:
        raise InputError("only some of the meshes are a craft's; one scale cannot hold Pa and p/q")
    usual = fmean(map(mean_size, meshes, pressures, strict=True))
    every = np.concatenate(pressures)
    common = PressureScale(usual, every, limits, scale)
    colours = Colours(cmap, common.norm)
    levels = None if contours is None else colours.levels(contours)
    axes = _axes_for(meshes, ax)
    for one, values, own in zip(meshes, pressures, axes, strict=True):
        grid = _fill_plan(one, own, values, colours, units)
        if levels is not None:
            colours.contour(own, grid, values, levels)
        _outline_plan(one, own, units)
    colours.bar(axes, every, common.label(labels[0]), ticks=common.ticks, **_BAR_BELOW)
    return axes[0]


def wake(mesh: Mesh, ax: Axes | None = None, *, units: str = "si") -> Axes:
    """Draw the height of the water in plan, with the wetted bottom outlined.

    Parameters
    ----------
    mesh : Mesh
        What `water_mesh` returns.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.
    units : {"si", "us"}, default "si"
        With "us", lengths are shown in feet, forces in pounds and power in horsepower.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on. Save them with ``ax.figure.savefig(path)``.

    Examples
    --------
    >>> import pressure
    >>> ax = pressure.plot.wake(pressure.water_mesh(pressure.panel(4, 15, keel_length=3, cv=3)))
    """
    mesh = bottom_only(mesh)
    if "elevation" not in mesh.point_data:
        raise InputError("mesh is a bottom; it must be the water, as water_mesh(result) returns")
    _, unit, values = shown(f"z_{mesh.unit}", mesh.point_data["elevation"], units)
    axes, factor = own_axes(ax, 10, 3.6), _lengths(mesh, units)[0]
    colours = Colours("RdBu_r", CenteredNorm(0, float(abs(values).max())))
    _fill_plan(mesh, axes, values, colours, units)
    for line in outline_of(mesh):
        axes.plot(*factor * line.T, color="black", lw=0.8)
    if bow_of(mesh) is not None:
        _mark_bow(mesh, axes, units)
        axes.legend(loc="upper left")
    colours.bar([axes], values, axis_label("water elevation", unit), **_BAR_BELOW)
    return axes


def _broken_where_dry(mesh: Mesh, line: Array) -> Array:
    """In waves a cut may leave the water, and meet it further on than any triangle reaches."""
    longest = np.ptp(mesh.points[mesh.triangles, 0], axis=1).max()
    gaps = np.flatnonzero(np.diff(line[0]) > longest * (1 + 1e-9))
    return np.insert(line, gaps + 1, np.nan, axis=1)


def cuts(
    mesh: Mesh,
    y_beams: Sequence[float] | Array = DEFAULT_CUTS,
    part: str = "total",
    ax: Axes | None = None,
    *,
    units: str = "si",
    limits: ArrayLike | None = None,
    scale: str = "asinh",
) -> Axes:
    """Draw the pressure along the bottom, at given distances from the keel.

    Parameters
    ----------
    mesh : Mesh
        What `bottom_mesh` or `envelope_mesh` returns.
    y_beams : sequence of float, optional
        The distances, in beams from 0 to 0.5.
    part : {"total", "dynamic", "buoyant"}, default "total"
        Which part of the pressure is drawn.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.
    units : {"si", "us"}, default "si"
        With "us", lengths are shown in feet, forces in pounds and power in horsepower.
    limits, scale : optional
        The ends and the kind of the pressure's axis, as for `plan`.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on. Save them with ``ax.figure.savefig(path)``.

    Examples
    --------
    >>> import pressure
    >>> mesh = pressure.bottom_mesh(pressure.lift(4, 20, 5, 4))
    >>> ax = pressure.plot.cuts(mesh, [0.025, 0.25])
    """
    ax = own_axes(ax)
    mesh = bottom_only(mesh)
    values, label = _pressure(mesh, part, units)
    factor, along, _ = _lengths(mesh, units)
    found = {y: cut(mesh, values, y * beam_of(mesh)) for y in y_beams}
    if not any(line.size for line in found.values()):
        low, high = (f(abs(mesh.points[:, 1])) / beam_of(mesh) for f in (np.min, np.max))
        raise InputError(f"every cut misses the wetted bottom, from Y = {low:.3g} to {high:.3g}")
    for y, line in found.items():
        x, p = _broken_where_dry(mesh, line)
        ax.plot(factor * x, p, label=f"Y = {y:g}" if x.size else f"Y = {y:g} (dry)")
    for outline in hull_outline(mesh):
        ax.update_datalim(factor * outline, updatey=False)
    _mark_bow(mesh, ax, units)
    scale_of(mesh, values, limits, scale).apply(ax, label)
    ax.set(xlabel=along, ylim=limits)
    ax.set_title(mesh.title, loc="left", fontsize="medium")
    ax.legend()
    return ax


def surface(
    mesh: Mesh,
    part: str = "total",
    ax: Axes | None = None,
    *,
    units: str = "si",
    cmap: str | Colormap = "viridis",
    limits: ArrayLike | None = None,
    scale: str = "asinh",
) -> Axes:
    """Draw the pressure as a height over the plan of the bottom.

    Parameters
    ----------
    mesh : Mesh
        What `bottom_mesh` or `envelope_mesh` returns.
    part : {"total", "dynamic", "buoyant"}, default "total"
        Which part of the pressure is drawn.
    ax : matplotlib.axes.Axes, optional
        Three-dimensional axes to draw on. By default a new figure is made.
    units : {"si", "us"}, default "si"
        With "us", lengths are shown in feet, forces in pounds and power in horsepower.
    cmap, limits, scale : optional
        The colours, as for `plan`. The height is always linear, and whole.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on. Save them with ``ax.figure.savefig(path)``.

    Examples
    --------
    >>> import pressure
    >>> mesh = pressure.bottom_mesh(pressure.lift(4, 20, 5, 4))
    >>> ax = pressure.plot.surface(mesh)
    """
    axes: Any = own_axes(ax, 9, 5, projection="3d")
    mesh = bottom_only(mesh)
    values, label = _pressure(mesh, part, units)
    factor, along, across = _lengths(mesh, units)
    x, y, _ = factor * mesh.points.T
    own = scale_of(mesh, values, limits, scale)
    colours = Colours(cmap, own.norm)
    fills = colours.cmap(own.norm(values[mesh.triangles].mean(1)))
    skin = axes.plot_trisurf(x, y, mesh.triangles, values, shade=False)
    skin.set(**SEAMLESS | {"facecolor": fills, "edgecolor": fills})
    colours.bar([axes], values, own.label(label), ticks=own.ticks, shrink=0.6)
    for line in hull_outline(mesh):
        axes.plot(*factor * line.T, 0, color="0.25", lw=0.8)
    if (bow := bow_of(mesh)) is not None:
        frame = np.array([[y.min(), y.max()], [min(values.min(), 0), values.max()]])
        gate = frame[0, [0, 1, 1, 0, 0]], frame[1, [0, 0, 1, 1, 0]]
        name = _bow_label(mesh, bow, units)
        axes.plot(np.full(5, factor * bow), *gate, "k--", lw=1.2, zorder=10, label=name)
        axes.legend(loc="upper right", frameon=False)
    axes.set_box_aspect((2.4, 1.1, 1), zoom=1.05)
    axes.view_init(24, -125)
    axes.locator_params(nbins=4)
    axes.set_xlabel(along, labelpad=14)
    axes.set(ylabel=across, zlabel=label)
    axes.set_title(mesh.title, fontsize="medium")
    result: Axes = axes
    return result


def plan_height(mesh: Mesh) -> float:
    """In inches, for a figure that is ten wide."""
    length, width = np.ptp(np.vstack([mesh.points[:, :2], *hull_outline(mesh)]), axis=0)
    return float(1.7 + min(10.5 * width / length, 4.5))


def map_figure(
    mesh: Mesh,
    views: Sequence[str],
    part: str = "total",
    y_beams: Sequence[float] | Array | None = None,
    units: str = "si",
    water: Mesh | None = None,
    **style: Any,
) -> Figure:
    """The chosen views, one above another. Each takes what it can of `plan`'s `style`."""
    mesh = bottom_only(mesh)
    sizes = {
        "plan": plan_height(mesh),
        "cuts": 3.6,
        "surface": 6,
        "water": plan_height(water or mesh),
    }
    heights = [sizes[view] for view in views]
    figure = new_figure(10, sum(heights))
    figure.set_label(record_text(mesh.record))
    if y_beams is None:
        low, high = (f(abs(mesh.points[:, 1])) / beam_of(mesh) for f in (np.min, np.max))
        y_beams = [round(low + 2 * y * (high - low), 3) for y in DEFAULT_CUTS]
    panels = figure.subfigures(len(views), 1, squeeze=False, height_ratios=heights)[:, 0]
    for view, panel in zip(views, panels, strict=True):
        ax = panel.add_subplot(projection="3d" if view == "surface" else None)
        if view == "water" and water:
            wake(water, ax, units=units)
        elif view == "cuts":
            cuts(mesh, y_beams, part, ax, units=units, scale=style.get("scale", "asinh"))
        elif view == "plan":
            plan(mesh, part, ax, units=units, **style)
        else:
            colouring = {name: value for name, value in style.items() if name != "contours"}
            surface(mesh, part, ax, units=units, **colouring)
    return figure
