"""CFD tables in any frame give the clean answer or the true cause, and never another number."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from tests.comparing import exports


def assert_clean(found, points):
    table, bottom = found.to_dict(), points.on_bottom
    assert (~np.isnan(table["predicted_p_q"])).tolist() == bottom.tolist()
    assert_allclose(table["x_beams"][bottom], points.at[bottom, 0], atol=2e-5)
    assert_allclose(abs(table["y_beams"][bottom]), abs(points.at[bottom, 1]), atol=2e-5)
    assert_allclose(table["measured_p_q"], points.p_q, atol=1e-7)
    assert found.scores["rows"][0] == bottom.sum()
    assert bottom.all() or f"{(~bottom).sum()} of {bottom.size} points" in " ".join(found.warnings)
    assert not any("check" in note or "wrong" in note for note in found.warnings)


def check_one(path, seed):
    rng = np.random.default_rng(seed)
    (forward, up), style = exports.FRAMES[seed % 24], exports.STYLES[seed % len(exports.STYLES)]
    deadrise, pitch = rng.choice([0, 10, 20, 30]), rng.choice([0, exports.TRIM])
    layout, unit = rng.choice(["nodes", "centres", "scattered"]), rng.choice([*exports.METRES])
    half, walls = rng.random(2) < (0.5, 0.3)
    origin = rng.uniform(-2, 2, 3) * (rng.random(3) < 0.4) / exports.METRES[unit]
    points = exports.surface(deadrise, layout, half, walls, rng)
    xyz = exports.in_file(points.at, forward, up, pitch, origin, unit)
    text, keywords = exports.exported(style, xyz, points.p_q, unit)
    path.write_text(text)
    keywords = keywords | exports.CONDITIONS | {"deadrise": deadrise}
    try:
        found = pressure.compare(path, **keywords)
    except pressure.InputError as error:
        # Only points that stop short of the edges, away from the origin, may need more.
        assert layout != "nodes" and origin.any(), error
        assert "--origin" in str(error) or f"--mesh-forward {forward} --mesh-up {up}" in str(error)
        found = pressure.compare(path, **keywords, origin=origin)
    assert_clean(found, points)


@pytest.mark.parametrize("seed", range(48))
@pytest.mark.slow
def test_every_frame_style_origin_and_unit(tmp_path, seed):
    check_one(tmp_path / "cfd.csv", seed)
