"""Model to ship, worked in newtons where the package works in coefficients."""

import numpy as np
import pytest

from pressure import Water, extrapolate
from tests.support import KN, ittc57

TANK, SEA = Water(998.0, 1.0e-6), Water(1026.0, 1.2e-6)


@pytest.mark.parametrize(
    ("shape", "area"),
    [
        ({"beam": 0.5, "deadrise_deg": 22}, 1.7 * 0.5 / np.cos(np.radians(22))),
        ({"wetted_area": 0.8}, 0.8),
    ],
)
def test_every_column(shape, area):
    found = extrapolate(
        5, 90, 2.0, 1.4, scale=9, model_water=TANK, water=SEA, allowance=3e-4,
        model_allowance=1e-4, air_area=12, model_air_area=0.1, air_cd=0.6, appendage_percent=8,
        **shape,
    )  # fmt: skip

    # The model runs at 5 m/s on a mean wetted length of 1.7 m.
    model_unit, model_reynolds = 0.5 * 998 * 5**2 * area, 5 * 1.7 / 1.0e-6
    model_air = 0.5 * 1.225 * 5**2 * 0.1 * 0.6
    model_residuary = 90 - model_unit * (ittc57(model_reynolds) + 1e-4) - model_air
    # The ship runs at 15 m/s. Its residuary resistance goes as its weight.
    unit, reynolds = 0.5 * 1026 * 15**2 * 81 * area, 15 * 9 * 1.7 / 1.2e-6
    residuary = model_residuary * 9**3 * 1026 / 998
    bare = residuary + unit * (ittc57(reynolds) + 3e-4)
    air, appendages = 0.5 * 1.225 * 15**2 * 12 * 0.6, 0.08 * bare
    resistance = bare + air + appendages

    expected = {
        "speed_m_s": 15,
        "speed_kn": 15 / KN,
        "resistance_n": resistance,
        "effective_power_w": 15 * resistance,
        "model_wetted_length_m": 1.7,
        "model_wetted_area_m2": area,
        "model_reynolds": model_reynolds,
        "model_ct": 90 / model_unit,
        "model_cf": ittc57(model_reynolds),
        "model_caa": model_air / model_unit,
        "cr": residuary / unit,
        "wetted_area_m2": 81 * area,
        "reynolds": reynolds,
        "cf": ittc57(reynolds),
        "ca": 3e-4,
        "caa": air / unit,
        "capp": appendages / unit,
        "ct": resistance / unit,
    }
    assert {key: getattr(found, key) for key in expected} == pytest.approx(expected, rel=1e-9)
    assert (found.status, found.flags) == ("ok", ())


def test_by_default_only_the_ships_allowance_is_added():
    found = extrapolate(5, 90, 2.0, 1.4, scale=9, wetted_area=0.8)
    assert (found.ca, found.caa, found.model_caa, found.capp) == (0.0004, 0, 0, 0)
    assert found.cr == pytest.approx(found.model_ct - found.model_cf)
    # The ITTC's viscosities at 15 °C: fresh in the tank, and salt at sea.
    assert found.model_reynolds == pytest.approx(5 * 1.7 / 1.1386e-6, 1e-4)
    assert found.reynolds == pytest.approx(15 * 9 * 1.7 / 1.1892e-6, 1e-4)


def test_a_doubtful_run_is_flagged_and_an_impossible_one_has_no_answer():
    # Friction is about 34 N on the model, and in the model's terms 22 N on the ship.
    resistance, chine = [90, 30, 5, 90, 90], [1.4, 1.4, 1.4, 2.1, 0]
    found = extrapolate(5, resistance, 2.0, chine, scale=9, beam=0.5, deadrise_deg=22)
    assert (found.status == "ok").tolist() == [True, True, False, True, True]
    assert np.isnan(found.resistance_n[2])
    assert found.flags[[0, 1, 3, 4]].tolist() == [
        (),
        ("negative_residuary",),
        ("chine_longer_than_keel",),
        ("dry_chines",),
    ]
