import dataclasses
import re
import shutil
import subprocess
from pathlib import Path

import meshio
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure import Craft, face_loads, solve
from tests.shapes import DECKED, TAN, VEE, extruded, with_topsides, write
from tests.support import LONG, LONG_FLAGS, RHO, G
from validation import hull_family
from validation.specimens import write_bottom

EXAMPLE = pressure.read_hull("example")
FLAT = pressure.Hull([0, 16], [0, 0], [1.5, 1.5], [0, 0])


@pytest.mark.parametrize("faces", [500, 200_000])
@pytest.mark.parametrize("hull", [EXAMPLE, FLAT], ids=["warped", "flat"])
@pytest.mark.slow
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
    rows = [line.split(",") for line in Path("o.inp").read_text().splitlines() if line[0] != "*"]
    assert nastran == {int(number): float(value) for number, _, value in rows}
    half = 60 / np.cos(np.radians(row["trim_deg"])) / (25 * 1.3)
    assert_allclose([nastran[907], (nastran[12] + nastran[40]) / 2], [half, -half], rtol=1e-3)
    assert pd.read_csv("o.csv").element_id.tolist() == [907, 12, 40]
    assert np.hstack(meshio.read("o.vtu").cell_data["element_id"]).tolist() == [907, 12, 40]
    refused(f"{command} -o {name}", "also an input")
    refused(f"{command} -o o.ply", ".vtu")
    refused(f"{command} --mesh-units mm -o x.bdf", "--pressure-unit")


def test_an_inner_skin_a_twin_and_a_stiffener_get_nothing(tmp_path):
    outer = extruded(DECKED, stations=40)
    skins = [hull_family.lofted(outer + np.array([0, 0, up])) for up in (0.003, 0, 0)]
    corners = np.vstack([points[faces] for points, faces in skins])
    meshio.write(
        tmp_path / "m.vtu",
        meshio.Mesh(
            corners.reshape(-1, 3), [("triangle", np.arange(corners.size // 3).reshape(-1, 3))]
        ),
    )
    result = solve(Craft(**LONG), 16)
    loads = face_loads(result, tmp_path / "m.vtu")
    assert loads.lift_share == pytest.approx(1, abs=0.003)
    assert loads.to_dict()["p_total_pa"].reshape(3, -1).any(1).tolist() == [False, True, False]

    # A plate, a web square to it, and a flange that overhangs the plate's edge.
    lines = [(0.3, 0), (0.9, 0), (0.88, 0), (0.85, 0.1), (0.8, 0.1), (1.1, 0.1)]
    points = [(x, y, y * TAN + up) for y, up in lines for x in (3, 4)]
    meshio.write(
        tmp_path / "p.vtu",
        meshio.Mesh(points, [("quad", np.array([0, 1, 3, 2]) + np.c_[[0, 4, 8]])]),
    )
    patch = face_loads(result, tmp_path / "p.vtu", origin=[0, 0, 0]).to_dict()
    assert (patch["p_total_pa"] > 0).tolist() == [True, False, False]


@pytest.mark.parametrize("seed", [3, 8, 13])
def test_a_boat_with_its_fittings_carries_the_lift_at_any_speed(tmp_path, seed):
    made = hull_family.boat(seed, 41, 4)
    points = made.corners.reshape(-1, 3) @ hull_family.ORIENTATIONS[seed].T
    meshio.write(
        path := tmp_path / "m.vtu",
        meshio.Mesh(points, [("triangle", np.arange(len(points)).reshape(-1, 3))]),
    )
    hull = pressure.read_hull(path)
    craft = Craft(mass=330 * made.beam**3, lcg=0.38 * made.length, hull=hull)
    result = solve(craft, np.sqrt(9.81 * made.beam) * np.array([0, 1, 3]), "long-hull")
    for row in range(3):
        share = face_loads(result, path, row).lift_share
        assert share == pytest.approx(0.5 if "half" in made.features else 1, 0.02)


def test_cards_that_carry_too_much_are_not_written(tmp_path):
    loads = face_loads(solve(Craft(**LONG), 16), write(tmp_path / "m.vtu", extruded(DECKED)))
    with pytest.raises(pressure.InputError, match="no cards are written"):
        dataclasses.replace(loads, lift_share=1.5).write(tmp_path / "o.bdf")
    assert not (tmp_path / "o.bdf").exists()


@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX (ccx) is not installed")
def test_the_cards_balance_in_calculix(tmp_path):
    points, faces = hull_family.lofted(extruded(VEE, stations=26))
    faces[::3] = faces[::3, ::-1]
    nodes = "".join(f"{n}, {x}, {y}, {z}\n" for n, (x, y, z) in enumerate(points, 1))
    shells = "".join(f"{n}, {a}, {b}, {c}\n" for n, (a, b, c) in enumerate(faces + 1, 1))
    # CalculiX leaves out the load on a held node, so only the dry bow is held.
    held = "".join(f"{n},\n" for n in np.flatnonzero(points[:, 0] > 22) + 1)
    (tmp_path / "vee.inp").write_text(
        f"*NODE\n{nodes}*ELEMENT, TYPE=S3, ELSET=SKIN\n{shells}*NSET, NSET=BOW\n{held}"
        "*MATERIAL, NAME=STEEL\n*ELASTIC\n2e11, 0.3\n*SHELL SECTION, ELSET=SKIN, MATERIAL=STEEL\n"
        "0.02\n*BOUNDARY\nBOW, 1, 3\n*STEP\n*STATIC\n*INCLUDE, INPUT=loads.inp\n"
        "*NODE PRINT, NSET=BOW, TOTALS=ONLY\nRF\n*END STEP\n"
    )
    result = solve(Craft(**LONG), 16)
    face_loads(result, tmp_path / "vee.inp").write(tmp_path / "loads.inp")
    subprocess.run(["ccx", "vee"], cwd=tmp_path, check=True, capture_output=True)
    reaction = float((tmp_path / "vee.dat").read_text().split()[-1])
    assert -reaction * np.cos(np.radians(result.trim_deg)) == pytest.approx(120_000, 0.005)


def test_a_barges_faces_carry_its_pressure_drag_with_both_ends(tmp_path):
    """The bow's face has 0.447 q on it, and the transom part of its head."""
    result = solve(
        Craft(mass=30_000, beam=2.6, deadrise_deg=18, lcg=5.2, length=10), 2.5, "long-hull"
    )
    ring = extruded([*VEE, (1.3, 0.9), (1.3, 2)], length=10, stations=40)
    inward = np.linspace(0, 1, 9)[:, None, None]
    ends = [ring[i] * (1 - inward * [0, 1, 0]) for i in (0, -1)]
    path = write(tmp_path / "m.vtu", np.concatenate([ends[0][::-1], ring[1:-1], ends[1]]))
    table, mesh = face_loads(result, path, origin=[0, 0, 0]).to_dict(), meshio.read(path)
    corners, trim = mesh.points[mesh.cells_dict["triangle"]], np.radians(result.trim_deg)
    areas = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
    forward, _, up = table["p_along_normal_pa"] @ areas
    assert "bow_immersed" in result.flags
    drag = up * np.sin(trim) - forward * np.cos(trim)
    assert drag == pytest.approx(result.pressure_resistance_n, 0.03)


def test_the_lift_of_flaps_is_named_as_missing_from_the_faces(tmp_path):
    write_bottom(EXAMPLE, 2000, tmp_path / "m.vtu")
    result = solve(Craft(176_000, lcg=6, hull=EXAMPLE, flap_chord=0.3, flap_angle_deg=[0, 2]), 16)
    plain, flapped = (face_loads(result, tmp_path / "m.vtu", row=row) for row in (0, 1))
    assert "flaps_left_out" not in plain.notes
    missing = figure(flapped.notes["flaps_left_out"], "lift # N")
    assert_allclose(flapped.to_dict()["lift_n"].sum() + missing, 176_000, rtol=0.01)


SHORT = {"mass": 6000, "beam": 2.6, "deadrise_deg": 18, "lcg": 4.8}


def figure(note, pattern):
    return float(re.search(pattern.replace("#", r"([\d.,]+)"), note)[1].replace(",", ""))


@pytest.mark.parametrize("half", [False, True])
@pytest.mark.parametrize(
    ("method", "speed"), [("morabito", 6), ("morabito-shuford", 6), ("long-hull", 14)]
)
def test_a_prism_wetted_past_its_bow_does_not_blame_the_mesh(tmp_path, method, speed, half):
    result = solve(Craft(**SHORT, length=10), [0, speed], method)
    path = write(tmp_path / "m.vtu", extruded(DECKED, length=10, stations=60, half=half))
    loads = face_loads(result, path, 1)
    assert list(loads.notes) == ["wetted_past_bow"]
    note, carried = loads.notes["wetted_past_bow"], loads.lift_n * (1 + half) / (6000 * G)
    assert figure(note, "boat ends # m") == 10
    assert figure(note, "# % of the lift") == pytest.approx(100 * (1 - carried), abs=0.1)


def test_a_short_mesh_is_still_blamed_and_the_remedy_works(cli):
    boat = "loads --mass 6000 --lcg 4.8 --speed 6"
    prism = f"{boat} --beam 2.6 --deadrise 18"
    write("whole.vtu", extruded(DECKED, length=10, stations=60))
    write("aft.vtu", extruded(DECKED, length=6, stations=60))
    (row,) = cli(f"{prism} --length 10 --mesh aft.vtu --json").rows
    assert "mesh_mismatch" in row["flags"] and "wetted_past_bow" in row["flags"]
    assert "the mesh is not at fault" in " ".join(cli(f"{prism} --mesh whole.vtu").out.split())
    (row,) = cli(f"{boat} --hull whole.vtu --method long-hull --json").rows
    assert row["lift_share"] == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize("method", ["morabito", "long-hull"])
@pytest.mark.parametrize(("mass", "speed", "dry"), [(9000, 16, False), (2500, 25, True)])
def test_the_flaps_force_at_its_place_balances_the_boat(tmp_path, method, mass, speed, dry):
    flaps = {"flap_chord": 0.3, "flap_span": 1.0, "flap_angle_deg": 1 if dry else 6}
    result = solve(Craft(mass=mass, beam=2.6, deadrise_deg=18, lcg=3, **flaps), speed, method)
    assert (result.chine_length_m == 0) == dry
    loads = face_loads(result, write(tmp_path / "m.vtu", extruded(VEE, length=12, stations=120)))
    note = loads.notes["flaps_left_out"]
    lift, at = figure(note, "lift # N"), figure(note, "# m ahead")
    by_hand = 0.046 * 0.3 * flaps["flap_angle_deg"] * 0.5 * RHO * speed**2
    assert lift == pytest.approx(by_hand, rel=1e-3)
    assert figure(note, "# % of the weight") == pytest.approx(100 * by_hand / (mass * G), rel=5e-3)
    if not dry:
        assert at == pytest.approx(0.6 * 2.6 + 0.3 * (1 - 1 / 2.6), abs=1e-3)
    # With no VCG, only the faces and the flaps have a moment about the centre of gravity.
    normal = loads.lift_n + result.friction_resistance_n * np.tan(np.radians(result.trim_deg)) * (
        np.cos(np.radians(result.trim_deg)) ** 2
    )
    assert lift * (3 - at) == pytest.approx(normal * (result.cp_m - 3), rel=0.01)


def test_the_flags_of_loads_are_obeyed_or_answered(cli, refused):
    write("m.vtu", np.array([[(x, y, abs(y) * TAN) for y in (-1.3, 0, 1.3)] for x in range(21)]))
    line = "loads --mesh m.vtu --mass 6t --beam 2.6 --deadrise 18 --lcg 3.2 --cv 3 --json"
    done = cli(line)
    assert done.rows[0]["speed_m_s"] == pytest.approx(3 * np.sqrt(G * 2.6)) and not done.err
    assert "1 m behind it" in cli(f"{line} --origin 1,0,0").err.replace("1.000", "1")
    assert "not used" in cli(f"{line} --columns a=beam").err
    assert "hull_up: not used" in cli(f"{line} --hull-up y --mesh-up z").err
    refused(f"{line} --mesh-up w", "mesh_up is 'w'")


def test_a_mesh_that_lies_otherwise_is_told_how(tmp_path, refused):
    result, grid = solve(Craft(**LONG), 16), extruded(DECKED)
    path = write(tmp_path / "m.vtu", grid[..., [0, 2, 1]] * [1000, 1000, -1000])
    with pytest.raises(
        pressure.InputError, match="--mesh-units mm and --mesh-forward x --mesh-up y"
    ):
        face_loads(result, path)
    note = face_loads(result, path, units="mm", up="-y").notes["mesh_mismatch"]
    assert "read as with --mesh-forward x --mesh-up -y" in note and "x --mesh-up y" in note
    assert_allclose(face_loads(result, path, units="mm", up="y").lift_share, 1, rtol=0.01)

    cos, sin = np.cos(np.radians(4)), np.sin(np.radians(4))
    path = write(tmp_path / "m.vtu", grid @ [[cos, 0, sin], [0, 1, 0], [-sin, 0, cos]])
    with pytest.raises(pressure.InputError, match="trimmed by 4°"):
        face_loads(result, path)
    refused(f"loads {LONG_FLAGS} --speed 16 --mesh {path} --mesh-units beams", "mesh_units is")
