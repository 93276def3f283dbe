"""The docs' pictures and tables that are not scores."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import pressure
from pressure import plot
from validation.sets import DATA, Columns, models_a_to_d

SCALE = 10


def save(figure: Figure, path: Path) -> None:
    figure.savefig(path, dpi=90, bbox_inches="tight", metadata={"Software": None})


def parity(comparison: pressure.Comparison, quantities: tuple[str, ...]) -> Figure:
    figure = Figure((4 * len(quantities), 4), layout="constrained")
    for i, quantity in enumerate(quantities):
        plot.parity(comparison, quantity, figure.add_subplot(1, len(quantities), i + 1))
    return figure


def example_map() -> Figure:
    case = pressure.read_case("example")
    result = pressure.solve_case(case.replace(speed=case.settings["map_speed"]))
    figure = Figure((11, 3.6), layout="constrained")
    plot.plan(pressure.bottom_mesh(result), ax=figure.add_subplot())
    return figure


def kapryan_boyd() -> Figure:
    """Predicted dynamic pressure at the two conditions; also written beside the template."""
    x = 5.14 * np.linspace(0, 1, 41)[:-1]
    figure = Figure((11, 3.8), layout="constrained")
    parts = []
    for deadrise, ax in zip((0, 20), figure.subplots(1, 2), strict=True):
        mesh = pressure.bottom_mesh(pressure.lift(4, deadrise, 5.14, 10))
        plot.cuts(mesh, part="dynamic", ax=ax).set_title(f"τ 4°, β {deadrise}°, λ 5.14", loc="left")
        for y in (0.025, 0.25, 0.475):
            cot = 2 * np.tan(np.radians(deadrise)) / (np.pi * np.tan(np.radians(4)))
            front = 5.14 + (0.25 - y) * cot
            aft = np.concatenate(
                [[0], np.geomspace(2e-4, 0.2, 25), front - x[x < front - 0.2][::-1]]
            )
            plain, reshaped = (
                pressure.field(4, deadrise, 5.14, 10, front - aft, y, method)
                for method in ("morabito", "morabito-shuford")
            )
            conditions = plain.trim_deg, plain.deadrise_deg, plain.lambda_, plain.y_beams
            parts.append([*conditions, front - aft, aft, plain.p_dynamic_q, reshaped.p_dynamic_q])
    names = ["trim_deg", "deadrise_deg", "lambda", "y_beams", "x_beams", "x_stagnation_beams"]
    names += ["predicted_morabito", "predicted_morabito_shuford"]
    table = dict(zip(names, np.hstack(parts).round(6), strict=True))
    pressure.write_table(table, DATA.parent / "kapryan_boyd_predicted.csv")
    return figure


def full_scale(model: str) -> tuple[pressure.ShipResult, pressure.Craft]:
    """One of models A to D extrapolated, and the ship that it stands for."""
    table: Columns = models_a_to_d()
    rows = (table["model"] == model) & (table["doubt"] == "")
    t = {key: values[rows] for key, values in table.items()}
    lengths = t["keel_length_m"], t["chine_length_m"]
    shape = {"beam": t["beam_m"], "deadrise_deg": t["deadrise_deg"]}
    ship = pressure.extrapolate(t["speed_m_s"], t["resistance_n"], *lengths, scale=SCALE, **shape)
    heavier = np.divide(pressure.Water.sea().density, pressure.Water.fresh().density)
    weight = t["mass_kg"] * 9.80665 * SCALE**3 * heavier
    return ship, pressure.Craft(weight, SCALE * t["beam_m"], t["deadrise_deg"], SCALE * t["lcg_m"])


def extrapolation() -> Figure:
    figure = Figure((10, 7), layout="constrained")
    for model, ax in zip("ABCD", figure.subplots(2, 2).ravel(), strict=True):
        ship, craft = full_scale(model)
        ax.plot(
            ship.speed_kn, ship.resistance_n / 1e3, "ko", mfc="none", label="tank, extrapolated"
        )
        for method in ("morabito", "morabito-shuford", "savitsky", "cahi"):
            predicted = pressure.solve(craft, ship.speed_m_s, method)
            ax.plot(ship.speed_kn, predicted.resistance_n / 1e3, label=method)
        ax.set(
            xlabel="speed [kn]", ylabel="resistance [kN]", title=f"Model {model} at scale {SCALE}"
        )
        ax.grid(alpha=0.3)
        ax.legend(fontsize="small")
    return figure
