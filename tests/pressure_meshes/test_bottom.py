"""The exported mesh."""

import meshio
import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.support import LONG_FLAGS, integrate_mesh


@pytest.mark.parametrize("method", ["morabito", "morabito-shuford"])
@pytest.mark.parametrize(
    "attitude",
    [
        (4, 0, 5, 4),
        (1.5, 0, 10, 10),
        (1.5, 0, 0.5, 10),
        (4, 20, 5.14, 4),
        (2, 25, 0.8, 8),
        (15, 40, 0.5, 2),
    ],
)
def test_the_exported_mesh_carries_the_lift(cli, attitude, method):
    flags = "--trim {} --deadrise {} --lambda {} --cv {}".format(*attitude)
    row = cli(f"map {flags} --method {method} --json").rows[0]
    mesh = meshio.read("pressure.vtu")
    points, triangles = mesh.points, mesh.cells_dict["triangle"]
    force, centre = integrate_mesh(points, triangles, mesh.point_data["p_total_q"])
    assert_allclose(force * np.cos(np.radians(attitude[0])), row["cl"], rtol=0.005)
    assert_allclose(centre, row["cp_beams"], rtol=0.005)
    assert_allclose(points[:, 2], abs(points[:, 1]) * np.tan(np.radians(attitude[1])))
    assert points[:, 1].min() == -points[:, 1].max()
    assert integrate_mesh(points, triangles, np.ones(len(points)))[0] == pytest.approx(attitude[2])


@pytest.mark.parametrize("suffix", ["vtu", "vtk", "ply"])
def test_a_crafts_mesh_is_in_metres_and_pascals(cli, suffix):
    row = cli(f"map {LONG_FLAGS} --speed 16 -o m.{suffix} --json").rows[0]
    mesh = meshio.read(f"m.{suffix}")
    force, centre = integrate_mesh(
        mesh.points, mesh.cells_dict["triangle"], mesh.point_data["p_total_pa"]
    )
    assert_allclose([force * np.cos(np.radians(row["trim_deg"])), centre], [120_000, 7], rtol=0.005)
