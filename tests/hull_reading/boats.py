"""Plain boats of one section, 10 m long, whose true dimensions are those of the section."""

import numpy as np

from validation.specimens import lofted

VEE = [(0, 0), (1.5, 0.45), (1.65, 1.5)]
DEADRISE = np.degrees(np.arctan(0.3))


def boat(section=VEE, *, ridge=None, sheer=0.2, forefoot=0.8, half=False, change=None):
    """Triangles from a half section of (y, z). `ridge` is the deck's height over the sheer."""
    y, z = np.array(section if ridge is None else [*section, (0, section[-1][1])], float).T
    t, up = np.linspace(0, 1, 41)[:, None], z / z.max()
    plan = 1 - np.clip((t - 0.45) / 0.55, 0, 1) ** 2.5
    start = 0.6 - 0.3 * np.sqrt(up)
    z = (
        z
        + (1 - up) * forefoot * np.clip((t - start) / (1 - start), 0, 1) ** 2.5
        + up * sheer * t**2
    )
    z[:, -1:] += (ridge or 0) * plan
    sections = np.stack([t * 9.4 + 0.6 * up * t**6, y * plan, z], -1)
    if change:
        change(sections)
    points, faces = lofted(np.concatenate([sections[:1] * [1, 0, 1], sections]))
    port = points[faces]
    return port if half else np.vstack([port, port[:, ::-1] * [1, -1, 1]])


def size_of(hull):
    return [hull.length, hull.beam, float(hull.deadrise_at(0))]
