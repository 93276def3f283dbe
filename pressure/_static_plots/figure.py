"""Figures that need no pyplot, and so touch no global state."""

import re
import warnings
from pathlib import Path
from typing import Any, BinaryIO

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Text

from pressure._files.output import whole_file
from pressure._inputs.errors import require
from pressure._remarks import remark
from pressure._results.record import PROGRAM

# XML cannot hold these.
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f\ufffe\uffff]")
_MISSING_GLYPH = r"Glyph \d+ .*missing from|Matplotlib currently does not support"
_UNDATED = {".svg": {"Date": None}, ".pdf": {"CreationDate": None}}


def new_figure(width: float, height: float) -> Figure:
    return Figure((width, height), layout="constrained")


def own_axes(ax: Axes | None, width: float = 7, height: float = 4.2, **options: Any) -> Axes:
    require("ax", ax, (Axes, type(None)), "Matplotlib axes, or None for new ones")
    return new_figure(width, height).add_subplot(**options) if ax is None else ax


def axis_label(label: str, unit: str) -> str:
    label = label.replace("C_L", "$C_L$").replace("C_V", "$C_V$")
    return f"{label} [{unit}]" if unit else label


def render(figure: Figure, target: Path | BinaryIO, **options: Any) -> None:
    """Save, with one remark in place of Matplotlib's warning for each letter that it lacks."""
    for label in figure.findobj(Text):
        label.set_text(_CONTROL.sub(" ", label.get_text()))
    with warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", _MISSING_GLYPH)
        figure.savefig(target, bbox_inches="tight", **options)
    for warning in caught:
        if re.match(_MISSING_GLYPH, str(warning.message)):
            remark("the picture's font lacks some letters of your names, and shows them as boxes")
        else:
            warnings.warn(warning.message, stacklevel=2)


def save(figure: Figure, path: Path) -> None:
    """The figure's label is the file's title. With no date or random names, it is reproducible."""
    metadata = {"Title": figure.get_label() or PROGRAM, **_UNDATED.get(path.suffix.lower(), {})}
    with whole_file(path) as scratch, rc_context({"svg.hashsalt": PROGRAM}):
        render(figure, scratch, dpi=130, metadata=metadata)
