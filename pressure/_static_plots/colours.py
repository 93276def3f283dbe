"""Values as bands of colour, which stay small and sharp in a vector file."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PathCollection
from matplotlib.colors import Colormap, Normalize
from matplotlib.path import Path
from matplotlib.patheffects import withStroke
from matplotlib.tri import Triangulation

from pressure._inputs.errors import InputError, shown
from pressure._static_plots.scale import finite_numbers
from pressure._types import Array, ArrayLike

# An edge of one pixel, in a shape's own colour, covers the hairline that a viewer leaves round it.
SEAMLESS: dict[str, Any] = {"edgecolor": "face", "linewidth": 0.75, "antialiased": True}
# An odd count gives the middle of a diverging map a band of its own.
_BANDS = 63
# A value that passes an end of the scale by this share of it is still on the scale.
_ROUNDING = 1e-9
# Outlines are simplified as if the map were so many pixels long.
_PIXELS = 2000
_MOST_CONTOURS = 50
# A label would hide a line that spans less than this share of the map.
_SHORTEST = 0.03
_BRIGHTNESS = (0.299, 0.587, 0.114, 0)  # of red, green, blue and opacity


class Colours:
    """A colour map on a scale. The same two give the same colour to a value, on any mesh."""

    def __init__(self, cmap: str | Colormap, norm: Normalize) -> None:
        if isinstance(cmap, str) and cmap in colormaps:
            cmap = colormaps[cmap]
        if not isinstance(cmap, Colormap):
            wanted = "one of Matplotlib's colour maps, as 'viridis' or 'magma_r'"
            raise InputError(f"cmap is {shown(cmap)}; it must be {wanted}")
        self.cmap, self.norm = cmap, norm
        self.edges = self._evenly(min(_BANDS, cmap.N))
        self.edges[[0, -1]] += _ROUNDING * np.ptp(self.edges) * np.array([-1, 1])

    def _evenly(self, parts: int) -> Array:
        return np.array(self.norm.inverse(np.linspace(0, 1, parts + 1)))

    def fill(self, ax: Axes, grid: Triangulation, values: Array) -> None:
        """Values at the points of triangles."""
        style: dict[str, Any] = {"cmap": self.cmap, "norm": self.norm, "extend": "both"}
        bands = ax.tricontourf(grid, values, self.edges, **style)
        size = max(np.ptp(grid.x), np.ptp(grid.y))
        bands.set(paths=[_simplified(path, size) for path in bands.get_paths()], **SEAMLESS)

    def tile(self, ax: Axes, faces: Array, values: Array) -> None:
        """A value on each face. The faces of one band become one shape, however many they are."""
        bands = np.digitize(values, self.edges)
        used = np.unique(bands[np.isfinite(values)])
        middles = np.r_[-np.inf, (self.edges[1:] + self.edges[:-1]) / 2, np.inf]
        shapes = [_outline(faces[(bands == band) & np.isfinite(values)]) for band in used]
        shapes = [_simplified(shape, np.ptp(faces)) for shape in shapes]
        fills = self.cmap(np.ma.getdata(self.norm(middles[used])))
        ax.add_collection(PathCollection(shapes, facecolor=fills, **SEAMLESS))
        ax.update_datalim(faces.reshape(-1, 2))

    def levels(self, contours: ArrayLike) -> Array:
        """Those that are listed; or so many round ones, at even steps of colour."""
        is_count = isinstance(contours, int | np.integer) and not isinstance(contours, bool)
        levels = np.unique(finite_numbers(contours))
        if is_count and contours in range(1, _MOST_CONTOURS + 1):
            even = self._evenly(int(np.asarray(contours)) + 1)
            digits = -np.floor(np.log10(np.gradient(even) / 2) + _ROUNDING).astype(int)
            levels = np.unique([round(v, d) + 0.0 for v, d in zip(even, digits, strict=True)][1:-1])
        if not 0 < levels.size <= _MOST_CONTOURS:
            wanted = f"a count from 1 to {_MOST_CONTOURS}, or a list of no more levels than that"
            raise InputError(f"contours is {shown(contours)}; it must be {wanted}")
        return levels

    def contour(self, ax: Axes, grid: Triangulation, values: Array, levels: Array) -> None:
        """Labelled lines, which are white on the dark colours."""
        grid, values = _welded(grid, values)
        levels = levels[(values.min() < levels) & (levels < values.max())]
        if not levels.size:
            return
        fills = self.cmap(self.norm(levels))
        inks = ["white" if light < 0.5 else "black" for light in fills @ _BRIGHTNESS]
        lines = ax.tricontour(grid, values, levels, colors=inks, linewidths=0.6)
        places = _label_places([line for level in lines.allsegs for line in level], grid)
        for label in ax.clabel(lines, fmt="%.12g", fontsize="x-small", manual=places):
            # A rim of the level's colour keeps it legible where lines crowd.
            rim = self.cmap(self.norm(float(label.get_text())))
            label.set_path_effects([withStroke(linewidth=1.5, foreground=rim)])

    def bar(self, axes: Sequence[Axes], values: Array, label: str, **options: Any) -> None:
        """It ends in a point where some of the `values` lie beyond it."""
        under, over = bool((values < self.edges[0]).any()), bool((values > self.edges[-1]).any())
        extend = "both" if under and over else "min" if under else "max" if over else "neither"
        key = ScalarMappable(self.norm, self.cmap)
        options |= {"label": label, "extend": extend, "format": "{x:g}"}
        bar = axes[0].figure.colorbar(key, ax=axes, **options)
        bar.minorticks_off()
        assert bar.solids is not None
        bar.solids.set(rasterized=False, **SEAMLESS)  # Matplotlib would make it an image


def _simplified(path: Path, size: float) -> Path:
    """Without the corners that nobody could see. Matplotlib does that itself only for lines."""
    if not len(path):
        return path
    codes = np.where(path.codes == Path.MOVETO, Path.MOVETO, Path.LINETO)
    line = Path(np.asarray(path.vertices) * _PIXELS / size, codes).cleaned(simplify=True)
    # The last vertex only marks the end.
    return Path(np.asarray(line.vertices)[:-1] * size / _PIXELS, np.asarray(line.codes)[:-1])


def _label_places(lines: list[Array], grid: Triangulation) -> list[Array]:
    """Each line's point furthest from the edge, where lines crowd and Matplotlib puts labels."""
    from scipy.spatial import KDTree

    points = np.column_stack([grid.x, grid.y])
    edge, least = KDTree(points[grid.triangles[grid.neighbors < 0]]), _SHORTEST * np.ptp(points)
    long = [line for line in lines if len(line) and np.ptp(line, axis=0).max() > least]
    return [line[np.argmax(edge.query(line)[0])] for line in long]


def _welded(grid: Triangulation, values: Array) -> tuple[Triangulation, Array]:
    """Points in one place become one, or the panel method's level cells would have no lines."""
    places, index = np.unique((grid.x + 1j * grid.y).round(12), return_inverse=True)
    means = np.bincount(index, values) / np.bincount(index)
    return Triangulation(places.real, places.imag, index[grid.triangles]), means


def _outline(faces: Array) -> Path:
    """The loops round some faces, which are (face, corner, xy), without the edges between them."""
    corners = faces @ np.array([1, 1j])
    is_clockwise = (corners.conj() * np.roll(corners, -1, 1)).imag.sum(1) < 0
    corners[is_clockwise] = corners[is_clockwise, ::-1]
    onward: dict[complex, list[complex]] = defaultdict(list)
    starts, ends = corners.ravel().tolist(), np.roll(corners, -1, 1).ravel().tolist()
    for start, end in zip(starts, ends, strict=True):
        if start in onward[end]:  # two neighbours run along their common edge in opposite ways
            onward[end].remove(start)
        else:
            onward[start].append(end)
    loops = []
    for start in filter(onward.get, onward):
        loop = [start]
        while onward[loop[-1]]:  # as many edges leave a point as reach it, so this ends at `start`
            loop.append(onward[loop[-1]].pop())
        loops.append(Path(np.column_stack([np.real(loop), np.imag(loop)]), closed=True))
    return Path.make_compound_path(*loops)
