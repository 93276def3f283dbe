"""Seeded boats, made-up hull meshes and a user's field, for the benchmark and the tests."""

from pathlib import Path
from typing import Any

import meshio
import numpy as np

import pressure

BEAM = 2.0


def users_morabito(points: pressure.Points) -> tuple[Any, Any]:
    """Morabito's field as a user would write it, from the public factors."""
    factors, aft = pressure.morabito, points.x_stagnation_beams
    angles = points.y_beams, points.trim_deg, points.deadrise_deg
    transom, across = factors.p_t(points.x_beams), factors.p_y(points.y_beams, points.deadrise_deg)
    dynamic = transom * factors.c(*angles) * np.cbrt(aft) / (aft + factors.k(*angles))
    return dynamic, transom * across * 2 * points.depth_beams / points.cv**2


USERS_MORABITO = pressure.FieldMethod("by hand", users_morabito)


def boats(count: int, seed: int = 2024, *, wide: bool = True) -> dict[str, Any]:
    """C_Δ 0.05–0.9, β 0–35°, LCG/b 0.6–3.5, C_V 1–10; or, if not `wide`, ordinary planing boats."""
    bounds = [(0.05, 0.9), (0, 35), (0.6, 3.5), (1, 10)]
    bounds = bounds if wide else [(0.3, 0.8), (10, 25), (1.2, 2.2), (2, 4.5)]
    random = np.random.default_rng(seed)
    load, deadrise, lcg, cv = (random.uniform(low, high, count) for low, high in bounds)
    return {
        "weight": load * 1026.021 * 9.80665 * BEAM**3,
        "beam": np.full(count, BEAM),
        "deadrise_deg": deadrise,
        "lcg": lcg * BEAM,
        "speed": cv * np.sqrt(9.80665 * BEAM),
    }


def fleet(count: int, seed: int = 7) -> dict[str, Any]:
    """Ordinary boats of 4 to 25 m, as the arguments of a `Craft`."""
    random = np.random.default_rng(seed)
    length = np.exp(random.uniform(np.log(4), np.log(25), count))
    beam = length / random.uniform(2.5, 5, count)
    # The bottom is about 0.8 of its rectangle, and 5.5 to 9.5 times ∇^⅔.
    volume = (0.8 * length * beam / random.uniform(5.5, 9.5, count)) ** 1.5
    return {
        "mass": 1026.021 * volume,
        "beam": beam,
        "deadrise_deg": random.uniform(5, 25, count),
        "lcg": length * random.uniform(0.3, 0.46, count),
        "vcg": beam * random.uniform(0.22, 0.35, count),
        "length": length,
    }


def lofted(sections: Any) -> tuple[Any, Any]:
    """Points and triangles through sections given as (station, point, xyz)."""
    index = np.arange(sections[..., 0].size).reshape(sections.shape[:2])
    a, b, c, d = index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]
    triangles = np.concatenate([np.stack([a, b, c], -1), np.stack([a, c, d], -1)])
    return sections.reshape(-1, 3), triangles.reshape(-1, 3)


def write_bottom(hull: pressure.Hull, faces: int, path: Path) -> None:
    """An even mesh of both halves of the bottom with about this many triangles."""
    across = max(1, round(np.sqrt(faces / 20)))
    x = np.linspace(0, hull.length, round(faces / 4 / across) + 1)[:, None]
    share = np.linspace(-1, 1, 2 * across + 1)
    keel, half, chine = (np.interp(x, hull.x, v) for v in (hull.keel_z, hull.chine_y, hull.chine_z))
    sections = np.stack(
        np.broadcast_arrays(x, share * half, keel + abs(share) * (chine - keel)), -1
    )
    points, triangles = lofted(sections)
    meshio.write(path, meshio.Mesh(points, [("triangle", triangles)]))
