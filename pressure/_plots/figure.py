"""Figures that need no pyplot, and so touch no global state."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pressure._files.output import whole_file
from pressure._inputs.errors import require


def new_figure(width: float, height: float) -> Figure:
    return Figure((width, height), layout="constrained")


def own_axes(ax: Axes | None, width: float = 7, height: float = 4.2, **options: Any) -> Axes:
    require("ax", ax, (Axes, type(None)), "Matplotlib axes, or None for new ones")
    return new_figure(width, height).add_subplot(**options) if ax is None else ax


def axis_label(label: str, unit: str) -> str:
    label = label.replace("C_L", "$C_L$").replace("C_V", "$C_V$")
    return f"{label} [{unit}]" if unit else label


def save(figure: Figure, path: Path) -> None:
    with whole_file(path) as scratch:
        figure.savefig(scratch, dpi=130, bbox_inches="tight")
