from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure import Craft, read_hull, solve
from tests.shapes import DECKED, SIDES, TAN, VEE, extruded, with_topsides, write

# One worker traces each shape once, whatever file it comes in.
pytestmark = pytest.mark.xdist_group("reading")
EXAMPLE = read_hull("example")


@pytest.mark.parametrize("suffix", [".stl", ".obj", ".ply", ".vtu"])
@pytest.mark.parametrize(
    "sections",
    [
        extruded(VEE),
        extruded(VEE, half=True) + np.array([-40, 7, 3]),
        extruded(SIDES, half=True, stations=9) * [1, -1, 1],
        extruded([*VEE, (1.3, 1.5), (0, 1.5)], capped=True) + np.array([100, -5, -2]),
        extruded([(0, 0), (1.2, 1.3 * TAN), *SIDES[1:]]),
        extruded([(0, 0), (0.6, 0.195), (0.68, 0.195), (0.68, 0.221), *DECKED[1:]]),
    ],
    ids=["bottom", "half", "port half", "closed", "chine flats", "strakes"],
)
def test_keel_and_chine_are_found(tmp_path, sections, suffix):
    hull = read_hull(write(tmp_path / f"h{suffix}", sections))
    assert_allclose([hull.length, hull.beam], [25, 2.6], rtol=1e-4)
    assert_allclose(hull.deadrise_at(hull.x), 18, atol=0.02)


@pytest.mark.parametrize("rake", [0, -0.25, 0.25])
def test_a_whole_boat(tmp_path, rake):
    hull = read_hull(write(tmp_path / "h.stl", with_topsides(EXAMPLE, rake)))
    x = np.linspace(0.2, 14, 30)
    assert_allclose(hull.deadrise_at(x), EXAMPLE.deadrise_at(x), atol=0.2)
    ours, offsets = (solve(Craft(176_000, lcg=6, hull=h), 15) for h in (hull, EXAMPLE))
    assert_allclose(
        [ours.trim_deg, ours.resistance_n], [offsets.trim_deg, offsets.resistance_n], 0.005
    )


def test_a_flat_bottom_and_a_sloping_keel(tmp_path):
    for half in (False, True):
        skiff = read_hull(
            write(tmp_path / "h.stl", extruded([(0, 0), (1.3, 0), (1.3, 1)], half=half))
        )
        assert_allclose([skiff.beam, skiff.deadrise_deg], [2.6, 0], atol=1e-3)
    hull = pressure.Hull([0, 25], [0, -0.5], [1.3, 1.3], [0.42, -0.08])
    assert_allclose(hull.keel_z, 0, atol=1e-12)
    assert hull.keel_slope_deg == pytest.approx(-np.degrees(np.arctan(0.02)))


def test_stl_as_cad_programs_write_it(tmp_path):
    text = write(tmp_path / "a.stl", extruded(SIDES), binary=False)
    text.write_bytes(text.read_bytes().upper().replace(b"\n", b"\r\n"))
    binary = write(tmp_path / "b.STL", extruded(SIDES), binary=True)
    binary.write_bytes(b"solid" + binary.read_bytes()[5:] + b"\0\0trailing")
    assert [read_hull(path).beam for path in (text, binary)] == pytest.approx([2.6, 2.6])


def test_the_files_frame_is_found_and_said(cli, refused):
    boat = with_topsides(EXAMPLE)
    for change, flags, words in [
        (boat * [-1, 1, 1], "--hull-forward -x", "forward is -x and up is z"),
        (boat[..., [1, 0, 2]], "--hull-forward y", "forward is y and up is z"),
        (boat[..., [0, 2, 1]], "--hull-up y", "forward is x and up is y"),
        (boat * [1, 1, -1], "--hull-up -z", "forward is x and up is -z"),
    ]:
        write("h.stl", change)
        found, told = cli("hull h.stl --json"), cli(f"hull h.stl {flags} --json")
        assert words in found.err and found.rows == told.rows
        assert found.rows[0]["deadrise_deg"] == pytest.approx(12, abs=0.1)
        assert flags in cli("hull h.stl --hull-forward x --hull-up z --json").err
    write("h.stl", boat * 1000)
    refused("hull h.stl", "--hull-units")
    assert cli("hull h.stl --hull-units mm --json").rows[-1]["x_m"] == pytest.approx(16)


def test_two_possible_readings_are_refused_with_their_flags(refused):
    write("h.stl", extruded(SIDES)[..., [1, 0, 2]])
    refused("hull h.stl", "more than one way", "--hull-forward y --hull-up z", "--hull-forward -y")


def test_what_was_read_can_be_drawn_and_read_again(cli):
    write("h.stl", with_topsides(EXAMPLE))
    assert "greatest chine beam is 3 m" in cli("hull h.stl -o h.csv -o h.svg").out
    assert "deadrise [deg]" in Path("h.svg").read_text()
    first, second = (
        cli(f"lift --hull {h} --trim 4 --lambda 3 --cv 3 --json").rows for h in ("h.csv", "h.stl")
    )
    assert first[0]["cl"] == pytest.approx(second[0]["cl"])


def arc(radius, facets):
    angle = np.linspace(0, np.pi / 2, facets + 1)
    return [*zip(1.3 - radius + radius * np.sin(angle), radius * (1 - np.cos(angle)), strict=True)]


def stepped():
    sections = extruded(SIDES, stations=4)
    sections[2, :, 0] = sections[1, :, 0]
    sections[:2, :, 2] += 0.05
    return sections


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        (stepped(), "step"),
        (extruded([(0, 0.3), (0.3, 0.3), (0.3, 0.1), *SIDES[1:]]), "tunnel"),
        (extruded([(0, 0), (0.4, 0.13), (0.6, 0.45), (0.8, 0.26), *SIDES[1:]]), "tunnel"),
        (extruded([*arc(1.3, 12), (1.3, 2)]), "round bilge"),
        (extruded([(0, 0), *arc(0.4, 4), (1.3, 2)]), "round bilge"),
        (extruded([(0, 0), (1, 0)]), "flat"),
        (extruded([(0, 0), (1, 0), (1, 2), (0, 2)], length=2), "Is it a hull"),
    ],
)
def test_what_is_not_supported_is_refused_by_name(refused, sections, words):
    write("h.stl", sections)
    refused("hull h.stl", words)


@pytest.mark.parametrize(
    "suffix", ["stl", "obj", "ply", "vtu", "vtk", "off", "msh", "bdf", "inp", "csv"]
)
def test_empty_and_foreign_files(refused, suffix):
    for content in (b"", b"hello\n", b"ply\nOFF\n", bytes(range(256)) * 9):
        Path(f"h.{suffix}").write_bytes(content)
        refused(f"hull h.{suffix}", f"h.{suffix}")


@pytest.mark.parametrize("binary", [True, False])
@pytest.mark.parametrize("suffix", ["stl", "ply", "vtu"])
def test_truncated_files(refused, capsys, suffix, binary):
    path = write(Path(f"h.{suffix}"), with_topsides(EXAMPLE), binary=binary)
    data = path.read_bytes()
    capsys.readouterr()  # the writer's own warning
    for share in (0.02, 0.5, 0.9):
        path.write_bytes(data[: int(share * len(data))])
        refused(f"hull {path}", str(path))
