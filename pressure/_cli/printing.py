"""What the commands print and write."""

from __future__ import annotations

import sys
import textwrap
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from pressure._calculations.supply import ThrustCurve
from pressure._cli import console
from pressure._cli.text_table import text_table
from pressure._constants import MAX_CURVES
from pressure._equilibrium.sureness import BANDS_NOTE
from pressure._files.output import PAGES, PICTURES, TABLES, check_output
from pressure._files.writers import write_json, write_table
from pressure._inputs.errors import InputError
from pressure._results import display
from pressure._results.result import Result
from pressure._types import Columns

_WIDEST_PROSE = 120


def check_outputs(
    paths: Sequence[Path] | None, suffixes: Collection[str], inputs: Iterable[Path] = ()
) -> list[Path]:
    sources = list(inputs)
    return [check_output(path, suffixes, sources) for path in dict.fromkeys(paths or ())]


def check_curves(paths: Sequence[Path], curves: int) -> None:
    """Refuse a crowded picture before the work is done."""
    if curves > MAX_CURVES and any(path.suffix.lower() in PICTURES + PAGES for path in paths):
        raise InputError(f"the picture would have over {MAX_CURVES} curves; use shorter lists")


def check_pages(paths: Sequence[Path]) -> list[Path]:
    """The interactive pages among the outputs, which need an extra."""
    pages = [path for path in paths if path.suffix.lower() in PAGES]
    if pages:
        from pressure._interactive_plots.figure import require_extra

        require_extra(f"writing {pages[0]}", "plotly")
    return pages


def write_outputs(paths: Sequence[Path], table: Columns, draw: Callable[[], Any]) -> None:
    """Tables and pictures by suffix. The picture is drawn first, since it may be refused."""
    pictures = [path for path in paths if path.suffix.lower() in PICTURES]
    if pictures:
        from pressure._static_plots.figure import save

        figure = draw()
        for path in pictures:
            save(figure, path)
    for path in paths:
        if path.suffix.lower() in TABLES:
            write_table(table, path)


def _wrapped(text: str, indent: str = "  ") -> str:
    width = min(console.width(), _WIDEST_PROSE)
    text = console.legible(text)
    return textwrap.fill(text, width, subsequent_indent=indent, break_on_hyphens=False)


def print_inputs(pairs: Iterable[tuple[str, str]]) -> None:
    console.warn()
    items = (f"{name} {value}".replace(" ", "\0") for name, value in pairs)
    print(_wrapped(";  ".join(items), "").replace("\0", " "), end="\n\n")


def print_table(
    table: Columns, keys: Sequence[str], units: str = "si", raw: Collection[str] = ()
) -> None:
    print(text_table(table, keys, units, raw))


def print_notes(notes: Mapping[str, str], units: str = "si") -> None:
    if notes:
        print()
    for name, note in notes.items():
        print(_wrapped(f"{name}: {display.reworded(note, units)}."))


def print_written(paths: Sequence[Path]) -> None:
    if paths:
        print("\nWrote", ", ".join(map(str, paths)))


def bands_note(table: Columns) -> dict[str, str]:
    ends = [table[key] for key in ("trim_lower_deg", "cl_lower") if key in table]
    return {"error bands": BANDS_NOTE} if np.isfinite(ends).any() else {}


def finish(
    table: Columns,
    keys: Sequence[str],
    inputs: Iterable[tuple[str, str]],
    notes: Mapping[str, str],
    written: Sequence[Path],
    as_json: bool,
    units: str = "si",
) -> int:
    """Print the answer, and return the exit status."""
    console.warn()
    if as_json:
        write_json(table, sys.stdout)
    else:
        print_inputs(inputs)
        print_table(table, display.with_status(keys, table), units)
        print_notes({**notes, **bands_note(table)}, units)
        print_written(written)
    return int((table["status"] != "ok").any())


def curves(
    result: Result, *keys: str, units: str = "si", thrust: ThrustCurve | None = None
) -> Callable[[], Any]:
    """Draws the result's curves when called; Matplotlib is slow to load."""

    def draw() -> Any:
        from pressure._static_plots.curves import curve_figure

        return curve_figure(result, keys, units, thrust)

    return draw
