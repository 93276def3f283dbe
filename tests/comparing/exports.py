"""A prism's surface as CFD programs export it. The pressures are Morabito's, so no error is due."""

from typing import NamedTuple

import numpy as np

import pressure

BEAM, SPEED, DENSITY, TRIM, LAMBDA = 0.3, 6.0, 1000.0, 4.0, 3.0
CV, Q = SPEED / np.sqrt(9.80665 * BEAM), 0.5 * DENSITY * SPEED**2
CONDITIONS = {"trim": TRIM, "lambda": LAMBDA, "beam": BEAM, "speed": SPEED, "density": DENSITY}
AXES = {s + a: np.eye(3)[i] * int(s + "1") for s in ("", "-") for i, a in enumerate("xyz")}
FRAMES = [(forward, up) for forward in AXES for up in AXES if forward[-1] != up[-1]]
METRES = {"m": 1.0, "mm": 0.001, "in": 0.0254, "ft": 0.3048}
LENGTH, DEPTH = 4.5, 0.5


class Points(NamedTuple):
    """In hull axes and beams."""

    at: np.ndarray
    p_q: np.ndarray
    on_bottom: np.ndarray


def surface(deadrise=20, layout="nodes", half=True, walls=False, rng=None, method="morabito"):
    """`layout` is "nodes", "centres" of a grid, or "scattered"."""

    def spaced(low, high, cells):
        edges = np.linspace(low, high, cells + 1)
        return edges if layout == "nodes" else (edges[1:] + edges[:-1]) / 2

    def grid(first, second):
        a, b = (v.ravel() for v in np.meshgrid(spaced(*first), spaced(*second)))
        if layout == "scattered":
            return rng.uniform(*first[:2], a.size), rng.uniform(*second[:2], a.size)
        return a, b

    slope, across = np.tan(np.radians(deadrise)), (0, 0.5, 4) if half else (-0.5, 0.5, 8)
    x, y = grid((0, LENGTH, 17), across)
    parts = [np.column_stack([x, y, abs(y) * slope])]
    p_q = pressure.field(TRIM, deadrise, LAMBDA, CV, x, y, method).p_total_q
    if walls:
        top = slope / 2 + DEPTH
        along, up = grid((0, LENGTH, 17), (slope / 2 + 0.02, top, 3))
        parts += [np.column_stack([along, 0 * up + s, up]) for s in (0.5, -0.5)[: 2 - half]]
        parts.append(np.column_stack([x, y, 0 * x + top]))
        wide, share = grid(across, (0.1, 1, 3))
        parts.append(
            np.column_stack([0 * wide, wide, top * share + abs(wide) * slope * (1 - share)])
        )
    at = np.vstack(parts)
    return Points(at, np.pad(p_q, (0, len(at) - x.size)), np.arange(len(at)) < x.size)


def in_file(at, forward="x", up="z", pitch=0.0, origin=(0, 0, 0), unit="m"):
    """`origin` is the keel at the transom, on the file's axes and in its unit."""
    x, y, z = at.T * BEAM / METRES[unit]
    cos, sin = np.cos(np.radians(pitch)), np.sin(np.radians(pitch))
    ahead, above = AXES[forward], AXES[up]
    port = np.cross(above, ahead)
    return (
        np.outer(x * cos - z * sin, ahead)
        + np.outer(y, port)
        + np.outer(x * sin + z * cos, above)
        + origin
    )


def lines(header, template, xyz, values):
    rows = (
        template.format(*p, v=v, n=n) for n, (p, v) in enumerate(zip(xyz, values, strict=True), 1)
    )
    return "\n".join([header, *rows]) + "\n"


def exported(style, xyz, p_q, unit="m"):
    """The file's text, and the keywords that say what its headers do not."""
    pascals, bare = p_q * Q, {"mesh_units": unit, "array_unit": "Pa"}
    names = ["x-coordinate", "y-coordinate", "z-coordinate", "pressure", "velocity-magnitude"]
    fluent = "{n:10d},{0:16.9E},{1:16.9E},{2:16.9E},{v:16.9E}, 0.000000000E+00"
    plain = "{v:.9g},{0:.9g},{1:.9g},{2:.9g}"

    def star(array, place):
        return ",".join([f'"{array}"', *(f'"{place.format(a)} ({unit})"' for a in "XYZ")])

    header, template, values, keywords = {
        "fluent": ("nodenumber," + ",".join(f"{n:>16}" for n in names), fluent, pascals, bare),
        "fluent-spaces": (
            "cellnumber " + " ".join(f"{n:>16}" for n in names),
            fluent.replace(",", " "),
            pascals,
            bare | {"array": "pressure"},
        ),
        "star": (star("Static Pressure (psi)", "{}"), plain, pascals / 6894.757293, {}),
        "star-absolute": (
            star("Absolute Pressure (Pa)", "Position[{}]"),
            plain,
            pascals + 101325,
            {},
        ),
        "star-total": (star("Total Pressure (kPa)", "{}"), plain, pascals / 1000, {}),
        "star-coefficient": (star("Pressure Coefficient", "Centroid[{}]"), plain, p_q, {}),
        "paraview": (
            '"U:0","U:1","U:2","alpha.water","rho","p_rgh","p","Points:0","Points:1","Points:2"',
            "0,0,0,1,{n},{n}," + plain,
            pascals,
            bare,
        ),
        "paraview-sheet": (
            "Cell ID,Cell Type,Cp,CellCenters_0,CellCenters_1,CellCenters_2,CellCenters_Magnitude",
            "{n},Polygon," + plain + ",1",
            p_q,
            {"mesh_units": unit},
        ),
        "openfoam": (
            f"# p  FACE_DATA {len(p_q)}\n#  x  y  z  p",
            "{0:.9g} {1:.9g} {2:.9g} {v:.9g}",
            pascals / DENSITY,
            bare | {"array_unit": "kinematic"},
        ),
    }[style]
    return lines(header, template, xyz, values), keywords


STYLES = (
    *("fluent", "fluent-spaces", "star", "star-absolute", "star-total", "star-coefficient"),
    *("paraview", "paraview-sheet", "openfoam"),
)
