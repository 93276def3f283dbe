"""What the commands print and write."""

from __future__ import annotations

import shutil
import sys
import textwrap
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pressure._files.output import PICTURES, TABLES, check_output
from pressure._files.writers import write_json, write_table
from pressure._results import display
from pressure._results.result import Result
from pressure._types import Columns, Progress


def check_outputs(
    paths: Sequence[Path] | None, suffixes: Collection[str], inputs: Iterable[Path] = ()
) -> list[Path]:
    sources = list(inputs)
    return [check_output(path, suffixes, sources) for path in dict.fromkeys(paths or ())]


def write_outputs(paths: Sequence[Path], table: Columns, draw: Callable[[], Any]) -> None:
    """Tables and pictures by suffix. The picture is drawn first, since it may be refused."""
    pictures = [path for path in paths if path.suffix.lower() in PICTURES]
    if pictures:
        from pressure._plots.figure import save

        figure = draw()
        for path in pictures:
            save(figure, path)
    for path in paths:
        if path.suffix.lower() in TABLES:
            write_table(table, path)


def warn(messages: Iterable[str]) -> None:
    for message in messages:
        print("pressure: note:", display.text(message), file=sys.stderr)


def _wrapped(text: str, indent: str = "  ") -> str:
    width = min(shutil.get_terminal_size((120, 24)).columns, 120)
    return textwrap.fill(text, width, subsequent_indent=indent, break_on_hyphens=False)


def print_inputs(pairs: Iterable[tuple[str, str]]) -> None:
    items = (f"{name} {value}".replace(" ", "\0") for name, value in pairs)
    print(_wrapped(";  ".join(items), "").replace("\0", " "), end="\n\n")


def print_table(
    table: Columns, keys: Sequence[str], units: str = "si", raw: Collection[str] = ()
) -> None:
    """Plain aligned text: Rich's tables take seconds on a long sweep and cut numbers to fit."""
    blocks = []
    for key in keys:
        label, unit, values = display.shown(key, table[key], units)
        if key in raw:
            label, unit, values = display.text(key), "", table[key]
        cells = display.column_text(values)
        first, _, rest = label.rpartition(" ") if key not in raw else ("", "", label)
        lines = [first, rest, unit, *cells]
        width = max(map(len, lines))
        words = values.dtype.kind not in "fi"
        blocks.append([line.ljust(width) if words else line.rjust(width) for line in lines])
    rows = ("  ".join(cells).rstrip() for cells in zip(*blocks, strict=True))
    print("\n".join(filter(None, rows)))


def print_notes(notes: Mapping[str, str]) -> None:
    if notes:
        print()
    for name, note in notes.items():
        print(_wrapped(f"{name}: {note}."))


def print_written(paths: Sequence[Path]) -> None:
    if paths:
        print("\nWrote", ", ".join(map(str, paths)))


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
    if as_json:
        write_json(table, sys.stdout)
    else:
        print_inputs(inputs)
        print_table(table, display.with_status(keys, table), units)
        print_notes(notes)
        print_written(written)
    return int((table["status"] != "ok").any())


@contextmanager
def progress_bar(label: str, wanted: bool = True) -> Iterator[Progress | None]:
    """A callback that moves a bar on a terminal; None elsewhere."""
    if not (wanted and sys.stderr.isatty()):
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress as Bar

    with Bar(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def curves(result: Result, *keys: str, units: str = "si") -> Callable[[], Any]:
    """Draws the result's curves when called; Matplotlib is slow to load."""

    def draw() -> Any:
        from pressure._plots.curves import curve_figure

        return curve_figure(result, keys, units)

    return draw
