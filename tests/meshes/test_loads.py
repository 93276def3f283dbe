from pathlib import Path

import meshio
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure import Craft, face_loads, solve
from tests.shapes import DECKED, TAN, extruded, with_topsides, write
from tests.support import LONG, LONG_FLAGS
from validation.specimens import write_bottom

EXAMPLE = pressure.read_hull("example")
FLAT = pressure.Hull([0, 16], [0, 0], [1.5, 1.5], [0, 0])


@pytest.mark.parametrize("faces", [500, 200_000])
@pytest.mark.parametrize("hull", [EXAMPLE, FLAT], ids=["warped", "flat"])
def test_faces_carry_the_lift_and_its_centre(tmp_path, hull, faces):
    result = solve(Craft(176_000, lcg=6, hull=hull), 16)
    write_bottom(hull, faces, tmp_path / "m.vtu")
    table = face_loads(result, tmp_path / "m.vtu").to_dict()
    mesh = meshio.read(tmp_path / "m.vtu")
    corners = mesh.points[mesh.cells_dict["triangle"]]
    area = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])[:, 2] / 2
    force = table["p_along_normal_pa"] * area * np.cos(np.radians(result.trim_deg))
    assert_allclose(force.sum(), 176_000, rtol=0.01)
    assert_allclose(force @ corners[..., 0].mean(1) / force.sum(), 6, rtol=0.01)


def test_a_small_face_has_the_pressure_at_its_centre(tmp_path):
    result = solve(Craft(**LONG), 16, "morabito-shuford")
    patch = np.array([[(x, y, y * TAN) for y in (0.5, 0.52)] for x in (5, 5.02)])
    loads = face_loads(result, write(tmp_path / "m.vtu", patch), origin=[0, 0, 0])
    t = loads.to_dict()
    attitude = result.trim_deg, 18, result.lambda_, result.cv
    at = pressure.field(*attitude, t["x_m"] / 2.6, t["y_m"] / 2.6, "morabito-shuford")
    assert_allclose(t["p_total_pa"], at.p_total_q * 0.5 * 1026.021 * 256, rtol=1e-4)
    assert "mesh_mismatch" in loads.notes


def test_only_the_bottom_is_loaded(tmp_path):
    result = solve(Craft(176_000, lcg=6, hull=EXAMPLE), 16)
    loads = face_loads(
        result, write(tmp_path / "m.stl", with_topsides(EXAMPLE) + np.array([5, 6, 7]))
    )
    table = loads.to_dict()
    assert loads.lift_share == pytest.approx(1, abs=0.01)
    assert not table["p_total_pa"][table["z_m"] > 0.8].any()
    half = write(tmp_path / "h.stl", extruded(DECKED, half=True, stations=80))
    loads = face_loads(solve(Craft(**LONG), 16), half)
    assert loads.lift_share == pytest.approx(0.5, abs=0.002) and not loads.notes


NODES = [(1, 0, 0, 0), (2, 25, 0, 0), (3, 25, 1.3, 1.3 * TAN), (4, 0, 1.3, 1.3 * TAN)]
NODES += [(5, 25, -1.3, 1.3 * TAN), (6, 0, -1.3, 1.3 * TAN)]
# The quadrilateral's normal points up into the hull, and the triangles' down into the water.
NASTRAN = "\n".join(
    [
        "SOL 101\nCEND\nBEGIN BULK\n$ grid",
        *(
            f"GRID*   {n:16d}{'':16}{x:16.6f}{y:16.6f}\n*       {z:16.6f}"
            for n, x, y, z in NODES[:3]
        ),
        *(f"GRID,{n},,{x:.1f},{y * 10:.1f}-1,{z:.6f}" for n, x, y, z in NODES[3:]),
        "CQUAD4       907       1       1       2       3       4    45.0",
        "ctria3,12,1,1,2,5\nCTRIA3,40,1,1,5,6\nENDDATA\n",
    ]
)
ABAQUS = "\n".join(
    [
        "*Heading\n*Node",
        *(", ".join(map(str, node)) for node in NODES),
        "*Element, type=S4R\n907, 1, 2, 3, 4",
        "** two more\n*ELEMENT, TYPE=S3\n12, 1, 2, 5\n40, 1, 5, 6\n",
    ]
)


@pytest.mark.parametrize(("name", "deck"), [("m.bdf", NASTRAN), ("m.inp", ABAQUS)])
def test_cards_use_the_decks_numbers_and_signs(cli, refused, name, deck):
    Path(name).write_text(deck)
    command = f"loads {LONG_FLAGS} --speed 16 --mesh {name}"
    (row,) = cli(f"{command} -o o.bdf -o o.inp -o o.csv -o o.vtu --pressure-unit kPa --json").rows
    assert "coarse_faces" in row["flags"]
    lines = [line for line in Path("o.bdf").read_text().splitlines() if line.startswith("PLOAD4*")]
    nastran = {int(line[24:40]): float(line[40:56]) for line in lines}
    rows = [line.split(",") for line in Path("o.inp").read_text().splitlines()[2:]]
    assert nastran == {int(number): float(value) for number, _, value in rows}
    half = 60 / np.cos(np.radians(row["trim_deg"])) / (25 * 1.3)
    assert_allclose([nastran[907], (nastran[12] + nastran[40]) / 2], [half, -half], rtol=1e-3)
    assert pd.read_csv("o.csv").element_id.tolist() == [907, 12, 40]
    assert np.hstack(meshio.read("o.vtu").cell_data["element_id"]).tolist() == [907, 12, 40]
    refused(f"{command} -o {name}", "also an input")
    refused(f"{command} -o o.ply", ".vtu")
    refused(f"{command} --mesh-units mm -o x.bdf", "--pressure-unit")
