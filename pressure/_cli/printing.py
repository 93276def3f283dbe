"""What the commands print and write."""

import re
import string
import sys
import textwrap
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from pressure._calculations.supply import ThrustCurve
from pressure._cli import console
from pressure._cli.brief_table import Shown, brief_table
from pressure._cli.text_table import text_table
from pressure._constants import MAX_CURVES
from pressure._equilibrium.sureness import BANDS_NOTE
from pressure._files.output import PAGES, PICTURES, TABLES, check_output
from pressure._files.writers import write_json, write_table
from pressure._inputs.errors import InputError
from pressure._results import display
from pressure._results.flags import Flag
from pressure._results.limits import Limit, limits_of
from pressure._results.result import Result, flags_of
from pressure._results.status import OK
from pressure._types import Columns, Index

_WIDEST_PROSE = 120
_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=(?:%|kn|mph|km/h|m/s|k?[NW]|hp|lb|m|ft|deg)(?!\w))")
_BAND = re.compile(r"\d \(-?\d")
_EVERY_ROW = "*"
_LETTERS = f". A letter marks the rows that have one, and {_EVERY_ROW} means all:"
_BANDS = (
    "Brackets hold 80 % error bands from tank tests. They allow for a method's bias, so its value "
    "can lie outside them, and so can a real boat."
)
_ALL_HAS_THE_REST = "--all prints the rest."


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


def wrapped(text: str, indent: str = "  ") -> str:
    width = min(console.width(), _WIDEST_PROSE)
    text = _BEFORE_A_UNIT.sub("\0", console.legible(text))
    lines = textwrap.fill(text, width, subsequent_indent=indent, break_on_hyphens=False)
    return lines.replace("\0", " ")


def print_inputs(pairs: Iterable[tuple[str, str]]) -> None:
    console.warn()
    items = (f"{name} {value}".replace(" ", "\0") for name, value in pairs)
    print(wrapped(";  ".join(items), ""), end="\n\n")


def print_table(
    table: Columns, keys: Sequence[str], units: str = "si", raw: Collection[str] = ()
) -> None:
    print(text_table(table, keys, units, raw))


def print_notes(notes: Mapping[str, str], units: str = "si") -> None:
    if notes:
        print()
    for name, note in notes.items():
        print(wrapped(f"{name}: {display.reworded(note, units)}."))


def print_written(paths: Sequence[Path]) -> None:
    if paths:
        print("\nWrote", ", ".join(map(str, paths)))


def bands_note(table: Columns) -> dict[str, str]:
    ends = [table[key] for key in ("trim_lower_deg", "cl_lower") if key in table]
    return {"error bands": BANDS_NOTE} if np.isfinite(ends).any() else {}


class Brief(NamedTuple):
    """What a command prints without --all."""

    columns: Sequence[Shown]
    # Sentences under the table, and at the foot of the page.
    answer: Sequence[str] = ()
    legend: Sequence[str] = ()
    # The rows, in the order in which they are shown.
    order: Index | slice = slice(None)
    # Notes that have no bearing on these columns.
    unsaid: Collection[str] = ()
    # A second table, already drawn.
    beneath: str = ""


def print_brief(table: Columns, flags: Iterable[Flag], brief: Brief, units: str = "si") -> None:
    """One table, the answer in words, and the limits with a letter for the rows that have each."""
    limits = [
        limit._replace(rows=limit.rows[brief.order])
        for limit in limits_of(table, flags)
        if limit.name not in brief.unsaid
    ]
    table = {key: values[brief.order] for key, values in table.items()}
    letters = iter(string.ascii_letters)
    signs = [_EVERY_ROW if limit.rows.all() else next(letters) for limit in limits]
    marks = [
        "".join(sign for sign, limit in zip(signs, limits, strict=True) if limit.rows[row])
        for row in range(len(table["status"]))
    ]
    drawn = brief_table(table, brief.columns, [m.replace(_EVERY_ROW, "") for m in marks], units)
    print(drawn + f"\n\n{brief.beneath}" * bool(brief.beneath))
    print_prose(brief.answer)
    print_limits(limits, signs, units)
    has_bands = bool(_BAND.search(drawn))
    print_prose([" ".join([*[_BANDS] * has_bands, *brief.legend, _ALL_HAS_THE_REST])])


def print_limits(limits: Sequence[Limit], signs: Sequence[str] = (), units: str = "si") -> None:
    """With no `signs`, nothing is said of which rows have each."""
    signs = signs or ["-"] * len(limits)
    if limits:
        print("\nLimits, worst first" + (_LETTERS if any(map(str.isalpha, signs)) else ":"))
    for sign, limit in zip(signs, limits, strict=True):
        print(wrapped(f"{sign} {display.reworded(str(limit), units)}."))


def print_prose(paragraphs: Sequence[str]) -> None:
    if paragraphs:
        indent = "  " * (len(paragraphs) > 1)
        print("", *(wrapped(words, indent) for words in paragraphs), sep="\n")


def finish(
    result: Result,
    brief: Brief | None,
    inputs: Iterable[tuple[str, str]],
    written: Sequence[Path],
    as_json: bool,
    units: str = "si",
    table: Columns | None = None,
) -> int:
    """Print the answer, and return the exit status. With no `brief`, all of it is printed.

    A `table` stands for the result's own, where it has more columns, or the user's bad rows.
    """
    console.warn()
    table = table or result.to_dict()
    if as_json:
        write_json(table, sys.stdout)
    else:
        print_inputs(inputs)
        if brief:
            print_brief(table, flags_of(result), brief, units)
        else:
            own = result.to_dict()
            print_table(table, display.with_status(display.value_keys(own), table), units)
            print_notes({**result.notes, **bands_note(own)}, units)
        print_written(written)
    return int((table["status"] != OK).any())


def curves(
    result: Result, *keys: str, units: str = "si", thrust: ThrustCurve | None = None
) -> Callable[[], Any]:
    """Draws the result's curves when called; Matplotlib is slow to load."""

    def draw() -> Any:
        from pressure._static_plots.curves import curve_figure

        return curve_figure(result, keys, units, thrust)

    return draw
