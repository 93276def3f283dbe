"""`pressure waves`, and `pressure loads --slam`."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import pressure
from tests.seakeeping.boats import prism
from tests.seakeeping.test_pressure import box

BOAT = "--mass 10t --beam 2.6 --deadrise 20 --length 13 --lcg 4.8 --vcg 0.75 --gyradius 3.25"
REGULAR = f"{BOAT} --speed 16 --wave-height 0.5 --wavelength 40"
SEA = f"{BOAT} --speed 16 --wave-height 0.8 --encounters 100"


def test_json_has_the_numbers_of_the_library_with_any_unit(cli):
    flags = "--speed 16 --wave-height 80cm --wave-period 5s --encounters 100 --seed 3"
    (row,) = cli(f"waves {BOAT} {flags} --stations 10ft --json").rows
    found = pressure.waves(prism(), 16, 0.8, wave_period=5, encounters=100, seed=3, stations=3.048)
    assert row["sea"] == "jonswap"
    for key in ("heave_amplitude_m", "impact_bow_tenth_g", "impact_station1_g", "p_slam_pa"):
        assert row[key] == pytest.approx(getattr(found, key), rel=1e-6)


def test_lists_sweep_and_a_boats_list_is_a_column(cli):
    flags = "--lcg '4.8, 5.2' --speed 12,16 --wave-height 0.3 --wavelength 30:50:20"
    rows = cli(f"waves {BOAT} {flags} --json").rows
    assert [(r["lcg_m"], r["speed_m_s"], r["wavelength_m"]) for r in rows] == [
        (lcg, speed, length) for lcg in (4.8, 5.2) for speed in (12, 16) for length in (30, 50)
    ]
    alone = pressure.waves(prism(lcg=5.2), 12, 0.3, wavelength=50)
    assert rows[5]["pitch_ratio"] == pytest.approx(alone.pitch_ratio, rel=1e-4)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (f"{SEA} --stations 2", ["highest", "1/100", "2 m", "error of sampling alone", "formula"]),
        (f"{SEA} --speed 12,14,16", ["1/10", "±"]),
        (f"{REGULAR} --units us", ["ft", "psi"]),
        (f"{BOAT} --speed 16 --wave-height 0", ["stable", "disturbance of 0.5°"]),
    ],
)
def test_the_brief_answer(cli, flags, words):
    done = cli(f"waves {flags}")
    assert done.code == 0
    assert max(map(len, done.out.splitlines())) <= 80
    for word in words:
        assert word in " ".join(done.out.split())


def test_the_printed_impacts_are_the_results(cli):
    found = pressure.waves(prism(), 16, 0.8, encounters=100)
    line = next(line for line in cli(f"waves {SEA}").out.splitlines() if line.startswith("bow "))
    values, errors = np.array([cell.split("±") for cell in line.split()[1:]], float).T
    keys = [f"impact_bow{share}" for share in ("", "_third", "_tenth", "_hundredth")]
    assert values == pytest.approx([getattr(found, f"{key}_g") for key in keys], rel=0.01)
    assert (errors >= [getattr(found, f"{key}_error_g") for key in keys]).all()


def test_the_files_of_one_run(cli):
    done = cli(f"waves {REGULAR} -o r.csv -o r.html --history h.csv --envelope e.vtu")
    assert done.code == 0
    history, row = pd.read_csv("h.csv"), pd.read_csv("r.csv").iloc[0]
    assert np.ptp(history["heave_m"]) / 2 == pytest.approx(row["heave_amplitude_m"], rel=1e-3)
    assert np.ptp(history["wave_m"]) == pytest.approx(0.5, rel=1e-3)
    assert (np.diff(history["time_s"]) > 0).all()
    assert Path("r.html").stat().st_size and Path("e.vtu").stat().st_size


def test_the_example_is_run_at_its_map_speed_for_a_history(cli):
    done = cli("waves --example --wave-height 0.5 --wavelength 60 --history h.csv --json")
    assert [round(row["speed_kn"]) for row in done.rows] == [30]
    assert "map_speed" in done.err


def test_a_boat_thrown_over_exits_1_and_draws_nothing(cli):
    boat = "--mass 2t --beam 2.6 --deadrise 12 --length 13 --lcg 3 --vcg 0.75 --gyradius 2 --cv 12"
    done = cli(f"waves {boat} --wave-height 7 --wavelength 50 -o r.csv -o r.png --history h.csv")
    assert (done.code, "thrown over" in done.out) == (1, True)
    assert [path.name for path in Path().iterdir()] == ["r.csv"]
    assert "r.png, h.csv: not written" in done.err
    box(Path("m.stl"), 12)
    done = cli(f"loads {boat} --wave-height 7 --wavelength 50 --mesh m.stl --slam -o s.bdf")
    assert (done.code, "thrown over" in done.out, Path("s.bdf").exists()) == (1, True, False)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (f"waves {BOAT} --speed 16", "wave_height is missing"),
        (f"waves {BOAT} --wave-height 1", "speed is missing"),
        (f"waves {BOAT} --speed 16 --wave-height 3 --wavelength 20", "1 in 7"),
        (f"waves {SEA} --wave-period 5kg", "unit of time"),
        (f"waves {SEA} --speed 12:16:2 --history h.csv", "lists make 3"),
        (f"waves {SEA} -o h.csv --history h.csv", "two outputs"),
        (f"waves {SEA} --encounters 5000000", "100000"),
        (f"waves {SEA} --encounters 100000 --history h.csv", "over 2,000,000 rows"),
        (f"loads {SEA} --mesh m.stl --slam --trim 4", "no trim can be held"),
        (f"loads {SEA} --mesh m.stl", "encounters is given without --slam"),
        (f"loads {SEA} --mesh m.stl --slam --method morabito", "always long-hull"),
        (f"loads {BOAT} --speed 16 --mesh m.stl --slam", "a slam needs waves"),
        (f"loads {SEA} --mesh m.stl --slam-level tenth --slam-time 3", "both given"),
    ],
)
def test_refusals(refused, line, words):
    refused(line, words)


def test_a_case_file_is_told_that_the_sea_takes_flags(refused):
    Path("boat.toml").write_text("[environment]\nwavelength = 40\n")
    refused("waves boat.toml", "as --wavelength")


def test_loads_stay_calm_unless_a_slam_is_asked_for(cli):
    box(Path("m.stl"), 20)
    line = f"loads {BOAT} --speed 16 --mesh m.stl --method long-hull --json"
    (calm,), given = cli(line).rows, cli(f"{line} --wave-height 0.8")
    assert given.rows[0]["face_lift_n"] == calm["face_lift_n"]
    assert "calm water" in given.err
    found = pressure.waves(prism(), 16, 0.8, encounters=100)
    for flags, slam in {
        "--slam": found.slam(),
        "--slam-level third": found.slam("third"),
        "--slam-by bow": found.slam(by="bow"),
        f"--slam-time {found.slam('mean').time_s}": found.slam("mean"),
    }.items():
        (row,) = cli(f"{line} --wave-height 0.8 --encounters 100 {flags} -o s.inp").rows
        assert row["time_s"] == pytest.approx(slam.time_s)
        assert row["balance_up_g"] == pytest.approx(1 + slam.acceleration_cg_g, rel=0.02)
        assert "no class rule" in Path("s.inp").read_text()


def test_outside_its_formulas_solve_points_to_waves(cli):
    assert "pressure waves" in cli("solve --example --wave-height 1").out
    assert "pressure waves" not in cli(f"solve {BOAT} --speed 14 --wave-height 1").out


@pytest.mark.slow
def test_only_a_run_in_waves_loads_numba():
    script = (
        "import sys, pressure.plot, pressure._cli.main as main; pressure.face_loads; "
        "main.run(['--help']); main.run(['solve', '--example']); sys.exit('numba' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).returncode == 0


@pytest.mark.slow
def test_jobs_give_the_same_rows(cli):
    line = f"waves {SEA} --speed 12,14,16 --json"
    assert cli(f"{line} --jobs 2").rows == cli(line).rows
