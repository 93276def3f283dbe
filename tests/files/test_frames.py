"""Frames and datums. Points are written in a local frame, and must be read back where they were.

The frames are turned and moved every way at once, so that no sign or order can cancel.
"""

from itertools import product

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from pressure import InputError
from pressure._files.lists import parse_list
from pressure._files.meshes.surface import read_surface
from pressure._hull_reading.axes import axes
from pressure._inputs.quantities import QUANTITIES
from pressure._inputs.relative import RELATIVE

CORNERS = np.array([[1.0, 2, 3], [-4, 1.5, -2], [0.5, -3, 1], [6, 5, -7]])
ORIGIN, TURN = np.array([2.0, -1, 0.5]), Rotation.from_euler("zyx", [35, -50, 20], degrees=True)


def corners_read(path, text):
    path.write_text(text)
    parts = read_surface(path).parts
    return parts.points[parts.blocks[0][0]]


def fields(*values):
    return ",".join(f"{value:.12f}" for value in np.hstack(values))


def in_frame(kind, points, origin=ORIGIN, turn=TURN):
    """Rectangular (x, y, z), cylindrical (R, θ, z) or spherical (R, θ from z, φ from x)."""
    x, y, z = turn.inv().apply(points - origin).T
    around, flat = np.degrees(np.arctan2(y, x)), np.hypot(x, y)
    down = np.degrees(np.arctan2(flat, z))
    columns = {"R": (x, y, z), "C": (flat, around, z), "S": (np.hypot(flat, z), down, around)}
    return np.transpose(columns[kind])


def defining_points(origin, turn):
    """Nastran's three: the origin, one on z and one in the x-z plane. None is a unit away."""
    return origin + turn.apply([[0, 0, 0], [0, 0, 2.5], [3, 0, 1.2]])


def cord2(kind, number, parent, points):
    return f"CORD2{kind},{number},{parent},{fields(*points[:2])}\n,{fields(points[2])}\n"


def quad(frame, points):
    grids = (f"GRID,{n},{frame},{fields(point)}\n" for n, point in enumerate(points, 1))
    return "".join(grids) + "CQUAD4,9,7,1,2,3,4\n"


@pytest.mark.parametrize("kind", "RCS")
def test_a_nastran_frame(tmp_path, kind):
    deck = cord2(kind, 5, "", defining_points(ORIGIN, TURN)) + quad(5, in_frame(kind, CORNERS))
    assert_allclose(corners_read(tmp_path / "a.bdf", deck), CORNERS, atol=1e-9)


def test_a_spherical_frames_poles_and_equator(tmp_path):
    frame = cord2("S", 5, 0, np.array([[0, 0, 0], [0, 0, 1], [1, 0, 0]]))
    deck = frame + quad(5, [[2, 0, 0], [2, 90, 0], [2, 180, 0], [2, 90, 90]])
    expected = [[0, 0, 2], [2, 0, 0], [0, 0, -2], [0, 2, 0]]
    assert_allclose(corners_read(tmp_path / "a.bdf", deck), expected, atol=1e-9)


@pytest.mark.parametrize(("outer", "inner"), ["RS", "SC", "CR"])
def test_a_nastran_frame_defined_in_another(tmp_path, outer, inner):
    origin, turn = np.array([-3.0, 4, 1]), Rotation.from_rotvec([0.4, 1.1, -0.7])
    deck = (
        cord2(inner, 6, 5, in_frame(outer, defining_points(origin, turn)))
        + cord2(outer, 5, 0, defining_points(ORIGIN, TURN))
        + quad(6, in_frame(inner, CORNERS, origin, turn))
    )
    assert_allclose(corners_read(tmp_path / "a.bdf", deck), CORNERS, atol=1e-9)


def test_a_grids_own_frame_wins_over_the_default(tmp_path):
    frame = cord2("R", 5, 0, defining_points(ORIGIN, TURN)) + "GRDSET,,5\n"
    for grids in (quad("", in_frame("R", CORNERS)), quad(0, CORNERS)):
        assert_allclose(corners_read(tmp_path / "a.bdf", frame + grids), CORNERS, atol=1e-9)


def test_a_blank_coordinate_is_zero(tmp_path):
    expected = [[0, 0, 0], [2, 0, 0], [0, 3, 0]]
    nastran = "GRID,1\nGRID,2,,2.\nGRID,3,,,3.\nCTRIA3,9,7,1,2,3\n"
    abaqus = "*Node\n1\n2, 2.\n3, , 3.\n*Element, type=S3\n9, 1, 2, 3\n"
    assert_allclose(corners_read(tmp_path / "a.bdf", nastran), expected)
    assert_allclose(corners_read(tmp_path / "a.inp", abaqus), expected)


def shell(points):
    nodes = "".join(f"{n},{fields(point)}\n" for n, point in enumerate(points, 1))
    return f"*Node\n{nodes}*Element, type=S4\n9, 1, 2, 3, 4\n"


YAW = Rotation.from_euler("z", 35, degrees=True)
ON_X, IN_XY = ORIGIN + TURN.apply([[2.5, 0, 0], [1.2, 3, 0]])
SYSTEMS = {
    "one point": (fields(ORIGIN), Rotation.identity()),
    # With two points z stays upright, so the second point's height does not count.
    "two points": (fields(ORIGIN, ORIGIN + YAW.apply([2.5, 0, 4])), YAW),
    "three points": (f"{fields(ORIGIN, ON_X)}\n{fields(IN_XY)}", TURN),
}


@pytest.mark.parametrize("name", SYSTEMS)
def test_an_abaqus_system(tmp_path, name):
    lines, turn = SYSTEMS[name]
    deck = f"*System\n{lines}\n" + shell(in_frame("R", CORNERS, turn=turn))
    assert_allclose(corners_read(tmp_path / "a.inp", deck), CORNERS, atol=1e-9)


def test_an_empty_abaqus_system_restores_the_global_axes(tmp_path):
    deck = f"*System\n{SYSTEMS['three points'][0]}\n*System\n" + shell(CORNERS)
    assert_allclose(corners_read(tmp_path / "a.inp", deck), CORNERS, atol=1e-9)


def test_an_abaqus_instance_is_moved_and_then_turned(tmp_path):
    shift, start, along = np.array([[1.0, -2, 4], [3, 1, -1], [2, -3, 6]])
    turn = Rotation.from_rotvec(40 * along / 7, degrees=True)
    deck = (
        f"*Part, name=Spare\n{shell(2 * CORNERS)}*End Part\n"
        f"*Part, name=Hull\n{shell(CORNERS)}*End Part\n"
        f"*Instance, name=H, part=Hull\n{fields(shift)}\n{fields(start, start + along, 40)}\n"
        "*End Instance\n"
    )
    expected = start + turn.apply(CORNERS + shift - start)
    assert_allclose(corners_read(tmp_path / "a.inp", deck), expected, atol=1e-9)


DIRECTIONS = {
    **{"x": (1, 0, 0), "y": (0, 1, 0), "z": (0, 0, 1)},
    **{"-x": (-1, 0, 0), "-y": (0, -1, 0), "-z": (0, 0, -1)},
}


def test_every_pair_of_named_axes_turns_the_hull_and_never_mirrors_it():
    for forward, up in product(DIRECTIONS, repeat=2):
        if forward[-1] == up[-1]:
            with pytest.raises(InputError, match="one axis"):
                axes(forward, up)
            continue
        rotation = axes(forward, up)
        assert_allclose(rotation @ DIRECTIONS[forward], [1, 0, 0])
        assert_allclose(rotation @ DIRECTIONS[up], [0, 0, 1])
        assert np.linalg.det(rotation) == pytest.approx(1)
    assert_allclose(axes(None, None), np.eye(3))


@pytest.mark.parametrize(
    ("typed", "from_transom"),
    [
        ("4 m from the transom", 4),
        ("4 m aft of the bow", 6),
        ("30 % from the bow", 7),
        ("1 m aft of midships", 4),
        ("1 m forward of midships", 6),
        ("5 % aft of midships", 4.5),
        ("0 m from midships", 5),
        ("-0.5 m from midships", 4.5),
    ],
)
def test_an_lcg_from_any_datum_on_a_hull_of_10_m(typed, from_transom):
    quantity, values = parse_list(typed, QUANTITIES["lcg"])
    if quantity.name in RELATIVE:
        values = RELATIVE[quantity.name].resolve(values, 10.0)
    assert_allclose(values, from_transom)
