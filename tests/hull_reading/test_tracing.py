"""Boats with what real files have on them, against the dimensions that they were made to."""

from pathlib import Path

import numpy as np
import pytest
import trimesh
from numpy.testing import assert_allclose

import pressure
from pressure import Craft, read_hull, rest, solve
from pressure._hull_reading.finding import find_hull
from tests.shapes import TAN, extruded, with_topsides, write
from tests.support import DATA, FT, RHO, G, earth_forces
from validation import hull_family

EXAMPLE = read_hull("example")
# Half a boat with a collar, cut-away keels among fittings, an overhanging deck, and a diagonal.
HARD = [126, 9179, 9379, 9468, 20701, 20409, 9280]
SAMPLE = [*range(24), 29, 30, 36, 60, *HARD]


@pytest.mark.parametrize("seed", SAMPLE)
def test_a_generated_boat_is_read_or_truly_refused(seed):
    unsupported = hull_family.boat(seed).features & set(hull_family.REFUSED)
    verdict, why = hull_family.outcome(seed)
    assert verdict == ("refused truly" if unsupported else "read"), why


def test_the_sample_has_every_feature():
    found = set().union(*(hull_family.boat(seed).features for seed in SAMPLE))
    assert found == {*hull_family.FEATURES, *hull_family.SHAPES}


def test_what_is_set_aside_is_reported():
    seed = next(
        s
        for s in range(999)
        if {"skeg", "collar", "deck", "outboard"} <= hull_family.boat(s).features
    )
    said = find_hull(hull_family.boat(seed).corners).hull.notes[-1]
    assert all(words in said for words in ("set aside", "collar", "drive", "skeg or keel", "deck"))


def test_a_water_plane_and_a_welded_shaft_are_set_aside():
    hull = extruded(
        [
            (0, 0),
            (0.5, 0.5 * TAN),
            (0.5, -0.2),
            (0.6, -0.2),
            (0.6, 0.6 * TAN),
            (1.3, 1.3 * TAN),
            (1.3, 2),
        ]
    )
    sea = np.array([[(x, y, 0.3) for y in (-40, 40)] for x in (-40, 60)])
    corners = [points[faces] for points, faces in map(hull_family.lofted, (hull, sea))]
    found = find_hull(np.vstack(corners)).hull
    assert_allclose([found.beam, found.deadrise_deg, found.length], [2.6, 18, 25], rtol=1e-3)
    assert "backdrop" in found.notes[-1] and "fittings under the bottom" in found.notes[-1]


def test_two_hulls_side_by_side_are_not_read_as_one():
    demihull = extruded([(0, 0), (0.5, 0.2), (0.5, 1.2), (0, 1.2)], length=12)
    bridge = extruded([(0, 0.9), (2, 0.9), (2, 1.3), (0, 1.3)], length=11)
    parts = [demihull + np.array([0, y, 0]) for y in (-1.8, 1.8)] + [bridge]
    with pytest.raises(pressure.InputError, match="catamaran"):
        find_hull(np.vstack([points[faces] for points, faces in map(hull_family.lofted, parts)]))


def test_true_sections_float_the_boat_and_give_the_panels_deadrise(tmp_path):
    section = [(0, 0), (1.2, 1.2 * TAN), (1.3, 1.2 * TAN), (1.8, 1.2 * TAN + 1)]
    hull = read_hull(write(tmp_path / "h.stl", extruded(section)))
    assert hull.panel_deadrise_at(3) == pytest.approx(18, abs=0.01) and hull.deadrise_deg < 17
    area = 1.2**2 * TAN + 2 * 0.4 * (1.3 + 0.1)
    craft = Craft(RHO * G * 25 * area, lcg=12.5, hull=hull)
    still = rest(craft)
    assert_allclose([still.draft_m, still.waterline_beam_m], [1.2 * TAN + 0.4, 3], rtol=2e-3)
    assert "sheer_immersed" in rest(Craft(4 * craft.weight, lcg=12.5, hull=hull)).flags
    running = solve(Craft(craft.weight, lcg=10, hull=hull), 5, "long-hull")
    up, _ = earth_forces(pressure.bottom_mesh(running), "p_total_pa", running.trim_deg)
    assert up == pytest.approx(craft.weight, 0.005)


def test_a_faded_chine_is_carried_on_and_flags_the_rows_that_reach_it(tmp_path):
    x, share = np.linspace(0, 12, 49)[:, None], np.linspace(0, 1, 41)
    soft, half = np.clip((x - 5) / 2, 1e-4, 1), 1.5 * (1 - np.clip((x - 6) / 6, 0, 1) ** 2) + 0.01
    # A vee and a side, joined by a parabola that grows forward until it is the whole section.
    t = np.clip((share - 0.5) / soft + 0.5, 0, 1)
    past = np.maximum(share - 0.5 - soft / 2, 0) + soft * t * t / 2
    y, z = 2 * half * (share - past), 0.8 * (share - past) + 2.4 * past
    hull = read_hull(write(tmp_path / "h.stl", np.stack(np.broadcast_arrays(x, y, z), -1)))
    assert hull.beam == pytest.approx(3.02, 0.01) and abs(np.diff(hull.chine_z, 2)).max() < 0.03
    result = solve(Craft(mass=[1200, 9000], lcg=[1.5, 4.5], hull=hull), 14, "long-hull")
    assert ["doubtful_hull" in flags for flags in result.flags] == [False, True]
    assert "the chine fades" in result.notes["doubtful_hull"]
    assert "doubtful" in pressure.plot.lines(hull).get_legend_handles_labels()[1]


@pytest.mark.parametrize("name", ["vee-in-cm.step", "vee-in-cm.igs"])
@pytest.mark.slow
def test_cad_files_bring_their_own_unit(name):
    hull = read_hull(DATA / name, units="mm")
    assert_allclose([hull.length, hull.beam, hull.deadrise_deg], [20 * FT, 6 * FT, 18.435], 1e-3)


def test_gltf_with_a_placed_node(tmp_path):
    points, faces = hull_family.lofted(with_topsides(EXAMPLE))
    scene = trimesh.Scene()
    turn = trimesh.transformations.rotation_matrix(-np.pi / 2, [1, 0, 0]) @ np.diag([2, 2, 2, 1])
    scene.add_geometry(trimesh.Trimesh(points, faces), transform=turn)
    scene.export(tmp_path / "h.glb")
    hull = read_hull(tmp_path / "h.glb")
    assert hull.beam == pytest.approx(6, 1e-3) and "up is y" in hull.notes[1]


def test_without_the_extra_one_line_says_what_to_install(refused, monkeypatch):
    monkeypatch.setattr("pressure._files.meshes.cad.find_spec", lambda name: None)
    refused(f"hull {DATA / 'vee-in-cm.step'}", "planing-pressure[cad]")


BUILDER = """Offsets in feet-inches-eighths,,,,,
,Station,0,1,2,3
,From the stem,0-0-0,4-0-0,8-0-0,16-0-0
Heights below datum,Sheer,0-2-0,0-6-0,0-8-0,0-8-0
,Chine,1-6-0,2-0-0,2-4-0,2-5-0+
,Keel,1-6-0,2-10-0,3-0-0,3-0-0
Half-breadths,Sheer,0-1-0,2-6-0,3-3-0,3-0-0
,Chine,0-0-0,1-9-4,2-9-0,2-8-0
"""


@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_a_builders_table(tmp_path, separator):
    (path := tmp_path / "h.csv").write_text(BUILDER.replace(",", separator))
    hull = read_hull(path)
    assert_allclose(hull.x / FT, [0, 8, 12, 16], atol=1e-9)
    assert_allclose(hull.chine_y * 12 / FT, [32, 33, 21.5, 0])
    assert_allclose(hull.chine_z * 12 / FT, [7 - 1 / 16, 8, 12, 18])
    assert {"distances run from the bow", "heights run downward"} <= set(hull.notes)
    path.write_text(
        BUILDER.replace(",From the stem", "#").replace("#,0-0-0,4-0-0,8-0-0,16-0-0", "")
    )
    with pytest.raises(pressure.InputError, match="distance along the hull"):
        read_hull(path)


def test_a_warped_bottom_from_flags_and_columns(cli, refused):
    warp, boat = "--beam 2.6 --deadrise 12 --length 14", "--mass 11t --lcg 5.5 --speed 15"
    rows = cli(f"hull {warp} --deadrise-mid 18 -o h.csv --json").rows
    assert rows[0]["deadrise_deg"] == pytest.approx(12)
    (flags,), (file,) = (
        cli(f"solve {boat} {h} --json").rows for h in (f"{warp} --deadrise-mid 18", "--hull h.csv")
    )
    Path("t.csv").write_text("deadrise_mid,name\n18,a\n12,b\n,c\n")
    warped, straight, prism = (
        row["trim_deg"] for row in cli(f"batch t.csv {warp} {boat} --json").rows
    )
    assert flags["trim_deg"] == pytest.approx(file["trim_deg"]) == warped != straight
    assert straight == pytest.approx(prism, 0.005)
    refused(f"solve {boat} --beam 2.6 --deadrise 12 --deadrise-mid 18", "without length")
