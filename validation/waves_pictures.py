"""The pictures of docs/waves-validation.md."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pressure._comparing.fridsma import as_measured
from pressure._geometry.bodies import WAGNER_RISE
from pressure._types import Array
from validation import waves, wedge

_TITLES = {
    waves.REGULAR: ("heave / wave height", "pitch / wave slope", "CG [g]", "bow [g]"),
    waves.IRREGULAR: ("heave [beams]", "pitch [°]", "CG [g]", "bow [g]"),
}
# The configurations whose response is drawn, and the wave height that they all met, in beams.
_DRAWN, _HEIGHT = "HAEBJ", 0.111


def _parity(ax: Axes, measured: Array, predicted: Array, cv: Array) -> None:
    for (name, own), marker in zip(waves.by_speed(cv).items(), "os^", strict=True):
        ax.plot(measured[own], predicted[own], marker, ms=4, alpha=0.8, label=name)
    ax.axline((0, 0), (1, 1), color="grey", lw=1, zorder=0)
    top = 1.07 * np.nanmax([measured, predicted])
    ax.set(xlim=(0, top), ylim=(0, top), xlabel="measured", aspect="equal")
    ax.grid(alpha=0.3)


def parity(report: waves.Report) -> Figure:
    figure = Figure((12, 3.5), layout="constrained")
    measured, ours = report.measured(), as_measured(waves.as_prisms(report))
    for i, ax in enumerate(figure.subplots(1, len(measured))):
        _parity(ax, measured[i], ours[i], report.runs()["cv"])
        ax.set_title(_TITLES[report][i])
    figure.axes[0].set_ylabel("predicted")
    figure.axes[0].legend(fontsize="small")
    if report is waves.IRREGULAR:
        for ax, theirs, own in zip(figure.axes[2:], waves.by_formula(), measured[2:], strict=True):
            formula = ax.plot(own, theirs, "k+", ms=5, label="Savitsky and Brown")
            ax.legend(handles=formula, fontsize="small", loc="lower right")
    return figure


def _response(column: list[Axes], config: str) -> None:
    runs = waves.REGULAR.runs()
    own = (runs["config"] == config) & (runs["wave_height_beams"] == _HEIGHT)
    model, lengths = waves.chosen(runs, own.argmax()), np.linspace(1, 6, 31)
    curves = as_measured(waves.sail(model | {"wavelength_over_length": lengths}))
    for ax, curve, points in zip(column, curves, waves.REGULAR.measured(), strict=True):
        ax.plot(lengths, curve, label="predicted")
        ax.plot(runs["wavelength_over_length"][own], points[own], "ko", ms=4, label="measured")
        ax.grid(alpha=0.3)
    title = "{config}: β {deadrise_deg}°, τ {trim_deg}°, $C_V$ {cv:.2f}"
    column[0].set_title(title.format(**model), fontsize="medium")
    column[-1].set_xlabel("wavelength / length")


def responses() -> Figure:
    figure = Figure((12, 8.5), layout="constrained")
    axes = figure.subplots(4, len(_DRAWN), sharex=True, squeeze=False)
    for column, config in zip(axes.T, _DRAWN, strict=True):
        _response(list(column), config)
    for ax in axes.flat:
        ax.set_ylim(0, 1.05 * ax.get_ylim()[1])
    for ax, title in zip(axes[:, 0], _TITLES[waves.REGULAR], strict=True):
        ax.set_ylabel(title)
    axes[0, 0].legend(fontsize="small")
    return figure


def tveitnes() -> Figure:
    figure, found = Figure((12, 3.1), layout="constrained"), wedge.tveitnes()
    axes, depths = figure.subplots(1, len(found), sharey=True), np.linspace(0, 2.5, 251)
    for ax, (angle, points) in zip(axes, found.items(), strict=True):
        ax.plot(depths, wedge.force_as_measured(angle, depths), label="predicted")
        ax.plot(*points[:2], "ko", ms=3, label="measured")
        ax.axvline(1 / WAGNER_RISE, color="grey", lw=1, ls=":", label="chine is wetted")
        ax.set(title=f"β {angle}°", xlabel="depth / chine's height")
        ax.grid(alpha=0.3)
    axes[0].set_ylabel("force coefficient × tan β")
    axes[-1].legend(fontsize="small")
    return figure
