"""A pressure field on structured grids, ready to be cut into triangles. Lengths are in beams."""

from typing import NamedTuple

import numpy as np

from pressure._fields.base import Field
from pressure._geometry import outlines
from pressure._geometry.walls import End, Sides
from pressure._methods.panel.contact import PanelBottom
from pressure._methods.users import UsersField
from pressure._seakeeping.field import InstantField
from pressure._types import Array

# A mesh has this many times as many cells along the hull as it has strips.
_ALONG_PER_STRIP = 4
# Each piece of a flared side is cut once more for so many strips.
_STRIPS_PER_PART_OF_FLARE = 24
# Taken this far into the first cell, a pressure of 1/√s gives that cell its true load.
_INSET = 1 / 9


class Patch(NamedTuple):
    """On the bottom, arrays of (strip, point from the transom forward), with y growing.

    On a wall, the first axis crossed with the second points inboard.
    """

    x: Array
    y: Array
    z: Array
    dynamic: Array
    static: Array


def patches_of(field: object, resolution: int) -> tuple[list[Patch], list[Patch]]:
    """The wetted bottom, and the wetted walls."""
    if isinstance(field, PanelBottom):
        return _tiles(field), []
    assert isinstance(field, Field)
    walls = [
        Patch(*np.broadcast_arrays(x, y, z, *pressure(x, z)))
        for wall, pressure in field.pressed_walls()
        for x, y, z in (
            _side_grids(wall, resolution) if isinstance(wall, Sides) else _end_grid(wall)
        )
    ]
    return [(_sections if isinstance(field, InstantField) else _strips)(field, resolution)], walls


def graded(cells: int) -> Array:
    """X/λ_y from the transom (1) to the stagnation line (0), finest at the two ends."""
    t = np.linspace(1, 0, cells + 1)
    return (np.sin(np.pi / 2 * t) * (0.97 + 0.03 * t)) ** 4


def _strips(field: Field, resolution: int) -> Patch:
    eta, back = _to_the_edge(resolution), graded(_ALONG_PER_STRIP * resolution)
    points = sampled = field.surface.on_strips(eta[:, None], back)
    if isinstance(field, UsersField):  # it may be infinite on the bottom's very edge
        sampled = field.surface.on_strips(_drawn_in(eta)[:, None], _drawn_in(back))
    return Patch(*mirrored(points.x, points.y, points.z, *field.pressure(sampled)))


def _sections(field: Field, resolution: int) -> Patch:
    """In waves the bottom may be wetted anywhere, and in several pieces."""
    surface = field.surface
    along = 2 * _ALONG_PER_STRIP * resolution + 1
    x = np.linspace(surface.edges.stern, surface.edges.keel_length, along)
    points = surface.on_sections(_to_the_edge(resolution)[:, None], x)
    return Patch(*mirrored(points.x, points.y, points.z, *field.pressure(points)))


def _to_the_edge(cells: int) -> Array:
    return 1 - (1 - np.sin(np.linspace(0, np.pi / 2, cells + 1))) ** 1.1


def mirrored(*port: Array) -> list[Array]:
    """x, y and any values on the port half, from the keel out, with the starboard half before."""
    x, y, *rest = np.broadcast_arrays(*port)
    starboard = (values[:0:-1] for values in (x, -y, *rest))
    return list(map(np.vstack, zip(starboard, (x, y, *rest), strict=True)))


def _drawn_in(shares: Array) -> Array:
    """With each end moved a little way into its cell."""
    drawn = shares.copy()
    drawn[[0, -1]] += _INSET * (shares[[1, -2]] - shares[[0, -1]])
    return drawn


def _side_grids(sides: Sides, resolution: int) -> list[Array]:
    surface = sides.bottom.surface
    if surface.body.is_prism:  # they are upright, and carry no lift or drag
        return []
    x = np.linspace(
        surface.edges.stern, surface.edges.keel_length, _ALONG_PER_STRIP * resolution + 1
    )
    y, z = sides.outlines(surface.at(x, 0 * x), resolution // _STRIPS_PER_PART_OF_FLARE + 1)
    port = np.array([x + 0 * y, y, z]).transpose(0, 2, 1)
    return [port, port[:, ::-1] * [[[1]], [[-1]], [[1]]]]


def _end_grid(end: End) -> list[Array]:
    y, z = outlines.wet_part(end.body.outline(end.x), end.level)
    across = np.array([[end.facing], [0], [-end.facing]])
    return [np.array(np.broadcast_arrays(end.x, across * y, z))]


def _tiles(bottom: PanelBottom) -> list[Patch]:
    """Each cell as a flat tile of its own pressure, so that the mesh carries the lift."""
    model, grid, found = bottom.model, bottom.model.grid, []
    heights = model.heights(
        grid.edges[grid.hull_cells], bottom.trim, bottom.nominal, bottom.deadrise
    )
    for i, strip in enumerate(grid.hull_strips):
        wet = bottom.contact.wet[i][bottom.contact.wet[i] > 0]
        if wet.size:
            ends = np.concatenate([[0], np.cumsum(wet)]) * grid.cell
            x, y = np.meshgrid(np.repeat(ends, 2)[1:-1], grid.sides[strip : strip + 2])
            static = -2 * heights[i, : wet.size] / grid.plan.cv**2
            total = bottom.contact.pressure[i, : wet.size].copy()
            # The front cell may be a sliver, so it shares its load with the next.
            total[-2:] = total[-2:].sum() / wet[-2:].sum()
            dynamic = total - static
            z = model.keel_distance(y) * np.tan(bottom.deadrise)
            tiles = (np.tile(np.repeat(p, 2), (2, 1)) for p in (dynamic, static))
            found.append(Patch(x, y, z, *tiles))
    port = [Patch(*(v[::-1] for v in patch._replace(y=-patch.y))) for patch in found]
    return found + port if grid.mirrored else found


def water_round(bottom: PanelBottom) -> tuple[Array, Array, Array]:
    """x, y and elevation of the whole surface, the part under the hull included."""
    grid = bottom.model.grid
    density = grid.sources(bottom.contact.pressure.reshape(-1, 1))[..., 0]
    elevation, y = (density @ grid.rise().T)[:, ::-1], grid.y
    if grid.mirrored:
        elevation, y = np.vstack([elevation[::-1], elevation]), np.concatenate([-y[::-1], y])
    x, y = np.meshgrid(grid.edges[:0:-1], y)
    return x, y, elevation
