"""What files record of the method, the attitude and our version."""

import html
import pickle
from pathlib import Path

import meshio
import numpy as np
import pytest

import pressure

NAME = 'a<b & c -- "λ" \\1'
METHOD = pressure.FieldMethod(
    NAME, lambda points: (np.full(points.shape, 0.05), np.zeros(points.shape))
)
CRAFT = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=7.0)
SOURCE = f"planing-pressure {pressure.__version__}"


def test_a_mesh_records_its_own_row():
    result = pressure.solve(CRAFT, [12, 16])
    mesh = pickle.loads(pickle.dumps(pressure.bottom_mesh(result, 1, resolution=4)))
    own = {key: result.to_dict()[key][1] for key in ("trim_deg", "draft_m", "lambda", "cv")}
    assert mesh.record == {"source": SOURCE, "method": "morabito", "speed_m_s": 16, **own}
    assert "speed_m_s: 16" in repr(mesh)


def test_an_attitudes_draught_is_where_the_keel_meets_the_water():
    result = pressure.panel(4, 15, keel_length=3, cv=3)
    for mesh in (pressure.bottom_mesh(result), pressure.water_mesh(result)):
        assert mesh.record["draft_beams"] == pytest.approx(3 * np.sin(np.radians(4)), rel=0.01)


@pytest.mark.parametrize("suffix", [".vtu", ".vtk", ".ply"])
def test_files_hold_the_record_and_are_still_read(suffix, tmp_path):
    mesh = pressure.bottom_mesh(pressure.lift(4, 20, 3, 4, METHOD), resolution=6)
    path, again = tmp_path / f"a{suffix}", tmp_path / f"b{suffix}"
    mesh.write(path)
    mesh.write(again)
    assert path.read_bytes() == again.read_bytes()
    read = meshio.read(path)
    assert (read.point_data["p_total_q"] == mesh.point_data["p_total_q"]).all()
    if suffix == ".vtu":
        assert {f"method: {NAME}", f"source: {SOURCE}"} < read.field_data.keys()
        assert (read.field_data["trim_deg"], read.field_data["lambda"]) == (4, 3)
    else:
        head = path.read_bytes()[:400].decode("latin-1")
        assert all(words in head for words in (SOURCE, "method: a<b & c", "trim_deg: 4", "cv: 4"))
    run = {"trim": 4, "deadrise": 20, "lambda": 3, "cv": 4, "mesh_units": "beams"}
    given = pressure.compare(path, array="p_total_q", **run).to_dict()["given_p_q"]
    assert np.median(given) == pytest.approx(0.05)


def test_a_long_name_leaves_the_attitude_in_a_legacy_title(tmp_path):
    method = pressure.LongHull(**{k: 1.01 * v for k, v in pressure.LongHull().constants.items()})
    pressure.bottom_mesh(pressure.lift(4, 20, 3, 4, method), resolution=4).write(tmp_path / "a.vtk")
    title = (tmp_path / "a.vtk").read_bytes().split(b"\n")[1]
    assert len(title) < 256 and b"trim_deg: 4" in title and b"method: long-hull(" in title


def test_face_loads_hold_the_record(tmp_path):
    result, frame = pressure.solve(CRAFT, 16), {"forward": "x", "up": "z", "origin": (0, 0, 0)}
    pressure.bottom_mesh(result, resolution=8).write(tmp_path / "bottom.ply")
    loads = pressure.face_loads(result, tmp_path / "bottom.ply", **frame)
    for name, mark in (("a.bdf", "$ "), ("a.inp", "** "), ("a.vtk", "; "), ("a.vtu", '"')):
        loads.write(path := tmp_path / name)
        assert f"{mark}method: morabito".encode() in path.read_bytes()
        if name.startswith("a.vt"):
            assert pressure.face_loads(result, path, **frame).lift_n == pytest.approx(loads.lift_n)


def test_the_commands_files_hold_the_record_and_no_time(cli):
    names = ["a.svg", "a.pdf", "a.png", "a.html"]
    line = "map --trim 4 --deadrise 20 --lambda 3 --cv 4 --resolution 4 --view plan"
    line += "".join(f" -o {name}" for name in names)
    first, second = (cli(line) and [Path(name).read_bytes() for name in names] for _ in range(2))
    assert first == second
    assert all(f"{SOURCE}; method: morabito".encode() in data for data in first)


def test_the_report_keeps_a_methods_name_as_text(tmp_path):
    case = pressure.read_case("example").replace(speed="35 kn", method=METHOD)
    pressure.write_report(case, tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text("utf-8")
    assert "a<b" not in page and html.escape(NAME) in page
