"""Seeded, made-up boats with the features that mislead a hull reader, and their true dimensions.

`python -m validation.hull_family` reads 200 of them and counts the outcomes. A first seed and a
count may follow. It fails if any is misread, or if under 97 % of the hard-chine ones are read.
"""

import sys
from collections import Counter
from dataclasses import dataclass
from itertools import permutations, product
from typing import Any

import numpy as np

import pressure
from pressure._hull_reading.finding import find_hull
from pressure._inputs.hull import doubts_of
from validation.specimens import lofted

_SIGNED = (
    np.eye(3)[list(o)] * s for o in permutations(range(3)) for s in product((1, -1), repeat=3)
)
ORIENTATIONS = [turn for turn in _SIGNED if np.linalg.det(turn) > 0]
# Each feature, and the share of the boats that have it.
FEATURES = {
    **{"flare": 0.5, "knuckle": 0.3, "convex": 0.4, "strakes": 0.35, "rail": 0.25, "flats": 0.4},
    **{"pad": 0.2, "rake": 0.4, "rounded": 0.2, "rocker": 0.3, "collar": 0.15, "skeg": 0.2},
    **{"shafts": 0.15, "outboard": 0.2, "bracket": 0.15, "deck": 0.5, "cabin": 0.25, "inner": 0.2},
    **{"half": 0.4, "fine": 0.5, "round bilge": 0.04, "tunnel": 0.04},
}
# These are drawn apart, so that a boat without them is the same whatever is added here.
SHAPES = {"ridged deck": 0.15, "cowl": 0.15, "askew": 0.25, "cut away": 0.15, "bellied": 0.15}
REFUSED = ("round bilge", "tunnel")
_LEAST_SHARE_READ = 0.97


@dataclass(frozen=True)
class Boat:
    """Triangles in metres, x forward and z up, and the truth about them."""

    corners: Any
    features: frozenset[str]
    length: float
    beam: float
    # x, half-breadth and height along the chine.
    chine: Any
    transom_deadrise_deg: float


def _skin(lines: list[Any], half: bool) -> Any:
    """Triangles between some lines of (station, xyz) on the port side."""
    points, triangles = lofted(np.stack(lines, axis=1))
    port = points[triangles]
    return port if half else np.vstack([port, port[:, ::-1] * [1, -1, 1]])


def _tube(centre: Any, radius: Any, half: bool) -> Any:
    angles = np.linspace(0, 2 * np.pi, 13)
    ring = [centre + np.outer(radius, [0, np.cos(a), np.sin(a)]) for a in angles]
    return _skin(ring, half)


def _box(x: tuple[float, float], width: float, z: tuple[float, float], half: bool) -> Any:
    corners = [(0, z[0]), (width / 2, z[0]), (width / 2, z[1]), (0, z[1])]
    ends = [(x[0], 0), (x[0], 1), (x[1], 1), (x[1], 0)]
    return _skin([np.array([(at, y * wide, up) for at, wide in ends]) for y, up in corners], half)


def _bottom(
    keel: Any, chine: Any, t: Any, has: frozenset[str], pieces: int, belly: float
) -> list[Any]:
    """Lines from keel to chine, in beams. `belly` is how far they sag under the straight vee."""
    up, breadth = np.array([0, 0, 1.0]), chine[:, 1:2]
    inner = chine * [1, 0.9, 1] if "flats" in has else chine
    bulge = 0.05 * ("convex" in has) * np.sin(np.pi * t**2.5)[:, None] * np.array([0, 0.8, -0.6])
    bulge = bulge - belly * up

    def at(share: float) -> Any:
        return keel + share * (inner - keel) + 4 * share * (1 - share) * bulge * 2 * breadth

    lines: dict[float, Any] = {share: at(share) for share in np.linspace(0, 1, pieces + 1)}
    fading = np.clip((0.85 - t) / 0.2, 0, 1)[:, None]

    def ledge(start: float, end: float) -> None:
        for share in [share for share in lines if start < share < end]:
            del lines[share]
        drop = (at(end) - at(start))[:, 2:] * fading
        lines.update({start: at(start), end: at(end) - up * drop, end + 1e-3: at(end + 1e-3)})

    for start in (0.37, 0.68) if "strakes" in has else ():
        ledge(start, start + 0.07)
    if "pad" in has:
        ledge(0.0, 0.18)
    if "tunnel" in has:
        lines = {
            s: line + up * 0.2 * fading * (s < 0.36)
            for s, line in (lines | {0.35: at(0.35), 0.361: at(0.361)}).items()
        }
    if "skeg" in has:
        foot = up * 0.08 * np.clip((0.7 - t) / 0.6, 0, 1)[:, None]
        root = lines[0.0] + (lines[sorted(lines)[1]] - lines[0.0]) * 0.03 / sorted(lines)[1]
        lines.update({0.0: lines[0.0] - foot, 0.029: root - foot, 0.03: root})
    return [lines[share] for share in sorted(lines)] + [chine] * ("flats" in has)


def _side(chine: Any, sheer: Any, t: Any, has: frozenset[str], pieces: int) -> list[Any]:
    out = np.array([0, 1.0, 0]) * 2 * chine[:, 1:2]

    def at(share: float) -> Any:
        hollow = 0.25 * ("flare" in has) * t[:, None] ** 3 * share * (1 - share)
        knuckle = 0.04 * ("knuckle" in has) * min(share / 0.5, (1 - share) / 0.5)
        return chine + share * (sheer - chine) + out * (knuckle - hollow)

    lines = {share: at(share) for share in np.linspace(0, 1, 2 * pieces + 1)[1:]}
    if "rail" in has:
        lines.update({0.27: at(0.27), 0.271: at(0.271) + 0.018 * out, 0.32: at(0.32)})
    return [lines[share] for share in sorted(lines)]


def _rounded_bilge(keel: Any, chine: Any, sheer: Any) -> list[Any]:
    shares = np.linspace(0, 1, 17)
    return [(1 - s) ** 2 * keel + 2 * s * (1 - s) * chine + s * s * sheer for s in shares]


def _deck(sheer: Any, t: Any, has: frozenset[str], random: np.random.Generator) -> list[Any]:
    """Lines from the sheer in to the centreline, in beams."""
    half, up = sheer[:, 1:2], np.array([0, 0, 1.0])
    if "cowl" in has:
        hump = np.sin(np.pi * t ** random.uniform(0.8, 1.8))[:, None] * random.uniform(0.25, 0.6)
        shape = (random.uniform(0.5, 0.8), random.uniform(0.15, 0.45)), (0.25, 0.9), (0, 1)
        return [sheer * [1, out, 1] + 2 * half * hump * high * up for out, high in shape]
    if "ridged deck" in has:
        return [sheer * [1, 0, 1] + half * np.tan(np.radians(random.uniform(12, 35))) * up]
    return [sheer * [1, 0, 1] + 0.08 * half * up] * ("deck" in has)


def _cut_away(t: Any, deadrise: float, random: np.random.Generator) -> Any:
    """How far the keel drops below its height at the transom, in beams."""
    top = float(random.choice([0, random.uniform(0.04, 0.14)]))
    foot = top + random.uniform(0.07, 0.14)
    # The deepest section stays under 38 deg.
    deepest = min(0.18, (np.tan(np.radians(38)) - np.tan(np.radians(deadrise))) / 2.2)
    depth = random.uniform(0.4, 1) * deepest
    return np.interp(t, [top, foot, random.uniform(0.6, 0.9)], [0, depth, 0])


def _askew(corners: Any, length: float, half: bool, random: np.random.Generator) -> Any:
    """With the bow bent, or the whole boat yawed or heeled, by up to 5 cm."""
    (x, y, _), by = np.moveaxis(corners, -1, 0), random.uniform(0.01, 0.05) * random.choice([-1, 1])
    kind, skewed = random.choice(["bent", "yawed", "heeled"]), corners.copy()
    if half:  # it was cut on its centreplane, give or take a centimetre
        skewed[..., 1] += by / 5 * x / length
    elif kind == "heeled":
        skewed[..., 2] += by * y / np.ptp(y)
    else:
        start = random.uniform(0.4, 0.8) * (kind == "bent")
        skewed[..., 1] += by * np.clip((x / length - start) / (1 - start), 0, 1)
    return skewed


def boat(seed: int, stations: int | None = None, pieces: int | None = None) -> Boat:
    random = np.random.default_rng([seed, 12])
    has = frozenset(name for name, share in FEATURES.items() if random.random() < share)
    shaping = np.random.default_rng([seed, 15])
    has |= {name for name, share in SHAPES.items() if shaping.random() < share}
    beam, length, deadrise = random.uniform(1.8, 6), random.uniform(2.8, 5.5), random.uniform(6, 24)
    half, fine = "half" in has, "fine" in has
    t = np.linspace(0, 1, stations or (81 if fine else 15))
    pieces = pieces or (8 if fine else 2)
    depth = random.uniform(0.45, 0.6)
    stem, forefoot = length - random.uniform(0.1, 0.45), depth * random.uniform(0.5, 0.75)

    def bow(start: float, power: float) -> Any:
        return np.clip((t - start) / (1 - start), 0, 1) ** power

    widest, narrowing = random.uniform(0.25, 0.45), random.uniform(0, 0.12)
    plan = 0.5 * (
        1 - bow(widest, random.uniform(2, 3)) - narrowing * np.clip(1 - t / widest, 0, 1) ** 2
    )
    aft_keel = 0.03 * length * ("rocker" in has) * np.clip(0.5 - t, 0, 1) ** 1.5
    keel = np.column_stack(
        [t * stem, 0 * t, aft_keel + forefoot * bow(0.6, random.uniform(2.5, 4))]
    )
    aft_chine = aft_keel[0] + plan[0] * np.tan(np.radians(deadrise))
    chine = np.column_stack([t * stem, plan, aft_chine + (forefoot - aft_chine) * bow(0.1, 2.2)])
    deck = (
        0.5
        * random.uniform(1, 1.2)
        * (1 - bow(widest, random.uniform(3, 4) if "flare" in has else 2.8))
    )
    sheer = np.column_stack(
        [t * length, np.maximum(deck, plan), depth * (1 + random.uniform(0, 0.2) * t * t)]
    )
    if "cut away" in has:
        keel[:, 2] -= _cut_away(t, deadrise, shaping)
    # At the transom the bottom still rises from the keel, and stays under 50 deg at the chine.
    slope = np.tan(np.radians(deadrise))
    fullest = min(slope, 1.2 - slope) / 8
    belly = shaping.uniform(0.6, 1) * fullest * ("bellied" in has)
    lines = [
        *_bottom(keel, chine, t, has, pieces, belly),
        *_side(chine, sheer, t, has, max(pieces // 2, 1)),
    ]
    if "round bilge" in has and "tunnel" not in has:
        lines = _rounded_bilge(keel, chine, sheer)
    lines += _deck(sheer, t, has, shaping)
    aft = np.clip(1 - t / 0.15, 0, 1)
    rake, sagitta = random.uniform(-0.3, 0.2) * ("rake" in has), 0.06 * ("rounded" in has)
    for line in lines:
        line[:, 0] += aft * (
            rake * (line[:, 2] - aft_keel[0]).clip(0) + sagitta * (2 * line[:, 1]) ** 2
        )
    transom = np.array([line[0] for line in lines])
    centreline = np.column_stack(
        [rake * (transom[:, 2] - aft_keel[0]).clip(0), 0 * transom[:, 1], transom[:, 2]]
    )
    parts = [_skin(lines, half), _skin([centreline, transom], half)]
    if "inner" in has:
        parts.append(_skin([line * [0.99, 0.97, 0.98] + [0.02, 0, 0.012] for line in lines], half))
    if "collar" in has:
        axis = chine + 0.55 * (sheer - chine) + np.outer(2 * plan, [0, 0.06, 0])
        parts.append(_tube(axis, 0.13 + 0 * t, half))
    if "shafts" in has:
        axis = np.array([(0.05, 0.2, -0.12), (0.4 * length, 0.2, 0.1)])
        parts += [
            _tube(axis, [0.012] * 2, half),
            _tube(axis[0] + [[0, 0, 0], [0.04, 0, 0]], [0.09] * 2, half),
        ]
    if "outboard" in has:
        parts.append(_box((-0.3, -0.08), 0.08, (-0.25, depth + 0.2), half))
    if "bracket" in has:
        parts.append(_box((-0.35, 0.1), 0.5, (aft_keel[0] + 0.2, 0.4), half))
    if "cabin" in has:
        parts.append(_box((0.3 * length, 0.62 * length), 0.65, (depth, depth + 0.55), half))
    corners = np.vstack(parts) * beam
    if "askew" in has:
        corners = _askew(corners, length * beam, half, shaping)
    return Boat(corners, has, length * beam, 2 * plan.max() * beam, chine * beam, deadrise)


def outcome(seed: int, orientation: int | None = None) -> tuple[str, str]:
    """Read, asked for its axes, refused truly, refused falsely or misread; and the particulars."""
    made = boat(seed)
    turn = ORIENTATIONS[(seed if orientation is None else orientation) % len(ORIENTATIONS)]
    corners = (made.corners @ turn.T + [7, -3, 2]).astype(np.float32).astype(float)
    causes = [cause for cause in REFUSED if cause in made.features]
    try:
        hull = find_hull(corners).hull
    except pressure.InputError as error:
        if "more than one way" in str(error):
            return "asked", str(error)
        true = any(cause in str(error) for cause in causes)
        return "refused truly" if true else "refused falsely", str(error)
    x, half, _ = made.chine[made.chine[:, 0] > 0.15 * made.length].T
    # Where bottom and side run into each other there is no chine to find, and the reader says so.
    faded = min((d.start for d in doubts_of(hull) if "fades" in d.why), default=np.inf)
    judged = (half > 0.1 * made.beam) & (x < max(faded, 0.7 * made.length))
    errors = {
        "length": hull.length / made.length - 1,
        "beam": hull.beam / made.beam - 1,
        "chine": abs(np.interp(x, hull.x, hull.chine_y) - half)[judged].max() / made.beam,
        "deadrise": (hull.deadrise_at(0) - made.transom_deadrise_deg) / 100,
    }
    wrong = [f"{name} {100 * error:+.1f}" for name, error in errors.items() if abs(error) > 0.01]
    return "misread" if wrong or causes else "read", ", ".join(wrong + causes)


def main(first: int = 0, count: int = 200) -> None:
    found = {seed: outcome(seed) for seed in range(first, first + count)}
    for seed, (verdict, why) in found.items():
        if verdict != "read":
            print(seed, verdict, why, sorted(boat(seed).features))
    counts = Counter(verdict for verdict, _ in found.values())
    print(dict(counts))
    hard_chined = sum(boat(seed).features.isdisjoint(REFUSED) for seed in found)
    if counts["misread"] or counts["read"] < _LEAST_SHARE_READ * hard_chined:
        sys.exit(f"{counts['read']} of {hard_chined} were read, and {counts['misread']} misread")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
