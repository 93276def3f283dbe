"""The layouts of Nastran and Abaqus cards, as their solvers read them."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from pressure import InputError
from pressure._files.meshes import abaqus, nastran
from pressure._files.meshes.surface import read_surface

POINTS = np.random.default_rng(6).uniform(-5, 5, (9, 3)).round(3)
NODES = "".join(f"{n},{x},{y},{z}\n" for n, (x, y, z) in enumerate(POINTS, 1))
GRIDS = "".join(f"GRID,{n},,{x},{y},{z}\n" for n, (x, y, z) in enumerate(POINTS, 1))


def read(path, text):
    path.write_text(text)
    return read_surface(path).parts


@pytest.mark.parametrize(
    ("kind", "nodes", "corners"),
    [("S3", 3, 3), ("STRI3", 3, 3), ("STRI65", 6, 3), ("S6", 6, 3), ("S8R", 8, 4), ("M3D9", 9, 4)],
)
def test_an_abaqus_shell_keeps_its_corners_and_drops_its_midside_nodes(
    tmp_path, kind, nodes, corners
):
    element = ",".join(str(n) for n in range(1, nodes + 1))
    parts = read(tmp_path / "a.inp", f"*Node\n{NODES}*Element, type={kind}\n7,{element}\n")
    assert_allclose(parts.points[parts.blocks[0]], [POINTS[:corners]])


def test_only_the_included_files_that_hold_the_mesh_count_as_its_sources(tmp_path):
    (tmp_path / "nodes.inp").write_text(NODES)
    (tmp_path / "steel.inp").write_text("*Elastic\n2.1e11, 0.3\n")
    deck = (
        "*Heading\nHull\n*Node, input=nodes.inp\n*Element, type=S3\n7,1,2,3\n"
        "*Include, input=steel.inp\n"
    )
    names = {path.name for path in read(tmp_path / "a.inp", deck).includes}
    assert "nodes.inp" in names and "steel.inp" not in names


def test_a_nastran_include_may_run_over_lines(tmp_path):
    (tmp_path / "hull_grids.bdf").write_text(GRIDS)
    parts = read(tmp_path / "a.bdf", "INCLUDE 'hull_\n  grids.bdf'\nCTRIA3,7,1,1,2,3\n")
    assert_allclose(parts.points[parts.blocks[0]], [POINTS[:3]])


def test_a_missing_grid_and_frames_in_a_circle_are_named(tmp_path):
    with pytest.raises(InputError, match="lacks GRID 12"):
        read(tmp_path / "a.bdf", GRIDS + "CTRIA3,7,1,1,2,12\n")
    frames = "".join(f"CORD2R,{n},{11 - n},0.,0.,0.,0.,0.,1.\n,1.,0.,0.\n" for n in (5, 6))
    with pytest.raises(InputError, match=r"frame [56]"):
        read(tmp_path / "a.bdf", frames + "GRDSET,,5\n" + GRIDS + "CTRIA3,7,1,1,2,3\n")


def test_the_fields_of_a_pressure_card():
    numbers, pressures = np.array([42]), np.array([-1234.5678])
    _, card, continuation = nastran.cards(numbers, pressures, "Pa", "")
    # A large-field card has a name of 8 columns, then load set, element and pressure in 16 each.
    assert (card[:8].strip(), continuation) == ("PLOAD4*", "*")
    assert [float(card[start : start + 16]) for start in (8, 24, 40)] == [1, 42, -1234.5678]
    _, keyword, card = abaqus.cards(numbers, pressures, "Pa", "Hull.")
    element, kind, value = card.split(", ")
    assert (keyword, element, kind, float(value)) == ("*DLOAD", "Hull.42", "P", -1234.5678)


def test_an_abaqus_keyword_that_ends_in_a_comma_runs_on_only_into_an_option(tmp_path):
    deck = f"*Node,\n{NODES}*Element,\ntype=S3\n7,1,2,3\n"
    parts = read(tmp_path / "a.inp", deck)
    assert_allclose(parts.points[parts.blocks[0]], [POINTS[:3]])
