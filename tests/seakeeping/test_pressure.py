"""The pressure at an instant, its envelope, and a slam as a load."""

import re

import meshio
import numpy as np
import pytest

import pressure
from pressure._results.result import bottom_of
from tests.seakeeping.boats import BEAM, example_hull, prism
from tests.shapes import extruded, with_topsides, write
from tests.support import G, earth_forces

FRAME = {"forward": "x", "up": "z", "origin": (0, 0, 0)}
LEVELS = ("mean", "third", "tenth", "hundredth", "greatest")


def box(path, deadrise, **options):
    rise = BEAM / 2 * np.tan(np.radians(deadrise))
    section = [(0, 0), (BEAM / 2, rise), (BEAM / 2, 2.5)]
    return write(path, extruded(section, length=13, stations=60, **options))


@pytest.fixture(scope="module")
def run():
    return pressure.waves(prism(), 16, 0.8)


def test_a_slam_is_the_peak_nearest_to_its_level(run):
    slams = [run.slam(level) for level in LEVELS]
    keys = ("impact_cg_g", *(f"impact_cg_{level}_g" for level in LEVELS[1:]))
    for slam, key, most in zip(slams, keys, (0.02, 0.02, 0.03, 0.08, 1e-12), strict=True):
        assert slam.acceleration_cg_g == pytest.approx(getattr(run, key), rel=most)
    history = run.history()
    (step,) = np.flatnonzero(history["time_s"] == run.slam().time_s)
    assert history["acceleration_cg_g"][step] == slams[3].acceleration_cg_g
    assert history["acceleration_cg_g"][step - 5 : step + 6].argmax() == 5


@pytest.mark.parametrize("speed", [3, 16])
@pytest.mark.parametrize("craft", [prism(deadrise_deg=0), prism(deadrise_deg=10), example_hull()])
def test_the_map_has_the_force_that_moved_the_boat(craft, speed):
    found = pressure.waves(craft, speed, 0.6, wavelength=35, encounters=20)
    slam = found.slam()
    times = slam.time_s + found.encounter_period_s * np.array([0, 0.03, 0.1, 0.3])
    for instant in map(found.at, times % found.duration_s):
        mesh = pressure.bottom_mesh(instant, resolution=60)
        lift = earth_forces(mesh, "p_total_pa", instant.trim_deg)[0]
        # Friction along the trimmed keel is the only other upward force.
        newton = craft.weight * (1 + instant.acceleration_cg_g)
        assert lift == pytest.approx(newton, rel=0.02, abs=0.02 * craft.weight)


def test_the_map_has_the_reported_peak(run):
    slam = run.slam()
    data = pressure.bottom_mesh(slam, resolution=60).point_data
    assert data["p_dynamic_pa"].max() == pytest.approx(slam.p_peak_pa, rel=0.05)
    assert data["p_total_pa"] == pytest.approx(data["p_total_q"] * 0.5 * 1026.021 * 16**2)


def test_the_envelope_covers_every_instant_and_no_more():
    found = pressure.waves(prism(), 16, 0.6, wavelength=35, encounters=20)
    mesh = pressure.envelope_mesh(found, resolution=10)
    x, y, _ = mesh.points.T / BEAM
    period = float(found.encounter_period_s)
    times = np.r_[np.linspace(0, period, 40), found.slam().time_s + np.linspace(-0.1, 0.1, 41)]
    rows = (bottom_of(found.at(t % found.duration_s), 0) for t in times)
    seen = np.max([sum(row.field.at(x, y)) * row.pascals for row in rows], 0)
    envelope, inside = mesh.point_data["p_total_pa"], (x > 0.2) & (x < 4) & (abs(y) < 0.49)
    # The envelope is joined by straight lines between the run's strips, which rounds off the ridge.
    assert (envelope > 0.95 * seen)[inside].mean() > 0.98
    assert np.maximum(seen - envelope, 0)[inside].max() < 0.05 * seen.max()
    # Between instants the ridge passes over a point, but at the keel there is none.
    keel = inside & (y == 0) & (x < 1)
    assert envelope[keel] == pytest.approx(seen[keel], rel=0.05)
    assert envelope.max() == pytest.approx(found.history()["p_peak_pa"].max(), rel=0.1)


def test_in_the_air_there_is_no_pressure(tmp_path):
    found = pressure.waves(prism(mass=7000), 24, 1.5, wavelength=45)
    history = found.history()
    clear = np.where(history["wetted_area_m2"] == 0, history["heave_m"], -np.inf)
    flying = found.at(history["time_s"][clear.argmax()])
    assert flying.lift_dynamic_n == flying.lift_static_n == 0
    with pytest.raises(pressure.InputError, match="in the air"):
        pressure.bottom_mesh(flying)
    with pytest.raises(pressure.InputError, match="in the air"):
        pressure.face_loads(flying, box(tmp_path / "m.stl", 20))


def card_forces(cards, mesh):
    """Each loaded face's centre and force, from the cards and the mesh alone."""
    found = np.array(re.findall(r"PLOAD4\* +1 +(\d+) *(\S+)", cards), float)
    surface = meshio.read(mesh)
    corners = surface.points[surface.cells_dict["triangle"]][found[:, 0].astype(int) - 1]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
    return corners.mean(1), found[:, 1:] * normals


def moment_of_the_push_aft(slam):
    """Bow up, about the centre of gravity."""
    mesh = pressure.bottom_mesh(slam, resolution=60)
    a, b, c = corners = mesh.points[mesh.triangles].swapaxes(0, 1)
    areas = np.cross(b - a, c - a) / 2
    aft = (
        -areas[:, 0] * np.sign(areas[:, 2]) * mesh.point_data["p_total_pa"][mesh.triangles].mean(1)
    )
    return aft @ (corners.mean(0)[:, 2] - 0.75)


@pytest.mark.parametrize("level", LEVELS)
def test_a_slams_cards_sum_to_its_force_and_its_accelerations_balance_them(run, tmp_path, level):
    slam, mesh = run.slam(level), box(tmp_path / "m.vtu", 20)
    loads = pressure.face_loads(slam, mesh, **FRAME)
    loads.write(tmp_path / "s.bdf")
    cards = (tmp_path / "s.bdf").read_text()
    places, forces = card_forces(cards, mesh)
    upward = forces[:, 2].sum() * np.cos(np.radians(slam.trim_deg))
    assert upward == pytest.approx(10_000 * G * (1 + slam.acceleration_cg_g), rel=0.02)
    up, _, pitch = map(float, re.findall(r"^\$   (\S+)", cards, re.MULTILINE))
    assert forces[:, 2].sum() == pytest.approx(10_000 * G * up, rel=1e-4)
    turning = forces[:, 2] @ (places[:, 0] - 4.8)
    assert turning == pytest.approx(10_000 * 3.25**2 * pitch, abs=1e-4 * upward)
    # The box has no round bow to be pushed aft.
    pitch += moment_of_the_push_aft(slam) / (10_000 * 3.25**2)
    assert np.degrees(pitch) == pytest.approx(slam.pitch_acceleration_deg_s2, rel=0.04, abs=5)
    assert list(loads.notes) == ["rigid hull"]
    assert "no class rule" in cards
    assert max(map(len, cards.splitlines())) <= 80


def test_a_real_hulls_faces_carry_the_slam(tmp_path):
    craft = example_hull()
    mesh = write(tmp_path / "m.stl", with_topsides(craft.hull))
    found = pressure.waves(craft, 16, 1.0, encounters=300)
    for level in ("mean", "hundredth"):
        slam = found.slam(level)
        lift = pressure.face_loads(slam, mesh).lift_n
        assert lift == pytest.approx(craft.weight * (1 + slam.acceleration_cg_g), rel=0.02)


def test_half_a_hull_has_the_whole_crafts_accelerations_and_a_patch_none(run, tmp_path):
    whole, half = (
        pressure.face_loads(run.slam(), box(tmp_path / f"{half}.vtu", 20, half=half), **FRAME)
        for half in (False, True)
    )
    assert half.lift_share == pytest.approx(0.5, abs=0.01)
    # The two meshes are not cut into the same triangles.
    assert half.balance == pytest.approx(whole.balance, rel=0.02, abs=1e-9)
    patch = np.array([[(x, y, y * np.tan(np.radians(20))) for y in (0, 0.2)] for x in (0, 13)])
    part = pressure.face_loads(run.slam(), write(tmp_path / "p.vtu", patch), **FRAME)
    assert not part.balance
    assert "mesh_mismatch" in part.notes


def test_suction_below_a_vacuum_is_flagged(run):
    light = pressure.Craft(mass=2500, beam=2.2, deadrise_deg=18, lcg=2.6, length=7.5)
    slam = pressure.waves(light, 24, 2, encounters=200).slam("greatest")
    assert pressure.bottom_mesh(slam).point_data["p_total_pa"].min() < -101_325
    assert "below_vacuum" in slam.flags
    assert "below_vacuum" not in run.slam("greatest").flags


def test_a_slam_may_be_chosen_by_the_bow(run):
    assert run.slam("greatest", by="bow").acceleration_bow_g == run.impact_bow_greatest_g
    assert run.slam("tenth", by="bow").acceleration_bow_g == pytest.approx(
        run.impact_bow_tenth_g, rel=0.03
    )
    with pytest.raises(pressure.InputError, match="by 'pressure' is unknown"):
        run.slam(by="pressure")


def test_a_hull_that_just_touches_is_no_mismatch_and_its_flaps_are_outside_the_balance(tmp_path):
    found = pressure.waves(
        prism(mass=7000, flap_chord=0.2, flap_angle_deg=1), 24, 1.5, wavelength=45
    )
    history, mesh = found.history(), box(tmp_path / "m.vtu", 20)
    landing = np.flatnonzero(np.diff(1 * (history["wetted_area_m2"] > 0.05)) > 0)[0] + 1
    touching = pressure.face_loads(found.at(history["time_s"][landing]), mesh, **FRAME)
    assert "mesh_mismatch" not in touching.notes
    deepest = found.at(history["time_s"][history["wetted_area_m2"].argmax()])
    assert "inertia relief" in pressure.face_loads(deepest, mesh, **FRAME).notes["flaps_left_out"]
