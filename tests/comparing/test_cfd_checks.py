"""A mesh and a table get the same checks, and are told the one change that makes them fit."""

from pathlib import Path

import meshio
import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from tests.comparing import exports

RUN = exports.CONDITIONS | {"deadrise": 20, "array": "p", "array_unit": "Pa"}
FORMS = pytest.mark.parametrize("form", ["mesh", "table"])


def write(form, deadrise=20, aft=0.0, across=(-0.5, 0.5), **frame):
    """A bottom's triangles, or its cells' centres. Returns the path, and each one's true x."""
    x, y = np.meshgrid(np.linspace(aft, 4, 31), np.linspace(*across, 11))
    nodes = np.column_stack([x.ravel(), y.ravel(), abs(y.ravel()) * np.tan(np.radians(deadrise))])
    index = np.arange(x.size).reshape(x.shape)
    cells = np.stack([index[:-1, :-1], index[1:, :-1], index[1:, 1:], index[:-1, 1:]], -1)
    cells = cells.reshape(-1, 4)
    if form == "mesh":
        cells = np.vstack([cells[:, :3], cells[:, [0, 2, 3]]])
    at = nodes[cells].mean(1)
    p = pressure.field(4, deadrise, 3, exports.CV, *at.T[:2]).p_total_q * exports.Q
    if form == "table":
        return table(exports.in_file(at, **frame), p), at[:, 0]
    mesh = meshio.Mesh(exports.in_file(nodes, **frame), [("triangle", cells)], cell_data={"p": [p]})
    meshio.write("cfd.vtu", mesh)
    return "cfd.vtu", at[:, 0]


def table(xyz, p, header="x,y,z,p"):
    Path("cfd.csv").write_text(exports.lines(header, "{0:.9f},{1:.9f},{2:.9f},{v}", xyz, p))
    return "cfd.csv"


def said(path, **changed):
    """The refusal, or the warnings."""
    try:
        return " ".join(pressure.compare(path, **RUN | changed).warnings)
    except pressure.InputError as error:
        return str(error)


def assert_right(path, x, **changed):
    found = pressure.compare(path, **RUN | changed)
    assert_allclose(found.to_dict()["x_beams"], x, atol=1e-6)
    assert_allclose(found.to_dict()["error_p_q"], 0, atol=1e-6)
    return " ".join(found.warnings)


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@FORMS
def test_a_sound_file_draws_no_doubt(form):
    assert "check" not in assert_right(*write(form))


@FORMS
@pytest.mark.parametrize("aft", [0.1, 0.8])
def test_a_file_that_stops_short_keeps_its_own_origin(form, aft):
    assert_right(*write(form, aft=aft))


def test_a_mesh_says_where_its_transom_is_taken():
    assert "--origin 0.06,0,0" in assert_right(*write("mesh", origin=(0.06, 0, 0)))
    assert "transom near (-1,0,0)" in said(write("mesh", aft=0.4, origin=(-1, 0, 0))[0])


@FORMS
@pytest.mark.parametrize(
    ("frame", "changed", "cause"),
    [
        ({}, {"beam": 0.325}, "is 0.3 m wide"),
        ({}, {"beam": 0.275}, "is 0.3 m wide"),
        ({}, {"beam": 0.2}, "is 0.3 m wide"),
        ({}, {"deadrise": 18}, "deadrise near 20"),
        ({"unit": "ft"}, {}, "--mesh-units ft"),
        ({"pitch": 6}, {}, "keel rises at 6°"),
        ({}, {"origin": (0.06, 0, 0)}, "behind it"),
        ({}, {"origin": (0, 0, 0.05)}, "--origin 0,0,0"),
    ],
)
def test_the_cause_is_named(form, frame, changed, cause):
    assert cause in said(write(form, **frame)[0], **changed)


def test_a_frame_that_holds_a_sliver_is_no_fit():
    with pytest.raises(pressure.InputError, match="deadrise near 20"):
        pressure.compare(write("mesh")[0], **RUN | {"deadrise": 15}, mesh_forward="y", mesh_up="z")


def test_half_a_flat_plate_is_not_read_from_its_chine():
    half = {"deadrise": 0, "across": (0, 0.5), "origin": (0, -0.15, 0)}
    assert_right(*write("mesh", **half), deadrise=0)
    path, x = write("table", **half)
    assert "transom near (0,-0.15,0)" in said(path, deadrise=0)
    assert_right(path, x, deadrise=0, origin=half["origin"])
    assert "other edge" in said(path, deadrise=0, origin=(0, 0, 0))


POINTS = exports.surface(layout="centres")
XYZ, PASCALS = exports.in_file(POINTS.at), POINTS.p_q * exports.Q


@pytest.mark.parametrize(("sign", "level"), [(1, -0.05), (-1, -0.05), (1, 0)])
def test_a_plan_with_heights_from_the_water(sign, level):
    heights = sign * (exports.in_file(POINTS.at, pitch=4)[:, 2] + level)
    path = table(np.column_stack([XYZ[:, :2], heights]), PASCALS)
    assert "as a plan" in assert_right(path, POINTS.at[:, 0])


@pytest.mark.parametrize("z", ["Z (m)", "z-coordinate", "Points:2"])
def test_z_is_set_aside_under_any_programs_headers(z):
    x, y = (z.replace("Z", a.upper()).replace("z", a).replace("2", n) for a, n in ("x0", "y1"))
    path = table(XYZ * (1, 1, 7), PASCALS, f"{x},{y},{z},p")
    found = pressure.compare(path, **RUN, columns={z: "none"})
    assert_allclose(found.to_dict()["error_p_q"], 0, atol=1e-6)


def test_the_atmosphere_that_is_advised_is_the_files():
    path = table(XYZ, PASCALS + 1e5)
    assert "--atmosphere 100000Pa" in said(path)
    assert_right(path, POINTS.at[:, 0], atmosphere="100000Pa")


def test_a_table_that_is_cut_short_or_pooled():
    assert "68 of 136 points" in said(table(np.vstack([XYZ, XYZ]), np.r_[PASCALS, PASCALS / 2]))
    assert "declares 99 points" in said(table(XYZ, PASCALS, "# p  FACE_DATA 99\nx,y,z,p"))


def test_points_with_no_faces_are_sent_to_a_table():
    meshio.write("points.vtu", meshio.Mesh(XYZ, [("vertex", np.arange(len(XYZ))[:, None])]))
    assert "as CSV" in said("points.vtu")
