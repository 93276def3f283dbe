"""Tables of points from CFD: their columns, the user's word, and what is said when in doubt."""

import re
from pathlib import Path

import numpy as np
import pytest

import pressure
from tests.comparing import exports

RUN = "--trim 4 --lambda 3 --beam 0.3 --speed 6 --density 1000 --deadrise 20"
NODES, CENTRES = exports.surface(), exports.surface(layout="centres")
STAR, XYZ = '"Pressure (Pa)","X (m)","Y (m)","Z (m)"', "{0:.9f},{1:.9f},{2:.9f}"


def write(header=STAR, template="{v}," + XYZ, points=CENTRES, **frame):
    xyz = exports.in_file(points.at, **frame)
    Path("cfd.csv").write_text(exports.lines(header, template, xyz, points.p_q * exports.Q))


def scored(cli, flags=""):
    """The mean error in p/q, and what was said."""
    done = cli(f"compare cfd.csv {RUN} {flags} --scores --json")
    return done.rows[0]["mean"], done.err


@pytest.mark.parametrize(
    ("header", "template", "flags"),
    [
        (
            "cellnumber,x-coordinate,y-coordinate,z-coordinate,pressure,x-coordinate,temperature",
            "{n}," + XYZ + ",{v},{0:.9f},288.15",
            "--array-unit Pa",
        ),
        (
            "p,tau,B,V,Points:0,Points:1,Points:2",
            "{v},{n},{n},{n}," + XYZ,
            "--array p --array-unit Pa",
        ),
        (
            "Druck,Lage 1,Lage 2,Lage 3",
            "{v}," + XYZ,
            "--columns 'Druck=pressure [Pa], Lage 1=x [m], Lage 2=y [m], Lage 3=z [m]'",
        ),
        ("Druck,Lage,y [m]", "{v},{0},{1}", "--columns 'Druck=pressure [Pa], Lage=x [m]'"),
        (STAR, "{v},{0},{1},", ""),
        (STAR, "{v},{0},{1},0", ""),
    ],
)
def test_columns_as_they_come(cli, header, template, flags):
    write(header, template)
    assert scored(cli, flags)[0] < 1e-7


def test_a_minus_sign_in_fixed_columns_shifts_no_column(cli):
    names = ("x-coordinate", "y-coordinate", "z-coordinate", "pressure", "velocity-magnitude")
    header = "cellnumber" + "".join(f" {name:>16}" for name in names)
    write(header, "{n:10d} {0:16.9E} {1:16.9E} {2:16.9E} {v:16.9E}  0.0", forward="-x", up="-z")
    assert scored(cli, "--array-unit Pa")[0] < 1e-7


def test_the_advice_on_an_origin_at_the_bow_leads_to_the_answer(cli):
    write(forward="-x", origin=(1.4, 0, 0))
    done = cli(f"compare cfd.csv {RUN}")
    assert done.code == 2 and "--origin" in done.err
    suggested = re.search(r"transom near \((.*?)\)", done.err)[1]
    assert np.array(suggested.split(","), float) == pytest.approx([1.4, 0, 0], abs=0.003)
    assert scored(cli, "--origin 1.4,0,0")[0] < 1e-7


def test_an_origin_astern_is_not_taken_for_the_transom(cli, refused):
    """The pressures are rough, so that they alone would not clearly rule it out."""
    rough = CENTRES.p_q * np.random.default_rng(0).normal(1, 0.25, CENTRES.p_q.size)
    write(points=CENTRES._replace(p_q=rough), origin=(0.09, 0, 0))
    refused(f"compare cfd.csv {RUN}", "--origin")


@pytest.mark.parametrize(
    ("points", "frame", "flags", "advice"),
    [
        (CENTRES, {"up": "y"}, "--mesh-up z", "--mesh-forward x --mesh-up y"),
        (NODES, {}, "--mesh-forward -x", "--mesh-forward x --mesh-up z"),
        (CENTRES, {}, "--origin -0.2,0,0", "transom near (0,0,0)"),
        (CENTRES, {}, "--array-unit kPa", "--array-unit"),
    ],
)
def test_a_wrong_flag_is_obeyed_with_a_warning(cli, points, frame, flags, advice):
    write(points=points, **frame)
    error, said = scored(cli, flags)
    assert error > 1e-3 and advice in said


@pytest.mark.parametrize(
    ("header", "frame", "flags", "cause"),
    [
        ("p [Pa],x,y,z", {"unit": "mm"}, "", "--mesh-units mm"),
        ("p,x,y,z", {}, "", "--array-unit"),
        (STAR, {"up": "y"}, "--deadrise 10", "deadrise near 20"),
        (STAR, {}, "--array U", "'Pressure (Pa)'"),
        (STAR, {}, "--y-beams 0.1", "its own y"),
        (STAR, {}, "--hull example", "on a prism"),
        ("p [Pa],x [m],y [m],h", {}, "--mesh-up y", "no column for z"),
        ("p [Pa],x [m],y [m],h", {}, "--array-unit psi", "--columns"),
        ("Druck,x [m],y [m],h", {}, "", "'Druck', 'x [m]'"),
    ],
)
def test_the_cause_is_named(cli, refused, header, frame, flags, cause):
    write(header, **frame)
    refused(f"compare cfd.csv {RUN} {flags}", cause)


def test_gauges_in_plan_are_checked_by_where_they_lie(cli):
    write("p [Pa],x [m],y [m]", "{v},{0},{1}")
    assert "mean nothing" not in scored(cli)[1]
    write("p [Pa],x [m],y [m]", "{v},{0},{1}", forward="-x", origin=(1.35, 0, 0))
    assert "x reversed" in scored(cli)[1]
    write("p [Pa],x [m],y [m]", "{v},{0},{1}", unit="ft")
    assert "beyond the chine" in scored(cli)[1]


@pytest.mark.parametrize("how", ["flag", "column"])
def test_a_hull_is_solved_as_itself(cli, how):
    craft = pressure.Craft(176_000, lcg=6, hull=pressure.read_hull("example"))
    drag = float(pressure.solve(craft, 16).resistance_n)
    header, cell = (",hull", ",example") if how == "column" else ("", "")
    Path("t.csv").write_text(f"Fahrt,resistance{header}\n16,{drag / 1.1}{cell}\n")
    flags = "--columns 'Fahrt=speed [m/s]'" + " --hull example" * (how == "flag")
    rows = cli(f"compare t.csv --weight 176000 --lcg 6 {flags} --scores --json").rows
    assert rows[0]["bias"] == pytest.approx(10, abs=1e-6)


def test_a_flag_with_no_bearing_is_said_to_have_none(cli):
    write()
    assert "vcg: not used" in scored(cli, "--vcg 0.1")[1]


def test_flags_that_change_nothing_are_still_taken_with_gauges_in_plan(cli):
    write("p [Pa],x [m],y [m]", "{v},{0},{1}")
    error, said = scored(cli, "--mesh-units m --mesh-forward x --mesh-up z --array-unit Pa")
    assert error < 1e-7 and "mesh_up: not used" in said


@pytest.mark.parametrize("z", [0, 0.25 * np.tan(np.radians(20))])
def test_a_few_gauges_to_either_side_of_the_keel(cli, z):
    at = np.array([(x, y, z) for x in (1, 2) for y in (-0.25, 0.25)])
    p_q = pressure.field(4, 20, 3, exports.CV, *at.T[:2]).p_total_q
    write(points=exports.Points(at, p_q, np.ones(4, bool)))
    assert scored(cli)[0] < 1e-7
