"""The docs' pictures and tables that are not scores."""

from itertools import product
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import pressure
from pressure import plot
from pressure._comparing import series62
from pressure._comparing.runs import read
from pressure._comparing.validate import runs_of
from pressure._results.display import shown
from pressure._static_plots.figure import axis_label
from validation.fields import FIELDS

SCALE = 10
_MARKERS = {"long-hull": "o", "morabito": "s", "savitsky": "^"}
_DASHES = {"long-hull": "-", "morabito": ":"}


def save(figure: Figure, path: Path) -> None:
    figure.savefig(path, dpi=90, bbox_inches="tight", metadata={"Software": None})


def parity(name: str) -> Figure:
    """Predicted against measured, with a panel for each quantity of a set."""
    found = {method: runs_of(name, method) for method in _MARKERS}
    count = len(found["long-hull"])
    figure = Figure((4 * count, 4), layout="constrained")
    for ax, *alike in zip(
        figure.subplots(1, count, squeeze=False)[0], *found.values(), strict=True
    ):
        for (method, marker), runs in zip(_MARKERS.items(), alike, strict=True):
            ax.plot(runs.measured, runs.predicted, marker, mfc="none", label=method)
        ax.axline((runs.measured[0],) * 2, slope=1, color="grey", lw=1, zorder=0)
        words, unit, _ = shown(runs.quantity, runs.measured)
        ax.set(xlabel="measured", ylabel="predicted", title=axis_label(words, unit))
        ax.set_aspect("equal", "datalim")
        ax.grid(alpha=0.3)
    figure.axes[0].legend()
    return figure


def series_62() -> Figure:
    figure = Figure((11, 3.6), layout="constrained")
    methods = "long-hull", "mercier-savitsky", "savitsky"
    for method, ax in zip(methods, figure.subplots(1, 3, sharey=True), strict=True):
        errors = runs_of("series62", method)[0].error.reshape(-1, series62.FROUDE.size)
        ax.plot(series62.FROUDE, errors.T, color="C0", lw=0.7, alpha=0.5)
        ax.plot(series62.FROUDE, errors.mean(0), "k", lw=2, label="mean of the boats")
        ax.axhline(0, color="grey", lw=1)
        ax.set(xlabel="Fn∇", title=method, xlim=(0.9, 3.6))
        ax.grid(alpha=0.3)
    figure.axes[0].set_ylabel("resistance over the regression's, less 1 [%]")
    figure.axes[0].legend(loc="lower right")
    return figure


def example_map() -> Figure:
    case = pressure.read_case("example")
    result = pressure.solve_case(case.replace(speed=case.settings["map_speed"], method="long-hull"))
    figure = Figure((11, 3.6), layout="constrained")
    plot.plan(pressure.bottom_mesh(result), ax=figure.add_subplot())
    return figure


def _simulated_run(ax: Axes, number: int) -> None:
    """Three cuts of one simulated run, with both fields."""
    points = read("simulated_pressures.csv")
    points = points[points["run"] == number]
    at = points["trim_deg"][0], points["deadrise_deg"][0], points["lambda"][0], points["cv"][0]
    x, places = np.linspace(0, points["x_beams"].max(), 1500), np.unique(points["y_beams"])
    for i, y in enumerate(places[[0, places.size // 2, -2]]):
        cut = points[points["y_beams"] == y]
        ax.plot(
            cut["x_beams"], cut["p_q"], "o", ms=3, color=f"C{i}", label=f"Y = {y:.2f}, simulated"
        )
        for method, dash in _DASHES.items():
            ax.plot(x, pressure.field(*at, x, y, method).p_total_q, dash, color=f"C{i}", lw=1)
    for method, dash in _DASHES.items():
        ax.plot([], [], f"k{dash}", lw=1, label=method)
    top = min(1.25 * points["p_q"].max(), 8 * np.median(points["p_q"]))
    ax.set(xlabel="forward of the transom [beams]", ylabel="p/q", ylim=(0, top))
    ax.set_title("τ {:g}°, β {:g}°, λ {:g}, $C_V$ {:g}".format(*at), loc="left")
    ax.grid(alpha=0.3)


def _simulated_runs(numbers: tuple[int, ...]) -> Figure:
    figure = Figure((11, 0.4 + 3.3 * len(numbers) / 2), layout="constrained")
    for number, ax in zip(numbers, figure.subplots(len(numbers) // 2, 2).ravel(), strict=True):
        _simulated_run(ax, number)
    for ax in figure.axes:
        ax.legend(fontsize="x-small", loc="upper center" if len(numbers) == 2 else "best")
    return figure


def simulated() -> Figure:
    return _simulated_runs((1, 3, 6, 7))


def kapryan_boyd() -> Figure:
    """Their two conditions, as simulated and predicted. Also writes the predictions' table."""
    x, parts = 5.14 * np.linspace(0, 1, 41)[:-1], []
    for deadrise, y in product((0, 20), (0.025, 0.25, 0.475)):
        cot = 2 * np.tan(np.radians(deadrise)) / (np.pi * np.tan(np.radians(4)))
        front = 5.14 + (0.25 - y) * cot
        aft = np.concatenate([[0], np.geomspace(2e-4, 0.2, 25), front - x[x < front - 0.2][::-1]])
        fields = [pressure.field(4, deadrise, 5.14, 10, front - aft, y, m) for m in FIELDS]
        conditions = (
            fields[0].trim_deg,
            fields[0].deadrise_deg,
            fields[0].lambda_,
            fields[0].y_beams,
        )
        parts.append([*conditions, front - aft, aft, *(field.p_dynamic_q for field in fields)])
    names = ["trim_deg", "deadrise_deg", "lambda", "y_beams", "x_beams", "x_stagnation_beams"]
    names += [f"predicted_{method.replace('-', '_')}" for method in FIELDS]
    table = dict(zip(names, np.hstack(parts).round(6), strict=True))
    pressure.write_table(table, Path(__file__).parent / "kapryan_boyd_predicted.csv")
    return _simulated_runs((5, 4))


def full_scale(model: str) -> tuple[pressure.ShipResult, pressure.Craft]:
    """One of models A to D extrapolated, and the ship that it stands for."""
    table = read("models_a_to_d.csv")
    t = table[(table["model"] == model) & (table["doubt"] == "")]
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
        for method in ("long-hull", "morabito", "savitsky", "cahi"):
            predicted = pressure.solve(craft, ship.speed_m_s, method)
            ax.plot(ship.speed_kn, predicted.resistance_n / 1e3, label=method)
        ax.set(
            xlabel="speed [kn]", ylabel="resistance [kN]", title=f"Model {model} at scale {SCALE}"
        )
        ax.grid(alpha=0.3)
        ax.legend(fontsize="small")
    return figure
