"""`compare` on a CFD surface, and on points digitised from a figure."""

from pathlib import Path

import meshio
import numpy as np
import pytest

import pressure
from tests.shapes import extruded
from validation.specimens import lofted

ATTITUDE = "--trim 4 --deadrise 20 --lambda 5.14 --cv 3 --method long-hull"
TAN = np.tan(np.radians(20))


def truth(x, y):
    return pressure.field(4, 20, 5.14, 3, x, y, "long-hull").p_total_q


def write_cfd(path, *, half, beam, scale):
    """A trimmed prism with sides, far from the origin, whose pressure is 1.1 times ours."""
    section = [*((y, y * TAN) for y in np.linspace(0, 0.5, 21)), (0.5, 0.8)]
    points, triangles = lofted(extruded(section, half=half, length=7, stations=281))
    x, y, _ = points[triangles].mean(1).T
    cos, sin = np.cos(np.radians(4)), np.sin(np.radians(4))
    points = points @ [[cos, 0, sin], [0, 1, 0], [-sin, 0, cos]] * beam + [3, 0, -2]
    data = {"p": [1.1 * scale * truth(x, y)], "U": [np.zeros((len(x), 3))]}
    meshio.write(path, meshio.Mesh(points, [("triangle", triangles)], cell_data=data))


@pytest.mark.parametrize(
    ("half", "beam", "scale", "flags"),
    [
        (False, 1, 1, "--mesh-units beams --array-unit p/q"),
        (True, 500, 0.5 * 9 * 9.80665 * 0.5, "--mesh-units mm --beam 0.5 --array-unit kinematic"),
        (True, 2, 0.5 * 9 * 9.80665 * 2, "--beam 2 --density 1000 --array-unit kPa"),
    ],
)
def test_a_cfd_surface_in_tank_axes(cli, half, beam, scale, flags):
    write_cfd("cfd.vtu", half=half, beam=beam, scale=scale)
    done = cli(f"compare cfd.vtu --array p {ATTITUDE} {flags} --scores --json -o maps.svg")
    assert [row["bias"] for row in done.rows] == pytest.approx([100 / 1.1 - 100] * 3, abs=0.4)
    assert "faces lie on the bottom" in done.err and "--origin 3,0,-2," in done.err
    assert "trimmed by 4°" in done.err and "check" not in done.err
    assert "long-hull less the file" in Path("maps.svg").read_text()


def test_our_own_mesh_compares_as_itself(cli):
    cli(f"map {ATTITUDE} -o own.vtu")
    line = f"compare own.vtu {ATTITUDE} --array p_total_q --mesh-units beams --scores --json"
    assert max(row["mean"] for row in cli(line).rows) < 0.5


def test_a_surface_is_never_guessed_at(refused):
    write_cfd("cfd.vtu", half=True, beam=2, scale=1)
    line = f"compare cfd.vtu {ATTITUDE}"
    refused(line, "name one of p with --array")
    refused(f"{line} --array p", "--array-unit")
    refused(f"{line} --array p --array-unit p/q", "beam is missing")
    refused(f"{line} --array p --array-unit p/q --beam 2 --deadrise 5", "does not lie on a prism")


def wide(names=("Y=0.025", "Y = 0.25")):
    points = [[(x, truth(x, y)) for x in xs] for y, xs in ((0.025, [1, 2]), (0.25, [1, 3, 4]))]
    rows = [",".join(f"{v:.8f}" for v in (*a, *b)) for a, b in zip(*points, strict=False)]
    return "\n".join([f"{names[0]},,{names[1]},", "X,Y,X,Y", *rows, f",,4,{points[1][2][1]:.8f}"])


BARE = "\n".join(f"{x:.4f}, {truth(x, 0.25):.8f}" for x in (0.5, 1, 2, 3, 4))


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        (BARE, "--y-beams 0.25"),
        (BARE.replace(",", ";").replace(".", ","), "--y-beams 0.25"),
        (BARE.replace(", ", "\t"), "--sets y_beams=0.25"),
        (wide(), "--sets y_beams"),
        (wide(("keel", "Dataset 1")), "--sets 'y [in]=0.1, 1' --beam 4in"),
    ],
)
def test_digitised_points(cli, text, flags):
    Path("figure.csv").write_text(text)
    rows = cli(f"compare figure.csv {ATTITUDE} --axes x_beams,p_q {flags} --json -o a.png").rows
    assert [row["error_p_q"] for row in rows] == pytest.approx([0] * 5, abs=1e-7)


def test_digitised_points_are_never_guessed_at(refused):
    line = f"compare figure.csv {ATTITUDE}"
    for text in (BARE, wide(("Default Dataset", "Dataset 1"))):
        Path("figure.csv").write_text(text)
        refused(line, "--axes")
    refused(f"{line} --axes x_beams,p_q", "2 sets", "--sets")
    refused(f"{line} --axes x_beams,p_q --sets y_beams", "do not each give one value")
    refused(f"{line} --axes x_beams,p_q --sets y_beams=0.1", "1 values")
    refused(f"{line} --axes x_beams,height --sets y_beams=0.1,0.2", "'height'")


@pytest.mark.parametrize(
    "names", [("2.5%", "25 %"), ("y = 0.1 in", "y=25.4mm"), ("0.025b", "y/b = 0.25")]
)
def test_a_sets_name_keeps_its_unit(cli, names):
    Path("figure.csv").write_text(wide(names))
    line = f"compare figure.csv {ATTITUDE} --axes x_beams,p_q --sets y_beams --beam 4in --json"
    assert [row["error_p_q"] for row in cli(line).rows] == pytest.approx([0] * 5, abs=1e-7)


def test_no_digitised_point_is_dropped_in_silence(cli, refused):
    line = f"compare figure.csv {ATTITUDE} --axes x_beams,p_q"
    Path("figure.csv").write_text(", 0.02\n" + BARE)
    refused(f"{line} --y-beams 0.25", "line 1", "blank")
    Path("figure.csv").write_text(wide() + "\n,,,,3,0.02")
    assert "line 6" in cli(f"{line} --sets y_beams").err
    Path("figure.csv").write_text(wide(("5 kn", "9 kn")))
    refused(f"{line} --sets y_beams", "in a unit that it takes")


def test_a_sets_name_is_read_whole_or_refused(cli, refused):
    line = f"compare figure.csv {ATTITUDE} --axes x_beams,p_q --sets y_beams"
    for names in (("b/40", "y = b/4"), ("0.025b from the keel", "0.25b off centreline")):
        Path("figure.csv").write_text(wide(names))
        errors = [row["error_p_q"] for row in cli(f"{line} --json").rows]
        assert errors == pytest.approx([0] * 5, abs=1e-7)
    for name in ("0.1b from chine", "0.1b inboard of the chine", "chine - 0.1b", "L/4"):
        Path("figure.csv").write_text(wide((name, "0.25b")))
        refused(line, "list the values")


def test_flags_that_digitised_points_cannot_take(cli, refused):
    line = f"compare figure.csv {ATTITUDE} --axes x_beams,p_q --sets y_beams --beam 4in"
    for names in (("0.025b", "0.25b"), ("0.1 in", "1 in")):
        Path("figure.csv").write_text(wide(names))
        done = cli(f"{line} --y-beams 0.2 --json")
        assert [row["error_p_q"] for row in done.rows] == pytest.approx([0] * 5, abs=1e-7)
        assert "y_beams: not used" in done.err
    for flag in ("--origin 1,0,0", "--atmosphere 100Pa"):
        refused(f"{line} {flag}", "digitised from a figure", f"leave {flag.split()[0]} out")
