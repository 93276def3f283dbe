"""The mean pressure on each triangle of a skin: on its bottom, its sides and its ends."""

from functools import partial

import numpy as np

from pressure._fields.base import WallPressure
from pressure._geometry.walls import End, Sides
from pressure._pressure_meshes import averaging
from pressure._pressure_meshes.skin import TOLERANCES, Skin
from pressure._types import Array

# A mesh that carries this much of the lift has the whole bottom; one under the second is a patch.
_NEARLY_ALL, _A_PATCH = 0.998, 0.9


def pressures_on(skin: Skin, whole: float) -> tuple[Array, Array]:
    """Dynamic and static p/q on each triangle, and ±1 as its normal points in or out.

    `whole` is the normal force, over q b², that the mesh should carry.
    """
    field, corners, normal = skin.field, skin.corners, skin.normal
    forces = np.zeros((2, len(corners)))
    forces[:, skin.near] = averaging.integrate(field, corners[skin.near, :, :2])
    enough = _NEARLY_ALL * min(whole, forces.sum())
    for tolerance in TOLERANCES:
        if forces[:, abs(skin.offset) < tolerance].sum() >= enough or tolerance == TOLERANCES[-1]:
            on_bottom = skin.outer(tolerance)
            if forces[:, on_bottom].sum() >= enough:
                break
    if forces[:, on_bottom].sum() < _A_PATCH * whole:
        on_bottom = skin.plating(on_bottom)
    pressures = np.where(on_bottom, forces / abs(normal[:, 2]), 0.0)
    inboard = abs(skin.centre[:, 1]) < field.surface.half_beam_at(skin.centre[:, 0])
    taken, inward = on_bottom, normal[:, 2].copy()
    for wall, pressure in field.pressed_walls():
        if isinstance(wall, Sides):
            faces = skin.sides(on_bottom & inboard, pressure)
            inward[faces] = -(normal[:, 1] * skin.centre[:, 1])[faces]
        else:
            faces = skin.end(wall, taken)
            inward[faces] = -wall.facing * normal[faces, 0]
        pressures[:, faces] = averaging.smooth_mean(
            partial(_on_wall, wall, pressure), corners[faces]
        )
        taken = taken | faces
    return pressures, np.sign(inward)


def _on_wall(wall: Sides | End, pressure: WallPressure, points: Array) -> Array:
    x, z = points[..., 0], points[..., 2]
    if isinstance(wall, Sides):
        return np.array(pressure(x.clip(0), z))
    return np.array(pressure(wall.x + 0 * x, z)) * (z < wall.level)
