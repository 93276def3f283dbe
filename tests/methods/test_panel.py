from pathlib import Path

import meshio
import numpy as np
import pytest
from numpy.testing import assert_allclose

import pressure
from pressure import Craft, panel, solve
from pressure._equilibrium.model import Flow
from pressure._methods.panel.contact import PanelModel
from tests.support import RHO, integrate_mesh
from validation.plain_panel import plain_lift

# One worker factorises each grid once.
pytestmark = pytest.mark.xdist_group("panel")


@pytest.mark.parametrize(
    ("layout", "deadrise", "gap", "expected"),
    [
        ("vee", 0, None, (0.242, 1.96, 3.31)),
        ("vee", 15, None, (0.186, 1.76, 2.77)),
        ("single", 15, None, (0.149, 1.47, 2.18)),
        ("normal", 15, 2 / 3, (0.165, 1.49, 2.23)),
        ("inverse", 15, 2 / 3, (0.162, 1.48, 2.22)),
        ("normal", 15, 2, (0.152, 1.48, 2.20)),
    ],
)
def test_an_independent_point_source_version(layout, deadrise, gap, expected):
    result = panel(6, deadrise, 3, 3, layout, gap)
    assert_allclose([result.cl, result.cp_beams, result.lambda_], expected, rtol=0.05)


@pytest.mark.parametrize(("layout", "gap"), [("vee", None), ("inverse", 0.77)])
def test_condensing_changes_nothing(layout, gap):
    plain, iterations = plain_lift(PanelModel(layout, gap, 3, 3), 6, 15, 3)
    assert iterations > 1
    assert_allclose(panel(6, 15, 3, 3, layout, gap).cl, plain, rtol=1e-8)


@pytest.mark.parametrize("deadrise", [0, 15])
def test_grid_and_domain(deadrise):
    base = panel(6, deadrise, 3, 3).cl
    assert_allclose(
        [panel(6, deadrise, 3, 3, **g).cl for g in ({"cells": 12}, {"domain": 2})], base, 0.03
    )


def test_flat_plate_against_savitsky():
    result = panel([[4], [6]], 0, 3, [2.5, 3])
    savitsky = pressure.lift(result.trim_deg, 0, result.lambda_, result.cv, "savitsky")
    assert_allclose(result.cl, savitsky.cl, rtol=0.12)
    assert_allclose(result.lambda_ - 3, 0.3, atol=0.07)


def test_the_papers_trends():
    gaps = [0.5, 0.61, 0.77, 1, 2, 4]
    normal, inverse = (panel(6, 15, 3, 3, layout, gaps) for layout in ("normal", "inverse"))
    assert (np.diff(normal.cl) < 0).all() and (np.diff(inverse.cl) < 0).all()
    assert (normal.cl[:4] > inverse.cl[:4]).all()
    assert_allclose([normal.lift_ratio[-1], inverse.lift_ratio[-1]], 1, atol=0.02)
    assert (np.diff(panel(6, [0, 5, 10, 15, 20], 3, 3, "normal", 0.5).cl) < 0).all()
    assert (np.diff(panel(6, 15, 3, [1.5, 2, 3, 5], "normal", 0.5).cp_beams) > 0).all()
    twin = panel(6, 15, 3, 3, "vee", [0.5, 5])
    assert twin.lift_ratio[0] > 1.05 and abs(twin.lift_ratio[1] - 1) < 0.02


def test_lift_and_length_are_continuous_as_strips_wet():
    model, steps = PanelModel("vee", None, 3, 4), []
    for count in (200, 800):
        loads = model.loads(np.full(count, 0.07), np.linspace(1, 4, count), Flow(0.44, 3))
        steps.append(np.diff([loads.cl_dynamic + loads.cl_static, loads.lam]))
    assert loads.chine[0] == 0 < loads.chine[-1] and steps[1].min() > 0
    # A jump would not shrink with the step.
    assert (steps[1].max(1) < 0.5 * steps[0].max(1)).all()


def test_lift_by_lambda():
    direct = panel(6, 15, 3, 3)
    assert_allclose(pressure.lift(6, 15, direct.lambda_, 3, "panel").cl, direct.cl, rtol=0.005)


@pytest.mark.parametrize(("layout", "gap"), [("vee", None), ("single", None), ("normal", 0.8)])
def test_solve_balances_both_hulls(layout, gap):
    hulls = 2 if gap else 1
    result = solve(Craft(9000 * hulls, 1, 15, 1.6, layout=layout, gap=gap), 9, "panel")
    nominal = result.draft_m / np.sin(np.radians(result.trim_deg))
    again = panel(result.trim_deg, 15, nominal, result.cv, layout, gap)
    assert_allclose([again.cl * 0.5 * RHO * 81, again.cp_beams], [9000, 1.6], rtol=0.005)
    area = hulls * result.lambda_ / np.cos(np.radians(15))
    friction = 0.5 * RHO * result.bottom_speed_m_s**2 * (result.cf + 0.0004) * area
    tau = np.radians(result.trim_deg)
    assert_allclose(result.resistance_n, 9000 * hulls * np.tan(tau) + friction / np.cos(tau), 1e-5)


def test_limits(refused, monkeypatch):
    assert panel(6, 15, 3, 6, "normal", 0.3).flags == ("cv_high", "gap_low")
    attitude = "panel --trim 6 --deadrise 15 --keel-length 3 --cv 3"
    refused(f"{attitude} --cells 60", "sources")
    refused(f"{attitude} --layout normal", "gap is missing")
    monkeypatch.setattr("pressure._methods.panel.contact.move_fronts", lambda count, *_: count ^ 1)
    unsettled = panel(6, 15, 3, 3)
    assert unsettled.status.startswith("not converged") and np.isnan(unsettled.cl)


def test_meshes_and_pictures(cli):
    command = "panel --trim 6 --deadrise 15 --keel-length 3 --cv 3 --layout inverse"
    (row,) = cli(f"{command} --gap 0.7 -o b.vtu -o a.svg --json").rows
    mesh = meshio.read("b.vtu")
    force, _ = integrate_mesh(
        mesh.points, mesh.cells_dict["triangle"], mesh.point_data["p_total_q"]
    )
    assert force == pytest.approx(2 * row["cl"])
    assert "water elevation" in Path("a.svg").read_text()
    cli(f"{command} --gap 0.7 --view water -o w.vtu")
    x, y, z = meshio.read("w.vtu").points.T
    under = (abs(x - 0.5) < 0.2) & (abs(abs(y) - 0.85) < 0.5)
    hull = (x - 3) * np.tan(np.radians(6)) + (1.35 - abs(y)) * np.tan(np.radians(15))
    assert under.any()
    assert_allclose(z[under], hull[under], atol=1e-9)
    assert len(cli(f"{command},single --gap 0.5:1:0.5 -o c.svg --json").rows) == 3
    assert "lift ratio" in Path("c.svg").read_text()
